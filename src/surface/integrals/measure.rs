//! Area, volume, centroid and the tight bounding box.

use super::quadrature::{Integrands, Rule, integrate};
use crate::error::{Notice, Result};
use crate::real::{DoubleDouble, Real, largest};
use crate::surface::patches::{Patch, Series, in_parallel};
use crate::surface::{Bounds, Surface, Vector};

/// The promised relative error of an area or a volume, and the share of it that a patch aims at.
const PROMISE: f64 = 1e-13;
const AIM: f64 = 0.2;
/// The fewest points of a rule. With fewer, most patches would have to be halved.
const FEWEST_POINTS: usize = 10;

/// The size and the place of a surface.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measures {
    /// Its area.
    pub area: f64,
    /// The volume that it encloses, if it is closed.
    pub volume: Option<f64>,
    /// The centroid of that solid, or else of the surface.
    pub centroid: [f64; 3],
    /// The least value of each coordinate.
    pub min: [f64; 3],
    /// The greatest.
    pub max: [f64; 3],
    /// What there is to say of them.
    pub notices: Vec<Notice>,
}

/// With N = S_s × S_t: the area element |N| and its moments S |N|; and by the divergence theorem,
/// the volume element S · N / 3 and its moments S (S · N) / 4.
struct Moments<'a> {
    patch: &'a Patch<'a>,
    tangents: [Series<Vector>; 2],
}

const AREA: usize = 0;
const VOLUME: usize = 4;

impl Integrands for Moments<'_> {
    fn sums(&self, rules: [&Rule; 2]) -> Vec<f64> {
        let grid = rules.map(|rule| &rule.points[..]);
        let [u, v] = self.tangents.each_ref().map(|tangent| tangent.on_grid(grid));
        let (offsets, mut index, mut sums) = (self.patch.series.on_grid(grid), 0, vec![0.0; 8]);
        for down in &rules[0].weights {
            for across in &rules[1].weights {
                let point = self.patch.origin + offsets[index];
                let normal = u[index].cross(v[index]);
                let (area, flux) =
                    (normal.norm() * down * across, point.dot(normal) * down * across);
                sums[AREA] += area;
                sums[VOLUME] += flux / 3.0;
                for k in 0..3 {
                    sums[AREA + 1 + k] += point.0[k] * area;
                    sums[VOLUME + 1 + k] += point.0[k] * flux / 4.0;
                }
                index += 1;
            }
        }
        sums
    }

    fn distance(&self, a: &[f64], b: &[f64]) -> f64 {
        largest(a.iter().zip(b).map(|(a, b)| a - b))
    }

    /// Where the tangents are almost parallel, their rounding is more than the aim of the area.
    fn scale(&self, sums: &[f64]) -> f64 {
        sums[AREA].max(f64::EPSILON / PROMISE * self.tangents[0].size() * self.tangents[1].size())
    }
}

impl Surface {
    /// The area, the volume of a closed surface, the centroid and the tight bounding box. An area
    /// or a volume is within 1e-13 of itself, or else a warning says how close it is.
    pub fn measure(&self) -> Result<Measures> {
        let on_patch = |index: usize| {
            let patch = self.patch(self.panels_of(index));
            let counts = patch.series.shape.map(|terms| terms.max(FEWEST_POINTS));
            let moments = Moments { tangents: patch.tangents(), patch: &patch };
            integrate(&moments, &counts.map(Rule::gauss), &counts.map(Rule::lobatto), AIM * PROMISE)
        };
        let (mut sums, mut error, mut worst) = ([DoubleDouble::ZERO; 8], 0.0, (0.0, 0));
        in_parallel("integrating", self.patch_count(), &on_patch, |index, integrals| {
            sums.iter_mut().zip(integrals.sums).for_each(|(sum, part)| *sum += part.into());
            error += integrals.error;
            worst = if integrals.error > worst.0 { (integrals.error, index) } else { worst };
            Ok(())
        })?;
        let (sums, unit) = (sums.map(Real::to_f64), self.placement.scale.0[0].recip());
        let Bounds { low, high } = self.tight_bounds()?;

        let mut notices = Vec::new();
        if error > PROMISE * sums[AREA] {
            notices.push(Notice::warning(format!(
                "the area is only within {:.0e} of itself: the surface folds or has no normal near {}",
                error / sums[AREA],
                self.place(self.patch(self.panels_of(worst.1)).x([0.0; 2]))
            )));
        }
        // A closed surface that is flat, or that covers itself both ways, encloses nothing.
        let is_solid = self.is_closed() && sums[VOLUME].abs() > self.same_point() * sums[AREA];
        if self.is_closed() && !is_solid {
            notices.push(Notice::warning("the surface is closed, but its volume cancels"));
        }
        // The volume is what is left of a flux of about the area, in and out through the two sides of a wall.
        let doubt = f64::EPSILON / 2.0 * sums[AREA] / sums[VOLUME].abs();
        if is_solid && doubt > PROMISE {
            notices.push(Notice::warning(format!(
                "the solid is so thin that its volume is only within about {doubt:.0e} of itself"
            )));
        }
        let of = if is_solid { VOLUME } else { AREA };
        let centroid = match sums[of] {
            0.0 => low.zip(high, f64::midpoint),
            total => Vector::padded(&sums[of + 1..]) * total.recip(),
        };
        let [centroid, min, max] = [centroid, low, high].map(|p| self.placement.rounded(p).0);
        let volume = self.is_closed().then(|| sums[VOLUME].abs() * unit * unit * unit);
        let area = sums[AREA] * unit * unit;
        let is_lost = |value: f64, sum: f64| sum != 0.0 && !value.is_normal();
        if is_lost(area, sums[AREA]) || volume.is_some_and(|volume| is_lost(volume, sums[VOLUME])) {
            let error =
                crate::Error::refused("the area or the volume is beyond the range of doubles");
            return Err(error.with_help("rescale the surface"));
        }
        Ok(Measures { area, volume, centroid, min, max, notices })
    }

    /// Whether the surface is closed, with its normals pointing into the solid.
    pub(crate) fn faces_inwards(&self) -> bool {
        let volume = |index: usize| {
            let patch = self.patch(self.panels_of(index));
            // The volume element has three times the degree of the patch.
            let [down, across] = patch.series.shape.map(|terms| Rule::gauss(3 * terms / 2));
            Moments { tangents: patch.tangents(), patch: &patch }.sums([&down, &across])[VOLUME]
        };
        self.is_closed() && (0..self.patch_count()).map(volume).sum::<f64>() < 0.0
    }

    /// The least and the greatest of each coordinate, from the minima of ± it on each patch.
    fn tight_bounds(&self) -> Result<Bounds> {
        let on_row = |row: usize| {
            let mut least = [[f64::INFINITY; 3]; 2];
            for patch in (0..self.axes[1].panels.len()).map(|column| self.patch([row, column])) {
                for (least, sign) in least.iter_mut().zip([1.0, -1.0]) {
                    for (k, least) in least.iter_mut().enumerate() {
                        let base = sign * patch.origin.0[k];
                        let series = patch.series.map(|term| sign * term.0[k]);
                        *least =
                            series.minimum_below(*least - base).map_or(*least, |at| base + at.0);
                    }
                }
            }
            Bounds { low: Vector(least[0]), high: Vector(least[1]) * -1.0 }
        };
        let mut bounds = Bounds::EMPTY;
        in_parallel("bounding", self.axes[0].panels.len(), &on_row, |_, row| {
            bounds = bounds.union(row);
            Ok(())
        })?;
        Ok(bounds)
    }
}
