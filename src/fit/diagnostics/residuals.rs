//! The distances from data to a spline.

use crate::error::{Error, Result};
use crate::fit::Data;
use crate::real::{largest, length};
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

impl Residuals {
    /// Sums up `distances`, where `row_number` gives the row of each.
    pub(in crate::fit) fn of(distances: &[f64], row_number: impl Fn(usize) -> usize) -> Self {
        let maximum = largest(distances.iter().copied());
        let row = distances.iter().position(|&distance| distance == maximum).map_or(0, row_number);
        // Shares of the largest have squares within range.
        let unit = maximum.max(f64::MIN_POSITIVE);
        let squares: f64 = distances.iter().map(|distance| (distance / unit).powi(2)).sum();
        Self { rms: unit * (squares / distances.len() as f64).sqrt(), maximum, row }
    }
}

impl Data {
    /// How far `spline` is from the data.
    pub fn residuals(&self, spline: &Spline) -> Result<Residuals> {
        /// Points at a time, which bounds the size of the tables.
        const BATCH: usize = 1 << 16;
        self.check_points()?;
        if spline.width() != self.width {
            return Err(Error::invalid(format!(
                "the spline has {} coordinates, and the data {}",
                spline.width(),
                self.width
            )));
        }
        let samples: Vec<_> = self.counted().collect();
        let (evaluator, mut distances) = (spline.evaluator(), Vec::with_capacity(samples.len()));
        for batch in samples.chunks(BATCH) {
            let values =
                evaluator.values(&batch.iter().map(|sample| sample.x).collect::<Vec<_>>())?;
            let pairs = batch.iter().zip(values.chunks(self.width));
            distances.extend(pairs.map(|(sample, point)| {
                length(point.iter().zip(self.point(sample)).map(|(a, b)| a - b))
            }));
        }
        Ok(Residuals::of(&distances, |index| self.row_number(samples[index])))
    }

    /// The residuals, for a message.
    pub(in crate::fit) fn describe(&self, Residuals { rms, maximum, row }: &Residuals) -> String {
        let text = format!("residuals: RMS {rms:.6e}, maximum {maximum:.6e} at row {row}");
        match self.samples.iter().filter(|sample| sample.weight == 0.0 && !sample.is_copy).count() {
            0 => text,
            count => format!("{text}; rows of weight 0, which do not count: {count}"),
        }
    }
}
