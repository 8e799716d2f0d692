//! Integrals over a surface, patch by patch.

mod element;
mod fold;
mod galerkin;
mod measure;
mod quadrature;

pub use galerkin::{Form, Matrix};
pub use measure::Measures;
