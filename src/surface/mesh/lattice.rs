//! Whole-number coordinates along an axis, in which halves of halves meet exactly.

use crate::surface::patches::{Axis, Stretch};

/// The steps of a stretch. The shortest part is then as thin as the thinnest boundary layer.
pub const STEPS: u64 = 1 << 40;

/// A part of a stretch, in steps from its start.
#[derive(Clone, Copy)]
pub struct Span {
    pub stretch: usize,
    pub ends: [u64; 2],
}

impl Span {
    pub fn halves(self) -> [Self; 2] {
        let ([start, end], middle) = (self.ends, self.ends[0].midpoint(self.ends[1]));
        [Self { ends: [start, middle], ..self }, Self { ends: [middle, end], ..self }]
    }
}

/// The x that is so many steps into a stretch. Both ends are exact.
pub fn x_at(&Stretch { bounds: (start, end), .. }: &Stretch, steps: u64) -> f64 {
    if steps == STEPS { end } else { start + (end - start) * (steps as f64 / STEPS as f64) }
}

/// A place on an axis: the number of a stretch in the high bits, and steps in the low ones.
pub type Key = u64;

/// The key of a place, as its own stretch sees it.
pub fn key(stretch: usize, steps: u64) -> Key {
    stretch as u64 * 2 * STEPS + steps
}

/// The stretch and the steps of a key.
pub fn place(key: Key) -> (usize, u64) {
    ((key / (2 * STEPS)) as usize, key % (2 * STEPS))
}

impl Axis {
    /// The one key that both sides of a join or a seam have.
    pub(super) fn shared_key(&self, key: Key) -> Key {
        match place(key) {
            (stretch, STEPS) if self.stretches[stretch].is_joined => {
                self::key((stretch + 1) % self.stretches.len(), 0)
            }
            _ => key,
        }
    }

    pub(super) fn is_pole(&self, key: Key) -> bool {
        let (stretch, steps) = place(key);
        steps % STEPS == 0 && self.stretches[stretch].poles[usize::from(steps > 0)]
    }

    /// The spans that a mesh starts from. However loose the tolerance, a loop needs three of them,
    /// and the way from pole to pole two.
    pub(super) fn first_spans(&self) -> Vec<Span> {
        let is_short_loop =
            self.stretches.len() < 3 && self.stretches.iter().all(|own| own.is_joined);
        let mut spans = Vec::new();
        for (stretch, own) in self.stretches.iter().enumerate().filter(|(_, own)| !own.is_collapsed)
        {
            let parts = if is_short_loop { 4 } else { 1 + u64::from(own.poles == [true; 2]) };
            let span = |k: u64| Span { stretch, ends: [k, k + 1].map(|k| k * (STEPS / parts)) };
            spans.extend((0..parts).map(span));
        }
        spans
    }
}
