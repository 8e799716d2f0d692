//! The end piece of a spline, carried on beyond the domain.
//!
//! Cells hold only inside their interval, and so do the series of exponential generators. So for each
//! point those are made anew for the stretch from the end to it, and the piece is written in them from
//! its derivatives at the end.

use super::Evaluator;
use crate::cells::functions::INTEGRAL;
use crate::error::{At, Error, Result};
use crate::real::{Real, ZERO_EXPONENT, dot, ladder};
use crate::section::{Addition, Generators, Section};
use crate::space::extraction::solve_square;
use crate::space::sweep::{Engine, Fault, Task, sweep};
use crate::space::{ACCURATE, Piece, Space};

/// The task of finding the values at some points that are all beyond one end.
struct Extension<'a> {
    evaluator: &'a Evaluator,
    end: f64,
    /// That of the end piece, or for its integral one with a power more.
    section: Section,
    points: Vec<f64>,
}

impl Extension<'_> {
    /// The derivative of each B-spline of the piece at `x`, or its integral from the end.
    fn basis<T: Real>(&self, piece: &Piece<T>, x: f64) -> Option<Vec<T>> {
        let (own, derivative) = (piece.generators(), self.evaluator.derivative.max(0) as usize);
        if self.section.roots().is_none() {
            let unit = own.inverse_radius.powi(derivative);
            return Some(piece.basis_at(x, derivative).iter().map(|&value| value * unit).collect());
        }
        let far = Generators::<T>::new(&self.section, (x.min(self.end), x.max(self.end)));
        let (order, mut at_end, mut at_x) = (far.order, Vec::new(), Vec::new());
        far.derivatives(self.end, order, &mut at_end);
        far.derivatives(x, derivative + 1, &mut at_x);

        // An integral is 0 at the end, and its derivative k is derivative k - 1 of the piece.
        let (shift, ratio) = (order - piece.order(), far.radius * own.inverse_radius);
        let (coefficients, _) = solve_square(order, piece.order(), &|k, unknown, known| {
            unknown.copy_from_slice(&at_end[k * order..][..order]);
            let Some(k) = k.checked_sub(shift) else { return Some(()) };
            let scale = Some(ratio.powi(k) * far.radius.powi(shift)).filter(|it| it.in_range())?;
            let values = piece.basis_at(self.end, k);
            known.iter_mut().zip(values).for_each(|(entry, value)| *entry = value * scale);
            Some(())
        })?;
        let (row, unit) = (&at_x[derivative * order..], far.inverse_radius.powi(derivative));
        Some(coefficients.chunks_exact(order).map(|it| dot(it, row) * unit).collect())
    }
}

impl Task for Extension<'_> {
    type Output = Vec<f64>;

    fn space(&self) -> &Space {
        &self.evaluator.space
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> std::result::Result<Vec<f64>, Fault> {
        let (Evaluator { space, functions, .. }, mut values) = (self.evaluator, Vec::new());
        let (piece, witness) = engine.pair(interval)?;
        for &x in &self.points {
            let both = self.basis(&piece, x).zip(self.basis(&witness, x));
            let (basis, rough) = both.ok_or(Fault::Imprecise)?;
            if T::BITS == ladder::TOP_BITS && !basis.iter().all(|value| value.is_finite()) {
                let message = format!("the end piece has no value at {}", At(x));
                return Err(Fault::Final(
                    Error::refused(message).with_help("stay nearer to the domain"),
                ));
            }
            let size = T::top_exponent(&basis);
            let doubt =
                basis.iter().zip(rough).map(|(&value, rough)| ladder::disagreement(value, rough));
            let doubt = doubt.fold(ZERO_EXPONENT, i64::max);
            let is_sure = doubt <= size + ladder::WITNESS_ERROR
                && ladder::working_error::<T, W>(doubt) <= size + ACCURATE;
            if size > T::RANGE || !(is_sure || doubt <= ZERO_EXPONENT) {
                return Err(Fault::Imprecise);
            }
            values.extend((0..functions.width(space)).map(|function| {
                let weights = space
                    .active(interval)
                    .enumerate()
                    .map(|(k, index)| functions.weight(k, index, function).into());
                dot(&weights.collect::<Vec<T>>(), &basis).to_f64()
            }));
        }
        Ok(values)
    }
}

impl Evaluator {
    /// Mends the rows of the `points` that lie beyond an end, whose `values` are so far those at it.
    pub(super) fn extend_pieces(&self, points: &[f64], values: &mut [f64]) -> Result<()> {
        let (space, width, (start, end)) = (&self.space, self.width(), self.space.domain());
        for (end, interval, side) in
            [(start, space.window().start, -1.0), (end, space.window().end - 1, 1.0)]
        {
            let is_beyond = |x: &f64| side * (x - end) > 0.0 && !space.is_at_an_end(*x);
            let beyond: Vec<f64> = points.iter().copied().filter(is_beyond).collect();
            if beyond.is_empty() {
                continue;
            }
            let (mut section, is_integral) =
                (space.sections()[interval].clone(), self.derivative == INTEGRAL);
            if is_integral && section.roots().is_none() {
                return Err(Error::refused(
                    "the integral of a rational or custom piece is not known beyond its interval",
                )
                .with_help("use <<outside linear>>"));
            } else if is_integral {
                section = section.enlarged(Addition::Power, space.interval(interval))?;
            }
            let mut found = Vec::new();
            sweep(
                &Extension { evaluator: self, end, section, points: beyond },
                &[interval],
                0,
                |_, all| found = all,
            )?;
            let rows =
                points.iter().zip(values.chunks_exact_mut(width)).filter(|row| is_beyond(row.0));
            for ((&x, row), found) in rows.zip(found.chunks_exact(width)) {
                row.iter_mut().zip(found).for_each(|(value, found)| {
                    *value = found + if is_integral { *value } else { 0.0 }
                });
                super::blocks::check_finite(x, row)?;
            }
        }
        Ok(())
    }
}
