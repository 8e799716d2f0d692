//! The one reader for every table: points, control points and data to fit.

use std::collections::VecDeque;
use std::ops::Range;

use super::dialect::{Decimal, Dialect, Hints, Line, Purpose, has_number};
use super::fields;
use super::text::Input;
use crate::error::{Error, Place, Result, suggest};
use crate::limits;

/// The lines from which the dialect is worked out, if that many have arrived.
const SAMPLE: usize = 100;

/// Gives the chosen columns of a table, row by row, as they arrive.
pub struct Reader {
    input: Input,
    dialect: Dialect,
    /// Given, or taken from the first number that shows it.
    decimal: Option<Decimal>,
    columns: Vec<usize>,
    waiting: VecDeque<Line>,
    current: Line,
    fields: Vec<Range<usize>>,
    /// Whether to pass over a row that lacks a value. If `None`, that is not on offer.
    pub skip_missing: Option<bool>,
    /// The lines of the rows that were passed over.
    pub skipped: Vec<usize>,
}

/// A whole table.
#[non_exhaustive]
pub struct Table {
    pub width: usize,
    pub values: Vec<f64>,
    pub lines: Vec<usize>,
    pub names: Vec<String>,
    pub time: Option<crate::time::TimeAxis>,
}

/// A whole table.
pub struct Rows {
    pub width: usize,
    /// Row after row.
    pub values: Vec<f64>,
    /// The line of each row.
    pub lines: Vec<usize>,
}

/// Reads up to the next line that holds something. Without `wait`, only from what has arrived.
fn next_line(input: &mut Input, line: &mut Line, wait: bool) -> Result<bool> {
    loop {
        line.text.clear();
        if !(wait || input.has_line()) || !input.next_line(&mut line.text)? {
            return Ok(false);
        }
        line.number = input.line;
        // Only a heading may go on in the next line. An open quote in a row is an error in that row.
        for _ in 0..8 {
            if !fields::ends_in_quotes(&line.text) || line.text.split('"').any(has_number) {
                break;
            }
            line.text.push(' ');
            input.next_line(&mut line.text)?;
        }
        if !fields::is_blank(&line.text) {
            return Ok(true);
        }
    }
}

impl Reader {
    pub fn new(mut input: Input, hints: &Hints, purpose: Purpose) -> Result<Self> {
        while input.line < hints.skip_lines && input.next_line(&mut String::new())? {}
        let (mut sample, mut has_row) = (Vec::new(), false);
        while sample.len() < SAMPLE {
            let mut line = Line { number: 0, text: String::new() };
            if !next_line(&mut input, &mut line, !has_row || purpose != Purpose::Points)? {
                break;
            }
            has_row |= has_number(&line.text);
            sample.push(line);
        }
        let dialect = Dialect::detect(&input.name, &sample, hints, purpose)?;
        if dialect.preamble == sample.len() {
            let message = format!(
                "{} has no rows of numbers{}",
                input.name,
                if sample.len() == SAMPLE { " near its start" } else { "" }
            );
            return Err(Error::invalid(message).with_help(
                "give one row on each line; <<skip-lines>> passes over a long preamble",
            ));
        }
        let columns =
            choose(&dialect, &hints.columns, purpose).map_err(|error| error.within(&input.name))?;
        let waiting = sample.drain(dialect.preamble..).collect();
        let current = Line { number: 0, text: String::new() };
        Ok(Self {
            input,
            dialect,
            decimal: hints.decimal,
            columns,
            waiting,
            current,
            fields: Vec::new(),
            skip_missing: None,
            skipped: Vec::new(),
        })
    }

    pub fn detail(&self) -> crate::time::Detail {
        crate::time::Detail::Days
    }

    pub fn take_notices(&mut self) -> Vec<crate::Notice> {
        Vec::new()
    }

    pub fn name(&self) -> &str {
        &self.input.name
    }

    /// Reads a column after all the others, whether or not it was among them.
    pub fn put_last(&mut self, asked: &str) -> Result<()> {
        let column = find(&self.dialect, asked).map_err(|error| error.within(self.name()))?;
        self.columns.retain(|&other| other != column);
        if self.columns.len() < 2 {
            return Err(Error::invalid(format!("a fit needs two columns beside `{asked}`"))
                .with_help("choose them with <<columns>>"));
        }
        self.columns.push(column);
        Ok(())
    }

    /// Appends the next row to `values`, and gives its line. Gives `None` at the end; and, without
    /// `wait`, also when no more has arrived yet.
    pub fn read_row(&mut self, values: &mut Vec<f64>, wait: bool) -> Result<Option<usize>> {
        loop {
            if let Some(line) = self.waiting.pop_front() {
                self.current = line;
            } else if !next_line(&mut self.input, &mut self.current, wait)? {
                return Ok(None);
            }
            fields::split(&self.current.text, self.dialect.delimiter, &mut self.fields);
            self.check_width()?;
            let start = values.len();
            for index in 0..self.columns.len() {
                values.extend(self.value(self.columns[index])?);
            }
            if values.len() == start + self.columns.len() {
                return Ok(Some(self.current.number));
            }
            values.truncate(start);
            self.skipped.push(self.current.number);
        }
    }

    pub fn read_all(&mut self) -> Result<Rows> {
        let mut rows = Rows { width: self.columns.len(), values: Vec::new(), lines: Vec::new() };
        while let Some(line) = self.read_row(&mut rows.values, true)? {
            rows.lines.push(line);
            if rows.values.len() > limits::TABLE_NUMBERS {
                let message = format!(
                    "{} has more than the limit of {} numbers",
                    self.name(),
                    limits::TABLE_NUMBERS
                );
                return Err(Error::invalid(message).with_help("thin it out, or split it"));
            }
        }
        Ok(rows)
    }

