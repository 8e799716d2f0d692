use crate::support::*;

/// Each good case, with its reference rows of x and B-splines for derivatives 0, 1 and 2, and for
/// each row the size that the promise is relative to.
pub fn reference_tables() -> impl Iterator<Item = (String, usize, Table, Vec<f64>)> {
    files("tests/data/good", "toml").into_iter().flat_map(|file| {
        let (spec, all) = (
            read(&file),
            parse(&read(format!("tests/data/tables/{}.csv", file.file_stem().unwrap().display()))),
        );
        let space = chebspline::Spec::parse(&spec).unwrap().space().clone();
        (0..3).map(move |derivative| {
            let rows: Table = all
                .iter()
                .filter(|row| row[0] == derivative as f64)
                .map(|row| row[1..].to_vec())
                .collect();
            let breakpoints = space.breakpoints();
            let interval =
                |x: f64| breakpoints.partition_point(|&b| b <= x && b < space.domain().1);
            let size = |row: &Vec<f64>| {
                let j = interval(row[0]);
                let neighbours = rows.iter().filter(|other| interval(other[0]) == j);
                neighbours.fold(
                    (breakpoints[j] - breakpoints[j - 1]).powi(-(derivative as i32)),
                    |size, other| size.max(largest(&other[1..])),
                )
            };
            let sizes = rows.iter().map(size).collect();
            (spec.clone(), derivative, rows, sizes)
        })
    })
}

#[test]
fn keeps_the_promise_against_the_reference_on_both_kernels() {
    for (spec, derivative, rows, sizes) in reference_tables() {
        for kernel in ["", "--portable"] {
            let found = table(
                &format!(
                    "basis - -d {derivative} {kernel} --at={}",
                    list(rows.iter().map(|row| row[0]))
                ),
                &spec,
            );
            assert_eq!(found.len(), rows.len());
            for ((found, expected), size) in found.iter().zip(&rows).zip(&sizes) {
                println!("{spec}derivative {derivative} at {}", expected[0]);
                close(found, expected, if derivative == 0 { 1e-15 } else { 1e-14 * size });
            }
        }
    }
}

#[test]
fn transition_functions_match_the_closed_forms_of_example_2() {
    let (theta, phi, [h0, h1, h2]) = (2f64, 4f64, [0.25, 0.25, 0.5]);
    let ((sin, cos), tan, tanh) =
        ((theta * h1).sin_cos(), (theta * h1 / 2.0).tan(), (phi * h2 / 2.0).tanh());
    let b33 = 1.0 / (h0 * h0 + 2.0 * h0 / theta * tan);
    let b34 = 1.0 + 1.0 / (cos - theta / 2.0 * h0 * sin - 1.0);
    let b36 = 1.0 / (theta / 2.0 * h0 + tan);
    let b41 = 1.0 / (1.0 - cos + theta / phi * sin * tanh);
    let b44 = 1.0 + 1.0 / ((phi * h2).cosh() + phi / theta * tan * (phi * h2).sinh() - 1.0);
    let b46 = 1.0 / (phi / theta * tan + tanh);
    let expected = |x: f64| match x {
        ..0.25 => [b33 * x * x, 0.0],
        ..0.5 => {
            let (s, c) = (theta * (x - 0.25)).sin_cos();
            [b34 + (1.0 - b34) * cos * c + b36 * s, b41 * (1.0 - c)]
        }
        _ => [
            1.0,
            b44 + (1.0 - b44) * (phi * h2).cosh() * (phi * (x - 0.5)).cosh()
                + b46 * (phi * (x - 0.5)).sinh(),
        ],
    };
    for row in table("basis specs/mixed-order-3.toml --transition", "") {
        // The closed forms themselves lose a digit in doubles.
        close(&row[3..5], &expected(row[0]), 1e-14);
    }
}

