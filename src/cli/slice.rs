//! `chebspline slice`

use clap::Args;

use super::input::SpecFlags;
use super::output::{Output, SpecFormat};
use super::quantities::Position;
use super::tensor::output::NetFlag;
use super::tensor::per_axis::{OnAxis, per_axis};
use crate::{AnySpec, Error, Result};

/// Fix some variables of a spline of several, and print the rest as a spec
///
/// With one variable left, the result is an ordinary spec, which every command takes.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example saddle | chebspline slice - --at y=0.5
  chebspline example saddle | chebspline slice - --at 1=0.25 | chebspline find - --extrema")]
pub struct Slice {
    /// A variable, by name or by number from 1, and its value
    #[arg(long, value_name = "NAME=V", required = true, value_delimiter = ',', value_parser = per_axis(Position::parse), allow_hyphen_values = true)]
    at: Vec<OnAxis<Position>>,
    #[command(flatten)]
    output: Output<SpecFormat>,
    #[command(flatten)]
    net: NetFlag,
    #[command(flatten)]
    input: SpecFlags,
}

impl Slice {
    pub fn run(self) -> anyhow::Result<()> {
        let spec = self.input.load_any(None)?.tensor()?;
        let labels = spec.labels();
        let fixed = |OnAxis { axis, value }: &OnAxis<Position>| {
            let name = axis.as_deref().ok_or_else(|| {
                Error::invalid("<<at>> needs a variable for each value")
                    .with_help(format!("write it like <<at {}=1>>", labels.name(0)))
            })?;
            let axis = labels.axis(name)?;
            Ok((axis, value.on(labels.time(axis))?))
        };
        match spec.slice(&self.at.iter().map(fixed).collect::<Result<Vec<_>>>()?)? {
            AnySpec::Single(spec) => {
                super::tensor::require_axes(&[("net", self.net.net.is_some())])?;
                self.output.write_edited(&spec)
            }
            AnySpec::Tensor(spec) => self.net.write(&self.output, &spec),
        }
    }
}
