//! From any spline to a polynomial one: exactly if it can be, and otherwise within a tolerance.

use super::gauge::Gauge;
use super::{exact, stretches};
use crate::error::{Error, Result};
use crate::limits;
use crate::spline::{Approximation, Spline};

impl Spline {
    /// A polynomial spline of this `order`, on a clamped knot vector, that is within `tolerance` of
    /// this one at every x. Corners, jumps and the two ends are kept. For order 2 every vertex lies
    /// on the curve. A polynomial spline of no higher order is converted exactly.
    ///
    /// ```
    /// use chebspline::{Kind, Section, Space, Spline};
    ///
    /// let space = Space::new(vec![0.0, 1.0], Section::new(Kind::Hyperbolic { omega: 5.0 }, 3)?)?;
    /// let cubic = Spline::scalar(space, vec![1.0, 0.0, 1.0])?.to_polynomial(4, 1e-6)?;
    /// assert!(cubic.error <= 1e-6 && cubic.spline.space().knots().is_some());
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn to_polynomial(&self, order: usize, tolerance: f64) -> Result<Approximation> {
        if !(2..=limits::ORDER).contains(&order) || !(0.0..).contains(&tolerance) {
            return Err(Error::invalid(format!(
                "an export needs an order from 2 to {}, and a tolerance that is not negative",
                limits::ORDER
            )));
        }
        let gauge = Gauge::new(self)?;
        if let Some(spline) = exact::convert(self, order)? {
            let error = gauge.error_of(&spline)?;
            if error <= tolerance {
                return Ok(Approximation { spline, error });
            }
        }
        self.fitted(&gauge, order, tolerance)
    }

    /// The same on knots of its own choosing, even where it could be converted exactly.
    pub(crate) fn on_free_knots(&self, order: usize, tolerance: f64) -> Result<Approximation> {
        self.fitted(&Gauge::new(self)?, order, tolerance)
    }

    fn fitted(&self, gauge: &Gauge, order: usize, tolerance: f64) -> Result<Approximation> {
        // Each coordinate of either curve is evaluated to about 4ε times the largest coefficient.
        // A distance can be shown only if it is well above the sum of the two errors.
        let rounding = 8.0 * f64::EPSILON * self.size() * (self.width() as f64).sqrt();
        let finest = 2.0 * rounding;
        if tolerance < finest {
            // Printing two digits may lower a number by 5%.
            let help = format!("ask for {:.1e} or more", 1.05 * finest);
            return Err(Error::refused(format!(
                "the tolerance {tolerance:e} cannot be met: doubles round this curve by up to {rounding:.1e}"
            ))
            .with_help(help));
        }
        stretches::approximate(self, gauge, order, tolerance - rounding / 2.0)
    }
}
