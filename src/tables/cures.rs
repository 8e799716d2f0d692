//! Options that would read a table which has failed.
//!
//! Each is tried on the lines that have been seen, and is offered only if it reads them all and
//! keeps every good row.

use super::detect::{Layout, Survey, columns, delimiter};
use super::fields::{Content, Vocabulary};
use super::lines::{Line, Lines};
use super::record::{Record, Splitter};
use super::{Decimal, Purpose, ReadOptions, Reader};
use crate::error::{Error, ErrorKind};
use crate::time::format;

/// The first lines of a table, and how they were to be read.
#[derive(Clone)]
pub struct Sample {
    pub file: String,
    pub lines: Vec<Line>,
    pub options: ReadOptions,
    pub purpose: Purpose,
}

/// Other options, with each that differs as a message names it, and what that does.
#[derive(Clone)]
struct Cure {
    options: ReadOptions,
    changes: Vec<(String, &'static str)>,
}

impl Cure {
    fn with(
        &self,
        option: String,
        effect: &'static str,
        set: impl FnOnce(&mut ReadOptions),
    ) -> Self {
        let mut cure = self.clone();
        set(&mut cure.options);
        cure.changes.push((format!("<<{option}>>"), effect));
        cure
    }

    fn help(&self) -> String {
        let (options, effects): (String, Vec<&str>) = self.changes.iter().cloned().unzip();
        format!("{options} {}", effects.join(", and "))
    }
}

impl Sample {
    /// `error` with the cures that work. The `record` that it is in may lie beyond the sample.
    pub fn advise(mut self, error: Error, record: Option<&Record>) -> Error {
        if error.kind() != ErrorKind::Invalid {
            return error;
        }
        let seen = self.lines.last().map_or(0, |line| line.number);
        let later = record.iter().flat_map(|it| (it.line..).zip(it.text.lines()));
        let later = later.filter(|line| line.0 > seen);
        self.lines.extend(later.map(|(number, text)| Line { number, text: text.into() }));

        // The options that find the rows come first, and the least of them that serves is enough.
        let given = Cure {
            options: ReadOptions { block: None, ..self.options.clone() },
            changes: Vec::new(),
        };
        let mut found =
            self.ways_to_the_rows(&given).into_iter().map(|start| self.cures_from(&start));
        let cures = found.find(|cures| !cures.is_empty()).unwrap_or_default();
        cures.iter().fold(error, |error, cure| error.with_help(cure.help()))
    }

    fn lines_after(&self, skipped: usize) -> Lines {
        Lines::of(&self.file, self.lines.iter().filter(|it| it.number > skipped).cloned().collect())
    }

    /// What `work` makes of the lines that some options leave.
    fn surveyed<T>(&self, options: &ReadOptions, work: impl FnOnce(&mut Lines, &Survey) -> T) -> T {
        let vocabulary = &Vocabulary::new(options);
        let survey = Survey { file: &self.file, options, purpose: self.purpose, vocabulary };
        work(&mut self.lines_after(options.skip_lines), &survey)
    }

    /// The options as given, and then with each way to start the table elsewhere.
    fn ways_to_the_rows(&self, given: &Cure) -> Vec<Cure> {
        /// Of the lines that are unlike the last, so many from the top and from the bottom are tried.
        const TRIED: usize = 8;
        let mut ways = vec![given.clone()];
        if given.options.input_header.is_none() {
            let effect = "takes the first line for the names";
            ways.push(
                given.with("input-header yes".into(), effect, |it| it.input_header = Some(true)),
            );
        }
        let odd = self.surveyed(&given.options, |lines, survey| {
            let (count, vocabulary) = (lines.ahead.len(), survey.vocabulary);
            let delimiter = delimiter::detect(lines, count, survey.options, vocabulary).ok()?;
            let records = lines.records(count, &mut Splitter::new(delimiter)).ok()?;
            let records = delimiter::with_content(&records, vocabulary);
            let shape = |it: &Record| {
                (it.spans.len(), vocabulary.content(it.field(0)), it.count_values(vocabulary) > 0)
            };
            let last = shape(records.last()?);
            Some(records.into_iter().filter(|record| shape(record) != last).collect::<Vec<_>>())
        });
        let odd = odd.filter(|_| self.options.block.is_none()).unwrap_or_default();
        let tried = odd.iter().take(TRIED).chain(odd.iter().rev().take(TRIED));
        let mut skips: Vec<usize> =
            tried.flat_map(|it| [it.line - 1, it.line + it.line_count - 1]).collect();
        skips.retain(|&skip| skip > given.options.skip_lines);
        skips.sort_unstable();
        skips.dedup();
        let effect = "passes over the lines above the table";
        let skipping =
            |skip| given.with(format!("skip-lines {skip}"), effect, |it| it.skip_lines = skip);
        ways.extend(skips.into_iter().map(skipping));
        ways
    }

