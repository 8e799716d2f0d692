//! The one duty of a section: to give the derivatives of its generators, in any precision.

use std::rc::Rc;

use super::exponential::Exponentials;
use super::formulas::Formulas;
use super::{Family, Section};
use crate::real::{Real, dot, fused};

/// A section's generators on one interval. Derivatives are taken in the local variable u, which
/// runs from -1 to 1.
pub struct Generators<T> {
    pub order: usize,
    pub interval: (f64, f64),
    /// Half the interval's length: dx/du.
    pub radius: T,
    pub inverse_radius: T,
    family: Placed<T>,
    /// W, by which each is divided: a constant, and a coefficient for each generator.
    denominator: Option<Rc<(T, Vec<T>)>>,
}

#[derive(Clone)]
enum Placed<T> {
    Exponentials(Exponentials<T>),
    Formulas(Formulas<T>),
}

impl<T: Real> Generators<T> {
    pub fn new(section: &Section, interval: (f64, f64)) -> Self {
        fused::<T, _>(
            #[inline(always)]
            || {
                let order = section.order();
                let radius = (T::from(interval.1) - T::from(interval.0)).scaled(-1);
                let family = match section.family() {
                    Family::Roots(roots) => {
                        Placed::Exponentials(Exponentials::new(roots, order, radius))
                    }
                    Family::Formulas(list) => Placed::Formulas(Formulas::new(
                        list.clone(),
                        section.frame().unwrap_or(interval),
                        radius,
                    )),
                };
                let inverse_radius = radius.recip();
                Self { order, interval, radius, inverse_radius, family, denominator: None }
            },
        )
    }

    /// The same generators g_k, each divided by `constant` + Σ `coefficients[k]` g_k.
    pub fn divided(&self, constant: T, coefficients: Vec<T>) -> Self {
        let denominator = Some(Rc::new((constant, coefficients)));
        Self { family: self.family.clone(), denominator, ..*self }
    }

    pub fn is_divided(&self) -> bool {
        self.denominator.is_some()
    }

    /// Turns the derivatives of each g into those of q = g / W. By Leibniz's rule,
    /// D^n q = (D^n g - Σ C(n, j) D^j W D^(n-j) q) / W, summed over j from 1 to n.
    fn divide(&self, rows: &mut [T]) {
        let Some((constant, coefficients)) = self.denominator.as_deref() else { return };
        let order = self.order;
        fused::<T, _>(
            #[inline(always)]
            || {
                let mut below: Vec<T> =
                    rows.chunks_exact(order).map(|row| dot(coefficients, row)).collect();
                let Some(inverse) = below.first().map(|&sum| (*constant + sum).recip()) else {
                    return;
                };
                below.truncate(below.iter().rposition(|w| !w.is_zero()).map_or(1, |j| j + 1));
                // Row n of Pascal's triangle, as far as W has derivatives.
                let mut binomials = vec![T::ZERO; below.len()];
                binomials[0] = T::ONE;
                for n in 0..rows.len() / order {
                    let (lower, row) = rows[..(n + 1) * order].split_at_mut(n * order);
                    for j in (1..below.len().min(n + 1)).rev() {
                        binomials[j] = binomials[j] + binomials[j - 1];
                        let factor = -(binomials[j] * below[j]);
                        for (value, &known) in row.iter_mut().zip(&lower[(n - j) * order..]) {
                            *value = value.plus_product(factor, known);
                        }
                    }
                    row.iter_mut().for_each(|value| *value *= inverse);
                }
            },
        );
    }

    /// How many of the conditions that fix a function are best put at the left end, and not the
    /// right: half, except that a boundary layer can be seen only from its own end.
    pub fn conditions_at_left(&self) -> usize {
        let lean = if let Placed::Exponentials(exponentials) = &self.family {
            exponentials.lean()
        } else {
            0
        };
        self.order.saturating_add_signed(lean).div_ceil(2)
    }

    /// The square Wronski matrix at the left end, and then that at the right.
    pub fn at_ends(&self) -> Vec<T> {
        let mut rows = Vec::with_capacity(2 * self.order * self.order);
        self.derivatives(self.interval.0, self.order, &mut rows);
        if self.is_divided()
            || !matches!(&self.family, Placed::Exponentials(family) if family.has_parity())
        {
            self.derivatives(self.interval.1, self.order, &mut rows);
            return rows;
        }
        for derivative in 0..self.order {
            for generator in 0..self.order {
                let value = rows[derivative * self.order + generator];
                rows.push(if (derivative + generator) % 2 == 0 { value } else { -value });
            }
        }
        rows
    }

    /// Appends rows 0 to `count` - 1 of the Wronski matrix at `x` to `rows`.
    pub fn derivatives(&self, x: f64, count: usize, rows: &mut Vec<T>) {
        let start = rows.len();
        rows.resize(start + count * self.order, T::ZERO);
        let rows = &mut rows[start..];
        match &self.family {
            Placed::Formulas(formulas) => formulas.derivatives(T::from(x), rows),
            Placed::Exponentials(exponentials) => fused::<T, _>(
                #[inline(always)]
                || {
                    let (left, right) = self.interval;
                    let (from_left, from_right) = match x {
                        _ if x == left => (T::ZERO, T::from(-2.0)),
                        _ if x == right => (T::from(2.0), T::ZERO),
                        _ => (self.local_step(left, x), self.local_step(right, x)),
                    };
                    exponentials.derivatives(from_left, from_right, rows);
                },
            ),
        }
        self.divide(rows);
    }

    /// The same at a point that need not be a double.
    pub fn derivatives_at(&self, x: T, count: usize, rows: &mut Vec<T>) {
        let start = rows.len();
        rows.resize(start + count * self.order, T::ZERO);
        let rows = &mut rows[start..];
        let step_from = |end: f64| (x - T::from(end)) * self.inverse_radius;
        match &self.family {
            Placed::Formulas(formulas) => formulas.derivatives(x, rows),
            Placed::Exponentials(exponentials) => fused::<T, _>(
                #[inline(always)]
                || {
                    exponentials.derivatives(
                        step_from(self.interval.0),
                        step_from(self.interval.1),
                        rows,
                    )
                },
            ),
        }
        self.divide(rows);
    }

    /// How far u moves between two values of x.
    #[inline(always)]
    fn local_step(&self, from: f64, to: f64) -> T {
        (T::from(to) - T::from(from)) * self.inverse_radius
    }
}
