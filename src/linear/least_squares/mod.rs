//! Banded least squares by Givens rotations without square roots (Gentleman 1973).
//!
//! The sum of squares is kept as Σ d_i (u_i · c - z_i)² + a remainder, where the rows u_i form a
//! unit upper triangle U. The normal matrix, which is never formed, is Uᵀ D U.

mod covariance;
mod normal;
mod pseudoinverse;

use std::ops::Range;

pub use pseudoinverse::Pseudoinverse;

use crate::real::{DoubleDouble, Real, fused};

/// A column is taken to depend on those before it when the part of it that they leave has less
/// than this share of its squared length. Entries are right to about 1e-18 at the least.
const DEPENDENT: f64 = 1e-34;

/// A weighted square below 2^`NEGLIGIBLE` is taken for zero, before it can underflow.
const NEGLIGIBLE: i64 = -2 * f64::RANGE;

/// An entry of the border below 2^`DECAYED` is taken for zero. Such entries shrink geometrically
/// with the distance from the seam, and arithmetic on them is slow once they are subnormal.
const DECAYED: i64 = -f64::RANGE;

/// Rotations shrink an equation's weight and enlarge its entries in step. Below 2^`LIGHTEST`, a
/// power of two is moved from the entries back to the weight, so that neither leaves the range.
const LIGHTEST: i64 = -128;

/// The rotation that clears the entry a of an equation e, of weight w, against a row u of the
/// triangle, of weight d. It gives d' = d + w a², u' = (d u + w a e) / d', e' = e - a u, and
/// w' = w d / d'.
struct Rotation<T> {
    lead: T,
    /// d / d'
    keep: T,
    /// w a / d'
    take: T,
}

impl<T: Real> Rotation<T> {
    /// Turns `pivot` from d into d'. Gives `None` if the entry is too small to count.
    #[inline(always)]
    fn new(pivot: &mut T, lead: T, weight: T) -> Option<Self> {
        let weighted = weight * lead;
        let gain = weighted * lead;
        if gain.exponent() < NEGLIGIBLE {
            return None;
        }
        let before = std::mem::replace(pivot, pivot.plus_product(weighted, lead));
        let [keep, take] = pivot.divide([before, weighted]);
        Some(Self { lead, keep, take })
    }

    /// From an entry of e and of u to those of e' and u'.
    #[inline(always)]
    fn mix(&self, e: T, u: T) -> (T, T) {
        if self.keep.is_zero() {
            // An empty row takes the whole equation, and leaves it no weight.
            return (T::ZERO, self.take * e);
        }
        (e.plus_product(-self.lead, u), (self.keep * u).plus_product(self.take, e))
    }

    /// The weight w', with the `equation` e' rescaled if that would be too light.
    #[inline(always)]
    fn reweigh(&self, weight: T, equation: &mut [T]) -> T {
        let exponent = weight.exponent() + self.keep.exponent();
        if exponent >= LIGHTEST || self.keep.is_zero() {
            return weight * self.keep;
        }
        let shift = exponent / 2;
        equation.iter_mut().for_each(|entry| *entry = entry.scaled(shift));
        weight.scaled(-shift) * self.keep.scaled(-shift)
    }
}

/// An orthogonal factorisation that takes one equation at a time, for several right-hand sides.
///
/// An equation touches at most `band` consecutive unknowns. In a cyclic system they may wrap
/// around. The first `border` unknowns then become the last columns, which are dense, so that the
/// rest of every equation is still a band. Equations added in order of their first unknown take
/// constant time each.
#[derive(Clone)]
pub struct LeastSquares<T = DoubleDouble> {
    unknowns: usize,
    band: usize,
    border: usize,
    sides: usize,
    /// A row for each column: d_i in place of the unit diagonal, the rest of the band, the border,
    /// and then the right-hand sides z_i.
    triangle: Vec<T>,
    /// For each side, the part of the sum of squares that no choice of the unknowns removes.
    remainder: Vec<T>,
    /// For each unknown, the weighted sum of the squares of its entries.
    column_squares: Vec<f64>,
    /// No equation so far has had an entry in the band from this column on.
    reach: usize,
    /// See [`Self::set_nullity`].
    nullity: usize,
    /// The equation that is being rotated in, laid out as a row of the triangle.
    equation: Vec<T>,
}

impl<T: Real> LeastSquares<T> {
    pub fn new(unknowns: usize, band: usize, cyclic: bool, sides: usize) -> Self {
        let border = if cyclic { unknowns.min(band) } else { 0 };
        let stride = band + border + sides;
        Self {
            unknowns,
            band,
            border,
            sides,
            triangle: vec![T::ZERO; unknowns * stride],
            remainder: vec![T::ZERO; sides],
            column_squares: vec![0.0; unknowns],
            reach: 0,
            nullity: 0,
            equation: vec![T::ZERO; stride],
        }
    }

