//! The number of intervals on each axis, and the method that so many need.

use super::normal::Ordering;
use super::problem::Problem;
use super::stage::State;
use crate::error::{Error, Result};
use crate::limits;
use crate::linear::inner;
use crate::space::Space;
use crate::tensor::array::{shape_text, size};
use crate::tensor::evaluator::on_axis;

/// The multiplications in a banded solve that takes no time to speak of, and in the largest that is
/// made unasked, which takes about a second. A fit needs several.
const QUICK: f64 = 3e8;
const PATIENT: f64 = 4e9;

/// The most intervals on an axis at first, and at last unless more are asked for.
const FIRST: usize = 32;
const LAST: usize = 1024;

/// An axis limits the fit if that keeps more than this share of its eigenfunctions. Below it, twice
/// the intervals change the fit by far less than its standard error. Empirical.
const MOSTLY_USED: f64 = 0.6;

/// A space to fit in.
pub struct Size {
    pub intervals: Vec<usize>,
    pub axes: Vec<Space>,
    /// Whether it is solved in the eigenfunctions of a grid, and not as one banded matrix.
    pub by_modes: bool,
    ordering: Ordering,
}

pub enum Growth {
    /// The space does not limit the fit.
    Enough,
    /// A larger one is needed. If it is for a pattern in the residuals, λ must be sought afresh:
    /// the one that took the pattern for noise is a maximum of the likelihood there too.
    Larger { size: Size, is_for_pattern: bool },
    /// It does, and no larger one is within the limits.
    AtLimit,
}

