//! `trim`, `join`, `transform` and `derivative`.

use std::f64::consts::{PI, TAU};

use chebspline::{Spec, Spline, Transform};

use super::weights::QUARTER;
use super::{curves, inner_points};
use crate::support::*;

/// Checks that `new` at `image(x)` is `old` at x. Both are within 2e-15 of exact, and rounding an
/// x moves the curve by its slope.
#[track_caller]
fn same(name: &str, old: &Spline, new: &Spline, points: &[f64], image: impl Fn(f64) -> f64) {
    for &x in points {
        let slope = largest(&old.derivatives_at(&[x], 1).unwrap());
        let reach = largest(&[x, image(x), old.space().domain().0, old.space().domain().1]);
        let bound =
            8e-15 * largest(new.coefficients()).max(1.0) + 8.0 * f64::EPSILON * reach * slope;
        let (found, expected) = (new.point_at(image(x)).unwrap(), old.point_at(x).unwrap());
        let miss = largest(&[found[0] - expected[0], found[1] - expected[1]]);
        assert!(miss <= bound, "{name}: {found:?} is not {expected:?} at {x}");
    }
}

#[test]
fn trimming_and_joining_gives_the_curve_back() {
    for (name, curve) in curves(1) {
        let ((start, end), points) = (curve.space().domain(), inner_points(curve.space()));
        let cut = start + 0.37 * (end - start);
        let halves = [curve.trim(start, cut).unwrap(), curve.trim(cut, end).unwrap()];
        same(&name, &curve, &Spline::join(&halves, false, None).unwrap().spline, &points, |x| x);
        if curve.space().is_periodic() {
            let period = end - start;
            let turned = curve.trim(cut - period, cut + period).unwrap();
            same(
                &name,
                &curve,
                &turned,
                &points,
                |x| if x < cut { x + period } else { x - period },
            );
        }
    }
}

#[test]
fn reversing_and_mapping_keep_the_points() {
    for (name, curve) in curves(2) {
        let ((start, end), points) = (curve.space().domain(), inner_points(curve.space()));
        let reversed = curve.transform(&Transform::new().reverse()).unwrap();
        same(&name, &curve, &reversed, &points, |x| start + (end - x));
        let twice = reversed.transform(&Transform::new().reverse()).unwrap();
        assert_eq!(twice.coefficients(), curve.coefficients(), "{name}");
        same(&name, &curve, &twice, &points, |x| x);
        let mapped = curve.transform(&Transform::new().domain(-3.0 * end + 3.0 * start, 0.0));
        same(&name, &curve, &mapped.unwrap(), &points, |x| 3.0 * (x - end));
    }
}

#[test]
fn derivatives_and_integrals_are_those_of_eval() {
    for (name, curve) in curves(3) {
        let (space, mut points) = (curve.space(), inner_points(curve.space()));
        // The error of `eval` in a slope is relative to 1 / h, so on a sliver it is no reference.
        points.retain(|x| space.breakpoints().iter().all(|end| (end - x).abs() > 1e-6));
        let names = || space.sections().iter().map(|section| section.kind().name());
        let agrees = |found: Spline, expected: Vec<f64>| {
            let bound = 1e-14 * largest(found.coefficients()).max(largest(&expected));
            let values = found.values(&points).unwrap();
            let misses: Vec<f64> = values.iter().zip(expected).map(|(a, b)| a - b).collect();
            assert!(largest(&misses) <= bound, "{name}: {:e} > {bound:e}", largest(&misses));
        };
        match curve.derivative(1) {
            Ok(slope) => agrees(slope, curve.derivatives_at(&points, 1).unwrap()),
            Err(error) => assert!(
                space.weights().is_some() && names().any(|kind| kind != "polynomial"),
                "{name}: {error}"
            ),
        }
        match curve.derivative(-1) {
            Ok(integral) => agrees(integral, curve.integrator().values(&points).unwrap()),
            Err(error) => assert!(
                space.weights().is_some()
                    || names().any(|kind| ["custom", "rational"].contains(&kind)),
                "{name}: {error}"
            ),
        }
    }
}

