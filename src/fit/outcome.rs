//! What a solve comes to, and whether to blame the data or the space if that is no spline.

use std::f64::consts::PI;

use crate::error::{Error, Result};
use crate::real::decimal::{Shortest, rounded};
use crate::real::largest;
use crate::section::Section;
use crate::space::Space;
use crate::spline::Spline;
use crate::time::TimeAxis;

/// The most that rounding the control points may move a fit, as a share of the size of the data.
const ROUNDING_ERROR: f64 = 1e-4;

pub enum Outcome<T> {
    /// `growth` is the largest B-spline times the largest control point, over the size of the data.
    Solved { result: T, growth: f64 },
    /// The conditions do not determine this unknown.
    Open(usize),
}

/// The spline with these control points for the B-splines that are live in the domain. Any others
/// repeat the nearest of them.
pub fn from_live(space: &Space, points: Vec<f64>, width: usize) -> Result<Spline> {
    let live = space.live();
    if live.len() == space.dimension() {
        return Spline::from_rows(space.clone(), points, width);
    }
    let point = |index: usize| {
        &points[(index.clamp(live.start, live.end - 1) - live.start) * width..][..width]
    };
    Spline::from_rows(
        space.clone(),
        (0..space.dimension()).flat_map(point).copied().collect(),
        width,
    )
}

/// The result of `attempt` in `space`, or the reason that there is none. `places` are the x at
/// which there are data.
pub fn settle<T>(
    space: &Space,
    places: impl Iterator<Item = f64>,
    time: Option<TimeAxis>,
    mut attempt: impl FnMut(&Space) -> Result<Outcome<T>>,
) -> Result<T> {
    let start = space.live().start;
    let fault = match attempt(space)? {
        Outcome::Solved { result, growth } => match f64::EPSILON * growth {
            ..=ROUNDING_ERROR => return Ok(result),
            error => format!(
                "rounding the control points could move the curve by {error:.0e} times the size of the data"
            ),
        },
        Outcome::Open(open) if space.is_classical() => {
            return Err(undetermined(space, places, time, start + open));
        }
        // Polynomials on the same knots show whether it is data that are lacking.
        Outcome::Open(open) => match attempt(&space.with_polynomials()?)? {
            Outcome::Open(open) => return Err(undetermined(space, places, time, start + open)),
            Outcome::Solved { .. } => {
                format!("they are enough, but leave control point {} open", start + open)
            }
        },
    };
    let frequency = largest(space.sections().iter().filter_map(Section::frequency));
    let help = if frequency > 0.0 {
        let half = Shortest(rounded(PI / frequency, 6));
        format!("keep the intervals, and the gaps in the data, well below half a wave, {half}")
    } else {
        "lower the order or the tension, or space the knots and the data more evenly".into()
    };
    Err(Error::refused(format!("this space does not suit the data: {fault}")).with_help(help))
}

/// A value of x, for a message.
pub fn x_text(x: f64, time: Option<TimeAxis>) -> String {
    time.map_or_else(|| Shortest(x).to_string(), |axis| axis.text(x))
}

/// Of the stretches between `places`, the one that most overlaps the support of B-spline `index`.
pub fn widest_gap(space: &Space, places: impl Iterator<Item = f64>, index: usize) -> [f64; 2] {
    let support: Vec<(f64, f64)> = space
        .window()
        .filter(|&interval| space.active(interval).any(|active| active == index))
        .map(|interval| space.interval(interval))
        .collect();
    let mut places: Vec<f64> = places.chain([space.domain().0, space.domain().1]).collect();
    places.sort_by(f64::total_cmp);
    let overlap = |&[start, end]: &[f64; 2]| -> f64 {
        support.iter().map(|(left, right)| (right.min(end) - left.max(start)).max(0.0)).sum()
    };
    *places.array_windows().max_by(|a, b| overlap(a).total_cmp(&overlap(b))).unwrap_or(&[0.0; 2])
}

fn undetermined(
    space: &Space,
    places: impl Iterator<Item = f64>,
    time: Option<TimeAxis>,
    index: usize,
) -> Error {
    let [start, end] = widest_gap(space, places, index).map(|x| x_text(x, time));
    Error::invalid(format!(
        "the stretch ({start}, {end}) has no data, and the data around it do not determine control point {index}"
    ))
    .with_help("add data there, or fit in a space with fewer knots there")
}
