//! The outlines of the regions of a buffer that are at least so light, by marching squares.

use super::buffer::{Buffer, EMPTY};
use crate::plot::Point;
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

        // Side 2p runs from grid point p to the right, and side 2p + 1 down. In each square, an outline
        // leads from a side where the region ends to the next where it starts again.
        let mut links = vec![Vec::<(usize, usize)>::new(); levels];
        for p in 0..counts.len() - width - 1 {
            let corners = [counts[p], counts[p + 1], counts[p + width + 1], counts[p + width]];
            if corners == [corners[0]; 4] {
                continue;
            }
            let sides = [2 * p, 2 * p + 3, 2 * (p + width), 2 * p + 1];
            for k in 0..4 {
                for level in corners[(k + 1) % 4]..corners[k] {
                    let next = (k + 1..k + 4).find(|j| corners[(j + 1) % 4] > level).unwrap_or(k);
                    links[usize::from(level)].push((sides[k], sides[next % 4]));
                }
            }
        }
        links
            .into_iter()
            .enumerate()
            .map(|(level, links)| self.outlines(links, level as f32 / levels as f32))
            .collect()
    }

    fn outlines(&self, mut links: Vec<(usize, usize)>, shade: f32) -> Vec<Vec<Point>> {
        links.sort_unstable();
        let (mut is_used, mut outlines) = (vec![false; links.len()], Vec::new());
        for first in 0..links.len() {
            let (mut link, mut outline) = (first, Vec::new());
            while !std::mem::replace(&mut is_used[link], true) {
                outline.push(
                    self.crossing(links[link].0, shade)
                        .map(|part| part / self.density / COARSENESS),
                );
                link = links.partition_point(|other| other.0 < links[link].1);
            }
            outline.extend(outline.first().copied());
            let outline = thinned(&outline);
            if outline.len() > 3 {
                outlines.push(
                    outline.iter().map(|point| point.map(|part| part * COARSENESS)).collect(),
                );
            }
        }
        outlines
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
