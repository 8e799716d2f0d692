//! B-splines at given points, to more than double precision: a differential operator applied to
//! them, at points that need not be doubles.

use super::sweep::{Engine, Fault, Task, sweep};
use super::{Space, cox_de_boor};
use crate::error::Result;
use crate::real::{DoubleDouble, Real, ZERO_EXPONENT, fused};

/// A point of an interval, and the operator Σ `operator[k]` D^k that is wanted there.
#[derive(Clone, Copy)]
pub struct Probe<'a, T> {
    pub interval: usize,
    pub x: DoubleDouble,
    pub operator: &'a [T],
}

impl<T: Real> Probe<'_, T> {
    /// The orders of derivative that take part, each with its factor.
    #[inline(always)]
    fn terms(&self) -> impl Iterator<Item = (usize, T)> {
        self.operator.iter().copied().enumerate().filter(|term| !term.1.is_zero())
    }
}

/// The operator D^`order`.
pub fn derivative<T: Real>(order: usize) -> Vec<T> {
    (0..=order).map(|k| if k == order { T::ONE } else { T::ZERO }).collect()
}

/// The B-splines of a space, as the unknowns of a fit.
#[derive(Clone, Copy)]
pub struct Basis<'a> {
    pub space: &'a Space,
    /// Derivatives and integrals are per 2^`unit` of x, which keeps their powers within range.
    pub unit: i64,
    /// The bits to which the results must be right.
    pub bits: i64,
}

impl Basis<'_> {
    /// The first unknown whose B-spline is not zero on an interval.
    pub fn first_on(&self, interval: usize) -> usize {
        self.space.first_on(interval) - self.space.first_on(self.space.window().start)
    }

    pub fn order_on(&self, interval: usize) -> usize {
        self.space.sections()[interval].order()
    }

    /// For each probe in turn, a value for each B-spline on its interval. Intervals may not decrease.
    pub fn apply<T: Real>(&self, probes: &[Probe<T>]) -> Result<Vec<T>> {
        let mut values = Vec::with_capacity(probes.len() * self.space.max_order());
        if self.space.is_classical() {
            let mut recurrence = Recurrence::new(self.space.max_order());
            fused::<T, _>(
                #[inline(always)]
                || {
                    for probes in probes.chunk_by(|a, b| a.interval == b.interval) {
                        recurrence.move_to(self, probes[0].interval);
                        for probe in probes {
                            recurrence.append(probe, self.unit, &mut values);
                        }
                    }
                },
            );
        } else {
            let task =
                Probing { space: self.space, probes, unit: Some(self.unit), bits: self.bits };
            task.solve(self.bits, &mut |_, found| values.extend(found))?;
        }
        Ok(values)
    }
}

/// The knots around one interval, for the recurrence of Cox and de Boor.
struct Recurrence<T> {
    /// The nearest order - 1 knots on the left, and on the right, each from the interval outwards.
    knots: [Vec<T>; 2],
    /// The reciprocal of each knot span, in the order that the recurrence divides by them.
    inverse_spans: Vec<T>,
    /// The distances of x from those knots.
    distances: [Vec<T>; 2],
    values: Vec<T>,
}

impl<T: Real> Recurrence<T> {
    fn new(order: usize) -> Self {
        Self {
            knots: [vec![T::ZERO; order - 1], vec![T::ZERO; order - 1]],
            inverse_spans: vec![T::ZERO; order * (order - 1) / 2],
            distances: [vec![T::ZERO; order - 1], vec![T::ZERO; order - 1]],
            values: vec![T::ZERO; order],
        }
    }

    #[inline(always)]
    fn move_to(&mut self, basis: &Basis, interval: usize) {
        let (space, degree) = (basis.space, self.values.len() - 1);
        let (breakpoints, last) = (space.breakpoints(), space.sections().len());
        for (side, knots) in self.knots.iter_mut().enumerate() {
            // A clamped end has knots enough, so only a periodic space goes past one.
            let (end, other_end) = if side == 0 { (0, last) } else { (last, 0) };
            let (mut index, mut shift, mut count) = (interval + side, None, 0);
            while count < degree {
                let multiplicity = (degree as i32 - space.continuity_at(index)) as usize;
                let knot = T::from(breakpoints[index]);
                let knot = shift.map_or(knot, |shift| knot + shift).scaled(-basis.unit);
                knots[count..degree.min(count + multiplicity)].fill(knot);
                count += multiplicity;
                if index == end {
                    let period = T::from(breakpoints[end]) - breakpoints[other_end].into();
                    (index, shift) = (other_end, Some(shift.unwrap_or(T::ZERO) + period));
                }
                index = index + 2 * side - 1;
            }
        }
        let ([left, right], mut span) = (&self.knots, 0);
        for level in 1..=degree {
            for r in 0..level {
                self.inverse_spans[span] = (right[r] - left[level - 1 - r]).recip();
                span += 1;
            }
        }
    }

