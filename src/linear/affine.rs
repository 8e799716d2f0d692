//! Affine maps of space.

use std::array::from_fn;
use std::f64::consts::TAU;
use std::ops::Mul;

use super::Vector;

/// The cosine and sine of an angle in whole turns. They are exact at each quarter.
pub fn cos_sin(turns: f64) -> (f64, f64) {
    let quarters = (4.0 * turns).round();
    let (sin, cos) = ((turns - quarters / 4.0) * TAU).sin_cos();
    [(cos, sin), (-sin, cos), (-cos, -sin), (sin, -cos)][quarters.rem_euclid(4.0) as usize % 4]
}

/// The map p ↦ origin + Σ p_k axes_k.
#[derive(Clone, Copy, Debug)]
pub struct Affine {
    pub axes: [Vector; 3],
    pub origin: Vector,
}

impl Affine {
    pub const IDENTITY: Self = Self::scaling([1.0; 3]);

    pub const fn scaling([x, y, z]: [f64; 3]) -> Self {
        let axes = [Vector([x, 0.0, 0.0]), Vector([0.0, y, 0.0]), Vector([0.0, 0.0, z])];
        Self { axes, origin: Vector::ZERO }
    }

    pub fn translation(origin: Vector) -> Self {
        Self { origin, ..Self::IDENTITY }
    }

    /// Anticlockwise about the z axis.
    pub fn rotation(degrees: f64) -> Self {
        let (cos, sin) = cos_sin(degrees / 360.0);
        Self::frame(Vector::ZERO, Vector::plane(cos, sin), Vector::Z)
    }

    /// The right-handed frame with these unit vectors, at right angles, for its x and z axes.
    pub fn frame(origin: Vector, x: Vector, z: Vector) -> Self {
        Self { axes: [x, z.cross(x), z], origin }
    }

    /// The object coordinate system of DXF for a unit `normal`, by its arbitrary axis algorithm.
    pub fn object_frame(normal: Vector) -> Self {
        let is_upright = normal.0[0].abs().max(normal.0[1].abs()) < 1.0 / 64.0;
        let x = if is_upright { Vector::Y } else { Vector::Z }.cross(normal);
        Self::frame(Vector::ZERO, x / x.norm(), normal)
    }

    /// The inverse of a [frame](Self::frame).
    pub fn rigid_inverse(&self) -> Self {
        let axes = from_fn(|k| Vector(self.axes.map(|axis| axis.0[k])));
        Self { axes, origin: -Vector(self.axes.map(|axis| axis.dot(self.origin))) }
    }

    pub fn direction(&self, Vector([x, y, z]): Vector) -> Vector {
        self.axes[0] * x + self.axes[1] * y + self.axes[2] * z
    }

    pub fn point(&self, point: Vector) -> Vector {
        self.origin + self.direction(point)
    }
}

/// The product applies its right factor first.
impl Mul for Affine {
    type Output = Self;
    fn mul(self, first: Self) -> Self {
        Self { axes: first.axes.map(|axis| self.direction(axis)), origin: self.point(first.origin) }
    }
}
