//! The control points for one λ, and how well the data determine them.

use std::collections::BTreeSet;

use super::design::Design;
use super::lambda::Lambda;
use super::percentile::Loss;
use super::problem::Problem;
use super::shape::Certificate;
use super::system::System;
use super::{Formulation, conflict, rounding};
use crate::error::{Error, Result};
use crate::fit::observation::Functional;
use crate::fit::outcome::{Outcome, from_live};
use crate::linear::{Constrained, Inequalities, Minimum};
use crate::real::{Real, largest};
use crate::spline::Spline;

pub struct Solution {
    pub spline: Spline,
    /// For each column, its value at each set of samples.
    pub fitted: Vec<Vec<f64>>,
    /// The trace of the hat matrix.
    pub df: f64,
    /// The rows whose leverage is 1, since they are pinned.
    pub pinned: Vec<usize>,
    /// For each set of samples, the variance of the fit there per unit of that of the noise, if
    /// it was asked for.
    pub variances: Vec<f64>,
    /// Without a penalty: the middle of an interval at which that variance is largest, and its value.
    pub weakest: Option<(f64, f64)>,
    /// The [factors](crate::spline::Covariance::factors) of the covariance, if they were asked for.
    pub factors: Vec<f64>,
}

/// The fit at each set of samples, for each column; and its variance per unit of that of the noise.
pub type AtRows = (Vec<Vec<f64>>, Vec<f64>);

/// What is asked of a [`System`] once λ is known, whatever its precision.
pub trait Solver {
    fn solve(&self, problem: &Problem, lambda: Lambda, is_first_round: bool) -> Result<Round>;

    /// Least squares without the bounds, unless the rows leave that open.
    fn at_rows(&self, problem: &Problem, lambda: Lambda) -> Option<AtRows>;

    /// The variance of each of some functionals, which come in order of x.
    fn variances(&self, problem: &Problem, lambda: Lambda, of: &[Functional]) -> Result<Vec<f64>>;
}

impl<T: Real> Solver for System<'_, T> {
    fn solve(&self, problem: &Problem, lambda: Lambda, is_first_round: bool) -> Result<Round> {
        self.round(problem, lambda, is_first_round)
    }

    fn at_rows(&self, problem: &Problem, lambda: Lambda) -> Option<AtRows> {
        let (factors, rows) = (self.factorised(lambda.scaled), &self.matrices.rows);
        let column = |(column, targets): (usize, &Vec<T>)| {
            let fitted = rows.times(&factors.minimiser(column, targets)).into_iter();
            fitted.map(|value| value.to_f64().scaled(problem.formulation.scale)).collect()
        };
        let columns = self.matrices.required.targets.iter().enumerate().map(column);
        self.first_open(&factors, lambda.scaled)
            .is_none()
            .then(|| (columns.collect(), factors.variances(rows)))
    }

    fn variances(&self, problem: &Problem, lambda: Lambda, of: &[Functional]) -> Result<Vec<f64>> {
        let basis = problem.formulation.basis::<T>(&problem.design.space, problem.design.unit);
        Ok(self.factorised(lambda.scaled).variances(&basis.rows(&mut of.iter().copied())?))
    }
}

/// One solve, with the cuts that might improve it.
pub struct Round {
    /// The solution, or the constraints that conflict.
    pub result: Result<Outcome<Solution>>,
    /// How much the bounds have added to the sum of squares.
    pub excess: f64,
    /// What that sum is with no constraints.
    pub least: f64,
    pub finer: Vec<f64>,
    /// Roughly, the work in one step of the solve, in inequalities of a cubic.
    pub cost: usize,
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

impl<T: Real> System<'_, T> {
    /// The scale of the weakest term that settles an unknown: of the data, or of the penalty.
    fn weaker_term(&self, lambda: f64) -> impl Fn(usize) -> f64 {
        let (data, penalty) = (mean(self.data.column_squares()), self.matrices.penalty.as_ref());
        move |unknown| {
            penalty.map_or(data, |penalty| data.min(lambda * penalty.column_squares()[unknown]))
        }
    }

