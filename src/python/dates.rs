//! Between NumPy's dates and x.

use numpy::IntoPyArray;
use pyo3::prelude::*;

use super::calls::{Array, Given, maybe_named};
use crate::time::{Clock, Moment, TimeAxis, TimeUnit};
use crate::{Error, Result};

/// Counts with the nanoseconds in one count, and whether they are from midnight and not from 1970;
/// or else texts.
#[derive(FromPyObject)]
pub enum Dates<'py> {
    Counted(Given<'py, i64>, i128, bool),
    Written(Vec<String>),
}

impl Dates<'_> {
    /// Each of them, or `None` for NumPy's "not a time".
    fn moments(&self) -> Result<Vec<Option<Moment>>> {
        match self {
            Self::Written(texts) => crate::tables::read_dates(texts),
            Self::Counted(counts, step, is_span) => {
                let clock = if *is_span { Clock::TimeOfDay } else { Clock::Civil };
                let moment = |&count: &i64| {
                    (count != i64::MIN).then(|| Moment::new(i128::from(count) * step, clock))
                };
                Ok(counts.as_array().iter().map(moment).collect())
            }
        }
    }
}

#[pyclass(frozen, module = "chebspline._native")]
pub struct Axis(pub TimeAxis);

#[pymethods]
impl Axis {
    /// The axis that starts at the earliest of `dates`.
    #[staticmethod]
    fn starting(dates: Dates, unit: Option<&str>) -> PyResult<Self> {
        let moments = dates.moments()?;
        let earliest = moments.iter().flatten().min_by_key(|moment| moment.nanoseconds);
        let origin = *earliest.ok_or_else(|| Error::invalid("x has no dates"))?;
        let unit = maybe_named("time-unit", unit, TimeUnit::NAMED)?.unwrap_or_default();
        let axis = TimeAxis::new(origin, unit);
        if Moment::parse(&axis.text(0.0)).is_none() {
            let error = Error::invalid("the first date is not in the years 0 to 9999");
            return Err(error.with_help("give x as numbers").into());
        }
        Ok(Self(axis))
    }

    #[getter]
    fn unit(&self) -> &'static str {
        self.0.unit().name()
    }

    fn places<'py>(&self, py: Python<'py>, dates: Dates) -> PyResult<Array<'py>> {
        let place =
            |moment: Option<Moment>| moment.map_or(Ok(f64::NAN), |moment| self.0.x_of(moment));
        Ok(dates.moments()?.into_iter().map(place).collect::<Result<Vec<_>>>()?.into_pyarray(py))
    }

    /// Counts since 1970, each of `step` nanoseconds; `None` if one does not fit in 64 bits.
    fn counts<'py>(&self, py: Python<'py>, points: Given, step: i128) -> Option<Array<'py, i64>> {
        let count = |&x: &f64| match self.0.moment_at(x) {
            Some((moment, _)) => {
                i64::try_from((moment.nanoseconds + step / 2).div_euclid(step)).ok()
            }
            None => Some(i64::MIN),
        };
        Some(points.as_array().iter().map(count).collect::<Option<Vec<_>>>()?.into_pyarray(py))
    }

    /// A length of time such as "6h", in units of x.
    fn length(&self, text: &str) -> PyResult<f64> {
        let nanoseconds = TimeUnit::parse_length(text).ok_or_else(|| {
            Error::invalid(format!("\"{text}\" is not a length of time"))
                .with_help("write it like \"90s\", \"6h\", \"7d\" or \"1y\"")
        })?;
        Ok(self.0.length_of(nanoseconds))
    }

    fn length_of(&self, nanoseconds: i128) -> f64 {
        self.0.length_of(nanoseconds)
    }
}
