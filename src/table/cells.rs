//! Turns the functions on one interval into polynomial cells.
//!
//! A cell is a Taylor series about its centre, taken in the working precision and economised. One
//! rule decides whether it serves, and a cell that does not is halved. Relative to the functions'
//! scale, the series must meet the true values at both ends of the cell, must lose little when cut
//! to [`TERMS`] terms, and must vary so little that Horner's rule in doubles cannot go far wrong.

use smallvec::{SmallVec, smallvec};

use super::economize::{LONGEST, economize};
use super::{INTEGRAL, Shape};
use crate::decimal::bracket;
use crate::error::Error;
use crate::limits;
use crate::real::{DoubleDouble, Real, dot, fused};
use crate::space::sweep::{Engine, Fault, Task};
use crate::space::{ACCURATE, Piece, Space};
use crate::spline::Spline;

/// The most coefficients in a cell, and the length of the series that they come from. Empirical:
/// with these an interval with ωh up to 3 is usually one cell.
const TERMS: usize = 18;
const SERIES: usize = 24;

/// The error allowed to the end of the series, and again to economising.
const TRUNCATION: f64 = f64::EPSILON / 4.0;

/// The limit on V = Σ k |a_k|, for a B-spline and for a curve. Rounding the argument, the
/// coefficients and Horner's rule costs at most (1 + 4V) × 2^-53, even without fused operations.
const VARIATION: (f64, f64) = (1.25, 2.5);

/// Below this, relative to the scale, a number is the rounding error of a zero.
const NOISE: f64 = 1e-21;

/// The functions to tabulate.
#[derive(Clone, Debug)]
pub enum Functions {
    /// The B-splines that are not zero on an interval.
    Basis,
    /// The transition functions with the same numbers; the first is 1.
    Transitions,
    /// The coordinates of a spline.
    Curve(Spline),
}

/// The cells of one interval, and one more for the values at its right end.
pub struct Strip {
    /// The start and degree of each.
    pub edges: SmallVec<[(f64, u8); 3]>,
    pub cells: Vec<f64>,
}

pub struct Tabulation<'a> {
    space: &'a Space,
    functions: &'a Functions,
    derivative: usize,
    pub shape: Shape,
}

impl<'a> Tabulation<'a> {
    pub fn new(space: &'a Space, functions: &'a Functions, derivative: i32) -> Self {
        let width =
            if let Functions::Curve(spline) = functions { spline.width() } else { space.order() };
        let terms = if space.is_polynomial() { space.order().min(TERMS) } else { TERMS };
        let shape = Shape { width, terms: terms + usize::from(derivative == INTEGRAL) };
        Self { space, functions, derivative: derivative.max(0) as usize, shape }
    }

    /// The weight of each B-spline on the interval in one of the functions.
    fn weights(&self, interval: usize, function: usize) -> SmallVec<[f64; 8]> {
        let active = self.space.active(interval).enumerate();
        active
            .map(|(k, index)| match self.functions {
                Functions::Basis => f64::from(k == function),
                Functions::Transitions => f64::from(k >= function),
                Functions::Curve(spline) => spline.point(index)[function],
            })
            .collect()
    }
}

impl Task for Tabulation<'_> {
    type Output = Strip;

    fn space(&self) -> &Space {
        self.space
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> Result<Strip, Fault> {
        let piece = engine.piece(interval)?;
        let landmarks = self.space.sections()[interval]
            .landmarks(self.space.interval(interval))
            .map_err(Fault::Final)?;
        fused::<T, _>(
            #[inline(always)]
            || Cutter::new(self, interval, &piece)?.cut(self.space.clipped(interval), &landmarks),
        )
    }
}

/// One function on one interval: a constant, plus a combination of the generators.
struct Function<T> {
    weights: SmallVec<[f64; 8]>,
    constant: T,
    /// Scaled to give the derivative in x from the generators' derivative in u.
    coefficients: SmallVec<[T; 8]>,
    /// Its size, as a multiple of that of a B-spline.
    bulk: f64,
}

/// A point, and the value of every function there.
type Node<T> = (f64, SmallVec<[T; 4]>);

