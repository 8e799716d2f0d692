//! Works out how to read a table from its first lines, and reads none of its rows.

pub(super) mod columns;
pub(super) mod delimiter;
mod header;
mod layout;
mod preamble;
mod stamp;
mod variables;

pub use self::layout::Layout;
pub use self::stamp::Stamp;
use super::fields::{Content, Vocabulary};
use super::lines::Lines;
use super::{Purpose, ReadOptions, dates};
use crate::error::{Error, Notice, Result};

/// What detection works from, beside the lines.
pub struct Survey<'a> {
    pub file: &'a str,
    pub options: &'a ReadOptions,
    pub purpose: Purpose,
    pub vocabulary: &'a Vocabulary,
}

/// What to read of each row.
pub struct Plan {
    pub layout: Layout,
    /// In order. Of a date that is spread over several, only the first is among them.
    pub columns: Vec<usize>,
    /// The column that says which series a row belongs to.
    pub label: Option<usize>,
    /// Among several variables, the place of the one that is read first since it is dates.
    pub first_input: usize,
    /// One for each column of x if those are dates, and otherwise none.
    pub stamps: Vec<Stamp>,
}

impl Plan {
    /// Makes the plan, and leaves `lines` at the first row.
    pub fn detect(lines: &mut Lines, survey: &Survey, notices: &mut Vec<Notice>) -> Result<Self> {
        let Survey { file, options, purpose, vocabulary } = *survey;
        let layout = Layout::detect(lines, survey, notices)?;
        let (columns, label, first_input) = columns::choose(&layout, survey, notices)?;
        let of_x = &columns[..purpose.columns_of_x()];
        let mut fields = layout.rows.iter().filter_map(|row| Some(row.field(*of_x.first()?)));
        let first_x = fields.find(|x| vocabulary.content(x) == Content::Value);
        let is_dated = !of_x.is_empty()
            && (options.date_format.is_some() || first_x.is_some_and(|x| vocabulary.is_date(x)));
        if options.time_unit.is_some() && !is_dated && options.time_axis.is_none() {
            let message = format!("<<time-unit>> is for dates and times, but x in {file} is not");
            return Err(Error::invalid(message).with_help("leave it out"));
        }
        if !is_dated && options.time_axis.is_some() && options.inputs.is_empty() {
            notices.extend(first_x.and_then(dates::doubt_year));
        }
        if vocabulary.has_short_years() {
            notices.push(Notice::note("years of two digits were taken to be from 1969 to 2068"));
        }
        let stamps = of_x.iter().filter(|_| is_dated).map(|&x| Stamp::at(x, &layout, survey));
        Ok(Self { stamps: stamps.collect(), layout, columns, label, first_input })
    }
}
