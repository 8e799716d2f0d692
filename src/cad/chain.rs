//! Links paths whose ends meet, in time that is linear in their number.

use std::collections::HashMap;
use std::mem::take;

use super::edge::{Edge, Form, ROUNDING, reverse};
use super::scene::Path;
use crate::error::Notice;
use crate::linear::Vector;
use crate::real::decimal::{Shortest, rounded};
use crate::real::largest;

/// The end of path `i` is number 2i for its start, and 2i + 1 for its finish.
type End = usize;

fn ends_of(edges: &[Edge]) -> [Vector; 2] {
    [edges[0].ends()[0], edges[edges.len() - 1].ends()[1]]
}

/// The paths, cut wherever they jump by more than `gap`, as a spline or a composite curve may.
fn unbroken(paths: Vec<Path>, gap: f64) -> Vec<Path> {
    let mut parts = Vec::with_capacity(paths.len());
    let meet = |a: &Edge, b: &Edge| (b.ends()[0] - a.ends()[1]).norm() <= gap;
    for Path { edges, layer } in paths {
        let lengths: Vec<usize> = edges.chunk_by(meet).map(<[Edge]>::len).collect();
        let mut edges = edges.into_iter();
        let part =
            |length| Path { edges: edges.by_ref().take(length).collect(), layer: layer.clone() };
        parts.extend(lengths.into_iter().map(part));
    }
    parts
}

/// Gathers `ends` into nodes: each joins the nearest node of its layer within `radius`, or starts
/// one. Nodes are thus a radius apart, and a cell of the grid holds few however many ends crowd it.
fn nodes(paths: &[Path], ends: impl Iterator<Item = End>, radius: f64) -> Vec<(Vector, Vec<End>)> {
    let mut grid: HashMap<(usize, [i64; 3]), Vec<usize>> = HashMap::new();
    let (mut nodes, mut layers) = (Vec::<(Vector, Vec<End>)>::new(), HashMap::new());
    // Cells are much wider than the radius, so that most ends need look in only one.
    let cell = |value: f64| (value / (8.0 * radius)).round() as i64;
    for end in ends {
        let (path, known) = (&paths[end / 2], layers.len());
        let layer = *layers.entry(&*path.layer).or_insert(known);
        let point = ends_of(&path.edges)[end % 2];
        let [xs, ys, zs] = point.0.map(|value| cell(value - radius)..=cell(value + radius));
        let mut nearest = (radius, None);
        for (x, y) in xs.flat_map(|x| ys.clone().map(move |y| (x, y))) {
            for &node in zs.clone().filter_map(|z| grid.get(&(layer, [x, y, z]))).flatten() {
                let distance = (nodes[node].0 - point).norm();
                nearest = if distance <= nearest.0 { (distance, Some(node)) } else { nearest };
            }
        }
        if let Some(node) = nearest.1 {
            nodes[node].1.push(end);
        } else {
            grid.entry((layer, point.0.map(cell))).or_default().push(nodes.len());
            nodes.push((point, vec![end]));
        }
    }
    nodes
}

/// The end that each end is linked to, and the points at which more than two meet.
fn links(paths: &[Path], tolerance: f64, rounding: f64) -> (Vec<Option<End>>, Vec<Vector>) {
    // The two ends of a path this short meet each other, and those of its neighbours too.
    let is_short =
        |path: &Path| path.edges.iter().map(Edge::polygon).sum::<f64>() <= 2.0 * tolerance;
    let short: Vec<bool> = paths.iter().map(is_short).collect();
    let mut partners = vec![None; 2 * paths.len()];
    let link = |partners: &mut [Option<End>], a: End, b: End| {
        (partners[a], partners[b]) = (Some(b), Some(a));
    };
    let free = |partners: &[Option<End>]| -> Vec<End> {
        (0..partners.len()).filter(|&end| partners[end].is_none()).collect()
    };

    // A path that is closed takes no other.
    for (index, path) in paths.iter().enumerate() {
        let [start, finish] = ends_of(&path.edges);
        let is_line = matches!(path.edges[..], [Edge { form: Form::Line, .. }]);
        if !is_line && (finish - start).norm() <= if short[index] { rounding } else { tolerance } {
            link(&mut partners, 2 * index, 2 * index + 1);
        }
    }
    // A short path is linked only where it meets one other exactly.
    if short.contains(&true) {
        for (_, ends) in nodes(paths, free(&partners).into_iter(), rounding) {
            if let [a, b] = ends[..]
                && a / 2 != b / 2
                && (short[a / 2] || short[b / 2])
            {
                link(&mut partners, a, b);
            }
        }
    }
    let mut branches = Vec::new();
    let long = free(&partners).into_iter().filter(|end| !short[end / 2]);
    for (point, ends) in nodes(paths, long, tolerance) {
        match ends[..] {
            [_] => {}
            [a, b] => link(&mut partners, a, b),
            _ => branches.push(point),
        }
    }
    (partners, branches)
}

