use std::f64::consts::{PI, TAU};

use crate::basis::reference_tables;
use crate::support::*;

#[test]
fn keeps_the_promise_against_the_reference() {
    let mut random = Random(2);
    for (spec, derivative, rows, sizes) in reference_tables() {
        let spec = random.with_curve(&spec);
        let points = numbers(
            &serde_json::from_str::<serde_json::Value>(&spec).unwrap()["curve"]["control_points"],
        );
        let found = table(
            &format!("eval - -d {derivative} --at={}", list(rows.iter().map(|row| row[0]))),
            &spec,
        );
        for ((found, row), size) in found.iter().zip(&rows).zip(sizes) {
            let expected = [0, 1].map(|axis| {
                row[1..]
                    .iter()
                    .zip(points[axis..].iter().step_by(2))
                    .map(|(n, c)| n * c)
                    .sum::<f64>()
            });
            close(
                &found[1..],
                &expected,
                largest(&points) * if derivative == 0 { 2e-15 } else { 1e-14 * size },
            );
        }
    }
}

#[test]
fn the_circle_helix_and_catenary_are_exact() {
    for row in table("eval specs/circle.toml -n 5000", "") {
        close(&row[1..], &[row[0].cos(), row[0].sin()], 2e-15);
    }
    for row in table("eval specs/helix.toml -n 5000", "") {
        close(&row[1..], &[row[0].cos(), row[0].sin(), row[0] / TAU], 2e-15 * 2.25);
    }
    for row in table("eval specs/catenary.toml -n 5000", "") {
        close(&row[1..], &[row[0].cosh()], 2e-15 * 2f64.cosh());
    }
}

#[test]
fn the_multi_order_example_has_its_segment_arcs_and_cardioid() {
    for row in table("eval specs/multi-order.toml", "") {
        let (turn, angle) = (PI / 2.0 * (row[0] - 1.0), PI + TAU / 3.0 * (row[0] - 5.0));
        let expected = match row[0] {
            ..=1.0 => [turn, -1.0],
            ..=3.0 => [turn.sin(), -turn.cos()],
            ..4.0 => continue,
            _ => [
                -PI / 2.0 - (1.0 + angle.cos()) * angle.sin(),
                (1.0 + angle.cos()) * angle.cos() - 1.0,
            ],
        };
        close(&row[1..], &expected, 2e-15 * 2.87);
    }
}

#[test]
fn derivatives_integral_and_curvature_come_in_one_run() {
    let text = ok("eval specs/catenary.toml -d 0,1,7 --integral --curvature", "");
    assert!(text.starts_with("x,s,d1_s,d7_s,integral_s,curvature\n"));
    for row in parse(&text) {
        let (cosh, sinh) = (row[0].cosh(), row[0].sinh());
        close(&row[1..], &[cosh, sinh, sinh, sinh + 2f64.sinh(), cosh.powi(-2)], 1e-14);
    }
    close(&table("eval specs/circle.toml --at 1 --curvature", "")[0][3..], &[1.0], 1e-14);
    close(
        &table("eval specs/helix.toml --at 1 --curvature", "")[0][4..],
        &[1.0 / (1.0 + TAU.powi(-2))],
        1e-14,
    );
}

#[test]
fn the_tenth_derivative_vanishes_only_for_a_polynomial() {
    assert_eq!(values("eval specs/cubic.toml --at 0.5 -d 10", ""), [0.0]);
    close(
        &values("eval specs/circle.toml --at 0.5 -d 10", ""),
        &[-0.5f64.cos(), -0.5f64.sin()],
        1e-14,
    );
}

#[test]
fn samples_end_exactly_and_rows_keep_their_order() {
    let spec = polynomial("breakpoints = [0.3, 0.9]", 2, "coefficients = [0.1, 0.7]");
    for count in [2, 7, 201, 1000] {
        let rows = table(&format!("eval - -n {count}"), &spec);
        assert_eq!(
            (rows.len(), &rows[0][..], &rows[count - 1][..]),
            (count, &[0.3, 0.1][..], &[0.9, 0.7][..])
        );
    }
    let spec = polynomial("knots = [3, 3, 3, 7, 7, 7]", 3, "coefficients = [1, 2, 4]");
    assert_eq!(ok("eval - --at 7,3,5,3", &spec), "x,s\n7,4\n3,1\n5,2.25\n3,1\n");
    assert_eq!(ok("eval - --range 3,5 -n 2", &spec), "x,s\n3,1\n5,2.25\n");
}

