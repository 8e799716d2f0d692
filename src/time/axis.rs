//! From dates to x, and back to text.

use super::unit::{DAY, SECOND};
use super::{Clock, Moment, TimeUnit};
use crate::error::{Error, Result};
use crate::real::decimal::Shortest;
use crate::real::{DoubleDouble, Real};

/// Says which moment each x stands for: x counts units from an origin.
///
/// ```
/// use chebspline::time::{Moment, TimeAxis, TimeUnit};
///
/// let axis = TimeAxis::new(Moment::parse("2024-01-01").unwrap(), TimeUnit::Day);
/// assert_eq!(axis.x_of(Moment::parse("2024-02-15T06:00").unwrap())?, 45.25);
/// assert_eq!(axis.text(45.0), "2024-02-15");
/// # Ok::<(), chebspline::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimeAxis {
    origin: Moment,
    unit: TimeUnit,
}

/// How much of a moment is written. The later ones show more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Detail {
    /// The date alone.
    Days,
    /// Whole seconds.
    Seconds,
    /// Three decimals of a second.
    Milliseconds,
    /// Six decimals.
    Microseconds,
    /// Nine decimals.
    Nanoseconds,
}

/// Each detail, with the nanoseconds in its last place.
pub(super) const RESOLUTIONS: [(Detail, i128); 5] = [
    (Detail::Days, DAY),
    (Detail::Seconds, SECOND),
    (Detail::Milliseconds, 1_000_000),
    (Detail::Microseconds, 1000),
    (Detail::Nanoseconds, 1),
];

fn widened(whole: i128) -> DoubleDouble {
    let high = whole as f64;
    DoubleDouble::from(high) + ((whole - high as i128) as f64).into()
}

impl TimeAxis {
    /// The axis on which x is 0 at `origin`.
    pub fn new(origin: Moment, unit: TimeUnit) -> Self {
        Self { origin, unit }
    }

    /// The moment at which x is 0.
    pub fn origin(&self) -> Moment {
        self.origin
    }

    /// What one unit of x is.
    pub fn unit(&self) -> TimeUnit {
        self.unit
    }

    /// So many nanoseconds as a length of x, rounded once.
    pub fn length_of(&self, nanoseconds: i128) -> f64 {
        self.exact_length(nanoseconds).to_f64()
    }

    pub(crate) fn exact_length(&self, nanoseconds: i128) -> DoubleDouble {
        widened(nanoseconds) / widened(self.unit.nanoseconds())
    }

    /// The least detail that shows each of `points` in full.
    pub fn detail_of(&self, points: impl IntoIterator<Item = f64>) -> Detail {
        let details = points.into_iter().filter_map(|x| Some(self.moment_at(x)?.1));
        details.max().unwrap_or(Detail::Days)
    }

    /// The x of a moment. On an axis with a time zone, one that has none is taken for UTC.
    pub fn x_of(&self, moment: Moment) -> Result<f64> {
        match [moment, self.origin].map(|moment| moment.clock == Clock::TimeOfDay) {
            [true, false] => Err(Error::invalid("this is a time of day, but x is a date")
                .with_help("put the date in front of it")),
            [false, true] => Err(Error::invalid("this is a date, but x is a time of day")
                .with_help("give the time alone")),
            _ if (moment.clock, self.origin.clock) == (Clock::Utc, Clock::Civil) => {
                Err(Error::invalid("this has a time zone, but x has none")
                    .with_help("give the time as the clock of the data showed it, with no offset"))
            }
            _ => Ok(self.length_of(moment.nanoseconds - self.origin.nanoseconds)),
        }
    }

    /// The x of a date or a time in `text`, or `None` if the text is not written like one. A date
    /// that is ambiguous or does not exist is an error, so that it is never taken for arithmetic.
    pub fn parse(&self, text: &str) -> Result<Option<f64>> {
        if !Moment::is_like(text) {
            return Ok(None);
        }
        let moment = Moment::parse(text).ok_or_else(|| {
            Error::invalid(format!("`{text}` is no day of the calendar, or may be either of two"))
                .with_help("write it as year, month and day, like 2024-02-15")
        })?;
        self.x_of(moment).map(Some).map_err(|error| error.within(text))
    }

    /// The moment that `x` stands for, and the detail that it takes to write it. Of the moments
    /// within the rounding error of x, it is the roundest. `None` if x is beyond any calendar.
    pub fn moment_at(&self, x: f64) -> Option<(Moment, Detail)> {
        /// Nanoseconds in thirty thousand years, which is longer than the calendar.
        const FURTHEST: f64 = 1e21;
        let offset = DoubleDouble::from(x) * widened(self.unit.nanoseconds());
        let high = Some(offset.to_f64().round()).filter(|high| high.abs() < FURTHEST)?;
        let rest = (offset - high.into()).to_f64().round();
        let exact = self.origin.nanoseconds + high as i128 + rest as i128;
        // An evenly spaced point has been rounded up to three times, each by half of ε x at most.
        let slack = (1.5 * f64::EPSILON * high.abs()).round() as i128;
        RESOLUTIONS.into_iter().find_map(|(detail, step)| {
            let round = (exact + step / 2).div_euclid(step) * step;
            ((round - exact).abs() <= slack)
                .then_some((Moment::new(round, self.origin.clock), detail))
        })
    }

    /// The x that is so many `months` of the calendar after this one, if both are dates.
    pub(crate) fn months_after(&self, x: f64, months: usize) -> Option<f64> {
        let start =
            self.moment_at(x)?.0.date_time().filter(|_| self.origin.clock != Clock::TimeOfDay)?;
        let later = start
            .checked_add(jiff::Span::new().try_months(i64::try_from(months).ok()?).ok()?)
            .ok()?;
        self.x_of(Moment::civil(later)).ok()
    }

    /// `x` in ISO 8601, as short as it can be.
    pub fn text(&self, x: f64) -> String {
        let mut text = String::new();
        self.write(x, Detail::Days, &mut text);
        text
    }

    /// Appends `x` in ISO 8601, with at `least` this detail, so that a column can have one form
    /// throughout. An x that is beyond the calendar stays a number.
    pub fn write(&self, x: f64, least: Detail, text: &mut String) {
        let written =
            self.moment_at(x).and_then(|(moment, detail)| moment.write(detail.max(least), text));
        if written.is_none() {
            text.push_str(Shortest(x).text(&mut zmij::Buffer::new()));
        }
    }
}

impl Error {
    /// The same error with dates for the x that it names, if x counts `time`.
    #[must_use]
    pub fn dated(self, time: Option<TimeAxis>) -> Self {
        match time {
            Some(axis) => self.with_x_named(|x| axis.text(x)),
            None => self,
        }
    }
}
