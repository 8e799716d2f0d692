//! The rows that are to be fitted.

mod anniversary;
mod columns;
mod means;
mod parameter;
mod period;
mod repeats;

pub use columns::Columns;
use nalgebra::DMatrix;
pub use parameter::Parameter;
pub(super) use period::{Seam, Wrapping};
pub use repeats::Repeats;
pub(crate) use repeats::differ_by_rounding;

use super::observation::{Functional, Observation};
use crate::error::{Error, Notice, Result};
use crate::limits;
use crate::real::decimal::Shortest;
use crate::real::{extent, largest};
use crate::time::TimeAxis;

/// Values at some x, to be fitted.
///
/// ```
/// use chebspline::{Data, End, Kind, Section};
///
/// let data = Data::scalar(&[3.0, 2.0, 1.0, 0.0], &[9.0, 4.0, 1.0, 0.0])?;
/// let cubic = Section::new(Kind::Polynomial, 4)?;
/// let spline = data.interpolate(&cubic, [End::Natural, End::Natural])?;
/// assert!((spline.evaluator().values(&[1.5])?[0] - 2.2).abs() < 1e-14);
/// # Ok::<(), chebspline::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Data {
    /// In order of x.
    pub(super) samples: Vec<Sample>,
    /// Row after row, as they were given.
    pub(super) values: Vec<f64>,
    pub(super) width: usize,
    /// The first derivative of each value, or nothing.
    pub(super) slopes: Vec<f64>,
    /// What each row is called in messages.
    pub(super) row_numbers: Vec<usize>,
    /// The largest of the weights, if any were given. Those of the samples are shares of it.
    pub(super) top_weight: Option<f64>,
    pub(super) is_periodic: bool,
    /// Whether the rows are points along a curve. Until they have their parameter, every x is 0.
    pub(super) is_curve: bool,
    /// For means, where the stretch of each row ends. It starts at the x of its sample.
    pub(super) stretch_ends: Vec<f64>,
    /// For means, where the last stretch or the period ends.
    pub(super) last_x: Option<f64>,
    /// The x of each row, if periods have been taken off those of the samples.
    pub(super) unwrapped_x: Vec<f64>,
    pub(super) time: Option<TimeAxis>,
    /// What has been decided about the rows so far.
    pub(super) notices: Vec<Notice>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub x: f64,
    pub weight: f64,
    pub row: usize,
    /// Whether it only repeats the first sample, one period on. Then it has no weight.
    pub is_copy: bool,
}

impl Sample {
    pub fn copied_to(self, x: f64) -> Self {
        Self { x, weight: 0.0, is_copy: true, ..self }
    }
}

/// What messages call a row. Beyond the `numbers`, rows count on: from 1 if there are none.
fn row_number(numbers: &[usize], row: usize) -> usize {
    let counted = || numbers.last().unwrap_or(&0) + row + 1 - numbers.len();
    numbers.get(row).copied().unwrap_or_else(counted)
}

impl Data {
    /// One row of `values` for each of `x`, in any order. Messages count rows from 1.
    pub fn new(x: &[f64], values: &DMatrix<f64>) -> Result<Self> {
        Self::graph(x, values.transpose().data, values.ncols())
    }

    /// One value for each of `x`.
    pub fn scalar(x: &[f64], values: &[f64]) -> Result<Self> {
        Self::graph(x, values, 1)
    }

    /// Points along a curve, one after another, each of `width` coordinates. [`Data::fit`] gives
    /// them their x, by chord length unless the options say otherwise.
    pub fn points(coordinates: impl Into<Vec<f64>>, width: usize) -> Result<Self> {
        let coordinates = coordinates.into();
        let x = vec![0.0; coordinates.len() / width.max(1)];
        Ok(Self { is_curve: true, ..Self::graph(&x, coordinates, width)? })
    }

    /// `width` values for each of `x`, row after row.
    pub fn graph(x: &[f64], values: impl Into<Vec<f64>>, width: usize) -> Result<Self> {
        let values = values.into();
        let is_whole =
            (1..=limits::COORDINATES).contains(&width) && values.len() == x.len() * width;
        if x.is_empty() || !is_whole {
            let message = format!(
                "there are {} values of x, for {} rows of {width} values",
                x.len(),
                values.len() / width.max(1)
            );
            return Err(Error::invalid(message).with_help(format!(
                "give some x, each with a row of 1 to {} values",
                limits::COORDINATES
            )));
        }
        let sample =
            |(row, &x): (usize, &f64)| Sample { x: x + 0.0, weight: 1.0, row, is_copy: false };
        let data = Self {
            samples: x.iter().enumerate().map(sample).collect(),
            values,
            width,
            slopes: Vec::new(),
            row_numbers: Vec::new(),
            top_weight: None,
            is_periodic: false,
            is_curve: false,
            stretch_ends: Vec::new(),
            last_x: None,
            unwrapped_x: Vec::new(),
            time: None,
            notices: Vec::new(),
        };
        data.check_magnitudes(x, 1)?;
        data.check_magnitudes(&data.values, width)?;
        Ok(data.sorted())
    }

