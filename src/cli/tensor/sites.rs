//! The points of several variables that the flags ask for, a batch at a time.

use crate::cli::console;
use crate::cli::input::TableFlags;
use crate::cli::points::PointFlags;
use crate::tables::{DateColumns, Purpose, Reader};
use crate::tensor::{TensorEvaluator, grid_points};
use crate::{Error, Job, Result, Sampling, TensorLabels, TensorSpec, limits};

/// The values of one variable on a grid.
pub enum Line {
    Even(Sampling),
    List(Vec<f64>),
}

impl Line {
    pub fn count(&self) -> usize {
        match self {
            Self::Even(sampling) => sampling.count(),
            Self::List(list) => list.len(),
        }
    }

    /// So many values from the one numbered `first` on, or as many as are left.
    pub fn part(&self, first: usize, count: usize) -> Vec<f64> {
        let mut part = vec![0.0; count.min(self.count() - first)];
        match self {
            Self::Even(sampling) => sampling.fill(first, &mut part),
            Self::List(list) => part = list[first..][..part.len()].to_vec(),
        }
        part
    }
}

enum Source {
    Grid(Vec<Line>),
    List(Vec<f64>),
    /// A live table is answered as far as it has arrived.
    Table {
        reader: Box<Reader>,
        is_live: bool,
    },
}

/// Some of the points.
#[derive(Default)]
pub struct Batch {
    /// One after another.
    pub points: Vec<f64>,
    /// The lines of the grid that they make, if they do.
    lines: Vec<Vec<f64>>,
    /// The row of each in a table, if they come from one.
    rows: Vec<usize>,
}

impl Batch {
    /// A row of values for each point.
    pub fn evaluate(&self, evaluator: &TensorEvaluator) -> Result<Vec<f64>> {
        match self.lines.is_empty() {
            true => evaluator.values(&self.points),
            false => evaluator.grid(&self.lines.iter().map(Vec::as_slice).collect::<Vec<_>>()),
        }
    }
}

pub struct Sites {
    source: Source,
    labels: TensorLabels,
    done: usize,
}

/// The entry of a list for an axis: the only one holds for all.
fn for_axis<'a, T>(list: &'a [T], flag: &str, axis: usize, axes: usize) -> Result<Option<&'a T>> {
    if list.len() > 1 && list.len() != axes {
        let message = format!("<<{flag}>> has {} values, but there are {axes} axes", list.len());
        return Err(Error::invalid(message).with_help("give one for all, or one for each"));
    }
    Ok(list.get(axis).or(list.first()))
}

fn lines(flags: &PointFlags, spec: &TensorSpec) -> Result<Vec<Line>> {
    let axes = spec.space().axes();
    // The grid that nobody has chosen stays within some tens of thousands of rows.
    let usual = match axes.len() {
        ..=2 => PointFlags::SAMPLES,
        3 => 21,
        _ => 5,
    };
    let line = |(axis, space): (usize, &crate::Space)| {
        if flags.greville {
            return space.greville().map(Line::List);
        }
        let time = spec.labels().time(axis);
        let range = for_axis(&flags.range, "range", axis, axes.len())?;
        let range = range.map_or(Ok(space.domain()), |range| range.on(time))?;
        let count = for_axis(&flags.samples, "samples", axis, axes.len())?.map_or(usual, |&n| n);
        let step = for_axis(&flags.step, "step", axis, axes.len())?.copied();
        PointFlags::spread(range, count, step, time).map(Line::Even)
    };
    let lines: Vec<Line> = axes.iter().enumerate().map(line).collect::<Result<_>>()?;
    if lines.iter().map(Line::count).fold(1, usize::saturating_mul) > limits::SAMPLES {
        let message = format!("the grid has more than {:e} points", limits::SAMPLES as f64);
        return Err(Error::invalid(message).with_help("ask for fewer"));
    }
    Ok(lines)
}

