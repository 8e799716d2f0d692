//! A spline of several variables: a tensor product, and its net.

use std::sync::Arc;

use super::array::shape_text;
use super::space::check_net_size;
use super::{TensorEvaluator, TensorSpace};
use crate::error::{Error, Result};
use crate::limits;
use crate::spline::{check_magnitudes, check_width};

/// A function of several variables, with one coordinate or more. Cloning is cheap, and threads may
/// share one.
///
/// A value is within 2e-15 times the largest coefficient, times the number of axes.
#[derive(Clone, Debug, PartialEq)]
pub struct TensorSpline {
    space: TensorSpace,
    coefficients: Arc<Vec<f64>>,
    width: usize,
}

impl TensorSpline {
    /// The spline whose control points, of `width` coordinates each, lie one after another in
    /// `coefficients`, with the last axis fastest.
    pub fn new(space: TensorSpace, coefficients: Vec<f64>, width: usize) -> Result<Self> {
        check_width(width)?;
        check_net_size(&space.shape(), width)?;
        if coefficients.len() != space.dimension() * width {
            let message = format!(
                "{} numbers are given, but a net of {} needs {}",
                coefficients.len(),
                shape_text(&space.shape()),
                space.dimension() * width
            );
            return Err(Error::invalid(message).with_help("give one point for each B-spline"));
        }
        check_magnitudes(&coefficients, width)?;
        Ok(Self { space, coefficients: Arc::new(coefficients), width })
    }

    /// The same from an array of this `shape`: that of the space, and then perhaps the coordinates.
    pub fn from_array(space: TensorSpace, shape: &[usize], values: Vec<f64>) -> Result<Self> {
        match shape.strip_prefix(&space.shape()[..]) {
            Some([]) => Self::new(space, values, 1),
            Some(&[width]) => Self::new(space, values, width),
            _ => Err(Error::invalid(format!(
                "the net is {}, but the axes have {} B-splines",
                shape_text(shape),
                shape_text(&space.shape())
            ))
            .with_help(format!(
                "put the first axis outermost, and up to {} coordinates of a point innermost",
                limits::COORDINATES
            ))),
        }
    }

    /// The space that it lies in.
    pub fn space(&self) -> &TensorSpace {
        &self.space
    }

    /// The number of coordinates of a value: 1 for a scalar spline.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The control points, one after another, with the last axis fastest.
    pub fn coefficients(&self) -> &[f64] {
        &self.coefficients
    }

    /// The shape of the coefficients as an array. Only a spline that is not scalar has an axis for
    /// the coordinates.
    pub fn shape(&self) -> Vec<usize> {
        self.space.shape().into_iter().chain((self.width > 1).then_some(self.width)).collect()
    }

    /// Evaluates the spline, with a choice of derivative, of side, and of what points outside get.
    pub fn evaluator(&self) -> TensorEvaluator {
        TensorEvaluator::new(self)
    }

    /// Evaluates the integral over the box from the lower corner of the domain to the point. That
    /// costs a pass over the net for each call, and over a slice of it for each scattered point.
    pub fn integrator(&self) -> TensorEvaluator {
        self.evaluator().integral()
    }

    /// The value of a scalar spline at one point.
    pub fn value(&self, point: &[f64]) -> Result<f64> {
        match self.values(point)?[..] {
            [value] => Ok(value),
            ref values => Err(Error::invalid(format!("there are {} values here", values.len()))
                .with_help("call `values`, which gives them all")),
        }
    }

    /// The coordinates at each of `points`, which lie one after another.
    pub fn values(&self, points: &[f64]) -> Result<Vec<f64>> {
        self.evaluator().values(points)
    }

    /// The coordinates at each point of the grid with these `lines` on its axes.
    pub fn grid(&self, lines: &[&[f64]]) -> Result<Vec<f64>> {
        self.evaluator().grid(lines)
    }
}
