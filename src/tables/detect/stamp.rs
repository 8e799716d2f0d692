//! The columns that one date is written in.

use std::ops::Range;

use super::{Layout, Survey, columns};
use crate::error::Notice;
use crate::tables::fields::Vocabulary;
use crate::tables::record::Record;
use crate::time::{Moment, format, spelling};

/// A date, perhaps then its time, and perhaps then AM or PM, an offset, or both.
#[derive(Clone)]
pub struct Stamp {
    /// Several if a format such as `%Y %m` is spread over them.
    pub date: Range<usize>,
    pub time: Option<usize>,
    pub suffixes: Range<usize>,
}

/// The time of day that is written with a date, if one is.
pub fn own_time(field: &str) -> Option<i128> {
    let after_date = field.split_once(':')?.0.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    Some(Moment::parse(&field[after_date..]).map_or(-1, |time| time.nanoseconds))
}

impl Layout {
    /// Whether a column holds dates, and the next the times on those days. A date that has a time of
    /// its own must have the same.
    pub fn has_time_after(&self, column: usize, vocabulary: &Vocabulary) -> bool {
        let agrees = |row: &Record| {
            let (date, time) = (row.field(column), Moment::parse(row.field(column + 1))?);
            let is_day = vocabulary.is_date(date)
                && !Moment::parse(date).is_some_and(|it| it.clock == crate::time::Clock::TimeOfDay);
            // A duration such as 35:10 is written like a time.
            is_day.then(|| {
                time.is_within_a_day() && own_time(date).is_none_or(|own| own == time.nanoseconds)
            })
        };
        self.rows.iter().filter_map(agrees).reduce(|all, agrees| all && agrees) == Some(true)
    }

    /// Whether every row has such a field in a column, or none, and some row has one.
    fn is_column_of(&self, column: usize, is_such: impl Fn(&str) -> bool) -> bool {
        let mut fields = self.rows.iter().map(|row| row.field(column)).filter(|it| !it.is_empty());
        fields.next().is_some_and(&is_such) && fields.all(is_such)
    }
}

impl Stamp {
    /// The stamp whose first column is `day`.
    pub fn at(day: usize, layout: &Layout, survey: &Survey) -> Self {
        let vocabulary = survey.vocabulary;
        let spread = vocabulary.date_format.as_deref().and_then(|format| {
            let count = format.split_whitespace().count();
            let reads = |row: &Record| format::read(format, &row.joined(day, count)).is_ok();
            (day + count <= layout.width && layout.rows.iter().any(reads)).then_some(count)
        });
        let date = day..day + spread.unwrap_or(1);

        // Where columns are chosen and the times are not, those count only if the dates repeat
        // without them: they may be of a sunrise.
        let asked = &survey.options.columns;
        let is_next = |asked: &String| columns::find(layout, asked).is_ok_and(|it| it == date.end);
        let repeats = || layout.rows.array_windows().any(|[a, b]| a.field(day) == b.field(day));
        let has_time = date.len() == 1
            && layout.has_time_after(day, vocabulary)
            && (asked.is_empty() || asked.iter().any(is_next) || repeats());

        let end = date.end + usize::from(has_time);
        let shows_time = layout.rows.iter().any(|row| row.joined(day, end - day).contains(':'))
            || vocabulary
                .date_format
                .as_ref()
                .is_some_and(|it| it.contains("%H") || it.contains("%I"));
        let is_suffix =
            |&column: &usize| shows_time && layout.is_column_of(column, spelling::is_suffix);
        let suffixes = end..end + (end..layout.width).take(2).take_while(is_suffix).count();
        Self { time: has_time.then_some(date.end), date, suffixes }
    }

    /// The columns after the first.
    pub fn later_columns(&self) -> Range<usize> {
        self.date.start + 1..self.suffixes.end
    }

    /// What there is to say of the columns that were joined to the dates, and of those that were not.
    pub fn notices(&self, layout: &Layout, vocabulary: &Vocabulary) -> Vec<Notice> {
        let [date, next] = [self.date.start, self.suffixes.end].map(|it| layout.column_name(it));
        let joined = self.time.map(|column| ("times", column)).into_iter();
        let joined = joined.chain(self.suffixes.clone().map(|column| ("AM, PM or offset", column)));
        let mut notes: Vec<String> = joined
            .map(|(what, at)| {
                format!("the dates in {date} have their {what} in {}", layout.column_name(at))
            })
            .collect();
        let is_zone = |word: &str| {
            (3..=4).contains(&word.len())
                && word.ends_with('T')
                && word.bytes().all(|it| it.is_ascii_uppercase())
        };
        if self.later_columns().is_empty() && layout.has_time_after(self.date.start, vocabulary) {
            notes.push(format!(
                "the dates in {date} were read without the times in {next}; naming it in <<columns>> adds them"
            ));
        } else if vocabulary.is_date(layout.rows[0].field(self.date.start))
            && layout.is_column_of(self.suffixes.end, is_zone)
        {
            notes.push(format!(
                "the times were read as they stand, without the zones that {next} names"
            ));
        }
        notes.into_iter().map(Notice::note).collect()
    }
}
