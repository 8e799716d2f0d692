//! What a row of data or a requirement says about a spline, as a row of a matrix.

use super::panels;
use crate::error::{Error, Result};
use crate::fit::observation::Functional;
use crate::limits;
use crate::linear::Rows;
use crate::real::{DoubleDouble, Real};
use crate::space::Space;
use crate::space::basis::{Basis, Probe, derivative};

/// The double of the domain that stands for `x`, if any. A seam counts as the left end.
pub fn in_domain(space: &Space, x: f64) -> Result<Option<f64>> {
    let (start, end) = space.domain();
    Ok(space.in_domain(x)?.map(|x| if space.is_periodic() && x == end { start } else { x }))
}

/// An interval, the part of a stretch that lies in it, and the times that the stretch has passed
/// the seam before.
pub type Part = (usize, (f64, f64), usize);

/// The parts of the stretch from `start` to `end`.
pub fn parts(space: &Space, start: f64, end: f64) -> Result<Vec<Part>> {
    /// Each lap makes the row longer by the whole dimension.
    const MOST_LAPS: f64 = 1000.0;
    let (left, right) = space.domain();
    let [from, to] =
        [in_domain(space, start)?.unwrap_or(start), in_domain(space, end)?.unwrap_or(end)];
    let laps = (((end - start) - (to - from)) / (right - left)).round();
    if laps > MOST_LAPS {
        return Err(Error::invalid(format!(
            "a stretch may not be longer than {MOST_LAPS} periods"
        )));
    }
    let mut parts = Vec::new();
    for lap in 0..=laps as usize {
        let (from, to) =
            (if lap == 0 { from } else { left }, if lap == laps as usize { to } else { right });
        let intervals =
            (space.interval_at(from)..space.window().end).map(|j| (j, space.clipped(j)));
        let met = intervals.take_while(|(_, (left, _))| *left < to);
        parts.extend(met.map(|(j, (left, right))| (j, (left.max(from), right.min(to)), lap)));
    }
    if parts.is_empty() {
        return Err(
            Error::invalid("a stretch is lost in the rounding of x").with_help("make it longer")
        );
    }
    Ok(parts)
}

impl Basis<'_> {
    /// The row of each functional, which must lie in the domain. That of an integral gives the mean.
    pub fn rows<T: Real>(
        &self,
        functionals: &mut dyn Iterator<Item = Functional>,
    ) -> Result<Rows<T>> {
        /// Probes at a time, which bounds the memory for them.
        const BATCH: usize = 1 << 14;
        let operators: Vec<Vec<T>> = (0..=limits::DERIVATIVE).map(derivative).collect();
        let (space, mut rows, mut panels) = (self.space, Rows::new(), Vec::new());
        let (mut terms, mut interval) = (Vec::new(), space.window().start);
        for functional in functionals {
            let row = rows.len();
            match functional {
                Functional::Derivative { x, order } | Functional::LeftLimit { x, order } => {
                    let mut x = in_domain(space, x)?.unwrap_or(x);
                    interval = space.interval_near(x, interval);
                    if matches!(functional, Functional::LeftLimit { .. }) {
                        interval = interval.checked_sub(1).unwrap_or(space.window().end - 1);
                        x = space.interval(interval).1;
                    }
                    rows.push(
                        self.first_on(interval),
                        std::iter::repeat_n(T::ZERO, self.order_on(interval)),
                    );
                    let probe = Probe { interval, x: x.into(), operator: &operators[order][..] };
                    terms.push(Term { probe, row, offset: 0, weight: None });
                }
                Functional::Mean { start, end } | Functional::Integral { start, end } => {
                    let parts = parts(space, start, end)?;
                    let first = self.first_on(parts[0].0);
                    let total = parts
                        .iter()
                        .fold(T::ZERO, |sum, (_, (a, b), _)| sum + (T::from(*b) - T::from(*a)));
                    let mut length = 0;
                    for (interval, part, lap) in parts {
                        let offset = self.first_on(interval) + lap * space.dimension() - first;
                        length = length.max(offset + self.order_on(interval));
                        panels::cut(space, interval, part, &mut panels)?;
                        let rule = panels
                            .iter()
                            .flat_map(|panel| panel.gauss_rule((self.order_on(interval) - 1) / 2));
                        terms.extend(rule.map(|(x, weight): (DoubleDouble, DoubleDouble)| {
                            let probe = Probe { interval, x, operator: &operators[0][..] };
                            Term { probe, row, offset, weight: Some(weight.convert::<T>() / total) }
                        }));
                    }
                    rows.push(first, std::iter::repeat_n(T::ZERO, length));
                }
            }
            if terms.len() >= BATCH {
                self.gather(&mut terms, &mut rows)?;
            }
        }
        self.gather(&mut terms, &mut rows)?;
        Ok(rows)
    }

    /// Works out `terms`, and moves them into their rows.
    fn gather<T: Real>(&self, terms: &mut Vec<Term<T>>, rows: &mut Rows<T>) -> Result<()> {
        terms.sort_by_key(|term| term.probe.interval);
        let probes: Vec<_> = terms.iter().map(|term| term.probe).collect();
        let mut values = self.apply(&probes)?.into_iter();
        for Term { probe, row, offset, weight } in terms.drain(..) {
            let entries = &mut rows.entries_mut(row)[offset..][..self.order_on(probe.interval)];
            for (entry, value) in entries.iter_mut().zip(&mut values) {
                *entry = weight.map_or(value, |weight| entry.plus_product(weight, value));
            }
        }
        Ok(())
    }
}

/// A probe, and where in which row its B-splines go. With no weight they are the whole row.
struct Term<'a, T> {
    probe: Probe<'a, T>,
    row: usize,
    offset: usize,
    weight: Option<T>,
}
