//! A spline from as many conditions at points as it has control points.

use crate::error::Result;
use crate::linear::{Banded, LeastSquares};
use crate::real::{DoubleDouble, Real, fused, largest};
use crate::space::Space;
use crate::space::sample::{Sampler, Site};
use crate::spline::Spline;
use crate::work::Job;

use super::outcome::{Outcome, from_live, settle};

/// What a derivative of the spline should be at a point.
#[derive(Clone, Copy)]
pub struct Condition<'a> {
    pub site: Site,
    /// Empty stands for zeros.
    pub values: &'a [f64],
    /// Whether the derivative here is only a term of the next condition, on the same interval.
    pub is_term: bool,
}

impl<'a> Condition<'a> {
    pub fn new(interval: usize, x: f64, derivative: usize, values: &'a [f64]) -> Self {
        Self { site: Site { interval, x, derivative }, values, is_term: false }
    }
}

/// The spline that meets `conditions`, which come in order of interval.
pub fn solve(space: &Space, conditions: &[Condition], width: usize) -> Result<Spline> {
    solve_all(space, conditions.iter().copied(), width)
}

/// The same for conditions that need never be in memory together. It is quickest if each is on the
/// diagonal: condition i involves control point i.
pub fn solve_all<'a>(
    space: &Space,
    conditions: impl Iterator<Item = Condition<'a>> + Clone,
    width: usize,
) -> Result<Spline> {
    let places = conditions.clone().map(|condition| condition.site.x);
    settle(space, places, None, |space| attempt(space, conditions.clone(), width))
}

/// Tries plain elimination, and then rotations, which suit any system and show what one leaves open.
fn attempt<'a>(
    space: &Space,
    conditions: impl Iterator<Item = Condition<'a>> + Clone,
    width: usize,
) -> Result<Outcome<Spline>> {
    let unknowns = space.live().len();
    let solved = |points: Vec<f64>, growth_per_size: f64| {
        let spline = from_live(space, points, width)?;
        Ok(Outcome::Solved { growth: growth_per_size * spline.size(), result: spline })
    };
    if !space.is_periodic() {
        let mut system = Banded::new(unknowns, width);
        let growth = equations(
            space,
            conditions.clone(),
            width,
            #[inline(always)]
            |first, row, sides, _| {
                system.add(first, row, sides);
            },
        )?;
        if let Some(points) = fused::<DoubleDouble, _>(
            #[inline(always)]
            || system.solve(unknowns),
        ) {
            return solved(points, growth);
        }
    }
    let mut system: LeastSquares =
        LeastSquares::new(unknowns, space.max_order(), space.is_periodic(), width);
    let growth = equations(space, conditions, width, |first, row, sides, condition| {
        // At high tension a derivative is huge, and would drown the other rows of its columns.
        let shift = if condition.site.derivative > 0 { -Real::top_exponent(row).max(0) } else { 0 };
        system.add(first, row, sides.iter().copied(), 1f64.scaled(2 * shift));
    })?;
    system.solve().map_or_else(|open| Ok(Outcome::Open(open)), |points| solved(points, growth))
}

/// Hands `take` the equation of each condition: its first unknown, its entries and its right-hand
/// sides. Gives the largest B-spline over the largest value.
fn equations<'a>(
    space: &Space,
    mut conditions: impl Iterator<Item = Condition<'a>>,
    width: usize,
    mut take: impl FnMut(usize, &[DoubleDouble], &mut [DoubleDouble], &Condition),
) -> Result<f64> {
    /// Conditions at a time: enough to share among threads, and few enough to stay in the cache.
    const SLAB: usize = 1 << 11;
    let (order, live, is_good) = (space.max_order(), space.live(), space.is_guaranteed());
    let (mut largest_basis, mut largest_value) = (1f64, f64::MIN_POSITIVE);
    let (mut slab, mut sites, mut rows) = (Vec::new(), Vec::new(), Vec::new());
    let (mut terms, mut sides) = (Vec::new(), vec![DoubleDouble::ZERO; width]);
    let (mut sampler, job) = (Sampler::new(space, 0), Job::new("solving", live.len()));
    for done in (0..).step_by(SLAB) {
        slab.clear();
        conditions.by_ref().take(SLAB).for_each(|condition| slab.push(condition));
        if slab.is_empty() {
            break;
        }
        job.report(done.min(live.len()))?;
        sites.clear();
        sites.extend(slab.iter().map(|condition| condition.site));
        sampler.fill(&sites, &mut rows)?;
        fused::<DoubleDouble, _>(
            #[inline(always)]
            || {
                for (condition, row) in slab.iter().zip(rows.chunks_exact_mut(order)) {
                    let Condition { site, values, is_term, .. } = *condition;
                    let row = &mut row[..space.sections()[site.interval].order()];
                    // In a space that is good for design no B-spline exceeds 1.
                    if site.derivative == 0 && !is_good {
                        largest_basis =
                            largest_basis.max(largest(row.iter().map(|value| value.to_f64())));
                    }
                    row.iter_mut().zip(&terms).for_each(|(sum, &term)| *sum += term);
                    terms.clear();
                    if is_term {
                        terms.extend_from_slice(row);
                        continue;
                    }
                    for (axis, side) in sides.iter_mut().enumerate() {
                        *side = values.get(axis).copied().unwrap_or(0.0).into();
                        if site.derivative > 0 {
                            // Derivatives are in the local variable, so a value takes a power of its unit.
                            let (left, right) = space.interval(site.interval);
                            *side *= DoubleDouble::difference(right, left)
                                .scaled(-1)
                                .powi(site.derivative);
                        }
                        largest_value = largest_value.max(side.to_f64().abs());
                    }
                    take(space.first_on(site.interval) - live.start, row, &mut sides, condition);
                }
            },
        );
    }
    Ok(largest_basis / largest_value)
}
