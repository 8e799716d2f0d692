//! Least squares on as few knots as can be found that miss no row by more than a tolerance.
//!
//! The [`Mover`] places the knots by their *rank* among the distinct x, so that it is easy to keep a
//! row between any two. With a knot at every row the fit interpolates, so the search always ends.

use super::Formulation;
use crate::error::{Error, ErrorKind, Notice, Result};
use crate::fit::outliers::QUARTILE;
use crate::fit::{Data, Fit, Options, Sample};
use crate::real::decimal::{Shortest, rounded};
use crate::real::{extent, length, median};
use crate::refine::mover::{Fitter, Mover, Trial};
use crate::work::Job;

/// A knot that is fewer rows than this from a neighbour is moved to where interpolation would have
/// it. A long run of knots one row apart is ill-conditioned anywhere else.
const CROWDED: f64 = 3.0;

struct Rows<'a> {
    data: &'a Data,
    options: &'a Options,
    order: usize,
    /// The distinct x, and the end of any period.
    sites: Vec<f64>,
    job: Job,
}

impl Rows<'_> {
    fn last_rank(&self) -> f64 {
        (self.sites.len() - 1) as f64
    }

    fn x_at(&self, rank: f64) -> f64 {
        let (below, above) = (self.sites[rank.floor() as usize], self.sites[rank.ceil() as usize]);
        below + rank.fract() * (above - below)
    }

    /// The ranks nearest to these at which knots leave each control point a row of its own.
    fn admissible(&self, ranks: &[f64]) -> Vec<f64> {
        let (last, shift) = (self.last_rank(), (self.order % 2) as f64 / 2.0);
        let margin = if self.data.is_periodic { 1.0 + shift } else { self.order as f64 / 2.0 };
        let mut kept = vec![0.0];
        for &[before, rank, after] in ranks.array_windows().filter(|_| 2.0 * margin <= last) {
            let is_crowded = (rank - before).min(after - rank) < CROWDED;
            let rank = if is_crowded { (rank - shift).round() + shift } else { rank };
            let rank = rank.clamp(margin, last - margin);
            if kept.len() == 1 || rank >= kept[kept.len() - 1] + 1.0 {
                kept.push(rank);
            }
        }
        kept.push(last);
        kept
    }

    /// The ranks of the knots of the interpolant.
    fn every_rank(&self) -> Vec<f64> {
        let shift = (self.order % 2) as f64 / 2.0;
        (0..self.sites.len()).map(|rank| rank as f64 + shift).collect()
    }

    fn options_with(&self, knots: &[f64]) -> Options {
        let (knots, intervals) = (knots.to_vec(), knots.is_empty().then_some(1));
        Options { knots, intervals, tolerance: None, ..self.options.clone() }
    }
}

impl Fitter for Rows<'_> {
    /// The inner knots.
    type Fit = Vec<f64>;

    fn fit(&self, ranks: &[f64]) -> Result<Trial<Vec<f64>>> {
        self.job.report(0)?;
        let (data, breakpoints) = (self.data, self.admissible(ranks));
        let knots: Vec<f64> =
            breakpoints[1..breakpoints.len() - 1].iter().map(|&it| self.x_at(it)).collect();
        let options = Options { errors: false, residuals: false, ..self.options_with(&knots) };
        let formulation = Formulation { is_judged: false, ..Formulation::new(data, &options)? };
        let mut errors = vec![0f64; knots.len() + 1];
        match formulation.solve(&mut Vec::new()) {
            // Requirements may conflict on few knots, and so may waves that are longer than a piece.
            Err(error) if error.kind() == ErrorKind::Refused => errors.fill(f64::MAX),
            outcome => {
                let solution = outcome?.0;
                let placed = formulation.placed(solution.spline.space())?;
                for (set, rows) in formulation.sets(&placed).enumerate() {
                    let piece = knots.partition_point(|&knot| knot < rows[0].0);
                    for (_, sample) in rows.iter().filter(|row| row.1.weight > 0.0) {
                        let misses = data.point(sample).iter().zip(&solution.fitted);
                        errors[piece] =
                            errors[piece].max(length(misses.map(|(y, fit)| y - fit[set])));
                    }
                }
            }
        }
        Ok(Trial { fit: knots, breakpoints, errors, is_rough: false })
    }
}

