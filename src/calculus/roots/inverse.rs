//! The places where a spline has each of many values.
//!
//! The domain is cut once into stretches on which the function only rises or only falls. A value that
//! lies between the two ends of one has just one root there, which Newton's method finds on the cells.
//! Only a value at which the function turns, is flat, jumps or ends needs the whole search.

use std::collections::HashMap;

use super::search::MOST_PLACES;
use super::{Root, Search};
use crate::cells::Evaluator;
use crate::error::{Error, Result};
use crate::real::largest;
use crate::spline::Spline;
use crate::work::Job;

/// Up to so many values times intervals, the whole search for each takes about 10 ms in all.
const FEW: usize = 2000;
/// Points in each cell. From the chord between two of them, Newton's method takes three steps.
const PER_CELL: usize = 4;
/// Several times the error of a value, as a share of the largest.
const ROUNDING: f64 = 64.0 * f64::EPSILON;
/// Roots that are refined together, which fit in the cache.
const BATCH: usize = 1 << 12;
/// Bisection alone would take one step for each bit of a double, and twice that near 0.
const MOST_STEPS: usize = 128;

/// A root that is being closed in on.
#[derive(Clone, Copy)]
struct Bracket {
    /// The number of the value.
    index: usize,
    x: f64,
    /// The nearest points so far at which the function is below the value, and above it.
    below: f64,
    above: f64,
}

/// One coordinate of a derivative, and of the next.
struct Function {
    evaluators: [Evaluator; 2],
    coordinate: usize,
}

impl Function {
    fn at(&self, order: usize, points: &[f64]) -> Result<Vec<f64>> {
        let (evaluator, width) = (&self.evaluators[order], self.evaluators[0].width());
        let values = evaluator.values(points)?;
        Ok(if width == 1 {
            values
        } else {
            values[self.coordinate..].iter().step_by(width).copied().collect()
        })
    }

    /// Newton's method, with bisection where that leaves the bracket. Hands each root to `found`.
    fn refine(
        &self,
        open: &mut Vec<Bracket>,
        values: &[f64],
        found: &mut Vec<(usize, f64)>,
    ) -> Result<()> {
        for step in 0..MOST_STEPS {
            let points: Vec<f64> = open.iter().map(|it| it.x).collect();
            let mut results = self.at(0, &points)?.into_iter().zip(self.at(1, &points)?);
            open.retain_mut(|it| {
                let (value, slope) = results.next().unwrap_or_default();
                let miss = value - values[it.index];
                *if miss < 0.0 { &mut it.below } else { &mut it.above } = it.x;
                let newton = it.x - miss / slope;
                // It ends at the rounding of the value or of x. If it is slow, bisection takes over.
                let is_done = miss.abs() <= f64::EPSILON * value.abs()
                    || (newton - it.x).abs() <= f64::EPSILON * it.x.abs();
                let is_inside =
                    (newton - it.below) * (newton - it.above) < 0.0 && step < MOST_STEPS / 8;
                let next = if is_inside { newton } else { it.below.midpoint(it.above) };
                if is_done || next == it.below || next == it.above {
                    found.push((it.index, if is_inside { newton } else { it.x }));
                    return false;
                }
                it.x = next;
                true
            });
            if open.is_empty() {
                break;
            }
        }
        found.extend(open.drain(..).map(|it| (it.index, it.x)));
        Ok(())
    }
}

/// Each root that is a plain crossing, with the position of its value; and for each value, whether
/// it may have others.
type Crossings = (Vec<(usize, f64)>, Vec<bool>);

