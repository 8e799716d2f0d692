//! The matrices of a fit that depend neither on the weights of its rows nor on λ. They hold all the
//! work on B-splines, so a fit with other weights repeats none of it.

use std::sync::OnceLock;

use super::precision::{Wider, basis_bits};
use super::rows::in_domain;
use super::shape::Certificate;
use super::{Formulation, conflict};
use crate::error::{Error, Result};
use crate::fit::observation::{Functional, Observation};
use crate::linear::{Dependence, LeastSquares, Rows, dependences};
use crate::real::{DoubleDouble, Real};
use crate::space::Space;
use crate::space::basis::Basis;
use crate::work::both;

/// The most that the control points, times the square of the number under the longest stretch of a
/// mean, may be. A factorisation takes that many steps.
const MOST_STEPS: usize = 2_000_000_000;

/// From so many on, the penalty takes milliseconds, which is worth a thread of its own.
const MANY_UNKNOWNS: usize = 5000;

/// The matrices in one space: in double-double, and in other precisions once they are asked for.
pub struct Design {
    pub space: Space,
    /// Derivatives and integrals are per 2^`unit` of x, which keeps their powers within range.
    pub unit: i64,
    /// Where the bounds are held between the breakpoints.
    cuts: Vec<f64>,
    pub matrices: Matrices<DoubleDouble>,
    rounded: OnceLock<Matrices<f64>>,
    wider: OnceLock<Matrices<Wider>>,
}

pub struct Matrices<T> {
    /// A row for each set of samples that share their functional.
    pub rows: Rows<T>,
    /// The most control points that a row or an inequality involves.
    pub band: usize,
    /// The penalty, reduced to a triangle.
    pub penalty: Option<LeastSquares<T>>,
    pub required: Required<T>,
    pub certificate: Option<Certificate<T>>,
}

/// The requirements that do not follow from the others.
pub struct Required<T> {
    pub rows: Rows<T>,
    /// For each column, the value of each row.
    pub targets: Vec<Vec<T>>,
    /// The requirement that each row stands for.
    pub sources: Vec<usize>,
    /// The short rows once more, as data. That does not move the solution, which meets them, but it
    /// fixes the control points that nothing else does.
    pub anchors: Option<LeastSquares<T>>,
}

impl<T: Real> Required<T> {
    fn none(width: usize) -> Self {
        Self { rows: Rows::new(), targets: vec![vec![]; width], sources: vec![], anchors: None }
    }
}

impl Design {
    /// The [`Self::unit`] that suits a space: that of its mean interval.
    pub fn unit_for(space: &Space) -> i64 {
        ((space.domain().1 - space.domain().0) / space.window().len() as f64).exponent()
    }

    pub fn new(formulation: &Formulation, space: Space, unit: i64, cuts: &[f64]) -> Result<Self> {
        let matrices = formulation.matrices(&space, unit, cuts)?;
        let (rounded, wider) = (OnceLock::new(), OnceLock::new());
        Ok(Self { space, unit, cuts: cuts.to_vec(), matrices, rounded, wider })
    }

    /// The penalty alone, in doubles.
    pub fn rounded(&self) -> &Matrices<f64> {
        self.rounded.get_or_init(|| Matrices {
            rows: Rows::new(),
            band: self.matrices.band,
            penalty: self.matrices.penalty.as_ref().map(LeastSquares::rounded),
            required: Required::none(self.matrices.required.targets.len()),
            certificate: None,
        })
    }

    pub fn wider(&self, formulation: &Formulation) -> Result<&Matrices<Wider>> {
        if let Some(matrices) = self.wider.get() {
            return Ok(matrices);
        }
        let matrices = formulation.matrices(&self.space, self.unit, &self.cuts)?;
        Ok(self.wider.get_or_init(|| matrices))
    }
}

