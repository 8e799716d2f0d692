//! A band of two standard errors about a fit.

use super::Point;
use super::canvas::{Canvas, Frame};
use super::options::check_finite;
use super::trace::Strokes;
use crate::error::{Error, Result};
use crate::real::extent;

pub const OPACITY: f64 = 0.28;
pub const NAME: &str = "± 2 standard errors";
/// The half width in standard errors, which covers 95% of a normal distribution.
const HALF_WIDTH: f64 = 2.0;
/// A step between rows is a gap if it is this many times the median and a step beside it. The
/// standard error grows in a gap, so the rows on either side would understate it.
const GAP: f64 = 10.0;
/// So many times the median make a gap too, if the standard error beside it has risen by this factor
/// over the same distance: the rise goes on where no row shows it.
const RISING_GAP: (f64, f64) = (3.0, 1.2);

/// The fitted values and their standard errors at some x.
#[derive(Clone, Debug)]
pub struct Band {
    /// In order of x, and one row for each.
    x: Vec<f64>,
    fit: Vec<f64>,
    standard_error: Vec<f64>,
    width: usize,
}

/// A stretch of a band, as its lower and upper edges.
pub type Outline = [Vec<Point>; 2];

impl Band {
    /// For each x, `fit` and `standard_error` hold a row with a number for each value column. The
    /// rows may come in any order.
    pub fn new(x: &[f64], fit: &[f64], standard_error: &[f64]) -> Result<Self> {
        let width = fit.len().checked_div(x.len()).unwrap_or(0);
        if width == 0 || fit.len() != width * x.len() || standard_error.len() != fit.len() {
            return Err(Error::invalid("a band needs a fit and a standard error for each x"));
        }
        check_finite("the band", x, 1)?;
        [fit, standard_error].iter().try_for_each(|rows| check_finite("the band", rows, width))?;
        let mut order: Vec<usize> = (0..x.len()).collect();
        order.sort_by(|&a, &b| x[a].total_cmp(&x[b]));
        order.dedup_by_key(|row| x[*row]);
        let sorted = |rows: &[f64], width: usize| {
            order.iter().flat_map(|row| &rows[row * width..][..width]).copied().collect()
        };
        let (x, fit, standard_error) =
            (sorted(x, 1), sorted(fit, width), sorted(standard_error, width));
        Ok(Self { x, fit, standard_error, width })
    }

    /// Fails unless it has a column for each of `width` coordinates.
    pub(super) fn check_width(&self, width: usize) -> Result<()> {
        if self.width == width {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "the band has {} value columns, and the spline {width}",
            self.width
        ))
        .with_help("give <<band>> the residuals of the same fit"))
    }

    pub(super) fn x(&self) -> &[f64] {
        &self.x
    }

    /// The largest distance of the fit from the `values` of a spline at its x, in half widths of
    /// the band. Values that are not numbers, outside the domain, do not count.
    pub(super) fn distance_from(&self, values: &[f64]) -> f64 {
        let rows = self.fit.iter().zip(values).zip(&self.standard_error);
        // A fit that is written with six digits still belongs to its spline.
        let half_width = |fit: f64, error: f64| HALF_WIDTH * error.abs() + 1e-5 * fit.abs();
        let distances =
            rows.map(|((&fit, value), &error)| (fit - value).abs() / half_width(fit, error));
        distances.fold(0.0, f64::max)
    }

    /// The band of one column. It has the table's own numbers at each row. Between rows it bends
    /// with `line`, the graph of a spline that has these `values` at the rows.
    pub(super) fn outlines(&self, column: usize, line: &Strokes, values: &[f64]) -> Vec<Outline> {
        let mut steps: Vec<f64> = self.x.array_windows().map(|[a, b]| b - a).collect();
        steps.sort_by(f64::total_cmp);
        let Some(median) = steps.get(steps.len() / 2) else { return Vec::new() };

        let step_to = |row: usize| Some(self.x.get(row)? - self.x[row.checked_sub(1)?]);
        let error_at = |row: usize| self.standard_error[row * self.width + column].abs();
        let error_near =
            |x: f64| error_at(self.x.partition_point(|&row| row < x).min(self.x.len() - 1));
        let is_gap_before = |row: usize, step: f64| {
            let beside = [row - 1, row + 1].into_iter().filter_map(step_to);
            let rises = |(row, away): (usize, f64)| {
                error_at(row) > RISING_GAP.1 * error_near(self.x[row] + away)
            };
            step > GAP * beside.fold(f64::INFINITY, f64::min).max(*median)
                || (step > RISING_GAP.0 * median
                    && [(row - 1, -step), (row, step)].into_iter().all(rises))
        };

        // The distance of the fit from the spline and the standard error are linear between rows.
        let edges = |[x, y]: Point| {
            let next = self.x.partition_point(|&row| row < x).max(1);
            let (left, right) = (self.x[next - 1], *self.x.get(next)?);
            let share = (x - left) / (right - left);
            let between = |of: &dyn Fn(usize) -> f64| {
                let [before, after] = [next - 1, next].map(|row| of(row * self.width + column));
                before + share * (after - before)
            };
            let centre = y + between(&|at| self.fit[at] - values[at]);
            let half_width = HALF_WIDTH * between(&|at| self.standard_error[at].abs());
            (share >= 0.0 && !is_gap_before(next, right - left) && centre.is_finite())
                .then_some([[x, centre - half_width], [x, centre + half_width]])
        };
        let edges: Vec<Option<[Point; 2]>> = line.points().map(edges).collect();
        let stretches = edges.split(Option::is_none).filter(|stretch| stretch.len() > 1);
        stretches
            .map(|stretch| {
                [0, 1].map(|side| stretch.iter().flatten().map(|pair| pair[side]).collect())
            })
            .collect()
    }
}

/// The band about the `line` of one column, where `errors` gives a row of `width` for each of some x.
pub fn about(
    line: &Strokes,
    (column, width): (usize, usize),
    errors: impl Fn(Vec<f64>) -> Result<Vec<f64>>,
) -> Result<Vec<Outline>> {
    let outline = |stroke: &Vec<Point>| {
        let errors = errors(stroke.iter().map(|point| point[0]).collect())?;
        let pairs = || stroke.iter().zip(errors[column..].iter().step_by(width));
        Ok([-HALF_WIDTH, HALF_WIDTH]
            .map(|side| pairs().map(|(&[x, y], error)| [x, y + side * error]).collect()))
    };
    line.lines.iter().filter(|stroke| !stroke.is_empty()).map(outline).collect()
}

/// The least and greatest height of some bands, each with the number of its layer.
pub fn heights(bands: &[(usize, Vec<Outline>)]) -> (f64, f64) {
    extent(bands.iter().flat_map(|band| &band.1).flatten().flatten().map(|point| point[1]))
}

impl Canvas {
    pub fn band(&mut self, frame: &Frame, outlines: &[Outline], colour: &str) {
        let around = |outline: &Outline| {
            let mut edges = frame.lines(outline);
            edges[1].reverse();
            edges.concat()
        };
        let shapes: Vec<Vec<Point>> = outlines.iter().map(around).collect();
        self.shape("band", &shapes, &format!("fill=\"{colour}\" fill-opacity=\"{OPACITY}\""));
    }
}
