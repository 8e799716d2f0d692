//! Flat arrays of any number of axes, of which the last runs fastest.

/// The product of `counts`, or `usize::MAX` if it is beyond that.
pub fn size(counts: impl IntoIterator<Item = usize>) -> usize {
    counts.into_iter().fold(1, usize::saturating_mul)
}

/// Such as `30 × 40`.
pub fn shape_text(shape: &[usize]) -> String {
    shape.iter().map(usize::to_string).collect::<Vec<_>>().join(" × ")
}

/// The distance between neighbours along each axis, when an entry has `width` numbers.
pub fn strides(shape: &[usize], width: usize) -> Vec<usize> {
    (0..shape.len()).map(|axis| width * size(shape[axis + 1..].iter().copied())).collect()
}

/// The transpose of a matrix with so many `rows`. For an array, it moves the first axis to the end.
pub fn transposed(values: &[f64], rows: usize) -> Vec<f64> {
    /// The side of a tile, whose rows and columns both stay in the first cache.
    const TILE: usize = 16;
    let (columns, mut result) = (values.len() / rows.max(1), vec![0.0; values.len()]);
    for top in (0..rows).step_by(TILE) {
        let band = &values[top * columns..rows.min(top + TILE) * columns];
        for (column, line) in result.chunks_exact_mut(rows).enumerate() {
            for (slot, row) in line[top..].iter_mut().zip(band.chunks_exact(columns)) {
                *slot = row[column];
            }
        }
    }
    result
}

/// Every point of the grid with these `lines` on its axes, one after another, the last axis fastest.
pub fn grid_points(lines: &[&[f64]]) -> Vec<f64> {
    let shape: Vec<usize> = lines.iter().map(|line| line.len()).collect();
    let mut points = vec![0.0; size(shape.iter().copied()) * lines.len()];
    for (axis, stride) in strides(&shape, lines.len()).into_iter().enumerate() {
        for (run, &x) in points.chunks_mut(stride.max(1)).zip(lines[axis].iter().cycle()) {
            run[axis..].iter_mut().step_by(lines.len()).for_each(|slot| *slot = x);
        }
    }
    points
}
