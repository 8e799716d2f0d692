//! From the table to the data of each series.

use clap::Args;

use super::Fit;
use crate::cli::input::read_table;
use crate::fit::Columns;
use crate::tables::{Purpose, Reader, Table};
use crate::time::TimeAxis;
use crate::{Data, Error, Form, Labels, Result};

#[derive(Args)]
#[command(next_help_heading = "Rows")]
pub struct RowFlags {
    /// Each row is start,end,value: the mean over that stretch
    #[arg(long, conflicts_with_all = ["parameter", "closed"])]
    pub means: bool,
    /// The column of weights, which multiply the residuals
    #[arg(long, value_name = "COLUMN")]
    pub weights: Option<String>,
    /// The column of standard deviations, whose reciprocals are the weights
    #[arg(long, value_name = "COLUMN")]
    pub sigma: Option<String>,
    /// The column with the first derivative of each column of values, for an interpolant to have
    #[arg(long, value_name = "COLUMN", value_delimiter = ',')]
    pub slopes: Vec<String>,
    /// One fit for each label in this column; write them with -o 'folder/{}.toml'
    #[arg(long, value_name = "COLUMN")]
    pub by: Option<String>,
    /// One fit for each column of values, to the rows that it has
    #[arg(long, conflicts_with_all = ["parameter", "closed"])]
    pub separately: bool,
}

impl RowFlags {
    pub fn has_series(&self) -> bool {
        self.by.is_some() || self.separately
    }
}

/// For each series, its name, its data and its labels.
#[derive(Default)]
pub struct Series {
    pub names: Vec<String>,
    pub data: Vec<Result<Data>>,
    pub labels: Vec<Labels>,
}

impl Fit {
    /// Reads the table. Dates go on the `time` axis, if there is one already.
    #[allow(clippy::field_reassign_with_default, reason = "outside the crate it has no literal")]
    pub(super) fn read(&self, time: Option<&TimeAxis>) -> Result<Series> {
        let flags = &self.rows;
        // The last is the number of columns that hold x.
        let (purpose, form, leading) = match (self.method.is_curve(), flags.means) {
            (true, _) => (Purpose::Outline, Form::Curve, 0),
            (false, false) => (Purpose::Data, Form::Graph, 1),
            (false, true) => (Purpose::Means, Form::Graph, 2),
        };
        let last = flags.weights.as_deref().or(flags.sigma.as_deref());
        let mut options = self.measurements.options(&self.table, last, time)?;
        options.later_columns.clone_from(&flags.slopes);
        options.label_column.clone_from(&flags.by);
        options.keep_missing = flags.separately;
        let Table { width, values, lines, names, series: groups, time: found, .. } =
            read_table(Reader::open(&self.data, &options, purpose)?)?;

        // A row is x, the values, their slopes and a weight.
        let part = |columns: std::ops::Range<usize>| -> Vec<f64> {
            values.chunks(width).flat_map(|row| &row[columns.clone()]).copied().collect()
        };
        let end = width - usize::from(last.is_some());
        let kept = leading..end - flags.slopes.len();
        if ![0, kept.len()].contains(&flags.slopes.len()) {
            let message = format!(
                "<<slopes>> names {} columns, for {} of values",
                flags.slopes.len(),
                kept.len()
            );
            return Err(Error::invalid(message)
                .with_help("name one for each, or choose the values with <<columns>>"));
        }
        let places: Vec<Vec<f64>> = (0..leading).map(|index| part(index..index + 1)).collect();
        let (slopes, per_row) = (part(kept.end..end), part(end..width));
        let time = found.or(time.copied()).filter(|_| leading > 0);
        let columns = Columns {
            places: places.iter().map(Vec::as_slice).collect(),
            values: &part(kept.clone()),
            width: kept.len(),
            slopes: Some(&slopes[..]).filter(|slopes| !slopes.is_empty()),
            weights: flags.weights.as_ref().map(|_| &per_row[..]),
            sigma: flags.sigma.as_ref().map(|_| &per_row[..]),
            row_numbers: lines,
            time,
        };

        let mut labels = Labels::default();
        labels.form = Some(form);
        labels.x = names.first().filter(|_| leading == 1).cloned();
        labels.time = time;
        let names = names.get(kept.clone()).unwrap_or_default();
        if !flags.has_series() {
            labels.values = names.to_vec();
            // The reader has dealt with missing values, which it can point to in the file.
            return Ok(Series {
                names: vec!["1".into()],
                data: vec![columns.data(&[], false)],
                labels: vec![labels],
            });
        }

        let all = [(String::new(), (0..columns.row_numbers.len()).collect())];
        let each_value = (0..kept.len()).map(Some).filter(|_| flags.separately);
        let each_value = each_value.chain((!flags.separately).then_some(None));
        let mut series = Series::default();
        for (label, rows) in if flags.by.is_some() { &groups[..] } else { &all[..] } {
            for value in each_value.clone() {
                let own = value.map(|index| {
                    names.get(index).cloned().unwrap_or_else(|| (index + 1).to_string())
                });
                let parts: Vec<&str> =
                    flags.by.iter().map(|_| &**label).chain(own.as_deref()).collect();
                let mut labels = labels.clone();
                labels.values = value
                    .map_or(names, |index| names.get(index..=index).unwrap_or_default())
                    .to_vec();
                series.names.push(parts.join("-"));
                series.data.push(columns.series(rows, value, &[], false));
                series.labels.push(labels);
            }
        }
        Ok(series)
    }
}
