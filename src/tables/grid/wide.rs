//! A wide table: the first variable down its first column, and the second along its first row.

use super::cells::Cells;
use super::headings::{self, is_heading};
use super::{Grid, counting};
use crate::error::{Error, Notice, Result, suggest};
use crate::real::decimal::Shortest;
use crate::tables::detect::{Survey, delimiter};
use crate::tables::fields::{self, Content, Vocabulary};
use crate::tables::lines::Lines;
use crate::tables::numbers::Numbers;
use crate::tables::record::{Opening, Record, SPACES, Splitter};
use crate::tables::{Block, Purpose, ReadOptions, stretches};
use crate::work::Job;

/// A remark on a number in the corner, which may show that the table has no headings at all.
pub fn doubt_corner(corner: f64, lines: &[Vec<f64>]) -> Option<Notice> {
    let is_monotone =
        |line: &Vec<f64>| line.is_sorted_by(|a, b| a < b) || line.is_sorted_by(|a, b| a > b);
    let text = format!(
        "the first row and column were taken for the variables, and the {} in the corner for nothing; if all are values, say <<bare>>",
        Shortest(corner)
    );
    let make = if lines.iter().all(is_monotone) { Notice::note } else { Notice::warning };
    (!corner.is_nan()).then(|| make(text))
}

/// The names in a corner such as `speed\load`. One name alone is that of the first variable.
fn names_in(corner: &str) -> Vec<String> {
    // A unit such as km/h has a slash too, but shorter words.
    let are_words = |(a, b): &(&str, &str)| {
        [a, b].iter().all(|word| word.len() > 2) && !corner.contains(['(', '['])
    };
    let pair = corner
        .split_once('\\')
        .or(corner.split_once(" / "))
        .or(corner.split_once('/').filter(are_words));
    let names = pair.map_or(vec![corner], |(first, second)| vec![first, second]);
    names
        .iter()
        .map(|name| name.trim().replace("\"\"", "\""))
        .take_while(|name| !name.is_empty())
        .collect()
}

/// The first of the records that is the header of a table so `wide`, or for a bare one its first row.
fn find_top<'a>(
    content: &'a [Record],
    width: usize,
    is_bare: bool,
    cells: &Cells,
) -> Result<&'a Record> {
    let vocabulary = &cells.vocabulary;
    for record in content {
        let filled = record.filled_width();
        let is_full = filled + 1 >= width
            && (filled + 1 - width..filled).all(|at| !record.field(at).is_empty());
        let has_heading = record.fields().skip(1).any(|field| is_heading(field, vocabulary));
        let is_top = match is_bare {
            true => {
                record.spans.len() >= width
                    && record.fields().any(|it| vocabulary.content(it) != Content::Text)
            }
            // A sentence may have as many words as the table has columns, but few of them are numbers.
            false => {
                is_full && (filled <= width || is_heading(record.field(filled - 1), vocabulary))
            }
        };
        if is_top {
            return Ok(record);
        }
        if has_heading && 2 * record.count_values(vocabulary) >= filled.max(3) {
            let message =
                format!("this line has numbers, but not one for each of the {width} columns");
            let help = format!("mend it; or if it is a title, say <<skip-lines {}>>", record.line);
            return Err(record.doubt(&cells.file, message).with_help(help));
        }
    }
    Err(Error::invalid(format!("{} has no grid of numbers", cells.file)).with_help(
        "give a row of headings, and a heading at the start of each row; or set <<delimiter>>",
    ))
}

/// Which of the headings the `columns` of the options choose: by text, or by number in the file.
fn chosen(headings: &[&str], columns: &[String]) -> Result<Vec<usize>> {
    let find = |asked: &String| {
        let by_number = asked.trim().parse().ok().filter(|n| (2..headings.len() + 2).contains(n));
        let found = headings.iter().position(|heading| heading.eq_ignore_ascii_case(asked.trim()));
        found.or(by_number.map(|number: usize| number - 2)).ok_or_else(|| {
            Error::invalid(format!("no column of values is headed `{asked}`"))
                .with_help(suggest(asked, headings))
        })
    };
    if columns.is_empty() {
        Ok((0..headings.len()).collect())
    } else {
        columns.iter().map(find).collect()
    }
}

/// The rows of a table, as they are read.
struct Rows {
    lines: Lines,
    splitter: Splitter,
    width: usize,
}

impl Rows {
    fn next(&mut self, cells: &Cells) -> Result<Option<Record>> {
        while let Some(mut record) = self.lines.record_at(0, &mut self.splitter)? {
            self.lines.pass(record.line_count);
            record.cut_comment(Some(self.width), &cells.vocabulary);
            let (count, is_spaced) = (record.filled_width(), self.splitter.delimiter == SPACES);
            match record.opening() {
                // Spaces cannot show which cell is missing. Other rows may stop short of empty cells.
                Opening::Field if count > self.width || (is_spaced && count < self.width) => {
                    let message =
                        format!("it has {count} fields, but the table has {} columns", self.width);
                    return Err(record
                        .fault(&cells.file, 0..record.text.len(), message)
                        .with_help("mend the row, with NA for no value; <<block 1>> stops at the first blank line"));
                }
                Opening::Field => return Ok(Some(record)),
                _ => {}
            }
        }
        Ok(None)
    }
}

