//! The files that a fit writes.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::{Args, ValueHint};

use crate::Spec;
use crate::cli::destination::Destination;
use crate::cli::output::{Output, SpecFormat, TableFormat, numbered};
use crate::fit::{Fit, RowFits};
use crate::time::TimeAxis;

#[derive(Args)]
pub struct ResultFlags {
    #[command(flatten)]
    pub output: Output<SpecFormat>,
    /// Write x,y,fit,residual,leverage,standard_error for each row, and for --robust its weight
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    pub residuals: Option<PathBuf>,
    /// Write lambda, df, gcv, rms, maximum and rows, as JSON
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    pub report: Option<PathBuf>,
}

impl ResultFlags {
    pub fn report_file(&self) -> Option<Destination> {
        self.report.clone().map(Destination::file)
    }

    pub fn residuals_file(&self) -> Option<Output<TableFormat>> {
        let table =
            |path| Output { destination: Destination::file(path), format: None, no_header: false };
        self.residuals.clone().map(table)
    }

    /// Checks the names of the files, before any long work.
    pub fn check(&self) -> Result<()> {
        let names = [
            Some(self.output.destination.name()),
            self.residuals.as_deref(),
            self.report.as_deref(),
        ];
        let names: Vec<&Path> = names.into_iter().flatten().collect();
        if (1..names.len()).any(|index| names[..index].contains(&names[index])) {
            bail!("the spec, `--residuals` and `--report` each need a file of their own");
        }
        self.output.check_format("toml")?;
        self.report_file().iter().try_for_each(|file| file.check_format("json"))?;
        self.residuals_file().iter().try_for_each(|file| file.check_format("csv"))
    }

    /// Checks that the names have room for so many series.
    pub fn check_room(&self, count: usize) -> Result<()> {
        let others =
            self.report_file().into_iter().chain(self.residuals_file().map(|it| it.destination));
        self.output.destination.check_room(count)?;
        others.into_iter().try_for_each(|file| file.check_room(count))
    }

    /// Writes the files of each series, which is a name, a fit and its spec.
    pub fn write(&self, series: &[(String, Fit, Spec)]) -> Result<()> {
        let names: Vec<String> = series.iter().map(|it| it.0.clone()).collect();
        let reports = self.report_file().map(|file| file.each(&names)).transpose()?;
        for (file, (_, fit, _)) in reports.iter().flatten().zip(series) {
            let Some(report) = fit.report else {
                bail!("`--report` needs `--smooth`, `--intervals`, `--knots` or `--space`");
            };
            file.write(serde_json::to_string_pretty(&report)? + "\n")?;
        }
        let tables = self.residuals_file().map(|file| file.each(&names)).transpose()?;
        for (file, (_, fit, spec)) in tables.iter().flatten().zip(series) {
            let write = |rows| write_residuals(file, rows, fit.spline.width(), spec.labels().time);
            fit.residuals.iter().try_for_each(write)?;
        }
        self.output.write_specs(&names, &series.iter().map(|it| it.2.clone()).collect::<Vec<_>>())
    }
}

fn write_residuals(
    file: &Output<TableFormat>,
    rows: &RowFits,
    width: usize,
    time: Option<TimeAxis>,
) -> Result<()> {
    let parts = [
        ("x", &rows.x, 1),
        ("y", &rows.y, width),
        ("fit", &rows.fit, width),
        ("residual", &rows.residual, width),
        ("leverage", &rows.leverage, 1),
        ("standard_error", &rows.standard_error, width),
        ("weight", &rows.weight, usize::from(!rows.weight.is_empty())),
    ];
    let (columns, values) = side_by_side(&parts, rows.x.len());
    file.write_dated_table(columns, &values, time, &[0])
}

/// The names and the rows of a table of `parts`, each a name, its numbers and its number of columns.
pub fn side_by_side(parts: &[(&str, &Vec<f64>, usize)], rows: usize) -> (Vec<String>, Vec<f64>) {
    let columns = parts.iter().flat_map(|&(name, _, count)| numbered(name, count)).collect();
    let row = |row: usize| {
        parts.iter().flat_map(move |&(_, values, count)| &values[row * count..][..count])
    };
    (columns, (0..rows).flat_map(row).copied().collect())
}
