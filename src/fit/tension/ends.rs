//! End conditions, as pinned or free slopes.
//!
//! A knot cannot be left out between two tensions. So a not-a-knot end takes its slope from the
//! not-a-knot cubic spline, which makes that spline the result when no tension is needed.

use super::column::{Column, Eliminated};
use super::mesh::Mesh;
use crate::fit::End;

/// The condition at one end of one column.
#[derive(Clone, Copy, PartialEq)]
pub enum Condition {
    Natural,
    NotAKnot,
    Slope(f64),
}

impl Condition {
    pub fn new(end: &End, column: usize) -> Self {
        match end {
            // Other derivatives have been refused by now.
            End::Natural | End::Derivatives(_) => Self::Natural,
            End::NotAKnot => Self::NotAKnot,
            End::Slope(slopes) => Self::Slope(slopes[column]),
        }
    }
}

/// Pins each end of a column that has a given or an estimated slope.
pub fn pin_ends(mesh: &Mesh, column: &mut Column, conditions: [Condition; 2]) {
    let count = mesh.interval_count();
    for (end, knot) in [0, count].into_iter().enumerate() {
        match conditions[end] {
            Condition::Slope(slope) => {
                column.pin(knot, [slope; 2]);
                column.is_given[end] = true;
            }
            Condition::NotAKnot if count > 1 => {
                // Reading the data backwards negates every slope, and the equations are linear.
                let interval = |steps: usize| {
                    let interval = if end == 0 { steps } else { count - 1 - steps };
                    (mesh.lengths[interval], column.secants[interval])
                };
                let slope = not_a_knot_slope(count, interval, conditions[1 - end]);
                // Gaps of very different lengths can leave the cubic with no finite slope.
                column.pin(knot, [if slope.is_finite() { slope } else { 0.0 }; 2]);
            }
            _ => {}
        }
    }
}

/// The slope of a cubic spline at a not-a-knot end. `interval` gives the length and the secant of
/// each of `count` intervals, counted from that end, and `far` is the condition at the other.
fn not_a_knot_slope(count: usize, interval: impl Fn(usize) -> (f64, f64), far: Condition) -> f64 {
    // The share p = h / (h + h') that an interval has of itself and a neighbour, 1 - p, and the
    // two secants m and m'.
    let pair = |own: usize, neighbour: usize| {
        let ((length, secant), (next_length, next_secant)) = (interval(own), interval(neighbour));
        let total = length + next_length;
        (length / total, next_length / total, secant, next_secant)
    };
    // s''' is continuous beside an end if (1 - p) d + d' = (2 + p) (1 - p) m + p² m', where d is
    // the slope at the end, and d' that at the next knot. This gives 1 - p and the right side.
    let not_a_knot = |own: usize, neighbour: usize| {
        let (share, rest, secant, next_secant) = pair(own, neighbour);
        (rest, (2.0 + share) * rest * secant + share * share * next_secant)
    };

    let mut row = match far {
        Condition::Slope(slope) => Eliminated { constant: slope, factor: 0.0 },
        Condition::Natural => Eliminated { constant: 1.5 * interval(count - 1).1, factor: 0.5 },
        // Both ends ask the same of three points, which leaves room for their parabola.
        Condition::NotAKnot if count == 2 => {
            let (share, _, secant, next_secant) = pair(0, 1);
            return secant - share * (next_secant - secant);
        }
        Condition::NotAKnot => {
            let (rest, right_side) = not_a_knot(count - 1, count - 2);
            Eliminated { constant: right_side / rest, factor: 1.0 / rest }
        }
    };

    // From the far end inwards: (1 - p) d[k-1] + 2 d[k] + p d[k+1] = 3 ((1 - p) m + p m').
    for knot in (1..count).rev() {
        let (share, rest, secant, next_secant) = pair(knot - 1, knot);
        let right_side = 3.0 * (rest * secant + share * next_secant);
        let pivot = 2.0 - share * row.factor;
        row = Eliminated {
            constant: (right_side - share * row.constant) / pivot,
            factor: rest / pivot,
        };
    }

    let (rest, right_side) = not_a_knot(0, 1);
    (right_side - row.constant) / (rest - row.factor)
}
