//! Values of flags that are a place or a length along x. They may be dates or lengths of time, so
//! they become numbers only once the spec or the table has been read.

use super::console;
use super::values::number;
use crate::time::{Moment, TimeAxis, TimeUnit};
use crate::{Error, Result};

const NO_DATES: &str = "what is asked for here is not a date";

/// A value of x: a number, an expression, or a date.
#[derive(Clone)]
pub struct Position(String);

impl Position {
    pub fn parse(text: &str) -> Result<Self> {
        if !Moment::is_like(text) {
            number(text)?;
        }
        Ok(Self(text.trim().into()))
    }

    /// The x that it stands for, in a spec with this time axis or with none.
    pub fn on(&self, time: Option<&TimeAxis>) -> Result<f64> {
        let Self(text) = self;
        match time {
            Some(axis) => {
                if let Some(x) = axis.parse(text)? {
                    return Ok(x);
                }
                if self.is_like_year(axis) {
                    console::warn(format_args!(
                        "`{text}` is taken for so many {}s after {}; for the year, write {text}-01-01",
                        axis.unit().name(),
                        axis.text(0.0)
                    ));
                }
                number(text)
            }
            // `2024-02-15` is also a difference. With one slash, `1/1000` is plainly a fraction.
            None if Moment::is_like(text) && text.matches('/').count() != 1 => {
                let value = number(text).map_err(|_| {
                    Error::invalid(format!("`{text}` is a date or a time, but {NO_DATES}"))
                        .with_help("give a number")
                })?;
                console::warn(format_args!(
                    "{NO_DATES}, so `{text}` is taken for the expression that equals {value}"
                ));
                Ok(value)
            }
            None => number(text),
        }
    }

    /// Whether it has four digits, and as a year would lie within two centuries after the origin.
    fn is_like_year(&self, axis: &TimeAxis) -> bool {
        const CENTURIES: f64 = 200.0;
        let reach = CENTURIES * axis.length_of(TimeUnit::Year.nanoseconds());
        let as_year = axis.parse(&format!("{}-12-31", self.0)).ok().flatten();
        self.0.len() == 4 && as_year.is_some_and(|x| (0.0..reach).contains(&x))
    }

    pub fn all_on(positions: &[Self], time: Option<&TimeAxis>) -> Result<Vec<f64>> {
        positions.iter().map(|position| position.on(time)).collect()
    }
}

/// Some values of x, or one of each of several variables.
#[derive(Clone)]
pub struct Positions(pub Vec<Position>);

impl Positions {
    pub fn parse(text: &str) -> Result<Self> {
        text.split(',').map(Position::parse).collect::<Result<_>>().map(Self)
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
            _ => Err(Error::invalid(format!("the range {},{} is empty", start.0, end.0))
                .with_help(Self::USAGE)),
        }
    }
}

/// A length of x that is not negative: a number, an expression, or a length of time such as `6h`.
#[derive(Clone, Copy)]
pub enum Length {
    Units(f64),
    Nanoseconds(i128),
    /// Only a step may be this.
    Months(usize),
}

impl Length {
    pub fn parse(text: &str) -> Result<Self> {
        let help = "give a number, or a length of time such as 90s, 15min, 6h, 7d or 1y";
        let length = match TimeUnit::parse_length(text) {
            Some(nanoseconds) => Self::Nanoseconds(nanoseconds),
            None if let Some(months) = text.trim().strip_suffix("mo") => {
                return super::values::count(1, 120_000)(months).map(Self::Months);
            }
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
            (Self::Months(_), Some(_)) => Err(Error::invalid("months differ in length")
                .with_help("give a length such as 30d or 0.25y")),
            (Self::Nanoseconds(_) | Self::Months(_), None) => {
                Err(Error::invalid(format!("a length of time is given, but {NO_DATES}"))
                    .with_help("give a plain number"))
            }
        }
    }
}
