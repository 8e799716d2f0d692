//! The Cholesky factorisation of a symmetric banded matrix in doubles, and the band of its inverse.
//!
//! It is for bands of hundreds, where [`LeastSquares`](super::LeastSquares) would be too slow.

use super::dense::{add_multiple, add_multiples, inner};
use crate::error::Result;
use crate::real::fused;
use crate::work::Job;

/// A pivot below this share of its entry on the diagonal is the rounding error of a zero.
const SINGULAR: f64 = 1e-13;

/// Rows between two reports of progress.
const REPORTED: usize = 256;

/// The upper triangle of a symmetric matrix, or a factor R of it with RᵀR equal to the matrix.
pub struct SymmetricBand {
    /// Each row from the diagonal on, padded with zeros to one `length`.
    pub entries: Vec<f64>,
    length: usize,
}

impl SymmetricBand {
    /// A matrix of zeros, with room for entries up to `reach` from the diagonal.
    pub fn new(size: usize, reach: usize) -> Self {
        Self { entries: vec![0.0; size * (reach + 1)], length: reach + 1 }
    }

    fn size(&self) -> usize {
        self.entries.len() / self.length
    }

    /// Where an entry lies among the entries.
    #[inline]
    pub fn slot(&self, row: usize, column: usize) -> usize {
        row.min(column) * self.length + row.abs_diff(column)
    }

    /// Replaces the matrix by R. Gives the first row that shows it not to be positive definite, if any.
    pub fn factorise(&mut self) -> Result<Option<usize>> {
        let (size, length, job) = (self.size(), self.length, Job::new("solving", self.size()));
        for i in 0..size {
            if i % REPORTED == 0 {
                job.report(i)?;
            }
            let (earlier, row) = self.entries.split_at_mut(i * length);
            let (row, count) = (&mut row[..length.min(size - i)], i.min(length - 1));
            let diagonal = row[0];
            // r_ii r_ij = a_ij - Σ r_ki r_kj, over the rows k above that reach column i.
            fused::<f64, _>(
                #[inline(always)]
                || {
                    add_multiples(
                        row,
                        count,
                        #[inline(always)]
                        |index| {
                            let above =
                                &earlier[(i - count + index) * length..][count - index..length];
                            (-above[0], above)
                        },
                    )
                },
            );
            if row[0].is_nan() || row[0] <= SINGULAR * diagonal {
                return Ok(Some(i));
            }
            let inverse_root = row[0].sqrt().recip();
            row.iter_mut().for_each(|entry| *entry *= inverse_root);
        }
        Ok(None)
    }

    /// Replaces `vector` by R⁻ᵀ times it.
    pub fn solve_lower(&self, vector: &mut [f64]) {
        for (i, row) in self.entries.chunks_exact(self.length).enumerate() {
            vector[i] /= row[0];
            let factor = -vector[i];
            add_multiple(&mut vector[i + 1..], factor, &row[1..]);
        }
    }

    /// Replaces `vector` by R⁻¹ times it.
    pub fn solve_upper(&self, vector: &mut [f64]) {
        for (i, row) in self.entries.chunks_exact(self.length).enumerate().rev() {
            vector[i] = (vector[i] - inner(&row[1..], &vector[i + 1..])) / row[0];
        }
    }

    /// Replaces R by the band of Z = (RᵀR)⁻¹, from the last row up (Takahashi's recurrence):
    /// z_ij = δ_ij / r_ii² - Σ r_ik z_kj / r_ii, over k > i.
    pub fn invert(&mut self) -> Result<()> {
        let (size, length, job) = (self.size(), self.length, Job::new("solving", self.size()));
        let mut sums = vec![0.0; length];
        for i in (0..size).rev() {
            if i % REPORTED == 0 {
                job.report(size - 1 - i)?;
            }
            let (row, later) = self.entries[i * length..].split_at_mut(length);
            let (pivot, factors) = (row[0], &mut row[1..length.min(size - i)]);
            let sums = &mut sums[..factors.len()];
            sums.fill(0.0);
            // Each stored row of Z stands for a column too.
            fused::<f64, _>(
                #[inline(always)]
                || {
                    add_rows_and_columns(sums, factors, later, length);
                },
            );
            let corner = (1.0 + inner(factors, sums)) / (pivot * pivot);
            factors.iter_mut().zip(sums).for_each(|(entry, sum)| *entry = -*sum / pivot);
            row[0] = corner;
        }
        Ok(())
    }
}

/// Adds to `sums` the product of a symmetric matrix, whose `rows` are `length` apart, and `vector`.
#[inline(always)]
fn add_rows_and_columns(sums: &mut [f64], vector: &[f64], rows: &[f64], length: usize) {
    for (k, row) in rows.chunks_exact(length).take(sums.len()).enumerate() {
        sums[k] += inner(row, &vector[k..]);
        add_multiple(&mut sums[k + 1..], vector[k], &row[1..]);
    }
}
