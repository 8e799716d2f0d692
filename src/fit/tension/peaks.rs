//! Makes s'' continuous at peaks, where the slope is pinned to zero.
//!
//! With the slope zero at one end, |s''| there is a |w| / h, which grows with the tension. So the
//! flatter side of a peak is tightened until the two sides match. That changes s'' at the far end
//! of the interval, which may be another peak, so the peaks are adjusted in turns until all match.

use super::graph::is_peak;
use super::piece::Tension;
use super::search::Search;
use super::shape::Shape;
use crate::error::Result;

/// The most tension that is spent on a peak. The curve turns within about 1/σ of the interval, so
/// up to here the peak still looks round.
pub const ROUND: f64 = 20.0;

/// The relative difference at which the two sides of a peak match. Making the join C2 then moves
/// its slope from zero by this share of the secants, and its value by the square of that.
const MATCHED: f64 = 1e-13;

/// The adjustments after which a peak stays C1. One that can be matched takes a few dozen; the
/// others ask of their neighbours what no tensions can give.
const ADJUSTMENTS: usize = 120;

/// The step in σ² for a difference quotient: small against 1, and far above rounding.
const DIFFERENCE: f64 = 1e-4;

/// A peak that is being matched.
#[derive(Clone, Copy)]
struct Peak {
    column: usize,
    sides: [usize; 2],
    adjustments: usize,
}

/// Tension that an interval has for the sake of a peak.
#[derive(Clone, Copy)]
struct Surplus {
    knot: usize,
    /// The tension that the shape needs.
    least: f64,
    /// The tension that the peak has set.
    sigma: f64,
}

struct Matching<'a, S> {
    search: &'a mut Search<S>,
    /// By knot.
    peaks: Vec<Option<Peak>>,
    /// By interval.
    surpluses: Vec<Option<Surplus>>,
}

/// Matches the peaks that can stay round, and frees the slopes of all that match.
pub fn smooth_peaks<S: Shape>(search: &mut Search<S>) -> Result<()> {
    let knots = 0..search.mesh.knot_count();
    let peaks: Vec<_> = knots.clone().map(|knot| matchable_peak(search, knot)).collect();
    if peaks.iter().any(Option::is_some) {
        let surpluses = vec![None; search.mesh.interval_count()];
        let mut matching = Matching { search, peaks, surpluses };
        while matching.adjust_all()? {
            matching.search.restore_shape()?;
        }
    }

    for knot in knots {
        for column in 0..search.columns.len() {
            let sides = level_peak(search, column, knot);
            if sides.is_some_and(|sides| is_match(bends(search, column, sides))) {
                search.columns[column].is_pinned[knot] = false;
            }
        }
    }
    Ok(())
}

/// The sides of a knot at which a column has a peak with the slope pinned to zero.
fn level_peak<S>(search: &Search<S>, column: usize, knot: usize) -> Option<[usize; 2]> {
    let (mesh, column) = (&search.mesh, &search.columns[column]);
    let is_level = column.is_pinned[knot] && column.slopes[knot] == [0.0; 2];
    mesh.both_sides(knot).filter(|_| is_level && is_peak(mesh, column, knot))
}

/// The peak at a knot, if it alone keeps the join from being C2. One ratio of tensions cannot
/// serve two columns.
fn matchable_peak<S>(search: &Search<S>, knot: usize) -> Option<Peak> {
    let mut pinned = (0..search.columns.len()).filter(|&c| search.columns[c].is_pinned[knot]);
    let column = pinned.next().filter(|_| pinned.next().is_none())?;
    Some(Peak { column, sides: level_peak(search, column, knot)?, adjustments: 0 })
}

/// |s''| on one side (0 or 1) of a peak, if that interval had this tension and its far slope stayed.
fn bend<S>(search: &Search<S>, column: usize, interval: usize, side: usize, with: &Tension) -> f64 {
    let (mesh, column) = (&search.mesh, &search.columns[column]);
    let far = column.end_slopes(mesh, interval)[side];
    let secant = column.secants[interval];
    with.stiffness / mesh.lengths[interval] * with.natural_slope(secant, far) * secant.signum()
}