impl Spline {
    /// The [roots](Self::roots) for each of `values` in turn, each with the position of its value.
    pub fn roots_of_each(&self, values: &[f64], search: Search) -> Result<Vec<(usize, Root)>> {
        let (space, coordinate) = (self.space(), search.checked(self)?);
        let (job, mut roots) = (Job::new("searching", values.len()), Vec::new());
        let is_few = values.len() * space.window().len() <= FEW;
        let (mut simple, is_critical) =
            match is_few || search.derivative == crate::limits::DERIVATIVE {
                true => (Vec::new(), vec![true; values.len()]),
                false => self.simple_roots(values, search, coordinate)?,
            };
        simple.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let (mut simple, mut known) =
            (simple.chunk_by(|a, b| a.0 == b.0).peekable(), HashMap::new());
        for (index, &value) in values.iter().enumerate() {
            let places = simple.next_if(|run| run[0].0 == index).unwrap_or_default().iter();
            let places = places.map(|&(_, x)| Root { x, end: x });
            if is_critical[index] || !value.is_finite() {
                job.report(index)?;
                let found =
                    known.entry(value.to_bits()).or_insert_with(|| self.roots(value, search));
                roots.extend(found.clone()?.into_iter().map(|root| (index, root)));
            } else if search.has_range() {
                let kept = search.select(
                    space,
                    places.collect(),
                    |it| (it.x, it.x),
                    |_, (x, end)| Root { x, end },
                )?;
                roots.extend(kept.into_iter().map(|root| (index, root)));
            } else {
                roots.extend(places.map(|root| (index, root)));
            }
            check_count(roots.len())?;
        }
        Ok(roots)
    }

    fn simple_roots(&self, values: &[f64], search: Search, coordinate: usize) -> Result<Crossings> {
        let (space, order) = (self.space(), search.derivative);
        let mut evaluators = [order, order + 1].map(|it| self.evaluator().derivative(it));
        evaluators[0].tabulate(space.window().collect())?;
        evaluators[1].prepare_all()?;

        // The ends of the stretches. The double before a jump stands for the limit from the left.
        let whole = Search::new().derivative(order).coordinate(coordinate);
        let mut critical: Vec<f64> = self.extrema(whole)?.iter().map(|it| it.x).collect();
        let may_jump =
            |&j: &usize| space.join(j).0 < order as i32 || (order > 0 && space.join(j).1.is_some());
        let jumps = space.window().skip(1).filter(may_jump).map(|j| space.interval(j).0);
        critical
            .extend(jumps.flat_map(|x| [x.next_down(), x]).chain(<[f64; 2]>::from(space.domain())));
        let mut nodes = [evaluators[0].probes(PER_CELL), critical.clone()].concat();
        nodes.sort_by(f64::total_cmp);
        nodes.dedup();
        let function = Function { evaluators, coordinate };
        let heights = function.at(0, &nodes)?;

        let mut sorted: Vec<(f64, usize)> = values.iter().copied().zip(0..).collect();
        sorted.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let between = |low: f64, high: f64| {
            &sorted
                [sorted.partition_point(|it| it.0 < low)..sorted.partition_point(|it| it.0 < high)]
        };
        let size = largest(heights.iter().copied().chain((order == 0).then(|| self.size())));
        let rounding = ROUNDING * size;
        let flats = heights.array_windows().filter(|[a, b]| a == b).map(|pair| pair[0]);
        let mut levels: Vec<f64> = function.at(0, &critical)?.into_iter().chain(flats).collect();
        levels.dedup();
        let mut is_critical = vec![false; values.len()];
        for level in levels {
            let near = between(level - rounding, (level + rounding).next_up());
            near.iter().for_each(|&(_, index)| is_critical[index] = true);
        }

        let (mut found, mut open) = (Vec::new(), Vec::new());
        for (&[left, right], &[from, to]) in nodes.array_windows().zip(heights.array_windows()) {
            if right == left.next_up() && space.breakpoint_at(right).is_some_and(|it| may_jump(&it))
            {
                continue;
            }
            let (below, above) = if from < to { (left, right) } else { (right, left) };
            for &(value, index) in
                between(from.min(to), from.max(to)).iter().filter(|it| !is_critical[it.1])
            {
                let x = (left + (right - left) * ((value - from) / (to - from))).clamp(left, right);
                open.push(Bracket { index, x, below, above });
                if open.len() == BATCH {
                    function.refine(&mut open, values, &mut found)?;
                    check_count(found.len())?;
                }
            }
        }
        function.refine(&mut open, values, &mut found)?;
        Ok((found, is_critical))
    }
}

fn check_count(places: usize) -> Result<()> {
    match places {
        ..=MOST_PLACES => Ok(()),
        _ => Err(Error::invalid(format!("the values are found in over {MOST_PLACES} places"))
            .with_help("give fewer of them")),
    }
}
