//! Smoothing on a grid that is too large for one banded matrix, in the eigenfunctions of its axes.
//!
//! The penalty along one axis is here averaged over the grid's lines on the others, and not over
//! their whole range. Then the products of the eigenfunctions are orthonormal at the nodes, and
//! each is shrunk on its own, by 1 / (1 + Σ λ_k μ_k).

use super::axis::Matrices;
use super::lambda::{Measures, System, for_each_mode};
use super::problem::Problem;
use crate::error::Result;
use crate::linear::{add_multiple, inner, product};
use crate::tensor::array::transposed;
use crate::tensor::contraction::Factors;
use crate::tensor::{TensorSpace, TensorSpline};
use crate::work::Job;

/// A matrix for each axis, with its number of columns.
type Maps = Vec<(Vec<f64>, usize)>;

/// Multiplies an array, whose entries have `width` numbers, by each matrix along its axis.
fn transform(maps: &Maps, values: &[f64], width: usize) -> Vec<f64> {
    let along = |values: Vec<f64>, (matrix, columns): &(Vec<f64>, usize)| {
        transposed(&product(matrix, *columns, &values), matrix.len() / columns)
    };
    transposed(&maps.iter().fold(values.to_vec(), along), width)
}

pub struct Modes<'a> {
    problem: &'a Problem<'a>,
    space: &'a TensorSpace,
    /// The node of each row.
    nodes: &'a [usize],
    /// The μ of each axis, divided by the number of nodes.
    pub spectra: Vec<Vec<f64>>,
    /// From the nodes to the modes and back, and from the modes to the net.
    analysis: Maps,
    synthesis: Maps,
    to_net: Maps,
    /// The data as a sum of modes, and the sum of the squares of what that leaves.
    amplitudes: Vec<f64>,
    remainder: f64,
    /// The same sum for the fit.
    solution: Vec<f64>,
}

impl<'a> Modes<'a> {
    /// Gives `None` if the lines of the grid leave open a function that is free of the penalty.
    pub fn new(
        problem: &'a Problem,
        space: &'a TensorSpace,
        axes: &[Matrices],
        nodes: &'a [usize],
    ) -> Result<Option<Self>> {
        let (mut spectra, mut analysis, mut synthesis, mut to_net) =
            (vec![], vec![], vec![], vec![]);
        for (k, (axis, lines)) in axes.iter().zip(&problem.lattice.lines).enumerate() {
            let mut factors = Factors::new(space.axes()[k].max_order(), axis.size, 1);
            factors.evaluate(&space.evaluators()[k], lines)?;
            let mut mass = vec![0.0; axis.pairs.len()];
            for terms in (0..lines.len()).map(|line| factors.terms(line)) {
                for (i, left) in terms.clone() {
                    terms.clone().for_each(|(j, right)| mass[axis.number(i, j)] += left * right);
                }
            }
            let Some(spectrum) = axis.spectrum(&mass, true)? else { return Ok(None) };
            let mut sampled = Vec::new();
            for mode in spectrum.vectors.chunks_exact(axis.size) {
                let at = |line| factors.terms(line).map(|(i, value)| value * mode[i]).sum::<f64>();
                sampled.extend((0..lines.len()).map(at));
            }
            let (count, share) =
                (spectrum.values.len(), lines.len() as f64 / problem.lattice.size() as f64);
            spectra.push(spectrum.values.iter().map(|mu| mu * share).collect());
            synthesis.push((transposed(&sampled, count), count));
            analysis.push((sampled, lines.len()));
            to_net.push((transposed(&spectrum.vectors, count), count));
        }
        let (amplitudes, solution, remainder) = (Vec::new(), Vec::new(), 0.0);
        Ok(Some(Self {
            problem,
            space,
            nodes,
            spectra,
            analysis,
            synthesis,
            to_net,
            amplitudes,
            remainder,
            solution,
        }))
    }

    fn width(&self) -> usize {
        self.problem.data.width
    }

    /// Puts what each row has, which is `width` numbers, at its node. Any other node gets zeros.
    fn at_nodes(&self, values: &[f64], width: usize) -> Vec<f64> {
        let mut placed = vec![0.0; self.problem.lattice.size() * width];
        for (node, row) in self.nodes.iter().zip(values.chunks_exact(width)) {
            placed[node * width..][..width].copy_from_slice(row);
        }
        placed
    }

    /// Takes for the data s + w (y - s), where s is an earlier fit at every node. A node of no
    /// weight then agrees with that fit. Without one, every node must have the weight 1.
    pub fn weigh(&mut self, weights: &[f64], earlier: Option<&[f64]>) {
        let width = self.width();
        let mut values = self.at_nodes(&self.problem.values, width);
        if let Some(earlier) = earlier {
            let weights = self.at_nodes(weights, 1);
            for (index, (y, s)) in values.iter_mut().zip(earlier).enumerate() {
                *y = s + weights[index / width] * (*y - s);
            }
        }
        self.amplitudes = transform(&self.analysis, &values, width);
        add_multiple(&mut values, -1.0, &transform(&self.synthesis, &self.amplitudes, width));
        self.remainder = inner(&values, &values);
    }

