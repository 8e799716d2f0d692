//! What DXF and STEP share: the limits of the programs that read them.

use super::piecewise::Piecewise;
use crate::error::{Error, Notice, Result};
use crate::real::largest;

/// The highest order that AutoCAD and OpenCascade take.
pub const ORDER: usize = 26;
/// Readers compare knots with fixed tolerances. The coarsest is LibreCAD's, which takes the last
/// 5e-6 of a spline for its end.
const SHORTEST_STEP: f64 = 1e-5;
/// The largest knot that stays as it is. Doubles there are 1e-10 apart, which is as finely as CAD
/// programs commonly compare knots.
const LARGEST_KNOT: f64 = 1e6;
/// A scaled knot is at most 2 to this power, so that it is under 2^63 such steps.
const LARGEST_EXPONENT: f64 = 28.0;

/// Fails unless a `format` holds a curve with this order and this many coordinates.
pub fn check(format: &str, order: usize, width: usize) -> Result<()> {
    if width > 3 {
        return Err(Error::invalid(format!(
            "{format} holds three coordinates at most, not {width}"
        ))
        .with_help("<<to bspline>> takes any number of coordinates"));
    }
    if order > ORDER {
        let message = format!("programs that read {format} take orders up to {ORDER}, not {order}");
        return Err(Error::invalid(message).with_help("every one of them takes <<order 4>>"));
    }
    Ok(())
}

/// Shifts and scales the knots of each spline whose own would upset a reader. Both are exact, and
/// neither changes the shape.
pub fn condition_knots<'a>(parts: impl IntoIterator<Item = &'a mut Piecewise>) -> Option<Notice> {
    let mut is_changed = false;
    for Piecewise { knots, .. } in parts {
        let steps = knots.array_windows().map(|[a, b]| b - a).filter(|&step| step > 0.0);
        let shortest = steps.fold(f64::INFINITY, f64::min);
        let (first, last) = (knots[0], knots[knots.len() - 1]);
        if shortest >= SHORTEST_STEP && largest([first, last]) <= LARGEST_KNOT {
            continue;
        }
        // The difference of two doubles within a factor of 2 is exact (Sterbenz).
        let shift = if (0.5..=2.0).contains(&(last / first)) { first } else { 0.0 };
        // The power of 2 that makes the shortest step about 1, unless the knots would be too large.
        let room = LARGEST_EXPONENT - largest([first - shift, last - shift]).log2();
        let scale = room.min(-shortest.log2()).floor().exp2();
        knots.iter_mut().for_each(|knot| *knot = (*knot - shift) * scale);
        is_changed = true;
    }
    is_changed.then(|| {
        Notice::note(
            "the knots are x shifted and scaled, as CAD programs need; the shape is the same",
        )
    })
}
