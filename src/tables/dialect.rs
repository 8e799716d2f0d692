//! Works out how a table is written, from its first lines.

use super::fields::{self, SPACES, is_word, number};
use crate::error::{Error, Place, Result};

/// The mark between the whole and the fractional part of a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Decimal {
    Point,
    Comma,
}

/// What the user has said about a file. The rest is found from its content.
#[derive(Clone, Debug, Default)]
pub struct Hints {
    pub delimiter: Option<char>,
    pub decimal: Option<Decimal>,
    pub header: Option<bool>,
    pub skip_lines: usize,
    /// Names, or numbers from 1.
    pub columns: Vec<String>,
}

/// What a table is for, which settles whether `1,5` is one number or two.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// One column of points.
    Points,
    /// Any number of coordinates.
    ControlPoints,
    /// Two columns or more.
    Data,
    /// Data in which every column is a coordinate.
    Outline,
    /// Data whose first two columns are x.
    Means,
    /// Coordinates that are answered as they arrive.
    Queries,
}

/// A line that is neither empty nor a comment.
pub struct Line {
    pub number: usize,
    pub text: String,
}

pub struct Dialect {
    pub delimiter: char,
    /// The number of columns.
    pub width: usize,
    /// Empty, if there is no header.
    pub names: Vec<String>,
    /// The row above them, in case they are only its units.
    pub names_above: Vec<String>,
    /// Whether the first column only numbers or labels the rows, as data frames are saved.
    pub has_row_names: bool,
    /// Whether a comma in a number is surely a decimal mark.
    pub trusts_commas: bool,
    /// The lines of title and header before the data.
    pub preamble: usize,
}

fn split(text: &str, delimiter: char) -> Vec<&str> {
    let mut spans = Vec::new();
    fields::split(text, delimiter, &mut spans);
    let mut fields: Vec<&str> = spans.into_iter().map(|span| text[span].trim()).collect();
    while fields.pop_if(|field| field.is_empty()).is_some() {}
    fields
}

/// The delimiter under which most of the fields are numbers. Of equals, the earlier one wins.
fn best_delimiter(lines: &[Line], hints: &Hints) -> char {
    let score = |delimiter: char| {
        let share = |line: &Line| {
            let fields = split(&line.text, delimiter);
            let divides = delimiter == SPACES
                || fields.len() > 1
                || line.text.trim_end_matches(' ').ends_with(delimiter);
            let numbers = fields
                .iter()
                .filter(|field| number(field).is_some() || fields::is_missing(field))
                .count();
            if divides { numbers as f64 / fields.len().max(1) as f64 } else { 0.0 }
        };
        lines.iter().map(share).sum::<f64>()
    };
    // A tab or semicolon in every row of numbers is the delimiter, whatever else the rows hold.
    let rows = || lines.iter().skip_while(|line| !has_number(&line.text));
    let throughout = |&delimiter: &char| {
        score(delimiter) > 0.0 && rows().all(|line| line.text.contains(delimiter))
    };
    let candidates = ['\t', ';', ',', SPACES]
        .into_iter()
        .filter(|&c| c != ',' || hints.decimal != Some(Decimal::Comma));
    let best = || candidates.rev().max_by(|&a, &b| score(a).total_cmp(&score(b))).unwrap_or(SPACES);
    [';'].into_iter().find(throughout).unwrap_or_else(best)
}

/// Whether a line starts with a number, under any delimiter.
pub fn has_number(line: &str) -> bool {
    let mut fields = line
        .split(|c: char| ",;\"".contains(c) || c.is_whitespace())
        .filter(|field| !field.is_empty());
    fields.next().and_then(number).is_some()
}

/// The most common number of fields among the lines that hold a number; of equals, the larger.
fn usual_width(rows: &[Vec<&str>]) -> usize {
    let widths =
        || rows.iter().filter(|row| row.iter().any(|field| number(field).is_some())).map(Vec::len);
    let usual =
        widths().max_by_key(|&width| (widths().filter(|&other| other == width).count(), width));
    usual.or(rows.last().map(Vec::len)).unwrap_or(1)
}

