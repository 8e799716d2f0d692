//! Banded least squares by Givens rotations without square roots (Gentleman 1973).

use crate::real::{DoubleDouble, Real, fused};

type Number = DoubleDouble;

/// A column is taken to depend on those before it when the part of it that they leave has less
/// than this share of its squared length. Entries are right to about 1e-18 at the least.
const DEPENDENT: f64 = 1e-34;

/// An orthogonal factorisation that takes one equation at a time, for several right-hand sides.
///
/// An equation touches at most `band` consecutive unknowns. In a cyclic system they may wrap
/// around, and the last `border` unknowns are kept as dense columns. Equations added in order of
/// their first unknown take constant time each.
pub struct LeastSquares {
    unknowns: usize,
    band: usize,
    border: usize,
    sides: usize,
    /// The unit upper triangle: per unknown, its band, the border, then the right-hand sides.
    triangle: Vec<Number>,
    /// The squared diagonal that scales each row of the triangle.
    diagonal: Vec<Number>,
    column_squares: Vec<f64>,
    row: Vec<Number>,
}

impl LeastSquares {
    pub fn new(unknowns: usize, band: usize, cyclic: bool, sides: usize) -> Self {
        let border = if cyclic { unknowns.min(band) } else { 0 };
        let width = band + border + sides;
        Self {
            unknowns,
            band,
            border,
            sides,
            triangle: vec![Number::ZERO; unknowns * width],
            diagonal: vec![Number::ZERO; unknowns],
            column_squares: vec![0.0; unknowns],
            row: vec![Number::ZERO; width],
        }
    }

    /// Adds `weight × (Σ entries[k] × unknown[first + k] - sides)²` to the sum to be minimised.
    pub fn add(
        &mut self,
        first: usize,
        entries: &[Number],
        sides: impl IntoIterator<Item = Number>,
        weight: f64,
    ) {
        let banded = self.unknowns - self.border;
        let column_of = |k: usize| (first + k) % self.unknowns;
        let start = (0..entries.len()).map(column_of).min().unwrap_or(0).min(banded);
        self.row.fill(Number::ZERO);
        for (k, &entry) in entries.iter().enumerate() {
            let column = column_of(k);
            let slot = if column < banded { column - start } else { self.band + column - banded };
            self.row[slot] += entry;
            self.column_squares[column] += weight * entry.to_f64().powi(2);
        }
        for (slot, side) in self.row[self.band + self.border..].iter_mut().zip(sides) {
            *slot = side;
        }
        let mut weight = Number::from(weight);
        fused::<Number, _>(
            #[inline(always)]
            || {
                for column in start..banded {
                    if weight.is_zero() || self.row[..self.band].iter().all(|entry| entry.is_zero())
                    {
                        break;
                    }
                    self.rotate(column, 0, &mut weight);
                    self.row.copy_within(1..self.band, 0);
                    self.row[self.band - 1] = Number::ZERO;
                }
                for k in 0..self.border {
                    self.rotate(banded + k, self.band + k, &mut weight);
                }
            },
        );
    }

    /// Rotates the open row into the triangle's row `column`, which clears its entry at `slot`.
    #[inline(always)]
    fn rotate(&mut self, column: usize, slot: usize, weight: &mut Number) {
        let lead = self.row[slot];
        let weighted = *weight * lead;
        let gain = weighted * lead;
        if gain.exponent() < -2 * Number::RANGE {
            return;
        }
        let total = self.diagonal[column] + gain;
        let inverse = total.recip();
        let (keep, take) = (self.diagonal[column] * inverse, weighted * inverse);
        self.diagonal[column] = total;
        *weight *= keep;
        let stored = &mut self.triangle[column * self.row.len()..];
        for (open, stored) in self.row.iter_mut().zip(stored).skip(slot + 1) {
            if !(open.is_zero() && stored.is_zero()) {
                (*open, *stored) =
                    (open.plus_product(-lead, *stored), (keep * *stored).plus_product(take, *open));
            }
        }
    }

    /// The minimiser, one row per unknown, or else an unknown that the equations leave open.
    pub fn solve(&self) -> Result<Vec<f64>, usize> {
        let open = |&i: &usize| self.diagonal[i].to_f64() <= DEPENDENT * self.column_squares[i];
        if let Some(unknown) = (0..self.unknowns).find(open) {
            return Err(unknown);
        }
        let (banded, sides) = (self.unknowns - self.border, self.sides);
        let mut solution = vec![Number::ZERO; self.unknowns * sides];
        for (i, row) in self.triangle.chunks_exact(self.row.len()).enumerate().rev() {
            let band = (i + 1..banded).zip(&row[1..self.band]);
            let border = (banded..self.unknowns).zip(&row[self.band..]).filter(|(j, _)| *j > i);
            for side in 0..sides {
                let mut value = row[self.band + self.border + side];
                let mut size = value.exponent();
                for (j, &entry) in band.clone().chain(border.clone()) {
                    size = size.max(solution[j * sides + side].exponent());
                    value = value.plus_product(-entry, solution[j * sides + side]);
                }
                // What is left after this much cancellation is the rounding error of a zero.
                solution[i * sides + side] =
                    if value.exponent() < size - 80 { Number::ZERO } else { value };
            }
        }
        Ok(solution.into_iter().map(Number::to_f64).collect())
    }
}
