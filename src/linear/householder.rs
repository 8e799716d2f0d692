//! Banded least squares in doubles by Householder reflections, a block of equations at a time
//! (Lawson and Hanson, *Solving Least Squares Problems*, chapter 27). Unlike the normal equations
//! it does not square the condition number.
//!
//! [`LeastSquares`](super::LeastSquares) does all that this does, an equation at a time. For blocks
//! of six equations in four unknowns, as the export of a cubic has, it takes three times as long.

/// The triangle of an orthogonal factorisation.
pub struct Householder {
    band: usize,
    sides: usize,
    /// For each unknown, `band` entries from the diagonal on, and then `sides` right-hand sides.
    rows: Vec<f64>,
}

impl Householder {
    pub fn new(unknowns: usize, band: usize, sides: usize) -> Self {
        Self { band, sides, rows: vec![0.0; unknowns * (band + sides)] }
    }

    /// Adds equations in the unknowns `first..first + band`. `columns` holds the coefficients of
    /// each unknown, and then each right-hand side.
    pub fn add(&mut self, first: usize, columns: &mut [f64]) {
        let (band, stride) = (self.band, self.band + self.sides);
        let equations = columns.len() / stride;
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        for k in 0..band {
            let (column, later) = columns[k * equations..].split_at_mut(equations);
            let row = &mut self.rows[(first + k) * stride..][..stride];
            let squares = dot(column, column);
            if squares == 0.0 {
                continue;
            }
            // I - 2vvᵀ/vᵀv with v = (row[0] - pivot, column) takes (row[0], column) to (pivot, 0).
            let pivot = -(row[0] * row[0] + squares).sqrt().copysign(row[0]);
            let head = row[0] - pivot;
            let factor = (pivot * head).recip();
            row[0] = pivot;
            let slots = (1..band - k).chain(band..stride);
            for (slot, other) in slots.zip(later.chunks_exact_mut(equations)) {
                let step = factor * (head * row[slot] + dot(column, other));
                row[slot] += step * head;
                other.iter_mut().zip(&*column).for_each(|(entry, v)| *entry += step * v);
            }
        }
    }

    /// Back substitution. An unknown whose pivot is at most `smallest_pivot` is left open, as 0.
    pub fn solve(&self, smallest_pivot: f64) -> Vec<f64> {
        let (band, sides) = (self.band, self.sides);
        let mut solution = vec![0.0; self.rows.len() / (band + sides) * sides];
        let rows = self.rows.chunks_exact(band + sides).enumerate().rev();
        for (index, row) in rows.filter(|(_, row)| row[0].abs() > smallest_pivot) {
            for side in 0..sides {
                let known = solution[index * sides + side..].iter().step_by(sides);
                let sum: f64 = row[..band].iter().zip(known).map(|(a, b)| a * b).sum();
                solution[index * sides + side] = (row[band + side] - sum) / row[0];
            }
        }
        solution
    }
}
