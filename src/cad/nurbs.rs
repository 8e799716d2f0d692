//! NURBS as files give them, checked and clamped.

use std::iter::repeat_n;

use super::edge::{Edge, Form};
use crate::error::{Error, Result};
use crate::export::Piecewise;
use crate::limits;
use crate::linear::Vector;
use crate::real::decimal::Shortest;

/// The basis of a NURBS curve.
#[derive(Clone, Debug)]
pub struct Knots {
    pub order: usize,
    pub knots: Vec<f64>,
    /// One for each control point.
    pub weights: Vec<f64>,
}

impl Knots {
    /// Each distinct knot, with its multiplicity.
    pub fn distinct(&self) -> impl Iterator<Item = (f64, usize)> {
        self.knots.chunk_by(|a, b| a == b).map(|run| (run[0], run.len()))
    }

    pub fn domain(&self) -> (f64, f64) {
        (self.knots[self.order - 1], self.knots[self.knots.len() - self.order])
    }

    pub fn reverse(&mut self) {
        self.knots.reverse();
        self.knots.iter_mut().for_each(|knot| *knot = -*knot);
        self.weights.reverse();
    }

    /// The same curve on [0, 1], with the weight 1 at both ends, so that it can share them with its
    /// neighbours. The parameter t becomes ρt / D(t), with D(t) = 1 - t + ρt, which divides each
    /// weight by the product of D over the inner knots of its B-spline.
    pub fn normalised(&self) -> Self {
        let ((start, end), degree) = (self.domain(), self.order - 1);
        let (first, last) = (self.weights[0], self.weights[self.weights.len() - 1]);
        let rho = (last / first).powf((degree as f64).recip());
        let shares: Vec<f64> = self.knots.iter().map(|t| (t - start) / (end - start)).collect();
        let divisor = |t: &f64| if rho == 1.0 { 1.0 } else { 1.0 - t + rho * t };
        let mut weights: Vec<f64> = (self.weights.iter().zip(shares[1..].windows(degree)))
            .map(|(weight, inner)| weight / first / inner.iter().map(divisor).product::<f64>())
            .collect();
        weights[self.weights.len() - 1] = 1.0;
        let knots = shares.iter().map(|t| rho * t / divisor(t)).collect();
        Self { order: self.order, knots, weights }
    }
}

/// A NURBS curve whose ends need not be clamped.
pub struct Nurbs {
    pub basis: Knots,
    pub points: Vec<Vector>,
}

/// The order for a `degree` that a file gives.
pub fn order_of(degree: f64) -> Result<usize> {
    if degree.fract() != 0.0 || !(1.0..limits::ORDER as f64).contains(&degree) {
        return Err(Error::invalid(format!(
            "a spline's degree must be from 1 to {}, not {}",
            limits::ORDER - 1,
            Shortest(degree)
        )));
    }
    Ok(degree as usize + 1)
}

/// Whole knots for `count` control points: clamped, and otherwise simple.
pub fn clamped_uniform(order: usize, count: usize) -> Vec<f64> {
    let last = (count + 1).saturating_sub(order);
    (0..count + order).map(|k| (k + 1).saturating_sub(order).min(last) as f64).collect()
}

impl Nurbs {
    /// With no `weights`, each is 1.
    pub fn new(
        order: usize,
        knots: Vec<f64>,
        points: Vec<Vector>,
        mut weights: Vec<f64>,
    ) -> Result<Self> {
        let count = points.len();
        if weights.is_empty() {
            weights = vec![1.0; count];
        }
        let fault = if count < order {
            format!("of degree {} needs {order} control points, not {count}", order - 1)
        } else if knots.len() != count + order {
            let (degree, needed, given) = (order - 1, count + order, knots.len());
            format!("of degree {degree} on {count} points needs {needed} knots, not {given}")
        } else if weights.len() != count {
            format!("has {count} control points, but {} weights", weights.len())
        } else if let Some(index) = weights.iter().position(|&weight| weight <= 0.0) {
            format!("needs positive weights, but weight {index} is {}", Shortest(weights[index]))
        } else if let Some(index) = knots.array_windows().position(|[a, b]| b < a) {
            format!("needs knots in order, but knot {} is below the one before", index + 1)
        } else if knots[order - 1] == knots[count] {
            "needs knots that are not all the same".to_owned()
        } else {
            return Ok(Self { basis: Knots { order, knots, weights }, points });
        };
        Err(Error::invalid(format!("this spline {fault}")))
    }

    /// The closed curve with the knots and control points of one period, and the knot that ends it.
    pub fn periodic(
        order: usize,
        period: &[f64],
        points: &[Vector],
        weights: &[f64],
    ) -> Result<Self> {
        let count = period.len() - 1;
        let knot = |k: usize| {
            let k = k as isize - (order - 1) as isize;
            let periods = k.div_euclid(count as isize) as f64;
            period[k.rem_euclid(count as isize) as usize] + periods * (period[count] - period[0])
        };
        Self::new(
            order,
            (0..count + 2 * order - 1).map(knot).collect(),
            points.iter().cycle().take(count + order - 1).copied().collect(),
            weights.iter().cycle().take(count + order - 1).copied().collect(),
        )
    }

    /// The curve from `start` to `end`, with an edge for each part between jumps. Knots go in at
    /// the homogeneous points (w p, w).
    pub fn between(&self, start: f64, end: f64) -> Vec<Edge> {
        let Knots { order, knots, weights } = &self.basis;
        let is_unbroken = self.basis.distinct().filter(|knot| knot.1 >= *order).count() == 2;
        if is_unbroken
            && knots.partition_point(|&knot| knot <= start) == *order
            && knots.partition_point(|&knot| knot < end) == self.points.len()
            && (knots[0], knots[knots.len() - 1]) == (start, end)
        {
            let form = Form::Nurbs(Box::new(self.basis.clone()));
            return vec![Edge { form, points: self.points.clone() }];
        }
        let lifted = self
            .points
            .iter()
            .zip(weights)
            .flat_map(|(&point, &weight)| (point * weight).0.into_iter().chain([weight]));
        let whole =
            Piecewise { order: *order, width: 4, knots: knots.clone(), points: lifted.collect() };
        let edge = |Piecewise { order, knots, points, .. }| {
            let rows = points.chunks_exact(4);
            let weights = rows.clone().map(|row| row[3]).collect();
            let form = Form::Nurbs(Box::new(Knots { order, knots, weights }));
            Edge { form, points: rows.map(|row| Vector::padded(row) / row[3]).collect() }
        };
        whole.between(start, end).parts(false, usize::MAX).into_iter().map(edge).collect()
    }

    pub fn edges(&self) -> Vec<Edge> {
        let (start, end) = self.basis.domain();
        self.between(start, end)
    }
}

/// A Bézier curve with a weight for each point.
pub fn bezier(points: &[Vector], weights: &[f64]) -> Edge {
    let order = points.len();
    let knots = repeat_n(0.0, order).chain(repeat_n(1.0, order)).collect();
    let form = Form::Nurbs(Box::new(Knots { order, knots, weights: weights.to_vec() }));
    Edge { form, points: points.to_vec() }
}
