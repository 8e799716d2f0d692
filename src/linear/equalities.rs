//! Least squares subject to a few equations C c = b, by Lagrange multipliers.

use std::ops::Range;

use super::{LeastSquares, Rows};
use crate::real::{Real, dot, fused};

/// A row that is a combination of those before it.
pub struct Dependence {
    pub row: usize,
    /// The rows that make it up, each with its factor.
    pub terms: Vec<(usize, f64)>,
}

/// The rows that depend on earlier ones, from the factorisation L D Lᵀ of C Cᵀ.
pub fn dependences<T: Real>(rows: &Rows<T>, unknowns: usize) -> Vec<Dependence> {
    /// A row is dependent if all but 2^`LEFT` of its squared length lies along the earlier ones.
    /// That is an angle of 1e-12, well clear of the rounding of double-double.
    const LEFT: i64 = -80;
    let mut independent: Vec<(usize, Vec<T>, T)> = Vec::new();
    let mut found = Vec::new();
    for row in 0..rows.len() {
        let products = rows.times(&rows.dense(row, unknowns));
        let (mut scaled, mut factors) = (Vec::new(), Vec::new());
        for (earlier, lower, pivot) in &independent {
            scaled.push(products[*earlier] - dot(lower, &scaled));
            factors.push(scaled[scaled.len() - 1] / *pivot);
        }
        let pivot = products[row] - dot(&factors, &scaled);
        if !pivot.is_negative()
            && pivot.exponent() > products[row].exponent() + LEFT
            && !pivot.is_zero()
        {
            independent.push((row, factors, pivot));
            continue;
        }
        undo_orthogonalisation(&mut factors, |k| &independent[k].1);
        let terms = independent.iter().zip(factors).map(|(row, factor)| (row.0, factor.to_f64()));
        found.push(Dependence { row, terms: terms.collect() });
    }
    found
}

/// From the `factors` of some orthogonalised vectors to those of the vectors that they came from.
/// `lower` gives the multiples of the earlier ones that were taken off each.
fn undo_orthogonalisation<'a, T: Real + 'a>(factors: &mut [T], lower: impl Fn(usize) -> &'a [T]) {
    for k in (0..factors.len()).rev() {
        let factor = factors[k];
        factors.iter_mut().zip(lower(k)).for_each(|(earlier, &l)| *earlier -= factor * l);
    }
}

/// One equation after the first half of a solve, made orthogonal to those before it in the inner
/// product of D⁻¹.
struct Direction<T> {
    /// Its entries on `support`. Those of a short row die away from it, so each direction meets only
    /// its neighbours, unless the fit is so stiff that it moves as a whole.
    q: Vec<T>,
    support: Range<usize>,
    /// The multiple of each earlier direction that was taken off.
    lower: Vec<T>,
    /// The reciprocal of its squared length, or zero.
    inverse_square: T,
}

/// A factorised sum of squares, and independent equations that its unknowns must meet.
pub struct Constrained<'a, T> {
    pub system: LeastSquares<T>,
    pub equations: &'a Rows<T>,
    inverse_pivots: Vec<T>,
    directions: Vec<Direction<T>>,
}

fn add_multiple<T: Real>(sum: &mut [T], factor: T, vector: &[T]) {
    fused::<T, _>(
        #[inline(always)]
        || {
            for (sum, &entry) in sum.iter_mut().zip(vector) {
                *sum = sum.plus_product(factor, entry);
            }
        },
    );
}

impl<'a, T: Real> Constrained<'a, T> {
    pub fn new(system: LeastSquares<T>, equations: &'a Rows<T>) -> Self {
        let needed = if equations.len() > 0 { system.unknowns() } else { 0 };
        let inverse_pivots = system.pivots().take(needed).map(T::recip).collect();
        let mut this = Self { system, equations, inverse_pivots, directions: Vec::new() };
        for index in 0..equations.len() {
            let mut q = this.system.begin_solve(equations.dense(index, needed));
            let (mut support, mut lower) = (this.support_of(&q), Vec::new());
            for earlier in &this.directions {
                let Range { start, end } = earlier.support;
                if end <= support.start || support.end <= start {
                    lower.push(T::ZERO);
                    continue;
                }
                let factor = this.product(earlier, &q) * earlier.inverse_square;
                add_multiple(&mut q[start..], -factor, &earlier.q);
                support = support.start.min(start)..support.end.max(end);
                lower.push(factor);
            }
            let support = this.support_of(&q);
            let kept = q[support.clone()].to_vec();
            let mut direction = Direction { q: kept, support, lower, inverse_square: T::ZERO };
            let square = this.product(&direction, &q);
            direction.inverse_square = if square.is_zero() { square } else { square.recip() };
            this.directions.push(direction);
        }
        this
    }

    /// The entries of `q` outside this range are too small to change any product with it.
    fn support_of(&self, q: &[T]) -> Range<usize> {
        /// Below the last bit by so many more, since orthogonalising may cancel the largest entries.
        const SPARE: i64 = 64;
        // log₂ of each term of the squared length
        let size = |i: usize| 2 * q[i].exponent() + self.inverse_pivots[i].exponent();
        let live = || (0..q.len()).filter(|&i| !q[i].is_zero());
        let least = live().map(size).max().unwrap_or(0) - 2 * (T::BITS + SPARE);
        let mut kept = live().filter(|&i| size(i) >= least);
        kept.next().map_or(0..0, |first| first..kept.next_back().unwrap_or(first) + 1)
    }

