//! Whether a space is good for design: whether it has a B-spline basis, and keeps one under any
//! insertion of knots. The test is that of Beccari, Casciola and Mazure; see `docs/check.md`.

pub(crate) mod critical;
mod flaws;
mod positivity;
pub(crate) mod theory;

use rayon::prelude::*;

use flaws::SectionFailure;
pub(super) use flaws::dependent_conditions;
use positivity::Positivity;

use super::Space;
use super::sweep::{Failure, Fault, sweep};
use crate::error::Notice;
use crate::section::Evidence;
use crate::work::Job;

/// The outcome of the good-for-design test.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Verdict {
    /// Good for design, by a theorem or by a test that a theorem backs. Any rational or custom
    /// section has been proved good by enclosures.
    Good,
    /// It passed, but has mixed orders, or a custom section that enclosures could not prove good, so
    /// that is numerical evidence.
    GoodNumerically,
    /// Not good for design.
    NotGood(Flaw),
    /// A quantity that must be positive is zero to the limit of precision, the end conditions of a
    /// section are singular, or the test was cancelled.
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
        // Positive weights change no verdict.
        match self.unweighted().test(&intervals) {
            Ok(true) => Verdict::Good,
            Ok(false) => Verdict::GoodNumerically,
            Err(verdict) => verdict,
        }
    }

    /// Gives whether a pass is a proof, or else the verdict that is no pass.
    fn test(&self, intervals: &[usize]) -> Result<bool, Verdict> {
        if self.is_one_good_section() {
            return Ok(true);
        }
        let evidence = self.test_sections(intervals)?;
        sweep(&Positivity(self), intervals, 0, |_, ()| ()).map_err(|failure| {
            let Failure { interval, fault, .. } = failure;
            let cure = "lower the continuity at the joins nearby, shorten the sections, or bring a connection matrix nearer to the identity";
            self.failed(interval, fault, "", cure)
        })?;
        let has_one_order =
            self.sections().iter().all(|section| section.order() == self.max_order());
        Ok(has_one_order && self.is_proof(evidence))
    }

    /// Whether the theory covers sections with this evidence, and their joins. Where a Wronskian
    /// vanishes, it stops at joins that are C^(m-2).
    fn is_proof(&self, evidence: Evidence) -> bool {
        match evidence {
            Evidence::Proof => true,
            Evidence::ProofWithFlatEnd => {
                self.multiplicities().all(|multiplicity| multiplicity > 0)
            }
            Evidence::Samples => false,
        }
    }

    /// Whether the space is one rational or custom section with knots inserted, and that is proved
    /// good on the whole length. Its splines are then Chebyshevian in the classical sense.
    fn is_one_good_section(&self) -> bool {
        let (sections, breakpoints) = (self.sections(), self.breakpoints());
        let is_one = sections.len() > 1
            && !self.is_periodic()
            && self.connections().values().all(|matrix| matrix.is_identity(0.0))
            && sections[0].is_pinned()
            && sections.iter().all(|section| section.matches(&sections[0]));
        let whole = (breakpoints[0], breakpoints[sections.len()]);
        is_one && matches!(sections[0].prove(whole), Some(Ok(evidence)) if self.is_proof(evidence))
    }

    /// Tests the section on each interval by itself, and gives the weakest evidence.
    fn test_sections(&self, intervals: &[usize]) -> Result<Evidence, Verdict> {
        /// Sections that are tested side by side, between two reports of progress.
        const WAVE: usize = 64;
        crate::work::threads::workers();
        let sections = self.sections();
        let length = |j: usize| self.interval(j).1 - self.interval(j).0;
        // Of neighbours with one section that is the same wherever it stands, the longest decides.
        let runs = intervals
            .chunk_by(|&a, &b| sections[a].is_movable() && sections[a].matches(&sections[b]));
        let longest = runs
            .filter_map(|run| run.iter().copied().min_by(|&a, &b| length(b).total_cmp(&length(a))));
        let doubtful: Vec<usize> =
            longest.filter(|&j| !theory::is_safe(&sections[j], length(j))).collect();

        let (job, mut weakest) = (Job::new("checking", doubtful.len()), Evidence::Proof);
        for (done, wave) in (0..).step_by(WAVE).zip(doubtful.chunks(WAVE)) {
            job.report(done).map_err(|error| self.failed(wave[0], Fault::Final(error), "", ""))?;
            let results: Vec<_> = wave.par_iter().map(|&j| self.test_section(j)).collect();
            for (&interval, result) in wave.iter().zip(results) {
                weakest = weakest.max(result.map_err(|failure| self.explain(interval, failure))?);
            }
        }
        Ok(weakest)
    }

    fn test_section(&self, interval: usize) -> Result<Evidence, SectionFailure> {
        let (section, bounds) = (&self.sections()[interval], self.interval(interval));
        if let Some(outcome) = section.prove(bounds) {
            return outcome.map_err(SectionFailure::Formulas);
        }
        match critical::is_below(section, bounds.1 - bounds.0) {
            Ok(true) => Ok(Evidence::Proof),
            Ok(false) => Err(SectionFailure::TooLong),
            Err(fault) => Err(SectionFailure::Fault(fault)),
        }
    }
}
