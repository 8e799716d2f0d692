//! A fit in one space, solved for each λ in the least precision that serves it.
//!
//! The rows of the penalty give zero for a smooth curve only by cancelling, so a large λ costs as
//! many bits as they outweigh the data by. A small one costs bits too, where the penalty must settle
//! what the data leave open although their rounding errors outweigh it.

use std::sync::OnceLock;

use super::Formulation;
use super::basis::Basis;
use super::solution::Round;
use super::system::{Placed, Scores, Squares, System};
use crate::error::{Error, Result};
use crate::real::{DoubleDouble, Real, Wide};
use crate::space::Space;

type Wider = Wide<4>;

/// The bits that must be left for a result. The estimate of the loss is a worst case, and on
/// 100,000 random points overstates it by 6 bits or more.
const RESULT_BITS: f64 = 42.0;
/// The same for a score that is only compared with those of other λ.
const SCAN_BITS: f64 = 20.0;

/// What is asked of B-splines that come from transition functions: with no penalty, a little more
/// than a double holds; with one, what most intervals give in double-double; and in the wider floats.
const BASIS_BITS: [i64; 3] = [60, 74, 200];

pub struct Problem<'a> {
    pub formulation: &'a Formulation<'a>,
    pub basis: Basis<'a>,
    pub placed: Vec<Placed<'a>>,
    cuts: &'a [f64],
    system: System<DoubleDouble>,
    rounded: OnceLock<Option<Squares<f64>>>,
    wider: OnceLock<System<Wider>>,
    /// log₂ of the λ at which the penalty weighs as much as the data: over all, and the largest for
    /// one control point.
    balance: (f64, f64),
}

impl<'a> Problem<'a> {
    /// With x in units of 2^`unit`, and `cuts` between the breakpoints for the bounds.
    pub fn new(
        formulation: &'a Formulation<'a>,
        space: &'a Space,
        unit: i64,
        cuts: &'a [f64],
    ) -> Result<Self> {
        let basis =
            Basis { space, unit, bits: BASIS_BITS[usize::from(formulation.penalty.is_some())] };
        let placed = formulation.placed(space)?;
        let system = formulation.assemble(&basis, &placed, cuts)?;
        let (rounded, wider) = (OnceLock::new(), OnceLock::new());
        let mut problem =
            Self { formulation, basis, placed, cuts, system, rounded, wider, balance: (0.0, 0.0) };
        if let Some(penalty) = &problem.system.squares.penalty {
            let trace = |squares: &[f64]| squares.iter().sum::<f64>().log2();
            let overall = trace(problem.system.squares.data.column_squares())
                - trace(penalty.column_squares());
            if !overall.is_finite() {
                return Err(beyond_precision());
            }
            problem.balance = (overall, problem.balances().fold(0.0, f64::max).log2());
        }
        Ok(problem)
    }

    /// For each control point that has both, the λ at which the penalty weighs as much as the data.
    pub fn balances(&self) -> impl Iterator<Item = f64> {
        let Squares { data, penalty, .. } = &self.system.squares;
        let pairs = data
            .column_squares()
            .iter()
            .zip(penalty.iter().flat_map(|penalty| penalty.column_squares()));
        pairs.map(|(data, penalty)| data / penalty).filter(|ratio| ratio.is_normal())
    }

    /// The number of pinned rows that do not follow from other requirements.
    pub fn pins(&self) -> usize {
        self.formulation.pinned_among(&self.system.required).len()
    }

    /// The bits that are left after a solve for this λ, from entries that have `entry_bits` in
    /// arithmetic that has `bits`.
    fn bits_left(&self, lambda: f64, entry_bits: i64, bits: i64) -> f64 {
        if self.system.squares.penalty.is_none() {
            return bits as f64;
        }
        let stiff = entry_bits as f64 - (lambda.log2() - self.balance.0).max(0.0) / 2.0;
        // Rows that can all be met leave no residual for the rounding errors to act on.
        let share = if self.formulation.has_independent_rows { 0.25 } else { 1.0 };
        stiff.min(bits as f64 - share * (self.balance.1 - lambda.log2()).max(0.0))
    }

    /// The system in wider floats, if double-double would not leave so many bits.
    fn wider_for(&self, lambda: f64, needed: f64) -> Result<Option<&System<Wider>>> {
        // The bound on the error of a B-spline has a margin of 6 bits, and holds for the worst interval.
        let entry_bits =
            if self.basis.is_classical() { DoubleDouble::BITS - 4 } else { self.basis.bits + 10 };
        if self.bits_left(lambda, entry_bits, DoubleDouble::BITS) >= needed {
            return Ok(None);
        }
        if self.bits_left(lambda, Wider::BITS - 40, Wider::BITS) < needed {
            return Err(beyond_precision());
        }
        if self.wider.get().is_none() {
            let basis = Basis { bits: BASIS_BITS[2], ..self.basis };
            let _ = self.wider.set(self.formulation.assemble(&basis, &self.placed, self.cuts)?);
        }
        Ok(self.wider.get())
    }

    /// The scores, roughly if they are for a scan.
    pub fn scores(
        &self,
        lambda: f64,
        with_df: bool,
        with_equations: bool,
        is_scan: bool,
    ) -> Result<Scores> {
        /// Below so many unknowns, doubles save no time worth having.
        const FEW: usize = 2000;
        let left = self.bits_left(lambda, <f64 as Real>::BITS, <f64 as Real>::BITS);
        if is_scan
            && left >= SCAN_BITS
            && self.basis.space.dimension() > FEW
            && let Some(squares) = self.rounded.get_or_init(|| self.system.squares.rounded())
        {
            // The rounding errors must be small beside the residuals, and not only beside the data.
            let scores = squares.scores(lambda, with_df, with_equations);
            let mean_square = scores.squares.to_f64() / self.formulation.total_weight;
            if left + mean_square.log2() / 2.0 >= SCAN_BITS / 2.0 {
                return Ok(scores);
            }
        }
        Ok(match self.wider_for(lambda, if is_scan { SCAN_BITS } else { RESULT_BITS })? {
            Some(wider) => wider.squares.scores(lambda, with_df, with_equations),
            None => self.system.squares.scores(lambda, with_df, with_equations),
        })
    }

    pub fn solve(mut self, lambda: f64, is_first_round: bool) -> Result<Round> {
        self.rounded.take();
        match self.wider_for(lambda, RESULT_BITS)? {
            Some(wider) => wider.solve(self.formulation, &self.basis, lambda, is_first_round),
            None => self.system.solve(self.formulation, &self.basis, lambda, is_first_round),
        }
    }
}

fn beyond_precision() -> Error {
    Error::refused(format!(
        "the data and the penalty differ too much in scale for {} bits",
        Wider::BITS
    ))
    .with_help("fit on <<intervals>>; or lower <<penalty>>, or give very close rows the same x")
}
