//! Rows of numbers as CSV, TSV, JSON or NumPy bytes. Blocks of rows can be encoded in parallel.

use crate::real::decimal::Shortest;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Csv,
    Tsv,
    Json,
    Npy,
}

impl Format {
    fn delimiter(self) -> u8 {
        if self == Self::Tsv { b'\t' } else { b',' }
    }

    /// Writes CSV or TSV records of text, in quotes where they need them.
    pub fn text_writer(self) -> csv::Writer<Vec<u8>> {
        csv::WriterBuilder::new().delimiter(self.delimiter()).from_writer(Vec::new())
    }
}

pub struct Encoder {
    pub format: Format,
    pub columns: Vec<String>,
    /// Whether CSV and TSV start with the names of the columns.
    pub header: bool,
}

impl Encoder {
    /// What comes before the rows. Only NumPy's format needs to know how many they are.
    pub fn start(&self, rows: u64) -> std::io::Result<Vec<u8>> {
        Ok(match self.format {
            Format::Csv | Format::Tsv if !self.header => Vec::new(),
            Format::Csv | Format::Tsv => {
                let mut writer = self.format.text_writer();
                writer.write_record(&self.columns)?;
                writer.into_inner().map_err(csv::IntoInnerError::into_error)?
            }
            Format::Json => {
                format!("{{\"columns\":{},\"rows\":[", serde_json::to_string(&self.columns)?)
                    .into_bytes()
            }
            Format::Npy => {
                let order = if cfg!(target_endian = "little") { '<' } else { '>' };
                let fields = format!(
                    "{{'descr': '{order}f8', 'fortran_order': False, 'shape': ({rows}, {}), }}",
                    self.columns.len()
                );
                // Version 1.0, and a header of 118 bytes, which aligns the data to 64.
                [&b"\x93NUMPY\x01\x00\x76\x00"[..], format!("{fields:117}\n").as_bytes()].concat()
            }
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
        text.clear();
        for row in values.chunks_exact(self.columns.len()) {
            if json {
                text.extend_from_slice(b",\n[");
            }
            for &value in row {
                let number = if json && !value.is_finite() {
                    "null"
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
