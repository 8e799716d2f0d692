//! What a row, a mean, a slope and a requirement each are: a functional, a value and a weight.

use crate::real::Real;

/// A number that depends linearly on a spline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Functional {
    Derivative {
        x: f64,
        order: usize,
    },
    /// The same from the left, which differs at a knot where that derivative jumps.
    LeftLimit {
        x: f64,
        order: usize,
    },
    Mean {
        start: f64,
        end: f64,
    },
    Integral {
        start: f64,
        end: f64,
    },
}

impl Functional {
    pub fn value_at(x: f64) -> Self {
        Self::Derivative { x, order: 0 }
    }

    /// The first and the last x that it depends on.
    pub fn ends(self) -> [f64; 2] {
        match self {
            Self::Derivative { x, .. } | Self::LeftLimit { x, .. } => [x, x],
            Self::Mean { start, end } | Self::Integral { start, end } => [start, end],
        }
    }

    /// The order of its derivative, if it is taken at a point.
    pub fn order(self) -> Option<usize> {
        if let Self::Derivative { order, .. } = self { Some(order) } else { None }
    }

    /// What takes its value to that of its row in a design matrix. There an integral stands as a
    /// mean, and a derivative is per 2^`unit` of x.
    pub fn factor<T: Real>(self, unit: i64) -> T {
        match self {
            Self::Derivative { order, .. } | Self::LeftLimit { order, .. } => {
                T::ONE.scaled(unit * order as i64)
            }
            Self::Mean { .. } => T::ONE,
            Self::Integral { start, end } => (T::from(end) - start.into()).recip(),
        }
    }
}

/// What a functional of the spline should come to.
#[derive(Clone, Copy)]
pub struct Observation<'a> {
    pub functional: Functional,
    /// One for each column, or one for all.
    pub values: &'a [f64],
    /// What multiplies its residual. It is infinite if there may be none.
    pub weight: f64,
}

impl<'a> Observation<'a> {
    pub fn exact(functional: Functional, values: &'a [f64]) -> Self {
        Self { functional, values, weight: f64::INFINITY }
    }

    #[inline]
    pub fn value(&self, column: usize) -> f64 {
        self.values[column.min(self.values.len() - 1)]
    }
}
