//! Which piece gives the value at a breakpoint, and what a point outside the domain gets.

use crate::error::{At, Error, Result};
use crate::space::{Proxy, Space};

/// Which piece gives the value at a breakpoint.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// The piece to the right, but at the right end of the domain the piece to the left.
    #[default]
    Inward,
    /// The piece to the left, if there is one; in a periodic space there always is.
    Left,
    /// The piece to the right, if there is one; in a periodic space there always is.
    Right,
}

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
    /// The value at the nearer end. Unlike [`Self::Clamp`], derivatives are zero there and the
    /// integral goes on.
    Constant,
    /// The end piece goes on, as in SciPy.
    Extend,
}

impl Side {
    /// The sides that can be chosen, by name.
    pub const NAMED: &'static [(&'static str, Self)] =
        &[("left", Self::Left), ("right", Self::Right)];
}

impl Outside {
    /// Every rule, by name.
    pub const NAMED: &'static [(&'static str, Self)] = &[
        ("error", Self::Error),
        ("nan", Self::Nan),
        ("clamp", Self::Clamp),
        ("constant", Self::Constant),
        ("linear", Self::Linear),
        ("extend", Self::Extend),
    ];

    /// Whether a point beyond an end gets what that end does.
    pub(crate) fn clamps(self) -> bool {
        matches!(self, Self::Error | Self::Nan | Self::Clamp)
    }

    /// The degree of the polynomial that carries a function on beyond an end, if one does.
    pub fn degree(self) -> Option<i32> {
        match self {
            Self::Constant => Some(0),
            Self::Linear => Some(1),
            Self::Error | Self::Nan | Self::Clamp | Self::Extend => None,
        }
    }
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
            Err(Error::invalid(format!("the point {} is not a finite number", At(x))))
        }
        _ if space.is_periodic() => space.reduce(x, side == Side::Left).map(Some),
        _ if space.is_at_an_end(x) => at(x.clamp(start, end)),
        Outside::Nan => Ok(None),
        Outside::Clamp | Outside::Linear | Outside::Constant | Outside::Extend => {
            at(x.clamp(start, end))
        }
        Outside::Error => {
            let message =
                format!("the point {} is outside the domain {}", At(x), At::both((start, end)));
            Err(Error::invalid(message)
                .with_help("give points within it, or choose what those outside get")
                .with_help("<<outside>> may be nan, clamp, constant, linear or extend"))
        }
    }
}
