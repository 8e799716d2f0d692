//! What is evaluated, with which settings, and the calls that a program makes.

mod blocks;
pub(super) mod curvature;
mod extension;
pub(super) mod hold;
mod intervals;
pub(super) mod kernel;
pub(super) mod local;
pub(super) mod outside;
mod point;
mod polynomials;
pub(super) mod probes;

use std::fmt;
use std::sync::Arc;

use pulp::Arch;

use self::hold::Hold;
use self::local::LocalRow;
use self::outside::{Outside, Side};
use super::cache::Stores;
use super::cache::list::Cells;
use super::functions::{Functions, INTEGRAL};
use crate::error::{Error, Result};
use crate::space::Space;

/// Evaluates a spline, or the B-splines of a space, with a choice of derivative, of side, and of
/// what points outside the domain get.
///
/// An interval is turned into polynomial cells when a point first falls in it, on all cores. The
/// cells are kept, and shared with every clone and derivative of the evaluator; those of a spline
/// belong to the spline. The points themselves are evaluated on the calling thread, fastest when
/// they are sorted. A value depends only on its own point.
///
/// ```
/// use chebspline::{Kind, Outside, Section, Space, Spline};
///
/// let space = Space::new(vec![3.0, 7.0], Section::new(Kind::Polynomial, 3)?)?;
/// let spline = Spline::scalar(space, vec![1.0, 2.0, 4.0])?;
/// assert_eq!(spline.evaluator().values(&[3.0, 5.0, 7.0])?, [1.0, 2.25, 4.0]);
/// assert_eq!(spline.evaluator().derivative(1).values(&[3.0])?, [0.5]);
/// assert_eq!(spline.evaluator().outside(Outside::Linear).value(2.0)?, 0.5);
/// # Ok::<(), chebspline::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Evaluator {
    space: Space,
    functions: Functions,
    stores: Arc<Stores>,
    derivative: i32,
    side: Side,
    outside: Outside,
    /// The bounds on the values themselves, and not on a derivative.
    hold: Option<Hold>,
    instructions: Arch,
    /// The cells from [`Self::tabulate`], which are not shared.
    own_cells: Option<Arc<Cells>>,
}

impl Space {
    /// Evaluates the B-splines: each point gives a row of those that are not zero on its interval,
    /// padded with zeros to the largest order. [`Evaluator::evaluate_sparse`] tells which they are.
    pub fn evaluator(&self) -> Evaluator {
        Evaluator::new(self, Functions::Basis, Stores::new())
    }

