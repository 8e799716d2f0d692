//! Bounds, monotonicity and convexity at every x, as finitely many inequalities.
//!
//! On a panel, the spline or a derivative of it is a polynomial to rounding, and lies among its
//! Bernstein coefficients. So bounding those is enough. It is also a little more than is needed,
//! by the square of the panel's length, and so the panels on which a bound binds are cut finer.

use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_2;

use super::panels;
use crate::error::Result;
use crate::fit::{Options, Shape};
use crate::linear::{LeastSquares, Rows};
use crate::real::Real;
use crate::real::decimal::Shortest;
use crate::real::grid::Grid;
use crate::space::basis::{Basis, Probe, derivative};

/// `sign` × a derivative ≥ `sign` × `level`, at every x.
#[derive(Clone)]
pub struct Bound {
    /// The option that asks for it.
    pub name: String,
    pub derivative: usize,
    sign: f64,
    level: f64,
}

impl Bound {
    pub fn all(options: &Options) -> Vec<Self> {
        let shape = |(name, shape): (&str, Shape)| {
            let (derivative, sign) = match shape {
                Shape::Increasing => (1, 1.0),
                Shape::Decreasing => (1, -1.0),
                Shape::Convex => (2, 1.0),
                Shape::Concave => (2, -1.0),
            };
            Self { name: format!("<<shape {name}>>"), derivative, sign, level: 0.0 }
        };
        let level = |(name, sign, level): (&str, f64, Option<f64>)| {
            level.map(|level| Self {
                name: format!("<<{name} {}>>", Shortest(level)),
                derivative: 0,
                sign,
                level,
            })
        };
        let shapes = Shape::NAMED.iter().copied().filter(|named| options.shape.contains(&named.1));
        let levels = [("min", 1.0, options.min), ("max", -1.0, options.max)];
        shapes.map(shape).chain(levels.into_iter().filter_map(level)).collect()
    }
}

/// The inequalities that make some bounds hold.
pub struct Certificate<T> {
    pub rows: Rows<T>,
    pub levels: Vec<f64>,
    /// For each row, its stretch and its bound.
    pub sources: Vec<(usize, usize)>,
    /// The parts into which the breakpoints and the extra cuts divide the domain.
    stretches: Vec<(f64, f64)>,
    /// The unknowns that the data hold on a bound, in order, each with that level.
    pub held: Vec<(usize, f64)>,
}

/// The Chebyshev points of [0, 1] for a degree, and the matrix from the values there to the
/// Bernstein coefficients: a column for each point.
struct Interpolation<T> {
    points: Vec<f64>,
    columns: Vec<Vec<T>>,
}

impl<T: Real> Interpolation<T> {
    fn new(degree: usize) -> Self {
        let point = |k: usize| (FRAC_PI_2 * k as f64 / degree.max(1) as f64).sin().powi(2);
        let points: Vec<f64> = (0..=degree).map(point).collect();
        let mut system = LeastSquares::new(degree + 1, degree + 1, false, degree + 1);
        for (k, &t) in points.iter().enumerate() {
            // De Casteljau's recurrence, B_j ← (1 - t) B_j + t B_(j-1).
            let (t, mut bernstein) = (T::from(t), vec![T::ZERO; degree + 1]);
            bernstein[0] = T::ONE;
            for j in (1..=degree).flat_map(|level| (0..=level).rev()) {
                let lower = if j > 0 { bernstein[j - 1] } else { T::ZERO };
                bernstein[j] = (T::ONE - t) * bernstein[j] + t * lower;
            }
            system.add(0, &bernstein, derivative::<T>(k), 1.0);
        }
        Self { points, columns: (0..=degree).map(|side| system.minimiser(side)).collect() }
    }
}

