//! `chebspline extract`

use clap::Args;

use super::batches::{batched, write_numbers};
use super::input::SpecFlags;
use super::output::{Output, TableFormat, columns, numbered};
use crate::tables::DateColumns;

/// Write the B-splines, or the curve, in the Bernstein basis of each interval
///
/// Prints the extraction operator as interval,start,end,index,bernstein,value: on that interval,
/// B-spline number index has this coefficient for that Bernstein function. If the spec has
/// weights, a last column has that of the Bernstein function.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example mixed-order-3 | chebspline extract -
  chebspline example circle | chebspline extract - --curve --format json")]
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
        self.output.check_format("csv")?;
        let spec = self.input.load(None)?;
        let encoder = |mut names: Vec<String>| {
            names.extend(spec.space().weights().map(|_| "weight".to_owned()));
            let mut encoder = self.output.encoder(columns(&["interval", "start", "end"], names))?;
            let breakpoints = spec.space().breakpoints().iter().copied();
            encoder.dates = spec
                .labels()
                .time
                .map(|axis| DateColumns::new(axis, axis.detail_of(breakpoints), &[1, 2]));
            anyhow::Ok(encoder)
        };
        if self.curve {
            let spline = spec.curve()?;
            let rows = batched(spline.bernstein_pieces(), |piece, rows| {
                for (bernstein, point) in piece.points.row_iter().enumerate() {
                    rows.extend([
                        piece.interval as f64,
                        piece.bounds.0,
                        piece.bounds.1,
                        bernstein as f64,
                    ]);
                    rows.extend(point.iter());
                    rows.extend(piece.weights.as_ref().map(|weights| weights[bernstein]));
                }
            });
            let names = columns(&["bernstein"], numbered("c", spline.width()));
            return write_numbers(&self.output.destination, &encoder(names)?, rows);
        }
        let rows = batched(spec.space().extractions(), |piece, rows| {
            for (&index, row) in piece.indices.iter().zip(piece.operator.row_iter()) {
                for (bernstein, &value) in row.iter().enumerate() {
                    rows.extend([piece.interval as f64, piece.bounds.0, piece.bounds.1]);
                    rows.extend([index as f64, bernstein as f64, value]);
                    rows.extend(piece.weights.as_ref().map(|weights| weights[bernstein]));
                }
            }
        });
        write_numbers(
            &self.output.destination,
            &encoder(columns(&["index", "bernstein", "value"], []))?,
            rows,
        )
    }
}
