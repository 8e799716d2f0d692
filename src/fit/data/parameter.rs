//! Parameters for a curve through points.

use nalgebra::DMatrix;

use super::period::Seam;
use super::{Data, Repeats};
use crate::error::{Error, Result};
use crate::real::decimal::bracket;
use crate::real::{largest, length};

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

impl Parameter {
    /// Each, with its name.
    pub const NAMED: &'static [(&'static str, Self)] =
        &[("uniform", Self::Uniform), ("chord", Self::Chord), ("centripetal", Self::Centripetal)];
}

impl Data {
    /// Points along an open curve, one in each row. A point that repeats the one before it is an
    /// error, unless the parameter is uniform.
    pub fn along(points: &DMatrix<f64>, parameter: Parameter) -> Result<Self> {
        Self::new(&vec![0.0; points.nrows()], points)?.parametrised(parameter, false, None)
    }

    /// The same for a curve that returns to its first point, which the last row may repeat.
    pub fn around(points: &DMatrix<f64>, parameter: Parameter) -> Result<Self> {
        Self::new(&vec![0.0; points.nrows()], points)?.parametrised(parameter, true, None)
    }

    /// The distance between the points of two samples.
    fn chord(&self, from: usize, to: usize) -> f64 {
        let [from, to] = [from, to].map(|index| self.point(&self.samples[index]));
        length(from.iter().zip(to).map(|(a, b)| a - b))
    }

    /// Whether the point at `index` is the one before it again, to rounding.
    fn repeats_point(&self, index: usize) -> bool {
        let size = largest(self.point(&self.samples[index]).iter().copied());
        self.chord(index - 1, index) <= 4.0 * f64::EPSILON * size
    }

    /// Replaces x by the parameter of a curve through the rows in the order that they were given.
    pub(in crate::fit) fn parametrised(
        mut self,
        parameter: Parameter,
        closed: bool,
        repeats: Option<Repeats>,
    ) -> Result<Self> {
        self.samples.retain(|sample| !sample.is_copy);
        self.samples.sort_by_key(|sample| sample.row);
        if let Some(rule) = repeats {
            self = self.merged(rule, Self::repeats_point);
        }
        if closed {
            self.close();
        }

        self.samples[0].x = 0.0;
        for index in 1..self.samples.len() {
            let (before, distance) = (self.samples[index - 1], self.chord(index - 1, index));
            let step = match parameter {
                Parameter::Uniform => 1.0,
                Parameter::Chord => distance,
                Parameter::Centripetal => distance.sqrt(),
            };
            self.samples[index].x = before.x + step;
            if self.samples[index].x == before.x && self.samples[index].row == before.row {
                return Err(Error::invalid("every row has the same point")
                    .with_help("give two points or more"));
            }
            if self.samples[index].x == before.x {
                let message = format!(
                    "row {} repeats the point of row {}",
                    self.row_number(&self.samples[index]),
                    self.row_number(&before)
                );
                return Err(Error::invalid(message).with_help(
                    "<<repeats first>> keeps one of them, and <<parameter uniform>> keeps both",
                ));
            }
        }
        Ok(Self { is_periodic: closed, is_curve: true, time: None, ..self })
    }

    /// Makes the last point the first again: by moving it, if it is that to the digits that it has,
    /// and otherwise by adding a copy.
    fn close(&mut self) {
        let (first, last) = (self.samples[0], self.samples.len() - 1);
        let extents = (0..self.width).map(|column| self.extent_of(column));
        let size = largest(extents.map(|(low, high)| high - low));
        let seam = match last {
            0 => Seam::Open,
            _ => self.seam(|_| [self.chord(0, 1).min(self.chord(last - 1, last)), size]),
        };
        match seam {
            Seam::Exact => {}
            Seam::ToDigits => {
                self.note_seam();
                let [from, to] = [first.row, self.samples[last].row].map(|row| row * self.width);
                self.values.copy_within(from..from + self.width, to);
            }
            Seam::Open => self.samples.push(first.copied_to(0.0)),
        }
    }

    /// Moves and scales x so that the data run from `start` to `end`.
    pub fn stretched(mut self, start: f64, end: f64) -> Result<Self> {
        self.check_points()?;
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
