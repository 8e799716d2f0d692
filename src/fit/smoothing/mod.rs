//! Least squares and smoothing, as one problem: among the splines of a space that meet some
//! constraints, minimise Σ (w (y - s(x)))² + λ ∫ (L s)².
//!
//! | Part | Files |
//! |---|---|
//! | The space: chosen, or that of the minimiser among all functions | `spaces` |
//! | Conditions and requirements, as rows | `placement`, `rows` |
//! | The penalty, as rows | `penalty` |
//! | Bounds and shapes, as inequalities; keeping them in doubles | `shape`, `flats`; `rounding` |
//! | All those rows, which no weight changes | `design` |
//! | The solve, in enough precision | `system`, `solution`, `problem`, `precision` |
//! | The choice of λ | `lambda`, `minimum` |
//! | Other losses, and knots for a tolerance | `robust`, `percentile`, `tolerance` |
//! | Residuals, warnings and standard errors | `report`, `errors` |

mod design;
mod errors;
mod flats;
mod lambda;
mod minimum;
mod panels;
mod penalty;
mod percentile;
mod placement;
mod precision;
mod problem;
mod report;
mod robust;
mod rounding;
mod rows;
mod shape;
mod solution;
mod spaces;
mod system;
mod tolerance;

use design::Design;
use lambda::{Lambda, Search};
pub(crate) use penalty::Penalty;
use placement::Placed;
use problem::Problem;
pub(crate) use report::{NO_FREEDOM, brief};
pub use report::{Report, RowFits};
use robust::Reweighting;
use shape::Bound;
use solution::{Round, Solution};

use super::observation::Observation;
use super::outcome::{Outcome, settle};
use super::{Data, Fit, Options, Requirement};
use crate::error::{Error, ErrorKind, Notice, Result};
use crate::real::{DoubleDouble, Real, largest, median};
use crate::space::Space;
use crate::spline::Spline;

/// The most requirements in one fit. Each costs a vector as long as the spline.
const MOST_REQUIREMENTS: usize = 1000;

/// What is to be minimised, and under which constraints, apart from the space and λ.
#[derive(Clone)]
struct Formulation<'a> {
    data: &'a Data,
    options: &'a Options,
    penalty: Option<Penalty>,
    /// Those of the options, and then one for each of `pinned`.
    requirements: Vec<Requirement>,
    /// The rows that the fit passes through by request.
    pinned: Vec<usize>,
    bounds: Vec<Bound>,
    /// The largest value that the data or the constraints ask for.
    size: f64,
    /// The solver works on the values divided by 2^`scale`, so that their squares are within range.
    scale: i64,
    /// Σ w².
    total_weight: f64,
    /// The same if every row had the median weight. A few huge ones leave it as it is.
    usual_weight: f64,
    /// Whether the space has a spline through all the sets of samples, and nothing else is asked.
    has_independent_rows: bool,
    /// Whether the result will be searched for reasons to doubt it.
    is_judged: bool,
    /// Set if `data` have the weights of a robust fit.
    robust: Option<&'a Reweighting>,
}

/// The refusal of constraints that no spline meets together.
fn conflict(mut names: Vec<&str>) -> Error {
    names.dedup();
    let message = match &names[..] {
        [others @ .., last] if !others.is_empty() => format!(
            "these conflict, so that no spline of this space meets them all: {} and {last}",
            others.join(", ")
        ),
        _ => format!("no spline of this space meets {}", names.concat()),
    };
    Error::refused(message).with_help("drop or change one, or fit in a space with more knots")
}

/// The error for a smoothing problem that has no single minimiser in `space`.
fn undetermined(space: &Space, penalty: &Penalty) -> Error {
    let longest = largest(space.window().map(|j| space.interval(j).1 - space.interval(j).0));
    // The space itself is singular at half a wave, π, which rounding may leave just short.
    let is_coarse = penalty.frequency() * longest > 3.0;
    let error = Error::invalid(format!(
        "the data do not determine the curves that a penalty of order {} leaves free",
        penalty.order()
    ));
    let error = if is_coarse {
        error.with_help("give more <<intervals>>, each well under half of every season")
    } else {
        error
    };
    error.with_help("give more rows, at different x and at different phases of each season, or lower <<penalty>>")
}

impl Data {
    /// The spline of `space` with the least sum of squares of weighted residuals. The time is
    /// linear in the data. In a periodic space, x wraps.
    pub fn least_squares(&self, space: &Space) -> Result<Spline> {
        let options = Options { space: Some(space.clone()), ..Options::default() };
        let formulation =
            Formulation { penalty: None, is_judged: false, ..Formulation::new(self, &options)? };
        Ok(formulation.solve(&mut Vec::new())?.0.spline)
    }

