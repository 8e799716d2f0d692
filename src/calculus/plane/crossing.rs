//! The places where two plane curves meet, or where one meets itself.

use super::ROUNDING;
use super::contact::{Mark, contacts};
use super::flat::{Flat, flatten, tree};
use crate::error::{Error, Result};
use crate::real::{Real, largest};
use crate::spline::Spline;
use crate::work::Job;

/// Each curve has an error, and a gap that is measured across a slope of up to 66° is 2.5 times as large.
const NOISE: f64 = 4.0 * ROUNDING;

/// A place where two curves meet.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Crossing {
    /// Where the first curve is there.
    pub x: f64,
    /// Where the other is.
    pub other: f64,
    /// The point.
    pub point: [f64; 2],
    /// Whether it is an end of a stretch along which the two run together.
    pub is_overlap: bool,
}

/// A curve in flat segments.
struct Path<'a> {
    spline: &'a Spline,
    flats: Vec<Flat>,
    /// The length of the chords before each, with any jumps, and then of all. Places are compared by
    /// this *station*, since x may run on while the curve stands still.
    stations: Vec<f64>,
    is_closed: bool,
}

impl<'a> Path<'a> {
    fn new(spline: &'a Spline, powers: [i64; 2]) -> Result<Self> {
        let flats = flatten(spline, powers, 0.0)?;
        let (Some(first), Some(last)) = (flats.first(), flats.last()) else {
            return Err(Error::refused("a curve is a single point, to rounding")
                .with_help("<<nearest X,Y>> tells how near the other comes to it"));
        };
        let is_closed = (first.ends()[0] - last.ends()[1]).norm() <= NOISE;
        let mut stations = vec![0.0];
        for (index, flat) in flats.iter().enumerate() {
            let jump =
                flats.get(index + 1).map_or(0.0, |next| (next.ends()[0] - flat.ends()[1]).norm());
            stations.push(stations[index] + flat.chord() + jump);
        }
        Ok(Self { spline, flats, stations, is_closed })
    }

    fn place(&self, index: usize, s: f64) -> Place {
        let flat = &self.flats[index];
        let station = self.stations[index] + (flat.point(s) - flat.ends()[0]).norm();
        Place { station, x: flat.x(s), flat: index, s }
    }

    /// A place at the end of a closed curve, as the one at its start.
    fn wrapped(&self, place: Place, slack: f64) -> Place {
        let is_at_seam = self.is_closed && self.stations[self.flats.len()] - place.station <= slack;
        let x = if place.x == self.spline.space().domain().1 {
            self.spline.space().domain().0
        } else {
            place.x
        };
        if is_at_seam { Place { station: 0.0, x, ..place } } else { place }
    }
}

#[derive(Clone, Copy)]
struct Place {
    station: f64,
    x: f64,
    flat: usize,
    s: f64,
}

/// Contacts of segments that hang together. Each pair has a place on both curves.
#[derive(Clone, Copy)]
struct Meeting {
    /// In order along the first curve.
    ends: [[Place; 2]; 2],
    best: [Place; 2],
    mark: Mark,
    is_overlap: bool,
    /// Places that are closer than this are not told apart.
    slack: f64,
    /// Whether it reaches a place where a curve meets itself only by being the same curve.
    is_trivial: bool,
}

impl Meeting {
    /// Whether the curves run together for longer than a touch, or the two sides of a cusp, stay
    /// within rounding.
    fn is_shared(&self) -> bool {
        self.is_overlap && self.ends[1][0].station - self.ends[0][0].station > 8.0 * NOISE.sqrt()
    }

    /// Takes in `next`, which starts no earlier on the first curve, if it goes on from this one.
    fn absorb(&mut self, next: &Self) -> bool {
        let slack = self.slack.max(next.slack);
        let range = |meeting: &Self, curve: usize| {
            let [a, b] = meeting.ends.map(|end| end[curve].station);
            (a.min(b), a.max(b))
        };
        let touches = |curve: usize| {
            let (own, other) = (range(self, curve), range(next, curve));
            other.0 <= own.1 + slack && own.0 <= other.1 + slack
        };
        if !(touches(0) && touches(1)) {
            return false;
        }
        if next.ends[1][0].station > self.ends[1][0].station {
            self.ends[1] = next.ends[1];
        }
        if next.mark < self.mark {
            (self.best, self.mark) = (next.best, next.mark);
        }
        self.is_overlap |= next.is_overlap;
        self.is_trivial |= next.is_trivial;
        true
    }
}

