//! Values and partial derivatives, at scattered points and on grids.

use super::array::{grid_points, shape_text, size, strides};
use super::contraction::{Factors, at_points, fix_first, on_grid};
use super::{TensorSpline, integral};
use crate::cells::{Evaluator, Outside, Side};
use crate::error::{Error, Result, Subject};
use crate::limits;
use crate::work::Job;

/// Points at a time, whose B-splines stay in a core's cache.
const BLOCK: usize = 2048;

/// Evaluates a [`TensorSpline`], with a choice of partial derivative, of side, and of what points
/// outside the domain get. The work is done on the calling thread, and a value depends only on its
/// own point.
#[derive(Clone, Debug)]
#[must_use]
pub struct TensorEvaluator {
    spline: TensorSpline,
    settings: Settings,
    is_integral: bool,
}

/// The choices that are handed to the evaluator of each axis.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The order of derivative on each axis, or none at all.
    pub orders: Vec<usize>,
    pub side: Side,
    pub outside: Outside,
    pub is_portable: bool,
}

impl Settings {
    pub fn apply(&self, axis: usize, evaluator: Evaluator) -> Evaluator {
        let order = self.orders.get(axis).copied().unwrap_or(0);
        let evaluator = evaluator.derivative(order).side(self.side).outside(self.outside);
        if self.is_portable { evaluator.portable() } else { evaluator }
    }

    pub fn check(&self, axes: usize) -> Result<()> {
        if self.orders.is_empty() || self.orders.len() == axes {
            return Ok(());
        }
        let given = self.orders.len();
        Err(Error::invalid(format!(
            "a derivative needs an order for each of {axes} axes, not {given}"
        )))
    }
}

/// Says that an error is about the variable of one axis.
pub fn on_axis(axis: usize) -> impl Fn(Error) -> Error {
    move |error| error.about(Subject::Axis(axis))
}

/// The number of points of `axes` variables in a flat list.
pub fn point_count(points: &[f64], axes: usize) -> Result<usize> {
    match points.len().is_multiple_of(axes) {
        true => Ok(points.len() / axes),
        false => Err(Error::invalid(format!(
            "{} numbers do not make points of {axes} variables each",
            points.len()
        ))),
    }
}

fn check_room(needed: usize, room: usize) -> Result<()> {
    match room == needed {
        true => Ok(()),
        false => Err(Error::invalid(format!("the values need room for {needed}, not {room}"))),
    }
}

impl TensorEvaluator {
    pub(super) fn new(spline: &TensorSpline) -> Self {
        Self { spline: spline.clone(), settings: Settings::default(), is_integral: false }
    }

    pub(super) fn integral(self) -> Self {
        Self { is_integral: true, ..self }
    }

    /// Evaluates the partial derivative with these `orders`, one for each axis.
    pub fn derivative(mut self, orders: &[usize]) -> Self {
        self.settings.orders = orders.to_vec();
        self
    }

    /// Sets the piece that is used at a breakpoint, on every axis.
    pub fn side(mut self, side: Side) -> Self {
        self.settings.side = side;
        self
    }

    /// Sets what a point outside the domain gets. The rule holds for each axis in turn.
    pub fn outside(mut self, outside: Outside) -> Self {
        self.settings.outside = outside;
        self
    }

    /// Uses no vector instructions. The promise still holds, but last digits may differ.
    pub fn portable(mut self) -> Self {
        self.settings.is_portable = true;
        self
    }

    /// The number of values for each point.
    pub fn width(&self) -> usize {
        self.spline.width()
    }

    /// For each axis, the evaluator of its B-splines, and room for their values.
    fn axes(&self) -> Result<(Vec<Evaluator>, Vec<Factors>)> {
        let space = self.spline.space();
        self.settings.check(space.axes().len())?;
        let evaluators = space.evaluators().iter().cloned().enumerate();
        let factors = space.axes().iter().zip(strides(&space.shape(), self.width()));
        Ok((
            evaluators.map(|(axis, each)| self.settings.apply(axis, each)).collect(),
            factors
                .map(|(axis, stride)| Factors::new(axis.max_order(), axis.dimension(), stride))
                .collect(),
        ))
    }

    /// A row of values for each of `points`, which lie one after another.
    pub fn values(&self, points: &[f64]) -> Result<Vec<f64>> {
        let count = point_count(points, self.spline.space().axes().len())?;
        let mut values = vec![0.0; count * self.width()];
        self.evaluate(points, &mut values).map(|()| values)
    }

