//! Segments, and the halving that makes them short enough for a series or a Gauss rule.

use smallvec::SmallVec;

use crate::error::Error;
use crate::real::decimal::bracket;
use crate::real::{DoubleDouble, Real};
use crate::space::Space;
use crate::space::sweep::Fault;

/// The most segments that are tried on one interval.
const MOST_SEGMENTS: usize = 4_000_000;

/// A part of an interval, with the variable s that runs over it from -1 to 1. Its ends need not be
/// doubles, so it can follow a boundary layer that is thinner than the step between them.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    pub start: DoubleDouble,
    pub end: DoubleDouble,
}

impl Segment {
    #[inline]
    pub fn centre<T: Real>(&self) -> T {
        (self.start.convert::<T>() + self.end.convert()).scaled(-1)
    }

    /// Half the length: dx/ds.
    #[inline]
    pub fn radius<T: Real>(&self) -> T {
        (self.end.convert::<T>() - self.start.convert()).scaled(-1)
    }

    /// The double nearest to the x at `s`.
    #[inline]
    pub fn x<T: Real>(&self, s: T) -> f64 {
        // From the nearer end, so that both ends are exact.
        let (end, step) =
            if s.is_negative() { (self.start, s + T::ONE) } else { (self.end, s - T::ONE) };
        let x = end.convert::<T>().plus_product(self.radius(), step).to_f64();
        x.clamp(self.start.to_f64(), self.end.to_f64())
    }

    /// The s at `x`, or at the nearer end.
    #[inline]
    pub fn s(&self, x: f64) -> f64 {
        let offset = DoubleDouble::from(x) - self.centre();
        (offset.to_f64() / self.radius::<DoubleDouble>().to_f64()).clamp(-1.0, 1.0)
    }
}

/// The one way in which segments are made. It gives those between some cuts from left to right, and
/// after [`Self::halve`] the halves of the latest come next.
pub struct Bisection(SmallVec<[Segment; 4]>);

impl Bisection {
    pub fn new(cuts: &[f64]) -> Self {
        let between = |&[start, end]: &[f64; 2]| Segment { start: start.into(), end: end.into() };
        Self(cuts.array_windows().rev().map(between).collect())
    }

    /// Gives `false` if double-double has no point between the ends of the `latest` segment.
    pub fn halve(&mut self, latest: Segment) -> bool {
        let middle: DoubleDouble = latest.centre();
        let is_room = !(middle - latest.start).is_zero() && !(latest.end - middle).is_zero();
        if is_room {
            self.0.extend([Segment { start: middle, ..latest }, Segment { end: middle, ..latest }]);
        }
        is_room
    }

    pub fn next_segment(&mut self) -> Option<Segment> {
        self.0.pop()
    }
}

/// The part of an interval that is in the domain, cut so that no spike hides between the cuts.
pub struct Cuts(SmallVec<[f64; 2]>);

impl Cuts {
    /// Cuts at the landmarks of the interval's section.
    pub fn new(space: &Space, interval: usize) -> Result<Self, Fault> {
        let (left, right) = space.clipped(interval);
        Self::among(space, interval, &[left, right])
    }

    /// The same from the first of `points` to the last, with cuts at the others too.
    pub fn among(space: &Space, interval: usize, points: &[f64]) -> Result<Self, Fault> {
        let (section, left, right) =
            (&space.sections()[interval], points[0], points[points.len() - 1]);
        let mut cuts = Self(SmallVec::from_slice(points));
        if section.is_polynomial() {
            return Ok(cuts);
        }
        if section.radians(right - left) > MOST_SEGMENTS as f64 {
            return Err(cuts.too_many());
        }
        let landmarks = section.landmarks(space.interval(interval)).map_err(Fault::Final)?;
        cuts.0.extend(landmarks.iter().copied().filter(|&x| left < x && x < right));
        cuts.0.sort_by(f64::total_cmp);
        cuts.0.dedup();
        Ok(cuts)
    }

    pub fn bounds(&self) -> (f64, f64) {
        (self.0[0], self.0[self.0.len() - 1])
    }

    pub fn is_whole(&self) -> bool {
        self.0.len() == 2
    }

    /// The cuts and the points halfway between them, which show how large a function gets.
    pub fn probes(&self) -> impl Iterator<Item = f64> {
        self.0.iter().copied().chain(self.0.windows(2).map(|ends| ends[0].midpoint(ends[1])))
    }

    /// The exponent of the shortest part's share of the whole length.
    pub fn shortest_share(&self) -> i64 {
        let (left, right) = self.bounds();
        let shortest = self.0.windows(2).map(|ends| (ends[1] - ends[0]).exponent()).min();
        shortest.unwrap_or(0) - (right - left).exponent()
    }

    /// Offers segments to `accept` from left to right. One that it turns down is halved.
    pub fn subdivide(
        &self,
        accept: &mut dyn FnMut(&Segment) -> Result<bool, Fault>,
    ) -> Result<(), Fault> {
        let mut bisection = Bisection::new(&self.0);
        for _ in 0..MOST_SEGMENTS {
            let Some(segment) = bisection.next_segment() else { return Ok(()) };
            if !accept(&segment)? && !bisection.halve(segment) {
                return Err(Fault::Imprecise);
            }
        }
        Err(self.too_many())
    }

    fn too_many(&self) -> Fault {
        let message = format!(
            "the functions on {} swing too often to be followed in {MOST_SEGMENTS} segments",
            bracket(self.bounds())
        );
        Fault::Final(Error::refused(message).with_help("lower omega, or shorten the interval"))
    }
}
