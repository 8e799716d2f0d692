//! Reasons to doubt a fit that has succeeded, and the rows to blame for one that has not.

use crate::error::{Error, ErrorKind, Notice, Result};
use crate::fit::Data;
use crate::real::grid::Grid;
use crate::spline::Spline;

/// Control points this many times the size of the data cost three of its digits when rounded.
const HUGE: f64 = 1e3;

/// A curve that leaves the range of the data by this many times that range is not telling of them.
/// An interpolant of evenly spaced noise stays well within it, up to order 6.
pub const FAR_OUTSIDE: f64 = 3.0;

/// A step below this share of those beside it turns the rounding of the data into a wrong slope.
pub const CROWDED: f64 = 1e-6;

impl Data {
    /// Warns if x, in the order of the rows, runs back and forth as it does around an outline.
    pub(in crate::fit) fn doubt_order(&self) -> Option<Notice> {
        /// Shuffled rows turn at two in three. An outline turns twice, and a winding one not more
        /// often than once in so many rows.
        const ROWS_PER_TURN: usize = 8;
        if self.samples.is_sorted_by_key(|sample| sample.row) {
            return None;
        }
        let mut x = vec![0.0; self.rows()];
        self.samples.iter().for_each(|sample| x[sample.row] = sample.x);
        let steps = x.array_windows().map(|[a, b]| b - a).enumerate();
        let steps: Vec<(usize, f64)> = steps.filter(|step| step.1 != 0.0).collect();
        let runs: Vec<_> = steps.chunk_by(|a, b| (a.1 > 0.0) == (b.1 > 0.0)).collect();

        // Sorted stretches that were put one after another go back in a single step.
        let span = self.range().1 - self.range().0;
        let has_long_run = |sign: f64| {
            let travel = |run: &[(usize, f64)]| sign * run.iter().map(|step| step.1).sum::<f64>();
            runs.iter().any(|run| run.len() >= 3 && travel(run) >= span / 4.0)
        };
        let turns_seldom = runs.len() <= (x.len() / ROWS_PER_TURN).max(3);
        (turns_seldom && has_long_run(1.0) && has_long_run(-1.0)).then(|| {
            Notice::warning(format!(
                "x turns back at row {}, as along an outline, and sorting by x mixes the two sides; \
                 <<parameter chord>> or <<closed>> keeps the order of the rows",
                self.row_number_of(runs[1][0].0)
            ))
        })
    }

    /// Names the first two rows that are far closer in x than their neighbours, with the cure.
    fn crowded_rows(&self) -> Option<(String, &'static str)> {
        let is_crowded = |&index: &usize| {
            let [before, after] = [index - 1, index + 1].map(|index| self.step_to(index));
            let beside = if before.min(after) > 0.0 { before.min(after) } else { before + after };
            self.step_to(index) <= CROWDED * beside || self.repeats_x(index)
        };
        let index = (1..self.samples.len()).find(is_crowded)?;
        let [a, b] = [index - 1, index].map(|index| &self.samples[index]);
        let fault = format!(
            "row {} and row {} have almost the same x, {} and {}",
            self.row_number(a),
            self.row_number(b),
            self.text(a.x),
            self.text(b.x)
        );
        let cure = if self.repeats_x(index) && !b.is_copy {
            "<<repeats mean>> merges such rows, and <<smooth auto>> fits near them all"
        } else {
            "remove one, or fit near them with <<smooth auto>>; <<repeats>> merges only x that agree to rounding"
        };
        Some((fault, cure))
    }

    /// Warns of rows that are so close that an interpolant takes its slope there from their errors.
    pub(in crate::fit) fn doubt_crowding(&self) -> Option<Notice> {
        self.crowded_rows().map(|(fault, cure)| {
            Notice::warning(format!("{fault}, which leaves the slope poorly determined; {cure}"))
        })
    }

    /// Puts the refusal of an interpolant down to crowded rows, if there are any.
    pub(in crate::fit) fn blame_crowding(&self, error: Error) -> Error {
        match self.crowded_rows().filter(|_| error.kind() == ErrorKind::Refused) {
            Some((fault, cure)) => Error::refused(fault).with_help(cure),
            None => error,
        }
    }

    /// Warns of control points that are huge beside the data, or beside the `reach` that other
    /// conditions give the curve.
    pub(in crate::fit) fn doubt_size(&self, spline: &Spline, reach: f64) -> Option<Notice> {
        let growth = spline.size() / self.size().max(reach);
        (growth > HUGE).then(|| {
            Notice::warning(format!(
                "the fit is poorly determined: its control points are {growth:.0e} times the size of the data"
            ))
        })
    }

    /// Warns if the curve swings far outside the range of the data, widened by `reach`.
    pub(in crate::fit) fn doubt_swing(
        &self,
        spline: &Spline,
        reach: f64,
        cure: &str,
    ) -> Result<Option<Notice>> {
        /// Enough to find the height of a swing within a few percent.
        const STEPS: usize = 8;
        let space = spline.space();
        let extents: Vec<_> = (0..self.width).map(|column| self.extent_of(column)).collect();
        let floor = reach.max(f64::EPSILON.sqrt() * self.size());
        let range = extents.iter().fold(floor, |range, (low, high)| range.max(high - low));
        let outside = |point: &[f64]| {
            let distances =
                point.iter().zip(&extents).map(|(s, (low, high))| (low - s).max(s - high));
            distances.fold(0.0, f64::max) / range
        };

        // The curve lies among its control points, so it is enough to look under the furthest.
        let furthest = space.live().map(|index| (index, outside(spline.point(index))));
        let furthest = furthest.max_by(|a, b| a.1.total_cmp(&b.1));
        let Some((index, _)) = furthest.filter(|point| point.1 > FAR_OUTSIDE) else {
            return Ok(None);
        };
        let support = space.window().filter(|&j| space.active(j).any(|active| active == index));
        let x: Vec<f64> =
            support.flat_map(|j| Grid::new(space.clipped(j), STEPS).points()).collect();
        let values = spline.evaluator().values(&x)?;
        let swings = x.iter().zip(values.chunks(self.width).map(outside));
        let swing = swings.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|swing| swing.1 > FAR_OUTSIDE);
        Ok(swing.map(|(&x, times)| {
            Notice::warning(format!(
                "the data leave the fit poorly determined on the stretch {}: it leaves their range by {times:.0} times that range; {cure}",
                self.gap_around(x, space.domain())
            ))
        }))
    }

    /// The stretch between the rows on either side of `x`, for a message.
    pub(in crate::fit) fn gap_around(&self, x: f64, (start, end): (f64, f64)) -> String {
        let places = self.counted().map(|sample| sample.x);
        let before =
            places.clone().filter(|&other| other <= x && other < end).fold(start, f64::max);
        let after = places.filter(|&other| other > before).fold(end, f64::min);
        format!("({}, {})", self.text(before), self.text(after))
    }
}
