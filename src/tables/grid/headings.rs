//! The values of a variable, from the headings of the rows or of the columns of a wide table.

use crate::error::{Error, Notice, Result};
use crate::tables::dates;
use crate::tables::fields::{self, Vocabulary};
use crate::tables::{ReadOptions, numbers::Numbers};
use crate::time::TimeAxis;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

#[derive(Default)]
pub struct Variable {
    pub values: Vec<f64>,
    pub time: Option<TimeAxis>,
    pub notice: Option<Notice>,
}

/// A month in English, whole or cut to three letters or more, as a number from 1.
fn month(text: &str) -> Option<f64> {
    let word = text.trim_end_matches('.').to_lowercase();
    let index = MONTHS.iter().position(|month| word.len() >= 3 && month.starts_with(&word))?;
    Some(index as f64 + 1.0)
}

/// The text before and after the one number in a heading such as `X10`, `T=-5` or `20 km/h`.
fn split(text: &str) -> Option<((&str, &str), &str)> {
    let digit = text.find(|c: char| c.is_ascii_digit())?;
    let before = &text[..digit];
    let sign =
        before.strip_suffix(['-', '\u{2212}']).filter(|rest| !rest.ends_with(char::is_alphabetic));
    // R writes -5 as `X.5`, where the sign is lost.
    let start = sign.or((!before.ends_with('.')).then_some(before))?.len();
    let is_part = |c: char| c.is_ascii_digit() || ".,".contains(c);
    let end = text[digit..].find(|c| !is_part(c)).map_or(text.len(), |length| digit + length);
    fields::number(&text[start..end]).map(|_| ((&text[..start], &text[end..]), &text[start..end]))
}

/// Whether a heading can be a value of a variable.
pub fn is_heading(text: &str, vocabulary: &Vocabulary) -> bool {
    fields::number(text).is_some()
        || vocabulary.is_date(text)
        || month(text).or(split(text).map(|_| 0.0)).is_some()
}

/// Reads headings that are all numbers, all dates, all months, or all numbers in the same words. The
/// inner error is the first that is not, and its message is what that one "is".
pub fn read(
    texts: &[&str],
    (options, vocabulary): (&ReadOptions, &Vocabulary),
    numbers: &mut Numbers,
) -> std::result::Result<Variable, (usize, Error)> {
    let mut each = |read: &mut dyn FnMut(&str, &mut Numbers) -> Result<f64>| {
        let values = texts
            .iter()
            .enumerate()
            .map(|(at, text)| read(text, numbers).map_err(|error| (at, error)));
        values.collect::<std::result::Result<Vec<f64>, _>>()
    };
    let unlike = |what: &str| {
        Error::invalid(format!("is not {what}, as the first heading of its variable is"))
            .with_help("mend it, or remove it; <<columns>> chooses among the columns")
    };
    let number = |text: &str, numbers: &mut Numbers| {
        let value = fields::number(text).ok_or_else(|| unlike("a number"))?;
        numbers.check(text, value).map(|()| value)
    };
    let first = texts[0];
    if vocabulary.is_date(first) {
        let moments = dates::read_column(texts, vocabulary)?;
        let moments = moments
            .iter()
            .enumerate()
            .map(|(at, moment)| moment.ok_or_else(|| (at, unlike("a date"))));
        let moments = moments.collect::<std::result::Result<Vec<_>, _>>()?;
        let earliest = moments
            .iter()
            .fold(moments[0], |a, &b| if b.nanoseconds < a.nanoseconds { b } else { a });
        let time = options
            .time_axis
            .unwrap_or(TimeAxis::new(earliest, options.time_unit.unwrap_or_default()));
        let values = moments.iter().map(|&moment| time.x_of(moment)).collect::<Result<_>>();
        let values = values.map_err(|error| (0, error.led_by("does not suit the spec: ")))?;
        return Ok(Variable { values, time: Some(time), notice: None });
    }
    let values = match split(first) {
        _ if fields::number(first).is_some() => {
            return Ok(Variable {
                values: each(&mut |text, numbers| number(text, numbers))?,
                ..Variable::default()
            });
        }
        Some((words, _)) => each(&mut |text, numbers| match split(text) {
            Some((own, digits)) if own == words => number(digits, numbers),
            _ => Err(unlike(&format!("a number in the words of `{first}`"))),
        })?,
        None if month(first).is_some() => {
            each(&mut |text, _| month(text).ok_or_else(|| unlike("a month")))?
        }
        None => {
            let error = Error::invalid("is no number or date, and so no value of a variable");
            return Err((0, error.with_help("if its line is a title, <<skip-lines>> passes over it; for values alone, say <<bare>>; for a row to each point, give <<inputs>> in place of <<grid>>")));
        }
    };
    let note =
        format!("the heading `{first}` was read as {}, and those after it likewise", values[0]);
    Ok(Variable { values, time: None, notice: Some(Notice::note(note)) })
}
