//! `chebspline basis`, for several variables.

use anyhow::bail;

use super::eval::{Evaluation, NUMBERS, headings};
use super::sites::Sites;
use super::warn_of_axes;
use crate::cli::batches::write_numbers;
use crate::cli::output::columns;
use crate::cli::values::Orders;
use crate::{Evaluator, Space};

impl Evaluation<'_> {
    /// Writes a `derivative` of the products of B-splines: all of them, or the active ones if `sparse`.
    pub fn write_basis(&self, derivative: &Orders, sparse: bool) -> anyhow::Result<()> {
        /// The most columns in a row.
        const WIDEST: usize = 1_000_000;
        let space = self.spec.space();
        let (axes, dimension) = (space.axes().len(), space.dimension());
        if !sparse && dimension > WIDEST {
            bail!(
                "there are {dimension} B-splines, and a row holds {WIDEST} at most; use `--sparse`"
            );
        }
        let orders = derivative.for_axes(axes)?;
        let configure =
            |axis: usize, each: Evaluator| self.points.configure(each.derivative(orders[axis]));
        let rest = match sparse {
            true => columns(&["index", "value"], []),
            false => (0..dimension).map(|index| format!("N{index}")).collect(),
        };
        let mut encoder = self.output.encoder([headings(self.spec, self.names), rest].concat())?;
        let mut sites = Sites::open(self.points, self.spec, self.table)?;
        encoder.dates = sites.dates();
        warn_of_axes(self.spec);

        let active: usize = space.axes().iter().map(Space::max_order).product();
        let length = encoder.columns.len();
        let rows = sites.batches(NUMBERS / (length * if sparse { active } else { 1 }), |batch| {
            let mut rows = Vec::new();
            space.for_each_entry(&batch.points, &configure, &mut |point, index, value| {
                let variables = &batch.points[point * axes..][..axes];
                if sparse {
                    return rows.extend(variables.iter().chain(&[index as f64, value]));
                }
                if rows.len() == point * length {
                    rows.extend(variables);
                    // A point that has no value has none for any B-spline.
                    rows.resize((point + 1) * length, if value.is_nan() { value } else { 0.0 });
                }
                rows[point * length + axes + index] = value;
            })?;
            Ok(rows)
        });
        write_numbers(&self.output.destination, &encoder, rows)
    }
}
