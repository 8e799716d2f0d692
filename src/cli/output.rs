//! The formats in which tables and specs are written.

use std::sync::Once;

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};

use super::batches::write_values;
use super::console;
use super::destination::Destination;
use crate::Spec;
use crate::tables::{DateColumns, Encoder, Format};
use crate::time::TimeAxis;

/// The formats that a command offers.
pub trait Formats: ValueEnum + Copy + Send + Sync + 'static {
    /// Its name, which is also its extension.
    fn name(self) -> String {
        self.to_possible_value().map_or_else(String::new, |value| value.get_name().to_owned())
    }

    /// The format in which a table is written when this one is chosen.
    fn for_tables(self) -> Option<Format> {
        match &*self.name() {
            "csv" => Some(Format::Csv),
            "tsv" => Some(Format::Tsv),
            "json" => Some(Format::Json),
            "npy" => Some(Format::Npy),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum TableFormat {
    Csv,
    Tsv,
    Json,
    Npy,
}

impl Formats for TableFormat {}

#[derive(Clone, Copy, ValueEnum)]
pub enum SpecFormat {
    Toml,
    Json,
    Csv,
    Tsv,
    Npy,
}

impl Formats for SpecFormat {}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Output<F: Formats> {
    #[command(flatten)]
    pub destination: Destination,
    /// The format [default: by the extension of -o, or else the first that suits]
    #[arg(long, value_enum)]
    pub format: Option<F>,
    /// Leave out the header row of CSV and TSV
    #[arg(long)]
    pub no_header: bool,
}

impl<F: Formats> Output<F> {
    pub fn chosen(&self) -> Option<F> {
        self.format.or_else(|| self.destination.extension())
    }

    /// Fails if the extension of the file names another format than the one that is chosen, or
    /// else than the `usual` one. Call it before long work, so that the user does not wait for it.
    pub fn check_format(&self, usual: &str) -> Result<()> {
        // Among the formats of one command, `--format` has the last word.
        if let (Some(asked), Some(named)) = (self.format, self.destination.extension::<F>()) {
            static WARNED: Once = Once::new();
            if asked.name() != named.name() {
                WARNED.call_once(|| {
                    console::warn(format_args!(
                        "the file is named .{}, but `--format` makes it {}",
                        named.name(),
                        asked.name()
                    ))
                });
            }
            return Ok(());
        }
        self.destination.check_format(&self.chosen().map_or_else(|| usual.to_owned(), F::name))
    }

    /// The output of each of several results with these `names`, from `-o 'folder/{}.toml'`.
    pub fn each(&self, names: &[String]) -> Result<Vec<Self>> {
        let Self { format, no_header, .. } = *self;
        let destinations = self.destination.each(names)?.into_iter();
        Ok(destinations.map(|destination| Self { destination, format, no_header }).collect())
    }

    /// Writes a whole result, which is in the format that is chosen, or else in the `usual` one.
    pub fn write(&self, usual: &str, bytes: impl AsRef<[u8]>) -> Result<()> {
        self.check_format(usual)?;
        self.destination.write(bytes)
    }

    pub fn encoder(&self, columns: Vec<String>) -> Result<Encoder> {
        let Some(format) = self.chosen().map_or(Some(Format::Csv), F::for_tables) else {
            bail!("this result is a table; set `--format` to csv, tsv, json or npy");
        };
        self.check_format("csv")?;
        if format == Format::Npy && self.destination.is_terminal() {
            bail!("npy is not text; send it to a file with `-o`, or to a pipe");
        }
        let mut encoder = Encoder::new(format, columns);
        encoder.header = !self.no_header;
        Ok(encoder)
    }

    /// Writes a table that is all in memory, row after row.
    pub fn write_table(&self, columns: Vec<String>, values: &[f64]) -> Result<()> {
        self.write_dated_table(columns, values, None, &[])
    }

    /// The same, where the columns `of_x` are dates if there is a `time` axis.
    pub fn write_dated_table(
        &self,
        columns: Vec<String>,
        values: &[f64],
        time: Option<TimeAxis>,
        of_x: &[usize],
    ) -> Result<()> {
        let mut encoder = self.encoder(columns)?;
        encoder.dates =
            time.map(|axis| DateColumns::for_rows(axis, of_x, values, encoder.columns.len()));
        write_values(&self.destination, &encoder, values)
    }
}

impl Output<SpecFormat> {
    /// Writes specs with these `names`. More than one need a pattern for their files.
    pub fn write_specs(&self, names: &[String], specs: &[Spec]) -> Result<()> {
        self.check_format("toml")?;
        self.each(names)?.iter().zip(specs).try_for_each(|(output, spec)| output.write_spec(spec))
    }

    /// Writes the result of an edit, with a warning if its space is not good for design.
    pub fn write_edited(&self, spec: &Spec) -> Result<()> {
        console::warn_of(&spec.space().verdict());
        self.write_spec(spec)
    }

    /// Writes a spec, or its control points if a format for tables is chosen.
    pub fn write_spec(&self, spec: &Spec) -> Result<()> {
        console::tell(spec.notices());
        match self.chosen().unwrap_or(SpecFormat::Toml) {
            SpecFormat::Toml => self.write("toml", spec.to_toml()),
            SpecFormat::Json => self.write("toml", spec.to_json()),
            _ => {
                let spline = spec.curve()?;
                if spline.space().weights().is_some() {
                    console::note(
                        "a table has only the control points; a spec has the weights too",
                    );
                }
                self.write_table(numbered("c", spline.width()), spline.coefficients())
            }
        }
    }
}

/// The name alone for one column, and with a number for each of several.
pub fn numbered(name: &str, count: usize) -> Vec<String> {
    if count == 1 {
        vec![name.to_owned()]
    } else {
        (0..count).map(|index| format!("{name}{index}")).collect()
    }
}

/// Some fixed names of columns, and then any others.
pub fn columns(first: &[&str], rest: impl IntoIterator<Item = String>) -> Vec<String> {
    first.iter().map(|&name| name.to_owned()).chain(rest).collect()
}
