//! `chebspline join`

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::console;
use super::input::one_reads_stdin;
use super::output::{Output, SpecFormat};
use super::values::non_negative;
use crate::Spec;
use crate::tables::ReadOptions;

/// Join curves end to end
///
/// The x of each goes on where the last ended. They may be of any kinds and orders. The exit status
/// is 1 if two ends are further apart than the tolerance.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example circle | chebspline trim - --range 0,pi -o upper.toml
  chebspline transform upper.toml --rotate 180deg | chebspline join upper.toml - --closed")]
pub struct Join {
    /// The specs, in order; - reads standard input
    #[arg(required = true, value_name = "SPEC", value_hint = ValueHint::FilePath)]
    specs: Vec<PathBuf>,
    /// Join the last to the first too, into a periodic curve
    #[arg(long)]
    closed: bool,
    /// The widest gap to close [default: 1e-9 of the size of the curves]
    #[arg(long, value_name = "T", value_parser = non_negative, allow_hyphen_values = true)]
    tolerance: Option<f64>,
    #[command(flatten)]
    output: Output<SpecFormat>,
}

impl Join {
    pub fn run(self) -> anyhow::Result<()> {
        one_reads_stdin(self.specs.iter().map(PathBuf::as_path))?;
        let mut specs = Vec::new();
        for path in &self.specs {
            let spec = Spec::load_with(path, &ReadOptions::default())?;
            console::tell(spec.notices());
            specs.push(spec);
        }
        self.output.write_edited(&Spec::join(&specs, self.closed, self.tolerance)?)
    }
}
