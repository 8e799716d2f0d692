//! Hermite interpolation: a value and a slope at each row.

use super::collocation;
use crate::error::{Error, Result};
use crate::fit::observation::{Functional, Observation};
use crate::fit::{Data, Sample};
use crate::real::largest;
use crate::section::Section;
use crate::space::Layout;
use crate::spline::Spline;

impl Data {
    /// Gives each row the first derivative of each of its values, row after row, for an interpolant
    /// to have.
    pub fn with_slopes(self, slopes: impl Into<Vec<f64>>) -> Result<Self> {
        let slopes = slopes.into();
        if slopes.len() != self.values.len() {
            let message =
                format!("{} slopes are given for {} values", slopes.len(), self.values.len());
            return Err(
                Error::invalid(message).with_help("give a column of slopes for each of values")
            );
        }
        self.check_magnitudes(&slopes, self.width)?;
        Ok(Self { slopes, ..self })
    }

    pub(in crate::fit) fn has_slopes(&self) -> bool {
        !self.slopes.is_empty()
    }

    fn slope(&self, sample: &Sample) -> &[f64] {
        &self.slopes[sample.row * self.width..][..self.width]
    }

    /// Each x counts as two sites, and the knots follow from the sites as for any interpolant: at
    /// them for an even order, and midway between them for an odd one. So order 4 has a double knot
    /// at each row, and is the usual C¹ curve, each piece of which depends on its own two rows.
    pub(super) fn interpolate_hermite(&self, section: &Section) -> Result<Spline> {
        let (order, (start, end), last) = (section.order(), self.range(), self.samples.len() - 1);
        if order < 3 {
            return Err(Error::invalid(format!(
                "an interpolant of order {order} has no room for slopes"
            ))
            .with_help("use order 3 or more"));
        }
        self.check_distinct(if self.is_periodic { 2 } else { order.div_ceil(2) })?;
        self.check_slopes_at_seam()?;

        let site = |k: usize| self.samples[k / 2].x;
        let knot = |k: usize| if order % 2 == 0 { site(k) } else { site(k).midpoint(site(k + 1)) };
        let inner = match self.is_periodic {
            true => 2 - order % 2..2 * last,
            false => order / 2..2 * (last + 1) - order.div_ceil(2),
        };
        let knots: Vec<f64> = inner.map(knot).collect();
        let runs = || knots.chunk_by(|a, b| a == b);
        let breakpoints =
            [start].into_iter().chain(runs().map(|run| run[0])).chain([end]).collect();
        let seam = self.is_periodic.then_some(2 - order as i32 % 2);
        let layout = Layout::new(breakpoints, section.clone())
            .multiplicities(runs().map(|run| run.len() as i32).chain(seam).collect());
        let space = if self.is_periodic { layout.periodic() } else { layout }.build()?;

        // At the right end the slope comes first, which puts each condition on the diagonal.
        let conditions = |(index, sample): (usize, &Sample)| {
            let slope = Functional::Derivative { x: sample.x, order: 1 };
            let value = Observation::exact(Functional::value_at(sample.x), self.point(sample));
            let slope = Observation::exact(slope, self.slope(sample));
            if index == last { [slope, value] } else { [value, slope] }
        };
        let rows = self.samples[..last + usize::from(!self.is_periodic)].iter().enumerate();
        collocation::solve(&space, rows.flat_map(conditions), self.width)
    }

    /// Checks that a last row which ends the period has the slopes of the first, to six digits.
    fn check_slopes_at_seam(&self) -> Result<()> {
        let [first, last] = [0, self.samples.len() - 1].map(|index| &self.samples[index]);
        let gap = largest(self.slope(first).iter().zip(self.slope(last)).map(|(a, b)| a - b));
        if !self.is_periodic || gap <= 1e-6 * largest(self.slopes.iter().copied()) {
            return Ok(());
        }
        let [first, last] = [first, last].map(|sample| self.row_number(sample));
        Err(Error::invalid(format!(
            "row {last} ends the period, but does not repeat the slopes of row {first}"
        ))
        .with_help("give both the same"))
    }
}
