//! Turns tiles into triangles with no cracks: each takes in the corners of its smaller neighbours.

use smallvec::SmallVec;

use super::lattice::{Key, key, place, x_at};
use super::tile::Tile;
use crate::surface::{Surface, Vector};

/// A corner of a triangle.
#[derive(Clone, Copy)]
pub struct Corner {
    pub vertex: u32,
    /// Where it is, as its own tile sees it.
    pub keys: [Key; 2],
    /// A bit for each side of the tile that it lies on.
    sides: u8,
}

pub type Triangles = SmallVec<[[Corner; 3]; 2]>;

/// The corners of all tiles.
pub struct Vertices<'a> {
    surface: &'a Surface,
    /// For each axis: the key on that axis, the key on the other, and the vertex; in order.
    lines: [Vec<(Key, Key, u32)>; 2],
    pub points: Vec<Vector>,
}

/// The corners of a tile, anticlockwise.
fn corners(tile: Tile) -> [[Key; 2]; 4] {
    let [down, across] = tile.map(|span| span.ends.map(|steps| key(span.stretch, steps)));
    [[down[0], across[0]], [down[1], across[0]], [down[1], across[1]], [down[0], across[1]]]
}

impl<'a> Vertices<'a> {
    pub fn new(surface: &'a Surface, tiles: impl Iterator<Item = Tile>) -> Self {
        let axes = &surface.axes;
        let shared = |[a, b]: [Key; 2]| (axes[0].shared_key(a), axes[1].shared_key(b), 0);
        let mut by_first: Vec<_> = tiles.flat_map(corners).map(shared).collect();
        by_first.sort_unstable();
        by_first.dedup();

        // All of a pole is one vertex. Poles on both axes cross, and so are all the same point.
        let has_poles =
            |k: usize| axes[k].stretches.iter().any(|stretch| stretch.poles != [false; 2]);
        let (poles_meet, mut poles) =
            (has_poles(0) && has_poles(1), std::collections::HashMap::new());
        let mut points = Vec::with_capacity(by_first.len());
        for (a, b, vertex) in &mut by_first {
            let keys = [*a, *b];
            let mut add = || {
                let [down, across] = [0, 1].map(|k| {
                    let (stretch, steps) = place(keys[k]);
                    axes[k].sample(stretch, x_at(&axes[k].stretches[stretch], steps))
                });
                points.push(surface.point(&down, &across));
                points.len() as u32 - 1
            };
            *vertex = match (0..2).find(|&k| axes[k].is_pole(keys[k])) {
                Some(k) => *poles.entry(if poles_meet { 0 } else { keys[k] }).or_insert_with(add),
                None => add(),
            };
        }
        let mut by_second: Vec<_> = by_first.iter().map(|&(a, b, vertex)| (b, a, vertex)).collect();
        by_second.sort_unstable();
        Self { surface, lines: [by_first, by_second], points }
    }

    /// The vertices around a tile, anticlockwise, each once.
    fn outline(&self, tile: Tile) -> SmallVec<[Corner; 8]> {
        let (corners, axes) = (corners(tile), &self.surface.axes);
        let mut outline = SmallVec::<[Corner; 8]>::new();
        for (side, &start) in corners.iter().enumerate() {
            // Sides 0 and 2 run along the first axis, and sides 2 and 3 backwards.
            let (along, fixed, end) = (side % 2, 1 - side % 2, corners[(side + 1) % 4]);
            let (list, line) = (&self.lines[fixed], axes[fixed].shared_key(start[fixed]));
            let find = |key: Key| list.partition_point(|entry| (entry.0, entry.1) < (line, key));
            let vertex = list[find(axes[along].shared_key(start[along]))].2;
            outline.push(Corner { vertex, keys: start, sides: 1 << side | 1 << ((side + 3) % 4) });

            let (low, high) = (start[along].min(end[along]), start[along].max(end[along]));
            let inner =
                list[find(low + 1)..].iter().take_while(|entry| (entry.0, entry.1) < (line, high));
            let count = outline.len();
            outline.extend(inner.map(|&(_, key, vertex)| {
                let mut keys = start;
                keys[along] = key;
                Corner { vertex, keys, sides: 1 << side }
            }));
            if side >= 2 {
                outline[count..].reverse();
            }
        }
        // A side that is a pole shrinks to one corner.
        let mut index = 0;
        while index < outline.len() && outline.len() > 1 {
            let next = (index + 1) % outline.len();
            if outline[index].vertex == outline[next].vertex {
                outline[next].sides |= outline[index].sides;
                outline.remove(index);
            } else {
                index += 1;
            }
        }
        outline
    }

    /// The triangles of a tile. The corner with the shortest diagonal is cut off, again and again.
    pub fn triangles(&self, tile: Tile) -> Triangles {
        let (mut outline, mut triangles) = (self.outline(tile), Triangles::new());
        while outline.len() >= 3 {
            let count = outline.len();
            let ear =
                |k: usize| [outline[(k + count - 1) % count], outline[k], outline[(k + 1) % count]];
            // A diagonal between two points of one side would leave a triangle with no area.
            let diagonal = |k: usize| match ear(k) {
                [a, _, c] if a.sides & c.sides != 0 => f64::INFINITY,
                [a, _, c] => {
                    let chord = self.points[a.vertex as usize] - self.points[c.vertex as usize];
                    chord.dot(chord)
                }
            };
            // Starting at corner 1, a tie goes the way that the tile was judged.
            let all = (1..=count).map(|k| (diagonal(k % count), k % count));
            let best = all.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |best| best.1);
            triangles.push(ear(best));
            outline.remove(best);
        }
        triangles
    }
}
