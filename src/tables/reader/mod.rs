//! The one reader for every table: points, control points and data to fit.

use std::collections::HashMap;
use std::io::Read;
use std::path::Path;

use super::cures::Sample;
use super::dates::Dates;
use super::detect::{Plan, Survey};
use super::fields::{self, Vocabulary};
use super::lines::Lines;
use super::numbers::Numbers;
use super::record::{Record, Splitter};
use super::{Block, Decimal, Input, Purpose, ReadOptions, Table, array, stretches, workbook};
use crate::error::{Error, Notice, Result, listed};
use crate::limits;
use crate::time::{Detail, Moment, TimeAxis};
use crate::work::Job;

mod rows;
mod values;

/// Gives the chosen columns of a table: row by row as they arrive, or all at once.
///
/// No row is dropped or guessed at. What cannot be read is an error that shows the line, and where
/// there were two ways to read something, a [`Notice`] says which was taken.
pub struct Reader {
    lines: Lines,
    splitter: Splitter,
    options: ReadOptions,
    purpose: Purpose,
    pub(super) vocabulary: Vocabulary,
    pub(super) plan: Plan,
    /// What cures are tried on. A reader that is trying one has none.
    sample: Option<Sample>,
    /// The record that is being read, and room for a row of bare numbers.
    record: Record,
    bare_row: Vec<f64>,
    numbers: Numbers,
    dates: Dates,
    /// The axis that was given, or else one that starts at the first date.
    axis: Option<TimeAxis>,
    /// Every date so far, if they will be placed on a new axis in the end.
    moments: Option<Vec<Moment>>,
    row_count: usize,
    /// The row with which each stretch starts.
    stretch_starts: Vec<usize>,
    /// The lines of the rows that were left out for a missing value.
    pub(super) skipped: Vec<usize>,
    /// The first of those that had other values, and the column of one.
    first_loss: Option<(usize, usize)>,
    notices: Vec<Notice>,
    /// The choices that have been told of. Each is told once.
    told: Vec<&'static str>,
}

/// `input` as text, and the options to read that with.
pub(super) fn as_text(
    mut input: Input,
    options: &ReadOptions,
    notices: &mut Vec<Notice>,
) -> Result<(Input, ReadOptions)> {
    let is_array = input.first_bytes()?.starts_with(super::input::ARRAY);
    let is_workbook = input.is_workbook_or_array()? && !is_array;
    let (mut input_header, mut decimal) = (options.input_header, Decimal::Point);
    let text = if is_workbook {
        decimal = options.decimal.unwrap_or(decimal);
        workbook::as_text(input, options.sheet.as_deref(), decimal, notices)?
    } else if options.sheet.is_some() {
        return Err(Error::invalid(format!("{} is not a workbook", input.name))
            .with_help("leave out <<sheet>>"));
    } else if is_array {
        let (text, has_names) = array::as_text(input)?;
        if has_names && options.skip_lines == 0 {
            input_header = Some(true);
        }
        text
    } else {
        return Ok((input, options.clone()));
    };
    Ok((
        text,
        ReadOptions {
            delimiter: Some(','),
            decimal: Some(decimal),
            input_header,
            ..options.clone()
        },
    ))
}

