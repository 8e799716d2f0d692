//! `chebspline galerkin`

use std::fmt::Write;

use anyhow::bail;
use clap::{Args, ValueEnum};

use super::batches::{Batch, batched, write_numbers, write_text};
use super::console;
use super::input::SpecFlags;
use super::output::{Formats, Output, columns};
use super::values::{Orders, choice};
use crate::calculus::{Entry, Integrand};
use crate::surface::Form;
use crate::{AnySpec, Shortest, TensorSpec};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MatrixFormat {
    Csv,
    Tsv,
    Json,
    Npy,
    Mtx,
}

impl Formats for MatrixFormat {}

/// Integrate products of B-splines: mass and stiffness matrices, loads, or a rule
///
/// Prints row,column,value, counted from 0: the integral over the domain of the weight times
/// derivative A of B-spline number row times derivative B of B-spline number column. With one order
/// of derivative it prints a load vector, as row,value. The format mtx is Matrix Market.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example cubic | chebspline galerkin - -d 1,1 -o stiffness.mtx
  chebspline example catenary | chebspline galerkin - -d 0 --weight 'sin(pi*x)'
  chebspline example hyperbolic-wide | chebspline galerkin - --rule -d 0,1
  chebspline example torus | chebspline galerkin - --form load --weight 'z^2'")]
pub struct Galerkin {
    /// The orders of derivative: A,B for a matrix, or A alone for a vector; with several variables, like 1:0,1:0
    #[arg(short, long, value_name = "A[,B]", value_delimiter = ',', default_value = "0,0", value_parser = Orders::parse)]
    derivative: Vec<Orders>,
    /// Integrate over the curve, plane patch or surface itself, with gradients along it
    #[arg(long, value_parser = choice(Form::NAMED), conflicts_with_all = ["derivative", "rule"])]
    form: Option<Form>,
    /// A factor of the integrand: an expression in x, smooth between breakpoints; with --form, in the point x,y,z and the variables x0,x1
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    weight: Option<String>,
    /// Print x,weight: a quadrature rule that gets those integrals right
    #[arg(long)]
    rule: bool,
    #[command(flatten)]
    output: Output<MatrixFormat>,
    #[command(flatten)]
    input: SpecFlags,
}

impl Galerkin {
    pub fn run(self) -> anyhow::Result<()> {
        self.output.check_format("csv")?;
        let is_market = self.output.chosen() == Some(MatrixFormat::Mtx);
        if self.rule && is_market {
            bail!("a rule is a table and not a matrix; set `--format` to csv, tsv, json or npy");
        }
        if let Some(form) = self.form {
            return self.write_form(form);
        }
        if self.derivative.len() > 2 {
            bail!("`--derivative` takes one order or two, not {}", self.derivative.len());
        }
        let spec = match self.input.load_any(None)? {
            AnySpec::Single(spec) => spec,
            AnySpec::Tensor(spec) => return self.write_products(&spec),
        };
        let mut integrand = self.integrand(0, 1)?;
        if let Some(weight) = &self.weight {
            integrand = integrand.weight(weight)?;
        }
        let (space, destination) = (spec.space(), &self.output.destination);

        if self.rule {
            let encoder = self.output.encoder(columns(&["x", "weight"], []))?;
            let rule = batched(space.quadrature(&integrand)?, |(x, weight), rows| {
                rows.extend([x, weight])
            });
            write_numbers(destination, &encoder, rule)?;
        } else {
            let entries = space.galerkin(&integrand)?;
            self.write_entries(entries.shape(), entries.total(), entries)?;
        }
        console::warn_of(&space.verdict());
        Ok(())
    }

    /// The factor of the integrand on one `axis` of so many.
    fn integrand(&self, axis: usize, axes: usize) -> crate::Result<Integrand> {
        let mut orders = self.derivative.iter().map(|orders| Ok(orders.for_axes(axes)?[axis]));
        let row = orders.next().unwrap_or(crate::Result::Ok(0))?;
        Ok(orders
            .next()
            .transpose()?
            .map_or(Integrand::vector(row), |column| Integrand::matrix(row, column)))
    }

    fn write_products(&self, spec: &TensorSpec) -> anyhow::Result<()> {
        super::tensor::refuse(&[("rule", self.rule)])?;
        if self.weight.is_some() {
            bail!("with several variables, `--weight` needs `--form`");
        }
        let axes = spec.space().axes().len();
        let integrands = (0..axes).map(|axis| self.integrand(axis, axes));
        let matrix = spec.space().galerkin(&integrands.collect::<crate::Result<Vec<_>>>()?);
        let matrix = matrix.map_err(|error| spec.labels().explain(error))?;
        super::tensor::warn_of_axes(spec);
        self.write_entries(matrix.shape(), matrix.total(), matrix.entries())
    }

    fn write_form(&self, form: Form) -> anyhow::Result<()> {
        let weight = self.weight.as_deref();
        let matrix = match self.input.load_any(None)? {
            AnySpec::Single(spec) => spec.curve()?.galerkin(form, weight)?,
            AnySpec::Tensor(spec) => spec.net()?.surface()?.galerkin(form, weight)?,
        };
        console::tell(matrix.notices());
        self.write_entries(matrix.shape(), matrix.total(), matrix.entries().map(Ok))
    }

    fn is_vector(&self) -> bool {
        self.derivative.len() == 1 || self.form == Some(Form::Load)
    }

    /// Writes a matrix of this `shape`, which has a `total` of entries.
    fn write_entries(
        &self,
        shape: (usize, usize),
        total: usize,
        entries: impl Iterator<Item = crate::Result<Entry>>,
    ) -> anyhow::Result<()> {
        if self.output.chosen() == Some(MatrixFormat::Mtx) {
            return self.write_market(shape, total, entries);
        }
        let names: &[&str] =
            if self.is_vector() { &["row", "value"] } else { &["row", "column", "value"] };
        let append = |Entry { row, column, value, .. }, rows: &mut Vec<f64>| match self.is_vector()
        {
            true => rows.extend([row as f64, value]),
            false => rows.extend([row as f64, column as f64, value]),
        };
        let encoder = self.output.encoder(columns(names, []))?;
        write_numbers(&self.output.destination, &encoder, batched(entries, append))
    }

    /// Matrix Market counts from 1. A vector is a dense array of one column.
    fn write_market(
        &self,
        (rows, columns): (usize, usize),
        total: usize,
        entries: impl Iterator<Item = crate::Result<Entry>>,
    ) -> anyhow::Result<()> {
        let header = match self.is_vector() {
            true => format!("%%MatrixMarket matrix array real general\n{rows} 1\n"),
            false => {
                format!("%%MatrixMarket matrix coordinate real general\n{rows} {columns} {total}\n")
            }
        };
        let numbers = batched(entries, |entry, rows| {
            rows.extend([entry.row as f64, entry.column as f64, entry.value])
        });
        let lines = |numbers: Vec<f64>| {
            let mut text = String::new();
            for &[row, column, value] in numbers.as_chunks().0 {
                let _ = match self.is_vector() {
                    true => writeln!(text, "{}", Shortest(value)),
                    false => writeln!(
                        text,
                        "{} {} {}",
                        row as usize + 1,
                        column as usize + 1,
                        Shortest(value)
                    ),
                };
            }
            Batch { bytes: text.into_bytes(), rows: numbers.len() / 3 }
        };
        write_text(&self.output.destination, &header, numbers.map(|numbers| numbers.map(lines)))
    }
}
