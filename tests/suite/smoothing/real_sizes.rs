//! Each kind of fit with each kind of end, on thousands of points, against its defining conditions.

use chebspline::fit::{Ends, Options};
use chebspline::{Data, Kind, Parameter, Section, Side, Spline};

use crate::support::*;

const POINTS: usize = 3000;

fn sections() -> Vec<Section> {
    let polynomials = [2, 3, 4, 5, 6, 8].map(|order| (Kind::Polynomial, order));
    let others = [(Kind::Hyperbolic { omega: 7.0 }, 4), (Kind::Trigonometric { omega: 1.0 }, 4)];
    let all = polynomials.into_iter().chain(others);
    all.map(|(kind, order)| Section::new(kind, order).unwrap()).collect()
}

/// Uneven x, and noise whose last value repeats the first.
fn noise(seed: u64) -> (Vec<f64>, Vec<f64>) {
    let mut random = Random(seed);
    let x = random.breakpoints(POINTS);
    let mut y: Vec<f64> = x.iter().map(|_| random.between(-1.0, 1.0)).collect();
    y[POINTS] = y[0];
    (x, y)
}

fn tolerance(spline: &Spline) -> f64 {
    4e-15 * largest(spline.coefficients())
}

#[test]
fn interpolants_meet_their_data_and_their_ends() {
    for (seed, section) in (0..).zip(sections()) {
        let ((x, y), order) = (noise(seed), section.order());
        for ends in [Some(Ends::NotAKnot), Some(Ends::Natural), Some(Ends::Periodic), None] {
            let mut options = Options::default();
            (options.section, options.ends) = (Some(section.clone()), ends);
            if ends.is_none() && order > 2 {
                (options.start_slope, options.end_slope) = (vec![2.0], vec![-3.0]);
            }
            let spline = Data::scalar(&x, &y).unwrap().fit(&options).unwrap().spline;
            close(&spline.values(&x).unwrap(), &y, tolerance(&spline));

            let at_ends = |derivative: usize| {
                let from_left = spline.evaluator().derivative(derivative).side(Side::Left);
                [
                    spline.derivative_at(x[0], derivative).unwrap(),
                    from_left.value(x[POINTS]).unwrap(),
                ]
            };
            // The shortest interval is 0.1, so each derivative may cost a factor of 20.
            let within = |derivative: usize| tolerance(&spline) * 20f64.powi(derivative as i32);
            match ends {
                Some(Ends::Natural) => (order.div_ceil(2)..)
                    .take((order - 1) / 2)
                    .for_each(|d| close(&at_ends(d), &[0.0; 2], within(d))),
                Some(Ends::Periodic) => (0..order - 1)
                    .for_each(|d| close(&at_ends(d)[..1], &at_ends(d)[1..], within(d))),
                None if order > 2 => close(&at_ends(1), &[2.0, -3.0], within(1)),
                _ => assert_eq!(spline.space().dimension(), x.len()),
            }
        }
    }
}

#[test]
fn least_squares_leaves_residuals_that_no_b_spline_sees() {
    for (seed, section) in (10..).zip(sections()) {
        let (x, y) = noise(seed);
        // Open, periodic over the whole range, and wrapped twice.
        for period in [None, Some(x[POINTS] + 0.5), Some(700.25)] {
            let mut options = Options::default();
            (options.section, options.period) = (Some(section.clone()), period);
            options.intervals = Some(if period == Some(700.25) { 400 } else { 1000 });
            let spline = Data::scalar(&x, &y).unwrap().fit(&options).unwrap().spline;

            let mut random = Random(seed);
            let direction = spline.coefficients().iter().map(|_| random.between(-1.0, 1.0));
            let direction = Spline::scalar(spline.space().clone(), direction.collect()).unwrap();
            let (fit, direction) = (spline.values(&x).unwrap(), direction.values(&x).unwrap());
            let product: f64 = (0..x.len()).map(|i| (y[i] - fit[i]) * direction[i]).sum();
            assert!(product.abs() < 1e-10, "{section:?}, {period:?}: {product}");
        }
    }
}

#[test]
fn a_closed_track_of_many_points_is_the_circle() {
    for (order, count, error) in [(4, 20_000, 2e-15), (6, 3000, 2e-15), (12, 600, 2e-15)] {
        let angle = |i: i32| std::f64::consts::TAU * f64::from(i) / f64::from(count);
        let points: Vec<f64> = (0..count).flat_map(|i| [angle(i).cos(), angle(i).sin()]).collect();
        let mut options = Options::default();
        options.section = Section::new(Kind::Polynomial, order).ok();
        (options.closed, options.parameter) = (true, Some(Parameter::Uniform));
        let fit = Data::points(points, 2).unwrap().fit(&options).unwrap();
        assert_eq!(fit.notices, []);
        for x in [0.5, 77.5, f64::from(count) - 0.5] {
            let point = fit.spline.values(&[x]).unwrap();
            close(&[point[0].hypot(point[1])], &[1.0], error);
        }
    }
}
