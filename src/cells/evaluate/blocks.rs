//! Answers a call for values: finds or makes the cells, runs the kernel, and then deals with the
//! points that lie outside the domain.

use std::sync::Arc;

use super::kernel::{BLOCK, Kernel};
use super::outside::{self, Outside, Side};
use super::{Evaluator, intervals};
use crate::cells::build::make_cells;
use crate::cells::cache::list::Cells;
use crate::cells::functions::INTEGRAL;
use crate::error::{Error, Result};
use crate::real::decimal::Shortest;
use crate::work::Job;

impl Evaluator {
    /// A row of values for each point.
    pub fn values(&self, points: &[f64]) -> Result<Vec<f64>> {
        let (cells, width) = (self.cells_for(points)?, self.functions.width(&self.space));
        let mut values = Vec::with_capacity(points.len() * width);
        let report = reporter(points);
        for (block, points) in points.chunks(BLOCK).enumerate() {
            report(block)?;
            let start = values.len();
            values.resize(start + points.len() * width, 0.0);
            self.fill_block(&cells, points, &mut values[start..], &mut [])?;
        }
        Ok(values)
    }

    /// Fills `values` with a row for each point, and `intervals`, unless it is empty, with the
    /// interval of each.
    #[inline]
    pub(crate) fn fill(
        &self,
        points: &[f64],
        values: &mut [f64],
        intervals: &mut [usize],
    ) -> Result<()> {
        if let (&[x], []) = (points, &*intervals)
            && let Some(cells) = self.stores.whole(self.derivative)
            && self.hold.is_none()
            && cells.at_inner_point(self.instructions, x, values)
        {
            return Ok(());
        }
        self.fill_in_blocks(points, values, intervals, &|_| ())
    }

    /// The same, handing each block of `intervals` to `after` while it is in the cache.
    pub(super) fn fill_in_blocks(
        &self,
        points: &[f64],
        values: &mut [f64],
        intervals: &mut [usize],
        after: &dyn Fn(&mut [usize]),
    ) -> Result<()> {
        let cells = self.cells_for(points)?;
        let mut intervals = intervals.chunks_mut(BLOCK);
        let report = reporter(points);
        let blocks = points.chunks(BLOCK).zip(values.chunks_mut(BLOCK * cells.shape.width));
        for (block, (points, values)) in blocks.enumerate() {
            report(block)?;
            let intervals = intervals.next().unwrap_or_default();
            self.fill_block(&cells, points, values, intervals)?;
            after(intervals);
        }
        Ok(())
    }

    /// The intervals that the values at `points` depend on, in increasing order.
    pub fn intervals(&self, points: &[f64]) -> Result<Vec<usize>> {
        let mut intervals = intervals::intervals_of(&self.space, points, self.side, self.outside)?;
        if self.derivative != INTEGRAL {
            return Ok(intervals);
        }
        let window = self.space.window();
        let last = if self.space.is_periodic() { Some(window.end - 1) } else { intervals.pop() };
        Ok((window.start..last.map_or(0, |last| last + 1)).collect())
    }

    /// Cells that cover all of `points`.
    pub(super) fn cells_for(&self, points: &[f64]) -> Result<Arc<Cells>> {
        let store = self.stores.of(self.derivative)?;
        if points.len() == 1 {
            // A program that goes point by point earns the cells that are read without a lock.
            store.spend(&self.space, 1, &|intervals| self.make(intervals))?;
        }
        let kept = store.kept();
        // An integral beyond the seam needs a whole period, wherever the point falls in it.
        let needs_all = self.derivative == INTEGRAL && self.space.is_periodic();
        let suffice = |cells: &&Arc<Cells>| {
            cells.covers(self.space.window())
                || (!needs_all && cells.covers_points(&self.space, points, self.side, self.outside))
        };
        match self.own_cells.iter().chain(&kept).find(suffice) {
            Some(cells) => Ok(cells.clone()),
            None => {
                drop(kept);
                self.covering(&self.intervals(points)?)
            }
        }
    }

    /// Cells that cover `intervals`, which increase.
    pub(super) fn covering(&self, intervals: &[usize]) -> Result<Arc<Cells>> {
        self.stores.of(self.derivative)?.covering(&self.space, intervals, &|list| self.make(list))
    }