    /// Σ λ_k μ_k for each number of the solution.
    fn stiffness(&self, lambda: &[f64]) -> Vec<f64> {
        let mut all = Vec::with_capacity(self.amplitudes.len());
        let width = self.width();
        for_each_mode(&self.spectra, lambda, |terms| {
            all.extend(std::iter::repeat_n(terms.iter().sum::<f64>(), width))
        });
        all
    }

    /// Moves the solution towards the minimiser for nodes with these `weights`, by conjugate
    /// gradients, with the full grid's equations as the preconditioner. Short waves settle within a
    /// few steps. Long ones in a wide hole would not, and stay as the earlier fit had them.
    pub fn relax(&mut self, lambda: &[f64], weights: &[f64]) -> Result<()> {
        /// Enough to settle a hole of some ten nodes across. Empirical.
        const STEPS: usize = 30;
        /// The share of the solution's square that is left when it has converged.
        const CONVERGED: f64 = 1e-20;
        let (width, stiffness, weights) =
            (self.width(), self.stiffness(lambda), self.at_nodes(weights, 1));
        // Φᵀ W (y - Φ u) - Σ λ μ u, for the modes Φ at the nodes.
        let defect = |mut y: Vec<f64>, u: &[f64]| {
            add_multiple(&mut y, -1.0, &transform(&self.synthesis, u, width));
            y.iter_mut().enumerate().for_each(|(index, y)| *y *= weights[index / width]);
            let mut defect = transform(&self.analysis, &y, width);
            defect.iter_mut().zip(u.iter().zip(&stiffness)).for_each(|(d, (u, s))| *d -= s * u);
            defect
        };
        let mut solution = self.solution.clone();
        let mut residual = defect(self.at_nodes(&self.problem.values, width), &solution);
        let (mut direction, mut last, job) =
            (vec![0.0; solution.len()], 1.0, Job::new("filling", STEPS));
        for step in 0..STEPS {
            job.report(step)?;
            let mut next: Vec<f64> =
                residual.iter().zip(&stiffness).map(|(r, s)| r / (1.0 + s)).collect();
            let square = inner(&next, &residual);
            if square <= CONVERGED * inner(&solution, &solution) {
                break;
            }
            add_multiple(&mut next, square / last, &direction);
            (direction, last) = (next, square);
            let change = defect(vec![0.0; weights.len() * width], &direction);
            let length = -square / inner(&direction, &change);
            add_multiple(&mut solution, length, &direction);
            add_multiple(&mut residual, length, &change);
        }
        self.solution = solution;
        Ok(())
    }

    pub fn spline(&self) -> Result<TensorSpline> {
        let net = transform(&self.to_net, &self.solution, self.width());
        TensorSpline::new(self.space.clone(), net, self.width())
    }

    /// Σ φ² / (1 + Σ λ μ) over the modes φ, at each row: its leverage, if the grid is full.
    pub fn variances(&self, lambda: &[f64]) -> Vec<f64> {
        let squared = |(matrix, columns): &(Vec<f64>, usize)| {
            (matrix.iter().map(|entry| entry * entry).collect(), *columns)
        };
        let stiffness = self.stiffness(lambda);
        let shares: Vec<f64> =
            stiffness.iter().step_by(self.width()).map(|s| 1.0 / (1.0 + s)).collect();
        let at_nodes = transform(&self.synthesis.iter().map(squared).collect(), &shares, 1);
        self.nodes.iter().map(|&node| at_nodes[node]).collect()
    }
}

impl System for Modes<'_> {
    fn balance(&self) -> Vec<f64> {
        // The largest μ belong to functions that nearly vanish at the nodes, so the median is taken.
        let typical = |mu: &Vec<f64>| {
            let mut penalised: Vec<f64> = mu.iter().copied().filter(|&mu| mu > 0.0).collect();
            if penalised.is_empty() { 1.0 } else { crate::real::median(&mut penalised) }
        };
        self.spectra.iter().map(|mu| typical(mu).recip()).collect()
    }

    fn measure(&mut self, lambda: &[f64]) -> Result<std::result::Result<Measures, usize>> {
        let zeros = vec![0.0; lambda.len()];
        let mut all =
            Measures { df: 0.0, squares: self.remainder, roughness: zeros.clone(), freedom: zeros };
        let (mut modes, mut solution) = (self.amplitudes.chunks_exact(self.width()), Vec::new());
        for_each_mode(&self.spectra, lambda, |terms| {
            let (amplitudes, stiffness) =
                (modes.next().unwrap_or_default(), terms.iter().sum::<f64>());
            let share = 1.0 / (1.0 + stiffness);
            let square: f64 = amplitudes.iter().map(|amplitude| (share * amplitude).powi(2)).sum();
            solution.extend(amplitudes.iter().map(|amplitude| share * amplitude));
            all.df += share;
            all.squares += stiffness * stiffness * square;
            for (axis, term) in terms.iter().enumerate().filter(|_| stiffness > 0.0) {
                all.roughness[axis] += term * square;
                all.freedom[axis] += term * share / stiffness;
            }
        });
        self.solution = solution;
        Ok(Ok(all))
    }
}
