//! Knot removal: the curve in a coarser space that comes nearest to a given one.

use super::Refinement;
use crate::decimal::Shortest;
use crate::error::{Error, Result};
use crate::real::{DoubleDouble, LeastSquares, Real, largest, length};
use crate::space::{Joins, Layout, Space};
use crate::spline::{Approximation, Spline};
use crate::table::with_peaks;

impl Space {
    /// The space with each of `knots` removed once. A breakpoint goes when its multiplicity reaches
    /// zero, unless the sections on its two sides differ. A connection matrix gains a row and a
    /// column of the identity.
    pub fn remove(&self, knots: &[f64]) -> Result<Space> {
        let mut times = vec![0; self.sections().len()];
        for (x, count) in self.tally(knots)? {
            let index = self.breakpoint_at(x).ok_or_else(|| {
                let help =
                    format!("the nearest breakpoint is {}", Shortest(self.nearest_breakpoint(x)));
                Error::invalid(format!("there is no knot at {}", Shortest(x))).with_help(help)
            })?;
            if !self.is_periodic() && (index == 0 || index == times.len()) {
                return Err(Error::refused(format!(
                    "{} is an end of the space, not a join",
                    Shortest(x)
                ))
                .with_help("only inner knots can be removed"));
            }
            times[index] = count;
        }
        let (mut breakpoints, mut sections, mut continuity) = (Vec::new(), Vec::new(), Vec::new());
        let mut merged = Vec::new();
        for (index, &times) in times.iter().enumerate() {
            let raised =
                if times == 0 { Some(self.join(index).0) } else { self.raised(index, times)? };
            let Some(raised) = raised else {
                merged.push(sections.len() - 1);
                continue;
            };
            breakpoints.push(self.breakpoints()[index]);
            sections.push(self.sections()[index].clone());
            continuity.push(raised);
        }
        breakpoints.push(self.breakpoints()[times.len()]);
        for index in merged {
            let (bounds, first) = (
                (breakpoints[index], breakpoints[index + 1]),
                self.breakpoint_at(breakpoints[index]).unwrap_or(0),
            );
            let section = self.sections()[first].pinned(self.interval(first));
            sections[index] = section.framed(section.frame().filter(|&frame| frame != bounds));
        }
        let joins = Joins::from_starts(continuity, self.is_periodic());
        let layout =
            Layout { breakpoints, sections, joins, ..self.layout() }.with_fitted_connections();
        // A knot vector cannot hold a multiplicity of zero, and its domain moves with its knots.
        let as_knots = self.knots().and_then(|_| layout.clone().build().ok());
        let holds = |space: &Space| {
            space.domain() == self.domain()
                && space.multiplicities().all(|multiplicity| multiplicity > 0)
        };
        as_knots.filter(holds).map_or_else(|| layout.without_knots(self.domain()).build(), Ok)
    }

    /// The continuity at a breakpoint once it is removed so many `times`, or `None` if it goes.
    fn raised(&self, index: usize, times: usize) -> Result<Option<i32>> {
        let (x, (continuity, connection)) = (Shortest(self.breakpoints()[index]), self.join(index));
        let before = index.checked_sub(1).unwrap_or(self.sections().len() - 1);
        let [left, right] = [before, index]
            .map(|interval| self.sections()[interval].pinned(self.interval(interval)));
        let multiplicity = (left.order().min(right.order()) as i32 - 1 - continuity) as usize;
        let can_go = index > 0 && connection.is_none() && left.matches(&right);
        match multiplicity {
            0 if can_go && times == 1 => Ok(None),
            0 => Err(Error::refused(format!(
                "the breakpoint {x} has multiplicity 0, so there is no knot to remove"
            ))
            .with_help("it stays as a seam, a geometric join, or the border between two sections")),
            _ if times > multiplicity => Err(Error::invalid(format!(
                "the knot {x} cannot be removed {times} times: its multiplicity is {multiplicity}"
            ))
            .with_help(format!("remove it {multiplicity} times at most"))),
            _ => Ok((!can_go || times < multiplicity).then_some(continuity + times as i32)),
        }
    }
}

impl Spline {
    /// The curve with each of `knots` removed once, and how far that moves it.
    ///
    /// Control points that the removal does not touch stay as they are. The others are fitted by
    /// least squares, so a knot that the curve does not need costs only rounding.
    pub fn remove(&self, knots: &[f64]) -> Result<Approximation> {
        let back = Refinement::between(&self.space().remove(knots)?, self.space())?;
        let spline = back.nearest(self)?;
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
        Ok(Approximation { error: height(self.space(), gaps.collect(), width)?, spline })
    }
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
    let mut points = evaluator.probes(4 * space.order());
    // Before a jump, the last double stands for the limit from the left.
    points.extend(
        space.window().filter(|&j| space.join(j + 1).0 < 0).map(|j| space.clipped(j).1.next_down()),
    );
    points.sort_by(f64::total_cmp);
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
    fn nearest(&self, fine: &Spline) -> Result<Spline> {
        let (count, width, live) = (self.source.dimension(), fine.width(), self.source.live());
        let is_copy = |row: usize| self.weights(row) == [DoubleDouble::ONE];
        let mut system =
            LeastSquares::new(count, self.source.order(), self.source.is_periodic(), width);
        let mut copies: Vec<(usize, usize)> = self
            .target
            .live()
            .filter(|&row| is_copy(row))
            .map(|row| (self.rows[row].first % count, row))
            .collect();
        copies.extend(
            (0..live.start)
                .map(|column| (column, 0))
                .chain((live.end..count).map(|column| (column, self.rows.len() - 1))),
        );
        // A control point that is copied is fixed by its copies alone, and enters the other rows as known.
        let mut known = vec![None; count];
        for (column, row) in copies {
            known[column].get_or_insert(row);
            system.add(
                column,
                &[DoubleDouble::ONE],
                fine.point(row).iter().map(|&c| c.into()),
                1.0,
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
            system.add(self.rows[row].first, &entries, (0..width).map(side), 1.0);
        }
        let open = |index| {
            Error::refused(format!(
                "the curve does not determine control point {index} of the coarser space"
            ))
            .with_help("remove fewer knots at once")
        };
        Spline::from_rows(self.source.clone(), system.solve().map_err(open)?, width)
    }
}
