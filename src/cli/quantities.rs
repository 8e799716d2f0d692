//! Values of flags that are a place or a length along x. They may be dates or lengths of time, so
//! they become numbers only once the spec or the table has been read.

use super::console;
use super::values::number;
use crate::time::{Moment, TimeAxis, TimeUnit};
use crate::{Error, Result};

/// A value of x: a number, an expression, or a date.
#[derive(Clone)]
pub struct Position {
    text: String,
    /// `2024-02-15` is both a difference and a date.
    number: Option<f64>,
    moment: Option<Moment>,
}

impl Position {
    pub fn parse(text: &str) -> Result<Self> {
        let moment = if text.parse::<f64>().is_ok() { None } else { Moment::parse(text) };
        let number = if moment.is_some() { number(text).ok() } else { Some(number(text)?) };
        Ok(Self { text: text.into(), number, moment })
    }

    /// The x that it stands for, in a spec with this time axis or with none.
    pub fn on(&self, time: Option<&TimeAxis>) -> Result<f64> {
        let Self { text, number, moment } = self;
        match (moment.zip(time), number) {
            (Some((moment, axis)), _) => axis.x_of(moment).map_err(|error| error.within(text)),
            (None, Some(number)) => {
                if moment.is_some() {
                    console::warn(format_args!(
                        "x is not a date here, so `{text}` is taken for the expression that equals {number}"
                    ));
                }
                Ok(*number)
            }
            (None, None) => {
                Err(Error::invalid(format!("`{text}` is a date or a time, but x is not"))
                    .with_help("give a number, or fit a table whose x is dates"))
            }
        }
    }

    pub fn all_on(positions: &[Self], time: Option<&TimeAxis>) -> Result<Vec<f64>> {
        positions.iter().map(|position| position.on(time)).collect()
    }
}

/// Two values of x, `A,B` with A < B.
#[derive(Clone)]
pub struct Interval([Position; 2]);

impl Interval {
    const USAGE: &str = "give two numbers A,B with A < B";

    pub fn parse(text: &str) -> Result<Self> {
        let ends: Vec<_> = text.split(',').map(Position::parse).collect::<Result<_>>()?;
        ends.try_into().map(Self).map_err(|_| Error::invalid(Self::USAGE))
    }

    pub fn on(&self, time: Option<&TimeAxis>) -> Result<(f64, f64)> {
        let [start, end] = &self.0;
        match (start.on(time)?, end.on(time)?) {
            (from, to) if from < to => Ok((from, to)),
            _ => Err(Error::invalid(format!("the range {},{} is empty", start.text, end.text))
                .with_help(Self::USAGE)),
        }
    }
}

/// A length of x that is not negative: a number, an expression, or a length of time such as `6h`.
#[derive(Clone, Copy)]
pub enum Length {
    Units(f64),
    Nanoseconds(i128),
}

impl Length {
    pub fn parse(text: &str) -> Result<Self> {
        let help = "give a number, or a length of time such as 90s, 15min, 6h, 7d or 1y";
        let length = match TimeUnit::parse_length(text) {
            Some(nanoseconds) => Self::Nanoseconds(nanoseconds),
            None => Self::Units(number(text).map_err(|error| error.with_help(help))?),
        };
        match length {
            Self::Units(0.0..) | Self::Nanoseconds(0..) => Ok(length),
            _ => Err(Error::invalid("it may not be negative")),
        }
    }

    /// The length in units of x, in a spec with this time axis or with none.
    pub fn on(self, time: Option<&TimeAxis>) -> Result<f64> {
        match (self, time) {
            (Self::Units(length), _) => Ok(length),
            (Self::Nanoseconds(nanoseconds), Some(axis)) => Ok(axis.length_of(nanoseconds)),
            (Self::Nanoseconds(_), None) => {
                Err(Error::invalid("a length of time is given, but x is not a date or a time")
                    .with_help("give a plain number, in the units of x"))
            }
        }
    }
}
