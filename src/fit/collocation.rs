//! The one solve behind every fit: conditions on a spline at points, met by least squares.

use crate::decimal::Shortest;
use crate::error::{Error, Result};
use crate::real::{DoubleDouble, LeastSquares, Real};
use crate::space::Space;
use crate::space::sample::{Site, sample};
use crate::spline::Spline;

/// What a derivative of the spline should be at a point.
#[derive(Clone, Copy)]
pub struct Condition<'a> {
    pub site: Site,
    /// Empty stands for zeros.
    pub values: &'a [f64],
    pub weight: f64,
}

impl<'a> Condition<'a> {
    pub fn new(interval: usize, x: f64, derivative: usize, values: &'a [f64]) -> Self {
        Self { site: Site { interval, x, derivative }, values, weight: 1.0 }
    }
}

/// The spline that best meets `conditions`, which come in order of interval.
pub fn solve(space: &Space, conditions: &[Condition], width: usize) -> Result<Spline> {
    let (live, sites): (_, Vec<Site>) =
        (space.live(), conditions.iter().map(|condition| condition.site).collect());
    let mut system = LeastSquares::new(live.len(), space.order(), space.is_periodic(), width);
    sample(space, &sites, 0, |index, basis| {
        let Condition { site, values, weight } = conditions[index];
        let (left, right) = space.interval(site.interval);
        let unit = (DoubleDouble::from(right) - left.into()).scaled(-1).powi(site.derivative);
        // At high tension a derivative is huge, and would drown the other rows of its columns.
        let shift = if site.derivative > 0 { -Real::top_exponent(basis).max(0) } else { 0 };
        let weight = weight.scaled(shift);
        system.add(
            space.first_on(site.interval) - live.start,
            basis,
            values.iter().map(|&value| unit * value.into()),
            weight * weight,
        );
    })?;
    let solution =
        system.solve().map_err(|open| undetermined(space, conditions, live.start + open))?;
    let point = |index: usize| {
        &solution[(index.clamp(live.start, live.end - 1) - live.start) * width..][..width]
    };
    Spline::from_rows(
        space.clone(),
        (0..space.dimension()).flat_map(point).copied().collect(),
        width,
    )
}

/// Names the widest stretch without data where B-spline `index` is not zero.
fn undetermined(space: &Space, conditions: &[Condition], index: usize) -> Error {
    let support: Vec<usize> = space
        .window()
        .filter(|&interval| space.active(interval).any(|active| active == index))
        .collect();
    let mut points: Vec<f64> = conditions
        .iter()
        .filter(|condition| condition.weight > 0.0)
        .map(|condition| condition.site.x)
        .collect();
    points.extend([space.domain().0, space.domain().1]);
    points.sort_by(f64::total_cmp);
    let overlap = |&[start, end]: &[f64; 2]| {
        let shared = support
            .iter()
            .map(|&interval| space.interval(interval))
            .map(|(left, right)| (right.min(end) - left.max(start)).max(0.0));
        shared.sum::<f64>()
    };
    let [start, end] = *points
        .array_windows()
        .max_by(|a, b| overlap(a).total_cmp(&overlap(b)))
        .unwrap_or(&[0.0; 2]);
    let message = format!(
        "the stretch ({}, {}) has no data, and the data around it do not determine control point {index}",
        Shortest(start),
        Shortest(end)
    );
    Error::invalid(message).with_help("add data there, or use fewer intervals or a lower order")
}
