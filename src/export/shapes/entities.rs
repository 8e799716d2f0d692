//! A curve as the lines, conics and NURBS that it is made of. Only what is left is approximated.

use super::arc::conic_pieces;
use super::features::{Feature, Shape, features};
use super::track::Track;
use super::{Entity, Run};
use crate::cells::Side;
use crate::error::Result;
use crate::export::exact;
use crate::export::piecewise::Piecewise;
use crate::linear::Vector;
use crate::section::Kind;
use crate::spline::Spline;
use crate::work::Job;

/// A centre further off than this many times the largest coordinate would cost three digits.
const FURTHEST_CENTRE: f64 = 1e3;
/// The least ratio of an ellipse's axes that DXF allows.
const FLATTEST: f64 = 1e-6;
/// The largest ωh of a hyperbola that is one rational piece. Its weight, cosh(ωh / 2), is then 550.
const LONGEST_HYPERBOLA: f64 = 14.0;

/// What a format has, and what is asked of it.
pub struct Target {
    /// The highest order that is written as it is.
    pub highest_order: usize,
    pub has_weights: bool,
    pub most_knots: usize,
    pub split_corners: bool,
    /// The order and the tolerance of approximations.
    pub order: usize,
    pub tolerance: f64,
}

/// How a feature is written.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    Itself,
    /// As a spline of its own order.
    Spline(usize),
    /// As a rational quadratic; it has this ω.
    Hyperbola(f64),
    Approximated,
}

impl Target {
    fn way_on(&self, curve: &Spline, interval: usize) -> Way {
        let (space, (left, right)) = (curve.space(), curve.space().interval(interval));
        let (section, is_weighted) = (&space.sections()[interval], space.is_weighted_on(interval));
        // The graph of a rational function is not rational in the same basis.
        let takes_weights = self.has_weights && curve.width() > 1;
        match (section.kind(), section.order()) {
            (_, order) if section.is_polynomial() => {
                let is_held =
                    (2..=self.highest_order).contains(&order) && (takes_weights || !is_weighted);
                if is_held { Way::Spline(order) } else { Way::Approximated }
            }
            (&(Kind::Hyperbolic { omega } | Kind::HyperbolicHarmonic { omega }), 3)
                if takes_weights && !is_weighted && omega * (right - left) <= LONGEST_HYPERBOLA =>
            {
                Way::Hyperbola(omega)
            }
            _ => Way::Approximated,
        }
    }

    /// A line or an arc stays part of a spline that runs smoothly on from it.
    fn way(&self, curve: &Spline, Feature { intervals, shape, .. }: &Feature) -> Way {
        let own = self.way_on(curve, intervals.start);
        let is_smooth = |breakpoint: usize| {
            curve.space().continuity_at(breakpoint) > 0
                && [breakpoint - 1, breakpoint].iter().all(|&j| self.way_on(curve, j) == own)
        };
        let is_inside = matches!(own, Way::Spline(_))
            && intervals.clone().all(|j| self.way_on(curve, j) == own)
            && (is_smooth(intervals.start) || is_smooth(intervals.end));
        if is_inside || matches!(shape, Shape::Other) { own } else { Way::Itself }
    }

    fn split(&self, whole: Piecewise) -> impl Iterator<Item = Piecewise> {
        whole.into_curve().parts(self.split_corners, self.most_knots).into_iter()
    }

