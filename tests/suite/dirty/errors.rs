use chebspline::fit::{Options, Smooth};
use chebspline::nalgebra::DMatrix;

use super::*;
use crate::support::*;

#[test]
fn least_squares_has_those_of_the_dense_formula() {
    let (x, y) = noisy(&mut Random(12), 60);
    for options in [
        Options::new().intervals(5),
        Options::new().intervals(5).period(1.0),
        Options::new().intervals(2).period(1.0),
    ] {
        let fitted = fit(&x, &y, &options.errors(true));
        let space = fitted.spline.space();
        let basis = |x: &[f64], order: usize| {
            let mut rows = vec![0.0; x.len() * space.dimension()];
            space.evaluator().derivative(order).evaluate_dense(x, &mut rows).unwrap();
            DMatrix::from_row_slice(x.len(), space.dimension(), &rows)
        };
        let variance = fitted.report.unwrap().rms.powi(2) * 60.0 / (60 - space.dimension()) as f64;
        let covariance =
            (basis(&x, 0).transpose() * basis(&x, 0)).try_inverse().unwrap() * variance;
        for order in 0..3 {
            let points = [0.1, 0.45, 0.9];
            let dense = (basis(&points, order) * &covariance * basis(&points, order).transpose())
                .diagonal()
                .map(f64::sqrt);
            let found =
                fitted.spline.standard_errors().unwrap().derivative(order).values(&points).unwrap();
            close(&found, dense.as_slice(), 1e-11 * dense.max());
        }
    }
}

#[test]
fn in_a_gap_they_are_those_of_far_more_knots() {
    let mut random = Random(13);
    let x: Vec<f64> = (0..200).filter(|x| !(100..140).contains(x)).map(f64::from).collect();
    let y: Vec<f64> = x.iter().map(|x| (x / 5.0).sin() + 0.1 * random.normal()).collect();
    let options = Options::new().smooth(Smooth::Lambda(3.0)).errors(true);
    let [usual, fine] =
        [options.clone(), options.intervals(199 * 16)].map(|it| fit(&x, &y, &it).spline);
    let points: Vec<f64> = (0..1400).map(|k| k as f64 / 7.1).collect();
    close(&usual.values(&points).unwrap(), &fine.values(&points).unwrap(), 1e-12);
    for order in 0..2 {
        let [usual, fine] = [&usual, &fine]
            .map(|it| it.standard_errors().unwrap().derivative(order).values(&points).unwrap());
        close(&usual.iter().zip(&fine).map(|(a, b)| a / b).collect::<Vec<_>>(), &[1.0; 1400], 0.05);
    }
}

#[test]
fn two_of_them_cover_the_truth_about_95_times_in_100() {
    let (mut random, mut covered) = (Random(14), 0);
    for round in 0..60 {
        let (x, y) = noisy(&mut random, 100);
        let spline =
            fit(&x, &y, &Options::new().smooth(Smooth::Reml).robust(round % 2 == 0).errors(true))
                .spline;
        let errors = spline.standard_errors().unwrap().values(&x).unwrap();
        let misses = x.iter().zip(spline.values(&x).unwrap()).map(|(&x, s)| (s - signal(x)).abs());
        covered += misses.zip(errors).filter(|(miss, error)| *miss <= 2.0 * error).count();
    }
    assert!((5580..5940).contains(&covered), "{covered} of 6000");
}

#[test]
fn a_known_sigma_is_not_rescaled() {
    // The line through two rows of σ = 0.5 has σ / √2 in the middle, and its slope σ √2 / 2.
    let spec = ok(
        "fit - --intervals 1 --order 2 --sigma 3 --absolute-sigma --errors",
        "0,1,0.5\n2,5,0.5\n",
    );
    let printed = ok("eval - --at 1 -d 0,1 --errors", spec);
    assert!(printed.starts_with("x,s,d1_s,standard_error,d1_standard_error\n"));
    close(&parse(&printed)[0][3..], &[0.125f64.sqrt(); 2], 1e-15);
    fails(
        1,
        "fit - --intervals 1 --order 2 --errors",
        "0,1\n2,5\n",
        &["every row", "--absolute-sigma"],
    );
}

#[test]
fn a_requirement_has_none_and_an_edit_drops_them_with_a_note() {
    let (x, y) = noisy(&mut Random(15), 40);
    let spec = ok(
        "fit - --smooth auto --errors --require s(0.5)=1",
        csv(x.iter().zip(&y).map(|(&x, &y)| vec![x, y])),
    );
    let errors = values("eval - --at 0.5,0.7 --errors", &spec);
    assert!(errors[1] < 1e-14 && errors[3] > 0.01, "{errors:?}");
    says(&run("eval - -d 2 --errors", &spec).stderr, &["warning", "--penalty 3"]);
    let edited = run("insert - --at 0.3", &spec);
    says(&edited.stderr, &["standard errors were dropped"]);
    fails(2, "eval - --errors", edited.stdout, &["no standard errors"]);
}
