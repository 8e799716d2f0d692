//! Affine maps of a net, which act on its control points alone.

use crate::error::{Error, Result};
use crate::refine::Transform;
use crate::tensor::TensorSpline;

impl TensorSpline {
    /// The spline with each of its values scaled, rotated and translated.
    pub fn transform(&self, transform: &Transform) -> Result<Self> {
        if !transform.keeps_x() {
            return Err(Error::invalid(
                "<<reverse>> and <<domain>> change one variable, and there are several",
            ));
        }
        let (points, width) = transform.points(self.coefficients(), self.width())?;
        Self::new(self.space().clone(), points, width)
    }
}
