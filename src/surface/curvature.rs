//! Normals and curvatures, with their limits where the tangents do not span a plane.
//!
//! With N = S_u × S_v, the fundamental forms are E, F, G = S_u², S_u · S_v, S_v² and
//! e, f, g = S_uu · N, S_uv · N, S_vv · N, and then
//!
//! ```text
//! gaussian = (e g - f²) / |N|⁴        mean = (e G - 2 f F + g E) / 2 |N|³
//! ```
//!
//! Along a line out of a point where N vanishes, all of these are polynomials in the distance r.
//! If N has a factor r^k, there is a limit when the numerators have r^4k and r^3k.

use super::patches::series::horner;
use super::patches::{Patch, Series};
use super::{Surface, Vector};
use crate::cells::{Outside, Side, proxy};
use crate::error::Result;
use crate::space::Proxy;

/// Within this share of a panel's radius from a pole, the plain formulas would lose three digits.
const NEAR_A_POLE: f64 = 1e-3;
/// N vanishes if it is this small, beside the sums that the tangents come from.
const VANISHING: f64 = 1e-12;
/// A term of a polynomial along a line is zero, and two limits are one, to this share.
const ROUNDING: f64 = 1e-9;
const SAME_LIMIT: f64 = 1e-7;

/// How a surface faces and bends at a point. What has no limit there is not a number.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curvature {
    /// The unit vector along ∂S/∂x0 × ∂S/∂x1.
    pub normal: [f64; 3],
    /// The product of the principal curvatures.
    pub gaussian: f64,
    /// Their mean, which is positive where the surface bends towards the normal.
    pub mean: f64,
}

impl Curvature {
    const NONE: Self = Self { normal: [f64::NAN; 3], gaussian: f64::NAN, mean: f64::NAN };

    /// From N and the two numerators.
    fn new(normal: Vector, gaussian: f64, mean: f64) -> Self {
        let area = normal.norm();
        let (gaussian, mean) =
            (gaussian / area / area / area / area, mean / area / area / area / 2.0);
        Self { normal: normal.unit().0, gaussian, mean }
    }

    /// What it has in common with the limit from another direction.
    fn shared(self, other: Self) -> Self {
        if (Vector(self.normal) - Vector(other.normal)).norm().min(1.0) > SAME_LIMIT {
            return Self::NONE;
        }
        // A curvature of 1 is that of a sphere about as large as the surface.
        let common = |a: f64, b: f64| {
            if (a - b).abs() <= SAME_LIMIT * a.abs().max(1.0) { a } else { f64::NAN }
        };
        Self {
            gaussian: common(self.gaussian, other.gaussian),
            mean: common(self.mean, other.mean),
            ..self
        }
    }
}

impl Patch<'_> {
    /// The values at `start + r × direction`, with the common powers of r divided out.
    fn along_line(&self, start: [f64; 2], direction: [f64; 2], r: f64) -> Curvature {
        let [u, v] = self.tangents();
        let [uu, uv, vv, u, v] = [u.derivative(0), u.derivative(1), v.derivative(1), u, v]
            .map(|series| series.along(start, direction));
        let normal = u.times(&v, Vector::cross);
        let is_real = |term: &Vector| term.norm() > ROUNDING * u.size() * v.size();
        let Some(order) = normal.terms.iter().position(is_real) else { return Curvature::NONE };

        let product = |a: &Series<f64>, b: &Series<f64>| a.times(b, |a, b| a * b);
        let [e, f, g] = [uu, uv, vv].map(|second| second.times(&normal, Vector::dot));
        let first = [(&u, &u), (&u, &v), (&v, &v)].map(|(a, b)| a.times(b, Vector::dot));
        let gaussian = product(&e, &g).plus(-1.0, &product(&f, &f));
        let mean = product(&e, &first[2]).plus(-2.0, &product(&f, &first[1]));
        let mean = mean.plus(1.0, &product(&g, &first[0]));

        // A numerator is measured against its denominator, times the curvature of the patch itself.
        let divided = |numerator: Series<f64>, power: usize| {
            let (low, high) = numerator.terms.split_at((power * order).min(numerator.terms.len()));
            let scale =
                normal.size().powi(power as i32) / u.size().min(v.size()).powi(power as i32 - 2);
            let is_zero =
                |term: &f64| term.abs() <= ROUNDING * (numerator.size() + ROUNDING * scale);
            match low.iter().all(is_zero) {
                true => horner(high, r),
                false if r > 0.0 => horner(&numerator.terms, r) / r.powi(low.len() as i32),
                false => f64::NAN,
            }
        };
        Curvature::new(horner(&normal.terms[order..], r), divided(gaussian, 4), divided(mean, 3))
    }
}

