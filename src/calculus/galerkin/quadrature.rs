//! Quadrature rules, with points that are doubles, for products of B-splines.

use super::element::expand;
use super::integrand::Integrand;
use crate::calculus::gauss;
use crate::calculus::segment::Segment;
use crate::error::Error;
use crate::real::decimal::bracket;
use crate::real::{DoubleDouble, Real};
use crate::space::Space;
use crate::space::sweep::{Engine, Fault, Task};

/// The task of making a quadrature rule for each interval, as points with their weights.
pub struct Rules(pub Space, pub Integrand);

impl Task for Rules {
    type Output = Vec<(f64, f64)>;

    fn space(&self) -> &Space {
        &self.0
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> Result<Self::Output, Fault> {
        let mut rule = Vec::new();
        let too_coarse = || {
            let bounds = bracket(self.0.clipped(interval));
            let message =
                format!("the doubles in {bounds} are too far apart to be the points of a rule");
            let help = "measure x from a nearer origin, or lower omega";
            Fault::Final(Error::refused(message).with_help(help))
        };
        expand((&self.0, &self.1), interval, engine, &mut |segment, product| {
            rule.extend(rule_in_doubles(segment, product.degree).ok_or_else(too_coarse)?);
            Ok(())
        })?;
        Ok(rule)
    }
}

/// A rule on a segment, exact to `degree`, whose points are doubles.
///
/// Rounding the points of a Gauss rule costs it half its degree. Where that would show, the rule
/// gets twice the points. Either way the weights are those of interpolation at the rounded points.
fn rule_in_doubles(segment: &Segment, degree: usize) -> Option<Vec<(f64, f64)>> {
    /// The largest move of a point, in s, that costs less than 1e-14 of an integral.
    const HARMLESS: f64 = 4.0 * f64::EPSILON;
    let (centre, radius) = (segment.centre::<DoubleDouble>(), segment.radius::<DoubleDouble>());
    let (left, right) = (segment.start.to_f64(), segment.end.to_f64());
    let largest = left.abs().max(right.abs());
    let movement = (largest - largest.next_down()) / 2.0 / radius.to_f64();
    let count = if movement <= HARMLESS { degree / 2 + 1 } else { degree + 1 };
    // The outer points are about 1/n² from the ends and from their neighbours.
    if movement * (count * count) as f64 > 0.5 {
        return None;
    }

    let gauss = gauss::rule(count);
    let points: Vec<f64> = gauss.iter().map(|&(s, _)| segment.x(s)).collect();
    let nodes: Vec<DoubleDouble> =
        points.iter().map(|&x| (DoubleDouble::from(x) - centre) / radius).collect();
    // Weight i is the integral of the Lagrange polynomial Π (s - s_k) / (s_i - s_k), over k ≠ i.
    let mut integrals = vec![DoubleDouble::ZERO; count];
    for &(s, share) in gauss {
        for (integral, product) in integrals.iter_mut().zip(products_but_one(&nodes, s)) {
            *integral += share * product;
        }
    }
    let weight = |i: usize| {
        let others = nodes.iter().enumerate().filter(|&(k, _)| k != i);
        let denominator =
            others.fold(DoubleDouble::ONE, |product, (_, &node)| product * (nodes[i] - node));
        (integrals[i] / denominator * radius).to_f64()
    };
    Some(points.iter().enumerate().map(|(i, &x)| (x, weight(i))).collect())
}

/// For each i, the product of s - `nodes[k]` over k ≠ i.
fn products_but_one(nodes: &[DoubleDouble], s: DoubleDouble) -> Vec<DoubleDouble> {
    let mut products = vec![DoubleDouble::ONE; nodes.len()];
    let (mut before, mut after) = (DoubleDouble::ONE, DoubleDouble::ONE);
    for (low, high) in (0..nodes.len()).zip((0..nodes.len()).rev()) {
        products[low] *= before;
        products[high] *= after;
        (before, after) = (before * (s - nodes[low]), after * (s - nodes[high]));
    }
    products
}
