//! Curvature, from the first two derivatives. Where a curve stands still it is not a number.

use super::Evaluator;
use super::outside::proxy;
use crate::cells::functions::Functions;
use crate::error::{Error, Result};
use crate::real::ladder::Second;
use crate::real::{DoubleDouble, Real, dot, largest, length};
use crate::space::basis::{Basis, Probe, derivative};

/// A curve nearly stands still where its speed is below this share of the speeds on its interval.
/// Derivatives are right to 1e-15 of those, so above it a curvature keeps nine digits at the worst.
const SLOW: f64 = 1e-2;

/// The bits to which the derivatives are found there. Most intervals keep them in 256.
const BITS: i64 = 200;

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

impl Evaluator {
    /// The [`curvature`] of a spline at each of `points`. Where the curve nearly stands still it is
    /// worked out in more precision, and it is not a number if even that leaves its digits in doubt.
    pub fn curvatures(&self, points: &[f64]) -> Result<Vec<f64>> {
        let Functions::Curve { coefficients, width } = &self.functions else {
            return Err(Error::invalid("only a spline has a curvature"));
        };
        let of_order = |derivative| Self { derivative, own_cells: None, ..self.clone() };
        let (velocities, accelerations) =
            (of_order(1).values(points)?, of_order(2).values(points)?);
        let derivatives = velocities.chunks_exact(*width).zip(accelerations.chunks_exact(*width));
        let mut curvatures = Vec::with_capacity(points.len());
        for (&x, (velocity, acceleration)) in points.iter().zip(derivatives) {
            curvatures.push(curvature(velocity, acceleration));
            // A graph never stands still, and beyond an end a curve is straight.
            let place = proxy(&self.space, x, self.side, self.outside)?.filter(|place| {
                *width > 1 && (place.x == x || self.space.is_periodic() || self.outside.clamps())
            });
            let Some(place) = place else { continue };
            let interval = place.interval(&self.space, self.side);
            let (left, right) = self.space.interval(interval);
            let polygon = self.space.active(interval).map(|i| &coefficients[i * width..][..*width]);
            let sides = polygon.clone().zip(polygon.clone().skip(1));
            let step =
                largest(sides.flat_map(|(from, to)| from.iter().zip(to).map(|(a, b)| b - a)));
            if length(velocity.iter().copied()) * (right - left) < SLOW * step {
                let at = DoubleDouble::from(place.x) + place.rest.into();
                curvatures.pop();
                curvatures.push(self.slow_curvature(interval, at, &polygon.collect::<Vec<_>>())?);
            }
        }
        Ok(curvatures)
    }

    /// The curvature in wide floats, given the control points of the interval.
    fn slow_curvature(&self, interval: usize, x: DoubleDouble, polygon: &[&[f64]]) -> Result<f64> {
        let (left, right) = self.space.interval(interval);
        let basis = Basis { space: &self.space, unit: (right - left).exponent(), bits: BITS };
        let operators = [1, 2].map(derivative::<Second>);
        let values =
            basis.apply(&operators.each_ref().map(|operator| Probe { interval, x, operator }))?;
        let offsets = |axis: usize| -> Vec<Second> {
            polygon
                .iter()
                .map(|point| Second::from(point[axis]) - polygon[0][axis].into())
                .collect()
        };
        let offsets: Vec<_> = (0..polygon[0].len()).map(offsets).collect();
        let [v, a] = [0, polygon.len()].map(|first| -> Vec<Second> {
            offsets.iter().map(|offsets| dot(offsets, &values[first..][..polygon.len()])).collect()
        });

        // The error of κ = |v × a| / |v|³ is about 2^-BITS size² / |v|³. It must be far below the
        // curvature that a curve of this size has, 1 / size.
        let size = Real::top_exponent(&offsets.concat()) + Real::top_exponent(&values).max(0);
        let slowness = size - Real::top_exponent(&v);
        if 3 * slowness > BITS - <f64 as Real>::BITS {
            return Ok(f64::NAN);
        }
        // The part of a that is across v, over |v|².
        let (square, along) = (dot(&v, &v), dot(&v, &a));
        let across = v.iter().zip(&a).map(|(&v, &a)| ((a - v * along / square) / square).to_f64());
        let is_clockwise = v.len() == 2 && (v[0] * a[1] - v[1] * a[0]).is_negative();
        Ok(if is_clockwise { -length(across) } else { length(across) })
    }
}
