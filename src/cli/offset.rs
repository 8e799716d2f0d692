//! `chebspline offset`

use clap::Args;

use super::input::SpecFlags;
use super::output::{Output, SpecFormat};
use super::values::{non_negative, number};
use crate::{Error, Shortest};

/// Write the plane curve at a distance from this one
///
/// It lies to the left, and is round at outer corners. What comes nearer to the curve than the
/// distance is cut away. Lines and circular arcs stay exact. Several parts need -o 'part-{}.toml',
/// and the exit status is 1 if none is left.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example circle | chebspline offset - --distance 0.25
  chebspline example circle | chebspline offset - --distance -0.5 | chebspline measure -")]
pub struct Offset {
    /// How far to the left; a negative distance is to the right, outside a curve that runs anticlockwise
    #[arg(long, value_name = "D", value_parser = number, allow_hyphen_values = true)]
    distance: f64,
    /// The largest error [default: 1e-6 of the curve's size, and 1e-3 of the distance at most]
    #[arg(long, value_name = "T", value_parser = non_negative, allow_hyphen_values = true)]
    tolerance: Option<f64>,
    #[command(flatten)]
    output: Output<SpecFormat>,
    #[command(flatten)]
    input: SpecFlags,
}

impl Offset {
    pub fn run(self) -> anyhow::Result<()> {
        self.output.check_format("toml")?;
        let parts = self.input.load(None)?.offset(self.distance, self.tolerance)?;
        if parts.is_empty() {
            let message = format!(
                "nothing is left: the whole offset comes nearer to the curve than {}",
                Shortest(self.distance.abs())
            );
            let help = "take a shorter distance, or change its sign for the other side";
            return Err(Error::refused(message).with_help(help).into());
        }
        let names: Vec<String> = (1..=parts.len()).map(|number| number.to_string()).collect();
        self.output.write_specs(&names, &parts)
    }
}
