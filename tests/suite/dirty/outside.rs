//! Beyond the domain, months as steps, and many values at once.

use chebspline::calculus::Search;

use super::*;
use crate::support::*;

#[test]
fn the_end_piece_goes_on() {
    type Case = (&'static str, fn(f64) -> [f64; 3]);
    // Each function has its derivative, and its integral from 0.
    let cases: [Case; 3] = [
        ("", |x| [x.powi(3), 3.0 * x * x, x.powi(4) / 4.0]),
        ("--kind trigonometric --omega 2", |x| {
            [(2.0 * x).cos(), -2.0 * (2.0 * x).sin(), (2.0 * x).sin() / 2.0]
        }),
        ("--tension 1", |x| [x.cosh(), x.sinh(), x.sinh()]),
    ];
    for (flags, function) in cases {
        let spec = ok(
            &format!("fit - {flags}"),
            csv([0.0, 0.5, 1.0, 1.5, 2.0].map(|x| vec![x, function(x)[0]])),
        );
        for row in table("eval - --at -30,-1,1,2.001,40 --outside extend -d 0,1 --integral", spec) {
            close(&row[1..], &function(row[0]), 1e-11 * largest(&function(row[0])).max(1.0));
        }
    }
    let root = "breakpoints = [1, 4]\nsection = { kind = \"custom\", generators = [\"1\", \"sqrt(x)\"] }\ncurve.coefficients = [1, 2]";
    close(&values("eval - --at 9 --outside extend", root), &[3.0], 1e-14);
    fails(1, "eval - --at -1 --outside extend", root, &["no value at -1"]);
}

#[test]
fn find_searches_beyond_the_domain() {
    let parabola = ok("fit -", "0,0\n1,1\n2,4\n");
    for (rule, expected) in [("extend", &[-3.0, 3.0][..]), ("linear", &[3.25])] {
        let found = table(&format!("find - --value 9 --range -5,5 --outside {rule}"), &parabola);
        close(&found.iter().map(|row| row[0]).collect::<Vec<_>>(), expected, 1e-14);
    }
    assert_eq!(table("find - --value 4 --range -5,5 --outside constant", &parabola), [[2.0, 5.0]]);
    let wave = ok(
        "fit - --kind trigonometric --omega 1 --order 3",
        csv([0.0, 0.5, 1.0f64].map(|x| vec![x, x.cos()])),
    );
    let found = table("find - --value 0 --range -7,30 --outside extend", wave);
    let zeros: Vec<f64> = (-2..10).map(|k| (f64::from(k) + 0.5) * std::f64::consts::PI).collect();
    close(&found.iter().map(|row| row[0]).collect::<Vec<_>>(), &zeros, 1e-12);
}

#[test]
fn a_step_may_be_months_of_the_calendar() {
    let spec = ok("fit -", "2023-12-31,1\n2024-07-15,2\n");
    let dates = |flags: &str| -> Vec<String> {
        ok(&format!("eval - --no-header {flags}"), &spec)
            .lines()
            .map(|row| row[..10].to_owned())
            .collect()
    };
    assert_eq!(dates("--step 2mo"), ["2023-12-31", "2024-02-29", "2024-04-30", "2024-06-30"]);
    assert_eq!(
        dates("--step 3mo --range 2024-01-01,2024-07-01"),
        ["2024-01-01", "2024-04-01", "2024-07-01"]
    );
    fails(2, "eval specs/cubic.toml --step 1mo", "", &["not a date"]);
}

#[test]
fn many_values_have_the_roots_of_each() {
    let x: Vec<f64> = (0..40).map(f64::from).collect();
    let y: Vec<f64> = x.iter().map(|&x| signal(x / 20.0).clamp(0.3, 3.0)).collect();
    let jumps = chebspline::Spec::parse(&polynomial(
        "breakpoints = [0, 1, 2, 3]\ncontinuity = -1",
        2,
        "coefficients = [0, 1, 2, 3, 3, 0.5]",
    ));
    let tense = fit(&x, &y, &Options::new().tension(chebspline::fit::Tension::Auto)).spline;
    let values: Vec<f64> = (-100..700).map(|k| f64::from(k) / 200.0).collect();
    for spline in [
        tense,
        fit(&x, &y, &Options::new().period(41.0)).spline,
        jumps.unwrap().curve().unwrap().clone(),
    ] {
        for search in [Search::new(), Search::new().derivative(1), Search::new().range(1.5, 60.0)] {
            let each = |(index, &value): (usize, &f64)| {
                spline.roots(value, search).unwrap().into_iter().map(move |root| (index, root))
            };
            let flat = |roots: Vec<(usize, chebspline::calculus::Root)>| -> Vec<f64> {
                roots.iter().flat_map(|(index, root)| [*index as f64, root.x, root.end]).collect()
            };
            let all = spline.roots_of_each(&values, search).unwrap();
            close(&flat(all), &flat(values.iter().enumerate().flat_map(each).collect()), 1e-12);
        }
    }
    let line = ok("fit -", "0,0\n2,4\n");
    assert_eq!(ok("find - --value 3,9,1", &line), "value,x,end\n3,1.5,1.5\n1,0.5,0.5\n");
    fails(1, "find - --value 8,9", &line, &["none of these"]);
}
