//! Section spaces: the functions that a spline may use on one interval. Knows nothing of knots.

mod constant;
mod derived;
mod enclosure;
mod enlarge;
mod exponential;
mod expression;
mod formulas;
mod generators;
mod kind;
mod mapping;
mod multivariate;
mod pair;
mod proof;
mod step;
mod taylor;

use std::sync::Arc;

pub(crate) use constant::constant;
pub use enlarge::Addition;
pub(crate) use exponential::{Root, series_limit};
use expression::Expression;
use formulas::Span;
pub(crate) use generators::Generators;
pub use kind::Kind;
pub(crate) use mapping::Mapping;
pub(crate) use multivariate::Formula;
pub(crate) use pair::{EndValues, Pair};
pub(crate) use proof::{End, Evidence, Obstacle};
use step::Step;

use crate::error::{Error, Result, Subject};
use crate::limits;
use crate::real::decimal::bracket;

/// The space of functions on one interval. It contains the constants, and its dimension is its
/// order. Cloning is cheap.
///
/// ```
/// use chebspline::{Kind, Section};
///
/// // 1, x, cosh 2x and sinh 2x
/// let tense = Section::new(Kind::Hyperbolic { omega: 2.0 }, 4)?;
/// assert_eq!(tense.order(), 4);
/// # Ok::<(), chebspline::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Section(Arc<Definition>);

#[derive(Clone, Debug, PartialEq)]
struct Definition {
    kind: Kind,
    order: usize,
    family: Family,
    frame: Option<(f64, f64)>,
}

/// The two ways in which the generators of any kind are given.
#[derive(Clone, Debug, PartialEq)]
enum Family {
    /// The roots that are not zero.
    Roots(Vec<Root>),
    Formulas(Arc<[Expression]>),
}

impl Section {
    /// The section of this kind and order. Fails if they do not go together.
    pub fn new(kind: Kind, order: usize) -> Result<Self> {
        if !(1..=limits::ORDER).contains(&order) {
            let message = format!("the order must be from 1 to {}, not {order}", limits::ORDER);
            return Err(Error::invalid(message).about(Subject::Key("order", None)));
        }
        let family = kind.family(order)?;
        Ok(Self(Arc::new(Definition { kind, order, family, frame: None })))
    }

    /// Pins the variable `t` of a rational or custom section to run from 0 to 1 over
    /// `[start, end]`, rather than over each interval. A section with no `t` stays as it is.
    pub fn with_frame(&self, start: f64, end: f64) -> Result<Self> {
        if !(end - start >= limits::SHORTEST_INTERVAL && (end - start).is_finite()) {
            let message = format!("the frame {} is not an interval", bracket((start, end)));
            let error = Error::invalid(message).with_help("write `frame = [x0, x1]` with x0 < x1");
            return Err(error.about(Subject::Key("frame", None)));
        }
        Ok(self.framed(Some((start, end))))
    }

    /// Its kind, with the parameters.
    #[inline]
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// Its dimension.
    #[inline]
    pub fn order(&self) -> usize {
        self.0.order
    }

    /// Where `t` is 0 and 1, if that is pinned.
    pub fn frame(&self) -> Option<(f64, f64)> {
        self.0.frame
    }

    #[inline]
    fn family(&self) -> &Family {
        &self.0.family
    }

    fn uses(&self, variable: Step) -> bool {
        matches!(self.family(), Family::Formulas(list) if list.iter().any(|e| e.uses(variable)))
    }

    /// The section with another frame, if a frame matters to it.
    pub(crate) fn framed(&self, frame: Option<(f64, f64)>) -> Self {
        if frame == self.frame() || !self.uses(Step::T) {
            return self.clone();
        }
        Self(Arc::new(Definition { frame, ..(*self.0).clone() }))
    }

    /// The section that is, on any part of `interval`, what this one is on the whole of it.
    pub(crate) fn pinned(&self, interval: (f64, f64)) -> Self {
        self.framed(self.frame().or(Some(interval)))
    }

    /// The roots that are not zero, if the section is of exponential type.
    #[inline]
    pub(crate) fn roots(&self) -> Option<&[Root]> {
        match self.family() {
            Family::Roots(roots) => Some(roots),
            Family::Formulas(_) => None,
        }
    }

    #[inline]
    pub(crate) fn is_polynomial(&self) -> bool {
        self.roots().is_some_and(<[Root]>::is_empty)
    }

    /// Whether its generators, in the local variable, depend only on the length of the interval.
    pub(crate) fn is_movable(&self) -> bool {
        self.frame().is_none() && !self.uses(Step::X)
    }

    /// Whether its generators are the same functions of x, whatever the interval.
    pub(crate) fn is_pinned(&self) -> bool {
        self.frame().is_some() || !self.uses(Step::T)
    }

