//! Rows that are means over stretches of x.

use super::{Data, Sample, Wrapping};
use crate::error::{Error, Result};
use crate::real::decimal::Shortest;

impl Data {
    /// `width` values for each stretch from one of `starts` to one of `ends`, row after row. Each is
    /// the mean of the spline over its stretch. Stretches may overlap, and leave gaps.
    pub fn means(
        starts: &[f64],
        ends: &[f64],
        values: impl Into<Vec<f64>>,
        width: usize,
    ) -> Result<Self> {
        let data = Self::graph(starts, values, width)?;
        data.check_count(ends.len(), "ends")?;
        data.check_magnitudes(ends, 1)?;
        let last = ends.iter().copied().fold(data.range().1, f64::max);
        Ok(Self { stretch_ends: ends.to_vec(), last_x: Some(last), ..data })
    }

    pub(in crate::fit) fn has_means(&self) -> bool {
        !self.stretch_ends.is_empty()
    }

    /// The x by which a table shows a sample.
    pub(in crate::fit) fn given_x(&self, sample: &Sample) -> f64 {
        let [start, end] = self.functional(sample).ends();
        self.unwrapped_x.get(sample.row).copied().unwrap_or(start.midpoint(end))
    }

    /// Whether two stretches may have some x in common.
    pub(in crate::fit) fn has_overlaps(&self) -> bool {
        let end = |sample: &Sample| self.functional(sample).ends()[1];
        let overlap = |[a, b]: &[Sample; 2]| end(a) > b.x;
        self.has_means()
            && (self.samples.array_windows().any(overlap)
                || self.samples.iter().any(|sample| end(sample) > self.range().1))
    }

    /// Checks that every stretch has a length.
    pub(in crate::fit) fn check_stretches(&self) -> Result<()> {
        let is_empty = |sample: &&Sample| {
            self.stretch_ends.get(sample.row).is_some_and(|&end| end <= sample.x)
        };
        let Some(sample) = self.samples.iter().find(is_empty) else { return Ok(()) };
        let [start, end] = self.functional(sample).ends().map(|x| self.text(x));
        Err(Error::invalid(format!(
            "row {} is a mean from {start} to {end}",
            self.row_number(sample)
        ))
        .with_help("a stretch ends after it starts: one whole day ends on the next date"))
    }

    /// Makes means periodic. Stretches beyond the first period are moved into it.
    pub(in crate::fit) fn means_over_period(self, period: f64) -> Result<Self> {
        let (start, last) = self.range();
        let rounding = 2.0 * f64::EPSILON * start.abs().max(last.abs());
        match start + period {
            end if !(start < end && end.is_finite()) => {
                Err(Error::invalid(format!("{} cannot be the period", Shortest(period))))
            }
            end if (end - last).abs() <= rounding => Ok(self.periodic()),
            end if last < end && !self.ends_on_anniversary(period) => {
                Ok(Self { last_x: Some(end), ..self }.periodic())
            }
            _ => self.folded_means(period),
        }
    }

    /// Moves both ends of each stretch to their phases. One that crosses the seam ends beyond it.
    fn folded_means(mut self, period: f64) -> Result<Self> {
        self.check_stretches()?;
        let start = self.range().0;
        let given: Vec<[f64; 2]> =
            self.samples.iter().map(|it| self.functional(it).ends()).collect();
        let mut phases = given.clone();
        self.fold(phases.as_flattened_mut(), period, Wrapping::ToMerge)?;
        self.unwrapped_x = vec![0.0; self.rows()];
        for ((sample, given), [from, to]) in self.samples.iter_mut().zip(given).zip(phases) {
            let length = given[1] - given[0];
            let end = to + period * ((length - (to - from)) / period).round();
            // The hours beside a leap day have no place of their own in the first year.
            let is_sound = (end - from - length).abs() < 0.9 * length;
            self.stretch_ends[sample.row] = if is_sound { end } else { from + length };
            self.unwrapped_x[sample.row] = given[0].midpoint(given[1]);
            sample.x = from;
        }
        Ok(Self { last_x: Some(start + period), ..self }.sorted().periodic())
    }

    /// Checks that the rows are values at points.
    pub(in crate::fit) fn check_points(&self) -> Result<()> {
        match self.has_means() {
            true => {
                Err(Error::invalid("these rows are means over stretches, not values at points")
                    .with_help("`fit` and `least_squares` take them"))
            }
            false => Ok(()),
        }
    }
}
