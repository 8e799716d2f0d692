//! Samples that follow functions truly: through boundary layers, and up to both sides of a jump.

use std::ops::Range;

use super::Point;
use crate::cells::Evaluator;
use crate::error::{At, Error, Result};
use crate::real::grid::Grid;
use crate::space::Space;
use crate::time::TimeAxis;
use crate::work::Job;

/// Evenly spaced samples, several to a pixel. They serve where a few cells fill the picture.
const EVEN_SAMPLES: usize = 4000;
/// Samples in each cell: more than the terms of its polynomial.
const PER_CELL: usize = 24;
/// Cells get fewer where they would give more values than this in all, to bound the memory.
const MOST_VALUES: usize = 2_000_000;
/// Intervals that are tabulated, and points that are evaluated, at a time. It bounds the memory.
const CHUNK: usize = 1 << 14;
/// The most periods in a picture, each of which is traced.
const MOST_PERIODS: f64 = 100.0;

/// A part of the domain that is drawn, `shift` further along x.
pub struct Pass {
    pub bounds: (f64, f64),
    pub shift: f64,
    pub intervals: Range<usize>,
}

/// The parts of the domain that make up `range`: one at most, or one for each period that it meets.
pub fn passes(space: &Space, range: (f64, f64)) -> Result<Vec<Pass>> {
    let (start, end) = space.domain();
    let [first, last] = if space.is_periodic() {
        [((range.0 - start) / (end - start)).floor(), ((range.1 - start) / (end - start)).ceil()]
    } else {
        [0.0, 1.0]
    };
    if !(0.0..=MOST_PERIODS).contains(&(last - first)) {
        return Err(Error::invalid(format!("a picture holds {MOST_PERIODS} periods at most"))
            .with_help("give a shorter <<range>>"));
    }
    let pass = |period: usize| {
        let shift = (first + period as f64) * (end - start);
        let (from, to) = ((range.0 - shift).max(start), (range.1 - shift).min(end));
        let intervals = space.interval_at(from)..space.interval_at(to.next_down()) + 1;
        (from < to).then_some(Pass { bounds: (from, to), shift, intervals })
    };
    Ok((0..(last - first) as usize).filter_map(pass).collect())
}

/// The error for a range in which there is nothing to draw.
pub fn out_of_range(space: &Space, time: Option<TimeAxis>) -> Error {
    Error::invalid(format!("<<range>> lies outside the domain {}", At::both(space.domain())))
        .dated(time)
}

/// The breakpoints inside what is drawn, and any seam that it crosses.
pub fn breakpoints(space: &Space, passes: &[Pass]) -> Vec<f64> {
    let starts = passes.iter().flat_map(|pass| {
        pass.intervals.clone().map(|interval| space.interval(interval).0 + pass.shift)
    });
    starts.skip(1).collect()
}

/// One point of a trace.
#[derive(Clone, Copy)]
pub struct Sample {
    pub interval: usize,
    pub x: f64,
}

/// Calls `visit` with each sample and its row of values, in order. Cells are narrow wherever a
/// function varies quickly, so every cell gets the same number of samples.
pub fn trace(
    space: &Space,
    mut evaluator: Evaluator,
    passes: &[Pass],
    mut visit: impl FnMut(Sample, &[f64]),
) -> Result<()> {
    let total: usize = passes.iter().map(|pass| pass.intervals.len()).sum();
    let (job, mut done) = (Job::new("drawing", total), 0);
    for pass in passes {
        for intervals in pass.intervals.clone().collect::<Vec<_>>().chunks(CHUNK) {
            job.report(done)?;
            evaluator.tabulate(intervals.to_vec())?;
            let cells = evaluator.cells() * total / intervals.len();
            let probes =
                evaluator.probes((MOST_VALUES / evaluator.width() / cells).clamp(1, PER_CELL));
            for points in points(space, pass, intervals, probes).chunks(CHUNK) {
                let mut values = vec![0.0; points.len() * evaluator.width()];
                let mut owners = vec![0; points.len()];
                evaluator.fill(points, &mut values, &mut owners)?;
                let rows = values.chunks(evaluator.width());
                for ((x, interval), row) in points.iter().zip(owners).zip(rows) {
                    visit(Sample { interval, x: x + pass.shift }, row);
                }
            }
            done += intervals.len();
        }
    }
    Ok(())
}

/// Sorted points on some `intervals` of a pass: the `probes`, an even grid, and the end of each.
fn points(space: &Space, pass: &Pass, intervals: &[usize], mut probes: Vec<f64>) -> Vec<f64> {
    let end_of = |interval: usize| space.interval(interval).1.min(pass.bounds.1);
    let start = space.interval(intervals[0]).0.max(pass.bounds.0);
    probes.extend(Grid::new(pass.bounds, EVEN_SAMPLES).starts());
    probes.retain(|x| (start..end_of(intervals[intervals.len() - 1])).contains(x));
    // The double before a breakpoint stands for the limit from the left.
    let last_of = |end: f64| if end == space.domain().1 { end } else { end.next_down() };
    probes.extend(intervals.iter().map(|&interval| last_of(end_of(interval))));
    probes.sort_by(f64::total_cmp);
    probes.dedup();
    probes
}

/// A line that may be broken.
#[derive(Clone, Default)]
pub struct Strokes {
    pub lines: Vec<Vec<Point>>,
    /// The interval of the last point.
    interval: Option<usize>,
}

impl Strokes {
    /// Adds a sample of a derivative of this order. The line breaks where that may jump, and where
    /// it has passed over an interval.
    pub fn push(&mut self, space: &Space, derivative: usize, interval: usize, point: Point) {
        let is_smooth = || {
            let (continuity, connection) = space.join(interval);
            continuity >= derivative as i32 && (derivative == 0 || connection.is_none())
        };
        match (self.interval.replace(interval), self.lines.last_mut()) {
            (Some(before), Some(line))
                if before == interval || (before + 1 == interval && is_smooth()) =>
            {
                line.push(point)
            }
            _ => self.lines.push(vec![point]),
        }
    }

    pub fn points(&self) -> impl Iterator<Item = Point> + Clone {
        self.lines.iter().flatten().copied()
    }
}
