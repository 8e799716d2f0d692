//! Reads the dates in a column of x, and holds them to one kind and one order of day and month.

use super::fields::{self, Vocabulary};
use super::lines::Lines;
use super::record::Splitter;
use crate::error::{Error, Notice, Result};
use crate::time::spelling::{self, Reading};
use crate::time::{Clock, Moment, format};

/// The two orders of [`Reading::ByOrder`].
const ORDERS: [&str; 2] = ["the day before the month", "the month before the day"];

#[derive(Default)]
pub struct Dates {
    /// Which of the [`ORDERS`] the column has, and the row that showed it.
    order: Option<(usize, usize)>,
    /// That of the first date.
    clock: Option<Clock>,
}

/// The order that a date shows, if it is a date in only one of them.
fn order_shown(reading: Option<Reading>) -> Option<usize> {
    match reading? {
        Reading::ByOrder([Some(_), None]) => Some(0),
        Reading::ByOrder([None, Some(_)]) => Some(1),
        _ => None,
    }
}

/// A warning if the first x for a dated spec is a number that looks like a year of our time.
pub fn doubt_year(field: &str) -> Option<Notice> {
    field.parse().ok().filter(|year: &u16| (1700..2200).contains(year)).map(|year| {
        Notice::warning(format!(
            "x = {year} counts units from the origin of the spec; if it is a year, say <<date-format %Y>>"
        ))
    })
}

impl Dates {
    /// Whether `field` is written with numbers for day and month, and no row has shown their order.
    pub fn needs_order(&self, field: &str, vocabulary: &Vocabulary) -> bool {
        self.order.is_none()
            && vocabulary.date_format.is_none()
            && matches!(spelling::read(field), Some(Reading::ByOrder([Some(_), _] | [_, Some(_)])))
    }

    /// Looks ahead in some `columns` for the first date that shows the order, and tells of it.
    pub fn find_order(
        &mut self,
        lines: &mut Lines,
        splitter: &mut Splitter,
        columns: &[usize],
    ) -> Result<Option<Notice>> {
        let mut index = 0;
        while let Some(record) = lines.record_at(index, splitter)? {
            if let Some(order) =
                columns.iter().find_map(|&column| order_shown(spelling::read(record.field(column))))
            {
                self.order = Some((order, record.line));
                return Ok(Some(Notice::note(format!(
                    "dates have {}, as row {} shows",
                    ORDERS[order], record.line
                ))));
            }
            index += record.line_count;
        }
        Ok(None)
    }

    /// The moment in a field, or `None` if it is not like a date. The message of an error is what
    /// the field "is".
    pub fn read(&self, field: &str, vocabulary: &Vocabulary) -> Result<Option<Moment>> {
        if let Some(format) = &vocabulary.date_format {
            let moment = format::read(format, field).map_err(|cause| {
                Error::invalid(format!("is not a date of the form `{format}`: {cause}"))
                    .with_help("mend the row, or <<date-format>>")
            })?;
            let year = moment.date_time().map(|date| date.year());
            if year.is_some_and(i16::is_negative) {
                return Err(Error::invalid("is before the year 0").with_help("give x as numbers"));
            }
            if year.is_some_and(|year| year < 100 && !field.contains(&format!("{year:04}"))) {
                return Err(Error::invalid("has a year that lacks digits").with_help(
                    "in <<date-format>>, %Y is a year of four digits and %y one of two",
                ));
            }
            return Ok(Some(moment));
        }
        let Some(reading) = fields::number(field).map_or_else(|| spelling::read(field), |_| None)
        else {
            return Ok(None);
        };
        match (reading, self.order) {
            (Reading::Sure(moment), _) => Ok(Some(moment)),
            (Reading::Unclear | Reading::ByOrder([None, None]), _) => {
                Err(Error::invalid("is not a date of the calendar, or its year lacks digits")
                    .with_help("mend it, or say how it is written with <<date-format>>"))
            }
            (Reading::ByOrder(moments), Some((order, row))) => {
                moments[order].map(Some).ok_or_else(|| {
                    Error::invalid(format!(
                        "has {}, but row {row} has {}",
                        ORDERS[1 - order],
                        ORDERS[order]
                    ))
                    .with_help("write every date in the same order")
                })
            }
            (Reading::ByOrder(_), None) => {
                Err(Error::invalid("may have the day or the month first, and no row shows which"))
            }
        }
    }

    /// Checks that a moment is reckoned like the first.
    pub fn check_clock(&mut self, moment: Moment) -> Result<()> {
        let kind = |clock: Clock| match clock {
            Clock::Civil => "a date with no time zone",
            Clock::Utc => "a date with a time zone",
            Clock::TimeOfDay => "a time with no date",
        };
        match *self.clock.get_or_insert(moment.clock) {
            first if first == moment.clock => Ok(()),
            first => Err(Error::invalid(format!(
                "is {}, but the first row has {}",
                kind(moment.clock),
                kind(first)
            ))
            .with_help("write every row in the same way")),
        }
    }
}

/// Reads texts as a column of dates is read. One that stands for no value gives `None`. The error is
/// the place of the first that is at fault, with a message that says what it "is".
pub fn read_column(
    texts: &[&str],
    vocabulary: &Vocabulary,
) -> std::result::Result<Vec<Option<Moment>>, (usize, Error)> {
    let shown = |(row, text): (usize, &&str)| Some((order_shown(spelling::read(text))?, row));
    let mut dates = Dates { order: texts.iter().enumerate().find_map(shown), clock: None };
    let mut read = |text: &str| match dates.read(text, vocabulary)? {
        Some(moment) => dates.check_clock(moment).map(|()| Some(moment)),
        None if vocabulary.is_missing_word(text) => Ok(None),
        None => Err(Error::invalid("is not a date or a time")),
    };
    texts.iter().enumerate().map(|(row, text)| read(text).map_err(|error| (row, error))).collect()
}

/// The same with no options, where messages count the texts from 0.
#[cfg(feature = "python")]
pub fn read_all(texts: &[String]) -> Result<Vec<Option<Moment>>> {
    let trimmed: Vec<&str> = texts.iter().map(|text| text.trim()).collect();
    read_column(&trimmed, &Vocabulary::new(&super::ReadOptions::default())).map_err(
        |(row, error)| {
            error
                .led_by(format_args!("row {row}: \"{}\" ", texts[row]))
                .with_help("write it like \"2024-02-15T12:30\"")
        },
    )
}
