use std::f64::consts::{PI, TAU};

use super::*;

#[track_caller]
fn total(spec: &str) -> f64 {
    *table("eval - -n 2 --length", spec)[1].last().unwrap()
}

#[test]
fn closed_forms_have_their_lengths() {
    close(&[total(&ellipse())], &[9.688448220547676], 2e-15);
    let chain = table("eval specs/catenary.toml -n 41 --length", "");
    let expected: Vec<f64> = chain.iter().map(|row| row[0].sinh() + 2f64.sinh()).collect();
    close(&column(&chain, 2), &expected, 4e-15);
    close(&[total(&read("specs/helix.toml"))], &[2.0 * TAU.hypot(1.0)], 1e-14);
}

#[test]
fn cusps_lose_nothing() {
    // (x², x³) on [-1, 2], whose length from the cusp is ((4 + 9x²)^(3/2) - 8) / 27.
    let cusp = polynomial(
        "breakpoints = [-1, 2]",
        4,
        "control_points = [[1, -1], [-1, 2], [0, -4], [4, 8]]",
    );
    let from_cusp = |x: f64| x.signum() * ((4.0 + 9.0 * x * x).powf(1.5) - 8.0) / 27.0;
    for flag in ["--length", "--by-length"] {
        let rows = table(&format!("eval - -n 301 {flag}"), &cusp);
        let expected: Vec<f64> =
            rows.iter().map(|row| from_cusp(row[0]) - from_cusp(-1.0)).collect();
        close(&column(&rows, 3), &expected, 2e-14);
    }
    // (x³/3 - εx, 0) on [-1, 2] turns back for a moment, at x = ±√ε.
    for epsilon in [0.25, 2f64.powi(-14), 2f64.powi(-26)] {
        let along = [-1.0, 2.0, -4.0, 8.0].into_iter().zip([-1.0, 0.0, 1.0, 2.0]);
        let points: Vec<String> =
            along.map(|(cube, x)| format!("[{}, 0]", cube - 3.0 * epsilon * x)).collect();
        let spec = polynomial(
            "breakpoints = [-1, 2]",
            4,
            &format!("control_points = [{}]", points.join(",")),
        );
        close(&[total(&spec)], &[9.0 - 9.0 * epsilon + 8.0 * epsilon.powf(1.5)], 4e-15);
    }
    // (x², 2εx) on [-1, 1] nearly has one.
    for epsilon in [1e-3f64, 1e-6, 5e-8, 1e-9] {
        let points =
            format!("control_points = [[1, {}], [-1, 0], [1, {}]]", -2.0 * epsilon, 2.0 * epsilon);
        let expected = 2.0 * (epsilon.hypot(1.0) + epsilon.powi(2) * epsilon.recip().asinh());
        close(&[total(&polynomial("breakpoints = [-1, 1]", 3, &points))], &[expected], 1e-14);
    }
}

#[test]
fn points_are_placed_by_length() {
    let text = ok("eval specs/circle.toml --by-length --step 0.1 --range 0,0.35", "");
    assert!(text.starts_with("x,s0,s1,length\n"));
    assert_eq!(column(&parse(&text), 3), [0.0, 0.1, 0.2, 0.3]);
    let rows = table("eval specs/circle.toml --by-length --at -1,pi,20", "");
    close(&column(&rows, 0), &[-1.0, PI, 20.0], 4e-15);
    close(
        &column(&table("eval specs/circle.toml --length --at -1,20", ""), 3),
        &[-1.0, 20.0],
        4e-15,
    );
    assert_eq!(column(&table("eval specs/catenary.toml --by-length -n 2", ""), 0), [-2.0, 2.0]);

    // A stop and a jump add nothing.
    let path = "control_points = [[0, 0], [3, 4], [3, 4], [3, 4], [9, 9], [9, 10]]";
    let halting = polynomial("breakpoints = [0, 1, 2, 3]\ncontinuity = -1", 2, path);
    assert_eq!(column(&table("eval - -n 4 --length", &halting), 3), [0.0, 5.0, 5.0, 6.0]);
    assert_eq!(column(&table("eval - --by-length --at 2.5,5,5.5", &halting), 0), [0.5, 1.0, 2.5]);
}

#[test]
fn the_length_goes_on_as_the_curve_does() {
    let line = scalar("breakpoints = [0, 3]", 2, "0, 4");
    for (rule, length) in [("clamp", 5.0), ("constant", 8.0), ("linear", 10.0)] {
        close(
            &table(&format!("eval - --length --at 6 --outside {rule}"), &line)[0][2..],
            &[length],
            2e-15,
        );
    }
    close(
        &table("eval - --by-length --at -5 --outside linear", &line)[0],
        &[-3.0, -4.0, -5.0],
        2e-15,
    );
    assert_eq!(
        ok("eval - --by-length --at 6,0 --outside nan", &line),
        "x,s,length\nnan,nan,6\n0,0,0\n"
    );
    fails(2, "eval - --by-length --at 6", &line, &["the length 6 is outside [0, 5]", "--outside"]);
}

#[test]
fn lengths_agree_with_chords_and_with_their_inverse_in_every_space() {
    for (name, spline) in curves(3) {
        let (length, points) = (spline.arc_length().unwrap(), dense_points(spline.space()));
        let (lengths, values) = (length.lengths(&points).unwrap(), spline.values(&points).unwrap());
        // Each chord ends in a limit from the left, so that none spans a jump.
        let limits = spline.evaluator().side(chebspline::Side::Left).values(&points[1..]).unwrap();
        let chord = |(from, to): (&[f64], &[f64])| (to[0] - from[0]).hypot(to[1] - from[1]);
        let chords: Vec<f64> = values.chunks(2).zip(limits.chunks(2)).map(chord).collect();
        let slack = 1e-14 * length.total();
        assert!(
            lengths.windows(2).zip(&chords).all(|(ends, chord)| ends[1] - ends[0] > chord - slack),
            "{name}"
        );
        assert!(length.total() < 1.001 * chords.iter().sum::<f64>(), "{name}");

        let wanted: Vec<f64> = (1..50).map(|k| length.total() * f64::from(k) / 50.0).collect();
        for (x, wanted) in length.points(&wanted).unwrap().into_iter().zip(wanted) {
            let around = length.lengths(&[x.next_down(), x.next_up()]).unwrap();
            assert!(around[0] - slack <= wanted && wanted <= around[1] + slack, "{name} at {x}");
        }
    }
}

#[test]
fn a_layer_thinner_than_a_double_keeps_its_length() {
    let spec = "breakpoints = [1700000000, 1700000001]\n\
                section = { kind = \"hyperbolic\", order = 3, omega = 1e9 }\n\
                curve.control_points = [[0, 0], [3, 4], [3, 0]]\n";
    close(&[total(spec)], &[9.0], 9e-15);
}
