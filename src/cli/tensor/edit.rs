//! The flags with which an edit takes one axis of a spec of several variables.

use clap::Args;

use super::output::NetFlag;
use super::{require_axes, warn_of_axes};
use crate::cli::console;
use crate::cli::output::{Output, SpecFormat};
use crate::{AnySpec, Error, Result, Spec, TensorSpec};

#[derive(Args)]
pub struct AxisFlags {
    /// With several variables: the one to edit, by name or by number from 1
    #[arg(long, value_name = "NAME")]
    pub axis: Option<String>,
    #[command(flatten)]
    pub net: NetFlag,
}

/// What an edit works on.
pub struct Target {
    /// The spec of one variable, or the axis as one with no curve.
    pub spec: Spec,
    /// For an axis, the whole spec and the number of the axis.
    pub whole: Option<(TensorSpec, usize)>,
}

impl AxisFlags {
    pub fn select(&self, spec: AnySpec) -> Result<Target> {
        match (spec, &self.axis) {
            (AnySpec::Single(spec), axis) => {
                require_axes(&[("axis", axis.is_some()), ("net", self.net.net.is_some())])?;
                Ok(Target { spec, whole: None })
            }
            (AnySpec::Tensor(spec), Some(name)) => {
                let axis = spec.labels().axis(name)?;
                Ok(Target { spec: spec.axis(axis)?, whole: Some((spec, axis)) })
            }
            (AnySpec::Tensor(spec), None) => {
                let choices = spec.labels().names().join(">> or <<axis ");
                Err(Error::invalid("the spec has several variables, and this edits one of them")
                    .with_help(format!("say which, with <<axis {choices}>>")))
            }
        }
    }

    /// Writes the result of an edit, and says what there is to say of it.
    pub fn write_tensor(
        &self,
        output: &Output<SpecFormat>,
        spec: &TensorSpec,
    ) -> anyhow::Result<()> {
        console::tell(spec.notices());
        warn_of_axes(spec);
        self.net.write(output, spec)
    }

    /// Writes what `edit` makes of the target.
    pub fn write(
        &self,
        output: &Output<SpecFormat>,
        target: &Target,
        edit: &mut dyn FnMut(&Spec) -> Result<Spec>,
    ) -> anyhow::Result<()> {
        match &target.whole {
            None => output.write_edited(&edit(&target.spec)?),
            Some((whole, axis)) => self.write_tensor(output, &whole.along(*axis, edit)?),
        }
    }
}
