//! Scales for the rows of a matrix whose entries differ by more than any precision can span.
//!
//! A matching of rows to columns with the largest product of entries has dual values that scale
//! those entries to 1 and no other above it (Olschowka and Neumaier 1996). Pivoting on the scaled
//! rows then never swamps a tiny entry on which the solution depends.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The exponent by which to divide each row of a square matrix, or `None` if its zeros alone make
/// it singular. A row is a list of columns, each with the exponent of its entry.
pub fn row_scales(rows: &[Vec<(usize, i64)>]) -> Option<Vec<i64>> {
    let count = rows.len();
    let mut scales: Vec<i64> =
        rows.iter().map(|row| row.iter().map(|entry| entry.1).max()).collect::<Option<_>>()?;
    let (mut column_scales, mut row_of, mut column_of) =
        (vec![0; count], vec![None; count], vec![None; count]);
    // The row from which each column has been reached, in the current search.
    let mut reached_from: Vec<Option<usize>> = vec![None; count];
    for first in 0..count {
        // Dijkstra's search for the cheapest path that alternates to a column with no row yet.
        let (mut heap, mut reached, mut row, mut distance) =
            (BinaryHeap::new(), Vec::new(), first, 0);
        let free = loop {
            let slack = |&(column, exponent): &(usize, i64)| {
                Reverse((
                    distance + scales[row] + column_scales[column] - exponent,
                    row_of[column],
                    column,
                    row,
                ))
            };
            heap.extend(
                rows[row].iter().filter(|entry| reached_from[entry.0].is_none()).map(slack),
            );
            let Reverse((length, owner, column, from)) =
                std::iter::from_fn(|| heap.pop()).find(|step| reached_from[step.0.2].is_none())?;
            (reached_from[column], distance) = (Some(from), length);
            reached.push((column, length));
            match owner {
                Some(owner) => row = owner,
                None => break column,
            }
        };
        scales[first] -= distance;
        for &(column, length) in &reached {
            column_scales[column] += distance - length;
            row_of[column].into_iter().for_each(|row: usize| scales[row] -= distance - length);
        }
        let mut next = Some(free);
        while let Some(column) = next {
            row_of[column] = reached_from[column];
            next = column_of[reached_from[column]?].replace(column);
        }
        reached.into_iter().for_each(|(column, _)| reached_from[column] = None);
    }
    Some(scales)
}

#[cfg(test)]
#[test]
fn a_matching_scales_the_entries_that_matter_to_one() {
    // Row 2 must take column 2, although its entry there is 2^-5000 of its others.
    let rows = [vec![(0, 0), (1, 0)], vec![(0, 0), (1, -1)], vec![(0, 0), (1, 0), (2, -5000)]];
    let scales = row_scales(&rows).unwrap();
    assert!(scales[2] >= scales[0].max(scales[1] - 1), "{scales:?}");
    // Row 0 alone is large in column 1, so row 1 must take column 0.
    let scales = row_scales(&[vec![(0, 0), (1, 0)], vec![(0, -9000), (1, -20000)]]).unwrap();
    assert!(-9000 - scales[1] >= -scales[0] && -20000 - scales[1] <= -scales[0], "{scales:?}");
    assert_eq!(row_scales(&[vec![(0, 0)], vec![(0, 3)]]), None);
}
