//! `chebspline fit`

use std::path::PathBuf;

use anyhow::bail;
use clap::builder::PossibleValuesParser;
use clap::{Args, ValueEnum, ValueHint};

use super::console;
use super::input::{SkipFlag, TableFlags, load_space, one_reads_stdin};
use super::output::{Output, SpecFormat};
use super::quantities::Length;
use super::values::{choice, count, non_negative, number};
use crate::real::largest;
use crate::spec::{FORMS, section_from_flags};
use crate::tables::{Purpose, Rows};
use crate::{Data, End, Parameter, Result, Section, Spec, Spline, limits};

const PARAMETERS: [(&str, Parameter); 3] = [
    ("uniform", Parameter::Uniform),
    ("chord", Parameter::Chord),
    ("centripetal", Parameter::Centripetal),
];

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Ends {
    NotAKnot,
    Natural,
    Periodic,
}

#[derive(Clone, Copy, PartialEq)]
enum Tension {
    Auto,
    Fixed(f64),
}

fn tension(text: &str) -> Result<Tension> {
    if text == "auto" { Ok(Tension::Auto) } else { non_negative(text).map(Tension::Fixed) }
}

/// Fit a spline to a table of data, and print it as a spec
///
/// The first column is x, and the others are values. With no flag the result is the cubic
/// interpolant with not-a-knot ends. Rows may come in any order.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline fit data.csv --tension 2 --ends natural | chebspline eval - -n 1000
  chebspline fit data.csv --tension auto -o shape.toml
  chebspline fit data.csv --kind trigonometric --omega \"2*pi/24\"
  chebspline fit data.csv --intervals 2
  chebspline fit data.csv --parameter centripetal --closed")]
pub struct Fit {
    /// The table; - reads standard input
    #[arg(value_hint = ValueHint::FilePath)]
    data: PathBuf,
    #[command(flatten)]
    section: SectionFlags,

    /// The end conditions of an interpolant [default: not-a-knot; natural for --tension auto]
    #[arg(long, value_enum, help_heading = "Ends")]
    ends: Option<Ends>,
    /// The first derivative at the left end, for each column of values
    #[arg(long, value_name = "S", value_delimiter = ',', value_parser = number, allow_hyphen_values = true, help_heading = "Ends", conflicts_with_all = ["intervals", "space"])]
    start_slope: Vec<f64>,
    /// The same at the right end
    #[arg(long, value_name = "S", value_delimiter = ',', value_parser = number, allow_hyphen_values = true, help_heading = "Ends", conflicts_with_all = ["intervals", "space"])]
    end_slope: Vec<f64>,
    /// Periodic ends, for data whose last row does not close the period
    #[arg(long, value_name = "P", value_parser = Length::parse, help_heading = "Ends", conflicts_with_all = ["parameter", "closed", "space"])]
    period: Option<Length>,

    /// Fit by least squares, on N equal intervals
    #[arg(long, value_name = "N", value_parser = count(1, limits::INTERVALS), help_heading = "Least squares", group = "least_squares")]
    intervals: Option<usize>,
    /// Fit by least squares, in the space of a spec
    #[arg(long, value_name = "SPEC", value_hint = ValueHint::FilePath, help_heading = "Least squares", group = "least_squares", conflicts_with_all = ["SectionFlags", "ends"])]
    space: Option<PathBuf>,
    /// The column of weights, which multiply the residuals
    #[arg(long, value_name = "COLUMN", help_heading = "Least squares", requires = "least_squares")]
    weights: Option<String>,

    /// Take every column for a coordinate, and space x along the points in this way
    #[arg(long, value_name = "SPACING", value_parser = choice(&PARAMETERS), help_heading = "Curves through points")]
    parameter: Option<Parameter>,
    /// Return to the first point; the spacing is chord unless --parameter is given
    #[arg(long, help_heading = "Curves through points")]
    closed: bool,

    #[command(flatten)]
    output: Output<SpecFormat>,
    #[command(flatten)]
    skip: SkipFlag,
    #[command(flatten)]
    table: TableFlags,
}

/// The keys of a `[[section]]` table, as flags.
#[derive(Args)]
#[command(next_help_heading = "Section")]
struct SectionFlags {
    /// Short for order 4, hyperbolic, omega = W; auto picks for each interval what keeps the shape of the data
    #[arg(long, value_name = "W|auto", value_parser = tension, allow_hyphen_values = true, conflicts_with_all = ["kind", "order", "omega", "roots", "nu", "generators"])]
    tension: Option<Tension>,
    /// The kind of section
    #[arg(long, default_value = "polynomial", value_parser = PossibleValuesParser::new(FORMS.map(|form| form.name)))]
    kind: String,
    /// Its order [default: 4, or the next that the kind allows]
    #[arg(long, value_name = "M", value_parser = count(1, limits::ORDER))]
    order: Option<usize>,
    /// The frequency or tension, per unit of x
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    omega: Option<String>,
    /// The roots of an exponential section; RE:IM is a conjugate pair
    #[arg(long, value_name = "ROOT", value_delimiter = ',', allow_hyphen_values = true)]
    roots: Vec<String>,
    /// The tension of a rational section
    #[arg(long)]
    nu: Option<String>,
    /// The generators of a custom section
    #[arg(long, value_name = "EXPRESSION", value_delimiter = ',', allow_hyphen_values = true)]
    generators: Vec<String>,
}