    #[inline(always)]
    fn append(&mut self, probe: &Probe<T>, unit: i64, sums: &mut Vec<T>) {
        let (order, start) = (self.values.len(), sums.len());
        let x = probe.x.convert::<T>().scaled(-unit);
        for (derivative, factor) in probe.terms().filter(|term| term.0 < order) {
            self.raise(x, derivative, factor);
            if sums.len() == start {
                sums.extend_from_slice(&self.values);
                continue;
            }
            for (sum, &value) in sums[start..].iter_mut().zip(&self.values) {
                *sum += value;
            }
        }
        sums.resize(start + order, T::ZERO);
    }

    /// Sets the values to `factor` times a derivative of the B-splines, by raising their degree from 0.
    #[inline(always)]
    fn raise(&mut self, x: T, derivative: usize, factor: T) {
        let ([left, right], [from_left, to_right]) = (&self.knots, &mut self.distances);
        // The steps for values come first, and then one for each order of derivative.
        let first_derived = self.values.len() - derivative;
        for k in 0..first_derived - 1 {
            (from_left[k], to_right[k]) = (x - left[k], right[k] - x);
        }
        self.values[0] = factor;
        for degree in 1..self.values.len() {
            let (spans, slope) =
                (&self.inverse_spans[degree * (degree - 1) / 2..], T::from(degree as f64));
            cox_de_boor::raise(
                &mut self.values[..=degree],
                T::ZERO,
                #[inline(always)]
                |r| match degree < first_derived {
                    true => [spans[r], to_right[r], from_left[degree - 1 - r]],
                    false => [spans[r], -slope, slope],
                },
            );
        }
    }
}

/// The same from the transition functions, for any space.
pub(super) struct Probing<'a, U> {
    pub space: &'a Space,
    pub probes: &'a [Probe<'a, U>],
    /// As in a [`Basis`]. With none, derivatives are in the local variable of each interval.
    pub unit: Option<i64>,
    pub bits: i64,
}

impl<U: Real> Probing<'_, U> {
    /// Hands `take` each interval and its values, solved with more than `above` bits. Gives the most
    /// bits that were used.
    pub fn solve(&self, above: i64, take: &mut (dyn FnMut(usize, Vec<U>) + Send)) -> Result<i64> {
        let mut intervals: Vec<usize> = self.probes.iter().map(|probe| probe.interval).collect();
        intervals.dedup();
        Ok(sweep(self, &intervals, above, take)?)
    }
}

impl<U: Real> Task for Probing<'_, U> {
    type Output = Vec<U>;

    fn space(&self) -> &Space {
        self.space
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> std::result::Result<Vec<U>, Fault> {
        let piece = engine.piece(interval)?;
        let (generators, order) = (piece.generators(), piece.order());
        let per_unit = self.unit.map_or(T::ONE, |unit| generators.inverse_radius.scaled(unit));
        // On a short interval among long ones, each derivative in the local variable is smaller by
        // the ratio of their lengths, and its error must be as well.
        let breakpoints = self.space().breakpoints();
        let support = breakpoints[(interval + order).min(breakpoints.len() - 1)]
            - breakpoints[(interval + 1).saturating_sub(order)];
        let shrinkage =
            self.unit.map_or(0, |_| generators.radius.exponent() + 1 - support.exponent());

        let probes = &self.probes[self.probes.partition_point(|probe| probe.interval < interval)..];
        let (mut values, mut wronskian, mut sums) = (Vec::new(), Vec::new(), Vec::new());
        for probe in probes.iter().take_while(|probe| probe.interval == interval) {
            wronskian.clear();
            generators.derivatives_at(probe.x.convert(), probe.operator.len(), &mut wronskian);
            // Only a double can be an end, where some values are exactly 0 or 1.
            let x = if probe.x.low() == 0.0 { probe.x.to_f64() } else { f64::NAN };
            sums.clear();
            sums.resize(order, T::ZERO);
            let (mut error, mut size) = (ZERO_EXPONENT, ZERO_EXPONENT);
            for (derivative, factor) in probe.terms() {
                let row = &wronskian[derivative * order..][..order];
                fused::<T, _>(
                    #[inline(always)]
                    || {
                        let factor = factor.convert::<T>() * per_unit.powi(derivative);
                        let basis = piece.basis(x, derivative, row);
                        let natural = T::top_exponent(&basis).max(derivative as i64 * shrinkage);
                        size = size.max(natural + factor.exponent());
                        error = error.max(piece.error(row) + factor.exponent());
                        for (sum, value) in sums.iter_mut().zip(basis) {
                            *sum = sum.plus_product(factor, value);
                        }
                    },
                );
            }
            if error > size - self.bits || size > T::RANGE {
                return Err(Fault::Imprecise);
            }
            // A value that cannot be told from zero must not pass for information on its B-spline.
            // The terms of a penalty cancel, and are better left as they are.
            let is_value = probe.operator.len() == 1 || self.unit.is_none();
            let rounded =
                |sum: &T| if is_value && sum.exponent() < error { U::ZERO } else { sum.convert() };
            values.extend(sums.iter().map(rounded));
        }
        Ok(values)
    }
}
