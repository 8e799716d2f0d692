//! Parts of an interval on which its section is as good as polynomial, and Gauss rules on them.

use crate::calculus::gauss;
use crate::calculus::segment::Bisection;
use crate::error::{Error, Result};
use crate::limits;
use crate::real::{DoubleDouble, Real, largest};
use crate::space::Space;

/// The most that |root| × half the length may be on a panel. Longer panels need fewer points in all,
/// but polynomials of a higher degree.
const LARGEST_EXPONENT: f64 = 2.0;

/// So many times 1 / |root| from its end, a boundary layer has fallen to 1e-22 and no longer counts.
const LAYER_DEPTH: f64 = 50.0;

/// A formula's argument moves by up to 4 between two landmarks, and a divisor grows up to fourfold.
/// On each of so many parts, polynomials follow it as they do an exponential at the limit above.
const PARTS_BETWEEN_LANDMARKS: usize = 4;

#[derive(Clone, Copy)]
pub struct Panel {
    pub start: DoubleDouble,
    pub length: DoubleDouble,
    /// The largest |root| × half the length.
    exponent: f64,
}

/// The number of Chebyshev terms after the first that e^(`exponent` u) needs on [-1, 1], to the
/// precision of a double. Term k is about (exponent / 2)^k / k!.
fn terms_for(exponent: f64) -> usize {
    let (mut term, mut count) = (exponent / 2.0, 0);
    while term > f64::EPSILON / 8.0 {
        count += 1;
        term *= exponent / 2.0 / (count + 1) as f64;
    }
    count
}

impl Panel {
    /// The degree that it takes to follow a function which would have `degree` if its roots were zero.
    pub fn degree(&self, degree: usize) -> usize {
        degree + terms_for(self.exponent)
    }

    /// The points and weights that integrate the square of such a function.
    pub fn gauss_rule(self, degree: usize) -> impl Iterator<Item = (DoubleDouble, DoubleDouble)> {
        let radius = self.length.scaled(-1);
        let rule = gauss::rule(degree + 1 + terms_for(2.0 * self.exponent).div_ceil(2));
        rule.iter().map(move |&(u, w)| (self.start + radius + radius * u, radius * w))
    }

    fn part(self, index: usize, count: usize) -> Self {
        let length = self.length / (count as f64).into();
        Self { start: self.start + length * (index as f64).into(), length, ..self }
    }
}

/// Replaces `panels` by those of the part from `start` to `end` of an interval.
pub fn cut(
    space: &Space,
    interval: usize,
    (start, end): (f64, f64),
    panels: &mut Vec<Panel>,
) -> Result<()> {
    let section = &space.sections()[interval];
    let between = |start: f64, end: f64, exponent: f64| Panel {
        start: start.into(),
        length: DoubleDouble::from(end) - start.into(),
        exponent,
    };
    panels.clear();
    let roots = match section.roots().filter(|_| !space.is_weighted_on(interval)) {
        Some([]) => {
            panels.push(between(start, end, 0.0));
            return Ok(());
        }
        Some(roots) => roots,
        None => {
            let inner = space.graded_landmarks(interval)?;
            let inner = inner.into_iter().filter(|&x| start < x && x < end);
            let marks: Vec<f64> = [start].into_iter().chain(inner).chain([end]).collect();
            for &[a, b] in marks.array_windows() {
                let (whole, count) = (between(a, b, LARGEST_EXPONENT), PARTS_BETWEEN_LANDMARKS);
                panels.extend((0..count).map(|index| whole.part(index, count)));
            }
            return Ok(());
        }
    };

    let mut bisection = Bisection::new(&[start, end]);
    while let Some(segment) = bisection.next_segment() {
        let length = segment.end - segment.start;
        let from_start = (segment.start - start.into()).to_f64();
        let to_end = (DoubleDouble::from(end) - segment.end).to_f64();
        let is_alive =
            |&(real, _): &(f64, f64)| (-real * from_start).max(real * to_end) < LAYER_DEPTH;
        let alive = roots.iter().map(|root| root.parts()).filter(is_alive);
        let exponent = largest(alive.map(|(re, im)| re.hypot(im))) * length.to_f64() / 2.0;
        if exponent <= LARGEST_EXPONENT {
            panels.push(Panel { start: segment.start, length, exponent });
        } else if panels.len() >= limits::FORMULA_PARTS || !bisection.halve(segment) {
            return Err(Error::refused(format!(
                "interval {interval} holds too many waves to integrate"
            ))
            .with_help("use shorter intervals, or a lower frequency"));
        }
    }
    Ok(())
}
