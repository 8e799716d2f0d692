//! The matrices of a fit in one space and one precision, and their solution for any λ.

use super::basis::Basis;
use super::functionals::in_domain;
use super::shape::Certificate;
use super::{Formulation, listed};
use crate::error::{At, Error, Result};
use crate::fit::Sample;
use crate::fit::requirement::Quantity;
use crate::linear::{Constrained, Dependence, LeastSquares, Rows, dependences};
use crate::real::{DoubleDouble, Real, elementary};
use crate::space::Space;
use crate::work::{Job, both};

/// The most that the control points, times the square of the number under the longest stretch of a
/// mean, may be. A factorisation takes that many steps.
const MOST_STEPS: usize = 2_000_000_000;

/// From so many on, the penalty takes milliseconds, which is worth a thread of its own.
const MANY_UNKNOWNS: usize = 5000;

/// A sample, with its x moved into the domain.
pub type Placed<'a> = (f64, &'a Sample);

/// The rows of some requirements, their values in each column, and their numbers.
type Equations<T> = (Rows<T>, Vec<Vec<T>>, Vec<usize>);

/// The sums of squares, each reduced to a triangle once. Only their weights change with λ.
pub struct Squares<T> {
    pub data: LeastSquares<T>,
    pub penalty: Option<LeastSquares<T>>,
    /// The short requirements once more, as data. That does not move the solution, which meets them,
    /// but it fixes the control points that nothing else does.
    pub anchors: Option<LeastSquares<T>>,
    /// The requirements that do not follow from the others, and for each column their values.
    pub equations: Rows<T>,
    pub targets: Vec<Vec<T>>,
}

pub struct System<T> {
    pub squares: Squares<T>,
    /// A row for each set of samples that share their x.
    pub rows: Rows<T>,
    /// The requirement that each equation stands for.
    pub required: Vec<usize>,
    pub certificate: Option<Certificate<T>>,
}

/// What the choice of λ goes by.
#[derive(Clone, Copy)]
pub struct Scores {
    /// The weighted sum of squares: of the residuals with `df`, and with the penalty too without.
    pub squares: DoubleDouble,
    /// The trace of the hat matrix, or else the logarithm of the determinant of the normal matrix.
    pub complexity: DoubleDouble,
}

impl<T: Real> Squares<T> {
    fn sum(&self, lambda: f64, with_anchors: bool) -> LeastSquares<T> {
        let mut parts = vec![(&self.data, T::ONE)];
        parts.extend(self.penalty.as_ref().map(|penalty| (penalty, lambda.into())));
        parts.extend(
            self.anchors.as_ref().filter(|_| with_anchors).map(|anchors| (anchors, T::ONE)),
        );
        match parts[..] {
            [(only, _)] => only.clone(),
            _ => LeastSquares::sum(&parts, self.data.sides()),
        }
    }

    pub fn factorised(&self, lambda: f64) -> Constrained<'_, T> {
        Constrained::new(self.sum(lambda, true), &self.equations)
    }

    /// The weighted sum of the squares of the residuals, in one column.
    pub fn residual_squares(&self, c: &[T], column: usize) -> T {
        self.data.remainder()[column] + self.data.excess(c, Some(column))
    }

    /// The scores with the degrees of freedom, or with the determinant.
    pub fn scores(&self, lambda: f64, with_df: bool, with_equations: bool) -> Scores {
        let add = |sum: DoubleDouble, term: T| sum + term.convert();
        if !with_df {
            let system = self.sum(lambda, false);
            let squares = system.remainder().iter().copied().fold(DoubleDouble::ZERO, add);
            return Scores { squares, complexity: system.log_determinant() };
        }
        let (none, columns) = (Rows::new(), self.targets.iter().enumerate());
        let equations = if with_equations { &self.equations } else { &none };
        let problem = Constrained::new(self.sum(lambda, with_equations), equations);
        let squares = columns.map(|(column, targets)| {
            self.residual_squares(&problem.minimiser(column, &targets[..equations.len()]), column)
        });
        let squares = squares.fold(DoubleDouble::ZERO, add);
        Scores { squares, complexity: problem.trace_against(&self.data).convert() }
    }

    /// The same in doubles, unless there are equations, which need more.
    pub fn rounded(&self) -> Option<Squares<f64>> {
        (self.equations.len() == 0).then(|| Squares {
            data: self.data.rounded(),
            penalty: self.penalty.as_ref().map(LeastSquares::rounded),
            anchors: None,
            equations: Rows::new(),
            targets: vec![Vec::new(); self.targets.len()],
        })
    }
}