impl SectionFlags {
    fn section(&self) -> Result<Section> {
        if let Some(Tension::Fixed(omega)) = self.tension {
            return Section::new(crate::Kind::Hyperbolic { omega }, 4);
        }
        let given = [
            ("omega", self.omega.as_slice()),
            ("roots", &self.roots),
            ("nu", self.nu.as_slice()),
            ("generators", &self.generators),
        ];
        section_from_flags(&self.kind, self.order, &given)
    }
}

impl Fit {
    fn is_curve(&self) -> bool {
        self.parameter.is_some() || self.closed
    }

    fn read(&self, is_periodic: bool) -> Result<Data> {
        let mut reader = self.table.open(&self.data, Purpose::Data)?;
        self.weights.iter().try_for_each(|column| reader.put_last(column))?;
        let Rows { width, values, lines } = self.skip.read_all(reader)?;
        let rows = values.chunks(width);
        let kept = usize::from(!self.is_curve())..width - usize::from(self.weights.is_some());
        let x: Vec<f64> =
            rows.clone().map(|row| if self.is_curve() { 0.0 } else { row[0] }).collect();
        let mut data = Data::from_rows(
            &x,
            rows.clone().flat_map(|row| &row[kept.clone()]).copied().collect(),
            kept.len(),
            lines,
        )?;
        if self.weights.is_some() {
            data = data.weighted(&rows.map(|row| row[width - 1]).collect::<Vec<_>>())?;
        }
        match (self.is_curve(), is_periodic) {
            (true, closed) => data.parametrised(self.parameter.unwrap_or(Parameter::Chord), closed),
            (false, true) => match self.period {
                Some(period) => data.with_period(period.on(None)?),
                None => Ok(data.periodic()),
            },
            (false, false) => Ok(data),
        }
    }

    /// Whether the flags ask for periodic ends, if they agree with each other.
    fn is_periodic(&self) -> anyhow::Result<bool> {
        let is_periodic = self.closed || self.period.is_some() || self.ends == Some(Ends::Periodic);
        let is_open = matches!(self.ends, Some(Ends::NotAKnot | Ends::Natural));
        let is_auto = self.section.tension == Some(Tension::Auto);
        if is_periodic && (is_open || !self.start_slope.is_empty() || !self.end_slope.is_empty()) {
            bail!("a periodic fit has no ends to set; leave out the other end conditions");
        }
        if self.intervals.is_some() && (is_open || is_auto) {
            bail!(
                "end conditions and `--tension auto` are for interpolation; leave them out, or `--intervals`"
            );
        }
        if is_auto && self.ends == Some(Ends::NotAKnot) {
            bail!(
                "`--tension auto` needs a knot at every point; use natural or periodic ends, or slopes"
            );
        }
        Ok(is_periodic)
    }

    fn interpolate(&self, data: &Data) -> Result<Spline> {
        let end = |slope: &Vec<f64>| match self.ends {
            _ if !slope.is_empty() => End::Slope(slope.clone()),
            Some(Ends::Natural) => End::Natural,
            _ => End::NotAKnot,
        };
        let ends = [&self.start_slope, &self.end_slope].map(end);
        if self.section.tension == Some(Tension::Auto) {
            data.interpolate_shape(ends)
        } else {
            data.interpolate(&self.section.section()?, ends)
        }
    }

    pub fn run(self) -> anyhow::Result<()> {
        one_reads_stdin(self.space.as_deref().into_iter().chain([&*self.data]))?;
        let template = self.space.as_deref().map(load_space).transpose()?;
        let closes =
            self.is_curve() && template.as_ref().is_some_and(|spec| spec.space().is_periodic());
        let mut data = self.read(self.is_periodic()? || closes)?;
        let space = match (&template, self.intervals) {
            (Some(spec), _) => Some(spec.space().clone()),
            (None, Some(intervals)) => {
                Some(data.uniform_space(&self.section.section()?, intervals)?)
            }
            (None, None) => None,
        };
        if let Some((start, end)) =
            space.as_ref().filter(|_| self.is_curve()).map(|space| space.domain())
        {
            data = data.stretched(start, end)?;
        }
        let spline = space
            .as_ref()
            .map_or_else(|| self.interpolate(&data), |space| data.least_squares(space))?;
        // Rounding large control points can move an interpolant off its data.
        let slope = largest(self.start_slope.iter().chain(&self.end_slope).copied());
        let size = data.size().max(slope * (data.range().1 - data.range().0));
        let is_wild = spline.size() > 1e3 * size;
        if is_wild {
            console::warn(format_args!(
                "the fit is poorly determined: its control points are {:.0e} times the size of the data",
                spline.size() / size
            ));
        }
        if space.is_some() || is_wild {
            let residuals = data.residuals(&spline)?;
            console::note(format_args!(
                "residuals: RMS {:.6e}, maximum {:.6e} at row {}",
                residuals.rms, residuals.maximum, residuals.row
            ));
        }
        console::warn_of(&spline.space().verdict());
        let spec = Spec::from(spline);
        self.output.write_spec(&template.map_or(spec.clone(), |template| template.styling(spec)))
    }
}
