//! Eigenvalues and eigenvectors of a dense symmetric matrix: Householder's reduction to a
//! tridiagonal one, and then QR steps with Wilkinson's shift (Golub and Van Loan, section 8.3).

use super::dense::{add_multiple, inner};
use crate::error::Result;
use crate::real::fused;
use crate::work::Job;

/// The eigenvalues of `matrix`, which has `size` rows, in no order. With `wants_vectors`, also a
/// row for the eigenvector of each.
pub fn symmetric_eigen(
    mut matrix: Vec<f64>,
    size: usize,
    wants_vectors: bool,
) -> Result<(Vec<f64>, Vec<f64>)> {
    let job = Job::new("solving", 2 * size);
    let mut beside = vec![0.0; size];
    for k in 0..size - 1 {
        job.report(k)?;
        beside[k] = fused::<f64, _>(
            #[inline(always)]
            || reflect(&mut matrix[k * size..], size, k),
        );
    }
    let mut values: Vec<f64> = matrix.iter().step_by(size + 1).copied().collect();

    // The product of the reflections, last first.
    let mut vectors = vec![0.0; if wants_vectors { size * size } else { 0 }];
    vectors.iter_mut().step_by(size + 1).for_each(|entry| *entry = 1.0);
    for k in (0..size - 1).rev() {
        let normal = &matrix[k * size..][k + 1..size];
        for row in vectors.chunks_exact_mut(size).skip(k + 1) {
            let along = inner(&row[k + 1..], normal);
            add_multiple(&mut row[k + 1..], -2.0 * along, normal);
        }
    }

    let norm = values.iter().chain(&beside).fold(0f64, |top, entry| top.max(entry.abs()));
    let is_zero = |entry: f64| entry.is_nan() || entry.abs() <= f64::EPSILON * norm;
    for last in (1..size).rev() {
        job.report(2 * size - last)?;
        while !is_zero(beside[last - 1]) {
            let first = (0..last).rev().find(|&k| is_zero(beside[k])).map_or(0, |k| k + 1);
            fused::<f64, _>(
                #[inline(always)]
                || step(&mut values, &mut beside, &mut vectors, first, last),
            );
        }
    }
    Ok((values, vectors))
}

/// Reflects all but the first of `rows` so that the first, which is row `k`, has one entry right of
/// its diagonal. Gives that entry, and leaves in its place the unit normal v of the mirror.
#[inline(always)]
fn reflect(rows: &mut [f64], size: usize, k: usize) -> f64 {
    let (row, later) = rows.split_at_mut(size);
    let normal = &mut row[k + 1..];
    let entry = -inner(normal, normal).sqrt().copysign(normal[0]);
    normal[0] -= entry;
    let length = inner(normal, normal).sqrt();
    // Below this the squares underflow, and the row is as good as reduced.
    let scale = if length > 1e-140 { length.recip() } else { 0.0 };
    normal.iter_mut().for_each(|part| *part *= scale);

    // A becomes A - v wᵀ - w vᵀ, where w = 2 (A v - (vᵀA v) v).
    let mut w = Vec::with_capacity(normal.len());
    for row in later.chunks_exact(size) {
        w.push(2.0 * inner(&row[k + 1..], normal));
    }
    let along = inner(&w, normal);
    add_multiple(&mut w, -along, normal);
    for (i, row) in later.chunks_exact_mut(size).enumerate() {
        add_multiple(&mut row[k + 1..], -normal[i], &w);
        add_multiple(&mut row[k + 1..], -w[i], normal);
    }
    entry
}

/// One implicit QR step on the rows from `first` to `last` of a tridiagonal matrix.
#[inline(always)]
fn step(diagonal: &mut [f64], beside: &mut [f64], vectors: &mut [f64], first: usize, last: usize) {
    let size = diagonal.len();
    // The shift is the eigenvalue of the last 2 × 2 block that is nearer to its corner.
    let (half, corner) = ((diagonal[last - 1] - diagonal[last]) / 2.0, beside[last - 1]);
    let shift = diagonal[last] - corner * corner / (half + half.hypot(corner).copysign(half));
    let (mut x, mut bulge) = (diagonal[first] - shift, beside[first]);
    for k in first..last {
        let radius = x.hypot(bulge);
        let (c, s) = if radius > 0.0 { (x / radius, bulge / radius) } else { (1.0, 0.0) };
        if k > first {
            beside[k - 1] = radius;
        }
        let (a, b, d) = (diagonal[k], beside[k], diagonal[k + 1]);
        let moved = s * (s * (d - a) + 2.0 * c * b);
        (diagonal[k], diagonal[k + 1]) = (a + moved, d - moved);
        beside[k] = c * s * (d - a) + (c * c - s * s) * b;
        if k + 1 < last {
            (x, bulge) = (beside[k], s * beside[k + 1]);
            beside[k + 1] *= c;
        }
        if let Some(rows) = vectors.get_mut(k * size..(k + 2) * size) {
            let (upper, lower) = rows.split_at_mut(size);
            for (u, l) in upper.iter_mut().zip(lower) {
                (*u, *l) = (c * *u + s * *l, c * *l - s * *u);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_matrix_of_least_indices_has_its_known_spectrum() {
        // min(i, j) is the inverse of a second difference: 1 / (4 sin²((2k + 1) π / (4n + 2))).
        let n = 23;
        let matrix: Vec<f64> = (0..n * n).map(|at| (1 + (at / n).min(at % n)) as f64).collect();
        let (mut values, vectors) = symmetric_eigen(matrix.clone(), n, true).unwrap();
        for (value, vector) in values.iter().zip(vectors.chunks(n)) {
            assert!((inner(vector, vector) - 1.0).abs() < 1e-14);
            for (row, part) in matrix.chunks(n).zip(vector) {
                assert!((inner(row, vector) - value * part).abs() < 1e-12);
            }
        }
        values.sort_by(|a, b| b.total_cmp(a));
        for (k, value) in values.iter().enumerate() {
            let angle = (2 * k + 1) as f64 * std::f64::consts::PI / (4 * n + 2) as f64;
            assert!((value - 0.25 / angle.sin().powi(2)).abs() < 1e-12);
        }
    }
}
