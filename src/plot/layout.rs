//! Lays out a page: the title, the legend, and frames one above another that share their x.
//!
//! Lengths are in pixels.

use super::axis::{Axis, Tick};
use super::canvas::{Canvas, FONT, Frame, INK, text_width};
use super::legend::{Key, Legend};
use super::{Options, Point};
use crate::real::largest;

/// The white edge of the page.
const EDGE: f64 = 12.0;
/// The height of a line of text, and of the title.
const LINE: f64 = 16.0;
const TITLE: f64 = 26.0;
const TITLE_FONT: f64 = 15.0;
/// The length of a tick, and the gap between two frames.
const TICK: f64 = 5.0;
const GAP: f64 = 18.0;
/// From the middle of a line of text down to its baseline.
const BASELINE: f64 = 4.5;
/// The least distance between ticks, across and up, and the least gap between two labels.
const TICK_SPACING: Point = [60.0, 36.0];
const LABEL_GAP: f64 = 18.0;
/// The least side of a frame. A page that has no room for it grows.
const LEAST_SIDE: f64 = 40.0;
/// At equal aspect, a frame keeps at least this share of the room that it has.
const LEAST_SHARE: f64 = 0.25;

pub struct NamedAxis {
    pub axis: Axis,
    pub name: String,
}

pub struct Layout {
    pub across: NamedAxis,
    /// One for each frame, from the top down.
    pub up: Vec<NamedAxis>,
    pub keys: Vec<Key>,
    /// Whether a unit is as long on one axis as on the other. There is then one frame.
    pub equal_aspect: bool,
    pub usual_height: usize,
}

fn widest(ticks: &[Tick]) -> f64 {
    largest(ticks.iter().map(|tick| text_width(&tick.label)))
}

/// The most ticks along a horizontal axis of this `length` whose labels keep clear of each other.
fn ticks_across(axis: Axis, length: f64) -> Vec<Tick> {
    let mut most = length / TICK_SPACING[0];
    loop {
        let ticks = axis.ticks(most);
        let room = (widest(&ticks) + LABEL_GAP) / length * axis.length();
        if most <= 2.0 || ticks.is_sorted_by(|a, b| b.value - a.value >= room) {
            return ticks;
        }
        most -= 1.0;
    }
}

/// The attribute for the size of text that is `size` at most, and fits in `room`.
pub fn fitting_font(text: &str, size: f64, room: f64) -> String {
    /// Smaller text could not be read.
    const SMALLEST: f64 = 6.0;
    let size = (FONT * room / text_width(text)).clamp(SMALLEST, size).floor();
    if size == FONT { String::new() } else { format!(" font-size=\"{size}\"") }
}

/// The frame at equal aspect that shows these axes within `room`.
fn at_equal_aspect(axes: [Axis; 2], room: Point) -> (Point, [Axis; 2]) {
    let unit = (axes[0].length() / room[0]).max(axes[1].length() / room[1]);
    let size = [0, 1].map(|k| (axes[k].length() / unit).max(LEAST_SHARE * room[k]).round());
    (size, [0, 1].map(|k| axes[k].with_length(unit * size[k])))
}

impl Layout {
    /// The frames that fit in `room`, below and to the right of `corner`.
    fn frames(&self, corner: Point, room: Point) -> Vec<Frame> {
        let count = self.up.len() as f64;
        let size = [room[0], (room[1] + GAP) / count - GAP].map(|side| side.max(LEAST_SIDE));
        let frame = |(index, up): (usize, &NamedAxis)| {
            let axes = [self.across.axis, up.axis];
            let (size, axes) =
                if self.equal_aspect { at_equal_aspect(axes, size) } else { (size, axes) };
            Frame { corner: [corner[0], corner[1] + index as f64 * (size[1] + GAP)], size, axes }
        };
        self.up.iter().enumerate().map(frame).collect()
    }

    /// The ticks of a frame. At equal aspect both axes have the same step, if two ticks fit.
    fn ticks(&self, frame: &Frame) -> [Vec<Tick>; 2] {
        let across = ticks_across(frame.axes[0], frame.size[0]);
        let up = frame.axes[1]
            .ticks((frame.size[1] / TICK_SPACING[1]).clamp(3.0, 8f64.max(frame.size[1] / 60.0)));
        if let [first, second, ..] = &across[..]
            && self.equal_aspect
        {
            let alike = frame.axes[1].ticks(frame.axes[1].length() / (second.value - first.value));
            if alike.len() > 1 {
                return [across, alike];
            }
        }
        [across, up]
    }

