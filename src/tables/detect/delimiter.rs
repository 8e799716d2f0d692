//! Finds the delimiter of a table, and its usual number of fields.

use crate::error::Result;
use crate::tables::fields::{Content, Vocabulary};
use crate::tables::lines::Lines;
use crate::tables::record::{Opening, Record, SPACES, Splitter};
use crate::tables::{Decimal, ReadOptions};

/// Of two that read a table equally well, the earlier one is taken.
const CANDIDATES: [char; 5] = ['\t', ';', ',', SPACES, '|'];

/// Each line has this share of the say of the one below it. Titles are at the top, and rows are
/// below them, so a few rows outvote any length of preamble. Empirical.
const DECAY: f64 = 0.9;

/// The records that are neither blank nor comments, with any comment cut from their ends. If there
/// are no rows among them, those that start like a comment may be rows with labels such as `#2`.
pub fn with_content(records: &[Record], vocabulary: &Vocabulary) -> Vec<Record> {
    let is_plain = |record: &&Record| record.opening() == Opening::Field;
    let has_value = |record: &Record| record.count_values(vocabulary) > 0;
    let has_rows = records.iter().filter(is_plain).any(has_value);
    let header = records
        .iter()
        .filter(is_plain)
        .take_while(|record| !has_value(record))
        .last()
        .map(|header| header.spans.len());
    let fits_header = |record: &Record| Some(record.spans.len()) == header;
    let is_labelled =
        |record: &Record| has_value(record) && (fits_header(record) || record.has_one_word_label());
    let mut kept: Vec<Record> = records
        .iter()
        .filter(|record| is_plain(record) || (!has_rows && is_labelled(record)))
        .cloned()
        .collect();
    // A `#` in a row that is as wide as a header is in one of its labels.
    for record in kept.iter_mut().filter(|record| !fits_header(record)) {
        record.cut_comment(None, vocabulary);
    }
    kept
}

/// How much a record is like a row: the square of the share of its fields that are not text.
fn likeness(record: &Record, vocabulary: &Vocabulary) -> f64 {
    let fields = record.fields().take(record.filled_width());
    let values = fields.filter(|field| vocabulary.content(field) != Content::Text).count();
    (values as f64 / record.filled_width().max(1) as f64).powi(2)
}

/// Each record from the last on, with its say in a vote.
fn votes(records: &[Record]) -> impl Iterator<Item = (&Record, f64)> {
    records.iter().rev().zip(std::iter::successors(Some(1.0), |say| Some(say * DECAY)))
}

/// The delimiter under which the next `count` lines are most like rows.
pub fn detect(
    lines: &mut Lines,
    count: usize,
    options: &ReadOptions,
    vocabulary: &Vocabulary,
) -> Result<char> {
    if let Some(delimiter) = options.delimiter {
        return Ok(delimiter);
    }
    let mut readings = Vec::new();
    for delimiter in CANDIDATES {
        if delimiter != ',' || options.decimal != Some(Decimal::Comma) {
            let records = lines.records(count, &mut Splitter::new(delimiter))?;
            readings.push((delimiter, with_content(&records, vocabulary)));
        }
    }
    if let Some((delimiter, _)) =
        readings.iter().find(|(delimiter, records)| is_certain(*delimiter, records, vocabulary))
    {
        return Ok(*delimiter);
    }
    let mut best = (SPACES, 0.0);
    for (delimiter, records) in readings {
        let width = usual_width(&records, vocabulary);
        // A lone date may have spaces in it, so any delimiter that leaves it whole suits it.
        let is_lone_date =
            |field: &str| vocabulary.is_date(field) && !field.replace(", ", "").contains(',');
        let counts = |record: &Record| {
            record.spans.len() == width
                && (width > 1 || delimiter == SPACES || is_lone_date(record.field(0)))
        };
        let score: f64 = votes(&records)
            .filter(|(record, _)| counts(record))
            .map(|(record, say)| say * likeness(record, vocabulary))
            .sum();
        if score > best.1 {
            best = (delimiter, score);
        }
    }
    Ok(best.0)
}

/// Whether a delimiter is right, however much text the rows hold: it parts a header and every row
/// into as many fields; or it is a semicolon, which unlike a comma is in no number, in every row.
fn is_certain(delimiter: char, records: &[Record], vocabulary: &Vocabulary) -> bool {
    /// The last rows, which are clear of any titles.
    const ROWS: usize = 10;
    let Some((first, rest)) = records.split_first().filter(|_| delimiter != SPACES) else {
        return false;
    };
    let is_row = |record: &Record| record.spans.len() > 1 && record.count_values(vocabulary) > 0;
    let is_table = first.count_values(vocabulary) == 0
        && first.filled_width() > 1
        && rest.iter().all(|record| record.spans.len() == first.spans.len());
    // Taken for space, tabs would close up an empty first column, which the line above gives a name.
    let below = records.iter().rev().take_while(|it| is_row(it) && it.field(0).is_empty()).count();
    let above = records.iter().rev().nth(below).filter(|_| below > 0 && delimiter == '\t');
    (is_table && rest.iter().any(is_row))
        || above.is_some_and(|it| {
            it.filled_width() >= records[records.len() - 1].filled_width()
                && !it.field(0).is_empty()
                && it.count_values(vocabulary) == 0
        })
        || (delimiter == ';' && !rest.is_empty() && rest.iter().rev().take(ROWS).all(is_row))
}

/// The number of fields that most rows have, empty ones included.
pub fn usual_width(records: &[Record], vocabulary: &Vocabulary) -> usize {
    let mut tally = std::collections::BTreeMap::new();
    for (record, say) in votes(records).filter(|(record, _)| record.count_values(vocabulary) > 0) {
        *tally.entry(record.spans.len()).or_insert(0.0) += say * likeness(record, vocabulary);
    }
    let winner = tally.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|entry| entry.0);
    winner.or(records.last().map(Record::filled_width)).unwrap_or(1)
}
