//! Surfaces: splines of two variables whose values are points, and the graphs of scalar ones.
//!
//! [`Spline::revolve`], [`Spline::extrude`] and [`loft`] make a [`TensorSpline`], and
//! [`TensorSpline::surface`] answers questions about its shape.
//!
//! ```
//! use std::f64::consts::{PI, TAU};
//!
//! use chebspline::{Kind, Layout, Sampling, Section, Spline};
//!
//! // A circle of radius 1 about (3, 0), turned about the z axis.
//! let arc = Section::new(Kind::Trigonometric { omega: 1.0 }, 3)?;
//! let space = Layout::new(Sampling::even((0.0, TAU), 5).to_vec(), arc).periodic().build()?;
//! let circle = Spline::from_points(space, &[[4.0, -1.0], [4.0, 1.0], [2.0, 1.0], [2.0, -1.0]])?;
//! let torus = circle.revolve(TAU, 0.0)?.surface()?;
//!
//! assert!((torus.measure()?.area - 12.0 * PI * PI).abs() < 1e-12);
//! assert!((torus.nearest([0.0, 6.0, 4.0])?.distance - 4.0).abs() < 1e-14);
//! assert!(torus.mesh(0.01)?.error <= 0.01);
//! # Ok::<(), chebspline::Error>(())
//! ```

mod construct;
mod curvature;
mod integrals;
mod mesh;
mod nearest;
mod patches;
mod placement;

use std::sync::OnceLock;

pub(crate) use crate::linear::{Bounds, Vector};
pub use construct::{Loft, LoftOptions, loft};
pub use curvature::Curvature;
pub use integrals::{Form, Matrix, Measures};
pub(crate) use mesh::Facet;
pub use mesh::Mesh;
pub use nearest::Nearest;
pub(crate) use patches::{Axis, Stretch};
use placement::Placement;

use crate::error::{Error, Result};
use crate::limits;
use crate::section::{Kind, Section};
use crate::space::Space;
use crate::spline::Spline;
use crate::tensor::TensorSpline;

/// A surface in space, made ready for questions about its shape. Threads may share one.
#[derive(Clone, Debug)]
pub struct Surface {
    pub(crate) axes: [Axis; 2],
    /// The control points, moved and scaled by the placement, in rows of so many `columns`.
    net: Vec<Vector>,
    columns: usize,
    pub(crate) placement: Placement,
    /// In a graph, so many coordinates are the variables themselves, and are zero in the net.
    graph_variables: usize,
    /// Whether it stands for a curve. Its second axis then has the constant 1 alone.
    is_curve: bool,
    tree: OnceLock<nearest::Tree>,
}

impl TensorSpline {
    /// The surface that a spline of two variables describes. One with two coordinates lies in
    /// z = 0, and a scalar one stands for its graph.
    pub fn surface(&self) -> Result<Surface> {
        Surface::of(self, Placement::around)
    }
}

impl Surface {
    fn of(spline: &TensorSpline, place: fn(Bounds) -> Placement) -> Result<Self> {
        let [down, across] = spline.space().axes() else {
            let count = spline.space().axes().len();
            return Err(Error::invalid(format!("a surface has two variables, not {count}"))
                .with_help("`slice` fixes a variable"));
        };
        Self::new([down, across], (spline.coefficients(), spline.width()), false, place)
    }

    /// The surface as a picture shows it. The axes of a graph have units of their own, so it is
    /// stretched to fill a box.
    pub(crate) fn for_picture(spline: &TensorSpline) -> Result<Self> {
        Self::of(spline, if spline.width() == 1 { Placement::filling } else { Placement::around })
    }

    fn of_curve(curve: &Spline) -> Result<Self> {
        let constant = Space::new(vec![0.0, 1.0], Section::new(Kind::Polynomial, 1)?)?;
        Self::new(
            [curve.space(), &constant],
            (curve.coefficients(), curve.width()),
            true,
            Placement::around,
        )
    }

    fn new(
        spaces: [&Space; 2],
        (coefficients, width): (&[f64], usize),
        is_curve: bool,
        place: fn(Bounds) -> Placement,
    ) -> Result<Self> {
        if width > 3 {
            return Err(Error::invalid(format!(
                "a point in space has three coordinates, not {width}"
            ))
            .with_help("`transform --matrix` picks some of them"));
        }
        let axes = [Axis::new(spaces[0])?, Axis::new(spaces[1])?];
        let patches = axes[0].panels.len() * axes[1].panels.len();
        if patches > limits::PATCHES {
            let message =
                format!("the surface has {patches} patches; the limit is {}", limits::PATCHES);
            return Err(Error::invalid(message).with_help("use fewer knots, or `trim` it"));
        }

        let graph_variables = if width > 1 { 0 } else { 2 - usize::from(is_curve) };
        let (columns, mut net) = (axes[1].rows(), Vec::new());
        for i in (0..axes[0].rows()).map(|row| axes[0].b_spline(row)) {
            net.extend((0..columns).map(|column| {
                let index = i * spaces[1].dimension() + axes[1].b_spline(column);
                let mut point = Vector::padded(&coefficients[index * width..][..width]);
                point.0.rotate_right(graph_variables);
                point
            }));
        }
        let mut bounds = Bounds::around(net.iter().copied());
        for (k, space) in spaces.iter().enumerate().take(graph_variables) {
            (bounds.low.0[k], bounds.high.0[k]) = space.domain();
        }
        let placement = place(bounds);
        for point in &mut net {
            (graph_variables..3).for_each(|k| point.0[k] = placement.coordinate(k, point.0[k]));
        }

        let tree = OnceLock::new();
        let mut surface = Self { axes, net, columns, placement, graph_variables, is_curve, tree };
        (0..2).for_each(|axis| surface.find_topology(axis));
        Ok(surface)
    }

    fn is_graph(&self) -> bool {
        self.graph_variables > 0
    }
}
