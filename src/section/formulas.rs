//! Sections whose generators are expressions: their derivatives, and whether they make a space.

use std::sync::Arc;

use super::constant::constant;
use super::enclosure::{self, Wild};
use super::expression::Expression;
use super::taylor::Point;
use crate::error::{Error, Result};
use crate::limits;
use crate::linear::Staircase;
use crate::real::Real;
use crate::real::decimal::{Shortest, bracket, rounded};
use crate::real::ladder::{self, Attempt, is_firm};

/// Expressions placed on an interval, in the precision `T`.
#[derive(Clone)]
pub struct Formulas<T> {
    expressions: Arc<[Expression]>,
    frame_start: f64,
    inverse_frame_length: T,
    radius: T,
}

impl<T: Real> Formulas<T> {
    pub fn new(expressions: Arc<[Expression]>, frame: (f64, f64), radius: T) -> Self {
        let inverse_frame_length = (T::from(frame.1) - T::from(frame.0)).recip();
        Self { expressions, frame_start: frame.0, inverse_frame_length, radius }
    }

    /// Fills `rows`, which is zero, with the derivatives at `x`, one row per order.
    pub fn derivatives(&self, x: T, rows: &mut [T]) {
        let order = self.expressions.len();
        let t = [x - T::from(self.frame_start), self.radius].map(|v| v * self.inverse_frame_length);
        let point = Point { x: [x, self.radius], t, terms: rows.len() / order, perturb: true };
        for (column, expression) in self.expressions.iter().enumerate() {
            let mut factorial = T::ONE;
            let series = point.expand(&expression.steps, 0);
            for (k, (row, term)) in rows.chunks_exact_mut(order).zip(series).enumerate() {
                factorial *= T::from(k.max(1) as f64);
                row[column] = term * factorial;
            }
        }
    }
}

/// The inner points that cut `interval` into stretches on which every generator is tame.
pub fn landmarks(
    expressions: &[Expression],
    interval: (f64, f64),
    frame: (f64, f64),
) -> Result<Vec<f64>> {
    let mut cuts = Vec::new();
    for Expression { text, steps } in expressions {
        enclosure::cut(steps, interval, frame, &mut cuts).map_err(|wild| match wild {
            Wild::SingularNear(x) => Error::invalid(format!(
                "the generator `{text}` is singular or undefined near x = {}, on the interval {}",
                Shortest(rounded(x, 12)),
                bracket(interval)
            ))
            .with_help("a generator must be smooth on the whole interval, ends included"),
            Wild::TooBusy => Error::invalid(format!(
                "the generator `{text}` varies too quickly on {}: it needs over {} stretches",
                bracket(interval),
                limits::FORMULA_PARTS
            ))
            .with_help("use shorter intervals, or the `exponential` kind"),
        })?;
    }
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    Ok(cuts)
}

/// On a short interval any smooth generators come close to the constants, so they count as spanning
/// them only if they miss by less than 2^-`EXACT_BITS`. The fourth rung is the first to tell.
const EXACT_BITS: i64 = 600;

/// What the Wronski matrix at one point tells about a list of generators.
#[derive(Clone, Copy, PartialEq)]
pub enum Span {
    Dependent,
    LacksConstants,
    Sound,
}

/// Whether smooth generators are independent on `interval`, and span the constants.
pub fn span(expressions: &Arc<[Expression]>, interval: (f64, f64), frame: (f64, f64)) -> Span {
    let mut test = SpanTest { expressions, interval, frame };
    ladder::climb(&mut test, 0).unwrap_or(Span::Dependent)
}

struct SpanTest<'a> {
    expressions: &'a Arc<[Expression]>,
    interval: (f64, f64),
    frame: (f64, f64),
}

impl SpanTest<'_> {
    /// Expresses two functions in the generators, from their derivatives at a point that is
    /// nothing special: the constant 1, and one with arbitrary derivatives. Gives the second's
    /// coefficients, and how far the first is from 1 at another such point.
    fn probe<T: Real>(&self) -> Option<(Vec<T>, T)> {
        let order = self.expressions.len();
        let (left, length) =
            (T::from(self.interval.0), T::from(self.interval.1) - T::from(self.interval.0));
        let formulas = Formulas::new(self.expressions.clone(), self.frame, length.scaled(-1));
        let (mut rows, mut elsewhere) = (vec![T::ZERO; order * order], vec![T::ZERO; order]);
        formulas.derivatives(left + length * T::from(0.430_159_709_001_946_7), &mut rows);
        formulas.derivatives(left + length * T::from(0.887_438_833_123_346_4), &mut elsewhere);
        let mut system = Staircase::new();
        for (k, (row, (unknown, known))) in
            rows.chunks_exact(order).zip(system.block(order, 2, order)).enumerate()
        {
            unknown.copy_from_slice(row);
            known.copy_from_slice(&[T::from(f64::from(k == 0)), T::from((k as f64 + 1.0).sin())]);
        }
        system.eliminate()?;
        let miss = crate::real::dot(&system.solve(&[-T::ONE, T::ZERO]), &elsewhere) - T::ONE;
        Some((system.solve(&[T::ZERO, T::ONE]), miss))
    }
}

impl Attempt for SpanTest<'_> {
    type Output = Span;

    fn run<T: Real, W: Real>(&mut self) -> Option<Span> {
        let ((coefficients, miss), (witness, witness_miss)) =
            (self.probe::<T>()?, self.probe::<W>()?);
        if !coefficients.iter().zip(witness).all(|(&value, witness)| is_firm(value, witness)) {
            return None;
        }
        let is_constant = |e: &Expression| e.is_constant() && constant(&e.text).is_ok();
        if self.expressions.iter().any(is_constant) {
            return Some(Span::Sound);
        }
        let vanishes = miss.exponent() < -EXACT_BITS;
        if is_firm(miss, witness_miss) && !vanishes {
            return Some(Span::LacksConstants);
        }
        vanishes.then_some(Span::Sound).filter(|_| T::BITS > EXACT_BITS)
    }
}
