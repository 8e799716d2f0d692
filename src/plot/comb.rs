//! The curvature comb of a curve: teeth that point away from the centre of curvature, as long as
//! the curvature is large, and the envelope of their tips.

use super::trace::Sample;
use super::{Point, View};
use crate::cells::bend;
use crate::error::Result;
use crate::real::length;
use crate::spline::Spline;

const TEETH: usize = 240;
/// Points of the envelope for each tooth, so that it shows what lies between them.
const ENVELOPE_POINTS: usize = 7;
/// The share of the teeth that go by how far the curve turns. The rest go by its length.
const BY_TURNING: f64 = 0.3;
/// The length of a long tooth, as a share of the size of the curve.
const LONG_TOOTH: f64 = 0.12;
/// A long tooth stands for the largest curvature, but for no more than `PEAK` times the one that
/// four fifths of the length stay under. So a nose or a cusp does not flatten all the other teeth.
const PEAK: f64 = 3.0;
const MOST_OF_LENGTH: f64 = 0.8;
/// Teeth that would be longer grow by this share of a long one each time that the excess grows by
/// a factor of e, up to `LONGEST` times a long one.
const GROWTH: f64 = 0.2;
const LONGEST: f64 = 2.2;
/// With more inflections than this, a bend has under three teeth, and the envelope is a scribble.
const MOST_INFLECTIONS: usize = TEETH / 3;
/// Teeth that cross are shortened to this share of the length at which they would just touch.
const CLEARANCE: f64 = 0.9;
/// Teeth that cross nearer to their feet than this stand where the curve meets itself, or at a
/// corner, and no shortening would part them.
const SHORTEST_SCALE: f64 = 0.25;
/// A curve whose radius of curvature is over this many times its size is straight, to rounding.
const STRAIGHT: f64 = 1e6;

#[derive(Default)]
pub struct Comb {
    /// The foot and the tip of each.
    pub teeth: Vec<[Point; 2]>,
    pub envelope: Vec<Vec<Point>>,
    /// Whether the curvature varies faster than the teeth can show. There is then no envelope.
    pub is_ragged: bool,
}

/// The part of a traced curve from one sample to the next, within an interval.
struct Step {
    bounds: (f64, f64),
    length: f64,
    /// The angle by which its direction differs from that of the step before.
    turning: f64,
    /// The number of corners, jumps and seams before it.
    stretch: usize,
}

/// A point of the envelope.
struct Place {
    x: f64,
    stretch: usize,
    /// The length of curve that it stands for.
    length: f64,
}

fn steps(spline: &Spline, samples: &[Sample], points: &[Point], size: f64) -> Vec<Step> {
    /// The direction of a step that is shorter than this share of the size may be rounding error.
    const SHORTEST: f64 = 1e-7;
    let (mut steps, mut stretch, mut heading) = (Vec::new(), 0, None::<f64>);
    for ([from, to], [p, q]) in samples.array_windows().zip(points.array_windows()) {
        if from.interval != to.interval {
            if spline.space().continuity_at(to.interval) < 1 {
                (stretch, heading) = (stretch + 1, None);
            }
            continue;
        }
        let (dx, dy) = (q[0] - p[0], q[1] - p[1]);
        let (length, mut turning) = (dx.hypot(dy), 0.0);
        if length > SHORTEST * size {
            // The sine of the angle does not count a cusp, where the curve only goes back.
            let before = heading.replace(dy.atan2(dx));
            turning = before.map_or(0.0, |before| (dy.atan2(dx) - before).sin().abs());
        }
        steps.push(Step { bounds: (from.x, to.x), length, turning, stretch });
    }
    steps
}

/// `count` places that share a mixture of length and turning equally.
fn places(steps: &[Step], count: usize) -> Vec<Place> {
    let length: f64 = steps.iter().map(|step| step.length).sum();
    // A curve that turns by less than a radian in all has its teeth mostly by length.
    let turning = steps.iter().map(|step| step.turning).sum::<f64>().max(1.0);
    let weight = |step: &Step| {
        (1.0 - BY_TURNING) * step.length / length + BY_TURNING * step.turning / turning
    };
    let spacing = steps.iter().map(weight).sum::<f64>() / count as f64;
    let (mut places, mut passed) = (Vec::new(), 0.0);
    for step in steps {
        let (from, to) = step.bounds;
        while places.len() < count && (places.len() as f64 + 0.5) * spacing < passed + weight(step)
        {
            let share = ((places.len() as f64 + 0.5) * spacing - passed) / weight(step);
            let length = step.length * (spacing / weight(step));
            places.push(Place {
                x: (from + (to - from) * share).min(to),
                stretch: step.stretch,
                length,
            });
        }
        passed += weight(step);
    }
    places
}

