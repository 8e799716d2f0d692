//! Smoothing with a given λ, and the choice of it.
//!
//! `tests/data/smoothing.csv` holds fits and leverages that were computed in 500 bits from the
//! reproducing kernel of each penalty, with no B-splines.

use std::f64::consts::TAU;

use chebspline::fit::{Smooth, Tension};
use chebspline::{Data, Side};

use super::{fit, noisy, options};
use crate::fit::fitted;
use crate::support::*;

/// Runs `fit`, and gives the text of its table of residuals, its report and its spec.
pub fn with_files(flags: &str, data: &str) -> (String, serde_json::Value, String) {
    let folder = tempfile::tempdir().unwrap();
    let run =
        run_in(folder.path(), &format!("fit - {flags} --residuals r.csv --report r.json"), data);
    assert_eq!(run.status, 0, "{flags}: {}", run.stderr);
    let report = serde_json::from_str(&read(folder.path().join("r.json"))).unwrap();
    (read(folder.path().join("r.csv")), report, run.stdout)
}

fn column(rows: &Table, index: usize) -> Vec<f64> {
    rows.iter().map(|row| row[index]).collect()
}

#[test]
fn fits_and_leverages_agree_with_the_reference() {
    let stored = read("tests/data/smoothing.csv");
    let expected = parse(&stored);
    let data = csv(expected.iter().map(|row| row[..3].to_vec()));
    for (index, flags) in stored.lines().next().unwrap().split(',').enumerate().skip(3).step_by(2) {
        let (table, report, spec) = with_files(&format!("{flags} --weights 3"), &data);
        assert!(table.starts_with("x,y,fit,residual,leverage,standard_error\n"));
        let (rows, fit, leverage) =
            (parse(&table), column(&expected, index), column(&expected, index + 1));
        close(&values(&format!("eval - --at {}", list(column(&rows, 0))), spec), &fit, 1e-13);
        close(&column(&rows, 2), &fit, 1e-13);
        close(&column(&rows, 4), &leverage, 1e-13);

        let df: f64 = leverage.iter().sum();
        let squares: f64 =
            expected.iter().map(|row| (row[2] * (row[1] - row[index])).powi(2)).sum();
        let spare = rows.len() as f64 - df;
        let error = |row: &Vec<f64>| (squares / spare * row[index + 1]).sqrt() / row[2];
        close(&column(&rows, 5), &expected.iter().map(error).collect::<Vec<_>>(), 1e-12);
        let figures = ["df", "gcv", "rows"].map(|key| report[key].as_f64().unwrap());
        close(&figures, &[df, 14.0 * squares / spare.powi(2), 14.0], 1e-12);
    }
}

#[test]
fn six_points_have_their_known_values() {
    let data = "0,0\n1,2\n2,1\n3,4\n4,3\n5,5\n";
    for (flags, value) in [
        ("--smooth 1", 6.0 / 23.0),
        ("--df 3.0284833409242196", 6.0 / 23.0),
        ("--smooth 1 --penalty 3", 0.23540086518124717),
        ("--smooth 0.01 --season 4", 0.17270384984631634),
        // The line of least squares.
        ("--smooth 1e300", 2.0 / 7.0),
        ("--df 2", 2.0 / 7.0),
        ("--df 6", 0.0),
    ] {
        close(
            &fitted(flags, data, "0"),
            &[value],
            if flags.contains("df") { 1e-12 } else { 2e-15 },
        );
    }
    same_curve(&ok("fit - --smooth 0", data), &ok("fit - --ends natural", data), 1e-14);
    same_curve(
        &ok("fit - --smooth 0 --tension 3", data),
        &ok("fit - --ends natural --tension 3", data),
        1e-14,
    );
    same_curve(&ok("fit - --smooth 0 --period 7", data), &ok("fit - --period 7", data), 1e-14);
    same_curve(&ok("fit - --smooth 1 --knots 1,2,3,4", data), &ok("fit - --smooth 1", data), 1e-14);
    fails(2, "fit - --df 7", data, &["--df", "from 2 to 6"]);
    fails(2, "fit - --smooth -1", data, &["--smooth"]);
    fails(2, "fit - --season 4", data, &["--season", "--smooth"]);
    fails(2, "fit - --smooth 1 --season 1", data, &["do not determine", "season"]);
    fails(2, "fit - --smooth 1 --order 2 --intervals 3", data, &["--order", "--penalty"]);
}