impl Sites {
    pub fn open(flags: &PointFlags, spec: &TensorSpec, table: &TableFlags) -> Result<Self> {
        let (labels, axes) = (spec.labels().clone(), spec.space().axes().len());
        let source = if let Some(path) = &flags.at_file {
            let (mut options, dated) = (table.options(), labels.dated_axis());
            options.inputs = labels.names();
            options.time_axis = dated.map(|dated| dated.1);
            let reader = Box::new(Reader::open(path, &options, Purpose::Variables)?);
            if let Some(axis) = reader.dated_input().filter(|&axis| labels.time(axis).is_none()) {
                let message = format!("{} has dates for {}", reader.name(), labels.name(axis));
                return Err(Error::invalid(message + ", which is not a date")
                    .with_help("give numbers, or put the columns in order with <<columns>>"));
            }
            Source::Table { reader, is_live: !path.is_file() }
        } else if flags.at.is_empty() {
            Source::Grid(lines(flags, spec)?)
        } else {
            let mut points = Vec::new();
            for point in flags.at.iter().map(|point| &point.0) {
                if point.len() != axes {
                    let message = format!("a point has {axes} variables, not {}", point.len());
                    let help = format!("give <<at {}>> for each point", labels.names().join(","));
                    return Err(Error::invalid(message).with_help(help));
                }
                for (axis, position) in point.iter().enumerate() {
                    points.push(position.on(labels.time(axis))?);
                }
            }
            Source::List(points)
        };
        Ok(Self { source, labels, done: 0 })
    }

    /// The lines of the grid, if the points make one.
    pub fn lines(&self) -> Option<&[Line]> {
        if let Source::Grid(lines) = &self.source { Some(lines) } else { None }
    }

    fn axes(&self) -> usize {
        self.labels.variables.len()
    }

    fn total(&self) -> Option<usize> {
        match &self.source {
            Source::Grid(lines) => Some(lines.iter().map(Line::count).product()),
            Source::List(points) => Some(points.len() / self.axes()),
            Source::Table { .. } => None,
        }
    }

    /// How the variable that is a date is written, in a table that starts with the variables.
    pub fn dates(&self) -> Option<DateColumns> {
        let (axis, time) = self.labels.dated_axis()?;
        let detail = match &self.source {
            // The first two show the start and the step.
            Source::Grid(lines) => time.detail_of(lines[axis].part(0, 2)),
            Source::List(points) => time.detail_of(points.chunks(self.axes()).map(|at| at[axis])),
            Source::Table { reader, .. } => reader.detail(),
        };
        Some(DateColumns::new(time, detail, &[axis]))
    }

    /// The next batch, of `most` points at most. It is empty at the end.
    fn next(&mut self, most: usize) -> Result<Batch> {
        let (mut batch, axes) = (Batch::default(), self.axes());
        if self.total() == Some(self.done) {
            return Ok(batch);
        }
        match &mut self.source {
            Source::Grid(lines) => {
                // The last axes are taken whole while they fit, one more in part, and the rest fixed.
                let (mut rest, mut room) = (self.done, most);
                for line in lines.iter().rev() {
                    batch.lines.insert(0, line.part(rest % line.count(), room));
                    room =
                        if batch.lines[0].len() == line.count() { room / line.count() } else { 1 };
                    rest /= line.count();
                }
                batch.points =
                    grid_points(&batch.lines.iter().map(Vec::as_slice).collect::<Vec<_>>());
            }
            Source::List(points) => {
                batch.points.extend(points[self.done * axes..].iter().take(most * axes));
            }
            Source::Table { reader, is_live } => {
                while batch.rows.len() < most
                    && let Some(row) =
                        reader.read_row(&mut batch.points, batch.rows.is_empty() || !*is_live)?
                {
                    batch.rows.push(row);
                }
                reader.put_inputs_in_order(&mut batch.points);
                console::tell(&reader.take_notices());
            }
        }
        self.done += batch.points.len() / axes;
        Ok(batch)
    }

    /// What `work` makes of each batch of `most` points at most. An error names its variable, and
    /// its row in a table.
    pub fn batches<T>(
        &mut self,
        most: usize,
        work: impl Fn(&Batch) -> Result<T>,
    ) -> impl Iterator<Item = Result<T>> {
        let job = self.total().map(|total| Job::new("evaluating", total));
        let mut next = move || {
            job.iter().try_for_each(|job| job.report(self.done))?;
            let batch = self.next(most.max(1))?;
            let locate = |error: Error| {
                let Source::Table { reader, .. } = &self.source else {
                    return self.labels.explain(error);
                };
                let mut points = batch.points.chunks(self.axes()).zip(&batch.rows);
                let fault = points.find_map(|(point, row)| {
                    let error =
                        work(&Batch { points: point.to_vec(), ..Batch::default() }).err()?;
                    Some(
                        self.labels
                            .explain(error)
                            .within(format_args!("{}: row {row}", reader.name())),
                    )
                });
                fault.unwrap_or(error)
            };
            (!batch.points.is_empty()).then(|| work(&batch).map_err(locate)).transpose()
        };
        std::iter::from_fn(move || next().transpose())
    }
}
