//! Segments of a plane curve that hardly turn, and the curves parallel to them.

use super::{Point, ROUNDING, left_of};
use crate::calculus::curve::{CurveSegment, Quantity, segments};
use crate::calculus::nearest::boxes::BoxTree;
use crate::calculus::segment::Segment;
use crate::error::Result;
use crate::real::{DoubleDouble, Real};
use crate::spline::Spline;

/// A segment is flat when its velocity stays within this share of that at its centre. It then turns
/// by 21° at most either way, so that two segments are graphs over the line between their directions.
const FLAT: f64 = 0.35;

/// The curve p(s) + `distance` × n(s), where p is a polynomial and n its unit normal to the left.
#[derive(Clone)]
pub struct Flat {
    /// Of p, in powers of s.
    terms: Vec<Point>,
    pub distance: f64,
    /// The part of [-1, 1] that counts.
    pub range: (f64, f64),
    /// The number of the spline's interval, and the values of x.
    pub interval: usize,
    pub segment: Segment,
}

impl Flat {
    /// The point of p, and its first two derivatives.
    pub fn jet(&self, s: f64) -> [Point; 3] {
        let [mut point, mut velocity, mut half_bend] = [Point::zeros(); 3];
        for term in self.terms.iter().rev() {
            half_bend = half_bend * s + velocity;
            velocity = velocity * s + point;
            point = point * s + term;
        }
        [point, velocity, 2.0 * half_bend]
    }

    pub fn point(&self, s: f64) -> Point {
        self.frame(s).0
    }

    /// The point, the unit tangent of p, and the speed in s. That is |p'| (1 - `distance` × curvature),
    /// and is negative where the parallel curve runs backwards.
    pub fn frame(&self, s: f64) -> (Point, Point, f64) {
        let [point, velocity, bend] = self.jet(s);
        let speed = velocity.norm();
        let tangent = velocity / speed;
        let turning = tangent.perp(&bend) / speed;
        (point + self.distance * left_of(tangent), tangent, speed - self.distance * turning)
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.point(self.range.0), self.point(self.range.1)]
    }

    pub fn chord(&self) -> f64 {
        let [start, end] = self.ends();
        (end - start).norm()
    }

    /// The s at this share of the range.
    pub fn at_share(&self, share: f64) -> f64 {
        self.range.0 * (1.0 - share) + self.range.1 * share
    }

    pub fn part(&self, range: (f64, f64)) -> Self {
        Self { range, ..self.clone() }
    }

    pub fn x(&self, s: f64) -> f64 {
        self.segment.x(DoubleDouble::from(s))
    }

    pub fn degree(&self) -> usize {
        self.terms.len() - 1
    }

    /// The direction of p at its centre.
    pub fn axis(&self) -> Point {
        self.terms[1].normalize()
    }

    /// A bound on how far p' strays from its value at the centre.
    fn variation(&self) -> f64 {
        (0..).zip(&self.terms).skip(2).map(|(k, term)| f64::from(k) * term.norm()).sum()
    }

    /// A bound on the angle between a tangent and the axis.
    pub fn spread(&self) -> f64 {
        (self.variation() / self.terms[1].norm()).asin()
    }

    /// A bound on the distance of a point from the chord.
    pub fn sagitta(&self) -> f64 {
        // Two tangents differ by twice the spread at most, or by the range times |p''| / |p'|.
        let bend: f64 =
            (0..).zip(&self.terms).map(|(k, term)| f64::from(k * (k - 1)) * term.norm()).sum();
        let turn = (self.range.1 - self.range.0) * bend / (self.terms[1].norm() - self.variation());
        self.chord() / 2.0 * turn.min(2.0 * self.spread()).tan()
    }

    /// The least and the greatest value of each coordinate, with room for an error of `noise`.
    pub fn bounds(&self, noise: f64) -> [(f64, f64); 2] {
        let ([start, end], room) = (self.ends(), self.sagitta() + noise);
        [0, 1].map(|k| (start[k].min(end[k]) - room, start[k].max(end[k]) + room))
    }

    /// The same polynomial on the left half (`side` -1) or the right (1), by s = (side + s') / 2.
    fn half(&self, side: f64) -> Self {
        let mut terms = self.terms.clone();
        for done in 0..terms.len() {
            for k in (done..terms.len() - 1).rev() {
                terms[k] = terms[k] + side / 2.0 * terms[k + 1];
            }
            terms[done] *= 1f64.scaled(-(done as i64));
        }
        let (Segment { start, end }, middle) = (self.segment, self.segment.centre());
        let segment = if side < 0.0 {
            Segment { start, end: middle }
        } else {
            Segment { start: middle, end }
        };
        Self { terms, segment, ..*self }
    }

    /// The circle around `centre`, as the parallel at `distance` of a point that turns: it starts in
    /// the direction `tangent`, and turns by `angle`, away from the side of the parallel.
    pub fn arcs(centre: Point, distance: f64, tangent: Point, angle: f64) -> Vec<Self> {
        /// With half-angles up to 0.27 an arc is flat, and its series is exact after 14 terms.
        const LONGEST: f64 = 0.53;
        const TERMS: usize = 14;
        let count = (angle.abs() / LONGEST).ceil();
        let half = angle / count / 2.0;
        let arc = |index: usize| {
            let (sin, cos) = ((2 * index + 1) as f64 * half).sin_cos();
            let first = distance * left_of(cos * tangent + sin * left_of(tangent));
            let next = |term: &mut Point, k: usize| {
                Some(std::mem::replace(term, left_of(*term) * (half / k as f64)))
            };
            let mut terms: Vec<Point> = (1..=TERMS).scan(first, next).collect();
            terms[0] += centre;
            let segment = Segment { start: DoubleDouble::ZERO, end: DoubleDouble::ONE };
            Self { terms, distance: 0.0, range: (-1.0, 1.0), interval: usize::MAX, segment }
        };
        (0..count as usize).map(arc).collect()
    }
}

