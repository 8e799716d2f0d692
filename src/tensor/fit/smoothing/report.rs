//! How a fit stands to its data: in sum, row by row, and as notices.

use super::problem::Problem;
use super::stage::State;
use crate::error::{Error, Notice, Result};
use crate::fit::{NO_FREEDOM, brief};
use crate::real::{largest, length};
use crate::tensor::fit::{TensorFit, TensorReport, TensorRowFits, doubts};

impl Problem<'_> {
    /// Names the rows that a robust fit has given no weight.
    fn set_aside(&self, state: &State) -> Option<Notice> {
        /// Rows that are listed.
        const SHOWN: usize = 5;
        let rows = (0..state.shares.len()).filter(|&row| state.shares[row] == 0.0);
        let names: Vec<String> =
            rows.clone().take(SHOWN).map(|row| self.data.row_name(row)).collect();
        let (count, names) = (rows.count(), names.join(", "));
        let more = if count > SHOWN { ", ..." } else { "" };
        (count > 0)
            .then(|| Notice::note(format!("rows set aside as outliers: {count} ({names}{more})")))
    }

    /// The result, given the `variances` at the rows if residuals are wanted.
    pub fn report(
        &self,
        state: &State,
        variances: &[f64],
        mut notices: Vec<Notice>,
    ) -> Result<TensorFit> {
        let (data, width, weights) = (self.data, self.data.width, state.weights(self));
        let solved = state.spline.as_ref().ok_or_else(|| Error::invalid("there is no fit"))?;
        let (spline, residuals) = (self.restored(solved)?, self.residuals(solved)?);

        let (mut squares, mut plain, mut worst, mut rows) = (vec![0.0; width], 0.0, (0.0, None), 0);
        for (row, residual) in
            residuals.chunks_exact(width).enumerate().filter(|row| weights[row.0] > 0.0)
        {
            squares.iter_mut().zip(residual).for_each(|(sum, r)| *sum += weights[row] * r * r);
            let distance =
                if width == 1 { largest([residual[0]]) } else { length(residual.iter().copied()) };
            if distance > worst.0 || worst.1.is_none() {
                worst = (distance, Some(row));
            }
            (plain, rows) = (plain + distance * distance, rows + 1);
        }
        let (count, df) = (rows as f64, state.measures.df);
        let spare = if count - df > NO_FREEDOM * count { count - df } else { f64::NAN };
        let noise: Vec<f64> = squares.iter().map(|sum| self.scale * (sum / spare).sqrt()).collect();
        let in_units = |(axis, lambda): (usize, &f64)| match self.frames[axis].options.smooth {
            Some(crate::fit::Smooth::Lambda(given)) => given,
            _ => (lambda.ln() + self.log_unit_of_lambda(axis)).exp(),
        };
        let report = TensorReport {
            lambda: state.lambda.iter().enumerate().map(in_units).collect(),
            intervals: spline.space().axes().iter().map(|axis| axis.intervals().len()).collect(),
            df,
            gcv: count / spare * (length(noise.iter().copied()) * self.top_weight).powi(2),
            rms: self.scale * (plain / count).sqrt(),
            maximum: self.scale * worst.0,
            rows,
        };

        let cure = match self.choices.is_smoothing {
            true => "smooth more, or lower <<penalty>>",
            false => "use fewer intervals, or <<smooth auto>>",
        };
        notices
            .extend(doubts::swing(data, &spline, cure)?.into_iter().chain(self.set_aside(state)));
        let lambda: Vec<String> = report.lambda.iter().map(|&lambda| brief(lambda)).collect();
        notices.push(Notice::note(format!(
            "residuals: RMS {:.3e}, maximum {:.3e} at {}; lambda {}, df {}, rows {rows}",
            report.rms,
            report.maximum,
            data.row_name(worst.1.unwrap_or(0)),
            lambda.join(" and "),
            brief(df)
        )));

        let mut table = self.choices.wants_residuals.then(TensorRowFits::default);
        if let Some(table) = &mut table {
            let fitted = data.fitted(&spline)?;
            let variables: Vec<_> =
                (0..data.axes()).map(|axis| data.variable(axis, 0..data.count())).collect();
            for row in (0..data.count()).filter(|&row| data.has_value(row)) {
                table.points.extend(variables.iter().map(|variable| variable[row]));
                table.leverage.push(weights[row] * variances[row]);
                table.weight.extend(state.shares.get(row));
                for ((&y, &fit), noise) in
                    data.value(row).iter().zip(&fitted[row * width..]).zip(&noise)
                {
                    table.y.push(y);
                    table.fit.push(fit);
                    table.residual.push(y - fit);
                    table.standard_error.push(noise * variances[row].max(0.0).sqrt());
                }
            }
        }
        Ok(TensorFit { spline, notices, report: Some(report), residuals: table })
    }
}
