//! The integral recurrence for generalised B-splines, on all the lanes of a window.
//!
//! At level 2 the B-splines are hat functions, made of P_0 and Q_0. From level k to level k + 1,
//!
//!   F_i(x) = ∫ N_i up to x / ∫ N_i,   and the new B-splines are   F_i - F_(i+1).
//!
//! The F_i that come from level m - 1 are the transition functions of order m.
//!
//! On each lane, *piece* r of level k belongs to the B-spline that ends r lanes further on. It is a
//! combination of 1, u, ..., u^(k-3)/(k-3)!, P_(k-2) and Q_(k-2). Each of these integrates to the
//! next of its kind, so an integral has the same coefficients with a new constant in front.

use pulp::{Arch, Simd, WithSimd};

use super::window::Window;
use super::{HIGHEST_ORDER, LANES, PerLane};
use crate::real::elementary::HasConstants;
use crate::real::lanes::{Doubles, Lanes};
use crate::real::{DoubleDouble, Real};
use crate::section::{EndValues, series_limit};
use crate::space::cox_de_boor::raise;

/// A series is summed to 2^`SERIES_ERROR` of its first term, which is within `lost_bits`.
const SERIES_ERROR: i64 = -96;

/// A transition function that is this near to 1 at a knot is 1 but for the rounding of a quotient.
const QUOTIENT_ERROR: f64 = 1e-30;

/// How much of the last level is wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    BasisAtLeft,
    Everything,
}

pub struct Recurrence {
    pub order: usize,
    /// ±z² of a series.
    pub square: PerLane,
    /// For each n up to m - 2.
    pub ends: Vec<EndValues<PerLane>>,
    /// m coefficients for each piece, of which level k uses the last k.
    pieces: Vec<PerLane>,
    /// Entry l + 1 of `integrals[r]` is the integral of a B-spline up to the end of lane l, where
    /// it has its piece r.
    integrals: Vec<PerLane>,
    /// Each piece's antiderivative in u, without its constant, at u = -1.
    antiderivative_at_left: Vec<PerLane>,
    /// That of piece 0 at u = 1.
    antiderivative_at_right: PerLane,
    /// 1 / ∫ N for the B-spline that ends on each lane.
    inverse_integral: PerLane,
    /// The B-splines of order m at the two ends of each lane.
    pub basis_at_ends: Vec<[PerLane; 2]>,
    /// The terms that a series needs, and how many of them need more than a double.
    series_terms: (usize, usize),
    has_run: bool,
}

impl Recurrence {
    pub fn new(order: usize) -> Self {
        // Term i of G_n, relative to the first, is z^2i n! / (n+2i)!.
        let terms_above = |exponent: i64| {
            let (n, z) = (order as f64 - 2.0, series_limit(order));
            let sizes = (1..).scan(1.0, |size: &mut f64, i| {
                let top = n + f64::from(2 * i);
                *size *= z * z / (top * (top - 1.0));
                Some(*size)
            });
            1 + sizes.take_while(|size| size.exponent() >= exponent).count()
        };
        Self {
            order,
            square: PerLane::ZERO,
            ends: vec![[[PerLane::ZERO; 2], [PerLane::ZERO; 2]]; order - 1],
            pieces: vec![PerLane::ZERO; order * (order - 1).max(2)],
            integrals: vec![PerLane::ZERO; order],
            antiderivative_at_left: vec![PerLane::ZERO; order - 1],
            antiderivative_at_right: PerLane::ZERO,
            inverse_integral: PerLane::ZERO,
            basis_at_ends: vec![[PerLane::ZERO; 2]; order],
            has_run: false,
            series_terms: (
                terms_above(SERIES_ERROR),
                terms_above(SERIES_ERROR + i64::from(f64::MANTISSA_DIGITS)),
            ),
        }
    }

    /// The coefficients of a transition function, counted from 0, once the recurrence has run.
    #[inline(always)]
    pub fn function(&self, index: usize) -> &[PerLane] {
        // At order 2 there is no step to take: the one transition function is the rising hat.
        let piece = if self.order == 2 { 1 } else { index };
        &self.pieces[piece * self.order..][..self.order]
    }

