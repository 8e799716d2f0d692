//! The polynomial spline on given breakpoints that is nearest to a curve, by least squares.

use super::gauge::Gauge;
use super::piecewise::Piecewise;
use crate::error::Result;
use crate::linear::Householder;
use crate::real::grid::Grid;

/// Samples on each piece, beyond the `order` that would settle a lone one.
const SPARE_SAMPLES: usize = 2;
/// Pieces whose samples are evaluated at a time, which keeps them in the cache.
const BATCH: usize = 256;
/// B-splines are at most 1, so a pivot this small is rounding error: the samples of a piece that is
/// only a few doubles long coincide, and leave a control point open.
const SMALLEST_PIVOT: f64 = 64.0 * f64::EPSILON;

/// The spline with simple knots at `breakpoints` that is nearest to the curve in the mean, among
/// those that have the control points which `given` gives. For order 2 the other vertices are on
/// the curve instead.
pub fn project<'a>(
    curve: &Gauge,
    order: usize,
    breakpoints: &[f64],
    given: &dyn Fn(usize) -> Option<&'a [f64]>,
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
    // The condition number of the B-splines is about 2^order, too large for the normal equations.
    let samples = order + SPARE_SAMPLES;
    let mut triangle = Householder::new(spline.count(), order, width);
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
    let steps = triangle.solve(SMALLEST_PIVOT);
    spline.points.iter_mut().zip(steps).for_each(|(point, step)| *point += step);
    Ok(spline)
}
