//! The B-splines at one point in a wide precision, each with its own error.

use crate::calculus::polynomial::List;
use crate::real::{Real, ZERO_EXPONENT, dot, ladder};
use crate::space::extraction::solve_square;
use crate::space::sweep::{Engine, Fault};
use crate::space::{Piece, Space};

/// A value, and the exponent of its error.
#[derive(Clone, Copy)]
pub struct Bounded<T> {
    pub value: T,
    pub error: i64,
}

impl<T: Real> Bounded<T> {
    pub fn exact(value: T) -> Self {
        Self { value, error: ZERO_EXPONENT }
    }

    pub fn is_exact_zero(&self) -> bool {
        self.value.is_zero() && self.error <= ZERO_EXPONENT
    }

    /// self + `factor` × `other`, where the factor is right to its last bit.
    pub fn plus_multiple(self, factor: T, other: Self) -> Self {
        if factor.is_zero() || other.is_exact_zero() {
            return self;
        }
        let term = factor * other.value;
        let rounding = self.value.exponent().max(term.exponent()) - T::BITS + 2;
        let error = self.error.max(other.error + factor.exponent() + 1).max(rounding) + 1;
        Self { value: self.value + term, error }
    }
}

/// A point of the domain: `x`, less so many `periods`.
#[derive(Clone, Copy)]
pub struct Position {
    pub x: f64,
    pub periods: f64,
    /// The same point as a double, or not a number if it is none.
    pub plain: f64,
}

impl Position {
    pub fn wide<T: Real>(&self, space: &Space) -> T {
        if !self.plain.is_nan() {
            return T::from(self.plain);
        }
        let ((start, end), periods) = (space.domain(), T::from(self.periods));
        T::from(self.x) - T::from(end) * periods + T::from(start) * periods
    }
}

/// The B-splines of one interval, in the working precision and in its witness.
pub struct Basis<'a, T, W> {
    space: &'a Space,
    interval: usize,
    piece: Piece<T>,
    witness: Piece<W>,
    /// The first B-spline and the last, if they can be had without cancellation.
    outer: [Option<(Vec<T>, Vec<W>)>; 2],
}

/// One derivative of the generators at `x`, and the next.
fn rows<T: Real>(piece: &Piece<T>, x: T, derivative: usize) -> Vec<T> {
    let mut rows = Vec::new();
    piece.generators().derivatives_at(x, derivative + 2, &mut rows);
    rows.split_off(derivative * piece.order())
}

/// The coefficients of the first B-spline (`end` 0) or the last (1), which vanishes order - 1 times
/// at the other end of the interval.
///
/// Under high tension it is one boundary layer, and its other coefficients are exponentially small.
/// The transition functions give those only as the difference of large numbers. Here they come
/// from the zeros alone, in a system whose right-hand side is as small as they are.
fn outer_b_spline<T: Real>(piece: &Piece<T>, end: usize, main: usize) -> Option<Vec<T>> {
    let ((left, right), order) = (piece.generators().interval, piece.order());
    let (near, far) = if end == 0 { (left, right) } else { (right, left) };
    let (mut coefficients, _) = solve_square(order - 1, 1, &|derivative, unknown, known| {
        let mut row = piece.row(far, derivative).into_owned();
        known[0] = -row.remove(main);
        unknown.copy_from_slice(&row);
        Some(())
    })?;
    coefficients.insert(main, T::ONE);
    let scale =
        piece.basis_at(near, 0)[end * (order - 1)] / dot(&coefficients, &piece.row(near, 0));
    Some(coefficients.into_iter().map(|coefficient| coefficient * scale).collect())
}