/// Cuts a plane curve, or the graph of a scalar spline, into flat segments. Coordinate k is divided
/// by 2^`powers[k]`, which must bring it below 1.
///
/// Near a point where the curve stands still, those within rounding of it are left out, and so are
/// those whose speed is below `slowest` times the usual one nearby.
pub fn flatten(spline: &Spline, powers: [i64; 2], slowest: f64) -> Result<Vec<Flat>> {
    let mut flats = Vec::new();
    segments(spline, Quantity::Position, &mut |interval, curve: CurveSegment| {
        let term = |k: usize| {
            Point::from_fn(|axis, _| {
                let origin = if k == 0 { curve.origin[axis].scaled(-powers[axis]) } else { 0.0 };
                origin + curve.terms[axis * curve.count + k].scaled(curve.scale - powers[axis])
            })
        };
        let (terms, segment) = ((0..curve.count).map(term).collect(), curve.segment);
        let whole = Flat { terms, distance: 0.0, range: (-1.0, 1.0), interval, segment };
        let reach = |flat: &Flat| flat.terms.get(1).map_or(0.0, Point::norm) + flat.variation();
        let mut waiting = vec![(slowest * reach(&whole), whole)];
        while let Some((least, flat)) = waiting.pop() {
            if reach(&flat) <= least.max(ROUNDING / 16.0) {
                continue;
            }
            match flat.variation() <= FLAT * flat.terms[1].norm() {
                true => flats.push(flat),
                false => waiting.extend([1.0, -1.0].map(|side| (least / 2.0, flat.half(side)))),
            }
        }
    })?;
    Ok(flats)
}

/// The tree of their boxes. There must be one at least.
pub fn tree(flats: &[Flat], noise: f64) -> BoxTree {
    BoxTree::new(&flats.iter().flat_map(|flat| flat.bounds(noise)).collect::<Vec<_>>(), 2)
}
