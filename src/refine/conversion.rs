//! Writes the B-splines of one space in those of another that contains it.
//!
//! A new control point can be read off any one interval of its B-spline, by a change of basis
//! there: if the old B-splines are N_k = Σ_i W_ki N̂_i, the new control points are ĉ_i = Σ_k W_ki c_k.
//! The longest is taken, and a B-spline that no edit has touched keeps its control point
//! with no solve at all.

use super::{Refinement, oslo};
use crate::error::Result;
use crate::linear::Rows;
use crate::real::{DoubleDouble, Real, extent, ladder};
use crate::space::extraction::{change_of_basis, hermite};
use crate::space::sweep::{Engine, Fault, Task, sweep};
use crate::space::{Ends, Piece, Space};

struct Conversion<'a> {
    source: &'a Space,
    target: &'a Space,
    operator: Option<Operator>,
    /// The source with its weights.
    weighted: &'a Space,
}

/// What is made of each B-spline N_k, between two spaces with the same intervals.
#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    /// N_k'. With weights, the numerator of the derivative of w_k N_k / W: w_k (N_k' W - N_k W').
    Derivative,
    /// w_k N_k W, whose sum is W².
    Square,
}

impl Operator {
    /// The coefficients of each result in the B-splines of `to`, and log₂ of the determinant.
    fn interpolate<T: Real>(
        self,
        from: &Piece<T>,
        to: &Piece<T>,
        weights: Option<&[f64]>,
    ) -> Option<(Vec<T>, f64)> {
        let (bounds, shift) = (to.generators().interval, usize::from(self == Self::Derivative));
        hermite(to, bounds, from.order(), &|end, n, known| {
            let x = [bounds.0, bounds.1][end];
            let Some(weights) = weights else {
                known.copy_from_slice(&from.basis_at(x, n + shift));
                return Some(());
            };
            // Row j has D^j of each w_k N_k, and its sum is D^j W.
            let row = |j: usize| -> Vec<T> {
                from.basis_at(x, j).iter().zip(weights).map(|(&n, &w)| n * w.into()).collect()
            };
            let rows: Vec<Vec<T>> = (0..=n + shift).map(row).collect();
            let sum = |j: usize| rows[j].iter().fold(T::ZERO, |sum, &term| sum + term);
            known.fill(T::ZERO);
            // Leibniz's rule. The binomials are whole numbers far below 2^53.
            let mut binomial = 1.0;
            for j in 0..=n {
                for (k, entry) in known.iter_mut().enumerate() {
                    let mut term = rows[j + shift][k] * sum(n - j);
                    if shift == 1 {
                        term -= rows[j][k] * sum(n - j + 1);
                    }
                    *entry += term * binomial.into();
                }
                binomial = binomial * (n - j) as f64 / (j + 1) as f64;
            }
            Some(())
        })
    }
}

impl Conversion<'_> {
    /// The source's interval under the middle of one of the target's, and what the two share.
    /// That may reach beyond the domain, as far as a boundary layer which the domain leaves out.
    fn under(&self, interval: usize) -> (usize, (f64, f64)) {
        let (left, right) = self.target.clipped(interval);
        let under = self.source.interval_at(left.midpoint(right).min(right.next_down()));
        let (start, end) = self.source.interval(under);
        let whole = self.target.interval(interval);
        (under, (whole.0.max(start), whole.1.min(end)))
    }

    /// Whether an interval of the target is in the source too, with the same section and joins.
    fn is_untouched(&self, interval: usize, under: usize) -> bool {
        let Self { source, target, .. } = self;
        let is_inner = |space: &Space, j: usize| {
            matches!(space.ends(), Ends::Clamped | Ends::Periodic)
                || (space.window().start < j && j + 1 < space.window().end)
        };
        self.operator.is_none()
            && source.interval(under) == target.interval(interval)
            && source.sections()[under].matches(&target.sections()[interval])
            && (0..2).all(|end| source.join(under + end) == target.join(interval + end))
            && is_inner(source, under)
            && is_inner(target, interval)
    }
}

