use crate::support::*;

#[test]
fn undoes_an_insertion() {
    let spec = polynomial("breakpoints = [0, 1]", 3, "control_points = [[0, 0], [1, 1], [2, 0]]");
    assert_eq!(
        ok("remove - --at 0.5 --format csv", ok("insert - --at 0.5", spec)),
        "c0,c1\n0,0\n1,1\n2,0\n"
    );
}

#[test]
fn gives_back_the_same_spec() {
    let unclamped = polynomial("knots = [0, 1, 2, 3, 4, 5, 6]", 3, "coefficients = [1, 4, 2, 8]");
    let cases = [
        ("circle", "0,0.1"),
        ("circle", "6.2,6.2"),
        ("rational", "0.25,0.5,2"),
        ("helix", "0,3"),
        ("multi-order", "4.5,3"),
    ];
    for (spec, at) in cases
        .map(|(name, at)| (read(format!("specs/{name}.toml")), at))
        .into_iter()
        .chain([(unclamped, "4,2.5")])
    {
        let (mut back, mut original) = (
            json(&format!("remove - --at {at}"), ok(&format!("insert - --at {at}"), &spec)),
            serde_json::from_str::<serde_json::Value>(
                &chebspline::Spec::parse(&spec).unwrap().to_json(),
            )
            .unwrap(),
        );
        let [found, expected] = [&mut back, &mut original].map(|spec| {
            numbers(spec["curve"].take().as_object().unwrap().values().next().unwrap())
        });
        // An edit keeps only the expected values of the curve.
        let [kept, stated] = [&mut back, &mut original]
            .map(|spec| spec["expect"].take()["values"][0]["curve"].clone());
        assert_eq!(kept, stated);
        assert_eq!(back, original);
        close(&found, &expected, 1e-14);
    }
}

#[test]
fn a_needed_knot_is_refused_unless_the_tolerance_covers_the_true_error() {
    fails(1, "remove specs/cubic.toml --at 1", "", &["not removable", "--tolerance"]);
    let run = run("remove specs/cubic.toml --at 1 --tolerance 1", "");
    let reported: f64 = run.stderr.split_whitespace().last().unwrap().parse().unwrap();
    let (before, after) =
        (values("eval specs/cubic.toml -n 5001", ""), values("eval - -n 5001", &run.stdout));
    let moved: Vec<f64> = before.iter().zip(&after).map(|(a, b)| a - b).collect();
    close(&[largest(&moved)], &[reported], 1e-3 * reported);
    assert_eq!((after[0], after[5000]), (0.0, 1.0));
    fails(
        1,
        &format!("remove specs/cubic.toml --at 1 --tolerance {}", 0.99 * reported),
        "",
        &["not removable"],
    );
}

#[test]
fn a_jump_closes_half_way() {
    let spec =
        polynomial("breakpoints = [0, 1, 2]\ncontinuity = -1", 2, "coefficients = [0, 1, 3, 0]");
    let run = run("remove - --at 1 --tolerance 1.01 --format csv", spec);
    assert_eq!(run.stdout, "c\n0\n2\n0\n");
    says(&run.stderr, &["1.000e0"]);
}

#[test]
fn a_breakpoint_between_different_sections_stays() {
    let coarser = json("remove specs/mixed-order-3.toml --at 0.25", "");
    assert_eq!(
        (numbers(&coarser["breakpoints"]).len(), numbers(&coarser["multiplicities"])),
        (4, vec![0.0, 1.0])
    );
    fails(1, "remove - --at 0.25", coarser.to_string(), &["multiplicity 0"]);
}

#[test]
fn what_is_no_knot_is_explained() {
    fails(
        2,
        "remove specs/cubic.toml --at 1.1",
        "",
        &["no knot at 1.1", "nearest breakpoint is 1"],
    );
    fails(2, "remove specs/cubic.toml --at 1 --times 2", "", &["multiplicity is 1"]);
    fails(1, "remove specs/cubic.toml --at 3", "", &["an end"]);
}

#[test]
fn control_points_that_blow_up_are_no_exact_removal() {
    let spec = "breakpoints = [-1, 0, 1, 2]\ndomain = [0, 2]
        section = { kind = 'hyperbolic', order = 4, omega = 60 }
        curve.coefficients = [1, -1, 1, -1, 1]";
    fails(1, "remove - --at 0", spec, &["not removable"]);
}

#[test]
fn roots_in_another_order_are_the_same_section() {
    let spec = "breakpoints = [0, 1, 2]
        section = [{ kind = 'exponential', order = 3, roots = [1, -2] },
                   { kind = 'exponential', order = 3, roots = [-2, 1] }]";
    assert_eq!(numbers(&json("remove - --at 1", spec)["breakpoints"]), [0.0, 2.0]);
}
