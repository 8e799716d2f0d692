//! From a spline to what tools that know only polynomials can read.
//!
//! There is a function for each format. Its result is within the tolerance of the curve at every
//! x, and keeps the curve's ends, corners and jumps.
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
mod bounds;
mod cad;
mod dxf;
mod exact;
mod gauge;
mod options;
mod piecewise;
mod polynomial;
mod powers;
mod projection;
mod step;
mod stretches;
pub mod surface;
mod svg;

pub(crate) use self::exact::plain_continuity;
pub use self::options::{Options, Units};
pub(crate) use self::piecewise::Piecewise;
use crate::error::{Error, Notice, Result};
use crate::spec::Spec;
use crate::spline::{Approximation, Spline};

/// The result of an export.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exported<T> {
    /// The text of the file, the spec, or the rows of the table one after another.
    pub content: T,
    /// The polynomial spline that it describes, on a clamped knot vector.
    pub spline: Spline,
    /// The largest distance from the curve that was measured, at equal values of x.
    pub error: f64,
    /// What there is to say of it.
    pub notices: Vec<Notice>,
}

impl<T> Exported<T> {
    fn new(content: T, Approximation { spline, error }: Approximation) -> Self {
        Self { content, spline, error, notices: Vec::new() }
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

/// Approximates the curve, and cuts it into the entities of a drawing.
fn as_entities(
    curve: &Spline,
    order: usize,
    most_knots: usize,
    options: &Options,
) -> Result<(Approximation, Vec<Piecewise>)> {
    let approximation = curve.to_polynomial(order, options.tolerance_for(curve))?;
    let whole = Piecewise::of(&approximation.spline).into_curve();
    Ok((approximation, whole.parts(options.split_corners, most_knots)))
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

/// An R2000 drawing with SPLINE entities. A scalar spline becomes its graph.
pub fn dxf(spec: &Spec, options: &Options) -> Result<Exported<String>> {
    let curve = viewed(spec, options)?;
    let order = options.order_for(&curve);
    cad::check("DXF", order, curve.width())?;
    let (approximation, mut parts) = as_entities(&curve, order, dxf::MOST_KNOTS, options)?;
    let of_knots = cad::condition_knots(&mut parts);
    let of_order = (order > dxf::LIBRECAD_ORDER).then(|| {
        Notice::warning(format!(
            "LibreCAD and some other programs leave out a spline of order {order}; all take <<order 4>>"
        ))
    });
    let content = dxf::drawing(&parts, options.units);
    Ok(Exported::new(content, approximation).noting(of_order).noting(of_knots))
}

/// A STEP file (AP214) with B-spline curves. A scalar spline becomes its graph. The format must
/// have a unit, which by default is the millimetre.
pub fn step(spec: &Spec, options: &Options) -> Result<Exported<String>> {
    let curve = viewed(spec, options)?;
    let order = options.order_for(&curve);
    cad::check("STEP", order, curve.width())?;
    let (approximation, mut parts) = as_entities(&curve, order, usize::MAX, options)?;
    let of_knots = cad::condition_knots(&mut parts);
    let content = step::file(&parts, options.units.unwrap_or(Units::Millimetre));
    Ok(Exported::new(content, approximation).noting(of_knots))
}

/// An SVG path of cubic Bézier pieces. A scalar spline becomes its graph.
pub fn svg(spec: &Spec, options: &Options) -> Result<Exported<String>> {
    let (curve, order) = (viewed(spec, options)?, fixed_order("an SVG path", 4, options)?);
    if curve.width() > 2 {
        let message = format!("an SVG path has two coordinates, not {}", curve.width());
        return Err(Error::invalid(message).with_help("<<view>> projects the curve onto a plane"));
    }
    let (approximation, parts) = as_entities(&curve, order, svg::MOST_KNOTS, options)?;
    let (content, notice) = svg::picture(&parts, options.split_corners, options.units);
    Ok(Exported::new(content, approximation).noting(notice))
}
