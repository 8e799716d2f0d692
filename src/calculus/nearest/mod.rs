//! The point of a curve that is nearest to another point.
//!
//! A tree of boxes picks the segments that could hold it. On each of those, every zero of
//! (p - q) · p' is found, so no local minimum is mistaken for the global one.

pub(crate) mod boxes;
mod distance;

use rayon::prelude::*;

use self::boxes::BoxTree;
use self::distance::{Distance, ROUNDING, preparing};
use crate::cells::Side;
use crate::error::{Error, Result};
use crate::limits;
use crate::real::{DoubleDouble, Real, largest, length};
use crate::space::sweep::sweep;
use crate::spline::Spline;
use crate::work::Job;

/// Queries between two reports of progress, and the fewest that are worth a thread.
const BATCH: usize = 1 << 14;
const LEAST_SHARE: usize = 64;

/// The point of a curve that is nearest to a query.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nearest {
    /// Where the curve is there.
    pub x: f64,
    /// The spline's coordinates at `x`. At a jump they may be the limit from the left.
    pub point: Vec<f64>,
    /// The distance from the query.
    pub distance: f64,
}

/// The same before the spline is evaluated there.
struct Foot {
    x: f64,
    distance: f64,
    is_left_limit: bool,
    /// The periods by which a periodic graph is moved on there.
    periods: f64,
}

/// Finds the globally nearest points of a curve, or of the graph (x, s) of a scalar spline.
///
/// ```
/// use chebspline::{Kind, Section, Space, Spline};
///
/// // The graph of x² on [-1, 1].
/// let space = Space::new(vec![-1.0, 1.0], Section::new(Kind::Polynomial, 3)?)?;
/// let projector = Spline::scalar(space, vec![1.0, -1.0, 1.0])?.projector()?;
/// let nearest = projector.nearest(&[0.0, -2.0])?;
/// assert_eq!((nearest.x, nearest.distance), (0.0, 2.0));
/// # Ok::<(), chebspline::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Projector {
    parts: Vec<Distance>,
    tree: BoxTree,
    spline: Spline,
}

impl Spline {
    /// Prepares to find nearest points. A query then takes time that grows with the logarithm of
    /// the number of intervals, unless much of the curve is about equally near.
    pub fn projector(&self) -> Result<Projector> {
        let (mut parts, mut boxes) = (Vec::new(), Vec::new());
        sweep(&preparing(self), &self.space().intervals().collect::<Vec<_>>(), 0, |_, output| {
            parts.extend(output.0);
            boxes.extend(output.1);
        })?;
        if !boxes.iter().all(|(low, high)| (high - low).is_finite()) {
            return Err(
                Error::refused("the curve is too large for doubles").with_help("rescale it")
            );
        }
        let tree = BoxTree::new(&boxes, self.width().max(2));
        Ok(Projector { parts, tree, spline: self.clone() })
    }
}

impl Projector {
    /// The number of coordinates of a query: 2 for a scalar spline.
    pub fn dimension(&self) -> usize {
        self.spline.width().max(2)
    }

    /// The nearest point to one query. Of several that are equally near, it is any one.
    pub fn nearest(&self, query: &[f64]) -> Result<Nearest> {
        self.check_length(query.len(), query.len() == self.dimension())?;
        Ok(self.nearest_to_each(query)?.swap_remove(0))
    }

