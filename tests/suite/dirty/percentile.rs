use chebspline::fit::{Options, Shape, Smooth};
use chebspline::{Kind, Section};

use super::*;
use crate::support::*;

/// A linear program has its minimum at a vertex, which here is the line through two of the rows.
#[test]
fn a_line_is_the_best_of_those_through_two_rows() {
    let mut random = Random(8);
    for percentile in [10.0, 50.0, 83.0] {
        let (x, y) = noisy(&mut random, 23);
        let weights: Vec<f64> = x.iter().map(|_| random.between(0.5, 2.0)).collect();
        let loss = |line: &[f64; 2]| -> f64 {
            let residuals = x.iter().zip(&y).map(|(x, y)| y - line[0] - line[1] * x);
            residuals
                .zip(&weights)
                .map(|(r, w)| w * r * (percentile / 100.0 - f64::from(r < 0.0)))
                .sum()
        };
        let through = |i: usize, j: usize| {
            let slope = (y[i] - y[j]) / (x[i] - x[j]);
            [y[i] - slope * x[i], slope]
        };
        let lines = (0..23).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| through(i, j));
        let best = lines.min_by(|a, b| loss(a).total_cmp(&loss(b))).unwrap();
        let options = Options::new().percentile(percentile);
        let line = options.clone().intervals(1).section(Section::new(Kind::Polynomial, 2).unwrap());
        for options in [line, options.smooth(Smooth::Lambda(1e13))] {
            let found = Data::scalar(&x, &y)
                .unwrap()
                .weighted(&weights)
                .unwrap()
                .fit(&options)
                .unwrap()
                .spline;
            close(
                &found.values(&x).unwrap(),
                &x.iter().map(|x| best[0] + best[1] * x).collect::<Vec<_>>(),
                1e-9,
            );
        }
    }
}

/// Through (0, 0), (1, 1) and (2, 0), the curve that is h in the middle has ∫ s''² = 6 h². So the median
/// minimises (1 - h) / 2 + 6 λ h², at h = 1 / (24 λ). The outer rows weigh enough to stay met.
#[test]
fn lambda_weighs_the_penalty_against_the_loss() {
    let spec = ok("fit - --percentile 50 --smooth 0.25 --weights 3", "0,0,3\n1,1,1\n2,0,3\n");
    close(&values("eval - --at 0,1,2", spec), &[0.0, 1.0 / 6.0, 0.0], 1e-10);
}

#[test]
fn skewed_noise_gives_its_known_percentiles() {
    let mut random = Random(9);
    let x: Vec<f64> = (0..3000).map(|_| random.between(0.0, 1.0)).collect();
    let y: Vec<f64> = x.iter().map(|&x| signal(x) - 0.3 * random.between(0.0, 1.0).ln()).collect();
    for share in [0.05, 0.5, 0.95f64] {
        let fitted = fit(&x, &y, &Options::new().percentile(100.0 * share));
        let (curve, df) = (fitted.spline, fitted.report.unwrap().df);
        // A percentile of n rows has the variance τ (1 - τ) / (n f²), and each degree of freedom adds
        // that much. The sum is a χ², which is under twice its mean 99 times in 100.
        let variance = 2.0 * df * share * (1.0 - share) * (0.3 / (1.0 - share)).powi(2) / 3000.0;
        assert!(df < 40.0, "{df}");
        let error = mean_square(&curve, &x, |x| signal(x) - 0.3 * (1.0 - share).ln());
        let below = curve.values(&x).unwrap().iter().zip(&y).filter(|(s, y)| y < s).count();
        assert!(
            error < variance && (below as f64 / 3000.0 - share).abs() < 0.01,
            "{share}: {error}, {below}"
        );
    }
}

#[test]
fn it_keeps_shapes_requirements_and_periods() {
    let (x, y) = noisy(&mut Random(10), 120);
    let options = Options::new().percentile(90.0);
    let rising = fit(&x, &y, &options.clone().shape([Shape::Increasing]).max(2.0)).spline;
    assert!(
        rising
            .extrema(chebspline::calculus::Search::new())
            .unwrap()
            .iter()
            .all(|it| it.value <= 2.0)
    );
    assert!(rising.values(&x).unwrap().is_sorted_by(|a, b| *a <= b + 1e-14));
    let requirement = chebspline::fit::Requirement::derivative(0.5, 1, &[0.0]);
    close(
        &fit(&x, &y, &options.clone().require([requirement]))
            .spline
            .derivatives_at(&[0.5], 1)
            .unwrap(),
        &[0.0],
        1e-11,
    );
    let upper = fit(&x, &y, &options.clone().period(0.9).df(6.0)).spline.values(&x).unwrap();
    let flipped: Vec<f64> = y.iter().map(|y| -y).collect();
    let lower =
        fit(&x, &flipped, &options.percentile(10.0).period(0.9).df(6.0)).spline.values(&x).unwrap();
    close(&lower.iter().map(|it| -it).collect::<Vec<_>>(), &upper, 1e-3);
}

#[test]
fn what_does_not_go_with_it_is_refused_with_the_reason() {
    let rows = "0,1,2\n1,2,3\n2,0,1\n3,3,3\n";
    fails(2, "fit - --percentile 50", rows, &["one column", "--separately"]);
    fails(2, "fit - --columns 1,2 --percentile 100", rows, &["between 0 and 100"]);
    fails(2, "fit - --columns 1,2 --percentile 50 --errors", rows, &["least squares"]);
}
