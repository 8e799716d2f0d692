//! Measures how far an exported curve is from the true one.

use crate::cells::{Evaluator, Side, with_peaks};
use crate::error::Result;
use crate::real::length;
use crate::spline::Spline;

/// The largest distance between a curve and a stand-in for it.
pub struct Gauge {
    /// Takes the piece to the left at a breakpoint, and covers the whole domain.
    exact: Evaluator,
    /// Points that follow the curve wherever it varies.
    probes: Vec<f64>,
}

impl Gauge {
    pub fn new(spline: &Spline) -> Result<Self> {
        let mut exact = spline.evaluator().side(Side::Left);
        exact.tabulate(spline.space().window().collect())?;
        Ok(Self { probes: exact.probes(8), exact })
    }

    pub fn values(&self, points: &[f64]) -> Result<Vec<f64>> {
        let mut values = vec![0.0; points.len() * self.exact.width()];
        self.exact.fill(points, &mut values, &mut [])?;
        Ok(values)
    }

    /// The largest distance on each interval of `other`, which is clamped. The double after a
    /// breakpoint stands for the limit from the right.
    pub fn errors(&self, other: &Spline) -> Result<Vec<f64>> {
        let (space, width) = (other.space(), other.width());
        let (start, end) = space.domain();
        let within =
            self.probes.partition_point(|&x| x <= start)..self.probes.partition_point(|&x| x < end);
        let mut points = self.probes[within].to_vec();
        for bounds @ (left, right) in space.window().map(|interval| space.interval(interval)) {
            points.extend(
                crate::real::grid::Grid::new(
                    bounds,
                    space.max_order() * (2 * space.max_order()).min(8),
                )
                .points()
                .map(|x| x.max(left.next_up()).min(right)),
            );
        }
        points.sort_by(f64::total_cmp);
        points.dedup();
        let mut evaluator = other.evaluator().side(Side::Left);
        let distances = |points: &[f64]| {
            let (exact, found) = (self.values(points)?, evaluator.values(points)?);
            Ok(exact
                .chunks(width)
                .zip(found.chunks(width))
                .map(|(a, b)| length(a.iter().zip(b).map(|(a, b)| a - b)))
                .collect())
        };
        let (mut errors, mut interval) = (vec![0f64; space.sections().len()], 0);
        for (x, distance) in with_peaks(&points, distances)? {
            if x <= space.interval(interval).0 || x > space.interval(interval).1 {
                interval = space.interval_at(x.next_down());
            }
            errors[interval] = errors[interval].max(distance);
        }
        Ok(errors)
    }
}
