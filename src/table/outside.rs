//! Points outside the domain.

use crate::decimal::{Shortest, bracket};
use crate::error::{Error, Result};
use crate::real::{Real, Wide};
use crate::space::Space;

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

/// The point of the domain that stands for another.
#[derive(Clone, Copy)]
pub struct Proxy {
    /// It is exactly `x + rest`, where `x` is the nearest double.
    pub x: f64,
    pub rest: f64,
    /// How many periods were taken off.
    pub periods: f64,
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
        _ if space.is_periodic() => wrap(space.domain(), x, side).map(Some),
        Outside::Nan => Ok(None),
        Outside::Clamp | Outside::Linear => at(x.clamp(start, end)),
        Outside::Error => {
            let message = format!(
                "the point {} is outside the domain {}",
                Shortest(x),
                bracket((start, end))
            );
            Err(Error::invalid(message)
                .with_help("to allow that, set `--outside` to nan, clamp or linear"))
        }
    }
}

/// The double in the domain of a periodic space that is nearest to standing for `x`.
pub fn wrapped(space: &Space, x: f64) -> Result<f64> {
    Ok(proxy(space, x, Side::Inward, Outside::Error)?.map_or(x, |proxy| proxy.x))
}

/// Takes whole periods off `x`, without rounding.
fn wrap((start, end): (f64, f64), x: f64, side: Side) -> Result<Proxy> {
    type Exact = Wide<4>;
    let period = Exact::from(end) - start.into();
    let mut periods = ((x - start) / (end - start)).floor();
    if periods.abs() > 1e15 {
        let message =
            format!("the point {} is more than 1e15 periods from the domain", Shortest(x));
        return Err(Error::invalid(message)
            .with_help("at that distance a double cannot tell one period from the next"));
    }
    loop {
        let wrapped = Exact::from(x) - period * periods.into();
        let (above_start, below_end) = (wrapped - start.into(), Exact::from(end) - wrapped);
        if above_start.is_negative() || (above_start.is_zero() && side == Side::Left) {
            periods -= 1.0;
        } else if below_end.is_negative() || (below_end.is_zero() && side != Side::Left) {
            periods += 1.0;
        } else {
            let x = wrapped.to_f64();
            return Ok(Proxy { x, rest: (wrapped - x.into()).to_f64(), periods });
        }
    }
}
