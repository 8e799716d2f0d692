//! The output that `insert` and `elevate` share.

use clap::Args;

use super::console;
use super::output::{Output, SpecFormat, columns};
use super::tensor::edit::{AxisFlags, Target};
use crate::{Refinement, Spec};

#[derive(Args)]
pub struct RefinementOutput {
    /// Print the refinement matrix instead, as row,column,value; a row is a new control point
    #[arg(long)]
    matrix: bool,
    #[command(flatten)]
    pub axis: AxisFlags,
    #[command(flatten)]
    output: Output<SpecFormat>,
}

impl RefinementOutput {
    /// Writes the `target` once refined, in the manner of `style`. The matrix is that of its axis.
    pub fn write(
        &self,
        target: &Target,
        refinement: &Refinement,
        style: &Spec,
    ) -> anyhow::Result<()> {
        if !refinement.is_corner_cutting() {
            console::note(
                "this step is not corner cutting: some new control points are not convex combinations of the old",
            );
        }
        if self.matrix {
            let entries = refinement
                .entries()
                .into_iter()
                .flat_map(|(row, column, value)| [row as f64, column as f64, value]);
            return self.output.write_table(
                columns(&["row", "column", "value"], []),
                &entries.collect::<Vec<_>>(),
            );
        }
        let mut refined = |spec: &Spec| {
            Ok(match spec.spline() {
                Some(spline) => spec.edited(refinement.apply(spline)?),
                None => spec.edited(refinement.space().clone()),
            })
        };
        match &target.whole {
            None => self.output.write_spec(&style.styling(refined(&target.spec)?)),
            Some((whole, axis)) => {
                self.axis.net.write(&self.output, &whole.along(*axis, &mut refined)?)
            }
        }
    }
}
