//! The cells of many intervals in one sorted list, and a view of one cell.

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

/// A stretch of one interval on which each function is a polynomial in s = (x - `centre`) × `zoom`,
/// with |s| ≤ 1, to within the accuracy promise.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub interval: usize,
    pub start: f64,
    pub end: f64,
    pub centre: f64,
    /// A power of two.
    pub zoom: f64,
    shape: Shape,
    degree: u8,
    numbers: &'a [f64],
}

impl<'a> Cell<'a> {
    /// The coefficients of a function in powers of s, the constant first.
    pub fn coefficients(&self, function: usize) -> &'a [f64] {
        &self.numbers[self.shape.coefficients(function)..][..=usize::from(self.degree)]
    }

    /// The limit of a function from the right at the start.
    pub fn start_value(&self, function: usize) -> f64 {
        self.numbers[self.shape.start_value(function)]
    }

    /// The limit of a function from the left at the end.
    pub fn end_value(&self, function: usize) -> f64 {
        self.numbers[self.shape.end_value(function)]
    }
}

impl Cells {
    /// The cells of an interval that is covered, from left to right.
    pub fn on(&self, interval: usize) -> impl DoubleEndedIterator<Item = Cell<'_>> + Clone {
        self.within(interval..interval + 1)
    }

    /// The cells of those of `intervals` that are covered, from left to right.
    pub fn within(
        &self,
        intervals: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = Cell<'_>> + Clone {
        let first_of = |interval| self.owners.partition_point(|&owner| (owner as usize) < interval);
        let indices = first_of(intervals.start)..first_of(intervals.end);
        indices.filter(|&index| !self.is_closing(index)).map(|index| self.cell(index))
    }

    pub fn cell(&self, index: usize) -> Cell<'_> {
        let (numbers, starts) = (self.numbers_of(index), self.locator.starts());
        Cell {
            interval: self.owners[index] as usize,
            start: starts[index],
            end: starts[index + 1],
            centre: numbers[0],
            zoom: numbers[1],
            shape: self.shape,
            degree: self.degrees[index],
            numbers,
        }
    }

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
        intervals.sort();
        intervals.dedup();
        let mut builder = Builder::new(space, self.shape, intervals.len());
        for interval in intervals {
            let source = if self.covers(interval..interval + 1) { self } else { other };
            for cell in source.on(interval) {
                builder.push(interval, [(cell.start, cell.degree)], cell.numbers);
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
    pub fn push(
        &mut self,
        interval: usize,
        edges: impl IntoIterator<Item = (f64, u8)>,
        numbers: &[f64],
    ) {
        match self.runs.last_mut() {
            Some(run) if interval <= run.end => run.end = interval + 1,
            _ => {
                self.close_run();
                self.runs.push(interval..interval + 1);
            }
        }
        self.numbers.extend_from_slice(numbers);
        for (start, degree) in edges {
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
        Cells {
            shape,
            locator: Locator::new(starts),
            numbers,
            degrees,
            degree,
            owners,
            runs,
            bits,
            instructions: Arch::new(),
        }
    }
}
