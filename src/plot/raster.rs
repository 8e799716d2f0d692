//! A grid of squares over a frame, which counts what is drawn in each.

use super::Point;

/// The most squares. On a page of several thousand pixels they are made larger, to bound the memory.
const MOST_SQUARES: f64 = 4e6;

pub struct Raster {
    corner: Point,
    /// The side of a square, in pixels.
    pub side: f64,
    columns: usize,
    counts: Vec<u32>,
}

impl Raster {
    /// Covers the frame with this top left `corner` and this `size`.
    pub fn new(corner: Point, size: Point, side: f64) -> Self {
        let side = side.max((size[0] * size[1] / MOST_SQUARES).sqrt());
        let [columns, rows] = size.map(|length| (length / side) as usize + 1);
        Self { corner, side, columns, counts: vec![0; columns * rows] }
    }

    /// Counts a point, and gives whether it is the first in its square.
    pub fn mark(&mut self, [x, y]: Point) -> bool {
        let column = (((x - self.corner[0]) / self.side) as usize).min(self.columns - 1);
        let row = ((y - self.corner[1]) / self.side) as usize;
        let Some(count) =
            self.counts.get_mut(row.saturating_mul(self.columns).saturating_add(column))
        else {
            return false;
        };
        *count = count.saturating_add(1);
        *count == 1
    }

    /// Counts points along a segment, and gives whether one is the first in its square.
    pub fn mark_segment(&mut self, [from, to]: [Point; 2]) -> bool {
        let change = [to[0] - from[0], to[1] - from[1]];
        let steps = (change[0].abs().max(change[1].abs()) / self.side) as usize + 1;
        let along =
            |step: usize| [0, 1].map(|k| from[k] + change[k] * (step as f64 / steps as f64));
        (0..=steps).filter(|&step| self.mark(along(step))).count() > 0
    }

    /// The number of squares that hold something.
    pub fn occupied(&self) -> usize {
        self.counts.iter().filter(|&&count| count > 0).count()
    }

    /// The counts, row by row from the top.
    pub fn rows(&self) -> impl Iterator<Item = &[u32]> {
        self.counts.chunks(self.columns)
    }

    /// The centre of the top left square.
    pub fn origin(&self) -> Point {
        self.corner.map(|edge| edge + self.side / 2.0)
    }
}