impl Task for Conversion<'_> {
    type Output = Vec<DoubleDouble>;

    fn space(&self) -> &Space {
        self.target
    }

    fn other(&self) -> &Space {
        self.source
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        target: &mut Engine<T, W>,
        source: &mut Engine<T, W>,
    ) -> std::result::Result<Self::Output, Fault> {
        let (under, bounds) = self.under(interval);
        let (from, to) = (source.pair(under)?, target.pair(interval)?);
        let Some(operator) = self.operator else {
            let (rows, witness) = change_of_basis(&from, &to, bounds)?;
            return ladder::confirmed(&rows, &witness).ok_or(Fault::Imprecise);
        };
        // The error that is confirmed is absolute, so the smallest weight is brought to about 1.
        let local = || self.source.active(under).map(|index| self.weighted.weight(index));
        let power = extent(local()).0.exponent();
        let scaled: Vec<f64> = local().map(|weight| weight.scaled(-power)).collect();
        let weights = self.weighted.weights().map(|_| &scaled[..]);
        let working = operator.interpolate(&from.0, &to.0, weights);
        let (working, witness) = working
            .zip(operator.interpolate(&from.1, &to.1, weights))
            .filter(|(working, witness)| ladder::is_same_system(working.1, witness.1))
            .ok_or(Fault::Imprecise)?;
        let rows = ladder::confirmed(&working.0, &witness.0).ok_or(Fault::Imprecise)?;
        let unit = match operator {
            Operator::Derivative => to.0.generators().inverse_radius.convert(),
            Operator::Square => DoubleDouble::ONE,
        };
        Ok(rows.into_iter().map(|entry| (entry * unit).scaled(2 * power)).collect())
    }
}

impl Refinement {
    /// The refinement from `source` to `target`, which is taken to contain it on its own domain.
    /// The target gets the weights that follow from those of the source.
    pub(crate) fn between(source: &Space, target: &Space) -> Result<Self> {
        Self::weighted(source, target, conversion(source, target, None)?)
    }
}

/// The matrix that writes the B-splines of `source`, or what an `operator` makes of them, in those of
/// `target`. Only an operator takes account of weights.
pub(super) fn conversion(
    source: &Space,
    target: &Space,
    operator: Option<Operator>,
) -> Result<Rows<DoubleDouble>> {
    let (weighted, source, target) = (source, &source.unweighted(), &target.unweighted());
    if let Some(matrix) = operator.is_none().then(|| oslo::conversion(source, target)).flatten() {
        return Ok(matrix);
    }
    let task = Conversion { source, target, operator, weighted };
    // A row is its first column, and the range of its weights.
    // Every row starts as a copy, which the first weight serves. The sweep replaces those that
    // are touched, each from the longest interval on which its B-spline lives.
    let (mut rows, mut weights) = (vec![(0, 0..0); target.dimension()], vec![DoubleDouble::ONE]);
    let (mut longest, mut touched) = (vec![(0.0, 0); rows.len()], vec![false; rows.len()]);
    for interval in target.window() {
        let (under, (left, right)) = task.under(interval);
        let is_touched = !task.is_untouched(interval, under);
        for (first, row) in (source.first_on(under)..).zip(target.active(interval)) {
            rows[row] = (first, 0..1);
            touched[row] |= is_touched;
            if right - left > longest[row].0 {
                longest[row] = (right - left, interval);
            }
        }
    }
    let is_read_at = |row: usize, interval: usize| touched[row] && longest[row].1 == interval;
    let intervals: Vec<usize> =
        target.window().filter(|&j| target.active(j).any(|row| is_read_at(row, j))).collect();
    sweep(&task, &intervals, 0, |interval, matrix| {
        let (first, order) =
            (source.first_on(task.under(interval).0), target.sections()[interval].order());
        for (position, row) in
            target.active(interval).enumerate().filter(|&(_, row)| is_read_at(row, interval))
        {
            let column = matrix[position..].iter().step_by(order);
            let zeros = column.clone().take_while(|weight| weight.is_zero()).count();
            let end = column.clone().rposition(|weight| !weight.is_zero()).map_or(0, |at| at + 1);
            let start = weights.len();
            weights.extend(column.take(end).skip(zeros));
            rows[row] = (first + zeros, start..weights.len());
        }
    })?;
    // A knot vector may have B-splines that vanish on the whole domain. They follow a neighbour.
    let (live, mut matrix) = (target.live(), Rows::new());
    for row in 0..rows.len() {
        let (first, range) = rows[row.clamp(live.start, live.end - 1)].clone();
        matrix.push(first, weights[range].iter().copied());
    }
    Ok(matrix)
}
