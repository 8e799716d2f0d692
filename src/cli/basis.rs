//! `chebspline basis`

use clap::Args;

use super::digits::{self, DigitsFlag, Row};
use super::input::SpecFlags;
use super::output::{Output, TableFormat, columns};
use super::points::{NameFlag, PointFlags};
use super::stream::{Block, Rows, stream};
use super::tensor::{self, eval::Evaluation};
use super::values::Orders;
use crate::calculus::Digits;
use crate::{AnySpec, Evaluator, Result, Space};

/// Evaluate the B-splines or the transition functions
///
/// Prints the columns x,N0,N1,... The transition function fi is the sum of the B-splines from Ni on.
/// With several variables they are products, numbered with the last axis fastest.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example mixed-order-3 | chebspline basis - -o basis.csv
  chebspline example geometric | chebspline basis - --at 1.5 --derivative 2 --side left
  chebspline example cubic | chebspline basis - --greville --sparse
  chebspline example hyperbolic-wide | chebspline basis - -n 3 --digits 40")]
pub struct Basis {
    /// The order of derivative; with several variables, one for each, as in 1:0
    #[arg(short, long, value_name = "D", default_value = "0", value_parser = Orders::parse)]
    derivative: Orders,
    /// Print the transition functions, as x,f0,f1,...
    #[arg(long)]
    transition: bool,
    /// Print rows of x,index,value, for the functions that are active on the interval of x
    #[arg(long)]
    sparse: bool,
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
}

struct BasisRows<'a> {
    space: &'a Space,
    evaluator: [Evaluator; 1],
    columns: Vec<String>,
    sparse: bool,
}

impl Rows for BasisRows<'_> {
    fn columns(&self) -> Vec<String> {
        self.columns.clone()
    }

    fn rows_per_point(&self) -> usize {
        if self.sparse { self.space.max_order() } else { 1 }
    }

    fn evaluators(&self) -> &[Evaluator] {
        &self.evaluator
    }

    fn fill(&self, points: &[f64], block: &mut Block) -> Result<()> {
        let ([evaluator], Block { rows, values, .. }) = (&self.evaluator, block);
        rows.clear();
        if self.sparse {
            return evaluator.for_each_entry(points, |point, index, value| {
                rows.extend([points[point], index as f64, value]);
            });
        }
        let dimension = self.space.dimension();
        values.resize(1, Vec::new());
        values[0].resize(points.len() * dimension, 0.0);
        evaluator.evaluate_dense(points, &mut values[0])?;
        for (&x, values) in points.iter().zip(values[0].chunks_exact(dimension)) {
            rows.push(x);
            rows.extend_from_slice(values);
        }
        Ok(())
    }
}

impl Basis {
    pub fn run(self) -> anyhow::Result<()> {
        let spec = match self.points.load(&self.input)? {
            AnySpec::Single(spec) => spec,
            AnySpec::Tensor(spec) => {
                tensor::refuse(&[
                    ("transition", self.transition),
                    ("digits", self.digits.digits.is_some()),
                ])?;
                let Self { points, names, output, .. } = &self;
                let evaluation =
                    Evaluation { spec: &spec, points, table: &self.input.table, names, output };
                return evaluation.write_basis(&self.derivative, self.sparse);
            }
        };
        let derivative = self.derivative.for_axes(1)?[0];
        let (space, x) = (spec.space(), self.names.of_x(&spec));
        let letter = if self.transition { 'f' } else { 'N' };
        let columns = match self.sparse {
            true => columns(&[&x, "index", "value"], []),
            false => columns(&[&x], (0..space.dimension()).map(|index| format!("{letter}{index}"))),
        };
        // A lone B-spline is the first transition function, which is exact; its copies would cancel.
        let sums = self.transition || space.dimension() == 1;
        let evaluator = if sums { space.transition_evaluator() } else { space.evaluator() };
        let evaluator = self.points.configure(evaluator.derivative(derivative));
        let points = self.points.open(&spec, &self.input.table)?;
        let Some(count) = self.digits.digits else {
            let rows = BasisRows { space, evaluator: [evaluator], columns, sparse: self.sparse };
            return stream(rows, points, space, &self.output);
        };
        let wide = if sums { space.transition_digits(count) } else { space.digits(count) }?;
        let wide = self.points.configure_digits(wide.derivative(derivative));
        digits::write(&self.output, columns, points, (space, &evaluator), |points| {
            self.rows_of_digits(&wide, points)
        })
    }

    fn rows_of_digits(&self, wide: &Digits, points: &[f64]) -> Result<Vec<Row>> {
        if !self.sparse {
            let values = wide.values(points)?;
            let rows = values.chunks_exact(values.len() / points.len()).map(<[String]>::to_vec);
            return Ok(points.iter().copied().zip(rows).collect());
        }
        let rows = |(&x, entries): (&f64, Vec<(usize, String)>)| {
            entries.into_iter().map(move |(index, value)| (x, vec![index.to_string(), value]))
        };
        Ok(points.iter().zip(wide.entries(points)?).flat_map(rows).collect())
    }
}
