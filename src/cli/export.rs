//! `chebspline export`

use anyhow::bail;
use clap::{Args, ValueEnum};

use super::console;
use super::input::SpecFlags;
use super::output::{Output, SpecFormat, columns, numbered};
use super::values::{count, non_negative, view};
use crate::plot::View;
use crate::{Approximation, Error, Spline, limits};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Target {
    /// A polynomial spec with a flat knot vector, as SciPy's BSpline takes it
    Bspline,
    /// A drawing with a SPLINE entity
    Dxf,
    /// A path of cubic Bezier pieces
    Svg,
    /// A table of points on the curve
    Polyline,
}

/// Write the curve for tools that know only polynomials
///
/// The result is within the tolerance of the curve at every x, and keeps its corners and jumps.
/// The error that was measured goes to standard error.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline export specs/helix.toml --to dxf --tolerance 1e-6 -o helix.dxf
  chebspline export specs/catenary.toml --to bspline --order 6 --tolerance 1e-10 --format json
  chebspline export specs/catenary.toml --to bspline --power --tolerance 1e-4")]
pub struct Export {
    /// What to write [default: dxf or svg by the extension of -o, polyline for a table, or else bspline]
    #[arg(long, value_enum)]
    to: Option<Target>,
    /// The largest distance from the curve [default: 1e-6 times the size of the control polygon]
    #[arg(long, value_name = "E", value_parser = non_negative, allow_hyphen_values = true)]
    tolerance: Option<f64>,
    /// The order of a bspline or dxf [default: that of a polynomial spline, or else 4]
    #[arg(long, value_name = "M", value_parser = count(2, limits::ORDER))]
    order: Option<usize>,
    /// Write a bspline as a table: for each interval, the coefficients of 1, x - start, (x - start)^2, ...
    #[arg(long)]
    power: bool,
    /// Project the curve onto a plane first, as `plot` does
    #[arg(long, value_name = "VIEW", value_parser = view, allow_hyphen_values = true)]
    view: Option<View>,
    #[command(flatten)]
    output: Output<SpecFormat>,
    #[command(flatten)]
    input: SpecFlags,
}

impl Export {
    fn target(&self) -> Target {
        use SpecFormat::{Csv, Npy, Tsv};
        let is_table = matches!(self.output.chosen(), Some(Csv | Tsv | Npy));
        let is_polyline = is_table && !self.power && self.order.is_none();
        let usual = if is_polyline { Target::Polyline } else { Target::Bspline };
        self.to.or_else(|| self.output.destination.extension()).unwrap_or(usual)
    }

    fn order(&self, target: Target, curve: &Spline) -> anyhow::Result<usize> {
        if self.power && target != Target::Bspline {
            bail!("`--power` goes with `--to bspline`");
        }
        if self.output.format.is_some() && matches!(target, Target::Dxf | Target::Svg) {
            bail!("DXF and SVG have one format each; leave out `--format`");
        }
        Ok(match (target, self.order) {
            (Target::Svg, None | Some(4)) => 4,
            (Target::Polyline, None | Some(2)) => 2,
            (Target::Svg | Target::Polyline, _) => {
                bail!("an SVG path has order 4, and a polyline order 2; leave out `--order`")
            }
            (_, Some(order)) => order,
            (_, None) if curve.space().is_polynomial() => curve.space().max_order().max(2),
            (_, None) => 4,
        })
    }

    pub fn run(self) -> anyhow::Result<()> {
        let spec = self.input.load(None)?;
        let curve =
            &self.view.map_or_else(|| spec.curve().cloned(), |view| view.project(spec.curve()?))?;
        let target = self.target();
        let (order, width) = (self.order(target, curve)?, curve.width());
        let tolerance =
            self.tolerance.unwrap_or_else(|| (1e-6 * curve.diameter()).max(1e-12 * curve.size()));
        let Approximation { spline, mut error } = curve.to_polynomial(order, tolerance)?;
        match target {
            Target::Bspline if self.power => {
                let (rows, rounding) = spline.power_form()?;
                error += rounding;
                if error > tolerance {
                    let message = format!(
                        "the tolerance cannot be met in powers of x, whose rounding alone costs {rounding:.1e}"
                    );
                    return Err(Error::refused(message)
                        .with_help("loosen it, or lower `--order`")
                        .into());
                }
                let names = numbered("s", width)
                    .into_iter()
                    .flat_map(|name| (0..order).map(move |power| format!("{name}_{power}")));
                self.output.write_table(columns(&["start", "end"], names), &rows)
            }
            Target::Bspline => self.output.write_spec(&spline.clone().into()),
            Target::Polyline => {
                self.output.write_table(columns(&["x"], numbered("s", width)), &spline.vertices())
            }
            Target::Dxf => self.output.destination.write(spline.to_dxf()?),
            Target::Svg => self.output.destination.write(spline.to_svg_path()?),
        }?;
        console::note(format_args!(
            "measured error {error:.3e}; order {order}, pieces: {}",
            spline.space().sections().len()
        ));
        Ok(())
    }
}
