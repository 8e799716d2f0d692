//! Curvature, from the first two derivatives. Where a curve stands still it is not a number.

use crate::real::length;

/// The vector towards the centre of curvature, whose length is the curvature.
pub fn bend(velocity: &[f64], acceleration: &[f64]) -> impl Iterator<Item = f64> {
    let speed = length(velocity.iter().copied());
    let parts = velocity.iter().map(move |part| part / speed).zip(acceleration);
    let along: f64 = parts.clone().map(|(tangent, part)| tangent * part).sum();
    parts.map(move |(tangent, part)| (part - along * tangent) / speed / speed)
}

/// The curvature at a point where a curve has these first and second derivatives. It is signed for
/// a plane curve, and for the graph of a scalar spline. Where a curve stands still it is not a number.
pub fn curvature(velocity: &[f64], acceleration: &[f64]) -> f64 {
    match (velocity, acceleration) {
        (&[slope], &[second]) => curvature(&[1.0, slope], &[0.0, second]),
        (&[dx, dy], &[ddx, ddy]) => {
            let speed = dx.hypot(dy);
            (dx / speed * ddy - dy / speed * ddx) / speed / speed
        }
        _ => length(bend(velocity, acceleration)),
    }
}
