//! The integrals of a Galerkin matrix on one patch.
//!
//! With the metric E, F, G and J = √(EG - F²), the area element is J ds dt, and
//! ∇a · ∇b = (G a_s b_s - F (a_s b_t + a_t b_s) + E a_t b_t) / J².

use super::galerkin::Form;
use super::quadrature::{Integrals, Integrands, MOST_POINTS, Rule, integrate};
use crate::section::Formula;
use crate::surface::patches::series::Row;
use crate::surface::patches::{Patch, Series};
use crate::surface::{Surface, Vector};

/// The error that a patch aims at, beside the largest of its integrals with the weight made
/// positive. It is measured on the poorer of two rules, so the result is far closer.
const TOLERANCE: f64 = 1e-12;

/// The integrals for B-splines (i, j) and (k, l) of a patch, with i slowest and then k, j and l.
/// A load has no k and l. After them comes a bound on them all.
pub struct Element<'a> {
    surface: &'a Surface,
    form: Form,
    weight: Option<&'a Formula>,
    patch: Patch<'a>,
    tangents: [Series<Vector>; 2],
    /// For each axis, the B-splines and their derivatives.
    bases: [[Series<f64>; 2]; 2],
    /// For each axis and each pair of its B-splines, whether their stiffness is infinite since
    /// neither is zero at a pole.
    diverging: [Vec<bool>; 2],
}

impl<'a> Element<'a> {
    pub fn new(
        surface: &'a Surface,
        index: usize,
        form: Form,
        weight: Option<&'a Formula>,
    ) -> Self {
        let numbers = surface.panels_of(index);
        let patch = surface.patch(numbers);
        let bases = patch.panels.map(|panel| [panel.basis.clone(), panel.basis.derivative(0)]);
        let diverging = [0, 1].map(|k| {
            let poles = surface.axes[k].poles_of(numbers[k]);
            let ends = [-1.0, 1.0].map(|s| bases[k][0].row_at(s));
            let is_at =
                |end: usize, i: usize| poles[end] && ends[end][i].abs() > 8.0 * f64::EPSILON;
            let pair =
                |i, j| form == Form::Stiffness && (0..2).any(|end| is_at(end, i) && is_at(end, j));
            let (order, partners) = (ends[0].len(), form.partners(ends[0].len()));
            (0..order * partners).map(|index| pair(index / partners, index % partners)).collect()
        });
        Self { surface, form, weight, tangents: patch.tangents(), patch, bases, diverging }
    }

    pub fn integrals(&self) -> Integrals {
        // The products of two B-splines take as many points as they have terms; the rest is for the
        // metric and the weight.
        let rules = |more: usize| {
            self.bases
                .each_ref()
                .map(|[basis, _]| Rule::gauss((basis.shape[0] + more).min(MOST_POINTS)))
        };
        integrate(self, &rules(5), &rules(3), TOLERANCE)
    }

    /// For each point of a rule, the products of derivatives `a` and `b` of each pair of B-splines.
    fn products(&self, rows: &[[Row<f64>; 2]], a: usize, b: usize) -> Vec<f64> {
        let mut products = Vec::with_capacity(rows.len() * rows[0][0].len().pow(2));
        for row in rows {
            let partners = if self.form == Form::Load { &[1.0][..] } else { &row[b][..] };
            row[a].iter().for_each(|own| products.extend(partners.iter().map(|other| own * other)));
        }
        products
    }

    /// At each point of the grid: the weight times J, and times G, -F and E over J.
    fn factors(&self, rules: [&Rule; 2]) -> Vec<[f64; 4]> {
        let (grid, placement) = (rules.map(|rule| &rule.points[..]), &self.surface.placement);
        let [u, v] = self.tangents.each_ref().map(|tangent| tangent.on_grid(grid));
        let offsets = self.weight.map(|_| self.patch.series.on_grid(grid)).unwrap_or_default();
        let mut room = Vec::new();
        let at_point = |index: usize| {
            let (p, q, u, v) = (index / grid[1].len(), index % grid[1].len(), u[index], v[index]);
            let weight = self.weight.map_or(1.0, |formula| {
                let [x, y, z] = placement.restored(self.patch.origin + offsets[index]).0;
                let [x0, x1] = self.patch.x([grid[0][p], grid[1][q]]);
                formula.value(&[x, y, z, x0, x1], &mut room)
            });
            let weight = weight * rules[0].weights[p] * rules[1].weights[q];
            // A curve is a strip of width 1, over which t runs through 2.
            let (area, f, g) = match self.surface.is_curve {
                true => (u.norm() / 2.0, 0.0, 0.25),
                false => (u.cross(v).norm(), u.dot(v), v.dot(v)),
            };
            [weight * area, weight * g / area, -weight * f / area, weight * u.dot(u) / area]
        };
        (0..u.len()).map(at_point).collect()
    }
}

impl Integrands for Element<'_> {
    /// Sum factorisation: over t for each s, and then over s.
    fn sums(&self, rules: [&Rule; 2]) -> Vec<f64> {
        // A factor, and the derivatives of the row's and the column's B-spline along each axis.
        let terms: &[(usize, [usize; 2], [usize; 2])] = match self.form {
            Form::Stiffness => &[
                (1, [1, 1], [0, 0]),
                (2, [1, 0], [0, 1]),
                (2, [0, 1], [1, 0]),
                (3, [0, 0], [1, 1]),
            ],
            _ => &[(0, [0, 0], [0, 0])],
        };
        let rows = [0, 1].map(|k| {
            let row = |&s: &f64| self.bases[k].each_ref().map(|basis| basis.row_at(s));
            rules[k].points.iter().map(row).collect::<Vec<_>>()
        });
        let (factors, [height, width]) =
            (self.factors(rules), self.diverging.each_ref().map(Vec::len));
        let (mut sums, mut inner, mut bound) = (vec![0.0; height * width], vec![0.0; width], 0.0);
        for &(factor, [a, b], [c, d]) in terms {
            let (down, across) = (self.products(&rows[0], a, b), self.products(&rows[1], c, d));
            let peaks: Vec<f64> =
                across.chunks(width).map(|row| crate::real::largest(row.iter().copied())).collect();
            for (down, factors) in down.chunks(height).zip(factors.chunks(rows[1].len())) {
                inner.fill(0.0);
                let mut size = 0.0;
                for ((across, factors), peak) in across.chunks(width).zip(factors).zip(&peaks) {
                    inner
                        .iter_mut()
                        .zip(across)
                        .for_each(|(sum, own)| *sum += factors[factor] * own);
                    size += factors[factor].abs() * peak;
                }
                for (sums, own) in sums.chunks_mut(width).zip(down) {
                    sums.iter_mut().zip(&inner).for_each(|(sum, inner)| *sum += own * inner);
                }
                bound += size * crate::real::largest(down.iter().copied());
            }
        }
        sums.push(bound);
        sums
    }

    fn distance(&self, a: &[f64], b: &[f64]) -> f64 {
        let [down, across] = &self.diverging;
        let is_infinite =
            down.iter().flat_map(|first| across.iter().map(move |second| first | second));
        let gaps = a.iter().zip(b).zip(is_infinite).filter(|(_, is_infinite)| !is_infinite);
        crate::real::largest(gaps.map(|((a, b), _)| a - b))
    }

    fn scale(&self, sums: &[f64]) -> f64 {
        sums[sums.len() - 1]
    }
}
