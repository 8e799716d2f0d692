//! Evaluation at many points, with tables made for the intervals that the points fall in.

use std::fmt;

use pulp::Arch;

use super::kernel::Kernel;
use super::outside::{self, Outside};
use super::{Functions, INTEGRAL, Table, demand};
use crate::error::{Error, Result};
use crate::limits;
use crate::real::decimal::Shortest;
use crate::space::Space;
use crate::spline::Spline;

/// Points at a time, so that each pass over their values finds them in the cache.
const BLOCK: usize = 1024;

/// Which piece gives the value at a breakpoint.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// The piece to the right, but at the right end of the domain the piece to the left.
    #[default]
    Inward,
    /// The piece to the left, if there is one; in a periodic space there always is.
    Left,
    /// The piece to the right, if there is one; in a periodic space there always is.
    Right,
}

/// Evaluates a spline, or the B-splines of a space, at any number of points.
///
/// It tabulates an interval when a point first falls in it, on all cores. The points themselves
/// are evaluated on the calling thread, fastest when they are sorted. A value depends only on its
/// own point.
///
/// ```
/// use chebspline::{Kind, Section, Space, Spline};
///
/// let space = Space::new(vec![3.0, 7.0], Section::new(Kind::Polynomial, 3)?)?;
/// let spline = Spline::scalar(space, vec![1.0, 2.0, 4.0])?;
/// assert_eq!(spline.evaluator().values(&[3.0, 5.0, 7.0])?, [1.0, 2.25, 4.0]);
/// assert_eq!(spline.evaluator().derivative(1).values(&[3.0])?, [0.5]);
/// # Ok::<(), chebspline::Error>(())
/// ```
#[must_use]
pub struct Evaluator {
    space: Space,
    functions: Functions,
    derivative: i32,
    side: Side,
    outside: Outside,
    instructions: Arch,
    table: Option<Table>,
    /// The intervals tabulated so far, with repeats.
    spent: usize,
    has_tried_all: bool,
    /// At each end, the derivatives above this one that a tangent line has, once they are needed.
    tangents: [Option<Vec<Vec<f64>>>; 2],
}

impl Spline {
    /// Evaluates the spline: each point gives a row of its coordinates.
    pub fn evaluator(&self) -> Evaluator {
        Evaluator::new(self.space(), Functions::Curve(self.clone()))
    }

    /// Evaluates the integral from the left end of the domain.
    pub fn integrator(&self) -> Evaluator {
        self.evaluator().of_order(INTEGRAL)
    }
}

impl Space {
    /// Evaluates the B-splines: each point gives a row of those that are not zero on its interval,
    /// padded with zeros to the largest order. [`Evaluator::evaluate_sparse`] tells which they are.
    pub fn evaluator(&self) -> Evaluator {
        Evaluator::new(self, Functions::Basis)
    }

    /// The same for the transition functions: entry k of a row is the sum of the B-splines of that
    /// row from entry k on.
    pub fn transition_evaluator(&self) -> Evaluator {
        Evaluator::new(self, Functions::Transitions)
    }
}

impl fmt::Debug for Evaluator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Evaluator");
        fields.field("derivative", &self.derivative).field("side", &self.side);
        fields.field("outside", &self.outside).finish_non_exhaustive()
    }
}

impl Evaluator {
    pub(crate) fn new(space: &Space, functions: Functions) -> Self {
        let (side, outside, instructions) = (Side::default(), Outside::default(), Arch::new());
        Self {
            space: space.clone(),
            functions,
            derivative: 0,
            side,
            outside,
            instructions,
            table: None,
            spent: 0,
            has_tried_all: false,
            tangents: [None, None],
        }
    }

    /// The same functions and settings for another order of derivative, with no tables yet.
    fn of_order(&self, derivative: i32) -> Self {
        let Self { side, outside, instructions, .. } = *self;
        Self {
            derivative,
            side,
            outside,
            instructions,
            ..Self::new(&self.space, self.functions.clone())
        }
    }

    /// Evaluates this derivative of what it did so far.
    pub fn derivative(self, order: usize) -> Self {
        self.of_order(self.derivative.saturating_add(order.min(i32::MAX as usize) as i32))
    }

    /// Sets the piece that is used at a breakpoint.
    pub fn side(self, side: Side) -> Self {
        Self { side, ..self.of_order(self.derivative) }
    }

    /// Sets what a point outside the domain gets.
    pub fn outside(self, outside: Outside) -> Self {
        Self { outside, ..self }
    }

