//! Plane curves that keep their turning.

use std::f64::consts::{PI, TAU};

use chebspline::Parameter;
use chebspline::nalgebra::{DMatrix, Rotation2, Vector2};

use super::*;

type Point = Vector2<f64>;

fn data_of(points: &[Point], parameter: Parameter, is_closed: bool) -> Data {
    let rows = DMatrix::from_fn(points.len(), 2, |row, axis| points[row][axis]);
    if is_closed { Data::around(&rows, parameter) } else { Data::along(&rows, parameter) }.unwrap()
}

fn curve(points: &[Point], parameter: Parameter, is_closed: bool) -> Spline {
    let mut options = options(Peaks::Free, None);
    options.is_curve = true;
    fit(&data_of(points, parameter, is_closed), &options)
}

fn derivatives(spline: &Spline, x: &[f64], derivative: usize) -> Vec<Point> {
    spline.derivatives_at(x, derivative).unwrap().chunks(2).map(Point::from_row_slice).collect()
}

fn angle(from: &Point, to: &Point) -> f64 {
    from.perp(to).atan2(from.dot(to))
}

/// The changes of sign in a list, around it if it is closed.
fn sign_changes(mut list: Vec<f64>, is_closed: bool) -> usize {
    list.extend(list.first().copied().filter(|_| is_closed));
    list.windows(2).filter(|pair| pair[0] * pair[1] < 0.0).count()
}

/// Checks that a curve passes through its points, has no more inflections than their polygon, and
/// turns through the same angle in all, which a loop would change by 2π.
#[track_caller]
fn assert_turning(spline: &Spline, points: &[Point]) {
    let (x, is_closed) = (spline.space().breakpoints(), spline.space().is_periodic());
    for (found, point) in derivatives(spline, x, 0).iter().zip(points) {
        assert!((found - point).amax() <= rounding(spline, 0, 1.0, 0.0), "misses {points:?}");
    }
    let chord = |j: usize| points[(j + 1) % points.len()] - points[j % points.len()];
    let corners = 0..if is_closed { points.len() } else { points.len() - 2 };
    let mut turns: Vec<f64> = corners.map(|j| angle(&chord(j), &chord(j + 1))).collect();
    turns.retain(|turn| turn.abs() > 1e-9);

    let (mut curvatures, mut tangents) = (Vec::new(), vec![chord(0)]);
    for (x, tension) in x.windows(2).zip(tensions(spline)) {
        let mut at = probes(x[0], x[1], tension);
        at.retain(|&point| point < x[1]);
        let noise = |derivative| rounding(spline, derivative, x[1] - x[0], tension);
        for (first, second) in derivatives(spline, &at, 1).iter().zip(derivatives(spline, &at, 2)) {
            let noise = first.norm() * noise(2) + second.norm() * noise(1);
            curvatures.extend(Some(first.perp(&second)).filter(|cross| cross.abs() > noise));
            tangents.push(*first);
        }
    }
    tangents.push(chord(if is_closed { 0 } else { points.len() - 2 }));
    let total: f64 = tangents.windows(2).map(|pair| angle(&pair[0], &pair[1])).sum();
    assert!((total - turns.iter().sum::<f64>()).abs() < 1e-6, "a loop in {points:?}");
    let (found, allowed) = (sign_changes(curvatures, is_closed), sign_changes(turns, is_closed));
    assert!(found <= allowed, "{found} inflections for {allowed} in {points:?}");
}

fn on_circle(angle: f64) -> Point {
    Point::new(angle.cos(), angle.sin())
}

fn heptagon() -> Vec<Point> {
    (0..7).map(|k| on_circle(TAU * f64::from(k) / 7.0)).collect()
}

#[test]
fn a_regular_heptagon_is_round() {
    let spline = curve(&heptagon(), Parameter::Chord, true);
    assert_eq!((tensions(&spline), spline.space().continuity()), (vec![0.0; 7], &[2; 7][..]));
    let around = derivatives(&spline, &probes(0.0, spline.space().domain().1, 0.0), 0);
    assert!(around.iter().all(|point| (point.norm() - 1.0).abs() < 3e-3));
}

