//! Runs an expression on truncated power series, which gives its derivatives exactly.

use std::ops::{Add, Mul, Neg};

use super::step::{Function, Step};
use crate::real::{self, Wide, elementary};

/// What a series is made of: floats of any precision, or balls that enclose the exact values.
pub trait Scalar:
    Copy + From<f64> + Neg<Output = Self> + Add<Output = Self> + Mul<Output = Self>
{
    const ZERO: Self;

    fn pi() -> Self;
    fn inverse(self) -> Self;
    fn exp(self) -> Self;
    fn sin_cos(self) -> (Self, Self);
    fn sinh_cosh(self) -> (Self, Self);
    fn ln(self) -> Self;
    fn sqrt(self) -> Self;
    fn atan(self) -> Self;

    /// self + a × b.
    fn add_product(self, a: Self, b: Self) -> Self {
        self + a * b
    }

    /// The value as [`Real::perturbed`](real::Real::perturbed) moves it, if its error is found by a witness.
    fn nudged(self, _turn: usize) -> Self {
        self
    }
}

impl<T: real::Real> Scalar for T {
    const ZERO: Self = <T as real::Real>::ZERO;

    fn pi() -> Self {
        T::constants().pi
    }
    fn inverse(self) -> Self {
        self.recip()
    }
    fn exp(self) -> Self {
        elementary::exp(self)
    }
    fn sin_cos(self) -> (Self, Self) {
        elementary::sin_cos(self)
    }
    fn sinh_cosh(self) -> (Self, Self) {
        elementary::sinh_cosh(self)
    }
    fn ln(self) -> Self {
        elementary::ln(self)
    }
    fn sqrt(self) -> Self {
        elementary::sqrt(self)
    }
    fn atan(self) -> Self {
        elementary::atan(self)
    }
    fn add_product(self, a: Self, b: Self) -> Self {
        self.plus_product(a, b)
    }
    fn nudged(self, turn: usize) -> Self {
        self.perturbed(turn)
    }
}

/// Taylor coefficients. Those past the end are zero, so constants and lines stay short.
type Series<T> = Vec<T>;

/// A point, as the value and slope of each variable, and the number of terms wanted there.
pub struct Point<T> {
    pub x: [T; 2],
    pub t: [T; 2],
    pub terms: usize,
    /// Whether each sum and function value is [`Scalar::nudged`].
    pub perturb: bool,
}

impl<T: Scalar> Point<T> {
    /// For an expression that has no variable.
    pub fn nowhere() -> Self {
        Self { x: [T::ZERO; 2], t: [T::ZERO; 2], terms: 1, perturb: false }
    }

    /// The series of the last of `steps`, the first of which has the index `start`.
    pub fn expand(&self, steps: &[Step], start: usize) -> Series<T> {
        let mut values: Vec<Series<T>> = Vec::with_capacity(steps.len());
        for step in steps {
            let of = |index: usize| &values[index - start][..];
            let mut value = match *step {
                Step::Number(number) => vec![T::from(number)],
                Step::Pi => vec![T::pi()],
                Step::X => self.x.to_vec(),
                Step::T => self.t.to_vec(),
                Step::Negate(a) => of(a).iter().map(|&term| -term).collect(),
                Step::Add(a, b) => sum(of(a), of(b)),
                Step::Multiply(a, b) => self.product(of(a), of(b)),
                Step::Reciprocal(a) => self.reciprocal(of(a)),
                Step::Power(a, power) => self.power(of(a), power),
                Step::Call(function, a) => self.call(function, of(a)),
            };
            if self.perturb && matches!(step, Step::Add(..) | Step::Call(..)) {
                value[0] = value[0].nudged(values.len());
            }
            values.push(value);
        }
        values.pop().unwrap_or_default()
    }

    fn product(&self, a: &[T], b: &[T]) -> Series<T> {
        (0..self.terms.min(a.len() + b.len() - 1)).map(|k| convolution(a, b, k)).collect()
    }

