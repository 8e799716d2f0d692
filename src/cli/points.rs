//! The flags that `basis` and `eval` share, and the points that they ask for, a batch at a time.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::console;
use super::input::{SpecFlags, TableFlags};
use super::output::numbered;
use super::quantities::{Interval, Length, Position, Positions};
use super::values::{choice, count};
use crate::calculus::{ArcLength, Digits};
use crate::tables::{DateColumns, Purpose, Reader};
use crate::time::{Detail, TimeAxis};
use crate::{
    AnySpec, Error, Evaluator, Job, Outside, Result, Sampling, Side, Spec, StandardErrors, limits,
};

#[derive(Args)]
pub struct NameFlag {
    /// Head the columns with the names that they had in the data, in place of x and s
    #[arg(long, help_heading = "Output")]
    names: bool,
}

impl NameFlag {
    /// Whether the data's own names are wanted.
    pub fn are_own(&self) -> bool {
        self.names
    }

    /// The heading of x.
    pub fn of_x(&self, spec: &Spec) -> String {
        if self.names { spec.labels().name_of_x() } else { "x" }.to_owned()
    }

    /// The data's own names for `width` coordinates, if they are known and wanted.
    pub fn own<'a>(&self, spec: &'a Spec, width: usize) -> Option<&'a [String]> {
        spec.labels().names_for(width).filter(|_| self.names)
    }

    /// The heading of each of `width` coordinates.
    pub fn of_values(&self, spec: &Spec, width: usize) -> Vec<String> {
        self.own(spec, width).map_or_else(|| numbered("s", width), <[String]>::to_vec)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Points")]
pub struct PointFlags {
    /// The number of evenly spaced points; both ends are exact; N,M for each variable [default: 201]
    #[arg(short = 'n', long, value_name = "N", value_delimiter = ',', value_parser = count(1, limits::SAMPLES))]
    pub samples: Vec<usize>,
    /// Points this far apart, from the left end; for dates, a length such as 15min, 6h, 7d or 1mo
    #[arg(long, value_name = "H", value_delimiter = ',', value_parser = Length::parse, conflicts_with_all = ["samples", "at", "at_file"])]
    pub step: Vec<Length>,
    /// Spread them over A to B; repeat it for each variable [default: the domain]
    #[arg(long, value_name = "A,B", value_parser = Interval::parse, allow_hyphen_values = true)]
    pub range: Vec<Interval>,
    /// These points, which may be expressions such as pi/2, or dates; with several variables, one point
    #[arg(long, value_name = "X", value_parser = Positions::parse, allow_hyphen_values = true, conflicts_with_all = ["samples", "range"])]
    pub at: Vec<Positions>,
    /// The points in a table; - answers standard input as it arrives
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with_all = ["samples", "range", "at"])]
    pub at_file: Option<PathBuf>,
    /// The Greville abscissae, one for each B-spline; refused if x is not in the space
    #[arg(long, conflicts_with_all = ["samples", "step", "range", "at", "at_file"])]
    pub greville: bool,
    /// The piece to use at a breakpoint [default: right, but left at the right end]
    #[arg(long, value_parser = choice(Side::NAMED))]
    pub side: Option<Side>,
    /// What a point outside the domain gets; a periodic space wraps instead
    #[arg(long, value_name = "RULE", default_value = "error", value_parser = choice(Outside::NAMED))]
    pub outside: Outside,
    /// Use no vector instructions
    #[arg(long)]
    pub portable: bool,
}

impl PointFlags {
    /// The number of points on a variable, if no flag gives it.
    pub const SAMPLES: usize = 201;

    pub fn load(&self, input: &SpecFlags) -> Result<AnySpec> {
        input.load_any(self.at_file.as_deref())
    }

    pub fn configure(&self, evaluator: Evaluator) -> Evaluator {
        let evaluator = evaluator.side(self.side.unwrap_or_default()).outside(self.outside);
        if self.portable { evaluator.portable() } else { evaluator }
    }

