//! Tries each interval of a batch as a single cell, a vector of intervals at a time.
//!
//! Most intervals of a large space need no more than that. The others are left for the
//! [cutter](super::bisection). The [rule](super::rule) is the same, except that the series is not
//! tested at its ends: its terms are known to keep falling, so its last two show what it leaves out.

use pulp::{Arch, Simd, WithSimd};

use super::Request;
use super::economize::{LONGEST, MONIC};
use super::rule::{NOISE, TERMS, TRUNCATION, centre_and_zoom};
use crate::cells::cache::shape::Strip;
use crate::real::lanes::{Doubles, Lanes, MOST_LANES, Mask};
use crate::real::{DoubleDouble, Real};
use crate::space::{Batch, Centred, LaneSeries};

/// A function whose scale is beyond this, or below its reciprocal, is left for the cutter, which
/// can tell an overflow of the working precision from one of the result.
const SCALE_RANGE: f64 = 1e250;

/// One number for each lane.
type Row = [f64; MOST_LANES];

/// Hands `take` the position in the batch, and the cell, of each interval that is one cell.
pub fn single_cells(request: &Request, batch: &Batch, take: &mut dyn FnMut(usize, Strip)) {
    if batch.expands(request.derivative) {
        Arch::new().dispatch(Attempt { request, batch, take });
    }
}

struct Attempt<'a> {
    request: &'a Request<'a>,
    batch: &'a Batch<'a>,
    take: &'a mut dyn FnMut(usize, Strip),
}

impl WithSimd for Attempt<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { request, batch, take } = self;
        let Request { space, functions, derivative, shape } = *request;
        let order = space.max_order();
        // The numbers of the cells, as the shape lays them out.
        let mut numbers: Vec<Row> = vec![[0.0; _]; shape.len()];
        let mut weight_rows: Vec<Row> = vec![[0.0; _]; order];
        let mut weights = vec![Doubles::splat(simd, 0.0); order];
        let mut expansion = LaneSeries::new(simd);
        let mut position = 0;
        for members in batch.members().chunk_by(|a, b| a.1 / S::F64_LANES == b.1 / S::F64_LANES) {
            let at = members[0].1 / S::F64_LANES * S::F64_LANES;
            let mut starts: Row = [0.0; _];
            for &(interval, lane) in members {
                starts[lane - at] = space.interval(interval).0;
                (numbers[0][lane - at], numbers[1][lane - at]) =
                    centre_and_zoom(space.interval(interval));
            }
            let (centre, zoom) =
                (Doubles::load(simd, &numbers[0]), Doubles::load(simd, &numbers[1]));
            let from_left = Lanes::exact_sum(centre, -Doubles::load(simd, &starts));
            let centred = batch.centred(simd, at, from_left, derivative);
            let units = Units::new(simd, &centred, zoom, derivative);

            let mut degree = Doubles::splat(simd, 0.0);
            for function in 0..shape.width {
                for &(interval, lane) in members {
                    for (k, index) in space.active(interval).enumerate() {
                        weight_rows[k][lane - at] = functions.weight(k, index, function);
                    }
                }
                for (weight, row) in weights.iter_mut().zip(&weight_rows) {
                    *weight = Doubles::load(simd, row);
                }
                centred.expand(&weights, &mut expansion);
                let slots =
                    &mut numbers[shape.start_value(function)..shape.start_value(function + 1)];
                degree = degree.max(round_expansion(simd, request, &expansion, &units, slots));
            }

            let mut degrees: Row = [0.0; _];
            degree.store(&mut degrees);
            for &(interval, lane) in members {
                let (lane, is_whole) =
                    (lane - at, space.clipped(interval) == space.interval(interval));
                if degrees[lane] < TERMS as f64 && is_whole {
                    let edges = smallvec::smallvec![(starts[lane], degrees[lane] as u8)];
                    let numbers = numbers.iter().map(|row| row[lane]).collect();
                    take(position, Strip { edges, numbers });
                }
                position += 1;
            }
        }
    }
}

/// From an expansion of a derivative in u to the cell of that derivative in x: term k is multiplied
/// by `first` × `ratio`^k.
struct Units<S: Simd> {
    /// (du/dx)^derivative.
    first: Lanes<S>,
    /// du/ds.
    ratio: Lanes<S>,
}

