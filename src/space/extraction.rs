//! Changes of basis on one interval by Hermite interpolation, among them that to the Bernstein basis.

use nalgebra::DMatrix;

use super::sweep::{Engine, Fault, Pair, Task};
use super::{Piece, Space};
use crate::linear::Staircase;
use crate::real::{DoubleDouble, Real, fused, ladder};

/// Fills in the coefficients and the right-hand sides of the equation with this number.
type Equation<'a, T> = &'a dyn Fn(usize, &mut [T], &mut [T]) -> Option<()>;

/// Fills in, for end 0 or 1 and an order of derivative, that derivative of each function there.
type EndData<'a, T> = &'a dyn Fn(usize, usize, &mut [T]) -> Option<()>;

/// Solves `size` equations for so many right-hand `sides`. Gives the solution for each side in
/// turn, and log₂ of the determinant.
pub fn solve_square<T: Real>(
    size: usize,
    sides: usize,
    equation: Equation<T>,
) -> Option<(Vec<T>, f64)> {
    let mut system = Staircase::new();
    for (number, (unknown, known)) in system.block(size, sides, size).enumerate() {
        equation(number, unknown, known)?;
    }
    fused::<T, _>(
        #[inline(always)]
        || {
            system.eliminate()?;
            let (mut known, mut solutions) = (vec![T::ZERO; sides], Vec::new());
            for side in 0..sides {
                known.fill(T::ZERO);
                known[side] = -T::ONE;
                solutions.extend(system.solve(&known));
            }
            Some((solutions, system.log_determinant()))
        },
    )
}

/// Hermite interpolation of `count` functions by the B-splines of a piece, at the two ends of
/// `bounds`. Derivatives are in the piece's local variable. Gives the coefficients of each function
/// in turn, and log₂ of the determinant.
pub fn hermite<T: Real>(
    piece: &Piece<T>,
    bounds: (f64, f64),
    count: usize,
    data: EndData<T>,
) -> Option<(Vec<T>, f64)> {
    let at_left = piece.generators().conditions_at_left();
    solve_square(piece.order(), count, &|condition, unknown, known| {
        let end = usize::from(condition >= at_left);
        let derivative = condition - end * at_left;
        unknown.copy_from_slice(&piece.basis_at([bounds.0, bounds.1][end], derivative));
        data(end, derivative, known)
    })
}

/// The interpolants of the B-splines of `from` by those of `to`.
fn interpolate<T: Real>(
    from: &Piece<T>,
    to: &Piece<T>,
    bounds: (f64, f64),
) -> Option<(Vec<T>, f64)> {
    let ratio = to.generators().radius * from.generators().inverse_radius;
    hermite(to, bounds, from.order(), &|end, derivative, known| {
        let scale = Some(ratio.powi(derivative)).filter(|scale| scale.in_range())?;
        let values = from.basis_at([bounds.0, bounds.1][end], derivative);
        known.iter_mut().zip(values).for_each(|(entry, value)| *entry = value * scale);
        Some(())
    })
}

/// In both precisions, row k holds the coefficients of function k of `from` in the functions of
/// `to`. The two must span the same space on `bounds`, or `to` a larger one.
pub fn change_of_basis<T: Real, W: Real>(
    from: &Pair<T, W>,
    to: &Pair<T, W>,
    bounds: (f64, f64),
) -> Result<(Vec<T>, Vec<W>), Fault> {
    let witness = interpolate(&from.1, &to.1, bounds).ok_or(Fault::Imprecise)?;
    let working = interpolate(&from.0, &to.0, bounds)
        .filter(|working| ladder::is_same_system(working.1, witness.1))
        .ok_or(Fault::Imprecise)?;
    Ok((working.0, witness.0))
}

/// Row k holds the Bernstein coefficients of the k-th B-spline that is not zero on `interval`.
pub(super) fn bernstein_rows<T: Real, W: Real>(
    engine: &mut Engine<T, W>,
    interval: usize,
) -> Result<(Vec<T>, Vec<W>), Fault> {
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
    /// If the space has weights, those of the Bernstein functions, which are divided by W too.
    pub weights: Option<Vec<f64>>,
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
    ) -> Result<Self::Output, Fault> {
        let (rows, witness) = bernstein_rows(engine, interval)?;
        ladder::confirmed(&rows, &witness).ok_or(Fault::Imprecise)
    }
}
