//! The choices that an export leaves to its caller.

use crate::error::{Error, Result};
use crate::plot::View;
use crate::spline::Spline;

/// The default tolerance, as a share of the diagonal of the box around the control points.
const USUAL_TOLERANCE: f64 = 1e-6;
/// For a curve far from the origin it is at least this share of the largest coefficient, which
/// keeps it well above the rounding error.
const LEAST_USUAL_TOLERANCE: f64 = 1e-12;
/// Cubic, which every reader takes.
const USUAL_ORDER: usize = 4;

/// What one unit of a curve's coordinates is. No coordinate is converted, unless the format lacks it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Units {
    /// A millimetre.
    Millimetre,
    /// A centimetre.
    Centimetre,
    /// A metre.
    Metre,
    /// 25.4 millimetres.
    Inch,
}

impl Units {
    /// Every unit, with its name.
    pub const NAMED: &'static [(&'static str, Self)] = &[
        ("mm", Self::Millimetre),
        ("cm", Self::Centimetre),
        ("m", Self::Metre),
        ("inch", Self::Inch),
    ];

    pub(super) fn millimetres(self) -> f64 {
        match self {
            Self::Millimetre => 1.0,
            Self::Centimetre => 10.0,
            Self::Metre => 1000.0,
            Self::Inch => 25.4,
        }
    }
}

/// How to export. Start from the default, and set what should differ.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The largest distance from the curve. By default, 1e-6 times the size of the control polygon.
    pub tolerance: Option<f64>,
    /// The order of the result. By default, that of a polynomial spline, and otherwise 4. An SVG
    /// path has order 4, and a polyline order 2.
    pub order: Option<usize>,
    /// The plane onto which the curve is projected first.
    pub view: Option<View>,
    /// What DXF and STEP record as the unit, and what gives an SVG its physical size.
    pub units: Option<Units>,
    /// Whether DXF, STEP and SVG start a new entity at each corner, and any other multiple knot.
    pub split_corners: bool,
    /// Whether DXF, STEP and SVG get lines, conics and NURBS as such, where they have them.
    pub exact: bool,
    /// Whether DXF gets polylines of lines and circular arcs, in place of splines.
    pub arcs: bool,
    /// The feed rate of G-code, in millimetres or inches a minute.
    pub feed: Option<f64>,
}

impl Options {
    /// Fails if an option is set that a `format` has no use for. It has `uses` for those named.
    pub(super) fn check(&self, format: &str, uses: &[&str]) -> Result<()> {
        let options = [
            ("order", self.order.is_some(), "splines"),
            ("split-corners", self.split_corners, "splines in DXF, STEP and SVG"),
            ("exact", self.exact, "curves in DXF, STEP and SVG"),
            ("arcs", self.arcs, "DXF"),
            ("feed", self.feed.is_some(), "G-code"),
        ];
        match options.iter().find(|(name, is_set, _)| *is_set && !uses.contains(name)) {
            Some((name, _, home)) => {
                Err(Error::invalid(format!("<<{name}>> is for {home}, not for {format}"))
                    .with_help("leave it out"))
            }
            None => Ok(()),
        }
    }

    pub(super) fn tolerance_for(&self, curve: &Spline) -> f64 {
        self.tolerance_of(curve.diameter(), curve.size())
    }

    /// For control points whose box has this `diameter`, and whose largest coordinate is `size`.
    pub(super) fn tolerance_of(&self, diameter: f64, size: f64) -> f64 {
        self.tolerance.unwrap_or((USUAL_TOLERANCE * diameter).max(LEAST_USUAL_TOLERANCE * size))
    }

    pub(super) fn order_for(&self, curve: &Spline) -> usize {
        self.order_in(curve.space())
    }

    pub(super) fn order_in(&self, space: &crate::Space) -> usize {
        self.order.unwrap_or(if space.is_polynomial() {
            space.max_order().max(2)
        } else {
            USUAL_ORDER
        })
    }
}
