//! Solvers for banded linear systems, in any precision. Knows nothing of splines.

mod banded;
mod least_squares;
mod matching;
mod staircase;

pub use banded::Banded;
pub use least_squares::LeastSquares;
pub use staircase::Staircase;
