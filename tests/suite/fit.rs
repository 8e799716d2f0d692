use std::f64::consts::TAU;

use crate::support::*;

pub fn fitted(flags: &str, data: &str, at: &str) -> Vec<f64> {
    values(&format!("eval - --at={at}"), ok(&format!("fit - {flags}"), data))
}

/// The header of each column of the stored results holds the flags that should give it.
#[test]
fn agrees_with_scipy_and_gnu_spline() {
    let stored = read("tests/data/uneven-fits.csv");
    let (rows, data) = (parse(&stored), read("tests/data/uneven.csv"));
    for (column, flags) in stored.lines().next().unwrap().split(',').enumerate().skip(1) {
        let found =
            fitted(&format!("{flags} --columns x,y"), &data, &list(rows.iter().map(|row| row[0])));
        close(&found, &rows.iter().map(|row| row[column]).collect::<Vec<_>>(), 1e-12);
    }
}

#[test]
fn rows_may_descend_and_tension_may_be_anything() {
    close(&fitted("--ends natural", "3,9\n2,4\n1,1\n0,0\n", "1.5"), &[2.2], 1e-15);
    for (omega, expected) in
        [("1e-8", 0.6875), ("1", 0.680780124913694), ("1000", 0.500500500500501)]
    {
        close(
            &fitted(&format!("--ends natural --tension {omega}"), "0,0\n1,1\n2,0\n", "0.5"),
            &[expected],
            1e-15,
        );
    }
}

#[test]
fn every_kind_order_and_end_passes_through_the_data() {
    let (data, rows) = (read("tests/data/uneven.csv"), parse(&read("tests/data/uneven.csv")));
    let kinds = [
        "--order 1",
        "--order 5",
        "--kind rational --nu 5",
        "--kind harmonic --omega 0.3",
        "--kind exponential --roots -1,0:1",
        "--kind custom --generators 1,t,exp(t),1/(2+t)",
        "--tension 1e6",
    ];
    for (kind, ends) in
        kinds.iter().flat_map(|kind| ["not-a-knot", "natural", "periodic"].map(|ends| (kind, ends)))
    {
        let found = fitted(
            &format!("{kind} --ends {ends} --columns 1,2"),
            &data,
            &list(rows.iter().map(|row| row[0])),
        );
        close(&found, &rows.iter().map(|row| row[1]).collect::<Vec<_>>(), 1e-14);
    }
}

#[test]
fn a_helix_and_a_daily_sinusoid_are_recovered_to_rounding() {
    let helix = |x: f64| vec![x, x.cos(), x.sin(), x / 5.0];
    let x = Random(1).breakpoints(14);
    for flags in ["", "--intervals 4"] {
        let spec = ok(
            &format!("fit - --kind trigonometric --omega 1 {flags}"),
            csv(x.iter().copied().map(helix)),
        );
        table("eval -", spec).iter().for_each(|row| close(row, &helix(row[0]), 1e-14));
    }
    let start = 1_700_000_000.0;
    let daily =
        |x: f64| vec![x, 3.0 * (TAU * (x - start) / 86400.0 + 1.0).sin() + (x - start) / 1e5];
    let data = csv(Random(2).breakpoints(60).iter().map(|x| daily(start + (5000.0 * x).round())));
    for flags in ["", "--intervals 6"] {
        table(
            "eval -",
            ok(&format!("fit - --kind trigonometric --omega 2*pi/86400 {flags}"), &data),
        )
        .iter()
        .for_each(|row| close(row, &daily(row[0]), 1e-13));
    }
}

#[test]
fn a_missing_value_is_skipped_only_on_request() {
    for gap in ["NaN", ""] {
        let data = format!("x,y\n0,0\n1,{gap}\n2,4\n");
        fails(2, "fit - --order 2", &data, &["row 3", "--skip-missing"]);
        says(&run("fit - --order 2 --skip-missing", &data).stderr, &["row 3"]);
        assert_eq!(fitted("--order 2 --skip-missing", &data, "1"), [2.0]);
    }
}

#[test]
fn a_repeated_x_is_averaged_by_least_squares_and_refused_by_interpolation() {
    let data = "0,0\n1,1\n1,3\n2,0\n";
    let run = run("fit - --order 2 --intervals 2 --format csv", data);
    assert_eq!(run.stdout, "c\n0\n2\n0\n");
    says(&run.stderr, &["RMS 7.071068e-1", "maximum 1.000000e0"]);
    fails(2, "fit - --order 2", data, &["row 2 and row 3"]);
}

#[test]
fn too_little_data_is_explained() {
    fails(
        2,
        "fit - --order 2 --intervals 4",
        "0,1\n0.5,1\n1,1\n3,1\n3.5,1\n4,1\n",
        &["(1, 3) has no data"],
    );
    fails(2, "fit -", "0,1\n", &["too few points", "needs 2"]);
    fails(2, "fit - --intervals 9", "0,1\n1,2\n2,0\n", &["too few points, 3 for 12"]);
    fails(2, "fit - --ends periodic", "0,1\n1,2\n2,0\n", &["row 3", "row 1", "--period"]);
    fails(2, "fit - --space specs/cubic.toml", "0,1\n5,2\n", &["row 2", "outside the domain"]);
    fails(2, "fit - --omega 2", "0,1\n1,2\n", &["takes no `--omega`", "--kind"]);
    fails(
        2,
        "fit - --order 2 --intervals 1 --weights 3",
        "0,1,1\n1,2,-1\n",
        &["row 2", "weight -1"],
    );
    assert_eq!(fitted("--order 2 --period 3", "0,1\n1,2\n2,0\n", "2.5,4"), [0.5, 2.0]);
}

