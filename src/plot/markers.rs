//! Markers, which shrink and fade as they crowd.

use std::fmt::Write;

use super::Point;
use super::canvas::{Canvas, Frame, NEIGHBOURHOOD};

/// The radius of a marker that stands alone, and the least, in pixels.
const RADII: (f64, f64) = (3.4, 1.0);
/// The opacity of a marker in the densest crowd.
const FAINTEST: f64 = 0.12;
/// This many markers in a frame of the usual size, 640 × 350, still have room at full size.
const ROOMY: f64 = 30.0 / (640.0 * 350.0);
/// With more markers than this, 100 kB, those that share a square of the page become one.
const MOST_CIRCLES: usize = 2500;
/// The side of such a square, in pixels.
const SQUARE: f64 = 1.5;
/// The shades of a square. Each holds up to twice the points of the one before.
const SHADES: u32 = 5;
/// The opacity of the darkest shade, against which the line of a spline still stands out.
const DARKEST: f64 = 0.5;

/// How some points are marked.
#[derive(Clone, Copy)]
pub struct Marker {
    pub radius: f64,
    pub opacity: f64,
}

impl Marker {
    /// The marker for these points, in the units of the axes. The rule was chosen by eye.
    pub fn suiting(frame: &Frame, points: &[Point]) -> Self {
        let mut raster = frame.raster(NEIGHBOURHOOD);
        points.iter().for_each(|&point| _ = raster.mark(frame.pixel(point)));
        let neighbours = points.len() as f64 / raster.occupied().max(1) as f64;
        let density = points.len() as f64 / (ROOMY * frame.size[0] * frame.size[1]);
        let shrinkage = (density * neighbours).max(1.0).powf(-1.0 / 6.0);
        Self { radius: (RADII.0 * shrinkage).max(RADII.1), opacity: shrinkage.max(FAINTEST) }
    }

    /// The width of a line, at most `widest`, that does not hide such markers where it passes them.
    pub fn line_width(self, widest: f64) -> f64 {
        /// Among smaller markers than this, a line must stand out from the cloud instead.
        const CLOUD: f64 = 1.25;
        if self.radius < CLOUD { widest } else { widest.min(0.8 * self.radius) }
    }
}

impl Canvas {
    /// Marks data, in the units of the axes.
    pub fn data(&mut self, frame: &Frame, points: &[Point], colour: &str) -> Marker {
        let marker = Marker::suiting(frame, points);
        let style = format!("fill-opacity=\"{:.2}\"", marker.opacity);
        self.dots(frame, "data", points, marker.radius, colour, &style);
        marker
    }

    /// Draws a disc at each point, in the units of the axes. `style` holds other attributes.
    pub fn dots(
        &mut self,
        frame: &Frame,
        class: &str,
        points: &[Point],
        radius: f64,
        colour: &str,
        style: &str,
    ) {
        if points.len() > MOST_CIRCLES {
            return self.cloud(frame, class, points, colour);
        }
        if !points.is_empty() {
            self.element(format_args!("<g class=\"{class}\" fill=\"{colour}\" {style}>"));
            for [x, y] in points.iter().map(|&point| frame.pixel(point)) {
                self.element(format_args!(
                    "<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.1}\"/>"
                ));
            }
            self.element(format_args!("</g>"));
        }
    }

    /// Draws a dot on each square that holds a point, darker the more it holds. Neighbours of one
    /// shade in a row are one stroke, with round ends.
    fn cloud(&mut self, frame: &Frame, class: &str, points: &[Point], colour: &str) {
        let mut raster = frame.raster(SQUARE);
        points.iter().for_each(|&point| _ = raster.mark(frame.pixel(point)));
        // In a dense cloud the first shade holds more than one point, so that the others are used.
        let unit = (points.len() / raster.occupied().max(1)).div_ceil(4).max(1) as u32;
        let shade = |count: &u32| Some(count.div_ceil(unit).checked_ilog2()?.min(SHADES - 1));
        let ([x, y], side) = (raster.origin(), raster.side);
        // A thin cloud looks as its markers would. In a dense one, rows of dots just overlap.
        let marker = Marker::suiting(frame, points);
        let width = if marker.opacity > FAINTEST { 2.0 * marker.radius / side } else { 1.15 };
        self.element(format_args!(
            "<g class=\"{class}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width:.2}\" transform=\"translate({x:.2},{y:.2}) scale({side:.4})\">"
        ));
        for level in 0..SHADES {
            let (mut data, mut pen) = (String::new(), [0, 0]);
            for (row, counts) in (0..).zip(raster.rows()) {
                let mut column = 0;
                for run in counts.chunk_by(|a, b| shade(a) == shade(b)) {
                    let length = run.len() as i64 - 1;
                    if shade(&run[0]) == Some(level) {
                        let _ = write!(data, "m{} {}h{length}", column - pen[0], row - pen[1]);
                        pen = [column + length, row];
                    }
                    column += length + 1;
                }
            }
            let step = f64::from(level + 1) / f64::from(SHADES);
            let opacity = marker.opacity + (DARKEST - marker.opacity).max(0.0) * step;
            if !data.is_empty() {
                self.element(format_args!("<path stroke-opacity=\"{opacity:.2}\" d=\"{data}\"/>"));
            }
        }
        self.element(format_args!("</g>"));
    }
}
