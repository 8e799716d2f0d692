//! `remove --auto`.

use chebspline::{Data, Sampling, fit};

use super::curves;
use crate::support::*;

#[test]
fn inserted_knots_are_found_again() {
    let is_quick = |name: &String| {
        ["circle", "cubic", "geometric", "multi-order", "unclamped"]
            .iter()
            .any(|word| name.contains(&format!("/{word}.")))
    };
    for (name, curve) in curves(5).into_iter().filter(|case| is_quick(&case.0)) {
        let space = curve.space();
        let finer =
            space.insert(&space.splitting_knots(3).unwrap()).unwrap().apply(&curve).unwrap();
        let simple = finer.simplify(0.0).unwrap().spline;
        assert_eq!(simple.space().dimension(), space.dimension(), "{name}");
        assert_eq!(simple.space().is_periodic(), space.is_periodic(), "{name}");
    }
}

#[test]
fn the_tolerance_is_kept_on_few_knots() {
    let x = Sampling::even((0.0, 1.0), 301).to_vec();
    let y: Vec<f64> = x.iter().map(|x| (30.0 * x * x).sin()).collect();
    let between = Sampling::even((0.0, 1.0), 5001).to_vec();
    for options in [fit::Options::new(), fit::Options::new().tension(fit::Tension::Fixed(2.0))] {
        let dense = Data::scalar(&x, &y).unwrap().fit(&options).unwrap().spline;
        let simple = dense.simplify(1e-3).unwrap().spline;
        close(&simple.values(&between).unwrap(), &dense.values(&between).unwrap(), 1e-3);
        assert_eq!(simple.space().sections()[0], dense.space().sections()[0]);
        // SciPy's splrep needs 61 coefficients at its best.
        assert!(simple.space().dimension() < 61, "{}", simple.space().dimension());
    }
    let finer = ok("insert specs/circle.toml --split 5", "");
    says(
        &run("remove - --auto --tolerance 1e-9", &finer).stderr,
        &["of 20 control points are left"],
    );
    fails(2, "remove - --auto --at 1", &finer, &["cannot be used with"]);
}

#[test]
fn a_knot_that_is_needed_does_not_keep_its_neighbours() {
    let mut random = Random(3);
    let points: Vec<_> = (0..23).map(|_| [0; 2].map(|_| random.between(-1.0, 1.0))).collect();
    let curve = super::uniform(4, &points, false);
    let space = curve.space();
    let finer = space.insert(&space.splitting_knots(3).unwrap()).unwrap().apply(&curve).unwrap();
    assert_eq!(finer.simplify(0.0).unwrap().spline.space(), space);
}