impl Spline {
    /// Where this plane curve meets `other`, in order of x. A scalar spline stands for its graph. If
    /// the two are equal, it is where the curve meets itself, with x the lesser of the two places.
    ///
    /// A touch counts, if the gap is within the rounding of the curves. A stretch that they share is
    /// given by its two ends.
    ///
    /// ```
    /// use chebspline::{Kind, Section, Space, Spline};
    ///
    /// let space = Space::new(vec![0.0, 1.0], Section::new(Kind::Polynomial, 2)?)?;
    /// let up = Spline::from_points(space.clone(), &[[0.0, 0.0], [4.0, 4.0]])?;
    /// let down = Spline::from_points(space, &[[0.0, 2.0], [2.0, 0.0]])?;
    /// let crossing = up.crossings(&down)?[0];
    /// assert!((crossing.x - 0.25).abs() < 1e-15 && (crossing.other - 0.5).abs() < 1e-15);
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn crossings(&self, other: &Self) -> Result<Vec<Crossing>> {
        if let Some(width) = [self.width(), other.width()].into_iter().find(|&width| width > 2) {
            let message = format!("crossings need plane curves, and one has {width} coordinates");
            return Err(Error::invalid(message)
                .with_help("project it, by `transform` with <<matrix '1,0,0;0,1,0'>>"));
        }
        // The two coordinates of a graph have units of their own.
        let sizes = |curve: &Self| match (curve.width(), curve.space().domain()) {
            (1, (start, end)) => [largest([start, end]), curve.size()],
            _ => [curve.size(); 2],
        };
        let size = |k: usize| sizes(self)[k].max(sizes(other)[k]).max(f64::MIN_POSITIVE);
        let powers = [0, 1].map(|k| size(k).exponent() + 1);
        let first = Path::new(self, powers)?;
        let second = (self != other).then(|| Path::new(other, powers)).transpose()?;

        let mut crossings = Vec::new();
        let all = gathered(meetings(&first, second.as_ref())?);
        for meeting in &all {
            // At a seam, an end of a shared stretch is found once more under its other x.
            let is_same = |ends: &[Place; 2]| {
                let paths = [&first, second.as_ref().unwrap_or(&first)];
                let gap = |k: usize| {
                    paths[k].wrapped(ends[k], meeting.slack).station - meeting.best[k].station
                };
                largest([gap(0), gap(1)]) <= meeting.slack
            };
            let is_repeat = || {
                meeting.best.iter().any(|place| place.station <= meeting.slack)
                    && all
                        .iter()
                        .filter(|other| other.is_shared())
                        .flat_map(|other| &other.ends)
                        .any(is_same)
            };
            let is_overlap = meeting.is_shared();
            let places = match is_overlap {
                true => &meeting.ends[..],
                false if meeting.is_trivial || is_repeat() => &[],
                false => &[meeting.best],
            };
            crossings.extend(places.iter().map(|[own, other]| {
                let point = first.flats[own.flat].point(own.s);
                let point = [0, 1].map(|k| point[k].scaled(powers[k]) + 0.0);
                Crossing { x: own.x, other: other.x, point, is_overlap }
            }));
        }
        crossings.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.other.total_cmp(&b.other)));
        Ok(crossings)
    }
}

/// The contacts of the segments of a path with those of another, or with its own later ones.
fn meetings(first: &Path, other: Option<&Path>) -> Result<Vec<Meeting>> {
    /// Two crossings that are within this share of a segment have a gap of rounding between them.
    const DISTINCT: f64 = 1e-7;
    let second = other.unwrap_or(first);
    let (boxes, mut meetings) = (tree(&second.flats, NOISE), Vec::new());
    let job = Job::new("searching", first.flats.len());
    for (i, one) in first.flats.iter().enumerate() {
        job.report(i)?;
        for j in boxes.meeting(one.bounds(NOISE)).filter(|&j| other.is_some() || j > i) {
            for contact in contacts(one, &second.flats[j], NOISE) {
                let slack = DISTINCT * one.chord().min(second.flats[j].chord()) + 16.0 * NOISE;
                let places = |[s, t]: [f64; 2]| [first.place(i, s), second.place(j, t)];
                let (mut ends, mut best) = (contact.ends.map(places), places(contact.best));
                ends.sort_by(|a, b| a[0].station.total_cmp(&b[0].station));
                let wrapped = |[own, other]: [Place; 2]| {
                    [first.wrapped(own, slack), second.wrapped(other, slack)]
                };
                let is_same = |pair: [Place; 2]| (pair[0].station - pair[1].station).abs() <= slack;
                let is_trivial = other.is_none() && ends.into_iter().map(wrapped).any(is_same);
                let (mark, is_overlap) = (contact.mark, contact.is_overlap);
                let mut meeting = Meeting { ends, best, mark, is_overlap, slack, is_trivial };
                // A contact at a seam is found at both ends, and must count as one.
                let at_start = wrapped(best);
                if !is_overlap && (0..2).any(|k| at_start[k].station != best[k].station) {
                    best = at_start;
                    if other.is_none() && best[1].station < best[0].station {
                        best.reverse();
                    }
                    (meeting.ends, meeting.best) = ([best; 2], best);
                }
                meetings.push(meeting);
            }
        }
    }
    Ok(meetings)
}

/// Merges the meetings that hang together, in one pass along the first curve.
fn gathered(mut meetings: Vec<Meeting>) -> Vec<Meeting> {
    meetings.sort_by(|a, b| a.ends[0][0].station.total_cmp(&b.ends[0][0].station));
    let widest = largest(meetings.iter().map(|meeting| meeting.slack));
    let (mut open, mut done) = (Vec::<Meeting>::new(), Vec::new());
    for mut meeting in meetings {
        let start = meeting.ends[0][0].station;
        done.extend(open.extract_if(.., |old| old.ends[1][0].station + widest < start));
        open.retain(|old| {
            let is_earlier = old.ends[0][0].station <= meeting.ends[0][0].station;
            let (mut merged, later) = if is_earlier { (*old, meeting) } else { (meeting, *old) };
            let is_merged = merged.absorb(&later);
            meeting = if is_merged { merged } else { meeting };
            !is_merged
        });
        open.push(meeting);
    }
    done.extend(open);
    done
}
