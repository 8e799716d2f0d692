//! Evaluation at one point, with the same operations as the [kernel](super::kernel) has for many.

use pulp::{Arch, Simd, WithSimd};

use super::outside::Side;
use crate::cells::cache::Stores;
use crate::cells::cache::list::Cells;
use crate::cells::cache::shape::Shape;

impl Stores {
    /// A derivative of one function at `x`, if that can be had at once from the cells that are kept.
    #[inline(always)]
    pub fn scalar_at(&self, x: f64, derivative: usize) -> Option<f64> {
        let cells = self.whole(derivative.try_into().ok()?)?;
        let value =
            (cells.shape.width == 1).then(|| cells.instructions.dispatch(OneValue(cells, x)))?;
        (!value.is_nan()).then_some(value)
    }
}

impl Cells {
    /// The functions at the start of a cell, as seen from a side.
    #[inline(always)]
    pub fn at_start(&self, cell: usize, side: Side, values: &mut [f64]) {
        for (function, value) in values.iter_mut().enumerate() {
            *value = if side == Side::Left && cell > 0 {
                self.numbers_of(cell - 1)[self.shape.end_value(function)]
            } else {
                self.numbers_of(cell)[self.shape.start_value(function)]
            };
        }
    }

    /// The interval whose values a point of this cell gets.
    #[inline(always)]
    pub fn owner(&self, cell: usize, x: f64, side: Side) -> usize {
        let from_left = side == Side::Left && cell > 0 && x == self.locator.starts()[cell];
        self.owners[cell - usize::from(from_left)] as usize
    }

    /// The functions at one point, if it lies strictly inside a cell. Gives whether it does.
    #[inline(always)]
    pub fn at_inner_point(&self, instructions: Arch, x: f64, values: &mut [f64]) -> bool {
        instructions.dispatch(OnePoint { cells: self, x, values })
    }

    /// The functions at x + `rest`, a point that is not a double, and the interval that holds it.
    pub fn between_doubles(&self, x: f64, rest: f64, side: Side, values: &mut [f64]) -> usize {
        let cell = self.locator.find(if rest < 0.0 { x.next_down() } else { x });
        if rest == 0.0 && x == self.locator.starts()[cell] {
            self.at_start(cell, side, values);
            return self.owner(cell, x, side);
        }
        let (numbers, degree) = (self.numbers_of(cell), usize::from(self.degrees[cell]));
        let s = (x - numbers[0] + rest) * numbers[1];
        for (function, value) in values.iter_mut().enumerate() {
            let coefficients = &numbers[self.shape.coefficients(function)..][..=degree];
            *value = coefficients.iter().rev().fold(0.0, |sum, &term| sum.mul_add(s, term));
        }
        self.owners[cell] as usize
    }
}

/// The same as [`OnePoint`] for cells of one function. Not a number stands for no answer.
struct OneValue<'a>(&'a Cells, f64);

impl WithSimd for OneValue<'_> {
    type Output = f64;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> f64 {
        let Self(cells, x) = self;
        let (index, shape) = (cells.locator.find(x), Shape { width: 1, ..cells.shape });
        let numbers = &cells.numbers[index * shape.len()..][..shape.len()];
        let (head, coefficients) = numbers.split_at(shape.coefficients(0));
        if head[1] == 0.0 || x <= cells.locator.starts()[index] {
            return f64::NAN;
        }
        let s = (x - head[0]) * head[1];
        // Terms above a cell's degree are zero, so all cubics can share a loop of known bounds.
        match (coefficients, cells.degree) {
            ([_, _, _, _], _) => horner_as::<S>(coefficients, s),
            (_, degree) => horner_as::<S>(&coefficients[..=degree], s),
        }
    }
}

/// Horner's rule, with the operations of the vectors of `S`.
#[inline(always)]
fn horner_as<S: Simd>(coefficients: &[f64], s: f64) -> f64 {
    let Some((&highest, lower)) = coefficients.split_last() else { return 0.0 };
    let mut sum = highest;
    for &coefficient in lower.iter().rev() {
        sum = multiply_add::<S>(sum, s, coefficient);
    }
    sum
}

struct OnePoint<'a> {
    cells: &'a Cells,
    x: f64,
    values: &'a mut [f64],
}

impl WithSimd for OnePoint<'_> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> bool {
        let Self { cells, x, values } = self;
        let index = cells.locator.find(x);
        let numbers = cells.numbers_of(index);
        let s = (x - numbers[0]) * numbers[1];
        for (function, value) in values.iter_mut().enumerate() {
            let coefficients = &numbers[cells.shape.coefficients(function)..][..=cells.degree];
            *value = horner_as::<S>(coefficients, s);
        }
        cells.locator.starts()[index] < x && !cells.is_closing(index)
    }
}

/// a × b + c, as the vectors of `S` do it. Every vector instruction set has a fused multiply-add;
/// the portable one may not.
#[inline(always)]
pub fn multiply_add<S: Simd>(a: f64, b: f64, c: f64) -> f64 {
    if S::F64_LANES > 1 { a.mul_add(b, c) } else { a * b + c }
}
