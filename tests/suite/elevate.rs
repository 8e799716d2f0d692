use crate::support::*;

#[test]
fn weights_are_the_classical_ones_for_polynomials() {
    let choose = |n: usize, k: usize| {
        (0..k).fold(1.0, |product, i| product * (n - i) as f64 / (i + 1) as f64)
    };
    for (degree, by) in [(1, 1), (3, 1), (4, 2), (5, 3)] {
        let weight = matrix(
            &format!("elevate - --by {by}"),
            &polynomial("breakpoints = [2, 5]", degree + 1, ""),
        );
        for (column, step) in
            (0..=degree).flat_map(|column| (0..=by).map(move |step| (column, step)))
        {
            close(
                &[weight(column + step, column)],
                &[choose(degree, column) * choose(by, step) / choose(degree + by, column + step)],
                2e-16,
            );
        }
    }
}

/// The paper's formulas, from derivatives of the two Bernstein bases at the left end.
#[test]
fn weights_are_the_papers_for_one_step_and_for_two() {
    let spec = "breakpoints = [0, 1.3]\nsection = { kind = 'hyperbolic', order = 4, omega = 2 }";
    let at_left = |spec: &str, derivative: usize, index: usize| {
        values(&format!("basis - --at 0 -d {derivative}"), spec)[index]
    };
    for flags in ["--by 1", "--exponential 0.5", "--by 2", "--trigonometric 1"] {
        let (larger, weight) =
            (ok(&format!("elevate - {flags}"), spec), matrix(&format!("elevate - {flags}"), spec));
        for i in 0..4 {
            let gamma = at_left(spec, i, i) / at_left(&larger, i, i);
            let delta = (at_left(spec, i + 1, i) - gamma * at_left(&larger, i + 1, i))
                / at_left(&larger, i + 1, i + 1);
            close(&[weight(i, i), weight(i + 1, i)], &[gamma, delta], 1e-14);
            close(&[(0..4).map(|column| weight(i, column)).sum()], &[1.0], 1e-15);
        }
    }
}

#[test]
fn every_case_keeps_its_curve_and_its_continuity() {
    let mut random = Random(1);
    for file in
        files("tests/data/good", "toml").iter().filter(|file| !file.ends_with("graded-layers.toml"))
    {
        let spec = random.with_curve(&read(file));
        let larger = json("elevate -", &spec);
        same_curve(
            &spec,
            &larger.to_string(),
            2e-15 * largest(&numbers(&larger["curve"]["control_points"])).max(1.0),
        );
        let [before, after] =
            [spec, larger.to_string()].map(|text| chebspline::Spec::parse(&text).unwrap());
        assert_eq!(before.space().continuity(), after.space().continuity());
    }
}

#[test]
fn a_periodic_square_stays_a_square() {
    let square = polynomial(
        "breakpoints = [0, 1, 2, 3, 4]\nperiodic = true",
        2,
        "control_points = [[0, 0], [2, 0], [2, 2], [0, 2]]",
    );
    let expected = [[0, 0], [1, 0], [2, 0], [2, 1], [2, 2], [1, 2], [0, 2], [0, 1]];
    assert_eq!(table("elevate - --format csv", square), expected.map(|point| point.map(f64::from)));
}

#[test]
fn an_unclamped_spline_is_elevated_on_its_domain() {
    let larger =
        ok("elevate -", polynomial("knots = [0, 1, 2, 3, 4, 5]", 3, "coefficients = [0, 1, 0]"));
    let bernstein: Vec<f64> = table("extract - --curve", larger).iter().map(|row| row[4]).collect();
    close(&bernstein, &[0.5, 5.0 / 6.0, 5.0 / 6.0, 0.5], 2e-16);
}

