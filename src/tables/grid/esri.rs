//! An ESRI ASCII grid: lines of a key and a number, and then the cells row by row from the north
//! west, parted by any white space.

use std::collections::HashMap;

use super::Grid;
use super::cells::Cells;
use crate::error::{Error, Result, suggest};
use crate::real::decimal::rounded;
use crate::tables::ReadOptions;
use crate::tables::fields::{self, Content, Vocabulary};
use crate::tables::lines::Lines;
use crate::tables::numbers::Numbers;
use crate::tables::record::{Record, SPACES, Splitter};
use crate::tensor::transposed;
use crate::work::Job;

/// The keys of the header, in lower case. GDAL writes `dx` and `dy` for cells that are not square.
const KEYS: [&str; 10] = [
    "ncols",
    "nrows",
    "xllcorner",
    "xllcenter",
    "yllcorner",
    "yllcenter",
    "cellsize",
    "dx",
    "dy",
    "nodata_value",
];

/// What stands for no value unless the header says otherwise.
const USUAL_MARK: f64 = -9999.0;

pub fn starts_header(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().take(3).collect();
    matches!(words[..], [key, count] if count.parse::<f64>().is_ok()
        && KEYS[..2].iter().any(|known| key.eq_ignore_ascii_case(known)))
}

/// Whether such a grid comes next.
pub fn is_next(lines: &mut Lines) -> Result<bool> {
    /// Blank lines that may come before it.
    const BLANKS: usize = 4;
    let first = lines.records(BLANKS + 1, &mut Splitter::new(SPACES))?;
    Ok(first
        .iter()
        .find(|record| record.filled_width() > 0)
        .is_some_and(|it| starts_header(&it.text)))
}

struct Header {
    file: String,
    numbers: HashMap<String, f64>,
}

impl Header {
    fn read(lines: &mut Lines, cells: &Cells) -> Result<Self> {
        let (mut splitter, mut record, mut numbers) =
            (Splitter::new(SPACES), Record::default(), HashMap::new());
        while lines.line_at(0, true, &mut splitter, &mut record)?
            && (record.filled_width() == 0
                || cells.vocabulary.content(record.field(0)) == Content::Text)
        {
            let (key, text) = (record.field(0).to_lowercase(), record.field(1));
            let number =
                fields::number(text).or(text.eq_ignore_ascii_case("nan").then_some(f64::NAN));
            let fault = |message: String| record.doubt(&cells.file, message);
            match number {
                _ if key.is_empty() => {}
                _ if !KEYS.contains(&&*key) => {
                    return Err(fault("this is no key of an ESRI ASCII grid".into())
                        .with_help(suggest(&key, KEYS)));
                }
                Some(number) if record.filled_width() == 2 && !numbers.contains_key(&key) => {
                    numbers.insert(key, number);
                }
                _ => {
                    return Err(
                        fault(format!("`{key}` needs one number, once")).with_help("mend the line")
                    );
                }
            }
            lines.pass(1);
        }
        Ok(Self { file: cells.file.clone(), numbers })
    }

    /// The number under the first of some `keys` that is there, and that key.
    fn get<'a>(
        &self,
        keys: &[&'a str],
        is_sound: fn(f64) -> bool,
        what: &str,
    ) -> Result<(f64, &'a str)> {
        let found = keys.iter().find_map(|&key| Some((*self.numbers.get(key)?, key)));
        found.filter(|&(number, _)| number.is_finite() && is_sound(number)).ok_or_else(|| {
            Error::invalid(format!(
                "the header of {} needs {what} for `{}`",
                self.file,
                keys.join("` or `")
            ))
            .with_help("add that line, or mend it")
        })
    }

    fn count(&self, key: &str) -> Result<usize> {
        Ok(self.get(&[key], |count| count >= 1.0 && count.fract() == 0.0, "a whole number")?.0
            as usize)
    }

    /// The centres of so many cells along x or y, increasing.
    fn centres(&self, letter: char, count: usize) -> Result<Vec<f64>> {
        let (size, _) =
            self.get(&[&format!("d{letter}"), "cellsize"], |size| size > 0.0, "a positive number")?;
        let keys = ["corner", "center"].map(|part| format!("{letter}ll{part}"));
        let (start, key) = self.get(&[&keys[0], &keys[1]], |_| true, "a number")?;
        let offset = if key == keys[0] { 0.5 } else { 0.0 };
        // Fifteen digits of the largest leave out the rounding of the sum, as in -0.3 + 3 × 0.1.
        let largest = start.abs().max((start + size * count as f64).abs());
        let centre = |index: usize| match size.mul_add(index as f64 + offset, start) {
            x if x.abs() < 1e-14 * largest => 0.0,
            x => rounded(x, 15 - (largest / x.abs()).log10().clamp(0.0, 13.0) as usize),
        };
        Ok((0..count).map(centre).collect())
    }
}

pub fn read(mut lines: Lines, options: &ReadOptions) -> Result<Grid> {
    // No number here has marks between its thousands.
    let numbers = Numbers::trusting(true, options.decimal);
    let mut cells =
        Cells { file: lines.input.name.clone(), vocabulary: Vocabulary::new(options), numbers };
    let header = Header::read(&mut lines, &cells)?;
    let (columns, rows) = (header.count("ncols")?, header.count("nrows")?);
    cells.check_count(columns.saturating_mul(rows))?;
    let centres = vec![header.centres('x', columns)?, header.centres('y', rows)?];
    // A mark such as -3.4e38 is written with more digits in the header than in the cells, or fewer.
    let mark = header.numbers.get("nodata_value").copied().unwrap_or(USUAL_MARK);
    let slack = if mark.abs() > 1e30 { 1e-4 * mark.abs() } else { 0.0 };
    let is_mark = |value: f64| {
        value == mark || value == f64::from(mark as f32) || (value - mark).abs() <= slack
    };

    let (mut splitter, mut record, mut values) =
        (Splitter::new(SPACES), Record::default(), Vec::new());
    let job = Job::new("reading", columns * rows);
    while lines.line_at(0, true, &mut splitter, &mut record)? && values.len() <= columns * rows {
        job.report(values.len())?;
        // DOS ends a file with this mark.
        for column in (0..record.filled_width()).filter(|&column| record.field(column) != "\u{1a}")
        {
            let is_none = fields::number(record.field(column)).is_some_and(is_mark);
            values.push(if is_none { f64::NAN } else { cells.value(&record, column)? });
        }
        lines.pass(1);
    }
    if values.len() != columns * rows {
        let found = if values.len() > columns * rows {
            "more".into()
        } else {
            format!("only {}", values.len())
        };
        let message = format!(
            "{} should have {rows} rows of {columns} cells, but has {found} cells",
            cells.file
        );
        return Err(
            Error::invalid(message).with_help("get the whole file, or mend `nrows` and `ncols`")
        );
    }
    let mut values = transposed(&values, rows);
    values.chunks_mut(rows).for_each(<[f64]>::reverse);
    Ok(Grid { lines: centres, values, names: vec!["x".into(), "y".into()], ..Grid::default() })
}
