//! From data to a spline: interpolation, least squares and smoothing.
//!
//! [`Data::fit`] does all that the command `fit` does, as [`Options`] ask. [`Data::interpolate`]
//! and [`Data::least_squares`] are its two simplest cases.

mod conflicts;
mod data;
mod diagnostics;
mod interpolation;
mod method;
mod observation;
mod options;
mod outcome;
pub(crate) mod outliers;
mod requirement;
mod smoothing;
mod tension;

#[doc(hidden)]
pub use data::Columns;
use data::Sample;
pub use data::{Data, Parameter, Repeats};
pub use diagnostics::Residuals;
pub use interpolation::End;
pub use method::Fit;
pub use options::{Ends, Options, Shape, Smooth, Tension};
pub use requirement::Requirement;
pub use smoothing::{Report, RowFits};
pub use tension::{AutoTension, Peaks};
pub(crate) use {
    data::differ_by_rounding,
    diagnostics::{CROWDED, FAR_OUTSIDE},
    smoothing::{NO_FREEDOM, Penalty, brief},
};
