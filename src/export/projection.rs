//! The polynomial spline on given breakpoints that is nearest to a curve, by least squares.

use super::gauge::Gauge;
use super::piecewise::Piecewise;
use crate::error::Result;
use crate::real::grid::Grid;

/// Samples on each piece, beyond the `order` that would settle a lone one.
const SPARE_SAMPLES: usize = 2;
/// Pieces whose samples are evaluated at a time, which keeps them in the cache.
const BATCH: usize = 256;
/// B-splines are at most 1, so a pivot this small is rounding error: the samples of a piece that is
/// only a few doubles long coincide, and leave a control point open.
const SMALLEST_PIVOT: f64 = 64.0 * f64::EPSILON;

/// Banded least squares by Householder reflections, a piece at a time (Lawson and Hanson,
/// *Solving Least Squares Problems*, chapter 27). Unlike the normal equations it does not square
/// the condition number of the B-splines, which is about 2^order.
struct Triangle {
    order: usize,
    width: usize,
    /// For each unknown, `order` entries from the diagonal on, and then `width` right-hand sides.
    rows: Vec<f64>,
}

impl Triangle {
    fn new(unknowns: usize, order: usize, width: usize) -> Self {
        Self { order, width, rows: vec![0.0; unknowns * (order + width)] }
    }

    /// Adds equations in the unknowns `first..first + order`. `columns` holds the coefficients of
    /// each unknown, and then each right-hand side.
    fn add(&mut self, first: usize, columns: &mut [f64]) {
        let (order, stride) = (self.order, self.order + self.width);
        let equations = columns.len() / stride;
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        for k in 0..order {
            let (column, later) = columns[k * equations..].split_at_mut(equations);
            let row = &mut self.rows[(first + k) * stride..][..stride];
            let squares = dot(column, column);
            if squares == 0.0 {
                continue;
            }
            // I - 2vvᵀ/vᵀv with v = (row[0] - pivot, column) takes (row[0], column) to (pivot, 0).
            let pivot = -(row[0] * row[0] + squares).sqrt().copysign(row[0]);
            let head = row[0] - pivot;
            let factor = (pivot * head).recip();
            row[0] = pivot;
            let slots = (1..order - k).chain(order..stride);
            for (slot, other) in slots.zip(later.chunks_exact_mut(equations)) {
                let step = factor * (head * row[slot] + dot(column, other));
                row[slot] += step * head;
                other.iter_mut().zip(&*column).for_each(|(entry, v)| *entry += step * v);
            }
        }
    }

    /// Back substitution. An unknown that the equations leave open is 0.
    fn solve(&self) -> Vec<f64> {
        let (order, width) = (self.order, self.width);
        let mut solution = vec![0.0; self.rows.len() / (order + width) * width];
        let rows = self.rows.chunks_exact(order + width).enumerate().rev();
        for (index, row) in rows.filter(|(_, row)| row[0].abs() > SMALLEST_PIVOT) {
            for axis in 0..width {
                let known = solution[index * width + axis..].iter().step_by(width);
                let sum: f64 = row[..order].iter().zip(known).map(|(a, b)| a * b).sum();
                solution[index * width + axis] = (row[order + axis] - sum) / row[0];
            }
        }
        solution
    }
}

/// The spline with simple knots at `breakpoints` that is nearest to the curve in the mean, among
/// those that have the control points which `given` gives. For order 2 the other vertices are on
/// the curve instead.
pub fn project<'a>(
    curve: &Gauge,
    order: usize,
    breakpoints: &[f64],
    given: impl Fn(usize) -> Option<&'a [f64]>,
) -> Result<Piecewise> {
    let (width, pieces) = (curve.width(), breakpoints.len() - 1);
    let repeats = |end: usize| vec![breakpoints[end]; order - 1];
    let knots = [&repeats(0), breakpoints, &repeats(pieces)].concat();
    let mut spline = Piecewise { order, width, knots, points: Vec::new() };

    // Schoenberg's approximation, whose control points are the curve at the Greville abscissae.
    spline.points = curve.values(&spline.abscissae().collect::<Vec<_>>())?;
    let mut is_free = vec![true; spline.count()];
    for (index, point) in (0..spline.count()).filter_map(|index| Some((index, given(index)?))) {
        spline.points[index * width..][..width].copy_from_slice(point);
        is_free[index] = false;
    }
    if order == 2 {
        return Ok(spline);
    }

    // Least squares finds only the correction to it, whose rounding errors are as small as it is.
    let samples = order + SPARE_SAMPLES;
    let mut triangle = Triangle::new(spline.count(), order, width);
    let (mut columns, mut residuals) = (Vec::new(), Vec::new());
    let open: Vec<usize> =
        (0..pieces).filter(|&piece| is_free[piece..][..order].contains(&true)).collect();
    for batch in open.chunks(BATCH) {
        let grid =
            |&piece: &usize| Grid::new((breakpoints[piece], breakpoints[piece + 1]), samples);
        let x: Vec<f64> = batch.iter().flat_map(|piece| grid(piece).starts()).collect();
        let values = curve.values(&x)?;
        let by_piece = x.chunks_exact(samples).zip(values.chunks_exact(samples * width));
        for (&piece, (x, rows)) in batch.iter().zip(by_piece) {
            spline.basis(piece, x, &mut columns);
            spline.residuals(piece, &columns, rows, &mut residuals);
            for k in (0..order).filter(|k| !is_free[piece + k]) {
                columns[k * samples..][..samples].fill(0.0);
            }
            columns.extend(&residuals);
            triangle.add(piece, &mut columns);
        }
    }
    spline.points.iter_mut().zip(triangle.solve()).for_each(|(point, step)| *point += step);
    Ok(spline)
}
