//! The values that are to be fitted, on a grid or in rows.

use std::ops::Range;

use crate::error::{Error, Result};
use crate::limits;
use crate::real::decimal::Shortest;
use crate::real::extent;
use crate::spec::{TensorLabels, Variable};
use crate::spline::check_width;
use crate::tensor::array::{shape_text, size, strides};
use crate::tensor::{TensorSpline, check_axis_count};

#[derive(Clone, Debug)]
pub(super) enum Places {
    /// The values of each variable, in the order given.
    Grid(Vec<Vec<f64>>),
    /// The variables of each row, one row after another.
    Rows(Vec<f64>),
}

/// Values that depend on several variables, to be fitted. A node of a grid counts as a row.
#[derive(Clone, Debug)]
pub struct TensorData {
    pub(super) places: Places,
    /// Row after row. One with NaN has no value.
    pub(super) values: Vec<f64>,
    pub(super) width: usize,
    pub(super) weights: Option<Vec<f64>>,
    row_numbers: Vec<usize>,
    labels: TensorLabels,
}

fn is_sound(number: f64) -> bool {
    number.abs() <= limits::MAGNITUDE
}

impl TensorData {
    /// `width` values at each node of the grid with these `lines`, the last axis fastest. Lines may
    /// come in any order. NaN stands for no value.
    pub fn grid(lines: Vec<Vec<f64>>, values: Vec<f64>, width: usize) -> Result<Self> {
        check_axis_count(lines.len())?;
        check_width(width)?;
        let shape: Vec<usize> = lines.iter().map(Vec::len).collect();
        if values.is_empty() || size(shape.iter().copied().chain([width])) != values.len() {
            let (shape, count) = (shape_text(&shape), values.len() / width);
            return Err(Error::invalid(format!(
                "the grid is {shape}, but there are {count} values"
            ))
            .with_help("give a value for each node, with the last axis fastest"));
        }
        Ok(Self::of(lines.len(), Places::Grid(lines), values, width))
    }

    /// Rows in any order, each with a point of so many `axes`, and `width` values. NaN among the
    /// values stands for none.
    pub fn rows(points: Vec<f64>, axes: usize, values: Vec<f64>, width: usize) -> Result<Self> {
        check_axis_count(axes)?;
        check_width(width)?;
        let count = points.len() / axes;
        if count == 0 || points.len() != count * axes || values.len() != count * width {
            let message = format!("there are {count} points, for {} rows", values.len() / width);
            return Err(Error::invalid(message).with_help("give some points, each with its values"));
        }
        Ok(Self::of(axes, Places::Rows(points), values, width))
    }

    fn of(axes: usize, places: Places, values: Vec<f64>, width: usize) -> Self {
        let labels = TensorLabels::blank(axes);
        Self { places, values, width, weights: None, row_numbers: Vec::new(), labels }
    }

    /// Gives each row a weight, which multiplies its residual: 1/σ, as in SciPy.
    pub fn weighted(self, weights: Vec<f64>) -> Result<Self> {
        self.check_count(weights.len(), "weights")?;
        let is_fault = |&row: &usize| !(is_sound(weights[row]) && weights[row] >= 0.0);
        if let Some(row) = (0..self.count()).filter(|&row| self.has_value(row)).find(is_fault) {
            let message =
                format!("{} has the weight {}", self.row_name(row), Shortest(weights[row]));
            return Err(Error::invalid(message).with_help("a weight is finite, and not negative"));
        }
        Ok(Self { weights: Some(weights), ..self })
    }

    /// Gives each row a standard deviation σ, which is the weight 1/σ.
    pub fn with_sigma(self, sigma: &[f64]) -> Result<Self> {
        self.check_count(sigma.len(), "standard deviations")?;
        let is_fault = |&row: &usize| !(is_sound(sigma[row].recip()) && sigma[row] > 0.0);
        if let Some(row) = (0..self.count()).filter(|&row| self.has_value(row)).find(is_fault) {
            let (row, sigma) = (self.row_name(row), Shortest(sigma[row]));
            return Err(Error::invalid(format!("{row} has the standard deviation {sigma}"))
                .with_help("a standard deviation is positive"));
        }
        self.weighted(sigma.iter().map(|sigma| sigma.recip()).collect())
    }

    /// Gives each row the number that messages call it by, such as its line in a file. Without
    /// them, rows count from 1.
    pub fn with_row_numbers(self, row_numbers: Vec<usize>) -> Result<Self> {
        self.check_count(row_numbers.len(), "row numbers")?;
        Ok(Self { row_numbers, ..self })
    }

    /// Says what the variables and the values stand for, which messages then use.
    #[must_use]
    pub fn with_labels(self, mut labels: TensorLabels) -> Self {
        labels.variables.resize(self.axes(), Variable::default());
        Self { labels, ..self }
    }

