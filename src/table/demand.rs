//! Which intervals some points fall in.

use pulp::Arch;

use super::kernel::all_between;
use super::locate::Locator;
use super::outside::{Outside, proxy};
use super::{Side, Table};
use crate::error::Result;
use crate::space::Space;

/// The intervals that `points` take their values from, in increasing order.
pub fn intervals_of(
    space: &Space,
    points: &[f64],
    side: Side,
    outside: Outside,
) -> Result<Vec<usize>> {
    let window = space.window();
    // An index of the breakpoints, and a mark for each interval, pay once points are as many.
    let is_dense = 8 * points.len() >= window.len();
    let locator =
        is_dense.then(|| Locator::new(space.breakpoints()[window.start..=window.end].to_vec()));
    let (mut intervals, mut is_listed) =
        (Vec::new(), vec![false; if is_dense { window.len() } else { 0 }]);
    Arch::new().dispatch(
        #[inline(always)]
        || {
            let mut inside = (0.0, 0.0);
            for block in points.chunks(64) {
                if all_between(block, inside) {
                    continue;
                }
                for &x in block {
                    let mut interval = window.end - 1;
                    if let Some(locator) = &locator {
                        interval = interval.min(window.start + locator.find(x));
                    } else if inside.0 < x && x < inside.1 {
                        continue;
                    }
                    inside = space.clipped(interval);
                    if !(inside.0 < x && x < inside.1) {
                        let Some(proxy) = proxy(space, x, side, outside)? else {
                            inside = (0.0, 0.0);
                            continue;
                        };
                        interval = proxy.interval(space, side);
                        inside = space.clipped(interval);
                    }
                    if !is_listed
                        .get_mut(interval - window.start)
                        .is_some_and(|listed| std::mem::replace(listed, true))
                    {
                        intervals.push(interval);
                    }
                }
            }
            intervals.sort_unstable();
            intervals.dedup();
            Ok(intervals)
        },
    )
}

impl Table {
    /// A quick test, which only a table of one run of intervals can pass.
    pub(super) fn surely_covers(&self, space: &Space, points: &[f64]) -> bool {
        let (Some(&first), Some(&last)) = (self.intervals.first(), self.intervals.last()) else {
            return false;
        };
        let (window, (start, end)) =
            (space.window(), (space.clipped(first).0, space.clipped(last).1));
        let is_end = |interval: usize, end: usize| interval == end && !space.is_periodic();
        let bounds = (
            if is_end(first, window.start) { start.next_down() } else { start },
            if is_end(last, window.end - 1) { end.next_up() } else { end },
        );
        let is_inside = || {
            Arch::new().dispatch(
                #[inline(always)]
                || points.chunks(1024).all(|block| all_between(block, bounds)),
            )
        };
        self.intervals.len() == window.len()
            || (last - first + 1 == self.intervals.len() && is_inside())
    }
}
