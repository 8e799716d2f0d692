//! Solvers for banded linear systems, in any precision. Knows nothing of splines.

mod banded;
mod equalities;
mod householder;
mod inequalities;
mod least_squares;
mod matching;
mod rows;
mod staircase;

pub use banded::Banded;
pub use equalities::{Constrained, Dependence, dependences};
pub use householder::Householder;
pub use inequalities::{Inequalities, Minimum};
pub use least_squares::LeastSquares;
pub use rows::Rows;
pub use staircase::Staircase;