/// How many lines come before the data. A line that might be a damaged row counts as a row, so
/// that it gives an error rather than being dropped.
///
/// ```text
/// Run,7      a title that looks like a labelled row; one such line may stand above the header
/// name,x     the header: the last line of full width with words and no number
/// a,0.5      a labelled row
/// ```
fn preamble_length(rows: &[Vec<&str>], width: usize) -> usize {
    let numbers = |row: &[&str]| row.iter().filter(|field| number(field).is_some()).count();
    let is_header = |row: &[&str]| numbers(row) == 0 && row.iter().any(|field| is_word(field));
    let is_title = |row: &[&str]| {
        is_header(row) || (row.len() != width && row.first().is_some_and(|field| is_word(field)))
    };
    // Above a header, anything with a word in it is a title.
    let wordy = rows.iter().take_while(|row| row.iter().any(|field| is_word(field))).count();
    let is_label = |row: &Vec<&str>| row.len() == width && numbers(row) > 0;
    let labelled =
        rows[..wordy].iter().position(is_label).map_or(wordy, |first| wordy.min(first + 2));
    let header = rows[..labelled]
        .iter()
        .rposition(|row| is_header(row) && row.len() == width)
        .map_or(0, |at| at + 1);
    header + rows[header..].iter().take_while(|row| is_title(row)).count()
}

/// The first lines of a file, split into fields, on the way to a [`Dialect`].
struct Reading<'a> {
    file: &'a str,
    lines: &'a [Line],
    hints: &'a Hints,
    delimiter: char,
    rows: Vec<Vec<&'a str>>,
    preamble: usize,
}

