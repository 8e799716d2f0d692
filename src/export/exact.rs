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
        .map(|breakpoint| plain_continuity(space, breakpoint).min(order as i32 - 2))
        .collect();
    let target = Layout::new(space.cuts().collect(), Section::new(Kind::Polynomial, order)?)
        .continuity(continuity)
        .clamped_knots()
        .build()?;
    Refinement::between(space, &target).map(Some)
}

/// The continuity at a breakpoint that the derivatives in x have, whatever its connection matrix.
pub fn plain_continuity(space: &crate::Space, breakpoint: usize) -> i32 {
    let (continuity, connection) = space.join(breakpoint);
    let is_plain = |k: &i32| {
        connection.is_none_or(|matrix| {
            matrix.view((0, 0), (*k as usize + 1, *k as usize + 1)).is_identity(0.0)
        })
    };
    (0..=continuity).rev().find(is_plain).unwrap_or(-1)
}
