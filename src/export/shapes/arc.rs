//! An arc of a circle or an ellipse.

use std::f64::consts::{FRAC_PI_2, TAU};

use crate::export::piecewise::Piecewise;
use crate::linear::Vector;
use crate::real::decimal::rounded;

/// Angles closer than this are one. It is far above their rounding, and far below any that is meant.
pub const SAME_ANGLE: f64 = 1e-9;

/// s(t) = middle + radial (cos t - 1) + tangent sin t, for t within ±sweep / 2. Unlike the form with
/// a centre, this loses no digits on a flat arc.
#[derive(Clone)]
pub struct Arc {
    middle: Vector,
    radial: Vector,
    tangent: Vector,
    pub sweep: f64,
    pub ends: [Vector; 2],
    pub is_circular: bool,
}

/// The same as centre + major cos t + minor sin t, from t = `start` on.
pub struct Ellipse {
    pub centre: Vector,
    /// The lengths of the semi-axes, the longer first.
    pub radii: [f64; 2],
    /// The direction of the major axis. On a circle it points to the start.
    pub axis: Vector,
    /// The arc runs anticlockwise about it.
    pub normal: Vector,
    pub start: f64,
}

/// The number of twelve digits that only rounding sets `value` apart from, if there is one, where
/// errors are relative to `scale`. So a radius of 10 is not written as 9.999999999999998.
pub fn tidy(value: f64, scale: f64) -> f64 {
    let digits = 12.0 + value.abs().log10().floor() - scale.log10().floor();
    let short = if digits >= 1.0 { rounded(value, digits.min(17.0) as usize) } else { 0.0 };
    if (short - value).abs() <= 8.0 * f64::EPSILON * scale { short } else { value }
}

/// cos t - 1 and sin t.
fn steps(t: f64) -> (f64, f64) {
    (-2.0 * (t / 2.0).sin().powi(2), t.sin())
}

impl Arc {
    /// The arc through `samples`, each an angle and a point, with its largest distance from them.
    /// The angles rise from 0. It is circular if it can be, and `None` unless it is within `tolerance`.
    pub fn through(samples: &[(f64, Vector)], tolerance: f64) -> Option<(Self, f64)> {
        let (&(_, start), &(sweep, end)) = (samples.first()?, samples.last()?);
        let near =
            |angle: f64| samples[samples.partition_point(|s| s.0 < angle).min(samples.len() - 1)];

        // Interpolate three samples that are well apart.
        let spread = (sweep / 2.0).min(TAU / 3.0);
        let [before, (angle, middle), after] =
            [-spread, 0.0, spread].map(|t| near(sweep / 2.0 + t));
        let ((a, b), (c, d)) = (steps(before.0 - angle), steps(after.0 - angle));
        let (p, q, determinant) = (before.1 - middle, after.1 - middle, a * d - b * c);
        let (radial, tangent) = ((p * d - q * b) / determinant, (q * a - p * c) / determinant);

        // Move the middle to that of the arc.
        let (fall, sin) = steps(sweep / 2.0 - angle);
        let ellipse = Self {
            middle: middle + radial * fall + tangent * sin,
            radial: radial * (1.0 + fall) + tangent * sin,
            tangent: tangent * (1.0 + fall) - radial * sin,
            sweep,
            ends: [start, end],
            is_circular: false,
        };
        // On a flat arc the tangent is the better known of the two.
        let radial =
            ellipse.radial.across(ellipse.tangent.heading()?).heading()? * ellipse.tangent.norm();
        [Self { radial, is_circular: true, ..ellipse.clone() }, ellipse].into_iter().find_map(
            |arc| {
                let distances =
                    samples.iter().map(|&(t, point)| (arc.point(t - sweep / 2.0) - point).norm());
                let error = distances
                    .into_iter()
                    .try_fold(0f64, |top, d| (d <= tolerance).then(|| top.max(d)))?;
                Some((arc, error))
            },
        )
    }

