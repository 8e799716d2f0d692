//! A clamped polynomial spline as plain lists, with the textbook algorithms in doubles.
//!
//! An export tries many knot vectors and needs only its tolerance, so it does without the solves
//! and the cells of a [`Spline`].

use std::array::from_fn;
use std::ops::Range;

use crate::error::Result;
use crate::real::fused;
use crate::section::{Kind, Section};
use crate::space::Layout;
use crate::space::cox_de_boor::raise;
use crate::spline::Spline;

#[derive(Clone)]
pub struct Piecewise {
    pub order: usize,
    /// The number of coordinates of a point.
    pub width: usize,
    /// The first and the last knot each stand `order` times.
    pub knots: Vec<f64>,
    /// Control points, one after another.
    pub points: Vec<f64>,
}

impl Piecewise {
    /// The lists of a polynomial spline that has a clamped knot vector.
    pub fn of(spline: &Spline) -> Self {
        Self {
            order: spline.space().max_order(),
            width: spline.width(),
            knots: spline.space().knots().unwrap_or_default(),
            points: spline.coefficients().to_vec(),
        }
    }

    pub fn into_spline(self) -> Result<Spline> {
        let section = Section::new(Kind::Polynomial, self.order)?;
        let space = Layout::from_knots(&self.knots, section).build()?;
        Spline::from_rows(space, self.points, self.width)
    }

    /// The number of control points.
    pub fn count(&self) -> usize {
        self.knots.len() - self.order
    }

    pub fn point(&self, index: usize) -> &[f64] {
        &self.points[index * self.width..][..self.width]
    }

    /// A control point of a curve in the plane or in space, with three coordinates.
    pub fn point_in_space(&self, index: usize) -> [f64; 3] {
        from_fn(|axis| self.point(index).get(axis).copied().unwrap_or(0.0))
    }

    /// Whether it ends where it starts.
    pub fn is_closed(&self) -> bool {
        self.point(0) == self.point(self.count() - 1)
    }

    /// The ends of its pieces, if its inner knots are simple.
    pub fn breakpoints(&self) -> &[f64] {
        &self.knots[self.order - 1..=self.count()]
    }

    /// Each distinct knot, with its multiplicity.
    pub fn distinct_knots(&self) -> impl Iterator<Item = (f64, usize)> {
        self.knots.chunk_by(|a, b| a == b).map(|run| (run[0], run.len()))
    }

    /// The Greville abscissae (t[i+1] + ... + t[i+m-1]) / (m - 1), which are the coefficients of
    /// x. They are summed as offsets, so that a large x costs no accuracy.
    pub fn abscissae(&self) -> impl Iterator<Item = f64> {
        self.knots[1..self.knots.len() - 1].windows(self.order - 1).map(|knots| {
            let offsets: f64 = knots.iter().map(|knot| knot - knots[0]).sum();
            knots[0] + offsets / knots.len() as f64
        })
    }

    /// A curve as it is, and a scalar spline as its graph: the plane curve (x, s(x)).
    pub fn into_curve(self) -> Self {
        if self.width > 1 {
            return self;
        }
        let points = self.abscissae().zip(&self.points).flat_map(|(x, &y)| [x, y]).collect();
        Self { width: 2, points, ..self }
    }

    /// Sets `basis` to B-splines `first..first + order` at the points `x`, one B-spline after
    /// another. The points lie on the knot interval where these are the ones that are not zero.
    pub fn basis(&self, first: usize, x: &[f64], basis: &mut Vec<f64>) {
        /// Points that go through the recurrence together. One at a time takes three times as long.
        const GROUP: usize = 8;
        let (before, after) = self.knots.split_at(first + self.order);
        // The B-splines of one group are worked out in the room after the results.
        let length = self.order * x.len();
        basis.resize(length + self.order * GROUP, 0.0);
        let (rows, room) = basis.split_at_mut(length);
        let values = room.as_chunks_mut::<GROUP>().0;
        fused::<f64, _>(
            #[inline(always)]
            || {
                for (group, points) in x.chunks(GROUP).enumerate() {
                    let points: [f64; GROUP] = from_fn(|k| points[k.min(points.len() - 1)]);
                    values[0] = [1.0; GROUP];
                    for degree in 1..self.order {
                        raise(&mut values[..=degree], [0.0; GROUP], |r| {
                            let (a, b) = (before[before.len() - degree + r], after[r]);
                            let inverse = [(b - a).recip(); GROUP];
                            [inverse, from_fn(|k| b - points[k]), from_fn(|k| points[k] - a)]
                        });
                    }
                    for (row, values) in rows.chunks_exact_mut(x.len()).zip(&*values) {
                        let rest = &mut row[group * GROUP..];
                        match rest.first_chunk_mut() {
                            Some(slots) => *slots = *values,
                            None => (0..GROUP).zip(rest).for_each(|(k, slot)| *slot = values[k]),
                        }
                    }
                }
            },
        );
        basis.truncate(length);
    }

