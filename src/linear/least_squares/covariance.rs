//! The band of the covariance H⁻¹, in linear time, for leverages and standard errors.
//!
//! Row i of the triangle says that c_i = -Σ u_ik c_k + noise of variance 1 / d_i. So the covariance
//! of one band's worth of unknowns follows from that of the next, from the last column to the first
//! (Hutchinson and de Hoog 1985). Here it is carried as a triangular factor rather than entry by
//! entry, which loses half as many digits when the system is stiff.

use super::{LeastSquares, Rotation};
use crate::real::{Real, dot, fused};

/// The covariance Σ w_j r_j r_jᵀ of the unknowns in the slots of one equation.
struct Window<T> {
    size: usize,
    /// The rows r_j of a unit upper triangle, with w_j in place of each diagonal.
    rows: Vec<T>,
}

impl<T: Real> Window<T> {
    fn new(size: usize) -> Self {
        Self { size, rows: vec![T::ZERO; size * size] }
    }

    /// Adds `weight` × v vᵀ, and spoils the `vector` v.
    #[inline(always)]
    fn add(&mut self, vector: &mut [T], mut weight: T) {
        for (j, row) in self.rows.chunks_exact_mut(self.size).enumerate() {
            if vector[j].is_zero() {
                continue;
            }
            let Some(rotation) = Rotation::new(&mut row[j], vector[j], weight) else { continue };
            for k in j + 1..self.size {
                (vector[k], row[k]) = rotation.mix(vector[k], row[k]);
            }
            weight = rotation.reweigh(weight, vector);
            if weight.is_zero() {
                return;
            }
        }
    }

    /// r_j · `vector`, for each j.
    fn project(&self, vector: &[T], products: &mut Vec<T>) {
        for (j, row) in self.rows.chunks_exact(self.size).enumerate() {
            products.push(vector[j] + dot(&row[j + 1..], &vector[j + 1..]));
        }
    }

    /// The variance of `vector` · unknowns.
    #[inline(always)]
    fn variance(&self, vector: &[T]) -> T {
        let mut sum = T::ZERO;
        for (j, row) in self.rows.chunks_exact(self.size).enumerate() {
            let mut product = vector[j];
            for k in j + 1..self.size {
                product = product.plus_product(row[k], vector[k]);
            }
            sum = sum.plus_product(row[j] * product, product);
        }
        sum
    }
}

impl<T: Real> LeastSquares<T> {
    /// Shows `visit` the window of each column, from the last.
    #[inline(always)]
    fn for_each_window(&self, mut visit: impl FnMut(usize, &Window<T>)) {
        let (band, size) = (self.band, self.band + self.border);
        let (mut window, mut later) = (Window::new(size), Window::new(size));
        let mut vector = vec![T::ZERO; size];
        for column in (0..self.unknowns).rev() {
            let (row, slot) = (self.row(column), self.diagonal_slot(column));
            std::mem::swap(&mut window, &mut later);
            window.rows.fill(T::ZERO);
            window.rows[slot * size + slot] = row[0].recip();

            // Each later term is moved up a slot, and takes its share of the new unknown. From the
            // last to the first, most need only two rotations.
            for (j, term) in later.rows.chunks_exact(size).enumerate().rev() {
                if term[j].is_zero() {
                    continue;
                }
                vector.copy_from_slice(term);
                vector[j] = T::ONE;
                vector.copy_within(..band - 1, 1);
                vector[0] = T::ZERO;
                let mut share = T::ZERO;
                for k in j.max(slot + 1)..size {
                    if vector[k].exponent() < super::DECAYED {
                        vector[k] = T::ZERO;
                    } else {
                        share = share.plus_product(-row[k], vector[k]);
                    }
                }
                vector[slot] = share;
                window.add(&mut vector, term[j]);
            }
            visit(column, &window);
        }
    }

    /// The trace of H⁻¹ G, where G is the normal matrix of `part`, a system of the same shape.
    pub fn trace_against(&self, part: &Self) -> T {
        let (mut trace, mut vector) = (T::ZERO, vec![T::ZERO; self.band + self.border]);
        fused::<T, _>(
            #[inline(always)]
            || {
                self.for_each_window(
                    #[inline(always)]
                    |column, window| {
                        let row = part.row(column);
                        vector.copy_from_slice(&row[..window.size]);
                        vector[0] = T::ZERO;
                        vector[part.diagonal_slot(column)] = T::ONE;
                        trace += row[0] * window.variance(&vector);
                    },
                );
            },
        );
        trace
    }

    /// Shows `visit` the number of each of some `runs` of unknowns, from the last, with the lower
    /// triangle of its covariance, row after row. A run is its first unknown and its length.
    pub fn for_each_covariance(
        &self,
        runs: &[(usize, usize)],
        visit: &mut dyn FnMut(usize, &mut [T]),
    ) {
        let (size, mut left) = (self.band + self.border, runs.len());
        let (mut vector, mut products, mut covariance) = (vec![T::ZERO; size], vec![], vec![]);
        self.for_each_window(|column, window| {
            while left > 0 && runs[left - 1].0.saturating_sub(self.border) >= column {
                left -= 1;
                let (first, length) = runs[left];
                products.clear();
                for k in 0..length {
                    let unit: Vec<T> = (0..=k).map(|at| f64::from(at == k).into()).collect();
                    self.lay_out(first, &unit, &mut vector);
                    window.project(&vector, &mut products);
                }
                covariance.clear();
                for (i, a) in products.chunks_exact(size).enumerate() {
                    for b in products.chunks_exact(size).take(i + 1) {
                        let terms = (0..size).map(|j| window.rows[j * (size + 1)] * a[j] * b[j]);
                        covariance.push(terms.fold(T::ZERO, |sum, term| sum + term));
                    }
                }
                visit(left, &mut covariance);
            }
        });
    }

    /// eᵀ H⁻¹ e for each of `rows`, which are in order of their first unknown.
    pub fn variances(&self, rows: &crate::linear::Rows<T>) -> Vec<f64> {
        let (mut variances, mut left) = (vec![0.0; rows.len()], rows.len());
        let mut vector = vec![T::ZERO; self.band + self.border];
        self.for_each_window(|column, window| {
            while left > 0 && rows.get(left - 1).0.saturating_sub(self.border) >= column {
                left -= 1;
                let (first, entries) = rows.get(left);
                self.lay_out(first, entries, &mut vector);
                variances[left] = window.variance(&vector).to_f64();
            }
        });
        variances
    }
}
