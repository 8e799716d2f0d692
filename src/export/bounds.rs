//! The box around an exported curve.

use crate::linear::Vector;
use crate::real::{extent, largest};

pub struct Bounds {
    pub low: [f64; 3],
    pub high: [f64; 3],
}

impl Bounds {
    pub fn around(points: impl IntoIterator<Item = Vector>) -> Self {
        let points: Vec<Vector> = points.into_iter().collect();
        let extents = [0, 1, 2].map(|axis| extent(points.iter().map(|point| point.0[axis])));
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
