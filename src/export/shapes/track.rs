//! A curve as points in space. A scalar spline is its graph.

use crate::cells::{Evaluator, Side};
use crate::error::{Error, Result};
use crate::limits;
use crate::linear::Vector;
use crate::real::grid::Grid;
use crate::real::largest;
use crate::spline::Spline;

/// Probes in each cell. The curve varies little on a cell, so nothing hides between them.
const PROBES_PER_CELL: usize = 8;

pub struct Track {
    /// With clamped ends.
    pub curve: Spline,
    /// Takes the piece to the left at a breakpoint.
    evaluator: Evaluator,
    probes: Vec<f64>,
    /// Whether it is periodic, with no jump at its seam.
    is_closed: bool,
    /// The largest coordinate.
    pub reach: f64,
}

impl Track {
    pub fn new(curve: &Spline) -> Result<Self> {
        let is_closed = curve.width() > 1 && curve.space().continuity_at(0) >= 0;
        let (curve, (start, end)) = (curve.clamped()?, curve.space().domain());
        let reach =
            if curve.width() == 1 { largest([start, end, curve.size()]) } else { curve.size() };
        let limit = limits::DRAWING_REACH;
        if reach != 0.0 && !(limit.recip()..=limit).contains(&reach) {
            return Err(Error::invalid(format!(
                "lines and arcs need a curve whose size is within {limit:e} and 1 / {limit:e}"
            ))
            .with_help("rescale it with `chebspline transform --scale`"));
        }
        let mut evaluator = curve.evaluator().side(Side::Left);
        evaluator.tabulate(curve.space().window().collect())?;
        Ok(Self { probes: evaluator.probes(PROBES_PER_CELL), evaluator, curve, is_closed, reach })
    }

    /// The distance within which a curve is taken to be a line or an arc. Evaluation is within 9ε
    /// of the largest coordinate, and an arc through three such points a few times that.
    pub fn rounding(&self) -> f64 {
        64.0 * f64::EPSILON * self.reach
    }

    /// A row of the spline as a point, with this `abscissa` if it is a graph.
    fn lifted(&self, abscissa: f64, row: &[f64]) -> Vector {
        if let [value] = row { Vector::plane(abscissa, *value) } else { Vector::padded(row) }
    }

    /// The points at `x`, from the left.
    pub fn points(&self, x: &[f64]) -> Result<Vec<Vector>> {
        let values = self.evaluator.values(x)?;
        Ok(x.iter()
            .zip(values.chunks(self.curve.width()))
            .map(|(&x, row)| self.lifted(x, row))
            .collect())
    }

    /// The point at a breakpoint, from one `side`. At a corner it is a control point, exactly.
    pub fn at_breakpoint(&self, breakpoint: usize, side: Side) -> Result<Vector> {
        let (space, x) = (self.curve.space(), self.curve.space().breakpoints()[breakpoint]);
        let index = match side {
            _ if self.is_closed && breakpoint == space.sections().len() => 0,
            _ if space.continuity_at(breakpoint) > 0 => return Ok(self.points(&[x])?[0]),
            Side::Left => {
                space.first_on(breakpoint - 1) + space.sections()[breakpoint - 1].order() - 1
            }
            _ => space.first_on(breakpoint),
        };
        Ok(self.lifted(x, self.curve.point(index)))
    }

    /// Sorted values of x after `start`, up to `end`: those that divide it in `steps`, and the probes.
    pub fn sites(&self, (start, end): (f64, f64), steps: usize) -> Vec<f64> {
        let [first, last] = [start, end].map(|limit| self.probes.partition_point(|&x| x <= limit));
        let mut sites: Vec<f64> =
            Grid::new((start, end), steps).starts().filter(|&x| x > start).collect();
        sites.extend(self.probes[first..last].iter().chain([&end]));
        sites.sort_by(f64::total_cmp);
        sites.dedup();
        sites
    }

    pub fn derivative(&self, x: f64, order: usize, side: Side) -> Result<Vector> {
        let row = self.curve.evaluator().derivative(order).side(side).values(&[x])?;
        Ok(self.lifted(f64::from(order == 1), &row))
    }

    /// The direction of travel at `x`. Where the curve stands still, the first derivative that does
    /// not vanish gives it.
    pub fn tangent(&self, x: f64, side: Side) -> Result<Vector> {
        /// A term of the Taylor series below this share of the largest coordinate is rounding error.
        const VANISHING: f64 = 1e-12;
        let (space, is_left) = (self.curve.space(), side == Side::Left);
        let (left, right) =
            space.interval(space.interval_at(if is_left { x.next_down() } else { x }));
        for order in 1..=3 {
            let derivative = self.derivative(x, order, side)?;
            if (derivative * (right - left).powi(order as i32)).norm() > VANISHING * self.reach {
                return Ok(if is_left && order == 2 { -derivative } else { derivative }
                    / derivative.reach());
            }
        }
        self.derivative(x, 1, side)
    }
}