#[test]
fn the_simplest_kind_is_written_and_intervals_can_be_chosen() {
    let larger = json("elevate specs/cubic.toml --trigonometric 2 --on 1", "");
    assert_eq!(
        larger["section"][1],
        serde_json::json!({ "kind": "trigonometric", "order": 6, "omega": 2 })
    );
    assert_eq!(larger["section"][2]["order"], 4);
    same_curve(&read("specs/cubic.toml"), &larger.to_string(), 4e-15);
    says(&ok("elevate specs/circle.toml --trigonometric 2", ""), &["kind = \"harmonic\""]);
    fails(2, "elevate specs/cubic.toml --on 3", "", &["no interval 3", "0 to 2"]);
}

#[test]
fn a_step_that_cuts_no_corners_says_so() {
    let spec = polynomial("breakpoints = [0, 1]", 3, "coefficients = [0, 1, 0]");
    says(
        &run("elevate - --trigonometric 8", &spec).stderr,
        &["not corner cutting", "not good for design"],
    );
    assert_eq!(run("elevate - --by 2", &spec).stderr, "");
}

#[test]
fn into_takes_any_space_that_contains_the_first() {
    let target = ok("insert - --at 0.3,2.5", ok("elevate specs/rational.toml --hyperbolic 1", ""));
    same_curve(
        &read("specs/rational.toml"),
        &ok("elevate specs/rational.toml --into -", target),
        2e-15,
    );
    let custom = "breakpoints = [-2, 2]\nsection = { kind = 'custom', generators = ['1', 'x', 'exp(x)', 'exp(-x)'] }".replace("-2, 2]", "-2, 0, 2]\ncontinuity = 1");
    same_curve(
        &read("specs/catenary.toml"),
        &ok("elevate specs/catenary.toml --into -", custom),
        8e-15,
    );
}

#[test]
fn into_refuses_with_the_reason() {
    let refuses =
        |target: &str, words| fails(1, "elevate specs/cubic.toml --into -", target, words);
    refuses(&polynomial("breakpoints = [0, 1, 2, 4]", 4, ""), &["domain"]);
    refuses(&polynomial("breakpoints = [0, 1, 3]", 4, ""), &["no breakpoint at 2"]);
    refuses(&polynomial("breakpoints = [0, 1, 2, 3]", 5, ""), &["at 1 it is C3"]);
    refuses(
        "breakpoints = [0, 1, 2, 3]\nsection = { kind = 'hyperbolic', order = 4, omega = 1e-5 }",
        &["hyperbolic section of order 4 does not contain"],
    );
    refuses(
        "breakpoints = [0, 3]\nsection = { kind = 'custom', generators = ['1', 't^2', 't^3'] }",
        &["in the target", "singular"],
    );
}

#[test]
fn multiples_of_omega_that_are_no_doubles_stay_exact_enough() {
    let mut random = Random(2);
    let joined = "{ kind = 'exponential', order = 6, roots = [[0, 0.13], [-12, 2.7], 2.85] }, { kind = 'hyperbolic-harmonic', order = 9, omega = 47.20382764520212 }";
    for (sections, continuity) in
        [("{ kind = 'harmonic', order = 7, omega = 0.7 }", 5), (joined, 5)]
    {
        let spec = random.with_curve(&format!(
            "breakpoints = [0, 1, 2.4]\ncontinuity = {continuity}\nsection = [{sections}]"
        ));
        let curve = chebspline::Spec::parse(&spec).unwrap().spline().unwrap().clone();
        let larger =
            curve.space().elevate(&[chebspline::Addition::Power]).unwrap().apply(&curve).unwrap();
        let points = [0.1, 0.5, 0.99];
        close(
            &larger.evaluator().values(&points).unwrap(),
            &curve.evaluator().values(&points).unwrap(),
            2e-15,
        );
    }
}

#[test]
fn what_is_new_to_a_custom_section_is_settled_on_each_interval() {
    // exp(t) is exp(x) times a constant only on the second interval.
    let spec = Random(3).with_curve(
        "breakpoints = [0, 0.5, 1.5]\nsection = { kind = 'custom', generators = ['1', 't', 'exp(t)'] }",
    );
    same_curve(&spec, &ok("elevate - --hyperbolic 1", &spec), 4e-15);
}