#[test]
fn closed_forms() {
    let circle = read("specs/circle.toml");
    let at_one = |spec: String| values("eval - --at 1", spec);
    let (sin, cos) = 1f64.sin_cos();
    close(&at_one(ok("derivative - -d 3", &circle)), &[sin, -cos], 4e-15);
    close(&at_one(ok("derivative - -d -2", &circle)), &[1.0 - cos, 1.0 - sin], 4e-15);
    close(&values("eval - --at 0.5", ok("derivative -", QUARTER)), &[-1.28, 0.96], 4e-15);
    close(
        &at_one(ok("transform - --scale 2,1 --rotate 90deg --translate 1,0", &circle)),
        &[1.0 - sin, 2.0 * cos],
        4e-15,
    );
    close(&at_one(ok("transform - --rotate pi --about 1,0", &circle)), &[2.0 - cos, -sin], 4e-15);
    close(
        &at_one(ok("transform - --rotate 120deg --about 1,1,1", &circle)),
        &[0.0, cos, sin],
        4e-15,
    );
    for matrix in ["0,1,5;2,0,0", "0,1,5,2,0,0", "0,1,5,2,0,0,0,0,1"] {
        close(
            &at_one(ok(&format!("transform - --matrix {matrix}"), &circle)),
            &[sin + 5.0, 2.0 * cos],
            8e-15,
        );
    }
    let across = ok("trim - --range 3*pi/2,5*pi/2", &circle);
    assert_eq!(Spec::parse(&across).unwrap().space().breakpoints(), [1.5 * PI, TAU, 2.5 * PI]);
}

#[test]
fn nurbs_join_lines_and_close() {
    let arc = Spec::parse(QUARTER).unwrap().curve().unwrap().clone();
    let sides =
        polynomial("breakpoints = [5, 6, 7]", 2, "control_points = [[0, 1], [0, 0], [1, 0]]");
    let sides = Spec::parse(&sides).unwrap().curve().unwrap().clone();
    let sector = Spline::join(&[arc, sides], true, None).unwrap().spline;
    assert!(sector.space().is_periodic());
    close(&sector.values(&[3.5, 1.25, 2.25]).unwrap(), &[0.6, 0.8, 0.0, 0.75, 0.25, 0.0], 2e-15);
}

#[test]
fn refusals_say_what_to_do() {
    fails(2, "trim - --range 0.5,2", QUARTER, &["not within the domain [0, 1]"]);
    fails(1, "join - --closed", QUARTER, &["ends 1.414e0 from", "--tolerance 1.5"]);
    says(&run("join - --closed --tolerance 1.5", QUARTER).stderr, &["moved by 7.071e-1"]);
    fails(1, "derivative - -d -1", QUARTER, &["has weights", "eval --integral"]);
    fails(2, "transform - --scale 1,2,3,4", QUARTER, &["4 numbers", "2 coordinates"]);
    fails(2, "transform - --rotate 1 --about 0,0,0", QUARTER, &["neither a centre nor an axis"]);
    fails(2, "transform - --matrix 1,2,3,4,5", QUARTER, &["does not suit"]);
}

#[test]
fn names_and_dates_stay_where_they_hold() {
    let fitted = ok("fit -", "day,level\n2024-01-01,1\n2024-01-03,2\n2024-01-04,0\n2024-01-09,3\n");
    let trimmed = ok("trim - --range 2024-01-03,2024-01-05", &fitted);
    says(&ok("eval - -n 3 --names", &trimmed), &["day,level", "2024-01-04,"]);
    says(&ok("derivative -", &fitted), &["d1_level", "origin"]);
    let reversed = run("transform - --reverse", &fitted);
    assert!(reversed.stdout.contains("level") && !reversed.stdout.contains("origin"));
    says(&reversed.stderr, &["not a date"]);
    let fitted = Spec::parse(&fitted).unwrap();
    let part = |start, end| fitted.trim(start, end).unwrap();
    assert_eq!(
        Spec::join(&[part(0.0, 2.0), part(2.0, 8.0)], false, None).unwrap().labels(),
        fitted.labels()
    );
    assert!(
        Spec::join(&[part(0.0, 2.0), part(3.0, 8.0)], false, Some(9.0))
            .unwrap()
            .labels()
            .time
            .is_none()
    );
}

#[test]
fn standard_errors_are_dropped_with_one_note() {
    let fitted = ok("fit - --smooth 1 --errors", "0,1\n1,3\n2,2\n3,5\n4,4\n5,7\n");
    for edit in [
        "trim - --range 1,3",
        "transform - --reverse",
        "derivative -",
        "remove - --auto --tolerance 1",
    ] {
        let edited = run(edit, &fitted);
        assert_eq!(edited.stderr.matches("standard errors were dropped").count(), 1, "{edit}");
        assert!(!edited.stdout.contains("[errors]"), "{edit}");
    }
}