/// The narrowest gap between two free ends that is a little too wide for the `tolerance`.
fn nearest_miss(paths: &[Path], partners: &[Option<End>], tolerance: f64) -> Option<f64> {
    /// With the default tolerance this finds the gaps in a file that has five digits.
    const NEAR: f64 = 100.0;
    let free = (0..partners.len()).filter(|&end| partners[end].is_none());
    let point = |end: End| ends_of(&paths[end / 2].edges)[end % 2];
    let gaps =
        nodes(paths, free, NEAR * tolerance).into_iter().filter_map(|(_, ends)| match ends[..] {
            [a, b] if a / 2 != b / 2 || paths[a / 2].edges.len() > 1 => {
                Some((point(a) - point(b)).norm())
            }
            _ => None,
        });
    gaps.filter(|&gap| gap > tolerance).min_by(f64::total_cmp)
}

/// Makes each edge start exactly where the one before it ends, and gives the widest gap that was
/// more than rounding. A line gives way to any other edge, and a spline to an arc.
fn weld(edges: &mut [Edge], is_closed: bool) -> f64 {
    let stiffness = |edge: &Edge| match edge.form {
        Form::Line => 0,
        Form::Nurbs(_) => 1,
        Form::Arc(_) => 2,
    };
    let mut widest = 0f64;
    for before in 0..edges.len() - usize::from(!is_closed) {
        let after = (before + 1) % edges.len();
        let (finish, start) = (edges[before].ends()[1], edges[after].ends()[0]);
        let gap = (start - finish).norm();
        if gap > ROUNDING * edges[before].reach() {
            widest = widest.max(gap);
        }
        if stiffness(&edges[before]) <= stiffness(&edges[after]) {
            edges[before].move_end(1, start);
        } else {
            edges[after].move_end(0, finish);
        }
    }
    widest
}

/// The chains, each with whether it is closed. Each has the place in the list, and the direction,
/// of its first path. A chain stops where more than two ends meet.
pub fn chains(paths: Vec<Path>, tolerance: f64, notices: &mut Vec<Notice>) -> Vec<(Path, bool)> {
    let reach = largest(paths.iter().flat_map(|path| &path.edges).map(Edge::reach));
    let rounding = (ROUNDING * reach).max(f64::MIN_POSITIVE);
    let tolerance = tolerance.max(rounding);
    let mut paths = unbroken(paths, tolerance + rounding);
    let (partners, branches) = links(&paths, tolerance, rounding);
    notices.extend(nearest_miss(&paths, &partners, tolerance).map(|gap| {
        Notice::note(format!(
            "two ends miss each other by {gap:.1e}; a larger <<tolerance>> joins them"
        ))
    }));
    let (mut chains, mut widest) = (Vec::new(), 0f64);
    for first in 0..paths.len() {
        if paths[first].edges.is_empty() {
            continue;
        }
        // Walk back to the start of the chain, or once round it.
        let (mut entry, mut is_closed) = (2 * first, false);
        while !is_closed && let Some(exit) = partners[entry] {
            entry = exit ^ 1;
            is_closed = entry == 2 * first;
        }
        let (mut edges, mut next) = (Vec::new(), Some(entry));
        while let Some(entry) = next.filter(|entry| !paths[entry / 2].edges.is_empty()) {
            let mut own = take(&mut paths[entry / 2].edges);
            if entry % 2 == 1 {
                reverse(&mut own);
            }
            edges.append(&mut own);
            next = partners[entry ^ 1];
        }
        widest = widest.max(weld(&mut edges, is_closed));
        chains.push((Path { edges, layer: paths[first].layer.clone() }, is_closed));
    }
    if widest > 0.0 {
        notices.push(Notice::note(format!("ends were joined across gaps of up to {widest:.1e}")));
    }
    if let Some(point) = branches.first() {
        let [x, y, z] = point.0.map(|value| Shortest(rounded(value, 9)));
        let z = if z.0 == 0.0 { String::new() } else { format!(", {z}") };
        notices.push(Notice::note(format!(
            "curves stop where more than two ends meet; such points: {}, the first at ({x}, {y}{z})",
            branches.len()
        )));
    }
    chains
}
