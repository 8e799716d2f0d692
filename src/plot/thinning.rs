//! Leaves out of a line what cannot be seen, so that the size of a file is bounded by its pixels.

use super::Point;
use super::raster::Raster;

/// How far a line may stray in one pass of thinning, in pixels: too little to see, even enlarged.
const STRAY: f64 = 0.04;
/// The width of the columns in which a graph keeps only its extremes: under that of any line.
const COLUMN: f64 = 0.5;
/// Points that Douglas and Peucker's method takes at a time, which keeps its worst case linear.
const SPAN: usize = 512;

/// Of each run of points in one column, keeps the first, the highest, the lowest and the last,
/// which cover the same pixels (Jugel and others, *M4*, 2014). x must not decrease.
fn column_extremes(points: &[Point]) -> Vec<Point> {
    let mut kept = Vec::new();
    for run in points.chunk_by(|a, b| (a[0] / COLUMN) as i64 == (b[0] / COLUMN) as i64) {
        let by_height = |a: &usize, b: &usize| run[*a][1].total_cmp(&run[*b][1]);
        let extremes = [(0..run.len()).min_by(by_height), (0..run.len()).max_by(by_height)];
        let mut indices = [0, extremes[0].unwrap_or(0), extremes[1].unwrap_or(0), run.len() - 1];
        indices.sort_unstable();
        kept.extend(indices.map(|index| run[index]));
    }
    kept.dedup();
    kept
}

/// The points that a line needs to stay within [`STRAY`] of all of them (Douglas and Peucker 1973).
fn simplified(points: &[Point]) -> Vec<Point> {
    let mut kept: Vec<Point> = points.first().copied().into_iter().collect();
    let (mut start, mut ends): (usize, Vec<usize>) =
        (0, (1..points.len()).rev().step_by(SPAN).collect());
    while let Some(&end) = ends.last() {
        // The point that is furthest from the chord splits it, unless even that is near.
        let ([x, y], [dx, dy]) =
            (points[start], [0, 1].map(|axis| points[end][axis] - points[start][axis]));
        let chord_squared = (dx * dx + dy * dy).max(f64::MIN_POSITIVE);
        let distance_squared = |index: usize| {
            let (u, v) = (points[index][0] - x, points[index][1] - y);
            let along = ((u * dx + v * dy) / chord_squared).clamp(0.0, 1.0);
            (index, (u - along * dx).powi(2) + (v - along * dy).powi(2))
        };
        match (start + 1..end).map(distance_squared).max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((index, squared)) if squared > STRAY * STRAY => ends.push(index),
            _ => {
                kept.push(points[end]);
                start = ends.pop().unwrap_or(end);
            }
        }
    }
    kept
}

/// A line in pixels that looks the same, with fewer points. The extremes of its columns stand for
/// a graph that turns more often than it has columns.
pub fn thinned(points: &[Point]) -> Vec<Point> {
    // The second pass removes the points that the first has kept only as the ends of its spans.
    let line = simplified(&simplified(points));
    let columns = line.first().zip(line.last()).map_or(0.0, |(a, b)| (b[0] - a[0]) / COLUMN);
    if line.len() as f64 > columns && line.is_sorted_by(|a, b| a[0] <= b[0]) {
        column_extremes(&line)
    } else {
        line
    }
}

/// The lines without the segments that only pass over squares which earlier ones have covered.
pub fn without_overdrawing(lines: &[Vec<Point>], mut raster: Raster) -> Vec<Vec<Point>> {
    let mut kept: Vec<Vec<Point>> = Vec::new();
    for &[from, to] in lines.iter().flat_map(|line| line.array_windows()) {
        if raster.mark_segment([from, to]) {
            match kept.last_mut() {
                Some(line) if line.last() == Some(&from) => line.push(to),
                _ => kept.push(vec![from, to]),
            }
        }
    }
    kept
}
