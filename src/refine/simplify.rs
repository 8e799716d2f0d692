//! The curve within a tolerance, on few knots.
//!
//! Knots are removed in rounds. Each round tries many at once, far enough apart that the error near
//! each is its own, and keeps those that pass (after Lyche and Mørken, 1987). A polynomial spline is
//! also fitted on knots that move freely, and the result with fewer control points wins.

use super::nearest::distances;
use crate::error::{Error, ErrorKind, Result};
use crate::real::largest;
use crate::space::Space;
use crate::space::design::critical::is_below;
use crate::space::design::theory::is_safe;
use crate::spline::{Approximation, Spline};
use crate::work::Job;

/// The shares of the tolerance that are allowed in turn, so that the cheapest knots go first. The
/// rest of it is for what falls between the points at which errors are measured.
const STAGES: [f64; 4] = [0.0, 0.02, 0.2, 0.98];

impl Spline {
    /// The curve within `tolerance` of this one at every x, on as few knots as can be found. Its
    /// sections are of the same kinds, and a periodic curve stays so.
    ///
    /// ```
    /// use chebspline::{Kind, Section, Space, Spline};
    ///
    /// let space = Space::new(vec![0.0, 1.0, 2.0, 3.0], Section::new(Kind::Polynomial, 2)?)?;
    /// let bent = Spline::scalar(space, vec![0.0, 1.001, 2.0, 0.0])?;
    /// assert_eq!(bent.simplify(0.01)?.spline.space().breakpoints(), [0.0, 2.0, 3.0]);
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn simplify(&self, tolerance: f64) -> Result<Approximation> {
        if !(0.0..).contains(&tolerance) {
            return Err(Error::invalid("the tolerance may not be negative"));
        }
        let mut best = Approximation { spline: self.clone(), error: 0.0 };
        let job = Job::new("removing", STAGES.len());
        for (stage, share) in STAGES.into_iter().enumerate() {
            // Knots that cost only rounding go first, and with a tolerance of 0 too.
            let allowed = (share * tolerance).max(self.rounding_error());
            let mut needed = Vec::new();
            loop {
                job.report(stage)?;
                let knots = candidates(best.spline.space(), &needed);
                if knots.is_empty() {
                    break;
                }
                self.remove_some(&mut best, knots, allowed, &mut needed)?;
                needed.sort_by(f64::total_cmp);
            }
        }
        let space = self.space();
        let has_one_order =
            space.sections().iter().all(|section| section.order() == space.max_order());
        if space.is_polynomial() && has_one_order && space.max_order() > 1 && !space.is_periodic() {
            let count = |fit: &Approximation| fit.spline.space().dimension();
            let free = unless_refused(self.on_free_knots(space.max_order(), tolerance))?;
            best = free.filter(|free| count(free) < count(&best)).unwrap_or(best);
        }
        Ok(Approximation { spline: self.bounding(best.spline), error: best.error })
    }

    /// Removes from `best` those of `knots` that leave it within `allowed` of this curve, and adds the
    /// others to those that are `needed`.
    fn remove_some(
        &self,
        best: &mut Approximation,
        mut knots: Vec<f64>,
        allowed: f64,
        needed: &mut Vec<f64>,
    ) -> Result<()> {
        while !knots.is_empty() {
            let Some((spline, misses)) = unless_refused(self.trial(&best.spline, &knots))? else {
                // No place is to blame, so the knots are tried in two halves.
                if knots.len() == 1 {
                    needed.append(&mut knots);
                    break;
                }
                let later = knots.split_off(knots.len() / 2);
                self.remove_some(best, later, allowed, needed)?;
                continue;
            };
            // A miss beside a knot is its own fault. One further off counts only if there is no other.
            let failures = misses.iter().filter(|miss| miss.1 > allowed);
            let blamed: Vec<_> =
                failures.map(|miss| nearest(best.spline.space(), &knots, miss.0)).collect();
            let least = blamed.iter().map(|&(apart, _)| apart).min();
            let mut fails = vec![false; knots.len()];
            for &(_, position) in blamed.iter().filter(|&&(apart, _)| Some(apart) == least) {
                fails[position] = true;
            }
            if blamed.is_empty() {
                *best = Approximation { spline, error: largest(misses.iter().map(|miss| miss.1)) };
                break;
            }
            let mut fails = fails.into_iter();
            needed.extend(knots.extract_if(.., |_| fails.next() == Some(true)));
        }
        Ok(())
    }

    /// The `current` curve without `knots`, and its distance from this one at many points.
    fn trial(&self, current: &Self, knots: &[f64]) -> Result<(Self, Vec<(f64, f64)>)> {
        let coarser = current.without(knots)?.1;
        if coarser.space().verdict().flaw().is_some() {
            return Err(Error::refused("the coarser space is not good for design"));
        }
        let misses = distances(self, &coarser)?;
        Ok((coarser, misses))
    }
}

/// `None` in place of any error but a cancellation.
fn unless_refused<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() != ErrorKind::Cancelled => Ok(None),
        other => other.map(Some),
    }
}

/// Knots that can be removed and are not known to be `needed`, with more intervals between two than
/// the order.
fn candidates(space: &Space, needed: &[f64]) -> Vec<f64> {
    let (count, spacing) = (space.sections().len(), space.max_order() + 1);
    let mut chosen: Vec<usize> = Vec::new();
    for at in space.window().skip(usize::from(!space.is_periodic())) {
        let (section, x) = (&space.sections()[at], space.breakpoints()[at]);
        let is_apart = chosen.last().is_none_or(|last| at >= last + spacing)
            && chosen
                .first()
                .is_none_or(|first| !space.is_periodic() || first + count >= at + spacing);
        if !is_apart || needed.binary_search_by(|other| other.total_cmp(&x)).is_ok() {
            continue;
        }
        // Two intervals become one only if an oscillating section still has a basis on it.
        let stays_short = || {
            let length = space.interval(at).1 - space.interval(at - 1).0;
            section.roots().is_none()
                || is_safe(section, length)
                || matches!(is_below(section, length), Ok(true))
        };
        if space.raised(at, 1).is_ok_and(|continuity| continuity.is_some() || stays_short()) {
            chosen.push(at);
        }
    }
    chosen.into_iter().map(|at| space.breakpoints()[at]).collect()
}

/// How far the nearest of `knots` is from the middle of the interval that holds `x`, in halves of an
/// interval, and its position among them.
fn nearest(space: &Space, knots: &[f64], x: f64) -> (usize, usize) {
    let (after, count) = (knots.partition_point(|&knot| knot <= x), knots.len());
    let apart = |position: usize| {
        let gap = (2 * space.interval_at(knots[position])).abs_diff(2 * space.interval_at(x) + 1);
        if space.is_periodic() { gap.min(2 * space.sections().len() - gap) } else { gap }
    };
    let [before, after] = [(after + count - 1) % count, after % count].map(|at| (apart(at), at));
    before.min(after)
}
