//! B-splines at given points, straight from the transition functions, to more than double precision.

use super::piece::ACCURATE;
use super::sweep::{Engine, Fault, Task, sweep};
use super::{Batch, Space};
use crate::error::Result;
use crate::real::{DoubleDouble, Real, fused};
use crate::work::Job;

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

struct Sampling<'a> {
    space: &'a Space,
    sites: &'a [Site],
}

impl Task for Sampling<'_> {
    type Output = Vec<DoubleDouble>;

    fn space(&self) -> &Space {
        self.space
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> std::result::Result<Self::Output, Fault> {
        let piece = engine.piece(interval)?;
        let sites = &self.sites[self.sites.partition_point(|site| site.interval < interval)..];
        let mut values = Vec::new();
        for &Site { x, derivative, .. } in sites.iter().take_while(|site| site.interval == interval)
        {
            let row = piece.row(x, derivative);
            let basis = fused::<T, _>(
                #[inline(always)]
                || piece.basis(x, derivative, &row),
            );
            let (error, size) = (piece.error(&row), Real::top_exponent(&basis).max(0));
            if error > size + ACCURATE - 3 || size > T::RANGE {
                return Err(Fault::Imprecise);
            }
            values.extend(basis.iter().map(|value| {
                if value.exponent() < error { DoubleDouble::ZERO } else { value.convert() }
            }));
        }
        Ok(values)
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
    let (mut bits, job) = (0, Job::new("solving", sites.len()));
    let mut batch = Batch::new(space, above);
    let mut values = Vec::new();
    for (first, sites) in (0..).step_by(SLAB).zip(sites.chunks(SLAB)) {
        job.report(first)?;
        values.resize(sites.len() * space.max_order(), DoubleDouble::ZERO);
        let mut rows: Vec<&mut [DoubleDouble]> =
            values.chunks_exact_mut(space.max_order()).collect();
        let left_over = match &mut batch {
            Some(batch) => sample_at_breakpoints(batch, space, sites, &mut rows),
            None => (0..sites.len()).collect(),
        };
        if left_over.len() < sites.len() {
            bits = bits.max(DoubleDouble::BITS);
        }

        let others: Vec<Site> = left_over.iter().map(|&index| sites[index]).collect();
        let mut intervals: Vec<usize> = others.iter().map(|site| site.interval).collect();
        intervals.dedup();
        let mut indices = left_over.into_iter();
        let task = Sampling { space, sites: &others };
        bits = bits.max(sweep(&task, &intervals, above, |interval, values| {
            let order = space.sections()[interval].order();
            for (basis, index) in values.chunks_exact(order).zip(&mut indices) {
                rows[index][..order].copy_from_slice(basis);
            }
        })?);

        for (index, (site, row)) in (first..).zip(sites.iter().zip(rows)) {
            take(index, &row[..space.sections()[site.interval].order()]);
        }
    }
    Ok(bits)
}

/// Fills the rows of the sites that ask for values at an end of their interval, which a batch has
/// ready. Gives the positions of the other sites.
fn sample_at_breakpoints(
    batch: &mut Batch,
    space: &Space,
    sites: &[Site],
    rows: &mut [&mut [DoubleDouble]],
) -> Vec<usize> {
    let end_of = |site: &Site| {
        let (left, right) = space.interval(site.interval);
        (site.derivative == 0 && (site.x == left || site.x == right))
            .then_some(usize::from(site.x == right))
    };
    let mut intervals: Vec<usize> =
        sites.iter().filter(|site| end_of(site).is_some()).map(|site| site.interval).collect();
    intervals.dedup();
    let (mut left_over, mut unsolved) = (Vec::new(), &intervals[..]);
    let (mut member, mut members) = (0, 0);
    for (index, (site, row)) in sites.iter().zip(rows).enumerate() {
        let Some(end) = end_of(site) else {
            left_over.push(index);
            continue;
        };
        if member < members && batch.members()[member].0 < site.interval {
            member += 1;
        }
        if member == members {
            (member, members) = (0, batch.solve(unsolved));
            unsolved = &unsolved[members..];
        }
        if !batch.basis_at_end(batch.members()[member].1, end, row) {
            left_over.push(index);
        }
    }
    left_over
}
