//! A sign chart: points at which the side of a level that a function is on is known.

use smallvec::SmallVec;

use crate::spline::Spline;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// An end of an interval.
    End,
    /// An end of an interval on which the function equals the level throughout.
    FlatEnd,
    TurningPoint,
    /// In the chart of a slope, a jump of the function itself.
    Jump,
    Other,
}

/// A point, and the side of the level that the function is on there. Between neighbouring points
/// of an interval the function does not reach the level, nor come closer to it than rounding.
#[derive(Clone, Copy, Debug)]
pub struct SignPoint {
    pub x: f64,
    pub sign: i8,
    /// Whether the function, rounded to a double, equals the level.
    pub is_close: bool,
    pub role: Role,
}

impl SignPoint {
    pub fn new(x: f64, sign: i8, role: Role) -> Self {
        Self { x, sign, is_close: sign == 0, role }
    }
}

/// The points of one interval, from its left end to its right end.
pub type Chart = SmallVec<[SignPoint; 6]>;

/// The function D^`derivative` s_`coordinate` - `level`.
pub struct Signs<'a> {
    pub spline: &'a Spline,
    pub coordinate: usize,
    pub derivative: usize,
    pub level: f64,
}
