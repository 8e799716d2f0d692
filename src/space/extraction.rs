//! Changes of basis on one interval, and among them the one to the Bernstein basis.

use nalgebra::DMatrix;

use super::sweep::{Engine, Fault, Pair, Task, sweep};
use super::{Piece, Space};
use crate::error::Result;
use crate::linear::Staircase;
use crate::real::{DoubleDouble, Real, ladder};

/// Hermite interpolation of `from` by `to`, at the two ends of `bounds`.
/// Gives the coefficients, and log₂ of the determinant.
#[inline(always)]
fn interpolate<T: Real>(
    from: &Piece<T>,
    to: &Piece<T>,
    bounds: (f64, f64),
) -> Option<(Vec<T>, f64)> {
    let ratio = to.generators().radius * from.generators().inverse_radius;
    let (mut system, at_left) = (Staircase::new(), to.generators().conditions_at_left());
    for (condition, (unknown, known)) in
        system.block(to.order(), from.order(), to.order()).enumerate()
    {
        let (x, derivative) = if condition < at_left {
            (bounds.0, condition)
        } else {
            (bounds.1, condition - at_left)
        };
        let scale = Some(ratio.powi(derivative)).filter(|scale| scale.in_range())?;

        unknown.copy_from_slice(&to.basis_at(x, derivative));
        for (entry, value) in known.iter_mut().zip(from.basis_at(x, derivative)) {
            *entry = value * scale;
        }
    }
    system.eliminate()?;
    let mut known = vec![T::ZERO; from.order()];
    let solve = |k: usize| {
        known.fill(T::ZERO);
        known[k] = -T::ONE;
        system.solve(&known)
    };
    Some(((0..from.order()).flat_map(solve).collect(), system.log_determinant()))
}

/// In both precisions, row k holds the coefficients of function k of `from` in the functions of
/// `to`. The two must span the same space on `bounds`, or `to` a larger one.
pub fn change_of_basis<T: Real, W: Real>(
    from: &Pair<T, W>,
    to: &Pair<T, W>,
    bounds: (f64, f64),
) -> std::result::Result<(Vec<T>, Vec<W>), Fault> {
    let witness = interpolate(&from.1, &to.1, bounds).ok_or(Fault::Imprecise)?;
    let working = crate::real::fused::<T, _>(
        #[inline(always)]
        || interpolate(&from.0, &to.0, bounds),
    );
    let working = working
        .filter(|working| ladder::is_same_system(working.1, witness.1))
        .ok_or(Fault::Imprecise)?;
    Ok((working.0, witness.0))
}

/// Row k holds the Bernstein coefficients of the k-th B-spline that is not zero on `interval`.
pub(super) fn bernstein_rows<T: Real, W: Real>(
    engine: &mut Engine<T, W>,
    interval: usize,
) -> std::result::Result<(Vec<T>, Vec<W>), Fault> {
    let splines = engine.pair(interval)?;
    change_of_basis(&splines, &engine.bernstein(interval)?, splines.0.generators().interval)
}

/// The extraction operator of one interval.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Extraction {
    /// The number of the interval.
    pub interval: usize,
    /// The ends of the interval.
    pub bounds: (f64, f64),
    /// The numbers of the B-splines that are not zero on it.
    pub indices: Vec<usize>,
    /// Row k holds the Bernstein coefficients of B-spline `indices[k]`.
    pub operator: DMatrix<f64>,
}

/// The task of finding the rows of each interval's extraction operator.
pub struct Extracting(pub Space);

impl Task for Extracting {
    type Output = Vec<DoubleDouble>;

    fn space(&self) -> &Space {
        &self.0
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> std::result::Result<Self::Output, Fault> {
        let (rows, witness) = bernstein_rows(engine, interval)?;
        ladder::confirmed(&rows, &witness).ok_or(Fault::Imprecise)
    }
}

/// Hands `take` each interval that meets the domain, with the rows of its extraction operator.
pub fn extract(space: &Space, take: impl FnMut(usize, Vec<DoubleDouble>) + Send) -> Result<()> {
    sweep(&Extracting(space.clone()), &space.intervals().collect::<Vec<_>>(), 0, take)?;
    Ok(())
}