    /// The fit near the rows that `options` ask for.
    pub(super) fn approximant(&self, options: &Options) -> Result<Fit> {
        if let Some(tolerance) = options.tolerance {
            return self.within(tolerance, options);
        }
        let mut notices = Vec::new();
        let robust = options.robust.then(|| Reweighting::find(self, options, &mut notices));
        let robust = robust.transpose()?;
        let data = robust.as_ref().map_or(self, |robust| &robust.data);
        let formulation =
            Formulation { robust: robust.as_ref(), ..Formulation::new(data, options)? };
        let (solution, lambda) = formulation.solve(&mut notices)?;
        formulation.report(solution, lambda.given, notices)
    }
}

impl<'a> Formulation<'a> {
    fn new(data: &'a Data, options: &'a Options) -> Result<Self> {
        data.check_stretches()?;
        let (mut requirements, mut pinned) = (options.require.clone(), Vec::new());
        if options.pin_ends {
            for sample in [data.counted().next(), data.counted().last()].into_iter().flatten() {
                let name = format!("<<pin-ends>> at row {}", data.row_number(sample));
                pinned.push(sample.row);
                requirements.push(Requirement {
                    name,
                    ..Requirement::derivative(sample.x, 0, data.point(sample))
                });
            }
        }
        requirements.iter().try_for_each(|requirement| requirement.check(data.width))?;
        if requirements.len() > MOST_REQUIREMENTS {
            return Err(Error::invalid(format!(
                "a fit has at most {MOST_REQUIREMENTS} requirements"
            ))
            .with_help("give the others as rows of a large weight"));
        }

        let length = data.range().1 - data.range().0;
        let levels = [options.min.map(|min| min.max(0.0)), options.max.map(|max| max.min(0.0))];
        let values = data.counted().flat_map(|sample| data.point(sample)).copied();
        let size = largest(values.chain(levels.into_iter().flatten()));
        let scale = if size > 0.0 { size.exponent() } else { 0 };
        let size = size.max(largest(requirements.iter().map(|it| it.reach(length))));

        // Means are smoothed with λ = 0 by default, unless the space is too low in order for that.
        let is_low = options
            .section
            .iter()
            .chain(options.space.iter().flat_map(Space::sections))
            .any(|section| section.order() <= 2);
        let has_penalty =
            options.is_smoothing() || (data.has_means() && !(is_low && options.has_chosen_space()));
        let bounds = Bound::all(options);
        let is_free = requirements.is_empty() && bounds.is_empty() && !options.has_chosen_space();
        Ok(Self {
            data,
            options,
            penalty: has_penalty.then(|| Penalty::new(options)).transpose()?,
            requirements,
            pinned,
            bounds,
            size,
            scale,
            total_weight: 0.0,
            usual_weight: 0.0,
            has_independent_rows: is_free && !data.has_overlaps(),
            is_judged: true,
            robust: None,
        }
        .with_data(data))
    }

