//! Least squares and smoothing.

use std::f64::consts::TAU;

use chebspline::fit::{Options, Smooth};
use chebspline::tensor::{TensorData, TensorFit, grid_points};
use chebspline::{Data, Sampling};

use super::*;

fn franke(at: &[f64]) -> f64 {
    let (x, y) = (9.0 * at[0], 9.0 * at[1]);
    0.75 * (-((x - 2.0).powi(2) + (y - 2.0).powi(2)) / 4.0).exp()
        + 0.75 * (-(x + 1.0).powi(2) / 49.0 - (y + 1.0) / 10.0).exp()
        + 0.5 * (-((x - 7.0).powi(2) + (y - 3.0).powi(2)) / 4.0).exp()
        - 0.2 * (-(x - 4.0).powi(2) - (y - 7.0).powi(2)).exp()
}

fn normal(random: &mut Random) -> f64 {
    (-2.0 * (1.0 - random.between(0.0, 1.0)).ln()).sqrt() * random.between(0.0, TAU).cos()
}

/// Points in the unit square, and a function there with noise.
fn sample(rows: usize, exact: impl Fn(&[f64]) -> f64, noise: f64) -> (Vec<f64>, Vec<f64>) {
    let mut random = Random(11);
    let points: Vec<f64> = (0..2 * rows).map(|_| random.between(0.0, 1.0)).collect();
    let values = points.chunks(2).map(|at| exact(at) + noise * normal(&mut random)).collect();
    (points, values)
}

fn fit(points: &[f64], values: &[f64], options: &[Options]) -> TensorFit {
    TensorData::rows(points.to_vec(), 2, values.to_vec(), 1).unwrap().fit(options).unwrap()
}

fn auto() -> Options {
    Options::new().smooth(Smooth::Reml)
}

fn even(count: usize) -> Vec<f64> {
    Sampling::even((0.0, 1.0), count).to_vec()
}

/// The root mean square of the error over the square.
fn error(fit: &TensorFit, exact: impl Fn(&[f64]) -> f64) -> f64 {
    let points = grid_points(&[&even(61), &even(61)]);
    let values =
        fit.spline.evaluator().outside(chebspline::Outside::Linear).values(&points).unwrap();
    let squares: f64 = points.chunks(2).zip(&values).map(|(at, s)| (s - exact(at)).powi(2)).sum();
    (squares / values.len() as f64).sqrt()
}

#[test]
fn frankes_function_is_recovered_from_noise() {
    for (rows, most) in [(10_000, 0.0075), (100_000, 0.0033)] {
        let (points, values) = sample(rows, franke, 0.05);
        let fit = fit(&points, &values, &[auto()]);
        assert!(error(&fit, franke) <= most, "{} for {rows} rows", error(&fit, franke));
        says(&fit.notices[0].to_string(), &["intervals were chosen"]);
    }
}

/// `tests/data/surface-fits.csv` has mgcv's fit, with the design matrix and the penalties from SciPy.
#[test]
fn the_fit_and_its_lambdas_are_those_of_mgcv() {
    let rows = parse(&read("tests/data/surface-fits.csv"));
    let column = |index: usize| rows.iter().map(|row| row[index]).collect::<Vec<_>>();
    let points = rows.iter().flat_map(|row| [row[0], row[1]]).collect();
    let data = TensorData::rows(points, 2, column(2), 1).unwrap().weighted(column(3)).unwrap();
    let axis =
        |intervals, smooth| Options::new().intervals(intervals).smooth(smooth).residuals(true);

    let given = data.fit(&[axis(5, Smooth::Lambda(0.02)), axis(4, Smooth::Lambda(30.0))]).unwrap();
    close(&given.residuals.as_ref().unwrap().fit, &column(4), 1e-12);
    close(&given.residuals.unwrap().leverage, &column(5), 1e-11);
    let chosen = data.fit(&[axis(5, Smooth::Reml), axis(4, Smooth::Reml)]).unwrap();
    // The search ends within a hundredth of a standard error, of which the least is 0.01.
    close(&chosen.residuals.as_ref().unwrap().fit, &column(6), 5e-4);
    close(&chosen.residuals.unwrap().standard_error, &column(7), 5e-4);
    let again: Vec<Options> = [5, 4]
        .into_iter()
        .zip(chosen.report.unwrap().lambda)
        .map(|(n, l)| axis(n, Smooth::Lambda(l)))
        .collect();
    close(data.fit(&again).unwrap().spline.coefficients(), chosen.spline.coefficients(), 1e-12);
}

