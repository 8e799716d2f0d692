//! The data and options that automatic tension refuses.

use super::column::Column;
use super::mesh::Mesh;
use super::shape::sign;
use super::{AutoTension, Peaks};
use crate::error::{Error, Result};
use crate::fit::Data;
use crate::real::decimal::Shortest;
use crate::real::largest;

/// Secants may be this large, and the largest this many times smaller than 1. That leaves room in
/// a double for their products with tensions and tolerances.
const STEEPEST: f64 = 1e250;

/// Names the two rows of an interval.
pub fn rows_of(data: &Data, interval: usize) -> String {
    let [start, end] = [interval, interval + 1].map(|index| data.row_number(&data.samples[index]));
    format!("row {start} and row {end}")
}

/// Checks that the slopes of a column neither overflow nor underflow.
pub fn check_scale(data: &Data, column: &Column) -> Result<()> {
    let Column { values, secants, .. } = column;
    let message = if let Some(interval) = secants.iter().position(|m| m.abs() > STEEPEST) {
        format!("the data are too steep between {}", rows_of(data, interval))
    } else if largest(secants.iter().copied()) < STEEPEST.recip()
        && values.iter().any(|&value| value != values[0])
    {
        format!("the slopes of the data are all below {:.0e}", STEEPEST.recip())
    } else {
        return Ok(());
    };
    Err(Error::invalid(message).with_help("rescale them"))
}

/// Checks that the rows themselves keep the bounds.
pub fn check_bounds(data: &Data, column: &Column, [min, max]: [f64; 2]) -> Result<()> {
    if min.is_nan() || max.is_nan() || min > max {
        let message = format!(
            "no value lies between <<min {}>> and <<max {}>>",
            Shortest(min),
            Shortest(max)
        );
        return Err(Error::invalid(message).with_help("give the lower bound as <<min>>"));
    }
    let Some(index) = column.values.iter().position(|value| !(min..=max).contains(value)) else {
        return Ok(());
    };
    let (row, value) = (data.row_number(&data.samples[index]), column.values[index]);
    let bound = match value < min {
        true => format!("below <<min {}>>", Shortest(min)),
        false => format!("above <<max {}>>", Shortest(max)),
    };
    Err(Error::invalid(format!("row {row} has the value {}, which is {bound}", Shortest(value)))
        .with_help("an interpolant passes through every row; move the bound, or use <<smooth>>"))
}

/// Checks that a curve which keeps its turning has no bounds, which would tie it to the axes.
pub fn check_unbounded(options: &AutoTension) -> Result<()> {
    if options.min.is_none() && options.max.is_none() {
        return Ok(());
    }
    Err(Error::invalid("<<min>> and <<max>> do not apply to a plane curve with <<peaks free>>")
        .with_help("with <<peaks data>> the curve stays within the box around its points"))
}

/// Checks that each given end slope goes with the data, or else leads to a peak that is allowed.
pub fn check_end_slopes(
    data: &Data,
    mesh: &Mesh,
    column: &Column,
    options: &AutoTension,
) -> Result<()> {
    let count = mesh.interval_count();
    for (knot, interval, inwards) in [(0, 0, 1.0), (count, count - 1, -1.0)] {
        let Some(slope) = column.given_slope(mesh, knot) else { continue };
        let secant = column.secants[interval];
        if slope == 0.0 || sign(slope) == sign(secant) {
            continue;
        }
        let rows = rows_of(data, interval);
        if options.peaks == Peaks::Data || secant == 0.0 {
            let message = format!("the end slope goes against the data between {rows}");
            return Err(
                Error::invalid(message).with_help("give it their sign, or use a fixed tension")
            );
        }
        if column.values[knot] == options.bounds()[usize::from(inwards * slope > 0.0)] {
            let message = format!("the end slope leads out of the bounds between {rows}");
            return Err(Error::invalid(message).with_help("change the slope, or move the bound"));
        }
    }
    Ok(())
}
