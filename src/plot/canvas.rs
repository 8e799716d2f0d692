//! The SVG of a page, and of what is drawn in one of its frames.

use std::fmt::Write;

use super::Point;
use super::axis::Axis;
use super::raster::Raster;
use super::thinning::{thinned, without_overdrawing};

/// The size of text, in pixels.
pub const FONT: f64 = 13.0;
/// The colour of axes and their text.
pub const INK: &str = "#333333";
/// The side of the squares in which crowding is measured: about what the eye takes for one spot.
pub const NEIGHBOURHOOD: f64 = 16.0;
/// The colours of Okabe and Ito, which colour-blind readers can tell apart, without their yellow.
/// Then darker ones and a grey, so that each name in a long legend has its own.
pub const COLOURS: [&str; 14] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#882255",
    "#999933", "#332288", "#117733", "#aa4499", "#8c510a", "#888888",
];
/// The thinnest line of a spline, which still prints well.
const THINNEST: f64 = 0.8;
/// A path with more points than this, 140 kB, drops the segments that show nothing new.
const MOST_POINTS: usize = 10_000;

pub fn colour(index: usize) -> &'static str {
    COLOURS[index % COLOURS.len()]
}

/// The width of text, near enough. A digit of the widest usual font is 0.64 of its size.
pub fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        ' ' | '.' | ',' | ':' | 'i' | 'j' | 'l' | '-' | '(' | ')' | 'f' | 'r' | 't' => 0.38,
        // Chinese, Japanese and Korean characters are square.
        'm' | 'w' | 'M' | 'W' | '\u{2e80}'.. => 1.0,
        _ => 0.64,
    };
    FONT * text.chars().map(width).sum::<f64>()
}

/// Text as XML character data. Characters that XML forbids become spaces.
fn escaped(text: &str) -> String {
    let plain = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    plain.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// A rectangle of the page, and the ranges that it shows.
#[derive(Clone, Copy)]
pub struct Frame {
    /// Its top left corner.
    pub corner: Point,
    pub size: Point,
    pub axes: [Axis; 2],
}

impl Frame {
    pub fn pixel(&self, [x, y]: Point) -> Point {
        [
            self.corner[0] + self.size[0] * self.axes[0].share(x),
            self.corner[1] + self.size[1] * (1.0 - self.axes[1].share(y)),
        ]
    }

    pub fn raster(&self, side: f64) -> Raster {
        Raster::new(self.corner, self.size, side)
    }

    /// Lines through points in the units of the axes, as the pixels that show them.
    pub fn lines<L: AsRef<[Point]>>(&self, lines: impl IntoIterator<Item = L>) -> Vec<Vec<Point>> {
        let pixels = |line: L| line.as_ref().iter().map(|&point| self.pixel(point)).collect();
        lines.into_iter().map(pixels).map(|line: Vec<Point>| thinned(&line)).collect()
    }

    /// How many strands of some lines, in pixels, pass through a neighbourhood that any does.
    fn crowding(&self, lines: &[Vec<Point>]) -> f64 {
        let (mut raster, mut length) = (self.raster(NEIGHBOURHOOD), 0.0);
        for &[from, to] in lines.iter().flat_map(|line| line.array_windows()) {
            raster.mark_segment([from, to]);
            length += (to[0] - from[0]).hypot(to[1] - from[1]);
        }
        length / (raster.side * raster.occupied().max(1) as f64)
    }
}

pub struct Canvas {
    text: String,
}

impl Canvas {
    /// A white page.
    pub fn new(size: Point, title: Option<&str>) -> Self {
        let [width, height] = size.map(f64::round);
        let mut text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{FONT}\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n"
        );
        text.extend(title.map(|title| format!("<title>{}</title>\n", escaped(title))));
        text.push_str("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
        Self { text }
    }

    /// Adds a line of SVG as it is.
    pub fn element(&mut self, element: std::fmt::Arguments) {
        let _ = writeln!(self.text, "{element}");
    }

    /// Writes text. `anchor` says which part of it is at the pixel; `style` holds other attributes.
    pub fn write(&mut self, [x, y]: Point, anchor: &str, colour: &str, style: &str, text: &str) {
        self.element(format_args!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" fill=\"{colour}\"{style}>{}</text>",
            escaped(text)
        ));
    }

    /// Draws lines through pixels. `style` holds the attributes of the stroke and the fill.
    pub fn shape(&mut self, class: &str, lines: &[Vec<Point>], style: &str) {
        let mut data = String::new();
        for (index, [x, y]) in lines.iter().flat_map(|line| line.iter().enumerate()) {
            let _ = write!(data, "{}{x:.2},{y:.2}", if index == 0 { 'M' } else { 'L' });
        }
        if !data.is_empty() {
            self.element(format_args!("<path class=\"{class}\" {style} d=\"{data}\"/>"));
        }
    }

    /// Draws lines from [`Frame::lines`].
    pub fn stroke(&mut self, frame: &Frame, class: &str, lines: &[Vec<Point>], style: &str) {
        let style = format!("fill=\"none\" {style}");
        if lines.iter().map(Vec::len).sum::<usize>() > MOST_POINTS {
            self.shape(class, &without_overdrawing(lines, frame.raster(THINNEST)), &style);
        } else {
            self.shape(class, lines, &style);
        }
    }

    /// Draws the line of a spline. It is `widest` pixels wide, or less where its strands crowd.
    pub fn spline(
        &mut self,
        frame: &Frame,
        class: &str,
        lines: &[Vec<Point>],
        colour: &str,
        widest: f64,
    ) {
        let lines = frame.lines(lines);
        let width = (widest / frame.crowding(&lines).max(1.0).sqrt()).max(THINNEST);
        self.stroke(
            frame,
            class,
            &lines,
            &format!("stroke=\"{colour}\" stroke-width=\"{width:.1}\""),
        );
    }

    pub fn finish(self) -> String {
        self.text + "</svg>\n"
    }
}