    /// The same for the transition functions: entry k of a row is the sum of the B-splines of that
    /// row from entry k on.
    pub fn transition_evaluator(&self) -> Evaluator {
        Evaluator::new(self, Functions::Transitions, Stores::new())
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
    /// `stores` may be shared with any other evaluator of the same functions.
    pub(crate) fn new(space: &Space, functions: Functions, stores: Arc<Stores>) -> Self {
        Self {
            space: space.clone(),
            hold: (!functions.is_curve()).then_some(Hold::UNIT),
            functions,
            stores,
            derivative: 0,
            side: Side::default(),
            outside: Outside::default(),
            instructions: Arch::new(),
            own_cells: None,
        }
    }

    pub(crate) fn holding(self, hold: Option<Hold>) -> Self {
        Self { hold, ..self }
    }

    /// Evaluates the integral from the left end of the domain instead.
    pub(crate) fn integral(self) -> Self {
        Self { derivative: INTEGRAL, own_cells: None, ..self }
    }

    /// Evaluates this derivative of what it did so far.
    pub fn derivative(self, order: usize) -> Self {
        let derivative = self.derivative.saturating_add(order.min(i32::MAX as usize) as i32);
        Self { derivative, own_cells: None, ..self }
    }

    /// Sets the piece that is used at a breakpoint.
    pub fn side(self, side: Side) -> Self {
        Self { side, ..self }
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
    #[inline]
    pub fn width(&self) -> usize {
        self.functions.width(&self.space)
    }

    /// The value at one point. Fails unless the [width](Self::width) is 1.
    #[inline]
    pub fn value(&self, x: f64) -> Result<f64> {
        if self.width() != 1 {
            return Err(not_scalar(self.width()));
        }
        let mut value = [0.0];
        self.fill(&[x], &mut value, &mut [])?;
        Ok(value[0])
    }

    /// Fills `values` with a row for each point.
    pub fn evaluate(&self, points: &[f64], values: &mut [f64]) -> Result<()> {
        check_room(points, self.width(), values.len())?;
        self.fill(points, values, &mut [])
    }

    /// As [`Self::evaluate`], and sets `first` to the number of the first B-spline that is not
    /// zero on the interval of each point. In a periodic space the numbers after it wrap.
    pub fn evaluate_sparse(
        &self,
        points: &[f64],
        first: &mut [usize],
        values: &mut [f64],
    ) -> Result<()> {
        check_room(points, 1, first.len())?;
        check_room(points, self.width(), values.len())?;
        self.fill_in_blocks(points, values, first, &|first| self.space.replace_by_first(first))
    }

    /// Fills `values` with a row for each point that has every B-spline of the space, or every
    /// transition function. For a spline it is the same as [`Self::evaluate`].
    pub fn evaluate_dense(&self, points: &[f64], values: &mut [f64]) -> Result<()> {
        if self.functions.is_curve() {
            return self.evaluate(points, values);
        }
        let dimension = self.space.dimension();
        check_room(points, dimension, values.len())?;
        self.for_each_row(points, |point, interval, row| {
            for (index, value) in values[point * dimension..][..dimension].iter_mut().enumerate() {
                *value = self.entry(interval, row, index);
            }
        })
    }

    /// Calls `visit(point, index, value)` for each point in turn, and each B-spline or transition
    /// function that is active on its interval. `point` is a position in `points`, and `index` the
    /// number of the function in the space, which comes once however short a period is. For a
    /// spline, `index` runs over the coordinates.
    pub fn for_each_entry(
        &self,
        points: &[f64],
        mut visit: impl FnMut(usize, usize, f64),
    ) -> Result<()> {
        self.for_each_row(points, |point, interval, row| {
            if self.functions.is_curve() {
                return row.iter().enumerate().for_each(|(axis, &value)| visit(point, axis, value));
            }
            for index in self.space.active(interval).take(self.space.dimension()) {
                visit(point, index, self.entry(interval, row, index));
            }
        })
    }

    /// Calls `visit` with the position, the interval and the row of each point.
    fn for_each_row(
        &self,
        points: &[f64],
        mut visit: impl FnMut(usize, usize, &[f64]),
    ) -> Result<()> {
        let mut values = vec![0.0; points.len() * self.width()];
        let mut intervals = vec![0; points.len()];
        self.fill(points, &mut values, &mut intervals)?;
        for (point, row) in values.chunks_exact(self.width()).enumerate() {
            visit(point, intervals[point], row);
        }
        Ok(())
    }

    /// Function number `index` of the whole space, given the row of a point on `interval`.
    #[inline]
    fn entry(&self, interval: usize, row: &[f64], index: usize) -> f64 {
        let local = LocalRow::new(&self.space, interval, row);
        match self.functions {
            Functions::Transitions => local.transition(index),
            // A lone B-spline is the constant 1, which the sum of its copies would only come near.
            _ if self.space.dimension() == 1 && !row[0].is_nan() => f64::from(self.derivative == 0),
            _ => local.basis(index),
        }
    }

    /// Makes the cells that `points` need now, on all cores. That is never required, but it helps
    /// before the points are shared out among threads in small lots.
    pub fn prepare(&self, points: &[f64]) -> Result<()> {
        self.cells_for(points).map(drop)
    }

    /// Makes the cells of the whole domain now, so that no later call has to wait for any.
    pub fn prepare_all(&self) -> Result<()> {
        self.covering(&self.space.window().collect::<Vec<_>>()).map(drop)
    }

    /// Gives this evaluator cells of its own on just `intervals`, which increase, in place of any
    /// that it had. Gives the precision in bits that they took.
    pub(crate) fn tabulate(&mut self, intervals: Vec<usize>) -> Result<i64> {
        self.own_cells = None;
        self.stores.of(self.derivative)?;
        let cells = self.make(&intervals)?;
        Ok(self.own_cells.insert(Arc::new(cells)).bits)
    }

    /// The number of its own cells. On each of them the functions vary little.
    pub(crate) fn cells(&self) -> usize {
        self.own_cells.as_ref().map_or(0, |cells| cells.owners.len())
    }

    /// Sorted points that cover its own cells, `per_cell` in each.
    pub(crate) fn probes(&self, per_cell: usize) -> Vec<f64> {
        self.own_cells.as_ref().map_or(Vec::new(), |cells| cells.probes(per_cell))
    }
}

#[cold]
fn not_scalar(width: usize) -> Error {
    Error::invalid(format!("each point has {width} values here, not one"))
        .with_help("call `point_at` or `values`, which give them all")
}

/// Checks that a slice has room for `each` entries for each point.
fn check_room(points: &[f64], each: usize, room: usize) -> Result<()> {
    let (count, needed) = (points.len(), points.len() * each);
    if room == needed {
        return Ok(());
    }
    Err(Error::invalid(format!("{count} points need room for {needed} entries, not {room}")))
}
