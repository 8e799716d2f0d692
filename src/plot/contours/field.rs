//! A spline sampled on an even grid, and the regions where it reaches each level.

use std::fmt::Write;

use super::scale::Scale;
use crate::error::Result;
use crate::plot::Point;
use crate::plot::marching::outlines;
use crate::plot::thinning::thinned;
use crate::real::grid::Grid;
use crate::tensor::TensorSpline;

/// Outlines are thinned as if they were this many times smaller, which leaves them within a quarter
/// of a pixel.
const COARSENESS: f64 = 3.0;

/// A path counts in this part of a pixel.
pub const UNITS: f64 = 10.0;

pub struct Field {
    /// The numbers of points along x and along y, of which y runs fastest.
    shape: [usize; 2],
    pub values: Vec<f64>,
}

impl Field {
    /// The first coordinate at so many points on each axis, with both ends.
    pub fn sample(spline: &TensorSpline, shape: [usize; 2]) -> Result<Self> {
        let line = |axis: usize| {
            Grid::new(spline.space().axes()[axis].domain(), shape[axis] - 1).points().collect()
        };
        let ([across, up], mut values): ([Vec<f64>; 2], _) = ([0, 1].map(line), Vec::new());
        // A few lines at a time, since the other coordinates are not kept.
        for part in across.chunks(shape[0].div_ceil(spline.width())) {
            values.extend(spline.grid(&[part, &up])?.iter().step_by(spline.width()));
        }
        Ok(Self { shape, values })
    }

    /// Each value becomes (1, 2, 1) / 4 of its neighbours along both axes, so many `times`.
    pub fn blur(&mut self, times: usize) {
        for (stride, count) in [(self.shape[1], self.shape[0]), (1, self.shape[1])].repeat(times) {
            let old = &self.values;
            let mean = |at: usize| match at / stride % count {
                0 => 0.75 * old[at] + 0.25 * old[at + stride],
                last if last + 1 == count => 0.75 * old[at] + 0.25 * old[at - stride],
                _ => 0.5 * old[at] + 0.25 * (old[at - stride] + old[at + stride]),
            };
            self.values = (0..old.len()).map(mean).collect();
        }
    }

    /// For each band, the outlines of all that reaches it, in pixels from the top left of a `size`.
    pub fn regions(&self, scale: &Scale, size: Point) -> Vec<Vec<Vec<Point>>> {
        // A ring of points below every level closes each outline along the edge.
        let ([columns, rows], width) = (self.shape, self.shape[1] + 2);
        let mut counts = vec![0; (columns + 2) * width];
        for (line, values) in counts.chunks_mut(width).skip(1).zip(self.values.chunks(rows)) {
            line[1..]
                .iter_mut()
                .zip(values)
                .for_each(|(count, &value)| *count = 1 + scale.band(value) as u8);
        }
        let nearest =
            |p: usize| [(p / width).clamp(1, columns) - 1, (p % width).clamp(1, rows) - 1];
        let crossing = |side: usize, level: f64| -> Point {
            let ends = [side / 2, side / 2 + [1, width][side % 2]].map(nearest);
            let [from, to] = ends.map(|[i, j]| self.values[i * rows + j]);
            let share =
                if from == to { 0.0 } else { ((level - from) / (to - from)).clamp(0.0, 1.0) };
            let [x, y] = [0, 1].map(|k| {
                (ends[0][k] as f64 + share * (ends[1][k] - ends[0][k]) as f64)
                    / (self.shape[k] - 1) as f64
            });
            [x * size[0] / COARSENESS, (1.0 - y) * size[1] / COARSENESS]
        };
        let region = |(band, outlines): (usize, Vec<Vec<usize>>)| {
            let in_pixels = |sides: Vec<usize>| -> Vec<Point> {
                let points: Vec<Point> =
                    sides.into_iter().map(|side| crossing(side, scale.level(band))).collect();
                thinned(&points).iter().map(|point| point.map(|part| part * COARSENESS)).collect()
            };
            outlines.into_iter().map(in_pixels).filter(|outline| outline.len() > 3).collect()
        };
        outlines(&counts, width, scale.bands).into_iter().enumerate().map(region).collect()
    }
}

/// The data of a path of closed outlines, in whole steps from point to point, which is short.
pub fn path(outlines: &[Vec<Point>]) -> String {
    let mut data = String::new();
    for outline in outlines {
        let points: Vec<[i64; 2]> =
            outline.iter().map(|point| point.map(|part| (part * UNITS).round() as i64)).collect();
        let _ = write!(data, "M{} {}l", points[0][0], points[0][1]);
        for step in
            points[..points.len() - 1].array_windows().flat_map(|[a, b]| [b[0] - a[0], b[1] - a[1]])
        {
            let gap = if step < 0 || data.ends_with('l') { "" } else { " " };
            let _ = write!(data, "{gap}{step}");
        }
        data.push('z');
    }
    data
}
