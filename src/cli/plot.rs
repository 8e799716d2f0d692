//! `chebspline plot`

use std::path::{Path, PathBuf};

use anyhow::bail;
use clap::{Args, ValueHint};

use super::console;
use super::destination::Destination;
use super::input::{DataFlags, SpecFlags, names_of, one_reads_stdin, read_table};
use super::quantities::Interval;
use super::values::count;
use crate::plot::{self, Band, Options, Points, Subject, View};
use crate::tables::{Purpose, ReadOptions, Reader, Table};
use crate::{AnySpec, Error, Form, Labels, Spec, TensorSpec, limits};

/// Draw the curve, the B-splines or the transition functions, as SVG
///
/// With no flag it draws the spline if the spec has one, and otherwise the B-splines. A scalar
/// spline, and a fit of several value columns, is drawn against x. Several specs share one picture.
/// A scalar spline of two variables is drawn as filled contours.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example geometric | chebspline plot - --comb -o curve.svg
  chebspline example mixed-order-3 | chebspline plot - --basis --title \"Three families\" -o basis.svg
  chebspline example helix | chebspline plot - --view 30,15 --range 0,2*pi -o turn.svg
  chebspline example saddle | chebspline plot - -o saddle.svg
  printf 't,y\\n0,0\\n1,0\\n2,3\\n3,3\\n4,3\\n' > step.csv; chebspline fit step.csv -o cubic.toml
  chebspline fit step.csv --tension 5 | chebspline plot cubic.toml - --data step.csv -o fits.svg")]
pub struct Plot {
    /// Draw the B-splines
    #[arg(long, group = "subject")]
    basis: bool,
    /// Draw the transition functions
    #[arg(long, group = "subject")]
    transition: bool,
    /// Draw this derivative against x; 0 draws the coordinates of a curve against x
    #[arg(short, long, value_name = "D", value_parser = count(0, limits::DERIVATIVE))]
    derivative: Option<usize>,
    /// Draw only from x = A to x = B
    #[arg(long, value_name = "A,B", value_parser = Interval::parse, allow_hyphen_values = true)]
    range: Option<Interval>,
    /// Add the curvature comb of a curve
    #[arg(long, conflicts_with_all = ["subject", "derivative"])]
    comb: bool,
    /// Draw a curve on the plane xy, xz or yz, or from AZIMUTH,ELEVATION in degrees [default in 3-D: -60,20]
    #[arg(long, value_name = "VIEW", value_parser = View::parse, allow_hyphen_values = true, conflicts_with_all = ["subject", "derivative"])]
    view: Option<View>,
    /// Add the points in a table: x and values for a graph, or coordinates for a curve; the residuals of `fit --robust` show which were set aside
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    data: Option<PathBuf>,
    /// Add a band of two standard errors, from the table that `fit --residuals` writes
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with_all = ["subject", "comb", "view"])]
    band: Option<PathBuf>,
    /// Add a band of two standard errors, which `fit --errors` keeps in the spec
    #[arg(long, conflicts_with_all = ["subject", "comb", "view", "band"])]
    errors: bool,
    #[command(flatten)]
    aids: Aids,
    #[command(flatten)]
    page: Page,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: SpecFlags,
    /// More specs, whose splines share the picture
    #[arg(value_name = "MORE", value_hint = ValueHint::FilePath, help_heading = None)]
    more: Vec<PathBuf>,
    #[command(flatten)]
    measurements: DataFlags,
}

#[derive(Args)]
struct Aids {
    /// Draw the control polygon of a curve, however dense it is
    #[arg(long, help_heading = AIDS, overrides_with = "no_polygon")]
    polygon: bool,
    /// Leave out the control polygon
    #[arg(long, help_heading = AIDS)]
    no_polygon: bool,
    /// Mark the joins of a curve, however dense they are
    #[arg(long, help_heading = AIDS, overrides_with = "no_joins")]
    joins: bool,
    /// Leave out the joins
    #[arg(long, help_heading = AIDS)]
    no_joins: bool,
    /// Draw a line at each breakpoint of a graph, however dense they are
    #[arg(long, help_heading = AIDS, overrides_with = "no_breakpoints")]
    breakpoints: bool,
    /// Leave out the lines at breakpoints
    #[arg(long, help_heading = AIDS)]
    no_breakpoints: bool,
}

