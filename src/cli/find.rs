//! `chebspline find`

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args, ValueHint};

use super::batches::write_numbers;
use super::console;
use super::input::{SpecFlags, read_table};
use super::output::{Output, TableFormat, columns};
use super::points::NameFlag;
use super::quantities::{Interval, Position};
use super::values::{choice, count, number};
use crate::calculus::{Nearest, Projector, Search};
use crate::tables::{DateColumns, Purpose, Reader};
use crate::time::Detail;
use crate::{AnySpec, Error, Outside, Result, Shortest, Spec, Spline, limits, suggest};

/// Find where the curve has a value, where it peaks, or where it is nearest to a point
///
/// The first column is x, so the output can go straight into `eval --at-file -`. The exit status
/// is 1 if there is no such place.
#[derive(Args)]
#[command(
    group(ArgGroup::new("question").required(true).args(["value", "value_file", "extrema", "nearest", "nearest_file", "crossing"])),
    after_help = "Examples:
  chebspline example catenary | chebspline find - --value 2
  chebspline example circle | chebspline find - --extrema --coordinate 1
  chebspline example helix | chebspline find - --nearest 1,1,0.5"
)]
pub struct Find {
    /// Print x,end: each place that has this value. end is x, except on a stretch that has it throughout. Several give value,x,end
    #[arg(long, value_name = "Y", value_delimiter = ',', value_parser = number, allow_hyphen_values = true)]
    value: Vec<f64>,
    /// The same for the values in a table; - reads standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    value_file: Option<PathBuf>,
    /// Print x,s,kind: every local maximum (kind 1) and minimum (-1), corners and ends included
    #[arg(long)]
    extrema: bool,
    /// Print x,s0,s1,...,distance: the nearest point of the curve or surface, or of a scalar spline's graph
    #[arg(long, value_name = "X,Y[,Z...]", value_delimiter = ',', value_parser = Position::parse, allow_hyphen_values = true, action = clap::ArgAction::Set)]
    nearest: Vec<Position>,
    /// The same for each row of a table; - answers standard input as it arrives
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    nearest_file: Option<PathBuf>,
    /// Print x,other,s0,s1: where this plane curve meets that one, or itself if they are the same
    #[arg(long, value_name = "SPEC", value_hint = ValueHint::FilePath, conflicts_with_all = ["derivative", "coordinate", "range"])]
    crossing: Option<PathBuf>,
    /// Search this derivative
    #[arg(short, long, value_name = "D", default_value_t = 0, value_parser = count(0, limits::DERIVATIVE), conflicts_with_all = ["nearest", "nearest_file"])]
    derivative: usize,
    /// Search this coordinate of a curve: its number from 0, or the name of its column in the data
    #[arg(long, value_name = "K", conflicts_with_all = ["nearest", "nearest_file"])]
    coordinate: Option<String>,
    /// Search from A to B [default: the domain]
    #[arg(long, value_name = "A,B", value_parser = Interval::parse, allow_hyphen_values = true, conflicts_with_all = ["nearest", "nearest_file"])]
    range: Option<Interval>,
    /// Carry the spline on in this way, where the range is outside the domain
    #[arg(long, value_name = "RULE", value_parser = choice(Outside::NAMED), requires = "range")]
    outside: Option<Outside>,
    #[command(flatten)]
    output: Output<TableFormat>,
    #[command(flatten)]
    names: NameFlag,
    #[command(flatten)]
    input: SpecFlags,
}

impl Find {
    pub fn run(self) -> anyhow::Result<()> {
        self.output.check_format("csv")?;
        let file = self.nearest_file.as_deref();
        let spec = match self.input.load_any(file.or(self.value_file.as_deref()))? {
            AnySpec::Tensor(spec) if file.is_some() || !self.nearest.is_empty() => {
                let flags = (&self.input.table, &self.names);
                return super::surface::questions::nearest(
                    &spec,
                    (&self.nearest, file),
                    flags,
                    &self.output,
                );
            }
            spec => spec.single()?,
        };
        if let Some(other) = &self.crossing {
            return super::crossing::write(&spec, &self.input, other, &self.output);
        }
        let spline = &match self.range.as_ref().zip(self.outside) {
            Some((range, outside)) => {
                spec.curve()?.extended(range.on(spec.labels().time.as_ref())?, outside)?
            }
            None => spec.curve()?.clone(),
        };
        match (&self.value[..], &self.value_file) {
            (_, Some(path)) => self.write_roots_of_each(&spec, spline, &self.read_values(path)?),
            (&[value], _) => self.write_roots(&spec, spline, value),
            ([], _) if self.extrema => self.write_extrema(&spec, spline),
            ([], _) => self.write_nearest(&spec, spline),
            (values, _) => self.write_roots_of_each(&spec, spline, values),
        }?;
        console::warn_of(&spec.space().verdict());
        Ok(())
    }

