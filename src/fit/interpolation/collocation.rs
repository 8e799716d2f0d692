//! A spline from as many conditions at points as it has control points.

use crate::error::Result;
use crate::fit::observation::Observation;
use crate::fit::outcome::{Outcome, from_live, settle};
use crate::linear::{Banded, LinearMap, Pseudoinverse, Rows};
use crate::real::{DoubleDouble, Real, fused, largest};
use crate::space::Space;
use crate::space::sample::{Sampler, Site};
use crate::spline::Spline;
use crate::work::Job;

/// A derivative at a point, as the left-hand side of an equation or as a part of one.
#[derive(Clone, Copy)]
pub struct Term {
    pub site: Site,
    /// Whether the next term, on the same interval, is added to this one.
    pub is_continued: bool,
}

/// The spline that meets `observations` at points, which come in order of x and need never be in
/// memory together. It is quickest if observation i involves control point i.
pub fn solve<'a>(
    space: &Space,
    observations: impl Iterator<Item = Observation<'a>> + Clone,
    width: usize,
) -> Result<Spline> {
    let mut values = Vec::with_capacity(space.dimension() * width);
    observations.clone().for_each(|it| values.extend((0..width).map(|column| it.value(column))));
    let mut interval = space.window().start;
    let terms = observations.map(move |Observation { functional, .. }| {
        let (x, derivative) = (functional.ends()[0], functional.order().unwrap_or(0));
        interval = space.interval_near(x, interval);
        Term { site: Site { interval, x, derivative }, is_continued: false }
    });
    solve_terms(space, terms, &values, width)
}

/// The same for `terms` in order of interval, with a row of `width` values for each equation.
pub fn solve_terms(
    space: &Space,
    terms: impl Iterator<Item = Term> + Clone,
    values: &[f64],
    width: usize,
) -> Result<Spline> {
    settle(space, terms.clone().map(|term| term.site.x), None, |space| {
        let map = match Collocation::new(space, terms.clone())? {
            Ok(map) => map,
            Err(open) => return Ok(Outcome::Open(open)),
        };
        let spline = from_live(space, map.apply(values, width), width)?;
        let growth = map.largest_basis * spline.size() / map.largest_side(values, width);
        Ok(Outcome::Solved { result: spline, growth })
    })
}

enum Factors {
    Eliminated(Box<Banded>),
    Rotated(Box<Pseudoinverse>),
}

/// The map from the values of some equations to the control points that are live in the domain.
pub struct Collocation {
    factors: Factors,
    /// The equations of derivatives. Those are in the local variable of their interval, so a value
    /// takes this power of its radius.
    scales: Vec<(usize, DoubleDouble)>,
    /// The largest B-spline in the equations, or 1.
    largest_basis: f64,
}

impl Collocation {
    /// Tries plain elimination, and then rotations, which suit any system. The inner error is a
    /// control point that the equations leave open.
    pub fn new(
        space: &Space,
        terms: impl Iterator<Item = Term> + Clone,
    ) -> Result<std::result::Result<Self, usize>> {
        let unknowns = space.live().len();
        if !space.is_periodic() {
            let mut matrix = Banded::new(unknowns);
            let (scales, largest_basis) = equations(
                space,
                terms.clone(),
                #[inline(always)]
                |first, row, _| matrix.add(first, row),
            )?;
            if matrix.is_factorised(unknowns) {
                let factors = Factors::Eliminated(matrix.into());
                return Ok(Ok(Self { factors, scales, largest_basis }));
            }
        }
        let (mut rows, mut weights) = (Rows::new(), Vec::new());
        let (scales, largest_basis) = equations(space, terms, |first, row, derivative| {
            // At high tension a derivative is huge, and would drown the other rows of its columns.
            let shift = if derivative > 0 { -Real::top_exponent(row).max(0) } else { 0 };
            rows.push(first, row.iter().copied());
            weights.push(1f64.scaled(2 * shift));
        })?;
        let inverse = Pseudoinverse::new(rows, weights, unknowns, space.is_periodic());
        Ok(inverse.map(|it| Self { factors: Factors::Rotated(it.into()), scales, largest_basis }))
    }

    /// The largest right-hand side that these values give. It is never zero.
    fn largest_side(&self, values: &[f64], width: usize) -> f64 {
        let (mut size, mut next) = (f64::MIN_POSITIVE, 0);
        let between = |start: usize, end: usize| largest(values[start..end].iter().copied());
        for (start, scale) in self.scales.iter().map(|(row, scale)| (row * width, scale.to_f64())) {
            size = size.max(between(next, start)).max(scale * between(start, start + width));
            next = start + width;
        }
        size.max(between(next, values.len()))
    }
}

impl LinearMap for Collocation {
    fn apply(&self, values: &[f64], width: usize) -> Vec<f64> {
        let mut sides: Vec<DoubleDouble> = values.iter().map(|&value| value.into()).collect();
        for &(row, scale) in &self.scales {
            let row = sides[row * width..][..width].iter_mut();
            row.filter(|side| !side.is_zero()).for_each(|side| *side *= scale);
        }
        match &self.factors {
            Factors::Eliminated(matrix) => matrix.solve(&mut sides, width),
            Factors::Rotated(inverse) => inverse.solve(&sides, width),
        }
    }
}

/// Hands `take` each equation: its first unknown, its entries and its order of derivative. Gives the
/// scales and the largest B-spline of a [`Collocation`].
fn equations(
    space: &Space,
    mut terms: impl Iterator<Item = Term>,
    mut take: impl FnMut(usize, &[DoubleDouble], usize),
) -> Result<(Vec<(usize, DoubleDouble)>, f64)> {
    /// Terms at a time: enough to share among threads, and few enough to stay in the cache.
    const SLAB: usize = 1 << 11;
    let (order, live, is_good) = (space.max_order(), space.live(), space.is_guaranteed());
    let (mut scales, mut largest_basis, mut count) = (Vec::new(), 1f64, 0);
    let (mut slab, mut sites, mut rows, mut sum) = (vec![], vec![], vec![], vec![]);
    let (mut sampler, job) = (Sampler::new(space, 0), Job::new("solving", live.len()));
    loop {
        slab.clear();
        terms.by_ref().take(SLAB).for_each(|term| slab.push(term));
        if slab.is_empty() {
            return Ok((scales, largest_basis));
        }
        job.report(count.min(live.len()))?;
        sites.clear();
        sites.extend(slab.iter().map(|term| term.site));
        sampler.fill(&sites, &mut rows)?;
        fused::<DoubleDouble, _>(
            #[inline(always)]
            || {
                for (term, row) in slab.iter().zip(rows.chunks_exact_mut(order)) {
                    let Site { interval, derivative, .. } = term.site;
                    let row = &mut row[..space.sections()[interval].order()];
                    // In a space that is good for design no B-spline exceeds 1.
                    if derivative == 0 && !is_good {
                        largest_basis =
                            largest_basis.max(largest(row.iter().map(|value| value.to_f64())));
                    }
                    row.iter_mut().zip(&sum).for_each(|(entry, &earlier)| *entry += earlier);
                    sum.clear();
                    if term.is_continued {
                        sum.extend_from_slice(row);
                        continue;
                    }
                    if derivative > 0 {
                        let (left, right) = space.interval(interval);
                        let radius = DoubleDouble::difference(right, left).scaled(-1);
                        scales.push((count, radius.powi(derivative)));
                    }
                    take(space.first_on(interval) - live.start, row, derivative);
                    count += 1;
                }
            },
        );
    }
}
