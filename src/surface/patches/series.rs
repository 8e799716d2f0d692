//! Polynomials Σ a_ij s^i t^j on the square [-1, 1]², whose terms are numbers or vectors.

use std::ops::{Add, Mul};

use smallvec::SmallVec;

use crate::surface::Vector;

/// What a coefficient may be.
pub trait Term: Copy + Default + Add<Output = Self> + Mul<f64, Output = Self> {
    /// A bound on its length.
    fn size(self) -> f64;
}

impl Term for f64 {
    #[inline(always)]
    fn size(self) -> f64 {
        self.abs()
    }
}

impl Term for Vector {
    #[inline(always)]
    fn size(self) -> f64 {
        self.0[0].abs() + self.0[1].abs() + self.0[2].abs()
    }
}

/// A part of the square: the centre and the radius along each axis.
pub type Rectangle = [(f64, f64); 2];

pub const SQUARE: Rectangle = [(0.0, 1.0); 2];

/// The half of a rectangle on the `side` -1 or 1 of an axis.
pub fn half(mut rectangle: Rectangle, axis: usize, side: f64) -> Rectangle {
    let (centre, radius) = rectangle[axis];
    rectangle[axis] = (centre + side * radius / 2.0, radius / 2.0);
    rectangle
}

/// The coefficients of a polynomial in one variable.
pub type Row<T> = SmallVec<[T; 16]>;

#[inline(always)]
pub fn horner<T: Term>(terms: &[T], t: f64) -> T {
    terms.iter().rev().fold(T::default(), |sum, &term| sum * t + term)
}

#[derive(Clone, Debug)]
pub struct Series<T> {
    /// The number of powers of s, and of t.
    pub shape: [usize; 2],
    /// a_ij, with j running fastest.
    pub terms: Vec<T>,
}

impl<T: Term> Series<T> {
    pub fn zero(shape: [usize; 2]) -> Self {
        Self { shape, terms: vec![T::default(); shape[0] * shape[1]] }
    }

    /// a_ij, which is zero beyond the shape.
    #[inline]
    pub fn term(&self, i: usize, j: usize) -> T {
        let [rows, columns] = self.shape;
        if i < rows && j < columns { self.terms[i * columns + j] } else { T::default() }
    }

    fn from_fn(shape: [usize; 2], term: impl Fn(usize, usize) -> T) -> Self {
        let mut terms = Vec::with_capacity(shape[0] * shape[1]);
        (0..shape[0]).for_each(|i| terms.extend((0..shape[1]).map(|j| term(i, j))));
        Self { shape, terms }
    }

