//! Interpolation in one section.

mod collocation;
mod few_points;

use super::observation::{Functional, Observation};
use super::{Data, Sample};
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
            .chain((order.div_ceil(2)..).map(|derivative| (derivative, &[0.0][..])))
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

        let at_end = |end: usize, x: f64| -> Vec<Observation> {
            let conditions = ends[end].conditions(order).filter(|_| !self.is_periodic);
            let exact =
                |(order, values)| Observation::exact(Functional::Derivative { x, order }, values);
            conditions.map(exact).collect()
        };
        let at_sample = |sample: &Sample| {
            Observation::exact(Functional::value_at(sample.x), self.point(sample))
        };
        // The derivatives at an end lie inside its value, which puts each on the diagonal.
        let (rows, last) = (&self.samples, self.samples.len() - 1);
        let observations = [at_sample(&rows[0])]
            .into_iter()
            .chain(at_end(0, start))
            .chain(rows[1..last].iter().map(at_sample))
            .chain(at_end(1, end).into_iter().rev())
            .chain((!self.is_periodic).then(|| at_sample(&rows[last])));
        collocation::solve(&space, observations, self.width)
    }
}
