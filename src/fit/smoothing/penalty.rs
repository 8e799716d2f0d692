//! The measure of roughness, ∫ (L s)², and the section in which its minimisers lie.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::panels;
use crate::error::{Error, Result};
use crate::fit::{Options, Tension};
use crate::limits;
use crate::linear::LeastSquares;
use crate::real::Real;
use crate::real::decimal::Shortest;
use crate::section::{Kind, Section};
use crate::space::basis::{Basis, Probe, derivative};
use crate::work::Job;

/// With M = D^(K - 1) Π (D² + ω²), the integral of (D M s)² + W² (M s)².
#[derive(Clone)]
pub struct Penalty {
    /// K
    derivative: usize,
    /// The period of each season.
    periods: Vec<f64>,
    /// W
    tension: f64,
}

impl Penalty {
    pub fn new(options: &Options) -> Result<Self> {
        if let Some(&period) = options
            .season
            .iter()
            .find(|&&period| !(TAU / period > 0.0 && (TAU / period).is_finite()))
        {
            return Err(Error::invalid(format!(
                "{} cannot be the period of a season",
                Shortest(period)
            ))
            .with_help("give a positive length of x"));
        }
        let penalty = Self {
            derivative: options.penalty.unwrap_or(2),
            periods: options.season.clone(),
            tension: if let Some(Tension::Fixed(tension)) = options.tension {
                tension
            } else {
                0.0
            },
        };
        if penalty.derivative == 0 || penalty.order() > limits::ORDER / 2 {
            return Err(Error::invalid(format!("the penalty has the order {}", penalty.order()))
                .with_help(format!(
                    "<<penalty>> is at least 1, and with 2 for each season at most {}",
                    limits::ORDER / 2
                )));
        }
        Ok(penalty)
    }

    /// The order of L.
    pub fn order(&self) -> usize {
        self.derivative.saturating_add(2 * self.periods.len())
    }

    /// The ω of each season.
    fn frequencies(&self) -> impl Iterator<Item = f64> {
        self.periods.iter().map(|period| TAU / period)
    }

    /// The highest ω.
    pub fn frequency(&self) -> f64 {
        self.frequencies().fold(0.0, f64::max)
    }

    /// The section of this order whose roots are those of L, their negatives, and zeros.
    pub fn section(&self, order: usize) -> Result<Section> {
        let omega = self.tension;
        let kind = match (&self.periods[..], omega) {
            ([], 0.0) => Kind::Polynomial,
            ([], _) if order > 2 => Kind::Hyperbolic { omega },
            _ => {
                let waves = self.frequencies().flat_map(|omega| [(0.0, omega); 2]);
                let layers = [(omega, 0.0), (-omega, 0.0)].into_iter().filter(|_| omega > 0.0);
                Kind::Exponential { roots: waves.chain(layers).collect() }
            }
        };
        Section::new(kind, order)
    }

    /// Whether the minimisers lack the constants, which every section must have.
    pub fn lacks_constants(&self) -> bool {
        self.derivative == 1 && self.tension > 0.0
    }

    /// log₂ of the penalty on a wave of frequency `k`, where `distance` gives |k² - ω²|, and `rate` is
    /// what stands for √(k² + W²).
    fn log_symbol(&self, k: f64, rate: f64, distance: impl Fn(f64) -> f64) -> f64 {
        let seasons: f64 = self.frequencies().map(distance).sum();
        2.0 * ((self.derivative - 1) as f64 * k.log2() + rate.log2() + seasons)
    }

    /// log₂ of the most that a wave is penalised which turns in one `step`, per unit of its square.
    pub fn log_strongest(&self, step: f64) -> f64 {
        let k = 2.0 / step;
        self.log_symbol(k, k.hypot(self.tension), |omega| 2.0 * k.hypot(omega).log2())
    }

