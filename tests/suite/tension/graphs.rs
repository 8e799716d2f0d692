//! Graphs whose right answer is known.

use chebspline::nalgebra::{Matrix6, Vector6};
use chebspline::{Layout, Section};

use super::*;

fn defaults() -> AutoTension {
    AutoTension::default()
}

fn whole_numbers(count: u32) -> Vec<f64> {
    (0..count).map(f64::from).collect()
}

fn mapped(x: &[f64], function: impl Fn(f64) -> f64) -> Vec<f64> {
    x.iter().copied().map(function).collect()
}

/// The largest distance from a function, at many points of the domain.
fn error(spline: &Spline, function: impl Fn(f64) -> f64) -> f64 {
    let x = spline.space().breakpoints();
    let points: Vec<f64> = x.windows(2).flat_map(|x| probes(x[0], x[1], 0.0)).collect();
    let found = spline.values(&points).unwrap();
    largest(&points.iter().zip(found).map(|(&x, s)| s - function(x)).collect::<Vec<_>>())
}

#[test]
fn akimas_data_stay_flat_and_then_convex() {
    let x = [0.0, 2.0, 3.0, 5.0, 6.0, 8.0, 9.0, 11.0, 12.0, 14.0, 15.0];
    let y = [10.0, 10.0, 10.0, 10.0, 10.0, 10.0, 10.5, 15.0, 50.0, 60.0, 85.0];
    let spline = shaped(&x, &y, &defaults());
    assert_eq!(spline.space().continuity(), [2, 2, 2, 2, 1, 2, 2, 2, 2]);
    assert!(spline.derivatives_at(&probes(8.0, 11.0, 0.0), 2).unwrap().iter().all(|&s| s >= 0.0));
}

#[test]
fn a_convex_column_is_convex_up_to_its_ends() {
    let x = [0.01, 0.02, 0.05, 0.3, 1.0, 2.0, 3.0, 10.0];
    let shapes = [
        f64::recip,
        |x: f64| (x - 0.8).powi(4),
        |x: f64| (x - 1.0).abs(),
        |x: f64| (2.0 * x).exp(),
    ];
    for shape in shapes {
        for peaks in [Peaks::Data, Peaks::Free] {
            for end in [End::Natural, End::NotAKnot] {
                let spline = shaped(&x, &x.map(shape), &options(peaks, Some(end)));
                let points: Vec<f64> = x.windows(2).flat_map(|x| probes(x[0], x[1], 0.0)).collect();
                let bends = spline.derivatives_at(&points, 2).unwrap();
                assert!(bends.iter().all(|&bend| bend >= -1e-13 * largest(&bends).max(1e4)));
            }
        }
    }
}

#[test]
fn collinear_rows_are_straight_unless_that_makes_a_needless_corner() {
    let x = whole_numbers(8);
    let line = shaped(&x, &[0.0, 1.0, 2.0, 3.0, 7.0, 20.0, 21.0, 21.5], &defaults());
    close(&line.values(&[0.3, 1.5, 2.9]).unwrap(), &[0.3, 1.5, 2.9], 1e-14);
    let ramp = shaped(&x, &[0.0, 0.0, 1.0, 2.0, 3.0, 4.0, 4.0, 4.0], &defaults());
    assert_eq!(ramp.space().continuity(), [1, 2, 2, 2, 1, 2]);
    let vee = shaped(&x, &mapped(&x, |x| (x - 3.0).abs()), &defaults());
    assert!(error(&vee, |x| (x - 3.0).abs()) < 1e-14);
}