impl<T: Real> Certificate<T> {
    /// For the `bounds` on values in units of 2^`scale`, with sorted `cuts` between the breakpoints.
    pub fn new(basis: &Basis, bounds: &[Bound], cuts: &[f64], scale: i64) -> Result<Self> {
        let space = basis.space;
        let mut ends: Vec<f64> = space.cuts().chain(cuts.iter().copied()).collect();
        // A stretch of many panels would gain nothing from being cut in a few.
        let mut panels = Vec::new();
        for interval in space.window().filter(|&j| space.sections()[j].roots().is_some()) {
            panels::cut(space, interval, space.clipped(interval), &mut panels)?;
            ends.extend(panels.iter().map(|panel| panel.start.to_f64()));
        }
        ends.sort_by(f64::total_cmp);
        ends.dedup();
        let stretches: Vec<(f64, f64)> = ends.array_windows().map(|&ends| ends.into()).collect();

        let operators = [0, 1, 2].map(derivative::<T>);
        let mut interpolations = BTreeMap::new();
        let (mut probes, mut blocks) = (Vec::new(), Vec::new());
        for (stretch, &(start, end)) in stretches.iter().enumerate() {
            let interval = space.interval_at(start);
            panels::cut(space, interval, (start, end), &mut panels)?;
            for (panel, (index, bound)) in panels
                .iter()
                .flat_map(|panel| bounds.iter().enumerate().map(move |bound| (panel, bound)))
            {
                let degree =
                    panel.degree(basis.order_on(interval).saturating_sub(1 + bound.derivative));
                let points = &interpolations
                    .entry(degree)
                    .or_insert_with(|| Interpolation::<T>::new(degree))
                    .points;
                let operator = &operators[bound.derivative][..];
                probes.extend(points.iter().map(|&t| Probe {
                    interval,
                    x: panel.start + panel.length * t.into(),
                    operator,
                }));
                blocks.push((interval, degree, (stretch, index)));
            }
        }

        let (levels, sources, held) = (Vec::new(), Vec::new(), Vec::new());
        let mut this = Self { rows: Rows::new(), levels, sources, stretches, held };
        let values = basis.apply(&probes)?;
        let mut values = &values[..];
        for blocks in blocks.chunk_by(|a, b| a.0 == b.0) {
            let (interval, order) = (blocks[0].0, basis.order_on(blocks[0].0));
            for &(_, degree, source) in blocks {
                let (samples, bound) = (
                    values.split_off(..(degree + 1) * order).unwrap_or_default(),
                    &bounds[source.1],
                );
                let columns = &interpolations[&degree].columns;
                for j in 0..=degree {
                    let entry = |i: usize| {
                        let terms = columns.iter().zip(samples[i..].iter().step_by(order));
                        terms.fold(T::ZERO, |sum, (column, &value)| {
                            sum.plus_product(column[j], value)
                        })
                    };
                    let entries = (0..order).map(entry).collect();
                    this.push(
                        basis.first_on(interval),
                        entries,
                        (bound.sign, bound.level.scaled(-scale)),
                        source,
                    );
                }
            }
            this.push_jumps(basis, bounds, interval, blocks[blocks.len() - 1].2.0)?;
        }
        Ok(this)
    }

    fn push(
        &mut self,
        first: usize,
        entries: Vec<T>,
        (sign, level): (f64, f64),
        source: (usize, usize),
    ) {
        if entries.iter().any(|entry| !entry.is_zero()) {
            self.rows.push(first, entries.into_iter().map(|entry| entry * sign.into()));
            self.levels.push((sign * level).scaled(self.rows.normalise(self.rows.len() - 1)));
            self.sources.push(source);
        }
    }

    /// Where the join after an interval lets the derivative below a bound's jump, the jump must have
    /// the bound's sign. A derivative lower still may not jump at all.
    fn push_jumps(
        &mut self,
        basis: &Basis,
        bounds: &[Bound],
        interval: usize,
        stretch: usize,
    ) -> Result<()> {
        let space = basis.space;
        if interval + 1 == space.window().end {
            return Ok(());
        }
        let (x, (continuity, connection)) =
            (space.interval(interval).1.into(), space.join(interval + 1));
        let continuous = if connection.is_some() { continuity.min(0) } else { continuity };
        for (index, bound) in bounds.iter().enumerate() {
            for order in (continuous + 1) as usize..bound.derivative {
                let operator = &derivative::<T>(order)[..];
                let values = basis.apply(&[interval, interval + 1].map(|interval| Probe {
                    interval,
                    x,
                    operator,
                }))?;
                let (left, right) = values.split_at(basis.order_on(interval));
                let mut jump =
                    vec![T::ZERO; basis.first_on(interval + 1) - basis.first_on(interval)];
                jump.extend(right);
                jump.iter_mut().zip(left).for_each(|(entry, &value)| *entry -= value);
                for sign in [bound.sign, -bound.sign].into_iter().take(bound.derivative - order) {
                    self.push(
                        basis.first_on(interval),
                        jump.clone(),
                        (sign, 0.0),
                        (stretch, index),
                    );
                }
            }
        }
        Ok(())
    }

    /// Cuts that would loosen the rows that bind.
    pub fn finer(&self, binds: &[bool], is_first_round: bool) -> Vec<f64> {
        /// Each round then takes the excess down by 16.
        const PARTS: usize = 4;
        /// A coarse stretch may be held flat only because it is coarse. Among so many, none is.
        const FINE: usize = 200;
        // For each stretch and bound: whether some row binds, and whether all do.
        let mut states: BTreeMap<(usize, usize), (bool, bool)> = BTreeMap::new();
        for (&source, &binds) in self.sources.iter().zip(binds) {
            let state = states.entry(source).or_insert((false, true));
            *state = (state.0 || binds, state.1 && binds);
        }
        let is_flat = |stretch: usize, bound: usize| {
            states.get(&(stretch, bound)).is_none_or(|state| state.1)
        };
        let may_be_coarse = is_first_round && self.stretches.len() < FINE;
        // The curve needs room to leave a bound, in stretches on which it does not bind.
        let (margin, last) = (usize::from(is_first_round), self.stretches.len() - 1);
        let mut chosen: Vec<usize> = (states.iter())
            .filter(|&(&(stretch, bound), state)| {
                let is_amid_flat =
                    (stretch.saturating_sub(1)..=stretch + 1).all(|near| is_flat(near, bound));
                state.0 && (may_be_coarse || !is_amid_flat)
            })
            .flat_map(|(&(stretch, _), _)| {
                stretch.saturating_sub(margin)..=last.min(stretch + margin)
            })
            .collect();
        chosen.sort_unstable();
        chosen.dedup();
        chosen
            .into_iter()
            .flat_map(|stretch| Grid::new(self.stretches[stretch], PARTS).starts().skip(1))
            .collect()
    }
}
