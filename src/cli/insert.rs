//! `chebspline insert`

use clap::{ArgGroup, Args};

use super::console;
use super::input::SpecFlags;
use super::knots::KnotFlags;
use super::refinement::RefinementOutput;
use super::values::count;
use crate::{Shortest, Spec, limits};

/// Insert knots, and keep the curve
///
/// At a breakpoint each knot lowers the continuity by one. Prints the refined spec, with the
/// comments and expressions of the old one; as a table, it prints the control points.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example circle | chebspline insert - --at pi/4,1 --times 2
  chebspline example geometric | chebspline insert - --split 4 -o finer.toml
  chebspline example cubic | chebspline insert - --at 0.5 --matrix
  chebspline example saddle | chebspline insert - --axis y --split 2")]
#[command(group = ArgGroup::new("knots").required(true).multiple(true))]
pub struct Insert {
    #[command(flatten)]
    knots: KnotFlags,
    /// Split every interval into N equal parts
    #[arg(long, value_name = "N", value_parser = count(1, limits::INTERVALS), group = "knots")]
    split: Option<usize>,
    #[command(flatten)]
    output: RefinementOutput,
    #[command(flatten)]
    input: SpecFlags,
}

impl Insert {
    pub fn run(self) -> anyhow::Result<()> {
        let split = |spec: &Spec| {
            self.split.map_or(Ok(Vec::new()), |parts| spec.space().splitting_knots(parts))
        };
        let (target, knots) = self.knots.load(&self.input, &self.output.axis, split)?;
        let spec = &target.spec;
        let (space, time) = (spec.space(), spec.labels().time);
        let refinement = space.insert(&knots).map_err(|error| error.dated(time))?;
        let ends = [space.breakpoints().first(), space.breakpoints().last()];
        for &end in
            ends.into_iter().flatten().filter(|end| !space.is_periodic() && knots.contains(end))
        {
            let end = time.map_or_else(|| Shortest(end).to_string(), |axis| axis.text(end));
            console::note(format_args!("{end} is a clamped end, which has all its knots already"));
        }
        self.output.write(&target, &refinement, spec)
    }
}
