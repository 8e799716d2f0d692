use crate::support::*;

/// The largest distance between two tables of points.
fn distance(found: &Table, expected: &Table) -> f64 {
    assert_eq!(found.len(), expected.len());
    let gap = |(a, b): (&Vec<f64>, &Vec<f64>)| {
        a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
    };
    largest(&found.iter().zip(expected).map(gap).collect::<Vec<_>>())
}

#[test]
fn a_bspline_is_within_the_tolerance_and_reports_its_error() {
    let mut random = Random(1);
    for name in [
        "circle",
        "geometric",
        "multi-order",
        "custom",
        "unix-time",
        "hyperbolic-wide",
        "external-breakpoints",
    ] {
        let spec = random.with_curve(&read(format!("tests/data/good/{name}.toml")));
        let exact = table("eval - -n 20001", &spec);
        for (order, tolerance) in [(3, 1e-3), (4, 1e-6), (7, 1e-10)] {
            let run = run(
                &format!("export - --to bspline --order {order} --tolerance {tolerance}"),
                &spec,
            );
            let reported: f64 = run.stderr.split([' ', ';']).nth(3).unwrap().parse().unwrap();
            let error = distance(&table("eval - -n 20001", &run.stdout), &exact);
            assert!(
                error <= 1.01 * reported && reported <= tolerance,
                "{name}: {error:e}, {}",
                run.stderr
            );
            says(&run.stdout, &["knots = ", "polynomial"]);
        }
    }
}

#[test]
fn a_boundary_layer_is_followed() {
    let spec = Random(2).with_curve(&read("tests/data/good/high-tension.toml"));
    let cubic = ok("export - --tolerance 1e-7", &spec);
    for range in ["0,0.002", "0.998,1.002", "4.998,5"] {
        let command = format!("eval - --range {range} -n 2001");
        assert!(distance(&table(&command, &cubic), &table(&command, &spec)) <= 1e-7);
    }
}

/// The best uniform cubic spline is off by h⁴/720 times the fourth derivative, to leading order.
#[test]
fn pieces_are_few() {
    let pieces = numbers(&json("export specs/circle.toml --tolerance 1e-8", "")["knots"]).len() - 7;
    assert!(
        pieces as f64 <= 1.1 * std::f64::consts::TAU / (720.0 * 1e-8f64).powf(0.25),
        "{pieces}"
    );
}

#[test]
fn a_polynomial_spline_is_exported_exactly() {
    let exported = json("export specs/cubic.toml --tolerance 0", "");
    assert_eq!(numbers(&exported["knots"]), [0.0, 0.0, 0.0, 0.0, 1.0, 2.0, 3.0, 3.0, 3.0, 3.0]);
    assert_eq!(numbers(&exported["curve"]["coefficients"]), [0.0, 1.0, -1.0, 2.0, 0.5, 1.0]);
    let unclamped = Random(3).with_curve(&read("tests/data/good/unclamped.toml"));
    same_curve(&unclamped, &ok("export - --order 5 --tolerance 1e-14", &unclamped), 2e-15);
}

const BROKEN: &str = "breakpoints = [0, 1, 2, 3]\ncontinuity = [0, -1]\nsection = { kind = 'trigonometric', order = 3, omega = 2 }\ncurve.coefficients = [0, 1, 0, 1, 0, 5, 6, 5]";

#[test]
fn corners_and_jumps_are_kept() {
    let knots = numbers(&json("export - --tolerance 1e-4", BROKEN)["knots"]);
    assert_eq!([1.0, 2.0].map(|x| knots.iter().filter(|&&knot| knot == x).count()), [3, 4]);
    says(&ok("export - --to polyline --tolerance 1e-2", BROKEN), &["\n1,0\n", "\n2,0\n2,5\n"]);
    assert_eq!(ok("export - --to dxf", BROKEN).matches("\nSPLINE\n").count(), 2);
    assert_eq!(ok("export - --to svg", BROKEN).matches('M').count(), 2);
}

