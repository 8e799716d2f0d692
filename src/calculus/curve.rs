//! A curve, or its velocity, as polynomials in doubles on short segments. A scalar spline is taken
//! as its graph, the plane curve (x, s).

use smallvec::{SmallVec, smallvec};

use super::polynomial::{self, List};
use super::segment::{Cuts, Segment};
use super::series::{ACCURATE_BITS, Expansion, Series};
use crate::real::{DoubleDouble, Real, ZERO_EXPONENT};
use crate::space::sweep::{Engine, Fault, Task, sweep};
use crate::space::{Piece, Space};
use crate::spline::Spline;

/// A segment is halved until Σ |a_k| is within 2^this of its size, so that Horner's rule in doubles
/// loses only a bit or two.
const CANCELLATION: i64 = 2;

/// The coordinates on a segment are `origin` + 2^`scale` × polynomials in s.
#[derive(Clone, Debug)]
pub struct CurveSegment {
    pub segment: Segment,
    pub scale: i64,
    /// The number of terms in each polynomial.
    pub count: usize,
    /// For each coordinate in turn. The largest are about 1.
    pub terms: Vec<f64>,
    /// The point at the centre, so that a small segment far from zero keeps its digits. A
    /// velocity has none.
    pub origin: SmallVec<[f64; 3]>,
}

impl CurveSegment {
    /// The polynomial of each coordinate.
    pub fn coordinates(&self) -> std::slice::ChunksExact<'_, f64> {
        self.terms.chunks_exact(self.count)
    }
}

/// What the polynomials follow.
#[derive(Clone, Copy, PartialEq)]
pub enum Quantity {
    Position,
    Velocity,
}

/// The task of following a curve on each interval, and making something of its segments there.
pub struct Following<'a, Output> {
    pub spline: &'a Spline,
    pub quantity: Quantity,
    pub finish: fn(Vec<CurveSegment>) -> Output,
}

impl<Output: Send> Task for Following<'_, Output> {
    type Output = Output;

    fn space(&self) -> &Space {
        self.spline.space()
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> Result<Output, Fault> {
        follow(self.spline, self.quantity, interval, &engine.piece(interval)?).map(self.finish)
    }
}

/// Hands `take` every segment of a spline in order, with the number of its interval.
pub fn segments(
    spline: &Spline,
    quantity: Quantity,
    take: &mut (dyn FnMut(usize, CurveSegment) + Send),
) -> crate::Result<()> {
    let task = Following { spline, quantity, finish: |segments| segments };
    sweep(&task, &spline.space().intervals().collect::<Vec<_>>(), 0, |interval, segments| {
        segments.into_iter().for_each(|segment| take(interval, segment));
    })?;
    Ok(())
}

/// The segments of one interval, in order.
fn follow<T: Real>(
    spline: &Spline,
    quantity: Quantity,
    interval: usize,
    piece: &Piece<T>,
) -> Result<Vec<CurveSegment>, Fault> {
    let (space, is_position) = (spline.space(), quantity == Quantity::Position);
    let cuts = Cuts::new(space, interval)?;
    let mut expansion =
        Expansion::new(&space.sections()[interval], piece, usize::from(!is_position));
    // Positions are expanded about the first control point of the interval.
    let mut base: List<f64> = smallvec![0.0; usize::from(spline.width() == 1)];
    for coordinate in 0..spline.width() {
        let weights = spline.weights(interval, coordinate);
        base.push(if is_position { weights[0] } else { 0.0 });
        expansion.push(&weights, base[base.len() - 1])?;
    }
    let negligible = expansion.negligible(&cuts).into_iter().fold(ZERO_EXPONENT, i64::max);

    let mut parts = Vec::new();
    cuts.subdivide(&mut |segment| {
        let mut all = expansion.on(segment)?;
        if spline.width() == 1 {
            all.insert(0, abscissa(segment, quantity));
        }
        let mut origin = SmallVec::new();
        if is_position {
            origin
                .extend(all.iter_mut().zip(&base).map(|(series, &base)| take_origin(series, base)));
        }
        let size = all.iter().map(Series::size).fold(negligible + ACCURATE_BITS, i64::max);
        let goal = size - ACCURATE_BITS;
        for series in &all {
            if !series.meets(goal)? {
                return Ok(false);
            }
        }
        let part = rounded(segment, &all, size, origin);
        let norm = |terms: &[f64]| terms.iter().map(|term| term.abs()).sum::<f64>();
        let is_blank = all.iter().all(|series| T::top_exponent(&series.terms) <= series.noise);
        let is_tame =
            is_blank || part.coordinates().all(|terms| norm(terms).exponent() <= CANCELLATION);
        parts.extend(is_tame.then_some(part));
        Ok(is_tame)
    })?;
    Ok(parts)
}

/// The series of x itself, or of its derivative.
fn abscissa<T: Real>(segment: &Segment, quantity: Quantity) -> Series<T> {
    let (terms, ends) = match quantity {
        Quantity::Position => (
            smallvec![segment.centre(), segment.radius()],
            [segment.start, segment.end].map(DoubleDouble::convert),
        ),
        Quantity::Velocity => (smallvec![T::ONE], [T::ONE; 2]),
    };
    Series { terms, ends, noise: ZERO_EXPONENT, truncation: ZERO_EXPONENT }
}

/// Takes from `base` + `series` the double nearest to its value at the centre, and gives that.
fn take_origin<T: Real>(series: &mut Series<T>, base: f64) -> f64 {
    let centre = T::from(base) + series.terms[0];
    let origin = if centre.exponent() <= series.noise { 0.0 } else { centre.to_f64() };
    let shift = T::from(base) - T::from(origin);
    series.terms[0] += shift;
    series.ends = series.ends.map(|end| end + shift);
    origin
}

fn rounded<T: Real>(
    segment: &Segment,
    all: &[Series<T>],
    scale: i64,
    origin: SmallVec<[f64; 3]>,
) -> CurveSegment {
    let significant =
        |series: &Series<T>| polynomial::significant_terms(&series.terms, scale - ACCURATE_BITS);
    let count = all.iter().map(significant).max().unwrap_or(1);
    let mut terms = vec![0.0; all.len() * count];
    for (slots, series) in terms.chunks_exact_mut(count).zip(all) {
        for (slot, term) in slots.iter_mut().zip(&series.terms) {
            *slot =
                if term.exponent() <= series.noise { 0.0 } else { term.scaled(-scale).to_f64() };
        }
    }
    CurveSegment { segment: *segment, scale, count, terms, origin }
}