struct Cutter<'a, T> {
    task: &'a Tabulation<'a>,
    piece: &'a Piece<T>,
    functions: SmallVec<[Function<T>; 1]>,
    /// Turns a derivative in u into one in x.
    unit: T,
    /// The largest derivative of a B-spline that has been seen, and h^-d at least.
    size: f64,
    series_length: usize,
    rows: Vec<T>,
    strip: Strip,
}

impl<'a, T: Real> Cutter<'a, T> {
    #[inline(always)]
    fn new(task: &'a Tabulation, interval: usize, piece: &'a Piece<T>) -> Result<Self, Fault> {
        let (order, derivative) = (piece.order(), task.derivative);
        let unit = piece.generators().inverse_radius.powi(derivative);
        if !unit.in_range() {
            return Err(Fault::Imprecise);
        }
        let mut functions = SmallVec::new();
        for function in 0..task.shape.width {
            let weights = task.weights(interval, function);
            let mut coefficients: SmallVec<[T; 8]> = smallvec![T::ZERO; order];
            let mut largest_step = 0f64;
            for (pair, transition) in
                weights.windows(2).zip(piece.transitions()).filter(|(pair, _)| pair[0] != pair[1])
            {
                largest_step = largest_step.max((pair[1] - pair[0]).abs());
                let step = (T::from(pair[1]) - T::from(pair[0])) * unit;
                for (sum, &term) in coefficients.iter_mut().zip(transition) {
                    *sum = sum.plus_product(step, term);
                }
            }
            let largest = crate::real::largest(weights.iter().copied());
            let (constant, bulk) = if derivative == 0 {
                (weights[0], largest)
            } else {
                (0.0, largest.min(largest_step))
            };
            functions.push(Function { weights, constant: T::from(constant), coefficients, bulk });
        }
        let is_polynomial = task.space.sections()[interval].is_polynomial();
        let series_length =
            if is_polynomial { order.saturating_sub(derivative).max(1) } else { SERIES };
        let size = unit.scaled(-(derivative as i64)).to_f64();
        let strip =
            Strip { edges: SmallVec::new(), cells: Vec::with_capacity(2 * task.shape.len()) };
        Ok(Self { task, piece, functions, unit, size, series_length, rows: Vec::new(), strip })
    }

    #[inline(always)]
    fn cut(mut self, (left, right): (f64, f64), landmarks: &[f64]) -> Result<Strip, Fault> {
        let mut ends: SmallVec<[Node<T>; 4]> = SmallVec::new();
        let inner = landmarks.iter().rev().copied().filter(|&x| left < x && x < right);
        for x in [right].into_iter().chain(inner).chain([left]) {
            ends.push(self.node(x)?);
        }
        while let Some(start) = ends.pop() {
            let Some(end) = ends.last() else {
                self.push_line(&start, &start);
                break;
            };
            if let Some(middle) = self.try_cell(&start, end)? {
                ends.extend([middle, start]);
            }
            if self.strip.cells.len() * 8 > limits::INTERVAL_TABLE_BYTES {
                let message = format!(
                    "the functions on {} swing too often to fit in {} MiB of tables",
                    bracket((left, right)),
                    limits::INTERVAL_TABLE_BYTES >> 20
                );
                return Err(Fault::Final(
                    Error::refused(message).with_help("lower omega, or shorten the interval"),
                ));
            }
        }
        self.in_range(self.strip.cells.iter().all(|value| value.is_finite()))?;
        Ok(self.strip)
    }

    /// Overflow may be the working type's. If that cannot overflow, the result is beyond a double.
    #[inline(always)]
    fn in_range(&self, holds: bool) -> Result<(), Fault> {
        match holds {
            true => Ok(()),
            false if T::RANGE == f64::RANGE => Err(Fault::Imprecise),
            false => {
                let message = format!(
                    "the values on {} are too large for a double",
                    bracket(self.piece.generators().interval)
                );
                Err(Fault::Final(
                    Error::refused(message)
                        .with_help("rescale x or the curve, or ask for a lower derivative"),
                ))
            }
        }
    }

