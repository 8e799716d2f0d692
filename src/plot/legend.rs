//! The legend. It stands above the frames, where it can hide nothing.

use super::Point;
use super::band;
use super::canvas::{Canvas, INK, text_width};

/// The height of a row, the length of a symbol, and the gaps before and after a name, in pixels.
const ROW: f64 = 19.0;
const SYMBOL: f64 = 22.0;
const GAPS: (f64, f64) = (6.0, 18.0);

#[derive(Clone, Copy)]
pub enum Symbol {
    Line,
    Marker,
    Band,
}

pub struct Key {
    pub symbol: Symbol,
    pub colour: &'static str,
    pub name: String,
}

impl Key {
    pub fn new(symbol: Symbol, colour: &'static str, name: &str) -> Self {
        Self { symbol, colour, name: name.to_owned() }
    }

    pub fn data() -> Self {
        Self::new(Symbol::Marker, "#555555", "data")
    }
}

/// The keys, each at its offset from the top left corner of the legend.
pub struct Legend<'a>(Vec<(Point, &'a Key)>);

impl<'a> Legend<'a> {
    /// Sets the keys in rows of this `width`.
    pub fn new(keys: &'a [Key], width: f64) -> Self {
        let mut next = [0.0, 0.0];
        let place = |key: &'a Key| {
            let length = SYMBOL + GAPS.0 + text_width(&key.name);
            if next[0] > 0.0 && next[0] + length > width {
                next = [0.0, next[1] + ROW];
            }
            let offset = next;
            next[0] += length + GAPS.1;
            (offset, key)
        };
        Self(keys.iter().map(place).collect())
    }

    pub fn height(&self) -> f64 {
        self.0.last().map_or(0.0, |(offset, _)| offset[1] + ROW)
    }

    pub fn draw(&self, canvas: &mut Canvas, corner: Point) {
        for (offset, Key { symbol, colour, name }) in &self.0 {
            let (x, y) = (corner[0] + offset[0], corner[1] + offset[1] + ROW / 4.0);
            // Each symbol is a stroke: a thin one, a dot, or a broad and pale one.
            let (from, to, style) = match symbol {
                Symbol::Line => (x, x + SYMBOL, "stroke-width=\"2\"".to_owned()),
                Symbol::Marker => {
                    (x + SYMBOL - 4.0, x + SYMBOL - 4.0, "stroke-width=\"5\"".to_owned())
                }
                Symbol::Band => (
                    x,
                    x + SYMBOL,
                    format!(
                        "stroke-width=\"10\" stroke-linecap=\"butt\" stroke-opacity=\"{}\"",
                        band::OPACITY
                    ),
                ),
            };
            canvas.shape(
                "key",
                &[vec![[from, y], [to, y]]],
                &format!("stroke=\"{colour}\" {style}"),
            );
            canvas.write([x + SYMBOL + GAPS.0, y + 4.5], "start", INK, "", name);
        }
    }
}
