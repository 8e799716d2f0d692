//! Reasons to doubt a fit that has succeeded, by the same measures as in one variable.

use super::TensorData;
use crate::error::{Notice, Result};
use crate::fit::{CROWDED, FAR_OUTSIDE};
use crate::real::decimal::rounded;
use crate::real::grid::Grid;
use crate::real::largest;
use crate::tensor::array::strides;
use crate::tensor::{TensorSpace, TensorSpline, grid_points};

/// Warns of two `lines` that are so close that an interpolant takes its slope from their errors.
pub fn crowding(data: &TensorData, axis: usize, lines: &[f64]) -> Option<Notice> {
    let steps: Vec<f64> = lines.array_windows().map(|[a, b]| b - a).collect();
    let is_crowded = |&index: &usize| {
        let beside = [index.wrapping_sub(1), index + 1].into_iter().filter_map(|at| steps.get(at));
        beside.copied().reduce(f64::min).is_some_and(|step| steps[index] <= CROWDED * step)
    };
    let index = (0..steps.len()).find(is_crowded)?;
    let [a, b] = [index, index + 1].map(|index| data.text(axis, lines[index]));
    Some(Notice::warning(format!(
        "{} has the almost equal values {a} and {b}, which leaves the slope poorly determined; remove one, or use <<smooth auto>>",
        data.labels().name(axis)
    )))
}

/// On each axis, the ends of `steps` equal parts of each interval under B-spline `index`.
pub fn support(space: &TensorSpace, index: usize, steps: usize) -> Vec<Vec<f64>> {
    let axes = space.axes().iter().zip(strides(&space.shape(), 1));
    let line = |(axis, stride): (&crate::Space, usize)| {
        let own = (index / stride % axis.dimension()).clamp(axis.live().start, axis.live().end - 1);
        let intervals = axis.window().filter(|&j| axis.active(j).any(|active| active == own));
        intervals.flat_map(|j| Grid::new(axis.clipped(j), steps).points()).collect()
    };
    axes.map(line).collect()
}

/// A point, to the digits that a message needs to find it by.
pub fn roughly(data: &TensorData, space: &TensorSpace, point: &[f64]) -> String {
    let brief = |(axis, &x): (usize, &f64)| {
        let (start, end) = space.axes()[axis].domain();
        rounded(x, 4 + (x.abs() / (end - start)).max(1.0).log10().min(13.0) as usize)
    };
    data.point_name(&point.iter().enumerate().map(brief).collect::<Vec<_>>())
}

/// Warns if the spline swings far outside the range of the data.
pub fn swing(data: &TensorData, spline: &TensorSpline, cure: &str) -> Result<Option<Notice>> {
    let extents: Vec<_> = (0..data.width).map(|column| data.extent_of(column)).collect();
    let floor = f64::EPSILON.sqrt() * largest(extents.iter().flat_map(|&(low, high)| [low, high]));
    let range = extents.iter().fold(floor, |range, (low, high)| range.max(high - low));
    let furthest = |values: &[f64]| {
        let mut furthest = (0, 0.0);
        for (index, (s, (low, high))) in values.iter().zip(extents.iter().cycle()).enumerate() {
            if low - s > furthest.1 || s - high > furthest.1 {
                furthest = (index / data.width, (low - s).max(s - high));
            }
        }
        Some((furthest.0, furthest.1 / range)).filter(|found| found.1 > FAR_OUTSIDE)
    };

    // The spline lies among its control points, so it is enough to look under the furthest.
    let Some((index, _)) = furthest(spline.coefficients()) else { return Ok(None) };
    // In up to three variables, these steps find the height of a swing within a few percent.
    let lines = support(spline.space(), index, if data.axes() <= 3 { 8 } else { 2 });
    let lines: Vec<Vec<f64>> = lines.into_iter().map(|line| thinned(line, data.axes())).collect();
    let lines: Vec<&[f64]> = lines.iter().map(Vec::as_slice).collect();
    Ok(furthest(&spline.grid(&lines)?).map(|(node, times)| {
        let point = &grid_points(&lines)[node * data.axes()..][..data.axes()];
        Notice::warning(format!(
            "the data leave the fit poorly determined near {}: it leaves their range by {times:.0} times that range; {cure}",
            roughly(data, spline.space(), point)
        ))
    }))
}

/// Few enough of `line` that a grid of such lines on so many `axes` has a million points at most.
fn thinned(line: Vec<f64>, axes: usize) -> Vec<f64> {
    let most = 1e6f64.powf(1.0 / axes as f64) as usize;
    line.iter().step_by(line.len().div_ceil(most)).copied().collect()
}
