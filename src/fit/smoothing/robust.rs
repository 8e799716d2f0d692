//! Weights that take outliers out of a fit: Tukey's bisquare, by iteratively reweighted least squares.
//!
//! The first weights come from a running median, since a criterion for λ follows the spikes in a
//! plain fit. After that each row is judged against the fit to all the others, so that it cannot
//! hide by pulling the curve to itself; and in units of its own standard error, so that a row beyond
//! a gap or at an end is not set aside for being hard to predict.

use super::design::Design;
use super::lambda::{Lambda, Search};
use super::problem::Problem;
use super::solution::AtRows;
use super::{Formulation, Placed};
use crate::error::{Notice, Result, listed};
use crate::fit::outliers::{QUARTILE, bisquare};
use crate::fit::{Data, Options};
use crate::real::decimal::decimal_digits;
use crate::real::{largest, median};
use crate::work::Job;

/// The mean of weight × z² for normal z: the share of the variance that the weighted squares keep.
pub const KEPT_VARIANCE: f64 = 0.758;
/// The rows on each side in the running median. It passes over a run of as many outliers.
const NEIGHBOURS: usize = 7;
/// The weights have settled when none changes by more than this, which moves the curve by about a
/// hundredth of its standard error.
const SETTLED: f64 = 0.02;
/// They take 4 to 8 rounds. After half of these, each step is halved, which ends a swing to and fro.
const MOST_ROUNDS: usize = 40;

pub struct Reweighting {
    /// The data with their new weights.
    pub data: Data,
    /// For each row, the bisquare weight of its squared residual.
    pub weights: Vec<f64>,
    /// That of the last round.
    pub lambda: Lambda,
}

impl Data {
    /// The same data, with each row's squared residual times its `weights`.
    fn reweighted(&self, weights: &[f64]) -> Self {
        let mut data = self.clone();
        data.samples.iter_mut().for_each(|sample| sample.weight *= weights[sample.row].sqrt());
        data
    }

    /// The standard deviation of the rounding of a column to the digits that it has, or to doubles.
    fn rounding_noise(&self, column: usize) -> f64 {
        /// Enough rows for one of them to end in a digit other than 0.
        const ROWS: usize = 200;
        let rows = self.counted().step_by(self.samples.len().div_ceil(ROWS));
        let mut sizes: Vec<f64> = rows.map(|sample| self.point(sample)[column].abs()).collect();
        let powers = sizes.iter().filter_map(|&size| Some(decimal_digits(size)?.1));
        let step = 10f64.powi(powers.min().unwrap_or(0).min(0));
        (step / 12f64.sqrt())
            .min(largest(sizes.iter().copied()) / 100.0)
            .max(1e3 * f64::EPSILON * median(&mut sizes))
    }

    /// The weight of each row, from `residuals` that have one variance in each column: the least that
    /// any column gives it. σ is from their median.
    fn bisquare(&self, placed: &[Placed], residuals: impl Iterator<Item = Vec<f64>>) -> Vec<f64> {
        let mut weights = vec![1f64; self.rows()];
        for (column, residuals) in residuals.enumerate() {
            let counted = || placed.iter().zip(&residuals).filter(|row| row.0.1.weight > 0.0);
            let mut sizes: Vec<f64> = counted().map(|row| row.1.abs()).collect();
            let mut given: Vec<f64> = counted().map(|row| row.0.1.weight).collect();
            let floor = self.rounding_noise(column) * median(&mut given);
            let sigma = (median(&mut sizes) / QUARTILE).max(floor).max(f64::MIN_POSITIVE);
            for ((_, sample), residual) in counted() {
                weights[sample.row] = weights[sample.row].min(bisquare(residual / sigma));
            }
        }
        weights
    }

    /// Each value of a column less the median of its neighbours, times its weight.
    fn off_the_median(&self, placed: &[Placed], column: usize) -> Vec<f64> {
        let counted = placed.iter().filter(|row| row.1.weight > 0.0);
        let values: Vec<f64> = counted.map(|row| self.point(row.1)[column]).collect();
        let span = values.len().min(2 * NEIGHBOURS + 1);
        let (mut index, mut window) = (0usize, Vec::new());
        let residual = |(_, sample): &Placed| {
            if sample.weight == 0.0 || span == 1 {
                return 0.0;
            }
            let first = index.saturating_sub(NEIGHBOURS).min(values.len() - span);
            window.clear();
            window
                .extend((first..first + span).filter(|&other| other != index).map(|it| values[it]));
            index += 1;
            sample.weight * (values[index - 1] - median(&mut window))
        };
        placed.iter().map(residual).collect()
    }
}

