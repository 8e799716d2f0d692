//! Requirements, shapes and means.

use chebspline::calculus::Search;
use chebspline::fit::{Options, Requirement, Shape, Smooth, Tension};
use chebspline::{Data, Kind, Section, Spline};

use super::penalties::with_files;
use super::real_files::remarks;
use super::{fit, noisy, options};
use crate::fit::fitted;
use crate::support::*;

const SIX: &str = "0,0\n1,2\n2,1\n3,4\n4,3\n5,5\n";

fn integral(spline: &Spline, start: f64, end: f64) -> f64 {
    let ends = spline.integrator().values(&[start, end]).unwrap();
    ends[1] - ends[0]
}

/// The least and the greatest value of a derivative, over all x.
fn extent(spline: &Spline, derivative: usize) -> (f64, f64) {
    let (start, end) = spline.space().domain();
    let peaks = spline.extrema(Search::new().derivative(derivative)).unwrap();
    let values = peaks
        .iter()
        .map(|peak| peak.value)
        .chain(spline.derivatives_at(&[start, end], derivative).unwrap());
    values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)))
}

#[test]
fn requirements_hold_to_rounding() {
    let (x, y) = noisy(1, 2000);
    let texts =
        ["s(-1) = 1", "s'(100.5) = 0.75", "s''(2) = 0", "integral(3, 900) = 3", "s(2*pi) = -1/3"];
    let methods: [fn(&mut Options); 4] = [
        |options| options.intervals = Some(40),
        |options| options.smooth = Some(Smooth::Lambda(1e9)),
        |options| options.smooth = Some(Smooth::Reml),
        |options| (options.df, options.tension) = (Some(30.0), Some(Tension::Fixed(0.1))),
    ];
    for method in methods {
        let spline = fit(&x, &y, |options| {
            method(options);
            options.require = texts.map(|text| Requirement::parse(text, None).unwrap()).into();
            options.pin_ends = true;
        })
        .spline;
        let at = |x: f64, order: usize| spline.derivative_at(x, order).unwrap();
        let found = [
            at(-1.0, 0),
            at(100.5, 1),
            at(2.0, 2),
            integral(&spline, 3.0, 900.0) / 897.0,
            at(std::f64::consts::TAU, 0),
            at(x[0], 0),
            at(x[2000], 0),
        ];
        let size = largest(spline.coefficients());
        close(&found, &[1.0, 0.75, 0.0, 3.0 / 897.0, -1.0 / 3.0, y[0], y[2000]], 2e-14 * size);
    }
}

#[test]
fn a_required_value_is_the_limit_of_a_heavy_row() {
    let weighted = SIX.replace('\n', ",1\n") + "2.5,0,1e10\n";
    for flags in ["--smooth 0.5", "--intervals 2", "--smooth 0.1 --season 5"] {
        let heavy = ok(&format!("fit - {flags} --weights 3"), &weighted);
        same_curve(&ok(&format!("fit - {flags} --require s(2.5)=0"), SIX), &heavy, 1e-13);
    }
    // A requirement settles what the data leave open.
    close(&fitted("--order 2 --intervals 2 --require s(1)=5", "0,1\n2,1\n", "0.5"), &[3.0], 1e-15);
}

#[test]
fn constraints_that_conflict_are_named() {
    let conflict = |flags: &str, named: &[&str], innocent: &str| {
        fails(1, &format!("fit - {flags}"), SIX, named);
        assert!(!run(&format!("fit - {flags}"), SIX).stderr.contains(innocent), "{flags}");
    };
    conflict(
        "--smooth 1 --require s(1)=1 --require s(2)=7 --require s(1)=2",
        &["s(1)=1", "s(1)=2"],
        "s(2)",
    );
    conflict("--smooth 1 --pin-ends --require s(0)=1", &["--pin-ends", "row 1", "s(0)=1"], "row 6");
    conflict(
        "--order 2 --intervals 1 --require s(0)=0 --require s'(1)=1 --require integral(0,2)=3",
        &["s(0)=0", "s'(1)=1", "integral(0,2)=3"],
        "shape",
    );
    conflict(
        "--smooth 1 --shape increasing --min -9 --require s(1)=2 --require s(3)=1 --require s(5)=6",
        &["s(1)=2", "s(3)=1", "--shape increasing"],
        "--min",
    );
    conflict(
        "--intervals 2 --max 1 --shape concave --require integral(0,2)=3",
        &["--max 1", "integral"],
        "concave",
    );
    conflict("--smooth 1 --min 2 --max 1", &["--min 2", "--max 1"], "shape");
    ok("fit - --smooth 1 --pin-ends --require s(0)=0", SIX);
    fails(2, "fit - --smooth 1 --require s(0)>1", SIX, &["--min"]);
    fails(2, "fit - --smooth 1 --require f(0)=1", SIX, &["f(0)=1", "integral(0, 1)"]);
    fails(2, "fit - --shape convex", SIX, &["--shape", "--smooth"]);
}

