//! A spline: a space, and one control point for each of its B-splines.

mod errors;
mod extension;
mod values;

use std::fmt;
use std::sync::Arc;

use nalgebra::DMatrix;

pub(crate) use self::errors::Covariance;
pub use self::errors::StandardErrors;
use crate::cells::{Hold, Stores};
use crate::error::{Error, Result};
use crate::limits;
use crate::linear::combination;
use crate::real::{DoubleDouble, extent, largest, length};
use crate::space::Space;

/// A scalar spline, or a curve in any dimension. Cloning is cheap, and threads may share one.
#[derive(Clone)]
pub struct Spline {
    space: Space,
    /// Control points, one after another.
    coefficients: Arc<Vec<f64>>,
    width: usize,
    hold: Option<Hold>,
    errors: Option<Arc<StandardErrors>>,
    /// The cells that evaluation has made so far.
    stores: Arc<Stores>,
}

impl fmt::Debug for Spline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Spline");
        fields.field("space", &self.space).field("coefficients", &self.coefficients);
        fields.field("width", &self.width).finish()
    }
}

/// Two splines are equal when their spaces and their control points are.
impl PartialEq for Spline {
    fn eq(&self, other: &Self) -> bool {
        self.space == other.space && self.coefficients == other.coefficients
    }
}

/// A spline that stands in for another curve.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Approximation {
    /// The stand-in.
    pub spline: Spline,
    /// The largest distance that was measured between the two, at equal values of x.
    pub error: f64,
}

/// Fails unless a control point may have so many coordinates.
pub(crate) fn check_width(width: usize) -> Result<()> {
    if !(1..=limits::COORDINATES).contains(&width) {
        return Err(Error::invalid(format!(
            "a control point needs from 1 to {} coordinates, not {width}",
            limits::COORDINATES
        )));
    }
    Ok(())
}

/// Fails if a coefficient is too large or no number, or if all of them are near underflow.
pub(crate) fn check_magnitudes(coefficients: &[f64], width: usize) -> Result<()> {
    if let Some(index) =
        coefficients.iter().position(|c| !(0.0..=limits::MAGNITUDE).contains(&c.abs()))
    {
        let message =
            format!("control point {} is not within ±{:e}", index / width, limits::MAGNITUDE);
        return Err(Error::invalid(message).with_help("rescale the curve"));
    }
    let is_tiny = |c: &f64| c.abs() < limits::SMALLEST_SCALE;
    if coefficients.iter().all(is_tiny) && coefficients.iter().any(|&c| c != 0.0) {
        let message = format!("every control point is smaller than {:e}", limits::SMALLEST_SCALE);
        return Err(Error::invalid(message).with_help("rescale the curve"));
    }
    Ok(())
}

impl Spline {
    /// The scalar spline with these coefficients, one for each B-spline.
    pub fn scalar(space: Space, coefficients: Vec<f64>) -> Result<Self> {
        Self::from_rows(space, coefficients, 1)
    }

    /// The curve with these control points, one row for each B-spline.
    pub fn curve(space: Space, control_points: &DMatrix<f64>) -> Result<Self> {
        Self::from_rows(space, control_points.transpose().data.into(), control_points.ncols())
    }

    /// The curve with these control points, one for each B-spline.
    pub fn from_points<const N: usize>(space: Space, points: &[[f64; N]]) -> Result<Self> {
        Self::from_rows(space, points.as_flattened().to_vec(), N)
    }

    /// The curve whose control points, of `width` coordinates each, lie one after another in
    /// `coefficients`.
    pub fn from_rows(space: Space, coefficients: Vec<f64>, width: usize) -> Result<Self> {
        check_width(width)?;
        if !coefficients.len().is_multiple_of(width) {
            return Err(Error::invalid(format!(
                "{} numbers do not make control points of {width} coordinates each",
                coefficients.len()
            )));
        }
        let (given, needed) = (coefficients.len() / width, space.dimension());
        if given != needed {
            let what = if width == 1 { "coefficients" } else { "control points" };
            let message = format!("{given} {what} are given, but {needed} are needed");
            return Err(
                Error::invalid(message).with_help("give one for each B-spline of the space")
            );
        }
        check_magnitudes(&coefficients, width)?;
        Ok(Self::of_lines(space, coefficients, width))
    }

    /// The same for some lines of a net, which has been checked as a whole.
    pub(crate) fn of_lines(space: Space, coefficients: Vec<f64>, width: usize) -> Self {
        let (coefficients, stores) = (Arc::new(coefficients), Stores::new());
        Self { space, coefficients, width, hold: None, errors: None, stores }
    }

    /// Says that no coordinate goes below `min` or above `max`, as a fit with those bounds does. A
    /// value that only rounding takes past one is then given as the bound itself, so that a
    /// logarithm or a square root is safe. The curve is not changed, nor cut off.
    #[must_use]
    pub fn with_bounds(self, min: Option<f64>, max: Option<f64>) -> Self {
        let (low, high) = (min.unwrap_or(f64::NEG_INFINITY), max.unwrap_or(f64::INFINITY));
        let hold = min.or(max).map(|_| Hold { low, high, rounding: self.rounding_error() });
        Self { hold, ..self }
    }

    /// The `min` and the `max` of [`Self::with_bounds`].
    pub fn bounds(&self) -> [Option<f64>; 2] {
        let ends = self.hold.map_or([f64::NAN; 2], |hold| [hold.low, hold.high]);
        ends.map(|end| end.is_finite().then_some(end))
    }

    /// Gives `same`, which is this curve in another form, its bounds.
    pub(crate) fn bounding(&self, same: Self) -> Self {
        let [min, max] = self.bounds();
        same.with_bounds(min, max)
    }

    /// A value of the spline, held to its bounds.
    pub(crate) fn held(&self, value: f64) -> f64 {
        self.hold.map_or(value, |hold| hold.apply(value))
    }

    /// The space that it lies in.
    pub fn space(&self) -> &Space {
        &self.space
    }

    /// The number of coordinates of a point: 1 for a scalar spline.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The control points, one after another.
    pub fn coefficients(&self) -> &[f64] {
        &self.coefficients
    }

    /// The control points, each as a slice.
    pub fn points(&self) -> impl ExactSizeIterator<Item = &[f64]> + DoubleEndedIterator + Clone {
        self.coefficients.chunks_exact(self.width)
    }

    /// The control points, one in each row.
    pub fn control_points(&self) -> DMatrix<f64> {
        DMatrix::from_row_slice(self.space.dimension(), self.width, &self.coefficients)
    }

    pub(crate) fn point(&self, index: usize) -> &[f64] {
        &self.coefficients[index * self.width..][..self.width]
    }

    /// The largest coefficient, which the accuracy promise is relative to.
    pub(crate) fn size(&self) -> f64 {
        largest(self.coefficients.iter().copied())
    }

    /// The diagonal of the box around the control points.
    pub(crate) fn diameter(&self) -> f64 {
        let extents = (0..self.width)
            .map(|axis| extent(self.coefficients[axis..].iter().step_by(self.width).copied()));
        length(extents.map(|(low, high)| high - low))
    }

    /// One coordinate of a weighted sum of control points, rounded once. What is left after
    /// cancellation to the error of the weights is taken for the zero that it stands for.
    pub(crate) fn combine(
        &self,
        weights: impl Iterator<Item = (usize, DoubleDouble)>,
        coordinate: usize,
    ) -> f64 {
        combination(weights.map(|(index, weight)| (weight, self.point(index)[coordinate])))
    }
}
