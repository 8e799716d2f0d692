//! Works out how a table is laid out, from its first lines.

use super::delimiter;
use super::fields::{self, Content, Vocabulary};
use super::lines::Lines;
use super::preamble::RowPattern;
use super::record::{Record, SPACES, Splitter};
use super::{Purpose, ReadOptions};
use crate::error::{Error, Notice, Result};
use crate::limits;
use crate::time::{Moment, spelling};

/// Units that instruments write in a row below the names, in lower case.
const UNITS: [&str; 16] = [
    "s", "ms", "us", "sec", "second", "min", "m", "mm", "km", "kg", "v", "mv", "volt", "hz", "%",
    "°c",
];

pub struct Layout {
    pub delimiter: char,
    /// The number of columns.
    pub width: usize,
    /// A name for each column, or none.
    pub names: Vec<String>,
    /// The other row of a header of two rows, or nothing.
    pub other_names: Vec<String>,
    /// Whether each column has values, and not labels.
    pub holds_values: Vec<bool>,
    /// The titles and the header.
    pub preamble: Vec<Record>,
    /// The first rows, of which there is one at least.
    pub rows: Vec<Record>,
    /// The lines to skip to get past everything near the start that is not a row or the header.
    pub sure_skip: Option<usize>,
}

/// What [`Layout::detect`] works from.
pub struct Survey<'a> {
    pub file: &'a str,
    pub options: &'a ReadOptions,
    pub purpose: Purpose,
    pub vocabulary: &'a Vocabulary,
}

/// Fails if the first lines are those of a spec, or of JSON.
fn check_is_table(lines: &Lines, file: &str) -> Result<()> {
    let has =
        |start: &str| lines.ahead.iter().any(|line| line.text.trim_start().starts_with(start));
    if ["breakpoints = [", "knots = [", "\"breakpoints\":", "\"knots\":"].into_iter().any(has) {
        return Err(Error::invalid(format!("{file} is a spec, and not a table"))
            .with_help("`chebspline eval` makes a table from a spec"));
    }
    if has("{\"columns\":") {
        return Err(Error::invalid(format!("{file} is JSON, which is not read as a table"))
            .with_help("write it as CSV"));
    }
    Ok(())
}

impl Layout {
    /// Finds the layout, and leaves `lines` after the preamble.
    pub fn detect(lines: &mut Lines, survey: &Survey, notices: &mut Vec<Notice>) -> Result<Self> {
        let count = lines.survey(survey.purpose.is_live(), survey.vocabulary)?;
        check_is_table(lines, survey.file)?;
        let delimiter = delimiter::detect(lines, count, survey.options, survey.vocabulary)?;
        let mut records = lines.records(count, &mut Splitter::new(delimiter))?;
        let mut layout = Self::divide(&records, delimiter, survey)?;
        if let Some(other) = layout.other_delimiter(survey)? {
            records = lines.records(count, &mut Splitter::new(other))?;
            layout = Self::divide(&records, other, survey)?;
        }
        layout.settle_width(survey)?;
        layout.find_names(&records, survey, notices);
        let end = layout.preamble.last().map_or(0, |last| last.line + last.line_count);
        lines.pass(lines.ahead.iter().take_while(|line| line.number < end).count());
        Ok(layout)
    }

    /// Divides the first records into the preamble and the rows.
    fn divide(records: &[Record], delimiter: char, survey: &Survey) -> Result<Self> {
        let Survey { file, options, vocabulary, .. } = *survey;
        let mut content = delimiter::with_content(records, vocabulary);
        let declared = options.input_header.map(|header| usize::from(header).min(content.len()));
        let width = delimiter::usual_width(&content[declared.unwrap_or(0)..], vocabulary);
        // With the width known, a `#` in a name or a label can be told from a comment.
        for record in &mut content {
            *record = records[records.partition_point(|other| other.line < record.line)].clone();
            record.cut_comment(Some(width), vocabulary);
        }
        let pattern =
            RowPattern::new(&content[declared.unwrap_or(0)..], width, delimiter, vocabulary);
        let is_first_read = |heading: &str| {
            let is_first = |asked: &String| asked == "1" || asked.eq_ignore_ascii_case(heading);
            options.columns.is_empty() || options.columns.iter().any(is_first)
        };
        let sure_skip = pattern.sure_start(&content).map(|record| record.line - 1);
        let rows = content.split_off(
            declared.unwrap_or_else(|| pattern.preamble_length(&content, is_first_read)),
        );
        if rows.is_empty() {
            let place =
                if records.len() >= limits::PREAMBLE_LINES { " near its start" } else { "" };
            return Err(Error::invalid(format!("{file} has no rows of numbers{place}")).with_help(
                "give one row on each line; <<skip-lines>> passes over a long preamble, and <<date-format>> reads unusual dates",
            ));
        }
        let (names, other_names, holds_values) = (Vec::new(), Vec::new(), pattern.holds_values);
        Ok(Self {
            delimiter,
            width,
            names,
            other_names,
            holds_values,
            preamble: content,
            rows,
            sure_skip,
        })
    }

