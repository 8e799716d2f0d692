//! The products of B-splines that are integrated.

use super::weight::Weight;
use crate::error::Result;
use crate::space::Space;

/// What [`Space::galerkin`] integrates: a weight, times derivatives of one or two B-splines.
#[derive(Clone, Debug)]
#[must_use]
pub struct Integrand {
    pub(super) row: usize,
    pub(super) column: Option<usize>,
    pub(super) weight: Option<Weight>,
}

impl Integrand {
    /// N_row^(a) × N_column^(b). So (0, 0) gives the mass matrix, (1, 1) the stiffness matrix and
    /// (0, 1) the advection matrix.
    pub fn matrix(a: usize, b: usize) -> Self {
        Self { row: a, column: Some(b), weight: None }
    }

    /// N_row^(a) alone, which gives a load vector: a matrix of one column.
    pub fn vector(a: usize) -> Self {
        Self { row: a, column: None, weight: None }
    }

    /// Multiplies it by an expression in `x`, which must be smooth on each interval. At an end of
    /// one it may have a mild singularity, as `sqrt(x)` and `log(x)` have at 0.
    pub fn weight(self, expression: &str) -> Result<Self> {
        Ok(Self { weight: Some(Weight::parse(expression)?), ..self })
    }

    pub(super) fn is_symmetric(&self) -> bool {
        self.column == Some(self.row)
    }

    /// Finds faults before any result is given.
    pub(super) fn check(&self, space: &Space) -> Result<()> {
        crate::calculus::check_derivative(self.row.max(self.column.unwrap_or(0)))?;
        let Some(weight) = &self.weight else { return Ok(()) };
        space.intervals().try_for_each(|interval| weight.cuts(space.clipped(interval)).map(drop))
    }
}
