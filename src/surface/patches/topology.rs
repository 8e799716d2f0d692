//! Where a surface has poles, seams, gaps and creases, and whether it is closed.

use super::Series;
use crate::surface::{Surface, Vector};

/// Points are one if they are this close, as a share of the size of the surface. That is far above
/// the rounding of a few edits, and far below what CAD tells apart.
const SAME_POINT: f64 = 1e-11;
/// The angle, in radians, above which tangents that differ make a crease.
const CREASE: f64 = 1e-9;

impl Surface {
    /// The distance within which two points are one, with room for rounding far from the origin.
    pub(in crate::surface) fn same_point(&self) -> f64 {
        SAME_POINT + 8.0 * f64::EPSILON * self.placement.reach()
    }

    /// The control points of the curve along the start (0) or the `end` (1) of a stretch.
    fn border(&self, axis: usize, stretch: usize, end: usize) -> Vec<Vector> {
        let (start, finish) = self.axes[axis].stretches[stretch].bounds;
        let sample = self.axes[axis].sample(stretch, [start, finish][end]);
        let point = |j: usize| {
            let terms = (sample.first..).zip(&sample.values);
            terms.fold(Vector::default(), |sum, (i, &b)| sum + self.control(axis, i, j) * b)
        };
        (0..self.axes[1 - axis].rows()).map(point).collect()
    }

    /// Fills in the poles and the joins of the stretches of an axis.
    pub(in crate::surface) fn find_topology(&mut self, axis: usize) {
        let (count, near) = (self.axes[axis].stretches.len(), self.same_point());
        let is_same = |a: Vector, b: Vector| (a - b).norm() <= near;
        // A graph never returns to a point, whatever its values do.
        let can_return = !self.is_graph() && !self.is_curve;
        for index in 0..count {
            let borders = [0, 1].map(|end| self.border(axis, index, end));
            let next = self.border(axis, (index + 1) % count, 0);
            let is_joined = (index + 1 < count || can_return)
                && borders[1].iter().zip(next).all(|(&a, b)| is_same(a, b));
            let poles = borders.map(|line| can_return && line.iter().all(|&p| is_same(p, line[0])));

            let Self { axes, .. } = &*self;
            let (own, panels) = (&axes[axis], &axes[axis].stretches[index].panels);
            let is_point = |i: usize| {
                let first = self.control(axis, i, 0);
                (1..axes[1 - axis].rows()).all(|j| is_same(self.control(axis, i, j), first))
            };
            let mut rows = own.panels[panels.start].first..own.panels[panels.end - 1].rows().end;
            let is_collapsed = can_return && rows.all(is_point);

            let stretch = &mut self.axes[axis].stretches[index];
            (stretch.poles, stretch.is_joined, stretch.is_collapsed) =
                (poles, is_joined, is_collapsed);
        }
    }

    /// Whether it is in one piece and has no border: along each axis it either returns to its
    /// start, or runs from pole to pole.
    pub fn is_closed(&self) -> bool {
        self.axes.iter().all(|axis| {
            let (stretches, count) = (&axis.stretches, axis.stretches.len());
            // For each end of a run of joined stretches, whether it is a pole.
            let mut ends = Vec::new();
            for (index, stretch) in stretches.iter().enumerate() {
                let next = &stretches[(index + 1) % count];
                if !stretch.is_joined || stretch.is_collapsed || next.is_collapsed {
                    ends.extend((!stretch.is_collapsed).then_some(stretch.poles[1]));
                    ends.extend((!next.is_collapsed).then_some(next.poles[0]));
                }
            }
            matches!(ends[..], [] | [true, true]) && stretches.iter().any(|own| !own.is_collapsed)
        })
    }

    /// Whether the direction across the end of a stretch turns there at once. The next stretch
    /// must be joined to it.
    pub(crate) fn is_creased(&self, axis: usize, stretch: usize) -> bool {
        let panels = &self.axes[axis].stretches[stretch].panels;
        let sides = [(panels.end - 1, 1.0), (panels.end % self.axes[axis].panels.len(), -1.0)];
        (0..self.axes[1 - axis].panels.len()).any(|other| {
            let [before, after]: [Series<Vector>; 2] = sides.map(|(panel, s)| {
                let patch = self.patch(if axis == 0 { [panel, other] } else { [other, panel] });
                patch.series.derivative(axis).fixed(axis, s)
            });
            // Where a tangent vanishes it has no direction, and the comparison is false.
            let turns =
                |t: f64| (before.at([t; 2]).unit() - after.at([t; 2]).unit()).norm() > CREASE;
            [-0.9, -0.3, 0.2, 0.8].into_iter().any(turns)
        })
    }
}
