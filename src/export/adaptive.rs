//! Few polynomial pieces that follow one stretch of a curve within a tolerance.

use super::gauge::{Gauge, Rigour};
use super::piecewise::Piecewise;
use super::projection::project;
use crate::error::{Error, Result};
use crate::limits;
use crate::real::decimal::{Shortest, bracket};
use crate::refine::mover::{self, Fitter, Mover};

/// With more pieces than this, errors are measured roughly while all knots move.
/// It saves time only where that counts.
const ROUGH_PIECES: usize = 1000;

pub type Trial = mover::Trial<Piecewise>;

/// A part of the curve with no corner or jump inside it.
pub struct Stretch<'a> {
    pub gauge: &'a Gauge,
    pub order: usize,
    pub bounds: (f64, f64),
    /// The points at its two ends, from inside.
    pub ends: [&'a [f64]; 2],
    /// The largest error that a piece may be measured to have.
    pub allowed: f64,
    /// Is called before each fit, and fails if the work has been cancelled.
    pub on_round: &'a dyn Fn() -> Result<()>,
}

impl Stretch<'_> {
    /// Fits on these breakpoints, with the control points that are `given`, and with exact ends.
    fn project<'a>(
        &'a self,
        breakpoints: &[f64],
        given: &dyn Fn(usize) -> Option<&'a [f64]>,
    ) -> Result<Piecewise> {
        (self.on_round)()?;
        check_count(breakpoints.len() - 1)?;
        if !breakpoints.is_sorted_by(|a, b| b - a >= limits::SHORTEST_INTERVAL) {
            return Err(self.too_fine());
        }
        let last = breakpoints.len() + self.order - 3;
        project(self.gauge, self.order, breakpoints, &|index| match index {
            0 => Some(self.ends[0]),
            _ if index == last => Some(self.ends[1]),
            _ => given(index),
        })
    }

    fn too_fine(&self) -> Error {
        let message = format!(
            "the tolerance cannot be met on {}: it needs knots closer together than doubles can be",
            bracket(self.bounds)
        );
        Error::refused(message).with_help("loosen it, raise the order, or move x nearer to zero")
    }

    pub fn approximate(&self) -> Result<Trial> {
        let Self { order, bounds, allowed, .. } = *self;
        Mover { fitter: self, order, bounds, allowed }.approximate()?.ok_or_else(|| self.too_fine())
    }
}

impl Fitter for Stretch<'_> {
    type Fit = Piecewise;

    fn fit(&self, breakpoints: &[f64]) -> Result<Trial> {
        let (fit, pieces) = (self.project(breakpoints, &|_| None)?, breakpoints.len() - 1);
        let is_rough = pieces > ROUGH_PIECES;
        let rigour = if is_rough { Rigour::Rough } else { Rigour::Full };
        let errors = self.gauge.errors_of(&fit, &vec![None; pieces], rigour)?;
        Ok(Trial { fit, breakpoints: breakpoints.to_vec(), errors, is_rough })
    }

    fn refit(&self, old: &Trial, breakpoints: &[f64], origins: &[Option<usize>]) -> Result<Trial> {
        // Control point i bears on the pieces i + 1 - m to i. It stays if they all do.
        let kept = |index: usize| {
            let first = index.saturating_sub(self.order - 1);
            let support = &origins[first..origins.len().min(index + 1)];
            let origin = support[0].filter(|_| !support.contains(&None))?;
            Some(old.fit.point(origin + index - first))
        };
        let kept: Vec<Option<&[f64]>> = (0..origins.len() + self.order - 1).map(kept).collect();
        let spline = self.project(breakpoints, &|index| kept[index])?;

        // A piece whose control points all stay has the error that it had.
        let known = |(origin, points): (&Option<usize>, &[Option<&[f64]>])| {
            let is_same = !old.is_rough && points.iter().all(Option::is_some);
            origin.filter(|_| is_same).map(|origin| old.errors[origin])
        };
        let known: Vec<Option<f64>> =
            origins.iter().zip(kept.windows(self.order)).map(known).collect();
        let errors = self.gauge.errors_of(&spline, &known, Rigour::Full)?;
        Ok(Trial { fit: spline, breakpoints: breakpoints.to_vec(), errors, is_rough: false })
    }
}

pub fn check_count(pieces: usize) -> Result<()> {
    if pieces <= limits::EXPORT_PIECES {
        return Ok(());
    }
    let message = format!(
        "the tolerance cannot be met within the limit of {} pieces",
        Shortest(limits::EXPORT_PIECES as f64)
    );
    Err(Error::refused(message).with_help("loosen it, or export a B-spline of higher order"))
}
