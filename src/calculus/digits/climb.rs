//! Raises the precision at each point until every digit there is certain.

use super::basis::{Basis, Bounded, Position};
use super::{Digits, Functions, decimal};
use crate::calculus::polynomial::List;
use crate::cells::Outside;
use crate::error::{Error, Result};
use crate::real::decimal::Shortest;
use crate::real::ladder::{self, Attempt, TOP_BITS};
use crate::real::{DoubleDouble, Real, Wide, ZERO_EXPONENT};
use crate::space::sweep::{Engine, Failure, Fault};

/// A rung beyond those of the ladder, for a tail that the solve leaves as a difference.
type Widest = Wide<96>;
type WidestWitness = Wide<94>;

/// The bits beyond the digits that the first attempt has.
const GUARD_BITS: i64 = 32;

/// A value counts as zero only if it is this many bits smaller than anything would explain.
const ZERO_BITS: i64 = 1024;

/// A point that was asked for.
pub struct Query {
    pub x: f64,
    pub interval: usize,
    pub position: Position,
}

/// The text of each function at each of `queries`, which are in order of interval.
pub fn solve(digits: &Digits, queries: &[Query]) -> Result<Vec<Vec<String>>> {
    let mut climb = Climb { digits, queries, rows: vec![None; queries.len()], singular: None };
    let above = (decimal::bits(digits.count) + GUARD_BITS).max(DoubleDouble::BITS);
    if ladder::climb(&mut climb, above).is_none() {
        climb.run::<Widest, WidestWitness>();
    }
    if let Some(interval) = climb.singular {
        let bounds = digits.space.interval(interval);
        return Err(Failure { interval, bounds, fault: Fault::Singular }.into());
    }
    let finished = |(row, query): (Option<_>, &Query)| {
        row.ok_or_else(|| {
            let message = format!(
                "a value at {} is too small for {} digits of it to be found within {} bits",
                Shortest(query.x),
                digits.count,
                Widest::BITS
            );
            Error::refused(message).with_help("ask for fewer digits, or for other points")
        })
    };
    climb.rows.into_iter().zip(queries).map(finished).collect()
}

/// Each rung repeats only the points that fell short.
struct Climb<'a> {
    digits: &'a Digits,
    queries: &'a [Query],
    rows: Vec<Option<Vec<String>>>,
    /// The first interval that had no basis on the last rung.
    singular: Option<usize>,
}

impl Attempt for Climb<'_> {
    type Output = ();

    fn run<T: Real, W: Real>(&mut self) -> Option<()> {
        let space = &self.digits.space;
        let mut engine = Engine::<T, W>::new(space);
        let mut open: Vec<_> =
            self.queries.iter().zip(&mut self.rows).filter(|open| open.1.is_none()).collect();
        self.singular = None;
        for group in open.chunk_by_mut(|a, b| a.0.interval == b.0.interval) {
            let interval = group[0].0.interval;
            let Ok(basis) = Basis::new(space, interval, &mut engine) else {
                self.singular.get_or_insert(interval);
                continue;
            };
            let weights = self.digits.weights(interval);
            for (query, row) in group {
                **row = self.digits.row(&basis, &weights, query);
            }
        }
        self.rows.iter().all(Option::is_some).then_some(())
    }
}

/// A derivative of Σ `weights[k]` N_k, given that of each B-spline.
///
/// The B-splines sum to 1, so the median weight can be taken out. A sum that is constant, or
/// nearly so, then has nothing to cancel.
fn combination<T: Real>(weights: &[f64], basis: &[Bounded<T>], derivative: usize) -> Bounded<T> {
    let terms = weights.iter().zip(basis);
    let mut counted: List<f64> =
        terms.clone().filter(|term| !term.1.is_exact_zero()).map(|term| *term.0).collect();
    counted.sort_by(f64::total_cmp);
    // For values, taking out anything but a common weight could cancel a small sum.
    let base = match counted.get(counted.len() / 2) {
        Some(&median) if derivative > 0 || counted.iter().all(|&weight| weight == median) => median,
        _ => 0.0,
    };
    let start = Bounded::exact(T::from(if derivative == 0 { base } else { 0.0 }));
    terms.fold(start, |sum, (&weight, &value)| {
        sum.plus_multiple(T::from(weight) - T::from(base), value)
    })
}

impl Digits {
    /// The text of each function at a point, if this precision leaves no digit in doubt.
    fn row<T: Real, W: Real>(
        &self,
        basis: &Basis<T, W>,
        weights: &[List<f64>],
        query: &Query,
    ) -> Option<Vec<String>> {
        let (position, derivative) = (&query.position, self.derivative);
        let is_beyond = !self.space.is_periodic() && query.x != position.x;
        let is_tangent = is_beyond && self.outside == Outside::Linear;
        if (is_tangent && derivative > 1)
            || (is_beyond && self.outside == Outside::Constant && derivative > 0)
        {
            return Some(vec!["0".into(); weights.len()]);
        }
        let values = basis.at(position, derivative);
        let slopes = ((is_tangent && derivative == 0) || T::BITS > TOP_BITS)
            .then(|| basis.at(position, derivative + 1));

        let text = |weights: &List<f64>| {
            let mut sum = combination(weights, &values, derivative);
            let slope = slopes.as_ref().map(|slopes| combination(weights, slopes, derivative + 1));
            if let Some(slope) = slope.filter(|_| is_tangent && derivative == 0) {
                sum = sum.plus_multiple(T::from(query.x) - T::from(position.x), slope);
            }
            if sum.is_exact_zero() || self.is_zero(basis, query, weights, sum, slope) {
                return Some("0".into());
            }
            decimal::rounded(sum.value, sum.error, self.count)
        };
        weights.iter().map(text).collect()
    }

    /// Whether a `sum` that is lost in its error is a zero, as symmetry often makes one.
    fn is_zero<T: Real, W: Real>(
        &self,
        basis: &Basis<T, W>,
        query: &Query,
        weights: &[f64],
        sum: Bounded<T>,
        slope: Option<Bounded<T>>,
    ) -> bool {
        if T::BITS < TOP_BITS || sum.value.exponent() > sum.error {
            return false;
        }
        let (left, right) = self.space.interval(query.interval);
        let length = (right - left).exponent();
        let exponents =
            weights.iter().filter(|&&weight| weight != 0.0).map(|weight| weight.exponent());
        let size = exponents.min().unwrap_or(ZERO_EXPONENT) - length * self.derivative as i64;
        let (nearness, layers) = basis.depths(&query.position);
        // Layers may be too deep to see to the bottom of. A slope then shows that the function
        // passes through zero here, and is not merely small.
        let is_crossing = |slope: Bounded<T>| {
            let size = slope.value.exponent();
            size > slope.error && sum.error < size + length - nearness - ZERO_BITS
        };
        sum.error < size - nearness - layers - ZERO_BITS || slope.is_some_and(is_crossing)
    }

    /// The numbers of the functions that are given on an interval.
    pub(super) fn indices(&self, interval: usize) -> List<usize> {
        match self.functions {
            Functions::Curve { width, .. } => (0..width).collect(),
            _ => self.space.active(interval).take(self.space.dimension()).collect(),
        }
    }

    /// For each of those functions, the weight in it of each B-spline on the interval.
    fn weights(&self, interval: usize) -> Vec<List<f64>> {
        // These functions are numbered through the whole space, and so the B-splines are too.
        let function = |&function: &usize| {
            let weight = |index| self.functions.weight(index, index, function);
            self.space.active(interval).map(weight).collect()
        };
        self.indices(interval).iter().map(function).collect()
    }
}
