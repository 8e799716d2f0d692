//! Dates in a format that the caller gives, in the notation of strftime.

use std::borrow::Cow;

use jiff::civil::{DateTime, Time, Weekday};
use jiff::fmt::strtime::BrokenDownTime;

use super::spelling::moment;
use super::unit::SECOND;
use super::{Clock, Moment};

/// The digits in a format that has only numbers of a fixed width, and does not start with a whole year.
fn digits_in(format: &str) -> Option<usize> {
    let width = |directive: &str| match directive {
        "y" | "m" | "d" | "H" | "I" | "M" | "S" => Some(2),
        "j" => Some(3),
        "Y" if !format.starts_with("%Y") => Some(4),
        _ => None,
    };
    format.strip_prefix('%')?.split('%').map(width).sum()
}

/// A text with the zeros that a spreadsheet drops from the front of a number, such as 0130 for `%H%M`.
fn padded<'a>(format: &str, text: &'a str) -> Cow<'a, str> {
    let pairs = || format.split(' ').zip(text.split(' '));
    let width = |(format, word): (&str, &str)| {
        let is_number = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
        digits_in(format).filter(|&digits| is_number && digits > word.len())
    };
    if format.split(' ').count() != text.split(' ').count() || pairs().all(|it| width(it).is_none())
    {
        return text.into();
    }
    let words = pairs().map(|pair| format!("{:0>1$}", pair.1, width(pair).unwrap_or(0)));
    words.collect::<Vec<_>>().join(" ").into()
}

/// Gives the parts that are left out their start: January, the first day, of the week too, midnight.
fn complete(fields: &mut BrokenDownTime) -> Result<(), jiff::Error> {
    if fields.minute().or(fields.second()).is_some() {
        fields.set_hour(fields.hour().or(Some(0)))?;
        fields.set_minute(fields.minute().or(Some(0)))?;
    }
    if fields.to_date().is_ok() || fields.day().is_some() || fields.day_of_year().is_some() {
        return Ok(());
    }
    // Week 0 is the days of January before the first whole week.
    let has = |week: Option<i8>| week.is_some_and(|week| week > 0);
    if has(fields.iso_week()) || has(fields.monday_based_week()) {
        fields.set_weekday(fields.weekday().or(Some(Weekday::Monday)));
    } else if has(fields.sunday_based_week()) {
        fields.set_weekday(fields.weekday().or(Some(Weekday::Sunday)));
    } else if fields.year().is_some() {
        fields.set_month(fields.month().or(Some(1)))?;
        fields.set_day(Some(1))?;
    }
    Ok(())
}

/// The first part that was read and that `found` does not have. Of several ways to name a day, jiff
/// takes one and passes over the others.
fn unused(read: &BrokenDownTime, found: DateTime) -> Option<&'static str> {
    let (date, iso) = (found.date(), found.date().iso_week_date());
    let week_from =
        |start: Weekday| (date.day_of_year() + 6 - i16::from(date.weekday().since(start))) / 7;
    let small = |part: Option<i8>| part.map(i16::from);
    let parts = [
        ("year", read.year(), date.year()),
        ("month", small(read.month()), date.month().into()),
        ("day", small(read.day()), date.day().into()),
        ("day of the year", read.day_of_year(), date.day_of_year()),
        ("ISO year", read.iso_week_year(), iso.year()),
        ("ISO week", small(read.iso_week()), iso.week().into()),
        ("week", small(read.monday_based_week()), week_from(Weekday::Monday)),
        ("week", small(read.sunday_based_week()), week_from(Weekday::Sunday)),
        ("weekday", small(read.weekday().map(|day| day.since(date.weekday()))), 0),
        ("hour", small(read.hour()), found.hour().into()),
        ("minute", small(read.minute()), found.minute().into()),
        ("second", small(read.second()), found.second().into()),
    ];
    parts
        .into_iter()
        .find(|(_, read, found)| read.is_some_and(|it| it != *found))
        .map(|part| part.0)
}

