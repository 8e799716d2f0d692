//! How a fit stands to its data: in sum, row by row, and as warnings.

use serde::Serialize;

use super::solution::Solution;
use super::{Formulation, Placed, robust};
use crate::error::{Notice, Result};
use crate::fit::{Fit, Residuals};
use crate::real::decimal::{Shortest, rounded};
use crate::real::{Real, largest, length};

/// The figures of a fit by least squares or smoothing. Rows of weight zero do not count.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The weight of the penalty, with x in its own units. It is 0 for least squares.
    pub lambda: f64,
    /// The degrees of freedom: the trace of the hat matrix, without any bounds or shapes.
    pub df: f64,
    /// n Σ (w × residual)² / (n - df)², or NaN for a fit that leaves no freedom to the residuals.
    pub gcv: f64,
    /// The root mean square of the distances from the rows to the fit, unweighted.
    pub rms: f64,
    /// The largest of them.
    pub maximum: f64,
    /// The number n of rows.
    pub rows: usize,
}

/// A fit at each row of its data, in the order that they were given. `y`, `fit`, `residual` and
/// `standard_error` have a value for each column, row after row.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct RowFits {
    /// The row's x, the parameter of its point, or the middle of its stretch.
    pub x: Vec<f64>,
    /// The data.
    pub y: Vec<f64>,
    /// The spline there, or its mean over the stretch.
    pub fit: Vec<f64>,
    /// y - fit.
    pub residual: Vec<f64>,
    /// The diagonal of the hat matrix: how far the fit there follows a change in y.
    pub leverage: Vec<f64>,
    /// That of the fit, σ √leverage / w, where σ² = Σ (w × residual)² / (n - df).
    pub standard_error: Vec<f64>,
    /// For a robust fit, what multiplies the row's squared residual: from 1 on the curve to 0 for a
    /// row that is set aside. Other fits have none.
    pub weight: Vec<f64>,
}

/// Fewer spare degrees of freedom than this, for each row, are the rounding error of none.
pub const NO_FREEDOM: f64 = 1e-13;

/// Seven digits, with an exponent rather than zeros that stand for no more.
pub fn brief(value: f64) -> String {
    let value = rounded(value, 7);
    if value < 1e7 { Shortest(value).to_string() } else { format!("{value:e}") }
}

