//! What graphs and plane curves have in common: turns, collinear rows, and the ways to restore a
//! shape that is lost.

use super::column::Column;
use super::mesh::{Mesh, Stretch};

/// A slope may break a rule by this share of its interval's secant. It is some tens of roundings,
/// so that a spline which only touches a limit, as x³ does at 0, gets no tension.
pub const TOLERANCE: f64 = 1e-14;

/// Two secants count as equal if rounding the data explains the difference, with these limits on
/// it as a share of their size. Following a turn below the first would take more tension than a
/// section can have, and ignoring one above the second could show.
const COLLINEAR: (f64, f64) = (1e-10, 1e-6);

/// Both sides of a knot get more tension if the one does at least this share of the harm that the
/// other does. Any share keeps symmetric data symmetric; this one is no tie in round numbers.
const SHARED_BLAME: f64 = 0.618;

/// The rules that the spline must keep on each interval.
pub trait Shape {
    /// Adds a remedy for each rule that is broken on an interval.
    fn check(&self, mesh: &Mesh, columns: &[Column], interval: usize, remedies: &mut Vec<Remedy>);
}

/// A step towards the shape of the data.
#[derive(Clone, Copy)]
pub enum Remedy {
    /// Raise the tension of an interval.
    Tighten { interval: usize },
    /// Give up the estimated slope at an end, which becomes natural.
    Unpin { column: usize, knot: usize },
    /// Give up C2 at a knot, for these slopes on its two sides.
    Pin { column: usize, knot: usize, slopes: [f64; 2] },
}

/// 1, -1 or 0.
pub fn sign(value: f64) -> i8 {
    i8::from(value > 0.0) - i8::from(value < 0.0)
}

/// The sign of the `change` between two secants of this `size`, or 0 if they count as equal.
/// `rounding` is what rounding the data may have added to the change.
pub fn turn(change: f64, size: f64, rounding: f64) -> i8 {
    let negligible = rounding.max(COLLINEAR.0 * size).min(COLLINEAR.1 * size);
    if change.abs() > negligible { sign(change) } else { 0 }
}

/// The sides of a knot that need more tension, given how far the natural slope of each is from
/// where it should be. Tension draws that slope to the secant, where it does no harm.
pub fn most_harmful(sides: [usize; 2], harm: [f64; 2]) -> impl Iterator<Item = usize> {
    (0..2)
        .filter(move |&side| harm[side] >= harm[1 - side].min(SHARED_BLAME * harm[1 - side]))
        .map(move |side| sides[side])
}

/// Two or more intervals whose rows lie on one line.
pub struct Run {
    pub intervals: Stretch,
    /// The knots at its start and at its end.
    pub knots: [usize; 2],
}

/// The longest runs in which every inner knot `is_collinear` with its two neighbours.
pub fn collinear_runs(mesh: &Mesh, is_collinear: impl Fn(usize) -> bool) -> Vec<Run> {
    let is_inside = |knot: usize| mesh.both_sides(knot).is_some() && is_collinear(knot);
    // Starting outside any run keeps one that crosses the seam in one piece.
    let first = (0..mesh.knot_count()).find(|&knot| !is_inside(knot)).unwrap_or(0) as isize;
    let last = first + mesh.interval_count() as isize;
    let (mut runs, mut start) = (Vec::new(), first);
    for end in (first + 1..=last).filter(|&knot| knot == last || !is_inside(mesh.wrap(knot))) {
        if end - start > 1 {
            runs.push(Run { intervals: start..end, knots: [mesh.wrap(start), mesh.wrap(end)] });
        }
        start = end;
    }
    runs
}
