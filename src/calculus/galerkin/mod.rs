//! Galerkin matrices and load vectors, assembled row by row from the integrals over each interval.

mod element;
mod integrand;
mod quadrature;
mod weight;

use std::collections::VecDeque;

use self::element::{Elements, Integral};
pub use self::integrand::Integrand;
use self::quadrature::Rules;
use super::stream::outputs;
use crate::error::Result;
use crate::space::Space;

/// An entry of a sparse matrix.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// Counted from 0.
    pub row: usize,
    /// Counted from 0.
    pub column: usize,
    /// The integral.
    pub value: f64,
}

/// The entries of a Galerkin matrix, by row and then by column. They are computed as they are
/// asked for, in memory that does not grow, and end after an error.
#[must_use]
pub struct Entries {
    space: Space,
    is_vector: bool,
    elements: Box<dyn Iterator<Item = Result<(usize, Vec<Integral>)>> + Send>,
    /// How many elements are still to come ahead of their turn, for the rows that wrap.
    wrapping: usize,
    /// The rows that are still being summed, from number `next_row` on.
    open: VecDeque<Vec<(usize, Integral)>>,
    next_row: usize,
    ready: VecDeque<Entry>,
}

impl Space {
    /// The integrals over the domain, taken piece by piece, for every pair of B-splines that share
    /// an interval. The error of each is at most 1e-14 times the L2 norms of its two factors, times
    /// the largest weight.
    ///
    /// ```
    /// use chebspline::calculus::Integrand;
    /// use chebspline::{Kind, Section, Space};
    ///
    /// let space = Space::new(vec![0.0, 1.0], Section::new(Kind::Polynomial, 4)?)?;
    /// let mass = space.galerkin(&Integrand::matrix(0, 0))?.collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!((mass[1].row, mass[1].column, mass[1].value), (0, 1, 10.0 / 140.0));
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn galerkin(&self, integrand: &Integrand) -> Result<Entries> {
        integrand.check(self)?;
        // In a periodic space the last intervals add to the first rows, so they come first as well.
        let all = self.intervals();
        let wraps = |&interval: &usize| {
            self.first_on(interval) + self.sections()[interval].order() > self.dimension()
        };
        let wrapping = all.clone().find(wraps).unwrap_or(all.end)..all.end;
        let elements = |intervals| outputs(Elements(self.clone(), integrand.clone()), intervals);
        Ok(Entries {
            space: self.clone(),
            is_vector: integrand.column.is_none(),
            wrapping: wrapping.len(),
            elements: Box::new(elements(wrapping).chain(elements(all))),
            open: VecDeque::new(),
            next_row: 0,
            ready: VecDeque::new(),
        })
    }

    /// A quadrature rule for the domain, as points in order with their weights, that integrates
    /// every such product as accurately as [`Self::galerkin`] does. The integrand's own weight
    /// function is followed by the points, but is not a factor of their weights.
    pub fn quadrature(
        &self,
        integrand: &Integrand,
    ) -> Result<impl Iterator<Item = Result<(f64, f64)>> + Send + use<>> {
        integrand.check(self)?;
        Ok(outputs(Rules(self.clone(), integrand.clone()), self.intervals()).flat_map(|rule| {
            let (points, error) =
                rule.map_or_else(|error| (Vec::new(), Some(error)), |rule| (rule.1, None));
            points.into_iter().map(Ok).chain(error.map(Err))
        }))
    }
}

impl Entries {
    /// The number of rows, and of columns.
    pub fn shape(&self) -> (usize, usize) {
        let dimension = self.space.dimension();
        (dimension, if self.is_vector { 1 } else { dimension })
    }

    /// The number of entries in all. A vector has one for every row.
    pub fn total(&self) -> usize {
        let (space, dimension) = (&self.space, self.space.dimension());
        if self.is_vector {
            return dimension;
        }
        // For each row, how far its columns reach below and above the diagonal.
        let mut reach = vec![None; dimension];
        for interval in space.intervals() {
            let order = space.sections()[interval].order();
            for (k, row) in space.active(interval).enumerate() {
                let (below, above): (u8, u8) = reach[row].unwrap_or_default();
                reach[row] = Some((below.max(k as u8), above.max((order - 1 - k) as u8)));
            }
        }
        let columns = |(below, above): (u8, u8)| dimension.min(usize::from(below + above) + 1);
        reach.into_iter().flatten().map(columns).sum()
    }

    /// Adds an interval's integrals to the rows that wrap, or to those that do not.
    fn add(&mut self, interval: usize, integrals: &[Integral], wrapped: bool) {
        let (space, first) = (&self.space, self.space.first_on(interval));
        let rows = integrals.chunks_exact(integrals.len() / space.sections()[interval].order());
        for (k, (row, integrals)) in space.active(interval).zip(rows).enumerate() {
            if (first + k >= space.dimension()) != wrapped {
                continue;
            }
            let slot = row - self.next_row;
            self.open.resize(self.open.len().max(slot + 1), Vec::new());
            let sums = &mut self.open[slot];
            for (column, &integral) in space.active(interval).zip(integrals) {
                let column = if self.is_vector { 0 } else { column };
                match sums.binary_search_by_key(&column, |sum| sum.0) {
                    Ok(at) => sums[at].1.add(integral),
                    Err(at) => sums.insert(at, (column, integral)),
                }
            }
        }
    }

    /// Makes the rows before number `end` ready.
    fn close_rows(&mut self, end: usize) {
        for row in self.next_row..end.min(self.space.dimension()) {
            let mut sums = self.open.pop_front().unwrap_or_default();
            if self.is_vector && sums.is_empty() {
                sums.push((0, Integral::default()));
            }
            let entry = |(column, sum): (_, Integral)| Entry { row, column, value: sum.rounded() };
            self.ready.extend(sums.into_iter().map(entry));
            self.next_row = row + 1;
        }
    }
}

impl Iterator for Entries {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && self.next_row < self.space.dimension() {
            match self.elements.next() {
                Some(Ok((interval, integrals))) if self.wrapping > 0 => {
                    self.wrapping -= 1;
                    self.add(interval, &integrals, true);
                }
                Some(Ok((interval, integrals))) => {
                    self.close_rows(self.space.first_on(interval));
                    self.add(interval, &integrals, false);
                }
                Some(Err(error)) => {
                    self.next_row = self.space.dimension();
                    return Some(Err(error));
                }
                None => self.close_rows(usize::MAX),
            }
        }
        self.ready.pop_front().map(Ok)
    }
}

impl std::fmt::Debug for Entries {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Entries").field("shape", &self.shape()).finish_non_exhaustive()
    }
}
