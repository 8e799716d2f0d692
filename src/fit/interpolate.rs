//! Interpolation in one section.

use super::Data;
use super::collocation::{Condition, solve_all};
use crate::error::{Error, Result};
use crate::section::Section;
use crate::space::Layout;
use crate::spline::Spline;

/// What settles an interpolant at one end. For order m there are (m - 1) / 2 conditions to give.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum End {
    /// The knots nearest to the end are left out.
    #[default]
    NotAKnot,
    /// The derivatives from order ⌈m / 2⌉ on are zero: for a cubic, the second.
    Natural,
    /// The first derivative of each coordinate. Any other conditions are natural.
    Slope(Vec<f64>),
}

impl End {
    pub(super) fn check(&self, width: usize, order: usize) -> Result<()> {
        let Self::Slope(slope) = self else { return Ok(()) };
        if order < 3 {
            return Err(Error::invalid(format!(
                "an interpolant of order {order} has no room for end slopes"
            ))
            .with_help("use order 3 or more"));
        }
        if !slope.iter().all(|part| part.is_finite()) {
            return Err(Error::invalid("an end slope is not a finite number"));
        }
        if slope.len() != width {
            return Err(Error::invalid(format!(
                "an end slope has {} numbers, and the data {width}",
                slope.len()
            ))
            .with_help("give a finite number for each column of values"));
        }
        Ok(())
    }

    /// The derivatives that are prescribed, and their values.
    fn conditions(&self, order: usize) -> impl Iterator<Item = (usize, &[f64])> {
        let slope = if let Self::Slope(slope) = self { Some((1, &slope[..])) } else { None };
        let count = if *self == Self::NotAKnot { 0 } else { (order - 1) / 2 };
        slope
            .into_iter()
            .chain((order.div_ceil(2)..).map(|derivative| (derivative, &[][..])))
            .take(count)
    }
}

impl Data {
    /// The smoothest spline of this section through the data. Its knots are the data for an even
    /// order, and the midpoints between them for an odd one. Periodic data ignore `ends`.
    ///
    /// Points that are too few for the ends give the polynomial of least degree through them, or
    /// what is most like it in this section: a line for two, and a parabola for three.
    pub fn interpolate(&self, section: &Section, ends: [End; 2]) -> Result<Spline> {
        let (order, (start, end)) = (section.order(), self.range());
        let ends = if self.is_periodic { [End::Natural, End::Natural] } else { ends };
        ends.iter().try_for_each(|end| end.check(self.width, order))?;
        let [lead, trail] =
            ends.each_ref().map(|end| if *end == End::NotAKnot { (order - 1) / 2 } else { 0 });
        let slopes = ends.iter().filter(|end| matches!(end, End::Slope(_))).count();
        let enough = if self.is_periodic {
            2
        } else {
            (lead + trail + 2 - order % 2).max(order.div_ceil(2).saturating_sub(slopes))
        };
        self.check_distinct(2)?;
        if self.samples.len() < enough {
            return self.interpolate_few(section, &ends);
        }

        let knots = lead..self.samples.len() + order % 2 - 2 - trail;
        let knot = |k: usize| match order % 2 {
            0 => self.samples[k + 1].x,
            _ => self.samples[k].x.midpoint(self.samples[k + 1].x),
        };
        let breakpoints = [start].into_iter().chain(knots.clone().map(knot)).chain([end]).collect();
        let mut layout = Layout::new(breakpoints, section.clone());
        if self.is_periodic {
            // With knots at the midpoints, the seam is no knot.
            let seam = 1 - order as i32 % 2;
            layout = layout.multiplicities([vec![1; knots.len()], vec![seam]].concat()).periodic();
        }
        let space = layout.build()?;

        let last = space.sections().len() - 1;
        let at_end = |which: usize, interval: usize, x: f64| -> Vec<Condition> {
            let conditions = ends[which].conditions(order).filter(|_| !self.is_periodic);
            conditions
                .map(|(derivative, values)| Condition::new(interval, x, derivative, values))
                .collect()
        };
        let at_sample = |k: usize| {
            let (sample, interval) = (&self.samples[k], k.saturating_sub(lead).min(last));
            Condition::new(interval, sample.x, 0, self.point(sample))
        };
        // The derivatives at an end lie inside its value, which puts each on the diagonal.
        let (leading, trailing, count) =
            (at_end(0, 0, start), at_end(1, last, end), self.samples.len());
        let conditions = [at_sample(0)]
            .into_iter()
            .chain(leading)
            .chain((1..count - 1).map(at_sample))
            .chain(trailing.into_iter().rev())
            .chain((!self.is_periodic).then(|| at_sample(count - 1)));
        solve_all(&space, conditions, self.width)
    }
}
