//! `chebspline eval`

use clap::Args;

use super::input::SpecFlags;
use super::output::{Output, TableFormat};
use super::points::PointFlags;
use super::stream::{Block, Rows, stream};
use super::values::count;
use crate::spline::curvature::curvature;
use crate::{Evaluator, Result, limits};

/// Evaluate the curve, its derivatives, its integral or its curvature
///
/// Prints the columns x,s for a scalar spline, and x,s0,s1,... for a curve.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline eval specs/circle.toml -n 1000 -o circle.csv
  chebspline eval specs/circle.toml --at 0,pi/6 --derivative 0,1,2 --curvature
  seq 0 0.5 3 | chebspline eval specs/cubic.toml --at-file - --integral")]
pub struct Eval {
    /// The order of derivative; several give the columns s, d1_s, d2_s and so on
    #[arg(short, long, value_name = "D", value_delimiter = ',', default_value = "0", value_parser = count(0, limits::DERIVATIVE))]
    derivative: Vec<usize>,
    /// Add the integral from the left end of the domain
    #[arg(long)]
    integral: bool,
    /// Add the curvature: signed in the plane and for the graph of a scalar spline
    #[arg(long)]
    curvature: bool,
    #[command(flatten)]
    points: PointFlags,
    #[command(flatten)]
    output: Output<TableFormat>,
    #[command(flatten)]
    input: SpecFlags,
}

struct CurveRows {
    names: Vec<String>,
    /// Those whose values are printed, and then any more that the curvature needs.
    evaluators: Vec<Evaluator>,
    printed: usize,
    /// The evaluators of the first and second derivative.
    curvature: Option<[usize; 2]>,
}

impl Rows for CurveRows {
    fn columns(&self) -> Vec<String> {
        self.names.clone()
    }

    fn evaluators(&mut self) -> &mut [Evaluator] {
        &mut self.evaluators
    }

    fn fill(&self, points: &[f64], block: &mut Block) -> Result<()> {
        block.evaluate(&self.evaluators, points, false)?;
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
        for column in 0..self.printed * width {
            let values = values[column / width].chunks_exact(width);
            rows.chunks_exact_mut(length)
                .zip(values)
                .for_each(|(row, point)| row[1 + column] = point[column % width]);
        }
        if let Some(sources) = self.curvature {
            let [velocities, accelerations] =
                sources.map(|source| values[source].chunks_exact(width));
            for (row, (velocity, acceleration)) in
                rows.chunks_exact_mut(length).zip(velocities.zip(accelerations))
            {
                row[length - 1] = curvature(velocity, acceleration);
            }
        }
        Ok(())
    }
}

impl Eval {
    pub fn run(self) -> anyhow::Result<()> {
        let spec = self.points.load(&self.input)?;
        let spline = spec.curve()?;
        let derivative = |order: usize| self.points.configure(spline.evaluator().derivative(order));
        let (mut names, mut evaluators) = (vec![self.points.name_of_x(&spec)], Vec::new());
        let coordinates = self.points.names_of_values(&spec, spline.width());
        let prefixed =
            |prefix: String| coordinates.iter().map(move |name| format!("{prefix}{name}"));
        for &order in &self.derivative {
            let is_plain = order == 0 || self.derivative.len() == 1;
            names.extend(prefixed(if is_plain { String::new() } else { format!("d{order}_") }));
            evaluators.push(derivative(order));
        }
        if self.integral {
            names.extend(prefixed("integral_".into()));
            evaluators.push(self.points.configure(spline.integrator()));
        }
        let printed = evaluators.len();
        let source = |order: usize| {
            self.derivative.iter().position(|&asked| asked == order).unwrap_or_else(|| {
                evaluators.push(derivative(order));
                evaluators.len() - 1
            })
        };
        let curvature = self.curvature.then(|| [1, 2].map(source));
        names.extend(curvature.map(|_| "curvature".into()));
        let points = self.points.open(&spec, &self.input.table)?;
        stream(
            CurveRows { names, evaluators, printed, curvature },
            points,
            spec.space(),
            &self.output,
        )
    }
}
