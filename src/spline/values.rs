//! A spline's values and derivatives, each in one call on a shared reference.

use super::Spline;
use crate::cells::{Evaluator, Functions};
use crate::error::Result;

impl Spline {
    /// Evaluates the spline: each point gives a row of its coordinates.
    pub fn evaluator(&self) -> Evaluator {
        Evaluator::new(&self.space, self.functions(), self.stores.clone()).holding(self.hold)
    }

    /// Evaluates the integral from the left end of the domain.
    pub fn integrator(&self) -> Evaluator {
        self.evaluator().integral()
    }

    /// Its coordinates, as functions of the space.
    pub(crate) fn functions(&self) -> Functions {
        Functions::Curve { coefficients: self.coefficients.clone(), width: self.width }
    }

    /// The value of a scalar spline at `x`.
    ///
    /// The polynomial cells that evaluation needs are made on demand and kept, for all threads and
    /// all clones of the spline. A point outside the domain is an error unless the space is
    /// periodic; [`Self::evaluator`] offers other rules, and a choice of side at a breakpoint.
    ///
    /// ```
    /// use chebspline::{Kind, Section, Space, Spline};
    ///
    /// let space = Space::new(vec![3.0, 7.0], Section::new(Kind::Polynomial, 3)?)?;
    /// let spline = Spline::scalar(space, vec![1.0, 2.0, 4.0])?;
    /// assert_eq!(spline.value(5.0)?, 2.25);
    /// assert_eq!(spline.values(&[3.0, 7.0])?, [1.0, 4.0]);
    /// assert_eq!(spline.derivative_at(3.0, 1)?, 0.5);
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    #[inline]
    pub fn value(&self, x: f64) -> Result<f64> {
        self.derivative_at(x, 0)
    }

    /// The derivative of this order of a scalar spline at `x`.
    #[inline]
    pub fn derivative_at(&self, x: f64, order: usize) -> Result<f64> {
        match self.stores.scalar_at(x, order) {
            Some(value) if self.hold.is_none() => Ok(value),
            _ => self.derivative_by_evaluator(x, order),
        }
    }

    #[inline(never)]
    fn derivative_by_evaluator(&self, x: f64, order: usize) -> Result<f64> {
        self.evaluator().derivative(order).value(x)
    }

    /// The coordinates of the curve at `x`.
    pub fn point_at(&self, x: f64) -> Result<Vec<f64>> {
        self.values(&[x])
    }

    /// The coordinates at each of `points`, one point after another.
    pub fn values(&self, points: &[f64]) -> Result<Vec<f64>> {
        self.derivatives_at(points, 0)
    }

    /// The same for the derivative of this order.
    pub fn derivatives_at(&self, points: &[f64], order: usize) -> Result<Vec<f64>> {
        self.evaluator().derivative(order).values(points)
    }

    /// The [curvature](Evaluator::curvatures) at each of `points`.
    pub fn curvatures(&self, points: &[f64]) -> Result<Vec<f64>> {
        self.evaluator().curvatures(points)
    }
}
