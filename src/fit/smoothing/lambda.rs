//! The choice of λ: as it is given, by the degrees of freedom, or by GCV or REML.
//!
//! The search runs over t = log₂ λ, between ends that are taken from the data, so that it takes the
//! same steps whatever the unit and the origin of x.

use super::Penalty;
use super::minimum::{Lattice, least};
use super::precision::Wider;
use super::problem::Problem;
use super::system::Scores;
use crate::error::{Error, Notice, Result};
use crate::fit::Smooth;
use crate::real::decimal::{Shortest, rounded};
use crate::real::elementary::ln;
use crate::real::{DoubleDouble, Real, quantile};

/// A term that is 2^-`VANISHING` of another moves the fit by less than the rounding of a double.
const VANISHING: f64 = 56.0;

/// At 2^`SETTLED` beyond the λ where the last mode gives way, 0.001 of a degree of freedom is left.
const SETTLED: f64 = 10.0;

/// No t goes beyond ± this, which leaves room in the range of a double for the rows that λ scales.
const FURTHEST: f64 = 560.0;

/// The weight of the penalty, as the solver takes it and as the caller knows it.
#[derive(Clone, Copy, Default)]
pub struct Lambda {
    pub scaled: f64,
    pub given: f64,
    /// log₂ of that, which a double always holds.
    pub log: f64,
    /// For a percentile, what multiplies each row's weight in the loss: see [`super::percentile`].
    pub sparsity: f64,
}

/// How the λ that minimises a criterion is looked for.
#[derive(Clone, Copy, Default)]
pub struct Search {
    /// The [`Lambda::log`] of a fit that was much like this one.
    pub near: Option<f64>,
    /// Whether two digits of λ will do.
    pub is_rough: bool,
}

pub struct Choice<'a, 'b> {
    problem: &'a Problem<'b>,
    /// The order of L.
    order: f64,
    /// The caller's λ over the solver's.
    factor: Wider,
    /// The t that stands for λ = 0.
    floor: f64,
    /// The t at which the fit has all but reached the functions that the penalty leaves free.
    top: f64,
}

impl<'a, 'b> Choice<'a, 'b> {
    pub fn new(problem: &'a Problem<'b>, penalty: &Penalty) -> Self {
        let (data, space) = (problem.formulation.data, &problem.design.space);
        let power = problem.design.unit * (2 * penalty.order() as i64 - 1);
        let factor = Wider::from(data.top_weight.unwrap_or(1.0)).powi(2).scaled(power);

        // A wave gives way where λ times its penalty is the weight of the data per unit of x.
        let length = space.domain().1 - space.domain().0;
        let top = (problem.formulation.total_weight / length).log2()
            - penalty.log_weakest(length, space.is_periodic());
        let step = space
            .window()
            .map(|j| space.interval(j).1 - space.interval(j).0)
            .fold(length, f64::min);
        let lightest = data.counted().map(|sample| sample.weight).fold(1.0, f64::min);
        let bottom = 2.0 * lightest.log2() - step.log2() - penalty.log_strongest(step);
        // In 256 bits, this far below the λ that balances the data leaves enough for a result.
        const DEEPEST: f64 = 200.0;
        let depth = if problem.formulation.has_independent_rows { FURTHEST } else { DEEPEST };
        let deepest = problem.balances().fold(0.0, f64::max).log2() - depth;
        let [floor, top] = [bottom - VANISHING, top + SETTLED].map(|t| t - power as f64);
        let floor = floor.max(deepest).max(-FURTHEST);
        Self {
            problem,
            order: penalty.order() as f64,
            factor,
            floor,
            top: top.clamp(floor, FURTHEST),
        }
    }

    /// The t that stands for an infinite λ.
    fn ceiling(&self) -> f64 {
        (self.top - SETTLED + VANISHING).min(FURTHEST)
    }

    fn at(&self, t: f64) -> Lambda {
        let given = (self.factor * t.exp2().into()).to_f64();
        Lambda { scaled: t.exp2(), given, log: t + self.log_factor(), sparsity: 0.0 }
    }

    fn log_factor(&self) -> f64 {
        self.factor.exponent() as f64 + self.factor.scaled(-self.factor.exponent()).to_f64().log2()
    }

    /// The λ that the options ask for.
    pub fn asked(&self, search: Search, notices: &mut Vec<Notice>) -> Result<Lambda> {
        let options = self.problem.formulation.options;
        match (options.df, options.smooth.unwrap_or(Smooth::Lambda(0.0))) {
            (Some(df), _) => self.with_df(df),
            (None, Smooth::Lambda(lambda)) => Ok(self.given(lambda)),
            (None, rule) => self.best(rule, search, notices),
        }
    }

    pub fn given(&self, lambda: f64) -> Lambda {
        let scaled = (Wider::from(lambda) / self.factor).to_f64();
        let scaled = scaled.clamp(self.floor.exp2(), self.ceiling().exp2());
        Lambda { scaled, given: lambda, log: lambda.log2(), sparsity: 0.0 }
    }

    /// The t at which the fit all but passes through nine tenths of the data.
    fn bottom(&self) -> f64 {
        let mut balances: Vec<f64> = self.problem.balances().collect();
        let low = if balances.is_empty() { 1.0 } else { quantile(&mut balances, 0.1) };
        // The fastest wave is weaker in the data than its control points suggest, by 4 for each order.
        (low.log2() - 2.0 * self.order - SETTLED).min(self.top - 2.0 * SETTLED).max(self.floor)
    }