#[test]
fn an_airfoil_has_a_round_nose_and_stays_symmetric() {
    // NACA 0012, from the trailing edge around the nose and back.
    let side = |k: i32| {
        let x = (1.0 - (PI * f64::from(k) / 8.0).cos()) / 2.0;
        let polynomial = x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1015 * x)));
        Point::new(x, 0.6 * (0.2969 * x.sqrt() + polynomial) * f64::from(k.signum()))
    };
    let points: Vec<Point> = (-8..=8).map(side).collect();
    let spline = curve(&points, Parameter::Centripetal, false);
    assert_turning(&spline, &points);
    let radius = spline.curvatures(&[spline.space().breakpoints()[8]]).unwrap()[0].abs().recip();
    assert!((0.008..0.032).contains(&radius), "the radius is {radius}, and the true one 0.016");
    let mut mirrored = tensions(&spline);
    mirrored.reverse();
    close(&tensions(&spline), &mirrored, 1e-9);
}

#[test]
fn straight_sides_stay_straight() {
    let stadium = [(0, 0), (1, 0), (3, 0), (4, 1), (3, 2), (2, 2), (0, 2), (-1, 1)];
    let square = [(0, 0), (1, 0), (2, 0), (2, 1), (2, 2), (1, 2), (0, 2), (0, 1)];
    for (outline, continuity) in [(stadium, 1), (square, 0)] {
        let turned = |(x, y)| Rotation2::new(0.7) * Point::new(f64::from(x), f64::from(y));
        let points = outline.map(turned);
        let spline = curve(&points, Parameter::Uniform, true);
        assert_turning(&spline, &points);
        assert_eq!(spline.space().continuity()[..2], [2, continuity]);
        let side = derivatives(&spline, &probes(0.0, 2.0, 0.0), 0);
        assert!(side.iter().all(|point| point.perp(&points[1]).abs() < 1e-14));
    }
}

#[test]
fn random_polygons_keep_their_turning_however_they_are_rotated() {
    for seed in 0..1200 {
        let mut random = Random(seed);
        let count = 3 + random.below(10);
        let mut angles: Vec<f64> = (0..count).map(|_| random.between(0.0, TAU)).collect();
        angles.sort_by(f64::total_cmp);
        let point = |&angle: &f64| match seed % 3 {
            0 => on_circle(angle).component_mul(&Point::new(5.0, 1.0)),
            1 => on_circle(angle) * random.between(0.2, 1.0),
            _ => Point::new(random.between(0.0, 1.0), random.between(0.0, 1.0)),
        };
        let points: Vec<Point> = angles.iter().map(point).collect();
        let parameter =
            [Parameter::Chord, Parameter::Centripetal, Parameter::Uniform][(seed / 3 % 3) as usize];
        let is_closed = seed / 9 % 2 == 0;
        let spline = curve(&points, parameter, is_closed);
        assert_turning(&spline, &points);

        let rotation = Rotation2::new(random.between(0.0, TAU));
        let rotated: Vec<Point> = points.iter().map(|point| rotation * point).collect();
        let other = curve(&rotated, parameter, is_closed);
        assert_eq!(spline.space().dimension(), other.space().dimension(), "seed {seed}");
        for (own, other) in spline.coefficients().chunks(2).zip(other.coefficients().chunks(2)) {
            close((rotation * Point::from_row_slice(own)).as_slice(), other, 1e-9);
        }
    }
}

#[test]
fn points_on_a_grid_may_repeat_and_double_back() {
    for seed in 0..300 {
        let mut random = Random(seed);
        let mut point = || Point::new(random.below(3) as f64, random.below(3) as f64);
        let points: Vec<Point> = (0..8).map(|_| point()).collect();
        let spline = curve(&points, Parameter::Uniform, seed % 2 == 0);
        let rows: Vec<f64> = (0..8).map(f64::from).collect();
        for (found, point) in derivatives(&spline, &rows, 0).iter().zip(&points) {
            close(found.as_slice(), point.as_slice(), 1e-14);
        }
        assert!(largest(&tensions(&spline)) < 100.0, "seed {seed}");
    }
}
