//! Turns the functions on one interval into polynomial cells.
//!
//! A cell is a Taylor series about its centre, taken in the working precision and economised. One
//! that fails the [rule](super::rule) is halved. Its errors are judged against a *scale*: the *size* of
//! the largest B-spline there, times the *bulk* of the function's coefficients.

use smallvec::{SmallVec, smallvec};

use super::economize::LONGEST;
use super::functions::Functions;
use super::rule::{LARGEST, NOISE, TERMS, VARIATION, round_series};
use super::strip::{Shape, Strip};
use crate::error::Error;
use crate::limits;
use crate::real::decimal::bracket;
use crate::real::{DoubleDouble, Real, dot};
use crate::space::sweep::Fault;
use crate::space::{ACCURATE, Piece, Space};

/// The length of the series that a cell comes from. Empirical.
const SERIES: usize = 24;

/// The cells that are wanted: those of one derivative of some functions.
pub struct Request<'a> {
    pub space: &'a Space,
    pub functions: &'a Functions,
    pub derivative: usize,
    pub shape: Shape,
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

/// The value of every function at a point.
struct Node<T> {
    x: f64,
    values: SmallVec<[T; 4]>,
    /// That of the largest B-spline there, or its derivative, and h^-d at least.
    size: f64,
}

/// Cuts one interval into cells.
pub struct Cutter<'a, T> {
    task: &'a Request<'a>,
    piece: &'a Piece<T>,
    functions: SmallVec<[Function<T>; 1]>,
    /// Turns a derivative in u into one in x.
    unit: T,
    /// h^-d.
    least_size: f64,
    series_length: usize,
    rows: Vec<T>,
    strip: Strip,
}

