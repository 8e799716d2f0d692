//! Works out how a table is laid out, from its first lines.

use super::preamble::RowPattern;
use super::{Survey, delimiter};
use crate::error::{Error, Notice, Result};
use crate::limits;
use crate::tables::lines::Lines;
use crate::tables::record::{Record, SPACES, Splitter};
use crate::tables::{Purpose, fields, foreign};

pub struct Layout {
    pub delimiter: char,
    /// The number of columns.
    pub width: usize,
    /// A name for each column, or none.
    pub names: Vec<String>,
    /// The other rows of the header, such as that of the units.
    pub other_names: Vec<Vec<String>>,
    /// Whether each column has values, and not labels.
    pub holds_values: Vec<bool>,
    /// The titles and the header.
    pub preamble: Vec<Record>,
    /// The first rows, of which there is one at least.
    pub rows: Vec<Record>,
}

impl Layout {
    /// Finds the layout, and leaves `lines` after the preamble.
    pub fn detect(lines: &mut Lines, survey: &Survey, notices: &mut Vec<Notice>) -> Result<Self> {
        let count = lines.survey(survey.purpose.is_live(), survey.vocabulary)?;
        foreign::check_is_table(lines.ahead.iter().map(|line| &*line.text), survey.file)?;
        let delimiter = delimiter::detect(lines, count, survey.options, survey.vocabulary)?;
        let mut records = lines.records(count, &mut Splitter::new(delimiter))?;
        let mut layout = Self::divide(&records, delimiter, survey)?;
        if let Some(other) = layout.other_delimiter(survey)? {
            records = lines.records(count, &mut Splitter::new(other))?;
            layout = Self::divide(&records, other, survey)?;
        }
        layout.check_has_x(survey)?;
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
            if delimiter != SPACES && record.count_values(vocabulary) == 0 {
                record.join_brackets(width);
            }
        }
        let pattern =
            RowPattern::new(&content[declared.unwrap_or(0)..], width, delimiter, vocabulary);
        let is_first_read = |heading: &str| {
            let is_first = |asked: &String| asked == "1" || asked.eq_ignore_ascii_case(heading);
            options.columns.is_empty() || options.columns.iter().any(is_first)
        };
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
        Ok(Self { delimiter, width, names, other_names, holds_values, preamble: content, rows })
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
            Purpose::Points | Purpose::Values if is_one_column && self.delimiter == ',' => {
                Ok(Some(SPACES))
            }
            Purpose::ControlPoints | Purpose::Queries if is_one_column => Err(row
                .doubt(survey.file, "this may be one number with a decimal comma, or two numbers")
                .with_help("say which, with <<decimal comma>> or <<delimiter ,>>")),
            purpose if purpose.is_data() && self.delimiter != ',' => Ok(Some(',')),
            _ => Ok(None),
        }
    }

    /// Fails if the first column has a name and nothing under it, as where a logger leaves x out.
    fn check_has_x(&self, survey: &Survey) -> Result<()> {
        let is_read = survey.options.columns.is_empty() && survey.purpose.columns_of_x() > 0;
        // A setting above the header, such as `Channels 2`, may have passed for a row.
        let records: Vec<&Record> = self.preamble.iter().chain(&self.rows).collect();
        let last = records.iter().rposition(|record| !record.field(0).is_empty());
        let is_header =
            |it: &Record| it.filled_width() > 1 && it.count_values(survey.vocabulary) == 0;
        match last.map(|last| &records[last..]) {
            Some([header, row, ..]) if is_read && is_header(header) => {
                let message = format!("x is empty: column `{}` has no value", header.field(0));
                Err(row
                    .fault(survey.file, 0..0, message)
                    .with_help("save the file with an x in each row"))
            }
            _ => Ok(()),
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
            if count > self.width
                && self.delimiter != SPACES
                && self.rows.iter().any(|row| row.spans.len() >= count)
            {
                self.width = count;
            } else if count != self.width && !is_title && header.spans.len() != self.width {
                let message =
                    format!("this header has {count} columns, but the rows have {}", self.width);
                return Err(header
                    .doubt(survey.file, message)
                    .with_help("mend it, or set <<delimiter>>"));
            }
        }
        // With one column, no other field can show that a line such as `about 3` is a row.
        if let Some(header) = self.preamble.last()
            && self.width == 1
            && survey.options.input_header.is_none()
            && fields::hides_number(&header.text)
        {
            let error = header.doubt(survey.file, "this may be a header, or a damaged number");
            return Err(error.with_help("mend it, if it is a row"));
        }
        self.holds_values.resize(self.width, false);
        Ok(())
    }

    /// R quotes the names of rows, and gives their column no heading at all.
    pub(super) fn has_unnamed_labels(&self, header: &Record) -> bool {
        header.filled_width() + 1 == self.width
            && header.is_quoted()
            && self.rows.iter().all(Record::is_quoted)
    }

    /// What to call a column in a message.
    pub fn column_name(&self, column: usize) -> String {
        match self.names.get(column) {
            Some(name) if !name.is_empty() => format!("column `{name}`"),
            _ => format!("column {}", column + 1),
        }
    }
}