    /// The same for other weights or values of the same rows, which can share its [`Design`].
    fn with_data<'b>(&self, data: &'b Data) -> Formulation<'b>
    where
        'a: 'b,
    {
        let mut weights: Vec<f64> = data.counted().map(|sample| sample.weight).collect();
        let total_weight = weights.iter().map(|weight| weight * weight).sum();
        let usual_weight = weights.len() as f64 * median(&mut weights).powi(2);
        Formulation { data, total_weight, usual_weight, ..self.clone() }
    }

    /// The pinned rows among some `required` ones. The fit there is the row's own value, so each
    /// adds 1 to the trace of the hat matrix.
    fn pinned_among(&self, required: &[usize]) -> Vec<usize> {
        let pins =
            required.iter().filter_map(|index| index.checked_sub(self.options.require.len()));
        pins.map(|pin| self.pinned[pin]).collect()
    }

    /// The number of rows at which a requirement fixes the fit, and their weighted sum of squares.
    fn fixed_rows(&self) -> (usize, DoubleDouble) {
        let (data, mut count, mut squares) = (self.data, 0, DoubleDouble::ZERO);
        for sample in data.counted() {
            let row = data.functional(sample);
            let fixes = |it: &Observation| {
                (it.functional.ends(), it.functional.order()) == (row.ends(), row.order())
            };
            let Some(fixed) = self.requirements.iter().map(Requirement::observation).find(fixes)
            else {
                continue;
            };
            let factor: DoubleDouble = fixed.functional.factor(0);
            count += 1;
            for (column, &y) in data.point(sample).iter().enumerate() {
                let residual = DoubleDouble::from(y) - factor * fixed.value(column).into();
                squares +=
                    residual.scaled(-self.scale).powi(2) * (sample.weight * sample.weight).into();
            }
        }
        (count, squares)
    }

    /// The space in which the solution is sought.
    fn space(&self) -> Result<Space> {
        let space = match (self.chosen_space()?, &self.penalty) {
            (Some(space), _) => space,
            (None, Some(penalty)) => self.exact_space(penalty, &[])?,
            (None, None) => return Err(Error::invalid("least squares needs a space")),
        };
        if let Some(penalty) = &self.penalty
            && let Some(low) =
                space.sections().iter().find(|section| section.order() <= penalty.order())
        {
            let message = format!(
                "a section of order {} is too low for a penalty of order {}",
                low.order(),
                penalty.order()
            );
            return Err(Error::invalid(message).with_help("raise <<order>>, or lower <<penalty>>"));
        }
        Ok(space)
    }

    /// The solution, or an error that says whether the data or the space are at fault.
    fn solve(&self, notices: &mut Vec<Notice>) -> Result<(Solution, Lambda)> {
        let (data, space) = (self.data, self.space()?);
        let places = data.counted().flat_map(|sample| data.functional(sample).ends());
        let (count, needed) =
            (data.counted().count() + self.requirements.len(), space.live().len());
        settle(&space, places, data.time, |space| self.attempt(space, notices)).map_err(|error| {
            match self.penalty.is_none() && needed > count && error.kind() != ErrorKind::Cancelled {
                true => error
                    .within(format_args!("too few points, {count} for {needed} control points")),
                false => error,
            }
        })
    }

    fn attempt(
        &self,
        space: &Space,
        notices: &mut Vec<Notice>,
    ) -> Result<Outcome<(Solution, Lambda)>> {
        let unit = Design::unit_for(space);
        let design = Design::new(self, space.clone(), unit, &[])?;
        let problem = Problem::new(self, &design)?;
        let search = Search { near: self.robust.map(|robust| robust.lambda.log), is_rough: false };
        let lambda = match self.options.percentile {
            Some(_) => self.percentile_lambda(&problem)?,
            None => problem.lambda(search, notices)?,
        };
        let extra = self.knots_for_errors(&problem, lambda)?;
        let (space, first) = match self.penalty.as_ref().filter(|_| !extra.is_empty()) {
            None => (space.clone(), problem.solve(lambda, true)?),
            Some(penalty) => {
                let design = Design::new(self, self.exact_space(penalty, &extra)?, unit, &[])?;
                (design.space.clone(), Problem::new(self, &design)?.solve(lambda, true)?)
            }
        };
        drop(design);
        match (self.refined(first, (&space, &extra), unit, lambda)?, &self.penalty) {
            (Outcome::Solved { result, growth }, _) => {
                Ok(Outcome::Solved { result: (result, lambda), growth })
            }
            (Outcome::Open(index), None) => Ok(Outcome::Open(index)),
            (Outcome::Open(_), Some(penalty)) => Err(undetermined(&space, penalty)),
        }
    }

    /// Cuts the stretches on which a bound binds, until that gains little more. A cut makes the
    /// inequalities less strict. Unless the space was chosen, the first cuts become knots too, since
    /// the minimiser among all functions has knots where it meets or leaves a bound.
    fn refined(
        &self,
        mut round: Round,
        (space, extra_knots): (&Space, &[f64]),
        unit: i64,
        lambda: Lambda,
    ) -> Result<Outcome<Solution>> {
        /// A round takes the excess over the true minimum down by 16, so these reach 1e-12 of it.
        const MOST_ROUNDS: usize = 10;
        /// Constraints that still conflict on stretches 4^3 times finer are taken to do so.
        const CONFLICT_ROUNDS: usize = 3;
        /// Knots stay in the result, and short intervals magnify its rounding in each derivative. So
        /// they are added for so many rounds at most, and only while each saves this share of the sum.
        const KNOTS: (usize, f64) = (4, 0.2);
        /// For rounds of at least this cost, the share of the excess that one must save for another
        /// to follow. Cheaper ones all run, since they gain nothing while a bound touches the curve
        /// close to a cut. The costliest take seconds.
        const WORTHWHILE: [(usize, f64); 2] = [(30_000, 0.2), (3000, 1e-6)];
        let mut knots_for = self.penalty.as_ref().filter(|_| !self.options.has_chosen_space());
        let (mut space, mut cuts) = (space.clone(), Vec::new());
        for count in 0..MOST_ROUNDS {
            if round.finer.is_empty() || (round.result.is_err() && count >= CONFLICT_ROUNDS) {
                break;
            }
            cuts.append(&mut round.finer);
            if let Some(penalty) = knots_for {
                space = self.exact_space(penalty, &[extra_knots, &cuts].concat())?;
            }
            let design = Design::new(self, space.clone(), unit, &cuts)?;
            let next = Problem::new(self, &design)?.solve(lambda, count == 0)?;
            if round.result.is_ok() && !matches!(next.result, Ok(Outcome::Solved { .. })) {
                break;
            }
            let gain = round.excess - next.excess;
            round = next;
            if round.result.is_err() {
                continue;
            }
            knots_for = knots_for
                .filter(|_| count + 1 < KNOTS.0 && gain > KNOTS.1 * (round.least + round.excess));
            let is_done =
                |&(cost, share): &(usize, f64)| round.cost >= cost && gain <= share * round.excess;
            if WORTHWHILE.iter().any(is_done) {
                break;
            }
        }
        round.result
    }
}