#[test]
fn the_result_does_not_depend_on_any_unit() {
    let (points, values) = sample(400, franke, 0.05);
    let plain = fit(&points, &values, &[auto()]);
    let moved: Vec<f64> =
        points.chunks(2).flat_map(|at| [1e-9 * at[0], 5e4 + 3600.0 * at[1]]).collect();
    let other = fit(&moved, &values.iter().map(|y| 1e7 + 1e3 * y).collect::<Vec<_>>(), &[auto()]);
    let back: Vec<f64> = other.spline.coefficients().iter().map(|c| (c - 1e7) / 1e3).collect();
    close(&back, plain.spline.coefficients(), 1e-8);
}

#[test]
fn what_the_space_holds_or_the_penalty_frees_is_reproduced() {
    let cubic = |at: &[f64]| 100.0 + at[0].powi(3) * at[1] - at[1].powi(3);
    let (points, values) = sample(500, cubic, 0.0);
    close(
        &fit(&points, &values, &[Options::new().intervals(3)]).spline.values(&points).unwrap(),
        &values,
        1e-13,
    );
    let bilinear = |at: &[f64]| 2.0 + at[0] - 3.0 * at[0] * at[1];
    let (points, values) = sample(100, bilinear, 0.0);
    for smooth in [Smooth::Reml, Smooth::Lambda(1e4)] {
        assert!(error(&fit(&points, &values, &[Options::new().smooth(smooth)]), bilinear) < 1e-12);
    }
}

#[test]
fn the_third_derivative_is_penalised_only_on_a_smooth_surface_with_no_hole() {
    let is_third = |points: &[f64], values: &[f64]| {
        let notices = fit(points, values, &[auto()]).notices;
        notices.iter().any(|notice| notice.to_string().contains("penalty = 3"))
    };
    let (points, mut values) = sample(4000, franke, 0.05);
    assert!(is_third(&points, &values));
    let corner = values.iter_mut().zip(points.chunks(2)).filter(|(_, at)| at[0] + at[1] > 1.6);
    corner.for_each(|(value, _)| *value = f64::NAN);
    assert!(!is_third(&points, &values));
}

#[test]
fn a_hole_is_bridged_where_least_squares_names_it() {
    let (points, values) = sample(2000, franke, 0.02);
    let hole = |(at, &y): (&[f64], &f64)| {
        if (at[0] - 0.7).hypot(at[1] - 0.7) < 0.22 { f64::NAN } else { y }
    };
    let values: Vec<f64> = points.chunks(2).zip(&values).map(hole).collect();
    let bridged = fit(&points, &values, &[auto()]);
    close(&[bridged.spline.value(&[0.7, 0.7]).unwrap()], &[franke(&[0.7, 0.7])], 0.1);
    let refusal =
        TensorData::rows(points, 2, values, 1).unwrap().fit(&[Options::new().intervals(20)]);
    says(&refusal.unwrap_err().to_string(), &["too few rows near", "smooth"]);
}

#[test]
fn the_space_grows_along_the_axis_that_needs_it() {
    let ripple = |at: &[f64]| (90.0 * at[0]).sin() + at[1];
    let (points, values) = sample(3000, ripple, 0.05);
    let fit = fit(&points, &values, &[auto()]);
    let intervals = &fit.report.as_ref().unwrap().intervals;
    assert!(intervals[0] >= 64 && intervals[1] <= 32, "{intervals:?}");
    assert!(error(&fit, ripple) < 0.02, "{}", error(&fit, ripple));
}