    pub fn run(&mut self, window: &Window, goal: Goal) {
        // Polynomials have the same end values on every interval, so those are set only once.
        let is_set = std::mem::replace(&mut self.has_run, true) && window.space.0.polynomial;
        Arch::new().dispatch(Run { recurrence: self, window, goal, is_set });
    }

    /// The end values of P_n and Q_n.
    #[inline(always)]
    fn set_end_values<S: Simd>(&mut self, simd: S, window: &Window) {
        let (order, (terms, wide_terms)) = (self.order, self.series_terms);
        let inverse_factorials = &DoubleDouble::constants().inverse_factorials[..];
        let is_polynomial = window.space.0.polynomial;
        for at in (0..if is_polynomial { LANES } else { window.used }).step_by(S::F64_LANES) {
            let radius = if is_polynomial {
                Lanes::splat(simd, DoubleDouble::ZERO)
            } else {
                window.radius.load(simd, at)
            };
            let z = radius * Doubles::load(simd, &window.omega[at..]).into();
            let square = z * z * Doubles::load(simd, &window.sign[at..]).into();
            self.square.store(at, square);

            // G_n(1) = 1/n! + square × G_(n+2)(1), from far enough out that the rest is nothing.
            let (mut this, mut next) = (Doubles::splat(simd, 0.0), Doubles::splat(simd, 0.0));
            let (terms, wide_terms) = if is_polynomial { (1, 1) } else { (terms, wide_terms) };
            for n in (order - 2 + 2 * wide_terms..order - 2 + 2 * terms).rev() {
                let first = Doubles::splat(simd, inverse_factorials[n].to_f64());
                (this, next) = (square.high.mul_add(next, first), this);
            }
            let (mut this, mut next) = (Lanes::from(this), Lanes::from(next));
            for n in (0..order - 2 + 2 * wide_terms).rev() {
                let first = Lanes::splat(simd, inverse_factorials[n]);
                (this, next) =
                    (if is_polynomial { first } else { first.plus_product(square, next) }, this);
                // G_n is even or odd as n is.
                if let Some([p, q]) = self.ends.get_mut(n) {
                    p[0].store(at, if n % 2 == 0 { this } else { -this });
                    p[1].store(at, this);
                    q[0].store(at, if n % 2 == 0 { -next } else { next });
                    q[1].store(at, next);
                }
            }
        }
        for &(lane, pair) in &window.others {
            self.square.set(lane, f64::NAN.into());
            pair.closed_end_values(window.radius.get(lane), order - 1, |n, values| {
                for (lanes, &value) in self.ends[n].iter_mut().flatten().zip(values.as_flattened())
                {
                    lanes.set(lane, value);
                }
            });
        }
    }

    /// Level 2, by Cramer's rule: piece 0 falls from 1 to 0, and piece 1 rises from 0 to 1.
    #[inline(always)]
    fn set_hats<S: Simd>(&mut self, simd: S, at: usize, is_polynomial: bool) {
        let (order, [p, q]) = (self.order, self.end_values(simd, 0, at));
        if is_polynomial {
            // (1 - u) / 2 and (1 + u) / 2
            let half = Lanes::splat(simd, 0.5.into());
            for (index, value) in [
                (order - 2, half),
                (order - 1, -half),
                (2 * order - 2, half),
                (2 * order - 1, half),
            ] {
                self.pieces[index].store(at, value);
            }
            return;
        }
        let inverse = (p[0] * q[1]).plus_product(-p[1], q[0]).recip_or_zero();
        self.pieces[order - 2].store(at, q[1] * inverse);
        self.pieces[order - 1].store(at, -p[1] * inverse);
        self.pieces[2 * order - 2].store(at, -q[0] * inverse);
        self.pieces[2 * order - 1].store(at, p[0] * inverse);
    }

    #[inline(always)]
    fn end_values<S: Simd>(&self, simd: S, n: usize, at: usize) -> EndValues<Lanes<S>> {
        let [p, q] = &self.ends[n];
        [[p[0].load(simd, at), p[1].load(simd, at)], [q[0].load(simd, at), q[1].load(simd, at)]]
    }