    /// Checks `numbers`, of which each row has `width`.
    pub(super) fn check_magnitudes(&self, numbers: &[f64], width: usize) -> Result<()> {
        let is_sound = |number: &f64| number.abs() <= limits::MAGNITUDE;
        let Some(index) = numbers.iter().position(|number| !is_sound(number)) else {
            return Ok(());
        };
        let message = format!(
            "row {} has a value that is not a number within ±{:e}",
            self.row_number_of(index / width),
            limits::MAGNITUDE
        );
        Err(Error::invalid(message).with_help("rescale the data, or remove the row"))
    }

    pub(super) fn sorted(mut self) -> Self {
        if !self.samples.is_sorted_by(|a, b| a.x <= b.x) {
            self.samples.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.row.cmp(&b.row)));
        }
        self
    }

    /// Gives each row the number that messages call it by, such as its line in a file.
    pub fn with_row_numbers(self, numbers: Vec<usize>) -> Result<Self> {
        self.check_count(numbers.len(), "row numbers")?;
        Ok(Self { row_numbers: numbers, ..self })
    }

    /// Says that x stands for dates or times, so that messages write it as such.
    #[must_use]
    pub fn with_time(self, axis: TimeAxis) -> Self {
        Self { time: Some(axis), ..self }
    }

    pub(super) fn check_count(&self, count: usize, what: &str) -> Result<()> {
        if count == self.rows() {
            return Ok(());
        }
        Err(Error::invalid(format!("{count} {what} are given for {} rows", self.rows())))
    }

    /// Gives each row a weight, which in least squares multiplies its residual: 1/σ, as in SciPy.
    pub fn weighted(mut self, weights: &[f64]) -> Result<Self> {
        self.check_count(weights.len(), "weights")?;
        if let Some(row) =
            weights.iter().position(|weight| !(0.0..=limits::MAGNITUDE).contains(weight))
        {
            let message = format!(
                "row {} has the weight {}",
                self.row_number_of(row),
                Shortest(weights[row])
            );
            return Err(Error::invalid(message).with_help("a weight is finite, and not negative"));
        }
        let top = largest(weights.iter().copied());
        if top == 0.0 {
            return Err(Error::invalid("every weight is zero").with_help("give some rows a weight"));
        }
        for sample in self.samples.iter_mut().filter(|sample| !sample.is_copy) {
            sample.weight = weights[sample.row] / top;
        }
        Ok(Self { top_weight: Some(top), ..self })
    }

    /// Gives each row a standard deviation σ, which is the weight 1/σ.
    pub fn with_sigma(self, sigma: &[f64]) -> Result<Self> {
        self.check_count(sigma.len(), "standard deviations")?;
        let sound = limits::MAGNITUDE.recip()..=limits::MAGNITUDE;
        if let Some(row) = sigma.iter().position(|sigma| !sound.contains(sigma)) {
            let (row_number, sigma) = (self.row_number_of(row), Shortest(sigma[row]));
            return Err(Error::invalid(format!(
                "row {row_number} has the standard deviation {sigma}"
            ))
            .with_help("a standard deviation is positive; <<require>> makes a value exact"));
        }
        self.weighted(&sigma.iter().map(|sigma| sigma.recip()).collect::<Vec<_>>())
    }

    /// The least and the greatest x.
    pub fn range(&self) -> (f64, f64) {
        (self.samples[0].x, self.last_x.unwrap_or(self.samples[self.samples.len() - 1].x))
    }

    /// The number of rows that were given.
    pub(super) fn rows(&self) -> usize {
        self.values.len() / self.width
    }

    /// The largest value.
    pub(crate) fn size(&self) -> f64 {
        largest(self.values.iter().copied())
    }

    /// The samples that have a weight.
    pub(super) fn counted(&self) -> impl Iterator<Item = &Sample> + Clone {
        self.samples.iter().filter(|sample| sample.weight > 0.0)
    }

    /// The least and the greatest value in a column, over the rows that have a weight.
    pub(super) fn extent_of(&self, column: usize) -> (f64, f64) {
        extent(self.counted().map(|sample| self.point(sample)[column]))
    }

    #[inline]
    pub(super) fn point(&self, sample: &Sample) -> &[f64] {
        &self.values[sample.row * self.width..][..self.width]
    }

    /// What the values of a sample are values of.
    #[inline]
    pub(super) fn functional(&self, sample: &Sample) -> Functional {
        match self.stretch_ends.get(sample.row) {
            Some(&end) => Functional::Mean { start: sample.x, end },
            None => Functional::value_at(sample.x),
        }
    }

    #[inline]
    pub(super) fn observation(&self, sample: &Sample) -> Observation<'_> {
        let (functional, values) = (self.functional(sample), self.point(sample));
        Observation { functional, values, weight: sample.weight }
    }

    pub(super) fn row_number(&self, sample: &Sample) -> usize {
        self.row_number_of(sample.row)
    }

    pub(super) fn row_number_of(&self, row: usize) -> usize {
        row_number(&self.row_numbers, row)
    }

    /// A value of x, for a message.
    pub(super) fn text(&self, x: f64) -> String {
        super::outcome::x_text(x, self.time)
    }
}
