//! The commonest use of [`basis`](super::basis): one derivative at doubles, in double-double.

use super::basis::{Probe, Probing, derivative};
use super::direct::Goal;
use super::piece::ACCURATE;
use super::{Batch, Space};
use crate::error::Result;
use crate::real::{DoubleDouble, Real};
use crate::work::Job;

/// Samples go into further solves, so they get three bits more than a value in a cell.
const SAMPLE_BITS: i64 = 3 - ACCURATE;

/// A point of an interval, and the order of the derivative wanted there.
#[derive(Clone, Copy)]
pub struct Site {
    pub interval: usize,
    pub x: f64,
    pub derivative: usize,
}

impl Site {
    pub fn value(interval: usize, x: f64) -> Self {
        Self { interval, x, derivative: 0 }
    }
}

/// Hands `take` the number of each site, and the B-splines there that are not zero on its
/// interval, solved with more than `above` bits. Sites come in order of interval. Derivatives are
/// in the interval's local variable, which runs from -1 to 1. Gives the most bits that were used.
pub fn sample(
    space: &Space,
    sites: &[Site],
    above: i64,
    mut take: impl FnMut(usize, &[DoubleDouble]) + Send,
) -> Result<i64> {
    /// Sites at a time, which bounds the memory when an interval has many.
    const SLAB: usize = 1 << 16;
    let (mut sampler, mut rows, mut bits) = (Sampler::new(space, above), Vec::new(), 0);
    let job = Job::new("solving", sites.len());
    for (first, sites) in (0..).step_by(SLAB).zip(sites.chunks(SLAB)) {
        job.report(first)?;
        bits = bits.max(sampler.fill(sites, &mut rows)?);
        for (index, (site, row)) in (first..).zip(sites.iter().zip(rows.chunks(space.max_order())))
        {
            take(index, &row[..space.sections()[site.interval].order()]);
        }
    }
    Ok(bits)
}

/// Does the work of [`sample`], for a caller that has its sites a few thousand at a time.
pub struct Sampler<'a> {
    space: &'a Space,
    above: i64,
    batch: Option<Batch<'a>>,
}

impl<'a> Sampler<'a> {
    pub fn new(space: &'a Space, above: i64) -> Self {
        Self { space, above, batch: Batch::new(space, above) }
    }

    /// Sets `rows` to the B-splines at each site, in a row as long as the largest order. Gives the
    /// most bits that were used.
    pub fn fill(&mut self, sites: &[Site], rows: &mut Vec<DoubleDouble>) -> Result<i64> {
        let (space, stride) = (self.space, self.space.max_order());
        rows.resize(sites.len() * stride, DoubleDouble::ZERO);
        let left_over = self.fill_at_breakpoints(sites, rows);
        let least_bits = if left_over.len() < sites.len() { DoubleDouble::BITS } else { 0 };

        let highest = left_over.iter().map(|&index| sites[index].derivative).max().unwrap_or(0);
        let operators: Vec<Vec<DoubleDouble>> = (0..=highest).map(derivative).collect();
        let probe = |&index: &usize| {
            let Site { interval, x, derivative } = sites[index];
            Probe { interval, x: x.into(), operator: &operators[derivative][..] }
        };
        let probes: Vec<_> = left_over.iter().map(probe).collect();
        let task = Probing { space, probes: &probes, unit: None, bits: SAMPLE_BITS };
        let mut indices = left_over.into_iter();
        let bits = task.solve(self.above, &mut |interval, values| {
            let order = space.sections()[interval].order();
            for (basis, index) in values.chunks_exact(order).zip(&mut indices) {
                rows[index * stride..][..order].copy_from_slice(basis);
            }
        })?;
        Ok(bits.max(least_bits))
    }

    /// Fills the rows of the sites that ask for values at the left end of their interval, as those
    /// of interpolation do, which a batch has ready. Gives the positions of the other sites.
    fn fill_at_breakpoints(&mut self, sites: &[Site], rows: &mut [DoubleDouble]) -> Vec<usize> {
        let (space, stride, Some(batch)) = (self.space, self.space.max_order(), &mut self.batch)
        else {
            return (0..sites.len()).collect();
        };
        // One site of each interval, and its position.
        let (mut intervals, mut positions) =
            (Vec::with_capacity(sites.len()), Vec::with_capacity(sites.len()));
        let mut left_over = Vec::new();
        for (position, &Site { interval, x, derivative }) in sites.iter().enumerate() {
            if derivative == 0
                && x == space.breakpoints()[interval]
                && intervals.last() != Some(&interval)
            {
                intervals.push(interval);
                positions.push(position);
            } else {
                left_over.push(position);
            }
        }
        let mut done = 0;
        while done < intervals.len() {
            let count = batch.solve(&intervals[done..], Goal::BasisAtLeft);
            for (&(_, lane), &position) in batch.members().iter().zip(&positions[done..]) {
                if !batch.basis_at_left(lane, &mut rows[position * stride..][..stride]) {
                    left_over.push(position);
                }
            }
            done += count;
        }
        left_over.sort_unstable();
        left_over
    }
}
