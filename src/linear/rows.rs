//! A sparse matrix whose rows are runs of consecutive unknowns.

use crate::real::{Real, fused};

/// Rows of any length. One that runs past the last unknown wraps around to the first.
#[derive(Clone, Debug)]
pub struct Rows<T> {
    /// For each row, its first unknown and where its entries end.
    heads: Vec<(usize, usize)>,
    entries: Vec<T>,
}

impl<T: Real> Rows<T> {
    pub fn new() -> Self {
        Self { heads: Vec::new(), entries: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.heads.len()
    }

    pub fn push(&mut self, first: usize, entries: impl IntoIterator<Item = T>) {
        self.entries.extend(entries);
        self.heads.push((first, self.entries.len()));
    }

    #[inline(always)]
    fn span(&self, index: usize) -> std::ops::Range<usize> {
        index.checked_sub(1).map_or(0, |before| self.heads[before].1)..self.heads[index].1
    }

    /// A row's first unknown, and its entries.
    #[inline(always)]
    pub fn get(&self, index: usize) -> (usize, &[T]) {
        (self.heads[index].0, &self.entries[self.span(index)])
    }

    /// Each of so many `unknowns` that a row involves, with its entry. One that wraps may repeat.
    #[inline(always)]
    pub fn terms(&self, index: usize, unknowns: usize) -> impl Iterator<Item = (usize, T)> {
        let (first, entries) = self.get(index);
        (first..).zip(entries).map(move |(unknown, &entry)| (wrap(unknown, unknowns), entry))
    }

    pub fn entries_mut(&mut self, index: usize) -> &mut [T] {
        let span = self.span(index);
        &mut self.entries[span]
    }

    pub fn iter(&self) -> impl Iterator<Item = (usize, &[T])> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The rows with these numbers.
    pub fn selected(&self, numbers: &[usize]) -> Self {
        let mut rows = Self::new();
        for (first, entries) in numbers.iter().map(|&number| self.get(number)) {
            rows.push(first, entries.iter().copied());
        }
        rows
    }

    /// The length of the longest row.
    pub fn band(&self) -> usize {
        self.iter().map(|row| row.1.len()).max().unwrap_or(0)
    }

    /// Scales a row so that its largest entry is from 1 to 2, and gives the power of two.
    pub fn normalise(&mut self, index: usize) -> i64 {
        let entries = self.entries_mut(index);
        let is_zero = entries.iter().all(|entry| entry.is_zero());
        let power = if is_zero { 0 } else { -T::top_exponent(entries) };
        entries.iter_mut().for_each(|entry| *entry = entry.scaled(power));
        power
    }

    /// The matrix times `vector`.
    pub fn times(&self, vector: &[T]) -> Vec<T> {
        let mut products = vec![T::ZERO; self.len()];
        fused::<T, _>(
            #[inline(always)]
            || {
                for (index, sum) in products.iter_mut().enumerate() {
                    for (unknown, entry) in self.terms(index, vector.len()) {
                        *sum = sum.plus_product(entry, vector[unknown]);
                    }
                }
            },
        );
        products
    }

    /// Adds each of some rows, times its factor, to `sum`.
    pub fn add_to(&self, sum: &mut [T], factors: impl IntoIterator<Item = (usize, impl Into<T>)>) {
        fused::<T, _>(
            #[inline(always)]
            || {
                for (index, factor) in factors {
                    let factor = factor.into();
                    for (unknown, entry) in self.terms(index, sum.len()) {
                        sum[unknown] = sum[unknown].plus_product(entry, factor);
                    }
                }
            },
        );
    }

    /// A row with an entry for each of so many `unknowns`.
    pub fn dense(&self, index: usize, unknowns: usize) -> Vec<T> {
        let mut row = vec![T::ZERO; unknowns];
        self.add_to(&mut row, [(index, 1.0)]);
        row
    }
}

#[inline(always)]
fn wrap(unknown: usize, count: usize) -> usize {
    if unknown < count { unknown } else { unknown % count }
}
