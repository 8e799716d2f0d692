//! `chebspline extract`

use clap::Args;

use super::input::SpecFlags;
use super::output::{Output, TableFormat, columns, numbered};

/// Write the B-splines, or the curve, in the Bernstein basis of each interval
///
/// Prints the extraction operator as interval,start,end,index,bernstein,value: on that interval,
/// B-spline number index has this coefficient for that Bernstein function.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline extract specs/mixed-order-3.toml
  chebspline extract specs/circle.toml --curve --format json")]
pub struct Extract {
    /// Print the curve's Bernstein control points, as interval,start,end,bernstein,c0,c1,...
    #[arg(long)]
    curve: bool,
    #[command(flatten)]
    output: Output<TableFormat>,
    #[command(flatten)]
    input: SpecFlags,
}

impl Extract {
    pub fn run(self) -> anyhow::Result<()> {
        let spec = self.input.load(None)?;
        let (space, mut rows) = (spec.space(), Vec::new());
        let head = |interval: usize| {
            [interval as f64, space.interval(interval).0, space.interval(interval).1]
        };
        let names = if self.curve {
            let spline = spec.curve()?;
            for (interval, points) in space.window().zip(spline.bernstein_points()?) {
                for (bernstein, point) in points.row_iter().enumerate() {
                    rows.extend(
                        head(interval)
                            .into_iter()
                            .chain([bernstein as f64])
                            .chain(point.iter().copied()),
                    );
                }
            }
            columns(&["bernstein"], numbered("c", spline.width()))
        } else {
            for (interval, extraction) in space.window().zip(space.extraction()?) {
                for (&index, row) in extraction.indices.iter().zip(extraction.operator.row_iter()) {
                    for (bernstein, &value) in row.iter().enumerate() {
                        rows.extend(head(interval));
                        rows.extend([index as f64, bernstein as f64, value]);
                    }
                }
            }
            columns(&["index", "bernstein", "value"], [])
        };
        self.output.write_table(columns(&["interval", "start", "end"], names), &rows)
    }
}