    /// Those that work of `start` and of the further changes to it, with the fewest changes.
    fn cures_from(&self, start: &Cure) -> Vec<Cure> {
        let mut cures = vec![start.clone()];
        if start.options.decimal.is_none() && self.lines.iter().any(|line| line.text.contains(','))
        {
            let effect = "takes the commas for decimal marks";
            cures.push(
                start.with("decimal comma".into(), effect, |it| it.decimal = Some(Decimal::Comma)),
            );
        }
        self.surveyed(&start.options, |lines, survey| {
            let Ok(layout) = Layout::detect(lines, survey, &mut Vec::new()) else { return };
            let asked = survey.options.columns.first();
            let x = asked.and_then(|asked| columns::find(&layout, asked).ok()).unwrap_or(0);
            let mut choices = vec![(start.clone(), x)];
            let is_change = |chosen: &Vec<usize>| {
                asked.is_some() || !chosen.iter().copied().eq(0..layout.width)
            };
            if let Some(chosen) = sound_columns(&layout, survey, x).filter(is_change) {
                let (words, effect) =
                    (columns::words_for(&layout, &chosen), "reads the columns that hold values");
                let cure = start
                    .with(format!("columns {}", words.join(",")), effect, |it| it.columns = words);
                cures.push(cure.clone());
                choices.push((cure, chosen[0]));
            }
            for (cure, x) in choices.into_iter().filter(|_| survey.purpose.columns_of_x() > 0) {
                // Dates that are read as they are need no format.
                if self.tried(cure.with(String::new(), "", |_| ())).is_some() {
                    continue;
                }
                let with_format = |format: String| {
                    let option = format!("date-format '{format}'");
                    cure.with(option, "reads the dates", |it| it.date_format = Some(format))
                };
                let formats =
                    format::like(layout.rows[0].field(x), survey.options.time_unit.is_some());
                cures.extend(formats.into_iter().map(with_format));
            }
        });
        let mut cures: Vec<Cure> = cures.into_iter().filter_map(|cure| self.tried(cure)).collect();
        let fewest = cures.iter().map(|cure| cure.changes.len()).min();
        cures.retain(|cure| Some(cure.changes.len()) == fewest);
        cures
    }

    /// The cure if it works, with leave to skip the rows that lack a value if it needs that too.
    fn tried(&self, cure: Cure) -> Option<Cure> {
        let options = ReadOptions { skip_missing: true, ..cure.options.clone() };
        let lines =
            Some(self.lines_after(options.skip_lines)).filter(|_| !cure.changes.is_empty())?;
        let mut reader = Reader::over(lines, options, self.purpose, Vec::new()).ok()?;
        let (mut values, mut rows) = (Vec::new(), Vec::new());
        while let Some(line) = reader.read_row(&mut values, true).ok()? {
            rows.push(line);
        }
        // A first line with too few names is a title.
        let layout = &reader.plan.layout;
        let is_title = cure.options.input_header != self.options.input_header
            && layout.preamble.iter().any(|header| header.spans.len() < layout.width);
        if rows.is_empty() || is_title || self.drops_a_row(&cure, &reader) {
            return None;
        }
        let may_skip = cure.options.skip_missing || !cure.options.missing.is_empty();
        Some(match reader.skipped.is_empty() || may_skip {
            true => cure,
            false => {
                cure.with("skip-missing".into(), "leaves out the rows that lack a value", |_| ())
            }
        })
    }

    /// Whether a line that the cure passes over has a value where the rows that it reads have one.
    /// Above a header that may be a setting, such as `Rate,100`, unless it is a whole row. With no
    /// header, a setting has no digit in the place of x. In one column, any digit may be a damaged row.
    fn drops_a_row(&self, cure: &Cure, reader: &Reader) -> bool {
        let (layout, columns) = (&reader.plan.layout, &reader.plan.columns);
        let is_declared = cure.options.input_header != self.options.input_header;
        let header = layout.preamble.first().filter(|_| is_declared).map(|header| header.line);
        let last = header.unwrap_or(cure.options.skip_lines);
        let mut splitter = Splitter::new(layout.delimiter);
        self.lines.iter().take_while(|line| line.number <= last).any(|line| {
            let mut record = Record::of(line.text.clone());
            splitter.split(&mut record);
            let mut are_values = columns
                .iter()
                .map(|&it| reader.vocabulary.content(record.field(it)) == Content::Value);
            let has_digit = |field: &str| field.contains(char::is_numeric);
            let is_setting = super::fields::is_word(record.field(0))
                && !has_digit(record.field(0))
                && columns[0] == 0;
            (layout.width == 1 && has_digit(&record.text))
                || (record.filled_width()..=record.spans.len()).contains(&layout.width)
                    && match layout.preamble.is_empty() {
                        true => !is_setting && are_values.any(|is_value| is_value),
                        false if is_declared => are_values.next() == Some(true),
                        false => are_values.all(|is_value| is_value),
                    }
        })
    }
}

/// The columns that have values and no text, with any dates first. `None` if that would only get
/// round a damaged row by taking another column than the one that holds `x`.
fn sound_columns(layout: &Layout, survey: &Survey, x: usize) -> Option<Vec<usize>> {
    let vocabulary = survey.vocabulary;
    let has = |column, content| {
        layout.rows.iter().any(|it| vocabulary.content(it.field(column)) == content)
    };
    let has_dates =
        |&column: &usize| layout.rows.iter().any(|it| vocabulary.is_date(it.field(column)));
    let asked = survey.options.columns.iter().map(|asked| columns::find(layout, asked).ok());
    let asked = asked.collect::<Option<Vec<_>>>()?;
    let mut sound = if asked.is_empty() { (0..layout.width).collect() } else { asked };
    sound.retain(|&column| has(column, Content::Value) && !has(column, Content::Text));
    if layout.holds_values[x] && !sound.contains(&x) {
        return None;
    }
    let (mut dates, mut numbers): (Vec<usize>, Vec<usize>) = sound.into_iter().partition(has_dates);
    if let Some(&day) = dates.first() {
        let time = usize::from(layout.has_time_after(day, vocabulary));
        dates.truncate(survey.purpose.columns_of_x() * (1 + time));
        // What stands before the dates is most often the number of a row or of a station.
        let has_later = numbers.iter().any(|&column| column > day) && !dates.is_empty();
        numbers.retain(|&column| !has_later || column > day);
    }
    let most = if survey.purpose.has_one_column() { dates.len().max(1) } else { layout.width };
    Some(dates.into_iter().chain(numbers).take(most).collect::<Vec<_>>())
        .filter(|it| !it.is_empty())
}
