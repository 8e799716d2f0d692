//! Banded factorisations in any precision, and linear maps. Knows nothing of splines.

mod affine;
mod banded;
mod cholesky;
mod dense;
mod eigen;
mod equalities;
mod householder;
mod inequalities;
mod least_squares;
mod map;
mod matching;
mod rows;
mod staircase;
mod vector;

pub use affine::{Affine, cos_sin};
pub use banded::Banded;
pub use cholesky::SymmetricBand;
pub use dense::{add_multiple, add_multiples, inner, product};
pub use eigen::symmetric_eigen;
pub use equalities::{Constrained, Dependence, dependences};
pub use householder::Householder;
pub use inequalities::{Inequalities, Minimum, Soft};
pub use least_squares::{LeastSquares, Pseudoinverse};
pub use map::{LinearMap, combination};
pub use rows::Rows;
pub use staircase::Staircase;
pub use vector::{Bounds, Vector};
