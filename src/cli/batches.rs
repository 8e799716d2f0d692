//! Writes a table whose rows come in batches, in memory that does not grow.

use std::io::{self, Seek, Write};

use anyhow::Context;

use super::destination::{Destination, Sink};
use crate::Result;
use crate::tables::{Encoder, Format};

/// Whole rows, encoded.
pub struct Batch {
    pub bytes: Vec<u8>,
    pub rows: usize,
}

impl Batch {
    pub fn of_numbers(encoder: &Encoder, values: &[f64]) -> Self {
        let bytes = encoder.rows(values, &mut Vec::new()).to_vec();
        Self { bytes, rows: values.len() / encoder.columns.len() }
    }
}

/// Gathers `items` into batches of numbers; `append` adds the rows of each.
pub fn batched<T>(
    mut items: impl Iterator<Item = Result<T>>,
    append: impl Fn(T, &mut Vec<f64>),
) -> impl Iterator<Item = Result<Vec<f64>>> {
    /// About the numbers in a batch.
    const NUMBERS: usize = 1 << 16;
    std::iter::from_fn(move || {
        let mut values = Vec::new();
        while values.len() < NUMBERS {
            match items.next() {
                Some(Ok(item)) => append(item, &mut values),
                Some(Err(error)) => return Some(Err(error)),
                None => break,
            }
        }
        (!values.is_empty()).then_some(Ok(values))
    })
}

/// Writes batches until they end or one fails. Gives the rows written, and how it ended.
fn copy(
    batches: impl Iterator<Item = Result<Batch>>,
    encoder: Option<&Encoder>,
    out: &mut dyn Write,
) -> Written {
    let mut count = 0;
    for batch in batches {
        let Batch { bytes, rows } = match batch {
            Ok(batch) => batch,
            Err(error) => return Ok((count, Err(error))),
        };
        out.write_all(
            encoder.filter(|_| count == 0).map_or(&bytes, |encoder| encoder.opening(&bytes)),
        )?;
        out.flush()?;
        count += rows as u64;
    }
    Ok((count, Ok(())))
}

/// How a stream of rows ended: the number written, and whether the rows ran out or one failed.
pub type Written = io::Result<(u64, Result<()>)>;

/// Opens the destination, and lets `write` fill it. A file appears only if all went well.
fn deliver(
    destination: &Destination,
    write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<Result<()>>,
) -> anyhow::Result<()> {
    let mut sink = destination.open()?;
    let written = write(sink.writer()).and_then(|outcome| {
        if outcome.is_ok() || matches!(sink, Sink::Stream(_)) {
            sink.finish()?;
        }
        Ok(outcome)
    });
    Ok(written.with_context(|| destination.failure())??)
}

/// Writes the start and the end of a table, and lets `write_rows` put the rows between them.
/// `total` is their number, if that is known.
pub fn frame_table(
    destination: &Destination,
    encoder: &Encoder,
    total: Option<usize>,
    write_rows: impl FnOnce(&mut (dyn Write + Send)) -> Written,
) -> anyhow::Result<()> {
    deliver(destination, |out| {
        let outcome = if encoder.format == Format::Npy && total.is_none() {
            // The header holds the number of rows, so they wait in a file until it is known.
            let mut spool = tempfile::tempfile()?;
            let (count, outcome) = write_rows(&mut spool)?;
            out.write_all(&encoder.start(count)?)?;
            spool.rewind()?;
            io::copy(&mut spool, out)?;
            outcome
        } else {
            out.write_all(&encoder.start(total.unwrap_or(0) as u64)?)?;
            write_rows(out)?.1
        };
        out.write_all(&encoder.end(outcome.as_ref().err().map(|error| error.message())))?;
        Ok(outcome)
    })
}

/// The same batches, unless the first fails. Then nothing need be written at all.
fn started(
    mut batches: impl Iterator<Item = Result<Batch>>,
) -> Result<impl Iterator<Item = Result<Batch>>> {
    Ok(batches.next().transpose()?.map(Ok).into_iter().chain(batches))
}

/// Writes a table in the format of `encoder`.
pub fn write_table(
    destination: &Destination,
    encoder: &Encoder,
    batches: impl Iterator<Item = Result<Batch>>,
) -> anyhow::Result<()> {
    let batches = started(batches)?;
    frame_table(destination, encoder, None, |out| copy(batches, Some(encoder), out))
}

/// Writes a table that is all in memory, row after row.
pub fn write_values(
    destination: &Destination,
    encoder: &Encoder,
    values: &[f64],
) -> anyhow::Result<()> {
    /// Rows that are encoded at a time, which bounds the memory for their text.
    const ROWS: usize = 1 << 14;
    let width = encoder.columns.len();
    let batches = values.chunks(ROWS * width).map(|rows| Ok(Batch::of_numbers(encoder, rows)));
    frame_table(destination, encoder, Some(values.len() / width), |out| {
        copy(batches, Some(encoder), out)
    })
}

/// Writes batches of numbers as a table.
pub fn write_numbers(
    destination: &Destination,
    encoder: &Encoder,
    batches: impl Iterator<Item = Result<Vec<f64>>>,
) -> anyhow::Result<()> {
    write_table(
        destination,
        encoder,
        batches.map(|values| Ok(Batch::of_numbers(encoder, &values?))),
    )
}

/// Writes `header`, and then the batches as they are.
pub fn write_text(
    destination: &Destination,
    header: &str,
    batches: impl Iterator<Item = Result<Batch>>,
) -> anyhow::Result<()> {
    let batches = started(batches)?;
    deliver(destination, |out| {
        out.write_all(header.as_bytes())?;
        Ok(copy(batches, None, out)?.1)
    })
}
