//! The flags of `fit` that are options of the library.

use clap::Args;
use clap::builder::{PossibleValuesParser, StringValueParser};

use crate::cli::quantities::{Length, Position};
use crate::cli::tensor::per_axis::{OnAxis, Scope, per_axis};
use crate::cli::values::{choice, count, number};
use crate::fit::{Ends, Options, Peaks, Repeats, Requirement, Shape, Smooth, Tension};
use crate::{Kind, Parameter, Result, Section, limits};

fn tension(text: &str) -> Result<Tension> {
    if text == "auto" { Ok(Tension::Auto) } else { number(text).map(Tension::Fixed) }
}

fn smooth(text: &str) -> Result<Smooth> {
    match Smooth::NAMED.iter().find(|rule| rule.0.eq_ignore_ascii_case(text)) {
        Some(rule) => Ok(rule.1),
        None => number(text)
            .map(Smooth::Lambda)
            .map_err(|error| error.with_help("give a number, auto, gcv or reml")),
    }
}

const SMOOTHING: &str = "Smoothing";
const DIRTY: &str = "Outliers, percentiles and standard errors";
pub const LEAST_SQUARES: &str = "Least squares, or smoothing on chosen knots";
const CONSTRAINTS: &str = "Shapes and requirements";
const ENDS: &str = "Ends";
const CURVES: &str = "Curves through points";

#[derive(Args)]
pub struct MethodFlags {
    /// The weight of the penalty on roughness, or the rule that picks it; auto is reml
    #[arg(long, value_delimiter = ',', value_name = "LAMBDA|auto|gcv|reml", value_parser = per_axis(smooth), allow_hyphen_values = true, help_heading = SMOOTHING)]
    smooth: Vec<OnAxis<Smooth>>,
    /// Smooth to N degrees of freedom
    #[arg(long, value_name = "N", value_parser = number, help_heading = SMOOTHING)]
    df: Option<f64>,
    /// The derivative that is penalised [default: 2]
    #[arg(long, value_delimiter = ',', value_name = "K", value_parser = per_axis(count(1, limits::ORDER / 2)), help_heading = SMOOTHING)]
    penalty: Vec<OnAxis<usize>>,
    /// Periods of cycles that are not to be smoothed away
    #[arg(long, value_name = "P", value_delimiter = ',', value_parser = per_axis(Length::parse), help_heading = SMOOTHING)]
    season: Vec<OnAxis<Length>>,

    /// Take the weight from rows that are far from the curve; alone it implies --smooth auto
    #[arg(long, help_heading = DIRTY)]
    robust: bool,
    /// The curve that has P% of the rows below it; alone it implies --smooth auto
    #[arg(long, value_name = "P", value_parser = number, allow_hyphen_values = true, help_heading = DIRTY)]
    percentile: Option<f64>,
    /// Keep what `eval --errors` and `plot --errors` need
    #[arg(long, help_heading = DIRTY)]
    errors: bool,
    /// Take --sigma as known, and do not rescale it by the residuals
    #[arg(long, help_heading = DIRTY)]
    absolute_sigma: bool,

    /// Fit on as few knots as can be found that miss no row by more than T
    #[arg(long, value_name = "T", value_parser = number, allow_hyphen_values = true, help_heading = LEAST_SQUARES)]
    tolerance: Option<f64>,
    /// Fit on N equal intervals
    #[arg(long, value_delimiter = ',', value_name = "N", value_parser = per_axis(count(1, limits::INTERVALS)), help_heading = LEAST_SQUARES)]
    intervals: Vec<OnAxis<usize>>,
    /// Give those intervals equal shares of the data, not equal lengths
    #[arg(long, help_heading = LEAST_SQUARES)]
    quantiles: bool,
    /// Fit with these knots
    #[arg(long, value_name = "X", value_delimiter = ',', value_parser = per_axis(Position::parse), allow_hyphen_values = true, help_heading = LEAST_SQUARES)]
    knots: Vec<OnAxis<Position>>,

    /// Shapes that hold at every x
    #[arg(long, value_delimiter = ',', value_parser = choice(Shape::NAMED), help_heading = CONSTRAINTS)]
    shape: Vec<Shape>,
    /// A lower bound that holds at every x
    #[arg(long, value_name = "A", value_parser = number, allow_hyphen_values = true, help_heading = CONSTRAINTS)]
    min: Option<f64>,
    /// An upper bound
    #[arg(long, value_name = "B", value_parser = number, allow_hyphen_values = true, help_heading = CONSTRAINTS)]
    max: Option<f64>,
    /// Such as "s(0) = 1", "s'(2) = 0" or "integral(0, 1) = 3"; may be repeated
    #[arg(long, value_name = "EQUATION", help_heading = CONSTRAINTS)]
    require: Vec<String>,
    /// Pass through the first and last rows
    #[arg(long, help_heading = CONSTRAINTS)]
    pin_ends: bool,
    /// With --tension auto: keep each peak at its row, or let it fall between rows [default: data]
    #[arg(long, value_name = "WHERE", value_parser = choice(Peaks::NAMED), help_heading = CONSTRAINTS)]
    peaks: Option<Peaks>,

    #[command(flatten)]
    section: SectionFlags,

