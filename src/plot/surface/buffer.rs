//! A depth buffer: for each of a grid of points on the page, the nearest part of the surface.

use crate::plot::Point;
use crate::surface::Vector;

/// Grid points in a pixel's width, and at most along a side of the page.
const DENSITY: f64 = 2.0;
const MOST_POINTS: f64 = 2000.0;
/// The light comes from above and to the left of the viewer. Its length is 1.
const LIGHT: Vector = Vector([-0.36, 0.48, 0.8]);
/// The shade where there is no surface.
pub const EMPTY: f32 = -1.0;

pub struct Buffer {
    /// Grid points across and down, and how many make a pixel.
    pub shape: [usize; 2],
    pub density: f64,
    /// Row after row: the height towards the viewer, and the shade from 0 to 1.
    heights: Vec<f32>,
    pub shades: Vec<f32>,
}

impl Buffer {
    pub fn new(page: Point) -> Self {
        let density = DENSITY.min(MOST_POINTS / page[0].max(page[1]));
        let shape = page.map(|side| (side * density) as usize + 3);
        let count = shape[0] * shape[1];
        Self { shape, density, heights: vec![f32::NEG_INFINITY; count], shades: vec![EMPTY; count] }
    }

    /// The grid points from `low` to `high` along an axis. The outermost stay empty.
    fn span(&self, axis: usize, low: f64, high: f64) -> std::ops::Range<usize> {
        (low.ceil() as usize).max(1)..((high.floor() + 1.0) as usize).min(self.shape[axis] - 1)
    }

    /// Draws a triangle, with the normals at its corners. Both sides are lit alike.
    pub fn fill(&mut self, corners: [Vector; 3], normals: [Vector; 3]) {
        let corners @ [a, b, c] = corners.map(|corner| corner * self.density);
        let area = (b - a).cross(c - a).0[2];
        if area == 0.0 {
            return;
        }
        // The share of each corner is linear: p x + q y + r.
        let shares = [(b, c), (c, a), (a, b)].map(|(Vector([x0, y0, _]), Vector([x1, y1, _]))| {
            [y0 - y1, x1 - x0, x0 * y1 - x1 * y0].map(|term| term / area)
        });
        let (top, bottom) = crate::real::extent(corners.map(|corner| corner.0[1]));
        let (left, right) = crate::real::extent(corners.map(|corner| corner.0[0]));
        for row in self.span(1, top, bottom) {
            // No share is negative, but for rounding.
            let lines = shares.map(|[p, q, r]| (p, q * row as f64 + r));
            let (low, high) = lines.iter().fold((left, right), |(low, high), &(p, rest)| {
                let zero = -(rest + 1e-9) / p;
                if p > 0.0 {
                    (low.max(zero), high)
                } else if p < 0.0 {
                    (low, high.min(zero))
                } else {
                    (low, high)
                }
            });
            for column in self.span(0, low, high) {
                let [p, q, r] = lines.map(|(p, rest)| p * column as f64 + rest);
                let (height, at) =
                    ((p * a.0[2] + q * b.0[2] + r * c.0[2]) as f32, row * self.shape[0] + column);
                if height > self.heights[at] {
                    let normal = normals[0] * p + normals[1] * q + normals[2] * r;
                    // On the page y runs down, so a facet that faces the viewer has a negative area.
                    let side = if normal.0[2].abs() > 0.05 { normal.0[2] } else { -area };
                    let cosine = normal.dot(LIGHT) * side.signum() / normal.norm();
                    // Light wraps a little round the edge, so that no part is flat black.
                    (self.heights[at], self.shades[at]) =
                        (height, ((cosine + 0.3) / 1.3).max(0.0) as f32);
                }
            }
        }
    }

    /// Whether a point is no lower than all that is drawn around it.
    fn shows(&self, point: Vector) -> bool {
        let Vector([x, y, height]) = point * self.density;
        let is_above = |at: usize| f64::from(self.heights[at]) <= height + 1.0;
        let columns = self.span(0, x - 1.0, x + 1.0);
        self.span(1, y - 1.0, y + 1.0)
            .any(|row| columns.clone().any(|column| is_above(row * self.shape[0] + column)))
    }

    /// The runs of a line that are not hidden.
    pub fn visible(&self, line: &[Vector]) -> Vec<Vec<Point>> {
        let (mut runs, mut run) = (Vec::new(), Vec::new());
        for &[from, to] in line.array_windows() {
            let steps = ((to - from).norm() * self.density).ceil().max(1.0);
            for point in (0..=steps as usize).map(|step| from + (to - from) * (step as f64 / steps))
            {
                match self.shows(point) {
                    true => run.push([point.0[0], point.0[1]]),
                    false if run.is_empty() => {}
                    false => runs.push(std::mem::take(&mut run)),
                }
            }
        }
        runs.push(run);
        runs.retain(|run| run.len() > 1);
        runs
    }
}
