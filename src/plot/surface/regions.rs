//! The outlines of the regions of a buffer that are at least so light, by marching squares.

use super::buffer::{Buffer, EMPTY};
use crate::plot::Point;
use crate::plot::marching::outlines;
use crate::plot::thinning::thinned;

/// Outlines are thinned as if they were this many times smaller, which takes out the steps of the grid.
const COARSENESS: f64 = 8.0;

/// The most sides of the grid that all outlines may cross. Thinned, they take about a megabyte.
const MOST_CROSSINGS: f32 = 600_000.0;
/// The fewest levels, and the most passes of blurring, that a rough surface is given.
const FEWEST_LEVELS: usize = 6;
const MOST_BLURS: usize = 8;

impl Buffer {
    /// Gives the number of levels, up to the `wanted` one, that keeps the file small. If even the
    /// fewest would not, the shades are blurred.
    pub fn simplify(&mut self, wanted: usize) -> usize {
        let width = self.shape[0];
        for _ in 0..MOST_BLURS {
            // With n levels, outlines cross n sides for each unit that the shades vary by.
            let change = |step: usize| {
                self.shades
                    .iter()
                    .zip(&self.shades[step..])
                    .map(|(a, b)| (a.max(0.0) - b.max(0.0)).abs())
            };
            let levels = (MOST_CROSSINGS / change(1).chain(change(width)).sum::<f32>()) as usize;
            if levels >= FEWEST_LEVELS {
                return levels.min(wanted);
            }
            let sharp = self.shades.clone();
            for (p, shade) in
                self.shades.iter_mut().enumerate().filter(|(_, shade)| **shade != EMPTY)
            {
                let around = [p - width, p - 1, p + 1, p + width]
                    .map(|q| if sharp[q] == EMPTY { sharp[p] } else { sharp[q] });
                *shade = (sharp[p] + around.iter().sum::<f32>()) / 5.0;
            }
        }
        FEWEST_LEVELS
    }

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
