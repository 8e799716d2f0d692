//! Everything that `check` finds out about a spec.

mod accuracy;
mod expect;
mod symmetry;
mod text;

use serde::Serialize;

use crate::error::{Error, Result};
use crate::space::Space;
use crate::space::design::{Verdict, critical};
use crate::spec::{Spec, TensorSpec};

/// Whether a spec is good for design, accurate, and as its `[expect]` table says.
///
/// It displays as the text of `chebspline check`, and serialises as its JSON, which has more keys
/// than the fields here.
///
/// ```
/// let spec = chebspline::Spec::parse("breakpoints = [0, 4]\nsection = { kind = 'trigonometric', order = 3, omega = 1 }")?;
/// let report = chebspline::Report::new("arc", &spec);
/// assert_eq!((report.verdict, report.status), ("not-good", 1));
/// # Ok::<(), chebspline::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The name of the spec.
    pub file: String,
    /// For a spec of several variables, the one that this report is on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axis: Option<String>,
    /// The exit status that this spec alone would give.
    pub status: u8,
    /// Whether the spec could be read.
    pub valid: bool,
    /// "good", "not-good", "undecided", or "invalid".
    pub verdict: &'static str,
    /// For a pass, "theory" if it is a proof, or else "numerical".
    pub evidence: Option<&'static str>,
    /// Where the design test failed.
    pub interval: Option<usize>,
    /// Why the status is not 0.
    pub cause: Option<String>,
    /// What would mend it.
    pub cure: Option<String>,
    #[serde(flatten)]
    space: Option<Outline>,
    #[serde(flatten)]
    accuracy: Option<accuracy::Accuracy>,
    symmetry: Option<symmetry::Symmetry>,
    expect: Option<expect::Outcome>,
}

#[derive(Clone, Debug, Serialize)]
struct Outline {
    pub dimension: usize,
    pub intervals: usize,
    domain: (f64, f64),
    periodic: bool,
    joins: Vec<Join>,
    sections: Vec<Run>,
}

#[derive(Clone, Debug, Serialize)]
struct Join {
    at: f64,
    continuity: i32,
    geometric: bool,
}

/// Neighbouring intervals with one section.
#[derive(Clone, Debug, Serialize)]
struct Run {
    first_interval: usize,
    last_interval: usize,
    kind: &'static str,
    order: usize,
    /// That of the longest interval.
    length: f64,
    /// `None` if it is not known; JSON writes an infinite one as null too.
    critical_length: Option<f64>,
}

impl Outline {
    fn of(space: &Space) -> Self {
        let join = |index: usize| {
            let (continuity, connection) = space.join(index);
            Join { at: space.breakpoints()[index], continuity, geometric: connection.is_some() }
        };
        let mut next = 0;
        let sections = space.sections().chunk_by(|a, b| a == b).map(|run| {
            let (first_interval, section) = (next, &run[0]);
            next += run.len();
            let length = crate::real::largest(
                (first_interval..next).map(|j| space.interval(j).1 - space.interval(j).0),
            );
            let critical_length = section.critical_length().map(critical::printed);
            Run {
                first_interval,
                last_interval: next - 1,
                kind: section.kind().name(),
                order: section.order(),
                length,
                critical_length,
            }
        });
        Self {
            dimension: space.dimension(),
            intervals: space.sections().len(),
            domain: space.domain(),
            periodic: space.is_periodic(),
            joins: (1..=space.continuity().len()).map(join).collect(),
            sections: sections.collect(),
        }
    }
}

impl Report {
    fn blank(file: String) -> Self {
        Self {
            file,
            axis: None,
            status: 0,
            valid: false,
            verdict: "invalid",
            evidence: None,
            interval: None,
            cause: None,
            cure: None,
            space: None,
            accuracy: None,
            symmetry: None,
            expect: None,
        }
    }

    /// The report on a spec that could not be read.
    pub fn invalid(file: impl Into<String>, error: &Error) -> Self {
        let mut report = Self::blank(file.into());
        report.fail(error);
        report.cause =
            error.line().map(|line| format!("line {line}: {}", error.message())).or(report.cause);
        report
    }

    /// Tests and measures a spec, which the report calls `file`.
    pub fn new(file: impl Into<String>, spec: &Spec) -> Self {
        let verdict = spec.space().verdict();
        let mut report = Self {
            valid: true,
            space: Some(Outline::of(spec.space())),
            ..Self::blank(file.into())
        };
        (report.verdict, report.evidence) = match verdict {
            Verdict::Good => ("good", Some("theory")),
            Verdict::GoodNumerically => ("good", Some("numerical")),
            Verdict::NotGood(_) => ("not-good", None),
            Verdict::Undecided(_) => ("undecided", None),
        };
        if let Some(flaw) = verdict.flaw() {
            report.interval = Some(flaw.interval);
            report.fail(&Error::refused(&flaw.cause).with_help(&flaw.cure));
        }
        if let Err(error) = report.measure(spec) {
            report.fail(&error);
        }
        report
    }

    /// A report on each axis of a spec of several variables. Their product is good if they all are.
    pub fn of_axes(file: &str, spec: &TensorSpec) -> Vec<Self> {
        let report = |(axis, space): (usize, &Space)| Self {
            axis: Some(spec.labels().name(axis)),
            ..Self::new(file, &space.clone().into())
        };
        spec.space().axes().iter().enumerate().map(report).collect()
    }

    /// The file, with any axis.
    fn subject(&self) -> String {
        self.axis.as_ref().map_or(self.file.clone(), |axis| format!("{}, axis {axis}", self.file))
    }

    /// Records a failure. The first gives the cause, and the worst the status.
    fn fail(&mut self, error: &Error) {
        self.status = self.status.max(error.status());
        if self.cause.is_none() {
            (self.cause, self.cure) = (Some(error.message().into()), error.help().map(Into::into));
        }
    }

    fn measure(&mut self, spec: &Spec) -> Result<()> {
        let accuracy = self.accuracy.insert(accuracy::measure(spec.space())?).judge();
        self.symmetry = symmetry::measure(spec.space())?;
        self.expect = expect::hold(spec).map_err(|error| error.within("[expect]"))?;
        accuracy.and(self.expect.as_ref().map_or(Ok(()), expect::Outcome::judge))
    }
}

/// The intervals on which errors are measured: all of a small space, and an even spread of a large one.
fn sampled_intervals(space: &Space) -> Vec<usize> {
    /// Enough to meet every kind of interval in a designed space, in a fraction of a second.
    const MOST: usize = 256;
    let window = space.window();
    let mut intervals: Vec<usize> =
        (0..MOST).map(|k| window.start + (window.len() - 1) * k / (MOST - 1)).collect();
    intervals.dedup();
    intervals
}

/// An evaluator of the B-splines, points that follow them on [`sampled_intervals`], and the
/// precision that they took.
fn probe(space: &Space) -> Result<(crate::cells::Evaluator, Vec<f64>, i64)> {
    /// Each point is solved again in wide floats, so this bounds the time.
    const MOST: usize = 4096;
    /// The least and the most points in a cell. Odd counts keep them off its binary fractions.
    const PER_CELL: (usize, usize) = (3, 13);
    let mut evaluator = space.evaluator();
    let bits = evaluator.tabulate(sampled_intervals(space))?;
    let points = evaluator.probes((MOST / evaluator.cells()).clamp(PER_CELL.0, PER_CELL.1));
    Ok((evaluator, points.iter().copied().step_by(points.len().div_ceil(MOST) | 1).collect(), bits))
}
