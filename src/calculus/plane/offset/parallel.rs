//! The parallel curve on one side, without the parts that run backwards.

use std::f64::consts::PI;

use super::{NOISE, resolution};
use crate::calculus::plane::flat::Flat;
use crate::calculus::plane::{angle, false_position};

/// The parallel of each segment in turn, and an arc around each outer corner.
pub fn parallel(flats: &[Flat], distance: f64, is_closed: bool) -> Vec<Flat> {
    let mut all = Vec::new();
    for (index, flat) in flats.iter().enumerate() {
        let mut beside = flat.clone();
        beside.distance = distance;
        all.extend(forwards(&beside).into_iter().map(|range| beside.part(range)));
        if index + 1 < flats.len() || is_closed {
            all.extend(corner(flats, index, distance));
        }
    }
    all.retain(|flat| flat.chord() > NOISE);
    all
}

/// The half circles around the two ends of an open curve.
pub fn caps(flats: &[Flat], distance: f64) -> Vec<Flat> {
    let (start, end) = (flats[0].frame(-1.0), flats[flats.len() - 1].frame(1.0));
    let cap = |(centre, tangent)| Flat::arcs(centre, distance, tangent, -PI.copysign(distance));
    [(start.0, -start.1), (end.0, end.1)].into_iter().flat_map(cap).collect()
}

/// The arc between the parallels of segment `index` and the next, if the curve turns away from them.
fn corner(flats: &[Flat], index: usize, distance: f64) -> Vec<Flat> {
    /// A turn within this of half a circle is a cusp. It is well above the error of a tangent where
    /// the curve is [slowest](super::SLOWEST).
    const CUSP: f64 = 1e-6;
    let ((centre, from, _), (_, to, _)) =
        (flats[index].frame(1.0), flats[(index + 1) % flats.len()].frame(-1.0));
    let mut turn = angle(from, to);
    if PI - turn.abs() < CUSP {
        // If the curve goes back on itself exactly, both sides go round.
        let way = opening(flats, index).unwrap_or(-distance);
        turn -= if turn * way < 0.0 { 2.0 * PI.copysign(turn) } else { 0.0 };
    }
    let is_outer = -turn * distance > resolution(distance);
    if is_outer { Flat::arcs(centre, distance, from, turn) } else { Vec::new() }
}

/// How far the branch that leaves a cusp lies to the left of the one that arrives, where they first
/// part. The cusp is at the end of segment `index`.
fn opening(flats: &[Flat], index: usize) -> Option<f64> {
    let (count, (tip, tangent, _)) = (flats.len(), flats[index].frame(1.0));
    // The first point that is `radius` from the tip, backwards (`far` is -1) or forwards (1).
    let branch = |radius: f64, far: f64| {
        let step =
            |k: usize| &flats[if far < 0.0 { index + count - k } else { index + 1 + k } % count];
        let excess = |flat: &Flat, s: f64| (flat.point(s) - tip).norm() - radius;
        let flat = (0..count).map(step).find(|flat| excess(flat, far) > 0.0)?;
        let [near, far] = [-far, far].map(|s| (s, excess(flat, s)));
        (near.1 < 0.0).then(|| flat.point(false_position(near, far, &|s| excess(flat, s))))
    };
    let radii = std::iter::successors(Some(NOISE.sqrt()), |radius| Some(2.0 * radius));
    let mut gaps = radii
        .map_while(|radius| Some(tangent.perp(&(branch(radius, 1.0)? - branch(radius, -1.0)?))));
    gaps.find(|gap| gap.abs() > NOISE)
}

/// The ranges of s on which a parallel runs forwards. Between them the curve bends more tightly
/// than the distance, and its own neighbourhood is nearer.
fn forwards(flat: &Flat) -> Vec<(f64, f64)> {
    /// A least speed that samples put above this share of the curve's own cannot be negative between them.
    const SAFE: f64 = 0.5;
    if flat.degree() == 1 {
        return vec![flat.range];
    }
    let (speed, steps) = (|s: f64| flat.frame(s).2, flat.degree().clamp(4, 12));
    let sample = |s: f64| (s, speed(s));
    let mut samples: Vec<_> =
        (0..=steps).map(|k| sample(flat.at_share(k as f64 / steps as f64))).collect();
    let mut minima = Vec::new();
    for (k, &(s, value)) in samples.iter().enumerate() {
        let (before, after) = (samples[k.saturating_sub(1)], samples[steps.min(k + 1)]);
        if (0.0..=before.1.min(after.1).min(SAFE * flat.jet(s)[1].norm())).contains(&value) {
            minima.push(sample(minimum(before.0, after.0, &speed)));
        }
    }
    samples.extend(minima);
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut cuts = Vec::from_iter((samples[0].1 > 0.0).then_some(flat.range.0));
    let changes = samples.array_windows().filter(|[a, b]| (a.1 > 0.0) != (b.1 > 0.0));
    cuts.extend(changes.map(|&[a, b]| false_position(a, b, &speed)));
    cuts.push(flat.range.1);
    cuts.as_chunks().0.iter().map(|&range| range.into()).collect()
}

/// Where a function is least, by golden sections.
fn minimum(mut low: f64, mut high: f64, function: &dyn Fn(f64) -> f64) -> f64 {
    /// They leave 1e-4 of the range, and so 1e-8 of the value: a swallowtail that small is lost in rounding.
    const STEPS: usize = 20;
    for _ in 0..STEPS {
        let step = 0.382 * (high - low);
        match function(low + step) < function(high - step) {
            true => high -= step,
            false => low += step,
        }
    }
    low.midpoint(high)
}
