//! The box around an exported curve.

use super::piecewise::Piecewise;
use crate::real::{extent, largest};

pub struct Bounds {
    pub low: [f64; 3],
    pub high: [f64; 3],
}

impl Bounds {
    /// The box around the control points, which holds the curve.
    pub fn around(parts: &[Piecewise]) -> Self {
        let points = || {
            parts.iter().flat_map(|part| (0..part.count()).map(|index| part.point_in_space(index)))
        };
        let extents = [0, 1, 2].map(|axis| extent(points().map(|point| point[axis])));
        Self { low: extents.map(|extent| extent.0), high: extents.map(|extent| extent.1) }
    }

    pub fn centre(&self) -> [f64; 3] {
        [0, 1, 2].map(|axis| self.low[axis].midpoint(self.high[axis]))
    }

    /// The longest side, or 1 for a single point.
    pub fn size(&self) -> f64 {
        let longest = largest([0, 1, 2].map(|axis| self.high[axis] - self.low[axis]));
        if longest > 0.0 { longest } else { 1.0 }
    }

    /// The largest coordinate.
    pub fn reach(&self) -> f64 {
        largest(self.low.into_iter().chain(self.high))
    }
}
