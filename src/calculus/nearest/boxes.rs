//! A tree of bounding boxes, which finds the nearest of many things without trying them all.

use smallvec::SmallVec;

/// Each node halves its items at the median of their centres, along the axis where those spread most.
#[derive(Clone, Debug)]
pub struct BoxTree {
    dimension: usize,
    /// For each node, the least and greatest value of each coordinate. A node over n items is
    /// followed by the 2⌊n/2⌋ - 1 nodes of its first half, and then by those of the second.
    bounds: Vec<(f64, f64)>,
    /// The item at each leaf.
    items: Vec<usize>,
}

impl BoxTree {
    /// `boxes` holds the bounds of each coordinate, item after item. There must be one at least.
    pub fn new(boxes: &[(f64, f64)], dimension: usize) -> Self {
        let count = boxes.len() / dimension;
        let mut items: Vec<usize> = (0..count).collect();
        let mut bounds = vec![(0.0, 0.0); (2 * count - 1) * dimension];
        build(boxes, dimension, &mut items, &mut bounds);
        Self { dimension, bounds, items }
    }

    /// The bounds of everything.
    pub fn extent(&self) -> &[(f64, f64)] {
        &self.bounds[..self.dimension]
    }

    /// The square of the distance from `point` to a node's box, in units of 1 / `zoom`.
    fn gap(&self, node: usize, point: &[f64], zoom: f64) -> f64 {
        let bounds = &self.bounds[node * self.dimension..][..self.dimension];
        let gaps =
            bounds.iter().zip(point).map(|(&(low, high), &x)| (low - x).max(x - high).max(0.0));
        gaps.map(|gap| (gap * zoom).powi(2)).sum()
    }

    /// In the plane, the items whose boxes meet the one with these `bounds`.
    pub fn meeting(&self, bounds: [(f64, f64); 2]) -> impl Iterator<Item = usize> {
        let mut waiting = vec![(0, 0, self.items.len())];
        std::iter::from_fn(move || {
            loop {
                let (node, first, count) = waiting.pop()?;
                let (own, half) = (&self.bounds[node * self.dimension..], count / 2);
                match own.iter().zip(bounds).all(|(a, b)| a.0 <= b.1 && b.0 <= a.1) {
                    true if count == 1 => return Some(self.items[first]),
                    true => waiting.extend([
                        (node + 1, first, half),
                        (node + 2 * half, first + half, count - half),
                    ]),
                    false => {}
                }
            }
        })
    }

    /// Offers `measure` the items that may be nearest to `point`, the likelier ones first. It gives
    /// the least squared distance so far, in units of 1 / `zoom`.
    pub fn search(&self, point: &[f64], zoom: f64, mut measure: impl FnMut(usize) -> f64) {
        let mut best = f64::INFINITY;
        // Each has its gap, its node, its first leaf and the number of its leaves.
        let mut waiting: SmallVec<[(f64, usize, usize, usize); 32]> = SmallVec::new();
        waiting.push((0.0, 0, 0, self.items.len()));
        while let Some((gap, node, first, count)) = waiting.pop() {
            if gap > best {
                continue;
            }
            if count == 1 {
                best = measure(self.items[first]);
                continue;
            }
            let half = count / 2;
            let child = |node, first, count| (self.gap(node, point, zoom), node, first, count);
            let (low, high) =
                (child(node + 1, first, half), child(node + 2 * half, first + half, count - half));
            waiting.extend(if low.0 <= high.0 { [high, low] } else { [low, high] });
        }
    }
}

/// Orders `items` as the leaves of a tree, and fills the `bounds` of its nodes.
fn build(boxes: &[(f64, f64)], dimension: usize, items: &mut [usize], bounds: &mut [(f64, f64)]) {
    /// The fewest items whose halves are worth two threads.
    const PARALLEL: usize = 4096;
    let (own, below) = bounds.split_at_mut(dimension);
    if let [only] = *items {
        return own.copy_from_slice(&boxes[only * dimension..][..dimension]);
    }
    let centre = |item: usize, axis: usize| {
        let (low, high) = boxes[item * dimension + axis];
        low.midpoint(high)
    };
    let spread = |axis: usize| {
        let (low, high) = crate::real::extent(items.iter().map(|&item| centre(item, axis)));
        (high - low, axis)
    };
    let axis =
        (0..dimension).map(spread).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |widest| widest.1);
    let (count, half) = (items.len(), items.len() / 2);
    items.select_nth_unstable_by(half, |&a, &b| centre(a, axis).total_cmp(&centre(b, axis)));

    let (low_items, high_items) = items.split_at_mut(half);
    let (low, high) = below.split_at_mut((2 * half - 1) * dimension);
    if count >= PARALLEL {
        rayon::join(
            || build(boxes, dimension, low_items, low),
            || build(boxes, dimension, high_items, high),
        );
    } else {
        build(boxes, dimension, low_items, low);
        build(boxes, dimension, high_items, high);
    }
    for (own, (low, high)) in own.iter_mut().zip(low.iter().zip(&*high)) {
        *own = (low.0.min(high.0), low.1.max(high.1));
    }
}
