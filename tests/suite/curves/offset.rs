//! `offset`, against Steiner's formulas and its own definition.

use std::f64::consts::{PI, TAU};

use chebspline::{Sampling, Spec, Spline};

use super::weights::QUARTER;
use super::{ellipse, spline, uniform};
use crate::support::*;

fn length_and_area(parts: &[Spline]) -> Vec<f64> {
    let measures = parts.iter().map(|part| part.measure().unwrap());
    measures.flat_map(|found| [found.length].into_iter().chain(found.area)).collect()
}

fn samples(curve: &Spline, count: usize) -> Vec<f64> {
    Sampling::even(curve.space().domain(), count).to_vec()
}

/// Checks that every point of the offset is at the distance, and that every point p + D n which is
/// no nearer to the curve is on the offset.
#[track_caller]
fn meets_the_definition(curve: &Spline, distance: f64, tolerance: f64) -> Vec<Spline> {
    let (parts, projector) =
        (curve.offset(distance, Some(tolerance)).unwrap(), curve.projector().unwrap());
    for part in &parts {
        for foot in projector.nearest_to_each(&part.values(&samples(part, 300)).unwrap()).unwrap() {
            close(&[foot.distance], &[distance.abs()], tolerance);
        }
    }
    let projectors: Vec<_> = parts.iter().map(|part| part.projector().unwrap()).collect();
    for x in samples(curve, 311) {
        let (p, v) = (curve.point_at(x).unwrap(), curve.derivatives_at(&[x], 1).unwrap());
        let scale = distance / v[0].hypot(v[1]);
        let point = [p[0] - scale * v[1], p[1] + scale * v[0]];
        if scale.is_finite() && projector.nearest(&point).unwrap().distance > distance.abs() - 1e-14
        {
            let is_on = |part: &chebspline::calculus::Projector| {
                part.nearest(&point).unwrap().distance <= tolerance
            };
            assert!(projectors.iter().any(is_on), "the point for x = {x} is missing at {distance}");
        }
    }
    parts
}

#[test]
fn an_ellipse_grows_by_steiner_and_loses_its_swallowtails() {
    let (oval, perimeter) = (ellipse([2.0, 1.0], [0.0; 2]), 9.688448220547675);
    let outer = meets_the_definition(&oval, -0.5, 1e-10);
    close(&length_and_area(&outer), &[perimeter + PI, TAU + perimeter / 2.0 + PI / 4.0], 2e-9);
    for distance in [0.5, 0.5001, 0.75, 0.99] {
        let inner = meets_the_definition(&oval, distance, 1e-7);
        assert!(inner.len() == 1 && inner[0].space().is_periodic());
        // Its tips are on the long axis, at √((a² - b²)(b² - D²)) / b.
        close(
            &inner[0].measure().unwrap().max[..1],
            &[(3.0 * (1.0 - distance * distance)).sqrt()],
            1e-7,
        );
    }
    fails(1, "offset - --distance 1", Spec::from(oval).to_toml(), &["nothing is left"]);
    fails(1, "offset specs/circle.toml --distance 1", "", &["nothing is left"]);
}

#[test]
fn lines_and_arcs_stay_exact() {
    let corners = [[0.0, 0.0], [4.0, 0.0], [4.0, 2.0], [2.0, 2.0], [2.0, 4.0], [0.0, 4.0]];
    let ell = uniform(2, &corners, true);
    let outer = ell.offset(-0.5, None).unwrap();
    close(&length_and_area(&outer), &[15.0 + 1.25 * PI, 19.75 + 1.25 * PI / 4.0], 1e-13);
    assert_eq!(outer[0].space().sections().len(), 11);
    close(&length_and_area(&outer[0].offset(0.5, None).unwrap())[..1], &[15.0 + PI / 4.0], 1e-12);
    let arc = &spline(QUARTER).offset(-1.0, None).unwrap()[0];
    assert_eq!(arc.space().sections()[0].kind().name(), "trigonometric");
    close(&arc.point_at(1.0).unwrap(), &[2.0 * 0.5f64.cos(), 2.0 * 0.5f64.sin()], 4e-15);
    // Far from zero, and with a line that stops at both ends.
    close(
        &length_and_area(&ellipse([1.0; 2], [1e6; 2]).offset(0.5, None).unwrap()),
        &[PI, PI / 4.0],
        1e-9,
    );
    let eased = uniform(4, &[[0.0, 0.0], [0.0, 0.0], [3.0, 4.0], [3.0, 4.0]], false);
    close(&length_and_area(&meets_the_definition(&eased, 1.0, 1e-9)), &[5.0], 1e-12);
}

