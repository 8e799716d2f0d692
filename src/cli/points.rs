//! The flags that `basis` and `eval` share, and the points that they ask for, a batch at a time.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::input::{SpecFlags, TableFlags};
use super::quantities::{Interval, Position};
use super::values::{choice, count};
use crate::real::grid::Grid;
use crate::tables::{Purpose, Reader};
use crate::{Error, Evaluator, Outside, Result, Side, Spec, limits};

const SIDES: [(&str, Side); 2] = [("left", Side::Left), ("right", Side::Right)];
const OUTSIDES: [(&str, Outside); 4] = [
    ("error", Outside::Error),
    ("nan", Outside::Nan),
    ("clamp", Outside::Clamp),
    ("linear", Outside::Linear),
];

#[derive(Args)]
#[command(next_help_heading = "Points")]
pub struct PointFlags {
    /// The number of evenly spaced points; both ends are exact
    #[arg(short = 'n', long, value_name = "N", default_value_t = 201, value_parser = count(1, limits::SAMPLES))]
    samples: usize,
    /// Spread them over A to B [default: the domain]
    #[arg(long, value_name = "A,B", value_parser = Interval::parse, allow_hyphen_values = true)]
    range: Option<Interval>,
    /// These points, which may be expressions such as pi/2
    #[arg(long, value_name = "X", value_delimiter = ',', value_parser = Position::parse, allow_hyphen_values = true, conflicts_with_all = ["samples", "range"])]
    at: Vec<Position>,
    /// The points in a table; - answers standard input as it arrives
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with_all = ["samples", "range", "at"])]
    at_file: Option<PathBuf>,
    /// The piece to use at a breakpoint [default: right, but left at the right end]
    #[arg(long, value_parser = choice(&SIDES))]
    side: Option<Side>,
    /// What a point outside the domain gets; a periodic space wraps instead
    #[arg(long, value_name = "RULE", default_value = "error", value_parser = choice(&OUTSIDES))]
    outside: Outside,
    /// Use no vector instructions
    #[arg(long)]
    portable: bool,
}

impl PointFlags {
    pub fn load(&self, input: &SpecFlags) -> Result<Spec> {
        input.load(self.at_file.as_deref())
    }

    pub fn configure(&self, evaluator: Evaluator) -> Evaluator {
        let evaluator = evaluator.side(self.side.unwrap_or_default()).outside(self.outside);
        if self.portable { evaluator.portable() } else { evaluator }
    }

    pub fn open(&self, spec: &Spec, table: &TableFlags) -> Result<Points> {
        let (space, time) = (spec.space(), spec.labels().time.as_ref());
        let source = match &self.at_file {
            Some(path) => {
                let reader = table.open(path, Purpose::Points)?;
                Source::Table {
                    reader: Box::new(reader),
                    lines: Vec::new(),
                    is_live: !path.is_file(),
                }
            }
            None if self.at.is_empty() => Source::Grid(
                Grid::new(
                    self.range.as_ref().map_or(Ok(space.domain()), |range| range.on(time))?,
                    self.samples - 1,
                ),
                self.samples,
            ),
            None => Source::List(Position::all_on(&self.at, time)?),
        };
        Ok(Points { source, done: 0, batch: Vec::new() })
    }
}

enum Source {
    Grid(Grid, usize),
    List(Vec<f64>),
    /// A live table is answered as far as it has arrived. `lines` are those of the current batch.
    Table {
        reader: Box<Reader>,
        lines: Vec<usize>,
        is_live: bool,
    },
}

pub struct Points {
    source: Source,
    pub done: usize,
    pub batch: Vec<f64>,
}

impl Points {
    /// How many there are, if that is known before they are read.
    pub fn total(&self) -> Option<usize> {
        match &self.source {
            Source::Grid(_, count) => Some(*count),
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
            Source::Grid(grid, _) => grid.fill(self.done, &mut self.batch),
            Source::List(list) => self.batch.copy_from_slice(&list[self.done..][..size]),
            Source::Table { reader, lines, is_live } => {
                lines.clear();
                while lines.len() < most
                    && let Some(line) =
                        reader.read_row(&mut self.batch, lines.is_empty() || !*is_live)?
                {
                    lines.push(line);
                }
            }
        }
        Ok(!self.batch.is_empty())
    }

    /// Adds to an error the row of the first point that is at fault, if the points are in a table.
    pub fn locate(&self, error: Error, is_at_fault: impl Fn(f64) -> bool) -> Error {
        match (&self.source, self.batch.iter().position(|&x| is_at_fault(x))) {
            (Source::Table { reader, lines, .. }, Some(index)) => {
                error.within(format_args!("{}: row {}", reader.name(), lines[index]))
            }
            _ => error,
        }
    }
}
