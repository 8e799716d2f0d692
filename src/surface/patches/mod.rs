//! A surface as *patches*: a polynomial for each pair of panels, one of each axis.

mod axis;
pub mod minimum;
pub mod series;
mod topology;

pub use axis::{Axis, Panel, Sample, Stretch};
use rayon::prelude::*;
pub use series::Series;

use super::{Surface, Vector};
use crate::error::{At, Result};
use crate::work::Job;
use crate::work::threads::workers;

/// The surface on a pair of panels: `origin + series(s, t)`.
pub struct Patch<'a> {
    pub panels: [&'a Panel; 2],
    /// A control point, so that rounding is relative to the size of the patch.
    pub origin: Vector,
    pub series: Series<Vector>,
}

impl Patch<'_> {
    /// The two variables at a point of the square.
    pub fn x(&self, at: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|k| self.panels[k].x(at[k]))
    }

    /// The derivatives in s and in t.
    pub fn tangents(&self) -> [Series<Vector>; 2] {
        [0, 1].map(|axis| self.series.derivative(axis))
    }
}

impl Surface {
    /// The control point in row `i` of an axis, and row `j` of the other.
    #[inline]
    pub(super) fn control(&self, axis: usize, i: usize, j: usize) -> Vector {
        let (i, j) = if axis == 0 { (i, j) } else { (j, i) };
        self.net[i * self.columns + j]
    }

    /// The number of patches. They are numbered with the second axis running fastest.
    pub(crate) fn patch_count(&self) -> usize {
        self.axes[0].panels.len() * self.axes[1].panels.len()
    }

    /// The numbers of the two panels of a patch.
    pub(super) fn panels_of(&self, patch: usize) -> [usize; 2] {
        [patch / self.axes[1].panels.len(), patch % self.axes[1].panels.len()]
    }

    /// Σ c_ij N_i(s) M_j(t), summed over j and then over i.
    pub(super) fn patch(&self, numbers: [usize; 2]) -> Patch<'_> {
        let panels @ [down, across] = [0, 1].map(|k| &self.axes[k].panels[numbers[k]]);
        let mut origin = self.control(0, down.first, across.first);
        let mut series = Series::<Vector>::zero(panels.map(|panel| panel.basis.shape[0].max(2)));
        let (mut in_t, columns) = (Vec::new(), series.shape[1]);
        for (k, i) in down.rows().enumerate() {
            // Differences within a row are exact zeros where the row is a point, as at a pole.
            let points = &self.net[i * self.columns..][across.rows()];
            let term = |weights: &[f64]| {
                let terms = points.iter().zip(weights);
                terms.fold(Vector::default(), |sum, (&point, &b)| sum + (point - points[0]) * b)
            };
            in_t.clear();
            in_t.extend(across.basis.rows().map(term));
            in_t[0] = in_t[0] + (points[0] - origin);
            for (sums, weights) in series.terms.chunks_exact_mut(columns).zip(down.basis.rows()) {
                sums.iter_mut().zip(&in_t).for_each(|(sum, &term)| *sum = *sum + term * weights[k]);
            }
        }
        for k in 0..self.graph_variables {
            origin.0[k] = self.placement.coordinate(k, panels[k].bounds.0);
            let radius = panels[k].radius() * self.placement.scale.0[k];
            series.terms[0].0[k] = radius;
            series.terms[[columns, 1][k]].0[k] = radius;
        }
        Patch { panels, origin, series }
    }

    /// The point for a sample of each axis.
    #[inline]
    pub(crate) fn point(&self, down: &Sample, across: &Sample) -> Vector {
        let (mut point, weights) = (Vector::default(), &across.values[..]);
        for (i, &factor) in (down.first..).zip(&down.values) {
            let terms = self.net[i * self.columns + across.first..].iter().zip(weights);
            point = point + terms.fold(Vector::default(), |sum, (&c, &b)| sum + c * b) * factor;
        }
        for k in 0..self.graph_variables {
            point.0[k] = self.placement.coordinate(k, [down.x, across.x][k]);
        }
        point
    }

    /// A place, for a message.
    pub(super) fn place(&self, [x0, x1]: [f64; 2]) -> String {
        let shown = |x: f64| At(crate::real::decimal::rounded(x, 9));
        match self.is_curve {
            true => format!("x = {}", shown(x0)),
            false => format!("x0 = {}, x1 = {}", shown(x0), shown(x1)),
        }
    }
}

/// Does `work` for each number below `count` on all cores, and hands the results to `take` in order.
pub fn in_parallel<T: Send>(
    job: &'static str,
    count: usize,
    work: &(dyn Fn(usize) -> T + Sync),
    mut take: impl FnMut(usize, T) -> Result<()>,
) -> Result<()> {
    /// Results at a time, which bounds their memory and the wait for a cancellation.
    const WAVE: usize = 2048;
    let job = Job::new(job, count);
    workers();
    for start in (0..count).step_by(WAVE) {
        job.report(start)?;
        let results: Vec<T> = (start..count.min(start + WAVE)).into_par_iter().map(work).collect();
        (start..).zip(results).try_for_each(|(index, result)| take(index, result))?;
    }
    Ok(())
}
