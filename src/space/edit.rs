//! From a space back to a description that can be edited, and mending a description after an edit.

use nalgebra::DMatrix;

use super::{Ends, Joins, Layout, Measure, Space, position};
use crate::error::Result;
use crate::section::{Kind, Section};

impl Space {
    /// The description of this space, with the continuity of every join, and without weights.
    pub(crate) fn layout(&self) -> Layout {
        let connections = self.connections().iter();
        Layout {
            breakpoints: self.breakpoints().to_vec(),
            sections: self.sections().to_vec(),
            joins: Joins::each(Measure::Continuity, self.continuity().to_vec()),
            connections: connections
                .map(|(&at, matrix)| (self.breakpoints()[at], matrix.clone()))
                .collect(),
            ends: self.ends(),
        }
    }

    /// The space of polynomials with the same orders and knots, and no connection matrices.
    pub(crate) fn with_polynomials(&self) -> Result<Self> {
        let polynomial = |section: &Section| Section::new(Kind::Polynomial, section.order());
        let sections = self.sections().iter().map(polynomial).collect::<Result<_>>()?;
        Layout { sections, connections: Vec::new(), ..self.layout() }.build()
    }
}

impl Joins {
    /// From the continuity at the start of each interval.
    pub fn from_starts(mut continuity: Vec<i32>, periodic: bool) -> Self {
        continuity.rotate_left(1);
        continuity.truncate(continuity.len() - usize::from(!periodic));
        Self::each(Measure::Continuity, continuity)
    }
}

impl Layout {
    /// Cuts each connection matrix, or extends it by the identity, to the size that the continuity
    /// of its join asks for. One that has become the identity is dropped.
    pub(crate) fn with_fitted_connections(mut self) -> Self {
        let (count, continuity) = (self.sections.len(), &self.joins.values);
        self.connections.retain_mut(|(x, matrix)| {
            let size = position(&self.breakpoints, *x)
                .map_or(0, |index| continuity[(index + count - 1) % count] + 1)
                as usize;
            *matrix = DMatrix::from_fn(size, size, |row, column| {
                matrix.get((row, column)).copied().unwrap_or(f64::from(row == column))
            });
            !matrix.is_identity(0.0)
        });
        self
    }

    /// As a flat knot vector with clamped ends.
    pub(crate) fn clamped_knots(self) -> Self {
        let order = self.sections[0].order();
        Self { ends: Ends::Knots(order, order), ..self }
    }

    /// If it stands for a knot vector with this `domain`, the same by its breakpoints.
    pub(crate) fn without_knots(self, domain: (f64, f64)) -> Self {
        match self.ends {
            Ends::Knots(..)
                if domain == (self.breakpoints[0], self.breakpoints[self.sections.len()]) =>
            {
                Self { ends: Ends::Clamped, ..self }
            }
            Ends::Knots(..) => Self { ends: Ends::Domain(domain.0, domain.1), ..self },
            _ => self,
        }
    }
}
