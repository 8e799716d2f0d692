//! The cells of many intervals in one sorted list.

use std::ops::Range;

use pulp::Arch;

use super::locate::Locator;
use super::shape::Shape;
use crate::space::Space;

/// Some functions on some intervals, as a sorted list of cells. Each run of neighbouring intervals
/// ends in a *closing* cell, which has no width and holds only the values at the run's right end.
pub struct Cells {
    pub shape: Shape,
    pub locator: Locator,
    /// Cell after cell, as the shape lays them out.
    pub numbers: Vec<f64>,
    pub degrees: Vec<u8>,
    /// The largest of the degrees.
    pub degree: usize,
    /// The interval of each cell.
    pub owners: Vec<u32>,
    /// The runs of intervals that are covered.
    pub runs: Vec<Range<usize>>,
    /// The precision that it took.
    pub bits: i64,
    /// The best that the processor has, looked up once.
    pub instructions: Arch,
}

impl Cells {
    #[inline(always)]
    pub fn numbers_of(&self, index: usize) -> &[f64] {
        &self.numbers[index * self.shape.len()..][..self.shape.len()]
    }

    /// A closing cell is marked by a zoom of zero.
    #[inline(always)]
    pub fn is_closing(&self, index: usize) -> bool {
        self.numbers[index * self.shape.len() + 1] == 0.0
    }

    /// Whether all of `intervals` are covered.
    pub fn covers(&self, intervals: Range<usize>) -> bool {
        let run = self.runs.get(self.runs.partition_point(|run| run.end < intervals.end));
        intervals.is_empty() || run.is_some_and(|run| run.start <= intervals.start)
    }

    /// The number of intervals that are covered.
    pub fn interval_count(&self) -> usize {
        self.runs.iter().map(Range::len).sum()
    }

    /// The cells of both, which must be of the same functions.
    pub fn merged(&self, other: &Self, space: &Space) -> Self {
        let runs = self.runs.iter().chain(&other.runs);
        let mut intervals: Vec<usize> = runs.cloned().flatten().collect();
        intervals.sort_unstable();
        intervals.dedup();
        let mut builder = Builder::new(space, self.shape, intervals.len());
        for interval in intervals {
            let source = if self.covers(interval..interval + 1) { self } else { other };
            let first_of = |interval| source.owners.partition_point(|&j| (j as usize) < interval);
            let cells = first_of(interval)..first_of(interval + 1);
            for cell in cells.filter(|&cell| !source.is_closing(cell)) {
                let edge = (source.locator.starts()[cell], source.degrees[cell]);
                builder.push(interval, &[edge], source.numbers_of(cell));
            }
        }
        builder.finish(self.bits.max(other.bits))
    }
}

/// Collects cells from left to right.
pub struct Builder<'a> {
    space: &'a Space,
    shape: Shape,
    starts: Vec<f64>,
    numbers: Vec<f64>,
    degrees: Vec<u8>,
    owners: Vec<u32>,
    runs: Vec<Range<usize>>,
}

impl<'a> Builder<'a> {
    /// With room for the cells of so many intervals.
    pub fn new(space: &'a Space, shape: Shape, intervals: usize) -> Self {
        // A few intervals are cut in two, and those should not make the lists double.
        let cells = intervals + intervals / 4;
        Self {
            space,
            shape,
            starts: Vec::with_capacity(cells + 3),
            numbers: Vec::with_capacity((cells + 1) * shape.len()),
            degrees: Vec::with_capacity(cells + 1),
            owners: Vec::with_capacity(cells + 1),
            runs: Vec::new(),
        }
    }

    /// Adds cells of an interval, given the start and the degree of each, and their numbers.
    pub fn push(&mut self, interval: usize, edges: &[(f64, u8)], numbers: &[f64]) {
        match self.runs.last_mut() {
            Some(run) if interval <= run.end => run.end = interval + 1,
            _ => {
                self.close_run();
                self.runs.push(interval..interval + 1);
            }
        }
        self.numbers.extend_from_slice(numbers);
        for &(start, degree) in edges {
            self.starts.push(start);
            self.degrees.push(degree);
            self.owners.push(interval as u32);
        }
    }

    /// Adds the closing cell of the latest run.
    fn close_run(&mut self) {
        let Some(&owner) = self.owners.last() else { return };
        let (shape, end) = (self.shape, self.space.clipped(owner as usize).1);
        let (last, closing) = (self.numbers.len() - shape.len(), self.numbers.len());
        self.numbers.resize(closing + shape.len(), 0.0);
        for function in 0..shape.width {
            self.numbers[closing + shape.start_value(function)] =
                self.numbers[last + shape.end_value(function)];
        }
        self.starts.push(end);
        self.degrees.push(0);
        self.owners.push(owner);
    }

    pub fn finish(mut self, bits: i64) -> Cells {
        self.close_run();
        let Self { shape, starts, numbers, degrees, owners, runs, .. } = self;
        let degree = degrees.iter().copied().max().map_or(0, usize::from);
        let (locator, instructions) = (Locator::new(starts), Arch::new());
        Cells { shape, locator, numbers, degrees, degree, owners, runs, bits, instructions }
    }
}
