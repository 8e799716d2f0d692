//! `fit --tension auto`.

mod command;
mod curves;
mod graphs;
mod random;

use chebspline::fit::{AutoTension, Peaks};
use chebspline::{Data, End, Kind, Spline};

use crate::support::*;

fn options(peaks: Peaks, end: Option<End>) -> AutoTension {
    let mut options = AutoTension::default();
    (options.peaks, options.ends) = (peaks, [end.clone(), end]);
    options
}

/// A fit that must succeed without a warning.
#[track_caller]
fn fit(data: &Data, options: &AutoTension) -> Spline {
    let (spline, notices) = data.interpolate_auto_tension(options).unwrap();
    assert!(notices.iter().all(|notice| !notice.is_warning()), "{notices:?} for {data:?}");
    spline
}

/// ωh on each interval.
fn tensions(spline: &Spline) -> Vec<f64> {
    let space = spline.space();
    let intervals = space.sections().iter().zip(space.breakpoints().windows(2));
    intervals
        .map(|(section, x)| match section.kind() {
            Kind::Hyperbolic { omega } => omega * (x[1] - x[0]),
            kind => panic!("a section is {kind:?}"),
        })
        .collect()
}

/// Points from `start` to `end`, both included, that also follow the boundary layers of a tension.
fn probes(start: f64, end: f64, tension: f64) -> Vec<f64> {
    let layer = [0.01, 0.1, 0.3, 1.0, 3.0].map(|depth| depth / (tension + 10.0));
    let even = (0..=24).map(|step| f64::from(step) / 24.0);
    let shares = even.chain(layer).chain(layer.map(|share| 1.0 - share));
    let mut points: Vec<f64> =
        shares.map(|share| (start + (end - start) * share).min(end)).chain([end]).collect();
    points.sort_by(f64::total_cmp);
    points
}

/// What rounding the control points may do to a derivative on an interval.
fn rounding(spline: &Spline, derivative: i32, length: f64, tension: f64) -> f64 {
    4e-15 * largest(spline.coefficients()) * ((tension + 4.0) / length).powi(derivative)
}

/// Checks that a graph passes through its rows, is monotone between them except beside a free
/// peak, and bends as the data do wherever they bend the same way at both ends of an interval.
#[track_caller]
fn assert_shape(spline: &Spline, x: &[f64], y: &[f64], peaks: Peaks) {
    let (count, is_periodic) = (x.len() as isize - 1, spline.space().is_periodic());
    let secant = |interval: isize| {
        let j = interval.rem_euclid(count) as usize;
        let exists = is_periodic || j as isize == interval;
        if exists { (y[j + 1] - y[j]) / (x[j + 1] - x[j]) } else { f64::NAN }
    };
    for (j, tension) in tensions(spline).into_iter().enumerate() {
        let place = || format!("on interval {j} of {x:?}, {y:?}");
        let [before, own, after] = [-1, 0, 1].map(|step| secant(j as isize + step));
        let noise = |derivative| rounding(spline, derivative, x[j + 1] - x[j], tension);
        let mut points = probes(x[j], x[j + 1], tension);

        let piece = spline.values(&points).unwrap();
        let misses = [piece[0] - y[j], piece[piece.len() - 1] - y[j + 1]];
        assert!(largest(&misses) <= noise(0), "misses by {misses:?} {}", place());

        let is_level_top = own == 0.0 && before * after < 0.0;
        if peaks == Peaks::Data || !(before * own < 0.0 || own * after < 0.0 || is_level_top) {
            let is_along = |step: &[f64]| match own {
                0.0 => (step[0] - y[j]).abs() <= noise(0),
                _ => (step[1] - step[0]) * own.signum() >= -noise(0),
            };
            assert!(piece.windows(2).all(is_along), "not monotone {}", place());
        }

        let turns = [own - before, after - own];
        if turns[0] * turns[1] > 0.0 && turns.iter().all(|turn| turn.abs() > 1e-9 * own.abs()) {
            points.retain(|&point| point < x[j + 1]);
            points.push(x[j + 1].next_down());
            let bends = spline.derivatives_at(&points, 2).unwrap();
            let is_right = |bend: &f64| bend * turns[0].signum() >= -noise(2);
            assert!(bends.iter().all(is_right), "bends the wrong way {}", place());
        }
    }
}

/// The fit of a graph, checked by [`assert_shape`].
#[track_caller]
fn shaped(x: &[f64], y: &[f64], options: &AutoTension) -> Spline {
    let spline = fit(&Data::scalar(x, y).unwrap(), options);
    assert_shape(&spline, x, y, options.peaks);
    spline
}
