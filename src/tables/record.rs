//! One record of delimited text, split into fields as RFC 4180 has it.

use std::borrow::Cow;
use std::ops::Range;

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

use super::fields::{self, Content, Vocabulary};
use crate::error::{Error, Place};

/// As a delimiter, this stands for any run of white space.
pub const SPACES: char = ' ';

/// A line, or several if a quoted field holds line breaks.
#[derive(Clone, Default)]
pub struct Record {
    /// The number of its first line.
    pub line: usize,
    pub line_count: usize,
    pub text: String,
    /// Where each field lies, without the space and the quotes around it.
    pub spans: Vec<Range<usize>>,
    /// Where a quote opens and is not closed.
    pub open_quote: Option<usize>,
    /// Whether text follows the closing quote of a field.
    pub has_stray_quote: bool,
    /// In each field, the first `#` after a space and outside quotes: the field, and its place in the text.
    hashes: Vec<(usize, usize)>,
}

/// What a record is, as far as its first character tells.
#[derive(Clone, Copy, PartialEq)]
pub enum Opening {
    /// No field has anything in it.
    Blank,
    /// `#` or `%`: a comment, unless it is the label of a row.
    Comment,
    /// `>`: the start of a new stretch, unless it is the label of a row.
    Divider,
    Field,
}

impl Record {
    pub fn of(text: String) -> Self {
        Self { text, ..Self::default() }
    }

    /// A field, which is empty if the record is too short to have it.
    pub fn field(&self, column: usize) -> &str {
        &self.text[self.span(column)]
    }

    /// So many fields from `column` on, with spaces between them.
    pub fn joined(&self, column: usize, count: usize) -> Cow<'_, str> {
        match count {
            1 => self.field(column).into(),
            _ => (column..column + count)
                .map(|column| self.field(column))
                .collect::<Vec<_>>()
                .join(" ")
                .into(),
        }
    }

    pub fn span(&self, column: usize) -> Range<usize> {
        self.spans.get(column).cloned().unwrap_or(self.text.len()..self.text.len())
    }

    pub fn fields(&self) -> impl Iterator<Item = &str> + Clone {
        self.spans.iter().map(|span| &self.text[span.clone()])
    }

    /// The number of fields, without empty ones at the end.
    pub fn filled_width(&self) -> usize {
        self.spans.iter().rposition(|span| !span.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn count_values(&self, vocabulary: &Vocabulary) -> usize {
        self.fields().filter(|field| vocabulary.content(field) == Content::Value).count()
    }

    pub fn is_quoted(&self) -> bool {
        self.spans.first().is_some_and(|first| {
            self.text[..first.start].contains('"') || self.field(0).starts_with('"')
        })
    }

    /// Whether the first field is like `#2`, and not like the start of `# a remark`.
    pub fn has_one_word_label(&self) -> bool {
        self.field(0).len() > 1 && !self.field(0).contains(' ')
    }

    pub fn opening(&self) -> Opening {
        // The last of these is the end-of-file mark of DOS.
        let is_filler = |c: char| c.is_whitespace() || ",;\"\u{1a}".contains(c);
        let text = self.field(0).trim_start_matches('"');
        match text.as_bytes() {
            _ if self.text.chars().all(is_filler) || self.filled_width() == 0 => Opening::Blank,
            [b'#', ..] if !fields::is_cell_error(text) => Opening::Comment,
            [b'%'] | [b'%', b' ' | b'\t' | b'%', ..] => Opening::Comment,
            // A censored value such as >100 is a row, and an error.
            [b'>', b'0'..=b'9' | b'.', ..] => Opening::Field,
            [b'>', ..] => Opening::Divider,
            _ => Opening::Field,
        }
    }

    /// What a field has before the byte `at`.
    fn before(&self, column: usize, at: usize) -> &str {
        self.text[self.spans[column].start.min(at)..at].trim_end()
    }

    /// Whether a `#` starts a comment, or is part of a label or of a name such as `Sample #`. The
    /// `width` of the table decides that. Until it is known, a comment has no field with a value.
    fn starts_comment(
        &self,
        (column, at): (usize, usize),
        width: Option<usize>,
        vocabulary: &Vocabulary,
    ) -> bool {
        let before = self.before(column, at);
        let ends_name =
            at + 1 == self.spans[column].end && vocabulary.content(before) == Content::Text;
        let fields_left = column + usize::from(!before.is_empty());
        match width {
            // A comment ends with its line.
            _ if ends_name || self.text[at..].contains('\n') => false,
            Some(width) => fields_left >= width || self.spans.len() < width,
            None => {
                self.fields()
                    .skip(column + 1)
                    .all(|field| vocabulary.content(field) != Content::Value)
                    || (before.is_empty()
                        && self.field(column) == "#"
                        && self.text[at..].starts_with("# "))
            }
        }
    }

    /// Takes any comment off the end, in a table of this `width` if that is known.
    pub fn cut_comment(&mut self, width: Option<usize>, vocabulary: &Vocabulary) {
        let comment =
            self.hashes.iter().copied().find(|&hash| self.starts_comment(hash, width, vocabulary));
        let Some((column, at)) = comment else { return };
        let start = self.spans[column].start.min(at);
        self.spans[column] = unquoted(&self.text, start..start + self.before(column, at).len());
        self.spans.truncate(column + usize::from(!self.spans[column].is_empty()));
        self.open_quote = self.open_quote.filter(|&quote| quote < at);
        self.hashes.clear();
    }

    /// Makes one field of those that a delimiter in brackets has parted, as in `Altitude (ft, input)`,
    /// if that leaves so many.
    pub fn join_brackets(&mut self, width: usize) {
        let mut joined: Vec<Range<usize>> = Vec::new();
        let is_open =
            |text: &str| text.matches(['(', '[']).count() > text.matches([')', ']']).count();
        for span in &self.spans {
            match joined.last_mut().filter(|last| is_open(&self.text[(*last).clone()])) {
                Some(last) => last.end = span.end,
                None => joined.push(span.clone()),
            }
        }
        if joined.len() == width {
            self.spans = joined;
        }
    }

    /// An error that shows the bytes `span` of this record.
    pub fn fault(&self, file: &str, span: Range<usize>, message: impl AsRef<str>) -> Error {
        let place = Place::new(file, &self.text, self.line, span);
        Error::invalid(format!("row {}: {}", self.line, message.as_ref())).at(place)
    }

    /// An error that shows the whole record, which may not be a row.
    pub fn doubt(&self, file: &str, message: impl Into<String>) -> Error {
        Error::invalid(message).at(Place::new(file, &self.text, self.line, 0..self.text.len()))
    }

    /// The fields of a `line` such as `# t,level`, if it is a comment with `width` names.
    pub fn header_in_comment(
        line: &str,
        width: usize,
        delimiter: char,
        vocabulary: &Vocabulary,
    ) -> Option<Self> {
        let split = |text: &str, delimiter: char| {
            let mut record = Self::of(text.to_owned());
            Splitter::new(delimiter).split(&mut record);
            record
        };
        let names = line.trim_start_matches(['#', '%', ' ', '\t']);
        let is_comment = split(line, delimiter).opening() == Opening::Comment;
        let headers = [',', delimiter, SPACES].map(|delimiter| split(names, delimiter));
        headers.into_iter().find(|header| {
            is_comment && header.filled_width() == width && header.count_values(vocabulary) == 0
        })
    }
}

/// Any text as one field of CSV, on one line.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\"").replace(char::is_control, " "))
}

