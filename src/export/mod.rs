//! From a spline to what CAD, machine tools and tools that know only polynomials can read.
//!
//! There is a function for each format. Its result is within the tolerance of the curve, and keeps
//! the curve's ends, corners and jumps.
//!
//! ```
//! use chebspline::export::{self, Options, Units};
//! use chebspline::{Kind, Section, Space, Spec, Spline};
//!
//! let space = Space::new(vec![-1.0, 1.0], Section::new(Kind::Hyperbolic { omega: 1.0 }, 3)?)?;
//! let chain = Spec::from(Spline::scalar(space, vec![1.5, 0.6, 1.5])?);
//!
//! let mut options = Options::default();
//! options.tolerance = Some(1e-5);
//! options.units = Some(Units::Metre);
//! let step = export::step(&chain, &options)?;
//! assert!(step.error <= 1e-5 && step.content.contains("B_SPLINE_CURVE_WITH_KNOTS"));
//! # Ok::<(), chebspline::Error>(())
//! ```

mod adaptive;
mod cad;
mod dxf;
mod exact;
mod gauge;
mod gcode;
mod options;
mod piecewise;
mod polynomial;
mod powers;
mod projection;
mod shapes;
mod step;
mod stretches;
pub mod surface;
mod svg;

pub use self::options::{Options, Units};
pub(crate) use self::piecewise::Piecewise;
use self::shapes::entities::Target;
use self::shapes::{Entity, Run, biarcs};
use crate::error::{Error, Notice, Result};
use crate::spec::Spec;
use crate::spline::{Approximation, Spline};

/// The result of an export.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exported<T> {
    /// The text of the file, the spec, or the rows of the table one after another.
    pub content: T,
    /// The polynomial spline that it describes, on a clamped knot vector. If it has `shapes`, this
    /// is the curve itself.
    pub spline: Spline,
    /// For [`Options::exact`], [`Options::arcs`] and G-code, how many there are of each kind of
    /// shape: "lines", "arcs", "circles", "ellipses" and "splines".
    pub shapes: Vec<(&'static str, usize)>,
    /// The largest distance from the curve that was measured. For a spline it is at equal values of x.
    pub error: f64,
    /// What there is to say of it.
    pub notices: Vec<Notice>,
}

impl<T> Exported<T> {
    fn new(content: T, Approximation { spline, error }: Approximation) -> Self {
        Self { content, spline, shapes: Vec::new(), error, notices: Vec::new() }
    }

