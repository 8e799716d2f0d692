//! Values, derivatives and integrals that a fit must have.

use super::observation::{Functional, Observation};
use crate::error::{Error, Result};
use crate::limits;
use crate::parse_number;
use crate::real::decimal::Shortest;
use crate::real::largest;
use crate::time::{Moment, TimeAxis};

/// An equation that a fit must meet to rounding. Its values are one for each column, or one for all.
#[derive(Clone, Debug, PartialEq)]
pub struct Requirement {
    pub(super) functional: Functional,
    pub(super) values: Vec<f64>,
    /// What messages call it.
    pub(super) name: String,
}

const FORMS: &str =
    "write \"s(0) = 1\", \"s'(0.5) = 0.75\", \"s''(2) = 0\" or \"integral(0, 1) = 3\"";

impl Requirement {
    /// The derivative of this `order` at `x` has these values. Order 0 is the spline itself.
    pub fn derivative(x: f64, order: usize, values: &[f64]) -> Self {
        let left = format!("s{}({})", "'".repeat(order.min(limits::DERIVATIVE + 1)), Shortest(x));
        Self::new(Functional::Derivative { x, order }, &left, values)
    }

    /// The integral from `start` to `end` has these values.
    pub fn integral(start: f64, end: f64, values: &[f64]) -> Self {
        let left = format!("integral({}, {})", Shortest(start), Shortest(end));
        Self::new(Functional::Integral { start, end }, &left, values)
    }

    fn new(functional: Functional, left: &str, values: &[f64]) -> Self {
        let right: Vec<String> = values.iter().map(|&value| Shortest(value).to_string()).collect();
        Self {
            functional,
            values: values.to_vec(),
            name: format!("`{left} = {}`", right.join(", ")),
        }
    }

    /// Reads `s(0) = 1`, `s'(0.5) = 0.75`, `s''(2) = 0` or `integral(0, 1) = 3`. A number may be an
    /// expression, and with a `time` axis an x may be a date.
    pub fn parse(text: &str, time: Option<&TimeAxis>) -> Result<Self> {
        let name = format!("`{}`", text.trim());
        match Self::read(text, time) {
            Ok(requirement) => Ok(Self { name, ..requirement }),
            Err(error) => Err(error.within(format_args!("the requirement {name}"))),
        }
    }

    fn read(text: &str, time: Option<&TimeAxis>) -> Result<Self> {
        let unknown = || match text.contains(['<', '>']) {
            true => Error::invalid("it is not an equation")
                .with_help("<<min>>, <<max>> and <<shape>> give bounds"),
            false => Error::invalid("it has none of the known forms").with_help(FORMS),
        };
        let (left, right) = text.split_once('=').ok_or_else(unknown)?;
        let call = left.trim().strip_suffix(')').and_then(|call| call.split_once('('));
        let (function, arguments) = call.ok_or_else(unknown)?;

        let place = |text: &str| match time {
            Some(axis) => axis.parse(text.trim())?.map_or_else(|| parse_number(text.trim()), Ok),
            // With one slash, `1/1000` is a fraction.
            None if Moment::parse(text).is_some()
                && Moment::is_like(text)
                && text.matches('/').count() != 1 =>
            {
                Err(Error::invalid(format!("`{text}` is a date or a time, but x is not")))
            }
            None => parse_number(text.trim()),
        };
        let places = arguments.split(',').map(place).collect::<Result<Vec<_>>>()?;
        let values = right.trim().trim_start_matches('[').trim_end_matches(']').split(',');
        let values = values.map(|value| parse_number(value.trim())).collect::<Result<Vec<_>>>()?;
        match (function.trim().trim_end_matches('\''), function.matches('\'').count(), &places[..])
        {
            ("s", order, &[x]) => Ok(Self::derivative(x, order, &values)),
            ("integral", 0, &[start, end]) => Ok(Self::integral(start, end, &values)),
            _ => Err(unknown()),
        }
    }

    /// Checks it against data of this `width`.
    pub(super) fn check(&self, width: usize) -> Result<()> {
        let mut numbers = self.functional.ends().into_iter().chain(self.values.iter().copied());
        let fault = match self.functional {
            _ if ![1, width].contains(&self.values.len()) => {
                format!("has {} values, and the data {width}", self.values.len())
            }
            _ if !numbers.all(|number| number.abs() <= limits::MAGNITUDE) => {
                format!("has a number that is not within ±{:e}", limits::MAGNITUDE)
            }
            Functional::Derivative { order, .. } if order > limits::DERIVATIVE => {
                format!("is on a derivative above {}", limits::DERIVATIVE)
            }
            Functional::Integral { start, end } if start >= end => {
                "does not run from a lesser x to a greater".into()
            }
            _ => return Ok(()),
        };
        Err(Error::invalid(format!("the requirement {} {fault}", self.name)))
    }

    /// The size of the values that it asks of a curve over this `length` of x.
    pub(super) fn reach(&self, length: f64) -> f64 {
        largest(self.values.iter().copied())
            * match self.functional {
                Functional::Derivative { order, .. } => length.powi(order as i32),
                other => other.factor(0),
            }
    }

    pub(super) fn observation(&self) -> Observation<'_> {
        Observation::exact(self.functional, &self.values)
    }
}
