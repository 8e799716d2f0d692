//! Interpolation that keeps the shape of the data, by a tension on each interval.

mod extrema;
mod search;
mod shape;

use search::Search;
use shape::{Column, Stiffness, sign};

use super::collocation::{Condition, solve};
use super::{Data, End};
use crate::error::{Error, Result};
use crate::real::largest;
use crate::section::{Kind, Section};
use crate::space::{Joins, Layout};
use crate::spline::Spline;

impl Data {
    /// The interpolant of order 4 that keeps the shape of each column, with a tension on each
    /// interval. Between two points it is monotone, so it never overshoots and flat stretches stay
    /// flat. A convex or concave column gives such a curve.
    ///
    /// It is C2, except where a straight stretch ends, and at extrema and cliffs that no tension can smooth.
    /// A not-a-knot end counts as natural.
    pub fn interpolate_shape(&self, ends: [End; 2]) -> Result<Spline> {
        self.check_distinct(2)?;
        ends.iter().try_for_each(|end| end.check(self.width, 4))?;
        let x: Vec<f64> = self.samples.iter().map(|sample| sample.x).collect();
        let count = x.len() - 1;
        let column = |index: usize| {
            let y: Vec<f64> = self.samples.iter().map(|sample| self.point(sample)[index]).collect();
            let given = ends.each_ref().map(|end| {
                if let End::Slope(slope) = end {
                    Some(slope[index]).filter(|_| !self.is_periodic)
                } else {
                    None
                }
            });
            let column = Column::new(&x, &y, self.is_periodic, given);
            let is_against = |(slope, j): &(Option<f64>, usize)| {
                slope.is_some_and(|slope| slope != 0.0 && sign(slope) != sign(column.secants[*j]))
            };
            let rows = |j: usize| {
                format!(
                    "row {} and row {}",
                    self.label(&self.samples[j]),
                    self.label(&self.samples[j + 1])
                )
            };
            if let Some((_, j)) = given.into_iter().zip([0, count - 1]).find(is_against) {
                return Err(Error::invalid(format!(
                    "the end slope goes against the data between {}",
                    rows(j)
                ))
                .with_help("give it their sign, or use a fixed tension"));
            }
            if largest(column.secants.iter().copied()) < 1e-250
                && y.iter().any(|&value| value != y[0])
            {
                return Err(Error::invalid("the slopes of the data are all below 1e-250")
                    .with_help("rescale them"));
            }
            match column.secants.iter().position(|secant| !(0.0..=1e250).contains(&secant.abs())) {
                Some(j) => {
                    Err(Error::invalid(format!("the data are too steep between {}", rows(j)))
                        .with_help("rescale them"))
                }
                None => Ok(column),
            }
        };
        let columns = (0..self.width).map(column).collect::<Result<_>>()?;
        let mut search =
            Search::new(x.array_windows().map(|[a, b]| b - a).collect(), columns, self.is_periodic);
        search.smooth_extrema();
        self.assemble(x, &search)
    }

    /// Solves for the control points in full precision, with the slopes wherever a join leaves them free.
    fn assemble(&self, x: Vec<f64>, search: &Search) -> Result<Spline> {
        let count = search.lengths.len();
        let continuity: Vec<i32> =
            (0..=count)
                .map(|k| {
                    if self.is_periodic || k % count > 0 {
                        search.continuity(k % count)
                    } else {
                        -1
                    }
                })
                .collect();
        let section = |(stiffness, length): (&Stiffness, &f64)| {
            Section::new(Kind::Hyperbolic { omega: stiffness.sigma / length }, 4)
        };
        let layout = Layout::piecewise(
            x.clone(),
            search.stiffness.iter().zip(&search.lengths).map(section).collect::<Result<_>>()?,
        );
        let layout = Layout {
            joins: Joins::from_starts(continuity[..count].to_vec(), self.is_periodic),
            ..layout
        };
        let space = if self.is_periodic { layout.periodic() } else { layout }.build()?;
        let slopes = [0, 1].map(|end| {
            (0..count)
                .flat_map(|j| search.columns.iter().map(move |column| column.ends(j)[end]))
                .collect::<Vec<_>>()
        });
        let mut conditions = Vec::new();
        for j in 0..count {
            let slope = |end: usize| {
                Condition::new(j, x[j + end], 1, &slopes[end][j * self.width..][..self.width])
            };
            let value =
                |end: usize| Condition::new(j, x[j + end], 0, self.point(&self.samples[j + end]));
            conditions.push(value(0));
            conditions.extend((continuity[j] <= 1).then(|| slope(0)));
            conditions.extend((continuity[j + 1] <= 0).then(|| slope(1)));
            conditions.extend((continuity[j + 1] < 0).then(|| value(1)));
        }
        solve(&space, &conditions, self.width)
    }
}