    /// qᵀ D⁻¹ `other`
    fn product(&self, direction: &Direction<T>, other: &[T]) -> T {
        let start = direction.support.start;
        let terms = direction.q.iter().zip(&other[start..]).zip(&self.inverse_pivots[start..]);
        fused::<T, _>(
            #[inline(always)]
            || {
                let mut sum = T::ZERO;
                for ((&a, &b), &inverse) in terms {
                    sum = sum.plus_product(a * inverse, b);
                }
                sum
            },
        )
    }

    /// The step Δ with H Δ = `force` + Cᵀ ν and C (`c` + Δ) = `targets`, and the multipliers ν.
    pub fn step(&self, c: &[T], force: Vec<T>, targets: &[T]) -> (Vec<T>, Vec<T>) {
        let mut q = self.system.begin_solve(force);
        let (mut gaps, mut multipliers) = (self.equations.times(c), Vec::new());
        for (k, direction) in self.directions.iter().enumerate() {
            gaps[k] = targets[k] - gaps[k] - dot(&direction.lower, &gaps[..k]);
            let multiplier = (gaps[k] - self.product(direction, &q)) * direction.inverse_square;
            add_multiple(&mut q[direction.support.start..], multiplier, &direction.q);
            multipliers.push(multiplier);
        }
        undo_orthogonalisation(&mut multipliers, |k| &self.directions[k].lower);
        (self.system.finish_solve(q), multipliers)
    }

    /// The minimiser for one side.
    pub fn minimiser(&self, side: usize, targets: &[T]) -> Vec<T> {
        let mut c = self.system.minimiser(side);
        // The second step takes up the rounding error of the first.
        for _ in 0..if targets.is_empty() { 0 } else { 2 } {
            let (step, _) = self.step(&c, vec![T::ZERO; c.len()], targets);
            add_multiple(&mut c, T::ONE, &step);
        }
        c
    }

    /// The equations take Σ w v vᵀ off the covariance H⁻¹. These are the v and the w.
    fn removed_covariance(&self) -> impl Iterator<Item = (Vec<T>, T)> {
        self.directions.iter().map(|direction| {
            let mut q = vec![T::ZERO; self.system.unknowns()];
            q[direction.support.clone()].copy_from_slice(&direction.q);
            (self.system.finish_solve(q), direction.inverse_square)
        })
    }

    /// The trace of the covariance times the normal matrix of `part`.
    pub fn trace_against(&self, part: &LeastSquares<T>) -> T {
        let removed = self.removed_covariance().map(|(v, weight)| weight * part.excess(&v, None));
        removed.fold(self.system.trace_against(part), |trace, removed| trace - removed)
    }

    /// For each of some `runs` of at most `longest` unknowns, the triangle F whose F Fᵀ is their
    /// covariance: row after row, and padded with zeros to the size that the longest would have.
    pub fn covariance_factors(&self, runs: &[(usize, usize)], longest: usize) -> Vec<f64> {
        let (stride, unknowns) = (longest * (longest + 1) / 2, self.system.unknowns());
        let (removed, mut factors) =
            (Vec::from_iter(self.removed_covariance()), vec![0.0; runs.len() * stride]);
        self.system.for_each_covariance(runs, &mut |run, covariance| {
            let (first, length) = runs[run];
            let places = || (0..length).flat_map(|i| (0..=i).map(move |j| (i, j)));
            let size = T::top_exponent(covariance);
            for (v, weight) in &removed {
                for (entry, (i, j)) in covariance.iter_mut().zip(places()) {
                    *entry -= *weight * v[(first + i) % unknowns] * v[(first + j) % unknowns];
                }
            }
            cholesky(covariance, length, size, &mut factors[run * stride..]);
        });
        factors
    }

    /// The variance of each of `rows` times the unknowns.
    pub fn variances(&self, rows: &Rows<T>) -> Vec<f64> {
        let mut variances = self.system.variances(rows);
        for (v, weight) in self.removed_covariance() {
            for (variance, product) in variances.iter_mut().zip(rows.times(&v)) {
                let left = *variance - (weight * product * product).to_f64();
                // What an equation fixes keeps only the rounding error of its variance.
                *variance = if left > 4.0 * f64::EPSILON * *variance { left } else { 0.0 };
            }
        }
        variances
    }
}

/// Sets `factor` to L √D, for the lower `triangle` of a matrix L D Lᵀ that may be singular. Its
/// entries have the rounding errors of numbers of 2^`size`.
fn cholesky<T: Real>(triangle: &mut [T], length: usize, size: i64, factor: &mut [f64]) {
    /// A pivot this far below the entries is the rounding error of a zero.
    const NOISE: i64 = -90;
    let at = |i: usize, j: usize| i * (i + 1) / 2 + j;
    for j in 0..length {
        let pivot = triangle[at(j, j)];
        if pivot.is_negative() || pivot.exponent() < size + NOISE {
            continue;
        }
        let root = T::from(pivot.to_f64().sqrt());
        for i in j..length {
            let multiplier = triangle[at(i, j)] / pivot;
            factor[at(i, j)] = (multiplier * root).to_f64();
            for k in j + 1..=i {
                let term = multiplier * triangle[at(k, j)];
                triangle[at(i, k)] -= term;
            }
        }
    }
}