    /// The same for the least that any wave is over this `length`, other than those that are free.
    pub fn log_weakest(&self, length: f64, is_periodic: bool) -> f64 {
        // The slowest mode of D^K with free ends has at least K quarter waves.
        let slowest = self.derivative as f64 * FRAC_PI_2 / length;
        // How near a mode comes to a season. Those of a period are whole waves, and may come very
        // near. One that is the season, to rounding, is free.
        let nearest = |omega: f64| {
            let miss = ((omega * length / TAU).round() * TAU / length - omega).abs();
            let is_other = is_periodic && miss > 8.0 * f64::EPSILON * omega;
            if is_other { miss.min(slowest) } else { slowest }
        };
        let at = |k: f64| {
            // What D M leaves free is penalised by the tension alone, however small that is.
            let rate = if self.tension > 0.0 { self.tension } else { k };
            self.log_symbol(k, rate, |omega| {
                (k - omega).abs().max(nearest(omega)).log2() + (k + omega).log2()
            })
        };
        self.frequencies().map(|omega| at(omega.max(slowest))).fold(at(slowest), f64::min)
    }

    /// D M and W M, with x in units of 2^`unit`, each with its lowest derivative.
    fn operators<T: Real>(&self, unit: i64) -> Vec<(Vec<T>, usize)> {
        let mut m: Vec<T> = derivative(self.derivative - 1);
        for &period in &self.periods {
            // With ω rounded to a double, a large λ would flatten the season of periodic data.
            let square = (T::constants().pi / T::from(period).scaled(-1 - unit)).powi(2);
            let lower = m.iter().map(|&term| square * term).chain([T::ZERO; 2]);
            m = [T::ZERO; 2]
                .iter()
                .chain(&m)
                .zip(lower)
                .map(|(&higher, lower)| higher + lower)
                .collect();
        }
        let mut operators = vec![([&[T::ZERO], &m[..]].concat(), self.derivative)];
        if self.tension > 0.0 {
            let tension = T::from(self.tension).scaled(unit);
            operators.push((m.iter().map(|&term| tension * term).collect(), self.derivative - 1));
        }
        operators
    }

    /// Adds the penalty to `system`, as an equation L s = 0 at each point of a quadrature rule.
    pub fn add_to<T: Real>(&self, system: &mut LeastSquares<T>, basis: &Basis) -> Result<()> {
        if basis.space.is_classical() && self.periods.is_empty() && self.tension == 0.0 {
            // D^K vanishes on the polynomials of order K, which K control points in a row settle.
            system.set_nullity(self.derivative);
        }
        self.for_each_equation(basis, &mut |first, entries, weight| {
            system.add(first, entries, [], weight)
        })
    }

    /// Hands `take` each of those equations: its first unknown, its entries and its weight.
    pub fn for_each_equation<T: Real>(
        &self,
        basis: &Basis,
        take: &mut dyn FnMut(usize, &[T], T),
    ) -> Result<()> {
        /// Probes at a time, which bounds the memory for them.
        const BATCH: usize = 1 << 15;
        let (space, operators) = (basis.space, self.operators::<T>(basis.unit));
        let (mut probes, mut weights, mut panels) = (Vec::new(), Vec::new(), Vec::new());
        let job = Job::new("integrating", space.window().len());
        for interval in space.window() {
            panels::cut(space, interval, space.clipped(interval), &mut panels)?;
            for (operator, lowest) in &operators {
                let degree = basis.order_on(interval).saturating_sub(1 + lowest);
                for (x, weight) in panels.iter().flat_map(|panel| panel.gauss_rule(degree)) {
                    probes.push(Probe { interval, x, operator: &operator[..] });
                    weights.push(weight.scaled(-basis.unit).convert::<T>());
                }
            }
            if probes.len() >= BATCH || interval + 1 == space.window().end {
                let values = basis.apply(&probes)?;
                let mut values = &values[..];
                for (Probe { interval, .. }, weight) in probes.drain(..).zip(weights.drain(..)) {
                    let entries = values.split_off(..basis.order_on(interval)).unwrap_or_default();
                    take(basis.first_on(interval), entries, weight);
                }
                job.report(interval + 1 - space.window().start)?;
            }
        }
        Ok(())
    }
}
