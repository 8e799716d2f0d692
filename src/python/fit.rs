//! Fitting.

use std::collections::BTreeMap;

use numpy::IntoPyArray;
use pyo3::prelude::*;

use super::calls::{Array, Given, Notices, maybe_named, named, run, spelled};
use super::dates::Axis;
use super::spec::Handle;
use crate::fit::{
    Columns, Ends, Fit, Options, Peaks, Repeats, Requirement, RowFits, Shape, Smooth, Tension,
};
use crate::time::TimeAxis;
use crate::{Data, Form, Labels, Parameter, Result, Section, Spec};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Rows<'py> {
    /// None for the points of a curve, x for a graph, and the starts and ends for means.
    places: Vec<Given<'py>>,
    values: Given<'py>,
    width: usize,
    slopes: Option<Given<'py>>,
    weights: Option<Given<'py>>,
    sigma: Option<Given<'py>>,
    missing: Vec<f64>,
    skip_missing: bool,
    axis: Option<PyRef<'py, Axis>>,
    names: (Option<String>, Vec<String>),
}

impl Rows<'_> {
    fn labels(&self) -> Labels {
        let form = Some(if self.places.is_empty() { Form::Curve } else { Form::Graph });
        let (x, values) = self.names.clone();
        Labels { form, x, values, time: self.axis.as_ref().map(|axis| axis.0) }
    }

    fn columns(&self) -> PyResult<Columns<'_>> {
        Ok(Columns {
            places: self
                .places
                .iter()
                .map(Given::as_slice)
                .collect::<std::result::Result<_, _>>()?,
            values: self.values.as_slice()?,
            width: self.width,
            slopes: self.slopes.as_ref().map(Given::as_slice).transpose()?,
            weights: self.weights.as_ref().map(Given::as_slice).transpose()?,
            sigma: self.sigma.as_ref().map(Given::as_slice).transpose()?,
            // Python counts from 0.
            row_numbers: vec![0],
            time: self.axis.as_ref().map(|axis| axis.0),
        })
    }
}

#[derive(FromPyObject)]
pub enum NumberOrWord {
    Number(f64),
    Word(String),
}

impl NumberOrWord {
    pub fn tension(&self) -> Result<Tension> {
        match self {
            Self::Number(omega) => Ok(Tension::Fixed(*omega)),
            Self::Word(word) => named("tension", word, &[("auto", Tension::Auto)]),
        }
    }
}

/// The words under each key that a kind of section may take, such as `omega`.
pub type Words = BTreeMap<String, Vec<String>>;

pub fn section(kind: Option<&str>, order: Option<usize>, words: &Words) -> Result<Option<Section>> {
    let given: Vec<_> = words.iter().map(|(key, words)| (&**key, &**words)).collect();
    Section::from_any_words(kind, order, &given)
}

/// The order that a section has if none is given.
#[pyfunction]
pub fn default_order(kind: &str, parameters: Words) -> PyResult<Option<usize>> {
    Ok(section(Some(kind), None, &parameters)?.map(|section| section.order()))
}

/// The fields of [`Options`], as Python gives them.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Keywords<'py> {
    kind: Option<String>,
    order: Option<usize>,
    parameters: Words,
    tension: Option<NumberOrWord>,
    ends: Option<String>,
    start_slope: Vec<f64>,
    end_slope: Vec<f64>,
    period: Option<f64>,
    parameter: Option<String>,
    closed: bool,
    repeats: Option<String>,
    intervals: Option<usize>,
    quantiles: bool,
    knots: Vec<f64>,
    space: Option<PyRef<'py, Handle>>,
    smooth: Option<NumberOrWord>,
    df: Option<f64>,
    penalty: Option<usize>,
    season: Vec<f64>,
    require: Vec<String>,
    pin_ends: bool,
    shape: Vec<String>,
    residuals: bool,
    peaks: Option<String>,
    min: Option<f64>,
    max: Option<f64>,
    robust: bool,
    percentile: Option<f64>,
    errors: bool,
    absolute_sigma: bool,
    tolerance: Option<f64>,
}

