//! A report as text for people, and as a row of CSV.

use std::fmt;

use super::{Join, Outline, Report, Run};
use crate::real::decimal::{Shortest, bracket};
use crate::space::design::critical::printed;

/// The most lines of joins, and of sections, in the text. JSON has them all.
const LINES: usize = 12;

/// Writes `lines` beside a label.
fn field(
    f: &mut fmt::Formatter,
    label: &str,
    mut lines: impl Iterator<Item = String>,
) -> fmt::Result {
    for (index, line) in lines.by_ref().take(LINES).enumerate() {
        writeln!(f, "  {:<11}{line}", if index == 0 { label } else { "" })?;
    }
    match lines.count() {
        0 => Ok(()),
        more => writeln!(f, "  {:<11}and {more} more, which the JSON report lists", ""),
    }
}

fn joins(run: &[Join]) -> String {
    let class = match run[0] {
        Join { continuity: -1, .. } => "a jump".into(),
        Join { continuity, geometric, .. } => {
            format!("{}{continuity}", if geometric { 'G' } else { 'C' })
        }
    };
    let places: Vec<String> =
        run.iter().take(6).map(|join| Shortest(join.at).to_string()).collect();
    match run.len() {
        ..=6 => format!("{class} at {}", places.join(", ")),
        count => format!(
            "{class} at the {count} joins from {} to {}",
            places[0],
            Shortest(run[count - 1].at)
        ),
    }
}

fn section(run: &Run) -> String {
    let Run { first_interval: first, last_interval: last, kind, order, .. } = run;
    let (place, bound) = if first == last {
        (format!("interval {first}"), "")
    } else {
        (format!("intervals {first} to {last}"), "up to ")
    };
    let critical = match run.critical_length {
        None => "no known critical length".into(),
        Some(f64::INFINITY) => "good for design at any length".into(),
        Some(length) => format!("critical length {}", Shortest(length)),
    };
    format!(
        "{place}: {kind} of order {order}, length {bound}{}, {critical}",
        Shortest(printed(run.length))
    )
}

impl fmt::Display for Outline {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let periodic = if self.periodic { ", periodic" } else { "" };
        let plural = if self.intervals == 1 { "" } else { "s" };
        let summary = format!(
            "dimension {}, {} interval{plural}, domain {}{periodic}",
            self.dimension,
            self.intervals,
            bracket(self.domain)
        );
        field(f, "space", [summary].into_iter())?;
        field(
            f,
            "joins",
            self.joins
                .chunk_by(|a, b| (a.continuity, a.geometric) == (b.continuity, b.geometric))
                .map(joins),
        )?;
        field(f, "sections", self.sections.iter().map(section))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut sections = self.space.iter().flat_map(|outline| &outline.sections);
        let has_formulas = sections.any(|run| ["rational", "custom"].contains(&run.kind));
        let headline = match (self.verdict, self.evidence) {
            (_, Some("theory")) if has_formulas => {
                "good for design, by the theory, with its sections proved by enclosures"
            }
            (_, Some("theory")) => "good for design, by the theory",
            (_, Some(_)) => {
                "good for design, on numerical evidence: it has mixed orders, or a section that enclosures could not prove"
            }
            ("not-good", _) => "not good for design",
            (other, _) => other,
        };
        let but = if self.evidence.is_some() && self.status > 0 { "FAILED, although " } else { "" };
        writeln!(f, "{}: {but}{headline}", self.subject())?;
        field(f, "cause", self.cause.iter().cloned())?;
        field(f, "cure", self.cure.iter().cloned())?;
        self.space.iter().try_for_each(|outline| outline.fmt(f))?;
        if let Some(accuracy) = &self.accuracy {
            field(f, "precision", [format!("{} bits", accuracy.precision_bits)].into_iter())?;
            let error = format!(
                "{:.1e} against a wider solve, at {} points",
                accuracy.table_error, accuracy.points_measured
            );
            field(f, "error", [error].into_iter())?;
        }
        let caveat =
            |exact| if exact { "" } else { ", in a space that is symmetric only to rounding" };
        field(
            f,
            "symmetry",
            self.symmetry.iter().map(|found| {
                format!("{:.1e} between mirror images{}", found.error, caveat(found.exact))
            }),
        )?;
        self.expect.iter().try_for_each(|outcome| {
            let tally =
                format!("{} of {} hold", outcome.held, outcome.held + outcome.failures.len());
            field(f, "expect", [tally].into_iter().chain(outcome.failures.iter().cloned()))
        })
    }
}

impl Report {
    /// The columns of the CSV, each with its text.
    pub fn record(&self) -> [(&'static str, String); 14] {
        fn cell(value: Option<impl ToString>) -> String {
            value.map_or(String::new(), |value| value.to_string())
        }
        // A spreadsheet would run a cell that starts like a formula.
        let is_formula = self.file.starts_with(['=', '+', '-', '@', '\t', '\r']);
        let (space, accuracy) = (self.space.as_ref(), self.accuracy.as_ref());
        let continuity = space.map(|space| {
            space.joins.iter().map(|join| join.continuity.to_string()).collect::<Vec<_>>().join(" ")
        });
        [
            ("file", format!("{}{}", if is_formula { "./" } else { "" }, self.subject())),
            ("status", self.status.to_string()),
            ("valid", self.valid.to_string()),
            ("verdict", self.verdict.into()),
            ("evidence", cell(self.evidence)),
            ("dimension", cell(space.map(|space| space.dimension))),
            ("intervals", cell(space.map(|space| space.intervals))),
            ("continuity", cell(continuity)),
            ("precision_bits", cell(accuracy.map(|accuracy| accuracy.precision_bits))),
            ("table_error", cell(accuracy.map(|accuracy| Shortest(accuracy.table_error)))),
            (
                "symmetry_error",
                cell(self.symmetry.as_ref().map(|symmetry| Shortest(symmetry.error))),
            ),
            ("interval", cell(self.interval)),
            ("cause", cell(self.cause.as_ref())),
            ("cure", cell(self.cure.as_ref())),
        ]
    }
}
