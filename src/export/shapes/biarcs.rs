//! A plane curve as lines and circular arcs.
//!
//! Those that it has are kept. The rest becomes *biarcs*: pairs of arcs that meet each other, and
//! the curve at both ends, with a common tangent. Each is as long as the tolerance lets it be.

use std::f64::consts::PI;

use super::arc::tidy;
use super::features::{Feature, Shape, features};
use super::track::Track;
use crate::cells::{Side, with_peaks};
use crate::error::{At, Error, Result};
use crate::limits;
use crate::linear::Vector;
use crate::real::largest;
use crate::spline::Spline;
use crate::work::Job;

/// The share of the tolerance that a measured error may take. The rest is for what falls between
/// the points at which it is measured.
const MARGIN: f64 = 0.98;
/// Steps in which a biarc's error is measured. It has up to four arches, and a parabola finds the
/// top of each.
const STEPS: usize = 24;
/// The largest angle between the chord of a biarc and the tangent at an end. Each of its arcs is
/// then less than half a turn.
const STEEPEST: f64 = 1.5;
/// A biarc is long enough when its error is this share of what is allowed, or when one this many
/// times as long has failed. Either way it is within a tenth of the longest.
const ENOUGH: (f64, f64) = (0.75, 1.1);

/// A line or an arc of at most half a turn.
#[derive(Clone, Copy)]
pub struct Move {
    pub from: Vector,
    pub to: Vector,
    /// The tangent of a quarter of its angle, which is positive if it turns left.
    pub bulge: f64,
}

/// Moves that follow each other.
pub type Contour = Vec<Move>;

fn left_of(vector: Vector) -> Vector {
    Vector::Z.cross(vector)
}

impl Move {
    pub fn line(from: Vector, to: Vector) -> Self {
        Self { from, to, bulge: 0.0 }
    }

    /// The largest distance from its chord.
    pub fn sagitta(&self) -> f64 {
        self.bulge.abs() * (self.to - self.from).norm() / 2.0
    }

    /// The vector from its start to its centre.
    pub fn to_centre(self) -> Vector {
        let half = (self.to - self.from) / 2.0;
        half + left_of(half) * ((self.bulge.recip() - self.bulge) / 2.0)
    }

    /// Its two halves.
    pub fn halves(&self) -> [Self; 2] {
        let half = (self.to - self.from) / 2.0;
        let middle = self.from + half - left_of(half) * self.bulge;
        let bulge = self.bulge / (1.0 + self.bulge.hypot(1.0));
        [Self { from: self.from, to: middle, bulge }, Self { from: middle, to: self.to, bulge }]
    }

    /// The distance to a point, in a form that holds for flat arcs too.
    fn distance(&self, point: Vector) -> f64 {
        let (half, bulge) = ((self.to - self.from) / 2.0, self.bulge);
        let (c, offset) = (half.norm(), point - self.from - half);
        // The point, with the chord from (-c, 0) to (c, 0); and half the angle of the arc.
        let (x, y) = (offset.dot(half) / c, offset.dot(left_of(half)) / c);
        let (cos, sin) =
            ((1.0 - bulge * bulge) / (1.0 + bulge * bulge), 2.0 * bulge / (1.0 + bulge * bulge));
        if (x.abs() - c) * cos + y * sin > 0.0 {
            return (x.abs() - c).hypot(y);
        }
        // At the distance ρ from the centre this is κ (ρ² - R²), and 1 + κ times it is (ρ / R)².
        let curvature = sin / c;
        let power = curvature * ((x - c) * (x + c) + y * y) - 2.0 * y * cos;
        power.abs() / (1.0 + (1.0 + curvature * power).max(0.0).sqrt())
    }
}

/// A point of the curve, with its direction there.
#[derive(Clone, Copy)]
struct Station {
    x: f64,
    point: Vector,
    tangent: Vector,
}