/// Fits seeded tables of every sort, and searches each result for a place that breaks its shape.
fn shapes_hold(seeds: std::ops::Range<u64>) {
    for seed in seeds {
        let mut random = Random(seed);
        let intervals = 5 + random.below(6);
        let x = random.breakpoints(intervals);
        let trend = random.between(-0.5, 0.5);
        let y: Vec<f64> = x.iter().map(|x| trend * x + random.between(-1.0, 1.0)).collect();
        let options = options(|options| {
            let lambda = Some(Smooth::Lambda(10f64.powf(random.between(-4.0, 1.0))));
            match seed % 16 {
                0 => (options.smooth, options.tension) = (lambda, Some(Tension::Fixed(1.0))),
                1 => (options.smooth, options.penalty) = (lambda, Some(3)),
                2..8 => options.smooth = lambda,
                8..12 => (options.smooth, options.intervals) = (lambda, Some(4)),
                _ => options.intervals = Some(1),
            }
            options.shape.extend([Shape::Increasing, Shape::Decreasing].get(random.below(3)));
            options.shape.extend([Shape::Convex, Shape::Concave].get(random.below(4)));
            options.min = (random.below(3) == 0).then_some(0.0);
            options.max = (random.below(4) == 0).then_some(0.5);
        });
        let spline = Data::scalar(&x, &y)
            .unwrap()
            .fit(&options)
            .unwrap_or_else(|error| panic!("{seed}: {error}"))
            .spline;

        let step = spline
            .space()
            .breakpoints()
            .windows(2)
            .map(|ends| ends[1] - ends[0])
            .fold(1.0, f64::min);
        let holds = |derivative: usize, low: f64, high: f64| {
            let rounding = 1e-14 * largest(spline.coefficients()).max(largest(&y))
                / step.powi(derivative as i32);
            let found = extent(&spline, derivative);
            assert!(
                found.0 >= low - rounding && found.1 <= high + rounding,
                "{seed}: {derivative}, {found:?}"
            );
        };
        holds(0, options.min.unwrap_or(f64::MIN), options.max.unwrap_or(f64::MAX));
        for shape in &options.shape {
            let derivative =
                if matches!(shape, Shape::Increasing | Shape::Decreasing) { 1 } else { 2 };
            match shape {
                Shape::Increasing | Shape::Convex => holds(derivative, 0.0, f64::MAX),
                _ => holds(derivative, f64::MIN, 0.0),
            }
        }
    }
}

#[test]
fn shapes_hold_at_every_x() {
    shapes_hold(0..96);
}

#[test]
#[ignore = "takes minutes"]
fn shapes_hold_on_thousands_of_tables() {
    shapes_hold(96..3000);
}

#[test]
fn rising_steps_are_those_of_pooling_adjacent_violators() {
    let (_, y) = noisy(5, 2000);
    let mut pools: Vec<(f64, usize)> = Vec::new();
    for &y in &y {
        let mut pool = (y, 1);
        while let Some((sum, count)) =
            pools.pop_if(|(sum, count)| *sum / *count as f64 > pool.0 / pool.1 as f64)
        {
            pool = (pool.0 + sum, pool.1 + count);
        }
        pools.push(pool);
    }
    let expected: Vec<f64> =
        pools.iter().flat_map(|&(sum, count)| vec![sum / count as f64; count]).collect();
    let x: Vec<f64> = (0..=2000).map(f64::from).collect();
    let fit = fit(&x, &y, |options| {
        (options.section, options.intervals) = (Section::new(Kind::Polynomial, 1).ok(), Some(2001));
        options.shape = vec![Shape::Increasing];
    });
    close(fit.spline.coefficients(), &expected, 1e-13);
}

#[test]
fn a_shape_costs_no_more_than_it_must() {
    // These have their shapes already, although their control points do not show it.
    let cube = csv(
        (0..=8).map(|i| vec![f64::from(i), (f64::from(i) - 3.3).powi(3) + 0.01 * f64::from(i)])
    );
    same_curve(
        &ok("fit - --intervals 1 --shape increasing", &cube),
        &ok("fit - --intervals 1", &cube),
        1e-12,
    );
    // The nearest parabola to x² - 1 at -1, 0, 1 that is nowhere negative is 0.
    close(
        &fitted("--order 3 --intervals 1 --min 0", "-1,0\n0,-1\n1,0\n", "-1,0.3"),
        &[0.0; 2],
        1e-9,
    );
    // Through rising rows, with no smoothing, it still passes through them all.
    let steps = "0,0\n1,0\n2,0.1\n3,5\n4,5\n5,5.2\n";
    close(
        &fitted("--smooth 0 --shape increasing", steps, "0.5,2,3,3.5,5"),
        &[0.0, 0.1, 5.0, 5.0, 5.2],
        1e-9,
    );
}

