//! `chebspline eval`, for several variables.

use anyhow::bail;

use super::sites::{Batch, Sites};
use super::warn_of_axes;
use crate::cli::batches::{self, write_numbers, write_text};
use crate::cli::input::TableFlags;
use crate::cli::output::{Output, TableFormat, numbered};
use crate::cli::points::{NameFlag, PointFlags};
use crate::cli::values::Orders;
use crate::tables::{DateColumns, Format};
use crate::tensor::TensorEvaluator;
use crate::{Result, Shortest, TensorSpec};

/// About the numbers in a batch.
pub const NUMBERS: usize = 1 << 18;

/// Gives a row of numbers for each point of a batch.
pub type Quantity<'a> = Box<dyn Fn(&Batch) -> Result<Vec<f64>> + 'a>;

/// The columns that follow the variables.
#[derive(Default)]
pub struct Columns<'a> {
    names: Vec<String>,
    quantities: Vec<Quantity<'a>>,
}

impl<'a> Columns<'a> {
    /// Adds the columns with these `names`, whose numbers `quantity` gives.
    pub fn push(&mut self, names: impl IntoIterator<Item = String>, quantity: Quantity<'a>) {
        self.names.extend(names);
        self.quantities.push(quantity);
    }

    /// For each point, its variables and then every quantity.
    fn rows(&self, batch: &Batch, axes: usize) -> Result<Vec<f64>> {
        let (count, length) = (batch.points.len() / axes, axes + self.names.len());
        let (mut rows, mut start) = (vec![0.0; count * length], 0);
        let mut append = |values: &[f64]| {
            let width = values.len() / count;
            for (row, values) in rows.chunks_exact_mut(length).zip(values.chunks_exact(width)) {
                row[start..][..width].copy_from_slice(values);
            }
            start += width;
        };
        append(&batch.points);
        for quantity in &self.quantities {
            append(&quantity(batch)?);
        }
        Ok(rows)
    }
}

/// The heading of each variable.
pub fn headings(spec: &TensorSpec, names: &NameFlag) -> Vec<String> {
    let numbers = (0..spec.space().axes().len()).map(|axis| format!("x{axis}"));
    if names.are_own() { spec.labels().names() } else { numbers.collect() }
}

/// The flags of `eval` that hold for several variables.
pub struct Evaluation<'a> {
    pub spec: &'a TensorSpec,
    pub points: &'a PointFlags,
    pub table: &'a TableFlags,
    pub names: &'a NameFlag,
    pub output: &'a Output<TableFormat>,
}

impl Evaluation<'_> {
    /// `evaluator` with the side and the rule for outside points that the flags give.
    pub fn configure(&self, evaluator: TensorEvaluator) -> TensorEvaluator {
        let flags = self.points;
        let evaluator = evaluator.side(flags.side.unwrap_or_default()).outside(flags.outside);
        if flags.portable { evaluator.portable() } else { evaluator }
    }

    /// The columns of some partial `derivatives`, and perhaps of the `integral`.
    pub fn columns<'c>(&self, derivatives: &[Orders], integral: bool) -> Result<Columns<'c>> {
        let (spline, own) = (self.spec.net()?, &self.spec.labels().values);
        let is_named = self.names.are_own() && !own.is_empty();
        let coordinates = if is_named { own.clone() } else { numbered("s", spline.width()) };
        let mut columns = Columns::default();
        let mut push = |prefix: String, evaluator: TensorEvaluator| {
            let evaluator = self.configure(evaluator);
            let names = coordinates.iter().map(|name| format!("{prefix}{name}"));
            columns.push(names, Box::new(move |batch| batch.evaluate(&evaluator)));
        };
        for orders in derivatives {
            let orders = orders.for_axes(spline.space().axes().len())?;
            let is_plain = derivatives.len() == 1 || orders.iter().all(|&order| order == 0);
            let prefix: String = orders.iter().map(|order| format!("{order}_")).collect();
            let prefix = if is_plain { String::new() } else { format!("d{prefix}") };
            push(prefix, spline.evaluator().derivative(&orders));
        }
        if integral {
            push("integral_".into(), spline.integrator());
        }
        Ok(columns)
    }

    /// Writes a row for each point, or with `as_grid` for each value of the first variable.
    pub fn write(&self, columns: &Columns, as_grid: bool) -> anyhow::Result<()> {
        let mut sites = Sites::open(self.points, self.spec, self.table)?;
        warn_of_axes(self.spec);
        if as_grid {
            return self.write_grid(columns, sites);
        }
        let variables = headings(self.spec, self.names);
        let mut encoder = self.output.encoder([&variables[..], &columns.names].concat())?;
        encoder.dates = sites.dates();
        let most = NUMBERS / encoder.columns.len();
        let rows = sites.batches(most, |batch| columns.rows(batch, variables.len()));
        write_numbers(&self.output.destination, &encoder, rows)
    }

    fn write_grid(&self, columns: &Columns, mut sites: Sites) -> anyhow::Result<()> {
        /// The values in a line that `fit --grid` can read back, at 25 bytes for each.
        const WIDEST: usize = 40_000;
        let (Some([down, across]), [_]) = (sites.lines(), &columns.names[..]) else {
            bail!(
                "`--grid` prints one value on a grid of two variables; use `-n` or `--step`, with one derivative of a scalar spline"
            );
        };
        if across.count() > WIDEST {
            bail!("`--grid` prints {WIDEST} columns at most; ask for fewer, or leave it out");
        }
        let (labels, first, across) = (self.spec.labels(), down.part(0, 2), across.part(0, WIDEST));
        let detail = labels.time(1).map(|time| (time, time.detail_of(across.iter().copied())));
        let heading = |&x: &f64| {
            let Some((time, detail)) = detail else { return Shortest(x).to_string() };
            let mut text = String::new();
            time.write(x, detail, &mut text);
            text
        };
        let corner = headings(self.spec, self.names).join("\\");
        let names = [corner].into_iter().chain(across.iter().map(heading)).collect();
        let mut encoder = self.output.encoder(names)?;
        encoder.dates = labels.time(0).map(|time| DateColumns::for_rows(*time, &[0], &first, 1));

        let rows = sites.batches(NUMBERS, |batch| {
            let values = columns.quantities[0](batch)?;
            let rows = batch.points.chunks(2 * across.len()).zip(values.chunks(across.len()));
            Ok(rows
                .flat_map(|(points, values)| points[..1].iter().chain(values))
                .copied()
                .collect())
        });
        let destination = &self.output.destination;
        match encoder.format {
            Format::Csv | Format::Tsv if encoder.header => {
                // The corner is a name, and the rest are numbers, whose sign is no formula.
                let start = self.output.encoder(encoder.columns[..1].to_vec())?.start(0)?;
                let delimiter = if encoder.format == Format::Csv { "," } else { "\t" };
                let corner = String::from_utf8_lossy(&start);
                let rest = encoder.columns[1..].join(delimiter);
                let header = format!("{}{delimiter}{rest}\n", corner.trim_end_matches('\n'));
                let encode = |rows: Vec<f64>| batches::Batch::of_numbers(&encoder, &rows);
                write_text(destination, &header, rows.map(|rows| rows.map(encode)))
            }
            Format::Npy if encoder.header => {
                // An array has no header, so the second variable is its first row.
                let mut top = [&[f64::NAN], &across[..]].concat();
                let mut lead = |rows: Vec<f64>| [std::mem::take(&mut top), rows].concat();
                write_numbers(destination, &encoder, rows.map(|rows| rows.map(&mut lead)))
            }
            _ => write_numbers(destination, &encoder, rows),
        }
    }
}
