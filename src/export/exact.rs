//! A polynomial spline on a clamped knot vector, with nothing lost but rounding.

use super::polynomial::plain_continuity;
use crate::error::Result;
use crate::refine::Refinement;
use crate::section::{Kind, Section};
use crate::space::Layout;
use crate::spline::Spline;

/// `None` unless the spline is polynomial, and of this order at most.
pub fn convert(spline: &Spline, order: usize) -> Result<Option<Spline>> {
    let space = spline.space();
    if !space.is_polynomial() || space.max_order() > order {
        return Ok(None);
    }
    let continuity = space
        .window()
        .skip(1)
        .map(|breakpoint| plain_continuity(space, breakpoint).min(order as i32 - 2))
        .collect();
    let target = Layout::new(space.cuts().collect(), Section::new(Kind::Polynomial, order)?)
        .continuity(continuity)
        .clamped_knots()
        .build()?;
    Refinement::between(space, &target)?.apply(spline).map(Some)
}