    fn point(&self, t: f64) -> Vector {
        let (fall, sin) = steps(t);
        self.middle + self.radial * fall + self.tangent * sin
    }

    pub fn is_whole(&self) -> bool {
        self.sweep > TAU - SAME_ANGLE
    }

    /// The number of equal parts of at most this `angle`.
    pub fn count(&self, angle: f64) -> usize {
        (((self.sweep - SAME_ANGLE) / angle).ceil() as usize).max(1)
    }

    /// The point where the first `part` of `count` equal parts ends.
    pub fn division(&self, part: usize, count: usize) -> Vector {
        let inner = || self.point(self.sweep * (part as f64 / count as f64 - 0.5));
        let scale = self.middle.reach().max(self.ends[0].reach());
        match part {
            0 => self.ends[0],
            _ if part == count => self.ends[1],
            _ => Vector(inner().0.map(|value| tidy(value, scale))),
        }
    }

    /// The ends of its quarters, and between each two the point where their tangents meet.
    pub fn control_points(&self) -> Vec<Vector> {
        let count = self.count(FRAC_PI_2);
        let (step, mut points) = (self.sweep / count as f64, vec![self.ends[0]]);
        for part in 0..count {
            let (sin, cos) = (step * part as f64 - self.sweep / 2.0).sin_cos();
            let leg = (self.tangent * cos - self.radial * sin) * (step / 2.0).tan();
            points.extend([points[2 * part] + leg, self.division(part + 1, count)]);
        }
        points
    }

    /// The same as a rational quadratic with `width` coordinates, and its weights.
    pub fn to_nurbs(&self, width: usize) -> (Piecewise, Vec<f64>) {
        let weight = (self.sweep / self.count(FRAC_PI_2) as f64 / 2.0).cos();
        conic_pieces(&self.control_points(), weight, width)
    }

    /// The same arc, run backwards.
    pub fn reversed(&self) -> Self {
        Self { tangent: -self.tangent, ends: [self.ends[1], self.ends[0]], ..*self }
    }

    /// Whether it runs clockwise, seen from above.
    pub fn is_clockwise(&self) -> bool {
        self.radial.cross(self.tangent).0[2] < 0.0
    }

    /// Its form with a centre. The major axis is at the t that makes |s(t) - centre| largest, where
    /// tan 2t = 2 radial · tangent / (|radial|² - |tangent|²).
    pub fn ellipse(&self) -> Ellipse {
        let (u, v) = (self.radial, self.tangent);
        let angle = match self.is_circular {
            true => -self.sweep / 2.0,
            false => (2.0 * u.dot(v)).atan2(u.dot(u) - v.dot(v)) / 2.0,
        };
        let (sin, cos) = angle.sin_cos();
        let (major, minor) = (u * cos + v * sin, v * cos - u * sin);
        let scale = self.middle.reach().max(major.norm());
        let direction =
            |v: Vector| Vector(v.heading().unwrap_or(Vector::Z).0.map(|x| tidy(x, 1.0)));
        let radii = [major.norm(), minor.norm().min(major.norm())];
        Ellipse {
            centre: Vector((self.middle - u).0.map(|value| tidy(value, scale))),
            radii: radii.map(|radius| tidy(radius, scale)),
            axis: direction(major),
            normal: direction(direction(major).cross(direction(minor))),
            start: tidy(-self.sweep / 2.0 - angle, TAU).rem_euclid(TAU),
        }
    }
}

/// Rational quadratic Bézier pieces end to end, each with this `weight` at its middle point.
pub fn conic_pieces(points: &[Vector], weight: f64, width: usize) -> (Piecewise, Vec<f64>) {
    let count = points.len() / 2;
    let knots = (0..2 * count + 4).map(|k| (k.saturating_sub(1) / 2).min(count) as f64).collect();
    let weights = [1.0, weight].into_iter().cycle().take(points.len()).collect();
    let points = points.iter().flat_map(|point| &point.0[..width]).copied().collect();
    (Piecewise { order: 3, width, knots, points }, weights)
}