#[test]
fn a_polyline_has_its_vertices_on_the_curve_and_its_chords_near_it() {
    let rows = table("export specs/circle.toml --to polyline --tolerance 1e-5", "");
    rows.iter().for_each(|row| close(&row[1..], &[row[0].cos(), row[0].sin()], 2e-15));
    assert!(
        rows.windows(2).all(|pair| 1.0 - ((pair[1][0] - pair[0][0]) / 2.0).cos() <= 1e-5)
            && rows.len() < 780
    );
}

#[test]
fn power_coefficients_give_the_curve() {
    let text = ok("export specs/catenary.toml --power --tolerance 1e-7", "");
    assert!(text.starts_with("start,end,s_0,s_1,s_2,s_3\n"));
    for (row, share) in
        parse(&text).iter().flat_map(|row| [0.0, 0.3, 0.5, 1.0].map(|share| (row, share)))
    {
        let step = (row[1] - row[0]) * share;
        close(
            &[row[2..].iter().rev().fold(0.0, |sum, c| sum * step + c)],
            &[(row[0] + step).cosh()],
            1e-7,
        );
    }
}

#[test]
fn an_svg_path_is_the_curve() {
    let svg = ok("export specs/circle.toml --to svg --tolerance 1e-6", "");
    let data = svg.split(" d=\"M").nth(1).unwrap().split_once("Z\"").unwrap().0;
    let parts: Vec<f64> =
        data.split(['C', ',', ' ', '\n']).filter_map(|word| word.parse().ok()).collect();
    assert_eq!(parts.len(), 2 + 6 * data.matches('C').count());
    for bezier in parts.windows(8).step_by(6) {
        let middle = [0, 1].map(|axis| {
            (bezier[axis] + 3.0 * bezier[2 + axis] + 3.0 * bezier[4 + axis] + bezier[6 + axis])
                / 8.0
        });
        close(&[middle[0].hypot(middle[1])], &[1.0], 1e-6);
    }
}

#[test]
fn a_periodic_cubic_gives_a_dxf_that_agrees_with_itself() {
    let spec = polynomial(
        "breakpoints = [0, 1, 2, 3, 4]\nperiodic = true",
        4,
        "control_points = [[6, 0], [0, 6], [-6, 0], [0, -6]]",
    );
    let dxf = ok("export - --to dxf --tolerance 1e-12", &spec);
    let lines: Vec<&str> =
        dxf.split("AcDbSpline\n").nth(1).unwrap().split("ENDSEC").next().unwrap().lines().collect();
    let group = |code: &str| {
        lines
            .chunks(2)
            .filter(|pair| pair[0].trim() == code)
            .map(|pair| pair[1].parse().unwrap())
            .collect::<Vec<f64>>()
    };
    assert_eq!(
        [group("70"), group("71"), group("72"), group("73")].concat(),
        [8.0, 3.0, 11.0, 7.0]
    );
    for row in &table("eval -", &spec)[..200] {
        let point = ["10", "20"].map(|code| {
            group(code)
                .iter()
                .enumerate()
                .map(|(i, c)| c * de_boor(&group("40"), i, 4, row[0]))
                .sum()
        });
        close(&point, &row[1..], 1e-14);
    }
}

#[test]
fn what_cannot_be_done_is_refused() {
    fails(1, "export specs/circle.toml --tolerance 1e-17", "", &["cannot be met", "or more"]);
    fails(1, "export specs/circle.toml --to polyline --tolerance 1e-13", "", &["500000 pieces"]);
    fails(2, "export specs/helix.toml --to svg", "", &["--view"]);
    fails(2, "export specs/circle.toml --to dxf --power", "", &["--power"]);
    ok("export specs/helix.toml --to svg --view xz", "");
}

#[test]
fn powers_that_underflow_are_refused() {
    let spec = polynomial("breakpoints = [0, 1e120]", 4, "coefficients = [0, 0, 0, 1]");
    fails(1, "export - --power", spec, &["powers of x"]);
}

#[test]
fn a_table_holds_a_polyline_unless_told_otherwise() {
    let polyline = ok("export specs/circle.toml --to polyline --tolerance 0.1", "");
    assert_eq!(ok("export specs/circle.toml --format csv --tolerance 0.1", ""), polyline);
}