#[test]
fn polynomials_match_de_boor() {
    let mut random = Random(1);
    for order in (1..=7).cycle().take(21) {
        let mut knots = Vec::new();
        for x in random.breakpoints(2 * order + 2) {
            knots.extend(vec![x; if random.below(3) == 0 { 1 + random.below(order) } else { 1 }]);
        }
        let rows = table("basis - -n 60", polynomial(&format!("knots = {knots:?}"), order, ""));
        for row in &rows[..59] {
            let expected: Vec<f64> = (0..knots.len() - order)
                .map(|index| de_boor(&knots, index, order, row[0]))
                .collect();
            close(&row[1..], &expected, 1e-15);
        }
    }
}

#[test]
fn the_right_end_belongs_to_the_last_piece() {
    let spec = polynomial("knots = [0, 0, 0, 1, 2, 3, 4, 5, 5, 5]", 3, "");
    assert_eq!(values("basis - --at 5", &spec), [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0]);
    assert_eq!(values("basis - --at 5 -d 1", &spec)[6], 2.0);
    let unclamped = polynomial("knots = [0, 1, 1.3, 2.1, 3.6, 4]", 3, "");
    close(&values("basis - --at 2.1", unclamped), &[0.0, 15.0 / 23.0, 8.0 / 23.0], 1e-15);
}

#[test]
fn sparse_rows_and_transition_functions_agree_with_dense_rows() {
    for name in ["periodic-short", "four-families-periodic", "multi-order", "unclamped"] {
        let command = format!("basis tests/data/good/{name}.toml -n 23");
        let (dense, mut rebuilt) = (table(&command, ""), table(&command, ""));
        rebuilt.iter_mut().for_each(|row| row[1..].fill(0.0));
        for entry in table(&format!("{command} --sparse"), "") {
            rebuilt.iter_mut().find(|row| row[0] == entry[0]).unwrap()[1 + entry[1] as usize] +=
                entry[2];
        }
        assert_eq!(rebuilt, dense);
        for (row, transitions) in dense.iter().zip(table(&format!("{command} --transition"), "")) {
            close(
                &transitions[1..],
                &(1..row.len()).map(|from| row[from..].iter().sum()).collect::<Vec<f64>>(),
                1e-15,
            );
        }
    }
}

#[test]
fn columns_are_named() {
    for (flags, header) in [
        ("", "x,N0,N1,N2,N3\n"),
        ("--transition", "x,f0,f1,f2,f3\n"),
        ("--sparse", "x,index,value\n"),
    ] {
        assert!(ok(&format!("basis specs/circle.toml {flags}"), "").starts_with(header));
    }
}

#[test]
fn a_space_that_is_not_good_gets_one_warning_and_only_where_it_is_used() {
    let spec = "breakpoints = [0, 1, 8.5]\ncontinuity = 0\nsection = { kind = 'trigonometric', order = 3, omega = 1 }";
    let whole = run("basis - -n 300000 --sparse", spec);
    assert_eq!((whole.status, whole.stderr.matches("warning").count()), (0, 1));
    says(&whole.stderr, &["not good for design", "interval 1"]);
    assert_eq!(run("basis - --at 0.5", spec).stderr, "");
}

#[test]
fn a_space_with_no_basis_is_refused() {
    let spec =
        "breakpoints = [0, 1]\nsection = { kind = 'custom', generators = ['1', 't^2', 't^3'] }";
    fails(1, "basis -", spec, &["singular", "interval 0", "[0, 1]"]);
}

#[test]
fn a_lone_periodic_b_spline_is_constant() {
    let spec = "breakpoints = [0, 1]\nperiodic = true\nsection = { kind = 'hyperbolic', order = 4, omega = 4000 }";
    assert_eq!(ok("basis - --at 1e-4", spec), "x,N0\n0.0001,1\n");
    assert_eq!(values("basis - --at 1e-4,0.5 -d 2", spec), [0.0, 0.0]);
}

/// The last B-spline is e^(λ(x - 1)), whose second derivative here is 1e-13 of that at the end.
#[test]
fn a_derivative_is_accurate_where_it_is_small_too() {
    let spec = "breakpoints = [0, 1]\nsection = { kind = 'exponential', order = 3, roots = [1e9] }";
    let x = 1.0 - 30e-9;
    let layer = 1e18 * (1e9 * (x - 1.0f64)).exp();
    close(&values(&format!("basis - -d 2 --at {x}"), spec)[2..], &[layer], 1e-14 * layer);
}