    /// The nearest point to each of many queries, whose coordinates follow one another. It uses
    /// all cores.
    pub fn nearest_to_each(&self, queries: &[f64]) -> Result<Vec<Nearest>> {
        let (dimension, width) = (self.dimension(), self.spline.width());
        self.check_length(queries.len() % dimension, queries.len().is_multiple_of(dimension))?;
        if !queries.iter().all(|q| q.abs() <= limits::MAGNITUDE) {
            return Err(Error::invalid(format!(
                "a coordinate of a point is not within ±{:e}",
                limits::MAGNITUDE
            )));
        }
        let job = Job::new("searching", queries.len() / dimension);
        let mut all = Vec::with_capacity(queries.len() / dimension);
        crate::work::threads::workers();
        for batch in queries.chunks(BATCH * dimension) {
            let batch = batch.par_chunks(dimension).with_min_len(LEAST_SHARE);
            let feet: Vec<Foot> = batch.map(|query| self.foot(query)).collect();
            let points = self.spline.values(&feet.iter().map(|foot| foot.x).collect::<Vec<_>>())?;
            for (&Foot { x, distance, is_left_limit, periods }, point) in
                feet.iter().zip(points.chunks_exact(width))
            {
                let point = match is_left_limit {
                    true => self.spline.evaluator().side(Side::Left).values(&[x])?,
                    false => point.to_vec(),
                };
                all.push(Nearest { x: self.moved(x, periods), point, distance });
            }
            job.report(all.len())?;
        }
        Ok(all)
    }

    fn check_length(&self, given: usize, is_right: bool) -> Result<()> {
        if is_right {
            return Ok(());
        }
        let what =
            if self.spline.width() == 1 { "the graph of a scalar spline" } else { "this curve" };
        Err(Error::invalid(format!(
            "a point near {what} has {} coordinates, not {given}",
            self.dimension()
        )))
    }

    /// `x`, so many `periods` on.
    fn moved(&self, x: f64, periods: f64) -> f64 {
        let (start, end) = self.spline.space().domain();
        DoubleDouble::from(x)
            .plus_product(periods.into(), DoubleDouble::difference(end, start))
            .to_f64()
    }

    /// A periodic graph goes on for ever. Its nearest point is within half a period of the query, and
    /// so in one of the two periods around the seam that is nearest to that.
    fn foot(&self, query: &[f64]) -> Foot {
        let (start, end) = self.spline.space().domain();
        if self.spline.width() > 1 || !self.spline.space().is_periodic() {
            return self.foot_in_domain(query);
        }
        let seam = ((query[0] - start) / (end - start)).round();
        let [before, after] = [seam - 1.0, seam].map(|periods| Foot {
            periods,
            ..self.foot_in_domain(&[self.moved(query[0], -periods), query[1]])
        });
        if before.distance < after.distance { before } else { after }
    }

    fn foot_in_domain(&self, query: &[f64]) -> Foot {
        let (space, (part, s)) = (self.spline.space(), self.search(query));
        let segment = &part.curve.segment;
        let x = segment.x(DoubleDouble::from(s));
        let is_jump = || space.breakpoint_at(x).is_some_and(|at| space.continuity_at(at) < 0);
        let is_left_limit = segment.end == x.into() && x < space.domain().1 && is_jump();
        // The distance is that of the rounded x, so that it goes with the point.
        Foot { x, distance: length(part.offset(segment.s(x), query)), is_left_limit, periods: 0.0 }
    }

    fn search(&self, query: &[f64]) -> (&Distance, f64) {
        // Distances are squared in units of the furthest corner, so that they do not overflow.
        let corners =
            self.tree.extent().iter().zip(query).flat_map(|(ends, q)| [ends.0 - q, ends.1 - q]);
        let zoom = 1f64.scaled(-largest(corners).max(limits::SMALLEST_SCALE).exponent());
        let mut best = (f64::INFINITY, 0, -1.0);
        self.tree.search(query, zoom, |index| {
            let part = &self.parts[index];
            let distance =
                |s: f64| part.offset(s, query).map(|gap| (gap * zoom).powi(2)).sum::<f64>().sqrt();
            // The distance is flat at a minimum, so an end of a segment that is merely close to one
            // can tie with it in doubles. An end must win by more than rounding.
            let handicap = ROUNDING * zoom.scaled(part.curve.scale);
            let ends = [-1.0, 1.0].map(|s| (distance(s) * (1.0 + ROUNDING) + handicap, index, s));
            let inner = part.stationary_points(query).into_iter().map(|s| (distance(s), index, s));
            for candidate in inner.chain(ends) {
                if candidate < best {
                    best = candidate;
                }
            }
            best.0.powi(2)
        });
        (&self.parts[best.1], best.2)
    }
}
