//! What a failed test means: whether it disproves the space, and the words for its cause and cure.

use super::critical::{DIGITS, printed};
use super::{Flaw, Verdict};
use crate::error::ErrorKind;
use crate::real::decimal::{Shortest, bracket, rounded};
use crate::real::ladder::TOP_BITS;
use crate::section::{End, Obstacle};
use crate::space::Space;
use crate::space::sweep::Fault;

/// Why a section did not pass by itself.
pub enum SectionFailure {
    /// It is rational or custom.
    Formulas(Obstacle),
    /// It is beyond its critical length.
    TooLong,
    Fault(Fault),
}

/// The cause and the cure, when the derivatives of a section at `x` do not tell its functions apart.
pub fn dependent_conditions(x: f64) -> (String, &'static str) {
    let cause = format!(
        "the end conditions are singular at x = {}, where the Wronskian of the generators vanishes: a basis may exist, but derivatives there do not determine it",
        Shortest(x)
    );
    (
        cause,
        "keep that point out of the interval, or change the variable, as from 1, x^2, x^4 to 1, x, x^2; at a join, a lower continuity may do",
    )
}

/// A number of [`DIGITS`] digits that is below `limit`, which is known to one more. A cure that
/// gave the nearest would fail half of those who follow it to the letter.
fn safely_below(limit: f64) -> Shortest {
    let last_place = 10f64.powf(limit.log10().floor() + 1.0 - DIGITS as f64);
    Shortest(printed(limit - 0.6 * last_place))
}

impl Space {
    /// The fault to report, when a system on `interval` is singular in the widest precision. That
    /// shows that there is no basis only if nothing else accounts for it.
    pub(in crate::space) fn cause_of_singularity(&self, interval: usize) -> Fault {
        /// Generators that cost more bits than this at a point could cost a system all that it has.
        const MILD_BITS: i64 = TOP_BITS / 4;
        if self.is_guaranteed() {
            return Fault::Imprecise;
        }
        // The intervals of the transition functions that vary on this one.
        let (first, end) = self.transitions_on(interval as isize);
        let shares = |&j: &isize| {
            let (other_first, other_end) = self.transitions_on(j);
            first.max(other_first) + 1 < end.min(other_end)
        };
        let after = (interval as isize..).take_while(shares);
        let before = (isize::MIN..interval as isize).rev().take_while(shares);

        let mut is_mild = true;
        for j in after.chain(before).map(|j| self.wrapped(j).0) {
            let (section, (left, right)) = (&self.sections()[j], self.interval(j));
            for (x, continuity) in
                [(left, self.continuity_at(j)), (right, self.continuity_at(j + 1))]
            {
                match section.end((left, right), x) {
                    (End::Singular, _) => return Fault::Dependent(x),
                    (End::Flat { .. }, _) if continuity + 1 == section.order() as i32 => {
                        return Fault::Dependent(x);
                    }
                    (_, bits) => is_mild &= bits <= MILD_BITS,
                }
            }
            // A mode e^(λx) spans more than |Re λ| × length bits.
            let rates = section.roots().unwrap_or_default().iter().map(|root| root.parts().0.abs());
            is_mild &= rates.sum::<f64>() * (right - left) <= MILD_BITS as f64;
        }
        if is_mild { Fault::Singular } else { Fault::Imprecise }
    }

    fn flaw(&self, interval: usize, cause: &str, cure: &str) -> Flaw {
        let bounds = bracket(self.interval(interval));
        Flaw {
            interval,
            cause: format!("on interval {interval}, {bounds}, {cause}"),
            cure: cure.to_owned(),
        }
    }

    /// The verdict on a space whose test ended in `fault`.
    pub(super) fn failed(
        &self,
        interval: usize,
        fault: Fault,
        context: &str,
        cure: &str,
    ) -> Verdict {
        let flaw = |cause: &str| self.flaw(interval, &format!("{context}{cause}"), cure);
        match fault {
            Fault::Final(error) if error.kind() == ErrorKind::Cancelled => {
                Verdict::Undecided(flaw(error.message()))
            }
            Fault::Final(error) => Verdict::NotGood(flaw(error.message())),
            Fault::Singular => Verdict::NotGood(flaw(&format!(
                "no basis exists: a system is singular to {TOP_BITS} bits"
            ))),
            Fault::Dependent(x) => {
                let (cause, cure) = dependent_conditions(x);
                Verdict::Undecided(self.flaw(interval, &cause, cure))
            }
            Fault::Imprecise => Verdict::Undecided(flaw(&format!(
                "the sign of a quantity that must be positive is unknown at {TOP_BITS} bits"
            ))),
        }
    }

    /// The verdict on a space whose section on `interval` did not pass by itself.
    pub(super) fn explain(&self, interval: usize, failure: SectionFailure) -> Verdict {
        let cure = "split it into shorter intervals, joined with multiplicity 1 or more";
        match failure {
            SectionFailure::Formulas(obstacle) => self.explain_formulas(interval, obstacle),
            SectionFailure::Fault(fault) => {
                self.failed(interval, fault, "in the section itself, ", cure)
            }
            SectionFailure::TooLong => {
                Verdict::NotGood(self.past_critical_length(interval).unwrap_or_else(|| {
                    self.flaw(
                        interval,
                        "the section is beyond its critical length for design",
                        cure,
                    )
                }))
            }
        }
    }

    fn explain_formulas(&self, interval: usize, obstacle: Obstacle) -> Verdict {
        let context = "the section itself fails: ";
        let cure = "choose other generators, or split the interval with a join of low continuity";
        let flaw =
            |cause: &str, cure: &str| self.flaw(interval, &format!("{context}{cause}"), cure);
        match obstacle {
            Obstacle::SignChange(a, b) => {
                let digits = (3..17).find(|&digits| {
                    (rounded(a, digits) - a).abs().max((rounded(b, digits) - b).abs())
                        < (b - a) / 100.0
                });
                let [a, b] = [a, b].map(|x| Shortest(rounded(x, digits.unwrap_or(17))));
                let cause =
                    format!("the Wronskian of its generators changes sign between x = {a} and {b}");
                let cure = "choose other generators, or an interval on which it keeps its sign";
                Verdict::NotGood(flaw(&cause, cure))
            }
            Obstacle::TooLong => Verdict::NotGood(flaw(
                "the slope of one of its functions has too many zeros, so its derivatives are no Chebyshev space",
                cure,
            )),
            Obstacle::SingularEnd(x) => self.failed(interval, Fault::Dependent(x), "", cure),
            Obstacle::NoBasis => {
                self.failed(interval, self.cause_of_singularity(interval), context, cure)
            }
            Obstacle::Vanishes(x) => {
                let cause = format!(
                    "a Wronskian of the section that must be positive cannot be told from zero near x = {}",
                    Shortest(printed(x))
                );
                Verdict::Undecided(self.flaw(interval, &cause, cure))
            }
        }
    }

    fn past_critical_length(&self, interval: usize) -> Option<Flaw> {
        let (section, (left, right)) = (&self.sections()[interval], self.interval(interval));
        let (length, critical) = (right - left, section.critical_length()?);
        let cause = format!(
            "the {} section has length {}, and its critical length for design is {}",
            section.kind().name(),
            Shortest(printed(length)),
            Shortest(printed(critical))
        );
        let cure = format!(
            "split it into intervals shorter than {}, joined with multiplicity 1 or more, or scale omega or the roots down until the highest frequency is below {}",
            safely_below(critical),
            safely_below(section.frequency()? * critical / length)
        );
        Some(self.flaw(interval, &cause, &cure))
    }
}