    fn fault(&self, span: Range<usize>, message: String, help: &str) -> Error {
        let place = Place::new(self.name(), &self.current.text, self.current.number, span);
        Error::invalid(format!("row {}: {message}", self.current.number)).with_help(help).at(place)
    }

    /// A row may not be wider than the table. Nor narrower, if spaces cannot show which field is missing.
    fn check_width(&self) -> Result<()> {
        let (count, width) = (
            self.fields.iter().rposition(|span| !span.is_empty()).map_or(0, |at| at + 1),
            self.dialect.width,
        );
        let unplaced = count < width
            && self.dialect.delimiter == fields::SPACES
            && self.columns.iter().all(|&column| column < count);
        if count <= width && !unplaced {
            return Ok(());
        }
        let message = format!("it has {count} fields, but the table has {width} columns");
        Err(self.fault(
            0..self.current.text.len(),
            message,
            "mend the row, or set <<delimiter>> and <<decimal>>",
        ))
    }

    /// The number in a column of the current row, or `None` if it is missing and may be.
    fn value(&mut self, column: usize) -> Result<Option<f64>> {
        let end = self.current.text.len();
        let span = self.fields.get(column).cloned().unwrap_or(end..end);
        let field = &self.current.text[span.clone()];
        let name = || match self.dialect.names.get(column) {
            Some(name) => format!("column `{name}`"),
            None => format!("column {}", column + 1),
        };
        let Some(value) = fields::number(field) else {
            let (fault, help) = match (fields::is_missing(field), self.skip_missing) {
                (true, Some(true)) => return Ok(None),
                (true, Some(false)) => {
                    ("has no value", "fill it in, or leave such rows out with <<skip-missing>>")
                }
                (true, None) => ("has no value", "fill it in, or remove the row"),
                (false, _) => (
                    "is not a number",
                    "mend it, or choose others with <<columns>>; for a title or header use <<skip-lines>> or <<input-header yes>>",
                ),
            };
            return Err(self.fault(span, format!("{} {fault}", name()), help));
        };
        if value.abs() > limits::MAGNITUDE {
            return Err(self.fault(
                span,
                format!("{} is not within ±{:e}", name(), limits::MAGNITUDE),
                "rescale it, or remove the row",
            ));
        }
        let mark = field
            .bytes()
            .find(|byte| b".,".contains(byte))
            .map(|mark| if mark == b'.' { Decimal::Point } else { Decimal::Comma });
        let is_first_comma = mark == Some(Decimal::Comma) && self.decimal.is_none();
        if is_first_comma && !self.dialect.trusts_commas && fields::could_mark_thousands(field) {
            let message = "the comma in this number may be a decimal mark, or may mark thousands";
            let help = "use <<decimal comma>>, or save the file without thousands marks";
            return Err(self.fault(span, message.into(), help));
        }
        if mark.is_some_and(|mark| *self.decimal.get_or_insert(mark) != mark) {
            let message = format!("{} has another decimal mark than the table", name());
            return Err(self.fault(
                span,
                message,
                "use points or commas throughout, with no thousands marks, or set <<decimal>>",
            ));
        }
        Ok(Some(value))
    }
}

/// The column with this name, in any letter case, or this number from 1.
fn find(Dialect { names, names_above, width, .. }: &Dialect, asked: &str) -> Result<usize> {
    let named = |names: &[String], fold: fn(&str) -> String| -> Vec<usize> {
        (0..names.len()).filter(|&at| fold(&names[at]) == fold(asked)).collect()
    };
    let exact = named(names, str::to_owned);
    let loose = [names, names_above].map(|names| named(names, |name| name.trim().to_lowercase()));
    let found =
        [exact].into_iter().chain(loose).find(|found| !found.is_empty()).unwrap_or_default();
    match (&found[..], asked.parse::<usize>()) {
        ([column], _) => Ok(*column),
        ([], Ok(number)) if (1..=*width).contains(&number) => Ok(number - 1),
        ([], Err(_)) if !names.is_empty() => {
            Err(Error::invalid(format!("no column is named `{asked}`"))
                .with_help(suggest(asked, names)))
        }
        ([], _) => Err(Error::invalid(format!("there is no column `{asked}`"))
            .with_help(format!("give a number from 1 to {width}"))),
        _ => Err(Error::invalid(format!("several columns are named `{asked}`"))
            .with_help("give <<columns>> a number, counted from 1")),
    }
}

/// The columns that were asked for, or else those that go without saying.
fn choose(dialect: &Dialect, asked: &[String], purpose: Purpose) -> Result<Vec<usize>> {
    let (first, width) = (usize::from(dialect.has_row_names), dialect.width);
    let columns = match asked {
        [] if purpose == Purpose::Points => {
            find(dialect, "x").map_or((first..width).collect(), |column| vec![column])
        }
        [] => (first..width).collect(),
        _ => asked.iter().map(|asked| find(dialect, asked.trim())).collect::<Result<_>>()?,
    };
    match (purpose, columns.len()) {
        (_, 0) => Err(Error::invalid("the rows hold no numbers").with_help("check <<delimiter>>")),
        (Purpose::Points, count @ 2..) => Err(Error::invalid(format!("the points could be in any of {count} columns"))
            .with_help("choose one with <<column>>, by name or number; if the commas are decimal marks, say <<decimal comma>>")),
        (Purpose::Data, 1) => Err(Error::invalid("a fit needs two columns or more, and there is one")
            .with_help("give x and a value in each row, or set <<delimiter>>; <<skip-lines>> passes over a title")),
        _ => Ok(columns),
    }
}
