//! Small tables that stand for what real ones hold.

use std::f64::consts::{FRAC_PI_4, TAU};

use crate::fit::fitted;
use crate::support::*;

/// What a fit that succeeds says on standard error.
#[track_caller]
pub fn remarks(flags: &str, data: &str) -> String {
    let run = run(&format!("fit - {flags}"), data);
    assert_eq!(run.status, 0, "{}", run.stderr);
    run.stderr
}

#[test]
fn a_long_period_agrees_with_scipy() {
    let data = csv((0..360).map(|i| vec![f64::from(i), f64::from(i % 7)]));
    close(&fitted("--period 360", &data, "0.5,359.5"), &[0.2111157, 0.9497658], 1e-7);
}

#[test]
fn a_last_x_closes_the_period_to_its_own_digits() {
    let quarter = "0,0\n1.570796,1\n3.141593,0\n4.712389,-1\n";
    for (last, period) in [
        ("6.283185,0", "2*pi"),
        ("6.2832,0", "2*pi"),
        ("6.28,0", "2*pi"),
        ("6.2831854820251465,1.7484555e-7", "2*pi"),
        ("6.283185307179601,0", "2*pi"),
        ("6.2832,0", "6.283185"),
    ] {
        let (flags, data) = (format!("--period {period}"), format!("{quarter}{last}\n"));
        close(&fitted(&flags, &data, "pi/4"), &[0.6875], 1e-6);
        says(&remarks(&flags, &data), &["row 5 closes the period", "row 1"]);
    }
    let data = format!("{quarter}6.283185,-0.000001\n");
    says(&remarks("--ends periodic", &data), &["row 5 closes the period"]);

    // A whole number, or a row that is a real step short of the period, is a row of its own.
    let whole = csv((0..=6).map(|i| vec![f64::from(i), f64::from(i % 3)]));
    assert_eq!(remarks("--period 2*pi", &whole), "");
    close(&fitted("--period 2*pi", &whole, "6"), &[0.0], 1e-15);
    fails(2, "fit - --period 2*pi", format!("{quarter}6.2832,0.5\n"), &["more than the period"]);
}

#[test]
fn a_last_point_closes_a_curve_to_its_own_digits() {
    let diamond = "1,0\n0,1\n-1,0\n0,-1\n";
    for last in ["1,0.000001", "0.999,0", "1,-8.742278e-8"] {
        let data = format!("{diamond}{last}\n");
        close(&values("eval - -d 1 --at 0", ok("fit - --closed", &data)), &[0.0, 1.0607], 1e-4);
        says(&remarks("--closed", &data), &["row 5", "row 1 again"]);
    }
    // The blunt trailing edge of an airfoil is a step.
    let blunt = "1,0.00126\n0.9,0.0145\n0.3,0.06\n0,0\n0.3,-0.06\n0.9,-0.0145\n1,-0.00126\n";
    assert_eq!(numbers(&json("fit - --closed", blunt)["breakpoints"]).len(), 8);
}

#[test]
fn least_squares_runs_over_many_periods() {
    let month = |i: i32| vec![f64::from(i), (TAU * f64::from(i) / 12.0).sin() + f64::from(i % 5)];
    let data = csv((0..24).map(month));
    let spec = ok("fit - --intervals 4 --period 12", &data);
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("space.toml");
    std::fs::write(&file, polynomial("breakpoints = [0, 3, 6, 9, 12]\nperiodic = true", 4, ""))
        .unwrap();
    same_curve(&spec, &ok(&format!("fit - --space {}", file.display()), &data), 1e-15);

    let mean = (month(1)[1] + month(13)[1]) / 2.0;
    close(&fitted("--period 12 --repeats mean", &data, "1"), &[mean], 1e-15);
    fails(2, "fit - --period 12", &data, &["more than the period", "--intervals"]);
}

#[test]
fn two_points_give_the_line_and_three_the_parabola() {
    let (two, three) = ("0,1\n2,5\n", "0,1\n1,2\n3,10\n");
    for flags in ["", "--order 5", "--order 6", "--tension 1e-9"] {
        close(&fitted(flags, three, "2,0.5"), &[5.0, 1.25], 1e-14);
    }
    for flags in ["", "--order 3", "--order 6 --ends natural", "--tension 3", "--tension 1e4"] {
        close(&fitted(flags, two, "1,0.5"), &[3.0, 2.0], 1e-14);
    }
    close(&fitted("--start-slope 0", two, "1"), &[2.0], 1e-15);
    close(&fitted("--tension 1e6", three, "0,1,2,3"), &[1.0, 2.0, 6.0, 10.0], 1e-5);
    close(&fitted("--parameter uniform", "0,0\n1,1\n2,0\n", "0.5"), &[0.5, 0.75], 1e-15);
    close(&fitted("--parameter chord", "0,0\n3,4\n", "2.5"), &[1.5, 2.0], 1e-15);
}

