//! Cuts one interval into polynomial cells.
//!
//! A cell is a Taylor series about its centre, taken in the working precision and economised. One
//! that fails the [rule](super::rule) is halved. The first cuts are the section's landmarks, so
//! that no bump can hide between the points that the rule tests.

use smallvec::{SmallVec, smallvec};

use super::economize::LONGEST;
use super::request::Request;
use super::rule::{Candidate, LARGEST, NOISE, SMALL_TERM, TERMS, centre_and_zoom};
use crate::cells::cache::shape::{Shape, Strip};
use crate::error::Error;
use crate::limits;
use crate::real::decimal::bracket;
use crate::real::{DoubleDouble, Real, dot, largest};
use crate::space::sweep::Fault;
use crate::space::{ACCURATE, Piece};

/// The length of the series that a cell comes from. Empirical.
const SERIES: usize = 24;

/// A value or a zoom from 2^`TOP_EXPONENT` on is too near the largest double, 2^1024, to work with.
const TOP_EXPONENT: i64 = 1020;

/// One function on one interval: a constant, plus a combination of the generators.
struct Function<T> {
    /// Of the B-splines.
    weights: SmallVec<[f64; 8]>,
    constant: T,
    /// Scaled to give the derivative in x from the generators' derivative in u.
    coefficients: SmallVec<[T; 8]>,
    /// The largest weight. A derivative does not see a constant, so for one it is the largest step
    /// between two weights if that is less.
    weight_size: f64,
}

impl<T: Real> Function<T> {
    /// Algorithm 3 of the paper, on coefficients: s = c_0 + Σ (c_i - c_(i-1)) f_i.
    #[inline(always)]
    fn new(weights: SmallVec<[f64; 8]>, piece: &Piece<T>, derivative: usize, unit: T) -> Self {
        let mut coefficients: SmallVec<[T; 8]> = smallvec![T::ZERO; piece.order()];
        let mut largest_step = 0f64;
        for (&[before, after], transition) in weights.array_windows().zip(piece.transitions()) {
            if before == after {
                continue;
            }
            largest_step = largest_step.max((after - before).abs());
            let step = (T::from(after) - T::from(before)) * unit;
            for (sum, &term) in coefficients.iter_mut().zip(transition) {
                *sum = sum.plus_product(step, term);
            }
        }
        let largest_weight = largest(weights.iter().copied());
        let (constant, weight_size) = match derivative {
            0 => (weights[0], largest_weight),
            _ => (0.0, largest_weight.min(largest_step)),
        };
        Self { weights, constant: T::from(constant), coefficients, weight_size }
    }

    /// Its value where the B-splines have the values `basis`. What is left of a sum that cancels
    /// down to noise is taken for the zero that it stands for.
    #[inline(always)]
    fn weighted_sum(&self, basis: &[T]) -> T {
        let (mut sum, mut largest_term) = (T::ZERO, 0f64);
        for (&weight, &value) in self.weights.iter().zip(basis).filter(|term| *term.0 != 0.0) {
            sum = sum.plus_product(T::from(weight), value);
            largest_term = largest_term.max((weight * value.to_f64()).abs());
        }
        if sum.to_f64().abs() < NOISE * largest_term { T::ZERO } else { sum }
    }
}

/// The value of every function at a point.
struct Node<T> {
    x: f64,
    values: SmallVec<[T; 4]>,
    /// The size of the largest B-spline there, or of its derivative of order d, and h^-d at least.
    basis_size: f64,
}

pub struct Cutter<'a, T> {
    request: &'a Request<'a>,
    piece: &'a Piece<T>,
    functions: SmallVec<[Function<T>; 1]>,
    /// (du/dx)^d, which turns a derivative in u into one in x.
    unit: T,
    series_length: usize,
    /// The generators' derivatives at the centre of the cell being tried, one row for each order.
    rows: Vec<T>,
    strip: Strip,
}

impl<'a, T: Real> Cutter<'a, T> {
    #[inline(always)]
    pub fn new(request: &'a Request, interval: usize, piece: &'a Piece<T>) -> Result<Self, Fault> {
        let Request { space, derivative, shape, .. } = *request;
        let unit = piece.generators().inverse_radius.powi(derivative);
        if !unit.in_range() {
            return Err(Fault::Imprecise);
        }
        let mut functions = SmallVec::new();
        for function in 0..shape.width {
            let weight = |(k, index)| request.functions.weight(k, index, function);
            let weights = space.active(interval).enumerate().map(weight).collect();
            functions.push(Function::new(weights, piece, derivative, unit));
        }
        let series_length = match space.sections()[interval].is_polynomial() {
            true => piece.order().saturating_sub(derivative).max(1),
            false => SERIES,
        };
        let strip = Strip::default();
        Ok(Self { request, piece, functions, unit, series_length, rows: Vec::new(), strip })
    }

