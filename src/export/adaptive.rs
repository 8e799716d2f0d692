//! Approximation by few polynomial pieces.
//!
//! Each stretch between corners and jumps is fitted alone. The error of a piece grows as its
//! length to the power of the order, which tells how many pieces it should have been; the knots
//! are moved to even that out, until the tolerance is met and no more pieces can be saved.

use rayon::prelude::*;

use super::{Gauge, plain_continuity};
use crate::error::{Error, Result};
use crate::fit::Data;
use crate::limits;
use crate::real::decimal::{Shortest, bracket};
use crate::real::grid::Grid;
use crate::real::largest;
use crate::section::{Kind, Section};
use crate::space::{Layout, Space};
use crate::spline::{Approximation, Spline};
use crate::work::Job;

/// The share of the tolerance that a measured error may take. The rest is for what falls between probes.
const MARGIN: f64 = 0.98;
/// Rounds in which knots may move freely; after them, pieces that fail are only ever split.
const ROUNDS: usize = 24;
/// The most that one round may multiply the pieces of any part by.
const GROWTH: f64 = 32.0;

struct Stretch<'a> {
    gauge: &'a Gauge,
    section: &'a Section,
    bounds: (f64, f64),
    /// The point at its start, from the right.
    first: &'a [f64],
    tolerance: f64,
}

impl Stretch<'_> {
    /// The spline on these breakpoints that is nearest in the mean, and exact at both ends.
    fn fit(&self, breakpoints: &[f64]) -> Result<Spline> {
        let (order, width) = (self.section.order(), self.first.len());
        let space = Space::new(breakpoints.to_vec(), self.section.clone())?;
        let per_piece = if order == 2 { 1 } else { order + 2 };
        let x: Vec<f64> = breakpoints
            .array_windows()
            .flat_map(|&[a, b]| Grid::new((a, b), per_piece).starts())
            .chain([self.bounds.1])
            .collect();
        let mut values = self.gauge.values(&x)?;
        values[..width].copy_from_slice(self.first);
        if order == 2 {
            return Spline::from_rows(space, values, width);
        }
        let last = values[values.len() - width..].to_vec();
        let weights: Vec<f64> =
            (0..x.len()).map(|index| if index % (x.len() - 1) == 0 { 1e6 } else { 1.0 }).collect();
        let data =
            Data::from_rows(&x, values, width, (0..x.len()).collect())?.weighted(&weights)?;
        let fitted = data.least_squares(&space).map_err(|_| self.too_fine())?;
        let inner = &fitted.coefficients()[width..fitted.coefficients().len() - width];
        Spline::from_rows(space, [self.first, inner, &last].concat(), width)
    }

    fn too_fine(&self) -> Error {
        let message = format!(
            "the tolerance cannot be met on {}: it needs knots closer together than doubles can be",
            bracket(self.bounds)
        );
        Error::refused(message).with_help("loosen it, raise the order, or move x nearer to zero")
    }

    fn approximate(&self, on_round: impl Fn(usize)) -> Result<Approximation> {
        let (mut breakpoints, mut best) =
            (vec![self.bounds.0, self.bounds.1], None::<Approximation>);
        let (goal, mut aim) = (MARGIN * self.tolerance, 0.9);
        for round in 0.. {
            on_round(round);
            let spline = self.fit(&breakpoints)?;
            let errors = self.gauge.errors(&spline)?;
            let (error, count) = (largest(errors.iter().copied()), errors.len());
            if error <= goal {
                best = Some(Approximation { spline, error });
            }
            let need = |error: &f64| {
                (error / (aim * goal)).powf(1.0 / self.section.order() as f64).clamp(0.5, GROWTH)
            };
            let needs: Vec<f64> = errors.iter().map(need).collect();
            let mut wanted = needs.iter().sum::<f64>().ceil() as usize;
            if error > goal && wanted as f64 <= 1.05 * count as f64 + 1.0 {
                aim *= 0.9;
                wanted = wanted.max(count);
            }
            let is_enough = |best: &mut Approximation| {
                round >= ROUNDS
                    || wanted as f64 >= 0.97 * best.spline.space().sections().len() as f64
            };
            if let Some(best) = best.take_if(is_enough) {
                return Ok(best);
            }
            breakpoints = if round < ROUNDS {
                spread(&breakpoints, &needs, wanted)
            } else {
                split(&breakpoints, &errors, goal)
            };
            check_count(breakpoints.len() - 1)?;
            if round > ROUNDS + 200
                || !breakpoints.is_sorted_by(|a, b| b - a >= limits::SHORTEST_INTERVAL)
            {
                break;
            }
        }
        best.ok_or_else(|| self.too_fine())
    }
}

