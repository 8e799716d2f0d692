//! Samples that follow functions truly: through boundary layers, and up to both sides of a jump.

use crate::cells::Evaluator;
use crate::error::Result;
use crate::space::Space;

/// Samples to aim for in a picture, and the least for a cell in all but a crowded one.
const SAMPLES: usize = 6000;
const PER_CELL: usize = 24;
const CROWDED: usize = 2_000_000;

/// Calls `visit` with the interval, x and row of each sample, in order. Cells are narrow wherever
/// a function varies quickly, so every cell gets the same number of samples.
pub fn trace(
    space: &Space,
    mut evaluator: Evaluator,
    mut visit: impl FnMut(usize, f64, &[f64]),
) -> Result<()> {
    /// Intervals tabulated at a time, which bounds the memory.
    const CHUNK: usize = 1 << 14;
    let window: Vec<usize> = space.window().collect();
    for intervals in window.chunks(CHUNK) {
        evaluator.tabulate(intervals.to_vec())?;
        let cells = evaluator.cells() * window.len() / intervals.len();
        let mut points =
            evaluator.probes((SAMPLES / cells).max(PER_CELL).min(CROWDED / cells).max(1));
        // The double before a breakpoint stands for the limit from the left.
        points.pop_if(|x| *x < space.domain().1);
        points.extend(intervals.iter().map(|&interval| space.clipped(interval).1.next_down()));
        points.sort_by(f64::total_cmp);
        for points in points.chunks(CHUNK) {
            let (mut values, mut owners) =
                (vec![0.0; points.len() * evaluator.width()], vec![0; points.len()]);
            evaluator.fill(points, &mut values, &mut owners)?;
            points
                .iter()
                .zip(owners)
                .zip(values.chunks(evaluator.width()))
                .for_each(|((&x, interval), row)| visit(interval, x, row));
        }
    }
    Ok(())
}

/// A line that may be broken.
#[derive(Clone, Default)]
pub struct Strokes {
    pub lines: Vec<Vec<super::Point>>,
    /// The interval of the last point.
    interval: Option<usize>,
}

impl Strokes {
    /// Adds a sample of a derivative of this order. The line breaks where that may jump, and where
    /// it has passed over an interval.
    pub fn push(&mut self, space: &Space, derivative: usize, interval: usize, point: super::Point) {
        let is_smooth = || matches!(space.join(interval), (k, matrix) if k >= derivative as i32 && (derivative == 0 || matrix.is_none()));
        match (self.interval.replace(interval), self.lines.last_mut()) {
            (Some(before), Some(line))
                if before == interval || (before + 1 == interval && is_smooth()) =>
            {
                line.push(point)
            }
            _ => self.lines.push(vec![point]),
        }
    }

    pub fn points(&self) -> impl Iterator<Item = super::Point> + Clone {
        self.lines.iter().flatten().copied()
    }
}