    #[inline(always)]
    pub fn cut(mut self, (left, right): (f64, f64), landmarks: &[f64]) -> Result<Strip, Fault> {
        // The cuts still to come, the nearest last.
        let mut cuts: SmallVec<[Node<T>; 4]> = SmallVec::new();
        let inner = landmarks.iter().rev().copied().filter(|&x| left < x && x < right);
        for x in [right].into_iter().chain(inner).chain([left]) {
            cuts.push(self.node(x)?);
        }
        while let (Some(start), Some(end)) = (cuts.pop(), cuts.last()) {
            if let Some(middle) = self.try_cell(&start, end)? {
                cuts.extend([middle, start]);
            }
            self.request.check_room(self.strip.edges.len() as f64, (left, right))?;
        }
        self.check_range(self.strip.numbers.iter().all(|value| value.is_finite()))?;
        Ok(self.strip)
    }

    /// Overflow may be the working type's. If that cannot overflow, the result is beyond a double.
    #[inline(always)]
    fn check_range(&self, is_in_range: bool) -> Result<(), Fault> {
        if is_in_range {
            return Ok(());
        }
        if T::IS_NARROW {
            return Err(Fault::Imprecise);
        }
        let bounds = bracket(self.piece.generators().interval);
        let error = Error::refused(format!("the values on {bounds} are too large for a double"));
        Err(Fault::Final(error.with_help("rescale x or the curve, or ask for a lower derivative")))
    }

    /// h^-d, since u runs over a length of 2.
    #[inline(always)]
    fn least_basis_size(&self) -> T {
        self.unit.scaled(-(self.request.derivative as i64))
    }

    /// Checks the solve's error where the generators have the values `row`.
    #[inline(always)]
    fn check_error(&self, row: &[T], basis_size: f64) -> Result<(), Fault> {
        self.check_range(basis_size < LARGEST)?;
        let size = basis_size.exponent().max(self.least_basis_size().exponent());
        let error = self.piece.error(row) + self.unit.exponent();
        if error <= size + ACCURATE { Ok(()) } else { Err(Fault::Imprecise) }
    }

    /// The functions at `x`, by way of the B-splines, so that clamped ends are exact.
    #[inline(always)]
    fn node(&self, x: f64) -> Result<Node<T>, Fault> {
        let row = self.piece.row(x, self.request.derivative);
        let error = self.piece.error(&row);
        let mut basis = self.piece.basis(x, self.request.derivative, &row);
        let mut basis_size = self.least_basis_size().to_f64();
        for value in &mut basis {
            *value = if value.exponent() < error { T::ZERO } else { *value * self.unit };
            basis_size = basis_size.max(value.to_f64().abs());
        }
        self.check_range(Real::top_exponent(&basis) < TOP_EXPONENT)?;
        self.check_error(&row, basis_size)?;
        let mut values = SmallVec::new();
        for function in &self.functions {
            values.push(function.weighted_sum(&basis));
        }
        Ok(Node { x, values, basis_size })
    }

    /// The functions at the centre of a cell, where it also takes the generators' derivatives. The
    /// B-splines are taken to be as large there as at the lower end, or as a function shows.
    #[inline(always)]
    fn centre_node(&mut self, x: f64, mut basis_size: f64) -> Result<Node<T>, Fault> {
        let (order, derivative) = (self.piece.order(), self.request.derivative);
        self.rows.clear();
        self.piece.generators().derivatives(x, derivative + self.series_length, &mut self.rows);
        let row = &self.rows[derivative * order..][..order];
        let mut values = SmallVec::new();
        for function in &self.functions {
            let value = function.constant + dot(&function.coefficients, row);
            self.check_range(value.is_finite())?;
            let size = value.to_f64().abs();
            basis_size = basis_size.max(size / function.weight_size);
            values.push(if size < NOISE * basis_size * function.weight_size {
                T::ZERO
            } else {
                value
            });
        }
        self.check_error(row, basis_size)?;
        Ok(Node { x, values, basis_size })
    }

