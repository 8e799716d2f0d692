//! A chain of parallel segments as a spline of lines, arcs and cubics, at about unit speed.

use smallvec::{SmallVec, smallvec};

use super::clip::Chain;
use crate::calculus::plane::flat::Flat;
use crate::calculus::plane::{Point, angle, left_of};
use crate::error::{Error, Result};
use crate::limits;
use crate::real::largest;
use crate::section::{Kind, Section};
use crate::space::{Joins, Layout};
use crate::spline::Spline;

/// The most that one piece turns: a little over a third of a circle, well short of the half at which
/// the tangents of an arc no longer meet.
const LONGEST_TURN: f64 = 2.1;

/// Tangents that differ by less than this at a join are one, as far as rounding lets them be.
const SMOOTH: f64 = 1e-7;

/// The share of the tolerance that a measured error may take. The rest is for what falls between samples.
const MARGIN: f64 = 0.9;

/// A line, an arc or a cubic, by its 2, 3 or 4 control points.
struct Bezier {
    points: SmallVec<[Point; 4]>,
    length: f64,
    turn: f64,
}

/// The spline for a `chain`. Points within `rounding` of a line or an arc are taken to lie on it, and
/// a length of 1 is `unit` in x.
pub fn outline(chain: &Chain, tolerance: f64, rounding: f64, unit: f64) -> Result<Spline> {
    let (mut pieces, mut free) = (Vec::new(), 0..0);
    let flats = &chain.flats[..];
    while free.end < flats.len() {
        let group = &flats[free.end..][..group_length(&flats[free.end..])];
        let exact = line_or_arc(group, rounding);
        if exact.is_some() || (!free.is_empty() && !is_smooth(&flats[free.end - 1], &group[0])) {
            cubics(&flats[free.clone()], tolerance, &mut pieces)?;
            free.start = free.end + if exact.is_some() { group.len() } else { 0 };
        }
        pieces.extend(exact);
        free.end += group.len();
    }
    cubics(&flats[free], tolerance, &mut pieces)?;
    assembled(pieces, chain.is_closed, rounding, unit)
}

fn tangents(flat: &Flat) -> [Point; 2] {
    [flat.range.0, flat.range.1].map(|s| flat.frame(s).1)
}

fn turn(flat: &Flat) -> f64 {
    angle(tangents(flat)[0], tangents(flat)[1])
}

fn is_smooth(before: &Flat, after: &Flat) -> bool {
    angle(tangents(before)[1], tangents(after)[0]).abs() < SMOOTH
}

/// How many of the first segments come from one interval, in one piece, and turn little enough.
fn group_length(flats: &[Flat]) -> usize {
    let mut total = turn(&flats[0]).abs();
    let goes_on = |[before, after]: &&[Flat; 2]| {
        total += turn(after).abs();
        before.interval == after.interval && is_smooth(before, after) && total <= LONGEST_TURN
    };
    1 + flats.array_windows().take_while(goes_on).count()
}

/// The line or the arc that the segments lie on, if there is one.
fn line_or_arc(flats: &[Flat], rounding: f64) -> Option<Bezier> {
    /// Shares of a segment that have no symmetry for an error to hide behind.
    const SHARES: [f64; 4] = [0.13, 0.41, 0.58, 0.83];
    let (start, end) = (flats[0].ends()[0], flats[flats.len() - 1].ends()[1]);
    let (middle, chord) = ((start + end) / 2.0, (end - start).norm());
    let across = left_of(end - start) / chord;
    // The arc through both ends that turns by 2α is where sin α (|q|² - c²/4) / c = cos α (q · across),
    // for the chord c and q from its middle. Near the arc, the difference is the distance from it.
    let fits = |turn: f64| {
        let (sin, cos) = (turn / 2.0).sin_cos();
        let miss = |q: Point| sin * (q.norm_squared() / chord - chord / 4.0) - cos * q.dot(&across);
        let is_on = |flat: &Flat| {
            SHARES
                .iter()
                .all(|&share| miss(flat.point(flat.at_share(share)) - middle).abs() <= rounding)
        };
        flats.iter().all(is_on)
    };
    if fits(0.0) {
        return Some(Bezier { points: smallvec![start, end], length: chord, turn: 0.0 });
    }
    let turn: f64 = flats.iter().map(turn).sum();
    let apex = middle - across * (chord / 2.0 * (turn / 2.0).tan());
    let length = chord * (turn / 2.0) / (turn / 2.0).sin();
    fits(turn).then(|| Bezier { points: smallvec![start, apex, end], length, turn })
}

/// Smooth segments, with a variable that is about the length along them.
struct Run<'a> {
    flats: &'a [Flat],
    /// Its value where each starts, and at the end.
    stations: Vec<f64>,
}

impl Run<'_> {
    fn index(&self, station: f64) -> usize {
        self.stations[1..self.flats.len()].partition_point(|&start| start <= station)
    }

    /// The point and the tangent.
    fn at(&self, station: f64) -> (Point, Point) {
        let index = self.index(station);
        let (flat, start, end) =
            (&self.flats[index], self.stations[index], self.stations[index + 1]);
        let (point, tangent, _) = flat.frame(flat.at_share((station - start) / (end - start)));
        (point, tangent)
    }

    /// The cubic with the points and tangents at two stations, and how far the run is from it. Its
    /// handles are a third of c / cos²(turn / 4), which is best for a circle with the chord c.
    fn hermite(&self, from: f64, to: f64) -> (Bezier, f64) {
        /// Samples of the whole, and of each segment. The error has two humps at most on each.
        const SAMPLES: (usize, usize) = (12, 3);
        let ((start, leaving), (end, arriving)) = (self.at(from), self.at(to));
        let turn = angle(leaving, arriving);
        let length = (end - start).norm() / (turn / 4.0).cos().powi(2);
        let points =
            [start, start + leaving * (length / 3.0), end - arriving * (length / 3.0), end];

        let shares = |count: usize| (0..count).map(move |k| (k as f64 + 0.5) / count as f64);
        let even = shares(SAMPLES.0).map(|share| from + (to - from) * share);
        let own = self.stations[self.index(from)..=self.index(to) + 1].array_windows();
        let own = own.flat_map(|&[a, b]| shares(SAMPLES.1).map(move |share| a + (b - a) * share));
        let stations = even.chain(own.filter(|station| (from..to).contains(station)));
        let misses = stations.map(|station| distance(&points, self.at(station).0));
        let is_usable = turn.abs() <= LONGEST_TURN && length > 0.0;
        let error = if is_usable { largest(misses) } else { f64::INFINITY };
        (Bezier { points: points.as_slice().into(), length, turn }, error)
    }
}

