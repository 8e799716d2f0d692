//! The nearest point of a surface: a tree of boxes picks the patches that may hold it, and on each
//! the squared distance, which is a polynomial, is minimised globally.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;
use std::sync::OnceLock;

use super::patches::minimum::newton_step;
use super::patches::{Patch, Series, in_parallel};
use super::{Bounds, Surface, Vector};
use crate::error::{Error, Result};
use crate::limits;
use crate::real::{largest, length};

/// The polynomials of this many patches are kept between queries, at 2 to 8 kB each.
const KEPT_PATCHES: usize = 1 << 15;
/// From further away than this many sizes of the surface, only the direction of a query counts.
const FAR: f64 = 1e100;

/// The point of a surface that is nearest to another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nearest {
    /// The two variables there.
    pub x: [f64; 2],
    /// The point itself.
    pub point: [f64; 3],
    /// How far it is.
    pub distance: f64,
}

/// A patch as S = centre + P(s, t), with |P|².
#[derive(Clone, Debug)]
struct Centred {
    centre: Vector,
    offset: Series<Vector>,
    square: Series<f64>,
    size: f64,
}

impl Centred {
    fn new(Patch { origin, mut series, .. }: Patch) -> Self {
        let centre = origin + std::mem::take(&mut series.terms[0]);
        let size = series.size();
        let trim =
            |square: Series<f64>, axis| square.trimmed(axis, f64::EPSILON / 8.0 * size * size);
        let square = (0..2).fold(series.times(&series, Vector::dot), trim);
        Self { centre, offset: series, square, size }
    }

    /// Gauss-Newton steps on S - q itself. A squared distance cannot tell points apart that are
    /// within 1e-8 of a query on the surface, which shows near a pole.
    fn polished(&self, mut at: [f64; 2], target: Vector) -> [f64; 2] {
        const MOST_STEPS: usize = 8;
        let tangents = [0, 1].map(|axis| self.offset.derivative(axis));
        let mut gap = self.offset.at(at) - target;
        for _ in 0..MOST_STEPS {
            let [a, b] = tangents.each_ref().map(|tangent| tangent.at(at));
            let (slope, metric) = ([gap.dot(a), gap.dot(b)], [a.dot(a), a.dot(b), b.dot(b)]);
            // At a pole only one variable moves the point, so each is tried alone too.
            let alone = |k: usize| (at[k] - slope[k] / metric[2 * k]).clamp(-1.0, 1.0);
            let steps = [newton_step(at, slope, metric), [alone(0), at[1]], [at[0], alone(1)]];
            let mut tried = steps.into_iter().map(|next| (next, self.offset.at(next) - target));
            let Some(better) = tried.find(|(_, next)| next.norm() < 0.9 * gap.norm()) else {
                break;
            };
            (at, gap) = better;
        }
        at
    }
}

#[derive(Clone, Debug)]
enum Content {
    Patch(usize),
    Halves([usize; 2]),
}

/// Boxes around the patches, and around pairs of boxes. The last holds them all.
#[derive(Clone, Debug)]
pub(super) struct Tree {
    nodes: Vec<(Bounds, Content)>,
    kept: Vec<OnceLock<Centred>>,
}

impl Tree {
    fn new(surface: &Surface) -> Result<Self> {
        let (count, mut nodes) = (surface.patch_count(), Vec::new());
        let around = |index: usize| {
            let Patch { origin, series, .. } = surface.patch(surface.panels_of(index));
            let add = |sum: Vector, &term: &Vector| sum.zip(term, |sum, term| sum + term.abs());
            let reach = series.terms[1..].iter().fold(Vector::default(), add);
            Bounds { low: origin + series.terms[0] - reach, high: origin + series.terms[0] + reach }
        };
        in_parallel("bounding", count, &around, |index, bounds| {
            nodes.push((bounds, Content::Patch(index)));
            Ok(())
        })?;
        let kept = vec![OnceLock::new(); if count <= KEPT_PATCHES { count } else { 0 }];
        let (mut tree, counts) =
            (Self { nodes, kept }, [0, 1].map(|k| surface.axes[k].panels.len()));
        tree.gather(counts.map(|count| 0..count), counts[1]);
        Ok(tree)
    }

    /// Makes the node for a block of patches, which lie in rows of this `length`.
    fn gather(&mut self, block: [Range<usize>; 2], length: usize) -> usize {
        let axis = usize::from(block[1].len() > block[0].len());
        let Range { start, end } = block[axis];
        if end - start == 1 {
            return block[0].start * length + block[1].start;
        }
        let halves = [start..start.midpoint(end), start.midpoint(end)..end].map(|half| {
            let mut part = block.clone();
            part[axis] = half;
            self.gather(part, length)
        });
        let bounds = self.nodes[halves[0]].0.union(self.nodes[halves[1]].0);
        self.nodes.push((bounds, Content::Halves(halves)));
        self.nodes.len() - 1
    }
}

