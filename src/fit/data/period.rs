//! Periodic data, and whether their last row is the first one again.

use super::{Data, Sample};
use crate::error::{Error, Notice, Result};
use crate::limits;
use crate::real::decimal::{Shortest, decimal_digits};
use crate::real::{DoubleDouble, Real, extent, largest};

/// Values that differ by this share of the largest are equal: enough for a formula such as sin 2π.
const ROUNDING: f64 = 1e-13;

/// A gap below this share of the steps beside it is no step, whatever its digits. Single precision
/// leaves such a gap on an outline of up to a thousand points.
const NO_STEP: f64 = 1e-4;

/// A gap above this share of the steps beside it is a step, even if it is only a last digit wide.
const A_STEP: f64 = 0.02;

/// That share where the gap is also at most this share of the whole. Data with three digits or more
/// are rounded measurements, where coarser ones may be exact points of a grid.
const A_STEP_IN_FINE_DATA: (f64, f64) = (0.3, 1e-3);

/// Periods have interleaved if their merged rows are closer, in the mean, than this share of the step
/// between the rows that were given. Two periods that share no phase give a half.
const INTERLEAVED: f64 = 0.6;

/// How well the end of the data meets their start.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::fit) enum Seam {
    /// To the rounding of doubles.
    Exact,
    /// To the digits that the data have.
    ToDigits,
    /// It does not.
    Open,
}

/// Why rows of several periods are moved into one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::fit) enum Wrapping {
    /// To be fitted, each at its own phase.
    ToFit,
    /// To be merged with those of the same phase.
    ToMerge,
}

impl Seam {
    /// Judges a `gap` that is known to within `uncertainty`, beside steps of the length `step` in
    /// data of the size `whole`.
    fn of(gap: f64, rounding: f64, uncertainty: f64, [step, whole]: [f64; 2]) -> Self {
        let (share, fine) = A_STEP_IN_FINE_DATA;
        let least_step = (A_STEP * step).max((share * step).min(fine * whole));
        if gap <= rounding {
            Self::Exact
        } else if gap <= NO_STEP * step || gap <= (uncertainty + rounding).min(least_step) {
            Self::ToDigits
        } else {
            Self::Open
        }
    }
}

/// One unit in the last digit of `value`, if it has at least `digits` of them and is not zero.
fn last_place(value: f64, digits: u32) -> Option<f64> {
    let (mantissa, power) = decimal_digits(value)?;
    (mantissa.abs() >= 10i64.pow(digits - 1)).then(|| 10f64.powi(power))
}

/// How far apart two roundings of one number may be. A number that looks round, such as 1, has
/// lost its trailing zeros, so it counts only if it has three digits or the other has no more.
fn uncertainty(a: f64, b: f64) -> f64 {
    let finest = [a, b].into_iter().filter_map(|value| last_place(value, 1)).reduce(f64::min);
    largest([a, b].into_iter().filter_map(|value| last_place(value, 3)).chain(finest))
}

impl Data {
    fn first_and_last(&self) -> [&Sample; 2] {
        [&self.samples[0], &self.samples[self.samples.len() - 1]]
    }

    /// How well the last values repeat the first. `step` gives, for a column, the change in it
    /// that a gap is small against, and the size of the whole.
    pub(in crate::fit) fn seam(&self, step: impl Fn(usize) -> [f64; 2]) -> Seam {
        let [first, last] = self.first_and_last().map(|sample| self.point(sample));
        let rounding = ROUNDING * self.size();
        let judge = |(column, (&a, &b)): (usize, (&f64, &f64))| {
            Seam::of((a - b).abs(), rounding, uncertainty(a, b), step(column))
        };
        first.iter().zip(last).enumerate().map(judge).max().unwrap_or(Seam::Exact)
    }

    /// The same for a graph, where a gap in a column is small against the column's extent.
    pub(in crate::fit) fn seam_of_graph(&self) -> Seam {
        self.seam(|column| {
            let (low, high) = self.extent_of(column);
            [high - low; 2]
        })
    }

    /// Notes that the last row has been taken for the first.
    pub(in crate::fit) fn note_seam(&mut self) {
        let [first, last] = self.first_and_last().map(|sample| self.row_number(sample));
        let note = Notice::note(format!(
            "row {last} closes the period, to the digits that it has, so it is taken for row {first} again"
        ));
        if !self.notices.contains(&note) {
            self.notices.push(note);
        }
    }

    /// Makes fits periodic, where the last x is one period after the first.
    #[must_use]
    pub fn periodic(self) -> Self {
        Self { is_periodic: true, ..self }
    }

    /// Makes fits periodic, with this period. A last x that is one period after the first ends it:
    /// to rounding, or to the digits that it has if its values repeat the first too.
    pub fn with_period(self, period: f64) -> Result<Self> {
        self.over_period(period, None)
    }

