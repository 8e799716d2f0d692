//! Least squares subject to banded inequalities G c ≥ h, by Mehrotra's interior-point method.
//!
//! Each inequality has a slack s = G c - h and a multiplier z, both positive, and Newton's method
//! drives every s z to zero together. A step solves with H + Gᵀ diag(z / s) G, which is one more
//! banded factorisation, so the time is linear however many of the inequalities bind. The unknowns
//! are kept in extended precision. Slacks and multipliers need only relative accuracy, and are doubles.

use super::{Constrained, LeastSquares, Rows};
use crate::error::Result;
use crate::real::{Real, largest};
use crate::work::Job;

/// Each bound is eased by 2^`EASED` of the size of the unknowns. That is far below their rounding
/// to doubles, and leaves room inside bounds that an equation holds the solution against.
const EASED: i64 = -72;

/// No slack is driven below 2^`LEAST_SLACK` of that size, which keeps it clear of the rounding of G c.
const LEAST_SLACK: i64 = -86;

/// The method stops when Σ s z, which bounds the squared distance to the minimiser, is 2^`GAP` of
/// the squared size. Where the minimiser is regular, the last step goes far beyond that.
const GAP: i64 = -90;

/// Empirical. The usual count is 15 to 60.
const MOST_STEPS: usize = 400;

/// Constraints are taken to conflict if so many steps do not halve their violation. Empirical.
const PATIENCE: usize = 15;

/// The rows G, in order of their first unknown and with entries of about 1, and the bounds h.
pub struct Inequalities<'a, T> {
    pub rows: &'a Rows<T>,
    pub bounds: &'a [f64],
}

pub enum Minimum<T> {
    /// The unknowns, and for each inequality whether it binds.
    Found(Vec<T>, Vec<bool>),
    /// The constraints conflict. These are whether each equation, and each inequality, may take part.
    Conflict(Vec<bool>, Vec<bool>),
}

/// The slacks and the multipliers, or a change in them.
struct Pairs {
    slacks: Vec<f64>,
    multipliers: Vec<f64>,
}

impl Pairs {
    fn iter(&self) -> impl Iterator<Item = (f64, f64)> {
        self.slacks.iter().copied().zip(self.multipliers.iter().copied())
    }

    /// The multiple of `change` at which the first of them reaches zero.
    fn room_for(&self, change: &Self) -> f64 {
        let all = self.slacks.iter().zip(&change.slacks);
        let all = all.chain(self.multipliers.iter().zip(&change.multipliers));
        all.map(|(value, change)| -change / value).fold(0.0, f64::max).recip()
    }

    fn moved(&self, share: f64, change: &Self) -> Self {
        let add = |values: &[f64], changes: &[f64]| {
            values.iter().zip(changes).map(|(value, change)| value + share * change).collect()
        };
        let multipliers = add(&self.multipliers, &change.multipliers);
        Self { slacks: add(&self.slacks, &change.slacks), multipliers }
    }

    /// Σ s z, without what is left when a slack is down to twice the `least`.
    fn gap(&self, least: f64) -> f64 {
        self.iter().map(|(s, z)| (s - 2.0 * least).max(0.0) * z).sum()
    }
}

impl<T: Real> Inequalities<'_, T> {
    /// G c - h, with the bounds eased by `ease`.
    fn margins(&self, c: &[T], ease: f64) -> Vec<f64> {
        let products = self.rows.times(c).into_iter().zip(self.bounds);
        products.map(|(product, &bound)| (product - bound.into()).to_f64() + ease).collect()
    }

    /// Minimises one `side` of `problem`, whose equations have these `targets`. `curvature` is the
    /// range of the eigenvalues of H that matter: from that of the weakest direction to the sum of
    /// the weights.
    pub fn minimise(
        &self,
        problem: &Constrained<T>,
        (side, targets): (usize, &[T]),
        curvature: (f64, f64),
    ) -> Result<Minimum<T>> {
        let mut c = problem.minimiser(side, targets);
        let size = largest(c.iter().map(|value| value.to_f64()));
        let violation = |margins: &[f64]| margins.iter().fold(0.0, |worst, m| f64::max(worst, -m));
        let margins = self.margins(&c, size.scaled(EASED));
        if violation(&margins) == 0.0 {
            return Ok(Minimum::Found(c, vec![false; margins.len()]));
        }

        // The start is well inside, with each s z as large as the whole sum of squares could be.
        let (mut violated, size) = (violation(&margins), size.max(violation(&margins)));
        let (ease, least) = (size.scaled(EASED), size.scaled(LEAST_SLACK));
        let slacks: Vec<f64> = margins.iter().map(|margin| margin.abs() + violated).collect();
        let multipliers = slacks.iter().map(|slack| curvature.1 * size * size / slack).collect();
        let mut pairs = Pairs { slacks, multipliers };
        let (first_gap, last_gap) = (pairs.gap(least), (curvature.0 * size * size).scaled(GAP));

        const PERCENT: f64 = 100.0;
        let job = Job::new("keeping the shape", PERCENT as usize);
        let (mut idle, mut forces) = (0, Vec::new());
        for _ in 0..MOST_STEPS {
            let (margins, gap) = (self.margins(&c, ease), pairs.gap(least));
            let now = violation(&margins);
            if gap <= last_gap && now <= ease {
                // A slack that rounding the unknowns to doubles would hide counts as none.
                let binds = pairs.slacks.iter().map(|&slack| slack < f64::EPSILON * size);
                return Ok(Minimum::Found(c, binds.collect()));
            }
            (idle, violated) =
                if now <= ease.max(violated / 2.0) { (0, now) } else { (idle + 1, violated) };
            if idle > PATIENCE && !targets.is_empty() {
                break;
            }
            job.report(
                (0.99 * PERCENT * (first_gap / gap.max(last_gap)).log(first_gap / last_gap))
                    as usize,
            )?;

            let newton = Newton::new(self, problem, &pairs, &c, (side, targets), margins);
            let (step, change, multipliers, share) = newton.predict_and_correct(gap, least);
            let moved = pairs.moved(share, &change);
            if !moved.iter().all(|(s, z)| s > 0.0 && z > 0.0 && (z / s).in_range()) {
                break;
            }
            c.iter_mut().zip(step).for_each(|(c, step)| *c += step * share.into());
            (pairs, forces) = (moved, multipliers.iter().map(|force| force.to_f64()).collect());
        }

        // The multipliers of constraints that conflict grow without bound, and leave the others behind.
        const BEHIND: f64 = 1e-6;
        let leading = |forces: &[f64]| {
            let top = largest(forces.iter().copied());
            forces.iter().map(|force| force.abs() > BEHIND * top).collect()
        };
        Ok(Minimum::Conflict(leading(&forces), leading(&pairs.multipliers)))
    }
}

