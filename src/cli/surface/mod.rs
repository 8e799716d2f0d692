//! `chebspline surface`, and what other commands do with a surface.

pub mod eval;
pub mod questions;

use std::path::PathBuf;

use clap::{ArgAction, Args, Subcommand, ValueHint};

use super::console;
use super::fit::flags::SectionFlags;
use super::input::{SpecFlags, one_reads_stdin};
use super::output::{Output, SpecFormat};
use super::tensor::output::NetFlag;
use super::values::{choice, non_negative, number};
use crate::fit::Ends;
use crate::surface::{LoftOptions, loft};
use crate::tables::ReadOptions;
use crate::{Result, Spec, Spline, TensorSpec};

/// Make a surface from curves: revolve, extrude or loft
///
/// The result is a spec of two variables, of which the first runs along the curve. eval, measure,
/// find, galerkin, transform, plot and export take it.
#[derive(Args)]
#[command(
    disable_help_subcommand = true,
    after_help = "Examples:
  chebspline example circle | chebspline transform - --translate 3,0 | chebspline surface revolve -
  chebspline example circle | chebspline surface extrude - --by 0,0,5 | chebspline measure -"
)]
pub struct Surface {
    #[command(subcommand)]
    way: Way,
}

#[derive(Subcommand)]
enum Way {
    Revolve(Revolve),
    Extrude(Extrude),
    Loft(Loft),
}

#[derive(Args)]
struct SurfaceOutput {
    #[command(flatten)]
    output: Output<SpecFormat>,
    #[command(flatten)]
    net: NetFlag,
}

/// Turn the plane curve (r, z) about the z axis, exactly
///
/// The first axis is the profile's, and the second is the angle in radians.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example catenary | chebspline surface revolve - --angle 180deg -o bowl.toml
  chebspline example circle | chebspline transform - --translate 5,0 -o wire.toml
  chebspline surface revolve wire.toml --angle 8*pi --pitch 3 -o spring.toml")]
struct Revolve {
    /// How far to turn, in radians or like 90deg
    #[arg(long, value_name = "A", default_value = "2*pi", value_parser = angle, allow_hyphen_values = true)]
    angle: f64,
    /// How far the profile rises in each turn; a negative one gives a left-handed screw
    #[arg(long, value_name = "P", default_value = "0", value_parser = number, allow_hyphen_values = true)]
    pitch: f64,
    #[command(flatten)]
    result: SurfaceOutput,
    #[command(flatten)]
    input: SpecFlags,
}

/// Move a curve along a straight line
///
/// The second axis runs from 0 to 1. A plane curve lies in z = 0.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example circle | chebspline surface extrude - --by 0,0,5 -o tube.toml")]
struct Extrude {
    /// The vector to move along; with two numbers a plane curve gives a plane patch
    #[arg(long, required = true, value_name = "X,Y,Z", value_delimiter = ',', value_parser = number, allow_hyphen_values = true, action = ArgAction::Set)]
    by: Vec<f64>,
    #[command(flatten)]
    result: SurfaceOutput,
    #[command(flatten)]
    input: SpecFlags,
}

/// Pass a surface through curves, at 0, 1, ... of its second axis
///
/// The first axis is a space that holds all the curves. The flags for the section, the tension and
/// the ends are those of `fit`, across the curves.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example circle -o base.toml
  chebspline transform base.toml --scale 2,1 --translate 0,0,2 -o waist.toml
  chebspline transform base.toml --translate 0,0,5 -o rim.toml
  chebspline surface loft base.toml waist.toml rim.toml --tension 3 -o vase.toml")]
struct Loft {
    /// The specs of the curves, in order; - reads standard input
    #[arg(required = true, num_args = 2.., value_name = "CURVE", value_hint = ValueHint::FilePath)]
    curves: Vec<PathBuf>,
    /// If no space holds all the curves, how far the surface may be from each
    #[arg(long, value_name = "T", value_parser = non_negative, allow_hyphen_values = true)]
    tolerance: Option<f64>,
    /// The conditions at the first and the last curve [default: not-a-knot]
    #[arg(long, value_parser = choice(Ends::NAMED))]
    ends: Option<Ends>,
    /// Return from the last curve to the first
    #[arg(long)]
    closed: bool,
    #[command(flatten)]
    section: SectionFlags,
    #[command(flatten)]
    result: SurfaceOutput,
}

fn angle(text: &str) -> Result<f64> {
    text.strip_suffix("deg")
        .map_or_else(|| number(text), |degrees| number(degrees).map(f64::to_radians))
}

impl Loft {
    #[allow(clippy::field_reassign_with_default, reason = "a client cannot list the fields")]
    fn spec(&self) -> Result<TensorSpec> {
        one_reads_stdin(self.curves.iter().map(PathBuf::as_path))?;
        let load = |path: &PathBuf| {
            let spec = Spec::load_with(path, &ReadOptions::default())?;
            console::tell(spec.notices());
            spec.curve().cloned()
        };
        let curves: Vec<Spline> = self.curves.iter().map(load).collect::<Result<_>>()?;
        let mut options = LoftOptions::default();
        options.section = self.section.section(Default::default())?;
        options.tension = self.section.tension(Default::default())?;
        options.ends = self.ends;
        options.closed = self.closed;
        options.tolerance = self.tolerance;
        let loft = loft(&curves, &options)?;
        console::tell(&loft.notices);
        Ok(loft.spline.into())
    }
}

impl Surface {
    pub fn run(self) -> anyhow::Result<()> {
        let (spec, result) = match &self.way {
            Way::Revolve(own) => {
                let spec = own.input.load(None)?.revolve(own.angle, own.pitch)?;
                console::tell(spec.notices());
                (spec, &own.result)
            }
            Way::Extrude(own) => {
                (own.input.load(None)?.curve()?.extrude(&own.by)?.into(), &own.result)
            }
            Way::Loft(own) => (own.spec()?, &own.result),
        };
        result.net.write(&result.output, &spec)
    }
}
