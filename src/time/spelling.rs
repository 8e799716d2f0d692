//! The ways in which people write dates and times.

use jiff::civil::{Date, Time};
use jiff::fmt::strtime::BrokenDownTime;
use smallvec::SmallVec;

use super::unit::{DAY, SECOND};
use super::{Clock, Moment, TimeUnit};
use crate::error::Error;

/// What a text says, if it looks like a date or a time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    Sure(Moment),
    /// Such as 01/06/2024: with the day first, and with the month first, where that is a date.
    ByOrder([Option<Moment>; 2]),
    /// Such as 01/06/24 or 2024-02-30: it is no date, or only a format can tell which.
    Unclear,
}

/// One word or number of a date.
#[derive(Clone, Copy)]
enum Part {
    /// Four digits.
    Year(i16),
    /// One digit or two.
    Small(i8),
    /// The name of a month, or its first three letters.
    Month(i8),
}

impl Part {
    fn of(word: &str) -> Option<Self> {
        match (word.len(), word.starts_with(|c: char| c.is_ascii_digit())) {
            (4, true) => word.parse().ok().map(Self::Year),
            (1 | 2, true) => word.parse().ok().map(Self::Small),
            (_, true) => None,
            (length, false) => {
                let word = if word.eq_ignore_ascii_case("sept") { "sep" } else { word };
                let format = if length <= 3 || word == "sep" { "%b" } else { "%B" };
                BrokenDownTime::parse(format, word).ok()?.month().map(Self::Month)
            }
        }
    }
}

/// The nanoseconds since midnight in `12:30`, `12:30:05.25` or `1:30 PM`. The hours may pass 24, as
/// those of a stopwatch do.
fn time_of_day(text: &str) -> Option<i128> {
    let digits = text.trim_end_matches(|c: char| c.is_ascii_alphabetic()).trim_end();
    let (hours, rest) = digits.split_once(':')?;
    let hours: u32 = hours.parse().ok().filter(|_| !hours.starts_with('+'))?;
    let hours = match text[digits.len()..].trim_start() {
        "" => hours,
        _ if !(1..=12).contains(&hours) => return None,
        half if half.eq_ignore_ascii_case("am") => hours % 12,
        half if half.eq_ignore_ascii_case("pm") => hours % 12 + 12,
        _ => return None,
    };
    // jiff reads the rest as a time in the first hour. It would ignore an offset after it.
    let is_plain = rest.bytes().all(|byte| byte.is_ascii_digit() || b":.,".contains(&byte));
    let in_hour: Time = ["00:", rest].concat().parse().ok().filter(|_| is_plain)?;
    Some(
        i128::from(hours) * TimeUnit::Hour.nanoseconds()
            + in_hour.duration_since(Time::MIN).as_nanos(),
    )
}

/// Takes `Z`, `UTC` or an offset such as `+01:00` off the end of a time, and gives it in seconds.
fn without_offset(text: &str) -> Option<(&str, Option<i32>)> {
    let (text, offset) = match text.rfind(['+', '-']) {
        Some(sign) => {
            let parse = |format| BrokenDownTime::parse(format, &text[sign..]).ok()?.offset();
            (
                text[..sign].trim_end(),
                Some(["%:z", "%z", "%:::z"].into_iter().find_map(parse)?.seconds()),
            )
        }
        None => (text, None),
    };
    let before_zone =
        ["Z", "z", "UTC", "utc", "GMT"].into_iter().find_map(|zone| text.strip_suffix(zone));
    Some(before_zone.map_or((text, offset), |time| (time.trim_end(), offset.or(Some(0)))))
}

pub(super) fn moment(date: Date, time: i128, offset: Option<i32>) -> Moment {
    let local = Moment::civil(date.into()).nanoseconds + time;
    match offset {
        Some(seconds) => Moment::new(local - i128::from(seconds) * SECOND, Clock::Utc),
        None => Moment::new(local, Clock::Civil),
    }
}

/// Reads a date, a time, or a date and then a time. A month alone stands for its first day.
pub fn read(text: &str) -> Option<Reading> {
    /// Longer than any date in words, with nanoseconds and an offset.
    const LONGEST: usize = 64;
    if text.len() > LONGEST || !text.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    // The time starts with the digits before the first colon.
    let date = match text.split_once(':') {
        Some((before, _)) => before.trim_end_matches(|c: char| c.is_ascii_digit()),
        None => text,
    };
    let time = &text[date.len()..];
    if matches!(date, "" | "-") {
        let sign = if date.is_empty() { 1 } else { -1 };
        return Some(Reading::Sure(Moment::new(sign * time_of_day(time)?, Clock::TimeOfDay)));
    }
    let (time, offset) = without_offset(time)?;
    let (date, time) = match time {
        "" => (date, 0),
        // After a date, 24:00 is the latest time.
        _ => (without_separator(date), time_of_day(time).filter(|&time| time <= DAY)?),
    };
    let on =
        |year, month, day| Date::new(year, month, day).ok().map(|date| moment(date, time, offset));
    use Part::{Month, Small, Year};
    let sure = match parts(date)?[..] {
        [Year(year), Small(month) | Month(month), Small(day)]
        | [Small(day), Month(month), Year(year)]
        | [Month(month), Small(day), Year(year)] => on(year, month, day),
        [Year(year), Month(month)] | [Month(month), Year(year)] => on(year, month, 1),
        // With a point or a space between them, these would be one number or two.
        [Year(year), Small(month)] | [Small(month), Year(year)] if date.contains(['-', '/']) => {
            on(year, month, 1)
        }
        [Small(first), Small(second), Year(year)] => {
            return Some(Reading::ByOrder([on(year, second, first), on(year, first, second)]));
        }
        [Small(_), Small(_) | Month(_), Small(_)] | [Month(_), Small(_)] => None,
        _ => return None,
    };
    Some(sure.map_or(Reading::Unclear, Reading::Sure))
}

