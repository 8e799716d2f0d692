//! The levels of a contour map, their colours, and the bar that explains them.

use crate::plot::axis::{Axis, Tick, round_step};
use crate::plot::canvas::{Canvas, FONT, Frame, INK, text_width};
use crate::real::decimal::rounded;
use crate::real::largest;

/// Nine even stops of viridis (van der Walt and Smith, in the public domain). Its lightness rises
/// steadily, so it reads in grey and with any colour blindness.
const STOPS: [u32; 9] =
    [0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725];

/// The most bands, unless more are asked for. A round step gives at least two fifths of them.
const USUAL_BANDS: usize = 20;

/// In pixels: from the frame to the bar, the width of the bar, and the length of a tick.
const GAP: f64 = 18.0;
const BAR: f64 = 16.0;
const TICK: f64 = 4.0;
/// The least distance between two labels.
const LABEL_SPACING: f64 = 26.0;

/// Bands of equal height, between round numbers.
pub struct Scale {
    axis: Axis,
    step: f64,
    pub bands: usize,
}

impl Scale {
    /// About so many bands at `most` that hold a `range` of values.
    pub fn new((low, high): (f64, f64), most: Option<usize>) -> Self {
        /// A value that passes a level by this share of a step gets no band of its own.
        const SLACK: f64 = 1e-6;
        /// A range below this share of the values is their rounding.
        const FLAT: f64 = 1e-13;
        let is_flat = high - low <= FLAT * largest([low, high]);
        let range = Axis::around((low, if is_flat { low } else { high }), 0.0);
        let step = round_step(range.length() / most.unwrap_or(USUAL_BANDS) as f64);
        let (first, last) =
            ((range.low / step + SLACK).floor(), (range.high / step - SLACK).ceil());
        // A constant lies in the middle of one band, and not on a level where rounding would show.
        let (first, last) =
            if is_flat { (low / step - 0.5, low / step + 0.5) } else { (first, last) };
        let axis =
            Axis { low: rounded(first * step, 15), high: rounded(last * step, 15), time: None };
        Self { axis, step, bands: ((last - first).round() as usize).max(1) }
    }

    /// The value at which a band starts.
    pub fn level(&self, band: usize) -> f64 {
        self.axis.low + band as f64 * self.step
    }

    /// The band of a value, or the nearest.
    pub fn band(&self, value: f64) -> usize {
        (((value - self.axis.low) / self.step) as usize).min(self.bands - 1)
    }

    pub fn colour(&self, band: usize) -> String {
        let place = (band as f64 + 0.5) / self.bands as f64 * (STOPS.len() - 1) as f64;
        let [from, to] =
            [0, 1].map(|next| STOPS[place as usize + next].to_be_bytes().map(f64::from));
        let [r, g, b] =
            [1, 2, 3].map(|k| (from[k] + place.fract() * (to[k] - from[k])).round() as u8);
        format!("#{r:02x}{g:02x}{b:02x}")
    }

    /// The ticks of a bar of this `height`, which are all levels.
    fn ticks(&self, height: f64) -> Vec<Tick> {
        let is_level =
            |tick: &Tick| ((tick.value - self.axis.low) / self.step + 1e-3).fract() < 2e-3;
        let most = (height / LABEL_SPACING).min(self.bands as f64).max(2.0);
        let mut choices =
            [1.0, 2.0, 2.5].map(|fewer| self.axis.number_ticks(most / fewer)).to_vec();
        let best = choices.iter().position(|ticks| ticks.len() > 1 && ticks.iter().all(is_level));
        choices.swap_remove(best.unwrap_or(0))
    }

    /// The room that the bar, its labels and its name take beside the frame.
    pub fn room(&self) -> f64 {
        let labels = self.axis.number_ticks(self.bands.max(2) as f64);
        (GAP + BAR + TICK + largest(labels.iter().map(|tick| text_width(&tick.label))) + 2.0 * FONT)
            .ceil()
    }

    pub fn draw(&self, canvas: &mut Canvas, frame: &Frame, name: &str) {
        let (edge, top, height) = (frame.corner[0] + frame.size[0], frame.corner[1], frame.size[1]);
        let (left, right) = (edge + GAP, edge + GAP + BAR);
        let y = |value: f64| top + height * (1.0 - self.axis.share(value));
        let from = |bottom: f64| {
            vec![[left, bottom], [left, top], [right, top], [right, bottom], [left, bottom]]
        };
        for band in 0..self.bands {
            canvas.shape(
                "bar",
                &[from(y(self.level(band)))],
                &format!("fill=\"{}\"", self.colour(band)),
            );
        }
        let mut marks = vec![from(top + height)];
        for Tick { value, label, .. } in self.ticks(height) {
            marks.push(vec![[right, y(value)], [right + TICK, y(value)]]);
            canvas.write([right + TICK + 3.0, y(value) + 4.5], "start", INK, "", &label);
        }
        canvas.shape("axes", &marks, &format!("fill=\"none\" stroke=\"{INK}\""));
        let name = self.axis.caption(name);
        let style =
            crate::plot::layout::fitting_font(&name, FONT, height) + " transform=\"rotate(-90)\"";
        canvas.write([-top - height / 2.0, edge + self.room() - 2.0], "middle", INK, &style, &name);
    }
}
