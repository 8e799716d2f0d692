//! The shape of a plane curve: it turns as the polygon through its points does.
//!
//! Points and slopes are complex numbers here. Every rule is about the quotient of two of them, so
//! it does not change when the points are rotated.
//!
//! A piece turns no more often than its Bézier polygon. If the data turn the same way at both its
//! ends, the rules make that polygon convex, so the piece has no inflection and no loop. If they
//! turn opposite ways, the polygon is a zigzag, and the piece has one inflection and no loop.

use nalgebra::Complex;

use super::column::Column;
use super::mesh::Mesh;
use super::shape::{Remedy, Shape, TOLERANCE, collinear_runs, most_harmful, turn};

type Vector = Complex<f64>;

/// The least speed forwards at a knot, as a share of the least that the secants beside it have.
/// Any share below 1 can be reached. Near 0 the curve could all but stop, which looks like a cusp.
const LEAST_SPEED: f64 = 0.25;

pub struct Plane {
    /// At each knot: 1 if the polygon turns left, -1 if it turns right, and otherwise 0.
    turns: Vec<i8>,
    is_straight: Vec<bool>,
}

/// A number of each of the two columns, as a vector.
fn vector(columns: &[Column], part: impl Fn(&Column) -> f64) -> Vector {
    Vector::new(part(&columns[0]), part(&columns[1]))
}

fn secant(columns: &[Column], interval: usize) -> Vector {
    vector(columns, |column| column.secants[interval])
}

fn length(vector: Vector) -> f64 {
    vector.re.hypot(vector.im)
}

/// `vector / base`, without the squares that could overflow: `re` is along `base`, and `im` to its left.
fn relative(vector: Vector, base: Vector) -> Vector {
    let scale = 1.0 / base.re.abs().max(base.im.abs());
    (vector * scale) / (base * scale)
}

/// Positive if `to` points to the left of `from`.
fn cross(from: Vector, to: Vector) -> f64 {
    from.re * to.im - from.im * to.re
}

impl Plane {
    /// Finds the shape of two columns whose ends are pinned already, and pins what else it must.
    pub fn new(mesh: &Mesh, columns: &mut [Column]) -> Self {
        let mut plane = Self {
            turns: (0..mesh.knot_count()).map(|knot| turn_at(mesh, columns, knot)).collect(),
            is_straight: (0..mesh.interval_count()).map(|j| is_repeat(columns, j)).collect(),
        };
        plane.straighten_runs(mesh, columns);
        for knot in 0..mesh.knot_count() {
            if let Some(sides) = mesh.both_sides(knot) {
                plane.pin_beside_lines(columns, knot, sides);
            } else if given_slope(mesh, columns, knot).is_none() {
                // An end turns as the next point does, so that it adds no inflection.
                let (interval, next) = if knot == 0 { (0, 1) } else { (knot - 1, knot - 1) };
                plane.turns[knot] = plane.turns[next];
                if plane.is_straight[interval] || plane.turns[knot] == 0 {
                    columns.iter_mut().for_each(|column| column.is_pinned[knot] = false);
                }
            }
        }
        plane
    }

    /// Makes collinear points straight, except three that lie around an inflection.
    fn straighten_runs(&mut self, mesh: &Mesh, columns: &[Column]) {
        let is_collinear = |knot: usize| {
            self.turns[knot] == 0
                && mesh.sides(knot).into_iter().flatten().all(|side| !is_repeat(columns, side))
        };
        for run in collinear_runs(mesh, is_collinear) {
            let [before, after] = run.knots.map(|knot| self.turns[knot]);
            let first_two = [0, 1].map(|step| mesh.wrap(run.intervals.start + step));
            if run.intervals.len() > 2 || before * after >= 0 || !goes_on(columns, first_two) {
                run.intervals.for_each(|interval| self.is_straight[mesh.wrap(interval)] = true);
            }
        }
        for (knot, interval) in [(0, 0), (mesh.interval_count(), mesh.interval_count() - 1)] {
            if given_slope(mesh, columns, knot).is_some() {
                self.is_straight[interval] = false;
            }
        }
    }

    /// A curved side leaves a straight one along it. Two different lines meet in a corner.
    fn pin_beside_lines(&self, columns: &mut [Column], knot: usize, [left, right]: [usize; 2]) {
        let lines = match [self.is_straight[left], self.is_straight[right]] {
            [false, false] => return,
            [true, true] if self.turns[knot] == 0 && goes_on(columns, [left, right]) => return,
            [true, true] => [left, right],
            [true, false] => [left; 2],
            [false, true] => [right; 2],
        };
        for column in columns {
            column.pin(knot, lines.map(|line| column.secants[line]));
        }
    }

    /// The way that an interval turns throughout, or 0 if it has an inflection. Collinear points
    /// that are not straight have theirs at the middle one.
    fn convexity(&self, mesh: &Mesh, columns: &[Column], interval: usize) -> i8 {
        let knots = mesh.knots(interval);
        let is_open = |knot: usize| self.turns[knot] == 0 && columns[0].is_pinned[knot];
        if knots.into_iter().any(is_open) {
            return 0;
        }
        (self.turns[knots[0]] + self.turns[knots[1]]).signum()
    }

