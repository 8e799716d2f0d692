//! Rows of numbers as CSV, TSV, JSON or NumPy bytes. Blocks of rows can be encoded in parallel.

use csv::{QuoteStyle, WriterBuilder};

use super::Array;
use crate::real::decimal::Shortest;
use crate::time::{Detail, TimeAxis};

/// A format in which tables are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Text, with commas between the fields.
    Csv,
    /// Text, with tabs between the fields.
    Tsv,
    /// An object with `columns` and `rows`.
    Json,
    /// A 2-D array of doubles, for `numpy.load`.
    Npy,
}

impl Format {
    fn delimiter(self) -> u8 {
        if self == Self::Tsv { b'\t' } else { b',' }
    }

    /// One record of text as CSV or TSV, in quotes where it needs them.
    pub fn record<S: AsRef<str>>(self, fields: &[S]) -> std::io::Result<Vec<u8>> {
        self.quoted_record(fields, QuoteStyle::Necessary)
    }

    fn quoted_record<S: AsRef<str>>(
        self,
        fields: &[S],
        quotes: QuoteStyle,
    ) -> std::io::Result<Vec<u8>> {
        let mut writer = WriterBuilder::new()
            .delimiter(self.delimiter())
            .quote_style(quotes)
            .from_writer(Vec::new());
        writer.write_record(fields.iter().map(AsRef::as_ref))?;
        writer.into_inner().map_err(csv::IntoInnerError::into_error)
    }

    /// A record whose fields stay text wherever it is opened. A spreadsheet runs a cell that starts
    /// like a formula, unless an apostrophe comes first; and it may split at another delimiter.
    pub fn text_record(self, names: &[String]) -> std::io::Result<Vec<u8>> {
        let as_text = |name: &String| {
            let is_formula = name.trim_start().starts_with(['=', '+', '-', '@']);
            if is_formula { format!("'{name}") } else { name.clone() }
        };
        let is_risky = names.iter().any(|name| name.contains([',', ';', '\t', '#']));
        let quotes = if is_risky { QuoteStyle::Always } else { QuoteStyle::Necessary };
        self.quoted_record(&names.iter().map(as_text).collect::<Vec<_>>(), quotes)
    }
}

/// Turns rows of numbers into the bytes of a table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Encoder {
    /// The format.
    pub format: Format,
    /// The name of each column.
    pub columns: Vec<String>,
    /// Whether CSV and TSV start with the names of the columns.
    pub header: bool,
    /// The columns that text formats write as dates.
    pub dates: Option<DateColumns>,
    /// The start of each row, if a column of text comes before the numbers.
    label: Option<Vec<u8>>,
}

/// Columns that hold values of x on a time axis.
#[derive(Clone, Debug)]
pub struct DateColumns {
    axis: TimeAxis,
    detail: Detail,
    columns: Vec<usize>,
}

impl DateColumns {
    /// These `columns`, counted from 0, are written in ISO 8601 with at least this `detail`.
    pub fn new(axis: TimeAxis, detail: Detail, columns: &[usize]) -> Self {
        Self { axis, detail, columns: columns.to_vec() }
    }

    /// The same, with the detail that it takes for all of `rows` to be written in one form.
    pub fn for_rows(axis: TimeAxis, columns: &[usize], rows: &[f64], width: usize) -> Self {
        let points = rows.chunks(width).flat_map(|row| columns.iter().map(|&column| row[column]));
        Self::new(axis, axis.detail_of(points), columns)
    }
}

impl Encoder {
    /// For a table with a header, and no dates.
    pub fn new(format: Format, columns: Vec<String>) -> Self {
        Self { format, columns, header: true, dates: None, label: None }
    }

    /// The same with a first column, `series`, that has this `name` in every row. npy cannot have one.
    pub fn for_series(self, name: &str) -> std::io::Result<Self> {
        let mut label = match self.format {
            Format::Npy => {
                return Err(std::io::Error::other(
                    "npy holds only numbers, and no names of series; write CSV, TSV or JSON",
                ));
            }
            Format::Json => (serde_json::to_string(name)? + "\n").into_bytes(),
            text => text.text_record(&[name.to_owned()])?,
        };
        label.pop();
        label.push(self.format.delimiter());
        Ok(Self { label: Some(label), ..self })
    }

    /// What comes before the rows. Only NumPy's format needs to know how many they are.
    pub fn start(&self, rows: u64) -> std::io::Result<Vec<u8>> {
        let series = self.label.iter().map(|_| "series".to_owned());
        let names: Vec<String> = series.chain(self.columns.iter().cloned()).collect();
        Ok(match self.format {
            Format::Csv | Format::Tsv if !self.header => Vec::new(),
            Format::Csv | Format::Tsv => self.format.text_record(&names)?,
            Format::Json => {
                format!("{{\"columns\":{},\"rows\":[", serde_json::to_string(&names)?).into_bytes()
            }
            Format::Npy => Array::header(&[rows as usize, self.columns.len()]),
        })
    }

    /// Encodes whole rows, using `text` for room. A JSON row starts with a comma, which
    /// [`Self::opening`] takes off the very first.
    pub fn rows<'a>(&self, values: &'a [f64], text: &'a mut Vec<u8>) -> &'a [u8] {
        if self.format == Format::Npy {
            return bytemuck::cast_slice(values);
        }
        let (json, delimiter, mut digits) =
            (self.format == Format::Json, self.format.delimiter(), zmij::Buffer::new());
        let mut date = String::new();
        text.clear();
        for row in values.chunks_exact(self.columns.len()) {
            if json {
                text.extend_from_slice(b",\n[");
            }
            if let Some(label) = &self.label {
                text.extend_from_slice(label);
            }
            for (column, &value) in row.iter().enumerate() {
                let number = if json && !value.is_finite() {
                    "null"
                } else if let Some(dates) = &self.dates
                    && dates.columns.contains(&column)
                {
                    let quote = if json { "\"" } else { "" };
                    date.replace_range(.., quote);
                    dates.axis.write(value, dates.detail, &mut date);
                    date.push_str(quote);
                    &date
                } else {
                    Shortest(value).text(&mut digits)
                };
                text.extend_from_slice(number.as_bytes());
                text.push(delimiter);
            }
            text.pop();
            text.push(if json { b']' } else { b'\n' });
        }
        text
    }

    /// The first block of encoded rows, as it must be written.
    pub fn opening<'a>(&self, rows: &'a [u8]) -> &'a [u8] {
        if self.format == Format::Json { rows.strip_prefix(b",").unwrap_or(rows) } else { rows }
    }

    /// What comes after the rows. JSON that an `error` has cut short stays valid, and says so.
    pub fn end(&self, error: Option<&str>) -> Vec<u8> {
        let error = error.map_or(String::new(), |message| {
            format!(",\"error\":{}", serde_json::Value::from(message))
        });
        if self.format == Format::Json {
            format!("\n]{error}}}\n").into_bytes()
        } else {
            Vec::new()
        }
    }
}