#[test]
fn a_trend_and_its_season_come_back_at_any_lambda() {
    let signal = |x: f64| 3.0 + 0.2 * x + (TAU * x / 7.0 + 1.0).sin();
    let x: Vec<f64> =
        Random(1).breakpoints(90).into_iter().filter(|x| !(20.0..45.0).contains(x)).collect();
    let y: Vec<f64> = x.iter().map(|&x| signal(x)).collect();
    for smooth in [0.0, 1e-6, 1.0, 1e8, 1e200]
        .map(Smooth::Lambda)
        .into_iter()
        .chain([Smooth::Reml, Smooth::Gcv])
    {
        let fit =
            fit(&x, &y, |options| (options.smooth, options.season) = (Some(smooth), vec![7.0]));
        assert!(!fit.notices.iter().any(|notice| notice.is_warning()), "{:?}", fit.notices);
        close(
            &fit.spline.values(&[1.0, 33.0, 50.0]).unwrap(),
            &[1.0, 33.0, 50.0].map(signal),
            1e-9,
        );
        close(&fit.spline.values(&x).unwrap(), &y, 1e-13);
    }
}

/// At the minimiser, the derivative of order 2K - 1 jumps at each row by ± its residual over λ.
#[test]
fn thousands_of_rows_meet_the_equations_of_the_minimiser() {
    let (x, y) = noisy(2, 3000);
    for (order, tension, period) in [
        (1, 0.0, None),
        (2, 0.0, None),
        (3, 0.0, None),
        (2, 2.0, None),
        (2, 0.0, Some(2200.0)),
        (3, 0.0, Some(2200.0)),
    ] {
        let spline = fit(&x, &y, |options| {
            (options.smooth, options.penalty) = (Some(Smooth::Lambda(3.0)), Some(order));
            (options.tension, options.period) = (Some(Tension::Fixed(tension)), period);
        })
        .spline;
        let (inner, top) = (&x[1..x.len() - 1], spline.evaluator().derivative(2 * order - 1));
        let [left, right] =
            [Side::Left, Side::Right].map(|side| top.clone().side(side).values(inner).unwrap());
        let sign = if order % 2 == 0 { 1.0 } else { -1.0 };
        let jumps: Vec<f64> =
            left.iter().zip(right).map(|(left, right)| sign * 3.0 * (right - left)).collect();
        let residuals: Vec<f64> =
            spline.values(inner).unwrap().iter().zip(&y[1..]).map(|(s, y)| y - s).collect();
        close(&jumps, &residuals, 1e-10);
    }
}

#[test]
fn the_criteria_choose_as_mgcv_does_on_the_stopping_distances_of_cars() {
    let data = read("tests/data/cars.csv");
    let gcv = with_files("--smooth gcv", &data).1;
    close(&numbers(&gcv["df"]), &[2.63556], 1e-5);
    close(&numbers(&gcv["gcv"]), &[244.1044], 1e-4);
    close(&numbers(&with_files("--smooth auto", &data).1["df"]), &[2.6569], 1e-4);
}

#[test]
fn an_automatic_fit_ignores_the_unit_and_origin_of_x() {
    for (count, rule) in
        [(60, Smooth::Gcv), (60, Smooth::Reml), (6000, Smooth::Gcv), (6000, Smooth::Reml)]
    {
        let (x, y) = noisy(3, count);
        let x: Vec<f64> = x.iter().map(|x| (x * 1024.0).round()).collect();
        let at_rows = |x: Vec<f64>| {
            fit(&x, &y, |options| options.smooth = Some(rule)).spline.values(&x).unwrap()
        };
        let plain = at_rows(x.clone());
        close(&at_rows(x.iter().map(|x| x * 1e-9).collect()), &plain, 1e-10);
        close(&at_rows(x.iter().map(|x| x * 3.0 + 1.7e12).collect()), &plain, 1e-10);
        // The noise has a root mean square of 0.17.
        let squares: f64 =
            x.iter().zip(&plain).map(|(x, s)| (s - super::signal(x / 1024.0, count)).powi(2)).sum();
        assert!(squares < 0.03 * 40.0, "{squares}");
    }
}

