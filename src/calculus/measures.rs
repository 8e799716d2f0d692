//! The length, area, centroid and bounding box of a curve, in one pass over its segments.

use super::curve::{CurveSegment, Quantity, segments};
use super::length::speed::MeasuredSegment;
use super::{gauss, polynomial};
use crate::cells::Side;
use crate::error::{Error, Result};
use crate::real::{DoubleDouble, Real, ZERO_EXPONENT, extent, length};
use crate::spline::Spline;

/// The size and the place of a curve. A scalar spline stands for its graph, the plane curve (x, s).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measures {
    /// The arc length.
    pub length: f64,
    /// For a closed plane curve, the area inside it. It is positive where the curve runs anticlockwise.
    pub area: Option<f64>,
    /// That of the area, if there is one and it is not zero. Otherwise that of the curve as a wire.
    pub centroid: Vec<f64>,
    /// The least value of each coordinate.
    pub min: Vec<f64>,
    /// The greatest.
    pub max: Vec<f64>,
}

/// Integrals along the curve. Points are taken from `base`, in units of 2^`power`, so that a curve
/// far from zero keeps its digits and no product overflows.
struct Sums {
    base: Vec<f64>,
    power: i64,
    /// ∫ ds, and then ∫ p ds.
    wire: Vec<DoubleDouble>,
    /// By Green's theorem, with dA = (x dy - y dx) / 2: ∫ dA, and then ∫ 2/3 p dA.
    region: [DoubleDouble; 3],
    bounds: Vec<(f64, f64)>,
}

impl Sums {
    fn add(&mut self, curve: &CurveSegment) {
        for ((terms, origin), bounds) in
            curve.coordinates().zip(&curve.origin).zip(&mut self.bounds)
        {
            let places = polynomial::turning_points(terms, ZERO_EXPONENT).into_iter();
            let values = places.map(|s| origin + polynomial::value(terms, s).scaled(curve.scale));
            *bounds = extent(values.chain([bounds.0, bounds.1]));
        }
        if curve.count == 1 {
            return;
        }
        let slopes = curve.coordinates().flat_map(|terms| (1..).zip(&terms[1..]));
        let terms = slopes.map(|(k, term)| f64::from(k) * term).collect();
        let velocity = MeasuredSegment::new(
            CurveSegment { count: curve.count - 1, terms, ..curve.clone() },
            0.0,
        );
        let (base, power) = (&self.base, self.power);
        let zoom = 1f64.scaled(curve.scale - power);
        // A coordinate and its slope in s.
        let at = |k: usize, s: f64| {
            let terms = &curve.terms[k * curve.count..][..curve.count];
            let (value, slope) = polynomial::value_and_slope(terms, s);
            ((curve.origin[k] - base[k]).scaled(-power) + zoom * value, zoom * slope)
        };
        for (s, step) in velocity.steps() {
            self.wire[0] += (zoom * step).into();
            for k in 0..base.len() {
                self.wire[k + 1] += (zoom * step * at(k, s).0).into();
            }
        }
        // The rule is exact for a product of three coordinates.
        for &(s, weight) in gauss::rule(3 * curve.count / 2).iter().filter(|_| base.len() == 2) {
            let [(x, dx), (y, dy)] = [0, 1].map(|k| at(k, s.to_f64()));
            let area = weight * ((x * dy - y * dx) / 2.0).into();
            for (sum, factor) in self.region.iter_mut().zip([1.0, x / 1.5, y / 1.5]) {
                *sum += area * factor.into();
            }
        }
    }
}