    /// The end conditions [default: not-a-knot; natural for --tension auto]
    #[arg(long, value_delimiter = ',', value_parser = per_axis(choice(Ends::NAMED)), help_heading = ENDS)]
    ends: Vec<OnAxis<Ends>>,
    /// The first derivative of an interpolant at the left end, for each column of values
    #[arg(long, value_name = "S", value_delimiter = ',', value_parser = number, allow_hyphen_values = true, help_heading = ENDS)]
    start_slope: Vec<f64>,
    /// The same at the right end
    #[arg(long, value_name = "S", value_delimiter = ',', value_parser = number, allow_hyphen_values = true, help_heading = ENDS)]
    end_slope: Vec<f64>,
    /// Periodic ends, with this period
    #[arg(long, value_delimiter = ',', value_name = "P", value_parser = per_axis(Length::parse), help_heading = ENDS)]
    period: Vec<OnAxis<Length>>,

    /// Take every column for a coordinate, and space x along the points in this way
    #[arg(long, value_name = "SPACING", value_parser = choice(Parameter::NAMED), help_heading = CURVES)]
    parameter: Option<Parameter>,
    /// Return to the first point; the spacing is chord unless --parameter is given
    #[arg(long, help_heading = CURVES)]
    closed: bool,

    /// Merge rows that share an x, or repeat a point of a curve
    #[arg(long, value_name = "KEEP", value_parser = choice(Repeats::NAMED), help_heading = "Rows")]
    repeats: Option<Repeats>,
}

impl MethodFlags {
    /// Whether every column is a coordinate.
    pub fn is_curve(&self) -> bool {
        self.parameter.is_some() || self.closed
    }

    /// The options, for the variable in `scope`.
    #[allow(clippy::field_reassign_with_default, reason = "outside the crate it has no literal")]
    pub fn options(&self, scope: Scope) -> Result<Options> {
        let (mut options, time) = (Options::default(), scope.time);
        options.smooth = scope.one("smooth", &self.smooth)?;
        options.df = self.df;
        options.penalty = scope.one("penalty", &self.penalty)?;
        options.season = scope
            .list(&self.season)?
            .iter()
            .map(|period| period.on(time))
            .collect::<Result<_>>()?;
        options.intervals = scope.one("intervals", &self.intervals)?;
        options.quantiles = self.quantiles;
        options.knots = Position::all_on(&scope.list(&self.knots)?, time)?;
        options.shape.clone_from(&self.shape);
        options.min = self.min;
        options.max = self.max;
        options.require = self
            .require
            .iter()
            .map(|text| Requirement::parse(text, time))
            .collect::<Result<_>>()?;
        options.robust = self.robust;
        options.percentile = self.percentile;
        options.errors = self.errors;
        options.absolute_sigma = self.absolute_sigma;
        options.tolerance = self.tolerance;
        options.pin_ends = self.pin_ends;
        options.peaks = self.peaks;
        options.section = self.section.section(scope)?;
        options.tension = self.section.tension(scope)?;
        options.ends = scope.one("ends", &self.ends)?;
        options.start_slope.clone_from(&self.start_slope);
        options.end_slope.clone_from(&self.end_slope);
        options.period =
            scope.one("period", &self.period)?.map(|period| period.on(time)).transpose()?;
        options.parameter = self.parameter;
        options.closed = self.closed;
        options.repeats = self.repeats;
        Ok(options)
    }
}

/// The keys of a `[[section]]` table, as flags.
#[derive(Args)]
#[command(next_help_heading = "Section")]
pub struct SectionFlags {
    /// Order 4, hyperbolic, omega = W; auto picks for each interval what keeps the shape of the data
    #[arg(long, value_delimiter = ',', value_name = "W|auto", value_parser = per_axis(tension), allow_hyphen_values = true)]
    tension: Vec<OnAxis<Tension>>,
    /// The kind of section [default: polynomial]
    #[arg(long, value_delimiter = ',', value_parser = per_axis(PossibleValuesParser::new(Kind::names())))]
    kind: Vec<OnAxis<String>>,
    /// Its order [default: 4, or the next that the kind allows]
    #[arg(long, value_delimiter = ',', value_name = "M", value_parser = per_axis(count(1, limits::ORDER)))]
    order: Vec<OnAxis<usize>>,
    /// The frequency or tension, per unit of x
    #[arg(long, value_name = "W", allow_hyphen_values = true, value_parser = per_axis(StringValueParser::new()))]
    omega: Vec<OnAxis<String>>,
    /// The roots of an exponential section; RE:IM is a conjugate pair
    #[arg(long, value_name = "ROOT", value_delimiter = ',', allow_hyphen_values = true, value_parser = per_axis(StringValueParser::new()))]
    roots: Vec<OnAxis<String>>,
    /// The tension of a rational section
    #[arg(long, value_parser = per_axis(StringValueParser::new()))]
    nu: Vec<OnAxis<String>>,
    /// The generators of a custom section
    #[arg(long, value_name = "EXPRESSION", value_delimiter = ',', allow_hyphen_values = true, value_parser = per_axis(StringValueParser::new()))]
    generators: Vec<OnAxis<String>>,
}

impl SectionFlags {
    /// The section, if any flag describes one.
    pub fn section(&self, scope: Scope) -> Result<Option<Section>> {
        let (omega, nu) = (scope.one("omega", &self.omega)?, scope.one("nu", &self.nu)?);
        let (roots, generators) = (scope.list(&self.roots)?, scope.list(&self.generators)?);
        let given = [
            ("omega", omega.as_slice()),
            ("roots", &roots),
            ("nu", nu.as_slice()),
            ("generators", &generators),
        ];
        let (kind, order) = (scope.one("kind", &self.kind)?, scope.one("order", &self.order)?);
        Section::from_any_words(kind.as_deref(), order, &given)
    }

    pub fn tension(&self, scope: Scope) -> Result<Option<Tension>> {
        scope.one("tension", &self.tension)
    }
}
