//! One axis of a fit by least squares or smoothing: its space, and its matrices.

use crate::calculus::Integrand;
use crate::error::{Error, Result};
use crate::fit::{Options, Penalty};
use crate::limits;
use crate::linear::{LinearMap, SymmetricBand, symmetric_eigen};
use crate::real::decimal::Shortest;
use crate::real::grid::Grid;
use crate::real::{DoubleDouble, Real};
use crate::section::Section;
use crate::space::basis::Basis;
use crate::space::{Layout, Space};
use crate::tensor::array::transposed;

/// The bits to which the penalty is integrated: enough that a large λ leaves alone what it should.
const PENALTY_BITS: i64 = 72;

/// What stays the same on an axis while its number of intervals is sought.
pub struct AxisSetup<'a> {
    pub options: &'a Options,
    pub lines: &'a [f64],
    pub domain: (f64, f64),
    is_periodic: bool,
    section: Section,
    pub penalty: Penalty,
}

impl<'a> AxisSetup<'a> {
    pub fn new(options: &'a Options, lines: &'a [f64], period: Option<f64>) -> Result<Self> {
        let given = options.space.as_ref().map(Space::max_order);
        let given = given.or(options.section.as_ref().map(Section::order));
        // Below order 3 the second derivative is zero, so the first is penalised.
        let usual = options.penalty.unwrap_or(if given.is_some_and(|m| m < 3) { 1 } else { 2 });
        let penalty = Penalty::new(&options.clone().penalty(usual))?;
        let section = match (&options.section, options.smooth) {
            (None, Some(_)) => {
                penalty.section(2 * penalty.order() + usize::from(penalty.lacks_constants()))?
            }
            _ => options.section_or_cubic()?,
        };
        if let Some(order) = given.filter(|&order| options.smooth.is_some() && order <= usual) {
            return Err(Error::invalid(format!(
                "the order {order} is too low to penalise derivative {usual}"
            ))
            .with_help("raise <<order>>, or lower <<penalty>>"));
        }
        if let Some(&knot) = options.knots.iter().find(|knot| !knot.is_finite()) {
            return Err(Error::invalid(format!("{} cannot be a knot", Shortest(knot))));
        }
        let ends = [lines[0], lines[lines.len() - 1]];
        let domain = match (&options.space, period) {
            (Some(space), _) => space.domain(),
            (None, Some(period)) if ends[1] - ends[0] != period => (ends[0], ends[0] + period),
            (None, Some(_)) => ends.into(),
            (None, None) => crate::real::extent(options.knots.iter().copied().chain(ends)),
        };
        Ok(Self { options, lines, domain, is_periodic: period.is_some(), section, penalty })
    }

    pub fn length(&self) -> f64 {
        self.domain.1 - self.domain.0
    }

    /// The penalty is integrated with x in units of 2^this, which keeps its powers within range.
    pub fn unit(&self) -> i64 {
        self.length().exponent()
    }

    /// The most intervals that the data can use: one for each step between even lines. Between
    /// uneven ones the shortest step counts, up to a point.
    pub fn most_intervals(&self) -> usize {
        /// The most intervals for each line.
        const FINEST: f64 = 4.0;
        let shortest = self.lines.array_windows().map(|[a, b]| b - a).fold(f64::INFINITY, f64::min);
        (self.length() / shortest).round().clamp(1.0, FINEST * self.lines.len() as f64) as usize
    }

    /// The fewest intervals on which a season turns by no more than a quarter of a wave.
    pub fn fewest_intervals(&self) -> usize {
        let frequency = self.section.frequency().unwrap_or(0.0).max(self.penalty.frequency());
        (self.length() * frequency / std::f64::consts::FRAC_PI_2).ceil().max(1.0) as usize
    }

