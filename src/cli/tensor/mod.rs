//! What the commands do with a spec of several variables.

mod basis;
pub mod edit;
pub mod eval;
pub mod output;
pub mod per_axis;
pub mod sites;

use super::console;
use crate::{Error, Result, TensorSpec};

/// Fails if any of these flags is given, each of which is for a spline of one variable.
pub fn refuse(flags: &[(&str, bool)]) -> Result<()> {
    flags.iter().find(|flag| flag.1).map_or(Ok(()), |(name, _)| {
        Err(Error::invalid(format!("<<{name}>> is for a spline of one variable"))
            .with_help("leave it out; or fix all variables but one with `chebspline slice`"))
    })
}

/// Fails if any of these flags is given, each of which is for a spline of several variables.
pub fn require_axes(flags: &[(&str, bool)]) -> Result<()> {
    flags.iter().find(|flag| flag.1).map_or(Ok(()), |(name, _)| {
        Err(Error::invalid(format!("<<{name}>> is for a spline of several variables"))
            .with_help("leave it out"))
    })
}

/// Warns of each axis that is not good for design.
pub fn warn_of_axes(spec: &TensorSpec) {
    for (axis, space) in spec.space().axes().iter().enumerate() {
        if let Some(warning) = space.verdict().warning() {
            console::tell(&[warning.within(spec.labels().name(axis))]);
        }
    }
}
