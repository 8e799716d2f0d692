//! The slopes of one column of values at the knots, for given tensions.
//!
//! A slope is either *pinned* to a value that the shape or an end condition asks for, or *free*.
//! At a free knot s'' is continuous, and at a free end it is zero. So the slope there is the mean
//! of the natural slopes of the intervals beside it, weighted by their stiffness. That is a
//! tridiagonal system, in which the entries off the diagonal add up to half the diagonal at most.

use super::mesh::{Mesh, Stretch};

/// How far a periodic system is continued past its seam. Each knot at least halves the effect of
/// cutting it off there, so none is left in a double.
const OVERLAP: isize = 64;

pub struct Column {
    /// One for each row.
    pub values: Vec<f64>,
    /// One for each interval.
    pub secants: Vec<f64>,
    /// The slope on the left and on the right of each knot. They differ only at a corner.
    pub slopes: Vec<[f64; 2]>,
    pub is_pinned: Vec<bool>,
    /// For each of the two ends, whether the caller gave its slope. Any other end that is pinned
    /// has only an estimate, which may be given up.
    pub is_given: [bool; 2],
}

/// The equation of a knot after forward elimination: its slope is `constant - factor × next`.
#[derive(Clone, Copy, Default)]
pub struct Eliminated {
    pub constant: f64,
    pub factor: f64,
}

impl Column {
    /// A column whose slopes are all free, and not yet solved for.
    pub fn new(mesh: &Mesh, values: Vec<f64>) -> Self {
        let rises = values.array_windows().map(|[left, right]| right - left);
        Self {
            secants: rises.zip(&mesh.lengths).map(|(rise, length)| rise / length).collect(),
            values,
            slopes: vec![[0.0; 2]; mesh.knot_count()],
            is_pinned: vec![false; mesh.knot_count()],
            is_given: [false; 2],
        }
    }

    pub fn pin(&mut self, knot: usize, slopes: [f64; 2]) {
        self.slopes[knot] = slopes;
        self.is_pinned[knot] = true;
    }

    /// The slopes at the start and at the end of an interval.
    pub fn end_slopes(&self, mesh: &Mesh, interval: usize) -> [f64; 2] {
        let [start, end] = mesh.knots(interval);
        [self.slopes[start][1], self.slopes[end][0]]
    }

    /// The slope that would make s'' zero at the start (0) or at the end (1) of an interval.
    pub fn natural_slope(&self, mesh: &Mesh, interval: usize, end: usize) -> f64 {
        let other = self.end_slopes(mesh, interval)[1 - end];
        mesh.tensions[interval].natural_slope(self.secants[interval], other)
    }

    /// Whether s'' is zero at this knot because it is a free end.
    pub fn is_natural_end(&self, mesh: &Mesh, knot: usize) -> bool {
        !self.is_pinned[knot] && mesh.both_sides(knot).is_none()
    }

    /// The slope that the caller has asked for at a knot, which must then be an end.
    pub fn given_slope(&self, mesh: &Mesh, knot: usize) -> Option<f64> {
        let is_end = mesh.both_sides(knot).is_none();
        (is_end && self.is_given[usize::from(knot > 0)]).then(|| self.slopes[knot][0])
    }

    /// The knot of an interval, if any, that is still pinned to an estimate.
    pub fn estimated_knot(&self, mesh: &Mesh, interval: usize) -> Option<usize> {
        mesh.knots(interval).into_iter().find(|&knot| {
            let is_end = mesh.both_sides(knot).is_none();
            is_end && self.is_pinned[knot] && self.given_slope(mesh, knot).is_none()
        })
    }

    /// Solves for the free slopes in a stretch of knots by the Thomas algorithm, and holds the
    /// slopes outside it. `rows` is room to work in.
    pub fn solve(&mut self, mesh: &Mesh, knots: &Stretch, rows: &mut Vec<Eliminated>) {
        let count = mesh.knot_count() as isize;
        let is_cyclic = mesh.is_periodic && knots.len() as isize >= count;
        let (eliminated, solved) = match is_cyclic {
            true => (-OVERLAP..count + OVERLAP, 0..count + OVERLAP),
            false => (knots.clone(), knots.clone()),
        };
        // Beyond an end of data that are not periodic, this slope is multiplied by zero.
        let held = |knot: isize, side: usize| self.slopes[mesh.wrap(knot)][side];

        let mut row = Eliminated { constant: held(eliminated.start - 1, 1), factor: 0.0 };
        rows.clear();
        for knot in eliminated.clone() {
            row = self.eliminate(mesh, mesh.wrap(knot), row);
            rows.push(row);
        }

        let mut next = held(eliminated.end, 0);
        for (knot, row) in solved.rev().map(|knot| mesh.wrap(knot)).zip(rows.iter().rev()) {
            if !self.is_pinned[knot] {
                self.slopes[knot] = [row.constant - row.factor * next; 2];
            }
            next = self.slopes[knot][0];
        }
    }

    /// The equation d = Σ share × (m + c (m - neighbouring slope)) of a knot, summed over its two
    /// sides, with the slope on its left replaced by way of the equation `before`.
    fn eliminate(&self, mesh: &Mesh, knot: usize, before: Eliminated) -> Eliminated {
        if self.is_pinned[knot] {
            return Eliminated { constant: self.slopes[knot][1], factor: 0.0 };
        }
        let sides = mesh.sides(knot);
        let stiffness = sides.map(|side| side.map_or(0.0, |interval| mesh.stiffness(interval)));
        let total = stiffness[0] + stiffness[1];
        let terms = |side: usize| {
            sides[side].map_or((0.0, 0.0), |interval| {
                let (share, coupling) = (stiffness[side] / total, mesh.tensions[interval].coupling);
                (share * coupling, share * (1.0 + coupling) * self.secants[interval])
            })
        };
        let ((below, from_left), (above, from_right)) = (terms(0), terms(1));
        let pivot = 1.0 - below * before.factor;
        Eliminated {
            constant: (from_left + from_right - below * before.constant) / pivot,
            factor: above / pivot,
        }
    }
}