    /// A curve with polynomial sections of one order. One with weights is converted as the spline of
    /// its homogeneous points (w p, w).
    fn splines(&self, curve: &Spline, order: usize) -> Result<Vec<Entity>> {
        let (space, width) = (curve.space(), curve.width());
        let convert = |spline: &Spline| -> Result<Vec<Piecewise>> {
            let converted = exact::convert(spline, order)?;
            Ok(converted.iter().flat_map(|spline| self.split(Piecewise::of(spline))).collect())
        };
        let is_rational = space.window().any(|interval| space.is_weighted_on(interval));
        let Some(weights) = space.weights().filter(|_| is_rational) else {
            let plain =
                Spline::from_rows(space.unweighted(), curve.coefficients().to_vec(), width)?;
            return Ok(convert(&plain)?
                .into_iter()
                .map(|part| Entity::Spline(part, None))
                .collect());
        };
        let lifted =
            curve.points().zip(weights).flat_map(|(p, &w)| p.iter().map(move |c| c * w).chain([w]));
        let projected = |part: Piecewise| {
            let rows = part.points.chunks(width + 1);
            let weights = rows.clone().map(|row| row[width]).collect();
            let points = rows.flat_map(|row| row[..width].iter().map(|c| c / row[width])).collect();
            Entity::Spline(Piecewise { width, points, ..part }, Some(weights))
        };
        let parts = convert(&Spline::from_rows(space.unweighted(), lifted.collect(), width + 1)?)?;
        Ok(parts.into_iter().map(projected).collect())
    }

    /// A line or an arc. A line of no length is left out.
    fn itself(&self, track: &Track, Feature { shape, ends, .. }: &Feature) -> Option<Entity> {
        let Shape::Arc(arc) = shape else {
            return (ends[0] != ends[1]).then_some(Entity::Line(*ends));
        };
        let [major, minor] = arc.ellipse().radii;
        if self.has_weights && (major > FURTHEST_CENTRE * track.reach || minor < FLATTEST * major) {
            let (spline, weights) = arc.to_nurbs(track.curve.width().max(2));
            return Some(Entity::Spline(spline, Some(weights)));
        }
        Some(Entity::Arc(arc.clone()))
    }

    /// The entities of the curve, with a run for each part between jumps, and their largest error.
    pub fn runs(&self, curve: &Spline) -> Result<(Vec<Run>, f64)> {
        let track = Track::new(curve)?;
        let (curve, space) = (&track.curve, track.curve.space());
        let features = features(&track, true)?;
        let ways: Vec<_> =
            features.iter().map(|feature| (self.way(curve, feature), feature)).collect();
        let is_jump = |feature: &Feature| space.continuity_at(feature.intervals.start) < 0;
        let groups = ways.chunk_by(|a, b| {
            a.0 == b.0 && matches!(a.0, Way::Spline(_) | Way::Approximated) && !is_jump(b.1)
        });
        let (mut runs, mut error) = (Vec::<Run>::new(), 0f64);
        let job = Job::new("converting", space.sections().len());
        for group in groups {
            let ((way, first), last) = (group[0], group[group.len() - 1].1);
            let [start, end] =
                [first.intervals.start, last.intervals.end].map(|k| space.breakpoints()[k]);
            job.report(first.intervals.start)?;
            let entities = match way {
                Way::Itself => {
                    error = error.max(first.error);
                    self.itself(&track, first).into_iter().collect()
                }
                Way::Spline(order) => self.splines(&curve.trim(start, end)?, order)?,
                Way::Hyperbola(omega) => {
                    // The tangents at the ends meet at s(start) + s'(start) tanh(ωh / 2) / ω.
                    let half = omega * (end - start) / 2.0;
                    let leg: Vector =
                        track.derivative(start, 1, Side::Right)? * (half.tanh() / omega);
                    let points = [first.ends[0], first.ends[0] + leg, first.ends[1]];
                    let (spline, weights) = conic_pieces(&points, half.cosh(), curve.width());
                    vec![Entity::Spline(spline, Some(weights))]
                }
                Way::Approximated => {
                    let near = curve.trim(start, end)?.to_polynomial(self.order, self.tolerance)?;
                    error = error.max(near.error);
                    self.split(Piecewise::of(&near.spline))
                        .map(|part| Entity::Spline(part, None))
                        .collect()
                }
            };
            match runs.last_mut().filter(|_| !is_jump(first)) {
                Some(run) => run.extend(entities),
                None => runs.push(entities),
            }
        }
        runs.retain(|run| !run.is_empty());
        // A curve that is only a point is still in the drawing.
        if runs.is_empty() {
            runs.push(vec![Entity::Line(features[0].ends)]);
        }
        Ok((runs, error))
    }
}
