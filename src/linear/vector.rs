//! Points and vectors in space.

use std::array::from_fn;
use std::ops::{Add, Div, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vector(pub [f64; 3]);

impl Vector {
    pub const ZERO: Self = Self([0.0; 3]);
    pub const X: Self = Self([1.0, 0.0, 0.0]);
    pub const Y: Self = Self([0.0, 1.0, 0.0]);
    pub const Z: Self = Self([0.0, 0.0, 1.0]);

    pub fn plane(x: f64, y: f64) -> Self {
        Self([x, y, 0.0])
    }

    /// The point with these first coordinates. Any others are zero.
    pub fn padded(coordinates: &[f64]) -> Self {
        Self(from_fn(|k| coordinates.get(k).copied().unwrap_or(0.0)))
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> f64 {
        self.0[0] * other.0[0] + self.0[1] * other.0[1] + self.0[2] * other.0[2]
    }

    #[inline(always)]
    pub fn cross(self, Self([a, b, c]): Self) -> Self {
        let [x, y, z] = self.0;
        Self([y * c - z * b, z * a - x * c, x * b - y * a])
    }

    /// Its length, whose square must be a double.
    #[inline(always)]
    pub fn norm(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The same direction with length 1. That of zero is not a number.
    pub fn unit(self) -> Self {
        let length = crate::real::length(self.0);
        Self(self.0.map(|part| part / length))
    }

    /// The same, unless it has no direction.
    pub fn heading(self) -> Option<Self> {
        let length = self.norm();
        length.is_normal().then(|| self / length)
    }

    /// The largest coordinate.
    pub fn reach(self) -> f64 {
        self.0[0].abs().max(self.0[1].abs()).max(self.0[2].abs())
    }

    /// Its part at right angles to a `unit` vector.
    pub fn across(self, unit: Self) -> Self {
        self - unit * self.dot(unit)
    }

    /// `combine` of each pair of coordinates.
    #[inline(always)]
    pub fn zip(self, other: Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        Self(from_fn(|k| combine(self.0[k], other.0[k])))
    }

    /// The square of its distance from the segment between two points.
    #[inline]
    pub fn squared_distance_to_segment(self, start: Self, end: Self) -> f64 {
        let (along, offset) = (end - start, self - start);
        let share = offset.dot(along) / along.dot(along).max(f64::MIN_POSITIVE);
        let gap = offset - along * share.clamp(0.0, 1.0);
        gap.dot(gap)
    }

    /// The square of its distance from a triangle: from the plane if it lies over the inside, and
    /// otherwise from the nearest side.
    #[inline]
    pub fn squared_distance_to_triangle(self, [a, b, c]: [Self; 3]) -> f64 {
        let (normal, sides) = ((b - a).cross(c - a), [(a, b), (b, c), (c, a)]);
        if sides.iter().all(|&(from, to)| (to - from).cross(self - from).dot(normal) > 0.0) {
            let height = (self - a).dot(normal);
            return height * height / normal.dot(normal);
        }
        let nearer = |least: f64, (from, to)| least.min(self.squared_distance_to_segment(from, to));
        sides.into_iter().fold(f64::INFINITY, nearer)
    }
}

impl Add for Vector {
    type Output = Self;
    #[inline(always)]
    fn add(self, Self([a, b, c]): Self) -> Self {
        Self([self.0[0] + a, self.0[1] + b, self.0[2] + c])
    }
}

impl Sub for Vector {
    type Output = Self;
    #[inline(always)]
    fn sub(self, Self([a, b, c]): Self) -> Self {
        Self([self.0[0] - a, self.0[1] - b, self.0[2] - c])
    }
}

impl Mul<f64> for Vector {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self([self.0[0] * factor, self.0[1] * factor, self.0[2] * factor])
    }
}

impl Div<f64> for Vector {
    type Output = Self;
    fn div(self, divisor: f64) -> Self {
        Self([self.0[0] / divisor, self.0[1] / divisor, self.0[2] / divisor])
    }
}

impl Neg for Vector {
    type Output = Self;
    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

/// A box with its sides along the axes.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub low: Vector,
    pub high: Vector,
}

impl Bounds {
    pub const EMPTY: Self =
        Self { low: Vector([f64::INFINITY; 3]), high: Vector([f64::NEG_INFINITY; 3]) };

    pub fn around(points: impl IntoIterator<Item = Vector>) -> Self {
        points.into_iter().map(|low| Self { low, high: low }).fold(Self::EMPTY, Self::union)
    }

    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.zip(other.low, f64::min), high: self.high.zip(other.high, f64::max) }
    }

    pub fn sides(self) -> Vector {
        self.high - self.low
    }

    /// The longest side, or 1 for a single point.
    pub fn size(self) -> f64 {
        Some(self.sides().reach()).filter(|&longest| longest > 0.0).unwrap_or(1.0)
    }

    /// The largest coordinate.
    pub fn reach(self) -> f64 {
        self.low.reach().max(self.high.reach())
    }

    pub fn centre(self) -> Vector {
        self.low.zip(self.high, f64::midpoint)
    }

    /// The point of the box that is nearest to `point`.
    #[inline]
    pub fn nearest(self, point: Vector) -> Vector {
        point.zip(self.low, f64::max).zip(self.high, f64::min)
    }
}
