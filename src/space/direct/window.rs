//! Lays some intervals out in lanes, with the neighbours that their transition functions reach.
//!
//! Each lane is one *knot interval*: a breakpoint of multiplicity μ stands for μ knots, with μ - 1
//! empty intervals between them. Then every transition function of order m spans m - 1 lanes, and
//! multiple knots, clamped ends and periodic ones need no code of their own.

use super::{LANES, PerLane};
use crate::real::{DoubleDouble, Real};
use crate::section::Pair;
use crate::space::Space;

/// Intervals with a half-length beyond 2^±`SCALE` do not qualify. Within it, neither a power of it
/// up to the eighth nor a sum over a support leaves the range of a double-double.
const SCALE: i64 = 100;

pub struct Window<'a> {
    pub space: &'a Space,
    /// The intervals that were asked for, each with its lane.
    pub members: Vec<(usize, usize)>,
    /// The lanes in use.
    pub used: usize,
    /// Half the length of each knot interval; not a number if it does not qualify.
    pub radius: PerLane,
    /// ω and the sign of a [`Pair::Series`], and otherwise zeros.
    pub omega: [f64; LANES],
    pub sign: [f64; LANES],
    /// The lanes that have another pair.
    pub others: Vec<(usize, Pair)>,
}

impl<'a> Window<'a> {
    pub fn new(space: &'a Space) -> Self {
        Self {
            space,
            members: Vec::with_capacity(LANES),
            used: 0,
            radius: PerLane::ZERO,
            omega: [0.0; LANES],
            sign: [0.0; LANES],
            others: Vec::new(),
        }
    }

    /// Lays out as many of `intervals` as fit. Those that lie close together share their neighbours.
    pub fn lay_out(&mut self, intervals: &[usize]) {
        let reach = self.space.max_order() - 2;
        self.members.clear();
        self.others.clear();
        (self.used, self.radius, self.omega) = (0, PerLane::ZERO, [0.0; LANES]);
        for run in intervals[..intervals.len().min(LANES)].chunk_by(|a, b| b - a <= reach + 1) {
            let (first_lane, earlier) = (self.used + reach, self.members.len());
            let (mut interval, mut lane) = (run[0], first_lane);
            for &member in run {
                while interval < member {
                    interval += 1;
                    lane += self.knots_at(interval);
                }
                if lane + reach >= LANES {
                    break;
                }
                self.members.push((member, lane));
            }
            if let Some(&(_, last_lane)) = self.members[earlier..].last() {
                self.fill((run[0], first_lane), last_lane + reach + 1);
            }
            if self.members.len() < earlier + run.len() {
                break;
            }
        }
    }

    /// The lanes from an interval's left neighbour to itself. A breakpoint without a knot counts as
    /// one, though the intervals beside it do not qualify.
    #[inline(always)]
    fn knots_at(&self, interval: usize) -> usize {
        (self.space.max_order() as i32 - 1 - self.space.0.continuity[interval]).max(1) as usize
    }

    /// Fills the free lanes up to `end`, given the lane of one interval. At an end that is not
    /// periodic there are so many knots that the walk never places an interval from beyond it.
    fn fill(&mut self, (mut interval, lane): (usize, usize), end: usize) {
        let (count, mut lane) = (self.space.sections().len(), lane as isize);
        while lane > self.used as isize {
            lane -= self.knots_at(interval) as isize;
            interval = interval.checked_sub(1).unwrap_or(count - 1);
        }
        while lane < end as isize {
            if lane >= self.used as isize {
                self.place(interval, lane as usize);
            }
            interval = if interval + 1 == count { 0 } else { interval + 1 };
            lane += self.knots_at(interval) as isize;
        }
        self.used = end;
    }

    #[inline(always)]
    fn place(&mut self, interval: usize, lane: usize) {
        let (space, section) = (self.space, &self.space.sections()[interval]);
        let (left, right) = space.interval(interval);
        let radius = DoubleDouble::difference(right, left).scaled(-1);
        if space.0.is_plain_polynomial && radius.exponent().abs() <= SCALE {
            return self.radius.set(lane, radius);
        }
        let is_plain_knot = |breakpoint: usize| {
            space.0.continuity[breakpoint] < space.max_order() as i32 - 1
                && (space.connections().is_empty() || space.join(breakpoint).1.is_none())
        };
        let qualifies = section.order() == space.max_order()
            && radius.exponent().abs() <= SCALE
            && is_plain_knot(interval)
            && is_plain_knot(interval + 1);
        self.radius.set(lane, radius);
        match section.pair(radius.to_f64()).filter(|_| qualifies) {
            Some(Pair::Series { omega, sign }) => {
                (self.omega[lane], self.sign[lane]) = (omega, sign)
            }
            Some(pair) => self.others.push((lane, pair)),
            None => self.radius.set(lane, f64::NAN.into()),
        }
    }
}
