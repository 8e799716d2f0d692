//! Holds the numbers of a table to one decimal mark, and reads rows of bare numbers quickly.

use super::Decimal;
use super::detect::Layout;
use super::fields;
use super::record::{Record, SPACES};
use crate::error::{Error, Result};
use crate::limits;

pub struct Numbers {
    /// Given, or taken from the first number that shows it.
    mark: Option<Decimal>,
    /// Whether the first rows show that a comma in a number is a decimal mark.
    trusts_commas: bool,
}

impl Numbers {
    pub fn new(layout: &Layout, mark: Option<Decimal>) -> Self {
        Self::for_rows(layout.delimiter, &layout.rows, mark)
    }

    /// For a table with this `delimiter` and these first `rows`.
    pub fn for_rows(delimiter: char, rows: &[Record], mark: Option<Decimal>) -> Self {
        let is_decimal = |field: &str| {
            field.contains(',')
                && fields::number(field).is_some()
                && !fields::could_mark_thousands(field)
        };
        Self::trusting(
            delimiter == ';' || rows.iter().any(|row| row.fields().any(is_decimal)),
            mark,
        )
    }

    pub fn trusting(trusts_commas: bool, mark: Option<Decimal>) -> Self {
        Self { mark, trusts_commas }
    }

    /// Checks the `value` that was read from `field`. The message of an error is what the field "is".
    pub fn check(&mut self, field: &str, value: f64) -> Result<()> {
        if value.abs() > limits::MAGNITUDE {
            let message = format!("is not within ±{:e}", limits::MAGNITUDE);
            return Err(Error::invalid(message).with_help("rescale it, or remove the row"));
        }
        let mark = match field.bytes().find(|byte| b".,".contains(byte)) {
            Some(b'.') => Decimal::Point,
            Some(_) => Decimal::Comma,
            None => return Ok(()),
        };
        if self.mark.is_none() && !self.trusts_commas && fields::could_mark_thousands(field) {
            return Err(Error::invalid(
                "has a comma that may be a decimal mark, or may mark thousands",
            )
            .with_help("if it marks thousands, save the file without such marks"));
        }
        if *self.mark.get_or_insert(mark) != mark {
            return Err(Error::invalid("has another decimal mark than the table").with_help(
                "use points or commas throughout, with no thousands marks, or set <<decimal>>",
            ));
        }
        Ok(())
    }

    /// Fills `row` from the start of `bytes`, if that is a whole line of just so many bare numbers,
    /// and gives the length of the line. Most lines of most large files are, and need no splitting.
    #[inline]
    pub fn read_bare_row(
        &mut self,
        bytes: &[u8],
        delimiter: char,
        row: &mut [f64],
    ) -> Option<usize> {
        let after_padding = |mut at: usize| {
            while matches!(bytes.get(at), Some(&byte) if byte == b' ' || (byte == b'\t' && delimiter != '\t'))
            {
                at += 1;
            }
            at
        };
        let mut end = 0;
        for (column, slot) in row.iter_mut().enumerate() {
            let mut start = after_padding(end);
            match column {
                0 => {}
                _ if delimiter == SPACES && start > end => {}
                _ if char::from(*bytes.get(start)?) == delimiter && delimiter.is_ascii() => {
                    start = after_padding(start + 1)
                }
                _ => return None,
            }
            let (value, length): (f64, _) = fast_float2::parse_partial(&bytes[start..]).ok()?;
            (*slot, end) =
                (Some(value).filter(|value| value.abs() <= limits::MAGNITUDE)?, start + length);
        }
        let end = after_padding(end);
        // A first decimal point is left to `check`, which takes note of it.
        let has_usual_mark = self.mark == Some(Decimal::Point) || !bytes[..end].contains(&b'.');
        (matches!(bytes.get(end), Some(b'\n' | b'\r')) && has_usual_mark).then_some(end)
    }
}