#[test]
fn outliers_lose_their_weight() {
    let (points, clean) = sample(1500, franke, 0.05);
    let spike = |(row, y): (usize, &f64)| if row % 15 == 0 { y + 3.0 + row as f64 } else { *y };
    let dirty: Vec<f64> = clean.iter().enumerate().map(spike).collect();
    let robust = fit(&points, &dirty, &[Options::new().robust(true).residuals(true)]);
    assert!(error(&robust, franke) < 1.2 * error(&fit(&points, &clean, &[auto()]), franke));
    let weights = robust.residuals.unwrap().weight;
    assert!(weights.iter().enumerate().all(|(row, &weight)| (weight == 0.0) == (row % 15 == 0)));
}

#[test]
fn a_periodic_axis_takes_rows_of_any_period() {
    let wave = |at: &[f64]| (TAU * at[0]).sin() * (1.0 + at[1]);
    let (mut points, values) = sample(1000, wave, 0.01);
    points.iter_mut().step_by(6).for_each(|x| *x += 2.0);
    let fit = fit(&points, &values, &[auto().period(1.0), auto()]);
    assert!(fit.spline.space().axes()[0].is_periodic() && error(&fit, wave) < 0.004);
}

/// With the same rows on every line, and no penalty across them, each is a fit in one variable.
#[test]
fn a_large_grid_is_smoothed_as_its_lines_would_be() {
    let (x, y, mut random) = (even(130), even(90), Random(4));
    let line: Vec<f64> = x.iter().map(|x| (9.0 * x).sin() + 0.1 * normal(&mut random)).collect();
    let values = line.iter().flat_map(|&value| vec![value; y.len()]).collect();
    let options = |lambda| Options::new().intervals(120).smooth(Smooth::Lambda(lambda));
    let data = TensorData::grid(vec![x.clone(), y.clone()], values, 1).unwrap();
    let fit = data.fit(&[options(90.0 * 1e-4), options(1.0).intervals(80)]).unwrap();
    let single = Data::scalar(&x, &line).unwrap().fit(&options(1e-4)).unwrap().spline;
    close(&fit.spline.grid(&[&x, &[0.3]]).unwrap(), &single.values(&x).unwrap(), 1e-9);
}

#[test]
fn the_command_writes_residuals_and_a_report() {
    let (points, values) = sample(200, franke, 0.05);
    let text = csv(points.chunks(2).zip(&values).map(|(at, &y)| vec![at[0], at[1], y, 0.05]));
    let folder = tempfile::tempdir().unwrap();
    let flags = "--inputs 1,2 --sigma 4 --robust --smooth auto --intervals 6,2=4 --residuals r.csv --report r.json";
    let run = run_in(folder.path(), &format!("fit - {flags}"), &text);
    let (rows, report) = (read(folder.path().join("r.csv")), read(folder.path().join("r.json")));
    assert!(
        rows.starts_with("x0,x1,y,fit,residual,leverage,standard_error,weight\n"),
        "{}",
        run.stderr
    );
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    assert_eq!(numbers(&report["intervals"]), [6.0, 4.0]);
    close(&[parse(&rows).iter().map(|row| row[5]).sum()], &numbers(&report["df"]), 1e-8);
    fails(2, "fit - --inputs 1,2 --intervals 2000", &text, &["too many", "limits"]);
    fails(2, "fit - --inputs 1,2 --intervals 1=4", &text, &["x1 has neither"]);
    fails(
        2,
        "fit - --inputs 1,2 --smooth auto",
        "0,0,1\n1,1,2\n2,2,4\n3,3,3\n4,4,1\n",
        &["one line"],
    );
}