    /// The same, into `values`.
    pub fn evaluate(&self, points: &[f64], values: &mut [f64]) -> Result<()> {
        let (evaluators, mut factors) = self.axes()?;
        let (axes, width) = (factors.len(), self.width());
        let count = point_count(points, axes)?;
        check_room(count * width, values.len())?;
        if self.is_integral {
            return integral::at_points(&self.spline, &self.settings, points, values);
        }
        let job = (count > BLOCK).then(|| Job::new("evaluating", count));
        let mut column = Vec::new();
        let blocks = points.chunks(BLOCK * axes).zip(values.chunks_mut(BLOCK * width));
        for (block, (points, values)) in blocks.enumerate() {
            job.iter().try_for_each(|job| job.report(block * BLOCK))?;
            for (axis, factors) in factors.iter_mut().enumerate() {
                column.clear();
                column.extend(points.chunks_exact(axes).map(|point| point[axis]));
                factors.evaluate(&evaluators[axis], &column).map_err(on_axis(axis))?;
            }
            at_points(self.spline.coefficients(), &factors, width, values);
            self.check_finite(values, &factors)?;
        }
        Ok(())
    }

    /// A product of factors can overflow where none of them does. Only a factor that is not a
    /// number, from [`Outside::Nan`], may give a value that is none.
    fn check_finite(&self, values: &[f64], factors: &[Factors]) -> Result<()> {
        // The B-splines themselves sum to 1, which leaves the values within the coefficients.
        let is_bounded =
            self.settings.outside.clamps() && self.settings.orders.iter().all(|&k| k == 0);
        let has_gaps = |axis: &Factors| (0..axis.first.len()).any(|at| axis.row(at)[0].is_nan());
        if is_bounded
            || values.iter().all(|value| value.is_finite())
            || (factors.iter().any(has_gaps) && !values.iter().any(|value| value.is_infinite()))
        {
            return Ok(());
        }
        Err(Error::refused("a value is too large for a double").with_help("rescale the net"))
    }

    /// A row of values for each point of the grid with these `lines` on its axes, the last axis
    /// fastest. It is several times quicker than [`Self::values`], with the same results.
    pub fn grid(&self, lines: &[&[f64]]) -> Result<Vec<f64>> {
        let mut values = vec![0.0; self.grid_size(lines)?];
        self.evaluate_grid(lines, &mut values).map(|()| values)
    }

    /// The number of values on a grid. Fails if they are too many to be held at once.
    pub fn grid_size(&self, lines: &[&[f64]]) -> Result<usize> {
        let axes = self.spline.space().axes().len();
        if lines.len() != axes {
            let given = lines.len();
            return Err(Error::invalid(format!("a grid needs lines on {axes} axes, not {given}")));
        }
        let shape: Vec<usize> = lines.iter().map(|line| line.len()).collect();
        match size(shape.iter().copied().chain([self.width()])) {
            count @ ..=limits::GRID_VALUES => Ok(count),
            _ => Err(Error::invalid(format!(
                "a grid of {} has more than the limit of {} values",
                shape_text(&shape),
                limits::GRID_VALUES
            ))
            .with_help("evaluate it in parts")),
        }
    }

    /// The same as [`Self::grid`], into `values`.
    pub fn evaluate_grid(&self, lines: &[&[f64]], values: &mut [f64]) -> Result<()> {
        check_room(self.grid_size(lines)?, values.len())?;
        let (evaluators, mut factors) = self.axes()?;
        if values.is_empty() {
            return Ok(());
        }
        if self.is_integral {
            return integral::on_grid(&self.spline, &self.settings, lines, values);
        }
        let part = values.len() / lines[0].len();
        if is_sparse(lines, &factors) {
            let step = BLOCK.div_ceil(part);
            let mut parts = lines[0].chunks(step).zip(values.chunks_mut(step * part));
            return parts.try_for_each(|(first, values)| {
                self.evaluate(&grid_points(&[&[first], &lines[1..]].concat()), values)
            });
        }
        for (axis, factors) in factors.iter_mut().enumerate() {
            factors.evaluate(&evaluators[axis], lines[axis]).map_err(on_axis(axis))?;
        }
        let net = self.spline.coefficients();
        let mut room = vec![0.0; factors.iter().map(|axis| axis.stride).sum()];
        if let [first, later @ ..] = &factors[..]
            && !later.is_empty()
        {
            let (slice, room) = room.split_at_mut(first.stride);
            let job = Job::new("evaluating", lines[0].len());
            for (point, values) in values.chunks_exact_mut(part).enumerate() {
                job.report(point)?;
                fix_first(net, first, point, slice);
                on_grid(slice, later, room, values);
            }
        } else {
            on_grid(net, &factors, &mut room, values);
        }
        self.check_finite(values, &factors)
    }
}

/// Whether a grid has so few points, for the size of the net, that they cost less one by one.
fn is_sparse(lines: &[&[f64]], axes: &[Factors]) -> bool {
    /// A term costs about so many times as much at a scattered point as in a slice. Empirical.
    const SCATTERED: f64 = 4.0;
    let (mut points, mut terms, mut by_slices) = (1.0, SCATTERED, 0.0);
    for (line, axis) in lines.iter().zip(axes) {
        points *= line.len() as f64;
        terms *= axis.order as f64;
        by_slices += points * (axis.order * axis.stride) as f64;
    }
    points * terms * (axes[axes.len() - 1].stride as f64) < by_slices
}
