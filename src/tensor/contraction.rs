//! The sum Σ c[i, j, ...] N_i(x) N_j(y) ..., at scattered points and on grids.
//!
//! Both sum over the first axis first and the last axis last, with the same operations, so a value
//! depends only on its own point.

use crate::cells::{Evaluator, prefetch};
use crate::error::Result;

/// The order of a cubic, whose B-splines on the last axis are summed side by side.
const CUBIC: usize = 4;

/// The points by which the net is asked for in advance: enough to cover a wait for memory.
const AHEAD: usize = 12;

/// The B-splines of one axis that are not zero, at some values of its variable.
#[derive(Default)]
pub struct Factors {
    /// The number of the first, at each point.
    pub first: Vec<usize>,
    /// A row of `order` for each point.
    values: Vec<f64>,
    pub order: usize,
    pub dimension: usize,
    /// The distance in the net from one B-spline to the next.
    pub stride: usize,
}

impl Factors {
    pub fn new(order: usize, dimension: usize, stride: usize) -> Self {
        Self { order, dimension, stride, ..Self::default() }
    }

    pub fn evaluate(&mut self, evaluator: &Evaluator, points: &[f64]) -> Result<()> {
        self.first.resize(points.len(), 0);
        self.values.resize(points.len() * self.order, 0.0);
        evaluator.evaluate_sparse(points, &mut self.first, &mut self.values)
    }

    #[inline(always)]
    pub fn row(&self, point: usize) -> &[f64] {
        &self.values[point * self.order..][..self.order]
    }

    /// The number and the value of each B-spline at a point. Numbers wrap in a periodic space, and
    /// for the zeros that pad the row of an interval of lower order.
    #[inline(always)]
    pub fn terms(&self, point: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        let wrapped = |index| if index < self.dimension { index } else { index % self.dimension };
        (self.first[point]..).map(wrapped).zip(self.row(point).iter().copied())
    }

    /// Fills `products` with those of one B-spline of each of `axes` at a point, the last fastest.
    #[inline]
    pub fn products(axes: &[Self], point: usize, products: &mut [f64]) {
        let mut count = 1;
        products[0] = 1.0;
        for axis in axes.iter().rev() {
            let (row, (earlier, later)) = (axis.row(point), products.split_at_mut(count));
            for (part, factor) in later.chunks_exact_mut(count).zip(&row[1..]) {
                part.iter_mut().zip(&*earlier).for_each(|(product, rest)| *product = factor * rest);
            }
            earlier.iter_mut().for_each(|product| *product *= row[0]);
            count *= axis.order;
        }
    }

    /// The values at a point, if they are those of a cubic and its coefficients are neighbours.
    #[inline(always)]
    fn cubic(&self, point: usize) -> Option<&[f64; CUBIC]> {
        let is_plain = self.stride == 1 && self.first[point] + CUBIC <= self.dimension;
        self.row(point).try_into().ok().filter(|_| is_plain)
    }
}

#[inline(always)]
fn dot(weights: &[f64; CUBIC], numbers: &[f64]) -> f64 {
    weights.iter().zip(&numbers[..CUBIC]).fold(0.0, |sum, (weight, number)| sum + weight * number)
}

/// Σ over the B-splines of `axis` at a point, of each times what `inner` gives at its place.
#[inline(always)]
fn sum_over<const N: usize>(
    axis: &Factors,
    point: usize,
    inner: impl Fn(usize) -> [f64; N],
) -> [f64; N] {
    let mut sums = [0.0; N];
    for (index, weight) in axis.terms(point) {
        let numbers = inner(index * axis.stride);
        sums.iter_mut().zip(numbers).for_each(|(sum, number)| *sum += weight * number);
    }
    sums
}

/// The sum over `axes` at one point, for `N` neighbouring numbers of the net from `start` on.
fn contract<const N: usize>(net: &[f64], start: usize, axes: &[Factors], point: usize) -> [f64; N] {
    let at = |place: usize| *net[start + place..].first_chunk().expect("it is within the net");
    match axes {
        [] => at(0),
        [first] => sum_over(first, point, at),
        [first, second] => {
            sum_over(second, point, |place| sum_over(first, point, |k| at(place + k)))
        }
        [earlier @ .., last] => {
            sum_over(last, point, |place| contract(net, start + place, earlier, point))
        }
    }
}

/// Fills `values` with a row of `width` for each point, given the factors of every axis there.
pub fn at_points(net: &[f64], axes: &[Factors], width: usize, values: &mut [f64]) {
    let Some((last, earlier)) = axes.split_last() else { return };
    for (point, row) in values.chunks_exact_mut(width).enumerate() {
        // In two variables, the wait for the net is longer than the arithmetic.
        if let ([first], Some(column)) = (earlier, last.first.get(point + AHEAD)) {
            let start = first.first[point + AHEAD] * first.stride + column * width;
            for line in (0..first.order).map(|k| start + k * first.stride) {
                prefetch(&net[..1], line);
                prefetch(&net[..1], line + last.order * width - 1);
            }
        }
        if let Some(weights) = last.cubic(point) {
            row[0] = dot(weights, &contract::<CUBIC>(net, last.first[point], earlier, point));
        } else if let Some(row) = row.as_mut_array::<3>() {
            *row = contract(net, 0, axes, point);
        } else {
            for (coordinate, value) in row.iter_mut().enumerate() {
                [*value] = contract(net, coordinate, axes, point);
            }
        }
    }
}

/// Sets `slice` to the net with `axis`, which is its first, fixed at a point.
#[inline]
pub fn fix_first(net: &[f64], axis: &Factors, point: usize, slice: &mut [f64]) {
    slice.fill(0.0);
    for (index, weight) in axis.terms(point) {
        let numbers = &net[index * axis.stride..][..axis.stride];
        slice.iter_mut().zip(numbers).for_each(|(sum, number)| *sum += weight * number);
    }
}

/// Fills `values` on a grid, given the factors of each axis on its lines. `room` is as long as the
/// strides of all the axes together.
pub fn on_grid(net: &[f64], axes: &[Factors], room: &mut [f64], values: &mut [f64]) {
    let Some((axis, later)) = axes.split_first() else { return };
    let parts = values.chunks_exact_mut(values.len() / axis.first.len()).enumerate();
    if later.is_empty() {
        for (point, row) in parts {
            match axis.cubic(point) {
                Some(weights) => row[0] = dot(weights, &net[axis.first[point]..]),
                None => fix_first(net, axis, point, row),
            }
        }
        return;
    }
    let (slice, room) = room.split_at_mut(axis.stride);
    for (point, part) in parts {
        fix_first(net, axis, point, slice);
        on_grid(slice, later, room, part);
    }
}