impl<S: Simd> Units<S> {
    #[inline(always)]
    fn new(simd: S, centred: &Centred<S>, zoom: Doubles<S>, derivative: usize) -> Self {
        let mut first = Lanes::splat(simd, DoubleDouble::ONE);
        for _ in 0..derivative {
            first = first * centred.inverse_radius;
        }
        Self { first, ratio: centred.inverse_radius * zoom.recip().into() }
    }
}

/// Applies the rule to one function, and writes its two end values and its coefficients to `slots`.
/// Gives its degree, or infinity where it fails.
#[inline(always)]
fn round_expansion<S: Simd>(
    simd: S,
    request: &Request,
    expansion: &LaneSeries<S>,
    units: &Units<S>,
    slots: &mut [Row],
) -> Doubles<S> {
    let (terms, zero) = (expansion.terms(), Doubles::splat(simd, 0.0));
    let mut corrections = [zero; LONGEST];
    let degree = economize(simd, terms, expansion.scale.times(TRUNCATION), &mut corrections);

    let noise = units.first.high.times(NOISE);
    for (slot, (&value, &scale)) in
        slots.iter_mut().zip(expansion.ends.iter().zip(&expansion.end_scales))
    {
        (value * units.first).high.flushed(scale * noise).store(slot);
    }
    let mut unit = units.first;
    for (k, slot) in slots[2..].iter_mut().take(terms.len()).enumerate() {
        let coefficient = match expansion.wide_terms().get(k) {
            Some(term) => {
                let coefficient = (term.nudged(corrections[k]) * unit).high;
                unit = unit * units.ratio;
                coefficient
            }
            None => {
                let coefficient = (terms[k] + corrections[k]) * unit.high;
                unit = (unit.high * units.ratio.high).into();
                coefficient
            }
        };
        let is_dropped = degree.is_below(Doubles::splat(simd, k as f64));
        is_dropped.select(zero, coefficient.flushed(expansion.scale * noise)).store(slot);
    }
    passes(simd, request, expansion, units).select(degree, Doubles::splat(simd, f64::INFINITY))
}

/// Where an expansion varies little, has converged, and is within range.
#[inline(always)]
fn passes<S: Simd>(
    simd: S,
    request: &Request,
    expansion: &LaneSeries<S>,
    units: &Units<S>,
) -> Mask<S> {
    let (terms, scale) = (expansion.terms(), expansion.scale);
    let least = Doubles::splat(simd, f64::MIN_POSITIVE);
    // Starting from the constant term lets a lane that is not a number fail at any degree.
    let mut variation = terms[0].times(0.0);
    for (k, term) in terms.iter().enumerate().skip(1) {
        variation = term.abs().mul_add(Doubles::splat(simd, k as f64), variation);
    }
    let mut passes = variation.is_below(scale.times(request.variation_limit()) + least);
    if let [.., before, last] = *terms
        && terms.len() == LaneSeries::<S>::LONGEST
    {
        passes = passes.and((before.abs() + last.abs()).is_below(scale.times(TRUNCATION) + least));
    }
    let (lowest, highest) =
        (Doubles::splat(simd, 1.0 / SCALE_RANGE), Doubles::splat(simd, SCALE_RANGE));
    let in_x = scale * units.first.high;
    let is_in_range = lowest.is_below(scale.min(in_x)).and(scale.max(in_x).is_below(highest));
    passes.and(is_in_range.or(scale.is_below(Doubles::splat(simd, 0f64.next_up()))))
}

/// As [`economize`](super::economize::economize), in each lane. Gives the degree.
#[inline(always)]
fn economize<S: Simd>(
    simd: S,
    terms: &[Doubles<S>],
    mut tolerance: Doubles<S>,
    corrections: &mut [Doubles<S>],
) -> Doubles<S> {
    let zero = Doubles::splat(simd, 0.0);
    let mut kept_degree = zero;
    for degree in (1..terms.len()).rev() {
        let leading = terms[degree] + corrections[degree];
        tolerance = tolerance - leading.abs().times(1f64.scaled(1 - degree as i64));
        // Once it is negative the tolerance stays so, and all lower terms are kept.
        let is_kept = tolerance.is_below(zero);
        kept_degree = kept_degree.max(is_kept.select(Doubles::splat(simd, degree as f64), zero));
        let dropped = is_kept.select(zero, -leading);
        // T_n is even or odd as n is.
        for k in (degree % 2..degree).step_by(2) {
            corrections[k] =
                dropped.mul_add(Doubles::splat(simd, MONIC[degree][k]), corrections[k]);
        }
    }
    kept_degree
}