    fn first_open(&self, problem: &Constrained<T>, lambda: f64) -> Option<usize> {
        /// The precision is chosen to leave rounding errors of 2^-42, so a squared pivot that is
        /// this small beside the weaker term may be nothing else.
        const NOISE: i64 = -76;
        let weaker = self.weaker_term(lambda);
        match (&self.matrices.penalty, &self.matrices.required.anchors) {
            (None, None) => problem.system.first_dependent(),
            _ => problem.system.first_open(|unknown| weaker(unknown).scaled(NOISE)),
        }
    }

    fn round(&self, whole: &Problem, chosen: Lambda, is_first_round: bool) -> Result<Round> {
        let (formulation, design, lambda) = (whole.formulation, whole.design, chosen.scaled);
        let problem = self.factorised(lambda);
        let inequalities =
            self.matrices.certificate.as_ref().map_or(0, |certificate| certificate.rows.len());
        let cost = inequalities + design.space.dimension() * (self.matrices.rows.band() / 4).pow(2);
        let loss = formulation.options.percentile.map(|_| Loss::new(self, whole, chosen));
        let squares = problem.system.remainder().iter().filter(|_| loss.is_none());
        let least = squares.map(|square| square.to_f64()).sum();
        let round = |result, excess, finer| Ok(Round { result, excess, least, finer, cost });
        if let Some(open) = self.first_open(&problem, lambda) {
            return round(Ok(Outcome::Open(open)), 0.0, Vec::new());
        }

        let (mut columns, mut excess, mut finer) = (Vec::new(), 0.0, Vec::new());
        for (column, targets) in self.matrices.required.targets.iter().enumerate() {
            let free = problem.minimiser(column, targets);
            let certificate = self.matrices.certificate.as_ref();
            let hard = certificate.map(|it| Inequalities::hard(&it.rows, &it.levels));
            let Some(inequalities) = loss.as_ref().map(Loss::inequalities).or(hard) else {
                columns.push(free);
                continue;
            };
            let weakest =
                (0..free.len()).map(self.weaker_term(lambda)).fold(f64::INFINITY, f64::min);
            let curvature = (weakest, self.data.column_squares().iter().sum::<f64>());
            let held = certificate.filter(|it| !it.held.is_empty());
            let held =
                held.map(|it| Constrained::new(it.with_held(&problem.system), problem.equations));
            match inequalities.minimise(
                held.as_ref().unwrap_or(&problem),
                (column, targets),
                curvature,
            )? {
                Minimum::Found(c, binds) => {
                    let squares = |c: &[T]| problem.system.excess(c, Some(column));
                    let added = || (squares(&c) - squares(&free)).to_f64();
                    excess += loss.as_ref().map_or_else(added, |loss| loss.at(&c));
                    finer
                        .extend(certificate.iter().flat_map(|it| it.finer(&binds, is_first_round)));
                    columns.push(c);
                }
                Minimum::Conflict(equations, rows) => {
                    let Some(certificate) = certificate else {
                        return Err(Error::refused(
                            "the percentile could not be found to full accuracy",
                        )
                        .with_help("fit on fewer <<intervals>>, or with another <<smooth>>"));
                    };
                    let error = self.name_conflict(
                        formulation,
                        (&problem, certificate),
                        (column, curvature),
                        [&equations, &rows],
                    )?;
                    return round(Err(error), f64::INFINITY, certificate.finer(&rows, true));
                }
            }
        }
        round(self.describe(formulation, design, &problem, columns), excess, finer)
    }