fn trimmed(text: &str, span: Range<usize>) -> Range<usize> {
    let rest = text[span.clone()].trim_start();
    let start = span.end - rest.len();
    start..start + rest.trim_end().len()
}

fn unquoted(text: &str, span: Range<usize>) -> Range<usize> {
    match text[span.clone()].as_bytes() {
        [b'"', .., b'"'] => trimmed(text, span.start + 1..span.end - 1),
        _ => span,
    }
}

/// Finds the fields of records. The `csv` crate's parser says where each ends; around that, space
/// before a quote is allowed, and so are delimiters that are not one byte.
pub struct Splitter {
    pub delimiter: char,
    parser: csv_core::Reader,
    /// The text, with each delimiter as [`Self::MARK`], byte for byte.
    marked: Vec<u8>,
}

impl Splitter {
    /// A byte that UTF-8 never has.
    const MARK: u8 = 0xff;

    pub fn new(delimiter: char) -> Self {
        // Records are already apart, and a text has no zero byte.
        let parser =
            ReaderBuilder::new().delimiter(Self::MARK).terminator(Terminator::Any(0)).build();
        Self { delimiter, parser, marked: Vec::new() }
    }

    fn is_delimiter(&self, c: char) -> bool {
        c == self.delimiter || (self.delimiter == SPACES && c.is_whitespace())
    }

    /// Where the field that starts at `at` ends, if a delimiter ends it.
    fn end_of_field(&mut self, mut at: usize) -> Option<usize> {
        let mut content = [0; 64];
        self.parser.reset();
        while at < self.marked.len() {
            let (result, read, _) = self.parser.read_field(&self.marked[at..], &mut content);
            at += read;
            if matches!(result, ReadFieldResult::Field { .. }) {
                return Some(at - 1);
            }
        }
        None
    }

    /// Sets the fields of a record from its text.
    pub fn split(&mut self, record: &mut Record) {
        let Record { text, spans, open_quote, has_stray_quote, hashes, .. } = record;
        self.marked.clear();
        self.marked.extend_from_slice(text.as_bytes());
        for (at, c) in text.char_indices() {
            if self.is_delimiter(c) {
                self.marked[at] = Self::MARK;
            }
        }
        spans.clear();
        hashes.clear();
        (*open_quote, *has_stray_quote) = (None, false);
        let (delimiter, mut next) = (self.delimiter, Some(0));
        let is_padding = |c: char| c.is_whitespace() && (c != delimiter || delimiter == SPACES);
        while let Some(at) = next {
            let start = text.len() - text[at..].trim_start_matches(is_padding).len();
            if delimiter == SPACES && start == text.len() {
                break;
            }
            let end = self.end_of_field(start);
            next = end.map(|end| text.ceil_char_boundary(end + 1));
            let span = trimmed(text, start..end.unwrap_or(text.len()));
            let field = &text[span.clone()];
            let mut outside_quotes = span.start;
            if field.starts_with('"') {
                *open_quote =
                    (end.is_none() && field.matches('"').count() % 2 == 1).then_some(start);
                *has_stray_quote |= open_quote.is_none() && !field.ends_with('"');
                outside_quotes =
                    open_quote.map_or(span.start + field.rfind('"').unwrap_or(0), |_| span.end);
            }
            let starts_comment = |&at: &usize| {
                text[..at].ends_with(char::is_whitespace)
                    && !text[..at].trim().is_empty()
                    && !fields::is_cell_error(&text[at..])
            };
            let mut places = text[outside_quotes..span.end]
                .match_indices('#')
                .map(|found| outside_quotes + found.0);
            hashes.extend(places.find(starts_comment).map(|at| (spans.len(), at)));
            spans.push(unquoted(text, span));
        }
    }
}
