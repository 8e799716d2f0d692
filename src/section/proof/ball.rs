//! Ball arithmetic: a midpoint in a wide precision, and a radius that holds every error.

use std::ops::{Add, Mul, Neg};

use super::bound::Bound;
use crate::real::{Real, elementary};
use crate::section::taylor::Scalar;

/// An operation on wide floats errs by a few units in the last place, and a function by some tens.
/// Each is allowed 2^`SLACK_BITS`.
const SLACK_BITS: i64 = 10;

/// The numbers within `radius` of `middle`. The result of an operation holds its exact value for
/// any numbers of the operands.
///
/// The radius is zero only for a double. Doubles stay exact while they can, so that 1 - t is
/// known to vanish at t = 1.
#[derive(Clone, Copy)]
pub struct Ball<T> {
    middle: T,
    /// That of the middle, which every operation needs.
    size: Bound,
    radius: Bound,
}

impl<T: Real> Ball<T> {
    /// A computed value, with the `error` that it had before it was rounded.
    fn rounded(middle: T, error: Bound) -> Self {
        if !middle.is_finite() {
            return Self { radius: Bound::INFINITY, ..Self::ZERO };
        }
        let size = Bound::of(middle);
        Self { middle, size, radius: error + Self::rounding(size) }
    }

    fn rounding(size: Bound) -> Bound {
        size.scaled(SLACK_BITS - T::BITS)
    }

    pub fn widened(self, by: Bound) -> Self {
        Self { radius: self.radius + by, ..self }
    }

    /// A bound on the size of every number in it.
    pub fn most(self) -> Bound {
        self.size + self.radius
    }

    /// The radius over the size of the middle.
    pub fn relative_error(self) -> Bound {
        self.radius.over(self.size)
    }

    /// Whether it is exactly zero.
    pub fn is_zero(self) -> bool {
        self.size.is_zero() && self.radius.is_zero()
    }

    /// Whether its middle is negative.
    pub fn is_negative(self) -> bool {
        self.middle.is_negative()
    }

    fn exact(self) -> Option<f64> {
        self.radius.is_zero().then(|| self.middle.to_f64())
    }

    /// A bound on the size of its reciprocal.
    fn most_inverse(self) -> Bound {
        self.relative_error().geometric_sum().over(self.size)
    }

    /// As the argument of a function, whose error includes that of moving it a little.
    fn moved(self) -> Self {
        self.widened(Self::rounding(self.size))
    }

    /// A bound on e^radius - 1.
    fn growth(self) -> Bound {
        self.radius * Bound::of(self.radius.to_f64().exp())
    }
}

impl<T: Real> From<f64> for Ball<T> {
    fn from(value: f64) -> Self {
        Self { middle: T::from(value), size: Bound::of(value), radius: Bound::ZERO }
    }
}

impl<T: Real> Neg for Ball<T> {
    type Output = Self;
    fn neg(self) -> Self {
        Self { middle: -self.middle, ..self }
    }
}

impl<T: Real> Add for Ball<T> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        if let (Some(a), Some(b)) = (self.exact(), other.exact())
            && (a + b) - a == b
            && (a + b) - b == a
        {
            return Self::from(a + b);
        }
        // Wide floats have no guard digit, so the rounding is relative to the terms.
        let error = self.radius + other.radius + Self::rounding(self.size + other.size);
        Self::rounded(self.middle + other.middle, error)
    }
}

impl<T: Real> Mul for Ball<T> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        if let (Some(a), Some(b)) = (self.exact(), other.exact())
            && (a * b).in_range()
            && a.mul_add(b, -(a * b)) == 0.0
        {
            return Self::from(a * b);
        }
        let error = self.most() * other.radius + self.radius * other.size;
        Self::rounded(self.middle * other.middle, error)
    }
}

/// Each function adds the radius times a bound on its slope.
impl<T: Real> Scalar for Ball<T> {
    const ZERO: Self = Self { middle: T::ZERO, size: Bound::ZERO, radius: Bound::ZERO };

