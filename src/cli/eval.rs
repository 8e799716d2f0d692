//! `chebspline eval`

mod series;

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::batches::{Batch, write_table};
use super::console;
use super::digits::{self, DigitsFlag};
use super::input::SpecFlags;
use super::output::{Output, TableFormat, numbered};
use super::points::{NameFlag, PointFlags, Points};
use super::stream::{Block, Rows, stream};
use super::tensor::{self, eval::Evaluation};
use super::values::Orders;
use crate::calculus::ArcLength;
use crate::{AnySpec, Evaluator, Result, Spec, Spline, StandardErrors, TensorSpec};

/// Evaluate the curve, its derivatives, its integral, its curvature or its length
///
/// Prints the columns x,s for a scalar spline, and x,s0,s1,... for a curve. With several
/// variables x0,x1,... stand in place of x, and the last runs fastest.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example circle | chebspline eval - -n 1000 -o circle.csv
  chebspline example circle | chebspline eval - --at 0,pi/6 --derivative 0,1,2 --curvature
  chebspline example helix | chebspline eval - --by-length --step 0.5
  chebspline example cubic -o cubic.toml
  seq 0 0.5 3 | chebspline eval cubic.toml --at-file - --integral")]
pub struct Eval {
    /// The order of derivative; several give the columns s, d1_s, d2_s and so on; 1:0 is a partial one
    #[arg(short, long, value_name = "D", value_delimiter = ',', default_value = "0", value_parser = Orders::parse)]
    derivative: Vec<Orders>,
    /// Add the integral from the left end of the domain
    #[arg(long, conflicts_with = "digits")]
    integral: bool,
    /// Add the curvature: signed in the plane and for the graph of a scalar spline; for a surface, gaussian,mean
    #[arg(long, conflicts_with = "digits")]
    curvature: bool,
    /// Add n0,n1,n2: the unit normal of a surface
    #[arg(long, conflicts_with = "digits")]
    normal: bool,
    /// Add the standard error of each derivative that is printed, which `fit --errors` keeps
    #[arg(long, conflicts_with = "digits")]
    errors: bool,
    /// Add the arc length from the left end; for a scalar spline, that of its graph
    #[arg(long, conflicts_with = "digits")]
    length: bool,
    /// Take -n, --step, --range, --at and --at-file in arc length, and add that length
    #[arg(long, conflicts_with_all = ["digits", "greville"])]
    by_length: bool,
    /// With two variables: print a row for each value of the first, and a column for each of the second
    #[arg(long, help_heading = "Output", conflicts_with_all = ["at", "at_file"])]
    grid: bool,
    #[command(flatten)]
    points: PointFlags,
    #[command(flatten)]
    output: Output<TableFormat>,
    #[command(flatten)]
    names: NameFlag,
    #[command(flatten)]
    digits: DigitsFlag,
    #[command(flatten)]
    input: SpecFlags,
    /// More specs; a first column, series, then has the name of each
    #[arg(value_name = "MORE", value_hint = ValueHint::FilePath, help_heading = None, conflicts_with_all = ["digits", "control_points", "grid"])]
    more: Vec<PathBuf>,
}

struct CurveRows {
    names: Vec<String>,
    /// Those whose values are printed.
    evaluators: Vec<Evaluator>,
    errors: Vec<StandardErrors>,
    /// Set if the last column is the curvature.
    curvature: Option<Evaluator>,
}

impl Rows for CurveRows {
    fn columns(&self) -> Vec<String> {
        self.names.clone()
    }

    fn evaluators(&self) -> &[Evaluator] {
        &self.evaluators
    }

