//! What a fit is asked to be.

use super::{Parameter, Peaks, Repeats, Requirement};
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
    pub const NAMED: &'static [(&'static str, Self)] =
        &[("not-a-knot", Self::NotAKnot), ("natural", Self::Natural), ("periodic", Self::Periodic)];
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

/// How much a fit is smoothed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Smooth {
    /// With this λ in Σ (w (y - s(x)))² + λ ∫ (L s)². With 0, the best fit that has the least penalty.
    Lambda(f64),
    /// With the λ that minimises the generalised cross-validation score.
    Gcv,
    /// With the λ of the greatest restricted likelihood. It is the steadier of the two.
    Reml,
}

impl Smooth {
    /// The rules, with their names.
    pub const NAMED: &'static [(&'static str, Self)] =
        &[("auto", Self::Reml), ("gcv", Self::Gcv), ("reml", Self::Reml)];
}

/// A shape that a fit keeps at every x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// It never falls.
    Increasing,
    /// It never rises.
    Decreasing,
    /// Its slope never falls.
    Convex,
    /// Its slope never rises.
    Concave,
}

impl Shape {
    /// Each, with its name.
    pub const NAMED: &'static [(&'static str, Self)] = &[
        ("increasing", Self::Increasing),
        ("decreasing", Self::Decreasing),
        ("convex", Self::Convex),
        ("concave", Self::Concave),
    ];
}

/// The choices of [`Data::fit`](super::Data::fit). Each field is the flag of that name of the
/// command `fit`. The default is the cubic interpolant with not-a-knot ends.
///
/// Each field has a method of its name, so that options are one expression:
///
/// ```
/// use chebspline::fit::{Options, Shape, Smooth};
///
/// let options = Options::new().smooth(Smooth::Reml).shape([Shape::Increasing]).min(0.0);
/// assert_eq!((options.min, options.max), (Some(0.0), None));
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The section on every interval.
    pub section: Option<Section>,
    /// In its place, a hyperbolic section of order 4. In smoothing, W² s'² joins the penalty.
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
    /// Puts equal numbers of distinct x in those intervals, rather than making them equally long.
    pub quantiles: bool,
    /// Fits with these knots. One that is listed twice is a double knot.
    pub knots: Vec<f64>,
    /// Fits in this space.
    pub space: Option<Space>,
    /// Smooths. With none of the three above, the result is the minimiser among all functions.
    pub smooth: Option<Smooth>,
    /// Smooths to so many degrees of freedom.
    pub df: Option<f64>,
    /// The order of the derivative that is penalised. The default is 2.
    pub penalty: Option<usize>,
    /// The periods of cycles that are not to be smoothed away.
    pub season: Vec<f64>,
    /// Equations that hold to rounding.
    pub require: Vec<Requirement>,
    /// Passes through the first and the last row.
    pub pin_ends: bool,
    /// Shapes that hold at every x, in every column.
    pub shape: Vec<Shape>,
    /// Gives the fit at each row too, with its leverage and standard error.
    pub residuals: bool,
    /// Where automatic tension may put a peak.
    pub peaks: Option<Peaks>,
    /// A lower bound that holds at every x.
    pub min: Option<f64>,
    /// An upper bound.
    pub max: Option<f64>,
    /// Takes weight from the rows that are far from the curve, by Tukey's bisquare.
    pub robust: bool,
    /// Fits the curve that has so many percent of the rows below it.
    pub percentile: Option<f64>,
    /// Keeps what [`Spline::standard_errors`](crate::Spline::standard_errors) needs.
    pub errors: bool,
    /// Takes the rows' standard deviations as known, and does not rescale them by the residuals.
    pub absolute_sigma: bool,
    /// Fits on as few knots as it can find that miss no row by more than this.
    pub tolerance: Option<f64>,
}

/// A method for each field, which takes a `value` of that type and stores it as the last expression says.
macro_rules! setters {
    ($value:ident; $($($field:ident: $type:ty),+ => $stored:expr;)+) => {$($(
        #[doc = concat!("Sets [`", stringify!($field), "`](#structfield.", stringify!($field), ").")]
        #[must_use]
        pub fn $field(self, $value: $type) -> Self {
            Self { $field: $stored, ..self }
        }
    )+)+};
}

impl Options {
    /// The default.
    pub fn new() -> Self {
        Self::default()
    }

    setters! {
        value;
        section: Section, tension: Tension, ends: Ends, period: f64, parameter: Parameter,
        repeats: Repeats, intervals: usize, space: Space, smooth: Smooth, df: f64, penalty: usize,
        peaks: Peaks, min: f64, max: f64, percentile: f64, tolerance: f64 => Some(value);
        start_slope: impl Into<Vec<f64>>, end_slope: impl Into<Vec<f64>>, knots: impl Into<Vec<f64>>,
        season: impl Into<Vec<f64>>, require: impl Into<Vec<Requirement>>,
        shape: impl Into<Vec<Shape>> => value.into();
        closed: bool, quantiles: bool, pin_ends: bool, residuals: bool, robust: bool,
        errors: bool, absolute_sigma: bool => value;
    }
}

impl Peaks {
    /// Each, with its name.
    pub const NAMED: &'static [(&'static str, Self)] =
        &[("data", Self::Data), ("free", Self::Free)];
}
