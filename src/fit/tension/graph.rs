//! The shape of a column as a graph over x: where it rises, bends and is straight, and the slopes
//! which that pins.

use super::Peaks;
use super::column::Column;
use super::mesh::Mesh;
use super::shape::{Run, collinear_runs, sign, turn};

/// Where one secant is this many times the next, C2 could take more tension than a section may
/// have, so the join is C1.
const CLIFF: f64 = 1e9;

/// A slope that is pinned beside a much steeper interval is this multiple of the gentler secant.
/// From 1.5 to 3, a cubic that starts level is both monotone and convex.
pub const BESIDE_STEEP: f64 = 2.0;

pub struct Graph {
    /// At each knot: 1 if the data are convex there, -1 if they are concave, and otherwise 0.
    turns: Vec<i8>,
    /// Whether each interval has to be a straight line.
    pub is_straight: Vec<bool>,
    /// Whether the slope at each knot may have either sign, since a free peak is beside it.
    pub is_free_peak: Vec<bool>,
}

impl Graph {
    /// Finds the shape of a column whose ends are pinned already, and pins what else it must.
    pub fn new(mesh: &Mesh, x: &[f64], column: &mut Column, peaks: Peaks) -> Self {
        let mut graph = Self {
            turns: (0..mesh.knot_count()).map(|knot| turn_at(mesh, x, column, knot)).collect(),
            is_straight: column.secants.iter().map(|&secant| secant == 0.0).collect(),
            is_free_peak: vec![false; mesh.knot_count()],
        };
        if peaks == Peaks::Free {
            graph.free_the_peaks(mesh, column);
        }
        let has = |turn: i8| i8::from(graph.turns.contains(&turn));
        let overall_turn = has(1) - has(-1);
        graph.straighten_runs(mesh, column, overall_turn != 0);

        for knot in 0..mesh.knot_count() {
            match mesh.sides(knot) {
                [Some(left), Some(right)] => {
                    if let Some(slopes) = graph.pinned_slopes(column, knot, [left, right]) {
                        column.pin(knot, slopes);
                    }
                }
                _ if column.given_slope(mesh, knot).is_some() => {}
                _ => graph.settle_end(column, knot, overall_turn),
            }
        }
        graph
    }

    /// The sign that s'' must have on an interval: that of the turns at both its ends, or else 0.
    pub fn convexity(&self, mesh: &Mesh, interval: usize) -> i8 {
        let [start, end] = mesh.knots(interval).map(|knot| self.turns[knot]);
        if start == end { start } else { 0 }
    }

    /// Marks the rows beside which the curve may turn back.
    fn free_the_peaks(&mut self, mesh: &Mesh, column: &Column) {
        for knot in 0..mesh.knot_count() {
            self.is_free_peak[knot] = match column.given_slope(mesh, knot) {
                Some(slope) => sign(slope) == -sign(column.secants[end_interval(knot)]),
                None => is_peak(mesh, column, knot),
            };
        }
        // Between a rise and a fall, two equal rows have the peak between them.
        for interval in (0..mesh.interval_count()).filter(|&j| column.secants[j] == 0.0) {
            let knots = mesh.knots(interval);
            if self.convexity(mesh, interval) != 0 {
                self.is_straight[interval] = false;
                knots.into_iter().for_each(|knot| self.is_free_peak[knot] = true);
            }
        }
    }