    fn fill(&self, points: &[f64], block: &mut Block) -> Result<()> {
        block.evaluate(&self.evaluators, points)?;
        let (length, width) = (self.names.len(), self.evaluators[0].width());
        let Block { rows, values, .. } = block;
        rows.resize(points.len() * length, 0.0);
        if length == 2 {
            // With the length of a row known, the commonest case is vectorised.
            rows.as_chunks_mut()
                .0
                .iter_mut()
                .zip(points.iter().zip(&values[0]))
                .for_each(|(row, (&x, &s))| *row = [x, s]);
            return Ok(());
        }
        rows.chunks_exact_mut(length).zip(points).for_each(|(row, &x)| row[0] = x);
        let errors = self.errors.iter().map(|it| it.values(points)).collect::<Result<Vec<_>>>()?;
        for (group, values) in values.iter().chain(&errors).enumerate() {
            for column in 0..width {
                let rows = rows.chunks_exact_mut(length).zip(values.chunks_exact(width));
                rows.for_each(|(row, point)| row[1 + group * width + column] = point[column]);
            }
        }
        if let Some(evaluator) = &self.curvature {
            let rows = rows.chunks_exact_mut(length).zip(evaluator.curvatures(points)?);
            rows.for_each(|(row, curvature)| row[length - 1] = curvature);
        }
        Ok(())
    }
}

impl Eval {
    pub fn run(self) -> anyhow::Result<()> {
        if !self.more.is_empty() {
            return self.run_series();
        }
        let spec = match self.points.load(&self.input)? {
            AnySpec::Single(spec) => spec,
            AnySpec::Tensor(spec) => return self.run_tensor(&spec),
        };
        tensor::require_axes(&[("grid", self.grid), ("normal", self.normal)])?;
        let spline = spec.curve()?;
        let rows = self.rows(&spec, spline)?;
        if let Some(count) = self.digits.digits {
            return self.write_digits(&spec, rows, count);
        }
        if self.length || self.by_length {
            return self.write_with_length(&spec, rows);
        }
        stream(rows, self.points.open(&spec, &self.input.table)?, spec.space(), &self.output)
    }

    fn run_tensor(&self, spec: &TensorSpec) -> anyhow::Result<()> {
        tensor::refuse(&[
            ("length", self.length),
            ("errors", self.errors),
            ("by-length", self.by_length),
            ("digits", self.digits.digits.is_some()),
        ])?;
        let Self { points, names, output, .. } = self;
        let evaluation = Evaluation { spec, points, table: &self.input.table, names, output };
        let mut columns = evaluation.columns(&self.derivative, self.integral)?;
        super::surface::eval::add_columns(
            &mut columns,
            spec,
            points,
            [self.normal, self.curvature],
        )?;
        evaluation.write(&columns, self.grid)
    }

    fn rows(&self, spec: &Spec, spline: &Spline) -> Result<CurveRows> {
        let derivative = |order: usize| self.points.configure(spline.evaluator().derivative(order));
        let (mut names, mut evaluators) = (vec![self.names.of_x(spec)], Vec::new());
        let coordinates = self.names.of_values(spec, spline.width());
        let prefixed =
            |prefix: String| coordinates.iter().map(move |name| format!("{prefix}{name}"));
        let orders = Orders::single(&self.derivative)?;
        let prefix = |order| {
            if order == 0 || orders.len() == 1 { String::new() } else { format!("d{order}_") }
        };
        for &order in &orders {
            names.extend(prefixed(prefix(order)));
            evaluators.push(derivative(order));
        }
        if self.integral {
            names.extend(prefixed("integral_".into()));
            evaluators.push(self.points.configure(spline.integrator()));
        }
        let mut errors = Vec::new();
        for &order in orders.iter().filter(|_| self.errors) {
            errors.push(self.points.configure_errors(spline.standard_errors()?.derivative(order)));
            console::tell(&errors[errors.len() - 1].warning());
            let name = format!("{}standard_error", prefix(order));
            match self.names.own(spec, spline.width()).filter(|own| own.len() > 1) {
                Some(own) => names.extend(own.iter().map(|own| format!("{name}_{own}"))),
                None => names.extend(numbered(&name, spline.width())),
            }
        }
        let curvature = self.curvature.then(|| derivative(0));
        names.extend(curvature.as_ref().map(|_| "curvature".into()));
        Ok(CurveRows { names, evaluators, errors, curvature })
    }