#[test]
fn points_outside_follow_the_rule() {
    let spec = polynomial("breakpoints = [0, 1]", 3, "coefficients = [1, 2, 4]");
    fails(2, "eval - --at -1e-5", &spec, &["-0.00001", "[0, 1]", "--outside"]);
    assert_eq!(ok("eval - --at -1,2 --outside nan", &spec), "x,s\n-1,nan\n2,nan\n");
    assert_eq!(values("eval - --at -1,2 --outside clamp", &spec), [1.0, 4.0]);
    assert_eq!(
        values("eval - --at -1,2 --outside linear -d 0,1,2", &spec),
        [-1.0, 2.0, 0.0, 8.0, 4.0, 0.0]
    );
    fails(2, "eval specs/cubic.toml --at-file -", "x\n1\n\n9\n", &["row 4", "outside"]);
}

#[test]
fn a_periodic_space_wraps_without_rounding() {
    let spec = polynomial("breakpoints = [0, 1, 3]\nperiodic = true", 2, "coefficients = [0, 2]");
    assert_eq!(values("eval - --at -2.5,3000000000.5", &spec), [1.0, 1.0]);
    assert_eq!(values("eval - --at 7 --integral", &spec), [2.0, 7.0]);
    assert_eq!(values("eval - --at 0,3 -d 1 --side left", &spec), [-1.0, -1.0]);
    assert_eq!(values("eval - --at 0,3 -d 1 --side right", &spec), [2.0, 2.0]);
}

#[test]
fn a_side_chooses_the_piece_at_a_jump() {
    let spec =
        polynomial("breakpoints = [0, 1, 2]\ncontinuity = -1", 2, "coefficients = [1, 2, 5, 6]");
    assert_eq!(values("eval - --at 0,1,2", &spec), [1.0, 5.0, 6.0]);
    assert_eq!(values("eval - --at 0,1,2 --side left", &spec), [1.0, 2.0, 6.0]);
}

#[test]
fn a_value_depends_only_on_its_point() {
    let mut random = Random(3);
    let spec = format!(
        "breakpoints = {:?}\nsection = {{ kind = 'hyperbolic', order = 4, omega = 2 }}",
        random.breakpoints(900)
    );
    let spec = random.with_curve(&spec);
    let text = ok("eval - -n 300000 --threads 1", &spec);
    assert!(text == ok("eval - -n 300000 --threads 5", &spec));
    let some: Table = parse(&text).into_iter().rev().step_by(1777).collect();
    assert_eq!(table(&format!("eval - --at {}", list(some.iter().map(|row| row[0]))), &spec), some);
}

#[test]
fn a_missing_or_short_curve_is_explained() {
    fails(2, "eval specs/mixed-order-3.toml", "", &["no curve", "5 `control_points`"]);
    fails(
        2,
        "eval -",
        polynomial("breakpoints = [0, 1]", 4, "coefficients = [1, 2, 3]"),
        &["3 coefficients", "4 are needed"],
    );
}

#[test]
fn the_least_step_across_a_seam_counts() {
    let partition = "breakpoints = [0, 1, 2]\nperiodic = true";
    let steps = polynomial(partition, 1, "coefficients = [3, 7]");
    assert_eq!(
        values("eval - --at -1e-100,-5e-324,0,1e-100,-2,4", steps),
        [7., 7., 3., 3., 3., 3.]
    );
    same_curve(&read("specs/circle.toml"), &ok("insert specs/circle.toml --at -1e-100", ""), 2e-15);
}

#[test]
fn an_integral_beyond_a_double_is_refused() {
    let spec = polynomial("breakpoints = [0, 1e200]", 2, "coefficients = [1e200, 2e200]");
    fails(1, "eval - --integral -n 3", spec, &["integral", "too large"]);
}
