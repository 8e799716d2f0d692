//! Integrals of products of B-splines over one interval.

use smallvec::{SmallVec, smallvec};

use super::integrand::Integrand;
use crate::calculus::gauss;
use crate::calculus::polynomial::{self, List};
use crate::calculus::segment::{Cuts, Segment};
use crate::calculus::series::{ACCURATE_BITS, Expansion, Series};
use crate::error::Error;
use crate::real::decimal::bracket;
use crate::real::{DoubleDouble, Real, fused};
use crate::space::Space;
use crate::space::sweep::{Engine, Fault, Task};

/// The series of the functions that can stand in one place of the product.
type Factor<T> = SmallVec<[Series<T>; 1]>;

/// The integrand on one segment.
pub struct Product<T> {
    rows: Factor<T>,
    /// `None` if they are the same as the rows, or there are none.
    columns: Option<Factor<T>>,
    weight: Option<Factor<T>>,
    /// The degree beyond which the terms of every product are negligible.
    pub degree: usize,
}

/// Is given a segment, and the integrand on it.
type Take<'a, T> = dyn FnMut(&Segment, &Product<T>) -> Result<(), Fault> + 'a;

/// Hands `take` segments that cover an interval, with the integrand on each.
pub fn expand<T: Real, W: Real>(
    (space, integrand): (&Space, &Integrand),
    interval: usize,
    engine: &mut Engine<T, W>,
    take: &mut Take<T>,
) -> Result<(), Fault> {
    let (section, piece) = (&space.sections()[interval], engine.piece(interval)?);
    let of_weight = integrand.weight.as_ref().map(|weight| weight.cuts(space.clipped(interval)));
    let cuts = match of_weight {
        Some(points) => Cuts::among(space, interval, &points.map_err(Fault::Final)?),
        None => Cuts::new(space, interval),
    }?;
    let weight = integrand.weight.as_ref().map(|weight| weight.place::<T, W>(&cuts));

    let b_splines = |derivative: usize| {
        let mut expansion = Expansion::new(section, &piece, derivative);
        for k in 0..piece.order() {
            let weights: List<f64> =
                (0..piece.order()).map(|other| f64::from(other == k)).collect();
            expansion.push(&weights, 0.0)?;
        }
        Ok(expansion)
    };
    let expansions = [
        Some(b_splines(integrand.row)?),
        integrand.column.filter(|_| !integrand.is_symmetric()).map(b_splines).transpose()?,
        weight.as_ref().map(|(generators, error)| Expansion::of_formula(generators, *error)),
    ];
    let negligible = expansions
        .each_ref()
        .map(|some| some.as_ref().map(|expansion| expansion.negligible(&cuts)));

    cuts.subdivide(&mut |segment| {
        let (mut factors, mut envelope) = ([None, None, None], smallvec![1.0]);
        for (place, (expansion, negligible)) in expansions.iter().zip(&negligible).enumerate() {
            let (Some(expansion), Some(negligible)) = (expansion, negligible) else { continue };
            let mut factor = expansion.on(segment)?;
            let Some(own) = settle(&mut factor, negligible)? else { return Ok(false) };
            for _ in 0..if place == 0 && integrand.is_symmetric() { 2 } else { 1 } {
                let mut product: List<f64> = smallvec![0.0; envelope.len() + own.len() - 1];
                polynomial::add_product(&mut product, &envelope, &own);
                envelope = product;
            }
            factors[place] = Some(factor);
        }
        let degree = polynomial::significant_terms(&envelope, -ACCURATE_BITS) - 1;
        let [rows, columns, weight] = factors;
        take(segment, &Product { rows: rows.unwrap_or_default(), columns, weight, degree })?;
        Ok(true)
    })
}

/// If every series is accurate, drops their negligible terms and gives their envelope: for each
/// power of s, the largest coefficient relative to the size of its function.
fn settle<T: Real>(factor: &mut Factor<T>, negligible: &[i64]) -> Result<Option<List<f64>>, Fault> {
    let mut envelope: List<f64> = smallvec![0.0];
    for (series, &negligible) in factor.iter_mut().zip(negligible) {
        let goal = negligible.max(series.size() - ACCURATE_BITS);
        if !series.meets(goal)? {
            return Ok(None);
        }
        let goal = goal.max(series.noise);
        if T::top_exponent(&series.terms) <= series.noise {
            series.terms = smallvec![T::ZERO];
        }
        series.terms.truncate(polynomial::significant_terms(&series.terms, goal - 4));
        envelope.resize(envelope.len().max(series.terms.len()), 0.0);
        for (largest, term) in envelope.iter_mut().zip(&series.terms) {
            *largest = largest.max(term.scaled(-goal - ACCURATE_BITS).to_f64().abs());
        }
    }
    Ok(Some(envelope))
}

