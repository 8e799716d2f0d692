//! What the triangle tells of the sum of squares, and of its normal matrix H = Uᵀ D U.
//!
//! The vectors between the two halves of a solve with H are by column, and all others by unknown.

use super::LeastSquares;
use crate::real::{DoubleDouble, Real, elementary, fused};

impl<T: Real> LeastSquares<T> {
    fn by_column(&self, mut values: Vec<T>) -> Vec<T> {
        values.rotate_left(self.border);
        values
    }

    /// The diagonal of D.
    pub fn pivots(&self) -> impl Iterator<Item = T> {
        self.triangle.iter().step_by(self.equation.len()).copied()
    }

    /// The least value of the sum of squares, for each side.
    pub fn remainder(&self) -> &[T] {
        &self.remainder
    }

    /// Counts a part of the sum of squares that does not depend on the unknowns.
    pub fn add_constant(&mut self, side: usize, square: T) {
        self.remainder[side] += square;
    }

    /// ln det H.
    pub fn log_determinant(&self) -> DoubleDouble {
        let (mut factor, mut power) = (1f64, 0);
        for pivot in self.pivots().filter(|pivot| !pivot.is_zero()) {
            factor *= pivot.to_f64();
            power += factor.exponent();
            factor = factor.scaled(-factor.exponent());
        }
        elementary::ln(DoubleDouble::from(2.0)) * (power as f64).into() + factor.ln().into()
    }

    /// U c - z for one `side`, or U c for none.
    fn misfit(&self, c: &[T], side: Option<usize>) -> Vec<T> {
        let mut values = self.by_column(c.to_vec());
        fused::<T, _>(
            #[inline(always)]
            || {
                for column in 0..self.unknowns {
                    let slot = side.map(|side| self.band + self.border + side);
                    let mut sum =
                        values[column] - slot.map_or(T::ZERO, |slot| self.row(column)[slot]);
                    for (columns, entries) in self.off_diagonal(column) {
                        for (&later, &entry) in values[columns].iter().zip(entries) {
                            sum = sum.plus_product(entry, later);
                        }
                    }
                    values[column] = sum;
                }
            },
        );
        values
    }

    /// How far the sum of squares at `c` is above its least value. With no `side`, cᵀ H c.
    pub fn excess(&self, c: &[T], side: Option<usize>) -> T {
        let terms = self.misfit(c, side).into_iter().zip(self.pivots());
        terms.fold(T::ZERO, |sum, (misfit, pivot)| sum + pivot * misfit * misfit)
    }

    /// Half the gradient of the sum of squares at `c`: Uᵀ D (U c - z).
    pub fn gradient(&self, c: &[T], side: usize) -> Vec<T> {
        let mut values = self.misfit(c, Some(side));
        fused::<T, _>(
            #[inline(always)]
            || {
                for column in (0..self.unknowns).rev() {
                    values[column] *= self.row(column)[0];
                    self.spread(column, values[column], &mut values);
                }
            },
        );
        values.rotate_right(self.border);
        values
    }

    /// Adds `factor` times a row of U, without its diagonal, to `values`.
    #[inline(always)]
    fn spread(&self, column: usize, factor: T, values: &mut [T]) {
        for (columns, entries) in self.off_diagonal(column) {
            for (later, &entry) in values[columns].iter_mut().zip(entries) {
                *later = later.plus_product(entry, factor);
            }
        }
    }

    /// The first half of solving H c = `right`: the q with Uᵀ q = `right`.
    pub fn begin_solve(&self, right: Vec<T>) -> Vec<T> {
        let mut values = self.by_column(right);
        fused::<T, _>(
            #[inline(always)]
            || {
                for column in 0..self.unknowns {
                    if values[column].exponent() < super::NEGLIGIBLE {
                        values[column] = T::ZERO;
                    } else {
                        self.spread(column, -values[column], &mut values);
                    }
                }
            },
        );
        values
    }

    /// The second half: the c with D U c = `q`.
    pub fn finish_solve(&self, mut q: Vec<T>) -> Vec<T> {
        q.iter_mut().zip(self.pivots()).for_each(|(value, pivot)| *value = *value / pivot);
        self.back_substitute(q)
    }
}
