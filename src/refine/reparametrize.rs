//! The same curves over another range of x, or run backwards. Control points are only renumbered.

use nalgebra::DMatrix;

use super::Refinement;
use crate::error::{Error, Result};
use crate::limits;
use crate::linear::Rows;
use crate::real::decimal::bracket;
use crate::real::{DoubleDouble, Real};
use crate::section::{Mapping, Section};
use crate::space::{Ends, Joins, Layout, Space};

impl Space {
    /// Moves and stretches x so that the domain is `[start, end]`. Each ω follows.
    pub fn map_domain(&self, start: f64, end: f64) -> Result<Refinement> {
        if !(limits::SHORTEST_INTERVAL..=limits::MAGNITUDE).contains(&(end - start)) {
            let message = format!("the domain {} is not an interval", bracket((start, end)));
            return Err(Error::invalid(message).with_help("give two numbers A,B with A < B"));
        }
        let target = self.mapped((start, end)).and_then(Layout::build).map_err(|error| {
            error.within(format_args!("on the domain {}", bracket((start, end))))
        })?;
        self.renumbered(&target, &|index| index)
    }

    /// Runs x backwards over the same domain.
    pub fn reverse(&self) -> Result<Refinement> {
        let ((start, end), count) = (self.domain(), self.dimension());
        // The last B-spline on the last interval becomes the first on the first.
        let last = match self.is_periodic() {
            true => self.active(self.sections().len() - 1).last().unwrap_or(0),
            false => count - 1,
        };
        self.renumbered(&self.mapped((end, start))?.build()?, &|index| {
            (last + count - index) % count
        })
    }

    /// The map to `target`, whose B-spline i is number `old(i)` in this space.
    fn renumbered(&self, target: &Space, old: &dyn Fn(usize) -> usize) -> Result<Refinement> {
        let mut matrix = Rows::new();
        (0..self.dimension()).for_each(|index| matrix.push(old(index), [DoubleDouble::ONE]));
        Refinement::weighted(self, target, matrix)
    }

    /// The description in which the ends of the domain have moved to those of `domain`.
    fn mapped(&self, domain: (f64, f64)) -> Result<Layout> {
        let mapping = Mapping::between(self.domain(), domain);
        let image = |x: f64| if x == self.domain().1 { domain.1 } else { mapping.image(x) };
        let mut breakpoints: Vec<f64> = self.breakpoints().iter().map(|&x| image(x)).collect();
        let mut sections = self.sections_onto(&mapping, &breakpoints)?;
        let mut continuity: Vec<i32> =
            (0..breakpoints.len()).map(|at| self.continuity_at(at)).collect();
        let connection =
            |(&at, matrix): (&usize, _)| (breakpoints[at], conjugated(matrix, &mapping));
        let connections = self.connections().iter().map(connection).collect();
        let mut ends = match self.ends() {
            Ends::Domain(..) => Ends::Domain(domain.0.min(domain.1), domain.0.max(domain.1)),
            same => same,
        };
        if mapping.rate.is_negative() {
            breakpoints.reverse();
            sections.reverse();
            continuity.reverse();
            if let Ends::Knots(leading, trailing) = ends {
                ends = Ends::Knots(trailing, leading);
            }
        }
        if let Some(&[x, _]) = breakpoints.array_windows().find(|[a, b]| a >= b) {
            let message = format!("two breakpoints would be rounded to the same x, {x}");
            return Err(Error::refused(message)
                .with_help("choose a domain nearer to zero, or remove one of them"));
        }
        continuity.pop();
        let joins = Joins::from_starts(continuity, self.is_periodic());
        Ok(Layout { breakpoints, sections, joins, connections, ends })
    }

    /// The sections in a new variable, in which the breakpoints have these `images`.
    pub(super) fn sections_onto(&self, mapping: &Mapping, images: &[f64]) -> Result<Vec<Section>> {
        let mut sections: Vec<Section> = Vec::with_capacity(self.sections().len());
        for (j, section) in self.sections().iter().enumerate() {
            let mapped =
                section.mapped_onto(mapping, self.interval(j), (images[j], images[j + 1]))?;
            // Clones are quicker to compare than equal sections.
            sections
                .push(sections.last().filter(|&last| *last == mapped).cloned().unwrap_or(mapped));
        }
        Ok(sections)
    }
}

/// A connection matrix in the new variable. Derivative k gains the factor rate^k, and when x is
/// turned round, left and right change places.
fn conjugated(matrix: &DMatrix<f64>, mapping: &Mapping) -> DMatrix<f64> {
    let size = matrix.nrows();
    let entry = |i: usize, j: usize| mapping.rate.powi(i - j) * matrix[(i, j)].into();
    let mut result = DMatrix::zeros(size, size);
    for j in 0..size {
        // Column j of the matrix, or of its inverse by forward substitution.
        let mut column: Vec<DoubleDouble> = Vec::new();
        for i in j..size {
            let known = (j..).zip(&column);
            let rest = known.fold(f64::from(i == j).into(), |rest: DoubleDouble, (k, &value)| {
                rest - entry(i, k) * value
            });
            column.push(if mapping.rate.is_negative() { rest / entry(i, i) } else { entry(i, j) });
            result[(i, j)] = column[i - j].to_f64() + 0.0;
        }
    }
    result
}