    /// The space that the options describe, or else that with so many equal `intervals`.
    pub fn space(&self, intervals: usize) -> Result<Space> {
        let (options, (start, end)) = (self.options, self.domain);
        if let Some(space) = &options.space {
            return Ok(space.clone());
        }
        let count = options.intervals.unwrap_or(intervals);
        if !(1..=limits::FITTED_INTERVALS).contains(&count) {
            let most = limits::FITTED_INTERVALS;
            return Err(Error::invalid(format!(
                "an axis may have from 1 to {most} intervals here, not {count}"
            ))
            .with_help("give <<intervals>> within that, or interpolate"));
        }
        let at_rank = |rank: f64| {
            let (below, above) =
                (self.lines[rank.floor() as usize], self.lines[rank.ceil() as usize]);
            below + rank.fract() * (above - below)
        };
        let mut knots: Vec<f64> = match (&options.knots[..], options.quantiles) {
            ([], false) => Grid::new(self.domain, count).points().collect(),
            ([], true) => Grid::new((0.0, (self.lines.len() - 1) as f64), count)
                .points()
                .map(at_rank)
                .collect(),
            (given, _) => given.to_vec(),
        };
        if self.is_periodic {
            let outside = knots.iter_mut().filter(|x| !(start..=end).contains(*x));
            outside.for_each(|x| *x = start + (*x - start).rem_euclid(self.length()));
        }
        knots.retain(|&x| start < x && x < end);
        knots.sort_by(f64::total_cmp);
        let runs = knots.chunk_by(|a, b| a == b);
        let breakpoints = [start].into_iter().chain(runs.clone().map(|run| run[0])).chain([end]);
        let seam = self.is_periodic.then_some(1);
        let layout = Layout::new(breakpoints.collect(), self.section.clone())
            .multiplicities(runs.map(|run| run.len() as i32).chain(seam).collect::<Vec<_>>());
        if self.is_periodic { layout.periodic() } else { layout }.build()
    }
}

/// The symmetric matrices of a space, each as an entry for every pair of B-splines that overlap.
pub struct Matrices {
    pub size: usize,
    pub pairs: Vec<[usize; 2]>,
    /// The number of each pair, row after row. For one that does not overlap it is 0.
    numbers: Vec<u32>,
    /// The mean of N_i N_j over the domain.
    pub gram: Vec<DoubleDouble>,
    /// The integral of L N_i L N_j.
    pub penalty: Vec<DoubleDouble>,
}

/// The solutions of P u = μ M u, for the penalty P and a matrix M that is not negative.
pub struct Spectrum {
    /// Each μ. That of a function which is free of the penalty is exactly 0.
    pub values: Vec<f64>,
    /// A row for each u, with uᵀ M u = 1, if they were asked for.
    pub vectors: Vec<f64>,
}

impl Matrices {
    pub fn new(space: &Space, frame: &AxisSetup) -> Result<Self> {
        let size = space.dimension();
        let mut pairs: Vec<[usize; 2]> = Vec::new();
        for active in space.window().map(|interval| space.active(interval)) {
            pairs.extend(active.clone().flat_map(|i| active.clone().map(move |j| [i, j])));
        }
        pairs.sort_unstable();
        pairs.dedup();
        let (mut numbers, zeros) = (vec![0; size * size], vec![DoubleDouble::ZERO; pairs.len()]);
        pairs.iter().zip(0..).for_each(|([i, j], number)| numbers[i * size + j] = number);
        let mut all = Self { size, pairs, numbers, gram: zeros.clone(), penalty: zeros };

        for entry in space.galerkin(&Integrand::matrix(0, 0))? {
            let entry = entry?;
            let pair = all.number(entry.row, entry.column);
            all.gram[pair] += (entry.value / frame.length()).into();
        }
        let basis = Basis { space, unit: frame.unit(), bits: PENALTY_BITS };
        frame.penalty.for_each_equation(&basis, &mut |first, row: &[DoubleDouble], weight| {
            let first = first + space.live().start;
            for (i, &left) in (first..).zip(row) {
                for (j, &right) in (first..).zip(row) {
                    let pair = all.number(i, j);
                    all.penalty[pair] += weight * left * right;
                }
            }
        })?;
        Ok(all)
    }

