//! The space that a fit is sought in: one that the options describe, or that of the exact minimiser.

use std::f64::consts::FRAC_PI_2;

use super::rows::in_domain;
use super::{Formulation, Penalty};
use crate::error::{Error, Result};
use crate::fit::Data;
use crate::fit::observation::Functional;
use crate::limits;
use crate::real::decimal::Shortest;
use crate::real::grid::Grid;
use crate::real::{extent, largest};
use crate::section::{Kind, Section};
use crate::space::{Layout, Space};

/// The most that a season may turn on one interval, so that the space is good for design. It is a
/// quarter of a wave, and a little more so that months and quarters of uneven length pass.
const LARGEST_TURN: f64 = 1.05 * FRAC_PI_2;

/// A place where the spline may be only C^k, with that k.
type Knot = (f64, i32);

impl Data {
    /// The space with so many equal `intervals` over the range of the data, and simple knots.
    pub fn uniform_space(&self, section: &Section, intervals: usize) -> Result<Space> {
        let domain = self.domain([])?;
        self.space_with(
            section,
            domain,
            simple(section, Grid::new(domain, checked(intervals)?).points()),
        )
    }

    /// The range of the data, widened to hold some `others` unless the data are periodic.
    fn domain(&self, others: impl IntoIterator<Item = f64>) -> Result<(f64, f64)> {
        let others = others.into_iter().filter(|_| !self.is_periodic);
        let domain = extent(<[f64; 2]>::from(self.range()).into_iter().chain(others));
        if domain.0 < domain.1 {
            return Ok(domain);
        }
        Err(Error::invalid(format!("too few points: every row has x = {}", self.text(domain.0)))
            .with_help("give data over a range of x"))
    }

    /// The space on `domain` with these knots, in any order. A seam is at least a simple knot.
    fn space_with(
        &self,
        section: &Section,
        domain: (f64, f64),
        mut knots: Vec<Knot>,
    ) -> Result<Space> {
        if self.is_periodic {
            let period = Layout::new(vec![domain.0, domain.1], Section::new(Kind::Polynomial, 2)?);
            let period = period.periodic().build()?;
            // The end of a stretch that crosses the seam is the phase of a start, to rounding.
            let is_inside = |x: &f64| (domain.0..domain.1).contains(x);
            let mut phases: Vec<f64> = knots.iter().map(|knot| knot.0).filter(is_inside).collect();
            phases.extend([domain.0, domain.1]);
            phases.sort_by(f64::total_cmp);
            for knot in knots.iter_mut().filter(|knot| !is_inside(&knot.0)) {
                let phase = in_domain(&period, knot.0)?.unwrap_or(knot.0);
                let rounding = if self.has_means() {
                    4.0 * f64::EPSILON * largest([knot.0, domain.0])
                } else {
                    0.0
                };
                let next = phases.get(phases.partition_point(|&other| other < phase - rounding));
                let phase = next.filter(|&&next| next <= phase + rounding).unwrap_or(&phase);
                knot.0 = if *phase == domain.1 { domain.0 } else { *phase };
            }
        }
        knots.extend(simple(section, [domain.0, domain.1]));
        knots.sort_by(|a, b| (a.0 + 0.0).total_cmp(&(b.0 + 0.0)).then(a.1.cmp(&b.1)));
        knots.dedup_by_key(|knot| knot.0);

        let seam = Some(knots[0].1).filter(|_| self.is_periodic);
        let continuity: Vec<i32> =
            knots[1..knots.len() - 1].iter().map(|knot| knot.1).chain(seam).collect();
        let mut layout = Layout::new(knots.iter().map(|knot| knot.0).collect(), section.clone());
        if continuity.iter().any(|&k| k != section.order() as i32 - 2) {
            layout = layout.continuity(continuity);
        }
        if self.is_periodic { layout.periodic() } else { layout }.build()
    }

    /// The ends of so many `intervals` that hold equal numbers of the distinct x.
    fn quantiles(&self, intervals: usize) -> Vec<f64> {
        let mut x: Vec<f64> = self.counted().map(|sample| sample.x).collect();
        x.dedup();
        let at = |rank: f64| {
            let (below, above) = (x[rank.floor() as usize], x[rank.ceil() as usize]);
            below + rank.fract() * (above - below)
        };
        Grid::new((0.0, (x.len() - 1) as f64), intervals).starts().skip(1).map(at).collect()
    }
}

fn checked(intervals: usize) -> Result<usize> {
    if (1..=limits::INTERVALS).contains(&intervals) {
        return Ok(intervals);
    }
    Err(Error::invalid(format!(
        "a space has from 1 to {} intervals, not {intervals}",
        limits::INTERVALS
    )))
}

fn simple(section: &Section, places: impl IntoIterator<Item = f64>) -> Vec<Knot> {
    places.into_iter().map(|x| (x, section.order() as i32 - 2)).collect()
}

