//! The choices that a picture leaves to its caller.

use std::ops::RangeInclusive;

use super::{Band, Point, View};
use crate::error::{Error, Result};
use crate::limits;

/// The sides of a page, in pixels: from one with room for its axes, to one that viewers still open.
const SIDES: RangeInclusive<usize> = 150..=20_000;
/// At 96 pixels to the inch this is 19 cm, the width of the text on a page.
const USUAL_WIDTH: usize = 720;

/// What is drawn of a spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// Its spline.
    Spline,
    /// The B-splines of its space.
    Basis,
    /// The transition functions of its space.
    Transitions,
}

/// Data to draw as markers: rows of x and values for a graph, or of coordinates for a curve.
#[derive(Clone, Debug)]
pub struct Points {
    values: Vec<f64>,
    pub(super) width: usize,
    names: Vec<String>,
    /// For each row, or for none, whether a robust fit has set it aside.
    is_aside: Vec<bool>,
}

impl Points {
    /// Rows of `width` finite numbers, one after another.
    pub fn new(values: Vec<f64>, width: usize) -> Result<Self> {
        if width < 2 || !values.len().is_multiple_of(width) {
            return Err(Error::invalid(format!(
                "points need whole rows of two columns or more, not {} numbers in {width}",
                values.len()
            )));
        }
        check_finite("the data", &values, width)?;
        Ok(Self { values, width, names: Vec::new(), is_aside: Vec::new() })
    }

    /// The same points with a name for each column, which serves where the spec has none.
    #[must_use]
    pub fn named(self, names: Vec<String>) -> Self {
        Self { names, ..self }
    }

    /// The same points, of which a graph marks as outliers those whose row `is_aside`.
    #[must_use]
    pub fn setting_aside(self, is_aside: Vec<bool>) -> Self {
        Self { is_aside, ..self }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &[f64]> + Clone {
        self.values.chunks_exact(self.width)
    }

    /// The points of one value column over x, counted from 0, whose x is in `range`: the others, and
    /// those that are set aside.
    pub(super) fn column(&self, index: usize, range: Option<(f64, f64)>) -> [Vec<Point>; 2] {
        let mut points = [Vec::new(), Vec::new()];
        for (number, row) in self.rows().enumerate() {
            if range.is_none_or(|(from, to)| from <= row[0] && row[0] <= to) {
                points[usize::from(self.is_aside(number))].push([row[0], row[1 + index]]);
            }
        }
        points
    }

    pub(super) fn is_aside(&self, row: usize) -> bool {
        self.is_aside.get(row) == Some(&true)
    }

    /// The names of the last `count` columns.
    pub(super) fn last_names(&self, count: usize) -> Option<&[String]> {
        self.names.get(self.width.checked_sub(count)?..).filter(|names| names.len() == count)
    }
}

/// Fails if a number in rows of this `width` is too large to place, or is not a number.
pub(super) fn check_finite(what: &str, values: &[f64], width: usize) -> Result<()> {
    match values.iter().position(|value| !(0.0..=limits::MAGNITUDE).contains(&value.abs())) {
        Some(at) => Err(Error::invalid(format!(
            "row {} of {what} is not within ±{:e}",
            at / width + 1,
            limits::MAGNITUDE
        ))),
        None => Ok(()),
    }
}

/// How to draw. Start from the default, and set what should differ. Where a field is `None`, the
/// picture chooses what suits it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// What to draw.
    pub subject: Option<Subject>,
    /// Draws this derivative against x. With 0, the coordinates of a curve are drawn against x.
    pub derivative: Option<usize>,
    /// Draws only this range of x. In a periodic space it may cross the seam.
    pub range: Option<(f64, f64)>,
    /// Draws the spline as a curve, in this projection.
    pub view: Option<View>,
    /// Draws the spline as a curve, with its curvature comb.
    pub comb: bool,
    /// Whether a curve has its control polygon.
    pub polygon: Option<bool>,
    /// Whether a curve has a dot at each join.
    pub joins: Option<bool>,
    /// Whether a graph has a line at each breakpoint.
    pub breakpoints: Option<bool>,
    /// Whether several value columns each get a panel of their own.
    pub panels: Option<bool>,
    /// Points to draw behind the spline.
    pub data: Option<Points>,
    /// A band for each value column of a graph.
    pub band: Option<Band>,
    /// Draws a band of two standard errors about each spline of a graph that has any.
    pub errors: bool,
    /// The most bands in a contour map. The default is 20.
    pub levels: Option<usize>,
    /// A title above the picture.
    pub title: Option<String>,
    /// The name of the horizontal axis.
    pub x_label: Option<String>,
    /// The name of the vertical axis.
    pub y_label: Option<String>,
    /// The width in pixels. A curve may take less, to keep equal aspect.
    pub width: Option<usize>,
    /// The height in pixels. A curve may take less.
    pub height: Option<usize>,
}

impl Options {
    pub(super) fn check(&self) -> Result<()> {
        if self.width.iter().chain(&self.height).any(|side| !SIDES.contains(side)) {
            let (least, most) = SIDES.into_inner();
            return Err(Error::invalid(format!(
                "<<width>> and <<height>> must be from {least} to {most} pixels"
            )));
        }
        if self.range.is_some_and(|(from, to)| !(from < to && (to - from).is_finite())) {
            return Err(Error::invalid("<<range>> must be two numbers A, B with A < B"));
        }
        if self.derivative.is_some_and(|order| order > limits::DERIVATIVE) {
            return Err(Error::invalid(format!(
                "the highest derivative is {}",
                limits::DERIVATIVE
            )));
        }
        if self.derivative.is_some() && (self.comb || self.view.is_some()) {
            return Err(Error::invalid("<<derivative>> draws a graph, which has no comb or view"));
        }
        Ok(())
    }

    /// The width and height of the page.
    pub(super) fn size(&self, usual_height: usize) -> Point {
        [self.width.unwrap_or(USUAL_WIDTH), self.height.unwrap_or(usual_height)]
            .map(|side| side as f64)
    }
}