    pub(super) fn make(&self, intervals: &[usize]) -> Result<Cells> {
        make_cells(&self.space, &self.functions, self.derivative, intervals)
    }

    fn fill_block(
        &self,
        cells: &Cells,
        points: &[f64],
        values: &mut [f64],
        intervals: &mut [usize],
    ) -> Result<()> {
        let (width, side) = (cells.shape.width, self.side);
        let bounds = outside::plain_points(&self.space, side);
        let kernel = Kernel { cells, points, values, intervals, side, bounds };
        if cells.runs.is_empty() || !kernel.run(self.instructions) {
            let is_outside = |&(_, x): &(usize, &f64)| !(bounds.0..=bounds.1).contains(x);
            for (index, &x) in points.iter().enumerate().filter(is_outside) {
                let interval = self.outer_point(cells, x, &mut values[index * width..][..width])?;
                if let Some(slot) = intervals.get_mut(index) {
                    *slot = interval;
                }
            }
            if self.outside == Outside::Extend && !self.space.is_periodic() {
                self.extend_pieces(points, values)?;
            }
        }
        if let Some(hold) = self.hold.filter(|_| self.derivative == 0) {
            self.instructions.dispatch(
                #[inline(always)]
                || values.iter_mut().for_each(|value| *value = hold.apply(*value)),
            );
        }
        Ok(())
    }

    /// Evaluates a point that another in the domain stands for, and gives the interval of that.
    fn outer_point(&self, cells: &Cells, x: f64, values: &mut [f64]) -> Result<usize> {
        let Some(proxy) = outside::proxy(&self.space, x, self.side, self.outside)? else {
            values.fill(f64::NAN);
            return Ok(self.space.window().start);
        };
        let interval = cells.between_doubles(proxy.x, proxy.rest, self.side, values);
        if !self.space.is_periodic() {
            self.extend(x, proxy.x, values)?;
        } else if self.derivative == INTEGRAL {
            let mut over_period = vec![0.0; values.len()];
            cells.between_doubles(self.space.domain().1, 0.0, Side::Left, &mut over_period);
            add_multiple(values, proxy.periods, &over_period);
        }
        check_finite(x, values).map(|()| interval)
    }

    /// Carries `values` from an `end` of the domain to `x`, along the Taylor polynomial there of
    /// the degree that the rule for outside points has:
    /// s^(d)(x) = Σ s^(k)(end) × (x - end)^(k-d) / (k-d)!, for k from d to the degree.
    fn extend(&self, x: f64, end: f64, values: &mut [f64]) -> Result<()> {
        let Some(degree) = self.outside.degree() else { return Ok(()) };
        if self.derivative > degree {
            values.fill(0.0);
        }
        let mut factor = 1.0;
        for derivative in self.derivative + 1..=degree {
            factor *= (x - end) / f64::from(derivative - self.derivative);
            let kept = &self.stores.of(derivative)?.ends[usize::from(x > end)];
            if kept.get().is_none() {
                let at_end = Self { derivative, own_cells: None, ..self.clone() }.values(&[end])?;
                kept.get_or_init(|| at_end);
            }
            add_multiple(values, factor, kept.wait());
        }
        Ok(())
    }
}

pub(super) fn check_finite(x: f64, values: &[f64]) -> Result<()> {
    match values.iter().all(|value| value.is_finite()) {
        true => Ok(()),
        false => {
            Err(Error::refused(format!("the value at {} is too large for a double", Shortest(x))))
        }
    }
}

/// Reports the number of a block now and then, so that a very long call can be cancelled.
fn reporter(points: &[f64]) -> impl Fn(usize) -> Result<()> {
    /// About a millisecond's worth.
    const BLOCKS: usize = 512;
    let job = (points.len() > BLOCKS * BLOCK).then(|| Job::new("evaluating", points.len()));
    move |block| match &job {
        Some(job) if block.is_multiple_of(BLOCKS) => job.report(block * BLOCK),
        _ => Ok(()),
    }
}

fn add_multiple(values: &mut [f64], factor: f64, terms: &[f64]) {
    for (value, term) in values.iter_mut().zip(terms) {
        *value = term.mul_add(factor, *value);
    }
}
