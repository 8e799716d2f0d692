//! The native half of the Python package: flat arrays in, one call of the library, flat arrays
//! out. Shapes, keywords and documentation are in the Python half, in `chebspline/`.

mod cad;
mod calculus;
mod calls;
mod curves;
mod dates;
mod evaluate;
mod fit;
mod output;
mod refine;
mod spec;
mod surface;
mod tensor;
mod tensor_fit;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the command line, and gives its exit status.
#[pyfunction]
fn command(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| crate::cli::run(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::cad::read_drawing;
    #[pymodule_export]
    use super::calculus::{
        Arcs, critical_lengths, extract, extrema, galerkin, greville, nearest, quadrature, roots,
        roots_of_each,
    };
    #[pymodule_export]
    use super::command;
    #[pymodule_export]
    use super::curves::{crossings, derivative, join, measure, offset, simplify, transform, trim};
    #[pymodule_export]
    use super::dates::Axis;
    #[pymodule_export]
    use super::evaluate::{basis, curvatures, evaluate, extended, standard_errors, value};
    #[pymodule_export]
    use super::fit::{default_order, fit, fit_each};
    #[pymodule_export]
    use super::output::{drawing, plot, polynomial, report, verdict};
    #[pymodule_export]
    use super::refine::{elevate, embed, insert, remove};
    #[pymodule_export]
    use super::spec::Handle;
    #[pymodule_export]
    use super::surface::{Surface, curve_form, extrude, loft, model, revolve, transform_net};
    #[pymodule_export]
    use super::tensor::Net;
    #[pymodule_export]
    use super::tensor_fit::fit_tensor;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
