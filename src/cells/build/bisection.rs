//! Cuts one interval into polynomial cells.
//!
//! A cell is a Taylor series about its centre, taken in the working precision and economised. One
//! that fails the [rule](super::rule) is halved. The first cuts are the section's landmarks, so
//! that no bump can hide between the points that the rule tests.

use smallvec::SmallVec;

use super::Request;
use super::economize::LONGEST;
use super::rule::{Candidate, LARGEST, NOISE, SMALL_TERM, TERMS, centre_and_zoom};
use crate::cells::cache::shape::{Shape, Strip};
use crate::cells::taylor::{Combination, Taylor};
use crate::error::Error;
use crate::limits;
use crate::real::decimal::bracket;
use crate::real::{DoubleDouble, Real, largest};
use crate::space::sweep::Fault;
use crate::space::{ACCURATE, Piece};

/// The length of the series that a cell comes from. Empirical.
const SERIES: usize = 24;

/// A value or a zoom from 2^`TOP_EXPONENT` on is too near the largest double, 2^1024, to work with.
const TOP_EXPONENT: i64 = 1020;

/// One function on one interval.
struct Function<T> {
    /// Of the B-splines.
    weights: SmallVec<[f64; 8]>,
    combination: Combination<T>,
    /// The largest weight. A derivative does not see a constant, so for one it is the largest step
    /// between two weights if that is less.
    weight_size: f64,
}

impl<T: Real> Function<T> {
    fn new(weights: SmallVec<[f64; 8]>, piece: &Piece<T>, derivative: usize, unit: T) -> Self {
        let mut weight_size = largest(weights.iter().copied());
        if derivative > 0 {
            weight_size = weight_size.min(largest(weights.array_windows().map(|[a, b]| b - a)));
        }
        let combination = Combination::new(piece, &weights, derivative, unit);
        Self { weights, combination, weight_size }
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
    strip: Strip,
}

impl<'a, T: Real> Cutter<'a, T> {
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
        let series_length = match space.is_polynomial_on(interval) {
            true => piece.order().saturating_sub(derivative).max(1),
            false => SERIES,
        };
        Ok(Self { request, piece, functions, unit, series_length, strip: Strip::default() })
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
        match is_in_range {
            true => Ok(()),
            false if T::IS_NARROW => Err(Fault::Imprecise),
            false => Err(too_large(self.piece.generators().interval)),
        }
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

    /// The functions at the centre `x` of a cell. The B-splines are taken to be as large there as
    /// at the lower end, or as a function shows.
    #[inline(always)]
    fn centre_node(&self, x: f64, row: &[T], mut basis_size: f64) -> Result<Node<T>, Fault> {
        let mut values = SmallVec::new();
        for function in &self.functions {
            let value = function.combination.at(row);
            self.check_range(value.is_finite())?;
            let size = value.to_f64().abs();
            basis_size = basis_size.max(size / function.weight_size);
            let is_noise = size < NOISE * basis_size * function.weight_size;
            values.push(if is_noise { T::ZERO } else { value });
        }
        self.check_error(row, basis_size)?;
        Ok(Node { x, values, basis_size })
    }

    /// Adds a cell with the given end values and no coefficients yet, and gives where it lies.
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

    /// Adds the cell from `start` to `end` if it passes the rule, and otherwise gives its centre.
    #[inline(always)]
    fn try_cell(&mut self, start: &Node<T>, end: &Node<T>) -> Result<Option<Node<T>>, Fault> {
        let (centre, zoom) = centre_and_zoom((start.x, end.x));
        if centre <= start.x || centre >= end.x {
            self.push_narrowest(start, end);
            return Ok(None);
        }
        self.check_range(zoom.exponent() < TOP_EXPONENT)?;
        let (generators, derivative) = (self.piece.generators(), self.request.derivative);
        let step = generators.inverse_radius.scaled(-zoom.exponent());
        let taylor = Taylor::new(generators, derivative, self.series_length, centre.into(), step);
        let middle =
            self.centre_node(centre, taylor.row(0), start.basis_size.min(end.basis_size))?;

        let (at, shape) = (self.open_cell(start, end, centre, zoom), self.request.shape);
        let [from, to] =
            [start.x, end.x].map(|x| DoubleDouble::difference(x, centre).scaled(zoom.exponent()));
        let basis_size = middle.basis_size.max(start.basis_size).max(end.basis_size);
        let mut degree = 0;
        for (index, function) in self.functions.iter().enumerate() {
            let scale = (basis_size * function.weight_size).max(limits::SMALLEST_SCALE);
            let series =
                self.series(&taylor, &function.combination, middle.values[index], scale)?;
            let candidate = Candidate {
                series: &series[..self.series_length],
                radius: to.to_f64().max(-from.to_f64()),
                ends: [(from, start.values[index].convert()), (to, end.values[index].convert())],
                scale,
            };
            let slots = &mut self.strip.numbers[at + shape.coefficients(index)..];
            let slots = &mut slots[..shape.terms.min(TERMS)];
            let Some(needed) = candidate.round(self.request.variation_limit(), slots) else {
                self.strip.numbers.truncate(at);
                return Ok(Some(middle));
            };
            degree = degree.max(needed);
        }
        self.strip.edges.push((start.x, degree as u8));
        Ok(None)
    }

    /// The Taylor series in s of a function that has `value` at the centre.
    #[inline(always)]
    fn series(
        &self,
        taylor: &Taylor<T>,
        function: &Combination<T>,
        value: T,
        scale: f64,
    ) -> Result<[DoubleDouble; LONGEST], Fault> {
        let inverse_factorials = &T::constants().inverse_factorials;
        let mut series = [DoubleDouble::ZERO; LONGEST];
        series[0] = value.convert();
        for (k, term) in series.iter_mut().enumerate().take(self.series_length).skip(1) {
            if T::IS_NARROW {
                // Doubles will do for a term whose parts are all small.
                let pairs = function.coefficients.iter().zip(taylor.row(k));
                let parts = pairs.map(|(c, g)| c.to_f64() * g.to_f64());
                let (sum, bound) =
                    parts.fold((0.0, 0.0), |(sum, bound), part| (sum + part, bound + part.abs()));
                let factor = taylor.powers[k].to_f64() * inverse_factorials[k].to_f64();
                self.check_range(bound.is_finite() && factor > f64::MIN_POSITIVE)?;
                if bound * factor < SMALL_TERM * scale {
                    *term = (sum * factor).into();
                    continue;
                }
            }
            *term = taylor.term(function, k).convert();
        }
        Ok(series)
    }
}

#[cold]
fn too_large(interval: (f64, f64)) -> Fault {
    let message = format!("the values on {} are too large for a double", bracket(interval));
    let help = "rescale x or the curve, or ask for a lower derivative";
    Fault::Final(Error::refused(message).with_help(help))
}