/// An integral, with that of the integrand's absolute value, which its error is relative to.
#[derive(Clone, Copy, Default)]
pub struct Integral {
    sum: DoubleDouble,
    magnitude: f64,
}

impl Integral {
    pub fn add(&mut self, other: Self) {
        self.sum += other.sum;
        self.magnitude += other.magnitude;
    }

    /// What is left after cancellation to the error is taken for the zero that it stands for.
    pub fn rounded(self) -> f64 {
        let is_noise = self.sum.exponent() < self.magnitude.exponent() - ACCURATE_BITS + 4;
        if is_noise { 0.0 } else { self.sum.to_f64() }
    }
}

/// The task of integrating over each interval. It gives a row for each B-spline there.
pub struct Elements(pub Space, pub Integrand);

impl Task for Elements {
    type Output = Vec<Integral>;

    fn space(&self) -> &Space {
        &self.0
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> Result<Self::Output, Fault> {
        let Self(space, integrand) = self;
        let order = space.sections()[interval].order();
        let width = if integrand.column.is_some() { order } else { 1 };
        let mut sums = vec![(T::ZERO, 0.0); order * width];
        expand((space, integrand), interval, engine, &mut |segment, product| {
            fused::<T, _>(
                #[inline(always)]
                || integrate(segment, product, integrand.is_symmetric(), &mut sums),
            );
            Ok(())
        })?;
        // Room is left for the sum over all the intervals of a B-spline.
        if !sums.iter().all(|sum| sum.1 < f64::MAX / crate::limits::INTERVALS as f64) {
            let bounds = bracket(space.clipped(interval));
            let message = format!("the integrals on {bounds} are too large for a double");
            let help = "rescale x or the weight, or ask for lower derivatives";
            let refusal = Fault::Final(Error::refused(message).with_help(help));
            return Err(if T::IS_NARROW { Fault::Imprecise } else { refusal });
        }
        let integral = |at: usize| {
            let (row, column) = (at / width, at % width);
            let is_mirrored = integrand.is_symmetric() && column < row;
            let (sum, magnitude) = sums[if is_mirrored { column * width + row } else { at }];
            Integral { sum: sum.convert(), magnitude }
        };
        Ok((0..sums.len()).map(integral).collect())
    }
}

/// Adds the integrals over a segment to `sums`, by a Gauss rule that is exact for the series. Of a
/// symmetric matrix, only the upper triangle is summed.
#[inline(always)]
fn integrate<T: Real>(
    segment: &Segment,
    product: &Product<T>,
    is_symmetric: bool,
    sums: &mut [(T, f64)],
) {
    let (radius, width) = (segment.radius::<T>(), sums.len() / product.rows.len());
    let (mut rows, mut columns): (List<T>, List<T>) =
        (smallvec![T::ZERO; product.rows.len()], smallvec![T::ONE; width]);
    for &(s, share) in gauss::rule(product.degree / 2 + 1) {
        let (s, mut share) = (s.convert::<T>(), share.convert::<T>() * radius);
        if let Some(weight) = &product.weight {
            share *= polynomial::value(&weight[0].terms, s);
        }
        for (value, series) in rows.iter_mut().zip(&product.rows) {
            *value = polynomial::value(&series.terms, s);
        }
        for (value, series) in columns.iter_mut().zip(product.columns.iter().flatten()) {
            *value = polynomial::value(&series.terms, s);
        }
        let columns = if is_symmetric { &rows } else { &columns };
        for (row, sums) in sums.chunks_exact_mut(width).enumerate() {
            let (factor, first) = (share * rows[row], if is_symmetric { row } else { 0 });
            for (sum, &column) in sums[first..].iter_mut().zip(&columns[first..]) {
                let term = factor * column;
                *sum = (sum.0 + term, sum.1 + term.to_f64().abs());
            }
        }
    }
}
