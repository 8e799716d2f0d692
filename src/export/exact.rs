//! A polynomial spline on a clamped knot vector, with nothing lost but rounding.

use crate::error::Result;
use crate::refine::Refinement;
use crate::section::{Kind, Section};
use crate::space::Layout;
use crate::spline::Spline;

/// `None` unless the spline is polynomial, and of this order at most.
pub fn convert(spline: &Spline, order: usize) -> Result<Option<Spline>> {
    refinement(spline.space(), order)?.map(|refinement| refinement.apply(spline)).transpose()
}

/// The map that [`convert`] applies.
pub fn refinement(space: &crate::Space, order: usize) -> Result<Option<Refinement>> {
    if !space.is_polynomial() || space.max_order() > order {
        return Ok(None);
    }
    let continuity = space
        .window()
        .skip(1)
        .map(|breakpoint| space.plain_continuity(breakpoint).min(order as i32 - 2))
        .collect();
    let target = Layout::new(space.cuts().collect(), Section::new(Kind::Polynomial, order)?)
        .continuity(continuity)
        .clamped_knots()
        .build()?;
    Refinement::between(space, &target).map(Some)
}
