//! NURBS, against quotients of de Boor's B-splines and against the circle.

use std::f64::consts::{FRAC_PI_2, SQRT_2};

use chebspline::calculus::Search;
use chebspline::{Addition, Kind, Layout, Section, Spec, Spline};

use crate::support::*;

/// A quarter of the unit circle: (1 - x², 2x) / (1 + x²).
pub const QUARTER: &str = "knots = [0, 0, 0, 1, 1, 1]
weights = [1, 1, 2]
section = { kind = 'polynomial', order = 3 }
curve.control_points = [[1, 0], [1, 1], [0, 1]]";

fn random_nurbs(random: &mut Random, order: usize) -> (Vec<f64>, Spline) {
    let inner = random.breakpoints(5);
    let knots = [&vec![0.0; order - 1][..], &inner, &vec![inner[5]; order - 1]].concat();
    let section = Section::new(Kind::Polynomial, order).unwrap();
    let space = Layout::from_knots(&knots, section).build().unwrap();
    let mut draw = |bound: f64| -> Vec<f64> {
        (0..space.dimension()).map(|_| random.between(-bound, bound)).collect()
    };
    let weights = draw(3.0).iter().map(|&power| 10f64.powf(power)).collect();
    (knots, Spline::scalar(space.with_weights(weights).unwrap(), draw(1.0)).unwrap())
}

#[test]
fn values_are_quotients_of_b_splines_before_and_after_edits() {
    let mut random = Random(21);
    for order in 2..=6 {
        let (knots, spline) = random_nurbs(&mut random, order);
        let space = spline.space();
        let near_knots = knots[..order + 4].iter().flat_map(|x| [x + 1e-7, x + 1e-4]);
        let points: Vec<f64> =
            (0..200).map(|_| random.between(0.0, space.domain().1)).chain(near_knots).collect();
        let quotient = |&x: &f64| {
            let terms = (0..).zip(space.weights().unwrap());
            let terms: Vec<f64> = terms.map(|(i, w)| w * de_boor(&knots, i, order, x)).collect();
            let above: f64 = terms.iter().zip(spline.coefficients()).map(|(a, c)| a * c).sum();
            above / terms.iter().sum::<f64>()
        };
        let expected: Vec<f64> = points.iter().map(quotient).collect();
        let finer = space.insert(&[0.1, 0.7]).unwrap().apply(&spline).unwrap();
        let higher = space.elevate(&[Addition::Power]).unwrap().apply(&spline).unwrap();
        let reread = Spec::parse(&Spec::from(higher).to_toml()).unwrap();
        for same in [&spline, &finer, reread.curve().unwrap()] {
            close(&same.values(&points).unwrap(), &expected, 2e-15);
        }
        let back = finer.remove_within(&[0.1, 0.7], None).unwrap().spline;
        close(&back.values(&points).unwrap(), &expected, spline.rounding_error());
    }
}

#[test]
fn every_command_sees_the_circle() {
    let arc = Spec::parse(QUARTER).unwrap().curve().unwrap().clone();
    close(&arc.curvatures(&[0.0, 0.3, 1.0]).unwrap(), &[1.0; 3], 1e-14);
    close(&[arc.arc_length().unwrap().total()], &[FRAC_PI_2], 1e-15);
    // The third derivative of 2x / (1 + x²) is -12 (x⁴ - 6x² + 1) / (1 + x²)⁴.
    close(&arc.derivatives_at(&[0.0], 3).unwrap(), &[0.0, -12.0], 1e-13);
    let roots = arc.roots(0.0, Search::new().coordinate(1).derivative(3)).unwrap();
    close(&[roots[0].x], &[SQRT_2 - 1.0], 2e-16);
    let nearest = table("find - --nearest 3,4", QUARTER);
    close(&nearest[0], &[0.5, 0.6, 0.8, 4.0], 2e-15);
    // ∫ 2x / (1 + x²) = ln 2, and the mass matrix sums to the length of the domain.
    close(&values("eval - --at 1 --integral", QUARTER)[3..], &[2f64.ln()], 1e-15);
    close(&[table("galerkin -", QUARTER).iter().map(|row| row[2]).sum()], &[1.0], 1e-15);
    says(&ok("eval - --at 0.25 --digits 30", QUARTER), &["0.470588235294117647058823529412"]);
    assert_eq!(table("extract - --curve", QUARTER)[2][4..], [0.0, 1.0, 2.0]);
    for command in ["check -", "plot -", "export - --to svg"] {
        ok(command, QUARTER);
    }
}

#[test]
fn other_sections_take_weights() {
    let circle = read("specs/circle.toml");
    let weighted = format!("weights = [1, 30, 0.2, 5]\n{circle}");
    let plain = table("basis - -n 41", &circle);
    for (row, found) in plain.iter().zip(table("basis - -n 41", &weighted)) {
        let terms: Vec<f64> =
            row[1..].iter().zip([1.0, 30.0, 0.2, 5.0]).map(|(n, w)| n * w).collect();
        let sum: f64 = terms.iter().sum();
        // An error of 1e-15 in the plain B-splines grows by the largest weight over the sum.
        let expected: Vec<f64> = terms.iter().map(|term| term / sum).collect();
        close(&found[1..], &expected, 1e-15 * (1.0 + 30.0 / sum));
    }
    same_curve(&weighted, &ok("insert - --at 1,6", &weighted), 4e-15);
}

#[test]
fn bad_weights_are_refused_by_index() {
    let with = |weights: &str| QUARTER.replace("[1, 1, 2]", weights);
    fails(2, "eval -", with("[1, 0, 2]"), &["weight 1 is 0", "positive"]);
    fails(2, "eval -", with("[1, 1, -2]"), &["weight 2 is -2"]);
    fails(2, "eval -", with("[1, 2]"), &["2 weights", "3 are needed"]);
    fails(2, "eval -", with("[1, 1e13, 1]"), &["differ by a factor"]);
    let long = QUARTER.replace("'polynomial'", "'trigonometric', omega = 4");
    fails(1, "eval -", long, &["good for design"]);
}
