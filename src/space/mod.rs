//! Spline spaces: the partition, the joins, and the transition functions that make the B-splines.
//! Knows nothing of files, or of cells.

pub(crate) mod basis;
pub(crate) mod cox_de_boor;
pub(crate) mod design;
mod direct;
mod edit;
pub(crate) mod extraction;
mod knots;
mod layout;
mod period;
mod piece;
mod recent;
pub(crate) mod sample;
pub(crate) mod sweep;
mod system;
mod transition;
mod weights;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use nalgebra::DMatrix;

pub(crate) use direct::{Batch, Centred, LaneSeries};
pub use layout::Layout;
pub(crate) use layout::{Ends, Joins, Measure, smoothest};
pub(crate) use period::Proxy;
pub(crate) use piece::{ACCURATE, Piece};

use crate::error::Result;
use crate::section::Section;

/// A valid description of a spline space. Nothing is solved until something is asked of it, and
/// cloning is cheap.
///
/// Intervals and B-splines are numbered from 0.
#[derive(Clone, Debug)]
pub struct Space(Arc<Parts>, Option<Arc<[f64]>>);

/// Two spaces are equal when they have the same breakpoints, sections, joins, ends and weights.
impl PartialEq for Space {
    fn eq(&self, other: &Self) -> bool {
        (Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0) && self.1 == other.1
    }
}

/// Every space is a window of intervals in a clamped one. A periodic space is that too, with its
/// intervals repeated without end, so interval numbers may be negative inside this module.
#[derive(Debug, PartialEq)]
struct Parts {
    breakpoints: Vec<f64>,
    sections: Vec<Section>,
    /// Per breakpoint. At both ends it is -1, or that of the seam.
    continuity: Vec<i32>,
    /// By breakpoint; the seam is breakpoint 0.
    connections: BTreeMap<usize, DMatrix<f64>>,
    ends: Ends,
    /// Per interval, and one more: the first B-spline of the clamped space that is not zero on it.
    first: Vec<usize>,
    domain: (f64, f64),
    window: Range<usize>,
    /// The B-spline of the clamped space that is number 0 in this one.
    offset: usize,
    dimension: usize,
    largest_order: usize,
    polynomial: bool,
    /// Whether some section is made of polynomials and a pair of further functions.
    has_pairs: bool,
    /// Whether these are ordinary polynomial splines: of one order, with a knot at every breakpoint
    /// and no connection.
    is_plain_polynomial: bool,
    /// Whether a theorem says that the space is good for design.
    guaranteed: bool,
}

impl Space {
    /// The clamped space with one section on every interval, and simple knots. [`Layout`]
    /// describes any other.
    pub fn new(breakpoints: Vec<f64>, section: Section) -> Result<Self> {
        Layout::new(breakpoints, section).build()
    }

    /// The number of B-splines.
    #[inline]
    pub fn dimension(&self) -> usize {
        self.0.dimension
    }

    /// The ends of the interval on which the splines are defined.
    #[inline]
    pub fn domain(&self) -> (f64, f64) {
        self.0.domain
    }

    /// The breakpoints, with any that lie outside the domain.
    #[inline]
    pub fn breakpoints(&self) -> &[f64] {
        &self.0.breakpoints
    }

    /// The section on each interval between two breakpoints.
    #[inline]
    pub fn sections(&self) -> &[Section] {
        &self.0.sections
    }

    /// The k of C^k at each breakpoint but the first and last, and then at the seam if there is one.
    pub fn continuity(&self) -> &[i32] {
        &self.0.continuity[1..self.sections().len() + usize::from(self.is_periodic())]
    }

    /// Whether the last breakpoint joins the first.
    #[inline]
    pub fn is_periodic(&self) -> bool {
        self.0.ends == Ends::Periodic
    }

    /// The largest order of a section.
    #[inline]
    pub fn max_order(&self) -> usize {
        self.0.largest_order
    }

    /// The numbers of the intervals that meet the domain. Interval j runs from breakpoint j to j + 1.
    pub fn intervals(&self) -> Range<usize> {
        self.window()
    }

    /// Whether every section is polynomial, and there are no weights.
    #[inline]
    pub(crate) fn is_polynomial(&self) -> bool {
        self.0.polynomial && self.1.is_none()
    }

    /// Whether these are the classical polynomial B-splines, which lose no digits.
    pub(crate) fn is_classical(&self) -> bool {
        self.is_polynomial() && self.is_guaranteed()
    }

    pub(crate) fn ends(&self) -> Ends {
        self.0.ends
    }

    /// The intervals that meet the domain.
    #[inline]
    pub(crate) fn window(&self) -> Range<usize> {
        self.0.window.clone()
    }

    #[inline]
    pub(crate) fn interval(&self, index: usize) -> (f64, f64) {
        (self.breakpoints()[index], self.breakpoints()[index + 1])
    }

    /// The part of an interval that lies in the domain.
    #[inline]
    pub(crate) fn clipped(&self, index: usize) -> (f64, f64) {
        let (interval, domain) = (self.interval(index), self.domain());
        (interval.0.max(domain.0), interval.1.min(domain.1))
    }

    /// The ends of the domain, and the breakpoints between them.
    pub(crate) fn cuts(&self) -> impl Iterator<Item = f64> {
        self.window().map(|interval| self.clipped(interval).0).chain([self.domain().1])
    }

