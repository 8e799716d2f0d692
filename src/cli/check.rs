//! `chebspline check`

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};

use super::console;
use super::input::{TableFlags, one_reads_stdin};
use super::output::{Formats, Output};
use crate::tables::Format;
use crate::{AnySpec, Report};

#[derive(Clone, Copy, ValueEnum)]
pub enum ReportFormat {
    Text,
    Json,
    Csv,
    Tsv,
}

impl Formats for ReportFormat {}

/// Decide whether each space is good for design, and measure the accuracy
///
/// Also holds a spec to its `[expect]` table. Exits with 0 if every spec passes, with 2 if one is
/// invalid, and otherwise with 1.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example geometric | chebspline check -
  chebspline example helix -o helix.toml && chebspline example circle -o circle.toml
  chebspline check helix.toml circle.toml --format csv")]
pub struct Check {
    /// The specs; - reads standard input
    #[arg(value_name = "SPEC", required = true, value_hint = ValueHint::FilePath)]
    specs: Vec<PathBuf>,
    #[command(flatten)]
    output: Output<ReportFormat>,
    #[command(flatten)]
    table: TableFlags,
}

impl Check {
    fn reports(&self, path: &Path) -> Vec<Report> {
        let file =
            if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() };
        match AnySpec::load_with(path, &self.table.options()) {
            Ok(AnySpec::Single(spec)) => vec![Report::new(file, &spec)],
            Ok(AnySpec::Tensor(spec)) => Report::of_axes(&file, &spec),
            Err(error) => {
                console::explain(&error);
                vec![Report::invalid(file, &error)]
            }
        }
    }

    fn format(&self) -> ReportFormat {
        self.output.chosen().unwrap_or(ReportFormat::Text)
    }

    fn render(&self, reports: &[Report]) -> anyhow::Result<Vec<u8>> {
        Ok(match self.format().for_tables() {
            None => {
                reports.iter().map(Report::to_string).collect::<Vec<_>>().join("\n").into_bytes()
            }
            Some(Format::Json) => (serde_json::to_string_pretty(reports)? + "\n").into_bytes(),
            Some(format) => {
                let mut writer = Vec::new();
                for (index, record) in reports.iter().map(Report::record).enumerate() {
                    if index == 0 && !self.output.no_header {
                        writer.extend(format.record(&record.each_ref().map(|cell| cell.0))?);
                    }
                    writer.extend(format.record(&record.map(|cell| cell.1))?);
                }
                writer
            }
        })
    }

    pub fn run(self) -> anyhow::Result<u8> {
        one_reads_stdin(self.specs.iter().map(PathBuf::as_path))?;
        let reports: Vec<Report> = self.specs.iter().flat_map(|path| self.reports(path)).collect();
        match self.output.write("text", self.render(&reports)?) {
            // A reader that has left does not turn a failure into a pass.
            Err(error) if !console::is_closed_pipe(&error) => Err(error),
            _ => Ok(reports.iter().map(|report| report.status).max().unwrap_or(0)),
        }
    }
}
