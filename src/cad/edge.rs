//! Lines, arcs and NURBS, each as control points, on which every affine map acts exactly.

use std::f64::consts::{PI, TAU};

use super::nurbs::Knots;
use crate::linear::{Affine, Vector, cos_sin};
use crate::real::largest;

/// Points that differ by this share of their coordinates are one. It allows for a few hundred
/// roundings, as in an SVG path of relative steps.
pub const ROUNDING: f64 = 256.0 * f64::EPSILON;

#[derive(Clone, Debug)]
pub enum Form {
    Line,
    /// An arc of an ellipse over this angle, in whole turns. It is a trigonometric spline of order 3
    /// on equal intervals, whose inner control points are where neighbouring tangents meet.
    Arc(f64),
    Nurbs(Box<Knots>),
}

/// A curve that starts and ends on its first and last control points.
#[derive(Clone, Debug)]
pub struct Edge {
    pub form: Form,
    pub points: Vec<Vector>,
}

/// The intervals of an arc. Each is a quarter turn at most, give or take the digits of a file,
/// which is well short of the half turn at which the control points run off.
fn quarters(turns: f64) -> usize {
    ((4.0 * turns - 1e-6).ceil() as usize).max(1)
}

/// The tangent of half an angle in whole turns.
fn half_tangent(turns: f64) -> f64 {
    let (cos, sin) = cos_sin(turns);
    sin / (1.0 + cos)
}

/// The angle from `start` on to `end`, in whole turns: above 0, and 1 at most. Angles that differ
/// by whole turns, to the ten digits that some files give to π, make one turn.
pub fn sweep_between(start: f64, end: f64) -> f64 {
    let turns = (end - start).rem_euclid(1.0);
    let is_whole = (end - start).abs() > 0.5 && turns.min(1.0 - turns) < 1e-10;
    if is_whole || turns == 0.0 { 1.0 } else { turns }
}

impl Edge {
    pub fn line(start: Vector, end: Vector) -> Self {
        Self { form: Form::Line, points: vec![start, end] }
    }

    /// The arc centre + u cos t + v sin t from the angle `start` on for `sweep`, in whole turns.
    pub fn arc(centre: Vector, [u, v]: [Vector; 2], start: f64, sweep: f64) -> Self {
        let count = quarters(sweep);
        let step = sweep / count as f64;
        // The tangents at t and t + step meet at s(t) + tan(step / 2) s'(t).
        let along = |k: usize, share: f64| {
            let (cos, sin) = cos_sin(start + step * k as f64);
            centre + u * (cos - share * sin) + v * (sin + share * cos)
        };
        let corners = (0..count).map(|k| along(k, half_tangent(step)));
        let ends = [along(0, 0.0), along(if sweep == 1.0 { 0 } else { count }, 0.0)];
        let points = [ends[0]].into_iter().chain(corners).chain([ends[1]]).collect();
        Self { form: Form::Arc(sweep), points }
    }

    /// The arc between two points whose `bulge` is the tangent of a quarter of its angle, with the
    /// sign of its turn. On a circle, `right` is half the chord, turned clockwise by a right angle;
    /// on an ellipse it is the image of that.
    pub fn bulging(start: Vector, end: Vector, bulge: f64, right: Vector) -> Self {
        if bulge.abs() < f64::EPSILON {
            return Self::line(start, end);
        }
        let (out, bulge) = (right * bulge.signum(), bulge.abs());
        let (sweep, half) = (2.0 * bulge.atan() / PI, (end - start) / 2.0);
        let cotangent = (bulge.recip() - bulge) / 2.0;
        if quarters(sweep) == 1 {
            // The centre of a flat arc is far off, and would cost digits.
            let points = vec![start, start + half + out / cotangent, end];
            return Self { form: Form::Arc(sweep), points };
        }
        let (radial, tangent) = (out * cotangent - half, half * cotangent + out);
        let mut arc = Self::arc(start - radial, [radial, tangent], 0.0, sweep);
        let last = arc.points.len() - 1;
        (arc.points[0], arc.points[last]) = (start, end);
        arc
    }

    /// Its first point, and its last.
    pub fn ends(&self) -> [Vector; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    /// The length of its control polygon, which is at least its own.
    pub fn polygon(&self) -> f64 {
        self.points.array_windows().map(|&[a, b]| (b - a).norm()).sum()
    }

    pub fn reach(&self) -> f64 {
        largest(self.points.iter().map(|point| point.reach()))
    }

    pub fn is_point(&self) -> bool {
        self.polygon() <= ROUNDING * self.reach()
    }

    pub fn intervals(&self) -> usize {
        match &self.form {
            Form::Line => 1,
            Form::Arc(_) => self.points.len() - 2,
            Form::Nurbs(knots) => knots.distinct().count() - 1,
        }
    }

    /// For an arc of this `sweep`, the radius of the circle whose control polygon is as long.
    pub fn mean_radius(&self, sweep: f64) -> f64 {
        let count = self.intervals() as f64;
        self.polygon() / (2.0 * count * half_tangent(sweep / count))
    }

    /// The length of a line or of a circular arc.
    pub fn plain_length(&self) -> Option<f64> {
        let Form::Arc(sweep) = self.form else {
            return matches!(self.form, Form::Line).then(|| self.polygon());
        };
        // On a circle the two legs of an interval are equal, and turn by its angle.
        let ([a, b, c], count) = (*self.points.first_chunk()?, self.intervals());
        let (first, second) = (b - a, if count == 1 { c - b } else { (c - b) / 2.0 });
        let (cos, sin) = cos_sin(sweep / count as f64);
        let tangent = first.heading()?;
        let errors = [
            second.dot(tangent) - cos * first.norm(),
            second.across(tangent).norm() - sin * first.norm(),
        ];
        (largest(errors) <= ROUNDING * self.reach()).then(|| self.mean_radius(sweep) * sweep * TAU)
    }

    pub fn placed(mut self, map: &Affine) -> Self {
        self.points.iter_mut().for_each(|point| *point = map.point(*point));
        self
    }

    pub fn reverse(&mut self) {
        self.points.reverse();
        if let Form::Nurbs(knots) = &mut self.form {
            knots.reverse();
        }
    }

    /// Moves its first point (`end` 0) or its last (1) a little, to `target`. An arc is turned and
    /// scaled about its other end, so that a circle stays one.
    pub fn move_end(&mut self, end: usize, target: Vector) {
        /// An arc whose chord is under this share of its length would move much more than its end.
        const OPEN: f64 = 0.1;
        let (moved, fixed) = (self.ends()[end], self.ends()[1 - end]);
        let (old, new) = (moved - fixed, target - fixed);
        if let (Form::Arc(_), Some(from), Some(to)) = (&self.form, old.heading(), new.heading())
            && let Some(between) = (from + to).heading()
            && old.norm() > OPEN * self.polygon()
            && (target - moved).norm() > ROUNDING * moved.reach()
        {
            // Two reflections make the least rotation from the old chord to the new.
            let reflected = |v: Vector, normal: Vector| v - normal * (2.0 * v.dot(normal));
            for point in &mut self.points {
                let turned = reflected(reflected(*point - fixed, from), between);
                *point = fixed + turned * (new.norm() / old.norm());
            }
        }
        let index = end * (self.points.len() - 1);
        self.points[index] = target;
    }
}

/// Turns a run of edges round.
pub fn reverse(edges: &mut [Edge]) {
    edges.reverse();
    edges.iter_mut().for_each(Edge::reverse);
}