#[test]
fn rows_that_differ_by_rounding_are_named_and_can_be_merged() {
    let data = "0,0\n0.1,1\n0.3,2\n0.30000000000000004,4\n0.5,1\n0.7,0\n";
    fails(1, "fit -", data, &["row 3 and row 4", "--repeats"]);
    for (rule, value) in [("mean", 3.0), ("first", 2.0), ("last", 4.0)] {
        close(&fitted(&format!("--repeats {rule}"), data, "0.3"), &[value], 1e-14);
    }
    says(&remarks("", &data.replace(",4", ",2")), &["warning", "row 3 and row 4", "--repeats"]);
    fails(1, "fit -", "-1,0\n0,1\n5.5e-17,2\n1,0\n2,1\n", &["row 2 and row 3", "--repeats mean"]);
}

#[test]
fn repeats_follow_the_order_of_the_file() {
    let data = "2,0\n1,5\n0,0\n1,1\n1,3\n";
    fails(2, "fit -", data, &["same x", "--repeats", "--parameter", "--columns"]);
    for (rule, value) in [("mean", 3.0), ("first", 5.0), ("last", 3.0)] {
        close(&fitted(&format!("--repeats {rule}"), data, "1"), &[value], 1e-15);
    }
    says(&remarks("--repeats first", data), &["repeats: 2", "row 4 repeats row 2"]);
    assert_eq!(
        ok("fit - --parameter chord --repeats first", "0,0\n1,1\n1,1\n2,0\n3,1\n"),
        ok("fit - --parameter chord", "0,0\n1,1\n2,0\n3,1\n")
    );
}

#[test]
fn a_stretch_that_the_data_barely_reach_is_named() {
    let x = (0..=100).map(|i| f64::from(i) / 10.0).filter(|x| !(3.15..6.85).contains(x));
    let data = csv(x.map(|x| vec![x, (7.0 * x).sin()]));
    says(&remarks("--intervals 10", &data), &["warning", "poorly determined", "(3.1, 6.9)"]);
    assert!(!remarks("--intervals 3", &data).contains("warning"));
    says(&remarks("", "0,0\n1,0\n1.001,1\n3,0\n4,1\n"), &["warning", "(0, 1)"]);
}

#[test]
fn a_row_of_no_weight_is_said_not_to_count() {
    let said = remarks("--order 2 --intervals 1 --weights 3", "0,1,1\n1,100,0\n2,3,1\n");
    says(&said, &["maximum 0", "weight 0, which do not count: 1"]);
}

#[test]
fn an_outline_is_not_sorted_silently() {
    let circle = |i: i32| 0.1 + FRAC_PI_4 * f64::from(i) / 2.0;
    let mut rows: Table = (0..16).map(|i| vec![circle(i).cos(), circle(i).sin()]).collect();
    says(&remarks("", &csv(rows.clone())), &["warning", "row 9", "--parameter"]);
    rows.sort_by_key(|row| row[1].to_bits() % 1009);
    assert!(!remarks("", &csv(rows)).contains("outline"));
    let sweeps = csv((0..40).map(|i| vec![f64::from(i % 20), f64::from(i % 3)]));
    assert!(!remarks("--intervals 2", &sweeps).contains("outline"));
}

#[test]
fn options_that_conflict_are_named() {
    let data = "0,0,1\n1,1,1\n2,0,1\n3,1,1\n";
    fails(2, "fit - --tension -1", data, &["--kind trigonometric --omega 1"]);
    for flags in [
        "--tension 1 --order 4",
        "--closed --ends natural",
        "--period 9 --start-slope 1,1",
        "--period 9 --parameter chord",
        "--intervals 2 --ends natural",
        "--intervals 2 --tension auto",
        "--intervals 2 --space specs/cubic.toml",
        "--order 3 --space specs/cubic.toml",
    ] {
        let names: Vec<_> = flags.split(' ').filter(|word| word.starts_with("--")).collect();
        fails(2, &format!("fit - {flags}"), data, &names);
    }
    fails(2, "fit - --weights 3", data, &["--weights", "--intervals"]);
}