impl Spline {
    /// Its length, area, centroid and tight bounding box.
    ///
    /// ```
    /// use chebspline::{Kind, Layout, Section, Spline};
    ///
    /// let sides = Layout::new(vec![0.0, 1.0, 2.0, 3.0], Section::new(Kind::Polynomial, 2)?);
    /// let triangle = Spline::from_points(sides.periodic().build()?, &[[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]])?;
    /// let measures = triangle.measure()?;
    /// assert!((measures.length - 12.0).abs() < 1e-14 && measures.max == [4.0, 3.0]);
    /// assert!(measures.area.is_some_and(|area| (area - 6.0).abs() < 1e-14));
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn measure(&self) -> Result<Measures> {
        // The box starts from the ends of the intervals, where evaluation is exact at a corner.
        let (cuts, width): (Vec<f64>, _) = (self.space().cuts().collect(), self.width());
        let mut ends = self.evaluator().side(Side::Right).values(&cuts[..cuts.len() - 1])?;
        ends.extend(self.evaluator().side(Side::Left).values(&cuts[1..])?);
        let mut bounds = Vec::from_iter((width == 1).then(|| self.space().domain()));
        let reach = self.diameter().max(bounds.first().map_or(0.0, |(start, end)| end - start));
        bounds.extend((0..width).map(|k| extent(ends[k..].iter().step_by(width).copied())));

        let mut sums = Sums {
            base: bounds.iter().map(|(low, high)| low.midpoint(*high)).collect(),
            power: reach.max(f64::MIN_POSITIVE).exponent(),
            wire: vec![DoubleDouble::ZERO; bounds.len() + 1],
            region: [DoubleDouble::ZERO; 3],
            bounds,
        };
        segments(self, Quantity::Position, &mut |_, curve| sums.add(&curve))?;
        let Sums { base, power, wire, region, bounds } = sums;

        // An area that the rounding of the curve could sweep out along its length is zero.
        let noise = 2.0 * f64::EPSILON * self.size().scaled(-power) * wire[0].to_f64();
        let area = Some(region[0].to_f64()).filter(|area| area.abs() > noise).unwrap_or(0.0);
        let area = (width == 2 && self.is_closed()?).then_some(area);
        let moments = if area.is_some_and(|area| area != 0.0) { &region[..] } else { &wire };
        let centre = |(base, &moment): (&f64, &DoubleDouble)| {
            let shift = if moments[0].is_zero() { 0.0 } else { (moment / moments[0]).to_f64() };
            // What is left of moments that cancel is taken for the zero that it stands for.
            let is_noise = shift.abs() < f64::EPSILON / 4.0 * self.diameter().scaled(-power);
            if is_noise { *base } else { base + shift.scaled(power) }
        };
        let measures = Measures {
            length: self.arc_length()?.total(),
            area: area.map(|area| area.scaled(2 * power)),
            centroid: base.iter().zip(&moments[1..]).map(centre).collect(),
            min: bounds.iter().map(|bounds| self.held(bounds.0)).collect(),
            max: bounds.iter().map(|bounds| self.held(bounds.1)).collect(),
        };
        match area.zip(measures.area).is_some_and(|(own, scaled)| own != 0.0 && !scaled.is_normal())
        {
            true => Err(Error::refused("the area is beyond the range of a double")
                .with_help("rescale the curve")),
            false => Ok(measures),
        }
    }

    /// Whether it ends where it starts and has no jump, to rounding.
    pub(crate) fn is_closed(&self) -> Result<bool> {
        let (start, end) = self.space().domain();
        Ok(self.first_jump()?.is_none() && self.first_gap(&[end], &[start])?.is_none())
    }

    /// The first x inside the domain at which the curve jumps by more than rounding.
    pub(crate) fn first_jump(&self) -> Result<Option<f64>> {
        let space = self.space();
        let loose = space.window().skip(1).filter(|&at| space.continuity_at(at) < 0);
        let points: Vec<f64> = loose.map(|at| space.breakpoints()[at]).collect();
        self.first_gap(&points, &points)
    }

    /// The first of `before` at which the limit from the left is not the value at its match in `after`.
    fn first_gap(&self, before: &[f64], after: &[f64]) -> Result<Option<f64>> {
        let left = self.evaluator().side(Side::Left).values(before)?;
        let right = self.evaluator().side(Side::Right).values(after)?;
        let (mut pairs, rounding) =
            (left.chunks(self.width()).zip(right.chunks(self.width())), self.rounding_error());
        let is_gap =
            |(a, b): (&[f64], &[f64])| length(a.iter().zip(b).map(|(a, b)| a - b)) > rounding;
        Ok(pairs.position(is_gap).map(|index| before[index]))
    }
}
