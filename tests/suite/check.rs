use std::f64::consts::{PI, TAU};

use chebspline::{Kind, Section};
use serde_json::Value;

use crate::support::*;

/// The status, and the report on one spec.
fn report(spec: &str) -> (i32, Value) {
    let run = run("check - --format json", spec);
    (run.status, serde_json::from_str::<Value>(&run.stdout).unwrap()[0].take())
}

#[test]
fn every_good_case_and_example_passes_within_the_promise() {
    for file in [files("tests/data/good", "toml"), files("specs", "toml")].concat() {
        let (status, report) = report(&read(&file));
        assert_eq!((status, &report["verdict"]), (0, &"good".into()), "{report}");
        assert!(
            report["table_error"].as_f64().unwrap() < 1e-15
                && report["points_measured"].as_u64() > Some(10)
        );
    }
}

#[test]
fn every_other_case_fails_with_a_cause() {
    for file in files("tests/data/not-good", "toml") {
        let (status, report) = report(&read(&file));
        let (expected, words) =
            if report["valid"] == true { (1, "on interval") } else { (2, "linearly dependent") };
        assert_eq!(status, expected);
        says(report["cause"].as_str().unwrap(), &[words]);
    }
}

#[test]
fn critical_lengths_match_the_known_ones_to_six_digits() {
    let known = [PI, TAU, TAU, 8.98682, 8.98682, 11.52692, 11.52692, 13.97586, 13.97586];
    for (order, length) in (3..).zip(known) {
        let section = Section::new(Kind::Trigonometric { omega: 4.0 }, order).unwrap();
        close(&[4.0 * section.critical_length().unwrap()], &[length], 5e-6);
    }
    assert_eq!(
        Section::new(Kind::Hyperbolic { omega: 4.0 }, 5).unwrap().critical_length(),
        Some(f64::INFINITY)
    );
}

#[test]
fn the_threshold_of_beta_is_found_from_both_sides() {
    for (beta, expected) in [("-7.999999999", 0), ("-8.000000001", 1), ("-8", 1), ("100", 0)] {
        assert_eq!(
            report(
                &read("tests/data/good/geometric.toml").replace("-7, 1]", &format!("{beta}, 1]"))
            )
            .0,
            expected,
            "{beta}"
        );
    }
}

#[test]
fn positive_b_splines_are_not_enough() {
    let spec = read("tests/data/not-good/positive-but-not-refinable.toml");
    assert!(values("basis - -n 2001", &spec).iter().all(|&value| value >= 0.0));
    let (status, report) = report(&spec);
    assert_eq!(
        (status, &report["verdict"], &report["interval"]),
        (1, &"not-good".into(), &0.into())
    );
    assert_eq!(numbers(&report["sections"][0]["length"]), [14.0]);
    close(&numbers(&report["sections"][0]["critical_length"]), &[8.98682], 5e-6);
    says(report["cure"].as_str().unwrap(), &["shorter than 8.9868"]);
}

#[test]
fn a_pass_says_what_it_rests_on() {
    for (name, evidence) in [
        ("geometric", "theory"),
        ("uneven-order-8", "theory"),
        ("multi-order", "numerical"),
        ("rational", "theory"),
    ] {
        assert_eq!(report(&read(format!("specs/{name}.toml"))).1["evidence"], evidence);
    }
    says(
        &ok("check specs/geometric.toml", ""),
        &["by the theory", "dimension 9", "G2 at 1.5", "critical length 6.283185", "bits"],
    );
}

#[test]
fn symmetry_is_measured_only_where_there_is_some() {
    let symmetry = |name: &str| report(&read(format!("specs/{name}.toml"))).1["symmetry"].take();
    assert!(symmetry("hyperbolic-order-16")["error"].as_f64().unwrap() < 1e-15);
    assert_eq!(
        (&symmetry("geometric")["exact"], &symmetry("uneven-order-8")["exact"]),
        (&true.into(), &false.into())
    );
    assert_eq!(symmetry("mixed-order-3"), Value::Null);
}

#[test]
fn expected_values_make_a_spec_its_own_test() {
    let spec = read("specs/cubic.toml");
    for (right, wrong, words) in [
        ("dimension = 6", "dimension = 7", "is 6, not 7"),
        ("\"7/12\"", "0.58333", "N2 is 0.58333333"),
        (", 0, 0]", "]", "6 values, not 4"),
    ] {
        let (status, report) = report(&spec.replace(right, wrong));
        assert_eq!((status, &report["expect"]["held"]), (1, &1.into()));
        says(report["cause"].as_str().unwrap(), &[words]);
    }
    assert_eq!(report(&(spec.replace("\"7/12\"", "0.58333") + "tolerance = 1e-5")).0, 0);
}

#[test]
fn it_goes_on_past_a_bad_spec_and_gives_the_worst_status() {
    let run = run(
        "check =missing.toml tests/data/not-good/second-window.toml specs/cubic.toml --format csv",
        "",
    );
    let rows: Vec<Vec<String>> =
        csv::Reader::from_reader(run.stdout.as_bytes()).deserialize().map(Result::unwrap).collect();
    let summary: Vec<String> = rows.iter().map(|row| row[1..4].join(" ")).collect();
    assert_eq!((run.status, &*rows[0][0]), (2, "./=missing.toml"));
    assert_eq!(summary, ["2 false invalid", "1 true not-good", "0 true good"]);
}

#[test]
fn a_critical_length_that_precision_hides_is_not_made_up() {
    // Real roots never shorten it, so it is 2π at least, and this section is good for design.
    let spec = "breakpoints = [0, 4]
        section = { kind = 'exponential', order = 6, roots = [1000, 2000, [0, 1]] }";
    let run = run("check - --format json", spec);
    let report = &serde_json::from_str::<serde_json::Value>(&run.stdout).unwrap()[0];
    assert_ne!(report["verdict"], "not-good");
    let length = report["sections"][0]["critical_length"].as_f64();
    assert!(length.is_none_or(|length| length > 6.25), "{length:?}");
}