    /// Promises that all equations come in order, and have `nullity` solutions in common, which the
    /// last so many unknowns of any equation tell apart. What rotations leave in those unknowns is
    /// then the rounding error of a zero, and is dropped. A cyclic system ignores this.
    pub fn set_nullity(&mut self, nullity: usize) {
        self.nullity = if self.border == 0 { nullity } else { 0 };
    }

    /// The number of columns before the border.
    #[inline(always)]
    fn banded(&self) -> usize {
        self.unknowns - self.border
    }

    #[inline(always)]
    fn wrapped(&self, unknown: usize) -> usize {
        if unknown < self.unknowns { unknown } else { unknown % self.unknowns }
    }

    /// The column of an unknown, whose number may have run past the last.
    #[inline(always)]
    fn column_of(&self, unknown: usize) -> usize {
        let unknown = self.wrapped(unknown);
        if unknown < self.border { self.banded() + unknown } else { unknown - self.border }
    }

    #[inline(always)]
    fn row(&self, column: usize) -> &[T] {
        &self.triangle[column * self.equation.len()..][..self.equation.len()]
    }

    /// The two runs of entries right of the diagonal in a row of U, each with its columns.
    #[inline(always)]
    fn off_diagonal(&self, column: usize) -> [(Range<usize>, &[T]); 2] {
        let (row, banded) = (self.row(column), self.banded());
        let band = column + 1..(column + self.band).min(banded).max(column + 1);
        let border = (column + 1).max(banded)..self.unknowns;
        let in_border = &row[self.band + border.start - banded..self.band + self.border];
        [(band.clone(), &row[1..=band.len()]), (border, in_border)]
    }

    /// Writes an equation's `entries` to the slots of `equation`, and gives its band's first column.
    #[inline(always)]
    fn lay_out(&self, first: usize, entries: &[T], equation: &mut [T]) -> usize {
        let (start, banded) = (self.wrapped(first).saturating_sub(self.border), self.banded());
        equation.fill(T::ZERO);
        for (k, &entry) in entries.iter().enumerate() {
            match self.column_of(first + k) {
                column if column < banded => equation[column - start] = entry,
                column => equation[self.band + column - banded] += entry,
            }
        }
        start
    }

    /// Adds `weight × (Σ entries[k] × unknown[first + k] - sides)²` to the sum to be minimised.
    pub fn add(
        &mut self,
        first: usize,
        entries: &[T],
        sides: impl IntoIterator<Item = T>,
        weight: impl Into<T>,
    ) {
        let (weight, mut equation): (T, _) = (weight.into(), std::mem::take(&mut self.equation));
        let start = self.lay_out(first, entries, &mut equation);
        for (slot, side) in equation[self.band + self.border..].iter_mut().zip(sides) {
            *slot = side;
        }
        self.equation = equation;
        for (k, entry) in entries.iter().enumerate() {
            let unknown = self.wrapped(first + k);
            self.column_squares[unknown] += weight.to_f64() * entry.to_f64().powi(2);
        }
        self.absorb(start, weight);
    }

    /// A system of the same shape, with no equations and so many sides.
    pub fn empty_like(&self, sides: usize) -> Self {
        Self::new(self.unknowns, self.band, self.border > 0, sides)
    }

    /// The factorisation of a weighted sum of systems of one shape. It has the first `sides` sides;
    /// a system that has fewer has zeros.
    pub fn sum(parts: &[(&Self, T)], sides: usize) -> Self {
        let mut sum = parts[0].0.empty_like(sides);
        for column in 0..sum.unknowns {
            for &(part, weight) in parts {
                let row = part.row(column);
                if !row[0].is_zero() {
                    let shared = row.len().min(sum.equation.len());
                    sum.equation[..shared].copy_from_slice(&row[..shared]);
                    sum.equation[shared..].fill(T::ZERO);
                    sum.equation[0] = T::ZERO;
                    sum.equation[part.diagonal_slot(column)] = T::ONE;
                    sum.absorb(column.min(sum.banded()), weight * row[0]);
                }
            }
        }
        for &(part, weight) in parts {
            let remainders = sum.remainder.iter_mut().zip(&part.remainder);
            remainders.for_each(|(sum, &remainder)| *sum += weight * remainder);
        }
        sum
    }

    /// The slot of an equation that holds its entry for `column`, if its band starts there.
    #[inline(always)]
    fn diagonal_slot(&self, column: usize) -> usize {
        column.checked_sub(self.banded()).map_or(0, |k| self.band + k)
    }

    /// Rotates the equation, whose band begins at the column `start`, into the triangle.
    fn absorb(&mut self, start: usize, mut weight: T) {
        let (band, border, banded) = (self.band, self.border, self.banded());
        let length = self.equation[..band].iter().rposition(|entry| !entry.is_zero());
        self.reach = self.reach.max(length.map_or(0, |last| start + last + 1));
        fused::<T, _>(
            #[inline(always)]
            || {
                for column in start..self.reach.saturating_sub(self.nullity) {
                    let live = band.min(self.reach - column);
                    if self.equation[..live].iter().all(|entry| entry.is_zero()) {
                        break;
                    }
                    weight = self.rotate(column, 0, live, weight);
                    if weight.is_zero() {
                        return;
                    }
                }
                for k in 0..border {
                    weight = self.rotate(banded + k, band + k, 0, weight);
                }
                for (sum, &side) in self.remainder.iter_mut().zip(&self.equation[band + border..]) {
                    *sum = sum.plus_product(weight * side, side);
                }
            },
        );
    }