    /// Adds a cell with the given end values and no coefficients yet, and gives where it lies.
    #[inline(always)]
    fn open_cell(&mut self, start: &Node<T>, end: &Node<T>, centre: f64, zoom: f64) -> usize {
        let (at, shape) = (self.strip.numbers.len(), self.request.shape);
        self.strip.numbers.resize(at + shape.len(), 0.0);
        let cell = &mut self.strip.numbers[at..];
        cell[..Shape::HEAD].copy_from_slice(&[centre, zoom]);
        for (function, (first, last)) in start.values.iter().zip(&end.values).enumerate() {
            cell[shape.start_value(function)] = first.to_f64();
            cell[shape.end_value(function)] = last.to_f64();
        }
        at
    }

    /// A cell that holds no double but its start, which is all that it must get right. For the
    /// sake of the integral it takes the mean of its two ends.
    fn push_narrowest(&mut self, start: &Node<T>, end: &Node<T>) {
        let at = self.open_cell(start, end, start.x, 1.0);
        for (function, (&from, &to)) in start.values.iter().zip(&end.values).enumerate() {
            self.strip.numbers[at + self.request.shape.coefficients(function)] =
                (from + to).scaled(-1).to_f64();
        }
        self.strip.edges.push((start.x, 0));
    }

    /// Adds the cell from `start` to `end` if it serves, and otherwise gives its centre.
    #[inline(always)]
    fn try_cell(&mut self, start: &Node<T>, end: &Node<T>) -> Result<Option<Node<T>>, Fault> {
        let (centre, zoom) = centre_and_zoom((start.x, end.x));
        if centre <= start.x || centre >= end.x {
            self.push_narrowest(start, end);
            return Ok(None);
        }
        self.check_range(zoom.exponent() < TOP_EXPONENT)?;
        let middle = self.centre_node(centre, start.basis_size.min(end.basis_size))?;

        let (at, shape) = (self.open_cell(start, end, centre, zoom), self.request.shape);
        let [from, to] =
            [start.x, end.x].map(|x| DoubleDouble::difference(x, centre).scaled(zoom.exponent()));
        let basis_size = middle.basis_size.max(start.basis_size).max(end.basis_size);
        let mut degree = 0;
        for (index, function) in self.functions.iter().enumerate() {
            let scale = (basis_size * function.weight_size).max(limits::SMALLEST_SCALE);
            let series = self.series(function, middle.values[index], zoom, scale)?;
            let candidate = Candidate {
                series: &series[..self.series_length],
                radius: to.to_f64().max(-from.to_f64()),
                ends: [(from, start.values[index].convert()), (to, end.values[index].convert())],
                scale,
            };
            let slots = &mut self.strip.numbers[at + shape.coefficients(index)..];
            match candidate
                .round(self.request.variation_limit(), &mut slots[..shape.terms.min(TERMS)])
            {
                Some(needed) => degree = degree.max(needed),
                None => {
                    self.strip.numbers.truncate(at);
                    return Ok(Some(middle));
                }
            }
        }
        self.strip.edges.push((start.x, degree as u8));
        Ok(None)
    }

    /// The Taylor series in s of a function that has `value` at the centre:
    /// a_k = (its k-th derivative in u) × (du/ds)^k / k!.
    #[inline(always)]
    fn series(
        &self,
        function: &Function<T>,
        value: T,
        zoom: f64,
        scale: f64,
    ) -> Result<[DoubleDouble; LONGEST], Fault> {
        let step = self.piece.generators().inverse_radius.scaled(-zoom.exponent());
        let inverse_factorials = &T::constants().inverse_factorials;
        let rows = self.rows.chunks_exact(self.piece.order()).skip(self.request.derivative);
        let mut series = [DoubleDouble::ZERO; LONGEST];
        series[0] = value.convert();
        let mut power = T::ONE;
        for (k, row) in rows.enumerate().skip(1) {
            power *= step;
            if T::IS_NARROW {
                // Doubles will do for a term whose parts are all small.
                let parts =
                    function.coefficients.iter().zip(row).map(|(c, g)| c.to_f64() * g.to_f64());
                let (sum, bound) =
                    parts.fold((0.0, 0.0), |(sum, bound), part| (sum + part, bound + part.abs()));
                let factor = power.to_f64() * inverse_factorials[k].to_f64();
                self.check_range(bound.is_finite() && factor > f64::MIN_POSITIVE)?;
                if bound * factor < SMALL_TERM * scale {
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
