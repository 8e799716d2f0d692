//! A promise holds in what is stored and printed, and not only in the solver.

use chebspline::calculus::Search;
use chebspline::fit::{Options, Shape};
use chebspline::{Data, Spec};

use crate::support::*;

#[test]
fn a_stored_shape_has_no_turn() {
    let spec = ok("fit - --df 5 --shape increasing", "0,3\n1,2\n2,0\n3,3\n4,5\n5,2\n6,7\n");
    assert_eq!(table("find - --extrema", spec).len(), 2);
    let mut random = Random(19);
    for round in 0..80 {
        let x = random.breakpoints(5 + round % 9);
        let y: Vec<f64> = x.iter().map(|x| 0.3 * x + random.between(-1.0, 1.0)).collect();
        let (shape, order) = [
            (Shape::Increasing, 0),
            (Shape::Decreasing, 0),
            (Shape::Convex, 1),
            (Shape::Concave, 1),
        ][round % 4];
        let fit =
            Data::scalar(&x, &y).unwrap().fit(&Options::new().df(5.0).shape([shape])).unwrap();
        let turns = fit.spline.extrema(Search::new().derivative(order)).unwrap();
        assert!(turns.len() <= 2, "round {round}: {turns:?}");
    }
}

#[test]
fn no_value_is_printed_beyond_a_bound() {
    let dry = ok("fit - --means --min 0", "0,1,5\n1,2,0\n2,3,7\n");
    assert!(values("eval - -n 3001", &dry).iter().all(|&value| value >= 0.0));
    assert_eq!(values("eval - --range 1,2 -n 5", &dry), [0.0; 5]);
    assert_eq!(table("find - --extrema", &dry).len(), 3);
    close(
        &values("eval - --integral --at 1,3", &dry)[1..],
        &[5.0, values("eval - --at 3", &dry)[0], 12.0],
        1e-13,
    );

    let mut random = Random(7);
    let rows = csv((0..30).map(|x| vec![x.into(), random.between(0.0, 1.0)]));
    let spec = ok("fit - --df 12 --min 0.3 --max 0.6", rows);
    for spec in [ok("insert - --split 3", &spec), spec] {
        let peaks = table("find - --extrema", &spec);
        let at_peaks =
            values(&format!("eval - --at {}", list(peaks.iter().map(|row| row[0]))), &spec);
        let all =
            [values("eval - -n 20001", &spec), at_peaks, peaks.iter().map(|row| row[1]).collect()];
        assert!(all.concat().iter().all(|value| (0.3..=0.6).contains(value)));
    }
}

#[test]
fn a_bound_hides_no_true_value() {
    let line = polynomial("breakpoints = [0, 1]", 2, "min = 0\ncoefficients = [-1, 1]");
    assert_eq!(values("eval - --at 0", line), [-1.0]);
}

#[test]
fn means_of_equal_years_give_the_curve_of_one() {
    let months = |years: std::ops::Range<usize>| -> String {
        let date = |month: usize| format!("{}-{:02}-01", month / 12, month % 12 + 1);
        let mean =
            |month: usize| 10.0 - 7.7 * (std::f64::consts::TAU * (month % 12) as f64 / 12.0).cos();
        (12 * years.start..12 * years.end)
            .map(|it| format!("{},{},{}\n", date(it), date(it + 1), mean(it)))
            .collect()
    };
    let curve = |years| {
        let run = run("fit - --means --period 1y", months(years));
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
        Spec::parse(&run.stdout).unwrap().curve().unwrap().clone()
    };
    let days: Vec<f64> = (0..365).map(f64::from).collect();
    for first in [2021, 2024] {
        let (one, several) = (curve(first..first + 1), curve(first..first + 5));
        assert_eq!(several.extrema(Search::new()).unwrap().len(), 2);
        close(&several.values(&days).unwrap(), &one.values(&days).unwrap(), 1e-12);
    }
}

#[test]
fn means_fold_to_rounding() {
    let means = [1.0, 2.0, 4.0, 1.2, 2.1, 3.9];
    let at_knots = |unit: f64, flags: &str| {
        let rows = csv((0..6).map(|k| vec![k as f64 / unit, (k + 1) as f64 / unit, means[k]]));
        let spec = ok(&format!("fit - --means --period {} {flags}", 3.0 / unit), rows);
        values(&format!("eval - --at {}", list([0.0, 1.0 / unit, 2.0 / unit])), spec)
    };
    close(&at_knots(1.0, ""), &[2.73, 0.54, 3.83], 5e-3);
    for flags in ["", "--min 0"] {
        close(&at_knots(10.0, flags), &at_knots(1.0, flags), 1e-12);
    }
    // Each of these stretches but the first crosses the seam, or starts where one that does ends.
    let offset =
        csv([[0.0, 0.1, 1.0], [0.1, 0.2, 2.0], [0.2, 0.4, 3.0], [0.5, 0.7, 3.0]].map(Vec::from));
    assert_eq!(numbers(&json("fit - --means --period 0.3", offset)["breakpoints"]).len(), 4);
}