/// Newton's equations at one point, factorised.
struct Newton<'a, T> {
    rows: &'a Rows<T>,
    matrix: Constrained<'a, T>,
    pairs: &'a Pairs,
    c: &'a [T],
    targets: &'a [T],
    /// Minus the gradient of half the sum of squares.
    descent: Vec<T>,
    /// G c - h - s, which is zero once the inequalities hold.
    residuals: Vec<f64>,
}

impl<'a, T: Real> Newton<'a, T> {
    fn new(
        inequalities: &Inequalities<'a, T>,
        problem: &'a Constrained<T>,
        pairs: &'a Pairs,
        c: &'a [T],
        (side, targets): (usize, &'a [T]),
        margins: Vec<f64>,
    ) -> Self {
        let rows = inequalities.rows;
        let mut barrier = problem.system.empty_like(0);
        for ((first, entries), (s, z)) in rows.iter().zip(pairs.iter()) {
            barrier.add(first, entries, [], z / s);
        }
        let system = LeastSquares::sum(&[(&problem.system, T::ONE), (&barrier, T::ONE)], 0);
        let descent = problem.system.gradient(c, side).into_iter().map(|slope| -slope).collect();
        let residuals = margins.iter().zip(&pairs.slacks).map(|(margin, s)| margin - s).collect();
        let matrix = Constrained::new(system, problem.equations);
        Self { rows, matrix, pairs, c, targets, descent, residuals }
    }

    /// The step that would make each s z its `goal`, with the multipliers of the equations.
    fn towards(&self, goals: &[f64]) -> (Vec<T>, Pairs, Vec<T>) {
        // (H + Gᵀ diag(z / s) G) Δc = descent + Gᵀ (goal - z r) / s
        let each = || self.pairs.iter().zip(goals.iter().zip(&self.residuals));
        let mut force = self.descent.clone();
        self.rows
            .add_to(&mut force, each().map(|((s, z), (goal, r))| (goal - z * r) / s).enumerate());
        let (step, forces) = self.matrix.step(self.c, force, self.targets);

        // Δs = G Δc + r, and Δz = (goal - z Δs) / s - z
        let moves = self.rows.times(&step).into_iter().zip(&self.residuals);
        let slacks: Vec<f64> = moves.map(|(moved, &r)| (moved + r.into()).to_f64()).collect();
        let multipliers =
            each().zip(&slacks).map(|(((s, z), (goal, _)), ds)| (goal - z * ds) / s - z);
        let multipliers = multipliers.collect();
        (step, Pairs { slacks, multipliers }, forces)
    }

    /// Mehrotra's step, and the share of it to take.
    fn predict_and_correct(&self, gap: f64, least: f64) -> (Vec<T>, Pairs, Vec<T>, f64) {
        /// How near to zero a step may take a slack or a multiplier, as a share of what it was: the
        /// nearer, the better the prediction went.
        const KEPT: (f64, f64) = (1e-4, 1e-2);
        let floors: Vec<f64> = self.pairs.multipliers.iter().map(|z| z * least).collect();
        let (_, predicted, _) = self.towards(&floors);
        let reach = self.pairs.room_for(&predicted).min(1.0);
        let ratio = if gap > 0.0 {
            (self.pairs.moved(reach, &predicted).gap(least) / gap).min(1.0)
        } else {
            0.0
        };

        // The goal is ratio³ of the mean s z, less the second-order term that the prediction shows.
        // A prediction that is soon blocked overstates that term.
        let centre = ratio.powi(3) * gap / floors.len() as f64;
        let goal = |(floor, (ds, dz)): (&f64, (f64, f64))| centre.max(*floor) - reach * ds * dz;
        let (step, change, forces) =
            self.towards(&floors.iter().zip(predicted.iter()).map(goal).collect::<Vec<_>>());
        let share = (1.0 - ratio.clamp(KEPT.0, KEPT.1)) * self.pairs.room_for(&change);
        (step, change, forces, share.min(1.0))
    }
}
