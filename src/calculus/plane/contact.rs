//! Where two flat segments cross, touch or run together.
//!
//! Both are graphs over the line halfway between their directions. The gap between the graphs is
//! sampled, and its turning points are added; it then has one zero at most between two samples.

use super::flat::Flat;
use super::{Point, false_position, left_of};
use crate::calculus::polynomial::bracketed_newton;
use crate::real::Real;

/// How well a sample marks a contact, the best first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Mark {
    Tangency,
    Zero,
    Near,
}

/// A stretch along which the two are within rounding of each other. Each place is the s of both.
pub struct Contact {
    pub ends: [[f64; 2]; 2],
    pub best: [f64; 2],
    pub mark: Mark,
    /// Whether it is all that the two have side by side, and more than a point.
    pub is_overlap: bool,
}

#[derive(Clone, Copy)]
struct Sample {
    s: [f64; 2],
    /// The height of the first segment above the second.
    gap: f64,
    /// The sine of the angle between them, which has the sign of the gap's slope.
    slope: f64,
    mark: Mark,
}

/// A segment as a graph over a line.
struct Graph<'a> {
    flat: &'a Flat,
    along: Point,
    /// The s at each end, with the position along the line, the lesser position first.
    ends: [(f64, f64); 2],
}

impl<'a> Graph<'a> {
    fn new(flat: &'a Flat, along: Point) -> Self {
        let mut ends = [flat.range.0, flat.range.1].map(|s| (s, flat.point(s).dot(&along)));
        ends.sort_by(|a, b| a.1.total_cmp(&b.1));
        Self { flat, along, ends }
    }

    /// The s at a position along the line, or at the nearer end.
    fn s_at(&self, position: f64) -> f64 {
        let [low, high] = self.ends.map(|(s, own)| (s, own - position));
        if low.1 >= 0.0 || high.1 <= 0.0 {
            return if low.1 >= 0.0 { low.0 } else { high.0 };
        }
        let (first, second) = if low.0 < high.0 { (low, high) } else { (high, low) };
        bracketed_newton(first, second, f64::EPSILON.exponent() - 1, |s| {
            let (point, tangent, speed) = self.flat.frame(s);
            (point.dot(&self.along) - position, speed * tangent.dot(&self.along))
        })
    }
}

/// The contacts of two segments whose points have errors of `noise`.
pub fn contacts(one: &Flat, other: &Flat, noise: f64) -> Vec<Contact> {
    let cosine = one.axis().dot(&other.axis());
    let sense = if cosine < 0.0 { -1.0 } else { 1.0 };
    let along = (one.axis() + sense * other.axis()).normalize();
    let graphs = [one, other].map(|flat| Graph::new(flat, along));
    let start = graphs[0].ends[0].1.max(graphs[1].ends[0].1);
    let end = graphs[0].ends[1].1.min(graphs[1].ends[1].1);
    if end < start - noise {
        return Vec::new();
    }
    let sample = |position: f64, mark: Mark| {
        let s = graphs.each_ref().map(|graph| graph.s_at(position));
        let (a, b) = (one.frame(s[0]), other.frame(s[1]));
        (
            position,
            Sample {
                s,
                gap: (a.0 - b.0).dot(&left_of(along)),
                slope: sense * b.1.perp(&a.1),
                mark,
            },
        )
    };

    // Unless their tangents can be parallel, the gap is monotone. Otherwise it is given two samples
    // for each turning point that polynomials of these degrees could have.
    let may_touch = cosine.abs().min(1.0).acos() <= one.spread() + other.spread() + noise.sqrt();
    let steps = match end - start > noise {
        true if may_touch => 2 * one.degree().max(other.degree()) + 2,
        is_long => usize::from(is_long),
    };
    let position =
        |k: usize| if k == steps { end } else { start + (end - start) * (k as f64 / steps as f64) };
    let mut samples: Vec<_> = (0..=steps).map(|k| sample(position(k), Mark::Near)).collect();
    let is_near = |(_, sample): &(f64, Sample)| sample.gap.abs() <= noise;
    let is_overlap = may_touch && steps > 0 && samples.iter().all(is_near);
    let turning: fn(&Sample) -> f64 = |sample| sample.slope;
    for (mark, quantity) in [(Mark::Tangency, turning), (Mark::Zero, |sample| sample.gap)] {
        for k in (1..samples.len()).rev().filter(|_| !is_overlap) {
            let [low, high] =
                [samples[k - 1], samples[k]].map(|(at, sample)| (at, quantity(&sample)));
            if (low.1 < 0.0) != (high.1 < 0.0) {
                samples.insert(
                    k,
                    sample(false_position(low, high, &|at| quantity(&sample(at, mark).1)), mark),
                );
            }
        }
    }

    let runs = samples.split(|sample| !is_near(sample) && sample.1.mark != Mark::Zero);
    let contact = |run: &[(f64, Sample)]| {
        let best =
            run.iter().map(|entry| entry.1).reduce(|a, b| if b.mark < a.mark { b } else { a })?;
        let ends = [run[0].1.s, run[run.len() - 1].1.s];
        Some(Contact { ends, best: best.s, mark: best.mark, is_overlap })
    };
    runs.filter_map(contact).collect()
}
