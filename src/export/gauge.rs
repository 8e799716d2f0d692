//! Measures how far an exported curve is from the true one.

use rayon::prelude::*;

use super::piecewise::Piecewise;
use crate::cells::{Evaluator, Side, with_peaks};
use crate::error::Result;
use crate::real::grid::Grid;
use crate::real::largest;
use crate::spline::Spline;

/// Probes in each cell of the true curve. A curve varies little on a cell, so no bump or boundary
/// layer fits between them.
const PROBES_PER_CELL: usize = 8;
/// Pieces that one thread measures at a time: their points fit in the cache.
const BATCH: usize = 128;

/// Points on each piece of this order. The error changes sign up to `order` times on a piece, and
/// a parabola finds the top of an arch from four points. The arches of a high order crowd towards
/// the ends, so it gets eight for each.
fn points_per_piece(order: usize) -> usize {
    order * order.clamp(4, 8)
}

/// The true curve, and the points at which a stand-in is compared with it.
pub struct Gauge {
    /// Takes the piece to the left at a breakpoint, and covers the whole domain.
    exact: Evaluator,
    /// Points that follow the curve wherever it varies.
    probes: Vec<f64>,
    /// The size of the curve. In this unit the square of a distance stays within doubles.
    unit: f64,
}

/// An evaluator from the left, for any point of the domain.
fn from_the_left(spline: &Spline) -> Result<Evaluator> {
    let mut evaluator = spline.evaluator().side(Side::Left);
    evaluator.tabulate(spline.space().window().collect())?;
    Ok(evaluator)
}

fn values(evaluator: &Evaluator, x: &[f64]) -> Result<Vec<f64>> {
    let mut values = vec![0.0; x.len() * evaluator.width()];
    evaluator.fill(x, &mut values, &mut [])?;
    Ok(values)
}

impl Gauge {
    pub fn new(spline: &Spline) -> Result<Self> {
        let exact = from_the_left(spline)?;
        let unit = if spline.size() > 0.0 { spline.size() } else { 1.0 };
        Ok(Self { probes: exact.probes(PROBES_PER_CELL), exact, unit })
    }

    /// The true curve, from the left.
    pub fn values(&self, x: &[f64]) -> Result<Vec<f64>> {
        values(&self.exact, x)
    }

    /// The largest distance from a spline with the same domain.
    pub fn error_of(&self, other: &Spline) -> Result<f64> {
        let (space, evaluator) = (other.space(), from_the_left(other)?);
        let subtract = |_, x: &[f64], rows: &mut [f64]| {
            rows.iter_mut().zip(values(&evaluator, x)?).for_each(|(row, value)| *row -= value);
            Ok(())
        };
        Ok(largest(self.errors(space.breakpoints(), space.max_order(), subtract)?))
    }

    /// The largest distance on each piece of a spline with simple knots.
    pub fn errors_of(&self, other: &Piecewise) -> Result<Vec<f64>> {
        let breakpoints = &other.knots[other.order - 1..=other.count()];
        self.errors(breakpoints, other.order, |mut piece, mut x, mut rows| {
            let mut basis = Vec::new();
            while let Some(&next) = x.first() {
                piece += breakpoints[piece + 1..].iter().take_while(|&&end| end < next).count();
                let count = x.iter().take_while(|&&x| x <= breakpoints[piece + 1]).count();
                let (own_x, own_rows);
                (own_x, x) = x.split_at(count);
                (own_rows, rows) = rows.split_at_mut(count * other.width);
                other.basis(piece, own_x, &mut basis);
                other.subtract_from(piece, &basis, own_rows);
            }
            Ok(())
        })
    }

    /// The largest distance on each piece between `breakpoints`. `subtract(piece, x, rows)` takes
    /// the stand-in from the rows of sorted points, of which none lies before that piece.
    fn errors(
        &self,
        breakpoints: &[f64],
        order: usize,
        subtract: impl Fn(usize, &[f64], &mut [f64]) -> Result<()> + Sync,
    ) -> Result<Vec<f64>> {
        let mut errors = vec![0f64; breakpoints.len() - 1];
        errors.par_chunks_mut(BATCH).enumerate().try_for_each(|(batch, errors)| {
            let ends = &breakpoints[batch * BATCH..][..=errors.len()];
            let distances = |x: &[f64]| {
                let mut rows = self.values(x)?;
                subtract(batch * BATCH, x, &mut rows)?;
                Ok(self.lengths(&rows))
            };
            let mut piece = 0;
            for (x, distance) in with_peaks(&self.points(ends, order), distances)? {
                if x <= ends[piece] || x > ends[piece + 1] {
                    piece = ends.partition_point(|&end| end < x) - 1;
                }
                errors[piece] = errors[piece].max(distance);
            }
            Ok::<_, crate::Error>(())
        })?;
        Ok(errors)
    }

    /// The length of each row. One that is not a number is infinitely long.
    fn lengths(&self, rows: &[f64]) -> Vec<f64> {
        let inverse = self.unit.recip();
        let length = |row: &[f64]| {
            let squares: f64 = row.iter().map(|part| (part * inverse).powi(2)).sum();
            if squares.is_nan() { f64::INFINITY } else { squares.sqrt() * self.unit }
        };
        rows.chunks_exact(self.exact.width()).map(length).collect()
    }

    /// Sorted points on the pieces between `ends`: an even grid on each, and the probes. The
    /// double after a breakpoint stands for the limit from the right.
    fn points(&self, ends: &[f64], order: usize) -> Vec<f64> {
        let after_start = self.probes.partition_point(|&x| x <= ends[0]);
        let mut probes = self.probes[after_start..].iter().copied().peekable();
        let mut points = Vec::with_capacity(2 * ends.len() * points_per_piece(order));
        for &[left, right] in ends.array_windows() {
            Grid::new((left, right), points_per_piece(order)).points().for_each(|x| {
                let x = x.max(left.next_up());
                points.extend(std::iter::from_fn(|| probes.next_if(|&probe| probe < x)));
                points.push(x);
            });
        }
        points.dedup();
        points
    }
}
