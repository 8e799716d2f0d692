//! A sign chart: where a coordinate of a spline, or its derivative, is above, at and below a level.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::isolation::isolate;
use crate::calculus::polynomial::{List, sign};
use crate::calculus::segment::Cuts;
use crate::calculus::series::Expansion;
use crate::real::{Real, ZERO_EXPONENT};
use crate::space::Space;
use crate::space::sweep::{Engine, Fault, Task, sweep};
use crate::spline::Spline;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// An end of an interval.
    End,
    /// An end of an interval on which the function equals the level throughout.
    FlatEnd,
    TurningPoint,
    /// In the chart of a slope, a jump of the function itself.
    Jump,
    Other,
}

/// A point, and the side of the level that the function is on there. Between neighbouring points
/// of an interval the function does not reach the level, nor come closer to it than rounding.
#[derive(Clone, Copy, Debug)]
pub struct SignPoint {
    pub x: f64,
    pub sign: i8,
    /// Whether the function, rounded to a double, equals the level.
    pub is_close: bool,
    pub role: Role,
}

impl SignPoint {
    pub fn new(x: f64, sign: i8, role: Role) -> Self {
        Self { x, sign, is_close: sign == 0, role }
    }
}

/// The points of one interval, from its left end to its right end.
pub type Chart = SmallVec<[SignPoint; 6]>;

/// The function D^`derivative` s_`coordinate` - `level`.
pub struct Signs<'a> {
    pub spline: &'a Spline,
    pub coordinate: usize,
    pub derivative: usize,
    pub level: f64,
}

impl Signs<'_> {
    /// The chart of all of `intervals`. Each starts with any point that `opening` gives for it.
    pub fn chart(
        &self,
        intervals: Range<usize>,
        opening: &(dyn Fn(usize) -> Option<SignPoint> + Sync),
    ) -> crate::Result<Vec<SignPoint>> {
        let mut all = Vec::new();
        sweep(self, &intervals.collect::<Vec<_>>(), 0, |interval, chart| {
            all.extend(opening(interval));
            all.extend_from_slice(&chart);
        })?;
        Ok(all)
    }

    /// The chart, if the coefficients show it without a solve.
    fn evident(&self, interval: usize, weights: &[f64]) -> Option<Chart> {
        let (space, derivative) = (self.space(), self.derivative);
        let (section, (left, right)) = (&space.sections()[interval], space.clipped(interval));
        if weights.iter().all(|&weight| weight == weights[0])
            || (space.is_polynomial_on(interval) && derivative >= section.order())
        {
            let side = sign(if derivative == 0 { weights[0] } else { 0.0 } - self.level);
            let role = if side == 0 { Role::FlatEnd } else { Role::End };
            return Some(smallvec![
                SignPoint::new(left, side, role),
                SignPoint::new(right, side, role)
            ]);
        }

        // In a space that is good for design, B-splines are positive and transition functions rise.
        let excess: List<f64> = match derivative {
            _ if !space.is_guaranteed() => return None,
            0 => weights.iter().map(|weight| weight - self.level).collect(),
            1 if self.level == 0.0 => weights.windows(2).map(|pair| pair[1] - pair[0]).collect(),
            _ => return None,
        };
        let side = sign(*excess.iter().find(|&&term| term != 0.0)?);
        let is_clear = |&term: &f64| sign(term) == side && term.exponent() > self.rounding();
        if !excess.iter().all(|term| *term == 0.0 || is_clear(term)) {
            return None;
        }
        // At a C^k join, only the k + 1 - d of those terms that are nearest to it count.
        let count =
            |breakpoint| (space.continuity_at(breakpoint) + 1 - derivative as i32).max(1) as usize;
        let end = |x: f64, is_breakpoint: bool, terms: &[f64]| {
            let vanishes = is_breakpoint && terms.iter().all(|&term| term == 0.0);
            SignPoint::new(x, if vanishes { 0 } else { side }, Role::End)
        };
        let whole = space.interval(interval);
        let at_left = &excess[..count(interval).min(excess.len())];
        let at_right = &excess[excess.len().saturating_sub(count(interval + 1))..];
        Some(smallvec![
            end(left, left == whole.0, at_left),
            SignPoint::new(left.midpoint(right), side, Role::Other),
            end(right, right == whole.1, at_right),
        ])
    }

    /// A difference from the level with a larger exponent than this survives rounding to a double.
    pub fn rounding(&self) -> i64 {
        (self.level.exponent() - i64::from(f64::MANTISSA_DIGITS) + 2).max(ZERO_EXPONENT)
    }
}

impl Task for Signs<'_> {
    type Output = Chart;

    fn space(&self) -> &Space {
        self.spline.space()
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> Result<Chart, Fault> {
        let space = self.space();
        let weights = self.spline.weights(interval, self.coordinate);
        if let Some(chart) = self.evident(interval, &weights) {
            return Ok(chart);
        }
        let (section, piece) = (&space.sections()[interval], engine.piece(interval)?);
        let mut expansion = Expansion::new(section, &piece, self.derivative);
        expansion.push(&weights, self.level)?;
        isolate(self, section, expansion, &Cuts::new(space, interval)?)
    }
}