/// The curvature that a long tooth stands for.
fn long_curvature(places: &[Place], curvatures: &[f64], size: f64) -> f64 {
    let pairs = curvatures.iter().zip(places).map(|(&curvature, place)| (curvature, place.length));
    let mut pairs: Vec<(f64, f64)> = pairs.filter(|pair| pair.0.is_finite()).collect();
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let largest = pairs.last().map_or(0.0, |pair| pair.0);
    // Straight parts have no teeth to be flattened.
    pairs.retain(|pair| pair.0 * size * STRAIGHT > 1.0);
    let mut left = MOST_OF_LENGTH * pairs.iter().map(|pair| pair.1).sum::<f64>();
    let usual = pairs.iter().find(|pair| {
        left -= pair.1;
        left <= 0.0
    });
    usual.map_or(1.0 / size, |pair| largest.min(PEAK * pair.0))
}

/// The length of a tooth, in long ones, for this `ratio` of its curvature to that of a long one.
/// Past 1 it goes on with the same slope as a logarithm, so that a peak still shows where it is.
fn compressed(ratio: f64) -> f64 {
    if ratio > 1.0 { (1.0 + GROWTH * ((ratio - 1.0) / GROWTH).ln_1p()).min(LONGEST) } else { ratio }
}

/// The factor on all `teeth` that keeps those of different bends from crossing.
fn clearing_scale(teeth: &[[Point; 2]]) -> f64 {
    let cross = |a: Point, b: Point| a[0] * b[1] - a[1] * b[0];
    let from = |p: Point, q: Point| [q[0] - p[0], q[1] - p[1]];
    // The two meet at p + s (tip - p) = q + t (end - q), so they part below the larger of s and t.
    let parting = |[p, tip]: [Point; 2], [q, end]: [Point; 2]| {
        let (u, v, gap) = (from(p, tip), from(q, end), from(p, q));
        let (s, t) = (cross(gap, v) / cross(u, v), cross(gap, u) / cross(u, v));
        if s > 0.0 && t > 0.0 { CLEARANCE * s.max(t) } else { 1.0 }
    };
    let pairs =
        teeth.iter().enumerate().flat_map(|(i, &a)| teeth[..i].iter().map(move |&b| (a, b)));
    let scale = pairs.map(|(a, b)| parting(a, b)).fold(1.0, f64::min);
    if scale < SHORTEST_SCALE { 1.0 } else { scale }
}

impl Comb {
    /// The comb along traced `samples`, which a view shows as `points` that have this `size`. Each
    /// tooth is found in space, and then projected.
    pub fn new(
        spline: &Spline,
        view: View,
        samples: &[Sample],
        points: &[Point],
        size: f64,
    ) -> Result<Self> {
        let places = places(&steps(spline, samples, points, size), TEETH * ENVELOPE_POINTS);
        let x: Vec<f64> = places.iter().map(|place| place.x).collect();
        let [feet, velocities, accelerations] =
            [0, 1, 2].map(|order| spline.derivatives_at(&x, order));
        let (width, feet, velocities, accelerations) =
            (spline.width(), feet?, velocities?, accelerations?);
        let pairs = velocities.chunks(width).zip(accelerations.chunks(width));
        let bends: Vec<Vec<f64>> = pairs.map(|(v, a)| bend(v, a).collect()).collect();
        let curvatures: Vec<f64> = bends.iter().map(|bend| length(bend.iter().copied())).collect();
        let long = long_curvature(&places, &curvatures, size);

        let with_teeth_of = |long_tooth: f64| {
            let (mut comb, mut stretch) = (Self::default(), None);
            for (index, (foot, &curvature)) in feet.chunks(width).zip(&curvatures).enumerate() {
                let reach = long_tooth * compressed(curvature / long);
                let outward = |part: &f64| if curvature > 0.0 { -part / curvature } else { 0.0 };
                let tip: Vec<f64> =
                    foot.iter().zip(&bends[index]).map(|(p, b)| p + reach * outward(b)).collect();
                // Where the curve stands still it has no curvature.
                if !tip.iter().all(|part| part.is_finite()) {
                    stretch = None;
                    continue;
                }
                if index % ENVELOPE_POINTS == ENVELOPE_POINTS / 2 {
                    comb.teeth.push([view.apply(foot), view.apply(&tip)]);
                }
                let is_same_stretch = stretch.replace(places[index].stretch) == stretch;
                match comb.envelope.last_mut() {
                    Some(line) if is_same_stretch => line.push(view.apply(&tip)),
                    _ => comb.envelope.push(vec![view.apply(&tip)]),
                }
            }
            comb
        };
        let mut comb = with_teeth_of(LONG_TOOTH * size);
        // In a view of a space curve, teeth that cross lie behind one another.
        if width == 2 {
            comb = with_teeth_of(LONG_TOOTH * size * clearing_scale(&comb.teeth));
        }
        // Bends that point opposite ways have an inflection between them, unless both are straight.
        let is_inflection = |[a, b]: &&[Vec<f64>; 2]| {
            a.iter().zip(b).map(|(a, b)| (a * size) * (b * size)).sum::<f64>() < -STRAIGHT.powi(-2)
        };
        comb.is_ragged = bends.array_windows().filter(is_inflection).count() > MOST_INFLECTIONS;
        if comb.is_ragged {
            comb.envelope.clear();
        }
        Ok(comb)
    }
}
