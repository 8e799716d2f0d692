//! Tells the titles and the header of a table from its first row.
//!
//! A line that may be a damaged row counts as a row, so that it gives an error and is not dropped.

use crate::tables::fields::{self, Content, Vocabulary};
use crate::tables::record::{Record, SPACES};

/// What the rows of a table are like.
pub struct RowPattern<'a> {
    vocabulary: &'a Vocabulary,
    delimiter: char,
    /// Whether each column has values more often than text.
    pub holds_values: Vec<bool>,
}

impl<'a> RowPattern<'a> {
    /// The pattern of the last of `records` that have a value and `width` fields.
    pub fn new(
        records: &[Record],
        width: usize,
        delimiter: char,
        vocabulary: &'a Vocabulary,
    ) -> Self {
        /// Rows that are looked at: few enough to leave out a long preamble.
        const ROWS: usize = 20;
        let is_row =
            |record: &&Record| record.spans.len() == width && record.count_values(vocabulary) > 0;
        let rows: Vec<&Record> = records.iter().rev().filter(is_row).take(ROWS).collect();
        let holds_values = |column: usize| {
            let contents = rows.iter().map(|row| vocabulary.content(row.field(column)));
            let given: Vec<Content> =
                contents.filter(|&content| content != Content::Missing).collect();
            let values = given.iter().filter(|&&content| content == Content::Value).count();
            // Key and value pairs above a short table can outnumber its rows, but they come first.
            2 * values > given.len()
                || given.starts_with(&[Content::Value; 2])
                || given == [Content::Value, Content::Text]
        };
        Self { vocabulary, delimiter, holds_values: (0..width).map(holds_values).collect() }
    }

    /// What a record has in each column of values.
    fn contents(&self, record: &Record) -> impl Iterator<Item = Content> + Clone {
        let columns = (0..self.holds_values.len()).filter(|&column| self.holds_values[column]);
        columns.map(|column| self.vocabulary.content(record.field(column)))
    }

    fn has_width(&self, record: &Record) -> bool {
        (record.filled_width()..=record.spans.len()).contains(&self.holds_values.len())
    }

    /// Whether it has a value, and no text where values belong.
    fn is_row(&self, record: &Record) -> bool {
        self.contents(record).any(|content| content == Content::Value)
            && self.contents(record).all(|content| content != Content::Text)
    }

    fn is_word(&self, field: &str) -> bool {
        self.vocabulary.content(field) == Content::Text && fields::is_word(field)
    }

    /// Whether it has names where rows have values.
    fn is_header(&self, record: &Record) -> bool {
        self.has_width(record)
            && self.contents(record).all(|content| content != Content::Value)
            && (self.contents(record).any(|content| content == Content::Text)
                || !self.holds_values.contains(&true))
            && record.fields().any(|field| self.is_word(field))
    }

    /// Whether it is a sentence, a name or a rule, which has another shape than a row.
    fn is_title(&self, record: &Record) -> bool {
        let is_rule = !record.text.contains(char::is_alphanumeric)
            && self.contents(record).any(|content| content == Content::Text);
        let has_letters = record.fields().any(|field| {
            self.vocabulary.content(field) == Content::Text && fields::has_true_letter(field)
        });
        // `0,1x` is a damaged row of any table, but `20 samples were taken` is a sentence.
        let starts_like_row =
            self.delimiter != SPACES && self.vocabulary.content(record.field(0)) == Content::Value;
        is_rule || (!self.has_width(record) && has_letters && !starts_like_row)
    }

    /// Whether it is mostly words, with more of them than the table has columns.
    fn is_sentence(&self, record: &Record) -> bool {
        let words = record.fields().filter(|field| self.is_word(field)).count();
        self.delimiter == SPACES
            && record.filled_width() > self.holds_values.len()
            && 2 * words > record.filled_width()
    }

    /// Whether it has a word in the place of x and numbers after it, and still is no damaged row:
    /// a name such as `NACA 0012`, or a header such as `date,1,2,5,10`.
    fn is_numbered_heading(&self, record: &Record) -> bool {
        let numbers: Option<Vec<f64>> =
            record.fields().take(record.filled_width()).skip(1).map(fields::number).collect();
        let counts_up = numbers.is_some_and(|numbers| {
            numbers.len() > 1 && numbers[0] >= 0.0 && numbers.is_sorted_by(|a, b| a < b)
        });
        self.holds_values.first() == Some(&true)
            && self.is_word(record.field(0))
            && fields::has_true_letter(record.field(0))
            && (self.delimiter == SPACES || counts_up)
    }

    /// How many of `records` come before the first row. The first column may hold labels unless
    /// `is_first_read` says that the table is read from the column with that heading.
    pub fn preamble_length(
        &self,
        records: &[Record],
        is_first_read: impl Fn(&str) -> bool,
    ) -> usize {
        let (mut length, mut has_header) = (0, false);
        for (index, record) in records.iter().enumerate() {
            if self.is_row(record) && !self.is_sentence(record) {
                // `Run,7` is like a labelled row. One such line may stand above the header.
                let is_above_header = !has_header
                    && index == length
                    && self.is_word(record.field(0))
                    && records.get(index + 1).is_some_and(|next| self.is_header(next));
                if !is_above_header {
                    break;
                }
            } else if self.is_header(record) {
                (length, has_header) = (index + 1, true);
            } else if has_header && self.vocabulary.content(record.field(0)) == Content::Value {
                // Below a header this is a damaged row, unless another header follows.
            } else if self.is_title(record)
                || (!has_header
                    && self.is_numbered_heading(record)
                    && is_first_read(record.field(0)))
            {
                length = index + 1;
            }
        }
        length
    }
}
