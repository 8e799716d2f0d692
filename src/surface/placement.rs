//! Moves a surface to the origin and scales it to a size of about 1. Its distance from the origin
//! then costs no digits, no product overflows, and a tolerance can be a plain number.

use super::{Bounds, Vector};
use crate::real::{Real, largest};

#[derive(Clone, Debug)]
pub struct Placement {
    /// The box around the control points, and its centre, before they are moved.
    pub bounds: Bounds,
    pub centre: Vector,
    /// A factor for each coordinate. They differ only in the picture of a graph.
    pub scale: Vector,
}

impl Placement {
    /// Scales by a power of two, which rounds nothing.
    pub fn around(bounds: Bounds) -> Self {
        let side = largest(bounds.sides().0);
        let scale = if side.is_normal() { 1f64.scaled(-side.exponent()) } else { 1.0 };
        Self { bounds, centre: bounds.centre(), scale: Vector([scale; 3]) }
    }

    /// Stretches each side to that of a box which suits a page.
    pub fn filling(bounds: Bounds) -> Self {
        const BOX: Vector = Vector([1.0, 1.0, 0.6]);
        let scale =
            BOX.zip(bounds.sides(), |to, from| if from.is_normal() { to / from } else { 1.0 });
        Self { scale, ..Self::around(bounds) }
    }

    #[inline]
    pub fn coordinate(&self, axis: usize, value: f64) -> f64 {
        (value - self.centre.0[axis]) * self.scale.0[axis]
    }

    pub fn restored(&self, point: Vector) -> Vector {
        point.zip(self.scale, |part, scale| part / scale) + self.centre
    }

    /// The same, where a coordinate that is within its rounding error of zero is zero.
    pub fn rounded(&self, point: Vector) -> Vector {
        let noise = self.bounds.sides() * f64::EPSILON;
        self.restored(point).zip(noise, |part, noise| if part.abs() <= noise { 0.0 } else { part })
    }

    /// How far the centre was from the origin, at the new scale.
    pub fn reach(&self) -> f64 {
        largest(self.centre.zip(self.scale, |part, scale| part * scale).0)
    }
}