    /// Checks the solve's error where the generators have the values `row`.
    #[inline(always)]
    fn check_error(&self, row: &[T], size: f64) -> Result<(), Fault> {
        self.in_range(size < f64::MAX / 64.0)?;
        let size = size.exponent().max(self.unit.exponent() - self.task.derivative as i64);
        if self.piece.error(row) + self.unit.exponent() <= size + ACCURATE {
            Ok(())
        } else {
            Err(Fault::Imprecise)
        }
    }

    /// The functions at `x`, by way of the B-splines, so that clamped ends are exact.
    #[inline(always)]
    fn node(&mut self, x: f64) -> Result<Node<T>, Fault> {
        let row = self.piece.row(x, self.task.derivative);
        let error = self.piece.error(&row);
        let mut basis = self.piece.basis(x, self.task.derivative, &row);
        for value in &mut basis {
            *value = if value.exponent() < error { T::ZERO } else { *value * self.unit };
            self.size = self.size.max(value.to_f64().abs());
        }
        self.in_range(Real::top_exponent(&basis) < 1020)?;
        self.check_error(&row, self.size)?;
        let mut values = SmallVec::new();
        for function in &self.functions {
            let (mut sum, mut size) = (T::ZERO, 0f64);
            for (&weight, &value) in
                function.weights.iter().zip(&basis).filter(|term| *term.0 != 0.0)
            {
                sum = sum.plus_product(T::from(weight), value);
                size = size.max((weight * value.to_f64()).abs());
            }
            values.push(if sum.to_f64().abs() < NOISE * size { T::ZERO } else { sum });
        }
        Ok((x, values))
    }

    /// Adds a cell with the given start values and no coefficients yet, and gives where it lies.
    #[inline(always)]
    fn open_cell(&mut self, start: &Node<T>, centre: f64, scale: f64) -> usize {
        let (at, shape) = (self.strip.cells.len(), self.task.shape);
        self.strip.cells.resize(at + shape.len(), 0.0);
        self.strip.cells[at..at + Shape::HEAD].copy_from_slice(&[centre, scale]);
        for (function, value) in start.1.iter().enumerate() {
            self.strip.cells[at + shape.function(function)] = value.to_f64();
        }
        at
    }

    /// A cell that holds no double but its start, which is all that it must get right. For the
    /// sake of the integral it takes the mean of its two ends.
    fn push_line(&mut self, start: &Node<T>, end: &Node<T>) {
        let at = self.open_cell(start, start.0, 1.0);
        for (function, (&from, &to)) in start.1.iter().zip(&end.1).enumerate() {
            self.strip.cells[at + self.task.shape.function(function) + 1] =
                (from + to).scaled(-1).to_f64();
        }
        self.strip.edges.push((start.0, 0));
    }

    /// Adds the cell from `start` to `end` if it serves, and otherwise gives its centre.
    #[inline(always)]
    fn try_cell(&mut self, start: &Node<T>, end: &Node<T>) -> Result<Option<Node<T>>, Fault> {
        let centre = start.0 + (end.0 - start.0) / 2.0;
        if centre <= start.0 || centre >= end.0 {
            self.push_line(start, end);
            return Ok(None);
        }
        let (order, derivative) = (self.piece.order(), self.task.derivative);
        // The scale is a power of two, so applying it rounds nothing.
        let radius = (centre - start.0).max(end.0 - centre);
        let shift = radius.next_down().exponent() + 1;
        self.in_range(shift > -1020)?;
        self.rows.clear();
        self.piece.generators().derivatives(
            centre,
            derivative + self.series_length,
            &mut self.rows,
        );
        let row = &self.rows[derivative * order..][..order];

        let (mut values, mut size) = (SmallVec::<[T; 4]>::new(), self.size);
        for function in &self.functions {
            let value = function.constant + dot(&function.coefficients, row);
            self.in_range(value.is_finite())?;
            size = size.max(value.to_f64().abs() / function.bulk);
            values.push(if value.to_f64().abs() < NOISE * self.size * function.bulk {
                T::ZERO
            } else {
                value
            });
        }
        self.check_error(row, size)?;

        let at = self.open_cell(start, centre, 1f64.scaled(-shift));
        let variable = |x: f64| (DoubleDouble::from(x) - centre.into()).scaled(-shift);
        let mut degree = 0;
        for (index, &value) in values.iter().enumerate() {
            let scale = (size * self.functions[index].bulk).max(limits::SMALLEST_SCALE);
            let series = self.series(&self.functions[index], value, shift, scale)?;
            let ends = [
                (variable(start.0), start.1[index].convert()),
                (variable(end.0), end.1[index].convert()),
            ];
            let variation = if matches!(self.task.functions, Functions::Curve(_)) {
                VARIATION.1
            } else {
                VARIATION.0
            };
            let slots = &mut self.strip.cells[at + self.task.shape.function(index) + 1..]
                [..self.task.shape.terms.min(TERMS)];
            match round_series(
                &series[..self.series_length],
                radius.scaled(-shift),
                ends,
                scale,
                variation,
                slots,
            ) {
                Some(needed) => degree = degree.max(needed),
                None => {
                    self.strip.cells.truncate(at);
                    return Ok(Some((centre, values)));
                }
            }
        }
        self.strip.edges.push((start.0, degree as u8));
        Ok(None)
    }

