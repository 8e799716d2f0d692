//! `chebspline import`

use std::path::PathBuf;

use anyhow::bail;
use clap::{Args, ValueHint};
use serde_json::json;

use super::console;
use super::output::{Formats, Output, SpecFormat};
use super::values::{count, non_negative};
use crate::cad::{Curve, Drawing, Options};
use crate::tables::Format;
use crate::{Error, Shortest, Spec};

/// Read the curves of a DXF, SVG or STEP file, exactly
///
/// Lines and Bezier curves become polynomial sections, arcs of circles and ellipses trigonometric
/// ones, and NURBS keep their weights. Entities of a layer whose ends meet are one curve, and a
/// closed one is periodic. Notes give the file's unit, and count what was passed over.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example circle | chebspline export - --exact -o circle.dxf
  chebspline import circle.dxf --list
  chebspline import circle.dxf --curve 1 -o circle.toml
  echo '<svg><circle r=\"1\"/><circle r=\"2\"/></svg>' | chebspline import - -o 'rings/{}.toml'")]
pub struct Import {
    /// The drawing, whose content tells its format; - reads standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// The curve to write, counted from 1 as in --list [default: all, each to a file of its own]
    #[arg(long, value_name = "N", value_parser = count(1, u32::MAX as usize))]
    curve: Option<usize>,
    /// Read only this layer; in STEP, the part with this name
    #[arg(long, value_name = "NAME")]
    layer: Option<String>,
    /// The distance within which ends meet [default: 1e-6 times the size of the drawing]
    #[arg(long, value_name = "T", value_parser = non_negative, allow_hyphen_values = true)]
    tolerance: Option<f64>,
    /// Write a table of the curves: curve, layer, closed, pieces, length
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    output: Output<SpecFormat>,
}

impl Import {
    fn write_list(&self, curves: Vec<(usize, &Curve, f64)>) -> anyhow::Result<()> {
        const COLUMNS: [&str; 5] = ["curve", "layer", "closed", "pieces", "length"];
        let text = match self.output.chosen().unwrap_or(SpecFormat::Csv).for_tables() {
            Some(Format::Json) => {
                let row = |(number, curve, length): (usize, &Curve, f64)| {
                    json!([number, curve.layer(), curve.is_closed(), curve.pieces(), length])
                };
                let rows: Vec<_> = curves.into_iter().map(row).collect();
                format!("{}\n", json!({ "columns": COLUMNS, "rows": rows })).into_bytes()
            }
            Some(format @ (Format::Csv | Format::Tsv)) => {
                let mut text =
                    if self.output.no_header { vec![] } else { format.record(&COLUMNS)? };
                for (number, curve, length) in curves {
                    let row: [&dyn ToString; 5] = [
                        &number,
                        &curve.layer(),
                        &curve.is_closed(),
                        &curve.pieces(),
                        &Shortest(length),
                    ];
                    text.extend(format.text_record(&row.map(ToString::to_string))?);
                }
                text
            }
            _ => bail!("this table has names in it; set `--format` to csv, tsv or json"),
        };
        self.output.write("csv", text)
    }

    #[allow(clippy::field_reassign_with_default, reason = "a client cannot list the fields")]
    pub fn run(self) -> anyhow::Result<()> {
        self.output.check_format(if self.list { "csv" } else { "toml" })?;
        let mut options = Options::default();
        (options.tolerance, options.layer) = (self.tolerance, self.layer.clone());
        let drawing = Drawing::load(&self.file, &options)?;
        console::tell(&drawing.notices);
        if self.list {
            return self.write_list(match self.curve {
                Some(number) => {
                    vec![(number, drawing.curve(number)?, drawing.curve(number)?.length()?)]
                }
                None => (1..)
                    .zip(&drawing.curves)
                    .zip(drawing.each(Curve::length)?)
                    .map(|((n, c), l)| (n, c, l))
                    .collect(),
            });
        }
        let (first, count) = (self.curve.unwrap_or(1), drawing.curves.len());
        let splines = if self.curve.is_some() || count <= 1 {
            vec![drawing.curve(first)?.spline()?]
        } else if self.output.destination.check_room(count).is_ok() {
            drawing.each(Curve::spline)?
        } else {
            bail!(
                Error::invalid(format!("the drawing has {count} curves"))
                    .with_help("<<list>> shows them, and <<curve N>> chooses one")
                    .with_help("`-o 'curves/{}.toml'` writes each to a file of its own")
            );
        };
        let names: Vec<String> = (first..).take(splines.len()).map(|n| n.to_string()).collect();
        self.output.write_specs(&names, &splines.into_iter().map(Spec::from).collect::<Vec<_>>())
    }
}