/// The breakpoints of `count` pieces that share the `needs` of the old ones equally.
fn spread(breakpoints: &[f64], needs: &[f64], count: usize) -> Vec<f64> {
    let share = needs.iter().sum::<f64>() / count as f64;
    let (mut spread, mut before) = (vec![breakpoints[0]], 0.0);
    for (&[left, right], need) in breakpoints.array_windows().zip(needs) {
        while spread.len() < count && share * spread.len() as f64 <= before + need {
            spread.push(left + (right - left) * ((share * spread.len() as f64 - before) / need));
        }
        before += need;
    }
    spread.push(breakpoints[needs.len()]);
    spread
}

/// Halves the pieces whose errors are over the `goal`.
fn split(breakpoints: &[f64], errors: &[f64], goal: f64) -> Vec<f64> {
    let starts = breakpoints
        .array_windows()
        .zip(errors)
        .flat_map(|(&[a, b], &error)| Grid::new((a, b), 1 + usize::from(error > goal)).starts());
    starts.chain([breakpoints[errors.len()]]).collect()
}

fn check_count(pieces: usize) -> Result<()> {
    if pieces <= limits::EXPORT_PIECES {
        return Ok(());
    }
    let message = format!(
        "the tolerance cannot be met within the limit of {} pieces",
        Shortest(limits::EXPORT_PIECES as f64)
    );
    Err(Error::refused(message).with_help("loosen it, or export a B-spline of higher order"))
}

pub fn approximate(
    spline: &Spline,
    gauge: &Gauge,
    order: usize,
    tolerance: f64,
) -> Result<Approximation> {
    /// Stretches at a time, so that a refusal comes early.
    const WAVE: usize = 64;
    let (space, width, section) =
        (spline.space(), spline.width(), &Section::new(Kind::Polynomial, order)?);
    let breaks: Vec<usize> = space
        .window()
        .filter(|&j| j == space.window().start || plain_continuity(space, j) <= 0)
        .collect();
    let cuts: Vec<f64> =
        breaks.iter().map(|&j| space.clipped(j).0).chain([space.domain().1]).collect();
    check_count(breaks.len())?;
    let firsts = spline.evaluator().values(&cuts[..breaks.len()])?;
    let (mut knots, mut points, mut error, mut pieces) = (Vec::new(), Vec::new(), 0f64, 0);
    let job = Job::new("approximating", breaks.len() * ROUNDS);
    for wave in (0..breaks.len()).step_by(WAVE).map(|start| start..breaks.len().min(start + WAVE)) {
        let stretch = |k: usize| {
            Stretch {
                gauge,
                section,
                bounds: (cuts[k], cuts[k + 1]),
                first: &firsts[k * width..][..width],
                tolerance,
            }
            .approximate(|round| {
                // The first stretch of a wave stands for all of them.
                if k == wave.start {
                    let _ = job.report(wave.start * ROUNDS + wave.len() * round.min(ROUNDS - 1));
                }
            })
        };
        for (k, part) in
            wave.clone().zip(wave.clone().into_par_iter().map(stretch).collect::<Vec<_>>())
        {
            let part = part?;
            // At a corner two stretches share a control point, and the knot counts once less.
            let shared = usize::from(k > 0 && plain_continuity(space, breaks[k]) == 0);
            let breakpoints = part.spline.space().breakpoints();
            knots.extend(
                std::iter::repeat_n(cuts[k], order - shared)
                    .chain(breakpoints[1..breakpoints.len() - 1].iter().copied()),
            );
            points.extend(&part.spline.coefficients()[shared * width..]);
            (error, pieces) = (error.max(part.error), pieces + breakpoints.len() - 1);
            check_count(pieces)?;
        }
        job.report(wave.end * ROUNDS)?;
    }
    knots.extend(std::iter::repeat_n(space.domain().1, order));
    Ok(Approximation {
        spline: Spline::from_rows(
            Layout::from_knots(&knots, section.clone()).build()?,
            points,
            width,
        )?,
        error,
    })
}