/// The biarc whose two chords are equal. With α and β for the angles from the whole chord to the
/// tangents, those chords lie at ±γ to it, where γ = (α - β) / 4.
fn biarc(from: Station, to: Station) -> Option<[Move; 2]> {
    let half = (to.point - from.point) / 2.0;
    let [alpha, beta] =
        [from, to].map(|end| end.tangent.dot(left_of(half)).atan2(end.tangent.dot(half)));
    let gamma = (alpha - beta) / 4.0;
    let joint = from.point + half + left_of(half) * gamma.tan();
    let first = Move { from: from.point, to: joint, bulge: ((gamma - alpha) / 2.0).tan() };
    let second = Move { from: joint, to: to.point, bulge: ((gamma + beta) / 2.0).tan() };
    (largest([alpha, beta]) <= STEEPEST && joint != from.point && joint != to.point)
        .then_some([first, second])
}

struct Fitter<'a> {
    track: &'a Track,
    allowed: f64,
    job: Job,
    contours: Vec<Contour>,
    count: usize,
    error: f64,
}

/// Moves that stand for the curve up to a station, and their error.
struct Trial {
    to: Station,
    moves: Vec<Move>,
    error: f64,
}

impl Fitter<'_> {
    fn add(&mut self, moves: impl IntoIterator<Item = Move>, error: f64) {
        let last = self.contours.len() - 1;
        self.contours[last].extend(moves.into_iter().filter(|step| step.from != step.to));
        self.error = self.error.max(error);
    }

    /// The biarc from a station to `x`, which is at most that of the `last`.
    fn trial(&self, from: Station, x: f64, last: Station) -> Result<Trial> {
        let track = self.track;
        let to = match x < last.x {
            true => {
                Station { x, point: track.points(&[x])?[0], tangent: track.tangent(x, Side::Left)? }
            }
            false => last,
        };
        let measured = |distance: &dyn Fn(Vector) -> f64| -> Result<f64> {
            let distances = |x: &[f64]| Ok(track.points(x)?.into_iter().map(distance).collect());
            let found = with_peaks(&track.sites((from.x, to.x), STEPS), distances)?;
            Ok(largest(found.into_iter().map(|pair| pair.1)))
        };
        if let Some([first, second]) = biarc(from, to) {
            let error = measured(&|point| first.distance(point).min(second.distance(point)))?;
            return Ok(Trial { to, moves: vec![first, second], error });
        }
        // No biarc passes a cusp. A line does, once the part around it is well within the tolerance.
        let extent = measured(&|point| (point - from.point).norm())?;
        let error = if extent <= self.allowed / 2.0 { extent } else { f64::INFINITY };
        Ok(Trial { to, moves: vec![Move::line(from.point, to.point)], error })
    }

    /// About the longest biarc from a station, starting with one of this `step` in x.
    fn longest(&self, from: Station, mut step: f64, last: Station) -> Result<Trial> {
        let (mut best, mut good, mut bad) = (None, 0.0, f64::INFINITY);
        loop {
            step = step.min(last.x - from.x);
            let x = if step < last.x - from.x { from.x + step } else { last.x };
            if x == from.x {
                let message = format!("arcs cannot meet the tolerance at x = {}", At(x));
                return Err(Error::refused(message).with_help("loosen <<tolerance>>"));
            }
            let trial = self.trial(from, x, last)?;
            let share = trial.error / self.allowed;
            if share <= 1.0 {
                (best, good) = (Some(trial), step);
            } else {
                bad = step;
            }
            let is_enough =
                (share <= 1.0 && (share >= ENOUGH.0 || x == last.x)) || bad <= ENOUGH.1 * good;
            if let Some(best) = best.take_if(|_| is_enough) {
                return Ok(best);
            }
            // The error grows as the cube of the length. Aim a little under what is allowed.
            let guess = step * (0.9 / share).cbrt().clamp(0.25, 4.0);
            let is_inside = good * ENOUGH.1.sqrt() < guess && guess * ENOUGH.1.sqrt() < bad;
            step = if is_inside || bad.is_infinite() { guess } else { good.midpoint(bad) };
        }
    }

    /// Features that make one smooth stretch.
    fn smooth(&mut self, features: &[Feature]) -> Result<()> {
        /// A last biarc under this share of the one before would be a needless sliver.
        const SLIVER: f64 = 0.25;
        let (track, space) = (self.track, self.track.curve.space());
        let (first, last) = (&features[0], &features[features.len() - 1]);
        let (start, end) =
            (space.interval(first.intervals.start), space.interval(last.intervals.end - 1).1);
        let mut from = Station {
            x: start.0,
            point: first.ends[0],
            tangent: track.tangent(start.0, Side::Right)?,
        };
        let last =
            Station { x: end, point: last.ends[1], tangent: track.tangent(end, Side::Left)? };
        let mut step = start.1 - start.0;
        while from.x < end {
            self.job.report(space.interval_at(from.x))?;
            let mut trial = self.longest(from, step, last)?;
            step = trial.to.x - from.x;
            if trial.to.x < end && end - trial.to.x < SLIVER * step {
                let even = self.trial(from, from.x.midpoint(end), last)?;
                trial = if even.error <= self.allowed && even.to.x > from.x { even } else { trial };
            }
            self.count += trial.moves.len();
            if self.count > limits::EXPORT_PIECES {
                let limit = limits::EXPORT_PIECES;
                let message =
                    format!("the tolerance would take more than the limit of {limit} arcs");
                return Err(Error::refused(message).with_help("loosen <<tolerance>>"));
            }
            from = trial.to;
            self.add(trial.moves, trial.error);
        }
        Ok(())
    }
}

