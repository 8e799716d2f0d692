//! The one solve behind every fit: conditions on a spline at points, met by least squares.

use std::f64::consts::PI;

use crate::error::{Error, Result};
use crate::linear::LeastSquares;
use crate::real::decimal::{Shortest, rounded};
use crate::real::{DoubleDouble, Real, largest};
use crate::section::Section;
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

/// The most that rounding the control points may move a fit, as a share of the size of the data.
const BLUR: f64 = 1e-4;

/// The spline that best meets `conditions`, which come in order of interval.
pub fn solve(space: &Space, conditions: &[Condition], width: usize) -> Result<Spline> {
    let unsuited = |fault: String| {
        let frequency = largest(space.sections().iter().filter_map(Section::frequency));
        let help = match Shortest(rounded(PI / frequency, 6)) {
            half if half.0.is_finite() => format!(
                "keep the intervals, and the gaps in the data, well below half a wave, {half}"
            ),
            _ => {
                "lower the order or the tension, or space the knots and the data more evenly".into()
            }
        };
        Error::refused(format!("this space does not suit the data: {fault}")).with_help(help)
    };
    match attempt(space, conditions, width)? {
        Outcome::Solved { spline, blur } if blur <= BLUR => Ok(spline),
        Outcome::Solved { blur, .. } => Err(unsuited(format!(
            "rounding the control points could move the curve by {blur:.0e} times the size of the data"
        ))),
        // Polynomials on the same knots show whether it is data that are lacking.
        Outcome::Open(index) => match attempt(&space.with_polynomials()?, conditions, width)? {
            Outcome::Open(index) => Err(undetermined(space, conditions, index)),
            Outcome::Solved { .. } => {
                Err(unsuited(format!("they are enough, but leave control point {index} open")))
            }
        },
    }
}

enum Outcome {
    Solved {
        spline: Spline,
        blur: f64,
    },
    /// The conditions do not determine this control point.
    Open(usize),
}

fn attempt(space: &Space, conditions: &[Condition], width: usize) -> Result<Outcome> {
    let live = space.live();
    let sites: Vec<Site> = conditions.iter().map(|condition| condition.site).collect();
    let (mut largest_basis, mut largest_value) = (1f64, 0f64);
    let mut system = LeastSquares::new(live.len(), space.max_order(), space.is_periodic(), width);
    sample(space, &sites, 0, |index, basis| {
        let Condition { site, values, weight } = conditions[index];
        let (left, right) = space.interval(site.interval);
        let unit = (DoubleDouble::from(right) - left.into()).scaled(-1).powi(site.derivative);
        // At high tension a derivative is huge, and would drown the other rows of its columns.
        let shift = if site.derivative > 0 { -Real::top_exponent(basis).max(0) } else { 0 };
        let weight = weight.scaled(shift);
        largest_value = largest_value.max(largest(values.iter().copied()) * unit.to_f64());
        if site.derivative == 0 {
            largest_basis = largest_basis.max(largest(basis.iter().map(|value| value.to_f64())));
        }
        system.add(
            space.first_on(site.interval) - live.start,
            basis,
            values.iter().map(|&value| unit * value.into()),
            weight * weight,
        );
    })?;
    let solution = match system.solve() {
        Ok(solution) => solution,
        Err(open) => return Ok(Outcome::Open(live.start + open)),
    };
    let point = |index: usize| {
        &solution[(index.clamp(live.start, live.end - 1) - live.start) * width..][..width]
    };
    let points = (0..space.dimension()).flat_map(point).copied().collect();
    let spline = Spline::from_rows(space.clone(), points, width)?;
    let growth = spline.size() / largest_value.max(f64::MIN_POSITIVE);
    Ok(Outcome::Solved { spline, blur: f64::EPSILON * largest_basis * growth })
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
    Error::invalid(message).with_help("add data there, or fit in a space with fewer knots there")
}
