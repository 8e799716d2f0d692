//! Gaussian elimination with scaled partial pivoting, for block-bidiagonal systems.

use super::matching;
use crate::real::{Real, dot};

/// Beyond this precision, rows are scaled by a matching rather than by their largest entries. It
/// costs more, so it waits until the narrower precisions have failed.
const MATCHED_BITS: i64 = 256;
/// The most unknowns for which that is tried, since at worst its time is quadratic in them.
const MATCHED_UNKNOWNS: usize = 4096;

/// Equations that tie `size` unknowns to the `next` that follow them.
#[derive(Clone, Copy, Default)]
struct Block {
    /// Where its rows start among the entries.
    start: usize,
    size: usize,
    next: usize,
    rows: usize,
    /// How many of its rows, at the front, are those that the block before it leaves over.
    carried: usize,
}

impl Block {
    /// Runs `work` on each column, from the first or from the last. The blocks of smooth splines
    /// of order 4 get a copy of it for each column, in which every loop has known bounds.
    #[inline(always)]
    fn each_column<T: Real>(
        self,
        backwards: bool,
        mut work: impl FnMut(Self, usize) -> Option<()>,
    ) -> Option<()> {
        let nth = |size: usize, k: usize| if backwards { size - 1 - k } else { k };
        macro_rules! unrolled {
            ($next:literal, $rows:literal) => {{
                let block = Self { size: 4, next: $next, rows: $rows, ..self };
                work(block, nth(4, 0))?;
                work(block, nth(4, 1))?;
                work(block, nth(4, 2))?;
                work(block, nth(4, 3))
            }};
        }
        match (T::IS_NARROW && self.size == 4, self.next, self.rows) {
            (true, 4, 6) => unrolled!(4, 6),
            (true, 4, 5) => unrolled!(4, 5),
            (true, 1, 4) => unrolled!(1, 4),
            _ => {
                for k in 0..self.size {
                    work(self, nth(self.size, k))?;
                }
                Some(())
            }
        }
    }
}

/// A system whose unknowns come in blocks, each equation touching one block and the next.
///
/// The block after the last is known, and so plays the part of the right-hand side. Time and
/// memory are linear in the number of blocks, and the buffers serve one system after another.
pub struct Staircase<T> {
    /// The rows of each block in turn. Once it is eliminated, its first `size` rows are its pivot
    /// equations, with minus the reciprocal of the pivot on the diagonal.
    entries: Vec<T>,
    blocks: Vec<Block>,
    /// The exponent by which each row of the current block is scaled when a pivot is chosen.
    scales: Vec<i64>,
    /// The product of the pivots, as a factor and a power of two.
    determinant: (f64, i64),
}

impl<T: Real> Staircase<T> {
    pub fn new() -> Self {
        Self { entries: vec![], blocks: vec![], scales: vec![], determinant: (1.0, 0) }
    }

    /// Forgets the last system.
    pub fn clear(&mut self) {
        self.entries.clear();
        self.blocks.clear();
    }

    /// Adds a block of `size` unknowns with so many `equations`, each `row · unknowns = 0`. Lends
    /// the two halves of each to be filled: for this block, and for the `next` unknowns.
    #[inline(always)]
    pub fn block(
        &mut self,
        size: usize,
        next: usize,
        equations: usize,
    ) -> impl Iterator<Item = (&mut [T], &mut [T])> {
        let (start, width) = (self.entries.len(), size + next);
        let carried =
            self.blocks.last().map_or(0, |before| before.rows.saturating_sub(before.size));
        self.blocks.push(Block { start, size, next, rows: carried + equations, carried });
        self.entries.resize(start + (carried + equations) * width, T::ZERO);
        let mut rest = &mut self.entries[start + carried * width..];
        std::iter::from_fn(move || Some((rest.split_off_mut(..size)?, rest.split_off_mut(..next)?)))
    }

    /// The scale of each equation, from a matching.
    fn matched_scales(&self, unknowns: usize) -> Option<Vec<i64>> {
        let (mut rows, mut first) = (Vec::new(), 0);
        for &Block { start, size, next, rows: count, carried } in &self.blocks {
            for row in self.entries[start..].chunks_exact(size + next).take(count).skip(carried) {
                let entries = (first..unknowns).zip(row).filter(|(_, entry)| !entry.is_zero());
                rows.push(
                    entries
                        .map(|(column, entry)| entry.in_range().then(|| (column, entry.exponent())))
                        .collect::<Option<_>>()?,
                );
            }
            first += size;
        }
        (rows.len() == unknowns).then(|| matching::row_scales(&rows))?
    }

