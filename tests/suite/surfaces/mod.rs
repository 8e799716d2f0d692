//! Surfaces, and the shapes that their tests share.

mod construction;
mod files;
mod geometry;
mod matrices;

use std::f64::consts::{FRAC_PI_2, TAU};

use chebspline::{
    Kind, Section, Space, Spec, Spline, TensorSpace, TensorSpec, TensorSpline, Transform,
};

use crate::support::*;

type Point = [f64; 3];

fn example(name: &str) -> Spline {
    Spec::load(path(&format!("specs/{name}.toml"))).unwrap().curve().unwrap().clone()
}

fn net(name: &str) -> TensorSpline {
    TensorSpec::load(path(&format!("specs/nets/{name}.toml"))).unwrap().net().unwrap().clone()
}

fn text(spline: &TensorSpline) -> String {
    TensorSpec::from(spline.clone()).to_toml()
}

/// Polynomials of this order on so many unit intervals.
fn even(intervals: usize, order: usize) -> Space {
    let breakpoints = (0..=intervals).map(|k| k as f64).collect();
    Space::new(breakpoints, Section::new(Kind::Polynomial, order).unwrap()).unwrap()
}

fn polygon(points: &[[f64; 2]]) -> Spline {
    Spline::from_points(even(points.len() - 1, 2), points).unwrap()
}

fn arc(start: f64, end: f64) -> Spline {
    let circle = example("circle");
    circle.space().trim(start, end).unwrap().apply(&circle).unwrap()
}

/// A quarter of the circle of this radius, as a NURBS whose last weight is 2 `skew`².
fn conic(radius: f64, skew: f64) -> Spline {
    let space = even(1, 3).with_weights(vec![1.0, skew, 2.0 * skew * skew]).unwrap();
    Spline::from_points(space, &[[radius, 0.0], [radius, radius], [0.0, radius]]).unwrap()
}

fn sphere() -> TensorSpline {
    arc(-FRAC_PI_2, FRAC_PI_2).revolve(TAU, 0.0).unwrap()
}

/// A cylinder of radius 1 and height 2 under a cone of height 1. Its profile runs along the axis too.
fn pencil() -> TensorSpline {
    polygon(&[[0.0, 0.0], [1.0, 0.0], [1.0, 2.0], [0.0, 3.0], [0.0, 0.0]])
        .revolve(TAU, 0.0)
        .unwrap()
}

/// (u cos v, u sin v, v) for u in [-1, 2] and v in [0, 9].
fn helicoid() -> TensorSpline {
    polygon(&[[-1.0, 0.0], [2.0, 0.0]]).revolve(9.0, TAU).unwrap()
}

fn tilted(spline: &TensorSpline) -> TensorSpline {
    spline.transform(&Transform::new().rotate(1.1).about(&[1.0, 2.0, 3.0])).unwrap()
}

/// A crumpled sheet, which is cubic one way and under tension the other.
fn crumpled(random: &mut Random, width: usize) -> TensorSpline {
    let tense = Section::new(Kind::Hyperbolic { omega: 6.0 }, 4).unwrap();
    let space =
        TensorSpace::new(vec![even(3, 4), Space::new(random.breakpoints(2), tense).unwrap()])
            .unwrap();
    let net = (0..space.dimension() * width).map(|_| random.between(-1.0, 1.0)).collect();
    TensorSpline::new(space, net, width).unwrap()
}

/// The points of a surface, or of a graph, on an even grid.
fn samples(spline: &TensorSpline, count: usize) -> Vec<Point> {
    let line =
        |k: usize| chebspline::Sampling::even(spline.space().axes()[k].domain(), count).to_vec();
    let (u, v) = (line(0), line(1));
    let values = spline.grid(&[&u, &v]).unwrap();
    let point = |(k, value): (usize, &[f64])| match *value {
        [z] => [u[k / count], v[k % count], z],
        _ => [value[0], value[1], value.get(2).copied().unwrap_or(0.0)],
    };
    values.chunks(spline.width()).enumerate().map(point).collect()
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1]).hypot(a[2] - b[2])
}
