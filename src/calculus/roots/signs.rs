//! Where one coordinate of a spline, or a derivative of it, is above, at and below a level.

use smallvec::smallvec;

use super::chart::{Chart, Role, SignPoint, Signs};
use super::isolation::isolate;
use crate::calculus::polynomial::{List, sign};
use crate::calculus::segment::Cuts;
use crate::calculus::series::Expansion;
use crate::real::{Real, ZERO_EXPONENT, fused};
use crate::space::Space;
use crate::space::sweep::{Engine, Fault, Task};

impl Signs<'_> {
    /// The chart, if the coefficients show it without a solve.
    fn evident(&self, interval: usize, weights: &[f64]) -> Option<Chart> {
        let (space, derivative) = (self.space(), self.derivative);
        let (section, (left, right)) = (&space.sections()[interval], space.clipped(interval));
        if weights.iter().all(|&weight| weight == weights[0])
            || (section.is_polynomial() && derivative >= section.order())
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
        Some(smallvec![
            end(left, left == whole.0, &excess[..count(interval).min(excess.len())]),
            SignPoint::new(left.midpoint(right), side, Role::Other),
            end(
                right,
                right == whole.1,
                &excess[excess.len().saturating_sub(count(interval + 1))..]
            ),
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
        fused::<T, _>(
            #[inline(always)]
            || expansion.push(&weights, self.level),
        )?;
        isolate(self, section, expansion, &Cuts::new(space, interval)?)
    }
}