impl Formulation<'_> {
    pub fn report(&self, solution: Solution, lambda: f64, mut notices: Vec<Notice>) -> Result<Fit> {
        let (data, placed) = (self.data, self.placed(solution.spline.space())?);
        let samples = || {
            self.sets(&placed)
                .enumerate()
                .flat_map(|(set, run)| run.iter().map(move |placed| (set, placed.1)))
        };

        // The squares are of scaled values, which keeps them within range.
        let (mut squares, mut distances, mut rows) =
            (vec![0.0; data.width], Vec::new(), Vec::new());
        for (set, sample) in samples().filter(|pair| pair.1.weight > 0.0) {
            let residuals =
                data.point(sample).iter().zip(&solution.fitted).map(|(y, fitted)| y - fitted[set]);
            for (sum, residual) in squares.iter_mut().zip(residuals.clone()) {
                *sum += (sample.weight * residual.scaled(-self.scale)).powi(2);
            }
            distances.push(if data.width == 1 { largest(residuals) } else { length(residuals) });
            rows.push(sample.row);
        }
        let residuals = Residuals::of(&distances, |index| data.row_number_of(rows[index]));
        let (count, df) = (rows.len() as f64, solution.df);
        let spare = if count - df > NO_FREEDOM * count { count - df } else { f64::NAN };
        // A percentile does not minimise the squares, so they do not tell of its errors.
        let spare = if self.options.percentile.is_some() { f64::NAN } else { spare };
        let mut noise: Vec<f64> =
            squares.iter().map(|sum| (sum / spare).sqrt().scaled(self.scale)).collect();
        let gcv = count / spare
            * (length(noise.iter().copied()) * data.top_weight.unwrap_or(1.0)).powi(2);
        if self.options.absolute_sigma {
            noise.fill(data.top_weight.unwrap_or(1.0).recip());
        } else if self.robust.is_some() {
            noise.iter_mut().for_each(|noise| *noise /= robust::KEPT_VARIANCE.sqrt());
        }
        let Residuals { rms, maximum, .. } = residuals;
        let report = Report { lambda, df, gcv, rms, maximum, rows: rows.len() };

        notices.extend(self.doubts(&solution, &placed, &noise, lambda)?);
        let figures = [("lambda", lambda), ("df", df), ("gcv", gcv)]
            .into_iter()
            .filter(|figure| !figure.1.is_nan());
        let figures: String =
            figures.map(|(name, value)| format!("{name} {}, ", brief(value))).collect();
        notices.push(Notice::note(format!("{}; {figures}rows {count}", data.describe(&residuals))));

        let mut table = self.options.residuals.then(RowFits::default);
        if let Some(table) = &mut table {
            let mut samples: Vec<_> = samples().collect();
            samples.sort_by_key(|pair| pair.1.row);
            for (set, sample) in samples {
                let variance = solution.variances[set];
                table.x.push(data.given_x(sample));
                table.weight.extend(self.robust.map(|robust| robust.weights[sample.row]));
                let is_pinned = solution.pinned.contains(&sample.row);
                table.leverage.push(if is_pinned { 1.0 } else { sample.weight.powi(2) * variance });
                for ((&y, fitted), noise) in
                    data.point(sample).iter().zip(&solution.fitted).zip(&noise)
                {
                    table.y.push(y);
                    table.fit.push(fitted[set]);
                    table.residual.push(y - fitted[set]);
                    table.standard_error.push(noise * variance.sqrt());
                }
            }
        }
        let spline = self.with_errors(solution, noise, &mut notices)?;
        Ok(Fit { spline, notices, report: Some(report), residuals: table })
    }

    /// Reasons to doubt a solution. `noise` is the σ of each column.
    fn doubts(
        &self,
        solution: &Solution,
        placed: &[Placed],
        noise: &[f64],
        lambda: f64,
    ) -> Result<Vec<Notice>> {
        /// Noise that grows so many times on its way from the rows to the curve is worth a warning
        /// if it is large; and the second, however small it seems.
        const AMPLIFIED: (f64, f64) = (10.0, 1e3);
        /// A residual above this share of the data's size is a miss. A mean that a bound holds
        /// at its own level is met only to about 1e-9.
        const MISSED: f64 = 1e-7;
        let (data, spline) = (self.data, &solution.spline);
        let cure = match self.penalty {
            None => "use fewer knots there, or <<smooth auto>>",
            Some(_) => "smooth more, or give <<min>> and <<max>>",
        };
        let reach =
            if self.requirements.is_empty() && self.bounds.is_empty() { 0.0 } else { self.size };
        let mut doubts = Vec::from_iter(data.doubt_swing(spline, reach, cure)?);

        if let Some((x, variance)) = solution.weakest.filter(|_| doubts.is_empty()) {
            let lightest = data.counted().map(|sample| sample.weight).fold(1.0, f64::min);
            let growth = lightest * variance.sqrt();
            let is_large = |(column, noise): (usize, &f64)| {
                let (low, high) = data.extent_of(column);
                noise * variance.sqrt() > (high - low) / 2.0
            };
            if growth > AMPLIFIED.1
                || (growth > AMPLIFIED.0 && noise.iter().enumerate().any(is_large))
            {
                doubts.push(Notice::warning(format!(
                    "the data leave the fit poorly determined on the stretch {}: their errors grow {growth:.0} times there; {cure}",
                    data.gap_around(x, spline.space().domain())
                )));
            }
        }
        doubts.extend(data.doubt_size(spline, self.size));
        let interpolates =
            self.penalty.is_some() && lambda == 0.0 && !self.options.has_chosen_space();
        let may_conflict = data.has_means() || !self.has_independent_rows;
        let (miss, row) = self.largest_miss(solution, placed);
        if interpolates && may_conflict && miss > MISSED * self.size {
            doubts.push(Notice::warning(format!(
                "the rows conflict with each other or with the constraints, so the fit is a compromise: it misses row {row} by {miss:.3e}"
            )));
        }
        doubts.extend(interpolates.then(|| data.doubt_phases()).flatten());
        Ok(doubts)
    }

    /// The largest residual, and its row. Rows of several periods that share a phase are meant to be
    /// averaged, so there it is that of their mean.
    fn largest_miss(&self, solution: &Solution, placed: &[Placed]) -> (f64, usize) {
        let (data, mut worst) = (self.data, (0.0, 0));
        for (index, set) in self.sets(placed).enumerate() {
            for rows in set.chunks(if data.unwrapped_x.is_empty() { 1 } else { set.len() }) {
                let total: f64 = rows.iter().map(|row| row.1.weight.powi(2)).sum();
                let misses = solution.fitted.iter().enumerate().map(|(column, fitted)| {
                    let miss = |row: &Placed| data.point(row.1)[column] - fitted[index];
                    rows.iter().map(|row| row.1.weight.powi(2) / total * miss(row)).sum()
                });
                let miss = length(misses);
                worst = if miss > worst.0 { (miss, data.row_number(rows[0].1)) } else { worst };
            }
        }
        worst
    }
}