/// The distance from `point` to a cubic, or more, by Gauss-Newton steps from its place along the chord.
fn distance(&[a, b, c, d]: &[Point; 4], point: Point) -> f64 {
    /// Near the curve each step squares the error.
    const STEPS: usize = 5;
    let terms = [a - point, 3.0 * (b - a), 3.0 * ((c - b) - (b - a)), (d - a) - 3.0 * (c - b)];
    let gap = |t: f64| terms[0] + t * (terms[1] + t * (terms[2] + t * terms[3]));
    let mut t = ((point - a).dot(&(d - a)) / (d - a).norm_squared()).clamp(0.0, 1.0);
    for _ in 0..STEPS {
        let velocity = terms[1] + t * (2.0 * terms[2] + 3.0 * t * terms[3]);
        t = (t - gap(t).dot(&velocity) / velocity.norm_squared()).clamp(0.0, 1.0);
    }
    gap(t).norm()
}

/// Appends cubics that follow smooth segments, each about as long as the tolerance allows.
fn cubics(flats: &[Flat], tolerance: f64, pieces: &mut Vec<Bezier>) -> Result<()> {
    /// Trials for one piece once one has passed, and the ratio of lengths that is not worth another.
    const TRIALS: usize = 4;
    const CLOSE: f64 = 1.1;
    let mut stations = vec![0.0];
    flats.iter().for_each(|flat| stations.push(stations[stations.len() - 1] + flat.chord()));
    let (total, allowed) = (stations[flats.len()], MARGIN * tolerance);
    let (mut from, mut step) = (0.0, flats.first().map_or(0.0, Flat::chord));
    let run = Run { flats, stations };
    while from < total {
        let (mut best, mut failing, mut trials) = (None, f64::INFINITY, 0);
        while trials < TRIALS {
            // Two halves of the rest are better than a whole step and a sliver.
            let rest = total - from;
            let to = if step >= rest {
                total
            } else {
                from + step.min(if rest < CLOSE * step { rest / 2.0 } else { step })
            };
            if to == from || pieces.len() >= limits::EXPORT_PIECES {
                let message = format!(
                    "the tolerance cannot be met within the limit of {} pieces",
                    limits::EXPORT_PIECES
                );
                return Err(Error::refused(message).with_help("loosen it"));
            }
            // The error goes as the fourth power of the length.
            let (piece, error) = run.hermite(from, to);
            let growth = (MARGIN * allowed / error).powf(0.25).clamp(0.25, 2.0);
            if error > allowed {
                failing = to - from;
            } else if best.as_ref().is_none_or(|&(_, end)| to > end) {
                best = Some((piece, to));
            }
            step = ((to - from) * growth).min(failing / CLOSE);
            trials += usize::from(best.is_some());
            if best.as_ref().is_some_and(|&(_, end)| end == total || step < CLOSE * (end - from)) {
                break;
            }
        }
        if let Some((piece, end)) = best {
            pieces.push(piece);
            from = end;
        }
    }
    Ok(())
}

/// The pieces as one spline, in which each ends where the next starts.
fn assembled(mut pieces: Vec<Bezier>, is_closed: bool, rounding: f64, unit: f64) -> Result<Spline> {
    // A piece that is lost in the rounding of the points, or of x, is left out.
    let total: f64 = pieces.iter().map(|piece| piece.length).sum();
    let shortest = rounding.max(8.0 * f64::EPSILON * total).min(total / (2 * pieces.len()) as f64);
    pieces.retain(|piece| piece.length > shortest);
    // Ends differ along the curve, so a line can take up the difference and stay where it is.
    for before in 0..pieces.len() - usize::from(!is_closed) {
        let after = (before + 1) % pieces.len();
        if pieces[after].points.len() == 2 {
            pieces[after].points[0] = pieces[before].points[pieces[before].points.len() - 1];
        }
    }
    let [line, cubic] = [2, 4].map(|order| Section::new(Kind::Polynomial, order));
    let (mut layout, mut points, mut x) =
        (Layout::piecewise(vec![0.0], Vec::new()), Vec::new(), 0.0);
    for piece in &pieces {
        let start = x;
        x += piece.length * unit;
        layout.breakpoints.push(x);
        layout.sections.push(match piece.points.len() {
            2 => line.clone(),
            3 => Section::new(Kind::Trigonometric { omega: piece.turn.abs() / (x - start) }, 3),
            _ => cubic.clone(),
        }?);
        points.extend(piece.points[..piece.points.len() - 1].iter().flatten());
    }
    layout.joins = Joins::from_starts(vec![0; pieces.len()], is_closed);
    let end = pieces.last().and_then(|piece| piece.points.last()).filter(|_| !is_closed);
    points.extend(end.into_iter().flatten());
    Spline::from_rows(if is_closed { layout.periodic() } else { layout }.build()?, points, 2)
}
