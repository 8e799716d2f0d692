//! Points that follow the functions wherever they vary, and the peaks of a quantity between them.

use crate::cells::cache::list::Cells;
use crate::error::Result;
use crate::real::grid::Grid;

impl Cells {
    /// Sorted points, `per_cell` in each cell, and the right end of each run of intervals.
    pub fn probes(&self, per_cell: usize) -> Vec<f64> {
        let mut points = Vec::new();
        for (cell, &[start, end]) in
            (0..self.owners.len()).zip(self.locator.starts().array_windows())
        {
            match self.is_closing(cell) {
                true => points.push(start),
                false => points.extend(Grid::new((start, end), per_cell).starts()),
            }
        }
        points.dedup();
        points
    }
}

/// Measures a quantity at sorted `points`, and again wherever a parabola through three of them
/// puts a peak. Gives every point that was measured, with its value.
pub fn with_peaks(
    points: &[f64],
    mut measure: impl FnMut(&[f64]) -> Result<Vec<f64>>,
) -> Result<Vec<(f64, f64)>> {
    let values = measure(points)?;
    let vertex = |(x, y): (&[f64], &[f64])| {
        let (rise, fall) = ((y[1] - y[0]) / (x[1] - x[0]), (y[1] - y[2]) / (x[2] - x[1]));
        let at = x[0].midpoint(x[1]) + (x[2] - x[0]) / 2.0 * (rise / (rise + fall));
        (rise >= 0.0 && fall >= 0.0 && x[0] < at && at < x[2]).then_some(at)
    };
    let peaks: Vec<f64> = points.windows(3).zip(values.windows(3)).filter_map(vertex).collect();
    let heights = measure(&peaks)?;
    Ok(points.iter().copied().zip(values).chain(peaks.into_iter().zip(heights)).collect())
}