    /// Uses no vector instructions. The promise still holds, but last digits may differ.
    pub fn portable(self) -> Self {
        Self { instructions: Arch::Scalar, ..self }
    }

    /// The number of values for each point.
    pub fn width(&self) -> usize {
        self.functions.width(&self.space)
    }

    /// A row of values for each point.
    pub fn values(&mut self, points: &[f64]) -> Result<Vec<f64>> {
        self.prepare(points)?;
        let mut values = Vec::with_capacity(points.len() * self.width());
        for points in points.chunks(BLOCK) {
            let start = values.len();
            values.resize(start + points.len() * self.width(), 0.0);
            self.fill(points, &mut values[start..], &mut [])?;
        }
        Ok(values)
    }

    /// Checks that a slice has room for `each` entries for each point.
    fn check_room(points: &[f64], each: usize, room: usize) -> Result<()> {
        if room == points.len() * each {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "{} points need room for {} entries, not {room}",
            points.len(),
            points.len() * each
        )))
    }

    /// Fills `values` with a row for each point.
    pub fn evaluate(&mut self, points: &[f64], values: &mut [f64]) -> Result<()> {
        Self::check_room(points, self.width(), values.len())?;
        self.prepare(points)?;
        points
            .chunks(BLOCK)
            .zip(values.chunks_mut(BLOCK * self.width()))
            .try_for_each(|(points, values)| self.fill(points, values, &mut []))
    }

    /// As [`Self::evaluate`], and sets `first` to the number of the first B-spline that is not
    /// zero on the interval of each point. In a periodic space the numbers after it wrap.
    pub fn evaluate_sparse(
        &mut self,
        points: &[f64],
        first: &mut [usize],
        values: &mut [f64],
    ) -> Result<()> {
        Self::check_room(points, 1, first.len()).and(Self::check_room(
            points,
            self.width(),
            values.len(),
        ))?;
        self.prepare(points)?;
        for ((points, first), values) in points
            .chunks(BLOCK)
            .zip(first.chunks_mut(BLOCK))
            .zip(values.chunks_mut(BLOCK * self.width()))
        {
            self.fill(points, values, first)?;
            self.space.replace_by_first(first);
        }
        Ok(())
    }

    /// The intervals that the values at `points` depend on, in increasing order.
    pub(crate) fn needs(&self, points: &[f64]) -> Result<Vec<usize>> {
        let (mut intervals, window) = (
            demand::intervals_of(&self.space, points, self.side, self.outside)?,
            self.space.window(),
        );
        if self.derivative != INTEGRAL {
            return Ok(intervals);
        }
        let last = if self.space.is_periodic() { Some(window.end - 1) } else { intervals.pop() };
        Ok((window.start..last.map_or(0, |last| last + 1)).collect())
    }

    /// Makes the tables that [`Self::fill`] needs for `points`.
    pub(crate) fn prepare(&mut self, points: &[f64]) -> Result<()> {
        if self.derivative > limits::DERIVATIVE as i32 {
            return Err(Error::invalid(format!(
                "the highest derivative is {}, not {}",
                limits::DERIVATIVE,
                self.derivative
            )));
        }
        self.prepare_tangents(points)?;
        if self.table.as_ref().is_some_and(|table| table.surely_covers(&self.space, points)) {
            return Ok(());
        }
        let needed = self.needs(points)?;
        let covered = self.table.as_ref().map_or(&[][..], |table| &table.intervals);
        if needed.iter().all(|interval| covered.binary_search(interval).is_ok()) {
            return Ok(());
        }
        // Each run of intervals also costs the transition functions that reach into it.
        let runs = needed.chunk_by(|a, b| a + 1 == *b).count();
        self.spent += needed.len() + runs * self.space.max_order() / 2;
        if self.should_tabulate_all() {
            self.has_tried_all = true;
            // A failure on an interval that no point has asked for is no failure.
            if self.tabulate(self.space.window().collect()).is_ok() {
                return Ok(());
            }
        }
        self.tabulate(needed).map(drop)
    }

    /// Each table serves one batch of points, so a sorted stream takes little memory. Once the
    /// batches have cost more than the whole domain would, that is tabulated and kept, if it fits.
    fn should_tabulate_all(&self) -> bool {
        let all = self.space.window().len();
        let fits = |table: &Table| {
            8 * table.cells.len() / table.intervals.len().max(1) * all <= limits::KEPT_TABLE_BYTES
        };
        !self.has_tried_all && self.spent > all * 5 / 4 && self.table.as_ref().is_some_and(fits)
    }

    fn prepare_tangents(&mut self, points: &[f64]) -> Result<()> {
        if self.outside != Outside::Linear || self.space.is_periodic() {
            return Ok(());
        }
        let (start, end) = self.space.domain();
        for (which, end, sign) in [(0, start, -1.0), (1, end, 1.0)] {
            if self.tangents[which].is_none() && points.iter().any(|x| (x - end) * sign > 0.0) {
                let higher =
                    (self.derivative + 1..=1).map(|order| self.of_order(order).values(&[end]));
                self.tangents[which] = Some(higher.collect::<Result<_>>()?);
            }
        }
        Ok(())
    }

    /// Evaluates points that were prepared. `intervals` gets the interval of each, unless it is empty.
    pub(crate) fn fill(
        &self,
        points: &[f64],
        values: &mut [f64],
        intervals: &mut [usize],
    ) -> Result<()> {
        let (width, side) = (self.width(), self.side);
        let bounds = outside::plain_points(&self.space, side);
        let run = |table| {
            Kernel { table, points, values: &mut *values, intervals: &mut *intervals, side, bounds }
                .run(self.instructions)
        };
        if !self.table.as_ref().is_some_and(run) {
            for (index, &x) in
                points.iter().enumerate().filter(|&(_, x)| !(bounds.0..=bounds.1).contains(x))
            {
                let interval = self.stray(x, &mut values[index * width..][..width])?;
                if let Some(slot) = intervals.get_mut(index) {
                    *slot = interval;
                }
            }
        }
        if self.derivative == 0 && !matches!(self.functions, Functions::Curve(_)) {
            self.instructions.dispatch(
                #[inline(always)]
                || values.iter_mut().for_each(|value| *value = within_unit(*value)),
            );
        }
        Ok(())
    }

    /// Evaluates a point that does not stand for itself, and gives the interval that served.
    fn stray(&self, x: f64, values: &mut [f64]) -> Result<usize> {
        let (Some(proxy), Some(table)) =
            (outside::proxy(&self.space, x, self.side, self.outside)?, &self.table)
        else {
            values.fill(f64::NAN);
            return Ok(self.space.window().start);
        };
        let interval = table.between_doubles(proxy.x, proxy.rest, self.side, values);
        let mut add = |factor: f64, terms: &[f64]| {
            values
                .iter_mut()
                .zip(terms)
                .for_each(|(value, term)| *value = term.mul_add(factor, *value))
        };
        if self.space.is_periodic() && self.derivative == INTEGRAL {
            let mut whole = vec![0.0; self.width()];
            table.between_doubles(self.space.domain().1, 0.0, Side::Left, &mut whole);
            add(proxy.periods, &whole);
        } else if !self.space.is_periodic() && self.outside == Outside::Linear {
            let mut factor = 1.0;
            for (power, terms) in
                (1..).zip(self.tangents[usize::from(x > proxy.x)].iter().flatten())
            {
                factor *= (x - proxy.x) / f64::from(power);
                add(factor, terms);
            }
            if self.derivative > 1 {
                values.fill(0.0);
            }
        }
        if !values.iter().all(|value| value.is_finite()) {
            return Err(Error::refused(format!(
                "the value at {} is too large for a double",
                Shortest(x)
            )));
        }
        Ok(interval)
    }

    /// Tabulates `intervals`, which increase, and gives the precision in bits that it took.
    pub(crate) fn tabulate(&mut self, intervals: Vec<usize>) -> Result<i64> {
        self.table = None;
        let table =
            Table::new(&self.space, &self.functions, self.derivative, self.side, intervals)?;
        Ok(self.table.insert(table).bits)
    }

    /// The number of cells that are tabulated. On each of them the functions vary little.
    pub(crate) fn cells(&self) -> usize {
        self.table.as_ref().map_or(0, |table| table.owners.len())
    }

    /// Sorted points that cover what is tabulated, `per_cell` in each cell.
    pub(crate) fn probes(&self, per_cell: usize) -> Vec<f64> {
        self.table.as_ref().map_or(Vec::new(), |table| table.probes(&self.space, per_cell))
    }
}

/// Moves a value that only rounding has taken out of [0, 1] back to its edge.
#[inline(always)]
fn within_unit(value: f64) -> f64 {
    const ROUNDING: f64 = 9e-16;
    let clamped = value.clamp(0.0, 1.0);
    if (value - clamped).abs() <= ROUNDING { clamped } else { value }
}
