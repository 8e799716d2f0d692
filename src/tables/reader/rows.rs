//! Tells rows from blank lines and comments, and reads them one at a time.

use super::Reader;
use crate::error::{Notice, Result};
use crate::tables::fields::Content;
use crate::tables::record::{Opening, SPACES};

impl Reader {
    /// Appends the next row to `values`, and gives its line. Gives `None` at the end; and, without
    /// `wait`, also when no more has arrived yet.
    pub fn read_row(&mut self, values: &mut Vec<f64>, wait: bool) -> Result<Option<usize>> {
        let line = match self.read_bare_row(values) {
            Some(line) => Some(line),
            None => self.read_any_row(values, wait).map_err(|error| match self.sample.clone() {
                Some(sample) => sample.advise(error, Some(&self.record)),
                None => error,
            })?,
        };
        self.row_count += usize::from(line.is_some());
        Ok(line)
    }

    /// The same, if the next line has arrived and holds only numbers.
    #[inline]
    fn read_bare_row(&mut self, values: &mut Vec<f64>) -> Option<usize> {
        let has_text = !self.plan.stamps.is_empty() || self.plan.label.is_some();
        if !self.lines.ahead.is_empty() || self.lines.is_cut_off || has_text {
            return None;
        }
        let input = &mut self.lines.input;
        let length = self.numbers.read_bare_row(
            input.unread(),
            self.plan.layout.delimiter,
            &mut self.bare_row,
        )?;
        let row = self.plan.columns.iter().map(|&column| self.bare_row[column]);
        if row.clone().any(|value| self.vocabulary.is_missing_number(value)) {
            return None;
        }
        values.extend(row);
        input.pass_line(length);
        Some(input.line)
    }

    fn read_any_row(&mut self, values: &mut Vec<f64>, wait: bool) -> Result<Option<usize>> {
        while self.lines.line_at(0, wait, &mut self.splitter, &mut self.record)? {
            let mut is_whole = false;
            if self.settle_record()? {
                self.check_shape()?;
                is_whole = self.read_values(values)?;
            }
            self.lines.pass(self.record.line_count);
            if is_whole {
                return Ok(Some(self.record.line));
            }
        }
        Ok(None)
    }

    /// Extends the record over any quoted line breaks, and gives whether it is a row.
    fn settle_record(&mut self) -> Result<bool> {
        let may_be_label = self.record.is_quoted() || !self.plan.columns.contains(&0);
        if self.record.opening() == Opening::Field || may_be_label {
            self.lines.complete(0, &mut self.splitter, &mut self.record)?;
        }
        // A record that has grown too wide had its quote in a comment, or is at fault either way.
        if self.record.line_count > 1 && self.record.filled_width() > self.plan.layout.width {
            self.lines.line_at(0, true, &mut self.splitter, &mut self.record)?;
        }
        self.record.cut_comment(Some(self.plan.layout.width), &self.vocabulary);
        let opening = self.record.opening();
        let is_row = match opening {
            Opening::Field => !self.repeats_preamble(),
            Opening::Blank => false,
            Opening::Divider if self.is_censored_row() => true,
            Opening::Comment | Opening::Divider => self.is_labelled_row(),
        };
        if !is_row
            && matches!(opening, Opening::Comment | Opening::Divider)
            && !self.record.is_quoted()
        {
            self.record.line_count = 1;
        }
        if !is_row
            && matches!(opening, Opening::Blank | Opening::Divider)
            && self.stretch_starts.last() != Some(&self.row_count)
            && self.purpose.is_data()
        {
            self.stretch_starts.push(self.row_count);
        }
        Ok(is_row)
    }

    /// Tells of a choice, the first time that it is made.
    fn tell(&mut self, choice: &'static str) {
        if !self.told.contains(&choice) {
            self.told.push(choice);
            self.notices.push(Notice::note(format!("line {} {choice}", self.record.line)));
        }
    }

    /// Whether the record is the header or a title again, as in files that were joined end to end.
    fn repeats_preamble(&mut self) -> bool {
        let is_repeat = self.plan.layout.preamble.iter().any(|earlier| {
            earlier.text == self.record.text
                && earlier.count_values(&self.vocabulary) < earlier.filled_width()
        });
        if is_repeat {
            self.tell("repeats the header or a title, and such lines were passed over");
        }
        is_repeat
    }

    /// Whether a record that starts with `>` is a row with a bound for a value, such as `> 2,5`.
    fn is_censored_row(&self) -> bool {
        let record = &self.record;
        let is_bound = self.vocabulary.content(record.field(0).trim_start_matches(['>', ' ']))
            == Content::Value;
        let is_parted =
            self.plan.layout.delimiter != SPACES && record.filled_width() == self.plan.layout.width;
        match self.plan.layout.width {
            1 => record.count_values(&self.vocabulary) > 0 || is_bound,
            _ => is_parted && (is_bound || record.count_values(&self.vocabulary) > 0),
        }
    }

    /// Whether a record that starts like a comment is a row, with a label such as `#2`.
    fn is_labelled_row(&mut self) -> bool {
        let (record, layout) = (&self.record, &self.plan.layout);
        let contents = self
            .plan
            .columns
            .iter()
            .filter(|&&column| column > 0)
            .map(|&column| self.vocabulary.content(record.field(column)));
        let has_value = contents.clone().any(|content| content == Content::Value);
        let is_one_word = record.has_one_word_label();
        // Under a header, a first column of numbers may number the samples: `#2`, but not `# 2`.
        let is_commented_out = record
            .field(0)
            .strip_prefix("# ")
            .is_some_and(|rest| self.vocabulary.content(rest.trim()) == Content::Value);
        let may_hold_labels = !layout.holds_values[0]
            || (!is_commented_out && !layout.preamble.is_empty() && !layout.names.is_empty());
        let is_label_column = may_hold_labels && !self.plan.columns.contains(&0);
        let fits = (record.filled_width()..=record.spans.len()).contains(&layout.width);
        if !(fits && (has_value || (is_one_word && is_label_column && layout.delimiter != SPACES)))
        {
            return false;
        }
        let is_row = record.is_quoted() || is_label_column;
        match (record.is_quoted(), is_row) {
            (true, _) => {}
            (_, true) => self.tell("starts like a comment, but has a label and values, so such lines were read as rows"),
            _ if record.opening() == Opening::Comment && (is_one_word || layout.delimiter != SPACES) => self.tell("is like a row, but starts like a comment, so such lines were taken for comments"),
            _ => {}
        }
        is_row
    }

    /// A row may not be wider than the table. Nor narrower, if spaces cannot show which field is missing.
    fn check_shape(&self) -> Result<()> {
        let (record, width) = (&self.record, self.plan.layout.width);
        if let Some(at) = record.open_quote {
            let error = record.fault(self.name(), at..at + 1, "this quote is not closed");
            return Err(error.with_help(
                "close it where its field ends; a quote inside a quoted field is written twice",
            ));
        }
        let count = record.filled_width();
        let is_unplaced = count < width
            && self.plan.layout.delimiter == SPACES
            && self.plan.columns.iter().all(|&column| column < count);
        if count <= width && !is_unplaced {
            return Ok(());
        }
        let message = format!("it has {count} fields, but the table has {width} columns");
        let error = record.fault(self.name(), 0..record.text.len(), message);
        Err(self.with_first_stretch(
            error.with_help("mend the row, or set <<delimiter>> and <<decimal>>"),
        ))
    }
}