#[test]
fn means_are_met_by_the_smoothest_curve() {
    let (ends, y) = noisy(6, 2000);
    let means = || Data::means(&ends[..2000], &ends[1..], &y[..2000], 1).unwrap();
    for period in [None, Some(ends[2000])] {
        let spline = means().fit(&options(|options| options.period = period)).unwrap().spline;
        let found: Vec<f64> = ends
            .windows(2)
            .map(|ends| integral(&spline, ends[0], ends[1]) / (ends[1] - ends[0]))
            .collect();
        close(&found, &y[..2000], 1e-11);
    }

    // The integral of the smoothest curve is the natural quintic through the running sums.
    let running = ok("fit - --order 6 --ends natural", "0,0\n1,5\n3,7\n4,13\n4.5,15\n");
    let spec = ok("fit - --means", "0,1,5\n1,3,1\n3,4,6\n4,4.5,4\n");
    close(&values("eval -", spec), &values("eval - -d 1", running), 1e-13);
}

#[test]
fn means_may_overlap_and_stay_positive() {
    let months = "0,1,3\n1,2,6\n2,3,0\n3,6,2\n";
    same_curve(
        &ok("fit - --means", format!("{months}0,3,3\n")),
        &ok("fit - --means", months),
        1e-12,
    );
    says(&remarks("--means", &format!("{months}0,3,4\n")), &["warning", "conflict", "row 5"]);
    fails(2, "fit - --means", "0,1,3\n1,1,2\n", &["row 2"]);

    let rain = [5.0, 0.0, 0.0, 3.0, 40.0, 2.0, 0.0, 0.1, 9.0];
    let ends: Vec<f64> = (0..=9).map(f64::from).collect();
    let data = Data::means(&ends[..9], &ends[1..], rain, 1).unwrap();
    let spline = data.fit(&options(|options| options.min = Some(0.0))).unwrap().spline;
    close(
        &ends[..9].iter().map(|&x| integral(&spline, x, x + 1.0)).collect::<Vec<_>>(),
        &rain,
        1e-8,
    );
    assert!(extent(&spline, 0).0 >= -1e-13);
}

#[test]
fn rows_that_are_fixed_do_not_make_gcv_interpolate() {
    let row = |i: f64| vec![i / 10.0, (i / 10.0).sin() + 0.3 * (i * i).sin()];
    let table = csv((0..100).map(f64::from).map(row));
    let df = |flags: &str| numbers(&with_files(&format!("--smooth gcv {flags}"), &table).1["df"]);
    for flags in ["--pin-ends", "--require s(0)=0", "--require s(0)=0.001"] {
        close(&df(flags), &df(""), 2.0);
    }
}

#[test]
fn the_leverage_of_a_pinned_fit_is_its_response_to_each_row() {
    let x = [0.0, 1.0, 2.5, 3.0, 4.0, 6.0];
    let pinned = |y: &[f64]| {
        fit(&x, y, |options| {
            (options.smooth, options.pin_ends) = (Some(Smooth::Lambda(1.0)), true);
            options.residuals = true;
        })
    };
    let response = |row: usize| {
        let unit: Vec<f64> = (0..6).map(|other| f64::from(other == row)).collect();
        pinned(&unit).spline.value(x[row]).unwrap()
    };
    let (diagonal, fit): (Vec<f64>, _) = ((0..6).map(response).collect(), pinned(&x));
    close(&fit.residuals.unwrap().leverage, &diagonal, 1e-14);
    close(&[fit.report.unwrap().df], &[diagonal.iter().sum()], 1e-14);
    close(&numbers(&with_files("--df 5 --pin-ends", SIX).1["df"]), &[5.0], 1e-10);
}

#[test]
fn a_bound_binds_in_an_interval_of_several_seasons() {
    let row = |i: f64| {
        (i / 10.0, i / 10.0 + 3.0 * (std::f64::consts::TAU * i / 10.0).sin() + 0.3 * (i * i).sin())
    };
    let (x, y): (Vec<f64>, Vec<f64>) = (0..580).map(f64::from).map(row).unzip();
    let fit = fit(&x, &y, |options| {
        (options.smooth, options.season) = (Some(Smooth::Lambda(1.0)), vec![1.0]);
        (options.intervals, options.min) = (Some(20), Some(5.0));
    });
    close(&[extent(&fit.spline, 0).0], &[5.0], 1e-6);
}

#[test]
fn a_space_with_too_few_intervals_for_its_season_says_so() {
    let rows = csv((0..100).map(|i| vec![f64::from(i), f64::from(i % 7)]));
    fails(
        2,
        "fit - --smooth 1 --period 12 --season 12 --intervals 2",
        rows,
        &["more `--intervals`"],
    );
}
