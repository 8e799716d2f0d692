//! A *tile* is a rectangle of the two variables. This measures how far the surface on it is from flat
//! triangles, and chooses how to halve it.

use super::lattice::{Span, x_at};
use crate::surface::patches::Sample;
use crate::surface::{Bounds, Surface, Vector};

/// Steps between samples on a tile, and on each panel that it covers. They come within 7% of the
/// peak of a quadratic or a cubic error.
const SAMPLE_STEPS: f64 = 4.0;

pub type Tile = [Span; 2];

pub fn halves(tile: Tile, axis: usize) -> [Tile; 2] {
    tile[axis].halves().map(|half| if axis == 0 { [half, tile[1]] } else { [tile[0], half] })
}

/// Points of the surface on a grid over a tile, from corner to corner.
pub struct Grid {
    shape: [usize; 2],
    points: Vec<Vector>,
}

impl Grid {
    /// The corners, the middles of the sides and the centre, which show most failures.
    fn rough(surface: &Surface, tile: Tile) -> Self {
        let [down, across] = [0, 1].map(|k| {
            let (axis, Span { stretch, ends }) = (&surface.axes[k], tile[k]);
            let steps = [ends[0], ends[0].midpoint(ends[1]), ends[1]];
            steps.map(|steps| axis.sample(stretch, x_at(&axis.stretches[stretch], steps)))
        });
        Self::of(surface, &down, &across)
    }

    /// Enough points that no bump hides between them.
    pub fn full(surface: &Surface, tile: Tile) -> Self {
        let [down, across] = [0, 1].map(|k| {
            let (axis, Span { stretch, ends }) = (&surface.axes[k], tile[k]);
            let own = &axis.stretches[stretch];
            let [start, end] = ends.map(|steps| x_at(own, steps));
            let later = &axis.panels[axis.panel_at(&own.panels, start)..own.panels.end];
            let mut samples = Vec::new();
            for panel in later.iter().take_while(|panel| panel.bounds.0 < end) {
                let (from, to) = (panel.bounds.0.max(start), panel.bounds.1.min(end));
                let share = (to - from) / (end - start).min(2.0 * panel.radius());
                let steps = (SAMPLE_STEPS * share).ceil().max(1.0);
                let x = (0..steps as usize).map(|k| from + (to - from) * (k as f64 / steps));
                samples.extend(x.map(|x| axis.sample(stretch, x)));
            }
            samples.push(axis.sample(stretch, end));
            samples
        });
        Self::of(surface, &down, &across)
    }

    fn of(surface: &Surface, down: &[Sample], across: &[Sample]) -> Self {
        let mut points = Vec::with_capacity(down.len() * across.len());
        for first in down {
            points.extend(across.iter().map(|second| surface.point(first, second)));
        }
        Self { shape: [down.len(), across.len()], points }
    }

    /// Point `k` of a `line` along an axis.
    #[inline]
    fn on_line(&self, axis: usize, line: usize, k: usize) -> Vector {
        let (i, j) = if axis == 0 { (k, line) } else { (line, k) };
        self.points[i * self.shape[1] + j]
    }

    /// The square of the furthest that a line along an axis strays from its chord.
    fn sag(&self, axis: usize, line: usize) -> f64 {
        let last = self.shape[axis] - 1;
        let (start, end) = (self.on_line(axis, line, 0), self.on_line(axis, line, last));
        let gap = |k| self.on_line(axis, line, k).squared_distance_to_segment(start, end);
        (1..last).map(gap).fold(0.0, f64::max)
    }

