//! Edits and slices of a spec of several variables, which keep its labels right.

use super::{AnySpec, TensorLabels, TensorSpec, Variable};
use crate::error::{Error, Result};
use crate::spec::{Form, Spec};
use crate::spline::Spline;

impl TensorSpec {
    /// One axis as a spec of one variable, with its labels and no curve.
    pub fn axis(&self, axis: usize) -> Result<Spec> {
        Ok(Spec::from(self.space.axis(axis)?.clone()).with_labels(self.labels.along(axis)))
    }

    /// Does to one `axis` what `edit` does to a spec of one variable, and to its labels. See
    /// [`TensorSpline::along`](crate::TensorSpline::along).
    pub fn along(&self, axis: usize, edit: &mut dyn FnMut(&Spec) -> Result<Spec>) -> Result<Self> {
        let (space, labels) = (self.space.axis(axis)?, self.labels.along(axis));
        let of_curve = |curve: &Spline| Spec::from(curve.clone()).with_labels(labels.clone());
        // A curve of zeros shows what becomes of the space and the labels, before the long work.
        let zeros =
            |width| Spline::of_lines(space.clone(), vec![0.0; space.dimension() * width], width);
        let sample = self.spline().map_or(self.axis(axis)?, |net| of_curve(&zeros(net.width())));
        let sample = edit(&sample).map_err(|error| error.within(self.labels.name(axis)))?;
        let mut edited = match self.spline() {
            Some(net) => {
                self.edited(net.along(axis, |curve| edit(&of_curve(curve))?.curve().cloned())?)
            }
            None => self.edited(self.space.with_axis(axis, sample.space().clone())?),
        };
        let mut labels = TensorLabels::new(self.labels.variables.clone(), sample.labels.values);
        labels.variables[axis] = Variable::new(sample.labels.x, sample.labels.time);
        edited.notices = sample.notices;
        Ok(edited.with_labels(labels))
    }

    /// The spec with each of some axes `fixed` at a value. With one left, it is an ordinary spec.
    pub fn slice(&self, fixed: &[(usize, f64)]) -> Result<AnySpec> {
        let mut fixed = fixed.to_vec();
        fixed.sort_by_key(|fixed| fixed.0);
        if let Some([(axis, _), _]) = fixed.array_windows().find(|[a, b]| a.0 == b.0) {
            let message = format!("{} is fixed twice", self.labels.name(*axis));
            return Err(Error::invalid(message).with_help("give each variable one value"));
        }
        let (mut rest, mut labels) = (self.clone(), self.labels.clone());
        for &(axis, x) in fixed.iter().rev() {
            rest = match rest.spline() {
                Some(net) => net.slice(axis, x).map_err(|error| self.labels.explain(error))?.into(),
                None => rest.space.without(axis)?.into(),
            };
            labels.variables.remove(axis);
        }
        let [space] = rest.space.axes() else {
            return Ok(AnySpec::Tensor(rest.with_labels(labels)));
        };
        let spec =
            rest.spline().and_then(|net| net.to_spline()).map_or(space.clone().into(), Spec::from);
        let mut labels = labels.along(0);
        // Named values are quantities, and others the coordinates of a point.
        labels.form = (!labels.values.is_empty()).then_some(Form::Graph);
        Ok(AnySpec::Single(spec.with_labels(labels)))
    }
}
