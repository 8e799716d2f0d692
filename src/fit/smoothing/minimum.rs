//! The least value of a smooth function of one variable, which may have several minima.

use crate::error::Result;
use crate::real::{DoubleDouble, Real};
use crate::work::Job;

/// Where to look.
pub struct Lattice {
    pub start: f64,
    pub end: f64,
    /// How far beyond those the search may follow a function that is still falling.
    pub reach: (f64, f64),
    /// A step in which the function cannot hide a minimum.
    pub step: f64,
    /// The steps of Newton's method on accurate values: 0, 1 or 2.
    pub polish: usize,
}

/// Rough values place a minimum on a lattice that is so many times finer than the step. Keeping to
/// a lattice makes the result independent of their rounding errors.
const FINER: i64 = 64;

/// A fall of less than this in one step is not worth following.
const FLAT: f64 = 1e-7;

/// A point of the fine lattice, and the value there.
type Point = (i64, DoubleDouble);

fn is_below(a: DoubleDouble, b: DoubleDouble) -> bool {
    (a - b).is_negative()
}

/// How far from the middle point the vertex of the parabola through three is, if it is a minimum.
fn vertex(left: f64, right: f64, [at_left, middle, at_right]: [DoubleDouble; 3]) -> Option<f64> {
    let slopes = [(middle - at_left).to_f64() / left, (at_right - middle).to_f64() / right];
    let offset = -left / 2.0 - slopes[0] * (left + right) / 2.0 / (slopes[1] - slopes[0]);
    (slopes[1] > slopes[0] && offset.is_finite()).then_some(offset)
}

/// Where `function` is least. Its second argument says that a rough value will do.
pub fn least(
    lattice: &Lattice,
    function: impl Fn(f64, bool) -> Result<DoubleDouble>,
) -> Result<f64> {
    let fine = lattice.step / FINER as f64;
    let place = |index: i64| lattice.start + index as f64 * fine;
    let at = |index: i64| Ok((index, function(place(index), true)?));

    let steps = ((lattice.end - lattice.start) / lattice.step).ceil() as i64;
    let job = Job::new("choosing lambda", steps as usize + 2);
    let mut scan: Vec<Point> = Vec::new();
    for step in 0..=steps.max(1) {
        job.report(step as usize)?;
        scan.push(at(step * FINER)?);
    }
    while (scan[1].1 - scan[0].1).to_f64() > FLAT
        && scan.iter().all(|point| !is_below(point.1, scan[0].1))
        && place(scan[0].0 - FINER) >= lattice.reach.0
    {
        scan.insert(0, at(scan[0].0 - FINER)?);
    }
    while let [.., before, last] = scan[..]
        && (before.1 - last.1).to_f64() > FLAT
        && place(last.0) < lattice.reach.1
    {
        scan.push(at(last.0 + FINER)?);
    }

    // A dip can go below its middle point by no more than its higher side is above it.
    let mut best = scan
        .iter()
        .rev()
        .copied()
        .reduce(|a, b| if is_below(b.1, a.1) { b } else { a })
        .unwrap_or(scan[0]);
    let lowest_scanned = best.1;
    for &[a, b, c] in scan.array_windows() {
        let rise = (a.1 - b.1).to_f64().max((c.1 - b.1).to_f64());
        if !is_below(a.1, b.1)
            && is_below(b.1, c.1)
            && (b.1 - lowest_scanned).to_f64() <= rise / 2.0
        {
            job.report(steps as usize + 1)?;
            let found = narrow([a, b, c], at)?;
            best = if is_below(found.1, best.1) { found } else { best };
        }
    }
    if best.0 == scan[0].0 || best.0 == scan[scan.len() - 1].0 {
        return Ok(place(best.0));
    }

    // Newton's method on accurate values. Its error is about a tenth of the square of the spacing.
    let mut x = place(best.0);
    for spacing in [fine, fine / FINER as f64].into_iter().take(lattice.polish) {
        let values =
            [function(x - spacing, false)?, function(x, false)?, function(x + spacing, false)?];
        x += vertex(spacing, spacing, values)
            .filter(|offset| offset.abs() < lattice.step)
            .unwrap_or(0.0);
    }
    Ok(x)
}

/// Narrows three points, of which the middle one is the lowest, until they are neighbours.
fn narrow([mut a, mut b, mut c]: [Point; 3], at: impl Fn(i64) -> Result<Point>) -> Result<Point> {
    /// Parabolas take about four steps. After so many, the wider side is halved.
    const PARABOLAS: usize = 8;
    for step in 0.. {
        let (left, right) = (b.0 - a.0, c.0 - b.0);
        if left + right == 2 {
            break;
        }
        let wider = if right > left { right } else { -left };
        let offset =
            vertex(left as f64, right as f64, [a.1, b.1, c.1]).filter(|_| step < PARABOLAS);
        let offset = match offset
            .map_or(wider / 2, |offset| offset.round() as i64)
            .clamp(1 - left, right - 1)
        {
            0 => wider.signum(),
            offset => offset,
        };
        let new = at(b.0 + offset)?;
        match (is_below(new.1, b.1), offset > 0) {
            (true, true) => (a, b) = (b, new),
            (true, false) => (b, c) = (new, b),
            (false, true) => c = new,
            (false, false) => a = new,
        }
    }
    Ok(b)
}
