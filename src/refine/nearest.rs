//! Knot removal for a curve: the one in the coarser space that comes nearest, and how near.

use super::Refinement;
use crate::cells::with_peaks;
use crate::error::{Error, Result};
use crate::linear::LeastSquares;
use crate::real::decimal::{Shortest, rounded};
use crate::real::{DoubleDouble, Real, largest, length};
use crate::space::Space;
use crate::spline::{Approximation, Spline};

/// Fails if the `error` of a removal is beyond its `tolerance`.
pub(crate) fn check_removable(error: f64, tolerance: f64) -> Result<()> {
    /// Writing a number with two digits can lower it by 5%, so it is first raised by a little more.
    const ROUND_UP: f64 = 1.06;
    if error <= tolerance {
        return Ok(());
    }
    let message = format!(
        "not removable: the curve would move by {error:.3e}, and the tolerance is {tolerance:.3e}"
    );
    let enough = Shortest(rounded(ROUND_UP * error, 2));
    Err(Error::refused(message).with_help(format!("to accept that, pass <<tolerance {enough}>>")))
}

impl Spline {
    /// As [`Self::remove`], but refused if the curve moves by more than `tolerance`. The default
    /// allows only its [rounding error](Self::rounding_error).
    pub fn remove_within(&self, knots: &[f64], tolerance: Option<f64>) -> Result<Approximation> {
        let coarser = self.remove(knots)?;
        check_removable(coarser.error, tolerance.unwrap_or(self.rounding_error())).map(|()| coarser)
    }

    /// How far a few edits in a row may move the curve by rounding alone. If [`Self::remove`] moves
    /// it no further, the knots were not needed.
    pub fn rounding_error(&self) -> f64 {
        /// Each edit rounds every control point once, and removal can magnify that. Empirical.
        const ROUNDINGS: f64 = 64.0;
        ROUNDINGS * f64::EPSILON * self.size()
    }

    /// The way back from the space without `knots`, and the nearest curve in that space.
    pub(super) fn without(&self, knots: &[f64]) -> Result<(Refinement, Self)> {
        let back = Refinement::between(&self.space().remove(knots)?, self.space())?;
        let spline = self.bounding(back.nearest(self, &|_| 1.0)?);
        Ok((back, spline))
    }

    /// The curve with each of `knots` removed once, and how far that moves it.
    ///
    /// Control points that the removal does not touch stay as they are. The others are fitted by
    /// least squares, so a knot that the curve does not need costs only rounding.
    pub fn remove(&self, knots: &[f64]) -> Result<Approximation> {
        let (back, spline) = self.without(knots)?;
        if back.target != *self.space() {
            // The weights have moved, so the difference of the two curves lies in neither space.
            let error = largest(distances(self, &spline)?.into_iter().map(|miss| miss.1));
            return Ok(Approximation { error, spline });
        }
        // The difference of the two curves has the control points (R c)_row - (old c)_row, where R
        // takes the coarser space back to this one.
        let gap = |row: usize, coordinate: usize| {
            let start = DoubleDouble::from(-self.point(row)[coordinate]);
            back.row(row)
                .fold(start, |sum, (column, weight)| {
                    sum.plus_product(weight, spline.point(column)[coordinate].into())
                })
                .to_f64()
        };
        let (live, width) = (self.space().live(), self.width());
        let gaps = (0..self.coefficients().len())
            .map(|at| if live.contains(&(at / width)) { gap(at / width, at % width) } else { 0.0 });
        // Control points that have grown hold the curve less finely, which the gaps cannot show.
        let coarser_rounding = f64::EPSILON * (spline.size() - self.size()).max(0.0);
        Ok(Approximation {
            error: height(self.space(), gaps.collect(), width)? + coarser_rounding,
            spline,
        })
    }
}

/// The distance between a curve and one in a coarser space, at many x and at its peaks.
pub(super) fn distances(fine: &Spline, coarse: &Spline) -> Result<Vec<(f64, f64)>> {
    distances_by(fine, coarse, |gaps| length(gaps.iter().copied()))
}

