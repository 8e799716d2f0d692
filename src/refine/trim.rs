//! The part of a space that lies over a range of x.

use super::Refinement;
use super::conversion::conversion;
use crate::error::{At, Error, Result};
use crate::limits;
use crate::linear::Rows;
use crate::real::{DoubleDouble, Real};
use crate::section::Mapping;
use crate::space::{Ends, Joins, Layout, Space};
use crate::spline::Spline;

impl Spline {
    /// The same curve from `start` to `end` only. See [`Space::trim`].
    pub fn trim(&self, start: f64, end: f64) -> Result<Self> {
        self.space().trim(start, end)?.apply(self)
    }

    /// The same curve in a space with clamped ends.
    pub(crate) fn clamped(&self) -> Result<Self> {
        match self.space().ends() {
            Ends::Clamped => Ok(self.clone()),
            _ => self.trim(self.space().domain().0, self.space().domain().1),
        }
    }
}

impl Space {
    /// The clamped space that has the same functions from `start` to `end`. In a periodic space the
    /// range may lie anywhere, and cross the seam any number of times.
    ///
    /// ```
    /// use chebspline::{Kind, Section, Space, Spline};
    ///
    /// let space = Space::new(vec![0.0, 2.0], Section::new(Kind::Polynomial, 3)?)?;
    /// let square = Spline::scalar(space.clone(), vec![0.0, 0.0, 4.0])?;
    /// assert_eq!(space.trim(1.0, 2.0)?.apply(&square)?.coefficients(), [1.0, 2.0, 4.0]);
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn trim(&self, start: f64, end: f64) -> Result<Refinement> {
        let (domain, range) = (self.domain(), At::both((start, end)));
        let inside = |x: f64| {
            (self.is_at_an_end(x) || (domain.0..=domain.1).contains(&x))
                .then(|| x.clamp(domain.0, domain.1))
        };
        if !(start < end && (end - start).is_finite()) {
            return Err(Error::invalid(format!("the range {range} is empty"))
                .with_help("give two numbers A,B with A < B"));
        }
        if let Some((start, end)) = inside(start).zip(inside(end)).filter(|(a, b)| a < b) {
            return Refinement::between(self, &self.part(start, end)?);
        }
        if !self.is_periodic() {
            let message =
                format!("the range {range} is not within the domain {}", At::both(domain));
            return Err(Error::invalid(message).with_help("give a range within it"));
        }
        let (unrolled, shift) = self.unrolled(start, end)?;
        let (target, mut matrix) = (unrolled.part(start, end)?, Rows::new());
        for (first, entries) in conversion(&unrolled, &target, None)?.iter() {
            matrix.push((first + shift) % self.dimension(), entries.iter().copied());
        }
        Refinement::weighted(self, &target, matrix)
    }

    /// The clamped space, without weights, on a range within the domain.
    fn part(&self, start: f64, end: f64) -> Result<Space> {
        let intervals = self.interval_at(start)..=self.interval_at(end.next_down());
        let inner = intervals.start() + 1..intervals.end() + 1;
        let breakpoints = [&[start], &self.breakpoints()[inner.clone()], &[end]].concat();
        let section = |j: usize| match self.interval(j) {
            (left, right) if left < start || right > end => {
                self.sections()[j].pinned((left, right))
            }
            _ => self.sections()[j].clone(),
        };
        let mut layout = Layout::piecewise(breakpoints, intervals.map(section).collect())
            .continuity(inner.clone().map(|at| self.continuity_at(at)).collect());
        for (&at, matrix) in self.connections().range(inner) {
            layout = layout.connection(self.breakpoints()[at], matrix.clone());
        }
        if matches!(self.ends(), Ends::Knots(..)) { layout.clamped_knots() } else { layout }.build()
    }

    /// A periodic space as a clamped one without weights, whose ends are too far out to touch the
    /// B-splines from `start` to `end`. Its B-spline i is number i + the shift, which comes second.
    fn unrolled(&self, start: f64, end: f64) -> Result<(Space, usize)> {
        let (count, domain) = (self.sections().len(), self.domain());
        // So many periods hold as many knots as the order, and one more allows for rounding.
        let margin = self.max_order().div_ceil(self.dimension()) as f64 + 1.0;
        let first = self.reduce(start, false)?.periods - margin;
        let periods = self.reduce(end, true)?.periods + margin - first + 1.0;
        if (periods - 2.0 * margin - 2.0) * count as f64 > limits::INTERVALS as f64 {
            let message = format!("the range holds more than {} intervals", limits::INTERVALS);
            return Err(Error::invalid(message).with_help("give a shorter one"));
        }
        let period = DoubleDouble::difference(domain.1, domain.0);
        let place = |index: usize| {
            let shift = period * (first + (index / count) as f64).into();
            let x = (shift + self.breakpoints()[index % count].into()).to_f64();
            // An end of the range that was meant to be this breakpoint must leave no sliver.
            let rounding = 2.0 * f64::EPSILON * shift.to_f64().abs().max(x.abs());
            let is_meant = |end: &f64| !shift.is_zero() && (end - x).abs() <= rounding;
            [start, end].into_iter().find(is_meant).unwrap_or(x)
        };
        // The knots up to each breakpoint, counted from the first of all those periods.
        let knots = |index: usize| index / count * self.dimension() + self.first_on(index % count);
        let all: Vec<f64> = (0..=periods as usize * count).map(place).collect();
        let (low, high) =
            (all.partition_point(|&x| x <= start) - 1, all.partition_point(|&x| x < end));
        let is_far = |a: usize, b: usize| knots(a) + self.max_order() <= knots(b);
        let low = (0..low).rfind(|&index| is_far(index, low)).unwrap_or(0);
        let high = (high..all.len()).find(|&index| is_far(high, index)).unwrap_or(all.len() - 1);

        let mut layout = Layout::piecewise(all[low..=high].to_vec(), Vec::new());
        let mut continuity = Vec::new();
        for index in low..high {
            let (j, new) = (index % count, (all[index], all[index + 1]));
            let mapping = Mapping::shift(self.interval(j).0, new.0);
            layout.sections.push(self.sections()[j].mapped_onto(
                &mapping,
                self.interval(j),
                new,
            )?);
            continuity.push(self.continuity_at(j));
            let connection = self.connections().get(&j).filter(|_| index > low);
            layout.connections.extend(connection.map(|matrix| (new.0, matrix.clone())));
        }
        layout.joins = Joins::from_starts(continuity, false);
        Ok((layout.build()?, self.first_on(low % count)))
    }
}