#[test]
fn a_narrow_neck_gives_two_specs() {
    let half = [[1.0, -0.2], [1.0, -1.0], [3.0, -1.0], [3.0, 1.0], [1.0, 1.0], [1.0, 0.2]];
    let dumbbell = uniform(2, &[half, half.map(|p| p.map(|c: f64| -c))].concat(), true);
    assert_eq!(meets_the_definition(&dumbbell, 0.5, 1e-12).len(), 2);
    let (spec, folder) = (Spec::from(dumbbell).to_toml(), tempfile::tempdir().unwrap());
    fails(2, "offset - --distance 0.5", &spec, &["2 results", "{}"]);
    assert_eq!(run_in(folder.path(), "offset - --distance 0.5 -o {}.toml", &spec).status, 0);
    assert!(folder.path().join("2.toml").exists());
}

#[test]
fn random_curves_meet_the_definition() {
    let mut random = Random(11);
    for trial in 0..12 {
        let points: Vec<_> = (0..8).map(|_| [0; 2].map(|_| random.between(-1.0, 1.0))).collect();
        let curve = uniform(2 + trial % 3, &points, trial % 2 == 0);
        meets_the_definition(&curve, random.between(-0.4, 0.4), 1e-6);
    }
    let cusp = uniform(4, &[[3.0, -2.0], [-1.0, 2.0], [-1.0, -2.0], [3.0, 2.0]], false);
    for distance in [-0.3, 0.3] {
        assert_eq!(meets_the_definition(&cusp, distance, 1e-6).len(), 1);
    }
}

#[test]
fn a_cusp_whose_branches_bend_one_way_is_gone_round() {
    // Near the tip at the origin, y = x² / 4 arrives and y = x² / 3 leaves.
    let pieces = [
        uniform(3, &[[2.0, 1.0], [1.0, 0.0], [0.0, 0.0]], false),
        uniform(3, &[[0.0, 0.0], [0.15, 0.0], [0.3, 0.03]], false),
        uniform(2, &[[0.3, 0.03], [0.3, 1.0], [2.0, 1.0]], false),
    ];
    let beak = Spline::join(&pieces, true, None).unwrap().spline;
    let outside = meets_the_definition(&beak, 0.1, 1e-7);
    assert!(outside.len() == 1 && outside[0].space().is_periodic());
}

#[test]
fn a_polygon_shrinks_nearly_to_a_point() {
    let corners: Vec<_> = (0..100)
        .map(|k| (TAU * f64::from(k) / 100.0).sin_cos())
        .map(|(sin, cos)| [cos, sin])
        .collect();
    let inner = uniform(2, &corners, true).offset(0.99, None).unwrap();
    let (sin, cos) = (PI / 100.0).sin_cos();
    close(&length_and_area(&inner)[..1], &[200.0 * (cos - 0.99) * sin / cos], 1e-12);
}

#[test]
fn what_has_no_offset_is_refused() {
    fails(2, "offset specs/helix.toml --distance 1", "", &["2 coordinates", "--matrix"]);
    fails(1, "offset - --distance 1 --tolerance 0", QUARTER, &["ask for"]);
    let points = "control_points = [[0, 0], [1, 0], [2, 1], [3, 1]]";
    let broken = polynomial("breakpoints = [0, 1, 2]\ncontinuity = -1", 2, points);
    fails(1, "offset - --distance 1", broken, &["jumps at x = 1"]);
}