    pub fn configure_errors(&self, errors: StandardErrors) -> StandardErrors {
        errors.side(self.side.unwrap_or_default()).outside(self.outside)
    }

    /// The table of points, if there is one.
    pub fn file(&self) -> Option<&Path> {
        self.at_file.as_deref()
    }

    pub fn configure_digits(&self, digits: Digits) -> Digits {
        digits.side(self.side.unwrap_or_default()).outside(self.outside)
    }

    pub fn configure_length(&self, length: ArcLength) -> ArcLength {
        length.outside(self.outside)
    }

    fn sampling(&self, domain: (f64, f64), time: Option<&TimeAxis>) -> Result<Sampling> {
        if self.samples.len().max(self.step.len()).max(self.range.len()) > 1 {
            return Err(Error::invalid("the spec has one variable")
                .with_help("give <<samples>>, <<step>> and <<range>> once each"));
        }
        let range = self.range.first().map_or(Ok(domain), |range| range.on(time))?;
        let count = self.samples.first().map_or(Self::SAMPLES, |&count| count);
        Self::spread(range, count, self.step.first().copied(), time)
    }

    /// Points over a `range`: a `step` apart, or else `count` of them.
    pub fn spread(
        range: (f64, f64),
        count: usize,
        step: Option<Length>,
        time: Option<&TimeAxis>,
    ) -> Result<Sampling> {
        match (step, time) {
            (None, _) => Ok(Sampling::even(range, count)),
            (Some(Length::Nanoseconds(step)), Some(axis)) => Sampling::timed(range, step, axis),
            (Some(Length::Months(step)), Some(axis)) => Sampling::monthly(range, step, axis),
            (Some(step), _) => Sampling::stepped(range, step.on(time)?),
        }
    }

    /// The values that the flags give, of a variable with this `domain` and `time` axis.
    fn source(
        &self,
        domain: (f64, f64),
        time: Option<&TimeAxis>,
        table: &TableFlags,
    ) -> Result<Source> {
        Ok(match &self.at_file {
            Some(path) => Source::Table {
                reader: Box::new(table.open_on(path, Purpose::Points, time)?),
                lines: Vec::new(),
                is_live: !path.is_file(),
            },
            None if self.at.is_empty() => Source::Even(self.sampling(domain, time)?),
            None => {
                let all: Vec<Position> = self.at.iter().flat_map(|at| at.0.clone()).collect();
                Source::List(Position::all_on(&all, time)?)
            }
        })
    }

    /// The values of x.
    pub fn open(&self, spec: &Spec, table: &TableFlags) -> Result<Points> {
        let (space, time) = (spec.space(), spec.labels().time.as_ref());
        let source = match self.greville {
            true => Source::List(space.greville()?),
            false => self.source(space.domain(), time, table)?,
        };
        let dates = time.map(|axis| DateColumns::new(*axis, source.detail(axis), &[0]));
        Ok(Points { source, done: 0, batch: Vec::new(), dates, time: time.copied() })
    }

    /// The same flags as lengths along a curve of this `total` length.
    pub fn open_lengths(&self, spec: &Spec, table: &TableFlags, total: f64) -> Result<Points> {
        let dates =
            spec.labels().time.map(|axis| DateColumns::new(axis, Detail::Nanoseconds, &[0]));
        Ok(Points {
            source: self.source((0.0, total), None, table)?,
            done: 0,
            batch: Vec::new(),
            dates,
            time: spec.labels().time,
        })
    }
}

enum Source {
    Even(Sampling),
    List(Vec<f64>),
    /// A live table is answered as far as it has arrived. `lines` are those of the current batch.
    Table {
        reader: Box<Reader>,
        lines: Vec<usize>,
        is_live: bool,
    },
}

