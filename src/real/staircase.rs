//! Gaussian elimination with scaled partial pivoting, for block-bidiagonal systems.

use super::ladder::shaken;
use super::{Real, dot, top_exponent};

/// A system whose unknowns come in blocks, each equation touching one block and the next.
///
/// The block after the last is known, and so plays the part of the right-hand side. Time and
/// memory are linear in the number of blocks, and the buffers serve one system after another.
pub struct Staircase<T> {
    /// Equations not yet used as pivots, over the current block and the next.
    open: Vec<T>,
    /// The exponent of the largest entry of each open equation.
    sizes: Vec<i64>,
    /// Pivot equations from the diagonal on, with minus the reciprocal of the pivot first.
    closed: Vec<T>,
    /// The size of each block and of the one after it.
    blocks: Vec<(usize, usize)>,
    carried: Vec<T>,
    /// The product of the pivots, as a factor and a power of two.
    determinant: (f64, i64),
}

impl<T: Real> Staircase<T> {
    pub fn new() -> Self {
        Self {
            open: vec![],
            sizes: vec![],
            closed: vec![],
            blocks: vec![],
            carried: vec![],
            determinant: (1.0, 0),
        }
    }

    /// Forgets the last system.
    pub fn clear(&mut self) {
        self.open.clear();
        self.closed.clear();
        self.blocks.clear();
        self.carried.clear();
        self.determinant = (1.0, 0);
    }

    /// Starts the equations that tie a block of `size` unknowns to the `next` that follow it.
    pub fn begin_block(&mut self, size: usize, next: usize) {
        self.blocks.push((size, next));
        self.open.clear();
        self.open.resize(self.carried.len() / size * (size + next), T::ZERO);
        let rows = self.open.chunks_exact_mut(size + next);
        for (row, carried) in rows.zip(self.carried.chunks_exact(size)) {
            row[..size].copy_from_slice(carried);
        }
    }

    /// Adds an equation `row · unknowns = 0`, and lends its two halves to be filled.
    #[inline(always)]
    pub fn equation(&mut self) -> (&mut [T], &mut [T]) {
        let (size, next) = self.blocks[self.blocks.len() - 1];
        let start = self.open.len();
        self.open.resize(start + size + next, T::ZERO);
        self.open[start..].split_at_mut(size)
    }

    /// Eliminates the current block. Gives `None` if the system is singular in this precision, or
    /// its entries leave the range in which `T` keeps all its bits.
    #[inline(always)]
    pub fn eliminate(&mut self) -> Option<()> {
        let (size, next) = *self.blocks.last()?;
        let width = size + next;
        self.sizes.clear();
        self.sizes.extend(self.open.chunks_exact(width).map(top_exponent));
        for column in 0..size {
            let candidates = self.open.chunks_exact(width).zip(&self.sizes).enumerate();
            let (best, _) =
                candidates.max_by_key(|(_, (row, size))| row[column].exponent() - *size)?;
            let start = self.closed.len();
            self.closed.extend_from_slice(&self.open[best * width + column..(best + 1) * width]);
            let last = self.open.len() - width;
            self.open.copy_within(last.., best * width);
            self.open.truncate(last);
            self.sizes.swap_remove(best);

            let (pivot, rest) = self.closed[start..].split_first_mut()?;
            if !pivot.in_range() {
                return None;
            }
            self.determinant.0 *= pivot.scaled(-pivot.exponent()).to_f64();
            self.determinant.1 += pivot.exponent();
            *pivot = -shaken(*pivot, start).recip();
            for row in self.open.chunks_exact_mut(width).filter(|row| !row[column].is_zero()) {
                let factor = row[column] * *pivot;
                for (entry, &above) in row[column + 1..].iter_mut().zip(&*rest) {
                    if !above.is_zero() {
                        *entry = entry.plus_product(factor, above);
                    }
                }
            }
        }
        let (factor, power) = self.determinant;
        self.determinant = (factor.scaled(-factor.exponent()), power + factor.exponent());
        self.carried.clear();
        for row in self.open.chunks_exact(width) {
            self.carried.extend_from_slice(&row[size..]);
        }
        Some(())
    }

    /// log₂ of the size of the determinant.
    pub fn log_determinant(&self) -> f64 {
        self.determinant.1 as f64 + self.determinant.0.abs().log2()
    }

    /// All the unknowns, given the `known` block that follows them.
    #[inline(always)]
    pub fn solve(&self, known: &[T]) -> Vec<T> {
        let count = self.blocks.iter().map(|block| block.0).sum();
        let mut solution = Vec::with_capacity(count + known.len());
        solution.resize(count, T::ZERO);
        solution.extend_from_slice(known);
        let (mut unknown, mut end) = (count, self.closed.len());
        for &(size, next) in self.blocks.iter().rev() {
            for length in next + 1..=next + size {
                let row = &self.closed[end - length..end];
                solution[unknown - 1] = dot(&solution[unknown..], &row[1..]) * row[0];
                (unknown, end) = (unknown - 1, end - length);
            }
        }
        solution.truncate(count);
        solution
    }
}
