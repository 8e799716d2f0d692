//! Knot insertion: the paper's Algorithm 5.
//!
//! For one knot, the new control points are ĉ_i = α_i c_i + (1 - α_i) c_(i-1). The paper takes α_i
//! from a ratio of derivatives of transition functions, which underflow at high tension. This file
//! only makes the finer space; `conversion` finds the same weights, for any number of knots at once.

use super::Refinement;
use crate::error::{At, Error, Result};
use crate::limits;
use crate::real::grid::Grid;
use crate::space::{Joins, Layout, Space};

impl Space {
    /// Inserts each of `knots` once; list one several times to repeat it. At a breakpoint the
    /// continuity falls by one, and a connection matrix loses its last row and column. A clamped
    /// end has all its knots already, and stays as it is.
    pub fn insert(&self, knots: &[f64]) -> Result<Refinement> {
        let (knots, mut next) = (self.tally(knots)?, 0);
        let (count, old) = (self.sections().len(), self.layout());
        let (mut breakpoints, mut sections, mut continuity) = (Vec::new(), Vec::new(), Vec::new());
        for (interval, section) in self.sections().iter().enumerate() {
            let (left, right) = self.interval(interval);
            let here =
                &knots[next..next + knots[next..].iter().take_while(|knot| knot.0 < right).count()];
            let (at_left, inside) =
                here.split_at(usize::from(here.first().is_some_and(|knot| knot.0 == left)));
            next += here.len();
            let times = at_left
                .first()
                .filter(|_| interval > 0 || self.is_periodic())
                .map_or(0, |knot| knot.1);
            continuity.push(lowered(left, self.continuity_at(interval), times)?);
            for &(x, times) in inside {
                continuity.push(lowered(x, section.order() as i32 - 1, times)?);
            }
            breakpoints.extend([left].into_iter().chain(inside.iter().map(|knot| knot.0)));
            sections.resize(
                breakpoints.len(),
                if inside.is_empty() { section.clone() } else { section.pinned((left, right)) },
            );
        }
        breakpoints.push(self.breakpoints()[count]);
        let layout = Layout {
            breakpoints,
            sections,
            joins: Joins::from_starts(continuity, self.is_periodic()),
            ..old
        };
        Refinement::between(self, &layout.with_fitted_connections().build()?)
    }

    /// The knots that split the part of every interval that is in the domain into equal `parts`.
    pub fn splitting_knots(&self, parts: usize) -> Result<Vec<f64>> {
        if parts == 0 || parts.saturating_mul(self.window().len()) > limits::INTERVALS {
            let message = format!(
                "{} intervals cannot be split into {parts} parts each",
                self.window().len()
            );
            return Err(Error::invalid(message)
                .with_help(format!("a space has from 1 to {} intervals", limits::INTERVALS)));
        }
        let mut knots = Vec::new();
        for bounds in self.window().map(|interval| self.clipped(interval)) {
            let points: Vec<f64> = Grid::new(bounds, parts).points().collect();
            if !points.is_sorted_by(|a, b| a < b) {
                let message = format!(
                    "the interval {} holds too few doubles for {parts} parts",
                    At::both(bounds)
                );
                return Err(Error::invalid(message).with_help("split it into fewer"));
            }
            knots.extend(&points[1..parts]);
        }
        Ok(knots)
    }

    /// The distinct `knots` in increasing order, each with its count. They must lie in the domain;
    /// in a periodic space they wrap, and the seam is named by the left end.
    pub(super) fn tally(&self, knots: &[f64]) -> Result<Vec<(f64, usize)>> {
        let (start, end) = self.domain();
        let place = |&x: &f64| match self.in_domain(x)? {
            Some(x) if x == end && self.is_periodic() => Ok(start),
            Some(x) => Ok(x),
            _ => Err(Error::invalid(format!(
                "the knot {} is outside the domain {}",
                At(x),
                At::both((start, end))
            ))
            .with_help("give knots within it")),
        };
        let mut knots: Vec<f64> = knots.iter().map(place).collect::<Result<_>>()?;
        knots.sort_by(f64::total_cmp);
        Ok(knots.chunk_by(|a, b| a == b).map(|same| (same[0] + 0.0, same.len())).collect())
    }
}

/// The continuity that is left at `x` once a knot is inserted there so many `times`.
fn lowered(x: f64, continuity: i32, times: usize) -> Result<i32> {
    let room = (continuity + 1) as usize;
    if times > room {
        let message = format!(
            "the knot {} cannot be inserted {times} times: there is room for {room}",
            At(x)
        );
        return Err(Error::invalid(message)
            .with_help("each lowers the continuity by one, and a jump is the lowest"));
    }
    Ok(continuity - times as i32)
}
