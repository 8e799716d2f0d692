//! `chebspline fit`

pub(super) mod flags;

use std::path::{Path, PathBuf};

use anyhow::bail;
use clap::{Args, ValueHint};

use self::flags::{LEAST_SQUARES, MethodFlags};
use super::console;
use super::destination::Destination;
use super::input::{DataFlags, TableFlags, one_reads_stdin};
use super::output::{Output, SpecFormat, TableFormat, numbered};
use crate::fit::{Columns, RowFits};
use crate::tables::{Purpose, Table};
use crate::time::TimeAxis;
use crate::{Data, Form, Labels, Result, Spec};

/// Fit a spline to a table of data, and print it as a spec
#[derive(Args)]
#[command(
    long_about = "Fit a spline to a table of data, and print it as a spec

The first column is x, and the others are values. Which method suits which data:

  Exact values of a smooth function     no flag: the cubic interpolant
  Exact values that must not overshoot  --tension auto
  Noisy values                          --smooth auto
  Noisy values with a yearly cycle      --smooth auto --season 1y
  Noisy values that only rise           --smooth auto --shape increasing
  Many rows, for a small spline         --intervals 20
  Averages over months or bins          --means
  Points along a path or an outline     --parameter chord, or --closed",
    after_help = "Examples:
  printf '0,1\\n2,3\\n3,2\\n7,5\\n' | chebspline fit - --tension auto | chebspline eval - -n 8
  printf '0,0\\n1,2\\n2,1\\n3,4\\n4,3\\n5,5\\n' | chebspline fit - --df 3 --shape increasing
  printf '0,1,5\\n1,2,7\\n2,4,6\\n' | chebspline fit - --means --min 0
  printf '1,0\\n0,1\\n-1,0\\n0,-1\\n' | chebspline fit - --closed"
)]
pub struct Fit {
    /// The table; - reads standard input
    #[arg(value_hint = ValueHint::FilePath)]
    data: PathBuf,
    #[command(flatten)]
    method: MethodFlags,
    /// Fit in the space of a spec
    #[arg(long, value_name = "SPEC", value_hint = ValueHint::FilePath, help_heading = LEAST_SQUARES)]
    space: Option<PathBuf>,

    /// Each row is start,end,value: the mean over that stretch
    #[arg(long, help_heading = "Rows", conflicts_with_all = ["parameter", "closed"])]
    means: bool,
    /// The column of weights, which multiply the residuals
    #[arg(long, value_name = "COLUMN", help_heading = "Rows")]
    weights: Option<String>,
    /// The column of standard deviations, whose reciprocals are the weights
    #[arg(long, value_name = "COLUMN", help_heading = "Rows")]
    sigma: Option<String>,

    #[command(flatten)]
    output: Output<SpecFormat>,
    /// Write x,y,fit,residual,leverage,standard_error for each row
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    residuals: Option<PathBuf>,
    /// Write lambda, df, gcv, rms, maximum and rows, as JSON
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    report: Option<PathBuf>,
    #[command(flatten)]
    measurements: DataFlags,
    #[command(flatten)]
    table: TableFlags,
}

