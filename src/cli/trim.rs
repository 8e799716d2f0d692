//! `chebspline trim`

use clap::Args;

use super::input::SpecFlags;
use super::output::{Output, SpecFormat};
use super::quantities::Interval;

/// Keep the curve on a range of x only
///
/// The result is exact, and has clamped ends. On a periodic curve the range may cross the seam.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example cubic | chebspline trim - --range 0.5,2
  chebspline example circle | chebspline trim - --range -pi/4,pi/4")]
pub struct Trim {
    /// The part to keep
    #[arg(long, value_name = "A,B", value_parser = Interval::parse, allow_hyphen_values = true)]
    range: Interval,
    #[command(flatten)]
    output: Output<SpecFormat>,
    #[command(flatten)]
    input: SpecFlags,
}

impl Trim {
    pub fn run(self) -> anyhow::Result<()> {
        let spec = self.input.load(None)?;
        let (start, end) = self.range.on(spec.labels().time.as_ref())?;
        self.output.write_edited(&spec.trim(start, end)?)
    }
}
