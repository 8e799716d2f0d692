//! The functions that cells are made of.

use std::sync::Arc;

use crate::space::Space;

/// The order of derivative that stands for the integral from the left end.
pub const INTEGRAL: i32 = -1;

/// Some functions of a space, each a weighted sum of the B-splines on every interval.
#[derive(Clone, Debug)]
pub enum Functions {
    /// The B-splines that are not zero on an interval.
    Basis,
    /// The transition functions with the same numbers; the first is 1.
    Transitions,
    /// The coordinates of a curve, whose control points lie one after another.
    Curve { coefficients: Arc<Vec<f64>>, width: usize },
}

impl Functions {
    /// The number of values for each point.
    #[inline]
    pub fn width(&self, space: &Space) -> usize {
        if let Self::Curve { width, .. } = *self { width } else { space.max_order() }
    }

    #[inline]
    pub fn is_curve(&self) -> bool {
        matches!(self, Self::Curve { .. })
    }

    /// The weight in one of the functions of the k-th B-spline on an interval, whose number is `index`.
    #[inline(always)]
    pub fn weight(&self, k: usize, index: usize, function: usize) -> f64 {
        match self {
            Self::Basis => f64::from(k == function),
            Self::Transitions => f64::from(k >= function),
            Self::Curve { coefficients, width } => coefficients[index * width + function],
        }
    }
}
