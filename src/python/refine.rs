//! Edits of a space, and of any curve in it.

use pyo3::prelude::*;

use super::calls::Given;
use super::spec::Handle;
use crate::{Addition, Refinement, Result, Space};

fn refined(
    py: Python,
    handle: &Handle,
    refine: impl FnOnce(&Space) -> Result<Refinement> + Send,
) -> PyResult<Handle> {
    handle.run(py, || {
        let refinement = refine(handle.space())?;
        Ok(Handle(match handle.0.spline() {
            Some(spline) => handle.0.edited(refinement.apply(spline)?),
            None => handle.0.edited(refinement.space().clone()),
        }))
    })
}

#[pyfunction]
pub fn insert(py: Python, handle: &Handle, knots: Given, split: usize) -> PyResult<Handle> {
    let knots = knots.as_slice()?;
    refined(py, handle, |space| space.insert(&[knots, &space.splitting_knots(split)?].concat()))
}

/// `rates` are those of the trigonometric, the hyperbolic and the exponential additions.
#[pyfunction]
pub fn elevate(
    py: Python,
    handle: &Handle,
    by: u8,
    rates: [Vec<f64>; 3],
    on: Option<Vec<usize>>,
) -> PyResult<Handle> {
    let kinds = [Addition::Trigonometric, Addition::Hyperbolic, Addition::Exponential];
    let mut additions: Vec<Addition> = rates
        .into_iter()
        .zip(kinds)
        .flat_map(|(rates, kind)| rates.into_iter().map(kind))
        .collect();
    additions.extend(vec![Addition::Power; by.into()]);
    refined(py, handle, |space| match on {
        Some(intervals) => space.elevate_on(&additions, intervals),
        None => space.elevate(&additions),
    })
}

#[pyfunction]
pub fn embed(py: Python, handle: &Handle, target: &Handle) -> PyResult<Handle> {
    handle.0.labels().check_same_time(target.0.labels())?;
    refined(py, handle, |space| space.embed(target.space()))
}

#[pyfunction]
pub fn remove(
    py: Python,
    handle: &Handle,
    knots: Given,
    tolerance: Option<f64>,
) -> PyResult<Handle> {
    let knots = knots.as_slice()?;
    handle.run(py, || {
        Ok(match handle.0.spline() {
            Some(spline) => handle.labelling(spline.remove_within(knots, tolerance)?.spline),
            None => handle.labelling(handle.space().remove(knots)?),
        })
    })
}
