//! The outlines of the regions of a grid that reach some level, by marching squares.

/// For each of so many `levels`, the closed outlines of the points whose count is above it. The
/// grid has rows of this `width`, and counts of zero all round its edge.
///
/// An outline is the sides that it crosses. Side 2p runs from point p to the next in its row, and
/// side 2p + 1 to the next in its column.
pub fn outlines(counts: &[u8], width: usize, levels: usize) -> Vec<Vec<Vec<usize>>> {
    // In each square, an outline leads from a side where the region ends to the next where it starts.
    let mut links = vec![Vec::<(usize, usize)>::new(); levels];
    for p in 0..counts.len() - width - 1 {
        let corners = [counts[p], counts[p + 1], counts[p + width + 1], counts[p + width]];
        if corners == [corners[0]; 4] {
            continue;
        }
        let sides = [2 * p, 2 * p + 3, 2 * (p + width), 2 * p + 1];
        for k in 0..4 {
            for level in corners[(k + 1) % 4]..corners[k] {
                let next = (k + 1..k + 4).find(|j| corners[(j + 1) % 4] > level).unwrap_or(k);
                links[usize::from(level)].push((sides[k], sides[next % 4]));
            }
        }
    }
    links.into_iter().map(joined).collect()
}

fn joined(mut links: Vec<(usize, usize)>) -> Vec<Vec<usize>> {
    links.sort_unstable();
    let (mut is_used, mut outlines) = (vec![false; links.len()], Vec::new());
    for first in 0..links.len() {
        let (mut link, mut outline) = (first, Vec::new());
        while !std::mem::replace(&mut is_used[link], true) {
            outline.push(links[link].0);
            link = links.partition_point(|other| other.0 < links[link].1);
        }
        if let Some(&start) = outline.first() {
            outline.push(start);
            outlines.push(outline);
        }
    }
    outlines
}