impl<'a, T: Real> Cutter<'a, T> {
    #[inline(always)]
    pub fn new(task: &'a Request, interval: usize, piece: &'a Piece<T>) -> Result<Self, Fault> {
        let (order, derivative) = (piece.order(), task.derivative);
        let unit = piece.generators().inverse_radius.powi(derivative);
        if !unit.in_range() {
            return Err(Fault::Imprecise);
        }
        let mut functions = SmallVec::new();
        for function in 0..task.shape.width {
            let weights = task.functions.weights(task.space, interval, function);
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
        let least_size = unit.scaled(-(derivative as i64)).to_f64();
        let strip = Strip { edges: SmallVec::new(), numbers: Vec::with_capacity(task.shape.len()) };
        Ok(Self {
            task,
            piece,
            functions,
            unit,
            least_size,
            series_length,
            rows: Vec::new(),
            strip,
        })
    }

    #[inline(always)]
    pub fn cut(mut self, (left, right): (f64, f64), landmarks: &[f64]) -> Result<Strip, Fault> {
        let mut ends: SmallVec<[Node<T>; 4]> = SmallVec::new();
        let inner = landmarks.iter().rev().copied().filter(|&x| left < x && x < right);
        for x in [right].into_iter().chain(inner).chain([left]) {
            ends.push(self.node(x)?);
        }
        while let Some(start) = ends.pop() {
            let Some(end) = ends.last() else { break };
            if let Some(middle) = self.try_cell(&start, end)? {
                ends.extend([middle, start]);
            }
            check_room(self.strip.numbers.len() as f64, (left, right))?;
        }
        self.in_range(self.strip.numbers.iter().all(|value| value.is_finite()))?;
        Ok(self.strip)
    }

    /// Overflow may be the working type's. If that cannot overflow, the result is beyond a double.
    #[inline(always)]
    fn in_range(&self, holds: bool) -> Result<(), Fault> {
        match holds {
            true => Ok(()),
            false if T::IS_NARROW => Err(Fault::Imprecise),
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
        self.in_range(size < LARGEST)?;
        let size = size.exponent().max(self.unit.exponent() - self.task.derivative as i64);
        if self.piece.error(row) + self.unit.exponent() <= size + ACCURATE {
            Ok(())
        } else {
            Err(Fault::Imprecise)
        }
    }

    /// The functions at `x`, by way of the B-splines, so that clamped ends are exact.
    #[inline(always)]
    fn node(&self, x: f64) -> Result<Node<T>, Fault> {
        let row = self.piece.row(x, self.task.derivative);
        let error = self.piece.error(&row);
        let mut basis = self.piece.basis(x, self.task.derivative, &row);
        let mut size = self.least_size;
        for value in &mut basis {
            *value = if value.exponent() < error { T::ZERO } else { *value * self.unit };
            size = size.max(value.to_f64().abs());
        }
        self.in_range(Real::top_exponent(&basis) < 1020)?;
        self.check_error(&row, size)?;
        let mut values = SmallVec::new();
        for function in &self.functions {
            let (mut sum, mut largest_term) = (T::ZERO, 0f64);
            for (&weight, &value) in
                function.weights.iter().zip(&basis).filter(|term| *term.0 != 0.0)
            {
                sum = sum.plus_product(T::from(weight), value);
                largest_term = largest_term.max((weight * value.to_f64()).abs());
            }
            values.push(if sum.to_f64().abs() < NOISE * largest_term { T::ZERO } else { sum });
        }
        Ok(Node { x, values, size })
    }

    /// Adds a cell with the given end values and no coefficients yet, and gives where it lies.
    #[inline(always)]
    fn open_cell(&mut self, start: &Node<T>, end: &Node<T>, centre: f64, zoom: f64) -> usize {
        let (at, shape) = (self.strip.numbers.len(), self.task.shape);
        self.strip.numbers.resize(at + shape.len(), 0.0);
        self.strip.numbers[at..at + Shape::HEAD].copy_from_slice(&[centre, zoom]);
        for (function, (first, last)) in start.values.iter().zip(&end.values).enumerate() {
            self.strip.numbers[at + shape.start_value(function)] = first.to_f64();
            self.strip.numbers[at + shape.end_value(function)] = last.to_f64();
        }
        at
    }

    /// A cell that holds no double but its start, which is all that it must get right. For the
    /// sake of the integral it takes the mean of its two ends.
    fn push_line(&mut self, start: &Node<T>, end: &Node<T>) {
        let at = self.open_cell(start, end, start.x, 1.0);
        for (function, (&from, &to)) in start.values.iter().zip(&end.values).enumerate() {
            self.strip.numbers[at + self.task.shape.coefficients(function)] =
                (from + to).scaled(-1).to_f64();
        }
        self.strip.edges.push((start.x, 0));
    }

    /// Adds the cell from `start` to `end` if it serves, and otherwise gives its centre.
    #[inline(always)]
    fn try_cell(&mut self, start: &Node<T>, end: &Node<T>) -> Result<Option<Node<T>>, Fault> {
        let centre = start.x + (end.x - start.x) / 2.0;
        if centre <= start.x || centre >= end.x {
            self.push_line(start, end);
            return Ok(None);
        }
        let (order, derivative) = (self.piece.order(), self.task.derivative);
        // The zoom is a power of two, so applying it rounds nothing.
        let radius = (centre - start.x).max(end.x - centre);
        let shift = radius.next_down().exponent() + 1;
        self.in_range(shift > -1020)?;
        self.rows.clear();
        self.piece.generators().derivatives(
            centre,
            derivative + self.series_length,
            &mut self.rows,
        );
        let row = &self.rows[derivative * order..][..order];

        let (mut values, mut size) = (SmallVec::<[T; 4]>::new(), start.size.min(end.size));
        for function in &self.functions {
            let value = function.constant + dot(&function.coefficients, row);
            self.in_range(value.is_finite())?;
            size = size.max(value.to_f64().abs() / function.bulk);
            values.push(if value.to_f64().abs() < NOISE * size * function.bulk {
                T::ZERO
            } else {
                value
            });
        }
        self.check_error(row, size)?;

        let at = self.open_cell(start, end, centre, 1f64.scaled(-shift));
        let variable = |x: f64| (DoubleDouble::from(x) - centre.into()).scaled(-shift);
        let mut degree = 0;
        for (index, &value) in values.iter().enumerate() {
            let scale = (size.max(start.size).max(end.size) * self.functions[index].bulk)
                .max(limits::SMALLEST_SCALE);
            let series = self.series(&self.functions[index], value, shift, scale)?;
            let ends = [
                (variable(start.x), start.values[index].convert()),
                (variable(end.x), end.values[index].convert()),
            ];
            let variation = if matches!(self.task.functions, Functions::Curve(_)) {
                VARIATION.1
            } else {
                VARIATION.0
            };
            let slots = &mut self.strip.numbers[at + self.task.shape.coefficients(index)..]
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
                    self.strip.numbers.truncate(at);
                    return Ok(Some(Node { x: centre, values, size }));
                }
            }
        }
        self.strip.edges.push((start.x, degree as u8));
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
            if T::IS_NARROW {
                // Doubles will do for a term whose parts are all far below the scale.
                let parts =
                    function.coefficients.iter().zip(row).map(|(c, g)| c.to_f64() * g.to_f64());
                let (sum, bound) =
                    parts.fold((0.0, 0.0), |(sum, bound), part| (sum + part, bound + part.abs()));
                let factor = power.to_f64() * inverse_factorials[k].to_f64();
                self.in_range(bound.is_finite() && factor > f64::MIN_POSITIVE)?;
                if bound * factor < scale / 256.0 {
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

/// Checks that the cells on one interval, with so many numbers, stay within the limit.
pub fn check_room(numbers: f64, bounds: (f64, f64)) -> Result<(), Fault> {
    if 8.0 * numbers <= limits::INTERVAL_TABLE_BYTES as f64 {
        return Ok(());
    }
    let message = format!(
        "the functions on {} swing too often to fit in {} MiB of polynomial cells",
        bracket(bounds),
        limits::INTERVAL_TABLE_BYTES >> 20
    );
    Err(Fault::Final(Error::refused(message).with_help("lower omega, or shorten the interval")))
}