impl Formulation<'_> {
    fn required_places(&self) -> impl Iterator<Item = f64> {
        self.requirements.iter().flat_map(|requirement| requirement.functional.ends())
    }

    /// The space that the options describe, if they do.
    pub fn chosen_space(&self) -> Result<Option<Space>> {
        let (data, options) = (self.data, self.options);
        if options.space.is_some() || (options.intervals.is_none() && options.knots.is_empty()) {
            return Ok(options.space.clone());
        }
        let section = match (&options.section, &self.penalty) {
            (None, Some(penalty)) => {
                penalty.section(2 * penalty.order() + usize::from(penalty.lacks_constants()))?
            }
            _ => options.section_or_cubic()?,
        };
        if let Some(knot) =
            options.knots.iter().find(|knot| !(0.0..=limits::MAGNITUDE).contains(&knot.abs()))
        {
            return Err(Error::invalid(format!("{} cannot be a knot", Shortest(*knot))));
        }
        let domain = data.domain(self.required_places().chain(options.knots.iter().copied()))?;
        let knots = match options.intervals.map(checked).transpose()? {
            Some(count) if options.quantiles => simple(&section, data.quantiles(count)),
            Some(count) => simple(&section, Grid::new(domain, count).points()),
            None => {
                // Each time that a knot is listed costs one order of continuity.
                let mut listed = options.knots.clone();
                listed.sort_by(f64::total_cmp);
                let knot =
                    |run: &[f64]| (run[0], (section.order() as i32 - 1 - run.len() as i32).max(-1));
                listed.chunk_by(|a, b| a == b).map(knot).collect()
            }
        };
        data.space_with(&section, domain, knots).map(Some)
    }

    /// The space that holds the minimiser among all functions, with `extra` knots.
    ///
    /// For L of order m, the minimiser solves L* L s = 0 wherever nothing is asked of it. A value
    /// makes derivative 2m - 1 jump, and a derivative of order d the one that is d lower. An integral
    /// puts a constant on the right-hand side, which takes one order more, and a jump in that.
    pub fn exact_space(&self, penalty: &Penalty, extra: &[f64]) -> Result<Space> {
        let (data, m) = (self.data, penalty.order());
        let required = self.requirements.iter().map(|requirement| requirement.functional);
        let functionals = data.counted().map(|sample| data.functional(sample)).chain(required);
        let (mut knots, mut has_constant) = (Vec::new(), penalty.lacks_constants());
        for functional in functionals {
            match functional {
                // The penalty does not feel a derivative from m on, so no lower jump would be right.
                Functional::Derivative { x, order } | Functional::LeftLimit { x, order } => {
                    knots.push((x, (2 * m - 2 - if order < m { order } else { 0 }) as i32));
                }
                Functional::Mean { start, end } | Functional::Integral { start, end } => {
                    knots.extend([start, end].map(|x| (x, 2 * m as i32 - 1)));
                    has_constant = true;
                }
            }
        }
        // Beside a stretch that lies on a bound, the curve is held only as an end would be.
        let edges = self.stretches_on_a_bound().flat_map(|(ends, _)| ends);
        knots.extend(edges.map(|x| (x, m as i32 - 1)));
        let section = penalty.section(2 * m + usize::from(has_constant))?;
        if self.options.section.as_ref().is_some_and(|given| !given.matches(&section)) {
            return Err(Error::invalid("the penalty sets the section of the smoothest fit")
                .with_help("<<penalty K>> gives the order 2K; or choose knots too, with <<intervals>> or <<knots>>"));
        }
        knots.extend(simple(&section, extra.iter().copied()));
        let domain = data.domain(self.required_places())?;
        if penalty.frequency() > 0.0 {
            let plain = Section::new(Kind::Polynomial, section.order())?;
            let plain = data.space_with(&plain, domain, knots.clone())?;
            knots.extend(simple(&section, fillers(plain.breakpoints(), penalty.frequency())?));
        }
        data.space_with(&section, domain, knots)
    }
}

/// Knots that cut each interval into equal parts, on which a wave of this `frequency` turns little.
fn fillers(breakpoints: &[f64], frequency: f64) -> Result<Vec<f64>> {
    /// A gap may be long, but a season that is this much shorter than the mean step is a mistake.
    const MOST_PER_INTERVAL: f64 = 100.0;
    let parts = |&[left, right]: &[f64; 2]| (frequency * (right - left) / LARGEST_TURN).ceil();
    let count: f64 = breakpoints.array_windows().map(parts).sum();
    if count > (MOST_PER_INTERVAL * breakpoints.len() as f64).min(limits::INTERVALS as f64) {
        return Err(Error::invalid(format!(
            "the season is too short for the data: it takes {count:.0} intervals"
        ))
        .with_help("give its period in the units of x"));
    }
    let inner = |ends: &[f64; 2]| Grid::new((*ends).into(), parts(ends) as usize).starts().skip(1);
    Ok(breakpoints.array_windows().flat_map(inner).collect())
}