#[test]
fn periods_columns_and_curves_share_one_lambda() {
    // Three periods of data smooth as their means do, with a third of the λ.
    let (x, y): (Vec<f64>, Vec<f64>) =
        (0..36).map(|i| (0.1 * f64::from(i), f64::from(i * i % 7))).unzip();
    let means: Vec<f64> = (0..12).map(|i| (y[i] + y[i + 12] + y[i + 24]) / 3.0).collect();
    let periodic = |x: &[f64], y: &[f64], lambda| {
        fit(x, y, |options| {
            (options.smooth, options.period) = (Some(Smooth::Lambda(lambda)), Some(1.2))
        })
        .spline
    };
    close(
        periodic(&x, &y, 3e-3).coefficients(),
        periodic(&x[..12], &means, 1e-3).coefficients(),
        1e-13,
    );

    let both: Vec<f64> = y.iter().flat_map(|&y| [y, 1.0 - 2.0 * y]).collect();
    let automatic = options(|options| options.smooth = Some(Smooth::Gcv));
    let both = Data::graph(&x, both, 2).unwrap().fit(&automatic).unwrap().spline;
    let one = Data::scalar(&x, &y).unwrap().fit(&automatic).unwrap().spline.value(1.0).unwrap();
    close(&both.values(&[1.0]).unwrap(), &[one, 1.0 - 2.0 * one], 1e-9);

    let mut random = Random(4);
    let point = |i: i32| {
        let (angle, radius) = (TAU * f64::from(i) / 400.0, 1.0 + random.between(-0.005, 0.005));
        vec![radius * angle.cos(), radius * angle.sin()]
    };
    let (rows, _, spec) =
        with_files("--closed --parameter uniform --smooth auto", &csv((0..400).map(point)));
    assert!(rows.starts_with("x,y0,y1,fit0,fit1,residual0,residual1,leverage,standard_error0,"));
    table("eval -", spec).iter().for_each(|row| close(&[row[1].hypot(row[2])], &[1.0], 3e-3));
}

#[test]
fn least_squares_takes_knots_quantiles_and_sigma() {
    let data = csv(
        (0..=8).map(|i| vec![f64::from(i * i), f64::from(i % 3), 0.5 + f64::from(i % 2) * 1.5])
    );
    let breakpoints =
        |flags: &str| numbers(&json(&format!("fit - --order 2 {flags}"), &data)["breakpoints"]);
    assert_eq!(breakpoints("--intervals 4 --quantiles"), [0.0, 4.0, 16.0, 36.0, 64.0]);
    assert_eq!(breakpoints("--knots 20,3"), [0.0, 3.0, 20.0, 64.0]);
    assert_eq!(
        numbers(&json("fit - --order 3 --knots 3,20,20", &data)["multiplicities"]),
        [1.0, 2.0]
    );
    close(&fitted("--order 1 --intervals 1 --sigma 3", "0,1,1\n1,6,0.5\n", "1"), &[5.0], 1e-15);
    fails(2, "fit - --intervals 1 --sigma 3", "0,1,1\n1,2,0\n", &["row 2", "standard deviation"]);
}

#[test]
fn dates_stand_wherever_x_does() {
    let row = |i: usize| format!("{}-{:02}-01,{}\n", 2020 + i / 12, i % 12 + 1, i * i % 7);
    let data = format!("date,v\n{}", (0..36).map(row).collect::<String>());
    let (rows, _, spec) = with_files("--smooth 1e9 --season 1y --require s(2021-02-15)=4", &data);
    assert!(rows.lines().nth(2).unwrap().starts_with("2020-02-01,1,"));
    let at = |spec: &str| {
        ok("eval - --at 2021-02-15 --no-header", spec)[11..].trim().parse::<f64>().unwrap()
    };
    close(&[at(&spec)], &[4.0], 1e-14);
    assert_eq!(ok("fit - --knots 2021-01-01", &data), ok("fit - --knots 366", &data));
    let means = "start,end,price\n2021-01-01,2021-02-01,7\n2021-02-01,2021-04-01,7\n";
    close(&[at(&ok("fit - --means", means))], &[7.0], 1e-14);
}

#[test]
fn a_small_tension_flattens_the_line_once_lambda_is_large_enough() {
    // Bending is then forbidden, and the slope is Σ (x - 2.5) y / (Σ (x - 2.5)² + 5 λ W²).
    let rows = "0,0\n1,2\n2,1\n3,4\n4,3\n5,5\n";
    let expected = 2.5 - 2.5 * 15.5 / (17.5 + 500.0);
    close(&fitted("--tension 1e-9 --smooth 1e20", rows, "0"), &[expected], 1e-13);
    close(&numbers(&with_files("--tension 0.01 --df 1.5", rows).1["df"]), &[1.5], 1e-10);
}

#[test]
fn a_period_keeps_its_own_season_at_any_lambda_and_no_other() {
    let rows = csv((0..200).map(|i| vec![f64::from(i), [0.0, 1.0, 0.0, -1.0][i as usize % 4]]));
    for flags in ["--df 3", "--smooth 1e40"] {
        close(&fitted(&format!("--period 200 --season 4 {flags}"), &rows, "1"), &[1.0], 1e-14);
    }
    close(&fitted("--period 200 --season 4.0000001 --smooth 1e200", &rows, "1"), &[0.0], 1e-14);
}
