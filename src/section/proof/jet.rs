//! Taylor polynomials with a bound on their remainder, and matrices of them.

use super::ball::Ball;
use super::bound::Bound;
use crate::real::Real;
use crate::section::taylor::Scalar;

/// A ball is *firm* if its radius is below 2^`FIRM` times its middle. Any such number would show
/// its sign; this one also leaves the quotients by it narrow.
const FIRM: f64 = -16.0;

pub fn is_firm<T: Real>(ball: Ball<T>) -> bool {
    ball.relative_error().log2() < FIRM
}

/// A function of u on some part of [-1, 1] that holds 0: its first N Taylor coefficients at 0, and
/// a bound on coefficient N at every point of that part. By Lagrange's formula the polynomial is
/// then within `remainder` × |u|^N of it.
#[derive(Clone)]
pub struct Jet<T> {
    pub terms: Vec<Ball<T>>,
    pub remainder: Bound,
}

impl<T: Real> Jet<T> {
    pub fn zero(terms: usize) -> Self {
        Self { terms: vec![Ball::ZERO; terms], remainder: Bound::ZERO }
    }

    pub fn add_multiple(&mut self, factor: Ball<T>, other: &Self) {
        if factor.is_zero() {
            return;
        }
        for (term, &other) in self.terms.iter_mut().zip(&other.terms) {
            *term = *term + factor * other;
        }
        self.remainder = self.remainder + factor.most() * other.remainder;
    }

    pub fn scale(&mut self, factor: Ball<T>) {
        self.terms.iter_mut().for_each(|term| *term = *term * factor);
        self.remainder = self.remainder * factor.most();
    }

    pub fn derivative(&self) -> Self {
        let count = self.terms.len();
        Self {
            terms: (1..count).map(|k| self.terms[k] * Ball::from(k as f64)).collect(),
            remainder: self.remainder * Bound::of(count as f64),
        }
    }

    /// Σ |term k| from `start` on.
    fn size_from(&self, start: usize) -> Bound {
        self.terms[start..].iter().fold(Bound::ZERO, |sum, term| sum + term.most())
    }

    /// The function over u^`zeros`, as `count` terms. The later ones go into the remainder, which
    /// then bounds only the error of the value, so that the result must not be differentiated.
    pub fn shortened(&self, zeros: usize, count: usize) -> Self {
        let remainder = self.remainder + self.size_from(zeros + count);
        Self { terms: self.terms[zeros..zeros + count].to_vec(), remainder }
    }
}

/// One step of Gaussian elimination, on functions: makes term `row` of function `pivot` 1, and
/// takes multiples of it from the functions `others` so that theirs is 0.
pub fn clear<T: Real>(
    jets: &mut [Jet<T>],
    row: usize,
    pivot: usize,
    others: impl Iterator<Item = usize>,
) {
    let mut unit = jets[pivot].clone();
    unit.scale(unit.terms[row].inverse());
    unit.terms[row] = Ball::from(1.0);
    for other in others.filter(|&other| other != pivot) {
        let factor = -jets[other].terms[row];
        jets[other].add_multiple(factor, &unit);
        jets[other].terms[row] = Ball::ZERO;
    }
    jets[pivot] = unit;
}

/// The function from `first` on that is the best pivot for term `row`: that whose term is firm, and
/// the largest share of those from there on.
pub fn best_pivot<T: Real>(jets: &[Jet<T>], row: usize, first: usize) -> Option<usize> {
    let share = |jet: &Jet<T>| jet.terms[row].most().log2() - jet.size_from(row).log2();
    let firm = (first..jets.len()).filter(|&index| is_firm(jets[index].terms[row]));
    firm.map(|index| (share(&jets[index]), index))
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|best| best.1)
}

/// How a test of some minors came out.
#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Proved,
    /// The polynomials pass, but not with their remainders.
    NeedsTerms,
    /// The matrix varies too much.
    NeedsSplitting,
}

/// Tests that no leading minor of a matrix of functions has a zero. At u = 0 the matrix must be lower
/// triangular, with a firm diagonal.
///
/// Scaling the rows, and subtracting each from later ones, keeps the zeros of those minors, and
/// makes the matrix I + Δ(u) with Δ(0) = 0. They have none if a bound on |Δ| has a spectral radius
/// below 1.
pub fn test_minors<T: Real>(mut rows: Vec<Vec<Jet<T>>>) -> Outcome {
    for k in 0..rows.len() {
        let (above, below) = rows.split_at_mut(k + 1);
        let inverse = above[k][k].terms[0].inverse();
        above[k].iter_mut().for_each(|entry| entry.scale(inverse));
        for row in below {
            let factor = -row[k].terms[0];
            row.iter_mut().zip(&above[k]).for_each(|(entry, by)| entry.add_multiple(factor, by));
        }
    }
    let passes = |bound: fn(&Jet<T>) -> Bound| {
        is_contraction(rows.iter().map(|row| row.iter().map(bound).collect()).collect())
    };
    if passes(|entry| entry.size_from(1) + entry.remainder) {
        Outcome::Proved
    } else if passes(|entry| entry.size_from(1)) {
        Outcome::NeedsTerms
    } else {
        Outcome::NeedsSplitting
    }
}

/// Whether a matrix D of sizes has a spectral radius below 1. That is so just when Gaussian
/// elimination of I - D meets only positive pivots, which no scaling of the unknowns changes.
fn is_contraction(mut matrix: Vec<Vec<Bound>>) -> bool {
    while let Some(mut last) = matrix.pop() {
        let inverse_pivot = last.pop().unwrap_or(Bound::ZERO).geometric_sum();
        if inverse_pivot == Bound::INFINITY {
            return false;
        }
        for row in &mut matrix {
            let factor = row.pop().unwrap_or(Bound::ZERO) * inverse_pivot;
            row.iter_mut().zip(&last).for_each(|(entry, &by)| *entry = *entry + factor * by);
        }
    }
    true
}
