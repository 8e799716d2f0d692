//! A clamped polynomial spline as plain lists: strokes, vertices, or powers of x.

use crate::error::Result;
use crate::limits;
use crate::spline::Spline;

/// A polynomial spline as plain lists.
pub struct Flat {
    pub knots: Vec<f64>,
    /// Control points, one after another.
    pub points: Vec<f64>,
}

impl Spline {
    /// The stretches between the jumps of a clamped polynomial spline, as curves in the plane or in
    /// space. A scalar spline becomes its graph.
    pub(super) fn strokes(&self) -> Vec<Flat> {
        let (knots, order) = (self.space().knots().unwrap_or_default(), self.space().max_order());
        let count = knots.len().saturating_sub(order);
        let starts: Vec<usize> =
            (0..=count).filter(|&index| knots.get(index) == knots.get(index + order - 1)).collect();
        // The abscissae of Greville, summed as offsets so that a large x costs no accuracy.
        let abscissa = |index: usize| {
            knots[index + 1]
                + knots[index + 1..index + order]
                    .iter()
                    .map(|knot| knot - knots[index + 1])
                    .sum::<f64>()
                    / (order - 1) as f64
        };
        let point = |index: usize| {
            (self.width() == 1)
                .then(|| abscissa(index))
                .into_iter()
                .chain(self.point(index).iter().copied())
        };
        starts
            .array_windows()
            .map(|&[from, to]| Flat {
                knots: knots[from..to + order].to_vec(),
                points: (from..to).flat_map(point).collect(),
            })
            .collect()
    }

    /// Rows of x and the point there, for a spline of order 2 on a knot vector. A jump gives two rows.
    pub(crate) fn vertices(&self) -> Vec<f64> {
        let knots = self.space().knots().unwrap_or_default();
        knots
            .iter()
            .skip(1)
            .zip(self.coefficients().chunks(self.width()))
            .flat_map(|(x, point)| [x].into_iter().chain(point))
            .copied()
            .collect()
    }

    /// For a clamped polynomial spline, rows of an interval's ends and then, for each coordinate,
    /// its coefficients in rising powers of x - start. Also gives a bound on what rounding them costs.
    pub(crate) fn power_form(&self) -> Result<(Vec<f64>, f64)> {
        let (space, width) = (self.space(), self.width());
        let starts = &space.breakpoints()[..space.sections().len()];
        let derivatives: Vec<Vec<f64>> = (0..space.max_order())
            .map(|k| self.evaluator().derivative(k).values(starts))
            .collect::<Result<_>>()?;
        // A smaller coefficient may have lost digits to underflow.
        let least = limits::SMALLEST_SCALE.min(self.size());
        let (mut rows, mut worst) = (Vec::new(), 0f64);
        for interval in space.window() {
            let (left, right) = space.interval(interval);
            rows.extend([left, right]);
            for at in interval * width..(interval + 1) * width {
                let mut factorial = 1.0;
                for (k, values) in derivatives.iter().enumerate() {
                    factorial *= k.max(1) as f64;
                    rows.push(values[at] / factorial);
                }
                let coefficients = rows.iter().rev().take(derivatives.len());
                let bulk =
                    coefficients.fold(0.0, |sum, c| sum * (right - left) + c.abs().max(least));
                worst = worst.max(bulk);
            }
        }
        Ok((rows, f64::EPSILON * worst * (width as f64).sqrt()))
    }
}