#[test]
fn least_squares_finds_the_curve_in_any_space() {
    let mut random = Random(3);
    for name in [
        "geometric",
        "four-families-periodic",
        "periodic-short",
        "multi-order",
        "unclamped",
        "rational-zero-multiplicity",
    ] {
        let file = format!("tests/data/good/{name}.toml");
        let spec = random.with_curve(&read(&file));
        same_curve(&spec, &ok(&format!("fit - --space {file}"), ok("eval - -n 90", &spec)), 1e-14);
    }
}

#[test]
fn curves_pass_through_their_points_at_the_chosen_parameters() {
    let points = "0,0\n4,0\n4,9\n0,9\n";
    for (flags, at) in [
        ("--parameter uniform", "0,1,2,3"),
        ("--parameter chord", "0,4,13,17"),
        ("--parameter centripetal --closed", "10,2,5,7"),
        ("--closed", "26,4,13,17"),
    ] {
        close(&fitted(flags, points, at), &[0.0, 0.0, 4.0, 0.0, 4.0, 9.0, 0.0, 9.0], 4e-14);
    }
    assert_eq!(ok("fit - --closed", points), ok("fit - --closed", format!("{points}0,0\n")));
    fails(
        2,
        "fit - --parameter chord",
        "0,0\n1,1\n1,1\n2,0\n3,1\n",
        &["row 3 repeats the point of row 2"],
    );
}

#[test]
fn a_last_row_one_period_on_to_rounding_ends_the_period() {
    for (data, period) in
        [("0.1,1\n0.2,2\n0.25,5\n0.3,1\n", 0.2), ("0.1,1\n0.2,2\n0.5,5\n0.8,1\n", 0.7)]
    {
        assert_eq!(
            ok(&format!("fit - --period {period}"), data),
            ok("fit - --ends periodic", data)
        );
    }
}

#[test]
fn a_space_that_cannot_hold_the_fit_is_blamed_rather_than_the_data() {
    let wave =
        |hour: f64| vec![hour, 3.0 * (hour * std::f64::consts::PI / 12.0 + 1.0).sin() + 0.1 * hour];
    let days = csv((0..=48).map(f64::from).map(wave));
    for intervals in [1, 2, 4] {
        let arguments =
            format!("fit - --kind trigonometric --omega 2*pi/24 --intervals {intervals}");
        fails(1, &arguments, &days, &["does not suit the data"]);
    }
    let data = "0,0\n1,1\n2,0\n3,2\n4,0\n";
    fails(1, "fit - --kind trigonometric --omega pi/2", data, &["does not suit the data"]);
}

#[test]
fn equal_weights_change_nothing_in_a_closed_fit() {
    use chebspline::{Data, Kind, Section};
    let data = Data::scalar(&[0.0, 1.0, 2.0, 3.0], &[4.0, 0.0, 1.0, 3.0]).unwrap();
    let data = data.with_period(4.0).unwrap().weighted(&[1.0; 4]).unwrap();
    let constants = Section::new(Kind::Polynomial, 1).unwrap();
    let mean = data.least_squares(&data.uniform_space(&constants, 1).unwrap()).unwrap();
    assert_eq!(mean.coefficients(), [2.0]);
    assert!(data.uniform_space(&constants, 0).is_err());
    assert!(data.clone().stretched(1.0, 0.0).is_err() && data.weighted(&[0.0; 4]).is_err());
}

#[test]
fn a_seam_closes_to_its_digits_among_many_rows_or_earns_a_warning() {
    let angle = |row: i32, rows: i32| std::f64::consts::TAU * f64::from(row) / f64::from(rows);
    let circle = |digits: usize, last: &str| {
        let row = |row| {
            format!("{:.digits$},{:.digits$}\n", angle(row, 1000).cos(), angle(row, 1000).sin())
        };
        (0..1000).map(row).collect::<String>() + last
    };
    let closed = ok("fit - --closed", circle(3, "1.000,0.001"));
    close(&values("eval - --at 0 -d 1", closed), &[0.0, 1.0], 0.1);
    says(&run("fit - --closed", circle(6, "1,0.00003")).stderr, &["remove row 1001"]);

    for (rows, digits) in [(100, 2), (1000, 3), (10_000, 4)] {
        let row = |row| format!("{:.digits$},{:.6}\n", angle(row, rows), angle(row, rows).sin());
        let fit = run("fit - --period 2*pi", (0..=rows).map(row).collect::<String>());
        says(&fit.stderr, &["closes the period, to the digits"]);
        let without_last = ok("fit - --period 2*pi", (0..rows).map(row).collect::<String>());
        close(
            &values("eval - --at 0 -d 1", &fit.stdout),
            &values("eval - --at 0 -d 1", without_last),
            1e-12,
        );
    }
    // On a grid, a last point that is one unit from the first is a point of its own.
    assert!(!run("fit - --closed", "0,0\n10,0\n10,10\n0,10\n0,1\n").stderr.contains("closes"));
}
