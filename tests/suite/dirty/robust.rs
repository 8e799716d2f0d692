use chebspline::fit::{Options, Shape, Smooth};

use super::*;
use crate::support::*;

/// The RMS error of robust fits over that of plain fits to the clean rows alone.
fn cost(trials: usize, share: f64, run: usize, sides: &[f64]) -> f64 {
    let (mut random, mut sums) = (Random(20), [0.0; 2]);
    for _ in 0..trials {
        let (x, mut y) = noisy(&mut random, 500);
        let mut is_clean = [true; 500];
        for _ in 0..(share * 500.0) as usize / run {
            let (first, jump) = (
                random.below(500 - run),
                random.between(1.0, 6.0) * sides[random.below(sides.len())],
            );
            for row in first..first + run {
                (y[row], is_clean[row]) = (signal(x[row]) + jump + 0.1 * random.normal(), false);
            }
        }
        let clean = |all: &[f64]| {
            all.iter().zip(is_clean).filter(|it| it.1).map(|it| *it.0).collect::<Vec<_>>()
        };
        let robust = fit(&x, &y, &Options::new().robust(true));
        assert!(!robust.notices.iter().any(|it| it.is_warning()), "{:?}", robust.notices);
        sums[0] += mean_square(&robust.spline, &x, signal);
        sums[1] += mean_square(
            &fit(&clean(&x), &clean(&y), &Options::new().smooth(Smooth::Reml)).spline,
            &x,
            signal,
        );
    }
    (sums[0] / sums[1]).sqrt()
}

#[test]
fn outliers_cost_little_more_than_leaving_them_out() {
    for (run, sides) in [(1, &[1.0][..]), (1, &[1.0, -1.0]), (4, &[1.0])] {
        let cost = cost(8, 0.1, run, sides);
        assert!(cost < 1.15, "runs of {run} on {sides:?}: {cost}");
    }
    let on_clean_data = cost(40, 0.0, 1, &[]);
    assert!(on_clean_data < 1.05, "{on_clean_data}");
}

#[test]
fn the_rows_that_are_set_aside_are_named_and_drawn() {
    let (x, mut y) = noisy(&mut Random(1), 200);
    (y[0], y[70], y[199]) = (1e30, -9.0, 40.0);
    let (folder, rows) =
        (tempfile::tempdir().unwrap(), csv(x.iter().zip(&y).map(|(&x, &y)| vec![x, y])));
    let fitted = run_in(folder.path(), "fit - --robust --errors --residuals rows.csv", rows);
    says(&fitted.stderr, &["set aside as outliers: 3 (row 1, 71, 200)"]);
    let table = std::fs::read_to_string(folder.path().join("rows.csv")).unwrap();
    assert!(table.starts_with("x,y,fit,residual,leverage,standard_error,weight\n"));
    assert_eq!(parse(&table).iter().filter(|row| row[6] == 0.0).count(), 3);
    let svg = run_in(folder.path(), "plot - --errors --data rows.csv", fitted.stdout).stdout;
    let marked = svg.split_once("class=\"aside\"").unwrap().1.split_once("</g>").unwrap().0;
    assert!(marked.matches("<circle").count() == 3 && svg.contains("class=\"band\""));
}

#[test]
fn it_goes_with_the_other_options_and_ignores_scale_and_order() {
    let (x, mut y) = noisy(&mut Random(2), 150);
    y.iter_mut().step_by(17).for_each(|y| *y += 5.0);
    let requirement = chebspline::fit::Requirement::derivative(0.5, 0, &[signal(0.5)]);
    let robust = || Options::new().robust(true);
    for options in [
        robust().season([0.9]),
        robust().intervals(8),
        robust().require([requirement]),
        robust().max(2.7),
        robust().df(9.0),
    ] {
        assert!(
            mean_square(&fit(&x, &y, &options).spline, &x, signal) < 0.04f64.powi(2),
            "{options:?}"
        );
    }
    let line: Vec<f64> = x.iter().zip(&y).map(|(&x, y)| y - signal(x) + x).collect();
    assert!(
        mean_square(&fit(&x, &line, &robust().shape([Shape::Increasing])).spline, &x, |x| x)
            < 0.03f64.powi(2)
    );

    let moved =
        |all: &[f64], scale: f64| all.iter().rev().map(|it| 1e3 + scale * it).collect::<Vec<_>>();
    let other =
        fit(&moved(&x, 64.0), &moved(&y, -8.0), &robust()).spline.values(&moved(&x, 64.0)).unwrap();
    close(&other, &moved(&fit(&x, &y, &robust()).spline.values(&x).unwrap(), -8.0), 0.01);
}

#[test]
fn rows_that_are_mostly_alike_keep_their_last_digit() {
    let rows = csv((0..60).map(|x| {
        vec![
            x.into(),
            if x == 30 {
                50.0
            } else if x % 7 == 0 {
                20.1
            } else {
                20.0
            },
        ]
    }));
    says(&run("fit - --robust", rows).stderr, &["outliers: 1 (row 31)"]);
}

#[test]
fn setting_many_rows_aside_earns_a_warning() {
    let mut random = Random(4);
    let rows = csv((0..200).map(|x| {
        vec![x.into(), 0.01 * random.normal() + f64::from(x % 5 < 2) * random.between(5.0, 9.0)]
    }));
    says(&run("fit - --robust", rows).stderr, &["warning", "over a third"]);
}