    fn write_digits(&self, spec: &Spec, rows: CurveRows, count: usize) -> anyhow::Result<()> {
        let spline = spec.curve()?;
        let wide = self.points.configure_digits(spline.digits(count)?);
        let points = self.points.open(spec, &self.input.table)?;
        digits::write(
            &self.output,
            rows.names,
            points,
            (spec.space(), &rows.evaluators[0]),
            |points| {
                let mut rows: Vec<digits::Row> = points.iter().map(|&x| (x, Vec::new())).collect();
                for order in Orders::single(&self.derivative)? {
                    let values = wide.clone().derivative(order).values(points)?;
                    for (row, point) in rows.iter_mut().zip(values.chunks_exact(spline.width())) {
                        row.1.extend_from_slice(point);
                    }
                }
                Ok(rows)
            },
        )
    }

    /// The arc length, if it is asked for.
    fn arc_length(&self, spec: &Spec) -> Result<Option<ArcLength>> {
        let measure = || Ok(self.points.configure_length(spec.curve()?.arc_length()?));
        (self.length || self.by_length).then(measure).transpose()
    }

    /// The values of x, or else the lengths, that the flags give.
    fn open(&self, spec: &Spec, length: Option<&ArcLength>) -> Result<Points> {
        match length.filter(|_| self.by_length) {
            Some(length) => self.points.open_lengths(spec, &self.input.table, length.total()),
            None => self.points.open(spec, &self.input.table),
        }
    }

    fn write_with_length(&self, spec: &Spec, rows: CurveRows) -> anyhow::Result<()> {
        let mut encoder = self.output.encoder([&rows.names[..], &["length".into()]].concat())?;
        let length = self.arc_length(spec)?;
        console::warn_of(&spec.space().verdict());
        let given = self.open(spec, length.as_ref())?;
        encoder.dates = given.dates.clone();
        let batches =
            self.batches(rows, given, length).map(|it| Ok(Batch::of_numbers(&encoder, &it?)));
        write_table(&self.output.destination, &encoder, batches)
    }

    /// The rows for the `given` points, each with its `length` if there is one.
    fn batches(
        &self,
        rows: CurveRows,
        mut given: Points,
        length: Option<ArcLength>,
    ) -> impl Iterator<Item = Result<Vec<f64>>> {
        /// The most numbers in a batch.
        const NUMBERS: usize = 1 << 18;
        let (width, mut block) = (rows.names.len(), Block::default());
        let mut next = move || {
            if !given.advance(NUMBERS.div_ceil(width))? {
                return Ok(None);
            }
            let Some(length) = &length else {
                let is_at_fault = |x| rows.evaluators[0].intervals(&[x]).is_err();
                rows.fill(&given.batch, &mut block)
                    .map_err(|error| given.locate(error, is_at_fault))?;
                return Ok(Some(std::mem::take(&mut block.rows)));
            };
            let convert = |given: &[f64]| {
                if self.by_length { length.points(given) } else { length.lengths(given) }
            };
            let converted = convert(&given.batch)
                .map_err(|error| given.locate(error, |one| convert(&[one]).is_err()))?;
            let (points, lengths) = if self.by_length {
                (&converted, &given.batch)
            } else {
                (&given.batch, &converted)
            };
            // A length that has no point gets no values either.
            let placed: Vec<f64> = points.iter().copied().filter(|x| !x.is_nan()).collect();
            rows.fill(&placed, &mut block)?;
            let (mut filled, mut table) = (block.rows.chunks_exact(width), Vec::new());
            for (x, &length) in points.iter().zip(lengths) {
                match if x.is_nan() { None } else { filled.next() } {
                    Some(row) => table.extend_from_slice(row),
                    None => table.resize(table.len() + width, f64::NAN),
                }
                table.push(length);
            }
            Ok(Some(table))
        };
        std::iter::from_fn(move || next().transpose())
    }
}