#[test]
fn a_requirement_holds_from_both_sides() {
    let spec = ok(
        "fit - --smooth 1 --require s'(2.5)=0 --require s''(2.5)=0",
        "0,1\n1,2\n2,0\n3,3\n4,1\n5,2\n",
    );
    let corner = ok(
        "fit - --knots 2,2,2 --require s'(2)=1",
        csv((0..12).map(|k| vec![k as f64 / 3.0, (k % 3) as f64])),
    );
    for side in ["left", "right"] {
        close(&values(&format!("eval - --at 2.5 -d 1,2 --side {side}"), &spec), &[0.0; 2], 1e-13);
        close(&values(&format!("eval - --at 2 -d 1 --side {side}"), &corner), &[1.0], 1e-13);
    }
}

#[test]
fn a_huge_weight_leaves_the_choice_of_lambda_sound() {
    let df = |weight: f64| {
        let data =
            Data::scalar(&[1.0, 6.0, 7.0, 9.0, 11.0, 16.0], &[0.4, 0.0, -0.2, -1.0, -0.5, 0.4])
                .unwrap();
        let data = data.weighted(&[1.0, 1.0, 1.0, 1.0, 1.0, weight]).unwrap();
        data.fit(&Options::new().smooth(chebspline::fit::Smooth::Gcv))
            .map(|fit| fit.report.unwrap().df)
    };
    for weight in [1e12, 1e15, 1e20, 1e30] {
        close(&[df(weight).unwrap()], &[df(1e6).unwrap()], 0.01);
    }
    assert!(df(1e100).is_err());
}

#[test]
fn requirements_that_settle_everything_leave_no_degree_of_freedom() {
    let all = "--require s(0)=1 --require s(1)=0.3 --require s(2)=2 --require s(3)=0";
    says(&run(&format!("fit - --intervals 1 {all}"), "0,0\n1,1\n2,0\n3,1\n").stderr, &["df 0,"]);
}

#[test]
fn curvature_near_a_standstill_is_right_or_not_a_number() {
    let spec =
        polynomial("breakpoints = [0, 1]", 4, "control_points = [[0, 0], [0, 0], [1, 0], [1, 1]]");
    // x = 3t² - 2t³ and y = t³, so κ = 18t² / (t³ (36 (1 - t)² + 9t²)^1.5).
    for t in [0.3f64, 1e-3, 1e-6, 1e-9, 1e-13] {
        let exact = 18.0 / t / (36.0 * (1.0 - t).powi(2) + 9.0 * t * t).powf(1.5);
        close(&[values(&format!("eval - --at {t} --curvature"), &spec)[2] / exact], &[1.0], 1e-12);
    }
    assert!(values("eval - --at 0,1e-200 --curvature", &spec).chunks(3).all(|row| row[2].is_nan()));
}

#[test]
fn a_periodic_graph_goes_on_for_its_nearest_point() {
    let spec =
        polynomial("breakpoints = [0, 1, 2, 3]\nperiodic = true", 4, "coefficients = [0, 1, -1]");
    for x in [3.3, -0.2, 301.5] {
        let y = values(&format!("eval - --at {x}"), &spec)[0];
        close(&table(&format!("find - --nearest {x},{y}"), &spec)[0], &[x, y, 0.0], 1e-12);
    }
}

#[test]
fn a_point_within_rounding_of_an_end_is_that_end() {
    let spec = ok("fit -", "0,1\n0.1,2\n0.3,5\n");
    assert_eq!(values("eval - --at 0.30000000000000004,-1e-17", &spec), [5.0, 1.0]);
    fails(2, "eval - --at 0.3000000000001", &spec, &["outside the domain"]);
}

#[test]
fn a_band_from_the_rows_leaves_a_gap_open() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), Random(3));
    let rows = (0..2000).filter(|x| !(1000..1040).contains(x)).map(f64::from);
    let rows = csv(rows.map(|x| vec![x, (x / 5.0).sin() + 0.1 * random.normal()]));
    let spec = run_in(folder.path(), "fit - --smooth auto --residuals rows.csv", rows).stdout;
    let svg = run_in(folder.path(), "plot - --band rows.csv", spec).stdout;
    let band = svg.lines().find(|line| line.contains("class=\"band\"")).unwrap();
    assert_eq!(band.matches('M').count(), 2);
}

#[test]
fn a_system_that_refuses_threads_gets_the_same_answer() {
    let rows = csv((0..6000).map(|x| vec![x.into(), (f64::from(x) / 9.0).sin()]));
    let spec = ok("fit - --smooth 1", &rows);
    for (command, input) in [
        ("fit - --smooth 1", &rows),
        ("eval - -n 300000 --threads 2", &spec),
        ("find - --nearest 3,1", &spec),
    ] {
        let mut alone = assert_cmd::Command::new(BINARY);
        let alone = alone
            .env("RUST_MIN_STACK", "900000000000000")
            .args(command.split(' '))
            .write_stdin(&**input);
        assert!(alone.assert().success().get_output().stdout == ok(command, input).into_bytes());
    }
}
