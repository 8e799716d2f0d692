//! The flags that name a spec, and say how to read tables.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::console;
use super::values::{choice, count, delimiter};
use crate::tables::text::Input;
use crate::tables::{Decimal, Hints, Purpose, Reader, Rows, Table};
use crate::time::TimeAxis;
use crate::{Error, Result, Spec};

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
}

impl TableFlags {
    pub fn hints(&self) -> Hints {
        let Self { delimiter, decimal, input_header: header, skip_lines, .. } = *self;
        Hints { delimiter, decimal, header, skip_lines, columns: self.columns.clone() }
    }

    pub fn open_on(&self, path: &Path, purpose: Purpose, _: Option<&TimeAxis>) -> Result<Reader> {
        self.open(path, purpose)
    }

    pub fn open(&self, path: &Path, purpose: Purpose) -> Result<Reader> {
        let purpose = match purpose {
            Purpose::Outline | Purpose::Means => Purpose::Data,
            Purpose::Queries => Purpose::ControlPoints,
            other => other,
        };
        Reader::new(Input::open(path)?, &self.hints(), purpose)
    }
}

#[derive(Args)]
pub struct SkipFlag {
    /// Leave out rows of data that lack a value, and say which
    #[arg(long, help_heading = "Reading tables")]
    skip_missing: bool,
}

impl SkipFlag {
    /// Reads a whole table of data, and says what there is to say of it. The `last` column, of
    /// weights for example, comes after the others. Dates go on the `time` axis, or else on a new one.
    pub fn read(
        &self,
        table: &TableFlags,
        path: &Path,
        purpose: Purpose,
        last: Option<&str>,
        time: Option<&TimeAxis>,
    ) -> Result<Table> {
        let mut reader = table.open_on(path, purpose, time)?;
        last.into_iter().try_for_each(|column| reader.put_last(column))?;
        let Rows { width, values, lines } = self.read_all(reader)?;
        Ok(Table { width, values, lines, names: Vec::new(), time: None })
    }

    pub fn read_all(&self, mut reader: Reader) -> Result<Rows> {
        const SHOWN: usize = 10;
        reader.skip_missing = Some(self.skip_missing);
        let rows = reader.read_all()?;
        let count = reader.skipped.len();
        if count > 0 {
            let shown: Vec<_> = reader.skipped.iter().take(SHOWN).map(usize::to_string).collect();
            let (shown, more) = (shown.join(", "), if count > SHOWN { ", ..." } else { "" });
            console::note(format_args!(
                "rows skipped for a missing value: {count} (row {shown}{more})"
            ));
        }
        Ok(rows)
    }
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
        one_reads_stdin(self.paths().chain(other_table))?;
        let hints = &if other_table.is_some() { Hints::default() } else { self.table.hints() };
        match &self.control_points {
            Some(path) => {
                Spec::load_with(&self.spec, hints, false)?.with_control_points(path, hints)
            }
            None => Spec::load_with(&self.spec, hints, true),
        }
    }
}

/// Loads a spec whose curve is of no interest.
pub fn load_space(path: &Path) -> Result<Spec> {
    Spec::load_with(path, &Hints::default(), false)
}
