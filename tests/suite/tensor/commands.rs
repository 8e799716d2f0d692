//! `slice`, the edits, `basis`, `galerkin` and `check`.

use chebspline::TensorSpec;

use super::*;

fn saddle(x: f64, y: f64) -> f64 {
    x * x - y.cosh()
}

#[track_caller]
fn holds(command: &str, exact: impl Fn(f64, f64) -> f64) -> String {
    let spec = ok(command, read(SADDLE));
    for row in table("eval - -n 6,7", &spec) {
        close(&row[2..], &[exact(row[0], row[1])], 8e-15);
    }
    spec
}

#[test]
fn edits_change_one_axis_and_keep_the_function() {
    says(
        &holds("insert - --axis y --at 1/3", saddle),
        &["[-1, 0.3333333333333333, 1]", "# A function"],
    );
    says(&holds("elevate - --axis 1 --by 2", saddle), &["order = 5"]);
    says(&holds("trim - --axis y --range 0,0.5", saddle), &["[0, 0.5]"]);
    holds("derivative - --axis y", |_, y| -y.sinh());
    holds("derivative - --axis x -d -1", |x, y| (x.powi(3) + 1.0) / 3.0 - (x + 1.0) * y.cosh());
    holds("transform - --axis y --domain 0,4 --scale 2", |x, y| 2.0 * saddle(x, y / 2.0 - 1.0));
    fails(2, "insert - --at 0", read(SADDLE), &["--axis x", "--axis y"]);
    fails(2, "insert specs/cubic.toml --at 1 --axis x", "", &["several variables"]);
}

#[test]
fn an_edit_reaches_every_line_of_a_large_net() {
    let mut random = Random(5);
    let names = ["four-families-periodic", "uneven-order-8", "multi-order", "geometric"];
    let spline = random_net(&names, 3, &mut random);
    let within =
        |axis: &Space, share: f64| axis.domain().0 + share * (axis.domain().1 - axis.domain().0);
    let axes = spline.space().axes();
    let points: Vec<f64> =
        (0..200).map(|k| within(&axes[k % 4], random.between(0.0, 1.0))).collect();
    for (axis, space) in axes.iter().enumerate() {
        let refinement = space.insert(&[within(space, 0.37)]).unwrap();
        let finer = spline.along(axis, |curve| refinement.apply(curve)).unwrap();
        close(&finer.values(&points).unwrap(), &spline.values(&points).unwrap(), 8e-15);
        let rest = [&points[..axis], &points[axis + 1..4]].concat();
        let slice = spline.slice(axis, points[axis]).unwrap();
        close(&slice.values(&rest).unwrap(), &spline.values(&points[..4]).unwrap(), 8e-15);
    }
}

#[test]
fn a_knot_is_removed_within_a_tolerance_on_the_values() {
    let finer = ok("insert - --axis y --at 0.25", read(SADDLE));
    let back = TensorSpec::parse(&ok("remove - --axis y --at 0.25", finer)).unwrap();
    close(
        back.net().unwrap().coefficients(),
        TensorSpec::load(path(SADDLE)).unwrap().net().unwrap().coefficients(),
        4e-15,
    );
    // Without its middle knot, each of three tents of height 1 becomes flat.
    let tents = ok("fit - --grid --order 2", ",0,1,2\n0,0,1,0\n1,0,1,0\n2,0,1,0\n");
    fails(1, "remove - --axis 2 --at 1", &tents, &["move by 1.000e0"]);
    assert_eq!(
        last_column("eval - -n 2,3", ok("remove - --axis 2 --at 1 --tolerance 1.01", tents)),
        [0.0; 6]
    );
}

#[test]
fn a_slice_with_one_variable_left_is_an_ordinary_spec() {
    let line = ok("slice - --at x=0.5", read(SADDLE));
    for row in table("eval - -n 5", &line) {
        close(&row[1..], &[saddle(0.5, row[0])], 2e-15);
    }
    assert!(ok("eval - --names", &line).starts_with("y,s\n"));
    fails(2, "slice - --at x=2", read(SADDLE), &["x: the point 2 is outside"]);
    fails(2, "slice - --at x=0,y=0", read(SADDLE), &["one variable free"]);
    fails(2, "slice - --at 0", read(SADDLE), &["--at x=1"]);
}

const BOX: &str = "[[axis]]\nbreakpoints = [0, 2]\nsection = { kind = 'polynomial', order = 2 }\n\
    [[axis]]\nbreakpoints = [0, 1, 3]\nsection = { kind = 'polynomial', order = 2 }\n";

#[test]
fn b_splines_are_numbered_with_the_last_axis_fastest() {
    assert_eq!(
        ok("basis - --at 0.5,2", BOX),
        "x0,x1,N0,N1,N2,N3,N4,N5\n0.5,2,0,0.375,0.375,0,0.125,0.125\n"
    );
    let slopes = table("basis - --at 0.5,2 -d 1:0 --sparse", BOX);
    assert_eq!(
        slopes,
        [(1.0, -0.25), (2.0, -0.25), (4.0, 0.25), (5.0, 0.25)].map(|(i, v)| [0.5, 2.0, i, v])
    );
}

#[test]
fn galerkin_matrices_are_kronecker_products() {
    // The stiffness of one linear element of length 2, and the mass of two of lengths 1 and 2.
    let stiffness = [[0.5, -0.5], [-0.5, 0.5]];
    let mass = [[2.0, 1.0, 0.0], [1.0, 6.0, 2.0], [0.0, 2.0, 4.0]];
    let entries = table("galerkin - -d 1:0,1:0", BOX);
    assert_eq!(entries.len(), 4 * 7);
    for entry in entries {
        let (i, j) = (entry[0] as usize, entry[1] as usize);
        close(&entry[2..], &[stiffness[i / 3][j / 3] * mass[i % 3][j % 3] / 6.0], 1e-15);
    }
    says(&ok("galerkin - --format mtx", BOX), &["\n6 6 28\n"]);
    close(&last_column("galerkin - -d 0", BOX), &[0.5, 1.5, 1.0, 0.5, 1.5, 1.0], 1e-15);
}

#[test]
fn check_gives_a_verdict_for_each_axis() {
    let spec = format!(
        "{BOX}[[axis]]\nname = 'turn'\nbreakpoints = [0, 4]\nsection = {{ kind = 'trigonometric', order = 3, omega = 1 }}"
    );
    let run = run("check -", spec);
    assert_eq!(run.status, 1);
    says(&run.stdout, &["axis x0: good", "axis x1: good", "axis turn: not good"]);
}
