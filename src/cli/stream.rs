//! Streams points through evaluation and encoding to the output, in memory that does not grow.
//!
//! Cells are made for a batch of points, its blocks are evaluated and encoded in parallel, and
//! meanwhile another thread writes the batch before it.

use std::io::{self, Write};
use std::sync::mpsc;

use rayon::prelude::*;

use super::batches::{Written, frame_table};
use super::console;
use super::output::{Output, TableFormat};
use super::points::Points;
use crate::tables::{Encoder, Format};
use crate::{Evaluator, Job, Result, Space};

/// Numbers in a block, which stays in a core's cache, and blocks in a batch.
const BLOCK: usize = 1 << 13;
const BATCH: usize = 32;

/// What a command makes of points.
pub trait Rows: Sync {
    fn columns(&self) -> Vec<String>;

    /// The most rows that a point gives.
    fn rows_per_point(&self) -> usize {
        1
    }

    fn evaluators(&self) -> &[Evaluator];

    /// Sets `block.rows` for points that the evaluators have been prepared for.
    fn fill(&self, points: &[f64], block: &mut Block) -> Result<()>;
}

/// Room for the work on one block of points.
#[derive(Default)]
pub struct Block {
    pub rows: Vec<f64>,
    /// For each evaluator.
    pub values: Vec<Vec<f64>>,
    text: Vec<u8>,
}

impl Block {
    /// Sets `values`.
    pub fn evaluate(&mut self, evaluators: &[Evaluator], points: &[f64]) -> Result<()> {
        self.values.resize(evaluators.len(), Vec::new());
        evaluators.iter().zip(&mut self.values).try_for_each(|(evaluator, values)| {
            values.resize(points.len() * evaluator.width(), 0.0);
            evaluator.evaluate(points, values)
        })
    }
}

/// Makes batch after batch of encoded rows.
struct Producer<'a, R> {
    rows: R,
    points: Points,
    space: &'a Space,
    encoder: &'a Encoder,
    /// Which intervals have passed the design test; `None` once no warning can be due.
    passed: Option<Vec<bool>>,
    job: Option<Job>,
}

impl<R: Rows> Producer<'_, R> {
    /// Fills `blocks` with the next batch, and gives whether there was one.
    fn next(&mut self, blocks: &mut Vec<Block>) -> Result<bool> {
        let numbers = self.encoder.columns.len() * self.rows.rows_per_point();
        let size = (BLOCK / numbers).max(1).next_power_of_two();
        if !self.points.advance((size * BATCH).min((16 * BLOCK * BATCH).div_ceil(numbers)))? {
            return Ok(false);
        }
        let batch = &self.points.batch;
        for evaluator in self.rows.evaluators() {
            evaluator.prepare(batch).map_err(|error| {
                self.points.locate(error, |x| evaluator.intervals(&[x]).is_err())
            })?;
            let Some(passed) = &mut self.passed else { continue };
            let mut intervals = evaluator.intervals(batch)?;
            intervals.retain(|&interval| !std::mem::replace(&mut passed[interval], true));
            if !intervals.is_empty() && console::warn_of(&self.space.verdict_on(&intervals)) {
                self.passed = None;
            }
        }
        blocks.resize_with(batch.len().div_ceil(size), Block::default);
        let (rows, encoder) = (&self.rows, self.encoder);
        let encode = |(points, block): (&[f64], &mut Block)| {
            let error = rows.fill(points, block).err();
            encoder.rows(&block.rows, &mut block.text);
            error
        };
        let error = match &mut blocks[..] {
            [only] => encode((batch, only)),
            _ => batch.par_chunks(size).zip(blocks).find_map_first(encode),
        };
        if let Some(job) = &self.job {
            job.report(self.points.done + batch.len())?;
        }
        error.map_or(Ok(true), Err)
    }
}

/// Writes a batch, and adds its rows to their `count`.
fn write_batch(
    out: &mut dyn Write,
    encoder: &Encoder,
    blocks: &[Block],
    count: &mut u64,
) -> io::Result<()> {
    for block in blocks {
        let bytes = match encoder.format {
            Format::Npy => bytemuck::cast_slice(&block.rows),
            _ => &block.text[..],
        };
        out.write_all(if *count == 0 { encoder.opening(bytes) } else { bytes })?;
        *count += (block.rows.len() / encoder.columns.len()) as u64;
    }
    out.flush()
}

/// Writes the batch in `blocks` and all the others: on a thread of its own, which hands their room
/// back, or on this one if the system refuses that.
fn pump<R: Rows>(
    producer: &mut Producer<R>,
    mut blocks: Vec<Block>,
    out: &mut (dyn Write + Send),
) -> Written {
    let (encoder, mut count, mut more) = (producer.encoder, 0, Ok(true));
    let ((full, batches), (spare, returned)) = (mpsc::sync_channel(1), mpsc::channel());
    let write_all = || {
        batches.into_iter().try_for_each(|blocks: Vec<Block>| {
            write_batch(out, encoder, &blocks, &mut count).map(|()| drop(spare.send(blocks)))
        })
    };
    std::thread::scope(|scope| {
        let Ok(writer) = std::thread::Builder::new().spawn_scoped(scope, write_all) else {
            return Ok(());
        };
        while matches!(more, Ok(true)) && full.send(std::mem::take(&mut blocks)).is_ok() {
            blocks = returned.try_recv().unwrap_or_default();
            more = producer.next(&mut blocks);
        }
        drop(full);
        writer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })?;
    while matches!(more, Ok(true)) {
        write_batch(out, encoder, &blocks, &mut count)?;
        more = producer.next(&mut blocks);
    }
    Ok((count, more.map(drop)))
}

pub fn stream(
    rows: impl Rows,
    points: Points,
    space: &Space,
    output: &Output<TableFormat>,
) -> anyhow::Result<()> {
    crate::workers();
    let mut encoder = output.encoder(rows.columns())?;
    encoder.dates = points.dates.clone();
    let encoder = &encoder;
    let total = points.total().filter(|_| rows.rows_per_point() == 1);
    let passed = (!space.is_guaranteed()).then(|| vec![false; space.sections().len()]);
    let job = points.total().map(|total| Job::new("evaluating", total));
    let mut producer = Producer { rows, points, space, encoder, passed, job };
    let mut first = Vec::new();
    // Nothing is written until the first batch has succeeded, and most runs have no other.
    producer.next(&mut first)?;
    frame_table(&output.destination, encoder, total, |out| pump(&mut producer, first, out))
}