impl Keywords<'_> {
    pub fn options(self, time: Option<&TimeAxis>) -> Result<Options> {
        let smooth = |given: &NumberOrWord| match given {
            NumberOrWord::Number(lambda) => Ok(Smooth::Lambda(*lambda)),
            NumberOrWord::Word(word) => named("smooth", word, Smooth::NAMED),
        };
        Ok(Options {
            section: section(self.kind.as_deref(), self.order, &self.parameters)?,
            tension: self.tension.as_ref().map(NumberOrWord::tension).transpose()?,
            ends: maybe_named("ends", self.ends.as_deref(), Ends::NAMED)?,
            start_slope: self.start_slope,
            end_slope: self.end_slope,
            period: self.period,
            parameter: maybe_named("parameter", self.parameter.as_deref(), Parameter::NAMED)?,
            closed: self.closed,
            repeats: maybe_named("repeats", self.repeats.as_deref(), Repeats::NAMED)?,
            intervals: self.intervals,
            quantiles: self.quantiles,
            knots: self.knots,
            space: self.space.map(|handle| handle.space().clone()),
            smooth: self.smooth.as_ref().map(smooth).transpose()?,
            df: self.df,
            penalty: self.penalty,
            season: self.season,
            require: self
                .require
                .iter()
                .map(|text| Requirement::parse(text, time))
                .collect::<Result<_>>()?,
            pin_ends: self.pin_ends,
            shape: self
                .shape
                .iter()
                .map(|word| named("shape", word, Shape::NAMED))
                .collect::<Result<_>>()?,
            residuals: self.residuals,
            peaks: maybe_named("peaks", self.peaks.as_deref(), Peaks::NAMED)?,
            min: self.min,
            max: self.max,
            robust: self.robust,
            percentile: self.percentile,
            errors: self.errors,
            absolute_sigma: self.absolute_sigma,
            tolerance: self.tolerance,
        })
    }
}

/// λ, the degrees of freedom, the GCV score, the RMS and the maximum, and the number of rows.
type Figures = (f64, f64, f64, f64, f64, usize);

/// The spline, the notices, any figures, and any columns of `fit --residuals`.
type Fitted<'py> = (Handle, Notices, Option<Figures>, Option<[Array<'py>; 7]>);

fn fitted(py: Python, fit: Fit, labels: Labels) -> Fitted {
    let columns = |RowFits { x, y, fit, residual, leverage, standard_error, weight, .. }| {
        [x, y, fit, residual, leverage, standard_error, weight]
            .map(|column| column.into_pyarray(py))
    };
    (
        Handle(Spec::from(fit.spline).with_labels(labels)),
        spelled(&fit.notices),
        fit.report.map(|it| (it.lambda, it.df, it.gcv, it.rms, it.maximum, it.rows)),
        fit.residuals.map(columns),
    )
}

#[pyfunction]
pub fn fit<'py>(py: Python<'py>, rows: Rows, keywords: Keywords) -> PyResult<Fitted<'py>> {
    let (labels, data) = (rows.labels(), rows.columns()?.data(&rows.missing, rows.skip_missing)?);
    let options = keywords.options(labels.time.as_ref())?;
    Ok(fitted(py, run(py, || data.fit(&options))?, labels))
}

/// A fit for each column of values.
#[pyfunction]
pub fn fit_each<'py>(
    py: Python<'py>,
    rows: Rows,
    keywords: Keywords,
) -> PyResult<Vec<Fitted<'py>>> {
    let (labels, columns) = (rows.labels(), rows.columns()?);
    let options = keywords.options(labels.time.as_ref())?;
    let all: Vec<usize> = (0..columns.values.len() / rows.width).collect();
    let series = (0..rows.width).map(|it| columns.series(&all, Some(it), &rows.missing, true));
    let series = series.collect();
    let one = |(index, fit): (usize, Result<Fit>)| {
        let values = Vec::from_iter(labels.names_for(rows.width).map(|names| names[index].clone()));
        let name =
            format!("series {}", values.first().cloned().unwrap_or_else(|| index.to_string()));
        let mut fit = fit.map_err(|error| error.within(&name))?;
        fit.notices
            .iter_mut()
            .filter(|it| it.is_warning())
            .for_each(|it| *it = it.clone().within(&name));
        Ok(fitted(py, fit, Labels { values, x: labels.x.clone(), ..labels }))
    };
    run(py, || Data::fit_each(series, &options))?.into_iter().enumerate().map(one).collect()
}
