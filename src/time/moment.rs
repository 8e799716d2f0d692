//! A date or a time, as a count of nanoseconds.

use std::fmt::Write;

use jiff::SignedDuration;
use jiff::civil::{DateTime, datetime};

use super::axis::RESOLUTIONS;
use super::spelling::{self, Reading};
use super::unit::{DAY, SECOND};
use super::{Detail, TimeUnit};

const EPOCH: DateTime = datetime(1970, 1, 1, 0, 0, 0, 0);

/// What a date or a time is reckoned by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Clock {
    /// A calendar with no time zone.
    Civil,
    /// UTC, to which a time with an offset has been moved.
    Utc,
    /// Midnight, with no date.
    TimeOfDay,
}

/// A date, a time, or both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Moment {
    /// Since the start of 1970, or since midnight.
    pub nanoseconds: i128,
    /// What they are reckoned by.
    pub clock: Clock,
}

impl Moment {
    /// Whether it is a time alone, from 00:00 to 24:00.
    pub(crate) fn is_within_a_day(&self) -> bool {
        self.clock == Clock::TimeOfDay && (0..=DAY).contains(&self.nanoseconds)
    }

    /// The moment so many nanoseconds after the start of 1970, or after midnight.
    pub fn new(nanoseconds: i128, clock: Clock) -> Self {
        Self { nanoseconds, clock }
    }

    /// Reads a date or a time that can be taken in one way only, such as `2024-02-15T12:00Z`,
    /// `2024/02/15`, `15 Feb 2024`, `2024-02` or `12:30:05`.
    pub fn parse(text: &str) -> Option<Self> {
        match spelling::read(text.trim())? {
            Reading::Sure(moment)
            | Reading::ByOrder([Some(moment), None] | [None, Some(moment)]) => Some(moment),
            Reading::ByOrder(_) | Reading::Unclear => None,
        }
    }

    /// Whether a text is written like a date or a time, even if it is ambiguous or no such day exists.
    pub fn is_like(text: &str) -> bool {
        text.trim().parse::<f64>().is_err() && spelling::read(text.trim()).is_some()
    }

    pub(crate) fn civil(date_time: DateTime) -> Self {
        Self::new(date_time.duration_since(EPOCH).as_nanos(), Clock::Civil)
    }

    /// Its place in the calendar, if that is within ten thousand years of the year 0. A time of day
    /// falls on the first day of 1970.
    pub(crate) fn date_time(self) -> Option<DateTime> {
        let seconds = i64::try_from(self.nanoseconds / SECOND).ok()?;
        let nanoseconds = (self.nanoseconds % SECOND) as i32;
        EPOCH.checked_add(SignedDuration::new(seconds, nanoseconds)).ok()
    }

    /// The least detail that shows it in full.
    pub(crate) fn detail(self) -> Detail {
        let whole = RESOLUTIONS.into_iter().find(|(_, step)| self.nanoseconds % step == 0);
        whole.map_or(Detail::Nanoseconds, |(detail, _)| detail)
    }

    /// In ISO 8601 with this `detail`, unless it is beyond the calendar.
    pub(crate) fn text(self, detail: Detail) -> Option<String> {
        let mut text = String::new();
        self.write(detail, &mut text).map(|()| text)
    }

    /// Appends the same to `text`.
    pub(super) fn write(self, detail: Detail, text: &mut String) -> Option<()> {
        let date_time = self.date_time()?;
        let decimals = 3 * (detail as usize).saturating_sub(Detail::Seconds as usize);
        let written = match self.clock {
            Clock::Civil if detail == Detail::Days => write!(text, "{}", date_time.date()),
            Clock::Civil => write!(text, "{date_time:.decimals$}"),
            Clock::Utc => write!(text, "{date_time:.decimals$}Z"),
            // The hours go on past 24, and have a sign before midnight.
            Clock::TimeOfDay => {
                let (sign, size) =
                    (if self.nanoseconds < 0 { "-" } else { "" }, self.nanoseconds.abs());
                let time = Self::new(size % DAY, Clock::Civil).date_time()?.time();
                let hours = size / TimeUnit::Hour.nanoseconds();
                write!(text, "{sign}{hours:02}{}", &format!("{time:.decimals$}")[2..])
            }
        };
        written.ok()
    }
}
