//! A section after x has been moved, stretched or turned round.

use super::{Kind, Section};
use crate::error::Result;
use crate::real::decimal::Shortest;
use crate::real::{DoubleDouble, Real};

/// A change of variable: old x = `from` + `rate` × (new x - `to`).
#[derive(Clone, Copy)]
pub struct Mapping {
    pub from: f64,
    pub to: f64,
    pub rate: DoubleDouble,
}

impl Mapping {
    /// The one that takes the ends of `old` to those of `new`, which may be in falling order.
    pub fn between(old: (f64, f64), new: (f64, f64)) -> Self {
        let [old_length, new_length] = [old, new].map(|(a, b)| DoubleDouble::difference(b, a));
        Self { from: old.0, to: new.0, rate: old_length / new_length }
    }

    pub fn shift(from: f64, to: f64) -> Self {
        Self { from, to, rate: DoubleDouble::ONE }
    }

    /// The new x for an old one.
    pub fn image(&self, x: f64) -> f64 {
        let offset = DoubleDouble::difference(x, self.from) / self.rate;
        let image = offset + self.to.into();
        // The quotient is not exact, and would leave a trace of itself in place of a zero.
        if image.exponent() < offset.exponent() - 100 { 0.0 } else { image.to_f64() }
    }

    /// The old x as an expression in the new.
    fn formula(&self) -> String {
        let plus = |term: f64| match term {
            0.0 => String::new(),
            ..0.0 => format!("-{}", Shortest(-term)),
            _ => format!("+{}", Shortest(term)),
        };
        match self.rate.to_f64() {
            1.0 if self.from == self.to => "x".to_owned(),
            1.0 => format!("(x{}{})", plus(-self.to), plus(self.from)),
            rate => format!("({}*(x{}){})", Shortest(rate), plus(-self.to), plus(self.from)),
        }
    }
}

/// The expression with other text in place of `x` and of `t`.
fn substituted(text: &str, x: &str, t: &str) -> String {
    let letters: Vec<char> = text.chars().collect();
    let words = letters.chunk_by(|a, b| a.is_alphanumeric() == b.is_alphanumeric());
    let replaced = words.map(|word| match word {
        ['x'] => x.to_owned(),
        ['t'] => t.to_owned(),
        _ => word.iter().collect(),
    });
    replaced.collect()
}

impl Section {
    /// The same functions, in the new variable.
    pub(crate) fn mapped(&self, mapping: &Mapping) -> Result<Self> {
        let times_rate = |value: f64| (mapping.rate * value.into()).to_f64() + 0.0;
        let is_reversed = mapping.rate.is_negative();
        let mut kind = self.kind().clone();
        match &mut kind {
            Kind::Polynomial | Kind::Rational { .. } => {}
            Kind::Trigonometric { omega }
            | Kind::Hyperbolic { omega }
            | Kind::Harmonic { omega }
            | Kind::HyperbolicHarmonic { omega } => *omega = times_rate(*omega).copysign(*omega),
            Kind::Exponential { roots } => {
                roots.iter_mut().for_each(|(re, im)| {
                    (*re, *im) = (times_rate(*re), times_rate(*im).copysign(*im));
                });
            }
            Kind::Custom { generators } => {
                let (x, t) = (mapping.formula(), if is_reversed { "(1-t)" } else { "t" });
                for text in generators {
                    *text = substituted(text, &x, t).replace("(1-(1-t))", "(t)");
                }
            }
        }
        let section =
            if kind == *self.kind() { self.clone() } else { Self::new(kind, self.order())? };
        let frame = self.frame().map(|(start, end)| (mapping.image(start), mapping.image(end)));
        frame.map_or(Ok(section.clone()), |(a, b)| section.with_frame(a.min(b), a.max(b)))
    }

    /// The same for the section of the interval `old`, whose ends have been rounded to those of `new`.
    /// Far from zero that changes its length, and the section follows, so that an arc keeps its angle.
    pub(crate) fn mapped_onto(
        &self,
        mapping: &Mapping,
        old: (f64, f64),
        new: (f64, f64),
    ) -> Result<Self> {
        /// Below this share of the length, neighbours are better left with equal sections.
        const HARMLESS: f64 = 32.0 * f64::EPSILON;
        let own = Mapping::between(old, new);
        let stretch = (own.rate / mapping.rate).to_f64();
        let follows = (stretch - 1.0).abs() > HARMLESS && stretch.is_normal();
        self.mapped(if follows && self.roots().is_some() { &own } else { mapping })
    }
}
