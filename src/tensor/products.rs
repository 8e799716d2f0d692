//! What is a product of one factor for each axis: the B-splines, and their Galerkin matrices.

use super::TensorSpace;
use super::array::size;
use super::evaluator::{on_axis, point_count};
use crate::calculus::{Entry, Integrand};
use crate::cells::Evaluator;
use crate::error::{Error, Result};

/// The entries of a sparse row: each a column and a value.
type Row = Vec<(usize, f64)>;

/// The Kronecker product of one row for each axis, each with its number of columns.
fn row_product<'a>(rows: impl Iterator<Item = (&'a Row, usize)>) -> Row {
    rows.fold(vec![(0, 1.0)], |all, (row, columns)| {
        let times =
            |&(i, a): &(usize, f64)| row.iter().map(move |&(j, b)| (i * columns + j, a * b));
        all.iter().flat_map(times).collect()
    })
}

/// A Galerkin matrix of a tensor product: the Kronecker product of those of its axes.
pub struct TensorMatrix {
    /// For each axis, its rows and its number of columns.
    factors: Vec<(Vec<Row>, usize)>,
}

impl TensorMatrix {
    /// The numbers of rows and of columns. A load vector has one column.
    pub fn shape(&self) -> (usize, usize) {
        let factors = self.factors.iter();
        (size(factors.clone().map(|it| it.0.len())), size(factors.map(|it| it.1)))
    }

    /// The number of entries.
    pub fn total(&self) -> usize {
        size(self.factors.iter().map(|(rows, _)| rows.iter().map(Vec::len).sum()))
    }

    /// The entries, by row and then by column. They are computed as they are asked for.
    pub fn entries(&self) -> impl Iterator<Item = Result<Entry>> {
        (0..self.shape().0).flat_map(|row| {
            let mut stride = self.shape().0;
            let own = self.factors.iter().map(|(rows, columns)| {
                stride /= rows.len();
                (&rows[row / stride % rows.len()], *columns)
            });
            row_product(own).into_iter().map(move |(column, value)| match value.is_finite() {
                true => Ok(Entry { row, column, value }),
                false => Err(Error::refused("an integral is too large for a double")
                    .with_help("rescale the axes")),
            })
        })
    }
}

impl TensorSpace {
    /// Calls `visit(point, index, value)` for each of `points`, and each product of B-splines that is
    /// active there. `configure` gets each axis and its evaluator, to set a derivative or a side.
    pub fn for_each_entry(
        &self,
        points: &[f64],
        configure: &dyn Fn(usize, Evaluator) -> Evaluator,
        visit: &mut dyn FnMut(usize, usize, f64),
    ) -> Result<()> {
        let (axes, shape) = (self.axes().len(), self.shape());
        let mut rows = vec![Row::new(); point_count(points, axes)? * axes];
        for (axis, evaluator) in self.evaluators().iter().enumerate() {
            let variable: Vec<f64> = points.chunks(axes).map(|point| point[axis]).collect();
            let keep = |point: usize, index, value| rows[point * axes + axis].push((index, value));
            configure(axis, evaluator.clone())
                .for_each_entry(&variable, keep)
                .map_err(on_axis(axis))?;
        }
        for (point, rows) in rows.chunks(axes).enumerate() {
            for (index, value) in row_product(rows.iter().zip(shape.iter().copied())) {
                if value.is_infinite() {
                    return Err(Error::refused("a value is too large for a double"));
                }
                // A product of zero and a negative number is -0.
                visit(point, index, value + 0.0);
            }
        }
        Ok(())
    }

    /// The integrals over the domain of the products of one integrand for each axis.
    pub fn galerkin(&self, integrands: &[Integrand]) -> Result<TensorMatrix> {
        if integrands.len() != self.axes().len() {
            let (given, axes) = (integrands.len(), self.axes().len());
            return Err(Error::invalid(format!("{given} integrands are given for {axes} axes")));
        }
        let factor = |axis: usize| {
            let entries = self.axes()[axis].galerkin(&integrands[axis])?;
            let (mut rows, columns) = (vec![Row::new(); entries.shape().0], entries.shape().1);
            for entry in entries {
                entry.map(|entry| rows[entry.row].push((entry.column, entry.value)))?;
            }
            Ok((rows, columns))
        };
        let factors = (0..integrands.len()).map(|axis| factor(axis).map_err(on_axis(axis)));
        Ok(TensorMatrix { factors: factors.collect::<Result<_>>()? })
    }
}
