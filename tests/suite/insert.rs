use crate::support::*;

#[test]
fn weights_are_boehms_for_polynomials() {
    let knots = [0.0, 0.0, 0.0, 0.0, 0.7, 1.0, 2.5, 2.5, 4.0, 4.0, 4.0, 4.0];
    for x in [0.2, 1.0, 1.9, 2.5] {
        let weight = matrix(
            &format!("insert - --at {x}"),
            &polynomial(&format!("knots = {knots:?}"), 4, ""),
        );
        for row in 1..8 {
            let alpha = f64::clamp((x - knots[row]) / (knots[row + 3] - knots[row]), 0.0, 1.0);
            close(&[weight(row, row - 1), weight(row, row)], &[1.0 - alpha, alpha], 3e-16);
        }
    }
}

/// α_i is the ratio of the first derivatives of f_i that do not vanish where it starts, before and after.
#[test]
fn weights_are_the_papers_ratios_of_derivatives() {
    let spec = read("tests/data/good/external-breakpoints.toml").replace("domain = [0, 3]", "");
    let (finer, weight) = (ok("insert - --at 1.7", &spec), matrix("insert - --at 1.7", &spec));
    for (index, start) in [(4, -1), (5, 0), (6, 1)] {
        let leading =
            |spec: &str| values(&format!("basis - --transition -d 3 --at={start}"), spec)[index];
        let alpha = leading(&spec) / leading(&finer);
        close(&[weight(index, index - 1), weight(index, index)], &[1.0 - alpha, alpha], 1e-15);
    }
}

#[test]
fn every_case_keeps_its_curve() {
    let mut random = Random(1);
    for file in
        files("tests/data/good", "toml").iter().filter(|file| !file.ends_with("graded-layers.toml"))
    {
        let spec = random.with_curve(&read(file));
        same_curve(&spec, &ok("insert - --split 3", &spec), 2e-15);
    }
}

#[test]
fn a_knot_at_the_end_of_the_domain_keeps_the_curve() {
    let spec = polynomial(
        "knots = [0, 1, 2, 3, 4, 5, 6]",
        3,
        "control_points = [[0, 0], [1, 1], [2, 1], [3, 0]]",
    );
    let finer = ok("insert - --at 4", &spec);
    says(&finer, &["knots = [0, 1, 2, 3, 4, 4, 5, 6]"]);
    same_curve(&spec, &finer, 1e-15);
    assert_eq!(values("eval - --at 4", &finer), [2.5, 0.5]);
    same_curve(&spec, &ok("insert - --at 2,4 --times 2", &spec), 1e-15);
    says(
        &run("insert specs/cubic.toml --at 0,3", "").stderr,
        &["0 is a clamped end", "3 is a clamped end"],
    );
}

#[test]
fn a_connection_matrix_loses_its_last_row_and_column() {
    let spec =
        read("specs/geometric.toml").replace("[0, 1, 0], [0, -7, 1]", "[0, 2, 0], [0, 3, 4]");
    let finer = json("insert - --at 1.5,1", &spec);
    assert_eq!(
        finer["connection"][0],
        serde_json::json!({ "at": 1.5, "matrix": [[1, 0], [0, 2]] })
    );
    assert_eq!(numbers(&finer["multiplicities"]), [3.0, 2.0, 2.0]);
    same_curve(&spec, &finer.to_string(), 4e-15);
}

#[test]
fn the_seam_goes_by_either_end_and_knots_wrap() {
    let circle = read("specs/circle.toml");
    assert_eq!(ok("insert - --at 0", &circle), ok("insert - --at 2*pi", &circle));
    for at in ["0", "0,0", "1e-9,-1e-9", "7"] {
        same_curve(&circle, &ok(&format!("insert - --at={at}"), &circle), 2e-15);
    }
}

#[test]
fn a_split_rational_section_keeps_its_frame() {
    let finer = ok("insert specs/rational.toml --at 0.25,2", "");
    says(&finer, &["frame = [0, 1]", "multiplicities = 1"]);
    assert_eq!(finer.matches("frame").count(), 1);
    same_curve(&read("specs/rational.toml"), &finer, 2e-15);
}

#[test]
fn comments_and_expressions_survive() {
    let finer = ok("insert specs/circle.toml --at 1", "");
    says(&finer, &["breakpoints = [0, 1, \"pi/2\", \"pi\", \"3*pi/2\", \"2*pi\"]", "\"cos(1)\""]);
    read("specs/circle.toml")
        .lines()
        .filter(|line| line.contains('#'))
        .for_each(|line| says(&finer, &[line]));
    assert!(!finer.contains("multiplicities") && !finer.contains("dimension"));
    ok("check -", &finer);
}

#[test]
fn impossible_knots_are_explained() {
    fails(2, "insert specs/cubic.toml --at 4", "", &["4", "[0, 3]"]);
    fails(2, "insert specs/cubic.toml --at 1 --times 4", "", &["room for 3"]);
    fails(2, "insert specs/cubic.toml --split 2000000", "", &["4000000"]);
    fails(2, "insert specs/mixed-order-3.toml --at 0.1 --format csv", "", &["no curve"]);
}

#[test]
fn a_boundary_layer_may_lie_outside_the_domain() {
    let spec = Random(2)
        .with_curve(&format!("domain = [0.5, 4]\n{}", read("tests/data/good/high-tension.toml")));
    same_curve(&spec, &ok("insert - --at 1.5,2.7", &spec), 2e-15);
}

#[test]
fn knots_may_come_from_a_table() {
    assert_eq!(
        ok("insert specs/cubic.toml --at-file - --at 2.5", "knot\n0.5\n1\n"),
        ok("insert specs/cubic.toml --at 0.5,1,2.5", "")
    );
    fails(2, "insert specs/cubic.toml", "", &["--at-file"]);
}

#[test]
fn other_control_points_take_no_expectations_along() {
    let spec = ok("insert specs/circle.toml --at 1 --control-points -", "0 0\n1 0\n1 1\n0 1\n");
    ok("check -", spec);
}