    /// What the variables and the values stand for.
    pub fn labels(&self) -> &TensorLabels {
        &self.labels
    }

    /// The number of variables.
    pub fn axes(&self) -> usize {
        self.labels.variables.len()
    }

    /// The number of rows, with any that have no value.
    pub(super) fn count(&self) -> usize {
        self.values.len() / self.width
    }

    fn check_count(&self, count: usize, what: &str) -> Result<()> {
        if count == self.count() {
            return Ok(());
        }
        Err(Error::invalid(format!("{count} {what} are given for {} rows", self.count())))
    }

    /// Fails if a variable is no finite number, or a value is too large, or there is none at all.
    pub(super) fn check_numbers(&self) -> Result<()> {
        let unsound = |numbers: &[f64]| numbers.iter().position(|&number| !is_sound(number));
        let place = match &self.places {
            Places::Rows(points) => unsound(points).map(|at| self.row_name(at / self.axes())),
            Places::Grid(lines) => (0..self.axes())
                .find_map(|axis| unsound(&lines[axis]).map(|_| self.labels.name(axis))),
        };
        let too_large = || self.values.iter().position(|value| value.abs() > limits::MAGNITUDE);
        if let Some(place) = place.or_else(|| too_large().map(|at| self.row_name(at / self.width)))
        {
            let limit = limits::MAGNITUDE;
            return Err(Error::invalid(format!(
                "{place} has a number that is not within ±{limit:e}"
            ))
            .with_help("rescale the data, or leave it out"));
        }
        match (0..self.count()).any(|row| self.weight(row) > 0.0) {
            true => Ok(()),
            false => Err(Error::invalid("no row has both a value and a weight above zero")),
        }
    }

    #[inline]
    pub(super) fn value(&self, row: usize) -> &[f64] {
        &self.values[row * self.width..][..self.width]
    }

    #[inline]
    pub(super) fn has_value(&self, row: usize) -> bool {
        !self.value(row).iter().any(|value| value.is_nan())
    }

    /// The weight of a row, which is zero if it has no value.
    #[inline]
    pub(super) fn weight(&self, row: usize) -> f64 {
        if self.has_value(row) { self.weights.as_ref().map_or(1.0, |all| all[row]) } else { 0.0 }
    }

    /// One variable in some rows.
    pub(super) fn variable(&self, axis: usize, rows: Range<usize>) -> Vec<f64> {
        match &self.places {
            Places::Rows(points) => rows.map(|row| points[row * self.axes() + axis]).collect(),
            Places::Grid(lines) => {
                let stride = strides(&lines.iter().map(Vec::len).collect::<Vec<_>>(), 1)[axis];
                rows.map(|row| lines[axis][row / stride % lines[axis].len()]).collect()
            }
        }
    }

    /// The variables of one row.
    pub(super) fn point(&self, row: usize) -> Vec<f64> {
        (0..self.axes()).flat_map(|axis| self.variable(axis, row..row + 1)).collect()
    }

    /// The least and the greatest value in a column, over the rows that have a weight.
    pub(super) fn extent_of(&self, column: usize) -> (f64, f64) {
        let all = self.values[column..].iter().step_by(self.width).enumerate();
        let is_counted = |row: usize| self.weights.as_ref().is_none_or(|all| all[row] > 0.0);
        extent(all.filter(|&(row, value)| !value.is_nan() && is_counted(row)).map(|it| *it.1))
    }

    /// A spline at every row.
    pub(super) fn fitted(&self, spline: &TensorSpline) -> Result<Vec<f64>> {
        // A row of no weight may lie outside a space that was given.
        let evaluator = spline.evaluator().outside(crate::Outside::Clamp);
        match &self.places {
            Places::Rows(points) => evaluator.values(points),
            Places::Grid(lines) => {
                evaluator.grid(&lines.iter().map(Vec::as_slice).collect::<Vec<_>>())
            }
        }
    }

    /// A value of one variable, for a message.
    pub(super) fn text(&self, axis: usize, x: f64) -> String {
        self.labels.time(axis).map_or_else(|| Shortest(x).to_string(), |time| time.text(x))
    }

    /// Such as `speed = 2000, load = 0.5`.
    pub(super) fn point_name(&self, point: &[f64]) -> String {
        let part = |(axis, &x)| format!("{} = {}", self.labels.name(axis), self.text(axis, x));
        point.iter().enumerate().map(part).collect::<Vec<_>>().join(", ")
    }

    /// Such as `row 7`, or for a grid `the node (x0 = 1, x1 = 2)`.
    pub(super) fn row_name(&self, row: usize) -> String {
        match self.places {
            Places::Rows(_) => format!("row {}", self.row_numbers.get(row).unwrap_or(&(row + 1))),
            Places::Grid(_) => format!("the node ({})", self.point_name(&self.point(row))),
        }
    }
}