impl<'a, T: Real, W: Real> Basis<'a, T, W> {
    pub fn new(
        space: &'a Space,
        interval: usize,
        engine: &mut Engine<T, W>,
    ) -> Result<Self, Fault> {
        let (piece, witness) = (engine.piece(interval)?, engine.pair(interval)?.1);
        let (section, order) = (&space.sections()[interval], piece.order());
        let outer = [0, 1].map(|end| {
            let has_layers = section.roots().is_some_and(|roots| !roots.is_empty());
            if !has_layers || space.continuity_at(interval + 1 - end) >= order as i32 - 1 {
                return None;
            }
            // The layer is the largest generator, but for the constant, in the transition function.
            let transition = piece.transitions().nth(end * (order - 2))?;
            let main = (1..order).max_by_key(|&k| transition[k].exponent())?;
            outer_b_spline(&piece, end, main).zip(outer_b_spline(&witness, end, main))
        });
        Ok(Self { space, interval, piece, witness, outer })
    }

    /// One derivative in x of each B-spline.
    pub fn at(&self, position: &Position, derivative: usize) -> List<Bounded<T>> {
        let (piece, order) = (&self.piece, self.piece.order());
        let both = rows(piece, position.wide(self.space), derivative);
        let (row, next) = both.split_at(order);
        let witness_row = &rows(&self.witness, position.wide(self.space), derivative)[..order];
        let values = piece.basis(position.plain, derivative, row);
        let witnessed = self.witness.basis(position.plain, derivative, witness_row);

        // Rounding the point costs as much as an error in the next derivative.
        let common = piece.error(row).max(piece.error(next)) + 1;
        let bounded = |value: T, witness: W, least: i64| Bounded {
            value,
            error: ladder::working_error::<T, W>(ladder::disagreement(value, witness)).max(least),
        };
        let unit = piece.generators().inverse_radius.powi(derivative);
        let b_spline = |k: usize| {
            let mut best = bounded(values[k], witnessed[k], common);
            let outer = [0, order - 1].into_iter().zip(&self.outer).filter(|outer| outer.0 == k);
            for (coefficients, witness) in outer.filter_map(|outer| outer.1.as_ref()) {
                let pairs = coefficients.iter().cycle().zip(&both);
                let terms = pairs.map(|(c, g)| c.exponent() + g.exponent());
                let rounding =
                    ladder::working_error::<T, W>(terms.fold(ZERO_EXPONENT, i64::max) - W::BITS);
                let other = bounded(dot(coefficients, row), dot(witness, witness_row), rounding);
                if other.error < best.error {
                    best = other;
                }
            }
            if self.vanishes(k, position.plain, derivative)
                || row.iter().all(|value| value.is_zero())
            {
                return Bounded::exact(T::ZERO);
            }
            Bounded::exact(T::ZERO).plus_multiple(unit, best)
        };
        (0..order).map(b_spline).collect()
    }

    /// Whether the end conditions make this derivative of B-spline `k` zero at `x`.
    fn vanishes(&self, k: usize, x: f64, derivative: usize) -> bool {
        let (left, right) = self.piece.generators().interval;
        let has_zeros = |count: usize, breakpoint: usize| {
            count > derivative && count as i32 > self.space.continuity_at(breakpoint)
        };
        (x == left && has_zeros(k, self.interval))
            || (x == right && has_zeros(self.piece.order() - 1 - k, self.interval + 1))
    }

    /// The bits by which a value at `position` may be below its function's size without being
    /// zero: for how near the point is to an end or to 0, and for the depth of boundary layers.
    pub fn depths(&self, position: &Position) -> (i64, i64) {
        let ((left, right), x) = (self.piece.generators().interval, position.wide::<T>(self.space));
        let gaps =
            [x, x - T::from(left), x - T::from(right)].into_iter().filter(|gap| !gap.is_zero());
        let nearness = gaps.map(|gap| (right - left).exponent() - gap.exponent()).fold(0, i64::max);
        let at_ends = [left, right].map(|end| self.piece.row(end, 0));
        let exponents = || {
            at_ends.iter().flat_map(|row| row.iter()).filter(|g| !g.is_zero()).map(|g| g.exponent())
        };
        let range =
            exponents().max().zip(exponents().min()).map_or(0, |(most, least)| most - least);
        (nearness * self.piece.order() as i64, 2 * range)
    }
}