    fn with_shapes(self, counts: impl IntoIterator<Item = (&'static str, usize)>) -> Self {
        Self { shapes: counts.into_iter().filter(|count| count.1 > 0).collect(), ..self }
    }

    /// The same with what `write` makes of its content, and anything that it has to say.
    fn written<U>(self, write: impl FnOnce(T) -> (U, Option<Notice>)) -> Exported<U> {
        let Self { content, spline, shapes, error, notices } = self;
        let (content, notice) = write(content);
        Exported { content, spline, shapes, error, notices }.noting(notice)
    }

    fn noting(mut self, notices: impl IntoIterator<Item = Notice>) -> Self {
        self.notices.extend(notices);
        self
    }
}

/// The curve to export, as the view shows it.
fn viewed(spec: &Spec, options: &Options) -> Result<Spline> {
    options.view.map_or_else(|| spec.curve().cloned(), |view| view.project(spec.curve()?))
}

/// Approximates the curve for a format that is not a drawing.
fn as_numbers(curve: &Spline, order: usize, options: &Options) -> Result<Approximation> {
    if options.units.is_some() || options.split_corners {
        return Err(Error::invalid("<<units>> and <<split-corners>> are for DXF, STEP and SVG")
            .with_help("leave them out, or choose one of those with <<to>>"));
    }
    options.check("a table or a spec", &["order"])?;
    curve.to_polynomial(order, options.tolerance_for(curve))
}

/// The `order` of a `format` that has only one.
fn fixed_order(format: &str, order: usize, options: &Options) -> Result<usize> {
    if options.order.is_some_and(|asked| asked != order) {
        return Err(
            Error::invalid(format!("{format} has order {order}")).with_help("leave out <<order>>")
        );
    }
    Ok(order)
}

/// The entities of a drawing, whose approximations have this `order`. A format that `has_nurbs`
/// takes higher orders too.
fn as_entities(
    curve: Spline,
    order: usize,
    (most_knots, has_nurbs): (usize, bool),
    options: &Options,
) -> Result<Exported<Vec<Run>>> {
    let (tolerance, split_corners) = (options.tolerance_for(&curve), options.split_corners);
    if !options.exact {
        let approximation = curve.to_polynomial(order, tolerance)?;
        let parts =
            Piecewise::of(&approximation.spline).into_curve().parts(split_corners, most_knots);
        let runs = parts.into_iter().map(|part| vec![Entity::Spline(part, None)]).collect();
        return Ok(Exported::new(runs, approximation));
    }
    let highest_order = if has_nurbs { options.order.unwrap_or(cad::ORDER) } else { order };
    let target = Target {
        highest_order,
        has_weights: has_nurbs,
        most_knots,
        split_corners,
        order,
        tolerance,
    };
    let (runs, error) = target.runs(&curve)?;
    let counts = ["lines", "arcs", "circles", "ellipses", "splines"]
        .map(|name| (name, runs.iter().flatten().filter(|entity| entity.name() == name).count()));
    Ok(Exported::new(runs, Approximation { spline: curve, error }).with_shapes(counts))
}

/// The entities of a `format` for CAD, with knots that its readers take.
fn for_cad(
    format: &str,
    spec: &Spec,
    most_knots: usize,
    options: &Options,
) -> Result<Exported<Vec<Entity>>> {
    options.check(format, &["order", "split-corners", "exact"])?;
    let curve = viewed(spec, options)?;
    let order = options.order_for(&curve);
    cad::check(format, order, curve.width())?;
    Ok(as_entities(curve, order, (most_knots, true), options)?.written(|runs| {
        let mut entities: Vec<Entity> = runs.into_iter().flatten().collect();
        let notice = cad::condition_knots(entities.iter_mut().filter_map(|entity| match entity {
            Entity::Spline(part, _) => Some(part),
            _ => None,
        }));
        (entities, notice)
    }))
}

/// A polynomial spec with a flat knot vector, as SciPy's `BSpline` takes it. It keeps the labels.
pub fn bspline(spec: &Spec, options: &Options) -> Result<Exported<Spec>> {
    let curve = viewed(spec, options)?;
    let approximation = as_numbers(&curve, options.order_for(&curve), options)?;
    let labels =
        options.view.map_or_else(|| spec.labels().clone(), |view| view.labels(spec.labels()));
    let content = Spec::from(approximation.spline.clone()).with_labels(labels);
    Ok(Exported::new(content, approximation))
}

/// A row for each piece: its start, its end, and for each coordinate the coefficients of 1,
/// x - start, (x - start)² and so on. The error includes the rounding of these coefficients.
pub fn powers(spec: &Spec, options: &Options) -> Result<Exported<Vec<f64>>> {
    let curve = viewed(spec, options)?;
    let mut approximation = as_numbers(&curve, options.order_for(&curve), options)?;
    let (rows, rounding) = powers::rows(&approximation.spline)?;
    approximation.error += rounding;
    if approximation.error > options.tolerance_for(&curve) {
        let message = format!(
            "the tolerance cannot be met in powers of x, whose rounding alone costs {rounding:.1e}"
        );
        return Err(Error::refused(message).with_help("loosen it, or lower <<order>>"));
    }
    Ok(Exported::new(rows, approximation))
}

/// A row for each vertex: its x, and the point of the curve there. A jump gives two rows.
pub fn polyline(spec: &Spec, options: &Options) -> Result<Exported<Vec<f64>>> {
    let order = fixed_order("a polyline", 2, options)?;
    let approximation = as_numbers(&viewed(spec, options)?, order, options)?;
    let line = Piecewise::of(&approximation.spline);
    let vertices = line.knots[1..].iter().zip(line.points.chunks(line.width));
    let rows = vertices.flat_map(|(x, point)| [x].into_iter().chain(point)).copied().collect();
    Ok(Exported::new(rows, approximation))
}

/// An R2000 drawing with SPLINE entities, unless the options ask for others. A scalar spline
/// becomes its graph.
pub fn dxf(spec: &Spec, options: &Options) -> Result<Exported<String>> {
    if options.arcs {
        options.check("lines and arcs", &["exact", "arcs"])?;
        let spline = viewed(spec, options)?;
        let (contours, error) = biarcs::contours(&spline, options.tolerance_for(&spline), 1.0)?;
        let (lines, arcs): (Vec<_>, Vec<_>) =
            contours.iter().flatten().map(|step| step.bulge).partition(|&bulge| bulge == 0.0);
        let content = dxf::polylines(&contours, options.units);
        let counts = [("lines", lines.len()), ("arcs", arcs.len())];
        return Ok(Exported::new(content, Approximation { spline, error }).with_shapes(counts));
    }
    Ok(for_cad("DXF", spec, dxf::MOST_KNOTS, options)?.written(|entities| {
        let orders = entities.iter().map(|e| if let Entity::Spline(part, _) = e { part.order } else { 0 });
        let of_order = orders.max().filter(|&order| order > dxf::LIBRECAD_ORDER).map(|order| {
            Notice::warning(format!(
                "LibreCAD and some other programs leave out a spline of order {order}; all take <<order 4>>"
            ))
        });
        (dxf::drawing(&entities, options.units), of_order)
    }))
}

/// G-code that follows a plane curve with lines and circular arcs, which are tangent wherever it is
/// smooth. It has no move in z, and does not start a tool. The default unit is the millimetre.
pub fn gcode(spec: &Spec, options: &Options) -> Result<Exported<String>> {
    options.check("G-code", &["exact", "arcs", "feed"])?;
    if options.feed.is_some_and(|feed| !gcode::FEEDS.contains(&feed)) {
        let (least, most) = gcode::FEEDS.into_inner();
        return Err(Error::invalid(format!("<<feed>> must be from {least} to {most:e}")));
    }
    let spline = viewed(spec, options)?;
    let (tolerance, units) =
        (options.tolerance_for(&spline), options.units.unwrap_or(Units::Millimetre));
    let (contours, error) = biarcs::contours(&spline, tolerance, gcode::SHARE)?;
    let program = gcode::Program::new(&contours, units, options.feed, tolerance);
    let notices = [
        options.units.is_none().then(|| Notice::note("the unit is mm; <<units>> sets another")),
        options.feed.is_none().then(|| {
            Notice::warning("the program has no feed rate, which a machine needs; <<feed F>> sets one")
        }),
        (contours.len() > 1).then(|| {
            Notice::warning("the curve jumps, and the program makes a rapid move there without lifting the tool")
        }),
    ];
    let (counts, error) =
        ([("lines", program.lines), ("arcs", program.arcs)], error + program.rounding());
    let exported = Exported::new(program.text, Approximation { spline, error });
    Ok(exported.with_shapes(counts).noting(notices.into_iter().flatten()))
}

/// A STEP file (AP214) with B-spline curves, or exact ones. A scalar spline becomes its graph. The format must
/// have a unit, which by default is the millimetre.
pub fn step(spec: &Spec, options: &Options) -> Result<Exported<String>> {
    let units = options.units.unwrap_or(Units::Millimetre);
    Ok(for_cad("STEP", spec, usize::MAX, options)?.written(|all| (step::file(&all, units), None)))
}

/// An SVG path of cubic Bézier pieces, or exact ones. A scalar spline becomes its graph.
pub fn svg(spec: &Spec, options: &Options) -> Result<Exported<String>> {
    let (curve, order) = (viewed(spec, options)?, fixed_order("an SVG path", 4, options)?);
    if curve.width() > 2 {
        let message = format!("an SVG path has two coordinates, not {}", curve.width());
        return Err(Error::invalid(message).with_help("<<view>> projects the curve onto a plane"));
    }
    options.check("SVG", &["order", "split-corners", "exact"])?;
    let drawing = as_entities(curve, order, (svg::MOST_KNOTS, false), options)?;
    Ok(drawing.written(|runs| svg::picture(runs, options.split_corners, options.units)))
}
