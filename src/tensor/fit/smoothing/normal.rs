//! The normal equations of any rows, as one banded matrix.
//!
//! Two products of B-splines overlap if their factors do on every axis. So a matrix is an array
//! with an axis for the pairs of each, and the penalty of one axis is a Kronecker product.

use super::axis::{Matrices, rounded};
use super::lambda::{Measures, System, for_each_mode};
use super::problem::Problem;
use crate::error::{Error, Result};
use crate::linear::{LinearMap, SymmetricBand, add_multiple, add_multiples, inner};
use crate::real::{fused, largest};
use crate::space::Space;
use crate::tensor::array::{size, strides, transposed};
use crate::tensor::contraction::Factors;
use crate::tensor::{TensorSpace, TensorSpline};
use crate::work::Job;

/// Every way to `combine` one entry of each list, from `start`, with the last list fastest.
fn kronecker<T: Copy, U: Copy>(
    start: T,
    lists: impl IntoIterator<Item = impl AsRef<[U]>>,
    combine: impl Fn(T, U) -> T,
) -> Vec<T> {
    lists.into_iter().fold(vec![start], |all, list| {
        let mut longer = Vec::with_capacity(all.len() * list.as_ref().len());
        for earlier in all {
            longer.extend(list.as_ref().iter().map(|&entry| combine(earlier, entry)));
        }
        longer
    })
}

/// The order of the unknowns that makes the band narrowest.
pub struct Ordering {
    /// For each axis, what each of its B-splines adds to the number of an unknown.
    offsets: Vec<Vec<usize>>,
    unknowns: usize,
    reach: usize,
    /// The numbers that the matrices take, before they are put in the band.
    entries: usize,
}

impl Ordering {
    pub fn new(axes: &[Space]) -> Self {
        // A periodic axis is numbered 0, n - 1, 1, n - 2, ..., which brings its ends together.
        let reach_on = |axis: &Space| {
            ((axis.max_order() - 1) << usize::from(axis.is_periodic())).min(axis.dimension() - 1)
        };
        let mut fastest_first: Vec<usize> = (0..axes.len()).collect();
        let narrowness = |&k: &usize| axes[k].dimension() as f64 / reach_on(&axes[k]) as f64;
        fastest_first.sort_by(|a, b| narrowness(a).total_cmp(&narrowness(b)));
        let (mut offsets, mut stride, mut reach) = (vec![Vec::new(); axes.len()], 1usize, 0usize);
        for k in fastest_first {
            let (count, is_periodic) = (axes[k].dimension(), axes[k].is_periodic());
            let place = |i: usize| if is_periodic { (2 * i).min(2 * (count - i) - 1) } else { i };
            offsets[k] = (0..count).map(|i| place(i).saturating_mul(stride)).collect();
            reach = reach.saturating_add(reach_on(&axes[k]).saturating_mul(stride));
            stride = stride.saturating_mul(count);
        }
        let pairs =
            |axis: &Space| axis.dimension() * (2 * axis.max_order() - 1).min(axis.dimension());
        let entries = size(axes.iter().map(pairs).chain([axes.len() + 2]));
        Self { offsets, unknowns: stride, reach, entries }
    }

    /// About the multiplications in one solve.
    pub fn work(&self) -> f64 {
        self.unknowns as f64 * (self.reach as f64).powi(2)
    }

    /// The numbers that the equations take in memory.
    pub fn numbers(&self) -> f64 {
        self.unknowns as f64 * self.reach as f64 + self.entries as f64
    }
}

pub struct NormalEquations<'a> {
    problem: &'a Problem<'a>,
    space: &'a TensorSpace,
    axes: &'a [Matrices],
    /// The μ of each axis, against its Gram matrix.
    pub spectra: Vec<Vec<f64>>,
    /// The unknown of each B-spline, and the place in the band of each pair.
    unknowns: Vec<usize>,
    slots: Vec<usize>,
    /// BᵀWB and each S_k, by pair.
    data: Vec<f64>,
    penalties: Vec<Vec<f64>>,
    /// BᵀWy, with a row for each B-spline, and yᵀWy.
    right: Vec<f64>,
    total: f64,
    /// Between calls it holds the band of H⁻¹.
    band: SymmetricBand,
    coefficients: Vec<f64>,
}

/// The rows that lie in one cell of the knots.
struct Cell<'a> {
    rows: &'a [usize],
    /// The number of each product of B-splines that is not zero there, and its value at each row.
    splines: &'a [usize],
    values: &'a [f64],
    /// The first B-spline on each axis.
    firsts: &'a [usize],
}

