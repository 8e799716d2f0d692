//! `import`, and the exports that keep lines and arcs.

mod arcs;
mod chains;
mod dxf;
mod exact;
mod step;
mod svg;

use chebspline::Spline;
use chebspline::cad::{Curve, Drawing, Options};

use crate::support::*;

/// A DXF file. Its `blocks` and `entities` are codes and values with spaces between them.
fn dxf(blocks: &str, entities: &str) -> String {
    let all = format!(
        "0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    );
    all.split_whitespace().map(|word| format!("{word}\n")).collect()
}

fn line([x0, y0, x1, y1]: [f64; 4]) -> String {
    format!("0 LINE 10 {x0} 20 {y0} 11 {x1} 21 {y1} ")
}

fn svg(content: &str) -> String {
    format!("<svg xmlns=\"http://www.w3.org/2000/svg\">\n{content}\n</svg>")
}

#[track_caller]
fn curves(text: &str) -> Vec<Spline> {
    Drawing::parse(text, &Options::default()).unwrap().each(Curve::spline).unwrap()
}

#[track_caller]
fn only(text: &str) -> Spline {
    let [curve] = curves(text).try_into().expect("one curve");
    curve
}

/// Points at even steps of x, with both ends.
fn points(curve: &Spline, steps: usize) -> Table {
    let x = chebspline::Sampling::even(curve.space().domain(), steps + 1).to_vec();
    curve.values(&x).unwrap().chunks(curve.width()).map(<[f64]>::to_vec).collect()
}

/// Checks the points at even steps of x.
#[track_caller]
fn passes<const N: usize>(curve: &Spline, expected: &[[f64; N]]) {
    close(&points(curve, expected.len() - 1).concat(), expected.as_flattened(), 1e-13);
}

/// Checks that a curve satisfies an `equation`, whose value is 0 on it.
#[track_caller]
fn lies_on(curve: &Spline, equation: impl Fn(&[f64]) -> f64) {
    let values: Vec<f64> = points(curve, 97).iter().map(|point| equation(point)).collect();
    assert!(largest(&values) < 1e-13, "{values:?}");
}

fn length(curve: &Spline) -> f64 {
    curve.arc_length().unwrap().total()
}

/// The furthest that any of some points is from a curve.
fn furthest(points: &Table, curve: &Spline) -> f64 {
    let nearest = curve.projector().unwrap().nearest_to_each(&points.concat()).unwrap();
    nearest.iter().fold(0.0, |top, found| top.max(found.distance))
}

/// The Hausdorff distance of two curves, at some points of each.
fn apart(one: &Spline, other: &Spline) -> f64 {
    furthest(&points(one, 101), other).max(furthest(&points(other, 101), one))
}