impl Problem<'_> {
    /// Whether the number of intervals on an axis is to be chosen.
    pub fn is_open(&self, axis: usize) -> bool {
        !self.frames[axis].options.has_chosen_space()
    }

    /// With these `intervals` on the open axes. Holes in a grid need an earlier fit for modes.
    fn size(&self, intervals: Vec<usize>, has_earlier: bool) -> Result<Size> {
        let space =
            |(axis, &count): (usize, &usize)| self.frames[axis].space(count).map_err(on_axis(axis));
        let axes: Vec<Space> = intervals.iter().enumerate().map(space).collect::<Result<_>>()?;
        let ordering = Ordering::new(&axes);
        let is_past =
            |work: f64| ordering.work() > work || ordering.numbers() > limits::BAND_NUMBERS;
        let dense = axes
            .iter()
            .zip(self.lattice.shape())
            .map(|(axis, lines)| size([axis.dimension(), lines]));
        let by_modes = self.nodes.is_some()
            && dense.max().is_some_and(|numbers| numbers <= limits::NET_NUMBERS / 2)
            && if self.is_full_grid() { is_past(QUICK) } else { has_earlier && is_past(PATIENT) };
        Ok(Size {
            intervals: axes.iter().map(|axis| axis.intervals().len()).collect(),
            axes,
            by_modes,
            ordering,
        })
    }

    fn is_within(&self, size: &Size, work: f64) -> bool {
        let net = self::size(size.axes.iter().map(Space::dimension).chain([self.data.width]));
        let is_banded =
            size.ordering.work() <= work && size.ordering.numbers() <= limits::BAND_NUMBERS;
        (size.by_modes || is_banded)
            && net <= limits::NET_NUMBERS
            && size.intervals.iter().all(|&count| count <= limits::FITTED_INTERVALS)
    }

    /// The space to start from. Fails if the least that the options allow is past the limits.
    pub fn first_size(&self) -> Result<Size> {
        let axes = self.frames.len();
        let by_rows = (self.counted() as f64).powf(1.0 / axes as f64).ceil() as usize;
        let mut most = if self.nodes.is_some() { FIRST } else { by_rows.min(FIRST) };
        loop {
            let counts = self
                .frames
                .iter()
                .map(|frame| most.min(frame.most_intervals()).max(frame.fewest_intervals()));
            let size = self.size(counts.collect(), false)?;
            if self.is_within(&size, if most > 1 { QUICK } else { limits::BAND_WORK }) {
                return Ok(size);
            }
            if most == 1 {
                let shape = shape_text(&size.axes.iter().map(Space::dimension).collect::<Vec<_>>());
                let (work, most_work) = (size.ordering.work(), limits::BAND_WORK);
                let [bytes, most_bytes] =
                    [size.ordering.numbers(), limits::BAND_NUMBERS].map(|n| 8.0 * n);
                return Err(Error::invalid(format!(
                    "{shape} B-splines are too many to fit: a solve takes {work:.1e} steps and {bytes:.1e} bytes, and the limits are {most_work:.0e} and {most_bytes:.0e}"
                ))
                .with_help("give fewer <<intervals>> or a lower <<order>>; beyond three variables only a few B-splines on each axis are possible"));
            }
            // With knots of the caller's on some axis, the others are not starved for speed alone.
            if (0..axes).any(|axis| !self.is_open(axis)) && self.is_within(&size, PATIENT) {
                return Ok(size);
            }
            most -= most.div_ceil(8);
        }
    }

    /// Whether the residuals still show a pattern that is finer than the knots: their sums over
    /// small boxes are then larger than noise would make them.
    fn has_pattern(&self, size: &Size, state: &State, variance: f64) -> bool {
        /// The fewest and the most boxes for each interval; and the rows that a box needs on average.
        const PARTS: (f64, f64) = (1.2, 4.0);
        const ROWS: usize = 2;
        /// The mean square must exceed the noise by this share, and by four standard deviations.
        const EXCESS: f64 = 0.25;
        let count = |parts: &[usize]| self::size(parts.iter().copied());
        let room = (self.counted() / ROWS) as f64 / count(&size.intervals) as f64;
        let factor = room.powf(1.0 / size.intervals.len() as f64).min(PARTS.1);
        if factor < PARTS.0 {
            return false;
        }
        let parts: Vec<usize> =
            size.intervals.iter().map(|&n| (factor * n as f64) as usize).collect();
        let parts = &parts[..];
        let (width, weights) = (self.data.width, state.weights(self));
        let (mut sums, mut totals) = (vec![0.0; count(parts) * width], vec![0.0; count(parts)]);
        for ((number, weight), residuals) in
            self.boxes(parts).into_iter().zip(weights).zip(state.residuals.chunks(width))
        {
            totals[number] += weight;
            sums[number * width..]
                .iter_mut()
                .zip(residuals)
                .for_each(|(sum, r)| *sum += weight * r);
        }
        let filled = sums.chunks(width).zip(totals).filter(|(_, total)| *total > 0.0);
        let boxes = filled.clone().count() as f64;
        let statistic =
            filled.map(|(sums, total)| inner(sums, sums) / total).sum::<f64>() / variance;
        statistic > (1.0 + EXCESS) * boxes + 4.0 * (2.0 * boxes).sqrt()
    }

    /// What follows a fit in `size`, which keeps these `used` shares of each axis.
    pub fn growth(&self, size: &Size, state: &State, used: &[f64]) -> Result<Growth> {
        /// Residuals below this share of the values are not worth a larger space.
        const EXACT: f64 = 1e-6;
        /// With so many B-splines for each row, the space is no limit.
        const AMPLE: usize = 2;
        let (rows, weights) = (state.rows(self), state.weights(self));
        let squares = |rows: &[f64]| -> f64 {
            rows.chunks(self.data.width)
                .zip(&weights)
                .map(|(row, weight)| weight * inner(row, row))
                .sum()
        };
        let (missed, dimension) =
            (squares(&state.residuals), self::size(size.axes.iter().map(Space::dimension)));
        if missed <= EXACT * EXACT * squares(&self.values) || dimension >= AMPLE * self.data.count()
        {
            return Ok(Growth::Enough);
        }

        let most = |axis: usize| self.frames[axis].most_intervals();
        let open =
            (0..used.len()).filter(|&axis| self.is_open(axis) && size.intervals[axis] < most(axis));
        let mut limiting: Vec<usize> =
            open.clone().filter(|&axis| used[axis] > MOSTLY_USED).collect();
        let variance = missed / (rows - state.measures.df).max(1.0);
        let is_for_pattern = limiting.is_empty()
            && open.clone().count() > 0
            && self.has_pattern(size, state, variance);
        if is_for_pattern {
            limiting = open.collect();
        }
        if limiting.is_empty() {
            return Ok(Growth::Enough);
        }
        // Twice the intervals; or near the limit, less.
        for factor in [2.0, 1.5, 1.25] {
            let mut intervals = size.intervals.clone();
            for &axis in &limiting {
                let wanted = (factor * intervals[axis] as f64).ceil();
                // A last small step is saved by going all the way.
                let wanted = if factor == 2.0 && 1.25 * wanted > most(axis) as f64 {
                    most(axis)
                } else {
                    wanted as usize
                };
                intervals[axis] = wanted.min(most(axis)).min(LAST).max(intervals[axis]);
            }
            let larger = self.size(intervals, true)?;
            if larger.intervals != size.intervals && self.is_within(&larger, PATIENT) {
                return Ok(Growth::Larger { size: larger, is_for_pattern });
            }
        }
        Ok(Growth::AtLimit)
    }
}
