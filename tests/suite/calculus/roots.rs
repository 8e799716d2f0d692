use std::f64::consts::PI;

use chebspline::calculus::Search;

use super::*;

/// (x - 1)² on [0, 2].
fn parabola() -> String {
    scalar("breakpoints = [0, 2]", 3, "1, -1, 1")
}

#[track_caller]
fn roots(flags: &str, spec: &str) -> Vec<f64> {
    let rows = table(&format!("find - {flags}"), spec);
    assert_eq!(column(&rows, 0), column(&rows, 1));
    column(&rows, 0)
}

#[test]
fn a_touch_is_told_from_two_crossings_and_from_none() {
    assert_eq!(ok("find - --value 0", parabola()), "x,end\n1,1\n");
    assert_eq!(roots("--value 1e-20", &parabola()), [1.0 - 1e-10, 1.0 + 1e-10]);
    assert_eq!(roots("--value 1e-100", &parabola()), [1.0]);
    fails(1, "find - --value -1e-100", parabola(), &["nowhere", "--extrema"]);
    // (3x - 1)² and (3x - 1)³ meet zero between two doubles.
    assert_eq!(roots("--value 0", &scalar("breakpoints = [0, 1]", 3, "1, -2, 4")), [1.0 / 3.0]);
    assert_eq!(roots("--value 0", &scalar("breakpoints = [0, 1]", 4, "-1, 2, -4, 8")), [1.0 / 3.0]);
    // 1/2 + 16 (x - 1/2)^5 crosses with no slope; x³ - 2^-50 x crosses three times.
    assert_eq!(roots("--value 0.5", &scalar("breakpoints = [0, 1]", 6, "0, 1, 0, 1, 0, 1")), [0.5]);
    let tilt = 2f64.powi(-50);
    let triple = list([-3.0 + 3.0 * tilt, 3.0 + tilt, -3.0 - tilt, 3.0 - 3.0 * tilt]);
    let found = roots("--value 0", &scalar("breakpoints = [-1, 1]", 4, &triple));
    assert_eq!(found, [-tilt.sqrt(), 0.0, tilt.sqrt()]);
    let tenth_power = list((0..=10).map(|k| (-2f64).powi(k)));
    assert_eq!(roots("--value 0", &scalar("breakpoints = [0, 1]", 11, &tenth_power)), [1.0 / 3.0]);
}

#[test]
fn a_peak_that_rounds_to_the_value_is_one_touch() {
    let spec = scalar("breakpoints = [0, 1, 2.3]", 4, "0.1, 0.7, 1.9, 0.3, 0.2");
    let peak = table("find - --extrema", &spec).swap_remove(1);
    assert_eq!(roots(&format!("--value {}", peak[1]), &spec), [peak[0]]);
    assert_eq!(roots(&format!("--value {}", peak[1].next_down()), &spec).len(), 2);
    fails(1, &format!("find - --value {}", peak[1].next_up()), &spec, &[]);
}

#[test]
fn knots_and_seams_count_once() {
    let zigzag = scalar("breakpoints = [0, 1, 2, 3, 4]", 2, "0, 1, 0, -1, 0");
    assert_eq!(roots("--value 0", &zigzag), [0.0, 2.0, 4.0]);
    let circle = read("specs/circle.toml");
    assert_eq!(roots("--value 1 --coordinate 0", &circle), [0.0]);
    close(&roots("--value 0 --coordinate 1", &circle), &[0.0, PI], 5e-16);
    close(&roots("--value 0.5 --coordinate 0", &circle), &[PI / 3.0, 5.0 * PI / 3.0], 1e-15);
    let repeated = roots("--value 0 --coordinate 1 --range -4,7", &circle);
    close(&repeated, &[-PI, 0.0, PI, 2.0 * PI], 1e-15);
}

#[test]
fn a_flat_stretch_is_one_row() {
    let terrace = scalar("breakpoints = [0, 1, 2, 3, 4, 5]", 3, "0, 1, 2, 2, 2, 2, 3");
    assert_eq!(ok("find - --value 2", &terrace), "x,end\n2,4\n");
    assert_eq!(ok("find - --value 0 -d 1", &terrace), "x,end\n2,4\n");
    assert_eq!(ok("find - --value 2 --range 2.5,9", &terrace), "x,end\n2.5,4\n");
    assert_eq!(ok("find - --value 0 -d 3", &terrace), "x,end\n0,5\n");
    let line = scalar("breakpoints = [0, 3, 6]", 4, "0, 1, 3, 5, 6");
    assert_eq!(ok("find - --value 1 -d 1", &line), "x,end\n0,6\n");
    assert_eq!(ok("find - --value 0 -d 2", &line), "x,end\n0,6\n");
    let ring = scalar("breakpoints = [0, 1, 2, 3, 4]\nperiodic = true", 2, "1, 1, 0, 1");
    assert_eq!(ok("find - --value 1", &ring), "x,end\n0,1\n3,4\n");
    assert_eq!(ok("find - --value 1 --range 2,6", &ring), "x,end\n3,5\n");
}

#[test]
fn a_jump_over_the_value_is_no_crossing() {
    let broken = scalar("breakpoints = [0, 1, 2]\ncontinuity = -1", 2, "0, 1, 3, 4");
    fails(1, "find - --value 2", &broken, &["nowhere"]);
    assert_eq!(roots("--value 3", &broken), [1.0]);
    fails(1, "find - --value 0 -d 1", scalar("breakpoints = [0, 1, 2]", 2, "0, 1, 0"), &[]);
}

