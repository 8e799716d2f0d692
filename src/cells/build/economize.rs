//! Lowers the degree of a Taylor polynomial by dropping its smallest Chebyshev components.

/// The most terms that a series may have.
pub const LONGEST: usize = 32;

/// Row n holds the coefficients of the Chebyshev polynomial T_n, divided by its leading one.
pub static MONIC: [[f64; LONGEST]; LONGEST] = {
    let mut rows = [[0.0; LONGEST]; LONGEST];
    (rows[0][0], rows[1][1]) = (1.0, 1.0);
    let mut n = 2;
    while n < LONGEST {
        let weight = if n == 2 { 0.5 } else { 0.25 };
        let mut k = 0;
        while k <= n {
            rows[n][k] = if k > 0 { rows[n - 1][k - 1] } else { 0.0 } - weight * rows[n - 2][k];
            k += 1;
        }
        n += 1;
    }
    rows
};

/// The lowest degree at which the polynomial `terms` stays within `tolerance` on [-1, 1], and what
/// must be added to its terms up to that degree. Kept apart, the corrections cost no accuracy.
#[inline(always)]
pub fn economize(terms: &[f64], mut tolerance: f64) -> (usize, [f64; LONGEST]) {
    let mut corrections = [0.0; LONGEST];
    for degree in (1..terms.len()).rev() {
        // Taking away leading × the monic T_n removes the term, and costs |leading| / 2^(n-1).
        let leading = terms[degree] + corrections[degree];
        tolerance -= leading.abs() / (1u64 << (degree - 1)) as f64;
        if tolerance < 0.0 {
            return (degree, corrections);
        }
        for (correction, weight) in corrections.iter_mut().zip(&MONIC[degree]) {
            *correction -= leading * weight;
        }
    }
    (0, corrections)
}
