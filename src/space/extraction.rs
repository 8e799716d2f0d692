//! Changes of basis on one interval, and among them the one to the Bernstein basis.

use nalgebra::DMatrix;

use super::sweep::{Engine, Fault, Task, sweep};
use super::transition::Solver;
use super::{Piece, Space};
use crate::error::Result;
use crate::real::{DoubleDouble, Real, Staircase, ladder};

/// Row k holds the coefficients of B-spline k of `from` in the B-splines of `to`. They are found
/// by Hermite interpolation, with half the conditions at each end of `bounds`.
pub fn change_of_basis<T: Real>(
    from: &Piece<T>,
    to: &Piece<T>,
    bounds: (f64, f64),
) -> Option<Vec<T>> {
    let ratio = to.generators().radius * from.generators().inverse_radius;
    let mut system = Staircase::new();
    system.begin_block(to.order(), from.order());
    for condition in 0..to.order() {
        let (x, derivative) = (if condition % 2 == 0 { bounds.0 } else { bounds.1 }, condition / 2);
        let scale = Some(ratio.powi(derivative)).filter(|scale| scale.in_range())?;
        let (unknown, known) = system.equation();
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
    Some((0..from.order()).flat_map(solve).collect())
}

/// Row k holds the Bernstein coefficients of the k-th B-spline that is not zero on `interval`.
pub(super) fn bernstein_rows<T: Real>(solver: &mut Solver<T>, interval: usize) -> Option<Vec<T>> {
    let piece = solver.piece(interval)?;
    change_of_basis(&piece, &solver.bernstein(interval)?, solver.space.interval(interval))
}

/// The extraction operator of one interval.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Extraction {
    /// The ends of the interval.
    pub bounds: (f64, f64),
    /// The numbers of the B-splines that are not zero on it.
    pub indices: Vec<usize>,
    /// Row k holds the Bernstein coefficients of B-spline `indices[k]`.
    pub operator: DMatrix<f64>,
}

struct Extracting<'a>(&'a Space);

impl Task for Extracting<'_> {
    type Output = Vec<DoubleDouble>;

    fn space(&self) -> &Space {
        self.0
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> std::result::Result<Self::Output, Fault> {
        let witness = bernstein_rows(&mut engine.witness, interval).ok_or(Fault::Singular)?;
        let rows = bernstein_rows(&mut engine.working, interval).ok_or(Fault::Singular)?;
        ladder::confirmed(&rows, &witness).ok_or(Fault::Singular)
    }
}

/// Hands `take` each interval that meets the domain, with the rows of its extraction operator.
pub fn extract(space: &Space, take: impl FnMut(usize, Vec<DoubleDouble>)) -> Result<()> {
    sweep(&Extracting(space), &space.window().collect::<Vec<_>>(), 0, take)?;
    Ok(())
}

impl Space {
    /// The B-splines in the Bernstein basis of each interval that meets the domain.
    pub fn extraction(&self) -> Result<Vec<Extraction>> {
        let mut all = Vec::new();
        extract(self, |interval, rows| {
            let order = self.sections()[interval].order();
            let operator =
                DMatrix::from_row_iterator(order, order, rows.into_iter().map(Real::to_f64));
            all.push(Extraction {
                bounds: self.interval(interval),
                indices: self.active(interval).collect(),
                operator,
            });
        })?;
        Ok(all)
    }
}
