//! Edits of one axis, and slices across it.

use super::array::strides;
use super::contraction::{Factors, fix_first};
use super::evaluator::on_axis;
use super::lines::map_lines;
use super::{TensorSpace, TensorSpline};
use crate::error::{Error, Result};
use crate::real::largest;
use crate::refine::{check_removable, distances_by};
use crate::spline::Spline;

impl TensorSpline {
    /// Does to one `axis` what `edit` does to a curve. That must be linear in the control points and
    /// treat every coordinate alike, as every exact edit does. It gets many lines of the net at a
    /// time, as the coordinates of one curve.
    ///
    /// ```
    /// # let spec = chebspline::TensorSpec::load("specs/nets/saddle.toml")?;
    /// # let saddle = spec.net()?;
    /// // The saddle is x² - cosh y.
    /// let slope = saddle.along(0, |curve| curve.derivative(1))?;
    /// assert!((slope.value(&[0.25, 0.5])? - 0.5).abs() < 1e-15);
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn along(
        &self,
        axis: usize,
        mut edit: impl FnMut(&Spline) -> Result<Spline>,
    ) -> Result<Self> {
        self.along_with(axis, &mut edit)
    }

    fn along_with(
        &self,
        axis: usize,
        edit: &mut dyn FnMut(&Spline) -> Result<Spline>,
    ) -> Result<Self> {
        let own = self.space().axis(axis)?;
        let map = |lines, count| edit(&Spline::of_lines(own.clone(), lines, count));
        let (space, net) = map_lines(self.coefficients(), &self.shape(), axis, map)?;
        Self::new(self.space().with_axis(axis, space)?, net, self.width())
    }

    /// Removes each of `knots` once from an `axis`, and gives the most that a coordinate moves. It
    /// is refused if that is beyond `tolerance`, which by default allows only rounding.
    pub fn remove_within(
        &self,
        axis: usize,
        knots: &[f64],
        tolerance: Option<f64>,
    ) -> Result<(Self, f64)> {
        // The change is a mean of those of the net's lines, weighted by the other axes' B-splines.
        let (mut error, mut rounding) = (0f64, 0f64);
        let coarser = self.along(axis, |curve| {
            let coarser = curve.remove(knots)?;
            rounding = rounding.max(curve.rounding_error());
            let moved = distances_by(curve, &coarser.spline, |gaps| largest(gaps.iter().copied()))?;
            error = error.max(largest(moved.into_iter().map(|peak| peak.1)).min(coarser.error));
            Ok(coarser.spline)
        })?;
        check_removable(error, tolerance.unwrap_or(rounding))?;
        Ok((coarser, if error > rounding { error } else { 0.0 }))
    }

    /// The spline of the other variables, when that of one `axis` is `x`.
    pub fn slice(&self, axis: usize, x: f64) -> Result<Self> {
        let (space, own) = (self.space().without(axis)?, self.space().axis(axis)?);
        let stride = strides(&self.space().shape(), self.width())[axis];
        let mut factors = Factors::new(own.max_order(), own.dimension(), stride);
        factors.evaluate(&self.space().evaluators()[axis], &[x]).map_err(on_axis(axis))?;
        let mut net = vec![0.0; space.dimension() * self.width()];
        for (block, slice) in
            self.coefficients().chunks(own.dimension() * stride).zip(net.chunks_mut(stride))
        {
            fix_first(block, &factors, 0, slice);
        }
        Self::new(space, net, self.width())
    }

    /// The same spline as one of one variable, if it has just one axis.
    pub fn to_spline(&self) -> Option<Spline> {
        let [space] = self.space().axes() else { return None };
        Some(Spline::of_lines(space.clone(), self.coefficients().to_vec(), self.width()))
    }
}

impl TensorSpace {
    /// The product of the other axes.
    pub fn without(&self, axis: usize) -> Result<Self> {
        self.axis(axis)?;
        if self.axes().len() == 1 {
            return Err(Error::invalid("a slice must leave one variable free")
                .with_help("for the value at a point, evaluate the spline"));
        }
        Self::new([&self.axes()[..axis], &self.axes()[axis + 1..]].concat())
    }
}
