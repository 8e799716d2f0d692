//! The integral over the box from the lower corner of the domain, one axis after another.
//!
//! Along its first axis a net is a curve with many coordinates, which knows its own integral.

use super::TensorSpline;
use super::array::transposed;
use super::evaluator::{Settings, on_axis};
use crate::error::Result;
use crate::spline::Spline;
use crate::work::Job;

/// The integrals along `axis`, which is the first of `net`, up to each of `points`.
fn along_first(
    (spline, settings): (&TensorSpline, &Settings),
    axis: usize,
    net: &[f64],
    points: &[f64],
) -> Result<Vec<f64>> {
    /// Coordinates at a time, which bounds the memory for their cells.
    const COORDINATES: usize = 128;
    let space = &spline.space().axes()[axis];
    let width = net.len() / space.dimension();
    let mut integrals = vec![0.0; points.len() * width];
    for start in (0..width).step_by(COORDINATES) {
        let part = start..width.min(start + COORDINATES);
        let columns = net.chunks_exact(width).flat_map(|row| &row[part.clone()]);
        let curve = Spline::of_lines(space.clone(), columns.copied().collect(), part.len());
        let found =
            settings.apply(axis, curve.integrator()).values(points).map_err(on_axis(axis))?;
        for (row, found) in integrals.chunks_exact_mut(width).zip(found.chunks_exact(part.len())) {
            row[part.clone()].copy_from_slice(found);
        }
    }
    Ok(integrals)
}

pub fn on_grid(
    spline: &TensorSpline,
    settings: &Settings,
    lines: &[&[f64]],
    values: &mut [f64],
) -> Result<()> {
    let mut net = spline.coefficients().to_vec();
    for (axis, line) in lines.iter().enumerate() {
        net = transposed(&along_first((spline, settings), axis, &net, line)?, line.len());
    }
    values.copy_from_slice(&transposed(&net, spline.width()));
    Ok(())
}

pub fn at_points(
    spline: &TensorSpline,
    settings: &Settings,
    points: &[f64],
    values: &mut [f64],
) -> Result<()> {
    let (space, width) = (spline.space(), spline.width());
    // The slices of so many points take as much room as the net.
    let (axes, block) = (space.axes().len(), space.shape()[0]);
    let job = Job::new("integrating", values.len() / width);
    let blocks = points.chunks(block * axes).zip(values.chunks_mut(block * width));
    for (index, (points, values)) in blocks.enumerate() {
        job.report(index * block)?;
        let first: Vec<f64> = points.iter().step_by(axes).copied().collect();
        let slices = along_first((spline, settings), 0, spline.coefficients(), &first)?;
        let slices = slices.chunks_exact(slices.len() / first.len());
        for ((point, slice), row) in points.chunks(axes).zip(slices).zip(values.chunks_mut(width)) {
            let mut net = slice.to_vec();
            for axis in 1..axes {
                net = along_first((spline, settings), axis, &net, &point[axis..=axis])?;
            }
            row.copy_from_slice(&net);
        }
    }
    Ok(())
}
