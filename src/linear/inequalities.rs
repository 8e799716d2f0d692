//! Least squares subject to banded inequalities G c ≥ h, by Mehrotra's interior-point method.
//!
//! Each inequality has a slack s = G c - h and a multiplier z, both positive, and Newton's method
//! drives every s z to zero together. A step solves with H + Gᵀ diag(z / s) G, which is one more
//! banded factorisation, so the time is linear however many of the inequalities bind. The unknowns
//! are kept in extended precision. Slacks and multipliers need only relative accuracy, and are doubles.
//!
//! A *soft* inequality may be broken by u ≥ 0, at a price p for each unit. Then s = G c - h + u, and u
//! has the multiplier v = p - z. That is one more pair, and it changes only the weight of the row.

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
    pub soft: Option<Soft<'a, T>>,
}

/// Makes the last inequalities soft. They are in an order of their own.
#[derive(Clone, Copy)]
pub struct Soft<'a, T> {
    /// The price of each.
    pub prices: &'a [f64],
    /// This share of its price, times G c, is added to what is minimised.
    pub pull: f64,
    /// Half of this sum of squares is the rest of that. The problem then gives only the start.
    pub quadratic: &'a LeastSquares<T>,
}

/// With soft inequalities the method stops when Σ s z, which bounds the excess of what is minimised,
/// is 2^`SOFT_GAP` of the first.
const SOFT_GAP: i64 = -44;

pub enum Minimum<T> {
    /// The unknowns, and for each inequality whether it binds.
    Found(Vec<T>, Vec<bool>),
    /// The constraints conflict. These are whether each equation, and each inequality, may take part.
    Conflict(Vec<bool>, Vec<bool>),
}

/// The slacks and the multipliers, or a change in them: each s and z, and then each u and v.
struct Pairs {
    slacks: Vec<f64>,
    multipliers: Vec<f64>,
}

impl Pairs {
    fn iter(&self) -> impl Iterator<Item = (f64, f64)> {
        self.slacks.iter().copied().zip(self.multipliers.iter().copied())
    }