/// The curve as moves that take this `share` of the `tolerance`, with a contour for each part
/// between jumps, and their largest error. A part that is only a point is a line of no length.
pub fn contours(curve: &Spline, tolerance: f64, share: f64) -> Result<(Vec<Contour>, f64)> {
    if curve.points().any(|point| point.iter().skip(2).any(|&height| height != 0.0)) {
        let message = format!(
            "lines and arcs are for a plane curve, not one of {} coordinates",
            curve.width()
        );
        return Err(
            Error::invalid(message).with_help("<<view xy>> projects the curve onto a plane")
        );
    }
    let track = &Track::new(curve)?;
    let (space, finest) = (track.curve.space(), 4.0 * track.rounding());
    if !(finest..f64::INFINITY).contains(&tolerance) {
        // Printing two digits may lower a number by 5%.
        return Err(Error::refused(format!(
            "lines and arcs cannot meet the tolerance {tolerance:e}"
        ))
        .with_help(format!("ask for {:.1e} or more", 1.05 * finest)));
    }
    let (job, allowed) =
        (Job::new("fitting arcs", space.sections().len()), MARGIN * share * tolerance);
    let features = features(track, false)?;
    let mut fitter = Fitter { track, allowed, job, contours: Vec::new(), count: 0, error: 0.0 };
    let is_other = |feature: &Feature| matches!(feature.shape, Shape::Other);
    for part in features.chunk_by(|_, next| space.continuity_at(next.intervals.start) >= 0) {
        fitter.contours.push(Vec::new());
        let is_smooth = |a: &Feature, b: &Feature| {
            is_other(a) && is_other(b) && space.plain_continuity(b.intervals.start) > 0
        };
        for group in part.chunk_by(is_smooth) {
            let Feature { shape, ends, error, .. } = &group[0];
            match shape {
                Shape::Line => fitter.add([Move::line(ends[0], ends[1])], *error),
                Shape::Arc(arc) => {
                    let count = arc.count(PI);
                    let turn = if arc.is_clockwise() { -arc.sweep } else { arc.sweep };
                    let bulge = tidy((turn / count as f64 / 4.0).tan(), 1.0);
                    let part = |k| Move {
                        from: arc.division(k, count),
                        to: arc.division(k + 1, count),
                        bulge,
                    };
                    fitter.add((0..count).map(part), *error);
                }
                Shape::Other => fitter.smooth(group)?,
            }
        }
        if let Some(contour) = fitter.contours.last_mut().filter(|contour| contour.is_empty()) {
            contour.push(Move::line(part[0].ends[0], part[0].ends[0]));
        }
    }
    Ok((fitter.contours, fitter.error))
}