impl Surface {
    /// The normal and the curvatures at each pair of variables. At a crease they are those of the
    /// piece on this `side`; at a pole they are the limits.
    pub fn curvatures(&self, points: &[[f64; 2]], side: Side) -> Result<Vec<Curvature>> {
        // Derivatives 0, 1 and 2 of the B-splines of an axis.
        let tabulate = |k: usize| {
            let space = &self.axes[k].space;
            let x: Vec<f64> = points.iter().map(|point| point[k]).collect();
            let mut tables = [(); 3].map(|()| vec![0.0; x.len() * space.max_order()]);
            for (order, table) in tables.iter_mut().enumerate() {
                let evaluator = self.axes[k].evaluator.clone().derivative(order).side(side);
                evaluator.evaluate(&x, table)?;
            }
            Ok::<_, crate::Error>(tables)
        };
        let (tables, scale) = ([tabulate(0)?, tabulate(1)?], self.placement.scale.0[0]);
        let at_point = |(index, &x): (usize, &[f64; 2])| {
            let [down, across] = [self.locate(0, x[0], side)?, self.locate(1, x[1], side)?];
            let (numbers, at) = ([down.0, across.0], [down.1, across.1]);
            let rows = [0, 1].map(|k| {
                let width = self.axes[k].space.max_order();
                tables[k].each_ref().map(|table| &table[index * width..][..width])
            });
            let found = (self.near_a_pole(numbers, at).or_else(|| self.regular(numbers, rows)))
                .unwrap_or_else(|| self.singular(numbers, at));
            Ok(Curvature {
                gaussian: found.gaussian * scale * scale,
                mean: found.mean * scale,
                ..found
            })
        };
        points.iter().enumerate().map(at_point).collect()
    }

    /// The panel of a point of an axis, and its s there.
    fn locate(&self, axis: usize, x: f64, side: Side) -> Result<(usize, f64)> {
        let axis = &self.axes[axis];
        let Proxy { x, rest, .. } =
            proxy(&axis.space, x, side, Outside::Error)?.expect("it has a value or fails");
        let from_left = rest < 0.0 || (rest == 0.0 && side == Side::Left);
        let panel =
            axis.panel_at(&(0..axis.panels.len()), if from_left { x.next_down() } else { x });
        Ok((panel, axis.panels[panel].s(x)))
    }

    /// The plain formulas, from derivatives of the B-splines, unless N vanishes.
    fn regular(&self, numbers: [usize; 2], [down, across]: [[&[f64]; 3]; 2]) -> Option<Curvature> {
        let panels = [0, 1].map(|k| &self.axes[k].panels[numbers[k]]);
        // A derivative in units of the panels, and the sum of the sizes of its terms.
        let derivative = |a: usize, b: usize| {
            let unit = panels[0].radius().powi(a as i32) * panels[1].radius().powi(b as i32);
            let (mut sum, mut size) = (Vector::default(), 0.0);
            for (i, factor) in panels[0].rows().zip(down[a]) {
                // The derivatives of the B-splines sum to zero, so any one point may be taken off.
                let base =
                    self.control(0, if b > 0 { i } else { panels[0].first }, panels[1].first);
                for (j, other) in panels[1].rows().zip(across[b]) {
                    let term = (self.control(0, i, j) - base) * (factor * other * unit);
                    (sum, size) = (sum + term, size + term.norm());
                }
            }
            (sum, size)
        };
        let ((mut u, u_size), (mut v, v_size)) = (derivative(1, 0), derivative(0, 1));
        if self.is_graph() {
            u.0[0] = panels[0].radius() * self.placement.scale.0[0];
            v.0[1] = panels[1].radius() * self.placement.scale.0[1];
        }
        let normal = u.cross(v);
        (self.is_graph() || normal.norm() > VANISHING * u_size * v_size).then(|| {
            let [e, f, g] = [(2, 0), (1, 1), (0, 2)].map(|(a, b)| derivative(a, b).0.dot(normal));
            Curvature::new(normal, e * g - f * f, e * v.dot(v) - 2.0 * f * u.dot(v) + g * u.dot(u))
        })
    }

    /// The values at a pole or close to one, along the line that leaves it.
    fn near_a_pole(&self, numbers: [usize; 2], at: [f64; 2]) -> Option<Curvature> {
        /// Other lines on which the limit must be the same.
        const PROBES: usize = 7;
        let is_near = |&k: &usize| {
            1.0 - at[k].abs() < NEAR_A_POLE
                && self.axes[k].poles_of(numbers[k])[usize::from(at[k] > 0.0)]
        };
        let axis = (0..2).find(is_near)?;
        let (end, r) = (at[axis].signum(), 1.0 - at[axis].abs());
        let on_line = |panel: usize, t: f64| {
            let (mut numbers, mut start, mut direction) = (numbers, [t; 2], [0.0; 2]);
            (numbers[1 - axis], start[axis], direction[axis]) = (panel, end, -end);
            self.patch(numbers).along_line(start, direction, r)
        };
        let probe = |k: usize| {
            on_line(k * self.axes[1 - axis].panels.len() / PROBES, 0.9 - 0.25 * k as f64)
        };
        let own = on_line(numbers[1 - axis], at[1 - axis]);
        Some((0..if r > 0.0 { 0 } else { PROBES }).map(probe).fold(own, Curvature::shared))
    }

    /// The limits at any other point where N vanishes, from several directions in its patch.
    fn singular(&self, numbers: [usize; 2], at: [f64; 2]) -> Curvature {
        const TARGETS: [[f64; 2]; 4] = [[-0.93, -0.41], [0.47, -0.89], [0.91, 0.53], [-0.37, 0.97]];
        let patch = self.patch(numbers);
        let limits = TARGETS.map(|to| patch.along_line(at, [to[0] - at[0], to[1] - at[1]], 0.0));
        limits.into_iter().fold(limits[0], Curvature::shared)
    }
}
