//! Surfaces for CAD and for 3-D printing.
//!
//! ```
//! use chebspline::export::{self, Options};
//! use chebspline::{Kind, Section, Space, Spline};
//!
//! let line = Space::new(vec![0.0, 1.0], Section::new(Kind::Polynomial, 2)?)?;
//! let helicoid = Spline::from_points(line, &[[0.0, 0.0], [1.0, 0.0]])?.revolve(6.0, 2.0)?;
//! let step = export::surface::step(&helicoid, &Options::default())?;
//! assert!(step.error < 1e-5 && step.content.starts_with(b"ISO-10303-21"));
//! # Ok::<(), chebspline::Error>(())
//! ```

mod faces;
mod meshes;
mod net;

use self::net::Net;
use super::{Options, Units, cad};
use crate::error::{Error, Notice, Result};
use crate::real::{largest, length};
use crate::surface::{Bounds, Mesh, Surface};
use crate::tensor::TensorSpline;

/// The default tolerance of a mesh, as a share of the diagonal of the box around the control
/// points. It takes some tens of thousands of triangles, which print smooth.
const USUAL_MESH_TOLERANCE: f64 = 1e-4;

/// The file of an exported surface.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Model {
    /// Its bytes.
    pub content: Vec<u8>,
    /// The largest distance from the surface that was measured.
    pub error: f64,
    /// The number of its triangles, or in STEP of its faces.
    pub pieces: usize,
    /// Whether it encloses a solid.
    pub is_closed: bool,
    /// What there is to say of it.
    pub notices: Vec<Notice>,
}

/// The diagonal of the box around the control points, and their largest coordinate.
fn extent(surface: &Surface) -> (f64, f64) {
    let bounds @ Bounds { low, high } = surface.placement.bounds;
    (length(bounds.sides().0), largest(low.0.into_iter().chain(high.0)))
}

fn check_unused(format: &str, given: &[(&str, bool)]) -> Result<()> {
    given.iter().find(|option| option.1).map_or(Ok(()), |(name, _)| {
        Err(Error::invalid(format!("a surface in {format} takes no <<{name}>>"))
            .with_help("leave it out"))
    })
}

/// A file of triangles, in a `format` that moves each vertex by this `share` of its size.
fn triangles(
    spline: &TensorSpline,
    options: &Options,
    (format, share): (&str, f64),
    write: fn(&Mesh) -> (Vec<u8>, Option<Notice>),
) -> Result<Model> {
    check_unused(format, &[("view", options.view.is_some()), ("units", options.units.is_some())])?;
    options.check("a mesh", &[])?;
    let surface = spline.surface()?;
    let (diameter, size) = extent(&surface);
    let (tolerance, rounding) =
        (options.tolerance.unwrap_or(USUAL_MESH_TOLERANCE * diameter), share * size);
    if share > 0.0 && (tolerance < 2.0 * rounding || !(size as f32).is_normal()) {
        let message = format!(
            "the tolerance {tolerance:.1e} cannot be met: {format} has only 7 digits, and coordinates reach {size:.1e}"
        );
        return Err(Error::refused(message)
            .with_help("loosen it, move the surface to the origin, or use <<to obj>>"));
    }
    let mesh = surface.mesh(tolerance - rounding)?;
    let (content, notice) = write(&mesh);
    let (error, pieces) = (mesh.error + rounding, mesh.triangles.len());
    Ok(Model {
        content,
        error,
        pieces,
        is_closed: surface.is_closed(),
        notices: Vec::from_iter(notice),
    })
}

/// A binary STL file.
pub fn stl(spline: &TensorSpline, options: &Options) -> Result<Model> {
    // Each of three coordinates is rounded to a float: √3 half units in the last place.
    triangles(spline, options, ("STL", 0.87 * f64::from(f32::EPSILON)), meshes::stl)
}

/// A Wavefront OBJ file, whose triangles share their vertices.
pub fn obj(spline: &TensorSpline, options: &Options) -> Result<Model> {
    triangles(spline, options, ("OBJ", 0.0), |mesh| (meshes::obj(mesh), None))
}

/// A STEP file (AP214) with a solid if the surface is closed, and otherwise a face for each part
/// between its creases. The faces are polynomial B-spline surfaces.
pub fn step(spline: &TensorSpline, options: &Options) -> Result<Model> {
    check_unused("STEP", &[("view", options.view.is_some())])?;
    options.check("a surface", &["order", "split-corners"])?;
    let surface = spline.surface()?;
    let orders = surface.axes.each_ref().map(|axis| options.order_in(&axis.space));
    cad::check("STEP", orders[0].max(orders[1]), 3)?;
    let (diameter, size) = extent(&surface);
    let (net, error) =
        Net::approximating(spline, &surface, orders, options.tolerance_of(diameter, size))?;
    let units = options.units.unwrap_or(Units::Millimetre);
    let (text, pieces, notice) = faces::file(&surface, &net, units, options.split_corners)?;
    let is_closed = surface.is_closed();
    Ok(Model {
        content: text.into_bytes(),
        error,
        pieces,
        is_closed,
        notices: Vec::from_iter(notice),
    })
}
