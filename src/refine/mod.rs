//! The edits of a spline, each as a map of its control points. Knows nothing of flags.
//!
//! Each edits the description of a space. One mechanism, in `conversion`, then writes the B-splines
//! of the smaller space in those of the larger.

mod conversion;
mod derivative;
mod elevate;
mod embed;
mod insert;
mod join;
pub(crate) mod mover;
mod nearest;
mod oslo;
mod remove;
mod reparametrize;
mod simplify;
mod transform;
mod trim;
mod weights;

pub use derivative::Derivation;
pub use transform::Transform;
pub(crate) use weights::are_proportional;

pub(crate) use self::nearest::{check_removable, distances_by};
use crate::error::{Error, Result};
use crate::linear::{LinearMap, Rows};
use crate::real::{DoubleDouble, Real};
use crate::space::Space;
use crate::spline::Spline;

/// A space that contains another, with the matrix that takes control points from that one to it.
/// It may also hold a [part](Space::trim) of the other, or have [another x](Space::map_domain).
///
/// ```
/// use chebspline::{Kind, Section, Space, Spline};
///
/// let space = Space::new(vec![0.0, 1.0], Section::new(Kind::Polynomial, 3)?)?;
/// let arch = Spline::scalar(space.clone(), vec![0.0, 1.0, 0.0])?;
/// assert_eq!(space.insert(&[0.5])?.apply(&arch)?.coefficients(), [0.0, 0.5, 0.5, 0.0]);
/// # Ok::<(), chebspline::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Refinement {
    source: Space,
    target: Space,
    /// A row for each B-spline of the target, with a column for each of the source.
    matrix: Rows<DoubleDouble>,
}

impl Refinement {
    /// The larger space.
    pub fn space(&self) -> &Space {
        &self.target
    }

    /// The columns and weights of a row. In a periodic space a column may repeat.
    fn row(&self, row: usize) -> impl Iterator<Item = (usize, DoubleDouble)> {
        self.matrix.terms(row, self.source.dimension())
    }

    /// The same curve in the larger space. `spline` must lie in the space that was refined.
    pub fn apply(&self, spline: &Spline) -> Result<Spline> {
        if *spline.space() != self.source {
            return Err(Error::invalid("the spline does not lie in the space that was refined")
                .with_help("refine `spline.space()`"));
        }
        let shape = [self.source.dimension(), spline.width()];
        let points = self.matrix.along(spline.coefficients(), &shape, 0);
        Ok(spline.bounding(Spline::from_rows(self.target.clone(), points, spline.width())?))
    }

    /// The map along the first axis of an array with this many numbers in each row.
    pub(crate) fn on_rows(&self, values: &[f64], width: usize) -> Vec<f64> {
        self.matrix.apply(values, width)
    }

    /// The entries of the matrix that are not zero, as (row, column, weight), in order of row.
    /// A row is a new control point, and a column an old one.
    pub fn entries(&self) -> Vec<(usize, usize, f64)> {
        let mut entries = Vec::new();
        for row in 0..self.matrix.len() {
            let mut terms: Vec<_> = self.row(row).collect();
            let sums = by_column(&mut terms).filter(|&(_, weight)| weight != 0.0);
            entries.extend(sums.map(|(column, weight)| (row, column, weight)));
        }
        entries
    }

    /// Whether every new control point is a convex combination of old ones.
    pub fn is_corner_cutting(&self) -> bool {
        !self.matrix.iter().flat_map(|row| row.1).any(|weight| weight.is_negative())
    }
}

/// The sum of the terms in each column, in order of column.
fn by_column(terms: &mut [(usize, DoubleDouble)]) -> impl Iterator<Item = (usize, f64)> {
    terms.sort_by_key(|term| term.0);
    terms.chunk_by(|a, b| a.0 == b.0).map(|same| {
        (same[0].0, same.iter().fold(DoubleDouble::ZERO, |sum, term| sum + term.1).to_f64())
    })
}
