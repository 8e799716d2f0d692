//! Sections that are polynomials and a pair of further functions.
//!
//! A section of order m is of this form if it is spanned by the polynomials of degree m - 3 and by
//! two functions P and Q. In the local variable u, write P_0 and Q_0 for their derivatives of order
//! m - 2, and P_n and Q_n for the n-fold antiderivatives of those that are listed below. The values
//! of these at the two ends are all that the B-splines depend on.

use super::exponential::is_large;
use super::{Kind, Section};
use crate::real::{DoubleDouble, Real, elementary};

/// The highest ωh/2 of a trigonometric pair. At π/2 it can no longer take every two end values, and
/// up to here that costs at most six bits.
const QUARTER_WAVE: f64 = 1.55;

/// Beyond this ωh, e^(-ωh) is taken for zero, before it slows the arithmetic by underflow.
const VANISHED: f64 = 300.0;

/// The two functions on one interval. z is ω times half its length.
#[derive(Clone, Copy)]
pub enum Pair {
    /// P_n = G_n and Q_n = G_(n+1), where G_n(u) = Σ (±z²)^i u^(n+2i) / (n+2i)!. The sign is plus
    /// for a hyperbolic pair and minus for a trigonometric one. With ω = 0 they are powers of u.
    Series { omega: f64, sign: f64 },
    /// Boundary layers: P_n = e^(z(u-1)) / z^n and Q_n = e^(-z(u+1)) / (-z)^n.
    Layers { omega: f64 },
    /// P_2 = t³/d and Q_2 = (1-t)³/d, as in [`Kind::Rational`].
    Rational { nu: f64 },
}

/// P_n and then Q_n, each at u = -1 and then at u = 1.
pub type EndValues<T> = [[T; 2]; 2];

impl Section {
    /// Its pair on an interval of half-length `radius`, if it has one that is well conditioned there.
    #[inline]
    pub(crate) fn pair(&self, radius: f64) -> Option<Pair> {
        match (self.roots(), self.kind()) {
            (Some([]), _) => Some(Pair::Series { omega: 0.0, sign: 1.0 }),
            (Some([root]), _) if root.real == 0.0 && root.multiple == 1.0 => {
                let omega = root.imaginary;
                (omega * radius <= QUARTER_WAVE).then_some(Pair::Series { omega, sign: -1.0 })
            }
            (Some([root, other]), _)
                if root.parts() == (-other.real, 0.0) && other.parts() == (-root.real, 0.0) =>
            {
                let omega = root.real;
                Some(match is_large(root, self.order(), radius) {
                    true => Pair::Layers { omega },
                    false => Pair::Series { omega, sign: 1.0 },
                })
            }
            (None, &Kind::Rational { nu }) if self.frame().is_none() => Some(Pair::Rational { nu }),
            _ => None,
        }
    }
}

impl Pair {
    /// Hands `take` the end values for each n below `count`, if they have a closed form. Those of a
    /// series are left to the caller, who can sum many at once.
    pub fn closed_end_values(
        self,
        radius: DoubleDouble,
        count: usize,
        mut take: impl FnMut(usize, EndValues<DoubleDouble>),
    ) {
        // Q_n(u) = (-1)^n P_n(-u)
        let mut mirrored = |n: usize, far: DoubleDouble, near: DoubleDouble| {
            take(n, [[far, near], if n.is_multiple_of(2) { [near, far] } else { [-near, -far] }]);
        };
        match self {
            Self::Series { .. } => {}
            Self::Layers { omega } => {
                let z = radius * omega.into();
                let across = match 2.0 * z.to_f64() > VANISHED {
                    true => DoubleDouble::ZERO,
                    false => elementary::exp(-z.scaled(1)),
                };
                let (mut near, inverse) = (DoubleDouble::ONE, z.recip());
                for n in 0..count {
                    mirrored(n, across * near, near);
                    near *= inverse;
                }
            }
            Self::Rational { nu } => {
                // At t = 1, t³/d is 1, its slope in t is ν, and its second derivative 2ν(ν - 2).
                let nu = DoubleDouble::from(nu);
                let near = [(nu * (nu - 2.0.into())).scaled(-1), nu.scaled(-1), DoubleDouble::ONE];
                for (n, near) in near.into_iter().enumerate() {
                    mirrored(n, DoubleDouble::ZERO, near);
                }
            }
        }
    }

    /// Turns coefficients of 1, u, u²/2!, ..., P and Q into those of the section's
    /// [generators](super::Generators), given the end values of P and Q.
    pub fn to_generators(self, [p, q]: EndValues<DoubleDouble>, coefficients: &mut [DoubleDouble]) {
        match (self, coefficients) {
            (Self::Layers { .. }, [.., rising, falling]) => {
                *rising *= p[1];
                *falling *= q[0];
            }
            // u = 2t - 1
            (Self::Rational { .. }, [constant, slope, rising, falling]) => {
                (*constant, *slope) = (*constant - *slope, slope.scaled(1));
                std::mem::swap(rising, falling);
            }
            _ => {}
        }
    }
}