/// The same, in any `norm` of the gaps in the coordinates.
pub(crate) fn distances_by(
    fine: &Spline,
    coarse: &Spline,
    norm: fn(&[f64]) -> f64,
) -> Result<Vec<(f64, f64)>> {
    let (space, width, mut points) = (fine.space(), fine.width(), Vec::new());
    let mut evaluators = [fine.evaluator(), coarse.evaluator()];
    for (evaluator, spline) in evaluators.iter_mut().zip([fine, coarse]) {
        evaluator.tabulate(spline.space().window().collect())?;
        points.extend(evaluator.probes(4 * space.max_order()));
    }
    add_jumps(space, &mut points);
    let distances = |points: &[f64]| {
        let (own, other) = (evaluators[0].values(points)?, evaluators[1].values(points)?);
        let gaps: Vec<f64> = own.iter().zip(other).map(|(a, b)| a - b).collect();
        Ok(gaps.chunks(width).map(norm).collect())
    };
    with_peaks(&points, distances)
}

/// Adds the last double before each jump, which stands for the limit from the left, and sorts.
fn add_jumps(space: &Space, points: &mut Vec<f64>) {
    let jumps = space.window().filter(|&j| space.continuity_at(j + 1) < 0);
    points.extend(jumps.map(|j| space.clipped(j).1.next_down()));
    points.sort_by(f64::total_cmp);
    points.dedup();
}

/// How far the curve with these control points comes from the origin.
fn height(space: &Space, coefficients: Vec<f64>, width: usize) -> Result<f64> {
    let size = largest(coefficients.iter().copied());
    if size == 0.0 {
        return Ok(0.0);
    }
    let spline =
        Spline::from_rows(space.clone(), coefficients.iter().map(|c| c / size).collect(), width)?;
    let moved = space
        .window()
        .filter(|&j| space.active(j).any(|index| spline.point(index).iter().any(|&c| c != 0.0)));
    let mut evaluator = spline.evaluator();
    evaluator.tabulate(moved.collect())?;
    let mut points = evaluator.probes(4 * space.max_order());
    add_jumps(space, &mut points);
    let distances = |points: &[f64]| {
        Ok(evaluator
            .values(points)?
            .chunks(width)
            .map(|point| length(point.iter().copied()))
            .collect())
    };
    Ok(size * largest(with_peaks(&points, distances)?.into_iter().map(|peak| peak.1)))
}

impl Refinement {
    /// The curve in the smaller space whose refined control points come nearest to those of `fine`.
    /// The square of the miss in each counts times its `importance`.
    pub(super) fn nearest(
        &self,
        fine: &Spline,
        importance: &dyn Fn(usize) -> f64,
    ) -> Result<Spline> {
        let (count, width, live) = (self.source.dimension(), fine.width(), self.source.live());
        let is_copy = |row: usize| self.matrix.get(row).1 == [DoubleDouble::ONE];
        let mut system =
            LeastSquares::new(count, self.source.max_order(), self.source.is_periodic(), width);
        let mut copies: Vec<(usize, usize)> = self
            .target
            .live()
            .filter(|&row| is_copy(row))
            .map(|row| (self.matrix.get(row).0 % count, row))
            .collect();
        copies.extend(
            (0..live.start)
                .map(|column| (column, 0))
                .chain((live.end..count).map(|column| (column, self.matrix.len() - 1))),
        );
        // A control point that is copied is fixed by its copies alone, and enters the other rows as known.
        let mut known = vec![None; count];
        for (column, row) in copies {
            known[column].get_or_insert(row);
            system.add(
                column,
                &[DoubleDouble::ONE],
                fine.point(row).iter().map(|&c| c.into()),
                importance(row),
            );
        }
        for row in self.target.live().filter(|&row| !is_copy(row)) {
            let entries: Vec<_> = self
                .row(row)
                .map(
                    |(column, weight)| {
                        if known[column].is_some() { DoubleDouble::ZERO } else { weight }
                    },
                )
                .collect();
            let side = |coordinate: usize| {
                let terms = self.row(row).filter_map(|(column, weight)| {
                    Some((weight, fine.point(known[column]?)[coordinate]))
                });
                terms.fold(DoubleDouble::from(fine.point(row)[coordinate]), |rest, (weight, c)| {
                    rest.plus_product(-weight, c.into())
                })
            };
            system.add(self.matrix.get(row).0, &entries, (0..width).map(side), importance(row));
        }
        let open = |index| {
            Error::refused(format!(
                "the curve does not determine control point {index} of the coarser space"
            ))
            .with_help("keep the knots near that control point")
        };
        Spline::from_rows(self.source.clone(), system.solve().map_err(open)?, width)
    }
}
