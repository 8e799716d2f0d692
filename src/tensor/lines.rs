//! Anything that is done to a curve, done to every line of an array along one axis.

use super::array::{size, strides};
use super::space::check_net_size;
use crate::error::{Error, Result};
use crate::limits;
use crate::real::{Real, largest};
use crate::space::Space;
use crate::spline::Spline;
use crate::work::Job;

/// Hands `map` the lines along `axis` of an array of this `shape`, side by side in batches, with
/// their number. It makes a curve of each batch, linearly and always in the same space. Gives that
/// space, and the array of the coefficients.
pub fn map_lines(
    values: &[f64],
    shape: &[usize],
    axis: usize,
    mut map: impl FnMut(Vec<f64>, usize) -> Result<Spline>,
) -> Result<(Space, Vec<f64>)> {
    /// The numbers in a batch, which stay in the cache; and the lines that repay a factorisation.
    const NUMBERS: usize = 1 << 17;
    const FEWEST: usize = 64;
    /// A batch that is all below 2^-this, as the tail of a bell is, is lifted by as much.
    const TINY: i64 = 500;
    let (length, stride) = (shape[axis], strides(shape, 1)[axis]);
    let count = size(shape.iter().copied()) / length;
    let batch = (NUMBERS / length).clamp(FEWEST, limits::COORDINATES);
    let starts = |lines: std::ops::Range<usize>, length: usize| -> Vec<usize> {
        lines.map(|line| line / stride * length * stride + line % stride).collect()
    };

    let (mut space, mut result, job) = (None, Vec::new(), Job::new("solving", count));
    for first in (0..count).step_by(batch) {
        job.report(first)?;
        let lines = first..count.min(first + batch);
        let (sources, mut columns) = (starts(lines.clone(), length), Vec::new());
        columns.reserve(length * lines.len());
        for index in 0..length {
            columns.extend(sources.iter().map(|start| values[start + index * stride]));
        }
        let floor = 1f64.scaled(-TINY);
        let is_tiny = columns.iter().all(|value| value.abs() < floor)
            && largest(columns.iter().copied()) > 0.0;
        let factor = if is_tiny { floor } else { 1.0 };
        columns.iter_mut().filter(|_| is_tiny).for_each(|value| *value /= factor);

        let curve = map(columns, lines.len())?;
        let dimension = curve.space().dimension();
        if space.is_none() {
            check_net_size(&[dimension, count], 1)?;
            result = vec![0.0; dimension * count];
        }
        if space.get_or_insert_with(|| curve.space().clone()) != curve.space()
            || curve.width() != lines.len()
        {
            return Err(Error::invalid("the lines of a net must all be changed in the same way"));
        }
        let targets = starts(lines, dimension);
        for (index, point) in curve.points().enumerate() {
            for (start, value) in targets.iter().zip(point) {
                result[start + index * stride] = value * factor;
            }
        }
    }
    Ok((space.ok_or_else(|| Error::invalid("the array is empty"))?, result))
}
