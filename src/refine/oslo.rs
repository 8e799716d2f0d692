//! The conversion between two classical spaces with clamped ends, by the Oslo algorithm and its form
//! for a higher degree (Cohen, Lyche and Schumaker 1985). It needs no solve.
//!
//! Control point i in degree q is the blossom of the curve at the knots t̂_(i+1), ..., t̂_(i+q). For a
//! curve of degree p that is the mean of its own blossom over all choices of p of those knots. The
//! blossom of a B-spline is Cox and de Boor's recurrence, with the next knot for x at each step.

use crate::linear::Rows;
use crate::real::{DoubleDouble, Real};
use crate::space::cox_de_boor::raise;
use crate::space::{Ends, Space};

/// The flat knot vector, if the space is classical and clamped.
fn clamped_knots(space: &Space) -> Option<Vec<f64>> {
    let order = space.max_order();
    let is_clamped = [Ends::Clamped, Ends::Knots(order, order)].contains(&space.ends());
    let has_one_order = space.sections().iter().all(|section| section.order() == order);
    (is_clamped && has_one_order && space.is_classical()).then(|| space.flat_knots(order, order))
}

/// The matrix from the control points of `source` to those of `target`, which must contain it.
/// `None` leaves the two spaces to the general conversion.
pub fn conversion(source: &Space, target: &Space) -> Option<Rows<DoubleDouble>> {
    let (old, new) = (clamped_knots(source)?, clamped_knots(target)?);
    let (p, q) = (source.max_order() - 1, target.max_order() - 1);
    let mut breakpoints = target.breakpoints().iter();
    let keeps_breakpoints = source.breakpoints().iter().all(|x| breakpoints.any(|it| it == x));
    if !keeps_breakpoints || source.domain() != target.domain() || q < p {
        return None;
    }

    let zero = DoubleDouble::ZERO;
    let distance = |from: f64, to: f64| DoubleDouble::from(to) - from.into();
    // Row j of `sums` has the B-splines of degree j, summed over all choices of j of the knots so far.
    let (mut sums, mut step) = (vec![vec![zero; p + 1]; p + 1], vec![zero; p + 1]);
    // Entry r of row j is 1 / the length of the support of B-spline r of degree j.
    let mut inverses = sums.clone();
    let (mut matrix, mut span) = (Rows::new(), 0);
    for knots in new.windows(q + 1).take(target.dimension()) {
        let before = span;
        while old[span + 1] <= knots[0] {
            span += 1;
        }
        let support = |j: usize, r: usize| (old[span + r - j], old[span + r + 1]);
        if span != before || matrix.len() == 0 {
            for (j, r) in (0..p).flat_map(|j| (0..=j).map(move |r| (j, r))) {
                inverses[j][r] = DoubleDouble::ONE / distance(support(j, r).0, support(j, r).1);
            }
        }
        sums.iter_mut().for_each(|sum| sum.fill(zero));
        sums[0][0] = DoubleDouble::ONE;
        for (k, &x) in knots[1..].iter().enumerate() {
            // No more than q - p knots may be passed over.
            for j in (k.saturating_sub(q - p)..p.min(k + 1)).rev() {
                step.copy_from_slice(&sums[j]);
                raise(&mut step[..j + 2], zero, |r| {
                    [inverses[j][r], distance(x, support(j, r).1), distance(support(j, r).0, x)]
                });
                sums[j + 1].iter_mut().zip(&step[..j + 2]).for_each(|(sum, &term)| *sum += term);
            }
        }
        // Each choice sums to 1, so dividing by the total takes the mean.
        let weights = &sums[p];
        let total = weights.iter().fold(zero, |sum, &weight| sum + weight);
        let first = weights.iter().position(|weight| !weight.is_zero())?;
        let last = weights.iter().rposition(|weight| !weight.is_zero())?;
        matrix.push(span - p + first, weights[first..=last].iter().map(|&weight| weight / total));
    }
    Some(matrix)
}
