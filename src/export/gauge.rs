//! Measures how far an exported curve is from the true one.

use std::ops::Range;

use rayon::prelude::*;

use super::piecewise::Piecewise;
use crate::cells::{Evaluator, Side, with_peaks};
use crate::error::Result;
use crate::real::grid::Grid;
use crate::real::largest;
use crate::spline::Spline;

/// Probes in each cell of the true curve. A curve varies little on a cell, so no bump or boundary
/// layer fits between them.
const PROBES_PER_CELL: usize = 8;
/// Pieces that one thread measures at a time: their points fit in the cache.
const BATCH: usize = 128;

/// How closely an error is measured.
#[derive(Clone, Copy, PartialEq)]
pub enum Rigour {
    /// Well enough to place knots by, at a quarter of the cost. It may come out too low.
    Rough,
    /// Well enough to be promised.
    Full,
}

impl Rigour {
    /// Points on each piece of this order. The error changes sign up to `order` times on a piece,
    /// and a parabola finds the top of an arch from four points. The arches of a high order crowd
    /// towards the ends, so it gets eight for each.
    fn points_per_piece(self, order: usize) -> usize {
        if self == Self::Full { order * order.clamp(4, 8) } else { order + 2 }
    }

    /// Of this many probes, one is used.
    fn probe_stride(self) -> usize {
        if self == Self::Full { 1 } else { PROBES_PER_CELL }
    }
}

/// The true curve, and the points at which a stand-in is compared with it.
pub struct Gauge {
    /// Takes the piece to the left at a breakpoint, and covers the whole domain.
    exact: Evaluator,
    /// Points that follow the curve wherever it varies.
    probes: Vec<f64>,
    /// The size of the curve. In this unit the square of a distance stays within doubles.
    unit: f64,
}

/// An evaluator from the left, for any point of the domain.
fn from_the_left(spline: &Spline) -> Result<Evaluator> {
    let mut evaluator = spline.evaluator().side(Side::Left);
    evaluator.tabulate(spline.space().window().collect())?;
    Ok(evaluator)
}

impl Gauge {
    pub fn new(spline: &Spline) -> Result<Self> {
        let exact = from_the_left(spline)?;
        let unit = if spline.size() > 0.0 { spline.size() } else { 1.0 };
        Ok(Self { probes: exact.probes(PROBES_PER_CELL), exact, unit })
    }

    /// The true curve, from the left.
    pub fn values(&self, x: &[f64]) -> Result<Vec<f64>> {
        self.exact.values(x)
    }

    pub fn width(&self) -> usize {
        self.exact.width()
    }

    /// The largest distance from a spline with the same domain.
    pub fn error_of(&self, other: &Spline) -> Result<f64> {
        let (space, evaluator) = (other.space(), from_the_left(other)?);
        let distances = |x: &[f64]| {
            let (exact, found) = (self.values(x)?, evaluator.values(x)?);
            let rows = exact.chunks(self.width()).zip(found.chunks(self.width()));
            Ok(rows.map(|(a, b)| self.length(a.iter().zip(b).map(|(a, b)| a - b))).collect())
        };
        let error_on = |pieces: Range<usize>| {
            let ends = &space.breakpoints()[pieces.start..=pieces.end];
            self.errors(ends, space.max_order(), Rigour::Full, &distances).map(largest)
        };
        let batches: Vec<_> = batches(0..space.sections().len()).collect();
        Ok(largest(batches.into_par_iter().map(error_on).collect::<Result<Vec<_>>>()?))
    }

