//! `chebspline export`

use anyhow::bail;
use clap::{Args, ValueEnum};

use super::console;
use super::input::SpecFlags;
use super::output::{Output, SpecFormat, columns, numbered};
use super::values::{choice, count, non_negative};
use crate::export::{self, Exported, Options, Units};
use crate::plot::View;
use crate::{AnySpec, Error, Spec, TensorSpec, limits};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Target {
    /// A polynomial spec with a flat knot vector, as SciPy's BSpline takes it
    Bspline,
    /// A drawing with SPLINE entities
    Dxf,
    /// B-spline curves, faces or a solid in AP214, for mechanical CAD
    #[value(alias = "stp")]
    Step,
    /// A path of cubic Bezier pieces
    Svg,
    /// A table of points on the curve
    Polyline,
    /// The triangles of a surface, in binary
    Stl,
    /// The same as Wavefront OBJ, with shared vertices and all digits
    Obj,
    /// Moves along lines and circular arcs, for a machine tool
    #[value(alias = "nc")]
    Gcode,
}

/// Write the curve or surface for CAD, machine tools, and tools that know only polynomials
///
/// The result is within the tolerance of the curve, and keeps its corners and jumps.
/// The error that was measured goes to standard error.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example helix | chebspline export - --tolerance 1e-6 --units mm -o helix.step
  chebspline example circle | chebspline export - --exact --units inch -o circle.dxf
  chebspline example catenary | chebspline export - --to gcode --feed 600 --tolerance 1e-3
  chebspline example torus | chebspline export - --tolerance 0.01 -o torus.stl
  chebspline example catenary | chebspline export - --order 6 --tolerance 1e-10 --format json
  chebspline example catenary | chebspline export - --power --tolerance 1e-4")]
pub struct Export {
    /// What to write [default: dxf, step, svg, gcode, stl or obj by the extension of -o, polyline for a table, or else bspline]
    #[arg(long, value_enum)]
    to: Option<Target>,
    /// The largest distance from the curve [default: 1e-6 times the size of the control polygon; 1e-4 for a mesh]
    #[arg(long, value_name = "E", value_parser = non_negative, allow_hyphen_values = true)]
    tolerance: Option<f64>,
    /// The order of a bspline, dxf or step [default: that of a polynomial spline, or else 4]
    #[arg(long, value_name = "M", value_parser = count(2, limits::ORDER))]
    order: Option<usize>,
    /// The unit of the coordinates, which DXF, STEP and G-code record, and which sizes an SVG [default: none, but mm in STEP and G-code]
    #[arg(long, value_name = "UNIT", value_parser = choice(Units::NAMED))]
    units: Option<Units>,
    /// Write lines, conics and NURBS as such where dxf, step or svg has them, and approximate only the rest
    #[arg(long)]
    exact: bool,
    /// Write a dxf as polylines of lines and circular arcs, tangent wherever the curve is smooth
    #[arg(long)]
    arcs: bool,
    /// The feed rate of gcode, in millimetres or inches a minute
    #[arg(long, value_name = "F", value_parser = non_negative, allow_hyphen_values = true)]
    feed: Option<f64>,
    /// Start a new entity at each corner, for importers that reject multiple knots
    #[arg(long)]
    split_corners: bool,
    /// Write a bspline as a table: for each interval, the coefficients of 1, x - start, (x - start)^2, ...
    #[arg(long)]
    power: bool,
    /// Project the curve onto a plane first, as `plot` does
    #[arg(long, value_name = "VIEW", value_parser = View::parse, allow_hyphen_values = true)]
    view: Option<View>,
    #[command(flatten)]
    output: Output<SpecFormat>,
    #[command(flatten)]
    input: SpecFlags,
}

fn report<T>(exported: &Exported<T>) {
    let space = exported.spline.space();
    let counts: Vec<_> = exported.shapes.iter().map(|(name, n)| format!("{name}: {n}")).collect();
    let pieces = match counts.is_empty() {
        true => format!("order {}, pieces: {}", space.max_order(), space.sections().len()),
        false => counts.join(", "),
    };
    console::note(format_args!("measured error {:.3e}; {pieces}", exported.error));
    console::tell(&exported.notices);
}

impl Export {
    fn target(&self) -> Target {
        use SpecFormat::{Csv, Npy, Tsv};
        let is_table = matches!(self.output.chosen(), Some(Csv | Tsv | Npy));
        let is_polyline = is_table && !self.power && self.order.is_none();
        let usual = if is_polyline { Target::Polyline } else { Target::Bspline };
        self.to.or_else(|| self.output.destination.extension()).unwrap_or(usual)
    }