impl Formulation<'_> {
    pub fn basis<'a, T: Real>(&self, space: &'a Space, unit: i64) -> Basis<'a> {
        Basis { space, unit, bits: basis_bits::<T>(self.penalty.is_some()) }
    }

    fn matrices<T: Real>(&self, space: &Space, unit: i64, cuts: &[f64]) -> Result<Matrices<T>> {
        let (basis, placed) = (&self.basis::<T>(space, unit), self.placed(space)?);
        let (data, unknowns) = (self.data, space.live().len());
        let rows = || basis.rows::<T>(&mut self.sets(&placed).map(|set| data.functional(set[0].1)));
        // Only the rows of means can be longer than the order, and so are needed for the band.
        let of_means = data.has_means().then(rows).transpose()?;
        let certificate = (!self.bounds.is_empty())
            .then(|| Certificate::new(basis, &self.bounds, cuts, self.scale)?.holding(self, basis));
        let certificate = certificate.transpose()?;
        let long_rows = of_means.iter().chain(certificate.iter().map(|shape| &shape.rows));
        let band = long_rows.map(Rows::band).fold(space.max_order(), usize::max);
        if band > 2 * space.max_order() && (band * band).saturating_mul(unknowns) > MOST_STEPS {
            return Err(Error::invalid(format!(
                "a stretch covers {band} of {unknowns} control points, which is too many"
            ))
            .with_help("fit on fewer <<intervals>>, or give the long stretches as <<require>>"));
        }
        let empty = |sides| LeastSquares::<T>::new(unknowns, band, space.is_periodic(), sides);

        let of_penalty = || -> Result<_> {
            let Some(penalty) = &self.penalty else { return Ok(None) };
            let mut system = empty(0);
            penalty.add_to(&mut system, basis)?;
            Ok(Some(system))
        };
        let is_large = self.penalty.is_some() && unknowns > MANY_UNKNOWNS;
        let (rows, penalty) = both(is_large, || of_means.map_or_else(rows, Ok), of_penalty);
        let (rows, penalty) = (rows?, penalty?);

        let mut required = self.required::<T>(basis)?;
        let mut short: Vec<_> = required.rows.iter().enumerate().collect();
        short.retain(|(_, (_, entries))| entries.len() <= band);
        short.sort_by_key(|&(_, (first, _))| first);
        for (k, (first, entries)) in short {
            let anchors = required.anchors.get_or_insert_with(|| empty(data.width));
            anchors.add(first, entries, required.targets.iter().map(|column| column[k]), 1.0);
        }
        Ok(Matrices { rows, band, penalty, required, certificate })
    }

    /// The requirements that do not follow from earlier ones. It fails if the others do not agree
    /// with them.
    fn required<T: Real>(&self, basis: &Basis) -> Result<Required<T>> {
        /// Values that are typed agree to a few roundings at best.
        const AGREEMENT: f64 = 16.0 * f64::EPSILON;
        /// A factor below this is the rounding error of a requirement that takes no part.
        const NO_PART: f64 = 1e-20;
        let sided = self.requirements_on_each_side(basis.space)?;
        let observations = sided.iter().map(|it| it.1);
        let mut rows = basis.rows::<T>(&mut observations.clone().map(|it| it.functional))?;
        let mut values = vec![Vec::new(); self.data.width];
        for (index, observation) in observations.enumerate() {
            let factor: T = observation.functional.factor(basis.unit);
            let factor = factor.scaled(rows.normalise(index) - self.scale);
            for (column, values) in values.iter_mut().enumerate() {
                values.push(factor * observation.value(column).into());
            }
        }

        let mut sources: Vec<usize> = (0..rows.len()).collect();
        for Dependence { row, mut terms } in dependences(&rows, basis.space.live().len()) {
            terms.retain(|term| term.1.abs() > NO_PART);
            terms.push((row, -1.0));
            let disagrees = |values: &Vec<T>| {
                let parts = terms.iter().map(|&(k, factor)| factor * values[k].to_f64());
                parts.clone().sum::<f64>().abs() > AGREEMENT * parts.map(f64::abs).sum::<f64>()
            };
            if values.iter().any(disagrees) {
                let names = terms.iter().map(|term| &*self.requirements[sided[term.0].0].name);
                return Err(conflict(names.collect()));
            }
            sources.retain(|&other| other != row);
        }
        let kept = |values: &Vec<T>| sources.iter().map(|&k| values[k]).collect();
        let targets = values.iter().map(kept).collect();
        let (rows, sources) = (rows.selected(&sources), sources.iter().map(|&k| sided[k].0));
        Ok(Required { rows, targets, sources: sources.collect(), anchors: None })
    }

    /// Each requirement with its number: twice, where its derivative may jump.
    fn requirements_on_each_side(&self, space: &Space) -> Result<Vec<(usize, Observation<'_>)>> {
        let mut all = Vec::new();
        for (index, requirement) in self.requirements.iter().enumerate() {
            let observation = requirement.observation();
            all.push((index, observation));
            let Functional::Derivative { x, order } = observation.functional else { continue };
            let is_inner = |&x: &f64| space.is_periodic() || !space.is_at_an_end(x);
            let knot = in_domain(space, x)?.filter(is_inner).and_then(|x| space.breakpoint_at(x));
            if let Some((continuity, connection)) = knot.map(|knot| space.join(knot))
                && (continuity < order as i32 || connection.is_some())
            {
                let functional = Functional::LeftLimit { x, order };
                all.push((index, Observation { functional, ..observation }));
            }
        }
        Ok(all)
    }
}
