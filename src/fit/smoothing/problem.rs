//! A fit in one space and with one set of weights, solved for each λ in the least
//! [precision](super::precision) that serves it.

use std::sync::OnceLock;

use super::design::Design;
use super::lambda::{Choice, Lambda, Search};
use super::precision::{RESULT_BITS, ROUGH_BITS, Wider, beyond_precision, entry_bits};
use super::solution::{Round, Solver};
use super::system::{Scores, System};
use super::{Formulation, Placed};
use crate::error::{Notice, Result};
use crate::real::{DoubleDouble, Real};

pub struct Problem<'a> {
    pub formulation: &'a Formulation<'a>,
    pub design: &'a Design,
    pub placed: Vec<Placed<'a>>,
    system: System<'a, DoubleDouble>,
    rounded: OnceLock<System<'a, f64>>,
    wider: OnceLock<System<'a, Wider>>,
    /// log₂ of the λ at which the penalty weighs as much as the data: over all, and the largest for
    /// one control point.
    balance: (f64, f64),
}

impl<'a> Problem<'a> {
    /// `design` may come from a formulation that differs in the weights of its rows.
    pub fn new(formulation: &'a Formulation<'a>, design: &'a Design) -> Result<Self> {
        let placed = formulation.placed(&design.space)?;
        let system = System::new(formulation, &design.space, &design.matrices, &placed)?;
        let (rounded, wider) = (OnceLock::new(), OnceLock::new());
        let mut problem =
            Self { formulation, design, placed, system, rounded, wider, balance: (0.0, 0.0) };
        if let Some(penalty) = &design.matrices.penalty {
            let trace = |squares: &[f64]| squares.iter().sum::<f64>().log2();
            let overall =
                trace(problem.system.data.column_squares()) - trace(penalty.column_squares());
            if !overall.is_finite() {
                return Err(beyond_precision());
            }
            problem.balance = (overall, problem.balances().fold(0.0, f64::max).log2());
        }
        Ok(problem)
    }

    /// For each control point that has both, the λ at which the penalty weighs as much as the data.
    pub fn balances(&self) -> impl Iterator<Item = f64> {
        let penalty = self.design.matrices.penalty.iter().flat_map(|it| it.column_squares());
        let pairs = self.system.data.column_squares().iter().zip(penalty);
        pairs.map(|(data, penalty)| data / penalty).filter(|ratio| ratio.is_normal())
    }

    /// The number of pinned rows that do not follow from other requirements.
    pub fn pins(&self) -> usize {
        self.formulation.pinned_among(&self.design.matrices.required.sources).len()
    }

    /// The bits that are left after a solve for this λ in `T`, from entries that have `entry_bits`.
    fn bits_left<T: Real>(&self, lambda: f64, entry_bits: i64) -> f64 {
        if self.formulation.penalty.is_none() {
            return T::BITS as f64;
        }
        let stiff = entry_bits as f64 - (lambda.log2() - self.balance.0).max(0.0) / 2.0;
        // Rows that can all be met leave no residual for the rounding errors to act on.
        let share = if self.formulation.has_independent_rows { 0.25 } else { 1.0 };
        let slack = T::BITS as f64 - share * (self.balance.1 - lambda.log2()).max(0.0);
        // The rounding errors of the heaviest rows must be small beside the usual ones.
        let spread = (self.formulation.total_weight / self.formulation.usual_weight).log2() / 2.0;
        slack.min(stiff - spread.max(0.0))
    }

    /// The system in wider floats, if double-double would not leave so many bits.
    fn wider_for(&self, lambda: f64, needed: f64) -> Result<Option<&System<'a, Wider>>> {
        let (space, is_classical) = (&self.design.space, self.design.space.is_classical());
        if self.bits_left::<DoubleDouble>(lambda, entry_bits::<DoubleDouble>(is_classical))
            >= needed
        {
            return Ok(None);
        }
        if self.bits_left::<Wider>(lambda, entry_bits::<Wider>(is_classical)) < needed {
            return Err(beyond_precision());
        }
        if self.wider.get().is_none() {
            let matrices = self.design.wider(self.formulation)?;
            let _ = self.wider.set(System::new(self.formulation, space, matrices, &self.placed)?);
        }
        Ok(self.wider.get())
    }

    /// The scores. Rough ones are good enough to compare with those of other λ.
    pub fn scores(
        &self,
        lambda: f64,
        with_df: bool,
        with_equations: bool,
        is_rough: bool,
    ) -> Result<Scores> {
        /// Below so many unknowns, doubles save no time worth having.
        const FEW: usize = 2000;
        let left = self.bits_left::<f64>(lambda, <f64 as Real>::BITS);
        // Equations need more than doubles.
        if is_rough
            && left >= ROUGH_BITS
            && self.design.space.dimension() > FEW
            && self.formulation.requirements.is_empty()
        {
            let rounded = self.rounded.get_or_init(|| System {
                matrices: self.design.rounded(),
                data: self.system.data.rounded(),
            });
            // The rounding errors must be small beside the residuals, and not only beside the data.
            let scores = rounded.scores(lambda, with_df, with_equations);
            let mean_square = scores.squares.to_f64() / self.formulation.total_weight;
            if left + mean_square.log2() / 2.0 >= ROUGH_BITS / 2.0 {
                return Ok(scores);
            }
        }
        Ok(match self.wider_for(lambda, if is_rough { ROUGH_BITS } else { RESULT_BITS })? {
            Some(wider) => wider.scores(lambda, with_df, with_equations),
            None => self.system.scores(lambda, with_df, with_equations),
        })
    }

    /// The λ that the options ask for, or 0 if there is no penalty.
    pub fn lambda(&self, search: Search, notices: &mut Vec<Notice>) -> Result<Lambda> {
        let choice = self.formulation.penalty.as_ref().map(|penalty| Choice::new(self, penalty));
        choice.map_or(Ok(Lambda::default()), |choice| choice.asked(search, notices))
    }

    /// The solver for a result with this λ.
    pub fn solver(&self, lambda: Lambda) -> Result<&dyn Solver> {
        Ok(match self.wider_for(lambda.scaled, RESULT_BITS)? {
            Some(wider) => wider,
            None => &self.system,
        })
    }

    pub fn solve(mut self, lambda: Lambda, is_first_round: bool) -> Result<Round> {
        self.rounded.take();
        self.solver(lambda)?.solve(&self, lambda, is_first_round)
    }
}