/// Reads a text, or says why not. Every part of the format is used.
pub fn read(format: &str, text: &str) -> Result<Moment, String> {
    let why = |cause: jiff::Error| cause.to_string();
    let lost = |part: &str| Err(format!("its {part} would be lost"));
    let read = BrokenDownTime::parse(format, &*padded(format, text)).map_err(why)?;
    if read.iana_time_zone().is_some() && read.offset().is_none() {
        return lost("time zone, which has no offset,");
    }
    if read.meridiem().is_some() && read.hour().is_none() {
        return lost("AM or PM, which has no hour,");
    }
    if read.iso_week().is_some() && read.iso_week_year().is_none() && read.day().is_none() {
        return lost("ISO week, whose year is %G,");
    }
    let offset = read.offset().map(|offset| offset.seconds());

    if let Some(timestamp) = read.timestamp() {
        let sign = if text.trim_start().starts_with('-') { -1 } else { 1 };
        let nanoseconds =
            timestamp.as_nanosecond() + sign * i128::from(read.subsec_nanosecond().unwrap_or(0));
        let local =
            Moment::new(nanoseconds + i128::from(offset.unwrap_or(0)) * SECOND, Clock::Civil);
        let part = local.date_time().and_then(|local| unused(&read, local));
        return part.map_or(Ok(Moment::new(nanoseconds, Clock::Utc)), lost);
    }

    let mut fields = BrokenDownTime::parse(format, &*padded(format, text)).map_err(why)?;
    complete(&mut fields).map_err(why)?;
    let time = fields.to_time().map_err(why)?;
    let since_midnight = time.duration_since(Time::MIN).as_nanos();
    let weeks = read.iso_week().or(read.monday_based_week()).or(read.sunday_based_week());
    let has_date = read.year().or(read.iso_week_year()).or(read.day_of_year()).is_some()
        || read.month().or(read.day()).or(weeks).is_some()
        || read.weekday().is_some();
    match (has_date, offset) {
        (false, None) => Ok(Moment::new(since_midnight, Clock::TimeOfDay)),
        (false, Some(_)) => lost("offset, which has no date,"),
        (true, _) => {
            let date = fields.to_date().map_err(why)?;
            let part = unused(&read, date.to_datetime(time));
            part.map_or(Ok(moment(date, since_midnight, offset)), lost)
        }
    }
}

/// The formats that a text may be in. A bare number has some only if it `is_a_date` for sure.
pub fn like(text: &str, is_a_date: bool) -> Vec<String> {
    let runs: Vec<&[u8]> = text
        .as_bytes()
        .chunk_by(|a, b| {
            a.is_ascii_digit() == b.is_ascii_digit()
                && a.is_ascii_alphabetic() == b.is_ascii_alphabetic()
        })
        .collect();
    let runs: Vec<&str> =
        runs.into_iter().filter_map(|run| std::str::from_utf8(run).ok()).collect();
    let formats: Vec<String> = match runs[..] {
        [_] if is_a_date => {
            ["%Y%m%d", "%Y%m%d%H%M", "%Y%m%d%H%M%S", "%Y%m", "%Y"].map(String::from).into()
        }
        _ => ["dmy", "mdy", "ymd", "my"]
            .into_iter()
            .filter_map(|order| in_order(&runs, order))
            .collect(),
    };
    // A year that comes first is written in full, unless nothing else would do.
    let mut formats: Vec<String> =
        formats.into_iter().filter(|it| read(it, text).is_ok()).collect();
    let has_other = formats.iter().any(|format| !format.starts_with("%y"));
    formats.retain(|format| !(has_other && format.starts_with("%y") && text.contains('/')));
    formats
}

/// The format of `runs` of digits, letters and marks whose day, month and year come in this `order`.
fn in_order(runs: &[&str], order: &str) -> Option<String> {
    let is_half = |run: &&str| ["am", "pm"].contains(&&*run.to_ascii_lowercase());
    let hour = if runs.iter().any(is_half) { "%I" } else { "%H" };
    let (mut date, mut time) = (order.chars(), [hour, "%M", "%S", "%f"].into_iter());
    let (mut format, mut is_weekday) = (String::new(), false);
    for (index, &run) in runs.iter().enumerate() {
        let is = |directive: &str| BrokenDownTime::parse(directive, run).is_ok();
        let is_number = run.starts_with(|c: char| c.is_ascii_digit());
        let month = ["%b", "%B"].into_iter().find(|name| is(name));
        is_weekday |= index == 0 && (is("%a") || is("%A"));
        format += match (is_number || month.is_some()).then(|| date.next()) {
            _ if index == 0 && is_weekday => {
                if is("%a") {
                    "%a"
                } else {
                    "%A"
                }
            }
            Some(Some('m')) => month.unwrap_or("%m"),
            Some(Some('d')) if is_number => "%d",
            Some(Some('y')) if is_number && run.len() == 2 => "%y",
            Some(Some('y')) if is_number && run.len() == 4 => "%Y",
            Some(None) if is_number && order.len() == 3 => time.next()?,
            Some(_) => return None,
            None if is_half(&run) => "%p",
            None if run.ends_with(['+', '-']) && format.contains("%M") => {
                let offset = if runs[index..].contains(&":") { "%:z" } else { "%z" };
                return Some(format + &run[..run.len() - 1] + offset);
            }
            None if run.contains(['%', '\'']) => return None,
            None => run,
        };
    }
    // Two numbers alone are a decimal or a fraction.
    (date.next().is_none() && (order.len() == 3 || format.contains(['b', 'B']))).then_some(format)
}
