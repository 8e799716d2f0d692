//! The value in one cell of a grid.

use crate::error::{Error, Place, Result};
use crate::limits;
use crate::tables::fields::{self, Vocabulary};
use crate::tables::numbers::Numbers;
use crate::tables::record::Record;

pub struct Cells {
    pub file: String,
    pub vocabulary: Vocabulary,
    pub numbers: Numbers,
}

impl Cells {
    /// Places an error whose message says what a field "is".
    pub fn locate(&self, record: &Record, column: usize, error: Error) -> Error {
        let place = Place::new(&self.file, &record.text, record.line, record.span(column));
        error.led_by(format_args!("row {}: column {} ", record.line, column + 1)).at(place)
    }

    /// The number in a field, or NaN if it has none.
    pub fn value(&mut self, record: &Record, column: usize) -> Result<f64> {
        let field = record.field(column);
        let checked = match fields::number(field) {
            Some(value) if self.vocabulary.is_missing_number(value) => Ok(f64::NAN),
            Some(value) => self.numbers.check(field, value).map(|()| value),
            None if self.vocabulary.is_missing_word(field) => Ok(f64::NAN),
            None => Err(Error::invalid("is not a number")
                .with_help("mend it; or if it stands for no value, name it with <<missing>>")),
        };
        checked.map_err(|error| self.locate(record, column, error))
    }

    /// Fails if a grid of so many values is past the limit.
    pub fn check_count(&self, count: usize) -> Result<()> {
        if count <= limits::TABLE_NUMBERS {
            return Ok(());
        }
        let message =
            format!("{} has more than the limit of {} numbers", self.file, limits::TABLE_NUMBERS);
        Err(Error::invalid(message).with_help("thin it out, or split it"))
    }
}