impl<'a> NormalEquations<'a> {
    pub fn new(problem: &'a Problem, space: &'a TensorSpace, axes: &'a [Matrices]) -> Result<Self> {
        let Ordering { offsets, unknowns, reach, .. } = Ordering::new(space.axes());
        let band = SymmetricBand::new(unknowns, reach);
        let pair_offsets = axes.iter().zip(&offsets).map(|(axis, offsets)| {
            axis.pairs.iter().map(|pair| pair.map(|i| offsets[i])).collect::<Vec<_>>()
        });
        let places = kronecker([0, 0], pair_offsets, |[i, j], [k, l]| [i + k, j + l]);
        let penalty_of = |own: usize| {
            let factor = |(k, axis): (usize, &Matrices)| {
                rounded(if k == own { &axis.penalty } else { &axis.gram })
            };
            kronecker(1.0, axes.iter().enumerate().map(factor), |a, b: f64| a * b)
        };
        let spectrum = |axis: &Matrices| match axis.spectrum(&rounded(&axis.gram), false)? {
            Some(spectrum) => Ok(spectrum.values),
            None => Err(Error::refused("the B-splines of an axis are too nearly dependent")
                .with_help("lower the order, or space the knots more evenly")),
        };
        Ok(Self {
            spectra: axes.iter().map(spectrum).collect::<Result<_>>()?,
            unknowns: kronecker(0, &offsets, |a, b: usize| a + b),
            slots: places.iter().map(|&[i, j]| band.slot(i, j)).collect(),
            penalties: (0..axes.len()).map(penalty_of).collect(),
            data: Vec::new(),
            right: Vec::new(),
            total: 0.0,
            coefficients: Vec::new(),
            problem,
            space,
            axes,
            band,
        })
    }

    /// Calls `visit` with all the rows, a cell at a time.
    fn for_each_cell(&self, visit: &mut dyn FnMut(&Cell)) -> Result<()> {
        /// Rows that are sorted by cell at a time; and the most in a call, whose values stay in cache.
        const ROWS: (usize, usize) = (1 << 16, 128);
        let (data, axes) = (self.problem.data, self.space.axes());
        let factors = axes.iter().zip(strides(&self.space.shape(), 1));
        let mut factors: Vec<Factors> = factors
            .map(|(axis, stride)| Factors::new(axis.max_order(), axis.dimension(), stride))
            .collect();
        let length = size(factors.iter().map(|axis| axis.order));
        let (mut rows, mut values, job) =
            (Vec::new(), Vec::new(), Job::new("summing", data.count()));
        for start in (0..data.count()).step_by(ROWS.0) {
            job.report(start)?;
            let range = start..data.count().min(start + ROWS.0);
            // A key is the cell of a row, and then its place in the range.
            let mut keys: Vec<usize> = (0..range.len()).collect();
            for (k, axis) in factors.iter_mut().enumerate() {
                let evaluator = self.space.evaluators()[k].clone().outside(crate::Outside::Clamp);
                axis.evaluate(&evaluator, &data.variable(k, range.clone()))?;
                keys.iter_mut()
                    .zip(&axis.first)
                    .for_each(|(key, i)| *key += i * axis.stride * ROWS.0);
            }
            keys.sort_unstable();
            for keys in
                keys.chunk_by(|a, b| a / ROWS.0 == b / ROWS.0).flat_map(|cell| cell.chunks(ROWS.1))
            {
                let firsts: Vec<usize> =
                    factors.iter().map(|axis| axis.first[keys[0] % ROWS.0]).collect();
                let offsets = factors.iter().map(|axis| {
                    axis.terms(keys[0] % ROWS.0)
                        .map(|term| term.0 * axis.stride)
                        .collect::<Vec<_>>()
                });
                let splines = kronecker(0, offsets, |a, b: usize| a + b);
                rows.clear();
                rows.extend(keys.iter().map(|key| start + key % ROWS.0));
                values.resize(rows.len() * length, 0.0);
                for (row, products) in rows.iter().zip(values.chunks_exact_mut(length)) {
                    Factors::products(&factors, row - start, products);
                }
                visit(&Cell { rows: &rows, splines: &splines, values: &values, firsts: &firsts });
            }
        }
        Ok(())
    }

    /// The number of each pair of the B-splines of a cell, row after row.
    fn pairs_in(&self, cell: &Cell) -> Vec<usize> {
        let (mut pairs, mut side) = (vec![0], 1);
        for ((axis, space), &first) in self.axes.iter().zip(self.space.axes()).zip(cell.firsts) {
            let (order, mut larger) = (space.max_order(), Vec::new());
            for earlier in pairs.chunks_exact(side) {
                for i in first..first + order {
                    let own: Vec<usize> =
                        (first..first + order).map(|j| axis.number(i, j)).collect();
                    for pair in earlier {
                        larger.extend(own.iter().map(|own| pair * axis.pairs.len() + own));
                    }
                }
            }
            (pairs, side) = (larger, side * order);
        }
        pairs
    }

