//! Interpolation in one section.

mod collocation;
mod ends;
mod few_points;
mod hermite;

pub use ends::End;

use super::observation::{Functional, Observation};
use super::{Data, Sample};
use crate::error::Result;
use crate::section::Section;
use crate::space::Layout;
use crate::spline::Spline;

impl Data {
    /// The smoothest spline of this section through the data. Its knots are the data for an even
    /// order, and the midpoints between them for an odd one. Periodic data ignore `ends`, and so do
    /// data [with slopes](Self::with_slopes).
    ///
    /// Points that are too few for the ends give the polynomial of least degree through them, or
    /// what is most like it in this section: a line for two, and a parabola for three.
    pub fn interpolate(&self, section: &Section, ends: [End; 2]) -> Result<Spline> {
        if self.has_slopes() {
            return self.interpolate_hermite(section);
        }
        let (order, (start, end)) = (section.order(), self.range());
        let ends = if self.is_periodic { [End::Natural, End::Natural] } else { ends };
        ends.iter().try_for_each(|end| end.check(self.width, order))?;
        let [lead, trail] =
            ends.each_ref().map(|end| if *end == End::NotAKnot { (order - 1) / 2 } else { 0 });
        let slopes =
            ends.iter().filter(|end| end.given().first().is_some_and(|it| it.0 == 1)).count();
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
            let conditions = ends[end].conditions(order).into_iter().filter(|_| !self.is_periodic);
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
