//! Finds where a mapping folds over: where its normal, or the tangent of a curve, turns right round.

use crate::error::{Error, Result};
use crate::surface::patches::{Series, in_parallel};
use crate::surface::{Bounds, Surface, Vector};

/// A Jacobian of the wrong sign is rounding, as at a pole, below this share of that of its patch.
const ROUNDING: f64 = 1e-11;
/// Where in a panel the normals of a curved surface are compared.
const PROBES: [f64; 6] = [-0.999, -0.6, -0.2, 0.2, 0.6, 0.999];

impl Surface {
    /// S_s × S_t on a patch, or the tangent of a curve.
    fn orientation(&self, numbers: [usize; 2]) -> Series<Vector> {
        let [u, v] = self.patch(numbers).tangents();
        if self.is_curve { u } else { u.times(&v, Vector::cross) }
    }

    /// Fails at a fold, with its place.
    pub(super) fn check_unfolded(&self) -> Result<()> {
        if self.is_graph() {
            return Ok(());
        }
        let plane = self.plane_normal();
        let on_patch = |index: usize| match plane {
            Some(normal) => self.reversed_jacobian(self.panels_of(index), normal),
            None => (0..2).find_map(|axis| self.reversal(self.panels_of(index), axis)),
        };
        in_parallel("checking", self.patch_count(), &on_patch, |_, fold| {
            fold.map_or(Ok(()), |x| {
                Err(Error::refused(format!("the mapping folds over at {}", self.place(x)))
                    .with_help("move the control points there, so that the net does not turn back on itself"))
            })
        })
    }

    /// The normal that most of a surface has, if it lies in a plane.
    fn plane_normal(&self) -> Option<Vector> {
        let at_centre = |index: usize| {
            let series = self.patch(self.panels_of(index)).series;
            series.term(1, 0).cross(series.term(0, 1))
        };
        let normals: Vec<Vector> = (0..self.patch_count()).map(at_centre).collect();
        let normal = normals.iter().max_by(|a, b| a.norm().total_cmp(&b.norm()))?.unit();
        let heights = Bounds::around(self.net.iter().map(|point| Vector([point.dot(normal); 3])));
        let sign = normals.iter().map(|own| own.dot(normal)).sum::<f64>().signum();
        (!sign.is_nan() && heights.sides().0[0] <= self.same_point()).then(|| normal * sign)
    }

    /// Where the Jacobian of a plane patch is most negative, if it is anywhere.
    fn reversed_jacobian(&self, numbers: [usize; 2], normal: Vector) -> Option<[f64; 2]> {
        let patch = self.patch(numbers);
        let [u, v] = patch.tangents();
        let jacobian = u.times(&v, |u, v| u.cross(v).dot(normal));
        jacobian.minimum_below(-ROUNDING * u.size() * v.size()).map(|(_, at)| patch.x(at))
    }

    /// Follows lines along an axis through a patch and into the next. Between two probes whose
    /// normals oppose each other, bisection tells a fold from a tight bend or a sharp crease.
    fn reversal(&self, numbers: [usize; 2], axis: usize) -> Option<[f64; 2]> {
        /// After so many halvings, the normals on the two sides of a fold are opposite to this cosine.
        const HALVINGS: usize = 24;
        const OPPOSITE: f64 = -1.0 + 1e-8;
        let mut next = numbers;
        next[axis] += 1;
        let stretch = self.axes[axis].stretch_of(numbers[axis]);
        let goes_on = next[axis] < stretch.panels.end
            || (next[axis] < self.axes[axis].panels.len()
                && stretch.is_joined
                && !stretch.poles[1]);
        let patches = [Some(numbers), goes_on.then_some(next)]
            .map(|own| own.map(|own| self.orientation(own)));

        // Beyond 1, s runs on into the next patch.
        let path: Vec<f64> = PROBES.into_iter().chain(goes_on.then_some(PROBES[0] + 2.0)).collect();
        let place = |s: f64, t: f64| {
            let mut at = [t; 2];
            at[axis] = if s > 1.0 { s - 2.0 } else { s };
            (usize::from(s > 1.0), at)
        };
        for t in PROBES {
            let normal = |s: f64| {
                let (patch, at) = place(s, t);
                patches[patch].as_ref().map_or(Vector::default(), |series| series.at(at)).unit()
            };
            let normals: Vec<Vector> = path.iter().map(|&s| normal(s)).collect();
            for k in (1..path.len()).filter(|&k| normals[k - 1].dot(normals[k]) < 0.0) {
                let (mut low, mut high) = (path[k - 1], path[k]);
                for _ in 0..HALVINGS {
                    // Off the middle, so as not to land on a fold that lies symmetrically.
                    let middle = low + 0.47 * (high - low);
                    let is_before = normal(middle).dot(normals[k - 1] - normals[k]) > 0.0;
                    *(if is_before { &mut low } else { &mut high }) = middle;
                }
                if normal(low).dot(normal(high)) < OPPOSITE {
                    let (patch, at) = place(low, t);
                    return Some(self.patch([numbers, next][patch]).x(at));
                }
            }
        }
        None
    }
}