    /// The same. With `wrapping`, data beyond the first period are moved into it.
    pub(in crate::fit) fn over_period(
        mut self,
        period: f64,
        wrapping: Option<Wrapping>,
    ) -> Result<Self> {
        if self.has_means() {
            return self.means_over_period(period);
        }
        let (first, last) = self.range();
        let (end, count) = (first + period, self.samples.len());
        if !(first < end && end <= limits::MAGNITUDE) {
            return Err(Error::invalid(format!("{} cannot be the period", Shortest(period)))
                .with_help("give a positive length of x"));
        }

        let rounding = 2.0 * f64::EPSILON * largest([first, last, period]);
        let digits: f64 = [first, last, period].into_iter().filter_map(|x| last_place(x, 3)).sum();
        let step = last - self.samples[count.saturating_sub(2)].x;
        let mut seam = Seam::of((end - last).abs(), rounding, digits, [step, period]);
        if self.ends_on_anniversary(period) && last - step < end {
            seam = seam.min(Seam::ToDigits);
        }
        match seam {
            Seam::Exact => {}
            Seam::ToDigits if self.seam_of_graph() != Seam::Open => {
                self.samples[count - 1].x = end;
                self.note_seam();
            }
            _ if last < end => self.samples.push(self.samples[0].copied_to(end)),
            _ if let Some(wrapping) = wrapping => {
                self = self.wrapped(period, wrapping)?;
                self.samples.push(self.samples[0].copied_to(end));
            }
            _ => {
                let message = format!(
                    "the data span {}, which is more than the period, {}",
                    Shortest(last - first),
                    Shortest(period)
                );
                return Err(Error::invalid(message)
                    .with_help("give one period of data, or fit over all of them")
                    .with_help("<<intervals>> and <<smooth>> do that, and <<repeats mean>> averages the periods"));
            }
        }
        Ok(self.periodic())
    }

    /// Takes whole periods off each of `places`, so that it lies in the first period of the data.
    /// Those that then differ by no more than the rounding of the x that were given become equal.
    pub(super) fn fold(&self, places: &mut [f64], period: f64, wrapping: Wrapping) -> Result<()> {
        let (start, last) = self.range();
        let rounding = 4.0 * f64::EPSILON * largest([start, last]);
        if rounding > NO_STEP * period {
            return Err(Error::invalid(format!(
                "the period, {}, is lost in the rounding of x",
                Shortest(period)
            ))
            .with_help("give it in the units of x"));
        }
        if wrapping == Wrapping::ToMerge {
            self.align_anniversaries(places, period);
        }
        for x in places.iter_mut() {
            let periods = ((*x - start + rounding) / period).floor();
            let folded = DoubleDouble::from(*x).plus_product((-periods).into(), period.into());
            *x = folded.to_f64().max(start);
        }
        let (mut sorted, mut phase): (Vec<&mut f64>, _) = (places.iter_mut().collect(), start);
        sorted.sort_by(|a, b| a.total_cmp(b));
        for x in sorted {
            phase = if *x - phase > rounding { *x } else { phase };
            *x = phase;
        }
        Ok(())
    }

    /// Moves the rows into the first period.
    fn wrapped(mut self, period: f64, wrapping: Wrapping) -> Result<Self> {
        let mut places: Vec<f64> = self.samples.iter().map(|sample| sample.x).collect();
        self.fold(&mut places, period, wrapping)?;
        self.unwrapped_x = vec![0.0; self.rows()];
        for (sample, x) in self.samples.iter_mut().zip(places) {
            self.unwrapped_x[sample.row] = std::mem::replace(&mut sample.x, x);
        }
        Ok(self.sorted())
    }

    /// Warns if the rows of several periods have interleaved instead of merging, so that an
    /// interpolant swings from one period's values to another's.
    pub(in crate::fit) fn doubt_phases(&self) -> Option<Notice> {
        let (start, end) = extent(self.unwrapped_x.iter().copied());
        let mut given = self.unwrapped_x.clone();
        given.sort_by(f64::total_cmp);
        given.dedup();
        let step = (end - start) / given.len().checked_sub(1)? as f64;
        let period = self.range().1 - self.range().0;
        let phases = self.samples.chunk_by(|a, b| a.x == b.x).count();
        (period / (phases as f64) < INTERLEAVED * step).then(|| {
            Notice::warning(
                "the periods have their rows at different phases, which were not merged, so the curve swings \
                 from one period to another; <<intervals>> or <<smooth auto>> averages them",
            )
        })
    }

    /// Warns if the last row comes very near to closing the period, and does not.
    pub(in crate::fit) fn doubt_near_seam(&self) -> Option<Notice> {
        let copy = self.samples.len().checked_sub(1).filter(|&last| last > 2)?;
        let beside = self.step_to(1).min(self.step_to(copy - 1));
        (self.samples[copy].is_copy && self.step_to(copy) < A_STEP * beside).then(|| {
            let [first, last] = [0, copy - 1].map(|index| self.row_number(&self.samples[index]));
            Notice::warning(format!(
                "row {last} nearly closes the period, but not to the digits that it has, so the curve passes \
                 through it and then through row {first}; if they are one point, remove row {last}"
            ))
        })
    }

    /// Checks that the last row of periodic data repeats the first.
    pub(in crate::fit) fn check_seam(&self) -> Result<()> {
        if !self.is_periodic || self.seam_of_graph() != Seam::Open {
            return Ok(());
        }
        let [first, last] = self.first_and_last().map(|sample| self.row_number(sample));
        let message =
            format!("row {last} ends the period, but does not repeat the values of row {first}");
        Err(Error::invalid(message)
            .with_help("add a row that does, or give the length of the period")
            .with_help("<<period>> gives it"))
    }
}
