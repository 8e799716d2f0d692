//! Which intervals some points fall in.

use pulp::{Arch, Simd, WithSimd};

use super::kernel::leading_between;
use super::outside::{Outside, Side, proxy};
use crate::cells::cache::list::Cells;
use crate::cells::cache::locate::Locator;
use crate::error::Result;
use crate::space::Space;
use crate::work::Job;

/// Scattered points between two reports of progress: some milliseconds' worth.
const REPORTED: usize = 1 << 16;

/// The intervals that `points` take their values from, in increasing order.
pub fn intervals_of(
    space: &Space,
    points: &[f64],
    side: Side,
    outside: Outside,
) -> Result<Vec<usize>> {
    let window = space.window();
    // An index of the breakpoints, and a mark for each interval, pay once there is a scattered point
    // for every eight intervals. Empirical.
    let is_dense = 8 * points.len() >= window.len() && !seems_sorted(points);
    let locator =
        is_dense.then(|| Locator::new(space.breakpoints()[window.start..=window.end].to_vec()));
    let (mut intervals, mut is_listed) =
        (Vec::new(), vec![false; if is_dense { window.len() } else { 0 }]);
    let (mut rest, mut inside) = (points, (0.0, 0.0));
    let job = is_dense.then(|| Job::new("locating", points.len()));
    while let Some(&x) = rest.first() {
        if let Some(job) = job.as_ref().filter(|_| rest.len().is_multiple_of(REPORTED)) {
            job.report(points.len() - rest.len())?;
        }
        if is_dense && intervals.len() == window.len() {
            break;
        }
        if inside.0 < x && x < inside.1 {
            rest = &rest[Arch::new().dispatch(Leading(rest, inside))..];
            continue;
        }
        rest = &rest[1..];
        let next = intervals.last().map_or(window.start, |last| last + 1);
        let guess = locator.as_ref().map_or(next, |locator| window.start + locator.find(x));
        let mut interval = guess.min(window.end - 1);
        if !(space.clipped(interval).0 < x && x < space.clipped(interval).1) {
            let Some(proxy) = proxy(space, x, side, outside)? else { continue };
            interval = proxy.interval(space, side);
        }
        inside = space.clipped(interval);
        if !is_listed
            .get_mut(interval - window.start)
            .is_some_and(|listed| std::mem::replace(listed, true))
        {
            intervals.push(interval);
        }
    }
    intervals.sort_unstable();
    intervals.dedup();
    Ok(intervals)
}

/// Judges by a few points at the start and a few throughout. Only the speed depends on it.
fn seems_sorted(points: &[f64]) -> bool {
    const FEW: usize = 64;
    points.iter().take(FEW).is_sorted() && points.iter().step_by(points.len() / FEW + 1).is_sorted()
}

/// Counts the points, from the first on, that lie strictly between two bounds.
struct Leading<'a>(&'a [f64], (f64, f64));

impl WithSimd for Leading<'_> {
    type Output = usize;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> usize {
        leading_between(simd, self.0, self.1)
    }
}

impl Cells {
    /// Whether the cells cover every interval that `points` take their values from.
    pub fn covers_points(
        &self,
        space: &Space,
        points: &[f64],
        side: Side,
        outside: Outside,
    ) -> bool {
        let starts = self.locator.starts();
        let mut rest = points;
        while let Some(&x) = rest.first() {
            let inner = match &self.runs[..] {
                [] => (0.0, 0.0),
                [_] => (starts[0], starts[self.owners.len() - 1]),
                _ => match self.locator.find(x) {
                    cell if self.is_closing(cell) => (0.0, 0.0),
                    cell => (starts[cell], starts[cell + 1]),
                },
            };
            if inner.0 < x && x < inner.1 {
                rest = &rest[self.instructions.dispatch(Leading(rest, inner))..];
                continue;
            }
            match proxy(space, x, side, outside).map(|proxy| Some(proxy?.interval(space, side))) {
                Ok(Some(interval)) if self.covers(interval..interval + 1) => {}
                Ok(None) => {}
                Ok(Some(_)) | Err(_) => return false,
            }
            rest = &rest[1..];
        }
        true
    }
}
