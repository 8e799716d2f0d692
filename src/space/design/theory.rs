//! Spaces that are good for design by a theorem, so that no test is needed.

use std::f64::consts::PI;

use crate::section::Section;
use crate::space::{Ends, Parts};

/// Whether `section` is of exponential type, and no root of it turns by π over `length`.
pub fn is_safe(section: &Section, length: f64) -> bool {
    /// Far more than the rounding of the product, so that π itself never passes.
    const MARGIN: f64 = 1e-14;
    section.frequency().is_some_and(|frequency| frequency * length < PI * (1.0 - MARGIN))
}

/// Two families are recognised, both with plain joins and one order m.
///
/// - One section throughout, safe on the whole length. It is then an EC-space good for design
///   there, and its splines are Chebyshevian splines in the classical sense.
/// - Sections with at most two roots other than zero, each safe on its own interval, joined at
///   most C^(m-2). Their derivatives of order m - 2 have a basis of positive hat functions, and
///   the B-splines follow by integration. These are the generalised B-splines.
pub(in crate::space) fn guarantees(parts: &Parts) -> bool {
    let Parts { breakpoints, sections, continuity, .. } = parts;
    let order = sections[0].order();
    if !parts.connections.values().all(|matrix| matrix.is_identity(0.0)) {
        return false;
    }
    // In a periodic space a B-spline may run through up to `order` periods.
    let periods = if parts.ends == Ends::Periodic { order + 1 } else { 1 };
    let whole = (breakpoints[sections.len()] - breakpoints[0]) * periods as f64;
    if is_safe(&sections[0], whole) && sections.iter().all(|section| section.matches(&sections[0]))
    {
        return true;
    }
    sections.iter().enumerate().all(|(j, section)| {
        let count =
            section.roots().map(|roots| roots.iter().map(|root| root.count()).sum::<usize>());
        section.order() == order
            && count.is_some_and(|count| count <= 2)
            && is_safe(section, breakpoints[j + 1] - breakpoints[j])
            && continuity[j] <= order as i32 - 2
    })
}
