//! From data to a spline: interpolation and least squares. Knows nothing of flags.

mod collocation;
mod interpolate;
mod least_squares;
mod parameter;
mod tension;

use nalgebra::DMatrix;

pub use interpolate::End;
pub use least_squares::Residuals;
pub use parameter::Parameter;
pub use tension::{AutoTension, Peaks};

use crate::error::{Error, Result};
use crate::limits;
use crate::real::decimal::Shortest;
use crate::real::largest;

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
    samples: Vec<Sample>,
    /// Row after row, as they were given.
    values: Vec<f64>,
    width: usize,
    /// What each row is called in messages.
    labels: Vec<usize>,
    is_periodic: bool,
}

#[derive(Clone, Copy, Debug)]
struct Sample {
    x: f64,
    weight: f64,
    row: usize,
    /// Whether it only repeats the first sample, one period on. Then it has no weight.
    is_copy: bool,
}

impl Sample {
    fn copied_to(self, x: f64) -> Self {
        Self { x, weight: 0.0, is_copy: true, ..self }
    }
}

/// How far the last values of a period may be from the first, relative to the largest: enough for
/// a formula such as sin 2π, rounded.
const CLOSING: f64 = 1e-13;

impl Data {
    /// One row of `values` for each of `x`, in any order. Messages count rows from 1.
    pub fn new(x: &[f64], values: &DMatrix<f64>) -> Result<Self> {
        Self::from_rows(
            x,
            values.transpose().data.into(),
            values.ncols(),
            (1..=values.nrows()).collect(),
        )
    }

    /// One value for each of `x`.
    pub fn scalar(x: &[f64], values: &[f64]) -> Result<Self> {
        Self::from_rows(x, values.to_vec(), 1, (1..=values.len()).collect())
    }

    pub(crate) fn from_rows(
        x: &[f64],
        values: Vec<f64>,
        width: usize,
        labels: Vec<usize>,
    ) -> Result<Self> {
        if x.len() != labels.len() || x.is_empty() || !(1..=limits::COORDINATES).contains(&width) {
            let message = format!(
                "there are {} values of x, for {} rows of {width} values",
                x.len(),
                labels.len()
            );
            return Err(Error::invalid(message).with_help(format!(
                "give some x, each with a row of 1 to {} values",
                limits::COORDINATES
            )));
        }
        let is_sound = |value: &f64| value.abs() <= limits::MAGNITUDE;
        if let Some(row) = x
            .iter()
            .zip(values.chunks(width))
            .position(|(x, row)| !(is_sound(x) && row.iter().all(is_sound)))
        {
            let message = format!(
                "row {} has a value that is not a number within ±{:e}",
                labels[row],
                limits::MAGNITUDE
            );
            return Err(Error::invalid(message).with_help("rescale the data, or remove the row"));
        }
        let samples = x
            .iter()
            .enumerate()
            .map(|(row, &x)| Sample { x: x + 0.0, weight: 1.0, row, is_copy: false })
            .collect();
        Ok(Self { samples, values, width, labels, is_periodic: false }.sorted())
    }

    fn sorted(mut self) -> Self {
        self.samples.sort_by(|a, b| a.x.total_cmp(&b.x));
        self
    }

    /// Gives each row a weight, which in least squares multiplies its residual: 1/σ, as in SciPy.
    pub fn weighted(mut self, weights: &[f64]) -> Result<Self> {
        if weights.len() != self.labels.len() {
            return Err(Error::invalid(format!(
                "{} weights are given for {} rows",
                weights.len(),
                self.labels.len()
            )));
        }
        if let Some(row) =
            weights.iter().position(|weight| !(0.0..=limits::MAGNITUDE).contains(weight))
        {
            let message =
                format!("row {} has the weight {}", self.labels[row], Shortest(weights[row]));
            return Err(Error::invalid(message).with_help("a weight is finite, and not negative"));
        }
        let top = largest(weights.iter().copied());
        if top == 0.0 {
            return Err(Error::invalid("every weight is zero").with_help("give some rows a weight"));
        }
        for sample in self.samples.iter_mut().filter(|sample| !sample.is_copy) {
            sample.weight = weights[sample.row] / top;
        }
        Ok(self)
    }

    /// Makes fits periodic, where the last x is one period after the first.
    #[must_use]
    pub fn periodic(self) -> Self {
        Self { is_periodic: true, ..self }
    }

    /// Makes fits periodic, with this period. A last x that is one period after the first, to
    /// rounding, ends it.
    pub fn with_period(mut self, period: f64) -> Result<Self> {
        let (first, last) = self.range();
        let end = first + period;
        let rounding = 2.0 * f64::EPSILON * first.abs().max(last.abs()).max(period);
        if !(last - rounding..f64::INFINITY).contains(&end) {
            let message = format!(
                "the data span {}, which is more than the period, {}",
                Shortest(last - first),
                Shortest(period)
            );
            let help = "give one period of data, or fit more by least squares in a periodic space";
            return Err(Error::invalid(message)
                .with_help(help)
                .with_help("<<intervals>> and <<space>> fit by least squares"));
        }
        if end > last + rounding {
            self.samples.push(self.samples[0].copied_to(end));
        }
        Ok(self.periodic())
    }

    /// The least and the greatest x.
    pub fn range(&self) -> (f64, f64) {
        (self.samples[0].x, self.samples[self.samples.len() - 1].x)
    }

    /// The largest value.
    pub(crate) fn size(&self) -> f64 {
        largest(self.values.iter().copied())
    }

    fn point(&self, sample: &Sample) -> &[f64] {
        &self.values[sample.row * self.width..][..self.width]
    }

    fn label(&self, sample: &Sample) -> usize {
        self.labels[sample.row]
    }

    /// Checks that a curve can pass through the data, and that there are at least `least` of them.
    fn check_distinct(&self, least: usize) -> Result<()> {
        if let Some([a, b]) = self.samples.array_windows().find(|[a, b]| a.x == b.x) {
            let message = format!(
                "row {} and row {} have the same x, {}",
                self.label(a),
                self.label(b),
                Shortest(a.x)
            );
            return Err(Error::invalid(message)
                .with_help("keep one of them, or fit by least squares")
                .with_help("<<intervals>> and <<space>> fit by least squares"));
        }
        let [first, last] = [0, self.samples.len() - 1].map(|index| &self.samples[index]);
        if self.samples.len() < least {
            let message = format!(
                "too few points: this fit needs {least}, and there are {}, from row {} to row {}",
                self.samples.len(),
                self.label(first),
                self.label(last)
            );
            return Err(Error::invalid(message)
                .with_help("add points, or lower the order; not-a-knot ends need the most points")
                .with_help("see <<order>>, <<ends>> and the end slopes"));
        }
        if self.is_periodic && !is_closing(self.point(first), self.point(last), self.size()) {
            let message = format!(
                "row {} ends the period, but does not repeat the values of row {}",
                self.label(last),
                self.label(first)
            );
            return Err(Error::invalid(message)
                .with_help("add a row that does, or give the length of the period")
                .with_help("<<period>> gives it"));
        }
        Ok(())
    }
}

fn is_closing(first: &[f64], last: &[f64], size: f64) -> bool {
    largest(first.iter().zip(last).map(|(a, b)| a - b)) <= CLOSING * size
}
