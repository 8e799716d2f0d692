//! The edits of a curve, with the names and dates that still hold after each.

use super::{Form, Labels, Spec};
use crate::calculus::Crossing;
use crate::error::{Notice, Result};
use crate::refine::{Refinement, Transform};
use crate::spline::{Approximation, Spline};

impl Spec {
    /// The spec from `start` to `end` only; see [`Space::trim`](crate::Space::trim).
    pub fn trim(&self, start: f64, end: f64) -> Result<Self> {
        let trimming =
            self.space.trim(start, end).map_err(|error| error.dated(self.labels.time))?;
        Ok(self.styling(self.mapped(&trimming)?).with_labels(self.labels.clone()))
    }

    fn mapped(&self, map: &Refinement) -> Result<Self> {
        self.spline()
            .map_or_else(|| Ok(map.space().clone().into()), |s| map.apply(s).map(Self::from))
    }

    /// See [`Spline::transform`]. A change of x drops the dates, and a rotation or a matrix the names
    /// of the values. The [notices](Self::notices) say so.
    pub fn transform(&self, transform: &Transform) -> Result<Self> {
        let mut labels = self.labels.clone();
        let mut edited = self.styling(self.curve()?.transform(transform)?.into());
        if !transform.keeps_x() {
            edited.drop_dates(&mut labels, "x has changed");
        }
        if transform.mixes_coordinates() && !std::mem::take(&mut labels.values).is_empty() {
            edited
                .notices
                .push(Notice::note("the coordinates are mixed, so they lose their names"));
        }
        Ok(edited.with_labels(labels))
    }

    fn drop_dates(&mut self, labels: &mut Labels, reason: &str) {
        if labels.time.take().is_some() {
            labels.x = None;
            self.notices
                .push(Notice::note(format!("{reason}, so it is now a number and not a date")));
        }
    }

    /// See [`Spline::derivative`]. The values are named as in a table: `d1_level`, `integral_level`.
    pub fn derivative(&self, order: i32) -> Result<Self> {
        let mut labels = self.labels.clone();
        for name in &mut labels.values {
            *name = match order {
                1.. => format!("d{order}_{name}"),
                _ => "integral_".repeat(order.unsigned_abs() as usize) + name,
            };
        }
        let derived = match self.spline() {
            Some(spline) => Self::from(spline.derivative(order)?),
            None => self.space.derivative(order)?.space().clone().into(),
        };
        Ok(self.succeeded_by(derived).with_labels(labels))
    }

    /// See [`Spline::offset`]. The parts keep the names of the values, but have a new x.
    pub fn offset(&self, distance: f64, tolerance: Option<f64>) -> Result<Vec<Self>> {
        let labels = Labels { form: Some(Form::Curve), x: None, time: None, ..self.labels.clone() };
        let parts = self.curve()?.offset(distance, tolerance)?.into_iter();
        Ok(parts.map(|part| self.succeeded_by(part.into()).with_labels(labels.clone())).collect())
    }

    /// See [`Spline::crossings`]. Two graphs over dates must count them alike.
    pub fn crossings(&self, other: &Self) -> Result<Vec<Crossing>> {
        if self.curve()?.width() == 1 {
            self.labels.check_same_time(&other.labels)?;
        }
        self.curve()?.crossings(other.curve()?)
    }

    /// See [`Spline::join`]. It has the names on which the specs agree, and their dates if each starts
    /// when the last ended. The [notices](Self::notices) say how far an end has moved.
    pub fn join(specs: &[Self], closed: bool, tolerance: Option<f64>) -> Result<Self> {
        let curves: Vec<Spline> =
            specs.iter().map(|spec| spec.curve().cloned()).collect::<Result<_>>()?;
        let Approximation { spline, error } = Spline::join(&curves, closed, tolerance)?;
        let (mut joined, mut labels) = (Self::from(spline.clone()), specs[0].labels.clone());
        if error > spline.rounding_error() {
            joined.notices.push(Notice::note(format!("to meet, an end moved by {error:.3e}")));
        }
        for [before, after] in specs.array_windows() {
            let date =
                |spec: &Self, x: f64| spec.labels.time.map(|axis| (axis.unit(), axis.text(x)));
            if date(before, before.space.domain().1) != date(after, after.space.domain().0) {
                joined.drop_dates(&mut labels, "x does not go on from one date to the next");
            }
            let other = &after.labels;
            labels.x.take_if(|name| other.x.as_ref().is_some_and(|other| other != name));
            labels.form.take_if(|form| other.form.is_some_and(|other| other != *form));
            if !other.values.is_empty() && other.values != labels.values {
                labels.values.clear();
            }
        }
        Ok(specs.iter().fold(joined, |joined, spec| spec.succeeded_by(joined)).with_labels(labels))
    }
}