impl Reading<'_> {
    fn header(&self) -> &[&str] {
        self.preamble.checked_sub(1).map_or(&[], |index| &self.rows[index])
    }

    fn doubt(&self, index: usize, message: &str, help: &str) -> Error {
        let Line { number, text } = &self.lines[index];
        Error::invalid(message).with_help(help).at(Place::new(
            self.file,
            text,
            *number,
            0..text.len(),
        ))
    }

    /// If each row may be a single number with a decimal comma, a better delimiter for the purpose.
    fn other_delimiter(&self, purpose: Purpose) -> Result<Option<char>> {
        let (data, Hints { delimiter, decimal, .. }) = (&self.lines[self.preamble..], self.hints);
        let is_one_number = |line: &Line| matches!(split(&line.text, SPACES)[..], [field] if number(field).is_some());
        let with_comma =
            data.iter().position(|line| line.text.contains(',') && !line.text.contains('"'));
        let Some(index) = with_comma
            .filter(|_| delimiter.is_none() && decimal.is_none() && data.iter().all(is_one_number))
        else {
            return Ok(None);
        };
        let one_column =
            self.delimiter != ',' || matches!(self.header(), [name] if !name.contains(' '));
        match purpose {
            Purpose::Points if one_column && self.delimiter == ',' => Ok(Some(SPACES)),
            Purpose::Data if self.delimiter != ',' => Ok(Some(',')),
            Purpose::ControlPoints if one_column => Err(self.doubt(
                self.preamble + index,
                "this may be one number with a decimal comma, or two numbers",
                "say which, with <<decimal comma>> or <<delimiter ,>>",
            )),
            _ => Ok(None),
        }
    }

    /// The number of columns, which a header must bear out.
    fn width(&self, usual: usize) -> Result<usize> {
        let (header, mut spans) = (self.header(), Vec::new());
        let fills_header = |line: &Line| {
            fields::split(&line.text, self.delimiter, &mut spans);
            spans.len() == header.len()
        };
        if header.len() > usual
            && self.delimiter != SPACES
            && self.lines[self.preamble..].iter().any(fills_header)
        {
            return Ok(header.len());
        }
        if header.len() != usual && header.len() > 1 && self.delimiter != SPACES {
            let message =
                format!("this header has {} columns, but the rows have {usual}", header.len());
            return Err(self.doubt(
                self.preamble - 1,
                &message,
                "if it is a title, pass over it with <<skip-lines>>; or set <<delimiter>>",
            ));
        }
        // With one column, no other field can show that a line such as `about 3` is a row.
        if usual == 1
            && self.hints.header.is_none()
            && header.iter().any(|field| fields::hides_number(field))
        {
            return Err(self.doubt(self.preamble - 1, "this may be a header, or a damaged number", "mend it; or if it is a header say <<input-header yes>>, with <<skip-lines>> for any title"));
        }
        Ok(usual)
    }

    /// The names of the columns in a line of the preamble, if it can be a header.
    fn names(&self, index: Option<usize>, width: usize) -> Vec<String> {
        let Some(index) = index else { return Vec::new() };
        let names = self.rows[index].iter().map(|name| name.replace("\"\"", "\""));
        let is_quoted = |line: &Line| line.text.starts_with('"');
        match names.len() {
            count if count == width => names.collect(),
            2.. if width == 1 => vec![self.rows[index].join(" ")],
            // R quotes the names of rows, and gives their column no heading at all.
            count if count + 1 == width && self.lines[index..].iter().all(is_quoted) => {
                std::iter::once(String::new()).chain(names).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether a first column without a name holds row numbers or labels, rather than data.
    fn has_row_names(&self) -> Result<bool> {
        let firsts = self.rows[self.preamble..]
            .iter()
            .map(|row| row.first().and_then(|field| number(field)));
        let counts_from =
            |start: u32| firsts.clone().zip(start..).all(|(first, k)| first == Some(k.into()));
        if counts_from(0) || counts_from(1) || firsts.clone().all(|first| first.is_none()) {
            return Ok(true);
        }
        let message = "the first column has no name, and may hold row numbers or data";
        Err(self.doubt(
            self.preamble - 1,
            message,
            "say which columns to read, by number, with <<columns>>",
        ))
    }

    /// Whether the first lines show that a comma in a number is a decimal mark.
    fn trusts_commas(&self) -> bool {
        let mut fields = self.rows[self.preamble..].iter().flatten();
        let is_decimal = |field: &&str| {
            field.contains(',') && number(field).is_some() && !fields::could_mark_thousands(field)
        };
        self.hints.decimal.is_some() || self.delimiter == ';' || fields.any(is_decimal)
    }
}

impl Dialect {
    pub fn detect(file: &str, lines: &[Line], hints: &Hints, purpose: Purpose) -> Result<Self> {
        let delimiter = hints.delimiter.unwrap_or_else(|| best_delimiter(lines, hints));
        let declared = hints.header.map(|header| usize::from(header).min(lines.len()));
        let rows: Vec<Vec<&str>> = lines.iter().map(|line| split(&line.text, delimiter)).collect();
        let usual = usual_width(&rows[declared.unwrap_or(0)..]);
        let preamble = declared.unwrap_or_else(|| preamble_length(&rows, usual));
        let reading = Reading { file, lines, hints, delimiter, rows, preamble };
        if let delimiter @ Some(_) = reading.other_delimiter(purpose)? {
            return Self::detect(file, lines, &Hints { delimiter, ..hints.clone() }, purpose);
        }
        let width = reading.width(usual)?;
        let [names, names_above] = [1, 2].map(|up| reading.names(preamble.checked_sub(up), width));
        let can_spare = width > if purpose == Purpose::Data { 2 } else { 1 };
        let is_unnamed = names.first().is_some_and(String::is_empty);
        let is_chosen = !hints.columns.is_empty()
            || (purpose == Purpose::Points
                && names.iter().any(|name| name.eq_ignore_ascii_case("x")));
        let has_row_names = is_unnamed && can_spare && !is_chosen && reading.has_row_names()?;
        let trusts_commas = reading.trusts_commas();
        Ok(Self { delimiter, width, names, names_above, has_row_names, trusts_commas, preamble })
    }
}
