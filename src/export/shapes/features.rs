//! Finds the parts of a curve that are lines or arcs, to rounding.
//!
//! The sections suggest how the angle of an arc would follow x, and points of the curve decide. So a
//! circle is found whether it is trigonometric or rational, and in a space of any order.

use std::f64::consts::TAU;
use std::ops::Range;

use super::arc::{Arc, SAME_ANGLE};
use super::track::Track;
use crate::cells::Side;
use crate::error::Result;
use crate::linear::Vector;
use crate::real::largest;
use crate::spline::Spline;
use crate::work::Job;

pub enum Shape {
    Line,
    Arc(Arc),
    /// One interval that is neither.
    Other,
}

pub struct Feature {
    pub intervals: Range<usize>,
    pub ends: [Vector; 2],
    pub shape: Shape,
    /// The largest distance of the curve from a line or an arc.
    pub error: f64,
}

/// Points of the curve in order, each with the angle that it would have on an arc.
type Samples = Vec<(f64, Vector)>;

/// The largest distance of `samples` from the line between their ends, if they run along it one way.
fn straightness(samples: &[(f64, Vector)], tolerance: f64) -> Option<f64> {
    let (start, end) = (samples.first()?.1, samples.last()?.1);
    let direction = (end - start).heading().unwrap_or(Vector::ZERO);
    let goes_on = samples.array_windows().all(|[a, b]| (b.1 - a.1).dot(direction) >= -tolerance);
    let error = largest(samples.iter().map(|sample| (sample.1 - start).across(direction).norm()));
    (goes_on && error <= tolerance).then_some(error)
}

struct Finder<'a> {
    track: &'a Track,
    /// W = Σ w_i N_i, if the space has weights.
    denominator: Option<Spline>,
    wants_ellipses: bool,
}

impl Finder<'_> {
    /// The angle at each of `sites`, from the start of an interval.
    fn angles(&self, interval: usize, sites: &[f64]) -> Result<Vec<f64>> {
        let space = self.track.curve.space();
        let (left, right) = space.interval(interval);
        let Some(denominator) =
            self.denominator.as_ref().filter(|_| space.is_weighted_on(interval))
        else {
            let omega = space.sections()[interval].frequency().unwrap_or(0.0);
            return Ok(sites.iter().map(|x| omega * (x - left)).collect());
        };
        // On a rational arc W is a quadratic with no real root: W(left + u) / W(left) is
        // |1 + (g + ir) u|², and the angle is twice the argument of that number.
        let [value, slope, bend] = [0, 1, 2].map(|order| denominator.derivative_at(left, order));
        let (value, length) = (value?, right - left);
        let g = slope? * length / (2.0 * value);
        let r = (bend? * length * length / (2.0 * value) - g * g).max(0.0).sqrt();
        Ok(sites
            .iter()
            .map(|x| (x - left) / length)
            .map(|u| 2.0 * (r * u).atan2(1.0 + g * u))
            .collect())
    }

    fn samples(&self, interval: usize) -> Result<Samples> {
        let (track, space) = (self.track, self.track.curve.space());
        let mut samples = vec![(0.0, track.at_breakpoint(interval, Side::Right)?)];
        let (order, end) =
            (space.sections()[interval].order(), track.at_breakpoint(interval + 1, Side::Left)?);
        if order <= 2 && (track.curve.width() > 1 || space.is_polynomial_on(interval)) {
            return Ok(vec![samples[0], (0.0, end)]);
        }
        let sites = track.sites(space.interval(interval), 2 * order);
        samples.extend(self.angles(interval, &sites)?.into_iter().zip(track.points(&sites)?));
        samples[sites.len()].1 = end;
        Ok(samples)
    }

    /// The line or arc that some intervals are together, and its error.
    fn shape(&self, intervals: &[Samples], is_line: bool) -> Option<(Shape, f64)> {
        let (mut all, tolerance) = (Samples::new(), self.track.rounding());
        for samples in intervals {
            let start = all.last().map_or(0.0, |last| last.0);
            all.extend(samples.iter().map(|&(angle, point)| (start + angle, point)));
        }
        if is_line {
            return straightness(&all, tolerance).map(|error| (Shape::Line, error));
        }
        let (arc, error) = Arc::through(&all, tolerance)?;
        let is_wanted = (arc.is_circular || self.wants_ellipses) && arc.sweep <= TAU + SAME_ANGLE;
        is_wanted.then_some((Shape::Arc(arc), error))
    }

    /// The longest line or arc that starts on an interval. Its length doubles until that is too
    /// much, and is then bisected. `ahead` has the samples from that interval on, as far as known.
    fn feature(&self, first: usize, ahead: &mut Vec<Samples>) -> Result<Feature> {
        let space = self.track.curve.space();
        if ahead.is_empty() {
            ahead.push(self.samples(first)?);
        }
        let mut best = self.shape(&ahead[..1], true).or_else(|| self.shape(&ahead[..1], false));
        let is_line = matches!(best, Some((Shape::Line, _)));
        // A line ends at any vertex that the curve has, and an arc at a jump.
        let goes_on = |breakpoint: usize| space.continuity_at(breakpoint) >= i32::from(is_line);
        let (mut good, mut bad) = (1, if best.is_some() { usize::MAX } else { 2 });
        while good + 1 < bad {
            let count = if bad == usize::MAX { 2 * good } else { good.midpoint(bad) };
            let is_joined = (first + good..first + count).all(goes_on);
            while is_joined && ahead.len() < count {
                ahead.push(self.samples(first + ahead.len())?);
            }
            match is_joined.then(|| self.shape(&ahead[..count], is_line)).flatten() {
                Some(longer) => (good, best) = (count, Some(longer)),
                None => bad = count,
            }
        }
        let ends = [ahead[0][0].1, ahead[good - 1][ahead[good - 1].len() - 1].1];
        ahead.drain(..good);
        let (shape, error) = best.unwrap_or((Shape::Other, 0.0));
        Ok(Feature { intervals: first..first + good, ends, shape, error })
    }
}

/// The features of the whole curve, in order. Without `wants_ellipses`, every arc is circular.
pub fn features(track: &Track, wants_ellipses: bool) -> Result<Vec<Feature>> {
    let space = track.curve.space();
    let denominator = space.weights().map(|w| Spline::scalar(space.unweighted(), w.to_vec()));
    let finder = Finder { track, denominator: denominator.transpose()?, wants_ellipses };
    let (count, mut ahead, mut features) = (space.sections().len(), Vec::new(), Vec::new());
    let (job, mut next) = (Job::new("finding lines and arcs", count), 0);
    while next < count {
        job.report(next)?;
        let feature = finder.feature(next, &mut ahead)?;
        next = feature.intervals.end;
        features.push(feature);
    }
    Ok(features)
}
