//! Runs a task on many intervals, in parallel, each in the least precision that serves it.
//!
//! What a task makes of one interval depends on nothing but the space, so results are the same
//! whatever the number of threads and whichever other intervals are asked for.

use rayon::prelude::*;

use super::direct::Goal;
use super::transition::Solver;
use super::{Batch, Piece, Space};
use crate::error::Error;
use crate::real::Real;
use crate::real::decimal::bracket;
use crate::real::ladder::{self, Attempt};
use crate::work::Job;
use crate::work::threads::workers;

/// Why a task gave nothing for an interval.
pub enum Fault {
    /// A system is singular, or too nearly so for this precision.
    Singular,
    /// The conditions at this breakpoint are dependent, which does not show that there is no basis.
    Dependent(f64),
    /// The result is not accurate enough in this precision.
    Imprecise,
    /// More precision would not help.
    Final(Error),
}

/// The first interval on which a task failed.
pub struct Failure {
    pub interval: usize,
    pub bounds: (f64, f64),
    pub fault: Fault,
}

impl Failure {
    fn new(space: &Space, interval: usize, fault: Fault) -> Self {
        let fault = match fault {
            Fault::Singular => space.cause_of_singularity(interval),
            other => other,
        };
        Self { interval, bounds: space.interval(interval), fault }
    }
}

impl From<Failure> for Error {
    fn from(Failure { interval, bounds, fault }: Failure) -> Self {
        let (place, bits) = (format!("interval {interval}, {}", bracket(bounds)), ladder::TOP_BITS);
        match fault {
            Fault::Final(error) => error,
            Fault::Singular => Error::refused(format!("no B-spline basis exists on {place}: a transition system there is singular to {bits} bits"))
                .with_help("shorten the sections, lower the continuity, or change a connection matrix there"),
            Fault::Dependent(x) => {
                let (cause, cure) = super::design::dependent_conditions(x);
                Error::refused(format!("on {place}, {cause}")).with_help(cure)
            }
            Fault::Imprecise => Error::refused(format!("the accuracy promise cannot be kept on {place} within the limit of {bits} bits"))
                .with_help("use a lower order, or less extreme lengths and parameters"),
        }
    }
}

/// Solvers for one space in a working precision and in its witness.
pub struct Engine<'a, T, W> {
    space: &'a Space,
    /// The latest intervals of the direct route, once it has been tried.
    batch: Option<Box<Batch<'a>>>,
    working: Solver<'a, T>,
    witness: Solver<'a, W>,
}

/// The same functions in both precisions.
pub type Pair<T, W> = (Piece<T>, Piece<W>);

fn paired<T: Real, W: Real>(
    witness: Option<Piece<W>>,
    working: impl FnOnce() -> Option<Piece<T>>,
) -> Result<Pair<T, W>, Fault> {
    let pair = witness.and_then(|witness| Some((working()?, witness)));
    pair.filter(|pair| ladder::is_same_system(pair.0.log_determinant, pair.1.log_determinant))
        .ok_or(Fault::Singular)
}

impl<'a, T: Real, W: Real> Engine<'a, T, W> {
    pub fn new(space: &'a Space) -> Self {
        Self { space, batch: None, working: Solver::new(space), witness: Solver::new(space) }
    }

    /// The B-splines on an interval.
    pub fn pair(&mut self, interval: usize) -> Result<Pair<T, W>, Fault> {
        let (piece, witness) = self.unweighted_pair(interval)?;
        Ok((self.weighted(piece, interval), self.weighted(witness, interval)))
    }

    fn unweighted_pair(&mut self, interval: usize) -> Result<Pair<T, W>, Fault> {
        paired(self.witness.piece(interval), || self.working.piece(interval))
    }

    fn weighted<U: Real>(&self, piece: Piece<U>, interval: usize) -> Piece<U> {
        match self.space.weights_on(interval) {
            Some(weights) => piece.weighted(&weights),
            None => piece,
        }
    }

    /// The Bernstein basis of an interval, which takes no account of weights.
    pub fn bernstein(&mut self, interval: usize) -> Result<Pair<T, W>, Fault> {
        paired(self.witness.bernstein(interval), || self.working.bernstein(interval))
    }

    /// The B-splines on an interval, with an estimate of their error.
    pub fn piece(&mut self, interval: usize) -> Result<Piece<T>, Fault> {
        if let Some(piece) = self.direct_piece(interval) {
            return Ok(self.weighted(piece, interval));
        }
        let (piece, witness) = self.unweighted_pair(interval)?;
        Ok(self.weighted(piece.witnessed(&witness).ok_or(Fault::Singular)?, interval))
    }

    /// The same by the direct route, if that serves the interval in this precision.
    fn direct_piece(&mut self, interval: usize) -> Option<Piece<T>> {
        if self.batch.is_none() {
            self.batch = Some(Box::new(Batch::before_weights(self.space, T::BITS - 1)?));
        }
        let batch = self.batch.as_mut()?;
        let (coefficients, errors) = batch.coefficients(interval)?;
        Some(self.working.piece_from(interval, coefficients, 0.0).with_errors(errors))
    }
}

/// Work to be done on each of some intervals.
pub trait Task: Sync {
    type Output: Send;