    /// The square of the distance between the surface and some triangles with the same outline.
    ///
    /// Triangles that face one way, under a shallow arch, are as near to the surface as it is to
    /// them. If they fold, or the arch is steep, their distance from it is measured too, unless
    /// the square is already past what is `passable`.
    pub fn squared_distance(&self, triangles: &[[Vector; 3]], passable: f64) -> f64 {
        /// Triangles face one way if the cosine between each and their sum is more than this.
        const ALIKE: f64 = 0.97;
        /// An arch with this height over its width has slopes of 0.2, whose cosine is 0.98.
        const SHALLOW: f64 = 0.05;
        let normal = |&[a, b, c]: &[Vector; 3]| (b - a).cross(c - a);
        let sum = triangles.iter().fold(Vector::default(), |sum, own| sum + normal(own));
        let is_alike = |own: Vector| own.dot(sum) > ALIKE * own.norm() * sum.norm();
        let there = furthest(&self.points, triangles, 0.0);
        let diameter = Bounds::around(triangles.as_flattened().iter().copied()).sides().norm();
        let is_shallow = there.sqrt() * diameter <= SHALLOW * sum.norm();
        if there > passable || (is_shallow && triangles.iter().map(normal).all(is_alike)) {
            return there;
        }
        let spots = |&[a, b, c]: &[Vector; 3]| {
            let on_side = |(from, to): (Vector, Vector)| {
                [0.25, 0.5, 0.75].map(|share| from + (to - from) * share)
            };
            [(a, b), (b, c), (c, a)]
                .into_iter()
                .flat_map(on_side)
                .chain([(a + b + c) * (1.0 / 3.0)])
        };
        let mut finer = Vec::new();
        for (i, j) in (1..self.shape[0]).flat_map(|i| (1..self.shape[1]).map(move |j| (i, j))) {
            let [a, b, c, d] = [(i - 1, j - 1), (i, j - 1), (i, j), (i - 1, j)]
                .map(|(i, j)| self.on_line(1, i, j));
            finer.extend([[a, b, c], [a, c, d]]);
        }
        furthest(&triangles.iter().flat_map(spots).collect::<Vec<_>>(), &finer, there)
    }

    /// The square of the error of two triangles that share the shorter diagonal. The sides count by
    /// themselves, since a border in a plane may stray from its chord and stay on the triangles.
    fn squared_error(&self, passable: f64) -> f64 {
        let [rows, columns] = self.shape.map(|count| count - 1);
        let [a, b, c, d] =
            [(0, 0), (rows, 0), (rows, columns), (0, columns)].map(|(i, j)| self.on_line(1, i, j));
        let is_first = (a - c).dot(a - c) <= (b - d).dot(b - d);
        let triangles = if is_first { [[a, b, c], [a, c, d]] } else { [[a, b, d], [b, c, d]] };
        let sides = [self.sag(0, 0), self.sag(0, columns), self.sag(1, 0), self.sag(1, rows)];
        sides.into_iter().fold(self.squared_distance(&triangles, passable), f64::max)
    }

    /// The axis to halve, given the square of the error: the one whose lines sag more. If neither
    /// sag explains a third of the error, the tile is twisted, and its longer side is halved.
    pub fn worse_axis(&self, squared_error: f64) -> usize {
        let lines = |axis: usize| 0..self.shape[1 - axis];
        let sags =
            [0, 1].map(|axis| lines(axis).map(|line| self.sag(axis, line)).fold(0.0, f64::max));
        if 9.0 * sags[0].max(sags[1]) >= squared_error {
            return usize::from(sags[1] > sags[0]);
        }
        let [down, across] = [0, 1].map(|axis| {
            let chord =
                |line| self.on_line(axis, line, self.shape[axis] - 1) - self.on_line(axis, line, 0);
            lines(axis).map(|line| chord(line).norm()).sum::<f64>() / lines(axis).len() as f64
        });
        usize::from(across > down)
    }
}

/// The square of the furthest that a point is from the nearest of some triangles, or `at_least`.
fn furthest(points: &[Vector], triangles: &[[Vector; 3]], at_least: f64) -> f64 {
    let (mut furthest, mut nearest) = (at_least, 0);
    for point in points {
        // The triangle of the point before is likely to show that this one is no further.
        let mut least = f64::INFINITY;
        for index in (nearest..triangles.len()).chain(0..nearest) {
            let gap = point.squared_distance_to_triangle(triangles[index]);
            (least, nearest) = if gap < least { (gap, index) } else { (least, nearest) };
            if least <= furthest {
                break;
            }
        }
        furthest = furthest.max(least);
    }
    furthest
}

/// What becomes of a tile.
#[derive(Clone, Copy)]
pub enum Verdict {
    /// It stays, with this square of its error.
    Keep(f64),
    /// It is halved along this axis.
    Halve(usize),
}

/// Judges a tile as two triangles, whose error may be as large as is `allowed`.
pub fn judge(surface: &Surface, tile: Tile, allowed: f64) -> Verdict {
    let verdict = |grid: Grid, passable: f64| match grid.squared_error(passable) {
        error if error <= allowed * allowed => Verdict::Keep(error),
        error => Verdict::Halve(grid.worse_axis(error)),
    };
    match verdict(Grid::rough(surface, tile), 0.0) {
        Verdict::Keep(_) => verdict(Grid::full(surface, tile), allowed * allowed),
        halve => halve,
    }
}