    /// The number of the pair of two B-splines, whose own numbers may have to wrap.
    pub fn number(&self, i: usize, j: usize) -> usize {
        self.numbers[i % self.size * self.size + j % self.size] as usize
    }

    /// The map that multiplies by the matrix with these `entries`.
    pub fn map<'a>(&'a self, entries: &'a [DoubleDouble]) -> impl LinearMap {
        Product(self, entries)
    }

    fn trace(&self, entries: &[f64]) -> f64 {
        self.pairs.iter().zip(entries).filter(|([i, j], _)| i == j).map(|it| it.1).sum()
    }

    /// The spectrum of the penalty against `mass`, without the functions that have no mass.
    ///
    /// With M + τP = RᵀR, the eigenvalues of R⁻ᵀ M R⁻¹ are 1 / (1 + τμ), even if M is singular.
    pub fn spectrum(&self, mass: &[f64], wants_vectors: bool) -> Result<Option<Spectrum>> {
        /// The roughest function has about this τμ. Larger loses digits of its u, and smaller
        /// loses the μ of the smoothest.
        const SHIFT: f64 = 100.0;
        /// An eigenvalue this near to 1 is free of the penalty, and this near to 0 has no mass.
        const ROUNDING: (f64, f64) = (1e-12, 1e-10);
        let (size, penalty) = (self.size, rounded(&self.penalty));
        let shift = match self.trace(&penalty) {
            0.0 => 1.0,
            trace => SHIFT * self.trace(mass) / trace,
        };
        let reach = self.pairs.iter().map(|[i, j]| i.abs_diff(*j)).max().unwrap_or(0);
        let (mut factor, mut matrix) = (SymmetricBand::new(size, reach), vec![0.0; size * size]);
        for (pair, &[i, j]) in self.pairs.iter().enumerate() {
            let slot = factor.slot(i, j);
            (factor.entries[slot], matrix[i * size + j]) =
                (mass[pair] + shift * penalty[pair], mass[pair]);
        }
        if factor.factorise()?.is_some() {
            return Ok(None);
        }
        for _ in 0..2 {
            matrix.chunks_mut(size).for_each(|row| factor.solve_lower(row));
            matrix = transposed(&matrix, size);
        }

        let (shares, rows) = symmetric_eigen(matrix, size, wants_vectors)?;
        let mut spectrum = Spectrum { values: Vec::new(), vectors: Vec::new() };
        for (index, &share) in shares.iter().enumerate().filter(|it| *it.1 > ROUNDING.1) {
            let is_free = 1.0 - share < ROUNDING.0;
            spectrum.values.push(if is_free { 0.0 } else { (1.0 - share) / share / shift });
            if let Some(row) = rows.get(index * size..(index + 1) * size) {
                let mut vector: Vec<f64> = row.iter().map(|part| part / share.sqrt()).collect();
                factor.solve_upper(&mut vector);
                spectrum.vectors.extend(vector);
            }
        }
        Ok(Some(spectrum))
    }
}

pub fn rounded(entries: &[DoubleDouble]) -> Vec<f64> {
    entries.iter().map(|entry| entry.to_f64()).collect()
}

struct Product<'a>(&'a Matrices, &'a [DoubleDouble]);

impl LinearMap for Product<'_> {
    fn apply(&self, values: &[f64], width: usize) -> Vec<f64> {
        let mut sums = vec![DoubleDouble::ZERO; values.len()];
        for (&[i, j], &entry) in self.0.pairs.iter().zip(self.1) {
            for (sum, &value) in sums[i * width..][..width].iter_mut().zip(&values[j * width..]) {
                *sum += entry * value.into();
            }
        }
        rounded(&sums)
    }
}
