//! Revolution, extrusion and lofts.

use std::f64::consts::PI;

use chebspline::fit::Tension;
use chebspline::surface::{LoftOptions, loft};

use super::*;

#[test]
fn a_revolution_has_the_true_angle_for_its_variable() {
    let profiles = [example("multi-order"), example("geometric"), conic(2.0, 1.5)];
    for (angle, pitch) in
        [(TAU, 0.0), (-TAU, 0.0), (0.3, 0.0), (-5.0, 0.0), (1e-3, 2.0), (40.0, -0.7), (-TAU, 1.0)]
    {
        for profile in &profiles {
            let (surface, (start, end)) =
                (profile.revolve(angle, pitch).unwrap(), profile.space().domain());
            assert_eq!(surface.space().axes()[1].is_periodic(), angle.abs() == TAU && pitch == 0.0);
            for share in [0.0, 0.13, 0.5, 0.77, 1.0] {
                let (x, turn) = (start + (end - start) * (1.0 - share), angle * share);
                let &[r, z] = &profile.point_at(x).unwrap()[..] else { panic!() };
                let expected = [r * turn.cos(), r * turn.sin(), z + pitch * turn / TAU];
                close(
                    &surface.values(&[x, turn]).unwrap(),
                    &expected,
                    4e-15 * largest(surface.coefficients()),
                );
            }
        }
    }
}

#[test]
fn the_examples_are_a_torus_and_a_screw() {
    let (u, v) = (2.0f64, 5.0f64);
    close(
        &net("torus").values(&[u, v]).unwrap(),
        &[(3.0 + u.cos()) * v.cos(), (3.0 + u.cos()) * v.sin(), u.sin()],
        1e-14,
    );
    close(
        &net("screw").values(&[1.0, v]).unwrap(),
        &[5.0 * v.cos(), 5.0 * v.sin(), 0.4625 + 1.5 * v / TAU],
        1e-14,
    );
}

#[test]
fn the_command_revolves_a_graph_extrudes_and_transforms() {
    let bowl = ok("surface revolve specs/catenary.toml --angle 90deg", "");
    close(&table("eval - --at 1.5,pi/2", &bowl)[0][2..], &[0.0, 1.5, 1.5f64.cosh()], 2e-14);
    let tube = ok("surface extrude specs/circle.toml --by 1,0,4", "");
    let moved = ok("transform - --scale 2 --rotate 90deg --about 1,0,0 --translate 0,0,1", tube);
    close(
        &table("eval - --at 1,0.5", moved)[0][2..],
        &[2.0 * 1f64.cos() + 1.0, -4.0, 2.0 * 1f64.sin() + 1.0],
        1e-14,
    );
}

#[test]
fn what_cannot_be_swept_is_refused_with_a_cure() {
    fails(2, "surface revolve specs/helix.toml", "", &["r and z", "transform"]);
    fails(2, "surface revolve specs/circle.toml --angle 90", "", &["radians", "--pitch"]);
    fails(2, "surface revolve specs/circle.toml --angle 0", "", &["--angle"]);
    fails(2, "surface revolve specs/circle.toml --angle 1e9 --pitch 1", "", &["10000 turns"]);
    fails(2, "surface extrude specs/circle.toml --by 0,0,0", "", &["zero"]);
    fails(2, "surface extrude specs/nets/torus.toml --by 0,0,1", "", &["slice"]);
    says(&run("surface revolve specs/circle.toml", "").stderr, &["crosses the axis"]);
    assert_eq!(
        run("surface revolve -", Spec::from(arc(-FRAC_PI_2, FRAC_PI_2)).to_toml()).stderr,
        ""
    );
}

fn raised(curve: &Spline, z: f64) -> Spline {
    curve.transform(&Transform::new().translate(&[0.0, 0.0, z])).unwrap()
}

/// The loft, once it is seen to pass through each curve.
#[track_caller]
fn through(curves: &[Spline], options: &LoftOptions, tolerance: f64) -> TensorSpline {
    let surface = loft(curves, options).unwrap().spline;
    let at = |(start, end): (f64, f64), step: u32| {
        (start + (end - start) * f64::from(step) / 97.0).min(end)
    };
    for (k, curve) in curves.iter().enumerate() {
        for step in 0..=97 {
            let mut expected = curve.point_at(at(curve.space().domain(), step)).unwrap();
            expected.resize(surface.width(), 0.0);
            let found = surface.values(&[at(curves[0].space().domain(), step), k as f64]).unwrap();
            close(&found, &expected, tolerance);
        }
    }
    surface
}

#[test]
fn a_loft_finds_a_space_for_curves_of_different_kinds() {
    let (options, square) = (
        LoftOptions::default(),
        polygon(&[[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0], [1.0, 0.0]]),
    );
    through(&[example("circle"), raised(&square, 1.0), example("helix")], &options, 2e-14);
    through(&[example("multi-order"), raised(&example("geometric"), 2.0)], &options, 1e-13);
    // Circles at unit speed have different frequencies, but one space once they share a domain.
    let circle = |radius: f64| {
        let change = Transform::new().scale(&[radius]).domain(0.0, TAU * radius);
        raised(&example("circle").transform(&change).unwrap(), radius)
    };
    let cone = through(&[circle(0.7), circle(1.3), circle(PI)], &options, 2e-14);
    assert_eq!(cone.space().shape()[0], 4);
}

#[test]
fn a_loft_puts_nurbs_over_one_denominator() {
    let options = LoftOptions::default();
    let annulus = through(&[conic(1.0, 1.0), conic(2.0, 1.0)], &options, 1e-14);
    assert_eq!((annulus.shape()[0], annulus.width()), (3, 2));
    let line = polygon(&[[3.0, 0.0], [2.0, 2.5], [0.0, 3.0]]);
    through(
        &[conic(1.0, 1.0), conic(2.0, 0.6), line, raised(&arc(0.0, 1.0), 1.0)],
        &options,
        3e-13,
    );
}

#[test]
fn a_loft_asks_for_a_tolerance_where_it_has_no_space() {
    let words = ["no space", "--tolerance"];
    fails(1, "surface loft specs/circle.toml specs/rational.toml", "", &words);
    let mut options = LoftOptions::default();
    options.tolerance = Some(1e-7);
    through(&[example("circle"), example("rational")], &options, 1e-7);
    fails(2, "surface loft specs/circle.toml specs/catenary.toml", "", &["curve 2", "coordinates"]);
}

#[test]
fn across_the_curves_a_loft_is_the_fit_of_each_point() {
    // More control points than one spline has room for.
    let mut random = Random(5);
    let curve = |_| {
        Spline::from_rows(even(400, 2), (0..1203).map(|_| random.between(-1.0, 1.0)).collect(), 3)
            .unwrap()
    };
    let (curves, mut options): (Vec<Spline>, _) =
        ((0..4).map(curve).collect(), LoftOptions::default());
    (options.tension, options.closed) = (Some(Tension::Fixed(3.0)), true);
    let rows = csv(curves
        .iter()
        .enumerate()
        .map(|(k, curve)| [vec![k as f64], curve.point_at(390.0).unwrap()].concat()));
    let expected = values("eval - --at 3.4", ok("fit - --tension 3 --period 4", rows));
    close(&through(&curves, &options, 1e-14).values(&[390.0, 3.4]).unwrap(), &expected, 1e-14);
}
