//! A spline on a longer domain, carried on by a rule for points outside.

use std::f64::consts::PI;

use super::Spline;
use crate::cells::Outside;
use crate::error::{At, Error, Result};
use crate::refine::Refinement;
use crate::section::{Kind, Section};

/// The most quarter waves that an oscillating piece is carried on for. Each costs a rounding.
const MOST_STEPS: usize = 4000;

impl Spline {
    /// The spline that has the values which `outside` gives this one, on a domain that covers `range`.
    /// It is the same if the rule gives none, or if the spline is periodic.
    pub fn extended(&self, range: (f64, f64), outside: Outside) -> Result<Self> {
        let (start, end) = self.space.domain();
        let has_rule =
            !matches!(outside, Outside::Error | Outside::Nan) && !self.space.is_periodic();
        if !has_rule || (start <= range.0 && range.1 <= end) {
            return Ok(self.clone());
        }
        let mut spline = self.clamped()?;
        for _ in 0..MOST_STEPS {
            let (start, end) = spline.space.domain();
            spline = match () {
                () if range.0 < start => spline.towards(range.0, outside)?,
                () if range.1 > end => spline.towards(range.1, outside)?,
                () => return Ok(spline),
            };
        }
        Err(Error::invalid(format!(
            "the range {} is over {MOST_STEPS} quarter waves beyond the domain",
            At::both(range)
        ))
        .with_help("give a shorter one"))
    }

    /// The clamped spline carried on to `x`, or a quarter of a wave towards it. The old one settles the
    /// new on the part that they share, so this is a change of basis like any refinement.
    fn towards(&self, x: f64, outside: Outside) -> Result<Self> {
        let (space, is_left) = (&self.space, x < self.space.domain().0);
        let (interval, end) =
            if is_left { (0, 0) } else { (space.sections().len() - 1, space.sections().len()) };
        let (mut layout, section) =
            (space.layout().without_knots(space.domain()), &space.sections()[interval]);
        let (bounds, edge) = (space.interval(interval), space.breakpoints()[end]);
        if outside == Outside::Extend {
            // A piece longer than half a wave may have no B-splines.
            let quarter = PI / 2.0 / section.frequency().unwrap_or(0.0);
            if bounds.1 - bounds.0 > 0.8 * quarter {
                let knot = edge + (0.4 * quarter).copysign(edge - x);
                return space.insert(&[knot])?.apply(self);
            }
            layout.breakpoints[end] = x.clamp(edge - quarter, edge + quarter);
            layout.sections[interval] = section.pinned(bounds);
        } else {
            let order = section.order().min(if outside == Outside::Linear { 2 } else { 1 });
            let (breakpoint, join) = if is_left { (0, 0) } else { (end + 1, interval) };
            layout.breakpoints.insert(breakpoint, x);
            layout.sections.insert(end, Section::new(Kind::Polynomial, order)?);
            layout.joins.values.insert(join, order as i32 - 1);
        }
        Refinement::between(space, &layout.build()?)?.apply(self)
    }
}
