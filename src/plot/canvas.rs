//! A frame with axes, and the SVG of what is drawn in it.

use std::fmt::Write;

use super::axis::Axis;
use super::{Page, Point};

const FONT: f64 = 13.0;
/// The width of a digit, near enough.
const DIGIT: f64 = 0.6 * FONT;
const INK: &str = "#333333";
/// How far a thinned line may stray, in pixels.
const STRAY: f64 = 0.04;

pub struct Canvas {
    text: String,
    axes: [Axis; 2],
    /// The top left corner of the frame, and its size.
    corner: Point,
    frame: Point,
}

/// Text as XML character data. Characters that XML forbids become spaces.
fn escaped(text: &str) -> String {
    let plain = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    plain.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// The points that a line needs to stay within [`STRAY`] of all of them (Douglas and Peucker).
fn thinned(points: &[Point]) -> Vec<Point> {
    /// Points at a time, which keeps the worst case linear.
    const SPAN: usize = 512;
    let mut kept: Vec<Point> = points.first().copied().into_iter().collect();
    let (mut start, mut ends): (usize, Vec<usize>) =
        (0, (1..points.len()).rev().step_by(SPAN).collect());
    while let Some(&end) = ends.last() {
        let ([x, y], [dx, dy]) =
            (points[start], [0, 1].map(|axis| points[end][axis] - points[start][axis]));
        let distance = |&index: &usize| {
            let (u, v) = (points[index][0] - x, points[index][1] - y);
            let along = ((u * dx + v * dy) / (dx * dx + dy * dy).max(1e-30)).clamp(0.0, 1.0);
            (u - along * dx).powi(2) + (v - along * dy).powi(2)
        };
        match (start + 1..end).max_by(|a, b| distance(a).total_cmp(&distance(b))) {
            Some(index) if distance(&index) > STRAY * STRAY => ends.push(index),
            _ => {
                kept.push(points[end]);
                start = ends.pop().unwrap_or(end);
            }
        }
    }
    kept
}

impl Canvas {
    /// Draws the axes. With `equal_aspect`, a unit is as long on one as on the other.
    pub fn new(page: &Page, mut axes: [Axis; 2], names: [&str; 2], equal_aspect: bool) -> Self {
        let widest = |ticks: &[(f64, String)]| {
            ticks.iter().map(|tick| tick.1.chars().count()).max().unwrap_or(1) as f64 * DIGIT
        };
        let (top, bottom) = (if page.title.is_some() { 40.0 } else { 20.0 }, 48.0);
        let left = 40.0 + widest(&axes[1].ticks(page.size.1 / 50.0)).max(4.0 * DIGIT);
        let overhang = (widest(&axes[0].ticks(page.size.0 / 70.0)) / 2.0).max(12.0);
        let (left, right) = (left.max(12.0 + overhang), 12.0 + overhang);
        let mut frame =
            [(page.size.0 - left - right).max(40.0), (page.size.1 - top - bottom).max(40.0)];
        if equal_aspect {
            let unit = (axes[0].length() / frame[0]).max(axes[1].length() / frame[1]);
            frame = [0, 1].map(|axis| (axes[axis].length() / unit).max(frame[axis] / 2.5).round());
            axes = [0, 1].map(|axis| axes[axis].with_length(unit * frame[axis]));
        }
        let [width, height] = [left + frame[0] + right, top + frame[1] + bottom].map(f64::round);
        let mut text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{FONT}\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n"
        );
        text.extend(page.title.iter().map(|title| format!("<title>{}</title>\n", escaped(title))));
        text.push_str("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
        let mut canvas = Self { text, axes, corner: [left, top], frame };

        let base = top + frame[1];
        let room = 24.0 + widest(&axes[0].ticks(frame[0] / 60.0));
        let mut marks = vec![vec![[left, top], [left, base], [left + frame[0], base]]];
        for (value, label) in axes[0].ticks(frame[0] / room.max(60.0)) {
            let x = canvas.pixel([value, axes[1].low])[0];
            marks.push(vec![[x, base], [x, base + 5.0]]);
            canvas.write([x, base + 19.0], "middle", INK, "", &label);
        }
        for (value, label) in
            axes[1].ticks(frame[1] / if equal_aspect { room.max(60.0) } else { 45.0 })
        {
            let y = canvas.pixel([axes[0].low, value])[1];
            marks.push(vec![[left - 5.0, y], [left, y]]);
            canvas.write([left - 8.0, y + 4.5], "end", INK, "", &label);
        }
        canvas.path("axes", marks, &format!("stroke=\"{INK}\""));
        canvas.write([left + frame[0] / 2.0, base + 39.0], "middle", INK, "", names[0]);
        canvas.write(
            [-top - frame[1] / 2.0, 18.0],
            "middle",
            INK,
            " transform=\"rotate(-90)\"",
            names[1],
        );
        if let Some(title) = &page.title {
            let (centre, letters) = (left + frame[0] / 2.0, title.chars().count() as f64);
            let size =
                (FONT / DIGIT * (frame[0] + 2.0 * right) / letters).min(15.0).floor().max(4.0);
            canvas.write(
                [centre, 22.0],
                "middle",
                "black",
                &format!(" font-size=\"{size}\""),
                title,
            );
        }
        canvas
    }

    pub fn pixel(&self, [x, y]: Point) -> Point {
        [
            self.corner[0] + self.frame[0] * self.axes[0].share(x),
            self.corner[1] + self.frame[1] * (1.0 - self.axes[1].share(y)),
        ]
    }

    fn write(&mut self, [x, y]: Point, anchor: &str, colour: &str, style: &str, text: &str) {
        let _ = writeln!(
            self.text,
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" fill=\"{colour}\"{style}>{}</text>",
            escaped(text)
        );
    }

    fn path(&mut self, class: &str, lines: impl IntoIterator<Item = Vec<Point>>, style: &str) {
        let mut data = String::new();
        for (index, [x, y]) in
            lines.into_iter().flat_map(|line| thinned(&line).into_iter().enumerate())
        {
            let _ = write!(data, "{}{x:.2},{y:.2}", if index == 0 { 'M' } else { 'L' });
        }
        if !data.is_empty() {
            let _ =
                writeln!(self.text, "<path class=\"{class}\" fill=\"none\" {style} d=\"{data}\"/>");
        }
    }

    /// Draws lines through points in the units of the axes.
    pub fn lines<L: AsRef<[Point]>>(
        &mut self,
        class: &str,
        lines: impl IntoIterator<Item = L>,
        style: &str,
    ) {
        let pixels: Vec<Vec<Point>> = lines
            .into_iter()
            .map(|line| line.as_ref().iter().map(|&point| self.pixel(point)).collect())
            .collect();
        self.path(class, pixels, style);
    }

    pub fn dots(
        &mut self,
        class: &str,
        points: impl IntoIterator<Item = Point>,
        radius: f64,
        style: &str,
    ) {
        let _ = writeln!(self.text, "<g class=\"{class}\" {style}>");
        for point in points {
            let [x, y] = self.pixel(point);
            let _ = writeln!(self.text, "<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius}\"/>");
        }
        self.text.push_str("</g>\n");
    }

    /// Names a line at a pixel, just inside the frame, on a white ground.
    pub fn label(&mut self, [x, y]: Point, colour: &str, name: &str) {
        let half = DIGIT * name.len() as f64 / 2.0 + 4.0;
        let place = [x.min(self.corner[0] + self.frame[0] - half).max(self.corner[0] + half), y];
        self.write(
            place,
            "middle",
            "white",
            " stroke=\"white\" stroke-width=\"3\" aria-hidden=\"true\"",
            name,
        );
        self.write(place, "middle", colour, "", name);
    }

    pub fn finish(self) -> String {
        self.text + "</svg>\n"
    }
}
