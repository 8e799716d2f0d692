//! Roots, lengths, nearest points, Galerkin matrices and long digits.

mod digits;
mod extrema;
mod galerkin;
mod length;
mod nearest;
mod roots;

use crate::support::*;

/// A scalar polynomial spline.
fn scalar(partition: &str, order: usize, coefficients: &str) -> String {
    polynomial(partition, order, &format!("coefficients = [{coefficients}]"))
}

/// A scalar spline in any section.
fn scalar_in(partition: &str, section: &str, coefficients: &str) -> String {
    format!("{partition}\nsection = {{ {section} }}\ncurve.coefficients = [{coefficients}]\n")
}

/// The ellipse (2 cos x, sin x).
fn ellipse() -> String {
    read("specs/circle.toml")
        .replace("[[1, -1], [1, 1], [-1, 1], [-1, -1]]", "[[2, -1], [2, 1], [-2, 1], [-2, -1]]")
}

fn column(rows: &Table, index: usize) -> Vec<f64> {
    rows.iter().map(|row| row[index]).collect()
}

/// Every space of the shared cases, by name, with a random plane curve.
fn curves(seed: u64) -> impl Iterator<Item = (String, chebspline::Spline)> {
    let mut random = Random(seed);
    files("tests/data/good", "toml").into_iter().map(move |file| {
        let spec = chebspline::Spec::parse(&random.with_curve(&read(&file))).unwrap();
        (file.display().to_string(), spec.curve().unwrap().clone())
    })
}

/// Points in order that are dense in the domain, and crowd towards both ends of each interval.
fn dense_points(space: &chebspline::Space) -> Vec<f64> {
    let crowded = (0..400).map(|k| 0.5 * 0.95f64.powi(k));
    let shares: Vec<f64> =
        (0..=500).map(|k| f64::from(k) / 500.0).chain(crowded.flat_map(|u| [u, 1.0 - u])).collect();
    let (start, end) = space.domain();
    let between =
        |ends: &[f64]| shares.iter().map(|u| ends[0] + (ends[1] - ends[0]) * u).collect::<Vec<_>>();
    let mut points: Vec<f64> =
        space.breakpoints().windows(2).flat_map(between).chain([start, end]).collect();
    points.retain(|x| (start..=end).contains(x));
    points.sort_by(f64::total_cmp);
    points.dedup();
    points
}