/// A date without the `T` or the space that parts it from a time. The `t` of `Oct` stays.
fn without_separator(date: &str) -> &str {
    let date = date.trim_end_matches([',', ' ']);
    let stripped = date.strip_suffix(['T', 't', '_']);
    stripped.filter(|date| date.ends_with(|c: char| c.is_ascii_digit())).unwrap_or(date)
}

/// The parts of a date, after any day of the week.
fn parts(date: &str) -> Option<SmallVec<[Part; 3]>> {
    // Numbers with spaces or commas between them are a row of a table, and a sign is no date.
    let is_joined = date.contains(|c: char| c.is_alphabetic() || c == '-' || c == '/')
        || date.matches('.').count() == 2;
    let has_bare_gap = date.contains([',', ' ']) && !date.contains(char::is_alphabetic);
    if !is_joined || has_bare_gap || !date.starts_with(char::is_alphanumeric) {
        return None;
    }
    let mut words =
        date.split(['-', '/', '.', ',', ' ']).filter(|word| !word.is_empty()).peekable();
    let is_weekday = |word: &&str| {
        word.starts_with(char::is_alphabetic)
            && ["%a", "%A"].iter().any(|format| BrokenDownTime::parse(format, word).is_ok())
    };
    words.next_if(is_weekday);
    words.map(Part::of).collect()
}

/// Whether a word says that a time is after noon, if it is AM or PM.
fn is_after_noon(word: &str) -> Option<bool> {
    match &*word.replace('.', "").to_ascii_lowercase() {
        "am" => Some(false),
        "pm" => Some(true),
        _ => None,
    }
}

/// The seconds in an offset that stands by itself. One that is also a number must be as no number
/// is written, such as `+0200` or `-0500`.
fn lone_offset(word: &str) -> Option<i32> {
    let is_padded = word.len() == 5 && (word.starts_with("+0") || word.starts_with("-0"));
    let (rest, offset) = without_offset(word)?;
    offset.filter(|_| rest.is_empty() && (is_padded || word.parse::<f64>().is_err()))
}

/// Whether a word finishes a time: AM, PM or an offset.
pub fn is_suffix(word: &str) -> bool {
    is_after_noon(word).is_some() || lone_offset(word).is_some()
}

/// A time, finished by such a word. The message of an error is what the word "is".
pub fn with_suffix(moment: Moment, word: &str) -> crate::Result<Moment> {
    let hour = TimeUnit::Hour.nanoseconds();
    let hours = moment.nanoseconds.rem_euclid(DAY) / hour;
    match (is_after_noon(word), lone_offset(word)) {
        (Some(is_late), _) if (1..=12).contains(&hours) && moment.clock != Clock::Utc => {
            let shift = hours % 12 + 12 * i128::from(is_late) - hours;
            Ok(Moment::new(moment.nanoseconds + shift * hour, moment.clock))
        }
        (Some(is_late), _) if is_late == (hours >= 12) && moment.clock != Clock::Utc => Ok(moment),
        (_, Some(seconds)) if moment.clock == Clock::Civil => {
            Ok(Moment::new(moment.nanoseconds - i128::from(seconds) * SECOND, Clock::Utc))
        }
        _ => Err(Error::invalid("is not an AM, a PM or an offset that suits the time before it")
            .with_help("write each date whole in one column, like 2024-02-15T13:30+01:00")),
    }
}

/// A date at the time of day in a `word`. One that `has_time` already must have that one.
pub fn with_time(date: Moment, has_time: bool, word: &str) -> crate::Result<Moment> {
    let time = Moment::parse(word).filter(Moment::is_within_a_day).ok_or_else(|| {
        Error::invalid("is not a time of day").with_help("write it like 12:30:05")
    })?;
    match date.nanoseconds.rem_euclid(DAY) {
        0 if !has_time => Ok(Moment::new(date.nanoseconds + time.nanoseconds, date.clock)),
        own if own == time.nanoseconds => Ok(date),
        _ => Err(Error::invalid("is another time than the date before it has")
            .with_help("mend it, or leave the column out with <<columns>>")),
    }
}
