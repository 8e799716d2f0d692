//! How cells lie in memory, and the cells of one interval.

use smallvec::SmallVec;

use crate::real::{DoubleDouble, Real};

/// How the numbers of one cell are laid out. First come its centre and zoom, which give the
/// variable s = (x - centre) × zoom. The zoom is a power of two that keeps |s| ≤ 1. Then each
/// function has its values at the start and the end of the cell, and its coefficients in powers of s.
///
/// The two values are kept apart from the polynomial so that at a breakpoint they are rounded once.
#[derive(Clone, Copy)]
pub struct Shape {
    /// The number of functions.
    pub width: usize,
    /// Room for the coefficients of one function.
    pub terms: usize,
}

impl Shape {
    /// The centre and the zoom.
    pub const HEAD: usize = 2;
    /// The values at the start and the end.
    const ENDS: usize = 2;

    #[inline(always)]
    pub fn len(self) -> usize {
        self.start_value(self.width)
    }

    #[inline(always)]
    pub fn start_value(self, function: usize) -> usize {
        Self::HEAD + function * (Self::ENDS + self.terms)
    }

    #[inline(always)]
    pub fn end_value(self, function: usize) -> usize {
        self.start_value(function) + 1
    }

    /// Where the constant term of a function lies; the higher ones follow.
    #[inline(always)]
    pub fn coefficients(self, function: usize) -> usize {
        self.start_value(function) + Self::ENDS
    }
}

/// The cells of one interval.
#[derive(Default)]
pub struct Strip {
    /// The start and the degree of each.
    pub edges: SmallVec<[(f64, u8); 3]>,
    /// The numbers of each, as a [`Shape`] lays them out.
    pub numbers: Vec<f64>,
}

impl Strip {
    /// Replaces each function by its integral, which starts from `areas` and adds to it. The
    /// interval ends at `right`. Unlike differentiating rounded coefficients, this loses nothing.
    pub fn integrate(&mut self, shape: Shape, right: f64, areas: &mut [DoubleDouble]) {
        for (index, cell) in self.numbers.chunks_exact_mut(shape.len()).enumerate() {
            let (centre, zoom) = (DoubleDouble::from(cell[0]), DoubleDouble::from(cell[1]));
            let (start, degree) = self.edges[index];
            let end = self.edges.get(index + 1).map_or(right, |edge| edge.0);
            for (function, area) in areas.iter_mut().enumerate() {
                // ∫ a s^k dx = a s^(k+1) / ((k + 1) × zoom)
                let coefficients = &mut cell[shape.coefficients(function)..];
                let terms: SmallVec<[DoubleDouble; 20]> = (0..=usize::from(degree))
                    .map(|k| DoubleDouble::from(coefficients[k]) / (k as f64 + 1.0).into() / zoom)
                    .collect();
                let primitive = |x: f64| {
                    let s = (DoubleDouble::from(x) - centre) * zoom;
                    terms.iter().rev().fold(DoubleDouble::ZERO, |sum, &term| (sum + term) * s)
                };
                let constant = *area - primitive(start);
                for (slot, term) in coefficients.iter_mut().zip([constant].iter().chain(&terms)) {
                    *slot = term.to_f64();
                }
                cell[shape.start_value(function)] = area.to_f64();
                *area = constant + primitive(end);
                cell[shape.end_value(function)] = area.to_f64();
            }
            self.edges[index].1 += 1;
        }
    }
}
