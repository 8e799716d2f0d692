//! Polynomial cells in doubles, and the kernel that evaluates them. Knows nothing of section kinds.
//!
//! A *cell* is a part of one interval, with a polynomial for each function that is within the
//! accuracy promise there. `build` makes cells from the B-splines of a space, `cache` keeps them,
//! and `evaluate` runs Horner's rule on them for an [`Evaluator`].

mod build;
mod cache;
mod evaluate;
mod functions;
pub(crate) mod taylor;

pub(crate) use cache::Stores;
pub use evaluate::Evaluator;
pub(crate) use evaluate::curvature::bend;
pub use evaluate::curvature::curvature;
pub(crate) use evaluate::hold::Hold;
pub(crate) use evaluate::kernel::prefetch;
pub(crate) use evaluate::local::LocalRow;
pub(crate) use evaluate::outside::proxy;
pub use evaluate::outside::{Outside, Side};
pub(crate) use evaluate::probes::with_peaks;
pub(crate) use functions::Functions;
