//! The lines of a table, with a view ahead, and the records that they make.

use std::collections::VecDeque;

use super::Input;
use super::fields::{Content, Vocabulary};
use super::record::{Record, Splitter};
use crate::error::Result;
use crate::limits;

#[derive(Clone)]
pub struct Line {
    pub number: usize,
    pub text: String,
}

pub struct Lines {
    pub input: Input,
    /// Those that have been looked at, and not yet taken.
    pub ahead: VecDeque<Line>,
    /// Whether the table ends with those ahead, whatever else the input has.
    pub is_cut_off: bool,
}

impl Lines {
    pub fn new(input: Input) -> Self {
        Self { input, ahead: VecDeque::new(), is_cut_off: false }
    }

    /// Just these lines of the file with this `name`.
    pub fn of(name: &str, ahead: VecDeque<Line>) -> Self {
        Self { input: Input::new(name.into(), Box::new(std::io::empty())), ahead, is_cut_off: true }
    }

    /// The line so many ahead. Without `wait`, only if it has arrived.
    fn peek(&mut self, index: usize, wait: bool) -> Result<Option<&Line>> {
        while self.ahead.len() <= index && !self.is_cut_off && (wait || self.input.has_line()) {
            let Some(text) = self.input.next_line()? else { break };
            self.ahead.push_back(Line { number: self.input.line, text });
        }
        Ok(self.ahead.get(index))
    }

    pub fn pass(&mut self, count: usize) {
        self.ahead.drain(..count);
    }

    /// Sets `record` to the one line so many ahead, and gives whether there is one.
    pub fn line_at(
        &mut self,
        index: usize,
        wait: bool,
        splitter: &mut Splitter,
        record: &mut Record,
    ) -> Result<bool> {
        let Some(line) = self.peek(index, wait)? else { return Ok(false) };
        record.text.clone_from(&line.text);
        (record.line, record.line_count) = (line.number, 1);
        splitter.split(record);
        Ok(true)
    }

    /// Extends the record that starts `index` lines ahead until its quotes are closed. If they are
    /// never closed properly it stays one line, so that a stray quote cannot swallow rows.
    pub fn complete(
        &mut self,
        index: usize,
        splitter: &mut Splitter,
        record: &mut Record,
    ) -> Result<()> {
        if record.open_quote.is_none() {
            return Ok(());
        }
        let mut longer = record.clone();
        while longer.open_quote.is_some()
            && longer.line_count < limits::RECORD_LINES
            && longer.text.len() <= limits::LINE_BYTES
        {
            let Some(line) = self.peek(index + longer.line_count, true)? else { break };
            longer.text.extend(["\n", &line.text]);
            longer.line_count += 1;
            if line.text.contains('"') {
                splitter.split(&mut longer);
            }
        }
        if longer.open_quote.is_none() && !longer.has_stray_quote {
            *record = longer;
        }
        Ok(())
    }

    /// The record that starts so many lines ahead.
    pub fn record_at(&mut self, index: usize, splitter: &mut Splitter) -> Result<Option<Record>> {
        let mut record = Record::default();
        if !self.line_at(index, true, splitter, &mut record)? {
            return Ok(None);
        }
        self.complete(index, splitter, &mut record)?;
        Ok(Some(record))
    }

    /// The records that start in the next `count` lines.
    pub fn records(&mut self, count: usize, splitter: &mut Splitter) -> Result<Vec<Record>> {
        let (mut records, mut index) = (Vec::new(), 0);
        while index < count
            && let Some(record) = self.record_at(index, splitter)?
        {
            index += record.line_count;
            records.push(record);
        }
        Ok(records)
    }

    /// Looks far enough ahead to tell how the table is written, and gives how many lines that is.
    /// A table that `is_live` is only waited for until its first row.
    pub fn survey(&mut self, is_live: bool, vocabulary: &Vocabulary) -> Result<usize> {
        /// Enough rows for the usual one to outvote the damaged ones.
        const ROWS: usize = 100;
        /// The survey stops here, as it splits each line once for every delimiter.
        const BYTES: usize = 4 << 20;
        let (mut count, mut rows, mut bytes, mut has_row) = (0, 0, 0, false);
        while rows < ROWS
            && count < limits::PREAMBLE_LINES
            && (bytes < BYTES || !has_row && bytes < 16 * BYTES)
            && let Some(line) = self.peek(count, !(has_row && is_live))?
        {
            // The delimiter is not known yet, so a row is a line whose words are mostly values.
            let words = line
                .text
                .split(|c: char| ",;|\"".contains(c) || c.is_whitespace())
                .filter(|word| !word.is_empty());
            let are_values: Vec<bool> =
                words.map(|word| vocabulary.content(word) == Content::Value).collect();
            let values = are_values.iter().filter(|&&is_value| is_value).count();
            let starts_with_value = are_values.first() == Some(&true);
            has_row |= starts_with_value;
            rows += usize::from(
                2 * values + usize::from(starts_with_value) > are_values.len()
                    && !line.text.starts_with('#'),
            );
            (count, bytes) = (count + 1, bytes + line.text.len());
        }
        Ok(count)
    }
}
