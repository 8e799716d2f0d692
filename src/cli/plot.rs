//! `chebspline plot`

use std::path::PathBuf;

use anyhow::bail;
use clap::{Args, ValueHint};

use super::console;
use super::destination::Destination;
use super::input::{SkipFlag, SpecFlags};
use super::values::{count, view};
use crate::cells::Functions;
use crate::limits;
use crate::plot::{self, Extras, Page, View};
use crate::tables::Purpose;

/// Draw the curve, the B-splines or the transition functions, as SVG
///
/// With no flag it draws the curve if the spec has one, and otherwise the B-splines. A scalar
/// spline is drawn against x.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline plot specs/geometric.toml --comb -o curve.svg
  chebspline plot specs/mixed-order-3.toml --basis --title \"Three families\" -o basis.svg
  chebspline plot specs/helix.toml --view 30,15 -o helix.svg
  chebspline fit data.csv --tension auto | chebspline plot - --data data.csv -o fit.svg")]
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
    /// Add the curvature comb of a curve
    #[arg(long, conflicts_with_all = ["subject", "derivative"])]
    comb: bool,
    /// Leave out the control polygon of a curve
    #[arg(long)]
    no_polygon: bool,
    /// The projection of a 3-D curve: xy, xz, yz, or AZIMUTH,ELEVATION in degrees [default: -60,20]
    #[arg(long, value_name = "VIEW", value_parser = view, allow_hyphen_values = true, conflicts_with_all = ["subject", "derivative"])]
    view: Option<View>,
    /// Add the points in a table: x and values for a graph, or coordinates for a curve
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    data: Option<PathBuf>,
    /// A title above the picture
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
    /// The width in pixels; a curve may take less, to keep equal aspect
    #[arg(long, value_name = "PIXELS", default_value_t = 720, value_parser = count(200, 20_000))]
    width: usize,
    /// The height in pixels [default: 420 for a graph, and at most 560 for a curve]
    #[arg(long, value_name = "PIXELS", value_parser = count(150, 20_000))]
    height: Option<usize>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: SpecFlags,
    #[command(flatten)]
    skip: SkipFlag,
}

impl Plot {
    pub fn run(self) -> anyhow::Result<()> {
        self.destination.check_format("svg")?;
        let spec = self.input.load(self.data.as_deref())?;
        let read = |path| self.skip.read_all(self.input.table.open(path, Purpose::Data)?);
        let data = self.data.as_deref().map(read).transpose()?;
        let (rows, columns) = data.map_or((Vec::new(), 2), |data| (data.values, data.width));
        let page = |height: usize| Page {
            title: self.title.clone(),
            size: (self.width as f64, self.height.unwrap_or(height) as f64),
        };
        let (space, needs_curve) = (spec.space(), self.comb || self.view.is_some());
        let functions = match spec.spline() {
            _ if self.transition => Functions::Transitions,
            _ if self.basis => Functions::Basis,
            None if !needs_curve => Functions::Basis,
            _ => Functions::Curve(spec.curve()?.clone()),
        };
        let picture = match &functions {
            Functions::Curve(spline)
                if needs_curve || (spline.width() > 1 && self.derivative.is_none()) =>
            {
                if !rows.is_empty() && columns != spline.width() {
                    bail!(
                        "the data have {columns} columns, and the curve {} coordinates; choose among them with `--columns`, or draw against x with `-d 0`",
                        spline.width()
                    );
                }
                let extras = Extras { polygon: !self.no_polygon, comb: self.comb, data: &rows };
                plot::curve(
                    spline,
                    self.view.unwrap_or(View::usual(spline.width())),
                    &extras,
                    &page(560),
                )?
            }
            _ => {
                let points: Vec<_> = rows
                    .chunks(columns)
                    .flat_map(|row| row[1..].iter().map(|&y| [row[0], y]))
                    .collect();
                plot::graph(space, functions, self.derivative.unwrap_or(0), &points, &page(420))?
            }
        };
        console::warn_of(&space.verdict());
        self.destination.write(picture)
    }
}
