//! Parameters for a curve through points.

use nalgebra::DMatrix;

use super::{Data, is_closing};
use crate::error::{Error, Result};
use crate::real::decimal::bracket;
use crate::real::length;

/// How far x moves from one point of a curve to the next. It starts at 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parameter {
    /// By 1.
    Uniform,
    /// By the distance between them.
    Chord,
    /// By the square root of that distance.
    Centripetal,
}

impl Data {
    /// Points along an open curve, one in each row. A point that repeats the one before it is an
    /// error, unless the parameter is uniform.
    pub fn along(points: &DMatrix<f64>, parameter: Parameter) -> Result<Self> {
        Self::new(&vec![0.0; points.nrows()], points)?.parametrised(parameter, false)
    }

    /// The same for a curve that returns to its first point, which the last row may repeat.
    pub fn around(points: &DMatrix<f64>, parameter: Parameter) -> Result<Self> {
        Self::new(&vec![0.0; points.nrows()], points)?.parametrised(parameter, true)
    }

    /// Replaces x, for data that are still in the order of their rows.
    pub(crate) fn parametrised(mut self, parameter: Parameter, closed: bool) -> Result<Self> {
        let (first, count) = (self.samples[0], self.samples.len());
        if closed
            && (count == 1
                || !is_closing(
                    self.point(&first),
                    self.point(&self.samples[count - 1]),
                    self.size(),
                ))
        {
            self.samples.push(first.copied_to(0.0));
        }
        for index in 1..self.samples.len() {
            let (before, here) = (&self.samples[index - 1], &self.samples[index]);
            let distance =
                length(self.point(before).iter().zip(self.point(here)).map(|(a, b)| a - b));
            let x = before.x
                + match parameter {
                    Parameter::Uniform => 1.0,
                    Parameter::Chord => distance,
                    Parameter::Centripetal => distance.sqrt(),
                };
            if x == before.x {
                let message = format!(
                    "row {} repeats the point of row {}",
                    self.label(here),
                    self.label(before)
                );
                return Err(Error::invalid(message)
                    .with_help("remove one of them, or space the points uniformly")
                    .with_help("<<parameter uniform>> does that"));
            }
            self.samples[index].x = x;
        }
        Ok(Self { is_periodic: closed, ..self })
    }

    /// Moves and scales x so that the data run from `start` to `end`.
    pub fn stretched(mut self, start: f64, end: f64) -> Result<Self> {
        if !(start < end && (end - start).is_finite()) {
            return Err(Error::invalid(format!("{} is not an interval", bracket((start, end)))));
        }
        let (from, to) = self.range();
        for sample in &mut self.samples {
            sample.x = if sample.x == to {
                end
            } else {
                (start + (end - start) * ((sample.x - from) / (to - from))).min(end)
            };
        }
        Ok(self.sorted())
    }
}
