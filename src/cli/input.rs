//! The flags that name a spec, and say how to read tables.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::console;
use super::values::{choice, count, delimiter, stretch};
use crate::tables::{Block, Decimal, Purpose, ReadOptions, Reader, Table};
use crate::time::{TimeAxis, TimeUnit};
use crate::{AnySpec, Error, Result, Spec};

#[derive(Args)]
#[command(next_help_heading = "Reading tables")]
pub struct TableFlags {
    /// The columns to read, by name in any letter case, or by number from 1
    #[arg(long, visible_alias = "column", value_name = "COLUMN", value_delimiter = ',')]
    columns: Vec<String>,
    /// What separates fields: comma, semicolon, tab, space or a character [default: detected]
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    delimiter: Option<char>,
    /// The decimal mark [default: detected]
    #[arg(long, value_name = "MARK", value_parser = choice(&[("point", Decimal::Point), ("comma", Decimal::Comma)]))]
    decimal: Option<Decimal>,
    /// Whether the first row names the columns [default: detected]
    #[arg(long, value_name = "WHETHER", value_parser = choice(&[("yes", true), ("no", false)]))]
    input_header: Option<bool>,
    /// Lines to pass over at the start of the file
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = count(0, u32::MAX as usize))]
    skip_lines: usize,
    /// Read one of the stretches that blank lines or > lines divide, counted from 1
    #[arg(long, value_name = "N|all", value_parser = stretch)]
    block: Option<Block>,
    /// The sheet of a workbook, by name or by number from 1 [default: the first with numbers]
    #[arg(long, value_name = "NAME|N")]
    sheet: Option<String>,
    /// How dates are written, in the notation of strftime, such as %d/%m/%y [default: detected]
    #[arg(long, value_name = "FORMAT")]
    date_format: Option<String>,
}

impl TableFlags {
    #[allow(clippy::field_reassign_with_default, reason = "a client cannot list the fields")]
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.columns = self.columns.clone();
        options.delimiter = self.delimiter;
        options.decimal = self.decimal;
        options.input_header = self.input_header;
        options.skip_lines = self.skip_lines;
        options.block = self.block;
        options.sheet = self.sheet.clone();
        options.date_format = self.date_format.clone();
        options
    }

    /// Opens a table whose dates, if it has any, go on this `time` axis.
    pub fn open_on(
        &self,
        path: &Path,
        purpose: Purpose,
        time: Option<&TimeAxis>,
    ) -> Result<Reader> {
        let mut options = self.options();
        options.time_axis = time.copied();
        Reader::open(path, &options, purpose)
    }
}

/// The flags for a table of measurements.
#[derive(Args)]
#[command(next_help_heading = "Reading tables")]
pub struct DataFlags {
    /// Leave out rows of data that lack a value, and say which
    #[arg(long)]
    skip_missing: bool,
    /// Cells that stand for no value, such as -99.99; implies --skip-missing
    #[arg(long, value_name = "MARK", value_delimiter = ',', allow_hyphen_values = true)]
    missing: Vec<String>,
    /// What one unit of x is, when x is a date or a time [default: day]
    #[arg(long, value_name = "UNIT", value_parser = choice(TimeUnit::NAMED))]
    time_unit: Option<TimeUnit>,
}

impl DataFlags {
    /// How to read a table of data. The `last` column, of weights for example, comes after the
    /// others. Dates go on the `time` axis, or else on a new one.
    pub fn options(
        &self,
        table: &TableFlags,
        last: Option<&str>,
        time: Option<&TimeAxis>,
    ) -> Result<ReadOptions> {
        if let Some((axis, unit)) =
            time.zip(self.time_unit).filter(|(axis, unit)| axis.unit() != *unit)
        {
            let message =
                format!("the spec counts x in {}s, not in {}s", axis.unit().name(), unit.name());
            return Err(Error::invalid(message).with_help("leave out <<time-unit>>"));
        }
        let mut options = table.options();
        options.last_column = last.map(str::to_owned);
        options.skip_missing = self.skip_missing;
        options.missing = self.missing.clone();
        options.time_axis = time.copied();
        options.time_unit = self.time_unit;
        Ok(options)
    }
}

/// Reads a whole table, and says what there is to say of it.
pub fn read_table(mut reader: Reader) -> Result<Table> {
    // The choices so far may explain an error in a row.
    console::tell(&reader.take_notices());
    let table = reader.read_table()?;
    console::tell(&table.notices);
    Ok(table)
}

#[derive(Args)]
pub struct SpecFlags {
    /// The spec, in TOML or JSON; - reads standard input
    #[arg(value_hint = ValueHint::FilePath, help_heading = None)]
    spec: PathBuf,
    /// Take the curve from a table with one control point in each row
    #[arg(long, value_name = "FILE", help_heading = "Reading tables", value_hint = ValueHint::FilePath)]
    control_points: Option<PathBuf>,
    #[command(flatten)]
    pub table: TableFlags,
}

/// What to call the spec in each file: its stem, unless two have the same.
pub fn names_of(paths: &[&Path]) -> Vec<String> {
    let mut counts = std::collections::HashMap::new();
    paths.iter().for_each(|path| *counts.entry(path.file_stem()).or_insert(0) += 1);
    let name = |&path: &&Path| match path.file_stem() {
        _ if path == Path::new("-") => "standard input".to_owned(),
        Some(stem) if counts[&Some(stem)] == 1 => stem.display().to_string(),
        _ => path.display().to_string(),
    };
    paths.iter().map(name).collect()
}

/// Fails if standard input is named more than once.
pub fn one_reads_stdin<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    match paths.into_iter().filter(|&path| path == Path::new("-")).count() {
        0 | 1 => Ok(()),
        _ => Err(Error::invalid("standard input can be read only once")
            .with_help("put one of the inputs in a file")),
    }
}

impl SpecFlags {
    /// The files that these flags name.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        std::iter::once(&*self.spec).chain(self.control_points.as_deref())
    }

    /// Loads the spec. The flags for reading tables apply to its control points, unless the command
    /// will read an `other_table`, which then has them to itself.
    pub fn load(&self, other_table: Option<&Path>) -> Result<Spec> {
        self.load_any(other_table)?.single()
    }

    /// The same for a command that also takes several variables.
    pub fn load_any(&self, other_table: Option<&Path>) -> Result<AnySpec> {
        one_reads_stdin(self.paths().chain(other_table))?;
        let options =
            if other_table.is_some() { ReadOptions::default() } else { self.table.options() };
        let spec = match &self.control_points {
            Some(path) => AnySpec::load_space(&self.spec)?.with_control_points(path, &options)?,
            None => AnySpec::load_with(&self.spec, &options)?,
        };
        console::tell(spec.notices());
        Ok(spec)
    }
}
