//! The data of a fit by least squares or smoothing, in units that suit its equations.

use super::axis::AxisSetup;
use crate::error::{At, Error, Result};
use crate::fit::Smooth;
use crate::real::{Real, largest, median};
use crate::tensor::evaluator::on_axis;
use crate::tensor::fit::TensorData;
use crate::tensor::fit::choices::Choices;
use crate::tensor::fit::lattice::Lattice;
use crate::tensor::{TensorSpline, array};

pub struct Problem<'a> {
    pub data: &'a TensorData,
    pub choices: &'a Choices,
    pub lattice: &'a Lattice,
    pub frames: Vec<AxisSetup<'a>>,
    /// The node of each row, if the rows have no weights and each a node of a grid to itself.
    pub nodes: Option<Vec<usize>>,
    /// (y - centre) / scale, or 0 in a row of no weight.
    pub values: Vec<f64>,
    centres: Vec<f64>,
    pub scale: f64,
    /// (w / `top_weight`)², which multiplies the square of a residual.
    pub weights: Vec<f64>,
    pub top_weight: f64,
}

impl<'a> Problem<'a> {
    pub fn new(data: &'a TensorData, choices: &'a Choices, lattice: &'a Lattice) -> Result<Self> {
        /// Rows that are enough to find the middle of the values.
        const SAMPLE: usize = 1001;
        let frame = |(axis, lines): (usize, &'a Vec<f64>)| {
            AxisSetup::new(&choices.axes[axis], lines, choices.period(axis, lines))
                .map_err(on_axis(axis))
        };
        let frames: Vec<AxisSetup> =
            lattice.lines.iter().enumerate().map(frame).collect::<Result<_>>()?;
        let top_weight = largest((0..data.count()).map(|row| data.weight(row)));
        let weights: Vec<f64> =
            (0..data.count()).map(|row| (data.weight(row) / top_weight).powi(2)).collect();

        // A constant is free of the penalty, so taking it out changes nothing but the rounding.
        let counted = || (0..data.count()).filter(|&row| weights[row] > 0.0);
        let sample: Vec<usize> = counted().step_by(counted().count().div_ceil(SAMPLE)).collect();
        let centre =
            |column: usize| match frames.iter().any(|frame| frame.penalty.lacks_constants()) {
                true => 0.0,
                false => median(
                    &mut sample.iter().map(|&row| data.value(row)[column]).collect::<Vec<_>>(),
                ),
            };
        let (centres, mut values): (Vec<f64>, _) =
            ((0..data.width).map(centre).collect(), data.values.clone());
        for (row, &weight) in values.chunks_exact_mut(data.width).zip(&weights) {
            row.iter_mut()
                .zip(&centres)
                .for_each(|(y, centre)| *y = if weight > 0.0 { *y - centre } else { 0.0 });
        }
        let scale = match largest(values.iter().copied()) {
            0.0 => 1.0,
            size => 1f64.scaled(size.exponent()),
        };
        values.iter_mut().for_each(|y| *y /= scale);

        let is_grid = data.weights.is_none() && !lattice.is_scattered(data.count());
        let nodes = is_grid.then(|| lattice.nodes(data)).filter(|nodes| {
            let mut is_taken = vec![false; lattice.size()];
            !nodes.iter().any(|&node| std::mem::replace(&mut is_taken[node], true))
        });
        let problem = Self {
            data,
            choices,
            lattice,
            frames,
            nodes,
            values,
            centres,
            scale,
            weights,
            top_weight,
        };
        problem.check_domain().map(|()| problem)
    }

    /// Fails if a row that counts is outside a space that was given.
    fn check_domain(&self) -> Result<()> {
        for (axis, frame) in self.frames.iter().enumerate() {
            let Some(space) = frame.options.space.as_ref().filter(|space| !space.is_periodic())
            else {
                continue;
            };
            let is_inside =
                |x: f64| (frame.domain.0..=frame.domain.1).contains(&x) || space.is_at_an_end(x);
            let places = self.data.variable(axis, 0..self.data.count());
            if let Some(row) =
                (0..places.len()).find(|&row| self.weights[row] > 0.0 && !is_inside(places[row]))
            {
                let message = format!(
                    "{} is outside the domain {}",
                    self.data.row_name(row),
                    At::both(frame.domain)
                );
                return Err(on_axis(axis)(
                    Error::invalid(message).with_help("widen the space, or remove the row"),
                ));
            }
        }
        Ok(())
    }

    /// The number of rows that have a weight.
    pub fn counted(&self) -> usize {
        self.weights.iter().filter(|&&weight| weight > 0.0).count()
    }

    /// Whether every node of a grid has one row, and all count the same.
    pub fn is_full_grid(&self) -> bool {
        self.nodes.is_some() && self.counted() == self.lattice.size() && !self.choices.is_robust
    }

    /// y - s at each row, for a fit to these values.
    pub fn residuals(&self, spline: &TensorSpline) -> Result<Vec<f64>> {
        let mut residuals = self.data.fitted(spline)?;
        residuals.iter_mut().zip(&self.values).for_each(|(s, y)| *s = y - *s);
        Ok(residuals)
    }

    /// A fit to these values, as one to the data.
    pub fn restored(&self, spline: &TensorSpline) -> Result<TensorSpline> {
        let net = spline.coefficients().iter().zip(self.centres.iter().cycle());
        let net = net.map(|(c, centre)| centre + self.scale * c).collect();
        TensorSpline::new(spline.space().clone(), net, spline.width())
    }

    /// The logarithm of what the λ of the equations is multiplied by, to give that in the data's
    /// units. The equations have x in units of a power of two, and means across the other axes.
    pub fn log_unit_of_lambda(&self, axis: usize) -> f64 {
        let own = &self.frames[axis];
        let others: f64 =
            self.frames.iter().map(|frame| frame.length().ln()).sum::<f64>() - own.length().ln();
        let powers = own.unit() * (2 * own.penalty.order() as i64 - 1);
        powers as f64 * std::f64::consts::LN_2 - others + 2.0 * self.top_weight.ln()
    }

    /// The λ of each axis that is given, or else 0; and whether it is to be chosen.
    pub fn given_lambda(&self) -> (Vec<f64>, Vec<bool>) {
        let given = |(axis, frame): (usize, &AxisSetup)| match frame.options.smooth {
            Some(Smooth::Lambda(lambda)) => {
                ((lambda.ln() - self.log_unit_of_lambda(axis)).exp(), false)
            }
            rule => (0.0, rule.is_some()),
        };
        self.frames.iter().enumerate().map(given).unzip()
    }

    /// The number of the box that each row is in, when each axis is cut into so many equal `parts`.
    pub fn boxes(&self, parts: &[usize]) -> Vec<usize> {
        let mut boxes = vec![0; self.data.count()];
        for (axis, stride) in array::strides(parts, 1).into_iter().enumerate() {
            let (frame, count) = (&self.frames[axis], parts[axis]);
            for (number, x) in boxes.iter_mut().zip(self.data.variable(axis, 0..self.data.count()))
            {
                let share = (x - frame.domain.0) / frame.length();
                let share = if share > 1.0 { share.fract() } else { share };
                *number += stride * ((share * count as f64) as usize).min(count - 1);
            }
        }
        boxes
    }
}
