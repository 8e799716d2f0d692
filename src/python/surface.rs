//! Making surfaces, and asking questions of them.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use super::calls::{Array, Given, Notices, maybe_named, named, run, spelled};
use super::curves::Changes;
use super::evaluate::{Entries, Sparse};
use super::fit::{NumberOrWord, Words, section};
use super::output::ExportKeywords;
use super::spec::Handle;
use super::tensor::Net;
use crate::export::surface::{Model, obj, step, stl};
use crate::fit::Ends;
use crate::surface::{Form, LoftOptions, Matrix};
use crate::{Result, Side, Spline, TensorSpline, export};

#[pyfunction]
pub fn revolve(py: Python, handle: &Handle, angle: f64, pitch: f64) -> PyResult<(Net, Notices)> {
    let spec = handle.run(py, || handle.0.revolve(angle, pitch))?;
    let notices = spelled(spec.notices());
    Ok((Net(spec), notices))
}

#[pyfunction]
pub fn extrude(py: Python, handle: &Handle, by: Vec<f64>) -> PyResult<Net> {
    handle.run(py, || Ok(Net(handle.0.curve()?.extrude(&by)?.into())))
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct LoftKeywords {
    kind: Option<String>,
    order: Option<usize>,
    parameters: Words,
    tension: Option<NumberOrWord>,
    ends: Option<String>,
    closed: bool,
    tolerance: Option<f64>,
}

#[pyfunction]
pub fn loft(
    py: Python,
    curves: Vec<PyRef<Handle>>,
    keywords: LoftKeywords,
) -> PyResult<(Net, Notices)> {
    let curves: Vec<Spline> =
        curves.iter().map(|own| own.0.curve().cloned()).collect::<Result<_>>()?;
    let options = LoftOptions {
        section: section(keywords.kind.as_deref(), keywords.order, &keywords.parameters)?,
        tension: keywords.tension.as_ref().map(NumberOrWord::tension).transpose()?,
        ends: maybe_named("ends", keywords.ends.as_deref(), Ends::NAMED)?,
        closed: keywords.closed,
        tolerance: keywords.tolerance,
    };
    let loft = run(py, || crate::surface::loft(&curves, &options))?;
    Ok((Net(loft.spline.into()), spelled(&loft.notices)))
}

/// The entries of a matrix, its shape, and the notices.
type Assembled<'py> = (Sparse<'py>, (usize, usize), Notices);

fn assembled<'py>(py: Python<'py>, matrix: &Matrix) -> Assembled<'py> {
    let mut entries = Entries::default();
    matrix.entries().for_each(|entry| entries.push(entry.row, entry.column, entry.value));
    (entries.into_arrays(py), matrix.shape(), spelled(matrix.notices()))
}

#[pyfunction]
pub fn curve_form<'py>(
    py: Python<'py>,
    handle: &Handle,
    form: &str,
    weight: Option<&str>,
) -> PyResult<Assembled<'py>> {
    let matrix =
        handle.run(py, || handle.0.curve()?.galerkin(named("form", form, Form::NAMED)?, weight))?;
    Ok(assembled(py, &matrix))
}

/// The bytes of a STEP, STL or OBJ file.
#[pyfunction]
pub fn model<'py>(
    py: Python<'py>,
    net: &Net,
    to: &str,
    keywords: ExportKeywords,
) -> PyResult<(Bound<'py, PyBytes>, Notices)> {
    type Writer = fn(&TensorSpline, &export::Options) -> Result<Model>;
    let write = named::<Writer>("to", to, &[("step", step), ("stl", stl), ("obj", obj)])?;
    let model = net.run(py, || write(net.0.net()?, &keywords.options()?))?;
    Ok((PyBytes::new(py, &model.content), spelled(&model.notices)))
}

#[pyfunction]
pub fn transform_net(py: Python, net: &Net, changes: Changes) -> PyResult<Net> {
    net.run(py, || Ok(Net(net.0.edited(net.0.net()?.transform(&changes.into())?))))
}

/// The area, any volume, the centroid and the two corners of the box, and the notices.
type Measured = (f64, Option<f64>, [[f64; 3]; 3], Notices);

#[pyclass(frozen, module = "chebspline._native")]
pub struct Surface(crate::surface::Surface);

#[pymethods]
impl Surface {
    #[staticmethod]
    fn of(py: Python, net: &Net) -> PyResult<Self> {
        net.run(py, || net.0.net()?.surface().map(Self))
    }

    /// Rows of the normal, the Gaussian curvature and the mean one.
    fn curvatures<'py>(
        &self,
        py: Python<'py>,
        points: Given,
        side: Option<&str>,
    ) -> PyResult<Array<'py>> {
        let (points, side) =
            (points.as_slice()?.as_chunks().0, maybe_named("side", side, Side::NAMED)?);
        let found = run(py, || self.0.curvatures(points, side.unwrap_or_default()))?;
        let rows =
            found.iter().flat_map(|own| own.normal.into_iter().chain([own.gaussian, own.mean]));
        Ok(rows.collect::<Vec<_>>().into_pyarray(py))
    }

    fn measure(&self, py: Python) -> PyResult<Measured> {
        let found = run(py, || self.0.measure())?;
        Ok((
            found.area,
            found.volume,
            [found.centroid, found.min, found.max],
            spelled(&found.notices),
        ))
    }

    /// Rows of the two variables, the point and its distance.
    fn nearest<'py>(&self, py: Python<'py>, queries: Given) -> PyResult<Array<'py>> {
        let queries = queries.as_slice()?.as_chunks().0;
        let found = run(py, || self.0.nearest_to_each(queries))?;
        let rows =
            found.iter().flat_map(|own| own.x.into_iter().chain(own.point).chain([own.distance]));
        Ok(rows.collect::<Vec<_>>().into_pyarray(py))
    }

    /// The vertices, the triangles and the measured error.
    fn mesh<'py>(
        &self,
        py: Python<'py>,
        tolerance: f64,
    ) -> PyResult<(Array<'py>, Array<'py, u32>, f64)> {
        let mesh = run(py, || self.0.mesh(tolerance))?;
        let (vertices, triangles) =
            (mesh.vertices.into_flattened(), mesh.triangles.into_flattened());
        Ok((vertices.into_pyarray(py), triangles.into_pyarray(py), mesh.error))
    }

    fn form<'py>(
        &self,
        py: Python<'py>,
        form: &str,
        weight: Option<&str>,
    ) -> PyResult<Assembled<'py>> {
        Ok(assembled(py, &run(py, || self.0.galerkin(named("form", form, Form::NAMED)?, weight))?))
    }
}