    /// The Taylor series of a function, in steps of 2^`shift` from where `self.rows` were taken.
    #[inline(always)]
    fn series(
        &self,
        function: &Function<T>,
        value: T,
        shift: i64,
        scale: f64,
    ) -> Result<[DoubleDouble; LONGEST], Fault> {
        let order = self.piece.order();
        let step = self.piece.generators().inverse_radius.scaled(shift);
        let inverse_factorials = &T::constants().inverse_factorials;
        let mut series = [DoubleDouble::ZERO; LONGEST];
        series[0] = value.convert();
        let mut power = T::ONE;
        for (k, row) in self.rows.chunks_exact(order).skip(self.task.derivative).enumerate().skip(1)
        {
            power *= step;
            if T::RANGE == f64::RANGE {
                // Doubles will do for a term whose parts are all far below the scale.
                let parts =
                    function.coefficients.iter().zip(row).map(|(c, g)| c.to_f64() * g.to_f64());
                let (sum, bulk) =
                    parts.fold((0.0, 0.0), |(sum, bulk), part| (sum + part, bulk + part.abs()));
                let factor = power.to_f64() * inverse_factorials[k].to_f64();
                self.in_range(bulk.is_finite() && factor > f64::MIN_POSITIVE)?;
                if bulk * factor < scale / 256.0 {
                    series[k] = (sum * factor).into();
                    continue;
                }
            }
            series[k] =
                (dot(&function.coefficients, row) * power * inverse_factorials[k]).convert();
        }
        Ok(series)
    }
}

/// Applies the rule to one series on [-`radius`, `radius`], given the true values at its `ends`.
/// If it passes, writes the coefficients to `slots` and gives the degree.
#[inline(always)]
fn round_series(
    series: &[DoubleDouble],
    radius: f64,
    ends: [(DoubleDouble, DoubleDouble); 2],
    scale: f64,
    variation_limit: f64,
    slots: &mut [f64],
) -> Option<usize> {
    let (mut powers, mut terms) = ([0.0; LONGEST], [0.0; LONGEST]);
    let (mut power, mut variation) = (1.0, 0.0);
    for (k, term) in series.iter().enumerate() {
        (powers[k], terms[k]) = (power, term.to_f64() * power);
        variation += k as f64 * terms[k].abs();
        power *= radius;
    }
    if variation > variation_limit * scale || !variation.is_finite() {
        return None;
    }
    let (degree, corrections) = economize(&terms[..series.len()], TRUNCATION * scale);
    if degree >= slots.len() {
        return None;
    }
    let small = terms.iter().rposition(|term| term.abs() > scale / 256.0).map_or(1, |k| k + 1);
    for (s, value) in ends {
        let tail =
            series[small..].iter().rev().fold(0.0, |sum, term| sum * s.to_f64() + term.to_f64());
        let sum = series[..small]
            .iter()
            .rev()
            .fold(DoubleDouble::from(tail), |sum, term| term.plus_product(sum, s));
        if (sum - value).to_f64().abs() > TRUNCATION * scale {
            return None;
        }
    }
    for (k, slot) in slots[..=degree].iter_mut().enumerate() {
        let value = series[k].nudged(corrections[k] / powers[k]);
        *slot = if value.abs() < NOISE * scale { 0.0 } else { value };
    }
    Some(degree)
}
