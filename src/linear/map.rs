//! Linear maps of coefficients, which are built once and applied along any axis of an array.
//!
//! Interpolation, least squares and every exact edit of a spline are such maps. The control points
//! of a curve are an array with two axes, and a map acts along the first.

use super::Rows;
use crate::real::{DoubleDouble, Real, fused};

pub trait LinearMap {
    /// The images of `width` vectors that stand side by side: `values` has a row of `width` numbers
    /// for each input, and the result has one for each output. Each number is rounded once.
    fn apply(&self, values: &[f64], width: usize) -> Vec<f64>;

    /// The image of every line along one `axis` of an array, whose last axis runs fastest.
    fn along(&self, values: &[f64], shape: &[usize], axis: usize) -> Vec<f64> {
        let width = shape[axis + 1..].iter().product();
        let images = values.chunks(shape[axis] * width).map(|block| self.apply(block, width));
        let joined = |mut all: Vec<f64>, image: Vec<f64>| {
            all.extend(image);
            all
        };
        images.reduce(joined).unwrap_or_default()
    }
}

/// Σ weight × value, rounded once. A sum that cancels to within the error of its weights is zero.
#[inline(always)]
pub fn combination(terms: impl Iterator<Item = (DoubleDouble, f64)>) -> f64 {
    /// The weights come from solves that leave a double-double about so many bits.
    const WEIGHT_BITS: i64 = 72;
    let (mut sum, mut size) = (DoubleDouble::ZERO, 0f64);
    for (weight, value) in terms {
        let term = weight * value.into();
        sum += term;
        size = size.max(term.to_f64().abs());
    }
    if sum.exponent() < size.exponent() - WEIGHT_BITS { 0.0 } else { sum.to_f64() }
}

impl LinearMap for Rows<DoubleDouble> {
    fn apply(&self, values: &[f64], width: usize) -> Vec<f64> {
        let (inputs, mut image) = (values.len() / width, vec![0.0; self.len() * width]);
        fused::<DoubleDouble, _>(
            #[inline(always)]
            || {
                for (index, sums) in image.chunks_exact_mut(width).enumerate() {
                    for (side, sum) in sums.iter_mut().enumerate() {
                        let term = |(input, weight)| (weight, values[input * width + side]);
                        *sum = combination(self.terms(index, inputs).map(term));
                    }
                }
            },
        );
        image
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::Pseudoinverse;

    fn matrix(rows: &[(usize, &[f64])]) -> Rows<DoubleDouble> {
        let mut matrix = Rows::new();
        for &(first, entries) in rows {
            matrix.push(first, entries.iter().map(|&entry| entry.into()));
        }
        matrix
    }

    #[test]
    fn a_map_acts_along_each_axis() {
        let difference = matrix(&[(0, &[-1.0, 1.0])]);
        // The entry (i, j, k) is 4i + 2j + k.
        let cube: Vec<f64> = (0..8).map(f64::from).collect();
        for (axis, step) in [4.0, 2.0, 1.0].into_iter().enumerate() {
            assert_eq!(difference.along(&cube, &[2, 2, 2], axis), [step; 4]);
        }
    }

    #[test]
    fn least_squares_for_a_constant_is_the_weighted_mean() {
        let ones = matrix(&[(0, &[1.0]), (0, &[1.0])]);
        let mean = Pseudoinverse::new(ones, vec![1.0, 3.0], 1, false).unwrap();
        assert_eq!(mean.along(&[0.0, 4.0, 8.0, 0.0], &[2, 2], 1), [3.0, 2.0]);
        assert_eq!(mean.along(&[0.0, 4.0, 8.0, 0.0], &[2, 2], 0), [6.0, 1.0]);
    }
}