#[test]
fn tension_is_no_more_than_needed() {
    let x = whole_numbers(4);
    assert_eq!(tensions(&shaped(&x, &mapped(&x, |x| (x / 2.0).exp()), &defaults())), [0.0; 3]);
    let y = [0.0, 1.0, 1.05, 2.05];
    let found = tensions(&shaped(&x, &y, &defaults()));
    assert_eq!([found[0], found[2]], [0.0; 2]);

    // The natural spline with 3% less, solved for in the B-spline basis, dips in the middle.
    let section = |omega| Section::new(Kind::Hyperbolic { omega }, 4).unwrap();
    let sections = [0.0, 0.97 * found[1], 0.0].map(section).to_vec();
    let space = Layout::piecewise(x, sections).build().unwrap();
    let with = |coefficients: &[f64]| Spline::scalar(space.clone(), coefficients.to_vec()).unwrap();
    let conditions = [(0.0, 0), (1.0, 0), (2.0, 0), (3.0, 0), (0.0, 2), (3.0, 2)];
    let entry = |row: usize, index: usize| {
        let (x, derivative) = conditions[row];
        with(Vector6::ith(index, 1.0).as_slice()).derivative_at(x, derivative).unwrap()
    };
    let right_side = Vector6::new(y[0], y[1], y[2], y[3], 0.0, 0.0);
    let solution = Matrix6::from_fn(entry).lu().solve(&right_side).unwrap();
    assert!(with(solution.as_slice()).derivative_at(1.5, 1).unwrap() < 0.0);
}

#[test]
fn a_cliff_is_not_overshot() {
    for gap in [1e-6, 1e-8, 1e-9, 1e-10, 1e-11, 1e-13] {
        shaped(&[0.0, 1.0, 1.0 + gap, 2.0, 3.0], &[1.0, 2.0, 9.0, 9.1, 10.0], &defaults());
    }
    fails(2, "fit - --tension auto", "0,1e-200\n1e200,2e-200\n2e200,9e-200\n", &["rescale"]);
}

#[test]
fn a_peak_is_c2_only_if_it_stays_round() {
    let sharp = shaped(&[0.02, 0.05, 0.1, 0.2], &[0.81, 0.795, 0.797, 0.7966], &defaults());
    assert_eq!((tensions(&sharp), sharp.space().continuity()), (vec![0.0; 3], &[1, 1][..]));

    let mild = shaped(&whole_numbers(3), &[0.0, 1.0, 0.4], &defaults());
    assert_eq!(mild.space().continuity(), [2]);
    assert!(tensions(&mild)[0] == 0.0 && tensions(&mild)[1] < 10.0);
    assert!(mild.derivative_at(1.0, 1).unwrap().abs() < 1e-13);

    // Here it is C2 at the next row, at the foot of a steep rise, that would take the tension.
    let foot = shaped(&whole_numbers(5), &[1.0, 0.0, 1e-6, 9.0, 10.0], &defaults());
    assert_eq!((tensions(&foot)[1], foot.space().continuity()), (0.0, &[1, 1, 2][..]));
}

#[test]
fn not_a_knot_ends_give_the_cubic_where_it_keeps_the_shape() {
    let accurate = options(Peaks::Data, Some(End::NotAKnot));
    let parabola = |x: f64| (x - 3.0).powi(2) + 2.0;
    let x = whole_numbers(11);
    let spline = shaped(&x, &mapped(&x, parabola), &accurate);
    assert!(error(&spline, parabola) < 1e-13 && largest(&tensions(&spline)) == 0.0);
    assert_eq!(spline.space().continuity(), [2; 9]);
    // Three collinear rows around an inflection, at which the slope is zero too.
    let x = mapped(&whole_numbers(7), |x| x - 3.0);
    assert!(error(&shaped(&x, &mapped(&x, |x| x.powi(3)), &accurate), |x| x.powi(3)) < 1e-13);

    let cubic = Section::new(Kind::Polynomial, 4).unwrap();
    for intervals in [3, 4, 30] {
        let x = Random(1).breakpoints(intervals);
        let data = Data::scalar(&x, &mapped(&x, |x| (x / 9.0).exp())).unwrap();
        for far in [End::NotAKnot, End::Natural, End::Slope(vec![0.11])] {
            let mut mixed = accurate.clone();
            mixed.ends[0] = Some(far.clone());
            let expected = data.interpolate(&cubic, [far, End::NotAKnot]).unwrap();
            let distance = error(&fit(&data, &mixed), |x| expected.value(x).unwrap());
            assert!(distance < 1e-13, "{distance:e} on {intervals} intervals with {mixed:?}");
        }
    }
}