    /// Adds remedies for a rule that `interval` breaks at a knot.
    fn mend_knot(
        &self,
        mesh: &Mesh,
        columns: &[Column],
        [interval, knot]: [usize; 2],
        remedies: &mut Vec<Remedy>,
    ) {
        let Some(sides) = mesh.both_sides(knot).filter(|_| !columns[0].is_pinned[knot]) else {
            return add_remedy(mesh, columns, interval, remedies);
        };
        // The natural slope of each side, relative to its secant. Tension draws it to 1.
        let natural = [0, 1].map(|side| {
            let slope = vector(columns, |column| column.natural_slope(mesh, sides[side], 1 - side));
            relative(slope, secant(columns, sides[side]))
        });
        // The curve turns from the left natural slope to the right one. Where all point forwards,
        // only a side that uses up the polygon's turn does harm; elsewhere any departure may.
        let turn = f64::from(self.turns[knot]);
        let used = [turn * natural[0].im, -turn * natural[1].im];
        let is_forwards = goes_on(columns, sides) && natural.iter().all(|w| w.re > LEAST_SPEED);
        let harm = match is_forwards && used[0].max(used[1]) > 0.0 {
            true => used,
            false => natural.map(|slope| length(slope - 1.0)),
        };
        most_harmful(sides, harm).for_each(|side| add_remedy(mesh, columns, side, remedies));
    }
}

impl Shape for Plane {
    fn check(&self, mesh: &Mesh, columns: &[Column], interval: usize, remedies: &mut Vec<Remedy>) {
        if is_repeat(columns, interval) {
            return;
        }
        // The three legs of the Bézier polygon, relative to the secant.
        let (tension, base) = (&mesh.tensions[interval], secant(columns, interval));
        let [start, end] = [0, 1].map(|end| {
            relative(vector(columns, |column| column.end_slopes(mesh, interval)[end]), base)
        });
        let middle = Vector::new(
            tension.middle_slope(1.0, [start.re, end.re]),
            tension.middle_slope(0.0, [start.im, end.im]),
        );

        let is_straight = self.is_straight[interval];
        let convexity = f64::from(self.convexity(mesh, columns, interval));
        let curvatures = [cross(start, middle), cross(middle, end)];
        let departures = [-start.im, end.im];
        for (which, knot) in mesh.knots(interval).into_iter().enumerate() {
            let slope = [start, end][which];
            let turn = f64::from(self.turns[knot]);
            let tolerance = TOLERANCE * (1.0 + slope.norm_sqr());
            // The curve turns as the polygon does, and a convex piece lies outside its chord.
            let turns_wrongly = !is_straight
                && turn != 0.0
                && !columns[0].is_natural_end(mesh, knot)
                && (turn * curvatures[which] < -tolerance
                    || convexity * departures[which] < -tolerance);
            if turns_wrongly || !moves_forwards(mesh, columns, knot) {
                self.mend_knot(mesh, columns, [interval, knot], remedies);
            }
        }

        // Where no turn says otherwise, the curve must not run back along its chord.
        let is_unturned = is_straight || mesh.knots(interval).iter().all(|&k| self.turns[k] == 0);
        if is_unturned && tension.dips(1.0, [start.re, end.re], TOLERANCE) {
            add_remedy(mesh, columns, interval, remedies);
        }
    }
}

/// Adds the remedy for an interval that is the cause of a broken rule.
fn add_remedy(mesh: &Mesh, columns: &[Column], interval: usize, remedies: &mut Vec<Remedy>) {
    match columns[0].estimated_knot(mesh, interval) {
        Some(knot) => remedies.extend([0, 1].map(|column| Remedy::Unpin { column, knot })),
        None => remedies.push(Remedy::Tighten { interval }),
    }
}

/// Whether the curve passes a knot at a fair speed along the bisector of the secants there.
fn moves_forwards(mesh: &Mesh, columns: &[Column], knot: usize) -> bool {
    let slope = vector(columns, |column| column.slopes[knot][0]);
    match mesh.both_sides(knot) {
        Some(_) if columns[0].is_pinned[knot] => true,
        Some(sides) => {
            let [left, right] = sides.map(|side| secant(columns, side));
            // In units of the left secant.
            let (slope, right) = (relative(slope, left), relative(right, left));
            let speed = length(right);
            let bisector = right / speed + 1.0;
            let along = |vector: Vector| vector.re * bisector.re + vector.im * bisector.im;
            along(slope) >= LEAST_SPEED * speed.min(1.0) * bisector.re - TOLERANCE
        }
        None => {
            let secant = secant(columns, knot.saturating_sub(1));
            given_slope(mesh, columns, knot).is_some() || relative(slope, secant).re >= LEAST_SPEED
        }
    }
}

/// Whether an interval ends at the point where it starts.
fn is_repeat(columns: &[Column], interval: usize) -> bool {
    columns.iter().all(|column| column.secants[interval] == 0.0)
}

/// Whether the polygon turns by less than a right angle between two intervals.
fn goes_on(columns: &[Column], [left, right]: [usize; 2]) -> bool {
    relative(secant(columns, right), secant(columns, left)).re > 0.0
}

fn given_slope(mesh: &Mesh, columns: &[Column], knot: usize) -> Option<Vector> {
    Some(Vector::new(columns[0].given_slope(mesh, knot)?, columns[1].given_slope(mesh, knot)?))
}

/// The way that the polygon turns at a knot. Beyond an end, a given slope stands for the secant.
fn turn_at(mesh: &Mesh, columns: &[Column], knot: usize) -> i8 {
    // A secant, and the angle by which rounding its two points may have turned it.
    let side = |interval: usize| {
        let size = |row: usize| length(vector(columns, |column| column.values[row]));
        let secant = secant(columns, interval);
        let chord = length(secant) * mesh.lengths[interval];
        (secant, f64::EPSILON * (size(interval) + size(interval + 1)) / chord)
    };
    let beyond = given_slope(mesh, columns, knot).map(|slope| (slope, 0.0));
    match mesh.sides(knot).map(|interval| interval.map(side).or(beyond)) {
        [Some((left, left_rounding)), Some((right, right_rounding))] => {
            let sine = cross(left / length(left), right / length(right));
            turn(sine, 1.0, left_rounding + right_rounding)
        }
        _ => 0,
    }
}
