//! The distance from a point to one segment of a curve, and the box around that segment.

use smallvec::SmallVec;

use crate::calculus::curve::{CurveSegment, Following, Quantity};
use crate::calculus::polynomial::{self, List};
use crate::calculus::series::ACCURATE_BITS;
use crate::real::{Real, ZERO_EXPONENT, extent, largest};
use crate::spline::Spline;

/// The error of a point of a segment of size 1, and of a distance relative to itself.
pub const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// The distance from a query q to a curve p on one segment.
#[derive(Clone, Debug)]
pub struct Distance {
    pub curve: CurveSegment,
    /// p · p', the part of (p - q) · p' that does not depend on q.
    own: Vec<f64>,
}

/// The bounds of each coordinate, segment after segment.
type Boxes = List<(f64, f64)>;

/// The task of preparing the segments of each interval, with their boxes.
pub fn preparing(spline: &Spline) -> Following<'_, (Vec<Distance>, Boxes)> {
    let finish = |parts: Vec<CurveSegment>| {
        let parts: Vec<Distance> = parts.into_iter().map(Distance::new).collect();
        let boxes = parts.iter().flat_map(Distance::bounds).collect();
        (parts, boxes)
    };
    Following { spline, quantity: Quantity::Position, finish }
}

impl Distance {
    fn new(curve: CurveSegment) -> Self {
        let mut square = vec![0.0; 2 * curve.count - 1];
        curve.coordinates().for_each(|terms| polynomial::add_product(&mut square, terms, terms));
        let mut own: Vec<f64> = (1..square.len()).map(|k| square[k] * k as f64 / 2.0).collect();
        own.truncate(polynomial::significant_terms(&own, -ACCURATE_BITS).max(curve.count - 1));
        Self { curve, own }
    }

    /// The least and greatest value of each coordinate.
    pub fn bounds(&self) -> impl Iterator<Item = (f64, f64)> {
        self.curve.coordinates().zip(&self.curve.origin).map(|(terms, origin)| {
            let points =
                polynomial::turning_points(terms, ZERO_EXPONENT).into_iter().chain([-1.0, 1.0]);
            let (low, high) = extent(points.map(|s| polynomial::value(terms, s)));
            let placed = |offset: f64| origin + offset.scaled(self.curve.scale);
            (placed(low - ROUNDING).next_down(), placed(high + ROUNDING).next_up())
        })
    }

    /// p - q at `s`.
    pub fn offset(&self, s: f64, query: &[f64]) -> impl Iterator<Item = f64> {
        let coordinates = self.curve.coordinates().zip(&self.curve.origin).zip(query);
        coordinates.map(move |((terms, origin), q)| {
            (origin - q) + polynomial::value(terms, s).scaled(self.curve.scale)
        })
    }

    /// The points inside the segment where the distance to `query` is stationary.
    pub fn stationary_points(&self, query: &[f64]) -> List<f64> {
        // Lengths are in units of the segment or of the way to the query, whichever is larger.
        let away = || self.curve.origin.iter().zip(query).map(|(origin, q)| q - origin);
        let unit = largest(away()).exponent().max(self.curve.scale);
        let shrink = 1f64.scaled(self.curve.scale - unit);
        let mut slope: SmallVec<[f64; 32]> = self.own.iter().map(|term| term * shrink).collect();
        for (terms, away) in self.curve.coordinates().zip(away()) {
            let away = away.scaled(-unit);
            for (k, (sum, term)) in (1..).zip(slope.iter_mut().zip(&terms[1..])) {
                *sum -= away * f64::from(k) * term;
            }
        }
        polynomial::exact_zeros(&slope)
    }
}
