//! Stretches whose mean is on a bound, such as a month with no rain.
//!
//! The only curve within the bound that has such a mean lies on the bound throughout. That leaves
//! no room inside the inequalities, which an interior-point method needs. So the control points there
//! are held at the bound instead.

use std::collections::BTreeMap;

use super::Formulation;
use super::rows::parts;
use super::shape::Certificate;
use crate::error::Result;
use crate::fit::Smooth;
use crate::linear::LeastSquares;
use crate::real::Real;
use crate::space::basis::Basis;

impl Formulation<'_> {
    /// The ends of each such stretch, and its level. There are none unless every mean can be met.
    pub fn stretches_on_a_bound(&self) -> impl Iterator<Item = ([f64; 2], f64)> {
        let (data, options) = (self.data, self.options);
        let meets_every_mean = data.has_means()
            && data.width == 1
            && options.smooth.is_none_or(|smooth| smooth == Smooth::Lambda(0.0))
            && options.df.or(options.percentile).is_none()
            && !options.has_chosen_space()
            && options.shape.is_empty()
            && self.requirements.is_empty()
            && !data.has_overlaps();
        let samples = data.counted().take_while(move |_| meets_every_mean);
        samples
            .map(|sample| (data.functional(sample).ends(), data.point(sample)[0]))
            .filter(|&(_, mean)| [options.min, options.max].contains(&Some(mean)))
    }
}

impl<T: Real> Certificate<T> {
    /// Holds the unknowns on those stretches, and drops the inequalities that involve no other.
    pub fn holding(self, formulation: &Formulation, basis: &Basis) -> Result<Self> {
        /// In a row whose largest entry is 1, one below 2^`NOISE` is the rounding error of a zero.
        const NOISE: i64 = -60;
        let (space, mut held) = (basis.space, BTreeMap::new());
        for ([start, end], level) in formulation.stretches_on_a_bound() {
            let active =
                parts(space, start, end)?.into_iter().flat_map(|part| space.active(part.0));
            held.extend(active.map(|unknown| (unknown, level.scaled(-formulation.scale))));
        }
        if held.is_empty() {
            return Ok(self);
        }
        let is_free =
            |(unknown, entry): (usize, T)| entry.exponent() > NOISE && !held.contains_key(&unknown);
        let is_needed = |&row: &usize| self.rows.terms(row, space.dimension()).any(is_free);
        let kept: Vec<usize> = (0..self.rows.len()).filter(is_needed).collect();
        let mut this = self;
        this.rows = this.rows.selected(&kept);
        this.levels = kept.iter().map(|&row| this.levels[row]).collect();
        this.sources = kept.iter().map(|&row| this.sources[row]).collect();
        this.held = held.into_iter().collect();
        Ok(this)
    }

    /// `system` with an equation for each unknown that is held. Beside those, as beside the data,
    /// a penalty with λ = 0 weighs nothing.
    pub fn with_held(&self, system: &LeastSquares<T>) -> LeastSquares<T> {
        let mut equations = system.empty_like(1);
        for &(unknown, level) in &self.held {
            equations.add(unknown, &[T::ONE], [level.into()], 1.0);
        }
        LeastSquares::sum(&[(system, T::ONE), (&equations, T::ONE)], 1)
    }
}
