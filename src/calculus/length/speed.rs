//! The integral of the speed along one segment, and its inverse.

use std::array::from_fn;
use std::sync::LazyLock;

use crate::calculus::curve::CurveSegment;
use crate::calculus::gauss;
use crate::calculus::polynomial::{self, List};
use crate::calculus::segment::Bisection;
use crate::real::{DoubleDouble, Real, ZERO_EXPONENT};

/// The points of the Gauss rule on a panel. Empirical; a multiple of the width of a vector.
const POINTS: usize = 16;

/// A panel is short enough when its integral and that of its halves differ by less than this, in a
/// segment of size 1. Rounding shrinks with the panel, so halving ends even when that is all the
/// difference.
const TOLERANCE: f64 = f64::EPSILON;

/// In a segment of size 1, a place where the speed is below this may be a cusp, or nearly one.
const SLOW: f64 = 0.0625;

static RULE: LazyLock<[[f64; POINTS]; 2]> = LazyLock::new(|| {
    let rule = gauss::rule(POINTS);
    [from_fn(|k| rule[k].0.to_f64()), from_fn(|k| rule[k].1.to_f64())]
});

/// A segment of the velocity, cut into panels on each of which one Gauss rule integrates the speed.
#[derive(Clone, Debug)]
pub struct MeasuredSegment {
    pub curve: CurveSegment,
    /// Where each panel starts, and then 1; with the integral of the speed in s up to there.
    panels: Vec<(f64, f64)>,
    /// The length of the interval's segments before this one.
    pub before: f64,
}

impl MeasuredSegment {
    pub fn new(curve: CurveSegment, before: f64) -> Self {
        let mut measured = Self { curve, panels: vec![(-1.0, 0.0)], before };
        let mut bisection =
            Bisection::new(&[&[-1.0], &measured.slow_points()[..], &[1.0]].concat());
        // After a halving, the integral over the panel that comes next is known.
        let (mut sum, mut known) = (DoubleDouble::ZERO, None);
        while let Some(panel) = bisection.next_segment() {
            let [start, middle, end] = [panel.start, panel.centre(), panel.end].map(Real::to_f64);
            let halves = [measured.integral(start, middle), measured.integral(middle, end)];
            let estimate = known.take().unwrap_or_else(|| measured.integral(start, end));
            if (halves[0] + halves[1] - estimate).abs() > TOLERANCE && bisection.halve(panel) {
                known = Some(halves[0]);
                continue;
            }
            sum += DoubleDouble::from(halves[0]) + halves[1].into();
            measured.panels.push((end, sum.to_f64()));
        }
        measured
    }

    /// The points, in order, where the speed may not be smooth. At a cusp every coordinate of the
    /// velocity vanishes, so they are among the zeros and turning points of the largest.
    fn slow_points(&self) -> List<f64> {
        if self.curve.coordinates().any(|terms| polynomial::clearance(terms) > SLOW) {
            return List::new();
        }
        let largest = self.curve.coordinates().max_by_key(|terms| f64::top_exponent(terms));
        let largest = largest.unwrap_or_default();
        let mut points = polynomial::exact_zeros(largest);
        points.extend(polynomial::turning_points(largest, ZERO_EXPONENT));
        points.retain(|s| self.speed(*s) < SLOW);
        points.sort_by(f64::total_cmp);
        points
    }

    fn speed(&self, s: f64) -> f64 {
        let squares = self.curve.coordinates().map(|terms| polynomial::value(terms, s).powi(2));
        squares.sum::<f64>().sqrt()
    }

    /// The Gauss rule for the speed from `start` to `end`. All its points advance together.
    fn integral(&self, start: f64, end: f64) -> f64 {
        let ([nodes, weights], radius) = (&*RULE, (end - start) / 2.0);
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || {
                let points: [f64; POINTS] = from_fn(|k| start + radius * (1.0 + nodes[k]));
                let mut squares = [0.0; POINTS];
                for terms in self.curve.coordinates() {
                    let mut values = [0.0; POINTS];
                    for &term in terms.iter().rev() {
                        values = from_fn(|k| values[k] * points[k] + term);
                    }
                    squares = from_fn(|k| squares[k] + values[k] * values[k]);
                }
                let shares: [f64; POINTS] = from_fn(|k| weights[k] * squares[k].sqrt());
                // Summing in pairs keeps the rounding error down.
                let halves: [f64; POINTS / 2] = from_fn(|k| shares[k] + shares[k + POINTS / 2]);
                let quarters: [f64; POINTS / 4] = from_fn(|k| halves[k] + halves[k + POINTS / 4]);
                radius * ((quarters[0] + quarters[2]) + (quarters[1] + quarters[3]))
            },
        )
    }

    /// A rule for integrals by length: each s, with the share of the integral of the speed that it stands for.
    pub fn steps(&self) -> impl Iterator<Item = (f64, f64)> {
        let halves = self.panels.array_windows().flat_map(|&[(start, _), (end, _)]| {
            [start, start.midpoint(end)].map(|from| (from, (end - start) / 4.0))
        });
        halves.flat_map(move |(from, radius)| {
            let points = RULE[0].map(|node| from + radius * (1.0 + node));
            points
                .into_iter()
                .zip(RULE[1])
                .map(move |(s, weight)| (s, radius * weight * self.speed(s)))
        })
    }

    /// The length that one unit of the integral in s stands for.
    fn unit(&self) -> f64 {
        let radius = self.curve.segment.radius::<DoubleDouble>().to_f64();
        radius.scaled(self.curve.scale)
    }

    pub fn length(&self) -> f64 {
        self.panels[self.panels.len() - 1].1 * self.unit()
    }

    /// The speed in x at the start or at the end.
    pub fn speed_at_end(&self, s: f64) -> f64 {
        self.speed(s).scaled(self.curve.scale)
    }

    /// The length from the start of the segment to `x`.
    pub fn length_to(&self, x: f64) -> f64 {
        let s = self.curve.segment.s(x);
        let panel = self.panels.partition_point(|panel| panel.0 <= s) - 1;
        let (start, before) = self.panels[panel];
        let Some(&(_, after)) = self.panels.get(panel + 1) else { return self.length() };
        (before + self.integral(start, s)).min(after) * self.unit()
    }

    /// The first x at which the length from the start of the segment is `length`.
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
                let (low, high) = ((start, -rest), (end, after - target));
                polynomial::bracketed_newton(low, high, rounding, excess)
            }
        };
        self.curve.segment.x(DoubleDouble::from(s))
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.curve.terms[..]) + size_of_val(&self.panels[..])
    }
}
