//! `chebspline remove`

use clap::{ArgGroup, Args};

use super::console;
use super::input::SpecFlags;
use super::knots::KnotFlags;
use super::output::{Output, SpecFormat};
use super::tensor::edit::AxisFlags;
use super::values::non_negative;
use crate::{Approximation, Error, Spec};

/// Remove knots, exactly or within a tolerance
///
/// Reports how far the curve moves, and exits with 1 if that is beyond the tolerance. A breakpoint
/// between two different sections stays, with multiplicity zero.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example circle | chebspline insert - --at 1 | chebspline remove - --at 1
  chebspline example cubic | chebspline remove - --at 1 --tolerance 0.7
  chebspline example cubic | chebspline remove - --auto --tolerance 0.7")]
#[command(group = ArgGroup::new("knots").required(true).multiple(true))]
pub struct Remove {
    #[command(flatten)]
    knots: KnotFlags,
    /// Remove as many knots as the tolerance allows; those of a polynomial spline may also move
    #[arg(long, group = "knots", conflicts_with_all = ["at", "at_file", "times"])]
    auto: bool,
    /// How far the curve may move [default: rounding, 1.4e-14 times the largest coefficient]
    #[arg(long, value_name = "E", value_parser = non_negative, allow_hyphen_values = true)]
    tolerance: Option<f64>,
    #[command(flatten)]
    axis: AxisFlags,
    #[command(flatten)]
    output: Output<SpecFormat>,
    #[command(flatten)]
    input: SpecFlags,
}

impl Remove {
    pub fn run(self) -> anyhow::Result<()> {
        let (target, knots) = self.knots.load(&self.input, &self.axis, |_| Ok(Vec::new()))?;
        let spec = &target.spec;
        let dated = |error: Error| error.dated(spec.labels().time);
        if let Some((whole, axis)) = &target.whole {
            super::tensor::refuse(&[("auto", self.auto)])?;
            let Some(net) = whole.spline() else {
                let mut coarser =
                    |spec: &Spec| Ok(spec.edited(spec.space().remove(&knots).map_err(dated)?));
                return self.axis.write(&self.output, &target, &mut coarser);
            };
            let (coarser, error) =
                net.remove_within(*axis, &knots, self.tolerance).map_err(dated)?;
            if error > 0.0 {
                console::note(format_args!("no value moved by more than {error:.3e}"));
            }
            return self.axis.write_tensor(&self.output, &whole.edited(coarser));
        }
        let coarser = match spec.spline() {
            None if !self.auto => spec.edited(spec.space().remove(&knots).map_err(dated)?),
            _ => {
                let curve = spec.curve()?;
                let coarser = match self.auto {
                    true => curve.simplify(self.tolerance.unwrap_or(0.0)),
                    false => curve.remove_within(&knots, self.tolerance),
                };
                let Approximation { spline, error, .. } = coarser.map_err(dated)?;
                if self.auto {
                    let [before, after] = [curve, &spline].map(|each| each.space().dimension());
                    console::note(format_args!("{after} of {before} control points are left"));
                }
                if error > curve.rounding_error() {
                    console::note(format_args!("the curve moved by {error:.3e}"));
                    spec.styling(spline.into()).with_labels(spec.labels().clone())
                } else {
                    spec.edited(spline)
                }
            }
        };
        console::warn_of(&coarser.space().verdict());
        self.output.write_spec(&coarser)
    }
}
