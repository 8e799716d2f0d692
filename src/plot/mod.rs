//! Pictures of spaces and splines, as self-contained SVG.
//!
//! ```
//! use chebspline::plot::{self, Options, Points};
//! use chebspline::{Kind, Section, Space, Spec, Spline};
//!
//! let space = Space::new(vec![0.0, 1.0], Section::new(Kind::Hyperbolic { omega: 5.0 }, 3)?)?;
//! let spec = Spec::from(Spline::scalar(space, vec![1.0, 0.0, 1.0])?);
//!
//! let mut options = Options::default();
//! options.title = Some("A sagging cable".into());
//! options.data = Some(Points::new(vec![0.0, 1.0, 0.5, 0.15, 1.0, 1.0], 2)?);
//! assert!(plot::draw(&spec, &options)?.svg.contains("A sagging cable"));
//! # Ok::<(), chebspline::Error>(())
//! ```

mod axis;
mod band;
mod basis;
mod calendar;
mod canvas;
mod comb;
mod contours;
mod curve;
mod graph;
mod layer;
mod layout;
mod legend;
mod marching;
mod markers;
mod names;
mod options;
mod raster;
mod surface;
mod thinning;
mod trace;
mod view;

pub use self::band::Band;
pub use self::contours::contours;
use self::layer::Layer;
pub use self::options::{Options, Points, Subject};
pub use self::surface::shaded;
pub use self::view::View;
use crate::error::{Error, Notice, Result};
use crate::spec::{Form, Spec, TensorSpec};

type Point = [f64; 2];

/// A finished picture.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Picture {
    /// The text of the file.
    pub svg: String,
    /// What there is to say of it.
    pub notices: Vec<Notice>,
}

/// Draws a spec: its spline if it has one, and otherwise its B-splines.
///
/// A spline with several coordinates is drawn as a curve, unless its labels say that they are
/// graphs over x.
pub fn draw(spec: &Spec, options: &Options) -> Result<Picture> {
    compare(&[("fit", spec)], options)
}

/// Draws a spline of two variables: as a [`shaded`] surface if its values are points or a view is
/// asked for, and otherwise as [`contours`].
pub fn draw_tensor(spec: &TensorSpec, options: &Options) -> Result<Picture> {
    let is_surface = match spec.net()?.width() {
        2 => spec.labels().values.is_empty(),
        width => width == 3 && options.data.is_none(),
    };
    if is_surface || options.view.is_some() {
        shaded(spec, options)
    } else {
        contours(spec, options)
    }
}

/// Draws the splines of several specs in one picture, each under its name. The first gives the
/// names of the axes, and what x means.
pub fn compare(specs: &[(&str, &Spec)], options: &Options) -> Result<Picture> {
    options.check()?;
    let Some(&(_, first)) = specs.first() else {
        return Err(Error::invalid("there is no spec to draw"));
    };
    let needs_curve = options.comb || options.view.is_some();
    let needs_spline = needs_curve || options.band.is_some() || options.errors || specs.len() > 1;
    match options.subject {
        Some(Subject::Basis | Subject::Transitions) if needs_spline => {
            return Err(Error::invalid("<<basis>> and <<transition>> draw one space by itself")
                .with_help("give one spec, and leave out <<comb>>, <<view>> and <<band>>"));
        }
        Some(subject @ (Subject::Basis | Subject::Transitions)) => {
            return basis::draw(first, subject, options);
        }
        None if first.spline().is_none() && !needs_spline => {
            return basis::draw(first, Subject::Basis, options);
        }
        Some(Subject::Spline) | None => {}
    }
    let layers = Layer::all(specs)?;
    let is_graph = layers[0].spline.width() == 1 || first.labels().form == Some(Form::Graph);
    if needs_curve || (!is_graph && options.derivative.is_none() && !options.errors) {
        curve::draw(&layers, first.labels(), options)
    } else {
        graph::draw(&layers, first.labels(), options)
    }
}
