//! The stretches of a table, which blank lines or `>` lines divide: choosing one, and doubting that
//! they belong together.

use std::ops::Range;

use super::detect::{Survey, delimiter};
use super::fields::{Content, Vocabulary};
use super::lines::{Line, Lines};
use super::record::{Opening, Record, SPACES, Splitter};
use super::{Purpose, Table};
use crate::error::{Error, Notice, Result};
use crate::real::{extent, largest, length};

/// Whether a record is a row of some table. Each stretch may have columns of its own.
fn is_like_row(record: &Record, delimiter: char, vocabulary: &Vocabulary) -> bool {
    let values = record.count_values(vocabulary);
    let starts_with_value = vocabulary.content(record.field(0)) == Content::Value;
    // Spaces also part the words of a sentence.
    let is_mostly_values = delimiter != SPACES || 2 * values > record.filled_width();
    record.opening() == Opening::Field
        && ((starts_with_value && (values > 1 || is_mostly_values))
            || (values > 1 && is_mostly_values))
}

/// The last comment with words among the lines `above` a `row`, if it has a name for each column.
fn commented_header(
    above: &[Line],
    row: &Record,
    delimiter: char,
    vocabulary: &Vocabulary,
) -> Option<Line> {
    let line = above.iter().rfind(|line| line.text.contains(char::is_alphabetic))?;
    Record::header_in_comment(&line.text, row.filled_width(), delimiter, vocabulary)?;
    Some(line.clone())
}

/// Leaves only stretch `number` in `lines`, below its own titles or else those of the whole table.
pub fn keep_only(number: usize, lines: &mut Lines, survey: &Survey) -> Result<()> {
    let count = lines.survey(false, survey.vocabulary)?;
    let delimiter = delimiter::detect(lines, count, survey.options, survey.vocabulary)?;
    let (mut splitter, mut kept) = (Splitter::new(delimiter), Vec::<Line>::new());
    // The lines since the last row, whether any of them is a title, and whether any divides.
    let (mut pending, mut has_title, mut is_divided) = (Vec::<Line>::new(), false, true);
    let mut found = 0;
    while let Some(record) = lines.record_at(0, &mut splitter)? {
        let divides = matches!(record.opening(), Opening::Blank | Opening::Divider);
        if divides && found == number {
            break;
        }
        let is_row = is_like_row(&record, delimiter, survey.vocabulary);
        if is_row && std::mem::take(&mut is_divided) {
            found += 1;
            if found == 1 || (found == number && has_title) {
                kept = std::mem::take(&mut pending);
            } else if found == number {
                kept.extend(commented_header(&pending, &record, delimiter, survey.vocabulary));
            }
        }
        if is_row {
            (pending, has_title) = (Vec::new(), false);
        }
        has_title |= is_divided && record.opening() == Opening::Field;
        is_divided |= divides;
        let taken = lines.ahead.drain(..record.line_count);
        if found == number {
            kept.extend(taken);
        } else if is_divided {
            pending.extend(taken);
        }
    }
    if found < number {
        return Err(Error::invalid(format!(
            "{} has no stretch {number}; it has {found}",
            survey.file
        ))
        .with_help(
            "<<block>> counts from 1 the stretches of rows that blank lines or `>` lines divide",
        ));
    }
    (lines.ahead, lines.is_cut_off) = (kept.into(), true);
    Ok(())
}

/// A warning if the first row of an outline counts the points of its two sides, as in the Lednicer
/// format for airfoils, with no blank line to set it apart.
fn doubt_counts(table: &Table) -> Option<Notice> {
    let &[upper, lower] = table.row(0) else { return None };
    let is_apart = upper.min(lower) > 2.0 * largest(table.values[2..].iter().copied());
    (is_apart && upper.fract() == 0.0 && upper + lower == (table.lines.len() - 1) as f64).then(|| {
        Notice::warning(format!(
            "row {0} may count the points of two sides, and was read as a point; <<skip-lines {0}>> leaves it out",
            table.lines[0]
        ))
    })
}

/// A warning if the stretches that start at these rows seem to be separate sets of data.
pub fn doubt(table: &Table, starts: &[usize], purpose: Purpose) -> Option<Notice> {
    /// Stretches that are listed.
    const SHOWN: usize = 4;
    let ends = starts.iter().skip(1).copied().chain([table.lines.len()]);
    let stretches: Vec<Range<usize>> =
        starts.iter().zip(ends).map(|(&start, end)| start..end).collect();
    // With a blank line after every row, a file is only double-spaced.
    if stretches.len() < 2 || stretches.iter().all(|rows| rows.len() == 1) {
        return if purpose == Purpose::Outline { doubt_counts(table) } else { None };
    }
    let fault = match purpose {
        Purpose::Outline => are_apart(table, &stretches).then_some("do not join up"),
        _ => overlap_in_x(table, &stretches).then_some("overlap in x"),
    }?;
    let describe = |(number, rows): (usize, &Range<usize>)| match (
        table.lines[rows.start],
        table.lines[rows.end - 1],
    ) {
        (first, last) if first == last => format!("{number}: row {first}"),
        (first, last) => format!("{number}: rows {first} to {last}"),
    };
    let listed: Vec<String> = (1..).zip(&stretches).take(SHOWN).map(describe).collect();
    Some(Notice::warning(format!(
        "the table has {} stretches that {fault} ({}{}), and they were read as one; <<block N>> reads one, and <<block all>> accepts this",
        stretches.len(),
        listed.join("; "),
        if stretches.len() > SHOWN { "; ..." } else { "" }
    )))
}

fn overlap_in_x(table: &Table, stretches: &[Range<usize>]) -> bool {
    let mut extents: Vec<(f64, f64)> =
        stretches.iter().map(|rows| extent(rows.clone().map(|row| table.row(row)[0]))).collect();
    extents.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    extents.array_windows().any(|[before, after]| after.0 < before.1)
}

/// Whether the step from one stretch to the next is longer than any within a stretch.
fn are_apart(table: &Table, stretches: &[Range<usize>]) -> bool {
    /// A stray blank line may fall on the longest step of an even outline, so allow a little more.
    const MARGIN: f64 = 1.5;
    let step_to =
        |row: usize| length(table.row(row).iter().zip(table.row(row - 1)).map(|(a, b)| a - b));
    let within =
        stretches.iter().flat_map(|rows| rows.start + 1..rows.end).map(step_to).fold(0.0, f64::max);
    stretches[1..].iter().any(|rows| step_to(rows.start) > MARGIN * within)
}
