//! One of the splines in a picture.

use super::canvas::colour;
use crate::error::{Error, Result};
use crate::spec::Spec;
use crate::spline::Spline;

pub struct Layer<'a> {
    pub name: &'a str,
    pub spline: &'a Spline,
    pub colour: &'static str,
    /// The picture's x is `offset + scale × x`. Dates may have another origin and unit in each spec.
    offset: f64,
    pub scale: f64,
}

impl<'a> Layer<'a> {
    /// A layer for each spec, on the x of the first.
    pub fn all(specs: &[(&'a str, &'a Spec)]) -> Result<Vec<Self>> {
        let (first_name, first) = specs[0];
        let layer = |(index, &(name, spec)): (usize, &(&'a str, &'a Spec))| {
            let (spline, width) = (spec.curve()?, first.curve()?.width());
            if spline.width() != width {
                return Err(Error::invalid(format!(
                    "{name} has {} coordinates and {first_name} has {width}, so they cannot share a picture",
                    spline.width()
                )));
            }
            let (offset, scale) = match (first.labels().time, spec.labels().time) {
                (None, None) => (0.0, 1.0),
                (Some(shared), Some(own)) => (
                    shared.x_of(own.origin()).map_err(|error| error.within(name))?,
                    shared.length_of(own.unit().nanoseconds()),
                ),
                _ => {
                    return Err(Error::invalid(format!(
                        "x is a date in only one of {first_name} and {name}, so they cannot share a picture"
                    )));
                }
            };
            Ok(Self { name, spline, colour: colour(index), offset, scale })
        };
        specs.iter().enumerate().map(layer).collect()
    }

    pub fn shared_x(&self, x: f64) -> f64 {
        self.offset + self.scale * x
    }

    pub fn own_x(&self, shared: f64) -> f64 {
        (shared - self.offset) / self.scale
    }

    /// The range of its own x that is drawn, for a `range` of the picture's.
    pub fn own_range(&self, range: Option<(f64, f64)>) -> (f64, f64) {
        range.map_or(self.spline.space().domain(), |(from, to)| (self.own_x(from), self.own_x(to)))
    }
}