impl Reader {
    /// Opens a file of text, a workbook or a NumPy array, or standard input for `-`.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions, purpose: Purpose) -> Result<Self> {
        Self::start(Input::open(path.as_ref())?, options, purpose)
    }

    /// The same for any source of bytes, which messages call `name`.
    pub fn new(
        name: &str,
        source: impl Read + Send + 'static,
        options: &ReadOptions,
        purpose: Purpose,
    ) -> Result<Self> {
        Self::start(Input::new(name.into(), Box::new(source)), options, purpose)
    }

    pub(crate) fn start(input: Input, options: &ReadOptions, purpose: Purpose) -> Result<Self> {
        let mut notices = Vec::new();
        let (mut input, options) = as_text(input, options, &mut notices)?;
        while input.line < options.skip_lines && input.next_line()?.is_some() {}
        let (file, vocabulary) = (input.name.clone(), Vocabulary::new(&options));
        let survey = Survey { file: &file, options: &options, purpose, vocabulary: &vocabulary };
        let mut lines = Lines::new(input);
        if let Some(Block::Number(number)) = options.block {
            stretches::keep_only(number.max(1), &mut lines, &survey)?;
        }
        let count = lines.survey(purpose.is_live(), &vocabulary)?;
        let seen = lines.ahead.iter().take(count).cloned().collect();
        let sample = Sample { file, lines: seen, options: options.clone(), purpose };
        match Self::over(lines, options, purpose, notices) {
            Ok(reader) => Ok(Self { sample: Some(sample), ..reader }),
            Err(error) => Err(sample.advise(error, None)),
        }
    }

    /// The reader of a table that starts with these lines.
    pub(super) fn over(
        mut lines: Lines,
        options: ReadOptions,
        purpose: Purpose,
        mut notices: Vec<Notice>,
    ) -> Result<Self> {
        let (file, vocabulary) = (lines.input.name.clone(), Vocabulary::new(&options));
        let survey = Survey { file: &file, options: &options, purpose, vocabulary: &vocabulary };
        let plan = Plan::detect(&mut lines, &survey, &mut notices)?;
        Ok(Self {
            splitter: Splitter::new(plan.layout.delimiter),
            record: Record::default(),
            bare_row: vec![0.0; plan.layout.width],
            numbers: Numbers::new(&plan.layout, options.decimal),
            dates: Dates::default(),
            axis: options.time_axis,
            moments: None,
            row_count: 0,
            stretch_starts: vec![0],
            skipped: Vec::new(),
            first_loss: None,
            told: Vec::new(),
            sample: None,
            lines,
            options,
            purpose,
            vocabulary,
            plan,
            notices,
        })
    }

    /// What messages call the table.
    pub fn name(&self) -> &str {
        &self.lines.input.name
    }

    /// The number of columns that are read.
    pub fn width(&self) -> usize {
        self.plan.columns.len()
    }

    /// The place among [`ReadOptions::inputs`] of the one that is dates, if one is. It comes first
    /// in every row and among the names, until [`Self::put_inputs_in_order`] moves it.
    pub fn dated_input(&self) -> Option<usize> {
        self.plan.stamps.first().map(|_| self.plan.first_input)
    }

    /// Puts the variables in each of some `rows` in the order of [`ReadOptions::inputs`].
    pub fn put_inputs_in_order<T>(&self, rows: &mut [T]) {
        for row in rows.chunks_exact_mut(self.width()).filter(|_| self.plan.first_input > 0) {
            row[..=self.plan.first_input].rotate_left(1);
        }
    }

    /// The detail that it takes to write the first values of x, if they are on a time axis.
    pub fn detail(&self) -> Detail {
        let Some((axis, &column)) = self.axis.zip(self.plan.columns.first()) else {
            return Detail::Days;
        };
        let detail = |row: &Record| {
            let field = row.field(column);
            let x = fields::number(field).or_else(|| axis.x_of(Moment::parse(field)?).ok());
            let has_time =
                field.contains(':') || self.plan.stamps.iter().any(|it| it.time.is_some());
            axis.detail_of(x).max(if has_time { Detail::Seconds } else { Detail::Days })
        };
        self.plan.layout.rows.iter().map(detail).max().unwrap_or(Detail::Days)
    }

    /// What there is to say of the reading, and has not been taken yet.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        std::mem::take(&mut self.notices)
    }

    /// Reads all the rows of a table of [several variables](ReadOptions::inputs), which are then in
    /// order. Gives also the one that is dates, if one is.
    pub fn read_variables(self) -> Result<(Table, Option<usize>)> {
        let dated = self.dated_input();
        let mut table = self.read_table()?;
        if let Some(last) = dated {
            table.values.chunks_exact_mut(table.width).for_each(|row| row[..=last].rotate_left(1));
            table.names.chunks_exact_mut(table.width).for_each(|row| row[..=last].rotate_left(1));
        }
        Ok((table, dated))
    }

    /// Reads all the rows that are left.
    pub fn read_table(mut self) -> Result<Table> {
        /// Rows between two looks at whether the work is cancelled.
        const BATCH: usize = 1 << 16;
        let (mut values, mut lines, job) = (Vec::new(), Vec::new(), Job::new("reading", 0));
        let (mut series, mut places) = (Vec::new(), HashMap::new());
        self.moments = self.axis.is_none().then(Vec::new);
        (self.row_count, self.stretch_starts) = (0, vec![0]);
        while let Some(line) = self.read_row(&mut values, true)? {
            if let Some(column) = self.plan.label {
                let label = self.record.field(column).replace("\"\"", "\"");
                let index = *places.entry(label).or_insert_with_key(|label| {
                    series.push((label.clone(), Vec::new()));
                    series.len() - 1
                });
                series[index].1.push(lines.len());
            }
            lines.push(line);
            if lines.len() % BATCH == 0 {
                job.report(0)?;
            }
            if values.len() > limits::TABLE_NUMBERS {
                let message = format!(
                    "{} has more than the limit of {} numbers",
                    self.name(),
                    limits::TABLE_NUMBERS
                );
                return Err(Error::invalid(message).with_help("thin it out, or split it"));
            }
        }
        let name = |&column: &usize| {
            self.plan.layout.names.get(column).filter(|name| !name.is_empty()).cloned()
        };
        let names = self.plan.columns.iter().map(name).collect::<Option<_>>().unwrap_or_default();
        let mut table = Table {
            width: self.width(),
            values,
            lines,
            names,
            series,
            time: self.axis,
            notices: self.take_notices(),
        };
        self.start_at_earliest_date(&mut table)?;
        if self.purpose.is_data() {
            self.review(&mut table)?;
        }
        Ok(table)
    }

    /// Moves the origin of a new axis to the earliest date, so that the order of the rows does not matter.
    fn start_at_earliest_date(&self, table: &mut Table) -> Result<()> {
        let moments = self.moments.as_deref().unwrap_or_default();
        let Some(&earliest) = moments.iter().min_by_key(|moment| moment.nanoseconds) else {
            return Ok(());
        };
        let axis =
            *table.time.insert(TimeAxis::new(earliest, self.options.time_unit.unwrap_or_default()));
        let places = table
            .values
            .chunks_mut(table.width)
            .flat_map(|row| &mut row[..self.purpose.columns_of_x()]);
        places.zip(moments).try_for_each(|(x, &moment)| axis.x_of(moment).map(|placed| *x = placed))
    }

    /// Where among the columns that are read the values are.
    fn of_values(&self) -> std::ops::Range<usize> {
        let later =
            self.options.later_columns.len() + usize::from(self.options.last_column.is_some());
        self.purpose.columns_of_x()..self.width() - later
    }

    /// Adds the notices about a table of data as a whole.
    fn review(&mut self, table: &mut Table) -> Result<()> {
        if table.lines.is_empty() {
            return Err(Error::invalid(format!("every row of {} lacks a value", self.name()))
                .with_help("leave out the empty columns with <<columns>>"));
        }
        if !self.skipped.is_empty() {
            let rows = listed(&self.skipped);
            table.notices.push(Notice::note(format!("rows skipped for a missing value: {rows}")));
        }
        table.notices.extend(self.first_loss.map(|(line, column)| {
            Notice::warning(format!(
                "row {line} lacks a value, so its reading in {} was dropped too; <<separately>> fits each column to all its own readings",
                self.plan.layout.column_name(column)
            ))
        }));
        self.stretch_starts.retain(|&row| row < table.lines.len());
        let of_values = self.of_values();
        let doubts = [
            (self.options.block.is_none() && table.series.is_empty())
                .then(|| stretches::doubt(table, &self.stretch_starts, self.purpose))
                .flatten(),
            of_values.into_iter().find_map(|index| {
                table.doubt_mark(index, &self.plan.layout.column_name(self.plan.columns[index]))
            }),
            table.doubt_midnight(),
            if self.vocabulary.has_short_years() { table.doubt_century() } else { None },
        ];
        table.notices.extend(doubts.into_iter().flatten());
        Ok(())
    }
}
