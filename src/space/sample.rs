//! B-splines at given points, straight from the transition functions, to more than double precision.

use super::Space;
use super::piece::ACCURATE;
use super::sweep::{Engine, Fault, Task, sweep};
use crate::error::Result;
use crate::real::{DoubleDouble, Real, fused};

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
    const SLAB: usize = 1 << 18;
    let (mut index, mut bits) = (0, 0);
    for sites in sites.chunks(SLAB) {
        let mut intervals: Vec<usize> = sites.iter().map(|site| site.interval).collect();
        intervals.dedup();
        bits =
            bits.max(sweep(&Sampling { space, sites }, &intervals, above, |interval, values| {
                for basis in values.chunks_exact(space.sections()[interval].order()) {
                    take(index, basis);
                    index += 1;
                }
            })?);
    }
    Ok(bits)
}