const AIDS: &str = "Drawn by default where there is room";
const PAGE: &str = "The page";

#[derive(Args)]
struct Page {
    /// A title above the picture
    #[arg(long, help_heading = PAGE, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
    /// The name of the horizontal axis [default: from the spec or the data]
    #[arg(long, help_heading = PAGE, value_name = "TEXT", allow_hyphen_values = true)]
    x_label: Option<String>,
    /// The name of the vertical axis, if there is just one [default: from the spec or the data]
    #[arg(long, help_heading = PAGE, value_name = "TEXT", allow_hyphen_values = true)]
    y_label: Option<String>,
    /// A name for each spec, in the legend, or for the colour bar [default: the names of the files]
    #[arg(long, help_heading = PAGE, value_name = "NAME", value_delimiter = ',')]
    legend: Vec<String>,
    /// Give each value column a panel of its own [default: if their ranges differ much]
    #[arg(long, help_heading = PAGE, overrides_with = "no_panels")]
    panels: bool,
    /// Draw all value columns on one axis
    #[arg(long, help_heading = PAGE)]
    no_panels: bool,
    /// The most bands in the contours of two variables [default: 20]
    #[arg(long, help_heading = PAGE, value_name = "N", value_parser = count(2, 100))]
    levels: Option<usize>,
    /// The width in pixels; a curve may take less, to keep equal aspect
    #[arg(long, help_heading = PAGE, value_name = "PIXELS", default_value_t = 720, value_parser = count(200, 20_000))]
    width: usize,
    /// The height in pixels [default: 420 for a graph, and at most 560 for a curve]
    #[arg(long, help_heading = PAGE, value_name = "PIXELS", value_parser = count(150, 20_000))]
    height: Option<usize>,
}

/// What a flag and its opposite ask for, if either is given.
fn wish(yes: bool, no: bool) -> Option<bool> {
    (yes || no).then_some(yes)
}

/// Fails if a table has dates where the spec has plain numbers.
fn check_dates(table: &Table, path: &Path, labels: &Labels) -> crate::Result<()> {
    if table.time.is_some() && labels.time.is_none() {
        return Err(Error::invalid(format!(
            "x is a date in {}, but not in the spec",
            path.display()
        ))
        .with_help("give the spec the `origin` of its x, in its `[data]` table"));
    }
    Ok(())
}

/// Reads what `fit --residuals` writes.
#[allow(clippy::field_reassign_with_default, reason = "a client cannot list the fields")]
fn read_band(path: &Path, labels: &Labels) -> crate::Result<Band> {
    /// The columns of such a table with one value column, for one that has no header.
    const COLUMNS: [&str; 6] = ["x", "y", "fit", "residual", "leverage", "standard_error"];
    let mut options = ReadOptions::default();
    options.time_axis = labels.time;
    let mut table = Reader::open(path, &options, Purpose::Graph)?.read_table().map_err(|error| {
        error.with_help("a fit through every row has no standard errors; for a band, fit with `--smooth auto`")
    })?;
    check_dates(&table, path, labels)?;
    if table.names.is_empty() && table.width == COLUMNS.len() {
        table.names = COLUMNS.map(str::to_owned).into();
    }
    let [fit, standard_error] = ["fit", "standard_error"].map(|name| {
        let is_wanted: Vec<bool> = table.names.iter().map(|own| own.starts_with(name)).collect();
        let cells = table.values.iter().zip(is_wanted.iter().cycle());
        cells.filter_map(|(&value, is_wanted)| is_wanted.then_some(value)).collect::<Vec<f64>>()
    });
    if fit.is_empty() || standard_error.is_empty() {
        let message = format!("{} lacks the column `fit` or `standard_error`", path.display());
        return Err(Error::invalid(message).with_help("`fit --residuals FILE` writes such a table"));
    }
    Band::new(&table.column(0).collect::<Vec<f64>>(), &fit, &standard_error)
}

