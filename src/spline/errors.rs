//! The standard errors of a fitted spline, at any x.

use std::sync::Arc;

use super::Spline;
use crate::cells::{Evaluator, Outside, Side};
use crate::error::{Error, Notice, Result};
use crate::real::length;

/// The band of the covariance of the control points.
#[derive(Debug)]
pub(crate) struct Covariance {
    /// The standard deviation of the noise in each coordinate.
    pub sigma: Vec<f64>,
    /// For each interval of the domain, a lower triangle F of the largest order, row after row. The
    /// control points there have the covariance σ² F Fᵀ. So with the B-splines b at x, the standard
    /// error is σ |Fᵀ b|, in which no variance is a difference of larger ones.
    pub factors: Vec<f64>,
    /// For a smoothing spline, the order of its penalty.
    pub penalty: Option<usize>,
}

/// Evaluates the standard errors of a spline that was fitted with
/// [`errors`](crate::fit::Options#structfield.errors).
#[derive(Clone, Debug)]
#[must_use]
pub struct StandardErrors {
    basis: Evaluator,
    derivative: usize,
    first_interval: usize,
    covariance: Arc<Covariance>,
}

impl Spline {
    pub(crate) fn with_covariance(self, covariance: Covariance) -> Result<Self> {
        let (order, intervals) = (self.space.max_order(), self.space.window().len());
        let each = order * (order + 1) / 2;
        if covariance.sigma.len() != self.width || covariance.factors.len() != intervals * each {
            return Err(Error::invalid(format!(
                "the standard errors are not those of this curve, which needs {} for `sigma` and {intervals} rows of {each} `factors`",
                self.width
            ))
            .with_help("remove them, or fit again"));
        }
        let basis = self.space.evaluator();
        let (first_interval, covariance) = (self.space.window().start, Arc::new(covariance));
        let errors = StandardErrors { basis, derivative: 0, first_interval, covariance };
        Ok(Self { errors: Some(Arc::new(errors)), ..self })
    }

    pub(crate) fn covariance(&self) -> Option<&Covariance> {
        self.errors.as_ref().map(|errors| &*errors.covariance)
    }

    /// Its standard errors. Only a fit that was asked for them has any, and an edit drops them.
    pub fn standard_errors(&self) -> Result<StandardErrors> {
        self.errors.as_deref().cloned().ok_or_else(|| {
            Error::invalid("this spline has no standard errors").with_help("fit it with <<errors>>")
        })
    }
}

impl StandardErrors {
    /// Evaluates those of this derivative.
    pub fn derivative(self, order: usize) -> Self {
        let derivative = self.derivative.saturating_add(order);
        Self { basis: self.basis.derivative(order), derivative, ..self }
    }

    /// Sets the piece that is used at a breakpoint.
    pub fn side(self, side: Side) -> Self {
        Self { basis: self.basis.side(side), ..self }
    }

    /// Sets what a point outside the domain gets: the standard error of the value by that rule.
    pub fn outside(self, outside: Outside) -> Self {
        Self { basis: self.basis.outside(outside), ..self }
    }

    /// A warning if the penalty of a smoothing spline does not bound this derivative.
    pub fn warning(&self) -> Option<Notice> {
        let order = self.derivative;
        self.covariance.penalty.filter(|&penalty| order >= penalty).map(|_| {
            Notice::warning(format!(
                "the standard error of derivative {order} depends on the knots, since the penalty does not bound it; fit with <<penalty {}>>",
                order + 1
            ))
        })
    }

    /// A row for each of `points`, with the standard error of each coordinate.
    pub fn values(&self, points: &[f64]) -> Result<Vec<f64>> {
        let (order, Covariance { sigma, factors, .. }) = (self.basis.width(), &*self.covariance);
        let (mut basis, mut intervals) = (vec![0.0; points.len() * order], vec![0; points.len()]);
        self.basis.fill(points, &mut basis, &mut intervals)?;
        let mut errors = Vec::with_capacity(points.len() * sigma.len());
        for (b, interval) in basis.chunks_exact(order).zip(intervals) {
            let factor = &factors[(interval - self.first_interval) * order * (order + 1) / 2..];
            let column = |j: usize| (j..order).map(|i| factor[i * (i + 1) / 2 + j] * b[i]).sum();
            let error = length((0..order).map(column));
            errors.extend(sigma.iter().map(|sigma| sigma * error));
        }
        Ok(errors)
    }
}
