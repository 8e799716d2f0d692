//! Gaussian elimination without pivoting, for square banded matrices that arrive row by row.
//!
//! That is stable for a totally positive matrix (de Boor and Pinkus 1977), which collocation gives
//! in a space that is good for design. For any other it may not be, so each step is checked, and
//! the matrix is given up if one has cost too many digits.

use crate::limits;
use crate::real::{DoubleDouble, Real, fused};

/// The most that a pivot may fall below its row, or a subtracted term rise above it, is 2^`LOSS`.
/// Of the 104 bits, both together then leave a double's worth.
const LOSS: i64 = 24;

/// The factorisation D L U, where D is diagonal, and L and U are triangles with unit diagonals.
pub struct Banded {
    /// For each row in turn, its entries of L left of the diagonal, and then its pivot in D.
    lower: Vec<DoubleDouble>,
    /// For each row in turn, its entries of U right of the diagonal.
    upper: Vec<DoubleDouble>,
    /// How many entries each row has in L, and in U.
    lengths: Vec<[u8; 2]>,
    /// Room for the row that is being eliminated.
    row: [DoubleDouble; limits::ORDER],
    has_given_up: bool,
}

impl Banded {
    /// With room for so many rows of a tridiagonal matrix.
    pub fn new(rows: usize) -> Self {
        Self {
            lower: Vec::with_capacity(2 * rows + limits::ORDER),
            upper: Vec::with_capacity(rows + limits::ORDER),
            lengths: Vec::with_capacity(rows),
            row: [DoubleDouble::ZERO; _],
            has_given_up: false,
        }
    }

    /// Adds a row whose `entries` start in the column `first`. Row i must reach column i, and end
    /// no earlier than the one before.
    #[inline(always)]
    pub fn add(&mut self, first: usize, entries: &[DoubleDouble]) {
        if self.has_given_up {
            return;
        }
        // Order 4, the commonest, gets a copy of the code with known bounds.
        let outcome = match entries {
            entries @ [_, _, _, _] => self.eliminate(first, entries),
            entries => self.eliminate(first, entries),
        };
        self.has_given_up = outcome.is_none();
    }

    #[inline(always)]
    fn eliminate(&mut self, first: usize, entries: &[DoubleDouble]) -> Option<()> {
        let diagonal = self.lengths.len().checked_sub(first).filter(|&k| k < entries.len())?;
        let row = &mut self.row[..entries.len()];
        row.copy_from_slice(entries);
        let size: f64 = entries.iter().map(|entry| entry.to_f64().abs()).sum();

        // Subtract from the row its multiples of the earlier rows of U.
        let earlier = self.lengths[first..].iter().map(|lengths| usize::from(lengths[1]));
        let mut rest = &self.upper[self.upper.len() - earlier.clone().sum::<usize>()..];
        for (k, length) in earlier.enumerate() {
            let (above, multiplier) = (rest.split_off(..length)?, -row[k]);
            for (entry, &term) in row.get_mut(k + 1..k + 1 + length)?.iter_mut().zip(above) {
                *entry = entry.plus_product(multiplier, term);
                if entry.to_f64().abs() > size.scaled(LOSS) {
                    return None;
                }
            }
        }

        // Divide by the pivot, and keep the rest of the row without the zeros at its end.
        let pivot =
            Some(row[diagonal]).filter(|pivot| pivot.to_f64().abs() > size.scaled(-LOSS))?;
        let right = &row[diagonal + 1..];
        let length = right.iter().rposition(|entry| !entry.is_zero()).map_or(0, |last| last + 1);
        for &entry in &right[..length] {
            self.upper.push(entry.over(pivot));
        }
        for &entry in &row[..diagonal] {
            self.lower.push(entry.over(pivot));
        }
        self.lower.push(pivot);
        self.lengths.push([diagonal as u8, length as u8]);
        Some(())
    }

    /// Whether the rows so far are a square matrix of this `size`, which was not given up.
    pub fn is_factorised(&self, size: usize) -> bool {
        let mut from_last = self.lengths.iter().rev().take(limits::ORDER).enumerate();
        !self.has_given_up
            && self.lengths.len() == size
            && from_last.all(|(later_rows, lengths)| usize::from(lengths[1]) <= later_rows)
    }

    /// The unknowns for `width` right-hand `sides`, which stand side by side and are overwritten.
    pub fn solve(&self, sides: &mut [DoubleDouble], width: usize) -> Vec<f64> {
        fused::<DoubleDouble, _>(
            #[inline(always)]
            || if width == 1 { self.substitute(sides, 1) } else { self.substitute(sides, width) },
        );
        sides.iter().map(|unknown| unknown.to_f64()).collect()
    }

    #[inline(always)]
    fn substitute(&self, values: &mut [DoubleDouble], width: usize) {
        // Forwards: y_i = b_i / d_i - Σ l_ik y_k.
        let mut end = 0;
        for (i, length) in self.lengths.iter().map(|lengths| usize::from(lengths[0])).enumerate() {
            let (entries, pivot) = (&self.lower[end..end + length], self.lower[end + length]);
            let (earlier, own) = values[(i - length) * width..].split_at_mut(length * width);
            for value in &mut own[..width] {
                *value = value.over(pivot);
            }
            subtract(&mut own[..width], entries, earlier);
            end += length + 1;
        }

        // Backwards: c_i = y_i - Σ u_ik c_k.
        let mut end = self.upper.len();
        for (i, lengths) in self.lengths.iter().enumerate().rev() {
            let start = end - usize::from(lengths[1]);
            let (own, later) = values[i * width..].split_at_mut(width);
            subtract(own, &self.upper[start..end], later);
            end = start;
        }
    }
}

/// Takes from `own` each of `factors` times a row of `others`.
#[inline(always)]
fn subtract(own: &mut [DoubleDouble], factors: &[DoubleDouble], others: &[DoubleDouble]) {
    for (&factor, row) in factors.iter().zip(others.chunks_exact(own.len())) {
        for (value, &other) in own.iter_mut().zip(row) {
            *value = value.plus_product(-factor, other);
        }
    }
}
