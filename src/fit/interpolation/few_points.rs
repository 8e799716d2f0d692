//! Interpolation of fewer points than the order and the ends call for.

use super::End;
use super::collocation::{Term, solve_terms};
use crate::error::Result;
use crate::fit::Data;
use crate::section::Section;
use crate::space::Space;
use crate::space::sample::Site;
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
        let term = |interval, x, derivative| Term {
            site: Site { interval, x, derivative },
            is_continued: false,
        };
        // Each term comes with the values of the equation that it ends.
        let mut terms: Vec<_> = (self.samples.iter().enumerate())
            .map(|(index, row)| (term(index.min(last), row.x, 0), self.point(row)))
            .collect();
        for (end, (interval, x)) in ends.iter().zip([(0, self.range().0), (last, self.range().1)]) {
            terms.extend(end.given().into_iter().map(|(k, values)| (term(interval, x, k), values)));
        }

        let zeros = vec![0.0; self.width];
        let zero_on_average = |interval: usize, derivative: usize| {
            let (left, right) = space.interval(interval);
            let [left, right] = [left, right].map(|x| term(interval, x, derivative));
            [(Term { is_continued: true, ..left }, &[][..]), (right, &zeros[..])]
        };
        let is_free = |k: &usize| ends.iter().flat_map(End::given).all(|given| given.0 != *k);
        let spare =
            (0..order - 1).rev().filter(is_free).take((order - 1).saturating_sub(terms.len()));
        terms.extend(spare.flat_map(|derivative| zero_on_average(last / 2, derivative)));
        terms.extend((0..=last).flat_map(|interval| zero_on_average(interval, order - 1)));
        terms.sort_by_key(|term| term.0.site.interval);
        let values: Vec<f64> = terms.iter().flat_map(|term| term.1).copied().collect();
        solve_terms(&space, terms.iter().map(|term| term.0), &values, self.width)
    }
}
