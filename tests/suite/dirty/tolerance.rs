use chebspline::fit::{Options, Shape};

use super::*;
use crate::support::*;

fn largest_miss(fit: &Fit, x: &[f64], y: &[f64]) -> f64 {
    largest(&fit.spline.values(x).unwrap().iter().zip(y).map(|(s, y)| s - y).collect::<Vec<_>>())
}

/// The counts are the fewest coefficients with which SciPy's `splrep` meets each tolerance.
#[test]
fn it_needs_far_fewer_coefficients_than_fitpack() {
    type Case = (fn(f64) -> f64, f64, usize);
    let cases: [Case; 3] = [
        (|x| 1.0 / (1.0 + ((x - 0.4) / 0.01).powi(2)), 1e-4, 40),
        (|x| (30.0 * x * x).sin(), 1e-3, 61),
        (|x| (x + 0.001).sqrt(), 1e-6, 58),
    ];
    let x: Vec<f64> = (0..=5000).map(|k| k as f64 / 5000.0).collect();
    for (function, tolerance, count) in cases {
        let y: Vec<f64> = x.iter().map(|&x| function(x)).collect();
        let fitted = fit(&x, &y, &Options::new().tolerance(tolerance));
        let dimension = fitted.spline.space().dimension();
        assert!(
            largest_miss(&fitted, &x, &y) <= tolerance && 5 * dimension <= 4 * count,
            "{dimension} against {count}"
        );
        assert!(!fitted.notices.iter().any(|it| it.is_warning()));
    }
}

#[test]
fn one_below_the_noise_is_met_with_a_warning() {
    let (x, y) = noisy(&mut Random(17), 200);
    for (tolerance, is_below) in [(0.4, false), (0.1, true), (1e-6, true)] {
        for order in [2, 3, 4] {
            let section = chebspline::Section::new(chebspline::Kind::Polynomial, order).unwrap();
            let fitted = fit(&x, &y, &Options::new().tolerance(tolerance).section(section));
            assert!(largest_miss(&fitted, &x, &y) <= tolerance);
            assert_eq!(
                fitted.notices.iter().any(|it| it.to_string().contains("below the noise")),
                is_below
            );
        }
    }
}

#[test]
fn it_goes_with_periods_and_shapes() {
    let x: Vec<f64> = (0..300).map(|k| k as f64 / 100.0).collect();
    let (wave, step): (Vec<f64>, Vec<f64>) =
        x.iter().map(|x| ((std::f64::consts::TAU * x).sin(), (9.0 * (x - 1.0)).tanh())).unzip();
    for (y, options) in
        [(&wave, Options::new().period(1.0)), (&step, Options::new().shape([Shape::Increasing]))]
    {
        let fitted = fit(&x, y, &options.tolerance(1e-3));
        assert!(largest_miss(&fitted, &x, y) <= 1e-3 && fitted.spline.space().dimension() < 25);
    }
    fails(
        1,
        "fit - --tolerance 0.1 --shape increasing",
        "0,0\n1,2\n2,1\n3,3\n4,4\n",
        &["cannot be met"],
    );
}

#[test]
fn repeated_x_are_met_if_they_can_be_and_otherwise_named() {
    let rows = "0,0\n1,0\n1,0\n1,0\n1,1\n2,0\n3,1\n";
    close(&values("eval - --at 1", ok("fit - --tolerance 0.6", rows)), &[0.5], 0.1);
    fails(1, "fit - --tolerance 0.4", rows, &["row 5", "same x"]);
}
