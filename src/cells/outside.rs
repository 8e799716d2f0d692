//! Points outside the domain.

use crate::error::{Error, Result};
use crate::real::decimal::{Shortest, bracket};
use crate::space::{Proxy, Space};

use super::Side;

/// What a point outside the domain gets. A periodic space wraps instead.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outside {
    /// An error.
    #[default]
    Error,
    /// Not a number.
    Nan,
    /// What the nearer end gets.
    Clamp,
    /// The tangent line at the nearer end.
    Linear,
}

impl Proxy {
    pub fn interval(&self, space: &Space, side: Side) -> usize {
        let from_left = self.rest < 0.0 || (self.rest == 0.0 && side == Side::Left);
        space.interval_at(if from_left { self.x.next_down() } else { self.x })
    }
}

/// The points that stand for themselves. On a chosen side, one end of a period stands for the other.
pub fn plain_points(space: &Space, side: Side) -> (f64, f64) {
    let (start, end) = space.domain();
    match side {
        Side::Left if space.is_periodic() => (start.next_up(), end),
        Side::Right if space.is_periodic() => (start, end.next_down()),
        _ => (start, end),
    }
}

/// The point that stands for `x`, or `None` if `x` gets no value.
pub fn proxy(space: &Space, x: f64, side: Side, outside: Outside) -> Result<Option<Proxy>> {
    let (start, end) = plain_points(space, side);
    let at = |x: f64| Ok(Some(Proxy { x, rest: 0.0, periods: 0.0 }));
    match outside {
        _ if start <= x && x <= end => at(x),
        _ if !x.is_finite() => {
            Err(Error::invalid(format!("the point {} is not a finite number", Shortest(x))))
        }
        _ if space.is_periodic() => space.reduce(x, side == Side::Left).map(Some),
        Outside::Nan => Ok(None),
        Outside::Clamp | Outside::Linear => at(x.clamp(start, end)),
        Outside::Error => {
            let message = format!(
                "the point {} is outside the domain {}",
                Shortest(x),
                bracket((start, end))
            );
            Err(Error::invalid(message)
                .with_help("give points within it, or choose what those outside get")
                .with_help("<<outside>> may be nan, clamp, constant or linear"))
        }
    }
}
