//! Triangles within a tolerance of a surface, which are small only where it bends.
//!
//! Tiles are halved, each along the axis that needs it, until two triangles would serve for each.
//! They are then stitched together, and those whose triangles have changed are measured again.

mod lattice;
mod stitch;
mod tile;

use self::lattice::{key, place, x_at};
use self::stitch::{Corner, Vertices};
use self::tile::{Grid, Tile, Verdict, halves, judge};
use super::patches::in_parallel;
use super::{Surface, Vector};
use crate::error::{Error, Result};
use crate::limits;

/// The share of the tolerance that a measured error may take. The rest is for what falls between
/// the samples.
const MARGIN: f64 = 0.85;
/// With this many tiles still to be halved, the size of the mesh is estimated, to a few percent.
const ESTIMATE_FROM: usize = 2048;

/// Triangles that stand in for a surface. Those of a closed surface leave no hole and face outwards.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mesh {
    /// Points of the surface.
    pub vertices: Vec<[f64; 3]>,
    /// The vertices of each triangle, anticlockwise as seen from the side that it faces.
    pub triangles: Vec<[u32; 3]>,
    /// The largest distance of the surface from them that was measured.
    pub error: f64,
}

/// A triangle, with the two variables at each corner.
pub(crate) struct Facet {
    pub vertices: [u32; 3],
    pub x: [[f64; 2]; 3],
}

impl Surface {
    /// A mesh that is within `tolerance` of the surface. One that would pass the limit of
    /// [`limits::TRIANGLES`] is refused before it is made.
    pub fn mesh(&self, tolerance: f64) -> Result<Mesh> {
        let scale = self.placement.scale.0[0];
        let rounding = 8.0 * f64::EPSILON * (1.0 + self.placement.reach()) / scale;
        if !(rounding..).contains(&tolerance) {
            let message = format!(
                "the tolerance {tolerance:e} cannot be met: doubles round this surface by up to {rounding:.1e}"
            );
            return Err(Error::refused(message).with_help("loosen it"));
        }
        let (points, mut triangles, error) =
            self.facets(tolerance * scale, |facet| facet.vertices)?;
        if triangles.is_empty() {
            return Err(Error::refused("the surface has no area")
                .with_help("its control points lie on one curve"));
        }
        if self.faces_inwards() {
            triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        }
        let vertices = points.into_iter().map(|point| self.placement.rounded(point).0).collect();
        Ok(Mesh { vertices, triangles, error: error / scale })
    }

    /// The vertices, what is kept of each facet, and the error, all at the scale of the net.
    pub(crate) fn facets<T>(
        &self,
        tolerance: f64,
        keep: fn(Facet) -> T,
    ) -> Result<(Vec<Vector>, Vec<T>, f64)> {
        let [down, across] = self.axes.each_ref().map(|axis| axis.first_spans());
        check_count(
            2.0 * down.len() as f64 * across.len() as f64,
            "use a spline with fewer creases",
        )?;
        let mut open: Vec<Tile> =
            down.iter().flat_map(|&a| across.iter().map(move |&b| [a, b])).collect();
        // Each tile has the square of its error, and the number of triangles that this was measured on.
        let (mut tiles, allowed) = (Vec::<(Tile, f64, usize)>::new(), MARGIN * tolerance);
        loop {
            self.refine(std::mem::take(&mut open), allowed, &mut tiles)?;
            let vertices = Vertices::new(self, tiles.iter().map(|tile| tile.0));
            let stitched = |index: usize| {
                let (tile, error, count) = tiles[index];
                let triangles = vertices.triangles(tile);
                if triangles.len() == count || triangles.is_empty() {
                    return (triangles, Verdict::Keep(error));
                }
                let at = |corner: Corner| vertices.points[corner.vertex as usize];
                let grid = Grid::full(self, tile);
                let flats: Vec<_> = triangles.iter().map(|own| own.map(at)).collect();
                match grid.squared_distance(&flats, allowed * allowed) {
                    error if error <= allowed * allowed => (triangles, Verdict::Keep(error)),
                    error => (triangles, Verdict::Halve(grid.worse_axis(error))),
                }
            };
            let (mut facets, mut passed) = (Vec::new(), Vec::with_capacity(tiles.len()));
            in_parallel("stitching", tiles.len(), &stitched, |index, (triangles, verdict)| {
                match verdict {
                    Verdict::Keep(error) => passed.push((tiles[index].0, error, triangles.len())),
                    Verdict::Halve(axis) => open.extend(self.halved(tiles[index].0, axis)?),
                }
                facets.extend(triangles.into_iter().map(|corners| keep(self.facet(corners))));
                Ok(())
            })?;
            if open.is_empty() {
                let error = passed.iter().map(|tile| tile.1).fold(0.0, f64::max).sqrt();
                return Ok((vertices.points, facets, error));
            }
            tiles = passed;
        }
    }

