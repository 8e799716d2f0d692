//! Reads the number or the date in each chosen field of a row.

use super::Reader;
use crate::error::{Error, Result};
use crate::tables::{Purpose, columns, fields};
use crate::time::{Moment, TimeAxis};

impl Reader {
    /// Appends the values of the current record. Gives false, and appends none, if it is left out.
    pub(super) fn read_values(&mut self, values: &mut Vec<f64>) -> Result<bool> {
        let (start, dates_before) = (values.len(), self.moments.as_ref().map_or(0, Vec::len));
        for index in 0..self.columns.len() {
            match self.read_value(index) {
                Ok(value) => values.extend(value),
                Err(error) => {
                    values.truncate(start);
                    return Err(error);
                }
            }
        }
        let is_whole = values.len() == start + self.columns.len();
        if !is_whole {
            values.truncate(start);
            self.moments.iter_mut().for_each(|moments| moments.truncate(dates_before));
            self.skipped.push(self.record.line);
        }
        Ok(is_whole)
    }

    /// Places an error whose message says what the field in `column` is.
    fn locate(&self, column: usize, error: Error) -> Error {
        let (record, name) = (&self.record, self.layout.column_name(column));
        let place =
            crate::error::Place::new(self.name(), &record.text, record.line, record.span(column));
        error.led_by(format_args!("row {}: {name} ", record.line)).at(place)
    }

    /// The value in the chosen column with this `index`, or `None` if it is missing and may be.
    fn read_value(&mut self, index: usize) -> Result<Option<f64>> {
        let column = self.columns[index];
        let field = self.record.field(column);
        let number = fields::number(field);
        if number.map_or_else(
            || self.vocabulary.is_missing_word(field),
            |value| self.vocabulary.is_missing_number(value),
        ) {
            return self.check_may_lack(column).map(|()| None);
        }
        if self.dates.is_some() && index < self.purpose.columns_of_x() {
            return self.read_date(index);
        }
        let Some(value) = number else { return Err(self.not_a_number(column)) };
        match self.numbers.check(field, value) {
            Ok(()) => Ok(Some(value)),
            Err(error) => Err(self.locate(column, error)),
        }
    }

    fn check_may_lack(&self, column: usize) -> Result<()> {
        if self.purpose.is_data() && (self.options.skip_missing || !self.options.missing.is_empty())
        {
            return Ok(());
        }
        let error = self.locate(column, Error::invalid("has no value"));
        // A line of another shape at the top may be a title that is a number.
        let may_be_title = self.row_count == 0 && self.record.spans.len() != self.layout.width;
        Err(match self.purpose.is_data() {
            true if may_be_title || !self.layout.holds_values[column] => {
                self.with_ways_around(error).with_help("<<skip-missing>> leaves out such rows")
            }
            true if self.options.columns.is_empty() && self.width() > 2 => error.with_help("leave out such rows with <<skip-missing>>, or choose other columns with <<columns>>"),
            true => error.with_help("fill it in, or leave such rows out with <<skip-missing>>"),
            false => error.with_help("fill it in, or remove the row"),
        })
    }

    fn read_date(&mut self, index: usize) -> Result<Option<f64>> {
        let column = self.columns[index];
        let dates = self.dates.get_or_insert_default();
        if dates.needs_order(self.record.field(column), &self.vocabulary) {
            let of_x = &self.columns[..self.purpose.columns_of_x()];
            self.notices.extend(dates.find_order(&mut self.lines, &mut self.splitter, of_x)?);
        }
        let day = dates.read(&self.record.joined(column, self.spreads[index]), &self.vocabulary);
        let Some(mut moment) =
            day.map_err(|error| self.with_ways_around(self.locate(column, error)))?
        else {
            let error = Error::invalid("is not a date, as it is in the first row")
                .with_help("mend it, or say how dates are written with <<date-format>>");
            return Err(self.with_ways_around(self.locate(column, error)));
        };
        if self.has_times[index] {
            let field = self.record.field(column + 1);
            match Moment::parse(field).filter(Moment::is_within_a_day) {
                Some(time) => moment.nanoseconds += time.nanoseconds,
                None if self.vocabulary.is_missing_word(field) => {
                    return self.check_may_lack(column + 1).map(|()| None);
                }
                None => {
                    return Err(self.locate(
                        column + 1,
                        Error::invalid("is not a time of day").with_help("write it like 12:30:05"),
                    ));
                }
            }
        }
        self.place_on_axis(moment).map(Some).map_err(|error| self.locate(column, error))
    }

    fn place_on_axis(&mut self, moment: Moment) -> Result<f64> {
        self.dates.get_or_insert_default().check_clock(moment)?;
        if self.axis.is_none() && self.purpose == Purpose::Points {
            return Err(Error::invalid("is a date or a time, but the x of this spec is not")
                .with_help("give numbers, or fit a table whose x is dates"));
        }
        self.moments.iter_mut().for_each(|moments| moments.push(moment));
        let unit = self.options.time_unit.unwrap_or_default();
        self.axis
            .get_or_insert(TimeAxis::new(moment, unit))
            .x_of(moment)
            .map_err(|error| error.led_by("does not suit the spec: "))
    }

    fn not_a_number(&self, column: usize) -> Error {
        let field = self.record.field(column);
        if self.vocabulary.is_date(field) {
            let error = Error::invalid("is a date or a time, where a number belongs");
            let help = "only x may be dates, and then in every row; <<columns>> chooses x first, and then the values";
            return self.with_ways_around(self.locate(column, error.with_help(help)));
        }
        let error = self.locate(column, Error::invalid("is not a number"));
        let is_mark = |c: char| ",.'_".contains(c) || c.is_whitespace();
        if fields::number(&field.replace(is_mark, "")).is_some() {
            return error
                .with_help("if it has marks between its thousands, save the file without them");
        }
        self.with_ways_around(match self.layout.holds_values[column] {
            true if self.purpose.is_data() => {
                error.with_help("mend it; or if it stands for no value, name it with <<missing>>")
            }
            true => error.with_help("mend it, or remove the row"),
            false => error,
        })
    }

    /// Adds to an error in the current record the options that would leave that record or column out.
    pub(super) fn with_ways_around(&self, mut error: Error) -> Error {
        let layout = &self.layout;
        let with_values = || (0..layout.width).filter(|&column| layout.holds_values[column]);
        let reads_labels = self.columns.iter().any(|&column| !layout.holds_values[column]);
        if reads_labels && with_values().count() >= self.purpose.least_columns() {
            let most = if self.purpose == Purpose::Points { 1 } else { layout.width };
            let option = columns::option_for(layout, with_values().take(most));
            error = error.with_help(format!("{option} reads the columns that hold values"));
        } else if reads_labels {
            error = error.with_help("choose others with <<columns>>; if x is a date, say how it is written with <<date-format>>");
        }
        // Far into the rows, a line is damaged and is no title.
        let is_near_top = |&skip: &usize| self.record.line <= skip + 1 && self.row_count <= 2;
        if let Some(skip) = layout.sure_skip.filter(is_near_top) {
            error = error.with_help(format!("if it is a title or a header, pass over it with <<skip-lines {skip}>>, or say <<input-header yes>>"));
        } else if self.stretch_starts.len() > 1 && self.options.block.is_none() {
            error = error.with_help("<<block 1>> reads only the rows before the first blank line");
        }
        error
    }
}
