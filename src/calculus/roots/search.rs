//! What is searched for roots and extrema, and where.

use std::ops::Range;

use crate::error::{At, Error, Result};
use crate::limits;
use crate::real::{DoubleDouble, Real};
use crate::space::Space;
use crate::spline::Spline;

/// The most places that a range of many periods may hold.
pub(super) const MOST_PLACES: usize = 32_000_000;

/// Which function [`Spline::roots`] and [`Spline::extrema`] search, and where. The default is a
/// scalar spline itself, on its whole domain.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct Search {
    pub(super) derivative: usize,
    coordinate: Option<usize>,
    range: Option<(f64, f64)>,
}

impl Search {
    /// The default.
    pub fn new() -> Self {
        Self::default()
    }

    /// Searches the derivative of this order.
    pub fn derivative(self, order: usize) -> Self {
        Self { derivative: order, ..self }
    }

    /// Searches this coordinate of a curve, counted from 0.
    pub fn coordinate(self, index: usize) -> Self {
        Self { coordinate: Some(index), ..self }
    }

    /// Keeps the places from `start` to `end`. In a periodic space that may be any stretch of x.
    pub fn range(self, start: f64, end: f64) -> Self {
        Self { range: Some((start, end)), ..self }
    }

    pub(super) fn has_range(&self) -> bool {
        self.range.is_some()
    }

    /// Checks the search against a spline, and gives the coordinate.
    pub(super) fn checked(&self, spline: &Spline) -> Result<usize> {
        crate::calculus::check_derivative(self.derivative)?;
        let (space, width) = (spline.space(), spline.width());
        if let Some(range) = self.range {
            let domain = space.domain();
            if !(range.0 <= range.1 && range.0.abs().max(range.1.abs()) <= limits::MAGNITUDE) {
                let message = format!("the range {} is not an interval", At::both(range));
                return Err(
                    Error::invalid(message).with_help("give two finite numbers, the lesser first")
                );
            }
            if !space.is_periodic() && (range.1 < domain.0 || range.0 > domain.1) {
                let (range, domain) = (At::both(range), At::both(domain));
                let message = format!("the range {range} is outside the domain {domain}");
                return Err(Error::invalid(message).with_help("give a range that meets the domain"));
            }
        }
        let message = match self.coordinate {
            Some(index) if index < width => return Ok(index),
            None if width == 1 => return Ok(0),
            Some(index) => format!("the spline has no coordinate {index}"),
            None => format!("the curve has {width} coordinates, and only one can be searched"),
        };
        Err(Error::invalid(message)
            .with_help(format!("set <<coordinate>> to a number from 0 to {}", width - 1)))
    }

    /// The intervals that meet the range, and one more on each side, where a touch may begin.
    pub(super) fn intervals(&self, space: &Space) -> Range<usize> {
        let all = space.intervals();
        let Some((start, end)) = self.range.filter(|_| !space.is_periodic()) else { return all };
        space.interval_at(start).saturating_sub(1).max(all.start)
            ..all.end.min(space.interval_at(end) + 2)
    }

    /// Keeps what meets the range, from `places` in the domain. Each has `bounds`, and is `moved`
    /// to others when it is cut to the range or repeated in another period.
    pub(super) fn select<P>(
        &self,
        space: &Space,
        places: Vec<P>,
        bounds: impl Fn(&P) -> (f64, f64),
        moved: impl Fn(&P, (f64, f64)) -> P,
    ) -> Result<Vec<P>> {
        let Some(range) = self.range.filter(|_| !places.is_empty()) else { return Ok(places) };
        let (mut first, mut last) = (0, 0);
        if space.is_periodic() {
            // A stretch may reach into the range from the period before.
            first = space.reduce(range.0, false)?.periods as i64 - 1;
            last = space.reduce(range.1, false)?.periods as i64;
            if (last - first - 2) as f64 * places.len() as f64 > MOST_PLACES as f64 {
                let message =
                    format!("the range {} holds over {MOST_PLACES} places", At::both(range));
                return Err(Error::invalid(message).with_help("give a range of fewer periods"));
            }
        }
        let period = DoubleDouble::from(space.domain().1) - space.domain().0.into();
        let mut kept = Vec::new();
        for periods in first..=last {
            let shifted = |x: f64| (period * (periods as f64).into() + x.into()).to_f64();
            for place in &places {
                let (start, end) = bounds(place);
                let (start, end) = (shifted(start).max(range.0), shifted(end).min(range.1));
                kept.extend((start <= end).then(|| moved(place, (start, end))));
            }
        }
        Ok(kept)
    }
}
