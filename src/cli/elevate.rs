//! `chebspline elevate`

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::console;
use super::input::{SpecFlags, one_reads_stdin};
use super::refinement::RefinementOutput;
use super::values::{count, number};
use crate::{Addition, Spec, limits};

/// Raise the order of the sections, and keep the curve and the continuity
///
/// With no flag it adds one power of x. A function that a section has already is added times a
/// power of x.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example circle | chebspline elevate - --by 2
  chebspline example cubic | chebspline elevate - --trigonometric pi/2 --on 0,2
  chebspline example cubic -o cubic.toml
  chebspline insert cubic.toml --split 2 | chebspline elevate cubic.toml --into -")]
pub struct Elevate {
    /// Add the next R powers of x
    #[arg(long, value_name = "R", value_parser = count(0, limits::ORDER))]
    by: Option<usize>,
    /// Add cos Wx and sin Wx
    #[arg(long, value_name = "W", value_delimiter = ',', value_parser = number, allow_hyphen_values = true)]
    trigonometric: Vec<f64>,
    /// Add cosh Wx and sinh Wx
    #[arg(long, value_name = "W", value_delimiter = ',', value_parser = number, allow_hyphen_values = true)]
    hyperbolic: Vec<f64>,
    /// Add exp Lx
    #[arg(long, value_name = "L", value_delimiter = ',', value_parser = number, allow_hyphen_values = true)]
    exponential: Vec<f64>,
    /// Only on these intervals, numbered from 0 [default: all]
    #[arg(long, value_name = "INTERVAL", value_delimiter = ',', value_parser = count(0, limits::INTERVALS))]
    on: Vec<usize>,
    /// Rewrite the curve in the space of another spec, which must contain this one
    #[arg(long, value_name = "TARGET", value_hint = ValueHint::FilePath, conflicts_with_all = ["by", "trigonometric", "hyperbolic", "exponential", "on"])]
    into: Option<PathBuf>,
    #[command(flatten)]
    output: RefinementOutput,
    #[command(flatten)]
    input: SpecFlags,
}

impl Elevate {
    fn additions(&self) -> Vec<Addition> {
        let mut additions: Vec<_> =
            self.trigonometric.iter().copied().map(Addition::Trigonometric).collect();
        additions.extend(self.hyperbolic.iter().copied().map(Addition::Hyperbolic));
        additions.extend(self.exponential.iter().copied().map(Addition::Exponential));
        additions.extend(vec![Addition::Power; self.by.unwrap_or(additions.is_empty().into())]);
        additions
    }

    pub fn run(self) -> anyhow::Result<()> {
        one_reads_stdin(self.input.paths().chain(self.into.as_deref()))?;
        let edited = self.output.axis.select(self.input.load_any(None)?)?;
        let spec = &edited.spec;
        let target = self.into.as_deref().map(Spec::load_space).transpose()?;
        target.iter().try_for_each(|target| spec.labels().check_same_time(target.labels()))?;
        let refinement = match &target {
            Some(target) => spec.space().embed(target.space()),
            None if self.on.is_empty() => spec.space().elevate(&self.additions()),
            None => spec.space().elevate_on(&self.additions(), self.on.iter().copied()),
        }?;
        console::warn_of(&refinement.space().verdict());
        self.output.write(&edited, &refinement, target.as_ref().unwrap_or(spec))
    }
}
