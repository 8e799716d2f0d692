//! `chebspline derivative`

use clap::Args;

use super::input::SpecFlags;
use super::output::{Output, SpecFormat};
use super::tensor::edit::AxisFlags;

/// Write a derivative or an integral as a spec of its own
///
/// The result is exact. The exit status is 1 if no space holds it.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example catenary | chebspline derivative - | chebspline eval - -n 5
  chebspline example cubic | chebspline derivative - -d -1")]
pub struct Derivative {
    /// The order; a negative one integrates from the left end
    #[arg(short, long, value_name = "D", default_value_t = 1, allow_hyphen_values = true)]
    derivative: i32,
    #[command(flatten)]
    axis: AxisFlags,
    #[command(flatten)]
    output: Output<SpecFormat>,
    #[command(flatten)]
    input: SpecFlags,
}

impl Derivative {
    pub fn run(self) -> anyhow::Result<()> {
        let target = self.axis.select(self.input.load_any(None)?)?;
        self.axis.write(&self.output, &target, &mut |spec| spec.derivative(self.derivative))
    }
}
