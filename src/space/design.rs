//! Whether a space is good for design: whether it has a B-spline basis, and keeps one under any
//! insertion of knots. The test is that of Beccari, Casciola and Mazure; see `docs/check.md`.

use rayon::prelude::*;

use super::positivity::{Positivity, test_cut_section};
use super::sweep::{Failure, Fault, sweep};
use super::{Space, critical, theory};
use crate::error::{Error, ErrorKind, Notice};
use crate::real::decimal::{Shortest, bracket, rounded};
use crate::real::ladder;
use crate::section::Section;

/// The outcome of the good-for-design test.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Verdict {
    /// Good for design, by a theorem or by a test that a theorem backs.
    Good,
    /// It passed, but has mixed orders, or rational or custom sections, so that is numerical evidence.
    GoodNumerically,
    /// Not good for design.
    NotGood(Flaw),
    /// A quantity that must be positive is zero to the limit of precision, or the test was cancelled.
    Undecided(Flaw),
}

/// Where and why a space did not pass.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Flaw {
    /// The number of the interval.
    pub interval: usize,
    /// A sentence that names the interval and the cause.
    pub cause: String,
    /// What would mend it.
    pub cure: String,
}

impl Verdict {
    /// "good", "not-good" or "undecided".
    pub fn name(&self) -> &'static str {
        match self {
            Self::Good | Self::GoodNumerically => "good",
            Self::NotGood(_) => "not-good",
            Self::Undecided(_) => "undecided",
        }
    }

    /// A warning, unless the space is good for design.
    pub fn warning(&self) -> Option<Notice> {
        let is = if matches!(self, Self::Undecided(_)) { "may not be" } else { "is not" };
        Some(Notice::warning(format!("the space {is} good for design: {}", self.flaw()?.cause)))
    }

    /// What kept the space from passing, or `None` if it is good for design.
    pub fn flaw(&self) -> Option<&Flaw> {
        match self {
            Self::Good | Self::GoodNumerically => None,
            Self::NotGood(flaw) | Self::Undecided(flaw) => Some(flaw),
        }
    }
}

/// Tests a section for which no safe length is known, by cutting it finely.
fn test_formulas(section: &Section, (left, right): (f64, f64)) -> Result<(), Fault> {
    /// Equal parts, taken to be short enough that each is good for design. Empirical.
    const PARTS: usize = 16;
    /// Further cuts where a generator varies quickly. The limit only bounds the time.
    const MOST_LANDMARKS: usize = 256;
    let mut cuts = section.landmarks((left, right)).map_err(Fault::Final)?;
    cuts.truncate(MOST_LANDMARKS);
    cuts.extend(
        (0..PARTS).map(|k| left + (right - left) * (k as f64 / PARTS as f64)).chain([right]),
    );
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    test_cut_section(&section.pinned((left, right)), cuts, 0).map(drop)
}

impl Space {
    /// Decides whether the space is good for design.
    pub fn verdict(&self) -> Verdict {
        self.verdict_on(&self.window().collect::<Vec<_>>())
    }

    /// Whether a theorem says that the space is good for design, so that the verdict takes no test.
    pub fn is_guaranteed(&self) -> bool {
        self.0.guaranteed
    }

    /// The verdict on just some [intervals](Self::intervals), which in a large space is quicker.
    /// Those that do not meet the domain are passed over.
    pub fn verdict_on(&self, intervals: &[usize]) -> Verdict {
        if self.is_guaranteed() {
            return Verdict::Good;
        }
        let mut intervals = intervals.to_vec();
        intervals.retain(|interval| self.window().contains(interval));
        intervals.sort_unstable();
        intervals.dedup();
        let sections = self.sections();
        let length = |j: usize| self.interval(j).1 - self.interval(j).0;
        // Of neighbours with one section that is the same wherever it stands, the longest decides.
        let runs = intervals
            .chunk_by(|&a, &b| sections[a].is_movable() && sections[a].matches(&sections[b]));
        let longest = runs
            .filter_map(|run| run.iter().copied().min_by(|&a, &b| length(b).total_cmp(&length(a))));
        let doubtful: Vec<usize> =
            longest.filter(|&j| !theory::is_safe(&sections[j], length(j))).collect();
        if let Some(verdict) = doubtful.into_par_iter().find_map_first(|j| self.section_flaw(j)) {
            return verdict;
        }
        if let Err(Failure { interval, fault, .. }) =
            sweep(&Positivity(self), &intervals, 0, |_, ()| ())
        {
            let cure = "lower the continuity at the joins nearby, shorten the sections, or bring a connection matrix nearer to the identity";
            return self.failed(interval, fault, "", cure);
        }
        let covered = sections
            .iter()
            .all(|section| section.roots().is_some() && section.order() == self.max_order());
        if covered { Verdict::Good } else { Verdict::GoodNumerically }
    }

    /// The verdict, if the section on an interval is not good for design by itself.
    fn section_flaw(&self, interval: usize) -> Option<Verdict> {
        let (section, bounds) = (&self.sections()[interval], self.interval(interval));
        let Some(frequency) = section.frequency() else {
            let cure =
                "choose other generators, or split the interval with a join of low continuity";
            let fault = test_formulas(section, bounds).err()?;
            return Some(self.failed(interval, fault, "the section itself fails: ", cure));
        };
        let length = bounds.1 - bounds.0;
        let cure = "split it into shorter intervals, joined with multiplicity 1 or more";
        match critical::is_below(section, length) {
            Ok(true) => return None,
            Ok(false) => {}
            Err(fault) => {
                return Some(self.failed(interval, fault, "in the section itself, ", cure));
            }
        }
        let Some(critical) = section.critical_length() else {
            let fault = Fault::Final(Error::refused(
                "the section is beyond its critical length for design",
            ));
            return Some(self.failed(interval, fault, "", cure));
        };
        let [length, limit, highest] =
            [length, critical, frequency * critical / length].map(|v| Shortest(rounded(v, 7)));
        Some(Verdict::NotGood(Flaw {
            interval,
            cause: format!(
                "on interval {interval}, {}, the {} section has length {length}, and its critical length for design is {limit}",
                bracket(bounds),
                section.kind().name()
            ),
            cure: format!(
                "split it into intervals shorter than {limit}, joined with multiplicity 1 or more, or scale omega or the roots down until the highest frequency is below {highest}"
            ),
        }))
    }

    fn failed(&self, interval: usize, fault: Fault, context: &str, cure: &str) -> Verdict {
        let flaw = |cause: &str| Flaw {
            interval,
            cause: format!(
                "on interval {interval}, {}, {context}{cause}",
                bracket(self.interval(interval))
            ),
            cure: cure.to_owned(),
        };
        let bits = ladder::TOP_BITS;
        match fault {
            Fault::Final(error) if error.kind() == ErrorKind::Cancelled => {
                Verdict::Undecided(flaw(error.message()))
            }
            Fault::Final(error) => Verdict::NotGood(flaw(error.message())),
            Fault::Singular => Verdict::NotGood(flaw(&format!(
                "no basis exists: a system is singular to {bits} bits"
            ))),
            Fault::Imprecise => Verdict::Undecided(flaw(&format!(
                "the sign of a quantity that must be positive is unknown at {bits} bits"
            ))),
        }
    }
}