    fn power(&self, base: &[T], power: usize) -> Series<T> {
        if power == 0 {
            return vec![T::from(1.0)];
        }
        let half = self.power(base, power / 2);
        let square = self.product(&half, &half);
        if power % 2 == 1 { self.product(&square, base) } else { square }
    }

    /// The number of terms in a function of `a`.
    fn terms_for(&self, a: &[T]) -> usize {
        if a.len() == 1 { 1 } else { self.terms }
    }

    fn reciprocal(&self, a: &[T]) -> Series<T> {
        let mut result = vec![a[0].inverse()];
        for k in 1..self.terms_for(a) {
            result.push(-convolution(a, &result, k) * result[0]);
        }
        result
    }

    fn call(&self, function: Function, a: &[T]) -> Series<T> {
        let terms = self.terms_for(a);
        let slope: Series<T> = (1..a.len()).map(|k| a[k] * T::from(k as f64)).collect();
        // Term k of the f that has f' = g a'.
        let integrate =
            |g: &[T], k: usize| convolution(&slope, g, k - 1) * T::from(k as f64).inverse();
        let primitive = |value: T, g: Series<T>| {
            std::iter::once(value).chain((1..terms).map(|k| integrate(&g, k))).collect()
        };
        // The pair with s' = c a' and c' = ±s a'.
        let pair = |(s, c): (T, T), sign: T| {
            let (mut s, mut c) = (vec![s], vec![c]);
            for k in 1..terms {
                s.push(integrate(&c, k));
                c.push(sign * integrate(&s, k));
            }
            (s, c)
        };
        let circular = || pair(a[0].sin_cos(), -T::from(1.0));
        let hyperbolic = || pair(a[0].sinh_cosh(), T::from(1.0));
        let ratio = |(s, c): (Series<T>, Series<T>)| self.product(&s, &self.reciprocal(&c));
        match function {
            Function::Sin => circular().0,
            Function::Cos => circular().1,
            Function::Tan => ratio(circular()),
            Function::Sinh => hyperbolic().0,
            Function::Cosh => hyperbolic().1,
            Function::Tanh => ratio(hyperbolic()),
            Function::Exp => (1..terms).fold(vec![a[0].exp()], |mut result, k| {
                result.push(integrate(&result, k));
                result
            }),
            Function::Log => primitive(a[0].ln(), self.reciprocal(a)),
            Function::Atan => {
                let square = sum(&[T::from(1.0)], &self.product(a, a));
                primitive(a[0].atan(), self.reciprocal(&square))
            }
            Function::Sqrt => {
                let mut root = vec![a[0].sqrt()];
                let half_inverse = root[0].inverse() * T::from(0.5);
                for k in 1..terms {
                    let term = a.get(k).copied().unwrap_or(T::ZERO);
                    root.push((term + -convolution(&root, &root, k)) * half_inverse);
                }
                root
            }
        }
    }
}

fn sum<T: Scalar>(a: &[T], b: &[T]) -> Series<T> {
    let term = |series: &[T], k: usize| series.get(k).copied().unwrap_or(T::ZERO);
    (0..a.len().max(b.len())).map(|k| term(a, k) + term(b, k)).collect()
}

/// Term `k` of the product.
fn convolution<T: Scalar>(a: &[T], b: &[T], k: usize) -> T {
    let range = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
    range.fold(T::ZERO, |sum, i| sum.add_product(a[i], b[k - i]))
}

/// The value of constant steps, if it is a whole number to 240 bits: the 256 that it is worked out
/// in, less some for rounding.
pub fn whole_number(steps: &[Step], start: usize) -> Option<f64> {
    use real::Real;
    let value = Point::<Wide<4>>::nowhere().expand(steps, start)[0];
    let whole = value.to_f64().round();
    ((value - Wide::from(whole)).exponent() <= value.exponent() - 240).then_some(whole)
}
