//! A curve as the shapes that CAD has: lines, arcs and NURBS.
//!
//! On a `track` of its points, `features` finds the lines and arcs. The rest become splines in
//! `entities`, or more arcs in `biarcs`.

mod arc;
pub mod biarcs;
pub mod entities;
mod features;
mod track;

pub use self::arc::{Arc, Ellipse, tidy};
use super::piecewise::Piecewise;
use crate::linear::Vector;

/// What a drawing is made of.
pub enum Entity {
    Line([Vector; 2]),
    Arc(Arc),
    /// With a weight for each control point, if it is rational.
    Spline(Piecewise, Option<Vec<f64>>),
}

/// Entities of which each starts where the one before ends.
pub type Run = Vec<Entity>;

impl Entity {
    /// Points whose convex hull holds it, from its start to its end.
    pub fn hull(&self) -> Vec<Vector> {
        match self {
            Self::Line(ends) => ends.to_vec(),
            Self::Arc(arc) => arc.control_points(),
            Self::Spline(spline, _) => {
                spline.points.chunks(spline.width).map(Vector::padded).collect()
            }
        }
    }

    /// The word for it in a summary.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Line(_) => "lines",
            Self::Arc(arc) => match (arc.is_circular, arc.is_whole()) {
                (true, true) => "circles",
                (true, false) => "arcs",
                (false, _) => "ellipses",
            },
            Self::Spline(..) => "splines",
        }
    }
}