    /// Adds the rows of a cell to Bᵀ W `values`.
    fn add_to_right(cell: &Cell, weights: &[f64], values: &[f64], right: &mut [f64]) {
        let (length, width) = (cell.splines.len(), values.len() / weights.len());
        for column in 0..width {
            let mut sums = vec![0.0; length];
            add_multiples(&mut sums, cell.rows.len(), |k| {
                let row = cell.rows[k];
                (weights[row] * values[row * width + column], &cell.values[k * length..][..length])
            });
            cell.splines.iter().zip(sums).for_each(|(i, sum)| right[i * width + column] += sum);
        }
    }

    /// Sums up the rows, whose squared residuals have these `weights`.
    pub fn weigh(&mut self, weights: &[f64]) -> Result<()> {
        let (y, width) = (&self.problem.values, self.problem.data.width);
        let mut data = vec![0.0; self.slots.len()];
        let (mut right, mut sums) = (vec![0.0; self.unknowns.len() * width], Vec::new());
        self.for_each_cell(&mut |cell| {
            let length = cell.splines.len();
            let own: Vec<f64> = cell.rows.iter().map(|&row| weights[row]).collect();
            sums.clear();
            sums.resize(length * length, 0.0);
            fused::<f64, _>(
                #[inline(always)]
                || {
                    for (i, sums) in sums.chunks_exact_mut(length).enumerate() {
                        add_multiples(
                            sums,
                            own.len(),
                            #[inline(always)]
                            |k| {
                                let values = &cell.values[k * length..][..length];
                                (own[k] * values[i], values)
                            },
                        );
                    }
                },
            );
            self.pairs_in(cell).into_iter().zip(&sums).for_each(|(pair, sum)| data[pair] += sum);
            Self::add_to_right(cell, weights, y, &mut right);
        })?;
        self.total = y.chunks(width).zip(weights).map(|(y, weight)| weight * inner(y, y)).sum();
        (self.data, self.right) = (data, right);
        Ok(())
    }

    /// The sum of the diagonal entries of a matrix, each times what `factor` gives for its pair.
    fn trace(&self, entries: &[f64], factor: impl Fn(usize) -> f64) -> f64 {
        let diagonals = self.axes.iter().map(|axis| {
            (0..axis.size).map(|i| [axis.number(i, i), axis.pairs.len()]).collect::<Vec<_>>()
        });
        let pairs = kronecker(0, diagonals, |pair, [own, count]: [usize; 2]| pair * count + own);
        pairs.into_iter().map(|pair| entries[pair] * factor(pair)).sum()
    }

    /// The weight of the rows, if they were everywhere as dense as a typical row finds them.
    pub fn density(&self) -> f64 {
        let gram =
            kronecker(1.0, self.axes.iter().map(|axis| rounded(&axis.gram)), |a, b: f64| a * b);
        self.trace(&self.data, |pair| self.data[pair] / gram[pair])
            / self.trace(&self.data, |_| 1.0)
    }

    /// Makes the band R, with RᵀR = H. Gives a B-spline that H leaves open, if there is one.
    fn factorise(&mut self, lambda: &[f64]) -> Result<Option<usize>> {
        let mut sum = self.data.clone();
        lambda
            .iter()
            .zip(&self.penalties)
            .for_each(|(&lambda, s)| add_multiple(&mut sum, lambda, s));
        self.band.entries.fill(0.0);
        self.slots.iter().zip(sum).for_each(|(&slot, entry)| self.band.entries[slot] = entry);
        let open = self.band.factorise()?;
        Ok(open.and_then(|open| self.unknowns.iter().position(|&unknown| unknown == open)))
    }

    /// H⁻¹ times `right`, while the band is R.
    fn solve(&self, right: &[f64]) -> Vec<f64> {
        let count = self.unknowns.len();
        let (mut columns, mut vector) = (transposed(right, count), vec![0.0; count]);
        for column in columns.chunks_exact_mut(count) {
            self.unknowns
                .iter()
                .zip(&*column)
                .for_each(|(&unknown, &value)| vector[unknown] = value);
            self.band.solve_lower(&mut vector);
            self.band.solve_upper(&mut vector);
            self.unknowns.iter().zip(column).for_each(|(&unknown, value)| *value = vector[unknown]);
        }
        transposed(&columns, self.problem.data.width)
    }

