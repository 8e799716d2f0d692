//! The flags that `insert` and `remove` share.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::input::{SpecFlags, read_table};
use super::quantities::Position;
use super::tensor::edit::{AxisFlags, Target};
use super::values::count;
use crate::tables::Purpose;
use crate::{Error, Result, Spec, limits};

#[derive(Args)]
pub struct KnotFlags {
    /// The knots
    #[arg(long, value_name = "X", value_delimiter = ',', value_parser = Position::parse, allow_hyphen_values = true, group = "knots")]
    at: Vec<Position>,
    /// The knots in a table; - reads standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, group = "knots")]
    at_file: Option<PathBuf>,
    /// How many times each knot counts
    #[arg(long, value_name = "R", default_value_t = 1, value_parser = count(1, limits::ORDER))]
    times: usize,
}

impl KnotFlags {
    /// What is edited, and each of these knots and of some `more` as often as it counts.
    pub fn load(
        &self,
        input: &SpecFlags,
        axis: &AxisFlags,
        more: impl FnOnce(&Spec) -> Result<Vec<f64>>,
    ) -> Result<(Target, Vec<f64>)> {
        let target = axis.select(input.load_any(self.at_file.as_deref())?)?;
        let spec = &target.spec;
        let read = |path| {
            read_table(input.table.open_on(path, Purpose::Points, spec.labels().time.as_ref())?)
        };
        let rows = self.at_file.as_deref().map(read).transpose()?;
        let knots = [
            Position::all_on(&self.at, spec.labels().time.as_ref())?,
            rows.map_or(Vec::new(), |rows| rows.values),
            more(spec)?,
        ]
        .concat();
        if knots.len() * self.times > limits::TABLE_NUMBERS {
            let message =
                format!("there are more knots than the limit of {}", limits::TABLE_NUMBERS);
            return Err(Error::invalid(message).with_help("give fewer, or lower <<times>>"));
        }
        Ok((target, knots.repeat(self.times)))
    }
}
