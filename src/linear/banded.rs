//! Gaussian elimination without pivoting, for square banded systems that arrive row by row.
//!
//! That is stable for a totally positive matrix (de Boor and Pinkus 1977), which collocation gives
//! in a space that is good for design. For any other it may not be, so each step is checked, and
//! the system is given up if one has cost too many digits.

use crate::limits;
use crate::real::{DoubleDouble, Real};

/// The most that a pivot may fall below its row, or a subtracted term rise above it, is 2^`LOSS`.
/// Of the 104 bits, both together then leave a double's worth.
const LOSS: i64 = 24;

/// The upper triangle of a factorisation, with a unit diagonal.
pub struct Banded {
    sides: usize,
    /// For each row in turn, the entries to the right of its diagonal, then its right-hand sides.
    numbers: Vec<DoubleDouble>,
    /// How many entries each row has there.
    lengths: Vec<u8>,
    /// Room for the row that is being eliminated.
    row: [DoubleDouble; limits::ORDER],
    has_given_up: bool,
}

impl Banded {
    /// With room for so many rows of a tridiagonal system.
    pub fn new(rows: usize, sides: usize) -> Self {
        Self {
            sides,
            numbers: Vec::with_capacity(rows * (1 + sides) + limits::ORDER),
            lengths: Vec::with_capacity(rows),
            row: [DoubleDouble::ZERO; _],
            has_given_up: false,
        }
    }

    /// Adds the equation Σ `entries[k]` × unknown[`first` + k] = `sides`, and overwrites those.
    /// Equation i must involve unknown i, and end no earlier than the one before.
    #[inline(always)]
    pub fn add(&mut self, first: usize, entries: &[DoubleDouble], sides: &mut [DoubleDouble]) {
        if self.has_given_up {
            return;
        }
        // One side at order 4, the commonest case, gets a copy of the code with known bounds.
        let outcome = match (entries, sides) {
            (entries @ [_, _, _, _], sides @ [_]) => self.eliminate(first, entries, sides),
            (entries, sides) => self.eliminate(first, entries, sides),
        };
        self.has_given_up = outcome.is_none();
    }

    #[inline(always)]
    fn eliminate(
        &mut self,
        first: usize,
        entries: &[DoubleDouble],
        sides: &mut [DoubleDouble],
    ) -> Option<()> {
        let diagonal = self.lengths.len().checked_sub(first).filter(|&k| k < entries.len())?;
        let row = &mut self.row[..entries.len()];
        row.copy_from_slice(entries);
        let size: f64 = entries.iter().map(|entry| entry.to_f64().abs()).sum();

        // Subtract from the row its multiples of the earlier ones.
        let earlier = &self.lengths[first..];
        let stored: usize = earlier.iter().map(|&length| usize::from(length) + sides.len()).sum();
        let mut rest = &self.numbers[self.numbers.len() - stored..];
        for (k, &length) in earlier.iter().enumerate() {
            let above = rest.split_off(..usize::from(length))?;
            let (sides_above, multiplier) = (rest.split_off(..sides.len())?, -row[k]);
            for (entry, &term) in row.get_mut(k + 1..k + 1 + above.len())?.iter_mut().zip(above) {
                *entry = entry.plus_product(multiplier, term);
                if entry.to_f64().abs() > size.scaled(LOSS) {
                    return None;
                }
            }
            for (side, &term) in sides.iter_mut().zip(sides_above) {
                *side = side.plus_product(multiplier, term);
            }
        }

        // Divide by the pivot, and keep what is left without the zeros at its end.
        let pivot =
            Some(row[diagonal]).filter(|pivot| pivot.to_f64().abs() > size.scaled(-LOSS))?;
        let right = &row[diagonal + 1..];
        let length = right.iter().rposition(|entry| !entry.is_zero()).map_or(0, |last| last + 1);
        for &number in &right[..length] {
            self.numbers.push(number.over(pivot));
        }
        for &mut number in sides {
            self.numbers.push(number.over(pivot));
        }
        self.lengths.push(length as u8);
        Some(())
    }

    /// The `unknowns`, one after another, each with a value for every right-hand side. `None` if
    /// the system was given up, or is not square.
    #[inline(always)]
    pub fn solve(self, unknowns: usize) -> Option<Vec<f64>> {
        if self.has_given_up || self.lengths.len() != unknowns {
            return None;
        }
        match self.sides {
            1 => self.substitute(1),
            sides => self.substitute(sides),
        }
    }

    /// Back substitution, which leaves each unknown in the place of its row's right-hand sides.
    #[inline(always)]
    fn substitute(mut self, sides: usize) -> Option<Vec<f64>> {
        let mut end = self.numbers.len();
        let mut solution = vec![0.0; self.lengths.len() * sides];
        for (row, values) in solution.chunks_exact_mut(sides).enumerate().rev() {
            let length = usize::from(self.lengths[row]);
            let start = end - sides - length;
            for (side, value) in values.iter_mut().enumerate() {
                let own = start + length + side;
                let (mut sum, mut later) = (self.numbers[own], own);
                for k in 0..length {
                    later += usize::from(*self.lengths.get(row + 1 + k)?) + sides;
                    sum = sum.plus_product(-self.numbers[start + k], self.numbers[later]);
                }
                (self.numbers[own], *value) = (sum, sum.to_f64());
            }
            end = start;
        }
        solution.iter().all(|value| value.is_finite()).then_some(solution)
    }
}