    /// The number of the coordinate that was asked for.
    fn coordinate(&self, spec: &Spec) -> Result<Option<usize>> {
        let (Some(word), names) = (&self.coordinate, &spec.labels().values) else {
            return Ok(None);
        };
        let by_name = || {
            let exactly = names.iter().position(|name| name == word);
            exactly.or(names.iter().position(|name| name.to_lowercase() == word.to_lowercase()))
        };
        word.parse().ok().or_else(by_name).map(Some).ok_or_else(|| {
            let help = match names.is_empty() {
                true => "its coordinates have no names; give a number, counted from 0".into(),
                false => suggest(word, names),
            };
            Error::invalid(format!("the spline has no coordinate `{word}`")).with_help(help)
        })
    }

    fn search(&self, spec: &Spec) -> Result<Search> {
        let mut search = Search::new().derivative(self.derivative);
        if let Some(index) = self.coordinate(spec)? {
            search = search.coordinate(index);
        }
        if let Some(range) = &self.range {
            let (start, end) = range.on(spec.labels().time.as_ref())?;
            search = search.range(start, end);
        }
        Ok(search)
    }

    /// What messages call the function that is searched.
    fn subject(&self) -> String {
        let curve = self
            .coordinate
            .as_ref()
            .map_or("the spline".into(), |word| format!("coordinate {word}"));
        if self.derivative == 0 {
            curve
        } else {
            format!("derivative {} of {curve}", self.derivative)
        }
    }

    fn place(&self) -> &str {
        if self.range.is_some() { " in that range" } else { "" }
    }

    fn write_roots(&self, spec: &Spec, spline: &Spline, value: f64) -> anyhow::Result<()> {
        let roots = spline
            .roots(value, self.search(spec)?)
            .map_err(|error| error.dated(spec.labels().time))?;
        if roots.is_empty() {
            let message = format!(
                "{} is nowhere equal to {}{}",
                self.subject(),
                Shortest(value),
                self.place()
            );
            return Err(Error::refused(message)
                .with_help("<<extrema>> shows how high and low it gets")
                .into());
        }
        let rows: Vec<f64> = roots.iter().flat_map(|root| [root.x, root.end]).collect();
        let names = columns(&[&self.names.of_x(spec), "end"], []);
        self.output.write_dated_table(names, &rows, spec.labels().time, &[0, 1])
    }

    fn read_values(&self, path: &Path) -> Result<Vec<f64>> {
        Ok(read_table(self.input.table.open_on(path, Purpose::Values, None)?)?.values)
    }

    fn write_roots_of_each(
        &self,
        spec: &Spec,
        spline: &Spline,
        values: &[f64],
    ) -> anyhow::Result<()> {
        let roots = spline
            .roots_of_each(values, self.search(spec)?)
            .map_err(|error| error.dated(spec.labels().time))?;
        if roots.is_empty() {
            let message = format!("{} has none of these values{}", self.subject(), self.place());
            return Err(Error::refused(message)
                .with_help("<<extrema>> shows how high and low it gets")
                .into());
        }
        let missed = values.len() - roots.chunk_by(|a, b| a.0 == b.0).count();
        if missed > 0 {
            console::note(format_args!(
                "values that it does not have{}, and that have no row: {missed}",
                self.place()
            ));
        }
        let rows: Vec<f64> =
            roots.iter().flat_map(|&(index, root)| [values[index], root.x, root.end]).collect();
        let names = columns(&["value", &self.names.of_x(spec), "end"], []);
        self.output.write_dated_table(names, &rows, spec.labels().time, &[1, 2])
    }