/// |a - q|² - |b - q|², in a form that does not cancel when q is far away.
#[inline]
fn excess(a: Vector, b: Vector, query: Vector) -> f64 {
    (a - b).dot((a - query) + (b - query))
}

/// The nearest point so far.
#[derive(Clone, Copy)]
struct Best {
    point: Vector,
    patch: usize,
    at: [f64; 2],
}

impl Best {
    /// Looks for a nearer point on a patch.
    fn improve(&mut self, number: usize, patch: &Centred, query: Vector) {
        /// Within this share of the size of a patch, a point is polished.
        const CLOSE: f64 = 1e-3;
        // |S - q|² - |centre - q|² = |P|² - 2 P · (q - centre)
        let target = query - patch.centre;
        let series = patch.square.plus(-2.0, &patch.offset.map(|term| term.dot(target)));
        let noise = 4.0 * f64::EPSILON * patch.size * (patch.size + 2.0 * target.norm());
        series.search(noise, excess(self.point, patch.centre, query), &mut |mut at| {
            let mut offset = patch.offset.at(at);
            if (offset - target).norm() < CLOSE * patch.size {
                at = patch.polished(at, target);
                offset = patch.offset.at(at);
            }
            // The minimum comes after the points on the way to it, which rounding may make look as good.
            let (point, gap) = (patch.centre + offset, (offset - target).norm());
            let doubt = if self.patch == number { 4.0 * f64::EPSILON * gap } else { 0.0 };
            if excess(point, self.point, query) <= doubt {
                *self = Self { point, patch: number, at };
            }
            excess(self.point, patch.centre, query)
        });
    }
}

impl Surface {
    fn tree(&self) -> Result<&Tree> {
        if let Some(tree) = self.tree.get() {
            return Ok(tree);
        }
        let tree = Tree::new(self)?;
        Ok(self.tree.get_or_init(|| tree))
    }

    /// The globally nearest point, or one of them if several are equally near.
    pub fn nearest(&self, query: [f64; 3]) -> Result<Nearest> {
        if !query.iter().all(|part| part.abs() <= limits::MAGNITUDE) {
            let message =
                format!("a coordinate of the point is not within ±{:e}", limits::MAGNITUDE);
            return Err(Error::invalid(message));
        }
        let offset = Vector(query) - self.placement.centre;
        let scale = self.placement.scale.0[0].min(FAR / largest(offset.0));
        let Best { point, patch, at } = self.search(self.tree()?, offset * scale);
        let (numbers, point) = (self.panels_of(patch), self.placement.restored(point));
        Ok(Nearest {
            x: [0, 1].map(|k| self.axes[k].panels[numbers[k]].x(at[k])),
            point: point.0,
            distance: length((point - Vector(query)).0),
        })
    }

    /// The same for each of many points, on all cores.
    pub fn nearest_to_each(&self, queries: &[[f64; 3]]) -> Result<Vec<Nearest>> {
        let mut found = Vec::with_capacity(queries.len());
        self.tree()?;
        in_parallel("projecting", queries.len(), &|k| self.nearest(queries[k]), |_, nearest| {
            nearest.map(|nearest| found.push(nearest))
        })?;
        Ok(found)
    }

    /// Visits the boxes, the nearest first, while any is nearer than the best point.
    fn search(&self, tree: &Tree, query: Vector) -> Best {
        let corner = self.axes.each_ref().map(|axis| axis.sample(0, axis.space.domain().0));
        let mut best = Best { point: self.point(&corner[0], &corner[1]), patch: 0, at: [-1.0; 2] };
        // Distances are counted from that of the whole box, so that they are not negative, and
        // their bits are in the same order as they are.
        let root = tree.nodes.len() - 1;
        let base = tree.nodes[root].0.nearest(query);
        let mut queue = BinaryHeap::from([(Reverse(0), root)]);
        while let Some((_, node)) = queue.pop() {
            let (bounds, content) = &tree.nodes[node];
            if excess(bounds.nearest(query), best.point, query) > 0.0 {
                continue;
            }
            match *content {
                Content::Halves(halves) => queue.extend(halves.map(|half| {
                    let key = excess(tree.nodes[half].0.nearest(query), base, query);
                    (Reverse(key.abs().to_bits()), half)
                })),
                Content::Patch(number) => {
                    let make = || Centred::new(self.patch(self.panels_of(number)));
                    match tree.kept.get(number) {
                        Some(kept) => best.improve(number, kept.get_or_init(make), query),
                        None => best.improve(number, &make(), query),
                    }
                }
            }
        }
        best
    }
}
