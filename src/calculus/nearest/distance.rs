//! The arcs of a curve as the leaves of a tree of boxes, and their distance from a point.

use smallvec::SmallVec;

use crate::calculus::curve::{Arc, Quantity, arcs};
use crate::calculus::polynomial::{self, List};
use crate::calculus::series::ACCURATE_BITS;
use crate::real::{Real, ZERO_EXPONENT, extent, largest};
use crate::space::Space;
use crate::space::sweep::{Engine, Fault, Task};
use crate::spline::Spline;

/// The error of a point of an arc of size 1, and of a distance relative to itself.
pub const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// An arc p, ready for queries.
#[derive(Clone, Debug)]
pub struct Distance {
    pub arc: Arc,
    /// p · p', the part of (p - q) · p' that does not depend on the query q.
    own: Vec<f64>,
}

/// The task of making the leaves of each interval, with their boxes.
pub struct Preparing<'a>(pub &'a Spline);

impl Task for Preparing<'_> {
    type Output = (Vec<Distance>, List<(f64, f64)>);

    fn space(&self) -> &Space {
        self.0.space()
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> Result<Self::Output, Fault> {
        let parts: Vec<Distance> = arcs(self.0, Quantity::Position, interval, engine)?
            .into_iter()
            .map(Distance::new)
            .collect();
        let boxes = parts.iter().flat_map(Distance::bounds).collect();
        Ok((parts, boxes))
    }
}

impl Distance {
    fn new(arc: Arc) -> Self {
        let mut square = vec![0.0; 2 * arc.count - 1];
        arc.coordinates().for_each(|terms| polynomial::add_product(&mut square, terms, terms));
        let mut own: Vec<f64> = (1..square.len()).map(|k| square[k] * k as f64 / 2.0).collect();
        own.truncate(polynomial::significant_terms(&own, -ACCURATE_BITS).max(arc.count - 1));
        Self { arc, own }
    }

    /// The least and greatest value of each coordinate.
    pub fn bounds(&self) -> impl Iterator<Item = (f64, f64)> {
        self.arc.coordinates().zip(&self.arc.origin).map(|(terms, origin)| {
            let points =
                polynomial::turning_points(terms, ZERO_EXPONENT).into_iter().chain([-1.0, 1.0]);
            let (low, high) = extent(points.map(|s| polynomial::value(terms, s)));
            let placed = |offset: f64| origin + offset.scaled(self.arc.scale);
            (placed(low - ROUNDING).next_down(), placed(high + ROUNDING).next_up())
        })
    }

    /// p - q at `s`.
    pub fn offset(&self, s: f64, query: &[f64]) -> impl Iterator<Item = f64> {
        let coordinates = self.arc.coordinates().zip(&self.arc.origin).zip(query);
        coordinates.map(move |((terms, origin), q)| {
            (origin - q) + polynomial::value(terms, s).scaled(self.arc.scale)
        })
    }

    /// The points inside the arc where the distance to `query` is stationary.
    pub fn stationary_points(&self, query: &[f64]) -> List<f64> {
        // Lengths are in units of the arc or of the way to the query, whichever is larger.
        let away = || self.arc.origin.iter().zip(query).map(|(origin, q)| q - origin);
        let unit = largest(away()).exponent().max(self.arc.scale);
        let shrink = 1f64.scaled(self.arc.scale - unit);
        let mut slope: SmallVec<[f64; 32]> = self.own.iter().map(|term| term * shrink).collect();
        for (terms, away) in self.arc.coordinates().zip(away()) {
            let away = away.scaled(-unit);
            for (k, (sum, term)) in (1..).zip(slope.iter_mut().zip(&terms[1..])) {
                *sum -= away * f64::from(k) * term;
            }
        }
        polynomial::exact_zeros(&slope)
    }
}
