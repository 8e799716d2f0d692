//! How far a spline is from its data, and reasons to doubt it.

mod doubts;
mod residuals;

pub use residuals::Residuals;
