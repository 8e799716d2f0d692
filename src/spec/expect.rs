//! The `[expect]` table, with which a spec is its own regression test.

use super::field::Field;
use super::values::{Pairs, list, number, numbers, table};
use crate::error::Result;

/// The tolerance when none is given.
const TOLERANCE: f64 = 1e-14;

#[derive(Clone, Debug, Default)]
pub struct Expect {
    pub dimension: Option<usize>,
    tolerance: Option<f64>,
    pub values: Vec<Expected>,
}

/// What the curve, or all the B-splines, must come to at one point.
#[derive(Clone, Debug)]
pub struct Expected {
    pub at: f64,
    pub derivative: usize,
    pub of_basis: bool,
    pub values: Vec<f64>,
}

impl Expect {
    pub(super) fn read(table: Field) -> Result<Self> {
        let table = table.table(&["dimension", "tolerance", "values"])?;
        let expected = |entry: Field| {
            let entry = entry.table(&["at", "derivative", "curve", "basis"])?;
            let given = entry
                .one_of(&["curve", "basis"])?
                .map_or_else(|| entry.require("curve", "[1, 0]"), Ok)?;
            Ok(Expected {
                at: entry.require("at", "0.5")?.number()?,
                derivative: entry.get("derivative").map_or(Ok(0), |order| order.count(0))?,
                of_basis: given.key == "basis",
                values: given.items().map(Field::number).collect::<Result<_>>()?,
            })
        };
        let tolerance = |given: Field| match given.number()? {
            tolerance if tolerance >= 0.0 => Ok(tolerance),
            _ => Err(given
                .fault("the tolerance is negative", "give the largest absolute error that passes")),
        };
        Ok(Self {
            dimension: table.get("dimension").map(|count| count.count(1)).transpose()?,
            tolerance: table.get("tolerance").map(tolerance).transpose()?,
            values: table
                .get("values")
                .into_iter()
                .flat_map(Field::items)
                .map(expected)
                .collect::<Result<_>>()?,
        })
    }

    pub fn tolerance(&self) -> f64 {
        self.tolerance.unwrap_or(TOLERANCE)
    }

    /// What still holds once the space has changed and the curve has not.
    pub(super) fn of_curve(&self) -> Self {
        let values: Vec<_> =
            self.values.iter().filter(|expected| !expected.of_basis).cloned().collect();
        Self { dimension: None, tolerance: self.tolerance.filter(|_| !values.is_empty()), values }
    }

    pub(super) fn write(&self) -> Pairs {
        let entry = |&Expected { at, derivative, of_basis, ref values }: &Expected| {
            let given = if let [only] = values[..] { number(only) } else { numbers(values) };
            let derivative = (derivative > 0).then(|| ("derivative", number(derivative as f64)));
            table(
                [("at", number(at))]
                    .into_iter()
                    .chain(derivative)
                    .chain([(if of_basis { "basis" } else { "curve" }, given)]),
            )
        };
        let dimension = self.dimension.map(|count| ("dimension", number(count as f64)));
        let tolerance = self.tolerance.map(|tolerance| ("tolerance", number(tolerance)));
        let values =
            (!self.values.is_empty()).then(|| ("values", list(self.values.iter().map(entry))));
        [dimension, tolerance, values].into_iter().flatten().collect()
    }
}