    /// Whether the two are clones of one section, which is quicker to tell than anything else.
    #[inline]
    pub(crate) fn is_clone_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Whether the two have the same generators, whatever their kinds are called.
    #[inline]
    pub(crate) fn matches(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        Arc::ptr_eq(a, b) || (a.order == b.order && a.frame == b.frame && a.family == b.family)
    }

    /// The largest imaginary part of a root, if the section is of exponential type. On intervals
    /// shorter than π over it, the section is good for design.
    pub(crate) fn frequency(&self) -> Option<f64> {
        Some(crate::real::largest(self.roots()?.iter().map(|root| root.parts().1)))
    }

    /// A section of exponential type with every root divided by one number, and that number. Their
    /// critical lengths are in that ratio. It makes the largest frequency that was listed 1, unless
    /// that would round a root: the last bit of one can move the second digit of a critical length.
    pub(crate) fn normalised(&self) -> (Self, f64) {
        let roots = self.roots().unwrap_or_default();
        let unit = crate::real::largest(roots.iter().map(|root| root.imaginary));
        let divide =
            |part: f64| Some(part / unit).filter(|share| share.mul_add(unit, -part) == 0.0);
        let scale = |&root: &Root| {
            Some(Root { real: divide(root.real)?, imaginary: divide(root.imaginary)?, ..root })
        };
        match roots.iter().map(scale).collect::<Option<Vec<_>>>() {
            Some(roots) if unit > 0.0 => {
                let kind = Kind::Exponential { roots: roots.iter().map(Root::parts).collect() };
                let family = Family::Roots(roots);
                (Self(Arc::new(Definition { kind, family, ..*self.0 })), unit)
            }
            _ => (self.clone(), 1.0),
        }
    }

    /// The angle through which a generator is known to turn over `length`, before it dies away.
    pub(crate) fn radians(&self, length: f64) -> f64 {
        /// A mode that has fallen by e^`DECAY`, to 1e-14, needs few more cells.
        const DECAY: f64 = 32.0;
        let angle = |(real, imaginary): (f64, f64)| imaginary * length.min(DECAY / real.abs());
        crate::real::largest(
            self.roots().unwrap_or_default().iter().map(|root| angle(root.parts())),
        )
    }

    /// Whether reflecting x turns this section into `other`. Custom sections never count.
    pub(crate) fn mirrors(&self, other: &Self) -> bool {
        let (Some(roots), Some(others)) = (self.roots(), other.roots()) else {
            return matches!(self.kind(), Kind::Rational { .. })
                && self.is_movable()
                && self == other;
        };
        let count = |list: &[Root], parts| list.iter().filter(|root| root.parts() == parts).count();
        let is_mirrored = |(re, im): (f64, f64)| count(roots, (re, im)) == count(others, (-re, im));
        self.order() == other.order()
            && roots.len() == others.len()
            && roots.iter().map(Root::parts).all(is_mirrored)
    }

    /// Points inside `interval` between which the generators hide no spike from a few samples.
    pub(crate) fn landmarks(&self, interval: (f64, f64)) -> Result<Vec<f64>> {
        match self.family() {
            Family::Roots(roots) => Ok(exponential::landmarks(roots, self.order(), interval)),
            Family::Formulas(list) => {
                formulas::landmarks(list, interval, self.frame().unwrap_or(interval))
            }
        }
    }

    /// Checks that on `interval` the generators are smooth, independent and span the constants.
    pub(crate) fn validate(&self, interval: (f64, f64)) -> Result<()> {
        let expressions = match self.family() {
            Family::Formulas(expressions) => expressions,
            Family::Roots(roots) => {
                let size =
                    crate::real::largest(roots.iter().map(Root::size)) * (interval.1 - interval.0);
                if size <= limits::ROOT_TIMES_LENGTH {
                    return Ok(());
                }
                return Err(Error::invalid(format!(
                    "omega or a root, times the length of {}, is {size:.1e}; the limit is {:e}",
                    bracket(interval),
                    limits::ROOT_TIMES_LENGTH
                ))
                .with_help("make it smaller, or the interval shorter"));
            }
        };
        self.landmarks(interval)?;
        let (fault, help) =
            match formulas::span(expressions, interval, self.frame().unwrap_or(interval)) {
                Span::Sound => return Ok(()),
                Span::Dependent => {
                    ("are linearly dependent", "remove one that is a combination of the others")
                }
                Span::LacksConstants => ("do not span the constants", "add \"1\" to them"),
            };
        Err(Error::invalid(format!("the generators {fault} on {}", bracket(interval)))
            .with_help(help))
    }
}
