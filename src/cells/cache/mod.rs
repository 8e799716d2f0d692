//! Keeps cells between calls, for any number of threads.
//!
//! At first only the intervals that are asked for get cells. Once those have cost as much as the
//! whole domain would, that is done too, so the total is never far above the least possible. Cells
//! of the whole domain are read without a lock.
//!
//! No lock is held while cells are made: that work runs on a pool of threads which may themselves
//! be evaluating. So two threads may make the same cells, with the same result.

pub(super) mod list;
pub(super) mod locate;
pub(super) mod shape;

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use self::list::Cells;
use super::functions::INTEGRAL;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::space::Space;

/// New cells are merged with those kept so far while together they have at most this many numbers,
/// which take about a millisecond to copy. Beyond it they replace them, so that a long sorted
/// stream of points takes little memory.
const MERGED_NUMBERS: usize = 1 << 17;

/// Work is counted in calls that find their cells among the partial ones, which takes about as long
/// as copying the cells of an interval. Making them costs this many. Empirical.
const INTERVAL_COST: usize = 8;

/// Gives the cells of any increasing list of intervals.
type Make<'a> = &'a dyn Fn(&[usize]) -> Result<Cells>;

/// A store for the integral, and one for each derivative.
pub struct Stores([OnceLock<Box<Store>>; limits::DERIVATIVE + 2]);

impl Stores {
    pub fn new() -> Arc<Self> {
        Arc::new(Self([const { OnceLock::new() }; _]))
    }

    pub fn of(&self, derivative: i32) -> Result<&Store> {
        let Some(store) = self.0.get(derivative.abs_diff(INTEGRAL) as usize) else {
            let highest = limits::DERIVATIVE;
            let message = format!("the highest derivative is {highest}, not {derivative}");
            return Err(Error::invalid(message));
        };
        Ok(store.get_or_init(Box::default))
    }

    /// The cells of a derivative on the whole domain, if they have been made.
    #[inline(always)]
    pub fn whole(&self, derivative: i32) -> Option<&Cells> {
        Some(self.0.get(derivative.abs_diff(INTEGRAL) as usize)?.get()?.whole.get()?)
    }
}

/// The cells of one derivative of some functions.
#[derive(Default)]
pub struct Store {
    whole: OnceLock<Arc<Cells>>,
    partial: Mutex<Partial>,
    /// The values at the two ends of the domain, which points outside it need.
    pub ends: [OnceLock<Vec<f64>>; 2],
}

#[derive(Default)]
struct Partial {
    cells: Option<Arc<Cells>>,
    /// The work so far; see [`INTERVAL_COST`].
    spent: usize,
    has_tried_whole: bool,
}

impl Store {
    /// A panic cannot leave the contents half changed, so it does not spoil them.
    fn partial(&self) -> MutexGuard<'_, Partial> {
        self.partial.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The cells that are kept.
    pub fn kept(&self) -> Option<Arc<Cells>> {
        self.whole.get().cloned().or_else(|| self.partial().cells.clone())
    }

    /// Cells that cover `needed`, which increase.
    pub fn covering(&self, space: &Space, needed: &[usize], make: Make) -> Result<Arc<Cells>> {
        let runs = || needed.chunk_by(|a, b| a + 1 == *b);
        let kept = match self.kept() {
            Some(kept) if runs().all(|run| kept.covers(run[0]..run[0] + run.len())) => {
                return Ok(kept);
            }
            kept => kept,
        };
        // Each run of intervals also costs the transition functions that reach into it.
        let cost = (needed.len() + runs().count() * space.max_order() / 2) * INTERVAL_COST;
        if needed.len() < space.window().len()
            && let Some(whole) = self.spend(space, cost, make)?
        {
            return Ok(whole);
        }
        let kept = kept.filter(|kept| kept.numbers.len() < MERGED_NUMBERS);
        if kept.is_none() {
            // The old cells go first, so that the two never take memory together.
            self.partial().cells = None;
        }
        let mut cells = make(needed)?;
        if let Some(kept) =
            kept.filter(|old| old.numbers.len() + cells.numbers.len() <= MERGED_NUMBERS)
        {
            self.partial().spent += kept.interval_count();
            cells = cells.merged(&kept, space);
        }
        Ok(self.keep(space, cells))
    }

    /// Counts some work, and gives the cells of the whole domain if that has made them due.
    pub fn spend(&self, space: &Space, cost: usize, make: Make) -> Result<Option<Arc<Cells>>> {
        if self.whole.get().is_some() || !self.is_whole_due(space, cost) {
            return Ok(None);
        }
        match make(&space.window().collect::<Vec<_>>()) {
            Ok(cells) => Ok(Some(self.keep(space, cells))),
            Err(error) if error.kind() == ErrorKind::Cancelled => {
                self.partial().has_tried_whole = false;
                Err(error)
            }
            // A failure on an interval that nobody has asked for is no failure.
            Err(_) => Ok(None),
        }
    }

    /// Adds `cost` to the work so far, and tells one caller when it is time for the whole domain.
    fn is_whole_due(&self, space: &Space, cost: usize) -> bool {
        let (mut partial, all) = (self.partial(), space.window().len());
        partial.spent += cost;
        let fits = |cells: &Arc<Cells>| {
            size_of_val(&cells.numbers[..]) / cells.interval_count().max(1) * all
                <= limits::KEPT_CELL_BYTES
        };
        // The margin lets one sorted pass, whose batches overlap a little, finish without it.
        let is_due = !partial.has_tried_whole
            && partial.spent > all * INTERVAL_COST * 5 / 4
            && partial.cells.as_ref().is_some_and(fits);
        partial.has_tried_whole |= is_due;
        is_due
    }

    fn keep(&self, space: &Space, cells: Cells) -> Arc<Cells> {
        let cells = Arc::new(cells);
        if cells.covers(space.window()) {
            self.whole.get_or_init(|| cells.clone());
        }
        self.partial().cells = self.whole.get().is_none().then(|| cells.clone());
        cells
    }
}