    /// If each row may be a single number with a decimal comma, a better delimiter for the purpose.
    fn other_delimiter(&self, survey: &Survey) -> Result<Option<char>> {
        let is_one_number = |row: &Record| {
            fields::number(row.text.split(" #").next().unwrap_or("").trim()).is_some()
        };
        let is_open = survey.options.delimiter.is_none() && survey.options.decimal.is_none();
        let with_comma = self.rows.iter().find(|row| row.text.contains(','));
        let Some(row) = with_comma.filter(|_| is_open && self.rows.iter().all(is_one_number))
        else {
            return Ok(None);
        };
        let is_one_name =
            |header: &Record| header.filled_width() == 1 && !header.field(0).contains(' ');
        let is_one_column = self.delimiter != ',' || self.preamble.last().is_some_and(is_one_name);
        match survey.purpose {
            Purpose::Points if is_one_column && self.delimiter == ',' => Ok(Some(SPACES)),
            Purpose::ControlPoints | Purpose::Queries if is_one_column => Err(row
                .doubt(survey.file, "this may be one number with a decimal comma, or two numbers")
                .with_help("say which, with <<decimal comma>> or <<delimiter ,>>")),
            purpose if purpose.is_data() && self.delimiter != ',' => Ok(Some(',')),
            _ => Ok(None),
        }
    }

    /// Leaves out columns at the end that are always empty, and checks the width against a header.
    fn settle_width(&mut self, survey: &Survey) -> Result<()> {
        /// With this many words in a field, a line is a sentence and its commas part no columns.
        const SENTENCE: usize = 4;
        let filled =
            self.rows.iter().map(Record::filled_width).filter(|&filled| filled <= self.width);
        self.width = filled.max().unwrap_or(self.width);
        if let Some(header) = self.preamble.last() {
            let count = header.filled_width();
            let is_title = count == 1
                || self.delimiter == SPACES
                || header.fields().any(|field| field.split(' ').count() >= SENTENCE)
                || self.has_unnamed_labels(header);
            let skip = header.line + header.line_count - 1;
            if count > self.width
                && self.delimiter != SPACES
                && self.rows.iter().any(|row| row.spans.len() >= count)
            {
                self.width = count;
            } else if count != self.width && !is_title && header.spans.len() != self.width {
                let message =
                    format!("this header has {count} columns, but the rows have {}", self.width);
                return Err(header.doubt(survey.file, message).with_help(format!(
                    "to read the rows without it, use <<skip-lines {skip}>>; or set <<delimiter>>"
                )));
            }
        }
        // With one column, no other field can show that a line such as `about 3` is a row.
        if let Some(header) = self.preamble.last()
            && self.width == 1
            && survey.options.input_header.is_none()
            && fields::hides_number(&header.text)
        {
            let skip = header.line + header.line_count - 1;
            return Err(header.doubt(survey.file, "this may be a header, or a damaged number").with_help(format!(
                "mend it; or say <<input-header yes>> for a header, or <<skip-lines {skip}>> for a title"
            )));
        }
        self.holds_values.resize(self.width, false);
        Ok(())
    }

    /// R quotes the names of rows, and gives their column no heading at all.
    fn has_unnamed_labels(&self, header: &Record) -> bool {
        header.filled_width() + 1 == self.width
            && header.is_quoted()
            && self.rows.iter().all(Record::is_quoted)
    }

    /// Whether a column holds dates, and the next the times on those days.
    pub fn has_time_after(&self, column: usize, vocabulary: &Vocabulary) -> bool {
        let is_day = |field: &str| vocabulary.is_date(field) && !field.contains(':');
        let days = self.rows.iter().filter(|row| is_day(row.field(column)));
        let times = days.filter_map(|row| Moment::parse(row.field(column + 1)));
        // A duration such as 35:10 is written like a time.
        times.map(|time| time.is_within_a_day()).reduce(|all, is_time| all && is_time) == Some(true)
    }

    /// How many columns, from this one on, a date format such as `%Y %m` is spread over.
    pub fn columns_of_format(&self, column: usize, vocabulary: &Vocabulary) -> usize {
        let Some(format) = &vocabulary.date_format else { return 1 };
        let count = format.split_whitespace().count();
        let is_spread =
            |row: &Record| spelling::read_as(format, &row.joined(column, count)).is_ok();
        if column + count <= self.width && self.rows.iter().any(is_spread) { count } else { 1 }
    }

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
    fn find_names(&mut self, records: &[Record], survey: &Survey, notices: &mut Vec<Notice>) {
        let vocabulary = survey.vocabulary;
        let is_heading = |record: &&Record| record.text.contains(char::is_alphanumeric);
        // `NACA 0012` is the name of the whole, and not of two columns.
        let is_name_of_all = |record: &Record| {
            self.delimiter == SPACES
                && self.width == 2
                && survey.options.input_header.is_none()
                && record.count_values(vocabulary) > 0
        };
        let headings = self.preamble.iter().rev().filter(is_heading).take(2);
        let headers = headings.map_while(|record| {
            Some((
                record.line,
                self.names_in(record, vocabulary).filter(|_| !is_name_of_all(record))?,
            ))
        });
        let mut headers: Vec<(usize, Vec<String>)> = headers.collect();
        if let [(lower, units), (upper, _)] = &headers[..] {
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
                .skip(if headers.len() == 2 { 2 } else { 0 })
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
        self.other_names = names.next().unwrap_or_default();
    }

    /// What to call a column in a message.
    pub fn column_name(&self, column: usize) -> String {
        match self.names.get(column) {
            Some(name) if !name.is_empty() => format!("column `{name}`"),
            _ => format!("column {}", column + 1),
        }
    }
}
