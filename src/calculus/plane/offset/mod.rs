//! The curve at a given distance from a plane curve.
//!
//! 1. `parallel` gives the points p + D n exactly, with an arc around each outer corner.
//! 2. `clip` cuts that wherever it may enter or leave the band within D of the curve, keeps what is
//!    not inside, and chains the rest.
//! 3. `outline` writes each chain as lines and arcs where it is one, and elsewhere as cubics.
//!
//! Only the last step approximates, so the tolerance has no bearing on what is cut away.

mod clip;
mod outline;
mod parallel;

use super::ROUNDING;
use super::flat::flatten;
use crate::error::{Error, Result};
use crate::limits;
use crate::real::decimal::Shortest;
use crate::real::{Real, extent};
use crate::refine::Transform;
use crate::spline::Spline;

/// The error of a point of the parallel curve, or of its distance from the curve.
const NOISE: f64 = 8.0 * ROUNDING;

/// Where a curve has slowed to this share of its speed, its normal has lost half its digits, and
/// what is left of the way to its stop is within rounding. It is taken for a corner.
const SLOWEST: f64 = 1e-8;

/// The default tolerance is the lesser of these shares of the curve's size and of the distance.
const USUAL_TOLERANCE: (f64, f64) = (1e-6, 1e-3);

/// The length below which a part of the parallel curve cannot be judged. Past an inner corner of
/// angle θ it overshoots by D θ / 2, and comes nearer to the curve by only D θ² / 2.
fn resolution(distance: f64) -> f64 {
    4.0 * (NOISE * distance.abs()).sqrt()
}

impl Spline {
    /// The plane curve at `distance` to the left of this one, round at outer corners. What comes
    /// nearer than that to the curve is cut away, so there may be several parts, or none. They come
    /// in the order of the curve, and a closed one is periodic.
    ///
    /// Lines and circular arcs stay exact. The rest is cubics within `tolerance`, by default 1e-6 of
    /// the curve's size, and 1e-3 of the distance at most. The new x starts at 0 and is nearly the
    /// arc length.
    ///
    /// ```
    /// use chebspline::{Kind, Layout, Section, Spline};
    ///
    /// let sides = Layout::new(vec![0.0, 1.0, 2.0, 3.0], Section::new(Kind::Polynomial, 2)?);
    /// let triangle = Spline::from_points(sides.periodic().build()?, &[[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]])?;
    /// let around = &triangle.offset(-1.0, None)?[0];
    /// assert!((around.arc_length()?.total() - 12.0 - std::f64::consts::TAU).abs() < 1e-13);
    /// assert!(triangle.offset(1.5, None)?.is_empty());
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn offset(&self, distance: f64, tolerance: Option<f64>) -> Result<Vec<Self>> {
        self.check_offset(distance)?;
        if distance == 0.0 {
            return Ok(vec![self.clone()]);
        }
        // The work is done around the origin, in units that bring every coordinate below 1.
        let centre = [0, 1].map(|k| extent(self.points().map(|point| point[k])));
        let centre = centre.map(|(low, high)| low.midpoint(high));
        let centred = self.transform(&Transform::new().translate(&centre.map(|c| -c)))?;
        let unit = 1f64.scaled((centred.size() + distance.abs()).exponent() + 1);
        let curve = centred.transform(&Transform::new().scale(&[1.0 / unit]))?;

        let rounding = (NOISE * unit).max(ROUNDING * self.size());
        let usual = (USUAL_TOLERANCE.0 * self.diameter()).min(USUAL_TOLERANCE.1 * distance.abs());
        let tolerance = tolerance.unwrap_or(usual.max(2.0 * rounding));
        // A distance must also be well above the resolution, which grows as its square root.
        for (name, value, least) in
            [("tolerance", tolerance, 2.0), ("distance", distance.abs(), 4096.0)]
        {
            if !(least * rounding..).contains(&value) {
                let message = format!("the {name} {value:e} is lost in the rounding of this curve");
                let help = format!("ask for {:.1e} or more", 1.05 * least * rounding);
                return Err(Error::refused(message).with_help(help));
            }
        }

        let flats = flatten(&curve, [0, 0], SLOWEST)?;
        if flats.is_empty() {
            return Err(Error::refused(
                "the curve is a single point, to rounding, and has no left",
            ));
        }
        let (distance, is_closed) = (distance / unit, self.is_closed()?);
        let sides = [distance, -distance].map(|side| parallel::parallel(&flats, side, is_closed));
        let [own, mut others] = sides;
        others.extend(parallel::caps(&flats, distance).into_iter().filter(|_| !is_closed));
        let back = Transform::new().scale(&[unit]).translate(&centre);
        let written = |chain: clip::Chain| {
            outline::outline(&chain, tolerance / unit, rounding / unit, unit)?.transform(&back)
        };
        clip::clip(&curve, distance, own, others)?.into_iter().map(written).collect()
    }

    fn check_offset(&self, distance: f64) -> Result<()> {
        if self.width() != 2 {
            let message = format!(
                "an offset needs a curve with 2 coordinates, and this has {}",
                self.width()
            );
            let help = match self.width() {
                1 => "fit x and y together, as a curve",
                _ => "project it, by `transform` with <<matrix '1,0,0;0,1,0'>>",
            };
            return Err(Error::invalid(message).with_help(help));
        }
        if !(0.0..=limits::MAGNITUDE).contains(&distance.abs()) {
            return Err(Error::invalid(format!(
                "the distance is not within ±{:e}",
                limits::MAGNITUDE
            )));
        }
        match self.first_jump()? {
            Some(x) => Err(Error::refused(format!("the curve jumps at x = {}", Shortest(x)))
                .with_help("`trim` it there, and offset each part")),
            None => Ok(()),
        }
    }
}