/// For each row, its distance from the fit to the others, over the standard error of that distance.
///
/// With the variance v of the fit and the leverage h = w² v, the distance is r / (1 - h). The fit to
/// the others has the variance v / (1 - h), and the row itself 1 / w₀², by its `given` weight.
fn studentised(
    problem: &Problem,
    given: &[Placed],
    (fitted, variances): &AtRows,
    column: usize,
) -> Vec<f64> {
    /// With less than this of its leverage to spare, a row settles the fit alone and cannot be judged.
    const ALONE: f64 = 1e-9;
    let sets = problem.formulation.sets(&problem.placed).enumerate();
    let rows = sets.flat_map(|(set, rows)| rows.iter().map(move |row| (set, row.1)));
    let residual = |((set, sample), given): ((usize, &crate::fit::Sample), &Placed)| {
        let spare = 1.0 - sample.weight.powi(2) * variances[set];
        let distance =
            (problem.formulation.data.point(sample)[column] - fitted[column][set]) / spare;
        let variance = given.1.weight.powi(-2) + variances[set] / spare;
        if spare > ALONE { distance / variance.sqrt() } else { 0.0 }
    };
    rows.zip(given).map(residual).collect()
}

impl Reweighting {
    pub fn find(data: &Data, options: &Options, notices: &mut Vec<Notice>) -> Result<Self> {
        // As λ is, the weights are found without the shapes and bounds.
        let free = Options { shape: Vec::new(), min: None, max: None, ..options.clone() };
        let all = Formulation::new(data, &free)?;
        let space = all.space()?;
        let placed = all.placed(&space)?;
        let columns = || 0..data.width;
        let mut weights =
            data.bisquare(&placed, columns().map(|it| data.off_the_median(&placed, it)));
        if data.reweighted(&weights).counted().count() * 2 < data.counted().count() {
            weights.fill(1.0);
        }

        // An outlier may be too large to set the scale of the values by.
        let scale = Formulation::new(&data.reweighted(&weights), &free)?.scale;
        let all = Formulation { scale, ..all };
        let design = Design::new(&all, space.clone(), Design::unit_for(&space), &[])?;
        let (mut lambda, mut change, job) =
            (None::<Lambda>, 1.0, Job::new("reweighting", MOST_ROUNDS));
        for round in 0..MOST_ROUNDS {
            job.report(round)?;
            let current = data.reweighted(&weights);
            let formulation = all.with_data(&current);
            let problem = Problem::new(&formulation, &design)?;
            let search = Search { near: lambda.map(|it| it.log), is_rough: true };
            let chosen = *lambda.insert(problem.lambda(search, &mut Vec::new())?);
            let next = match problem.solver(chosen)?.at_rows(&problem, chosen) {
                Some(fit) => data.bisquare(
                    &placed,
                    columns().map(|it| studentised(&problem, &placed, &fit, it)),
                ),
                // The running median has taken a sharp peak for outliers, and left knots without rows.
                None if round == 0 => vec![1.0; weights.len()],
                None => break,
            };
            change = largest(next.iter().zip(&weights).map(|(a, b)| a - b));
            let is_damped = round > MOST_ROUNDS / 2 && change > SETTLED;
            for (weight, next) in weights.iter_mut().zip(next) {
                *weight = if is_damped { next.midpoint(*weight) } else { next };
            }
            if change <= SETTLED {
                break;
            }
        }

        let aside = data.counted().filter(|sample| weights[sample.row] == 0.0);
        let mut aside: Vec<usize> = aside.map(|sample| data.row_number(sample)).collect();
        aside.sort_unstable();
        notices.push(Notice::note(format!("rows set aside as outliers: {}", listed(&aside))));
        if 3 * aside.len() > data.counted().count() {
            notices.push(Notice::warning(
                "over a third of the rows were set aside, so they may be no outliers; <<percentile 50>> follows the middle of all rows",
            ));
        }
        if change > SETTLED {
            notices.push(Notice::warning(format!(
                "the weights did not settle: one still changes by {change:.2} in a round; a fixed <<df>> is steadier"
            )));
        }
        Ok(Self { data: data.reweighted(&weights), weights, lambda: lambda.unwrap_or_default() })
    }
}