/// The natural logarithm of a positive double, to more than its own precision.
pub fn ln(value: impl Into<DoubleDouble>) -> DoubleDouble {
    elementary::ln(value.into())
}

impl<'a> Formulation<'a> {
    /// The samples that lie in the domain of `space`, in order of their place there.
    pub fn placed(&self, space: &Space) -> Result<Vec<Placed<'a>>> {
        let data = self.data;
        let is_inside = |quantity: Quantity| -> Result<bool> {
            let [start, end] = quantity.ends();
            Ok(space.in_domain(start)?.and(space.in_domain(end)?).is_some())
        };
        let outside = |what: String| {
            let domain = At::both(space.domain());
            Error::invalid(format!("{what} is outside the domain {domain}")).dated(data.time)
        };
        for requirement in &self.requirements {
            if !is_inside(requirement.quantity)? {
                return Err(outside(format!("the requirement {}", requirement.name))
                    .with_help("widen the space"));
            }
        }
        let mut placed = Vec::with_capacity(data.samples.len());
        for sample in data.samples.iter().filter(|sample| !sample.is_copy) {
            if is_inside(data.quantity(sample))? {
                placed.extend(in_domain(space, sample.x)?.map(|x| (x, sample)));
            } else if sample.weight > 0.0 {
                let [start, end] = data.quantity(sample).ends();
                let x = data.text(if start < space.domain().0 { start } else { end });
                return Err(outside(format!("row {}: x = {x}", data.row_number(sample)))
                    .with_help("widen the space, or remove the row"));
            }
        }
        placed.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(placed)
    }

    /// The runs of samples that are of the same quantity.
    pub fn sets<'b>(
        &self,
        placed: &'b [Placed<'a>],
    ) -> impl Iterator<Item = &'b [Placed<'a>]> + use<'a, 'b> {
        let data = self.data;
        placed.chunk_by(move |a, b| {
            a.0 == b.0 && (!data.has_means() || data.quantity(a.1) == data.quantity(b.1))
        })
    }

    pub fn assemble<T: Real>(
        &self,
        basis: &Basis,
        placed: &[Placed<'a>],
        cuts: &[f64],
    ) -> Result<System<T>> {
        let (space, data, unknowns) = (basis.space, self.data, basis.space.live().len());
        let rows = || basis.rows::<T>(self.sets(placed).map(|set| data.quantity(set[0].1)));
        // Only the rows of means can be longer than the order, and so are needed for the band.
        let of_means = data.has_means().then(rows).transpose()?;
        let certificate = (!self.bounds.is_empty())
            .then(|| Certificate::new(basis, &self.bounds, cuts, self.scale));
        let certificate = certificate.transpose()?;
        let long_rows = of_means.iter().chain(certificate.iter().map(|shape| &shape.rows));
        let band = long_rows.map(Rows::band).fold(space.max_order(), usize::max);
        if band > 2 * space.max_order() && (band * band).saturating_mul(unknowns) > MOST_STEPS {
            return Err(Error::invalid(format!(
                "a stretch covers {band} of {unknowns} control points, which is too many"
            ))
            .with_help("fit on fewer <<intervals>>, or give the long stretches as <<require>>"));
        }
        let empty =
            |sides: usize| LeastSquares::<T>::new(unknowns, band, space.is_periodic(), sides);

        let of_data = || -> Result<_> {
            let (rows, mut system) = (of_means.map_or_else(rows, Ok)?, empty(data.width));
            self.add_data(&mut system, &rows, placed)?;
            Ok((rows, system))
        };
        let of_penalty = || -> Result<_> {
            let Some(penalty) = &self.penalty else { return Ok(None) };
            let mut system = empty(0);
            penalty.add_to(&mut system, basis)?;
            Ok(Some(system))
        };
        let is_large = self.penalty.is_some() && unknowns > MANY_UNKNOWNS;
        let (of_data, penalty) = both(is_large, of_data, of_penalty);
        let ((rows, squares), penalty) = (of_data?, penalty?);

        let (equations, targets, required) = self.equations::<T>(basis)?;
        let mut short: Vec<usize> =
            (0..equations.len()).filter(|&k| equations.get(k).1.len() <= band).collect();
        short.sort_by_key(|&k| equations.get(k).0);
        let mut anchors = (!short.is_empty()).then(|| empty(data.width));
        if let Some(anchors) = &mut anchors {
            for k in short {
                let (first, entries) = equations.get(k);
                anchors.add(first, entries, targets.iter().map(|column| column[k]), 1.0);
            }
        }
        let squares = Squares { data: squares, penalty, anchors, equations, targets };
        Ok(System { squares, rows, required, certificate })
    }

    /// Adds one equation for each set of samples: their weighted mean, with their joint weight.
    fn add_data<T: Real>(
        &self,
        system: &mut LeastSquares<T>,
        rows: &Rows<T>,
        placed: &[Placed<'a>],
    ) -> Result<()> {
        /// Rows between two reports of progress.
        const REPORTED: usize = 1 << 14;
        let (data, job) = (self.data, Job::new("fitting", rows.len()));
        let value = |sample: &Sample, column: usize| {
            T::from(data.point(sample)[column].scaled(-self.scale))
        };
        let weight = |sample: &Sample| T::from(sample.weight * sample.weight);
        let mut means = vec![T::ZERO; data.width];
        for (index, (set, (first, entries))) in self.sets(placed).zip(rows.iter()).enumerate() {
            let samples = set.iter().map(|placed| placed.1);
            let total = samples.clone().fold(T::ZERO, |sum, sample| sum + weight(sample));
            if total.is_zero() {
                continue;
            }
            for (column, mean) in means.iter_mut().enumerate() {
                *mean = value(set[0].1, column);
                if set.len() > 1 {
                    let sum = |term: &dyn Fn(T) -> T| {
                        samples.clone().fold(T::ZERO, |sum, sample| {
                            sum + weight(sample) * term(value(sample, column))
                        })
                    };
                    *mean = sum(&|value| value) / total;
                    system.add_constant(column, sum(&|value| (value - *mean).powi(2)));
                }
            }
            system.add(first, entries, means.iter().copied(), total);
            if index % REPORTED == 0 {
                job.report(index)?;
            }
        }
        Ok(())
    }

    /// The requirements that do not follow from earlier ones. It fails if the others do not agree
    /// with them.
    fn equations<T: Real>(&self, basis: &Basis) -> Result<Equations<T>> {
        /// Values that are typed agree to a few roundings at best.
        const AGREEMENT: f64 = 16.0 * f64::EPSILON;
        /// A factor below this is the rounding error of a requirement that takes no part.
        const NO_PART: f64 = 1e-20;
        let mut rows =
            basis.rows::<T>(self.requirements.iter().map(|requirement| requirement.quantity))?;
        let mut values = vec![Vec::new(); self.data.width];
        for (index, requirement) in self.requirements.iter().enumerate() {
            let factor = match requirement.quantity {
                Quantity::Derivative { order, .. } => T::ONE.scaled(basis.unit * order as i64),
                Quantity::Integral { start, end } => (T::from(end) - start.into()).recip(),
            };
            let factor = factor.scaled(rows.normalise(index) - self.scale);
            for (column, values) in values.iter_mut().enumerate() {
                values.push(factor * requirement.value(column).into());
            }
        }

        let mut kept: Vec<usize> = (0..rows.len()).collect();
        for Dependence { row, mut terms } in dependences(&rows, basis.space.live().len()) {
            terms.retain(|term| term.1.abs() > NO_PART);
            terms.push((row, -1.0));
            let disagrees = |values: &Vec<T>| {
                let parts = terms.iter().map(|&(k, factor)| factor * values[k].to_f64());
                parts.clone().sum::<f64>().abs() > AGREEMENT * parts.map(f64::abs).sum::<f64>()
            };
            if values.iter().any(disagrees) {
                return Err(conflict(
                    terms.iter().map(|term| &*self.requirements[term.0].name).collect(),
                ));
            }
            kept.retain(|&other| other != row);
        }
        let targets =
            values.iter().map(|values| kept.iter().map(|&k| values[k]).collect()).collect();
        Ok((rows.selected(&kept), targets, kept))
    }
}

/// The refusal of constraints that no spline meets together.
pub fn conflict(names: Vec<&str>) -> Error {
    let message = match &names[..] {
        [only] => format!("no spline of this space meets {only}"),
        _ => format!(
            "these conflict, so that no spline of this space meets them all: {}",
            listed(&names)
        ),
    };
    Error::refused(message).with_help("drop or change one, or fit in a space with more knots")
}
