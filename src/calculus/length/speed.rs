//! The integral of the speed along one arc, and its inverse.

use std::sync::LazyLock;

use crate::calculus::curve::Arc;
use crate::calculus::gauss;
use crate::calculus::polynomial::{self, List};
use crate::real::{DoubleDouble, Real, ZERO_EXPONENT};

/// The points of the Gauss rule on a panel. Empirical; a multiple of the width of a vector.
const POINTS: usize = 16;

/// A panel serves when its integral and that of its halves differ by less than this, in an arc of
/// size 1. Rounding shrinks with the panel, so halving ends even when that is all the difference.
const TOLERANCE: f64 = f64::EPSILON;

/// In an arc of size 1, a place where the speed is below this may be a cusp, or nearly one.
const SLOW: f64 = 0.0625;

static RULE: LazyLock<[[f64; POINTS]; 2]> = LazyLock::new(|| {
    let rule = gauss::rule(POINTS);
    [std::array::from_fn(|k| rule[k].0.to_f64()), std::array::from_fn(|k| rule[k].1.to_f64())]
});

/// An arc of the velocity, cut into panels on each of which one Gauss rule integrates the speed.
#[derive(Clone, Debug)]
pub struct MeasuredArc {
    pub arc: Arc,
    /// Where each panel starts, and then 1; with the integral of the speed in s up to there.
    panels: Vec<(f64, f64)>,
    /// The length of the interval's arcs before this one.
    pub before: f64,
}

impl MeasuredArc {
    pub fn new(arc: Arc, before: f64) -> Self {
        let mut measured = Self { arc, panels: vec![(-1.0, 0.0)], before };
        let (mut start, mut sum) = (-1.0, DoubleDouble::ZERO);
        let mut ends: List<f64> =
            [1.0].into_iter().chain(measured.slow_points().into_iter().rev()).collect();
        let mut whole = None;
        while let Some(&end) = ends.last() {
            let middle = f64::midpoint(start, end);
            let halves = [measured.integral(start, middle), measured.integral(middle, end)];
            let estimate = whole.take().unwrap_or_else(|| measured.integral(start, end));
            if (halves[0] + halves[1] - estimate).abs() > TOLERANCE {
                ends.push(middle);
                whole = Some(halves[0]);
                continue;
            }
            sum += DoubleDouble::from(halves[0]) + halves[1].into();
            measured.panels.push((end, sum.to_f64()));
            ends.pop();
            start = end;
        }
        measured
    }

    /// The points, in order, where the speed may not be smooth. At a cusp every coordinate of the
    /// velocity vanishes, so they are among the zeros and turning points of the largest.
    fn slow_points(&self) -> List<f64> {
        if self.arc.coordinates().any(|terms| polynomial::clearance(terms) > SLOW) {
            return List::new();
        }
        let largest =
            self.arc.coordinates().max_by_key(|terms| f64::top_exponent(terms)).unwrap_or_default();
        let mut points = polynomial::exact_zeros(largest);
        points.extend(polynomial::turning_points(largest, ZERO_EXPONENT));
        points.retain(|s| self.speed(*s) < SLOW);
        points.sort_by(f64::total_cmp);
        points
    }

    fn speed(&self, s: f64) -> f64 {
        self.arc.coordinates().map(|terms| polynomial::value(terms, s).powi(2)).sum::<f64>().sqrt()
    }

    /// The Gauss rule for the speed from `start` to `end`. All its points advance together.
    fn integral(&self, start: f64, end: f64) -> f64 {
        let ([nodes, weights], radius) = (&*RULE, (end - start) / 2.0);
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || {
                let points: [f64; POINTS] =
                    std::array::from_fn(|k| start + radius * (1.0 + nodes[k]));
                let mut squares = [0.0; POINTS];
                for terms in self.arc.coordinates() {
                    let mut values = [0.0; POINTS];
                    for &term in terms.iter().rev() {
                        values = std::array::from_fn(|k| values[k] * points[k] + term);
                    }
                    squares = std::array::from_fn(|k| squares[k] + values[k] * values[k]);
                }
                let shares: [f64; POINTS] = std::array::from_fn(|k| weights[k] * squares[k].sqrt());
                // Summing in pairs keeps the rounding error down.
                let halves: [f64; POINTS / 2] =
                    std::array::from_fn(|k| shares[k] + shares[k + POINTS / 2]);
                let quarters: [f64; POINTS / 4] =
                    std::array::from_fn(|k| halves[k] + halves[k + POINTS / 4]);
                radius * ((quarters[0] + quarters[2]) + (quarters[1] + quarters[3]))
            },
        )
    }

    /// The length that one unit of the integral in s stands for.
    fn unit(&self) -> f64 {
        let radius = self.arc.segment.radius::<DoubleDouble>().to_f64();
        radius.scaled(self.arc.scale)
    }

    pub fn length(&self) -> f64 {
        self.panels[self.panels.len() - 1].1 * self.unit()
    }

    /// The speed in x at the start or at the end.
    pub fn speed_at_end(&self, s: f64) -> f64 {
        self.speed(s).scaled(self.arc.scale)
    }

    /// The length from the start of the arc to `x`.
    pub fn length_to(&self, x: f64) -> f64 {
        let s = self.arc.segment.s(x);
        let panel = self.panels.partition_point(|panel| panel.0 <= s) - 1;
        let (start, before) = self.panels[panel];
        let Some(&(_, after)) = self.panels.get(panel + 1) else { return self.length() };
        (before + self.integral(start, s)).min(after) * self.unit()
    }

    /// The first x at which the length from the start of the arc is `length`.
    pub fn x_at(&self, length: f64) -> f64 {
        let target = if length > 0.0 { length / self.unit() } else { 0.0 };
        let next = self.panels.partition_point(|panel| panel.1 < target);
        let s = match self.panels.get(next) {
            None => 1.0,
            Some(&(end, after)) if after == target => end,
            Some(&(end, after)) => {
                let (start, before) = self.panels[next - 1];
                let rest = target - before;
                let excess = |s: f64| (self.integral(start, s) - rest, self.speed(s));
                let rounding = target.exponent() - i64::from(f64::MANTISSA_DIGITS) + 2;
                polynomial::bracketed_newton(
                    (start, -rest),
                    (end, after - target),
                    rounding,
                    excess,
                )
            }
        };
        self.arc.segment.x(DoubleDouble::from(s))
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.arc.terms[..]) + size_of_val(&self.panels[..])
    }
}