    fn df(&self, t: f64, with_equations: bool, is_rough: bool) -> Result<f64> {
        let trace = self.problem.scores(t.exp2(), true, with_equations, is_rough)?.complexity;
        Ok(trace.to_f64() + if with_equations { self.problem.pins() as f64 } else { 0.0 })
    }

    /// The λ that gives `wanted` degrees of freedom, by regula falsi in its Illinois form.
    fn with_df(&self, wanted: f64) -> Result<Lambda> {
        /// The degrees of freedom are met to this share of themselves.
        const TOLERANCE: f64 = 1e-12;
        /// It converges in about ten.
        const MOST_STEPS: usize = 100;
        let at = |t: f64| Ok::<_, Error>((t, self.df(t, true, false)?));
        let (mut low, mut high) = (at(self.bottom())?, (self.top, self.df(self.top, true, true)?));
        let fewest = high.1.round();
        if wanted > low.1 || wanted < fewest {
            low = at(self.floor)?;
        }
        if !(fewest..=low.1 * (1.0 + 1e3 * TOLERANCE)).contains(&wanted) {
            let [wanted, most] = [wanted, rounded(low.1, 9)].map(Shortest);
            return Err(Error::invalid(format!(
                "this fit cannot have {wanted} degrees of freedom"
            ))
            .with_help(format!("give <<df>> from {fewest} to {most}")));
        }
        if wanted >= low.1 * (1.0 - TOLERANCE) && low.0 == self.floor {
            return Ok(self.given(0.0));
        }
        if wanted < high.1 + SETTLED.exp2().recip() {
            high = at(self.ceiling())?;
        }
        if wanted <= high.1.max(fewest) * (1.0 + TOLERANCE) {
            return Ok(self.at(high.0));
        }

        // The logarithm of the spare degrees of freedom is nearly linear in t.
        let miss = |df: f64| ((df - fewest).max(f64::EPSILON) / (wanted - fewest)).ln();
        let (mut kept, mut newest) = ((low.0, miss(low.1)), (high.0, miss(high.1)));
        for _ in 0..MOST_STEPS {
            let (t, df) = at(newest.0 - newest.1 * (newest.0 - kept.0) / (newest.1 - kept.1))?;
            let has_crossed = (miss(df) > 0.0) != (newest.1 > 0.0);
            kept = if has_crossed { newest } else { (kept.0, kept.1 / 2.0) };
            newest = (t, miss(df));
            if (df - wanted).abs() <= TOLERANCE * wanted {
                break;
            }
        }
        Ok(self.at(newest.0))
    }

    /// The λ that minimises a criterion.
    fn best(&self, rule: Smooth, search: Search, notices: &mut Vec<Notice>) -> Result<Lambda> {
        let (formulation, is_gcv) = (self.problem.formulation, rule == Smooth::Gcv);
        let rows = formulation.data.counted().count() as f64;
        let unknowns = self.problem.design.space.live().len();
        // The number of functions that the penalty leaves free.
        let free = self.df(self.top, is_gcv, true)?.round();
        // With one row to spare, or none, either criterion is the same for every λ.
        if !(free + 2.0..).contains(&rows) {
            return Ok(self.at(self.top));
        }

        // Residuals are no smaller than the rounding of the data, which are scaled to about 1.
        let rounding = DoubleDouble::from(f64::EPSILON.powi(2) * formulation.usual_weight);
        // Rows that a requirement fixes say nothing of λ. If they counted, n - df would stay away
        // from 0 as the residuals vanish, and GCV would choose to interpolate.
        let (fixed, fixed_squares) =
            if is_gcv { formulation.fixed_rows() } else { (0, DoubleDouble::ZERO) };
        let criterion = |t: f64, is_rough: bool| {
            let Scores { squares, complexity } =
                self.problem.scores(t.exp2(), is_gcv, is_gcv, is_rough)?;
            let squares = squares - fixed_squares;
            let fit = ln(if squares.is_negative() { rounding } else { squares + rounding });
            let spare = DoubleDouble::from(rows - fixed as f64) - complexity;
            Ok(if !(squares + complexity).is_finite() || (is_gcv && spare.to_f64() <= 0.0) {
                f64::MAX.into()
            } else if is_gcv {
                // ln of RSS / (n - df)²
                fit - ln(spare).scaled(1)
            } else {
                // ln of (RSS + λ J) (det H / λ^rank)^(1 / (n - free)), where J has that rank
                let rank = DoubleDouble::from(unknowns as f64 - free);
                fit + (complexity - rank * ln(t.exp2().into())) / (rows - free).into()
            })
        };

        /// A small problem is scanned finely, since it is cheap and is the likeliest to have several minima.
        const SMALL: usize = 5000;
        let is_small = unknowns < SMALL;
        // The degrees of freedom halve when t grows by twice the order.
        let step = self.order * if is_small { 0.5 } else { 2.0 };
        let (bottom, reach) = (self.bottom(), (self.floor + VANISHING / 2.0, self.top));
        let near = search.near.map(|log| (log - self.log_factor()).min(self.top).max(reach.0));
        let (start, end) = near.map_or((bottom, self.top), |t| (t - step, t + step));
        let polish = if search.is_rough { 0 } else { 1 + usize::from(is_small) };
        let t = least(&Lattice { start, end, reach, step, polish }, criterion)?;
        if t <= bottom
            && self.df(t, is_gcv, true)?
                > 0.99 * formulation.sets(&self.problem.placed).count() as f64
        {
            notices.push(Notice::note(
                "the criterion finds no noise, so the fit all but passes through the rows; <<df>> smooths more",
            ));
        }
        Ok(self.at(t))
    }
}