    /// The refusal of constraints that conflict in a `column`, of which these `equations` and `rows`
    /// are suspected. Each suspect is left out in turn, and is cleared if the others still conflict.
    fn name_conflict(
        &self,
        formulation: &Formulation,
        (problem, certificate): (&Constrained<T>, &Certificate<T>),
        (column, curvature): (usize, (f64, f64)),
        [equations, rows]: [&[bool]; 2],
    ) -> Result<Error> {
        /// Each trial is a whole solve, so more suspects than this are all named.
        const MOST_TRIALS: usize = 12;
        if equations.is_empty() {
            return Ok(Error::refused(
                "the fit that keeps this shape could not be found to full accuracy",
            )
            .with_help("fit on fewer <<intervals>>, or with another <<smooth>>"));
        }
        // The equations are numbered first, and then the bounds.
        let count = equations.len();
        let bound_of = |row: usize| count + certificate.sources[row].1;
        let of_rows = (0..rows.len()).filter(|&row| rows[row]).map(bound_of);
        let mut suspects: BTreeSet<usize> =
            (0..count).filter(|&k| equations[k]).chain(of_rows).collect();
        for suspect in
            if suspects.len() <= MOST_TRIALS { suspects.clone() } else { BTreeSet::new() }
        {
            suspects.remove(&suspect);
            let kept: Vec<usize> = suspects.range(..count).copied().collect();
            let rows: Vec<usize> =
                (0..rows.len()).filter(|&row| suspects.contains(&bound_of(row))).collect();
            let targets: Vec<T> =
                kept.iter().map(|&k| self.matrices.required.targets[column][k]).collect();
            let bounds: Vec<f64> = rows.iter().map(|&row| certificate.levels[row]).collect();
            let (kept, rows) =
                (problem.equations.selected(&kept), certificate.rows.selected(&rows));
            let others = Constrained::new(problem.system.clone(), &kept);
            let trial = Inequalities::hard(&rows, &bounds).minimise(
                &others,
                (column, &targets),
                curvature,
            )?;
            if matches!(trial, Minimum::Found(..)) {
                suspects.insert(suspect);
            }
        }
        let name = |suspect: usize| match suspect.checked_sub(count) {
            Some(bound) => &*formulation.bounds[bound].name,
            None => &*formulation.requirements[self.matrices.required.sources[suspect]].name,
        };
        Ok(conflict(suspects.into_iter().map(name).collect()))
    }

    /// Rounds the control points, and works out what the report needs.
    fn describe(
        &self,
        formulation: &Formulation,
        design: &Design,
        problem: &Constrained<T>,
        columns: Vec<Vec<T>>,
    ) -> Result<Outcome<Solution>> {
        let (space, scale, options) = (&design.space, formulation.scale, formulation.options);
        let certificate = self.matrices.certificate.as_ref();
        let round = |c: &Vec<T>| {
            let mut c = rounding::nearest(c, certificate.is_some());
            certificate.iter().for_each(|certificate| certificate.mend(formulation, &mut c));
            c
        };
        let rounded: Vec<Vec<f64>> = columns.iter().map(round).collect();
        let points =
            (0..space.live().len()).flat_map(|i| rounded.iter().map(move |c| c[i].scaled(scale)));
        let spline = from_live(space, points.collect(), columns.len())?;
        let spline = spline.with_bounds(options.min, options.max);
        // These are from the control points before rounding, whose errors a huge weight would magnify.
        let value = |value: T| spline.held(value.to_f64().scaled(scale));
        let at_rows = |c: &Vec<T>| self.matrices.rows.times(c).into_iter().map(value).collect();
        let fitted = columns.iter().map(at_rows).collect();

        let is_plain = self.matrices.penalty.is_none();
        let pinned = formulation.pinned_among(&self.matrices.required.sources);
        // Requirements that leave nothing free take all but the rounding error off the trace.
        let trace =
            || Some(problem.trace_against(&self.data).to_f64()).filter(|&it| it > f64::EPSILON);
        let df = match is_plain && self.matrices.required.sources.is_empty() {
            true => space.live().len() as f64,
            false => trace().unwrap_or(0.0) + pinned.len() as f64,
        };
        let variances =
            if options.residuals { problem.variances(&self.matrices.rows) } else { Vec::new() };
        let mut weakest = None;
        if is_plain && formulation.is_judged && formulation.bounds.is_empty() {
            let middles =
                || space.window().map(|j| space.clipped(j).0.midpoint(space.clipped(j).1));
            let rows = formulation
                .basis::<T>(space, design.unit)
                .rows(&mut middles().map(Functional::value_at))?;
            weakest = middles().zip(problem.variances(&rows)).max_by(|a, b| a.1.total_cmp(&b.1));
        }

        let basis = formulation.basis::<T>(space, design.unit);
        let runs = space.window().map(|j| (basis.first_on(j), basis.order_on(j)));
        let factors = match options.errors {
            true => problem.covariance_factors(&runs.collect::<Vec<_>>(), space.max_order()),
            false => Vec::new(),
        };

        let largest_basis =
            largest(self.matrices.rows.iter().flat_map(|row| row.1).map(|entry| entry.to_f64()));
        let growth =
            largest_basis.max(1.0) * spline.size() / formulation.size.max(f64::MIN_POSITIVE);
        Ok(Outcome::Solved {
            result: Solution { spline, fitted, df, pinned, variances, weakest, factors },
            growth,
        })
    }
}