#[test]
fn two_rows_give_a_line_and_three_a_parabola() {
    let accurate = options(Peaks::Data, Some(End::NotAKnot));
    close(&[shaped(&[0.0, 2.0], &[1.0, 5.0], &accurate).value(1.0).unwrap()], &[3.0], 1e-15);
    let parabola = shaped(&[0.0, 1.0, 3.0], &[1.0, 2.0, 10.0], &accurate);
    assert!(error(&parabola, |x| x * x + 1.0) < 1e-14);
}

#[test]
fn the_released_call_takes_a_not_a_knot_end_for_natural() {
    let data = Data::scalar(&whole_numbers(4), &[0.0, 1.0, 4.0, 9.0]).unwrap();
    let spline = data.interpolate_shape([End::NotAKnot, End::Natural]).unwrap();
    close(&[spline.value(1.5).unwrap()], &[2.2], 1e-15);
}

#[test]
fn free_peaks_follow_a_sine_between_its_rows() {
    let sine = |x: f64| (x / 20.0).sin();
    for seed in 0..40 {
        let mut random = Random(seed);
        let x: Vec<f64> = (0..400).map(|k| f64::from(k) + random.between(-0.3, 0.3)).collect();
        let mut free = options(Peaks::Free, None);
        (free.min, free.max) = (Some(-1.0001), Some(1.0001));
        let spline = shaped(&x, &mapped(&x, sine), &free);
        // At a peak it is the cubic. Beside an inflection, convexity can take some tension.
        close(&[spline.value(10.0 * std::f64::consts::PI).unwrap()], &[1.0], 3e-7);
        let found = error(&spline, sine);
        assert!(found < 1e-5, "{found:e} with seed {seed}");
    }
    // The peak lies midway between two equal rows.
    let arch = |x: f64| 9.0 - (x - 2.5).powi(2);
    let x = whole_numbers(6);
    assert!(error(&shaped(&x, &mapped(&x, arch), &options(Peaks::Free, None)), arch) < 1e-14);
}

#[test]
fn a_bound_lowers_a_free_peak_no_more_than_it_must() {
    let (x, y) = (whole_numbers(6), [0.0, 3.0, 8.0, 7.9, 2.0, 0.0]);
    let top = |max: f64| {
        let mut bounded = options(Peaks::Free, None);
        bounded.max = Some(max);
        largest(&shaped(&x, &y, &bounded).values(&probes(2.0, 3.0, 0.0)).unwrap())
    };
    assert!(top(100.0) > 8.7 && top(top(100.0) + 0.01) == top(100.0));
    assert!((8.38..=8.4).contains(&top(8.4)), "{}", top(8.4));
    close(&[top(8.0)], &[8.0], 1e-14);
}

#[test]
fn given_slopes_hold_and_may_lead_to_a_free_peak() {
    let data = Data::scalar(&whole_numbers(4), &[1.0, 0.5, 0.4, 0.0]).unwrap();
    let with = |peaks, slope: f64| {
        let mut options = options(peaks, None);
        options.ends[0] = Some(End::Slope(vec![slope]));
        data.interpolate_auto_tension(&options).map(|(spline, _)| spline)
    };
    for (peaks, slope) in [(Peaks::Data, 0.0), (Peaks::Data, -40.0), (Peaks::Free, 2.0)] {
        close(&[with(peaks, slope).unwrap().derivative_at(0.0, 1).unwrap()], &[slope], 1e-12);
    }
    says(
        &with(Peaks::Data, 2.0).unwrap_err().to_string(),
        &["against the data", "row 1 and row 2"],
    );
}

#[test]
fn a_periodic_fit_does_not_depend_on_the_row_at_its_seam() {
    let y = [0.0, 0.0, 1.0, 5.0, 5.5, 9.0, 3.0, 2.0];
    let from_row = |first: usize| {
        let x: Vec<f64> = (first..=first + 8).map(|row| row as f64).collect();
        let y: Vec<f64> = (first..=first + 8).map(|row| y[row % 8]).collect();
        let spline = fit(&Data::scalar(&x, &y).unwrap().periodic(), &defaults());
        assert_shape(&spline, &x, &y, Peaks::Data);
        spline.values(&probes(0.0, 8.0, 0.0)).unwrap()
    };
    // The tensions are only within 2% of the least.
    (1..8).for_each(|first| close(&from_row(first), &from_row(0), 0.01));
}
