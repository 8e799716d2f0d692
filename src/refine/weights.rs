//! Edits of a space that has weights.
//!
//! A curve Σ c_i w_i N_i / W is the quotient of two splines without weights. A map A of their
//! coefficients gives the new weights ŵ = A w, and the new control points ĉ_j = Σ A_ji w_i c_i / ŵ_j.

use super::Refinement;
use crate::error::{Error, Result};
use crate::linear::Rows;
use crate::real::{DoubleDouble, Real, extent};
use crate::space::Space;
use crate::spline::Spline;

impl Refinement {
    /// From the `matrix` between the two spaces without their weights. The target gets the weights
    /// that follow from those of the source.
    pub(super) fn weighted(
        source: &Space,
        target: &Space,
        mut matrix: Rows<DoubleDouble>,
    ) -> Result<Self> {
        let target = carry(source, target, &mut matrix)?;
        Ok(Self { source: source.clone(), target, matrix })
    }
}

fn carry(source: &Space, target: &Space, matrix: &mut Rows<DoubleDouble>) -> Result<Space> {
    let Some(weights) = source.weights() else { return Ok(target.unweighted()) };
    let mut sums = Vec::with_capacity(matrix.len());
    for row in 0..matrix.len() {
        let first = matrix.get(row).0;
        let entries = matrix.entries_mut(row);
        for (column, entry) in (first..).zip(entries.iter_mut()) {
            *entry *= weights[column % weights.len()].into();
        }
        let sum = entries.iter().fold(DoubleDouble::ZERO, |sum, &entry| sum + entry);
        match entries {
            [copy] => *copy = DoubleDouble::ONE,
            _ => entries.iter_mut().for_each(|entry| *entry = *entry / sum),
        }
        sums.push(sum.to_f64());
    }
    if let Some(index) = sums.iter().position(|&sum| sum <= 0.0) {
        return Err(Error::refused(format!("new weight {index} would not be positive"))
            .with_help("insert knots first, as `insert --split 2` does"));
    }
    target.with_weights(sums)
}

/// Whether two spaces with as many B-splines have the same weights, up to a factor and rounding.
pub fn are_proportional(one: &Space, other: &Space) -> bool {
    /// Each list may have been rounded by a few edits.
    const ROUNDINGS: f64 = 16.0;
    let (least, most) = extent(one.live().map(|index| one.weight(index) / other.weight(index)));
    most - least <= ROUNDINGS * f64::EPSILON * most
}

impl Space {
    /// Gives a `coarser` space the weights whose W comes nearest to that of this one.
    pub(super) fn lend_weights(&self, coarser: Space) -> Result<Space> {
        let Some(weights) = self.weights() else { return Ok(coarser) };
        let back = Refinement::between(&coarser, &self.unweighted())?;
        let fitted = |values: Vec<f64>, importance: &dyn Fn(usize) -> f64| {
            let fine = Spline::scalar(self.unweighted(), values)?;
            Ok::<_, Error>(back.nearest(&fine, importance)?.coefficients().to_vec())
        };
        // It is the relative error of a weight that moves the curve.
        let mut nearest = fitted(weights.to_vec(), &|row| weights[row].powi(-2))?;
        if nearest.iter().any(|&weight| weight <= 0.0) {
            let logarithms = fitted(weights.iter().map(|weight| weight.ln()).collect(), &|_| 1.0)?;
            let (least, most) = extent(weights.iter().copied());
            nearest = logarithms.iter().map(|value| value.exp().clamp(least, most)).collect();
        }
        coarser.with_weights(nearest)
    }
}
