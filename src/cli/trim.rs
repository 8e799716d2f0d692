//! `chebspline trim`

use clap::Args;

use super::input::SpecFlags;
use super::output::{Output, SpecFormat};
use super::quantities::Interval;
use super::tensor::edit::AxisFlags;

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
    axis: AxisFlags,
    #[command(flatten)]
    output: Output<SpecFormat>,
    #[command(flatten)]
    input: SpecFlags,
}

impl Trim {
    pub fn run(self) -> anyhow::Result<()> {
        let target = self.axis.select(self.input.load_any(None)?)?;
        let (start, end) = self.range.on(target.spec.labels().time.as_ref())?;
        self.axis.write(&self.output, &target, &mut |spec| spec.trim(start, end))
    }
}