    fn write_extrema(&self, spec: &Spec, spline: &Spline) -> anyhow::Result<()> {
        let extrema =
            spline.extrema(self.search(spec)?).map_err(|error| error.dated(spec.labels().time))?;
        if extrema.is_empty() {
            return Err(Error::refused(format!(
                "{} has no maximum or minimum{}",
                self.subject(),
                self.place()
            ))
            .into());
        }
        let rows: Vec<f64> = extrema
            .iter()
            .flat_map(|at| [at.x, at.value, if at.is_maximum { 1.0 } else { -1.0 }])
            .collect();
        let index = self.coordinate(spec)?.unwrap_or(0);
        let own = self.names.own(spec, spline.width()).map(|names| &*names[index]);
        let names = columns(&[&self.names.of_x(spec), own.unwrap_or("s"), "kind"], []);
        self.output.write_dated_table(names, &rows, spec.labels().time, &[0])
    }

    fn write_nearest(&self, spec: &Spec, spline: &Spline) -> anyhow::Result<()> {
        let mut names =
            columns(&[&self.names.of_x(spec)], self.names.of_values(spec, spline.width()));
        names.push("distance".into());
        let (projector, time) = (spline.projector()?, spec.labels().time);
        let Some(path) = &self.nearest_file else {
            // Only on a graph is the first coordinate an x.
            let axis = |index: usize| time.as_ref().filter(|_| index == 0 && spline.width() == 1);
            let query = self.nearest.iter().enumerate().map(|(index, part)| part.on(axis(index)));
            let nearest = projector.nearest(&query.collect::<Result<Vec<_>>>()?)?;
            return self.output.write_dated_table(names, &rows(vec![nearest]), time, &[0]);
        };
        let mut encoder = self.output.encoder(names)?;
        encoder.dates = time.map(|axis| DateColumns::new(axis, Detail::Nanoseconds, &[0]));
        write_numbers(&self.output.destination, &encoder, self.answers(path, spec, &projector)?)
    }

    /// The rows for the queries in a table, as far as it has arrived each time.
    fn answers(
        &self,
        path: &Path,
        spec: &Spec,
        projector: &Projector,
    ) -> Result<impl Iterator<Item = Result<Vec<f64>>>> {
        let time = spec
            .labels()
            .time
            .as_ref()
            .filter(|_| spec.curve().is_ok_and(|spline| spline.width() == 1));
        let purpose = if time.is_some() { Purpose::Graph } else { Purpose::Queries };
        let reader = self.input.table.open_on(path, purpose, time)?;
        answers(reader, path, projector.dimension(), |queries| {
            projector.nearest_to_each(queries).map(rows)
        })
    }
}

/// The rows that `answer` gives for the points in a table, as far as it has arrived each time.
pub fn answers(
    mut reader: Reader,
    path: &Path,
    dimension: usize,
    answer: impl Fn(&[f64]) -> Result<Vec<f64>>,
) -> Result<impl Iterator<Item = Result<Vec<f64>>>> {
    /// The most coordinates in a batch.
    const NUMBERS: usize = 1 << 16;
    if reader.width() != dimension {
        let (name, width) = (reader.name(), reader.width());
        let message =
            format!("{name} has {width} columns, but a point has {dimension} coordinates");
        return Err(Error::invalid(message).with_help("choose the columns with <<columns>>"));
    }
    let is_live = !path.is_file();
    let mut next = move || {
        let mut queries = Vec::new();
        while queries.len() < NUMBERS {
            let wait = queries.is_empty() || !is_live;
            if reader.read_row(&mut queries, wait)?.is_none() {
                break;
            }
        }
        console::tell(&reader.take_notices());
        Ok(Some(answer(&queries)?).filter(|rows| !rows.is_empty()))
    };
    Ok(std::iter::from_fn(move || next().transpose()))
}

fn rows(found: Vec<Nearest>) -> Vec<f64> {
    let row =
        |nearest: Nearest| [nearest.x].into_iter().chain(nearest.point).chain([nearest.distance]);
    found.into_iter().flat_map(row).collect()
}
