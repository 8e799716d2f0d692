//! `chebspline basis`

use clap::Args;

use super::input::SpecFlags;
use super::output::{Output, TableFormat, columns};
use super::points::PointFlags;
use super::stream::{Block, Rows, stream};
use super::values::count;
use crate::cells::LocalRow;
use crate::{Evaluator, Result, Space, limits};

/// Evaluate the B-splines or the transition functions
///
/// Prints the columns x,N0,N1,... The transition function fi is the sum of the B-splines from Ni on.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline basis specs/mixed-order-3.toml -o basis.csv
  chebspline basis specs/geometric.toml --at 1.5 --derivative 2 --side left
  chebspline basis specs/cubic.toml -n 7 --sparse")]
pub struct Basis {
    /// The order of derivative
    #[arg(short, long, value_name = "D", default_value_t = 0, value_parser = count(0, limits::DERIVATIVE))]
    derivative: usize,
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
    input: SpecFlags,
}

struct BasisRows<'a> {
    space: &'a Space,
    evaluator: [Evaluator; 1],
    name_of_x: String,
    letter: char,
    /// Whether the evaluator gives transition functions.
    sums: bool,
    sparse: bool,
}

impl Rows for BasisRows<'_> {
    fn columns(&self) -> Vec<String> {
        if self.sparse {
            return columns(&[&self.name_of_x, "index", "value"], []);
        }
        let letter = self.letter;
        columns(
            &[&self.name_of_x],
            (0..self.space.dimension()).map(|index| format!("{letter}{index}")),
        )
    }

    fn rows_per_point(&self) -> usize {
        if self.sparse { self.space.max_order() } else { 1 }
    }

    fn evaluators(&mut self) -> &mut [Evaluator] {
        &mut self.evaluator
    }

    fn fill(&self, points: &[f64], block: &mut Block) -> Result<()> {
        block.evaluate(&self.evaluator, points, true)?;
        let Block { rows, values, intervals, .. } = block;
        let dimension = self.space.dimension();
        rows.clear();
        for ((&x, values), &interval) in
            points.iter().zip(values[0].chunks_exact(self.space.max_order())).zip(&*intervals)
        {
            let local = LocalRow::new(self.space, interval, values);
            let value = |index: usize| {
                if self.sums { local.transition(index) } else { local.basis(index) }
            };
            if self.sparse {
                rows.extend(
                    self.space
                        .active(interval)
                        .take(dimension)
                        .flat_map(|index| [x, index as f64, value(index)]),
                );
            } else {
                rows.push(x);
                rows.extend((0..dimension).map(value));
            }
        }
        Ok(())
    }
}

impl Basis {
    pub fn run(self) -> anyhow::Result<()> {
        let spec = self.points.load(&self.input)?;
        let (space, Self { transition, sparse, .. }) = (spec.space(), &self);
        // A lone B-spline is the first transition function, which is exact; its copies would cancel.
        let sums = *transition || space.dimension() == 1;
        let evaluator = if sums { space.transition_evaluator() } else { space.evaluator() };
        let letter = if *transition { 'f' } else { 'N' };
        let evaluator = [self.points.configure(evaluator.derivative(self.derivative))];
        let points = self.points.open(&spec, &self.input.table)?;
        stream(
            BasisRows {
                space,
                evaluator,
                name_of_x: self.points.name_of_x(&spec),
                letter,
                sums,
                sparse: *sparse,
            },
            points,
            space,
            &self.output,
        )
    }
}
