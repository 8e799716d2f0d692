//! `measure` and `find --crossing`, against closed forms and polygons.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3, PI, TAU};

use chebspline::{Sampling, Spline, Transform};

use super::weights::QUARTER;
use super::{ellipse, spline, uniform};
use crate::support::*;

#[test]
fn measures_are_the_closed_forms() {
    let far = ellipse([2.0, 1.0], [1e6, -3.0]).transform(&Transform::new().reverse()).unwrap();
    let found = far.measure().unwrap();
    // 8 E(3/4), from mpmath.
    close(&[found.length, found.area.unwrap()], &[9.688448220547675, -TAU], 1e-14);
    close(
        &[found.centroid, found.min, found.max].concat(),
        &[1e6, -3.0, 1e6 - 2.0, -4.0, 1e6 + 2.0, -2.0],
        1e-14,
    );

    let printed = ok("measure -", QUARTER);
    says(&printed, &["length,centroid0,centroid1,min0,min1,max0,max1\n"]);
    close(&parse(&printed)[0], &[FRAC_PI_2, 2.0 / PI, 2.0 / PI, 0.0, 0.0, 1.0, 1.0], 1e-15);
    let sides = uniform(2, &[[0.0, 1.0], [0.0, 0.0], [1.0, 0.0]], false);
    let sector =
        Spline::join(&[spline(QUARTER), sides], true, None).unwrap().spline.measure().unwrap();
    close(&[sector.area.unwrap(), sector.centroid[1]], &[PI / 4.0, 4.0 / 3.0 / PI], 1e-15);

    let tilted =
        ellipse([2.0, 1.0], [0.0; 2]).transform(&Transform::new().rotate(PI / 6.0)).unwrap();
    close(&tilted.measure().unwrap().max, &[3.25f64.sqrt(), 1.75f64.sqrt()], 2e-15);
    let bow =
        uniform(2, &[[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]], true).measure().unwrap();
    assert_eq!(bow.area, Some(0.0));
    close(&bow.centroid, &[1.0, 1.0], 1e-15);
}

fn places(one: &Spline, other: &Spline) -> Vec<f64> {
    one.crossings(other).unwrap().iter().flat_map(|at| [at.x, at.other]).collect()
}

#[test]
fn circles_cross_touch_and_overlap() {
    let circle = |x: f64, y: f64| ellipse([1.0; 2], [x, y]);
    let unit = circle(0.0, 0.0);
    close(&places(&unit, &circle(1.0, 0.0)), &[1.0, 2.0, 5.0, 4.0].map(|k| k * FRAC_PI_3), 4e-15);
    close(&places(&unit, &circle(2.0, 0.0)), &[0.0, PI], 4e-15);
    close(&places(&unit, &circle(2.0 * 1f64.cos(), 2.0 * 1f64.sin())), &[1.0, 1.0 + PI], 1e-14);
    assert_eq!(places(&unit, &circle(2.0 - 1e-12, 0.0)).len(), 4);
    assert_eq!(places(&unit, &circle(2.0 + 1e-12, 0.0)).len(), 0);
    assert_eq!(places(&unit, &unit).len(), 0);
    let reversed = unit.transform(&Transform::new().reverse()).unwrap();
    close(&places(&unit, &reversed), &[0.0, TAU, TAU, 0.0], 4e-15);
    let shared = spline(QUARTER).crossings(&unit.trim(1.0, 3.0).unwrap()).unwrap();
    assert!(shared.iter().all(|end| end.is_overlap));
    close(&shared.iter().map(|end| end.other).collect::<Vec<_>>(), &[1.0, FRAC_PI_2], 4e-15);
}

#[test]
fn a_loop_is_a_crossing_and_a_cusp_is_not() {
    let bezier = |points: &str| {
        polynomial("breakpoints = [-2, 2]", 4, &format!("control_points = {points}"))
    };
    // (3x², 3x³ - 3x), and (3x², x³).
    let rows = table("find - --crossing -", bezier("[[12, -18], [-4, 26], [-4, -26], [12, 18]]"));
    close(&rows.concat(), &[-1.0, 1.0, 3.0, 0.0], 1e-14);
    let cusp = bezier("[[12, -8], [-4, 8], [-4, -8], [12, 8]]");
    fails(1, "find - --crossing -", cusp, &["does not meet itself"]);
    fails(2, "find specs/helix.toml --crossing -", QUARTER, &["3 coordinates"]);
}

#[test]
fn a_crossing_at_a_corner_or_a_seam_counts_once() {
    let square = uniform(2, &[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]], true);
    let diagonal = uniform(2, &[[-1.0, -1.0], [0.0, 0.0], [2.0, 2.0]], false);
    close(&places(&square, &diagonal), &[0.0, 1.0, 2.0, 1.5], 2e-15);
    let eight = uniform(2, &[[0.0, 0.0], [1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]], true);
    close(&places(&eight, &eight), &[0.0, 2.5], 2e-15);
}

#[test]
fn random_curves_cross_where_fine_polygons_do() {
    let mut random = Random(7);
    for order in [2, 3, 4, 6] {
        let mut curve = || {
            let points: Vec<_> =
                (0..12).map(|_| [0; 2].map(|_| random.between(-1.0, 1.0))).collect();
            uniform(order, &points, true)
        };
        let (one, other) = (curve(), curve());
        let [a, b] = [&one, &other]
            .map(|curve| curve.values(&Sampling::even((0.0, 12.0), 1201).to_vec()).unwrap());
        let side =
            |p: &[f64], q: &[f64]| (p[2] - p[0]) * (q[1] - p[1]) > (p[3] - p[1]) * (q[0] - p[0]);
        let parts = |p: &[f64], q: &[f64]| side(p, q) != side(p, &q[2..]);
        let count =
            |p: &[f64]| b.windows(4).step_by(2).filter(|q| parts(p, q) && parts(q, p)).count();
        let found = one.crossings(&other).unwrap();
        assert_eq!(found.len(), a.windows(4).step_by(2).map(count).sum::<usize>());
        for at in found {
            close(&one.point_at(at.x).unwrap(), &at.point, 1e-14);
            close(&other.point_at(at.other).unwrap(), &at.point, 1e-14);
        }
    }
}
