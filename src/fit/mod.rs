//! From data to a spline: interpolation, least squares and smoothing.
//!
//! [`Data::fit`] does all that the command `fit` does, as [`Options`] ask. [`Data::interpolate`]
//! and [`Data::least_squares`] are its two simplest cases.

mod anniversary;
mod approximation;
mod collocation;
mod conflicts;
mod data;
mod doubts;
mod few_points;
mod interpolate;
mod means;
mod method;
mod options;
mod outcome;
mod parameter;
mod period;
mod repeats;
mod requirement;
mod residuals;
mod tension;

pub use approximation::{Report, RowFits};
pub use data::Data;
use data::Sample;
pub use interpolate::End;
pub use method::Fit;
pub use options::{Ends, Options, Shape, Smooth, Tension};
pub use parameter::Parameter;
pub use repeats::Repeats;
pub use requirement::Requirement;
pub use residuals::Residuals;
pub use tension::{AutoTension, Peaks};
