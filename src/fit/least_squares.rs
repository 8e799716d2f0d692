//! Weighted least squares in a given space.

use super::Data;
use super::collocation::{Condition, solve};
use crate::error::{Error, Result};
use crate::limits;
use crate::real::decimal::{Shortest, bracket};
use crate::real::grid::Grid;
use crate::real::{largest, length};
use crate::section::Section;
use crate::space::{Layout, Space};
use crate::spline::Spline;

/// The distances from the data to a spline, unweighted. Rows of weight zero do not count.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Residuals {
    /// Their root mean square.
    pub rms: f64,
    /// The largest.
    pub maximum: f64,
    /// The row that has the largest, counted from 1 as in messages.
    pub row: usize,
}

impl Data {
    /// The space with so many equal `intervals` over the range of the data, and simple knots.
    pub fn uniform_space(&self, section: &Section, intervals: usize) -> Result<Space> {
        if self.range().0 == self.range().1 {
            return Err(Error::invalid(format!(
                "too few points: every row has x = {}",
                Shortest(self.range().0)
            ))
            .with_help("give data over a range of x"));
        }
        if !(1..=limits::INTERVALS).contains(&intervals) {
            return Err(Error::invalid(format!(
                "a space has from 1 to {} intervals, not {intervals}",
                limits::INTERVALS
            )));
        }
        let layout =
            Layout::new(Grid::new(self.range(), intervals).points().collect(), section.clone());
        if self.is_periodic { layout.periodic() } else { layout }.build()
    }

    /// The spline of `space` with the least sum of squares of weighted residuals. The time is
    /// linear in the data. In a periodic space, x wraps.
    pub fn least_squares(&self, space: &Space) -> Result<Spline> {
        let mut conditions = Vec::with_capacity(self.samples.len());
        for sample in self.samples.iter().filter(|sample| sample.weight > 0.0) {
            let Some(x) = space.in_domain(sample.x)? else {
                let message = format!(
                    "row {}: x = {} is outside the domain {}",
                    self.label(sample),
                    Shortest(sample.x),
                    bracket(space.domain())
                );
                return Err(Error::invalid(message).with_help("widen the space, or remove the row"));
            };
            conditions.push(Condition {
                weight: sample.weight,
                ..Condition::new(space.interval_at(x), x, 0, self.point(sample))
            });
        }
        conditions.sort_by_key(|condition| condition.site.interval);
        solve(space, &conditions, self.width).map_err(|error| match space.live().len() {
            needed if needed > conditions.len() => error.within(format_args!(
                "too few points, {} for {needed} control points",
                conditions.len()
            )),
            _ => error,
        })
    }

    /// How far `spline` is from the data.
    pub fn residuals(&self, spline: &Spline) -> Result<Residuals> {
        /// Points at a time, which bounds the size of the tables.
        const BATCH: usize = 1 << 16;
        if spline.width() != self.width {
            return Err(Error::invalid(format!(
                "the spline has {} coordinates, and the data {}",
                spline.width(),
                self.width
            )));
        }
        let samples: Vec<_> = self.samples.iter().filter(|sample| sample.weight > 0.0).collect();
        let (evaluator, mut distances) = (spline.evaluator(), Vec::with_capacity(samples.len()));
        for batch in samples.chunks(BATCH) {
            let values =
                evaluator.values(&batch.iter().map(|sample| sample.x).collect::<Vec<_>>())?;
            let pairs = batch.iter().zip(values.chunks(self.width));
            distances.extend(pairs.map(|(sample, point)| {
                length(point.iter().zip(self.point(sample)).map(|(a, b)| a - b))
            }));
        }
        let maximum = largest(distances.iter().copied());
        let row = distances
            .iter()
            .position(|&distance| distance == maximum)
            .map_or(0, |index| self.label(samples[index]));
        Ok(Residuals { rms: length(distances) / (samples.len() as f64).sqrt(), maximum, row })
    }
}