pub fn read(mut lines: Lines, options: &ReadOptions, is_bare: bool) -> Result<Grid> {
    let (file, vocabulary) = (lines.input.name.clone(), Vocabulary::new(options));
    if let Some(Block::Number(number)) = options.block {
        let survey =
            Survey { file: &file, options, purpose: Purpose::Data, vocabulary: &vocabulary };
        stretches::keep_only(number.max(1), &mut lines, &survey)?;
    }
    let count = lines.survey(false, &vocabulary)?;
    let mut splitter = Splitter::new(delimiter::detect(&mut lines, count, options, &vocabulary)?);
    let content = delimiter::with_content(&lines.records(count, &mut splitter)?, &vocabulary);
    let usual = delimiter::usual_width(&content, &vocabulary);
    let alike = content.iter().filter(|record| record.spans.len() == usual);
    let width = alike.map(Record::filled_width).max().unwrap_or(usual).max(2);
    let numbers = Numbers::for_rows(splitter.delimiter, &content, options.decimal);
    let mut cells = Cells { file, vocabulary, numbers };

    let top = find_top(&content, width, is_bare, &cells)?;
    let end = if is_bare { top.line } else { top.line + top.line_count };
    lines.pass(lines.ahead.iter().take_while(|line| line.number < end).count());
    let rows = Rows { lines, splitter, width };
    if is_bare { read_bare(rows, &mut cells) } else { read_headed(rows, top, options, &mut cells) }
}

fn read_bare(mut rows: Rows, cells: &mut Cells) -> Result<Grid> {
    let (mut values, job) = (Vec::new(), Job::new("reading", 0));
    while let Some(record) = rows.next(cells)? {
        job.report(0).and(cells.check_count(values.len() + rows.width))?;
        for column in 0..rows.width {
            values.push(cells.value(&record, column)?);
        }
    }
    let lines = vec![counting(values.len() / rows.width), counting(rows.width)];
    Ok(Grid { lines, values, ..Grid::default() })
}

fn read_headed(
    mut rows: Rows,
    top: &Record,
    options: &ReadOptions,
    cells: &mut Cells,
) -> Result<Grid> {
    // The headings are the last fields of the header. The corner may have none, or several words.
    let first = top.filled_width() + 1 - rows.width;
    let all: Vec<&str> = top.fields().skip(first).take(rows.width - 1).collect();
    let columns = chosen(&all, &options.columns).map_err(|error| error.within(&cells.file))?;
    let texts: Vec<&str> = columns.iter().map(|&column| all[column]).collect();
    let across = headings::read(&texts, (options, &cells.vocabulary), &mut cells.numbers);
    let across = across.map_err(|(at, error)| cells.locate(top, first + columns[at], error))?;
    let corner = top.joined(0, first);
    let number = fields::number(&corner);
    let mut names = if number.is_none() { names_in(&corner) } else { Vec::new() };

    // Of each row only its heading is kept as text, to show in a message.
    let (mut values, mut starts, job) =
        (Vec::new(), Vec::<(usize, String)>::new(), Job::new("reading", 0));
    while let Some(record) = rows.next(cells)? {
        job.report(0).and(cells.check_count(values.len() + columns.len()))?;
        let heading = record.field(0);
        if starts.is_empty()
            && record.filled_width() == 1
            && !is_heading(heading, &cells.vocabulary)
        {
            // A data frame has the name of its rows on a line of its own, below that of its columns.
            names.insert(0, heading.to_owned());
            names.truncate(2);
            continue;
        }
        for &column in &columns {
            values.push(cells.value(&record, 1 + column)?);
        }
        starts.push((record.line, heading.to_owned()));
    }
    if starts.is_empty() {
        return Err(top.doubt(&cells.file, "no rows follow this header").with_help("add some"));
    }
    let texts: Vec<&str> = starts.iter().map(|start| &*start.1).collect();
    let down = headings::read(&texts, (options, &cells.vocabulary), &mut cells.numbers).map_err(
        |(at, error)| {
            let mut record = Record::of(starts[at].1.clone());
            (record.line, record.spans) =
                (starts[at].0, std::iter::once(0..record.text.len()).collect());
            cells.locate(&record, 0, error)
        },
    )?;

    if down.time.and(across.time).is_some() {
        return Err(top
            .doubt(&cells.file, "both variables are dates or times, and only one may be")
            .with_help("write these headings as numbers"));
    }
    let time = down.time.map(|time| (0, time)).or(across.time.map(|time| (1, time)));
    let lines = vec![down.values, across.values];
    let notices =
        [across.notice, down.notice, number.and_then(|corner| doubt_corner(corner, &lines))];
    Ok(Grid { lines, values, names, time, notices: notices.into_iter().flatten().collect() })
}
