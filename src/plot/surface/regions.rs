//! The outlines of the regions of a buffer that are at least so light, by marching squares.

use super::buffer::{Buffer, EMPTY};
use crate::plot::Point;
use crate::plot::marching::outlines;
use crate::plot::thinning::thinned;

/// Outlines are thinned as if they were this many times smaller, which takes out the steps of the grid.
const COARSENESS: f64 = 8.0;

impl Buffer {
    /// For each of so many `levels`, the closed outlines of all that has that shade or a lighter one.
    pub fn regions(&self, levels: usize) -> Vec<Vec<Vec<Point>>> {
        let count = |&shade: &f32| {
            if shade == EMPTY { 0 } else { (1 + (shade * levels as f32) as u8).min(levels as u8) }
        };
        let (counts, width): (Vec<u8>, _) =
            (self.shades.iter().map(count).collect(), self.shape[0]);

        let region = |(level, outlines): (usize, Vec<Vec<usize>>)| {
            let shade = level as f32 / levels as f32;
            let traced = outlines.iter().map(|sides| self.outline(sides, shade));
            traced.filter(|outline| outline.len() > 3).collect()
        };
        outlines(&counts, width, levels).into_iter().enumerate().map(region).collect()
    }

    fn outline(&self, sides: &[usize], shade: f32) -> Vec<Point> {
        let point =
            |&side: &usize| self.crossing(side, shade).map(|part| part / self.density / COARSENESS);
        let outline = thinned(&sides.iter().map(point).collect::<Vec<_>>());
        outline.iter().map(|point| point.map(|part| part * COARSENESS)).collect()
    }

    /// Where on a side the `shade` is passed. At a sudden change, all shades are passed in the middle.
    fn crossing(&self, side: usize, shade: f32) -> Point {
        const SUDDEN: f32 = 0.1;
        let (p, axis) = (side / 2, side % 2);
        let (from, to) = (self.shades[p], self.shades[p + [1, self.shape[0]][axis]]);
        let mut point = [(p % self.shape[0]) as f64, (p / self.shape[0]) as f64];
        point[axis] += if (to - from).abs() > SUDDEN {
            0.5
        } else {
            f64::from((shade - from) / (to - from)).clamp(0.0, 1.0)
        };
        point
    }
}