    /// The interval of the window that holds `x`, or else the nearest. At a breakpoint it is the
    /// one to the right.
    pub(crate) fn interval_at(&self, x: f64) -> usize {
        let Range { start, end } = self.window();
        start + self.breakpoints()[start + 1..end].partition_point(|&breakpoint| breakpoint <= x)
    }

    /// The same, quickly for sorted points, whose interval is mostly the `last` one or the next.
    #[inline]
    pub(crate) fn interval_near(&self, x: f64, last: usize) -> usize {
        let holds = |&j: &usize| (self.interval(j).0..self.interval(j).1).contains(&x);
        (last..self.window().end).take(2).find(holds).unwrap_or_else(|| self.interval_at(x))
    }

    /// The breakpoint at exactly `x`.
    pub(crate) fn breakpoint_at(&self, x: f64) -> Option<usize> {
        position(self.breakpoints(), x)
    }

    pub(crate) fn nearest_breakpoint(&self, x: f64) -> f64 {
        nearest(self.breakpoints(), x)
    }

    /// The highest derivative that is continuous at a breakpoint, or -1 at a jump.
    #[inline]
    pub(crate) fn continuity_at(&self, breakpoint: usize) -> i32 {
        self.0.continuity[breakpoint]
    }

    /// The continuity at a breakpoint, and its connection matrix unless that is the identity.
    pub(crate) fn join(&self, breakpoint: usize) -> (i32, Option<&DMatrix<f64>>) {
        let connection = self.connections().get(&self.wrapped(breakpoint as isize).0);
        (self.continuity_at(breakpoint), connection.filter(|matrix| !matrix.is_identity(0.0)))
    }

    /// The continuity at a breakpoint that the derivatives in x have, whatever its connection matrix.
    pub(crate) fn plain_continuity(&self, breakpoint: usize) -> i32 {
        let (continuity, connection) = self.join(breakpoint);
        let is_plain = |k: &i32| {
            connection.is_none_or(|matrix| {
                matrix.view((0, 0), (*k as usize + 1, *k as usize + 1)).is_identity(0.0)
            })
        };
        (0..=continuity).rev().find(is_plain).unwrap_or(-1)
    }

    /// The B-splines that are somewhere not zero in the domain. Only a knot vector can have others.
    pub(crate) fn live(&self) -> Range<usize> {
        let last = self.window().end - 1;
        self.first_on(self.window().start)
            ..self.dimension().min(self.first_on(last) + self.sections()[last].order())
    }

    /// The first B-spline that is not zero on an interval of the window.
    #[inline]
    pub(crate) fn first_on(&self, interval: usize) -> usize {
        self.0.first[interval] - self.0.offset
    }

    /// Replaces each interval by [`Self::first_on`] it.
    pub(crate) fn replace_by_first(&self, intervals: &mut [usize]) {
        let (first, offset) = (&self.0.first[..], self.0.offset);
        intervals.iter_mut().for_each(|interval| *interval = first[*interval] - offset);
    }

    /// The B-splines that are not zero on an interval of the window. In a periodic space their
    /// numbers wrap, and may repeat.
    #[inline]
    pub(crate) fn active(&self, interval: usize) -> impl Iterator<Item = usize> + Clone + use<> {
        let (first, dimension) = (self.first_on(interval), self.dimension());
        (first..first + self.sections()[interval].order())
            .map(move |i| if i < dimension { i } else { i % dimension })
    }

    /// The connection matrices, by the number of the breakpoint at which each stands. A seam is
    /// breakpoint 0.
    #[inline]
    pub fn connections(&self) -> &BTreeMap<usize, DMatrix<f64>> {
        &self.0.connections
    }

    /// The multiplicity of each join, in the order of [`Self::continuity`].
    pub fn multiplicities(&self) -> impl ExactSizeIterator<Item = i32> {
        let continuity = self.continuity().iter().enumerate();
        continuity.map(|(join, k)| smoothest(self.sections(), join) - k)
    }

    /// The number that an interval has in the first period, and how many periods on it lies.
    #[inline]
    fn wrapped(&self, interval: isize) -> (usize, isize) {
        let count = self.sections().len() as isize;
        if (0..count).contains(&interval) {
            return (interval as usize, 0);
        }
        (interval.rem_euclid(count) as usize, interval.div_euclid(count))
    }

    /// The transition functions numbered strictly between these two are neither 0 nor 1 on the
    /// interval. So they are none, beyond the ends of a space that is not periodic.
    #[inline]
    fn transitions_on(&self, interval: isize) -> (isize, isize) {
        let (index, periods) = self.wrapped(interval);
        if periods != 0 && !self.is_periodic() {
            return (0, 0);
        }
        let first = self.0.first[index] as isize + periods * self.dimension() as isize;
        (first, first + self.sections()[index].order() as isize)
    }
}

fn position(breakpoints: &[f64], x: f64) -> Option<usize> {
    let index = breakpoints.partition_point(|&breakpoint| breakpoint < x);
    (breakpoints.get(index) == Some(&x)).then_some(index)
}

fn nearest(breakpoints: &[f64], x: f64) -> f64 {
    breakpoints.iter().fold(f64::INFINITY, |best, &other| {
        if (other - x).abs() < (best - x).abs() { other } else { best }
    })
}
