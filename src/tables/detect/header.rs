//! The names of the columns, from the header or from a comment above the rows.

use super::{Layout, Survey};
use crate::error::Notice;
use crate::tables::fields::{Content, Vocabulary};
use crate::tables::record::{Record, SPACES};

/// Units that instruments write in a row below the names, in lower case.
const UNITS: [&str; 16] = [
    "s", "ms", "us", "sec", "second", "min", "m", "mm", "km", "kg", "v", "mv", "volt", "hz", "%",
    "°c",
];

impl Layout {
    /// The names of the columns, if `header` has one for each.
    fn names_in(&self, header: &Record, vocabulary: &Vocabulary) -> Option<Vec<String>> {
        let name = |field: &str| field.replace("\"\"", "\"").replace('\n', " ");
        let mut names: Vec<String> =
            header.fields().take(header.filled_width().max(self.width)).map(name).collect();
        match names.len() {
            count if count == self.width && (count == 1 || header.filled_width() > 1) => {}
            2.. if self.width == 1 => names = vec![names.join(" ")],
            _ if self.has_unnamed_labels(header) => names.insert(0, String::new()),
            // One name stands over a date and its time.
            count if count + 1 == self.width && self.has_time_after(0, vocabulary) => {
                names.insert(1, String::new())
            }
            _ => return None,
        }
        Some(names)
    }

    /// The names in the comment just above the first row, such as `# t,level`.
    fn commented_names(&self, records: &[Record], vocabulary: &Vocabulary) -> Option<Vec<String>> {
        let after_preamble = self.preamble.last().map_or(0, |last| last.line);
        let mut above = records
            .iter()
            .rev()
            .filter(|record| record.line > after_preamble && record.line < self.rows[0].line);
        let comment = above.find(|record| record.text.contains(char::is_alphabetic))?;
        self.names_in(
            &Record::header_in_comment(&comment.text, self.width, self.delimiter, vocabulary)?,
            vocabulary,
        )
    }

    /// Sets the names, and tells of any line that was passed over and might have been a row.
    pub(super) fn find_names(
        &mut self,
        records: &[Record],
        survey: &Survey,
        notices: &mut Vec<Notice>,
    ) {
        let vocabulary = survey.vocabulary;
        let is_heading = |record: &&Record| record.text.contains(char::is_alphanumeric);
        // `NACA 0012` is the name of the whole, and not of two columns.
        let is_name_of_all = |record: &Record| {
            self.delimiter == SPACES
                && self.width == 2
                && survey.options.input_header.is_none()
                && record.count_values(vocabulary) > 0
        };
        let headings = self.preamble.iter().rev().filter(is_heading).take(3);
        let headers = headings.map_while(|record| {
            Some((
                record.line,
                self.names_in(record, vocabulary).filter(|_| !is_name_of_all(record))?,
            ))
        });
        let mut headers: Vec<(usize, Vec<String>)> = headers.collect();
        // Under the names and the units, a third row may remark on the values, and so not on x.
        let has_remarks =
            headers.len() == 3 && headers[0].1[0].is_empty() && !headers[2].1[0].is_empty();
        headers.truncate(if has_remarks { 3 } else { 2 });
        if has_remarks {
            headers.reverse();
            let [first, last] = [headers[0].0, headers[2].0];
            notices.push(Notice::note(format!(
                "lines {first} to {last} were all taken for the header"
            )));
        } else if let [(lower, units), (upper, _)] = &headers[..] {
            notices.push(Notice::note(format!(
                "lines {upper} and {lower} were both taken for the header"
            )));
            let is_unit = |name: &String| {
                name.is_empty()
                    || name.starts_with(['(', '['])
                    || UNITS.contains(&&*name.to_lowercase())
            };
            // In a labelled table the lower one may also be a row with words for its values.
            if 2 * units.iter().filter(|name| is_unit(name)).count() > units.len()
                || !self.holds_values[0]
            {
                headers.reverse();
            }
        }
        let has_value = |record: &Record| {
            record.fields().any(|field| vocabulary.content(field) == Content::Value)
        };
        if let Some(last) = self.preamble.last()
            && survey.options.input_header.is_none()
            && self
                .preamble
                .iter()
                .rev()
                .skip(if headers.len() > 1 { headers.len() } else { 0 })
                .any(has_value)
        {
            let what = if headers.is_empty() { "a title" } else { "a title or a header" };
            notices.push(Notice::note(format!(
                "the rows start after line {}; what is above has numbers, but was taken for {what}",
                last.line
            )));
        }
        let mut names = headers.into_iter().map(|header| header.1);
        self.names =
            names.next().or_else(|| self.commented_names(records, vocabulary)).unwrap_or_default();
        self.other_names = names.collect();
    }
}