    /// Draws all but the content of the frames, and gives those.
    pub fn draw(&self, options: &Options) -> (Canvas, Vec<Frame>) {
        self.draw_beside(options, 0.0)
    }

    /// The same, with so much `spare` room on the right of the frames.
    pub fn draw_beside(&self, options: &Options, spare: f64) -> (Canvas, Vec<Frame>) {
        let page = options.size(self.usual_height);
        let heading = EDGE + if options.title.is_some() { TITLE } else { 0.0 };

        // The margins depend on the labels, and those on the frames. Each pass makes the margins
        // as wide as the labels of the one before need, and the third finds them settled.
        let (mut left, mut right, mut bottom) = (2.0 * LINE, EDGE + spare, 3.0 * LINE);
        let (mut legend, mut frames) = (Legend::new(&self.keys, page[0]), Vec::new());
        for pass in 0..3 {
            let top = heading + legend.height().max(LINE / 2.0);
            frames = self.frames([left, top], [page[0] - left - right, page[1] - top - bottom]);
            for frame in frames.iter().filter(|_| pass < 2) {
                let [across, up] = self.ticks(frame);
                let dates = across.iter().filter_map(|tick| tick.below.as_deref());
                let overhang = largest(dates.map(text_width)).max(widest(&across)) / 2.0;
                left = left.max(2.5 * LINE + widest(&up).max(LINE)).max(EDGE + overhang).ceil();
                right = right.max(EDGE / 2.0 + overhang).ceil();
                if across.iter().any(|tick| tick.below.is_some()) {
                    bottom = 4.0 * LINE;
                }
                legend = Legend::new(&self.keys, frame.size[0]);
            }
        }

        let last = frames[frames.len() - 1];
        let (middle, base) = (left + last.size[0] / 2.0, last.corner[1] + last.size[1]);
        let (size, room) = ([left + last.size[0] + right, base + bottom], last.size[0] + right);
        let mut canvas = Canvas::new(size, options.title.as_deref());
        if let Some(title) = &options.title {
            let font = fitting_font(title, TITLE_FONT, room);
            canvas.write([middle, EDGE + TITLE_FONT - 3.0], "middle", "black", &font, title);
        }
        legend.draw(&mut canvas, [left, heading]);
        for (index, (frame, up)) in frames.iter().zip(&self.up).enumerate() {
            self.draw_axes(&mut canvas, frame, index + 1 == frames.len());
            let name = options.y_label.as_ref().filter(|_| frames.len() == 1).unwrap_or(&up.name);
            let name = frame.axes[1].caption(name);
            let style =
                fitting_font(&name, FONT, frame.size[1] + GAP) + " transform=\"rotate(-90)\"";
            let place = [-frame.corner[1] - frame.size[1] / 2.0, EDGE / 2.0 + FONT];
            canvas.write(place, "middle", INK, &style, &name);
        }
        let name = last.axes[0].caption(options.x_label.as_ref().unwrap_or(&self.across.name));
        let place = [middle, size[1] - EDGE + 3.0];
        canvas.write(place, "middle", INK, &fitting_font(&name, FONT, room), &name);
        (canvas, frames)
    }

    /// Draws the two axes of a frame. Only the lowest frame has labels for x.
    fn draw_axes(&self, canvas: &mut Canvas, frame: &Frame, is_lowest: bool) {
        let ([left, top], [across, up]) = (frame.corner, self.ticks(frame));
        let base = top + frame.size[1];
        let mut marks = vec![vec![[left, top], [left, base], [left + frame.size[0], base]]];
        for Tick { value, label, below } in across {
            let x = frame.pixel([value, frame.axes[1].low])[0];
            marks.push(vec![[x, base], [x, base + TICK]]);
            let lines = [label].into_iter().chain(below).filter(|_| is_lowest);
            for (row, line) in (1..).zip(lines) {
                canvas.write([x, base + 3.0 + f64::from(row) * LINE], "middle", INK, "", &line);
            }
        }
        for Tick { value, label, .. } in up {
            let y = frame.pixel([frame.axes[0].low, value])[1];
            marks.push(vec![[left - TICK, y], [left, y]]);
            canvas.write([left - TICK - 3.0, y + BASELINE], "end", INK, "", &label);
        }
        canvas.shape("axes", &marks, &format!("fill=\"none\" stroke=\"{INK}\""));
    }
}
