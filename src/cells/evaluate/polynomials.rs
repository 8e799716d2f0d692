//! The cells themselves, for work that needs polynomials rather than values.

use super::Evaluator;
use crate::error::Result;

/// The functions of an evaluator on one cell.
pub struct CellPolynomials {
    pub interval: usize,
    pub bounds: (f64, f64),
    /// The variable s at those bounds.
    pub range: (f64, f64),
    /// For each power of s in turn, its coefficient in each function.
    pub terms: Vec<f64>,
}

impl Evaluator {
    /// The cells of the whole domain, from left to right.
    pub(crate) fn polynomials(&self) -> Result<Vec<CellPolynomials>> {
        let cells = self.covering(&self.space.window().collect::<Vec<_>>())?;
        let of_cell = |(cell, &[start, end]): (usize, &[f64; 2])| {
            let (numbers, shape) = (cells.numbers_of(cell), cells.shape);
            let s = |x: f64| (x - numbers[0]) * numbers[1];
            let row = |power| (0..shape.width).map(move |f| numbers[shape.coefficients(f) + power]);
            CellPolynomials {
                interval: cells.owners[cell] as usize,
                bounds: (start, end),
                range: (s(start), s(end)),
                terms: (0..=usize::from(cells.degrees[cell])).flat_map(row).collect(),
            }
        };
        let all = (0..cells.owners.len()).zip(cells.locator.starts().array_windows());
        Ok(all.filter(|&(cell, _)| !cells.is_closing(cell)).map(of_cell).collect())
    }
}
