//! From data to a spline: interpolation, least squares and smoothing.
//!
//! [`Data::fit`] does all that the command `fit` does, as [`Options`] ask. [`Data::interpolate`]
//! and [`Data::least_squares`] are its two simplest cases.

mod collocation;
mod data;
mod doubts;
mod few_points;
mod interpolate;
mod least_squares;
mod method;
mod options;
mod outcome;
mod parameter;
mod period;
mod repeats;
mod tension;

pub use data::Data;
use data::Sample;
pub use interpolate::End;
pub use least_squares::Residuals;
pub use method::Fit;
pub use options::{Ends, Options, Tension};
pub use parameter::Parameter;
pub use repeats::Repeats;
pub use tension::{AutoTension, Peaks};
