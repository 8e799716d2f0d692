//! Pictures of spaces and splines, as SVG. Knows nothing of flags.

mod axis;
mod canvas;
mod curve;
mod graph;
mod trace;
mod view;

pub(crate) use curve::{Extras, curve};
pub(crate) use graph::graph;
pub use view::View;

/// What every picture has.
pub(crate) struct Page {
    pub title: Option<String>,
    /// In pixels. A curve may take less height, to keep equal aspect.
    pub size: (f64, f64),
}

type Point = [f64; 2];

/// The colours of Okabe and Ito, which colour-blind readers can tell apart, without their yellow.
const COLOURS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

/// With more joins or control points than this, their marks would hide the curve.
const MOST_MARKS: usize = 400;
