//! NumPy's dates and lengths of time, which are counts of a tick.

use jiff::civil::Date;

use super::unit::{DAY, SECOND};
use super::{Clock, Detail, Moment};

/// What one count of a `datetime64` or a `timedelta64` stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Tick {
    Months(i64),
    Nanoseconds(i128),
}

impl Tick {
    /// The count that stands for no value.
    pub const NOT_A_TIME: i64 = i64::MIN;

    /// Reads what a type has in its brackets, such as `ns`, `D` or `15m`. The units below a
    /// nanosecond are not read.
    pub fn parse(text: &str) -> Option<Self> {
        let unit = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let count: i32 = if unit == text { 1 } else { text.strip_suffix(unit)?.parse().ok()? };
        let nanoseconds = match unit {
            "Y" => return Some(Self::Months(12 * i64::from(count))),
            "M" => return Some(Self::Months(count.into())),
            "W" => 7 * DAY,
            "D" => DAY,
            "h" => 3600 * SECOND,
            "m" => 60 * SECOND,
            "s" => SECOND,
            "ms" => 1_000_000,
            "us" => 1000,
            "ns" => 1,
            _ => return None,
        };
        Some(Self::Nanoseconds(nanoseconds * i128::from(count)))
    }

    /// Its length, if that is always the same.
    pub fn nanoseconds(self) -> Option<i128> {
        if let Self::Nanoseconds(length) = self { Some(length) } else { None }
    }

    /// The detail that shows any count of it in full.
    pub fn detail(self) -> Detail {
        Moment::new(self.nanoseconds().unwrap_or(DAY), Clock::Civil).detail()
    }

    /// The date that is so many ticks after the start of 1970, unless that overflows.
    pub fn moment(self, count: i64) -> Option<Moment> {
        match self {
            Self::Nanoseconds(step) => {
                Some(Moment::new(step.checked_mul(count.into())?, Clock::Civil))
            }
            Self::Months(step) => {
                let months = step.checked_mul(count)?;
                let year = i16::try_from(1970 + months.div_euclid(12)).ok()?;
                let date = Date::new(year, 1 + months.rem_euclid(12) as i8, 1).ok()?;
                Some(Moment::civil(date.into()))
            }
        }
    }
}
