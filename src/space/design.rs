//! Whether a space is good for design: whether it has a B-spline basis, and keeps one under any
//! insertion of knots. The test is that of Beccari, Casciola and Mazure; see `docs/check.md`.

use rayon::prelude::*;

use super::extraction::bernstein_rows;
use super::sweep::{Engine, Failure, Fault, Task, sweep};
use super::{Layout, Space, critical, theory};
use crate::decimal::{Shortest, bracket, rounded};
use crate::error::Error;
use crate::real::{Real, ladder};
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
    /// A quantity that must be positive is zero to the limit of precision.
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
    /// What kept the space from passing, or `None` if it is good for design.
    pub fn flaw(&self) -> Option<&Flaw> {
        match self {
            Self::Good | Self::GoodNumerically => None,
            Self::NotGood(flaw) | Self::Undecided(flaw) => Some(flaw),
        }
    }
}

/// The quantities that must all be positive, in stages. The first stage is the entries of the
/// extraction matrix that the joins do not force to zero. Each reduction differentiates the
/// transition functions and divides by their sum, a weight function, which gives two more stages.
fn stages<T: Real>(mut matrix: Vec<T>, order: usize, (left, right): (i32, i32)) -> Vec<Vec<T>> {
    let mut stages = Vec::new();
    for (reductions, size) in (0..).zip((2..=order).rev()) {
        let mut entries = Vec::new();
        for (i, row) in matrix.chunks_exact_mut(size).enumerate() {
            let forced = |from_end: usize, k: i32| {
                if from_end as i32 > k - reductions { from_end } else { 0 }
            };
            let free = forced(i, left)..size - forced(size - 1 - i, right);
            entries.extend_from_slice(&row[free.clone()]);
            row[..free.start].fill(T::ZERO);
            row[free.end..].fill(T::ZERO);
        }
        for index in (0..size * (size - 1)).rev() {
            let below = matrix[index + size];
            matrix[index] += below;
        }
        let tails = matrix[size..].chunks_exact(size);
        matrix = tails.flat_map(|tail| tail.windows(2).map(|pair| pair[1] - pair[0])).collect();
        let column = |r: usize| {
            matrix[r..].iter().step_by(size - 1).fold(T::ZERO, |sum, &slope| sum + slope)
        };
        let weights: Vec<T> = (0..size - 1).map(column).collect();
        let inverses: Vec<T> = weights.iter().map(|weight| weight.recip()).collect();
        for (entry, &inverse) in matrix.iter_mut().zip(inverses.iter().cycle()) {
            *entry *= inverse;
        }
        stages.extend([entries, weights]);
    }
    stages
}

struct Positivity<'a>(&'a Space);

impl Task for Positivity<'_> {
    type Output = ();

    fn space(&self) -> &Space {
        self.0
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> Result<(), Fault> {
        let (rows, witness) = bernstein_rows(engine, interval)?;
        if rows
            .iter()
            .zip(&witness)
            .any(|(&v, &w)| ladder::disagreement(v, w) > ladder::WITNESS_ERROR)
        {
            return Err(Fault::Imprecise);
        }
        let (order, continuity) = (self.0.sections()[interval].order(), &self.0.0.continuity);
        let joins = (continuity[interval], continuity[interval + 1]);
        for (stage, (values, witness)) in
            stages(rows, order, joins).iter().zip(stages(witness, order, joins)).enumerate()
        {
            // Entries can be tiny and positive, so each is judged against its own error.
            let firm: Vec<T> = values
                .iter()
                .zip(witness)
                .filter(|&(&v, w)| ladder::is_firm(v, w))
                .map(|(&v, _)| v)
                .collect();
            if firm.iter().any(|value| value.is_negative()) {
                return Err(Fault::Final(Error::refused(match stage {
                    0 => "a B-spline has a negative Bernstein coefficient".to_owned(),
                    _ => format!(
                        "reduction {} of the extraction matrix has a negative entry, so inserting knots would break the basis",
                        stage.div_ceil(2)
                    ),
                })));
            }
            if firm.len() < values.len() {
                return Err(Fault::Imprecise);
            }
        }
        Ok(())
    }
}

/// Tests `section` on the whole of `cuts` as a spline space with multiplicity zero at the inner
/// ones. It must be good for design between neighbouring cuts. Gives the bits that were needed.
pub(super) fn test_cut_section(
    section: &Section,
    cuts: Vec<f64>,
    above: i64,
) -> Result<i64, Fault> {
    let intervals: Vec<usize> = (0..cuts.len() - 1).collect();
    let space = Layout::new(cuts, section.clone())
        .multiplicities(vec![0; intervals.len() - 1])
        .assemble()
        .map_err(Fault::Final)?;
    sweep(&Positivity(&space), &intervals, above, |_, ()| ()).map_err(|failure| failure.fault)
}

/// Tests a section for which no safe length is known, by cutting it finely.
fn test_formulas(section: &Section, (left, right): (f64, f64)) -> Result<(), Fault> {
    const PARTS: usize = 16;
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

    /// Whether a theorem settles the verdict, with no test.
    pub(crate) fn is_guaranteed(&self) -> bool {
        self.0.guaranteed
    }

    /// The verdict on some intervals of the window, given in increasing order.
    pub(crate) fn verdict_on(&self, intervals: &[usize]) -> Verdict {
        if self.is_guaranteed() {
            return Verdict::Good;
        }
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
            sweep(&Positivity(self), intervals, 0, |_, ()| ())
        {
            let cure = "lower the continuity at the joins nearby, shorten the sections, or bring a connection matrix nearer to the identity";
            return self.failed(interval, fault, "", cure);
        }
        let covered = sections
            .iter()
            .all(|section| section.roots().is_some() && section.order() == self.order());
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
        if critical::is_below(section, length) {
            return None;
        }
        let critical = section.critical_length()?;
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
