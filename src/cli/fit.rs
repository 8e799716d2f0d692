//! `chebspline fit`

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Args, ValueHint};

use super::console;
use super::input::{SkipFlag, TableFlags, load_space, one_reads_stdin};
use super::output::{Output, SpecFormat};
use super::quantities::Length;
use super::values::{choice, count, number};
use crate::fit::{Ends, Options, Peaks, Repeats, Tension};
use crate::tables::{Purpose, Table};
use crate::time::TimeAxis;
use crate::{Data, Form, Kind, Labels, Parameter, Result, Section, Spec, limits};

fn tension(text: &str) -> Result<Tension> {
    if text == "auto" { Ok(Tension::Auto) } else { number(text).map(Tension::Fixed) }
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
    /// Merge rows that share an x, or repeat a point of a curve
    #[arg(long, value_name = "KEEP", value_parser = choice(&Repeats::NAMED))]
    repeats: Option<Repeats>,
    #[command(flatten)]
    section: SectionFlags,

    /// The end conditions of an interpolant [default: not-a-knot; natural for --tension auto]
    #[arg(long, value_parser = choice(&Ends::NAMED), help_heading = "Ends")]
    ends: Option<Ends>,
    /// The first derivative at the left end, for each column of values
    #[arg(long, value_name = "S", value_delimiter = ',', value_parser = number, allow_hyphen_values = true, help_heading = "Ends")]
    start_slope: Vec<f64>,
    /// The same at the right end
    #[arg(long, value_name = "S", value_delimiter = ',', value_parser = number, allow_hyphen_values = true, help_heading = "Ends")]
    end_slope: Vec<f64>,
    /// Periodic ends, for data whose last row does not close the period
    #[arg(long, value_name = "P", value_parser = Length::parse, help_heading = "Ends")]
    period: Option<Length>,

    /// Fit by least squares, on N equal intervals
    #[arg(long, value_name = "N", value_parser = count(1, limits::INTERVALS), help_heading = "Least squares")]
    intervals: Option<usize>,
    /// Fit by least squares, in the space of a spec
    #[arg(long, value_name = "SPEC", value_hint = ValueHint::FilePath, help_heading = "Least squares")]
    space: Option<PathBuf>,
    /// The column of weights, which multiply the residuals
    #[arg(long, value_name = "COLUMN", help_heading = "Least squares")]
    weights: Option<String>,

    /// With --tension auto: keep each peak at its row, or let it fall between rows [default: data]
    #[arg(long, value_name = "WHERE", value_parser = choice(&[("data", Peaks::Data), ("free", Peaks::Free)]), help_heading = "Shape and requirements")]
    peaks: Option<Peaks>,
    /// A lower bound that holds at every x
    #[arg(long, value_name = "A", value_parser = number, allow_hyphen_values = true, help_heading = "Shape and requirements")]
    min: Option<f64>,
    /// An upper bound
    #[arg(long, value_name = "B", value_parser = number, allow_hyphen_values = true, help_heading = "Shape and requirements")]
    max: Option<f64>,

    /// Take every column for a coordinate, and space x along the points in this way
    #[arg(long, value_name = "SPACING", value_parser = choice(&Parameter::NAMED), help_heading = "Curves through points")]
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
    #[arg(long, value_name = "W|auto", value_parser = tension, allow_hyphen_values = true)]
    tension: Option<Tension>,
    /// The kind of section [default: polynomial]
    #[arg(long, value_parser = PossibleValuesParser::new(Kind::names()))]
    kind: Option<String>,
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
    /// The section, if any flag describes one.
    fn section(&self) -> Result<Option<Section>> {
        let given = [
            ("omega", self.omega.as_slice()),
            ("roots", &self.roots),
            ("nu", self.nu.as_slice()),
            ("generators", &self.generators),
        ];
        if self.kind.is_none() && self.order.is_none() && given.iter().all(|key| key.1.is_empty()) {
            return Ok(None);
        }
        Section::from_words(self.kind.as_deref().unwrap_or("polynomial"), self.order, &given)
            .map(Some)
    }
}

impl Fit {
    fn is_curve(&self) -> bool {
        self.parameter.is_some() || self.closed
    }

    fn options(&self, time: Option<&TimeAxis>, template: Option<&Spec>) -> Result<Options> {
        let mut options = Options::default();
        options.section = self.section.section()?;
        options.tension = self.section.tension;
        options.ends = self.ends;
        options.start_slope.clone_from(&self.start_slope);
        options.end_slope.clone_from(&self.end_slope);
        options.period = self.period.map(|period| period.on(time)).transpose()?;
        options.parameter = self.parameter;
        options.closed = self.closed;
        options.repeats = self.repeats;
        options.intervals = self.intervals;
        options.space = template.map(|spec| spec.space().clone());
        (options.peaks, options.min, options.max) = (self.peaks, self.min, self.max);
        Ok(options)
    }

    /// Reads the table. Dates go on the `time` axis, if there is one already.
    fn read(&self, time: Option<&TimeAxis>) -> Result<(Data, Labels)> {
        let (purpose, form, leading) = match self.is_curve() {
            true => (Purpose::Outline, Form::Curve, 0),
            false => (Purpose::Data, Form::Graph, 1),
        };
        let last = self.weights.as_deref();
        let Table { width, values, lines, names, time: found, .. } =
            self.skip.read(&self.table, &self.data, purpose, last, time)?;

        let rows = values.chunks(width);
        let column = |index: usize| rows.clone().map(|row| row[index]).collect::<Vec<_>>();
        let kept = leading..width - usize::from(last.is_some());
        let values: Vec<f64> = rows.clone().flat_map(|row| &row[kept.clone()]).copied().collect();
        let mut data = match leading {
            0 => Data::points(values, kept.len())?,
            _ => Data::graph(&column(0), values, kept.len())?,
        };
        data = data.with_row_numbers(lines)?;
        if self.weights.is_some() {
            data = data.weighted(&column(width - 1))?;
        }

        let mut labels = Labels::default();
        labels.form = Some(form);
        labels.x = names.first().filter(|_| leading == 1).cloned();
        labels.values = names.get(kept).unwrap_or_default().to_vec();
        labels.time = found.or(time.copied()).filter(|_| leading > 0);
        Ok((labels.time.into_iter().fold(data, Data::with_time), labels))
    }

    pub fn run(self) -> anyhow::Result<()> {
        one_reads_stdin(self.space.as_deref().into_iter().chain([&*self.data]))?;
        self.output.check_format("toml")?;
        let template = self.space.as_deref().map(load_space).transpose()?;
        let (data, labels) =
            self.read(template.as_ref().and_then(|spec| spec.labels().time.as_ref()))?;
        let fit = data.fit(&self.options(labels.time.as_ref(), template.as_ref())?)?;
        console::tell(&fit.notices);
        let spec = Spec::from(fit.spline).with_labels(labels);
        self.output.write_spec(&template.iter().fold(spec, |spec, template| template.styling(spec)))
    }
}
