//! Interpolation that keeps the shape of the data, by a tension on each interval.
//!
//! 1. `ends`, and then `graph` or `plane`, read the shape off the data and pin the slopes it fixes.
//! 2. `search` finds the least tensions with which the rules of `graph_rules` or `plane` hold.
//!    For each trial, `column` solves for the other slopes, with the formulas of `piece`.
//! 3. `peaks` adds the tension that makes a pinned peak C2, where it stays round.
//! 4. `control` turns values, slopes and tensions into control points.

mod column;
mod control;
mod ends;
mod graph;
mod graph_rules;
mod mesh;
mod peaks;
mod piece;
mod plane;
mod refusals;
mod search;
mod shape;

use column::Column;
use ends::{Condition, pin_ends};
use graph::Graph;
use graph_rules::Graphs;
use mesh::Mesh;
use plane::Plane;
use search::Search;
use shape::Shape;

use super::{Data, End};
use crate::error::{Error, Notice, Result};
use crate::spline::Spline;

/// Where automatic tension lets the curve turn back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Peaks {
    /// At the rows only, so that the curve never overshoots.
    #[default]
    Data,
    /// Also between a peak of the data and the rows beside it. A plane curve keeps the way that it
    /// turns, instead of the peaks of its coordinates.
    Free,
}

/// The options of [`Data::interpolate_auto_tension`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct AutoTension {
    /// The condition at each end. The default is natural, or not-a-knot with [`Peaks::Free`].
    /// Periodic data ignore them.
    pub ends: [Option<End>; 2],
    /// Where the curve may turn back.
    pub peaks: Peaks,
    /// A value that no column falls below.
    pub min: Option<f64>,
    /// A value that no column rises above.
    pub max: Option<f64>,
    /// Whether the columns are the coordinates of one curve, rather than graphs over x.
    pub is_curve: bool,
}

impl AutoTension {
    /// The conditions at the two ends of one column.
    fn conditions(&self, column: usize) -> [Condition; 2] {
        self.ends.each_ref().map(|end| match (end, self.peaks) {
            (Some(end), _) => Condition::new(end, column),
            (None, Peaks::Data) => Condition::Natural,
            (None, Peaks::Free) => Condition::NotAKnot,
        })
    }

    fn bounds(&self) -> [f64; 2] {
        [self.min.unwrap_or(f64::NEG_INFINITY), self.max.unwrap_or(f64::INFINITY)]
    }
}

impl Data {
    /// The interpolant of order 4 that keeps the shape of each column, with a tension on each
    /// interval. It is [`Self::interpolate_auto_tension`] with the default options and these ends,
    /// of which a not-a-knot one counts as natural.
    pub fn interpolate_shape(&self, ends: [End; 2]) -> Result<Spline> {
        let ends = ends.map(|end| (end != End::NotAKnot).then_some(end));
        Ok(self.interpolate_auto_tension(&AutoTension { ends, ..AutoTension::default() })?.0)
    }

    /// The interpolant of order 4 that keeps the shape of the data, with as little tension on each
    /// interval as will do, and any remarks on it.
    ///
    /// Between two rows each column is monotone, except beside a free peak. Where the data are
    /// convex at both ends of an interval, so is the curve; likewise concave. It is C2, except
    /// where a straight stretch ends, at cliffs, and at peaks that would otherwise not be round.
    ///
    /// ```
    /// use chebspline::Data;
    /// use chebspline::fit::{AutoTension, Peaks};
    ///
    /// // Rows of 4 - (x - 1.25)², whose peak lies between two of them.
    /// let data = Data::scalar(&[0.0, 1.0, 2.0, 3.0], &[2.4375, 3.9375, 3.4375, 0.9375])?;
    /// let mut options = AutoTension::default();
    /// options.peaks = Peaks::Free;
    /// let (spline, _notices) = data.interpolate_auto_tension(&options)?;
    /// assert!((spline.evaluator().values(&[1.25])?[0] - 4.0).abs() < 1e-14);
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn interpolate_auto_tension(&self, options: &AutoTension) -> Result<(Spline, Vec<Notice>)> {
        if self.has_slopes()
            || options.ends.iter().any(|end| matches!(end, Some(End::Derivatives(_))))
        {
            return Err(Error::invalid(
                "<<tension auto>> takes only a slope at an end, or s'' = 0",
            )
            .with_help("give a number for the tension"));
        }
        self.check_distinct(2)?;
        options.ends.iter().flatten().try_for_each(|end| end.check(self.width, 4))?;
        let x: Vec<f64> = self.samples.iter().map(|sample| sample.x).collect();
        let mesh = Mesh::new(&x, self.is_periodic);
        let mut columns: Vec<Column> =
            (0..self.width).map(|index| self.tension_column(&mesh, index, options)).collect();
        columns.iter().try_for_each(|column| refusals::check_scale(self, column))?;

        let is_plane = options.is_curve && self.width == 2;
        if is_plane && options.peaks == Peaks::Free {
            refusals::check_unbounded(options)?;
            let plane = Plane::new(&mesh, &mut columns);
            return self.tension_result(x, Search::run(mesh, columns, plane)?);
        }

        for column in &columns {
            refusals::check_bounds(self, column, options.bounds())?;
            refusals::check_end_slopes(self, &mesh, column, options)?;
        }
        let has_facets = is_plane && columns.iter().any(turns_back);
        let graphs = columns.iter_mut().map(|column| Graph::new(&mesh, &x, column, options.peaks));
        let graphs = Graphs { graphs: graphs.collect(), bounds: options.bounds() };
        let mut search = Search::run(mesh, columns, graphs)?;
        peaks::smooth_peaks(&mut search)?;
        let (spline, mut notices) = self.tension_result(x, search)?;
        if has_facets {
            notices.push(Notice::note(
                "each coordinate is kept monotone between the points, which can flatten the curve; \
                 with <<peaks free>> it keeps the way that it turns instead",
            ));
        }
        Ok((spline, notices))
    }

    /// One column of the data, with its end conditions.
    fn tension_column(&self, mesh: &Mesh, index: usize, options: &AutoTension) -> Column {
        let mut values: Vec<f64> =
            self.samples.iter().map(|sample| self.point(sample)[index]).collect();
        if self.is_periodic {
            // The last row may repeat the first only to rounding.
            values[mesh.interval_count()] = values[0];
            return Column::new(mesh, values);
        }
        let mut column = Column::new(mesh, values);
        pin_ends(mesh, &mut column, options.conditions(index));
        column
    }

    /// The spline of a finished search, with a warning if it could not keep the shape.
    fn tension_result(
        &self,
        x: Vec<f64>,
        mut search: Search<impl Shape>,
    ) -> Result<(Spline, Vec<Notice>)> {
        let warning = search.first_failure().map(|interval| {
            let rows = refusals::rows_of(self, interval);
            Notice::warning(format!("no tension is great enough to keep the shape between {rows}"))
        });
        search.solve(&search.mesh.all_knots());
        let spline = control::spline(x, &search.mesh, &search.columns)?;
        Ok((spline, warning.into_iter().collect()))
    }
}

/// Whether a column both rises and falls.
fn turns_back(column: &Column) -> bool {
    column.secants.iter().any(|&secant| secant > 0.0)
        && column.secants.iter().any(|&secant| secant < 0.0)
}
