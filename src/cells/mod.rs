//! Polynomial cells in doubles, and the kernel that evaluates them. Knows nothing of section kinds.
//!
//! A *cell* is a stretch of one interval, with a polynomial for each function that is within the
//! accuracy promise there. `task` makes cells from the B-splines of a space, `rule` decides whether
//! one is good enough, `store` keeps them, and `kernel` evaluates them for an [`Evaluator`].

mod cutter;
mod demand;
mod economize;
mod evaluator;
mod functions;
mod kernel;
mod list;
mod local;
mod locate;
mod outside;
mod point;
mod request;
mod rule;
mod serve;
mod store;
mod strip;
mod survey;
mod task;
mod uncut;

pub use evaluator::Evaluator;
pub(crate) use functions::Functions;
pub(crate) use local::LocalRow;
pub use outside::{Outside, Side};
pub(crate) use store::Stores;
pub(crate) use survey::with_peaks;
