//! Reading drawings.

use std::path::PathBuf;

use pyo3::prelude::*;

use super::calls::{Notices, run, spelled};
use super::spec::Handle;
use crate::cad::{Curve, Drawing, Options};

/// Each curve with its layer.
type Curves = Vec<(Handle, String)>;

/// The curves of a DXF, SVG or STEP file, and its unit.
#[pyfunction]
pub fn read_drawing(
    py: Python,
    path: PathBuf,
    layer: Option<String>,
    tolerance: Option<f64>,
) -> PyResult<(Curves, Option<String>, Notices)> {
    run(py, || {
        let drawing = Drawing::load(path, &Options { layer, tolerance })?;
        let splines = drawing.each(Curve::spline)?.into_iter().map(|spline| Handle(spline.into()));
        let curves = splines.zip(drawing.curves.iter().map(|curve| curve.layer().to_owned()));
        Ok((curves.collect(), drawing.unit, spelled(&drawing.notices)))
    })
}