impl Fit {
    /// Reads the table. Dates go on the `time` axis, if there is one already.
    #[allow(clippy::field_reassign_with_default, reason = "outside the crate it has no literal")]
    fn read(&self, time: Option<&TimeAxis>) -> Result<(Data, Labels)> {
        // The last is the number of columns that hold x.
        let (purpose, form, leading) = match (self.method.is_curve(), self.means) {
            (true, _) => (Purpose::Outline, Form::Curve, 0),
            (false, false) => (Purpose::Data, Form::Graph, 1),
            (false, true) => (Purpose::Means, Form::Graph, 2),
        };
        let last = self.weights.as_deref().or(self.sigma.as_deref());
        let Table { width, values, lines, names, time: found, .. } =
            self.measurements.read(&self.table, &self.data, purpose, last, time)?;

        let rows = values.chunks(width);
        let column =
            |index: usize| rows.clone().map(|row| row[index.min(width - 1)]).collect::<Vec<_>>();
        let kept = leading.min(width - 1)..width - usize::from(last.is_some());
        let values: Vec<f64> = rows.clone().flat_map(|row| &row[kept.clone()]).copied().collect();
        let time = found.or(time.copied()).filter(|_| leading > 0);
        let places: Vec<Vec<f64>> = (0..leading).map(column).collect();
        let per_row = last.map(|_| column(width - 1));
        let columns = Columns {
            places: places.iter().map(Vec::as_slice).collect(),
            values: &values,
            width: kept.len(),
            weights: self.weights.as_ref().and(per_row.as_deref()),
            sigma: self.sigma.as_ref().and(per_row.as_deref()),
            row_numbers: lines,
            time,
        };
        // The reader has dealt with missing values, which it can point to in the file.
        let data = columns.data(&[], false)?;

        let mut labels = Labels::default();
        labels.form = Some(form);
        labels.x = names.first().filter(|_| leading == 1).cloned();
        labels.values = names.get(kept).unwrap_or_default().to_vec();
        labels.time = time;
        Ok((data, labels))
    }

    pub fn run(self) -> anyhow::Result<()> {
        one_reads_stdin(self.space.as_deref().into_iter().chain([&*self.data]))?;
        let report = self.report.clone().map(Destination::file);
        let residuals = self.residuals.clone().map(|path| Output::<TableFormat> {
            destination: Destination::file(path),
            format: None,
            no_header: false,
        });
        let outputs = [
            Some(self.output.destination.name()),
            self.residuals.as_deref(),
            self.report.as_deref(),
        ];
        let outputs: Vec<&Path> = outputs.into_iter().flatten().collect();
        if (1..outputs.len()).any(|index| outputs[..index].contains(&outputs[index])) {
            bail!("the spec, `--residuals` and `--report` each need a file of their own");
        }
        self.output.check_format("toml")?;
        report.iter().try_for_each(|file| file.check_format("json"))?;
        residuals.iter().try_for_each(|file| file.check_format("csv"))?;

        let template = self.space.as_deref().map(Spec::load_space).transpose()?;
        let (data, labels) =
            self.read(template.as_ref().and_then(|spec| spec.labels().time.as_ref()))?;
        let mut options = self.method.options(labels.time.as_ref())?;
        options.space = template.as_ref().map(|spec| spec.space().clone());
        options.residuals = residuals.is_some();
        let fit = data.fit(&options)?;
        console::tell(&fit.notices);

        if let Some(file) = report {
            let Some(report) = fit.report else {
                bail!("`--report` needs `--smooth`, `--intervals`, `--knots` or `--space`");
            };
            file.write(serde_json::to_string_pretty(&report)? + "\n")?;
        }
        if let Some((file, rows)) = residuals.zip(fit.residuals) {
            write_residuals(&file, &rows, fit.spline.width(), labels.time)?;
        }
        let spec = Spec::from(fit.spline).with_labels(labels);
        let spec = template.iter().fold(spec, |spec, template| template.styling(spec));
        self.output.write_specs(&["1".into()], &[spec])
    }
}

fn write_residuals(
    file: &Output<TableFormat>,
    rows: &RowFits,
    width: usize,
    time: Option<TimeAxis>,
) -> anyhow::Result<()> {
    let parts = [
        ("x", &rows.x, 1),
        ("y", &rows.y, width),
        ("fit", &rows.fit, width),
        ("residual", &rows.residual, width),
        ("leverage", &rows.leverage, 1),
        ("standard_error", &rows.standard_error, width),
    ];
    let columns = parts.iter().flat_map(|&(name, _, count)| numbered(name, count)).collect();
    let row = |row: usize| {
        parts.iter().flat_map(move |&(_, values, count)| &values[row * count..][..count])
    };
    let values: Vec<f64> = (0..rows.x.len()).flat_map(row).copied().collect();
    file.write_dated_table(columns, &values, time, &[0])
}
