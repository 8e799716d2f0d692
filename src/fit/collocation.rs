//! A spline from as many conditions at points as it has control points.

use crate::error::Result;
use crate::linear::LeastSquares;
use crate::real::{DoubleDouble, Real, largest};
use crate::space::Space;
use crate::space::sample::{Site, sample};
use crate::spline::Spline;

use super::outcome::{Outcome, settle};

/// What a derivative of the spline should be at a point.
#[derive(Clone, Copy)]
pub struct Condition<'a> {
    pub site: Site,
    /// Empty stands for zeros.
    pub values: &'a [f64],
    /// Whether the derivative here is only a term of the next condition, on the same interval.
    pub is_term: bool,
    pub weight: f64,
}

impl<'a> Condition<'a> {
    pub fn new(interval: usize, x: f64, derivative: usize, values: &'a [f64]) -> Self {
        Self { site: Site { interval, x, derivative }, values, is_term: false, weight: 1.0 }
    }
}

/// The spline that meets `conditions`, which come in order of interval.
pub fn solve(space: &Space, conditions: &[Condition], width: usize) -> Result<Spline> {
    let places = conditions.iter().map(|condition| condition.site.x);
    settle(space, places, None, |space| attempt(space, conditions, width))
}

fn attempt(space: &Space, conditions: &[Condition], width: usize) -> Result<Outcome<Spline>> {
    let live = space.live();
    let sites: Vec<Site> = conditions.iter().map(|condition| condition.site).collect();
    let (mut largest_basis, mut largest_value) = (1f64, 0f64);
    let mut system: LeastSquares =
        LeastSquares::new(live.len(), space.max_order(), space.is_periodic(), width);
    let mut row: Vec<DoubleDouble> = Vec::new();
    sample(space, &sites, 0, |index, basis| {
        let Condition { site, values, is_term, weight } = conditions[index];
        row.resize(basis.len(), DoubleDouble::ZERO);
        row.iter_mut().zip(basis).for_each(|(sum, &term)| *sum += term);
        if is_term {
            return;
        }
        // The derivatives are in the local variable, so the values take a power of its unit.
        let (left, right) = space.interval(site.interval);
        let unit = (DoubleDouble::from(right) - left.into()).scaled(-1).powi(site.derivative);
        largest_value = largest_value.max(largest(values.iter().copied()) * unit.to_f64());
        if site.derivative == 0 {
            largest_basis = largest_basis.max(largest(basis.iter().map(|value| value.to_f64())));
        }
        // At high tension a derivative is huge, and would drown the other rows of its columns.
        let shift = if site.derivative > 0 { -Real::top_exponent(&row).max(0) } else { 0 };
        let sides = values.iter().map(|&value| unit * value.into());
        system.add(
            space.first_on(site.interval) - live.start,
            &row,
            sides,
            weight.scaled(shift).powi(2),
        );
        row.clear();
    })?;
    Ok(match system.solve() {
        Ok(points) => {
            let spline = super::outcome::from_live(space, points, width)?;
            let growth = largest_basis * spline.size() / largest_value.max(f64::MIN_POSITIVE);
            Outcome::Solved { result: spline, growth }
        }
        Err(open) => Outcome::Open(open),
    })
}