impl Source {
    /// The detail in which to write every date, so that other programs find one form in the column.
    fn detail(&self, axis: &TimeAxis) -> Detail {
        match self {
            Self::Even(sampling) => {
                // The first two points show the start and the step.
                let mut first = vec![0.0; sampling.count().min(2)];
                sampling.fill(0, &mut first);
                axis.detail_of(first)
            }
            Self::List(list) => axis.detail_of(list.iter().copied()),
            Self::Table { reader, .. } => reader.detail(),
        }
    }
}

pub struct Points {
    source: Source,
    pub done: usize,
    pub batch: Vec<f64>,
    /// How the first column is written, if x is a date.
    pub dates: Option<DateColumns>,
    /// The same for messages.
    time: Option<TimeAxis>,
}

impl Points {
    /// All that are left, which makes them a list that can be [copied](Self::on).
    pub fn gathered(mut self) -> Result<Self> {
        let batches =
            self.batches(1 << 16, |points| Ok(points.batch.clone())).collect::<Result<Vec<_>>>()?;
        Ok(Self { source: Source::List(batches.concat()), done: 0, batch: Vec::new(), ..self })
    }

    /// The points of a list for another spec. Dates stay the same dates, and lengths as they are.
    pub fn on(&self, spec: &Spec, are_lengths: bool) -> Result<Self> {
        let (time, list) = (
            spec.labels().time,
            if let Source::List(list) = &self.source { &list[..] } else { &[] },
        );
        let moved =
            |&x: &f64| match self.time.zip(time).filter(|(from, to)| from != to && !are_lengths) {
                Some((from, to)) => {
                    from.moment_at(x).map_or(Ok(f64::NAN), |moment| to.x_of(moment.0))
                }
                None => Ok(x),
            };
        let source = Source::List(list.iter().map(moved).collect::<Result<_>>()?);
        let dates = time.map(|axis| DateColumns::new(axis, source.detail(&axis), &[0]));
        Ok(Self { source, done: 0, batch: Vec::new(), dates, time })
    }

    /// How many there are, if that is known before they are read.
    pub fn total(&self) -> Option<usize> {
        match &self.source {
            Source::Even(sampling) => Some(sampling.count()),
            Source::List(list) => Some(list.len()),
            Source::Table { .. } => None,
        }
    }

    /// Moves on to a batch of `most` points at most, and gives whether there is one.
    pub fn advance(&mut self, most: usize) -> Result<bool> {
        self.done += self.batch.len();
        let size = self.total().map_or(0, |total| most.min(total - self.done));
        self.batch.resize(size, 0.0);
        match &mut self.source {
            Source::Even(sampling) => sampling.fill(self.done, &mut self.batch),
            Source::List(list) => self.batch.copy_from_slice(&list[self.done..][..size]),
            Source::Table { reader, lines, is_live } => {
                lines.clear();
                while lines.len() < most
                    && let Some(line) =
                        reader.read_row(&mut self.batch, lines.is_empty() || !*is_live)?
                {
                    lines.push(line);
                }
                console::tell(&reader.take_notices());
            }
        }
        Ok(!self.batch.is_empty())
    }

    /// What `work` makes of each batch of `most` points at most.
    pub fn batches<T>(
        &mut self,
        most: usize,
        mut work: impl FnMut(&Self) -> Result<T>,
    ) -> impl Iterator<Item = Result<T>> {
        let job = self.total().map(|total| Job::new("evaluating", total));
        let mut next = move || {
            job.iter().try_for_each(|job| job.report(self.done + self.batch.len()))?;
            self.advance(most)?.then(|| work(self)).transpose()
        };
        std::iter::from_fn(move || next().transpose())
    }

    /// Adds to an error the row of the first point that is at fault, if the points are in a table.
    pub fn locate(&self, error: Error, is_at_fault: impl Fn(f64) -> bool) -> Error {
        let error = error.dated(self.time);
        let Some(index) = self.batch.iter().position(|&x| is_at_fault(x)) else { return error };
        match &self.source {
            Source::Table { reader, lines, .. } => {
                error.within(format_args!("{}: row {}", reader.name(), lines[index]))
            }
            _ => error,
        }
    }
}