    /// Sets `residuals` to `rows` less the spline, one coordinate after another. There is a row
    /// for each point at which [`Self::basis`] gave `basis`.
    ///
    /// As the B-splines sum to 1, s = c[first] + Σ (c[i] - c[first]) N[i]. In this form the
    /// rounding errors are relative to how much the curve varies here, not to its distance from 0.
    pub fn residuals(&self, first: usize, basis: &[f64], rows: &[f64], residuals: &mut Vec<f64>) {
        let count = basis.len() / self.order;
        residuals.clear();
        for (axis, &base) in self.point(first).iter().enumerate() {
            residuals.extend((0..count).map(|k| rows[k * self.width + axis] - base));
            let own = &mut residuals[axis * count..];
            for index in 1..self.order {
                let offset = self.points[(first + index) * self.width + axis] - base;
                for (residual, value) in own.iter_mut().zip(&basis[index * count..]) {
                    *residual -= offset * value;
                }
            }
        }
    }

    /// The same curve from `start` to `end`, by itself.
    pub fn between(&self, start: f64, end: f64) -> Self {
        let first = self.knots.partition_point(|&knot| knot <= start) - self.order;
        let mut part = self.slice(first..self.knots.partition_point(|&knot| knot < end));
        part.clamp_start(start);
        part.reverse();
        part.clamp_start(-end);
        part.reverse();
        part
    }

    /// The same curve, which has no jump, with each piece in Bézier form: every inner knot stands
    /// `order - 1` times, and two pieces share the control point between them.
    pub fn bezier_form(&self) -> Self {
        let (knots, points) = (vec![self.knots[0]; self.order], self.point(0).to_vec());
        let mut whole = Self { knots, points, ..*self };
        for &[start, end] in self.knots.array_windows().filter(|[start, end]| start < end) {
            whole.knots.extend(std::iter::repeat_n(end, self.order - 1));
            whole.points.extend(&self.between(start, end).points[self.width..]);
        }
        whole.knots.extend(self.knots.last());
        whole
    }

    /// Some control points, with the knots of their B-splines. The ends are not clamped.
    fn slice(&self, points: Range<usize>) -> Self {
        Self {
            knots: self.knots[points.start..points.end + self.order].to_vec(),
            points: self.points[points.start * self.width..points.end * self.width].to_vec(),
            ..*self
        }
    }

    /// Moves the knots before `start`, on the first piece, to there, which is knot insertion
    /// (Boehm 1980). Each pass moves one, by c[i] ← c[i] + w (c[i+1] - c[i]) with
    /// w = (start - t[i+1]) / (t[i+m] - t[i+1]).
    fn clamp_start(&mut self, start: f64) {
        let (order, width) = (self.order, self.width);
        let outside = self.knots[1..].partition_point(|&knot| knot < start);
        for pass in 0..outside {
            for index in 0..outside - pass {
                let left = self.knots[index + 1 + pass];
                let share = (start - left) / (self.knots[index + order] - left);
                for at in index * width..(index + 1) * width {
                    self.points[at] += share * (self.points[at + width] - self.points[at]);
                }
            }
        }
        self.knots[..order].fill(start);
    }

    /// Replaces x by -x.
    fn reverse(&mut self) {
        self.knots.reverse();
        self.knots.iter_mut().for_each(|knot| *knot = -*knot);
        self.points.reverse();
        self.points.chunks_exact_mut(self.width).for_each(<[f64]>::reverse);
    }

    /// The curve in parts, each of which has no jump and at most `most_knots` knots. With
    /// `split_corners`, none has a corner or any other multiple knot inside it.
    pub fn parts(&self, split_corners: bool, most_knots: usize) -> Vec<Self> {
        let breaking = if split_corners { 2.min(self.order - 1) } else { self.order };
        let (mut start, mut inner_knots, mut parts) = (self.knots[0], 0, Vec::new());
        for (knot, multiplicity) in self.distinct_knots().skip(1) {
            inner_knots += multiplicity;
            if multiplicity >= breaking || inner_knots + 2 * self.order > most_knots {
                parts.push(self.between(start, knot));
                (start, inner_knots) = (knot, 0);
            }
        }
        parts
    }
}