    fn facet(&self, corners: [Corner; 3]) -> Facet {
        let x = |corner: Corner| {
            [0, 1].map(|k| {
                let (stretch, steps) = place(corner.keys[k]);
                x_at(&self.axes[k].stretches[stretch], steps)
            })
        };
        Facet { vertices: corners.map(|corner| corner.vertex), x: corners.map(x) }
    }

    /// The triangles of a tile that has no smaller neighbour: one fewer for each side that is a pole.
    fn plain_count(&self, tile: Tile) -> usize {
        let poles = |k: usize| {
            tile[k]
                .ends
                .iter()
                .filter(|&&end| self.axes[k].is_pole(key(tile[k].stretch, end)))
                .count()
        };
        2usize.saturating_sub(poles(0) + poles(1))
    }

    fn halved(&self, tile: Tile, axis: usize) -> Result<[Tile; 2]> {
        if tile[axis].ends[1] - tile[axis].ends[0] > 1 {
            return Ok(halves(tile, axis));
        }
        let x = [0, 1].map(|k| x_at(&self.axes[k].stretches[tile[k].stretch], tile[k].ends[0]));
        let message = format!(
            "the tolerance cannot be met at {}, where the surface moves too fast",
            self.place(x)
        );
        Err(Error::refused(message).with_help("loosen it, or lower the tension"))
    }

    /// Halves the `open` tiles, level by level, until each has joined those that have `passed`.
    fn refine(
        &self,
        mut open: Vec<Tile>,
        allowed: f64,
        passed: &mut Vec<(Tile, f64, usize)>,
    ) -> Result<()> {
        // The estimate is made again whenever the tiles have grown sixteenfold.
        let mut estimate_at = ESTIMATE_FROM;
        while !open.is_empty() {
            if open.len() >= estimate_at {
                let count = passed.len() as f64 + self.estimate(&open, allowed);
                check_count(
                    2.0 * count,
                    "loosen the tolerance: ten times as much takes up to ten times fewer",
                )?;
                estimate_at = 16 * open.len();
            }
            check_count(2.0 * (passed.len() + open.len()) as f64, "loosen the tolerance")?;
            let mut next = Vec::new();
            in_parallel(
                "meshing",
                open.len(),
                &|k| judge(self, open[k], allowed),
                |k, verdict| {
                    match verdict {
                        Verdict::Keep(error) => {
                            passed.push((open[k], error, self.plain_count(open[k])))
                        }
                        Verdict::Halve(axis) => next.extend(self.halved(open[k], axis)?),
                    }
                    Ok(())
                },
            )?;
            open = next;
        }
        Ok(())
    }

    /// The number of tiles that these will become. A random path of d halvings down from a tile
    /// stands for 2^d of them, without bias (Knuth, *Estimating the efficiency of backtrack programs*).
    fn estimate(&self, open: &[Tile], allowed: f64) -> f64 {
        /// 2^64 over the golden ratio, whose multiples have well mixed bits.
        const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
        let descend = |k: usize| {
            let (mut tile, mut count) = (open[k * open.len() / ESTIMATE_FROM], 1.0);
            let mut path = MIXER.wrapping_mul(k as u64 + 1);
            while let Verdict::Halve(axis) = judge(self, tile, allowed)
                && let Ok(halves) = self.halved(tile, axis)
            {
                (tile, count, path) =
                    (halves[(path >> 63) as usize], 2.0 * count, path.rotate_left(1));
            }
            count
        };
        (0..ESTIMATE_FROM).map(descend).sum::<f64>() * open.len() as f64 / ESTIMATE_FROM as f64
    }
}

fn check_count(triangles: f64, help: &str) -> Result<()> {
    if triangles <= limits::TRIANGLES as f64 {
        return Ok(());
    }
    let message = format!(
        "the mesh would have {triangles:.1e} triangles or more; the limit is {:e}",
        limits::TRIANGLES
    );
    Err(Error::refused(message).with_help(help))
}