    /// Integrates piece `r` of a level over its lane, and adds that to the integral so far.
    #[inline(always)]
    fn integrate<S: Simd>(&mut self, simd: S, window: &Window, level: usize, r: usize, at: usize) {
        let radius = window.radius.load(simd, at);
        let inverse_factorials = &DoubleDouble::constants().inverse_factorials[..];
        let piece = &self.pieces[(r + 1) * self.order - level..][..level];
        let (a, b) = (piece[level - 2].load(simd, at), piece[level - 1].load(simd, at));
        let [p, q] = self.end_values(simd, level - 1, at);
        let (mut left, mut right) = if window.space.0.polynomial {
            // One of the two powers is even, and the other odd.
            let (first, second) = (a * p[1], b * q[1]);
            (if level % 2 == 1 { first - second } else { second - first }, first + second)
        } else {
            ((a * p[0]).plus_product(b, q[0]), (a * p[1]).plus_product(b, q[1]))
        };
        for power in 1..level - 1 {
            let term = piece[power - 1].load(simd, at);
            let term = if power == 1 {
                term
            } else {
                term * Lanes::splat(simd, inverse_factorials[power])
            };
            left = if power % 2 == 0 { left + term } else { left - term };
            right = right + term;
        }
        self.antiderivative_at_left[r].store(at, left);
        if r == 0 {
            self.antiderivative_at_right.store(at, right);
        }
        let integral = match r + 1 == level {
            true => (right - left) * radius,
            false => self.integrals[r + 1].load(simd, at).plus_product(right - left, radius),
        };
        self.integrals[r].store(at + 1, integral);
    }

    /// Replaces piece `r` of a level by that of F: (the integral before the lane + radius × (the
    /// antiderivative - its value at u = -1)) / ∫ N.
    #[inline(always)]
    fn normalise<S: Simd>(&mut self, simd: S, radius: Lanes<S>, level: usize, r: usize, at: usize) {
        let inverse = self.inverse_integral.load(simd, at + r);
        let factor = radius * inverse;
        let piece = &mut self.pieces[(r + 1) * self.order - level - 1..][..=level];
        for coefficient in &mut piece[1..] {
            coefficient.store(at, coefficient.load(simd, at) * factor);
        }
        let mut constant = -self.antiderivative_at_left[r].load(simd, at) * factor;
        if r + 1 < level {
            constant = constant.plus_product(self.integrals[r + 1].load(simd, at), inverse);
        }
        piece[0].store(at, constant);
    }

    /// From the pieces of the F_i to those of the next level's B-splines.
    #[inline(always)]
    fn take_differences<S: Simd>(&mut self, simd: S, radius: Lanes<S>, level: usize, at: usize) {
        let (order, constant) = (self.order, self.order - level - 1);
        for k in constant..order {
            let mut later = self.pieces[(level - 1) * order + k].load(simd, at);
            self.pieces[level * order + k].store(at, later);
            for r in (1..level).rev() {
                let earlier = self.pieces[(r - 1) * order + k].load(simd, at);
                self.pieces[r * order + k].store(at, earlier - later);
                later = earlier;
            }
            self.pieces[k].store(at, -later);
        }
        // Piece 0 is 1 - F, and its constant comes from its vanishing at u = 1. Subtracting from 1
        // would leave a rounding error across the interval, which at high tension can outweigh the
        // narrow layer that is all there is to this piece.
        let factor = radius * self.inverse_integral.load(simd, at);
        self.pieces[constant].store(at, self.antiderivative_at_right.load(simd, at) * factor);
    }

