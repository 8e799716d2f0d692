//! Verdicts, exports and pictures.

use pyo3::prelude::*;

use super::calls::{Given, Notices, maybe_named, named, run, spelled};
use super::spec::Handle;
use crate::export::{self, Exported, Units};
use crate::plot::{Band, Points, Subject, View};
use crate::{Error, Report, Result, Spec, Verdict};

/// The interval, the cause and the cure.
type Flaw = (usize, String, String);

/// The verdict in a word, whether a theorem backs a pass, and any flaw.
#[pyfunction]
pub fn verdict(py: Python, handle: &Handle) -> PyResult<(&'static str, bool, Option<Flaw>)> {
    let verdict = run(py, || Ok(handle.space().verdict()))?;
    let flaw = verdict.flaw().map(|flaw| (flaw.interval, flaw.cause.clone(), flaw.cure.clone()));
    Ok((verdict.name(), verdict == Verdict::Good, flaw))
}

/// The report of `check`, as JSON.
#[pyfunction]
pub fn report(py: Python, handle: &Handle) -> PyResult<String> {
    run(py, || {
        serde_json::to_string(&Report::new("<spec>", &handle.0))
            .map_err(|cause| Error::invalid(cause.to_string()))
    })
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct ExportKeywords {
    tolerance: Option<f64>,
    order: Option<usize>,
    view: Option<String>,
    units: Option<String>,
    split_corners: bool,
    exact: bool,
    arcs: bool,
    feed: Option<f64>,
}

impl ExportKeywords {
    pub fn options(&self) -> Result<export::Options> {
        Ok(export::Options {
            tolerance: self.tolerance,
            order: self.order,
            view: self.view.as_deref().map(View::parse).transpose()?,
            units: maybe_named("units", self.units.as_deref(), Units::NAMED)?,
            split_corners: self.split_corners,
            exact: self.exact,
            arcs: self.arcs,
            feed: self.feed,
        })
    }
}

/// The text of a DXF, STEP, SVG or G-code file.
#[pyfunction]
pub fn drawing(
    py: Python,
    handle: &Handle,
    to: &str,
    keywords: ExportKeywords,
) -> PyResult<(String, Notices)> {
    type Writer = fn(&Spec, &export::Options) -> Result<Exported<String>>;
    let write = named::<Writer>(
        "to",
        to,
        &[
            ("dxf", export::dxf),
            ("step", export::step),
            ("svg", export::svg),
            ("gcode", export::gcode),
        ],
    )?;
    let options = keywords.options()?;
    let exported = run(py, || write(&handle.0, &options))?;
    Ok((exported.content, spelled(&exported.notices)))
}

/// A polynomial spline on a clamped knot vector, and its measured error.
#[pyfunction]
pub fn polynomial(
    py: Python,
    handle: &Handle,
    order: Option<usize>,
    tolerance: Option<f64>,
) -> PyResult<(Handle, f64)> {
    let exported = run(py, || {
        export::bspline(&handle.0, &export::Options { order, tolerance, ..Default::default() })
    })?;
    Ok((Handle(exported.content), exported.error))
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct PlotKeywords<'py> {
    transition: bool,
    nu: Option<usize>,
    range: Option<(f64, f64)>,
    view: Option<String>,
    comb: bool,
    errors: bool,
    /// For each row of the data, or for none, whether it is set aside.
    aside: Vec<bool>,
    polygon: Option<bool>,
    /// Rows, and their width.
    data: Option<(Given<'py>, usize)>,
    /// x, the fit there, and its standard error.
    band: Option<[Given<'py>; 3]>,
    title: Option<String>,
    width: Option<usize>,
    height: Option<usize>,
}

#[pyfunction]
pub fn plot(py: Python, handle: &Handle, keywords: PlotKeywords) -> PyResult<(String, Notices)> {
    let options = crate::plot::Options {
        subject: keywords.transition.then_some(Subject::Transitions),
        derivative: keywords.nu,
        range: keywords.range,
        view: keywords.view.as_deref().map(View::parse).transpose()?,
        comb: keywords.comb,
        errors: keywords.errors,
        polygon: keywords.polygon,
        data: keywords
            .data
            .map(|(rows, width)| Points::new(rows.as_array().to_vec(), width))
            .transpose()?
            .map(|points| points.setting_aside(keywords.aside)),
        band: keywords
            .band
            .map(|parts| parts.map(|part| part.as_array().to_vec()))
            .map(|[x, fit, standard_error]| Band::new(&x, &fit, &standard_error))
            .transpose()?,
        title: keywords.title,
        width: keywords.width,
        height: keywords.height,
        ..Default::default()
    };
    let picture = run(py, || crate::plot::draw(&handle.0, &options))?;
    Ok((picture.svg, spelled(&picture.notices)))
}
