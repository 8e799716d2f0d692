//! Sums and products of plain vectors of doubles, written so that they are vectorised.

/// Σ a_i b_i, over the length of the shorter.
#[inline(always)]
pub fn inner(a: &[f64], b: &[f64]) -> f64 {
    /// Sums in flight at once, which hides the latency of an addition.
    const LANES: usize = 16;
    let length = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) =
        (a[..length].as_chunks::<LANES>(), b[..length].as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..LANES {
            sums[lane] += a[lane] * b[lane];
        }
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    let quarters: [f64; 4] =
        std::array::from_fn(|k| (sums[k] + sums[k + 4]) + (sums[k + 8] + sums[k + 12]));
    rest + ((quarters[0] + quarters[1]) + (quarters[2] + quarters[3]))
}

/// Adds `factor` times `row` to `sums`, over the length of the shorter.
#[inline(always)]
pub fn add_multiple(sums: &mut [f64], factor: f64, row: &[f64]) {
    for (sum, entry) in sums.iter_mut().zip(row) {
        *sum += factor * entry;
    }
}

/// Adds to `sums` the multiple of a row that `term` gives for each number below `count`. Four rows
/// share one pass over the sums. No row may be shorter than the one before.
#[inline(always)]
pub fn add_multiples<'a>(sums: &mut [f64], count: usize, term: impl Fn(usize) -> (f64, &'a [f64])) {
    for first in (0..count - count % 4).step_by(4) {
        let terms = [term(first), term(first + 1), term(first + 2), term(first + 3)];
        let shared = sums.len().min(terms[0].1.len());
        let (head, tail) = sums.split_at_mut(shared);
        let [(p, a), (q, b), (r, c), (s, d)] = terms;
        let (a, b, c, d) = (&a[..shared], &b[..shared], &c[..shared], &d[..shared]);
        for k in 0..shared {
            head[k] += (p * a[k] + q * b[k]) + (r * c[k] + s * d[k]);
        }
        for (factor, row) in &terms[1..] {
            add_multiple(tail, *factor, &row[shared..]);
        }
    }
    for last in count - count % 4..count {
        let (factor, row) = term(last);
        add_multiple(sums, factor, row);
    }
}

/// The product of two matrices, row after row, where the `left` has so many `columns`.
pub fn product(left: &[f64], columns: usize, right: &[f64]) -> Vec<f64> {
    /// The rows and the columns of a block of `right`, which stays in a core's cache.
    const BLOCK: (usize, usize) = (64, 512);
    let width = right.len() / columns;
    let mut result = vec![0.0; left.len() / columns * width];
    crate::real::fused::<f64, _>(
        #[inline(always)]
        || {
            for start in (0..width).step_by(BLOCK.1) {
                for top in (0..columns).step_by(BLOCK.0) {
                    for (sums, factors) in result.chunks_mut(width).zip(left.chunks(columns)) {
                        add_multiples(
                            &mut sums[start..width.min(start + BLOCK.1)],
                            BLOCK.0.min(columns - top),
                            #[inline(always)]
                            |k| (factors[top + k], &right[(top + k) * width..][start..width]),
                        );
                    }
                }
            }
        },
    );
    result
}