    /// Clears the equation's entry at `slot` against the triangle's row `column`, and gives the
    /// weight that the equation is left with. Its `live` entries in the band move down one slot.
    #[inline(always)]
    fn rotate(&mut self, column: usize, slot: usize, live: usize, weight: T) -> T {
        let (band, sides, stride) = (self.band, self.band + self.border, self.equation.len());
        let (equation, row) =
            (&mut self.equation[..], &mut self.triangle[column * stride..][..stride]);
        let Some(rotation) = Rotation::new(&mut row[0], equation[slot], weight) else {
            equation[slot] = T::ZERO;
            equation[..live].rotate_left(live.min(1));
            return weight;
        };
        for k in 1..live {
            (equation[k - 1], row[k]) = rotation.mix(equation[k], row[k]);
        }
        equation[live.saturating_sub(1)] = T::ZERO;
        for k in band.max(slot + 1)..sides {
            let has_decayed = equation[k].exponent().max(row[k].exponent()) < DECAYED;
            (equation[k], row[k]) =
                if has_decayed { (T::ZERO, T::ZERO) } else { rotation.mix(equation[k], row[k]) };
        }
        for k in sides..stride {
            (equation[k], row[k]) = rotation.mix(equation[k], row[k]);
        }
        rotation.reweigh(weight, equation)
    }

    /// The same factorisation, rounded to doubles.
    pub fn rounded(&self) -> LeastSquares<f64> {
        let round = |values: &[T]| values.iter().map(|value| value.to_f64()).collect();
        let Self { unknowns, band, border, sides, reach, nullity, .. } = *self;
        let (triangle, remainder) = (round(&self.triangle), round(&self.remainder));
        let (column_squares, equation) = (self.column_squares.clone(), round(&self.equation));
        LeastSquares {
            unknowns,
            band,
            border,
            sides,
            triangle,
            remainder,
            column_squares,
            reach,
            nullity,
            equation,
        }
    }

    pub fn unknowns(&self) -> usize {
        self.unknowns
    }

    pub fn sides(&self) -> usize {
        self.sides
    }

    /// For each unknown, the weighted sum of the squares of its entries in the equations added.
    pub fn column_squares(&self) -> &[f64] {
        &self.column_squares
    }

    /// The first unknown whose pivot d_i is at most its `floor`.
    pub fn first_open(&self, floor: impl Fn(usize) -> f64) -> Option<usize> {
        let unknowns = (self.border..self.unknowns).chain(0..self.border);
        let mut pivots = unknowns.zip(self.triangle.iter().step_by(self.equation.len()));
        pivots.find(|(unknown, pivot)| pivot.to_f64() <= floor(*unknown)).map(|open| open.0)
    }

    /// An unknown whose column depends on the others.
    pub fn first_dependent(&self) -> Option<usize> {
        self.first_open(|unknown| DEPENDENT * self.column_squares[unknown])
    }

    /// Solves U c = `values`, which come by column, and gives c by unknown.
    fn back_substitute(&self, mut values: Vec<T>) -> Vec<T> {
        /// What is left when all but these bits have cancelled is the rounding error of a zero.
        const NOISE_BITS: i64 = 24;
        fused::<T, _>(
            #[inline(always)]
            || {
                for column in (0..self.unknowns).rev() {
                    let mut value = values[column];
                    let mut size = value.exponent();
                    for (columns, entries) in self.off_diagonal(column) {
                        for (&later, &entry) in values[columns].iter().zip(entries) {
                            size = size.max(later.exponent());
                            value = value.plus_product(-entry, later);
                        }
                    }
                    let noise = size - (T::BITS - NOISE_BITS).max(<f64 as Real>::BITS);
                    values[column] = if value.exponent() < noise { T::ZERO } else { value };
                }
            },
        );
        values.rotate_right(self.border);
        values
    }

    /// The minimiser for one right-hand side.
    pub fn minimiser(&self, side: usize) -> Vec<T> {
        let slot = self.band + self.border + side;
        self.back_substitute((0..self.unknowns).map(|column| self.row(column)[slot]).collect())
    }

    /// The minimiser, one row per unknown, or else an unknown that the equations leave open.
    pub fn solve(&self) -> Result<Vec<f64>, usize> {
        if let Some(unknown) = self.first_dependent() {
            return Err(unknown);
        }
        let mut solution = vec![0.0; self.unknowns * self.sides];
        for side in 0..self.sides {
            let slots = solution[side..].iter_mut().step_by(self.sides);
            slots.zip(self.minimiser(side)).for_each(|(slot, value)| *slot = value.to_f64());
        }
        Ok(solution)
    }
}