    /// The space whose intervals are visited.
    fn space(&self) -> &Space;

    /// A second space that the task reads.
    fn other(&self) -> &Space {
        self.space()
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        other: &mut Engine<T, W>,
    ) -> Result<Self::Output, Fault>;

    /// Whether the task has a [`Self::run_side_by_side`].
    const RUNS_SIDE_BY_SIDE: bool = false;

    /// Does the work for any of a batch's intervals that it can, and hands `take` the position of
    /// each in the batch, with its result. The others go to [`Self::run`].
    fn run_side_by_side(&self, _batch: &Batch, _take: &mut dyn FnMut(usize, Self::Output)) {}
}

/// B-splines per unit of parallel work. Those that cross from one unit to the next are solved twice.
const CHUNK: usize = 256;

/// The most chunks in a wave for each thread: enough that few threads wait for the last of them.
const CHUNKS_PER_THREAD: usize = 16;

/// Runs `task` on `intervals`, which increase, with more than `above` bits, and hands the results
/// to `take` in order. Gives the most bits that were used.
pub fn sweep<K: Task>(
    task: &K,
    intervals: &[usize],
    above: i64,
    mut take: impl FnMut(usize, K::Output) + Send,
) -> Result<i64, Failure> {
    let (space, workers) = (task.space(), workers());
    // Two chunks at least, for two cores, but none so short that it is mostly overlap.
    let size = intervals.len().div_ceil(2).clamp(2 * space.max_order(), CHUNK);
    let (mut rest, mut bits, mut done) = (intervals, 0, Vec::new());
    let mut deliver = |climbs: Vec<Climb<K>>| {
        for climb in climbs {
            bits = bits.max(climb.bits);
            for (&interval, result) in climb.intervals.iter().zip(climb.results) {
                take(interval, result.map_err(|fault| Failure::new(space, interval, fault))?);
            }
        }
        Ok(())
    };
    // Waves bound the memory. The first are small, so that a failure shows early.
    let mut wave = 2;
    let job = Job::new("solving", intervals.len());
    let report = |done: usize| {
        job.report(done)
            .map_err(|error| Failure::new(space, space.window().start, Fault::Final(error)))
    };
    report(0)?;
    while !rest.is_empty() {
        let chunks: Vec<&[usize]> =
            (0..wave).map_while(|_| next_chunk(space, &mut rest, size)).collect();
        let climb = |chunk| Climb::new(task, chunk, above);
        let (delivered, climbs) = if chunks.len() == 1 || workers == 1 {
            (deliver(done), chunks.into_iter().map(climb).collect())
        } else {
            rayon::join(
                || deliver(done),
                || chunks.into_par_iter().with_max_len(1).map(climb).collect(),
            )
        };
        done = delivered.map(|()| climbs)?;
        report(intervals.len() - rest.len())?;
        wave = (2 * wave).min(CHUNKS_PER_THREAD * workers);
    }
    deliver(done)?;
    Ok(bits)
}

/// Splits off at least `size` intervals, and more while they share their B-splines.
fn next_chunk<'a>(space: &Space, rest: &mut &'a [usize], size: usize) -> Option<&'a [usize]> {
    let shared = space.first_on(*rest.first()?) + 2 * space.max_order();
    let count = rest.partition_point(|&interval| space.first_on(interval) < shared);
    rest.split_off(..count.max(size).min(rest.len()))
}

/// One chunk on its way up the ladder. Each rung repeats only the intervals that fell short.
struct Climb<'a, K: Task> {
    task: &'a K,
    intervals: &'a [usize],
    results: Vec<Result<K::Output, Fault>>,
    bits: i64,
}

impl<'a, K: Task> Climb<'a, K> {
    fn new(task: &'a K, intervals: &'a [usize], above: i64) -> Self {
        let mut results: Vec<_> = intervals.iter().map(|_| Err(Fault::Imprecise)).collect();
        if K::RUNS_SIDE_BY_SIDE
            && let Some(mut batch) = Batch::new(task.space(), above)
        {
            let mut done = 0;
            while done < intervals.len() {
                let count = batch.solve(&intervals[done..], Goal::Everything);
                task.run_side_by_side(&batch, &mut |k, output| results[done + k] = Ok(output));
                done += count;
            }
        }
        let mut climb = Self { task, intervals, results, bits: 0 };
        ladder::climb(&mut climb, above.min(ladder::TOP_BITS - 1));
        climb
    }
}

impl<K: Task> Attempt for Climb<'_, K> {
    type Output = ();

    fn run<T: Real, W: Real>(&mut self) -> Option<()> {
        let (mut engine, mut other) =
            (Engine::<T, W>::new(self.task.space()), Engine::new(self.task.other()));
        let mut finished = true;
        self.bits = T::BITS;
        for (&interval, result) in self.intervals.iter().zip(&mut self.results) {
            if matches!(result, Err(Fault::Singular | Fault::Imprecise)) {
                *result = self.task.run(interval, &mut engine, &mut other);
            }
            match result {
                Ok(_) => {}
                Err(Fault::Final(_)) => break,
                Err(_) if T::BITS == ladder::TOP_BITS => break,
                Err(_) => finished = false,
            }
        }
        finished.then_some(())
    }
}