    /// The weight of a row in Newton's equations: z / s, or 1 / (s / z + u / v) for a soft one, whose
    /// u and v are the `other` pair.
    fn weight(&self, row: usize, other: Option<usize>) -> f64 {
        let (s, z) = (&self.slacks, &self.multipliers);
        other.map_or(z[row] / s[row], |other| (s[row] / z[row] + s[other] / z[other]).recip())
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

impl<'a, T: Real> Inequalities<'a, T> {
    pub fn hard(rows: &'a Rows<T>, bounds: &'a [f64]) -> Self {
        Self { rows, bounds, soft: None }
    }

    /// The number of those that must hold.
    fn hard_count(&self) -> usize {
        self.bounds.len() - self.soft.map_or(0, |soft| soft.prices.len())
    }

    /// A start well inside, from the `margins` of the unknowns without the inequalities, of which the
    /// worst is `violated`. Each hard s z is the `product`, or else the mean of the soft ones.
    fn start(&self, margins: &[f64], violated: f64, product: f64, least: f64) -> Pairs {
        let (hard, others) = margins.split_at(self.hard_count());
        let Some(Soft { prices, pull, .. }) = self.soft else {
            let slacks: Vec<f64> = hard.iter().map(|margin| margin.abs() + violated).collect();
            return Pairs { multipliers: slacks.iter().map(|s| product / s).collect(), slacks };
        };
        let mean =
            |values: &[f64]| values.iter().map(|it| it.abs()).sum::<f64>() / values.len() as f64;
        let room = mean(others).max(violated).max(least.scaled(GAP / -2));
        let mut slacks: Vec<f64> = hard.iter().map(|margin| margin.abs() + room).collect();
        let mut multipliers: Vec<f64> = slacks.iter().map(|s| room * mean(prices) / s).collect();
        // With z at the pull, the soft rows exert no force.
        for (sign, share) in [(1.0, pull), (-1.0, 1.0 - pull)] {
            slacks.extend(others.iter().map(|margin| (sign * margin).max(0.0) + room));
            multipliers.extend(prices.iter().map(|price| share * price));
        }
        Pairs { slacks, multipliers }
    }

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
        let (hard, size) =
            (self.hard_count(), if self.soft.is_some() { size.max(1.0) } else { size });
        let violation =
            |margins: &[f64]| margins[..hard].iter().fold(0.0, |worst, m| f64::max(worst, -m));
        let margins = self.margins(&c, size.scaled(EASED));
        if violation(&margins) == 0.0 && self.soft.is_none() {
            return Ok(Minimum::Found(c, vec![false; margins.len()]));
        }

        // The start is well inside, with each s z as large as the whole sum of squares could be.
        let (mut violated, size) = (violation(&margins), size.max(violation(&margins)));
        let (ease, least) = (size.scaled(EASED), size.scaled(LEAST_SLACK));
        let mut pairs = self.start(&margins, violated, curvature.1 * size * size, least);
        let first_gap = pairs.gap(least);
        // A slack that rounding the unknowns to doubles would hide counts as none.
        let (last_gap, no_slack) = match self.soft {
            None => ((curvature.0 * size * size).scaled(GAP), f64::EPSILON * size),
            Some(_) => (first_gap.scaled(SOFT_GAP), size.scaled(SOFT_GAP * 3 / 4)),
        };

        const PERCENT: f64 = 100.0;
        let job = Job::new("keeping the shape", PERCENT as usize);
        let (mut idle, mut forces) = (0, Vec::new());
        for _ in 0..MOST_STEPS {
            let (margins, gap) = (self.margins(&c, ease), pairs.gap(least));
            let now = violation(&margins);
            if gap <= last_gap && now <= ease {
                let binds = pairs.slacks[..hard].iter().map(|&slack| slack < no_slack);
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
        Ok(Minimum::Conflict(leading(&forces), leading(&pairs.multipliers[..hard])))
    }
}

/// Newton's equations at one point, factorised.
struct Newton<'a, T> {
    inequalities: &'a Inequalities<'a, T>,
    matrix: Constrained<'a, T>,
    pairs: &'a Pairs,
    c: &'a [T],
    targets: &'a [T],
    /// Minus the gradient of half the sum of squares.
    descent: Vec<T>,
    /// G c - h + u - s, which is zero once the inequalities hold.
    residuals: Vec<f64>,
}

impl<'a, T: Real> Newton<'a, T> {
    fn new(
        inequalities: &'a Inequalities<'a, T>,
        problem: &'a Constrained<T>,
        pairs: &'a Pairs,
        c: &'a [T],
        (side, targets): (usize, &'a [T]),
        margins: Vec<f64>,
    ) -> Self {
        let quadratic = inequalities.soft.map_or(&problem.system, |soft| soft.quadratic);
        let (hard, count) = (inequalities.hard_count(), margins.len());
        let mut barriers = [0, 1].map(|_| None);
        for (row, (first, entries)) in inequalities.rows.iter().enumerate() {
            let barrier =
                barriers[usize::from(row >= hard)].get_or_insert_with(|| quadratic.empty_like(0));
            barrier.add(
                first,
                entries,
                [],
                pairs.weight(row, (row >= hard).then(|| row - hard + count)),
            );
        }
        let parts = [quadratic].into_iter().chain(barriers.iter().flatten());
        let system = LeastSquares::sum(&parts.map(|part| (part, T::ONE)).collect::<Vec<_>>(), 0);
        let descent = quadratic.gradient(c, side).into_iter().map(|slope| -slope).collect();
        let mut residuals: Vec<f64> =
            margins.iter().zip(&pairs.slacks).map(|(m, s)| m - s).collect();
        residuals[hard..].iter_mut().zip(&pairs.slacks[count..]).for_each(|(r, u)| *r += u);
        let matrix = Constrained::new(system, problem.equations);
        Self { inequalities, matrix, pairs, c, targets, descent, residuals }
    }

    /// The step that would make each s z its `goal`, with the multipliers of the equations.
    fn towards(&self, goals: &[f64]) -> (Vec<T>, Pairs, Vec<T>) {
        let Inequalities { rows, soft, .. } = self.inequalities;
        let (hard, count) = (self.inequalities.hard_count(), rows.len());
        let Pairs { slacks: s, multipliers: z } = self.pairs;
        // What a soft row's G Δc must be for its z to stay as it is. Its u and v are at `other`.
        let soft_rows = || (hard..count).zip(count..);
        let balance = |(row, other): (usize, usize)| {
            (goals[row] / z[row] - s[row])
                - (goals[other] / z[other] - s[other])
                - self.residuals[row]
        };

        // (H + Gᵀ diag(weight) G) Δc = descent + Gᵀ (the z that Δc = 0 would give, less any pull)
        let of_hard = (0..hard).map(|row| (goals[row] - z[row] * self.residuals[row]) / s[row]);
        let pulls = soft.iter().flat_map(|soft| soft.prices.iter().map(|price| soft.pull * price));
        let of_soft = soft_rows().zip(pulls).map(|((row, other), pull)| {
            z[row] - pull + self.pairs.weight(row, Some(other)) * balance((row, other))
        });
        let mut force = self.descent.clone();
        rows.add_to(&mut force, of_hard.chain(of_soft).enumerate());
        let (step, forces) = self.matrix.step(self.c, force, self.targets);

        // Every pair has z Δs + s Δz = goal - s z. A hard row has Δs = G Δc + r, and a soft one
        // Δz = -Δv = weight × (balance - G Δc).
        let moves = rows.times(&step);
        let mut change = Pairs { slacks: vec![0.0; s.len()], multipliers: vec![0.0; s.len()] };
        for row in 0..hard {
            change.slacks[row] = (moves[row] + self.residuals[row].into()).to_f64();
            change.multipliers[row] = (goals[row] - z[row] * change.slacks[row]) / s[row] - z[row];
        }
        for (row, other) in soft_rows() {
            let gap = (T::from(balance((row, other))) - moves[row]).to_f64();
            let rise = self.pairs.weight(row, Some(other)) * gap;
            for (pair, rise) in [(row, rise), (other, -rise)] {
                change.multipliers[pair] = rise;
                change.slacks[pair] = (goals[pair] - s[pair] * rise) / z[pair] - s[pair];
            }
        }
        (step, change, forces)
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