    /// Factorises the system. Gives `None` if it is singular in this precision, or its entries
    /// leave the range in which `T` keeps all its bits.
    #[inline(always)]
    pub fn eliminate(&mut self) -> Option<()> {
        let unknowns = self.unknowns();
        let is_matched = T::BITS > MATCHED_BITS && unknowns <= MATCHED_UNKNOWNS;
        let mut matched =
            if is_matched { self.matched_scales(unknowns)? } else { Vec::new() }.into_iter();
        let mut before = Block::default();
        self.determinant = (1.0, 0);
        self.scales.clear();
        for index in 0..self.blocks.len() {
            let block = self.blocks[index];
            let (old, new) = self.entries.split_at_mut(block.start);
            for row in 0..block.carried {
                let from =
                    before.start + (before.size + row) * (before.size + block.size) + before.size;
                new[row * (block.size + block.next)..][..block.size]
                    .copy_from_slice(&old[from..][..block.size]);
            }
            if is_matched {
                self.scales.drain(..before.size);
                self.scales.extend(matched.by_ref().take(block.rows - block.carried));
            } else if self.scales.len() < block.rows {
                self.scales.resize(block.rows, 0);
            }
            self.eliminate_block(block, is_matched)?;
            before = block;
        }
        Some(())
    }

    #[inline(always)]
    fn eliminate_block(&mut self, block: Block, is_matched: bool) -> Option<()> {
        let (mut factor, mut power) = self.determinant;
        let (entries, scales) = (&mut self.entries[block.start..], &mut self.scales[..]);
        block.each_column::<T>(
            false,
            #[inline(always)]
            |Block { start, size, next, rows: count, .. }, column| {
                let width = size + next;
                let (rows, scales) = (&mut entries[..count * width], &mut scales[..count]);
                if column == 0 && !is_matched {
                    for (row, scale) in scales.iter_mut().enumerate() {
                        *scale = T::top_exponent(&rows[row * width..][..width]);
                    }
                }
                let pivot = clear_column(rows, scales, width, column, start + column)?;
                factor *= pivot.scaled(-pivot.exponent()).to_f64();
                power += pivot.exponent();
                Some(())
            },
        )?;
        self.determinant = (factor.scaled(-factor.exponent()), power + factor.exponent());
        Some(())
    }

    fn unknowns(&self) -> usize {
        self.blocks.iter().map(|block| block.size).sum()
    }

    /// log₂ of the size of the determinant.
    pub fn log_determinant(&self) -> f64 {
        self.determinant.1 as f64 + self.determinant.0.abs().log2()
    }

    /// All the unknowns, given the `known` block that follows them.
    #[inline(always)]
    pub fn solve(&self, known: &[T]) -> Vec<T> {
        let count = self.unknowns();
        let mut solution = vec![T::ZERO; count + known.len()];
        solution[count..].copy_from_slice(known);
        let mut first = count;
        for block in self.blocks.iter().rev() {
            first -= block.size;
            let (entries, unknowns) = (&self.entries[block.start..], &mut solution[first..]);
            block.each_column::<T>(
                true,
                #[inline(always)]
                |Block { size, next, .. }, column| {
                    let row = &entries[column * (size + next)..][..size + next];
                    let later = dot(&unknowns[column + 1..size + next], &row[column + 1..]);
                    unknowns[column] = later * row[column];
                    Some(())
                },
            );
        }
        solution.truncate(count);
        solution
    }
}

/// Brings the best pivot of a column to the diagonal, clears the entries below it, and gives it.
#[inline(always)]
fn clear_column<T: Real>(
    rows: &mut [T],
    scales: &mut [i64],
    width: usize,
    column: usize,
    turn: usize,
) -> Option<T> {
    let (mut best, mut merit, count) = (column, i64::MIN, scales.len());
    for row in column..count {
        let candidate = rows[row * width + column].exponent() - scales[row];
        (best, merit) = if candidate > merit { (row, candidate) } else { (best, merit) };
    }
    let (pivot_row, below) = rows[column * width..].split_at_mut_checked(width)?;
    if best != column {
        pivot_row[column..]
            .swap_with_slice(&mut below[(best - column - 1) * width..][column..width]);
        scales.swap(best, column);
    }
    let (pivot, rest) = pivot_row[column..].split_first_mut()?;
    let value = Some(*pivot).filter(|value| value.in_range())?;
    *pivot = -value.recip().perturbed(turn);
    for row in 0..count - column - 1 {
        let (lead, row) = below[row * width + column..][..width - column].split_first_mut()?;
        if !lead.is_zero() {
            let multiplier = *lead * *pivot;
            for (entry, &above) in row.iter_mut().zip(&*rest) {
                *entry = entry.plus_product(multiplier, above);
            }
        }
    }
    Some(value)
}
