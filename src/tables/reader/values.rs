//! Reads the number or the date in each chosen field of a row.

use super::Reader;
use crate::error::{Error, Result};
use crate::tables::Purpose;
use crate::tables::detect::Stamp;
use crate::tables::fields::{self, Content};
use crate::tables::record::Record;
use crate::time::{Moment, TimeAxis, spelling};

impl Reader {
    /// Appends the values of the current record. Gives false, and appends none, if it is left out.
    pub(super) fn read_values(&mut self, values: &mut Vec<f64>) -> Result<bool> {
        let (start, dates_before) = (values.len(), self.moments.as_ref().map_or(0, Vec::len));
        let (of_values, mut kept, mut lacks_a_value) = (self.of_values(), None, false);
        for index in 0..self.plan.columns.len() {
            match self.read_value(index) {
                Ok(value) => {
                    values.extend(value);
                    kept = kept.or(value.filter(|_| of_values.contains(&index)).map(|_| index));
                    lacks_a_value |= value.is_none() && of_values.contains(&index);
                }
                Err(error) => {
                    values.truncate(start);
                    return Err(error);
                }
            }
        }
        let is_whole = values.len() == start + self.plan.columns.len();
        if !is_whole {
            values.truncate(start);
            self.moments.iter_mut().for_each(|moments| moments.truncate(dates_before));
            self.skipped.push(self.record.line);
            let is_lost = lacks_a_value && self.purpose != Purpose::Outline;
            let loss =
                kept.filter(|_| is_lost).map(|index| (self.record.line, self.plan.columns[index]));
            self.first_loss = self.first_loss.or(loss);
        }
        Ok(is_whole)
    }

    /// Places an error whose message says what the field in `column` is.
    fn locate(&self, column: usize, error: Error) -> Error {
        let (record, name) = (&self.record, self.plan.layout.column_name(column));
        let place =
            crate::error::Place::new(self.name(), &record.text, record.line, record.span(column));
        error.led_by(format_args!("row {}: {name} ", record.line)).at(place)
    }

    /// The value in the chosen column with this `index`, or `None` if it is missing and may be.
    fn read_value(&mut self, index: usize) -> Result<Option<f64>> {
        let column = self.plan.columns[index];
        let field = self.record.field(column);
        let number = fields::number(field);
        if number.map_or_else(
            || self.vocabulary.is_missing_word(field),
            |value| self.vocabulary.is_missing_number(value),
        ) {
            if self.options.keep_missing && self.of_values().contains(&index) {
                return Ok(Some(f64::NAN));
            }
            return self.check_may_lack(column).map(|()| None);
        }
        if index < self.plan.stamps.len() {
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
        let has_value = |row: &Record| self.vocabulary.content(row.field(column)) == Content::Value;
        Err(match self.purpose.is_data() {
            true if !self.plan.layout.rows.iter().any(has_value) => {
                error.with_help("fill the column in")
            }
            true => error.with_help("fill it in, or leave such rows out with <<skip-missing>>"),
            false => error.with_help("fill it in, or remove the row"),
        })
    }

    fn read_date(&mut self, index: usize) -> Result<Option<f64>> {
        let Stamp { date, time, suffixes } = self.plan.stamps[index].clone();
        if self.dates.needs_order(self.record.field(date.start), &self.vocabulary) {
            let of_x = &self.plan.columns[..self.purpose.columns_of_x()];
            self.notices.extend(self.dates.find_order(
                &mut self.lines,
                &mut self.splitter,
                of_x,
            )?);
        }
        let text = self.record.joined(date.start, date.len());
        let moment = self.dates.read(&text, &self.vocabulary).and_then(|moment| {
            let error = || Error::invalid("is not a date, as it is in the first row");
            moment.ok_or_else(|| {
                error().with_help("mend it, or say how dates are written with <<date-format>>")
            })
        });
        let mut moment =
            moment.map_err(|error| self.with_first_stretch(self.locate(date.start, error)))?;
        for column in time.into_iter().chain(suffixes) {
            let field = self.record.field(column);
            if self.vocabulary.is_missing_word(field) {
                return self.check_may_lack(column).map(|()| None);
            }
            let joined = match Some(column) == time {
                true => spelling::with_time(moment, text.contains(':'), field),
                false => spelling::with_suffix(moment, field),
            };
            moment = joined.map_err(|error| self.locate(column, error))?;
        }
        self.place_on_axis(moment).map(Some).map_err(|error| self.locate(date.start, error))
    }

    fn place_on_axis(&mut self, moment: Moment) -> Result<f64> {
        self.dates.check_clock(moment)?;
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
            return self.locate(column, error.with_help(help));
        }
        let error = self.locate(column, Error::invalid("is not a number"));
        let is_mark = |c: char| ",.'_".contains(c) || c.is_whitespace();
        if fields::number(&field.replace(is_mark, "")).is_some() {
            return error
                .with_help("if it has marks between its thousands, save the file without them");
        }
        self.with_first_stretch(match self.plan.layout.holds_values[column] {
            true if self.purpose.is_data() => {
                error.with_help("mend it; or if it stands for no value, name it with <<missing>>")
            }
            true => error.with_help("mend it, or remove the row"),
            false => error.with_help("choose others with <<columns>>; if x is a date, say how it is written with <<date-format>>"),
        })
    }

    /// Adds the option that leaves out a second table, if the current record may start one.
    pub(super) fn with_first_stretch(&self, error: Error) -> Error {
        let record = &self.record;
        let is_unlike = record.filled_width() != self.plan.layout.width
            || record.count_values(&self.vocabulary) == 0;
        let starts_second =
            self.stretch_starts[1..] == [self.row_count] && self.options.block.is_none();
        match is_unlike && starts_second {
            true => error.with_help("<<block 1>> reads only the rows before the first blank line"),
            false => error,
        }
    }
}