impl Data {
    /// The fit that misses no row by more than `tolerance`.
    pub(super) fn within(&self, tolerance: f64, options: &Options) -> Result<Fit> {
        let counted: Vec<&Sample> = self.counted().collect();
        let sets: Vec<&[&Sample]> =
            counted.chunk_by(|a, b| self.functional(a) == self.functional(b)).collect();
        let centred = self.with_repeats_centred(&sets, tolerance)?;
        let mut sites: Vec<f64> = sets.iter().map(|set| set[0].x).collect();
        sites.extend((self.is_periodic || self.has_means()).then_some(self.range().1));
        sites.dedup();
        let order = options.section_or_cubic()?.order()
            + usize::from(self.has_means() && options.section.is_none());
        let rows =
            Rows { data: &centred, options, order, sites, job: Job::new("placing knots", 0) };

        // Under a shape even the finest knots may fail, which is quicker to find out first.
        let finest = || rows.fit(&[&[0.0][..], &rows.every_rank(), &[rows.last_rank()]].concat());
        let is_bounded = !options.shape.is_empty() || options.min.or(options.max).is_some();
        let hopeless = is_bounded.then(finest).transpose()?.filter(|it| it.error() > tolerance);
        let allowed = tolerance.max(f64::MIN_POSITIVE);
        let mover = Mover { fitter: &rows, order, bounds: (0.0, rows.last_rank()), allowed };
        let found = if hopeless.is_some() { hopeless } else { mover.approximate()? };
        let options = rows.options_with(&found.map_or_else(finest, Ok)?.fit);

        let formulation = Formulation::new(&centred, &options)?;
        let (solution, _) = formulation.solve(&mut Vec::new())?;
        let mut fit = formulation.with_data(self).report(solution, 0.0, Vec::new())?;
        let miss = fit.report.map_or(0.0, |report| report.maximum);
        if miss > tolerance {
            return Err(Error::refused(format!(
                "the tolerance cannot be met: with a knot at every row, the fit still misses one by {miss:.3e}"
            ))
            .with_help(format!("loosen it to <<tolerance {}>>, or drop a constraint", above(miss))));
        }
        let count = fit.spline.space().dimension();
        fit.notices.push(Notice::note(format!("control points for this tolerance: {count}")));
        fit.notices.extend(self.doubt_noise(&sets, tolerance));
        Ok(fit)
    }

    /// Rows that share an x can all be met only by a curve near the middle of their range, and least
    /// squares aims at their mean. So where that is too far from one, only the two outermost keep a
    /// weight. It fails if those are over twice the `tolerance` apart.
    fn with_repeats_centred(&self, sets: &[&[&Sample]], tolerance: f64) -> Result<Self> {
        let mut weights = std::collections::HashMap::new();
        for set in sets.iter().filter(|set| set.len() > 1) {
            let distance = |a: &Sample, b: &Sample| {
                length(self.point(a).iter().zip(self.point(b)).map(|(a, b)| a - b))
            };
            let furthest = |from: &Sample| {
                let by_distance =
                    |a: &&&Sample, b: &&&Sample| distance(a, from).total_cmp(&distance(b, from));
                *set.iter().max_by(by_distance).unwrap_or(&set[0])
            };
            let (one, other) = (furthest(set[0]), furthest(furthest(set[0])));
            if distance(one, other) > 2.0 * tolerance {
                let mut rows = [one, other].map(|sample| self.row_number(sample));
                rows.sort_unstable();
                return Err(Error::refused(format!(
                    "the tolerance cannot be met: row {} and row {} have the same x, {}, and are {:.3e} apart",
                    rows[0], rows[1], self.text(one.x), distance(one, other)
                ))
                .with_help("<<repeats mean>> merges such rows; or loosen it"));
            }
            let total: f64 = set.iter().map(|it| it.weight.powi(2)).sum();
            let mean = |column: usize| {
                set.iter().map(|it| it.weight.powi(2) / total * self.point(it)[column]).sum::<f64>()
            };
            let off_mean = |it: &Sample| {
                length((0..self.width).map(|column| self.point(it)[column] - mean(column)))
            };
            if off_mean(one).max(off_mean(other)) > tolerance {
                weights.extend(set.iter().map(|it| (it.row, 0.0)));
                weights.extend([one, other].map(|it| (it.row, (total / 2.0).sqrt())));
            }
        }
        let mut data = self.clone();
        for sample in data.samples.iter_mut().filter(|sample| !sample.is_copy) {
            sample.weight = weights.get(&sample.row).copied().unwrap_or(sample.weight);
        }
        Ok(data)
    }

    /// A warning if the tolerance is below what noise reaches in so many rows, which is σ √(2 ln n).
    /// A fourth divided difference with coefficients of length 1 has the σ of the noise, and next to
    /// none of a smooth signal.
    fn doubt_noise(&self, sets: &[&[&Sample]], tolerance: f64) -> Option<Notice> {
        /// Fewer rows cannot tell noise from signal.
        const FEW: usize = 20;
        let difference = |sets: &[&[&Sample]; 5]| {
            let (rows, span) = (sets.map(|set| set[0]), sets[4][0].x - sets[0][0].x);
            let others = |a: &Sample| {
                rows.iter().filter(|b| b.row != a.row).map(|b| (a.x - b.x) / span).product::<f64>()
            };
            let factors = rows.map(|row| others(row).recip());
            let of = |column: usize| {
                rows.iter().zip(factors).map(|(row, it)| it * self.point(row)[column]).sum()
            };
            length((0..self.width).map(of)) / length(factors)
        };
        let mut differences: Vec<f64> = sets.array_windows().map(difference).collect();
        let sigma = median(&mut differences) / QUARTILE;
        let reach = sigma * (2.0 * (sets.len() as f64).ln()).sqrt();
        (sets.len() >= FEW && tolerance < 0.7 * reach && extent(differences).0.is_finite()).then(|| {
            Notice::warning(format!(
                "the tolerance is below the noise, which has a standard deviation of about {sigma:.1e}, so the fit follows that; loosen it to {}, or fit with <<smooth auto>> instead",
                above(1.2 * reach)
            ))
        })
    }
}

/// A number of two digits that is no less than `value`.
fn above(value: f64) -> Shortest {
    Shortest(rounded(1.06 * value, 2))
}