    /// S_k c. The penalty comes first, and is rounded once, so what is free of it gives zeros.
    fn penalised(&self, own: usize) -> Vec<f64> {
        let shape = [self.space.shape(), vec![self.problem.data.width]].concat();
        let first =
            self.axes[own].map(&self.axes[own].penalty).along(&self.coefficients, &shape, own);
        let others = self.axes.iter().enumerate().filter(|&(k, _)| k != own);
        others.fold(first, |values, (k, axis)| axis.map(&axis.gram).along(&values, &shape, k))
    }

    pub fn spline(&self) -> Result<TensorSpline> {
        TensorSpline::new(self.space.clone(), self.coefficients.clone(), self.problem.data.width)
    }

    /// Wins back the digits that the normal equations have lost, by iterative refinement: c gains
    /// H⁻¹ (BᵀW (y - Bc) - S c), with the residuals taken from the rows themselves.
    pub fn refine(&mut self, lambda: &[f64], weights: &[f64]) -> Result<()> {
        /// A correction below this share of the coefficients leaves an error of its square.
        const SMALL: f64 = 1e-8;
        const MOST_STEPS: usize = 8;
        self.factorise(lambda)?;
        for _ in 0..MOST_STEPS {
            let residuals = self.problem.residuals(&self.spline()?)?;
            let mut right = vec![0.0; self.right.len()];
            self.for_each_cell(&mut |cell| {
                Self::add_to_right(cell, weights, &residuals, &mut right)
            })?;
            for (axis, &lambda) in lambda.iter().enumerate() {
                add_multiple(&mut right, -lambda, &self.penalised(axis));
            }
            let correction = self.solve(&right);
            add_multiple(&mut self.coefficients, 1.0, &correction);
            if largest(correction) <= SMALL * largest(self.coefficients.iter().copied()) {
                return Ok(());
            }
        }
        Err(Error::refused("the equations of the fit are too nearly singular for doubles")
            .with_help("use fewer intervals, or <<smooth auto>>"))
    }

    /// bᵀH⁻¹b for the B-splines b at each row, after [`Self::refine`].
    pub fn variances(&mut self) -> Result<Vec<f64>> {
        self.band.invert()?;
        let mut variances = vec![0.0; self.problem.data.count()];
        self.for_each_cell(&mut |cell| {
            let (length, pairs) = (cell.splines.len(), self.pairs_in(cell));
            let inverse: Vec<f64> =
                pairs.iter().map(|&pair| self.band.entries[self.slots[pair]]).collect();
            for (&row, b) in cell.rows.iter().zip(cell.values.chunks_exact(length)) {
                variances[row] =
                    inverse.chunks_exact(length).zip(b).map(|(z, b_i)| b_i * inner(z, b)).sum();
            }
        })?;
        Ok(variances)
    }
}

impl System for NormalEquations<'_> {
    fn balance(&self) -> Vec<f64> {
        let data = self.trace(&self.data, |_| 1.0);
        self.penalties.iter().map(|penalty| data / self.trace(penalty, |_| 1.0)).collect()
    }

    fn measure(&mut self, lambda: &[f64]) -> Result<std::result::Result<Measures, usize>> {
        /// A sum of squares below this share of yᵀWy is the rounding error of the difference.
        const CANCELLED: f64 = 1e-14;
        if let Some(open) = self.factorise(lambda)? {
            return Ok(Err(open));
        }
        self.coefficients = self.solve(&self.right);
        let c = &self.coefficients;
        let penalty_on = |(axis, lambda): (usize, &f64)| lambda * inner(c, &self.penalised(axis));
        let roughness: Vec<f64> = lambda.iter().enumerate().map(penalty_on).collect();
        // At the minimum, the squares and the roughness sum to yᵀWy - cᵀBᵀWy.
        let squares = self.total - inner(c, &self.right) - roughness.iter().sum::<f64>();
        let squares = squares.max(CANCELLED * self.total);

        let mut freedom = vec![0.0; lambda.len()];
        if lambda.iter().all(|&lambda| lambda == 0.0) {
            return Ok(Ok(Measures {
                df: self.unknowns.len() as f64,
                squares,
                roughness,
                freedom,
            }));
        }
        self.band.invert()?;
        let inverse: Vec<f64> = self.slots.iter().map(|&slot| self.band.entries[slot]).collect();
        for_each_mode(&self.spectra, lambda, |terms| {
            if let sum @ f64::MIN_POSITIVE.. = terms.iter().sum::<f64>() {
                add_multiple(&mut freedom, sum.recip(), terms);
            }
        });
        for ((freedom, lambda), penalty) in freedom.iter_mut().zip(lambda).zip(&self.penalties) {
            *freedom -= lambda * inner(&inverse, penalty);
        }
        Ok(Ok(Measures { df: inner(&inverse, &self.data), squares, roughness, freedom }))
    }
}
