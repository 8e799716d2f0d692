//! `--digits`, which `eval` and `basis` share: rows of long decimals in place of doubles.

use anyhow::bail;
use clap::Args;

use super::batches::{Batch, write_table};
use super::console;
use super::output::{Output, TableFormat};
use super::points::Points;
use super::values::count;
use crate::calculus::Digits;
use crate::tables::{Encoder, Format};
use crate::{Evaluator, Result, Space};

#[derive(Args)]
pub struct DigitsFlag {
    /// Print N significant digits, up to 500, each right however small the value is. The points and
    /// the numbers of the spec are still doubles
    #[arg(long, value_name = "N", value_parser = count(1, Digits::MOST), help_heading = "Output")]
    pub digits: Option<usize>,
}

/// A point, and the text of the other fields of its row.
pub type Row = (f64, Vec<String>);

/// Writes the `rows` of each batch of points. `evaluator` tells which intervals they fall in.
pub fn write(
    output: &Output<TableFormat>,
    columns: Vec<String>,
    mut points: Points,
    (space, evaluator): (&Space, &Evaluator),
    rows: impl Fn(&[f64]) -> Result<Vec<Row>>,
) -> anyhow::Result<()> {
    /// The most fields in a batch.
    const FIELDS: usize = 1 << 16;
    let size = FIELDS.div_ceil(columns.len());
    let encoder = output.encoder(columns)?;
    if encoder.format == Format::Npy {
        bail!("npy holds doubles, and cannot hold `--digits`; set `--format` to csv, tsv or json");
    }
    let mut of_x = Encoder::new(encoder.format, vec![String::new()]);
    of_x.dates = points.dates.clone();

    let mut has_warned = space.is_guaranteed();
    let batches = points.batches(size, |points| {
        let is_at_fault = |x: f64| evaluator.intervals(&[x]).is_err();
        let intervals = evaluator
            .intervals(&points.batch)
            .map_err(|error| points.locate(error, is_at_fault))?;
        let rows = rows(&points.batch)?;
        has_warned = has_warned || console::warn_of(&space.verdict_on(&intervals));
        Ok(encode(&of_x, &rows))
    });
    write_table(&output.destination, &encoder, batches)
}

/// Each row is that of x alone, as `of_x` writes it, with the other fields put before its last byte.
fn encode(of_x: &Encoder, rows: &[Row]) -> Batch {
    let delimiter = if of_x.format == Format::Tsv { b'\t' } else { b',' };
    let (mut bytes, mut room) = (Vec::new(), Vec::new());
    for (x, fields) in rows {
        bytes.extend_from_slice(of_x.rows(&[*x], &mut room));
        let closing = bytes.pop();
        for field in fields {
            let is_null = of_x.format == Format::Json && field == "nan";
            bytes.push(delimiter);
            bytes.extend_from_slice(if is_null { b"null" } else { field.as_bytes() });
        }
        bytes.extend(closing);
    }
    Batch { bytes, rows: rows.len() }
}
