//! The flags that name a spec and say how tables are written, and parsers for numbers in flags.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};

use crate::data::text::Input;
use crate::data::{Decimal, Hints, Purpose, Reader, Rows};
use crate::section::constant;
use crate::{Error, Result, Spec, limits};

/// A number or a constant expression, as in a spec.
pub fn number(text: &str) -> Result<f64> {
    let value = text
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
        .map_or_else(|| constant(text), Ok)?;
    if value.abs() <= limits::MAGNITUDE {
        Ok(value)
    } else {
        Err(Error::invalid(format!("it is not within ±{:e}", limits::MAGNITUDE)))
    }
}

pub fn non_negative(text: &str) -> Result<f64> {
    Some(number(text)?)
        .filter(|&value| value >= 0.0)
        .ok_or_else(|| Error::invalid("it may not be negative"))
}

/// Two numbers `A,B` with A < B.
pub fn range(text: &str) -> Result<(f64, f64)> {
    match text.split(',').map(number).collect::<Result<Vec<_>>>()?[..] {
        [start, end] if start < end => Ok((start, end)),
        _ => Err(Error::invalid("give two numbers A,B with A < B")),
    }
}

/// A whole number within bounds, which may be written like `1e6`.
pub fn count(least: usize, most: usize) -> impl Fn(&str) -> Result<usize> + Clone {
    move |text| match text.parse::<f64>() {
        Ok(value) if value.fract() == 0.0 && (least as f64..=most as f64).contains(&value) => {
            Ok(value as usize)
        }
        _ => Err(Error::invalid(format!("give a whole number from {least} to {most}"))),
    }
}

/// One of some words, each of which stands for a value.
pub fn choice<T: Clone + Send + Sync + 'static>(
    words: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    let find = |word: String| {
        words
            .iter()
            .find(|entry| entry.0 == word)
            .map(|entry| entry.1.clone())
            .ok_or("unknown word")
    };
    PossibleValuesParser::new(words.iter().map(|entry| entry.0)).try_map(find)
}

fn delimiter(text: &str) -> Result<char> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        "comma" => Ok(','),
        "semicolon" => Ok(';'),
        _ => text
            .parse()
            .ok()
            .filter(|&c: &char| !c.is_alphanumeric() && !"\"#.+-".contains(c))
            .ok_or_else(|| {
                Error::invalid(
                    "give comma, semicolon, tab, space, or one character that no number holds",
                )
            }),
    }
}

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
    #[arg(long, value_name = "N", default_value_t = 0)]
    skip_lines: usize,
}

impl TableFlags {
    pub fn hints(&self) -> Hints {
        let Self { delimiter, decimal, input_header: header, skip_lines, .. } = *self;
        Hints { delimiter, decimal, header, skip_lines, columns: self.columns.clone() }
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
    pub fn load(&self) -> Result<Spec> {
        self.load_before(None)
    }

    /// Loads the spec of a command that may read a `table` too. The flags are then for that alone.
    pub fn load_before(&self, table: Option<&Path>) -> Result<Spec> {
        self.load_beside(table, &table.map_or_else(|| self.table.hints(), |_| Hints::default()))
    }

    /// The same, with all the rows of the table.
    pub fn load_with_table(
        &self,
        table: Option<&Path>,
        purpose: Purpose,
    ) -> Result<(Spec, Option<Rows>)> {
        let read = |path| Reader::new(Input::open(path)?, &self.table.hints(), purpose)?.read_all();
        Ok((self.load_before(table)?, table.map(read).transpose()?))
    }

    /// Loads the spec of a command that reads an `other` file too. `hints` are for its control points.
    pub fn load_beside(&self, other: Option<&Path>, hints: &Hints) -> Result<Spec> {
        one_reads_stdin(
            [Some(&*self.spec), self.control_points.as_deref(), other].into_iter().flatten(),
        )?;
        match &self.control_points {
            Some(path) => {
                Spec::load_with(&self.spec, hints, false)?.with_control_points(path, hints)
            }
            None => Spec::load_with(&self.spec, hints, true),
        }
    }
}
