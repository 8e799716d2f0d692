//! What a fit is asked to be, and which of those wishes go together.

use super::{Parameter, Peaks, Repeats};
use crate::error::{Error, Result};
use crate::real::decimal::Shortest;
use crate::section::Section;
use crate::space::Space;

/// The conditions at both ends of an interpolant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ends {
    /// As [`End::NotAKnot`](super::End::NotAKnot).
    NotAKnot,
    /// As [`End::Natural`](super::End::Natural).
    Natural,
    /// The last row ends the period.
    Periodic,
}

impl Ends {
    /// Each, with its name.
    pub const NAMED: [(&'static str, Self); 3] =
        [("not-a-knot", Self::NotAKnot), ("natural", Self::Natural), ("periodic", Self::Periodic)];
}

/// How tightly the curve is pulled.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Tension {
    /// On each interval, as tightly as it takes to keep the shape of the data.
    Auto,
    /// By this ω, per unit of x.
    Fixed(f64),
}

/// The choices of [`Data::fit`](super::Data::fit). Each field is the flag of that name of the
/// command `fit`. The default is the cubic interpolant with not-a-knot ends.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The section on every interval.
    pub section: Option<Section>,
    /// In its place, a hyperbolic section of order 4.
    pub tension: Option<Tension>,
    /// The end conditions.
    pub ends: Option<Ends>,
    /// The first derivative of an interpolant at the left end, for each column.
    pub start_slope: Vec<f64>,
    /// The same at the right end.
    pub end_slope: Vec<f64>,
    /// Periodic ends, with this period. Only an interpolant needs the data to lie within one.
    pub period: Option<f64>,
    /// Takes the rows for points along a curve, and spaces x in this way.
    pub parameter: Option<Parameter>,
    /// Takes the rows for points along a curve that returns to the first.
    pub closed: bool,
    /// Merges rows that share an x, or repeat a point of a curve.
    pub repeats: Option<Repeats>,
    /// Fits on so many equal intervals.
    pub intervals: Option<usize>,
    /// Fits in this space.
    pub space: Option<Space>,
    /// Where automatic tension may put a peak.
    pub peaks: Option<Peaks>,
    /// A lower bound that holds at every x.
    pub min: Option<f64>,
    /// An upper bound.
    pub max: Option<f64>,
}

/// An option, or a choice among several, by name if it has been given.
type Given = Option<&'static str>;

fn given<const N: usize>(choices: [(bool, &'static str); N]) -> Given {
    choices.into_iter().find(|choice| choice.0).map(|choice| choice.1)
}

/// Fails if both are given.
fn exclude(one: Given, other: Given, reason: &str) -> Result<()> {
    let Some((one, other)) = one.zip(other) else { return Ok(()) };
    Err(Error::invalid(format!("{one} cannot be used with {other}: {reason}"))
        .with_help("leave one of them out"))
}

/// Fails if `one` is given without `other`, which is one of `choices`.
fn need(one: Given, other: Given, choices: &str) -> Result<()> {
    let (Some(one), None) = (one, other) else { return Ok(()) };
    Err(Error::invalid(format!("{one} needs {choices}")).with_help("add that, or leave it out"))
}

impl Options {
    /// Whether the rows are points along a curve, with no x of their own.
    pub fn is_curve(&self) -> bool {
        self.parameter.is_some() || self.closed
    }

    pub(super) fn is_periodic(&self) -> bool {
        self.periodic().is_some()
    }

    /// Whether the curve is to pass near the rows, rather than through them.
    pub(super) fn is_approximation(&self) -> bool {
        self.approximation().is_some()
    }

    fn periodic(&self) -> Given {
        given([
            (self.closed, "<<closed>>"),
            (self.period.is_some(), "<<period>>"),
            (self.ends == Some(Ends::Periodic), "<<ends periodic>>"),
        ])
    }

    fn end_conditions(&self) -> Given {
        given([
            (self.ends == Some(Ends::NotAKnot), "<<ends not-a-knot>>"),
            (self.ends == Some(Ends::Natural), "<<ends natural>>"),
            (!self.start_slope.is_empty(), "<<start-slope>>"),
            (!self.end_slope.is_empty(), "<<end-slope>>"),
        ])
    }

    fn approximation(&self) -> Given {
        given([(self.intervals.is_some(), "<<intervals>>"), (self.space.is_some(), "<<space>>")])
    }

    /// Checks that the options go together. [`Data::fit`](super::Data::fit) does so too.
    pub fn check(&self) -> Result<()> {
        let section = given([(self.section.is_some(), "<<kind>> or <<order>>")]);
        let tension = given([(self.tension.is_some(), "<<tension>>")]);
        let automatic = given([(self.tension == Some(Tension::Auto), "<<tension auto>>")]);
        let space = given([(self.space.is_some(), "<<space>>")]);
        let period = given([(self.period.is_some(), "<<period>>")]);
        let curve = given([(self.closed, "<<closed>>"), (self.is_curve(), "<<parameter>>")]);

        exclude(tension, section, "a tension sets the section")?;
        exclude(self.periodic(), self.end_conditions(), "a periodic fit has no ends to set")?;
        exclude(period, curve, "the points of a curve set its period")?;
        exclude(
            self.end_conditions().or(automatic),
            self.approximation(),
            "it is for interpolation",
        )?;
        let intervals = given([(self.intervals.is_some(), "<<intervals>>")]);
        let ends = given([(self.ends.is_some(), "<<ends>>")]);
        let layout = section.or(tension).or(period).or(ends).or(intervals);
        exclude(layout, space, "a space has its own sections, knots and ends")?;
        let bound = given([(self.min.is_some(), "<<min>>"), (self.max.is_some(), "<<max>>")]);
        need(
            given([(self.peaks.is_some(), "<<peaks>>")]).or(bound),
            automatic,
            "<<tension auto>>",
        )?;

        match self.tension {
            Some(Tension::Fixed(omega)) if omega < 0.0 => {
                Err(Error::invalid("a tension may not be negative").with_help(format!(
                    "what other tools call a negative tension is <<kind trigonometric --omega {}>>",
                    Shortest(-omega)
                )))
            }
            _ => Ok(()),
        }
    }
}