    #[allow(clippy::field_reassign_with_default, reason = "a client cannot list the fields")]
    fn options(&self) -> Options {
        let mut options = Options::default();
        options.tolerance = self.tolerance;
        options.order = self.order;
        options.view = self.view;
        options.units = self.units;
        options.split_corners = self.split_corners;
        options.exact = self.exact;
        options.arcs = self.arcs;
        options.feed = self.feed;
        options
    }

    fn write_drawing(
        &self,
        spec: &Spec,
        format: &str,
        export: fn(&Spec, &Options) -> crate::Result<Exported<String>>,
    ) -> anyhow::Result<()> {
        if self.output.format.is_some() {
            bail!("DXF, STEP, SVG and G-code have one format each; leave out `--format`");
        }
        self.output.destination.check_format(format)?;
        let drawing = export(spec, &self.options())?;
        self.output.destination.write(&drawing.content).map(|()| report(&drawing))
    }

    fn write_bspline(&self, spec: &Spec) -> anyhow::Result<()> {
        self.output.check_format("toml")?;
        let bspline = export::bspline(spec, &self.options())?;
        self.output.write_spec(&bspline.content).map(|()| report(&bspline))
    }

    fn write_powers(&self, spec: &Spec) -> anyhow::Result<()> {
        self.output.check_format("csv")?;
        let rows = export::powers(spec, &self.options())?;
        let order = rows.spline.space().max_order();
        let names = numbered("s", rows.spline.width())
            .into_iter()
            .flat_map(|name| (0..order).map(move |power| format!("{name}_{power}")));
        let (names, time) = (columns(&["start", "end"], names), spec.labels().time);
        self.output.write_dated_table(names, &rows.content, time, &[0, 1]).map(|()| report(&rows))
    }

    fn write_polyline(&self, spec: &Spec) -> anyhow::Result<()> {
        if let Some(target @ (Target::Dxf | Target::Step)) = self.output.destination.extension() {
            let to = if target == Target::Dxf { "dxf" } else { "step" };
            bail!(
                Error::invalid("a polyline is a table of points, not a drawing")
                    .with_help(format!("<<to {to}>><<order 2>> draws it in straight pieces"))
                    .with_help("for the table, name the file .csv")
            );
        }
        self.output.check_format("csv")?;
        let rows = export::polyline(spec, &self.options())?;
        let (names, time) =
            (columns(&["x"], numbered("s", rows.spline.width())), spec.labels().time);
        self.output.write_dated_table(names, &rows.content, time, &[0]).map(|()| report(&rows))
    }

    fn write_surface(&self, spec: &TensorSpec) -> anyhow::Result<()> {
        use export::surface::{obj, step, stl};
        let (format, export, pieces): (_, fn(&_, &_) -> _, _) = match self.target() {
            Target::Step => ("step", step, "faces"),
            Target::Stl => ("stl", stl, "triangles"),
            Target::Obj => ("obj", obj, "triangles"),
            _ => bail!(
                "a surface is exported with `--to step`, `stl` or `obj`; `chebspline slice` gives a curve of it"
            ),
        };
        let destination = &self.output.destination;
        if self.output.format.is_some() || self.power {
            bail!("STEP, STL and OBJ have one format each; leave out `--format` and `--power`");
        }
        if format == "stl" && destination.is_terminal() {
            bail!("STL is not text; send it to a file with `-o`, or to a pipe");
        }
        destination.check_format(format)?;
        let model = export(spec.net()?, &self.options())?;
        destination.write(&model.content)?;
        let state = if model.is_closed { "closed" } else { "open" };
        console::note(format_args!(
            "measured error {:.3e}; {state}, {pieces}: {}",
            model.error, model.pieces
        ));
        console::tell(&model.notices);
        Ok(())
    }

    pub fn run(self) -> anyhow::Result<()> {
        let spec = &match self.input.load_any(None)? {
            AnySpec::Single(spec) => spec,
            AnySpec::Tensor(spec) => return self.write_surface(&spec),
        };
        match self.target() {
            Target::Bspline if self.power => self.write_powers(spec),
            _ if self.power => bail!("`--power` goes with `--to bspline`"),
            Target::Bspline => self.write_bspline(spec),
            Target::Polyline => self.write_polyline(spec),
            Target::Stl | Target::Obj => {
                bail!("STL and OBJ hold surfaces; `chebspline surface` makes one from a curve")
            }
            Target::Dxf => self.write_drawing(spec, "dxf", export::dxf),
            Target::Step => self.write_drawing(spec, "step", export::step),
            Target::Gcode => self.write_drawing(spec, "gcode", export::gcode),
            Target::Svg => self.write_drawing(spec, "svg", export::svg),
        }
    }
}