    pub fn rows(&self) -> std::slice::ChunksExact<'_, T> {
        self.terms.chunks_exact(self.shape[1])
    }

    /// Σ |a_ij|, which bounds it on the square.
    pub fn size(&self) -> f64 {
        self.terms.iter().map(|term| term.size()).sum()
    }

    pub fn map<U>(&self, change: impl Fn(T) -> U) -> Series<U> {
        Series { shape: self.shape, terms: self.terms.iter().map(|&term| change(term)).collect() }
    }

    /// This plus `factor` times another.
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        let shape = [0, 1].map(|axis| self.shape[axis].max(other.shape[axis]));
        Self::from_fn(shape, |i, j| self.term(i, j) + other.term(i, j) * factor)
    }

    /// The product with another, where `multiply` is that of two terms.
    pub fn times<U: Term>(&self, other: &Self, multiply: impl Fn(T, T) -> U) -> Series<U> {
        let mut product = Series::zero([0, 1].map(|k| self.shape[k] + other.shape[k] - 1));
        for (index, &factor) in self.terms.iter().enumerate() {
            let (i, j) = (index / self.shape[1], index % self.shape[1]);
            for (k, row) in other.rows().enumerate() {
                let sums = &mut product.terms[(i + k) * product.shape[1] + j..];
                for (sum, &term) in sums.iter_mut().zip(row) {
                    *sum = *sum + multiply(factor, term);
                }
            }
        }
        product
    }

    pub fn derivative(&self, axis: usize) -> Self {
        let mut shape = self.shape;
        shape[axis] = (shape[axis] - 1).max(1);
        Self::from_fn(shape, |i, j| match axis {
            0 => self.term(i + 1, j) * (i + 1) as f64,
            _ => self.term(i, j + 1) * (j + 1) as f64,
        })
    }

    /// The coefficients of the powers of t at this s.
    #[inline]
    pub fn row_at(&self, s: f64) -> Row<T> {
        let mut rows = self.rows().rev();
        let mut sums = Row::from_slice(rows.next().unwrap_or_default());
        let slots = &mut sums[..];
        for row in rows {
            slots.iter_mut().zip(row).for_each(|(sum, &term)| *sum = *sum * s + term);
        }
        sums
    }

    pub fn at(&self, [s, t]: [f64; 2]) -> T {
        horner(&self.row_at(s), t)
    }

    /// The values at every pair of an s and a t, with t running fastest.
    pub fn on_grid(&self, [all_s, all_t]: [&[f64]; 2]) -> Vec<T> {
        let mut values = Vec::with_capacity(all_s.len() * all_t.len());
        for &s in all_s {
            let row = &self.row_at(s)[..];
            values.extend(all_t.iter().map(|&t| horner(row, t)));
        }
        values
    }

    /// The polynomial with one variable fixed.
    pub fn fixed(&self, axis: usize, at: f64) -> Self {
        let [rows, columns] = self.shape;
        match axis {
            0 => Self { shape: [1, columns], terms: self.row_at(at).to_vec() },
            _ => Self { shape: [rows, 1], terms: self.rows().map(|row| horner(row, at)).collect() },
        }
    }

    /// The polynomial with `centre + radius × s` in place of one variable s: a Taylor shift by
    /// repeated synthetic division, and then a factor radius^k on each term.
    pub fn restricted(mut self, axis: usize, (centre, radius): (f64, f64)) -> Self {
        let (count, lines) = (self.shape[axis], self.shape[1 - axis]);
        let (along, across) = if axis == 0 { (self.shape[1], 1) } else { (1, self.shape[1]) };
        let (terms, mut power) = (&mut self.terms[..], 1.0);
        for done in 0..count {
            for k in (done..count - 1).rev() {
                for line in 0..lines {
                    let at = k * along + line * across;
                    terms[at] = terms[at] + terms[at + along] * centre;
                }
            }
            for line in 0..lines {
                let at = done * along + line * across;
                terms[at] = terms[at] * power;
            }
            power *= radius;
        }
        self
    }

    /// The polynomial in r, as one column, on the line `start + r × direction`.
    pub fn along(&self, start: [f64; 2], direction: [f64; 2]) -> Self {
        let shift = |series: Self, k: usize| series.restricted(k, (start[k], direction[k]));
        let mut line = Self::zero([self.shape[0] + self.shape[1] - 1, 1]);
        for (i, row) in (0..2).fold(self.clone(), shift).rows().enumerate() {
            line.terms[i..].iter_mut().zip(row).for_each(|(sum, &term)| *sum = *sum + term);
        }
        line
    }

    /// Without the last powers of one variable, as far as their terms come to a `negligible` size.
    pub fn trimmed(self, axis: usize, negligible: f64) -> Self {
        let (mut shape, mut dropped) = (self.shape, 0.0);
        while shape[axis] > 1 {
            let last = shape[axis] - 1;
            let term = |k| if axis == 0 { self.term(last, k) } else { self.term(k, last) };
            dropped += (0..shape[1 - axis]).map(|k| term(k).size()).sum::<f64>();
            if dropped > negligible {
                break;
            }
            shape[axis] = last;
        }
        if shape == self.shape { self } else { Self::from_fn(shape, |i, j| self.term(i, j)) }
    }
}