fn bends<S>(search: &Search<S>, column: usize, sides: [usize; 2]) -> [f64; 2] {
    [0, 1].map(|side| bend(search, column, sides[side], side, &search.mesh.tensions[sides[side]]))
}

fn is_match([left, right]: [f64; 2]) -> bool {
    (left - right).abs() <= MATCHED * left.max(right) && left.is_finite() && right.is_finite()
}

impl<S: Shape> Matching<'_, S> {
    /// Adjusts peaks in rounds until those near the last changes match. Tells whether any did not.
    fn adjust_all(&mut self) -> Result<bool> {
        let (mut stretches, mut has_changed) = (vec![self.search.mesh.all_knots()], false);
        let roundest = Tension::new(ROUND);
        while !stretches.is_empty() {
            self.search.check_in()?;
            let mut changed = Vec::new();
            for knots in &stretches {
                for knot in knots.start - 1..=knots.end {
                    let knot = self.search.mesh.wrap(knot);
                    changed.extend(self.adjust(knot, &roundest).into_iter().flatten());
                }
            }
            changed.sort_unstable();
            has_changed |= !changed.is_empty();
            stretches = self.search.reached_from(&changed);
            stretches.iter().for_each(|knots| self.search.solve(knots));
        }
        Ok(has_changed)
    }

    /// Takes one step towards matching the peak at a knot, or gives it up. Gives its sides, unless
    /// there was nothing to do.
    fn adjust(&mut self, knot: usize, roundest: &Tension) -> Option<[usize; 2]> {
        let Peak { column, sides, adjustments } = self.peaks[knot]?;
        let bends = bends(self.search, column, sides);
        if is_match(bends) {
            return None;
        }
        self.peaks[knot] = Some(Peak { column, sides, adjustments: adjustments + 1 });

        // Take back what this peak has given its sharper side, before tightening the flatter one.
        let sharper = usize::from(bends[1] > bends[0]);
        let can_lower = self.surplus(sides[sharper]).is_some_and(|surplus| surplus.knot == knot);
        let side = if can_lower { sharper } else { 1 - sharper };
        let (interval, target) = (sides[side], bends[1 - side]);
        let bend_with = |tension: &Tension| bend(self.search, column, interval, side, tension);

        // Newton's step in σ², of which the bend is a smooth and nearly linear function.
        let sigma = self.search.mesh.tensions[interval].sigma;
        let nearby = bend_with(&Tension::new((sigma * sigma + DIFFERENCE).sqrt()));
        let square = sigma * sigma + DIFFERENCE * (target - bends[side]) / (nearby - bends[side]);

        let is_in_reach = can_lower || (sigma < ROUND && bend_with(roundest) >= target);
        if is_in_reach && adjustments < ADJUSTMENTS && square.is_finite() {
            let least = self.surplus(interval).map_or(sigma, |surplus| surplus.least);
            let sigma = square.max(0.0).sqrt().min(ROUND).max(least);
            self.search.mesh.tensions[interval] = Tension::new(sigma);
            self.surpluses[interval] = (sigma > least).then_some(Surplus { knot, least, sigma });
        } else {
            self.give_up(knot, sides);
        }
        Some(sides)
    }

    /// What an interval has for a peak. If the shape has since needed more, that is no surplus.
    fn surplus(&self, interval: usize) -> Option<Surplus> {
        let sigma = self.search.mesh.tensions[interval].sigma;
        self.surpluses[interval].filter(|surplus| surplus.sigma == sigma)
    }

    /// Leaves a peak C1, with no tension for its sake.
    fn give_up(&mut self, knot: usize, sides: [usize; 2]) {
        self.peaks[knot] = None;
        for interval in sides {
            if let Some(surplus) = self.surplus(interval).filter(|surplus| surplus.knot == knot) {
                self.search.mesh.tensions[interval] = Tension::new(surplus.least);
                self.surpluses[interval] = None;
            }
        }
    }
}