    fn pi() -> Self {
        Self::rounded(T::constants().pi, Bound::ZERO)
    }

    fn inverse(self) -> Self {
        if let Some(a) = self.exact()
            && a.in_range()
            && a.mul_add(1.0 / a, -1.0) == 0.0
        {
            return Self::from(1.0 / a);
        }
        Self::rounded(self.middle.recip(), self.relative_error() * self.most_inverse())
    }

    fn exp(self) -> Self {
        let value = elementary::exp(self.middle);
        // An exponential is zero only by underflow.
        let size = if value.is_zero() { Bound::INFINITY } else { Bound::of(value) };
        if self.is_zero() {
            Self::from(1.0)
        } else {
            Self::rounded(value, size * self.moved().growth())
        }
    }

    fn sin_cos(self) -> (Self, Self) {
        if self.is_zero() {
            return (self, Self::from(1.0));
        }
        let ((sin, cos), error) = (elementary::sin_cos(self.middle), self.moved().radius);
        (Self::rounded(sin, error), Self::rounded(cos, error))
    }

    fn sinh_cosh(self) -> (Self, Self) {
        if self.is_zero() {
            return (self, Self::from(1.0));
        }
        let (sinh, cosh) = elementary::sinh_cosh(self.middle);
        let error = Bound::of(cosh) * self.moved().growth();
        (Self::rounded(sinh, error), Self::rounded(cosh, error))
    }

    fn ln(self) -> Self {
        if self.exact() == Some(1.0) {
            return Self::ZERO;
        }
        let moved = self.moved();
        Self::rounded(elementary::ln(self.middle), moved.radius * moved.most_inverse())
    }

    fn sqrt(self) -> Self {
        // |√a - √m| = |a - m| / (√a + √m), and there is no root if a may be negative.
        let (root, share) = (elementary::sqrt(self.middle), self.relative_error());
        Self::rounded(root, Bound::of(root) * share * share.geometric_sum())
    }

    fn atan(self) -> Self {
        // The slope 1 / (1 + a²) is below both 1 and 1 / a².
        let moved = self.moved();
        let far = moved.radius * moved.most_inverse() * moved.most_inverse();
        let error = if far < moved.radius { far } else { moved.radius };
        Self::rounded(elementary::atan(self.middle), error)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::ladder::{self, Attempt};
    use crate::section::expression::Expression;
    use crate::section::taylor::Point;

    /// Holds the series over a ball to those at points of it, which are found in plain doubles.
    struct Encloses;

    impl Attempt for Encloses {
        type Output = ();

        fn run<T: Real, W: Real>(&mut self) -> Option<()> {
            fn series<S: Scalar>(text: &str, x: S) -> Vec<S> {
                let x = [x, S::from(1.0)];
                let steps = Expression::parse(text).unwrap().steps;
                Point { x, t: x, terms: 5, perturb: false }.expand(&steps, 0)
            }
            let texts = "x^7-x 1/(x-3) exp(3*x) sin(2*x) cos(pi*x) tan(x/2) sinh(2*x) cosh(x) tanh(x) log(x) sqrt(x) atan(9*x) x^2.5";
            for (text, radius) in texts.split(' ').flat_map(|text| [(text, 0.2), (text, 1e-4)]) {
                let balls = series(text, Ball::<T>::from(0.7).widened(Bound::of(radius)));
                for x in [0.7 - 0.999 * radius, 0.7 + 0.3 * radius, 0.7 + 0.999 * radius] {
                    for (ball, value) in balls.iter().zip(series(text, x)) {
                        let distance = (ball.middle.to_f64() - value).abs();
                        assert!(distance <= ball.radius.to_f64(), "{text} at {x}");
                        assert!(ball.radius.to_f64() < 1e5 * radius, "{text} is loose");
                    }
                }
            }
            Some(())
        }
    }

    #[test]
    fn a_ball_holds_the_value_at_each_of_its_points() {
        ladder::climb(&mut Encloses, super::super::NARROW_BITS).unwrap();
    }
}