/// The points in a table. Of one that `fit --residuals` wrote they are just x and y, and those of
/// weight 0 are set aside.
fn points_of(table: Table) -> crate::Result<Points> {
    let count = table.names.iter().skip(1).take_while(|name| name.starts_with('y')).count();
    if count == 0 || table.names.get(1 + 3 * count).is_none_or(|name| name != "leverage") {
        return Ok(Points::new(table.values, table.width)?.named(table.names));
    }
    let values = table.values.chunks(table.width).flat_map(|row| &row[..=count]).copied().collect();
    let weights = table.names.iter().position(|name| name == "weight").map(|at| table.column(at));
    Ok(Points::new(values, 1 + count)?
        .setting_aside(weights.into_iter().flatten().map(|it| it == 0.0).collect()))
}

impl Plot {
    fn read_data(&self, path: &Path, spec: &Spec) -> crate::Result<Points> {
        let labels = spec.labels();
        let is_outline = labels.form == Some(Form::Curve) && self.derivative.is_none();
        let purpose = if is_outline { Purpose::Outline } else { Purpose::Data };
        let options = self.measurements.options(&self.input.table, None, labels.time.as_ref())?;
        // The columns that the spec was fitted to, if the file has them. Only a regular file can be
        // read again if it has not.
        let mut as_fitted = options.clone();
        let x = labels.x.iter().filter(|_| !is_outline);
        as_fitted.columns = x.chain(&labels.values).cloned().collect();
        let has_names = !labels.values.is_empty() && (is_outline || labels.x.is_some());
        let by_name = (has_names && options.columns.is_empty() && path.is_file())
            .then(|| Reader::open(path, &as_fitted, purpose).ok())
            .flatten();
        let table = read_table(by_name.map_or_else(|| Reader::open(path, &options, purpose), Ok)?)?;
        check_dates(&table, path, labels)?;
        points_of(table)
    }

    #[allow(clippy::field_reassign_with_default, reason = "a client cannot list the fields")]
    fn options(&self, first: &Spec) -> crate::Result<Options> {
        let (aids, page, mut options) = (&self.aids, &self.page, Options::default());
        options.subject = self
            .basis
            .then_some(Subject::Basis)
            .or(self.transition.then_some(Subject::Transitions));
        options.derivative = self.derivative;
        options.range =
            self.range.as_ref().map(|range| range.on(first.labels().time.as_ref())).transpose()?;
        options.comb = self.comb;
        options.errors = self.errors;
        options.view = self.view;
        options.levels = self.page.levels;
        options.band =
            self.band.as_deref().map(|path| read_band(path, first.labels())).transpose()?;
        options.polygon = wish(aids.polygon, aids.no_polygon);
        options.joins = wish(aids.joins, aids.no_joins);
        options.breakpoints = wish(aids.breakpoints, aids.no_breakpoints);
        options.panels = wish(page.panels, page.no_panels);
        options.title = page.title.clone();
        options.x_label = page.x_label.clone();
        options.y_label = page.y_label.clone();
        options.width = Some(page.width);
        options.height = page.height;
        Ok(options)
    }

