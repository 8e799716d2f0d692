//! Interpolation of fewer points than the order and the ends call for.

use super::collocation::{Condition, solve};
use super::{Data, End};
use crate::error::Result;
use crate::section::Section;
use crate::space::Space;
use crate::spline::Spline;

impl Data {
    /// The interpolant with a knot at each point, whose spare derivatives are zero.
    ///
    /// With c values and slopes, and order m, derivative m - 1 sums to zero over the ends of every
    /// interval, and derivatives c to m - 2 over those of the central one. A polynomial section
    /// then gives the polynomial of degree c - 1. Under tension, three points get equal second
    /// derivatives, so the curve runs from their parabola to their polygon as the tension grows.
    pub(super) fn interpolate_few(&self, section: &Section, ends: &[End; 2]) -> Result<Spline> {
        let space = Space::new(self.samples.iter().map(|row| row.x).collect(), section.clone())?;
        let (order, last) = (section.order(), space.sections().len() - 1);
        let mut conditions: Vec<_> = (self.samples.iter().enumerate())
            .map(|(index, row)| Condition::new(index.min(last), row.x, 0, self.point(row)))
            .collect();
        for (end, (interval, x)) in ends.iter().zip([(0, self.range().0), (last, self.range().1)]) {
            if let End::Slope(slope) = end {
                conditions.push(Condition::new(interval, x, 1, slope));
            }
        }

        let zero_on_average = |interval: usize, derivative: usize| {
            let (left, right) = space.interval(interval);
            let [left, right] = [left, right].map(|x| Condition::new(interval, x, derivative, &[]));
            [Condition { is_term: true, ..left }, right]
        };
        let spare = conditions.len()..order - 1;
        conditions.extend(spare.flat_map(|derivative| zero_on_average(last / 2, derivative)));
        conditions.extend((0..=last).flat_map(|interval| zero_on_average(interval, order - 1)));
        conditions.sort_by_key(|condition| condition.site.interval);
        solve(&space, &conditions, self.width)
    }
}