    /// Polynomial B-splines at the left end of each lane, by the recurrence of Cox and de Boor,
    /// which takes a quarter of the work. The last of each level is zero there, and is left out.
    #[inline(always)]
    fn de_boor_at_left<S: Simd>(&mut self, simd: S, window: &Window) {
        let vectors = (0..window.used).step_by(S::F64_LANES);
        let (order, zero) = (self.order, Lanes::splat(simd, DoubleDouble::ZERO));
        // Entry l + 1 of `lengths[k]` is half the length of the k lanes up to lane l, and entry l
        // of `inverses[k - 1]` its reciprocal. Neighbouring lanes share them.
        let (lengths, inverses) = (&mut self.integrals, &mut self.antiderivative_at_left);
        for at in vectors.clone() {
            lengths[1].store(at + 1, window.radius.load(simd, at));
        }
        for level in 2..order {
            for at in vectors.clone() {
                let length = lengths[level - 1].load(simd, at) + window.radius.load(simd, at);
                lengths[level].store(at + 1, length);
                inverses[level - 1].store(at, length.recip_or_zero());
            }
        }
        let mut values = [zero; HIGHEST_ORDER];
        for at in vectors {
            values[0] = Lanes::splat(simd, DoubleDouble::ONE);
            for level in 2..order {
                raise(
                    &mut values[..level],
                    zero,
                    #[inline(always)]
                    |r| {
                        let to_end = lengths[r + 1].load(simd, at + r + 1);
                        let from_start = lengths[level - 1 - r].load(simd, at);
                        [inverses[level - 1].load(simd, at + r), to_end, from_start]
                    },
                );
            }
            for ([at_left, _], &value) in self.basis_at_ends.iter_mut().zip(&values) {
                at_left.store(at, value);
            }
        }
    }

    /// The B-splines of order m at the ends of the lanes, from the integrals of level m - 1. Those
    /// that vanish there are exactly zero.
    #[inline(always)]
    fn set_basis_at_ends<S: Simd>(&mut self, simd: S, at: usize, goal: Goal) {
        let (zero, one) =
            (Lanes::splat(simd, DoubleDouble::ZERO), Lanes::splat(simd, DoubleDouble::ONE));
        for end in 0..if goal == Goal::BasisAtLeft { 1 } else { 2 } {
            let mut earlier = one;
            for r in 0..self.order - 1 {
                // F has risen through the pieces from this one on.
                let transition = match r + 1 - end {
                    0 => one,
                    piece if piece == self.order - 1 => zero,
                    piece => {
                        let integral = self.integrals[piece].load(simd, at + end);
                        let share = integral * self.inverse_integral.load(simd, at + r);
                        let is_one = (one - share).high.is_below(one.high.times(QUOTIENT_ERROR));
                        Lanes::select(is_one, one, share)
                    }
                };
                self.basis_at_ends[r][end].store(at, earlier - transition);
                earlier = transition;
            }
            self.basis_at_ends[self.order - 1][end].store(at, earlier);
        }
    }
}

struct Run<'a> {
    recurrence: &'a mut Recurrence,
    window: &'a Window<'a>,
    goal: Goal,
    is_set: bool,
}

impl WithSimd for Run<'_> {
    type Output = ();

    /// Each step goes over all lanes before the next, since it reads its neighbours' results.
    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { recurrence, window, goal, is_set } = self;
        let (order, vectors) = (recurrence.order, (0..window.used).step_by(S::F64_LANES));
        if !is_set {
            recurrence.set_end_values(simd, window);
        }
        if goal == Goal::BasisAtLeft && window.space.0.polynomial {
            return recurrence.de_boor_at_left(simd, window);
        }
        for at in vectors.clone() {
            recurrence.set_hats(simd, at, window.space.0.polynomial);
        }
        for level in 2..order {
            for r in (0..level).rev() {
                for at in vectors.clone() {
                    recurrence.integrate(simd, window, level, r, at);
                }
            }
            // A B-spline on empty intervals alone has no integral, and no piece that counts.
            for at in vectors.clone() {
                let inverse = recurrence.integrals[0].load(simd, at + 1).recip_or_zero();
                recurrence.inverse_integral.store(at, inverse);
            }
            if level + 1 == order && goal == Goal::BasisAtLeft {
                break;
            }
            for at in vectors.clone() {
                let radius = window.radius.load(simd, at);
                for r in 0..level {
                    recurrence.normalise(simd, radius, level, r, at);
                }
                if level + 1 < order {
                    recurrence.take_differences(simd, radius, level, at);
                }
            }
        }
        for at in vectors {
            recurrence.set_basis_at_ends(simd, at, goal);
        }
    }
}
