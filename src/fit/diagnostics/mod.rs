//! How far a spline is from its data, and reasons to doubt it.

mod doubts;
mod residuals;

pub(crate) use doubts::{CROWDED, FAR_OUTSIDE};
pub use residuals::Residuals;