    /// Makes collinear rows straight: always if the column is convex or concave as a whole, which
    /// leaves no choice, and otherwise where that makes no corner.
    fn straighten_runs(&mut self, mesh: &Mesh, column: &Column, is_forced: bool) {
        let runs = collinear_runs(mesh, |knot| self.turns[knot] == 0);
        let intervals = |run: &Run| run.intervals.clone().map(|interval| mesh.wrap(interval));
        let mut could_be_straight = self.is_straight.clone();
        runs.iter().flat_map(intervals).for_each(|interval| could_be_straight[interval] = true);

        let makes_corner = |knot: usize| {
            mesh.both_sides(knot).is_some_and(|sides| {
                sides.iter().all(|&side| could_be_straight[side]) || is_peak(mesh, column, knot)
            })
        };
        for run in &runs {
            // Three collinear rows may just as well lie around a point of inflection.
            let [before, after] = run.knots.map(|knot| self.turns[knot]);
            let is_line = run.intervals.len() > 2 || before * after > 0;
            if is_forced || (is_line && !run.knots.into_iter().any(makes_corner)) {
                intervals(run).for_each(|interval| self.is_straight[interval] = true);
            }
        }

        // A given slope along the secant is as a collinear row beyond the end; any other bends it.
        for knot in [0, mesh.interval_count()] {
            if column.given_slope(mesh, knot).is_some() {
                let is_straight = &mut self.is_straight[end_interval(knot)];
                *is_straight = self.turns[knot] == 0 && (*is_straight || is_forced);
            }
        }
    }

    /// The slopes on the two sides of an inner knot, if the shape fixes them.
    fn pinned_slopes(&self, column: &Column, knot: usize, sides: [usize; 2]) -> Option<[f64; 2]> {
        let [left, right] = sides.map(|side| column.secants[side]);
        let is_cliff = |steep: f64, gentle: f64| steep.abs() > CLIFF * gentle.abs();
        // A curved side goes on from a straight one, unless that would overshoot.
        let beside_line = |line: f64, own: f64| match self.is_free_peak[knot] {
            true => line,
            false if sign(line) != sign(own) => 0.0,
            false if is_cliff(line, own) => BESIDE_STEEP * own,
            false => line,
        };
        match sides.map(|side| self.is_straight[side]) {
            [true, true] => (self.turns[knot] != 0).then_some([left, right]),
            [true, false] => Some([left, beside_line(left, right)]),
            [false, true] => Some([beside_line(right, left), right]),
            _ if self.is_free_peak[knot] => None,
            _ if sign(left) != sign(right) => Some([0.0; 2]),
            _ if is_cliff(left, right) => Some([BESIDE_STEEP * right; 2]),
            _ if is_cliff(right, left) => Some([BESIDE_STEEP * left; 2]),
            _ => None,
        }
    }

    /// Fits an end that has no given slope to the shape.
    fn settle_end(&mut self, column: &mut Column, knot: usize, overall_turn: i8) {
        let interval = end_interval(knot);
        // The data say nothing of the turn at an end, unless they turn one way throughout.
        self.turns[knot] = overall_turn;
        if self.is_straight[interval] {
            column.is_pinned[knot] = false;
        } else if sign(column.slopes[knot][0]) != sign(column.secants[interval]) {
            // Zero is the nearest slope to an estimate that goes against the data.
            column.slopes[knot] = [0.0; 2];
        }
    }
}

/// Whether the data rise on one side of a knot and fall on the other.
pub fn is_peak(mesh: &Mesh, column: &Column, knot: usize) -> bool {
    mesh.both_sides(knot)
        .is_some_and(|[left, right]| sign(column.secants[left]) * sign(column.secants[right]) < 0)
}

/// The interval beside the first or the last knot.
fn end_interval(knot: usize) -> usize {
    knot.saturating_sub(1)
}

/// The sign of the change from the secant before a knot to the one after it. Beyond an end, a
/// given slope stands for the secant.
fn turn_at(mesh: &Mesh, x: &[f64], column: &Column, knot: usize) -> i8 {
    let Column { values, secants, .. } = column;
    // A secant, and how far rounding its two rows may have moved it.
    let secant = |j: usize| {
        let in_y = values[j].abs() + values[j + 1].abs();
        let in_x = secants[j].abs() * (x[j].abs() + x[j + 1].abs());
        (secants[j], f64::EPSILON * (in_y + in_x) / mesh.lengths[j])
    };
    let beyond = column.given_slope(mesh, knot).map(|slope| (slope, 0.0));
    match mesh.sides(knot).map(|side| side.map(secant).or(beyond)) {
        [Some((left, left_rounding)), Some((right, right_rounding))] => {
            turn(right - left, left.abs().min(right.abs()), left_rounding + right_rounding)
        }
        _ => 0,
    }
}