    /// Rows of two variables, and then perhaps a value. Of a table that `fit --residuals` wrote,
    /// those of weight 0 are set aside.
    fn read_sites(&self, path: &Path, spec: &TensorSpec) -> crate::Result<Points> {
        let (labels, time) = (spec.labels(), spec.labels().dated_axis().map(|dated| dated.1));
        let mut options = self.measurements.options(&self.input.table, None, time.as_ref())?;
        options.skip_missing = true;
        let (names, given) = (labels.names(), options.columns.iter().take(2).cloned().collect());
        let open = |inputs: Vec<String>, values: &[String]| {
            let mut options = options.clone();
            options.columns.extend(
                values.iter().filter(|_| options.columns.is_empty()).cloned().collect::<Vec<_>>(),
            );
            options.inputs = inputs;
            Reader::open(path, &options, Purpose::Data)
        };
        // Only a regular file can be read again if it lacks the columns that the spec was fitted to.
        let is_by_name = options.columns.is_empty() && path.is_file();
        let by_name = [&labels.values[..], &[]].into_iter().filter(|_| is_by_name);
        let by_name = by_name.filter_map(|values| open(names.clone(), values).ok()).next();
        let inputs = if options.columns.is_empty() { vec!["1".into(), "2".into()] } else { given };
        let (table, _) = by_name.map_or_else(|| open(inputs, &[]), Ok)?.read_variables()?;
        console::tell(&table.notices);
        let is_residuals = table.names.iter().any(|name| name == "leverage");
        let weights = table.names.iter().position(|name| is_residuals && name == "weight");
        let is_aside =
            weights.into_iter().flat_map(|at| table.column(at)).map(|it| it == 0.0).collect();
        Ok(Points::new(table.values, table.width)?.setting_aside(is_aside))
    }

    fn draw_tensor(&self, spec: &TensorSpec) -> anyhow::Result<()> {
        if !self.more.is_empty() || self.band.is_some() {
            bail!(
                "a spline of several variables is drawn by itself; leave out other specs and `--band`"
            );
        }
        let mut options = self.options(&spec.axis(0)?)?;
        options.data = self.data.as_deref().map(|path| self.read_sites(path, spec)).transpose()?;
        let mut labels = spec.labels().clone();
        if !self.page.legend.is_empty() {
            labels.values = vec![self.page.legend.join(","); spec.net()?.width()];
        }
        let picture = plot::draw_tensor(&spec.clone().with_labels(labels), &options)?;
        console::tell(&picture.notices);
        super::tensor::warn_of_axes(spec);
        self.destination.write(picture.svg)
    }

    pub fn run(self) -> anyhow::Result<()> {
        self.destination.check_format("svg")?;
        let others = self.more.iter().chain(&self.data).chain(&self.band);
        one_reads_stdin(self.input.paths().chain(others.map(PathBuf::as_path)))?;
        let paths: Vec<&Path> =
            self.input.paths().take(1).chain(self.more.iter().map(PathBuf::as_path)).collect();
        let names = match self.page.legend.clone() {
            given if !given.is_empty() => given,
            _ if paths.len() == 1 => vec!["fit".to_owned()],
            _ => names_of(&paths),
        };
        if names.len() != paths.len() {
            bail!("`--legend` needs one name for each spec: {}, not {}", paths.len(), names.len());
        }

        let mut specs = match self.input.load_any(self.data.as_deref())? {
            AnySpec::Tensor(spec) => return self.draw_tensor(&spec),
            spec => vec![spec.single()?],
        };
        for path in &self.more {
            let spec = Spec::load_with(path, &ReadOptions::default())?;
            console::tell(spec.notices());
            specs.push(spec);
        }
        let named: Vec<(&str, &Spec)> = names.iter().map(String::as_str).zip(&specs).collect();
        if self.data.is_some() && self.derivative.is_some_and(|order| order > 0) {
            console::warn("the data are drawn as they are, and the spline as its derivative");
        }
        super::tensor::require_axes(&[("levels", self.page.levels.is_some())])?;
        let mut options = self.options(&specs[0])?;
        options.data =
            self.data.as_deref().map(|path| self.read_data(path, &specs[0])).transpose()?;
        let picture = plot::compare(&named, &options)?;
        console::tell(&picture.notices);
        for spec in &specs {
            console::warn_of(&spec.space().verdict());
        }
        self.destination.write(picture.svg)
    }
}