#[test]
fn boundary_layers_hide_no_root() {
    for omega in [50.0, 1e4, 1e11] {
        let tense = format!("kind = \"hyperbolic\", order = 4, omega = {omega:e}");
        // In the layer at 0 the curve falls like 2 exp(-ωx) - 1, but for terms in 1/ω.
        let spec = scalar_in("breakpoints = [0, 1]", &tense, "1, -1, -1, 1");
        let x = 2f64.ln() / omega;
        close(&roots("--value 0", &spec), &[x, 1.0 - x], 2e-16 + x * 10.0 / omega);
        // Its second derivative is A exp(-ωx) - A exp(-ω(1 - x)), far below any double.
        let spec = scalar_in("breakpoints = [0, 1]", &tense, "1, 0, 0, -1");
        close(&roots("--value 0 -d 2", &spec), &[0.5], 1e-16);
    }
    // exp(-1000x), down to the end of the doubles.
    let decay = scalar_in(
        "breakpoints = [0, 1]",
        "kind = \"exponential\", order = 2, roots = [-1000]",
        "1, 0",
    );
    close(&roots("--value 1e-200", &decay), &[0.2 * 10f64.ln()], 2e-16);
    assert_eq!(roots("--value 0", &decay), [1.0]);
}

#[test]
fn every_change_of_sign_is_found_in_every_space() {
    for (name, spline) in curves(1) {
        let points = dense_points(spline.space());
        for derivative in 0..2 {
            let search = Search::new().coordinate(1).derivative(derivative);
            let found: Vec<f64> =
                spline.roots(0.05, search).unwrap().iter().map(|root| root.x).collect();
            let evaluator = spline.evaluator().derivative(derivative);
            let excess = |points: &[f64]| -> Vec<f64> {
                evaluator.values(points).unwrap().chunks(2).map(|point| point[1] - 0.05).collect()
            };
            let (values, breakpoints) = (excess(&points), spline.space().breakpoints());
            let mut changes = 0;
            for (x, value) in
                points.windows(2).zip(values.windows(2)).filter(|pair| pair.1[0] * pair.1[1] < 0.0)
            {
                let is_found = found.iter().any(|root| (x[0]..=x[1]).contains(root));
                assert!(
                    is_found || breakpoints.iter().any(|at| (x[0]..=x[1]).contains(at)),
                    "{name}: {x:?} {value:?}"
                );
                changes += usize::from(is_found);
            }
            assert_eq!(found.len(), changes, "{name}, derivative {derivative}: {found:?}");
        }
    }
}

#[test]
fn roots_pipe_into_eval_and_speak_dates() {
    let folder = tempfile::tempdir().unwrap();
    let spec = "breakpoints = [0, 10]\nsection = { kind = \"polynomial\", order = 2 }\n\
                curve.coefficients = [0, 4]\ndata = { origin = \"2024-03-01\", unit = \"day\" }\n";
    std::fs::write(folder.path().join("tank.toml"), spec).unwrap();
    let found = ok("find - --value 1 --range 2024-03-02,2024-03-09", spec);
    assert_eq!(found, "x,end\n2024-03-03T12:00:00,2024-03-03T12:00:00\n");
    let level = run_in(folder.path(), "eval tank.toml --at-file -", found).stdout;
    assert_eq!(level, "x,s\n2024-03-03T12:00:00,1\n");
}

#[test]
fn a_search_that_makes_no_sense_is_explained() {
    let circle = read("specs/circle.toml");
    fails(2, "find - --value 0", &circle, &["2 coordinates", "--coordinate"]);
    fails(2, "find - --extrema --coordinate 2", &circle, &["no coordinate 2", "0 to 1"]);
    fails(2, "find - --value 0 --range 5,6", parabola(), &["outside the domain"]);
    fails(2, "find - --value 0 --coordinate 0 --range 0,1e12", &circle, &["fewer periods"]);
    fails(2, "find - --value 0 -o roots.xlsx", parabola(), &["xlsx"]);
    fails(2, "find -", parabola(), &["--value", "--extrema"]);
}

#[test]
fn a_pure_power_has_one_root_and_an_even_one_has_its_minimum_there() {
    // The Bernstein coefficients of (a (1 - x) + b x)^n are a^(n-k) b^k.
    for (a, b) in [(-1f64, 1f64), (-2.0, 3.0), (-1.0, 3.0), (-5.0, 2.0), (-7.0, 1.0)] {
        for degree in 2..=8 {
            let coefficients = list((0..=degree).map(|k| a.powi(degree - k) * b.powi(k)));
            let curve = format!("coefficients = [{coefficients}]");
            let spec = polynomial("breakpoints = [0, 1]", degree as usize + 1, &curve);
            let root = a / (a - b);
            close(&table("find - --value 0", &spec).concat(), &[root, root], f64::EPSILON);
            if degree % 2 == 0 {
                close(&table("find - --extrema", &spec)[1], &[root, 0.0, -1.0], f64::EPSILON);
            }
        }
    }
}

#[test]
fn a_plateau_between_thin_layers_is_crossed_once() {
    for omega in [1e4, 1e9, 1e12] {
        let spec = format!(
            "breakpoints = [0, 1, 2, 3, 4, 5]\ncurve.coefficients = [1, 1, 2, 3, 3, 4, 5, 5]\n\
             section = {{ kind = 'hyperbolic', order = 4, omega = {omega:e} }}"
        );
        close(&table("find - --value 3", spec).concat(), &[2.5, 2.5], 1e-15);
    }
}