    /// The largest distance on each piece of a spline with simple knots. It is measured where it
    /// is not `known`.
    pub fn errors_of(
        &self,
        other: &Piecewise,
        known: &[Option<f64>],
        rigour: Rigour,
    ) -> Result<Vec<f64>> {
        let (mut unknown, mut first) = (Vec::new(), 0);
        for run in known.chunk_by(|a, b| a.is_some() == b.is_some()) {
            unknown.extend(batches(first..first + run.len()).filter(|_| run[0].is_none()));
            first += run.len();
        }
        let errors_on = |pieces: Range<usize>| {
            let ends = &other.breakpoints()[pieces.start..=pieces.end];
            self.errors(ends, other.order, rigour, &|x| self.distances(other, pieces.start, x))
        };
        let measured: Vec<Vec<f64>> =
            unknown.into_par_iter().map(errors_on).collect::<Result<_>>()?;
        let mut measured = measured.into_iter().flatten();
        Ok(known.iter().filter_map(|error| error.or_else(|| measured.next())).collect())
    }

    /// The distances from a spline with simple knots at sorted points, from this `piece` on.
    fn distances(&self, other: &Piecewise, mut piece: usize, x: &[f64]) -> Result<Vec<f64>> {
        let (exact, breakpoints) = (self.values(x)?, other.breakpoints());
        let (mut basis, mut residuals) = (Vec::new(), Vec::new());
        let mut distances = Vec::with_capacity(x.len());
        while let rest @ [next, ..] = &x[distances.len()..] {
            piece += breakpoints[piece + 1..].iter().take_while(|&end| end < next).count();
            let count = rest.iter().take_while(|&&x| x <= breakpoints[piece + 1]).count();
            other.basis(piece, &rest[..count], &mut basis);
            other.residuals(piece, &basis, &exact[distances.len() * other.width..], &mut residuals);
            let distance =
                |k| self.length((0..other.width).map(|axis| residuals[axis * count + k]));
            distances.extend((0..count).map(distance));
        }
        Ok(distances)
    }

    /// The length of a vector. One that is not a number is infinitely long.
    #[inline]
    fn length(&self, parts: impl Iterator<Item = f64>) -> f64 {
        let inverse = self.unit.recip();
        let squares: f64 = parts.map(|part| (part * inverse).powi(2)).sum();
        if squares.is_nan() { f64::INFINITY } else { squares.sqrt() * self.unit }
    }

    /// The largest of the `distances` on each piece between `ends`.
    fn errors(
        &self,
        ends: &[f64],
        order: usize,
        rigour: Rigour,
        distances: &dyn Fn(&[f64]) -> Result<Vec<f64>>,
    ) -> Result<Vec<f64>> {
        let points = self.points(ends, order, rigour);
        let measured = match rigour {
            Rigour::Full => with_peaks(&points, distances)?,
            Rigour::Rough => points.iter().copied().zip(distances(&points)?).collect(),
        };
        let (mut errors, mut piece) = (vec![0f64; ends.len() - 1], 0);
        for (x, distance) in measured {
            // The peaks follow the other points, and start again from the left.
            piece = if x <= ends[piece] { 0 } else { piece };
            piece += ends[piece + 1..].iter().take_while(|&&end| end < x).count();
            errors[piece] = errors[piece].max(distance);
        }
        Ok(errors)
    }

    /// Sorted points on the pieces between `ends`: an even grid on each, and the probes. The
    /// double after a breakpoint stands for the limit from the right.
    fn points(&self, ends: &[f64], order: usize, rigour: Rigour) -> Vec<f64> {
        let steps = rigour.points_per_piece(order);
        let shares: Vec<f64> = Grid::new((0.0, 1.0), steps).starts().collect();
        let mut probe = self.probes.partition_point(|&x| x <= ends[0]);
        let mut points = Vec::with_capacity(2 * ends.len() * steps);
        let mut push = |x: f64| {
            while let Some(&earlier) = self.probes.get(probe).filter(|&&earlier| earlier < x) {
                points.push(earlier);
                probe += rigour.probe_stride();
            }
            points.push(x);
        };
        for &[left, right] in ends.array_windows() {
            let first = left.next_up();
            shares.iter().for_each(|share| push((left + (right - left) * share).max(first)));
            push(right);
        }
        points.dedup();
        points
    }
}

fn batches(pieces: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    pieces.clone().step_by(BATCH).map(move |start| start..pieces.end.min(start + BATCH))
}
