//! Horner's rule on cells, with vector instructions chosen at run time.
//!
//! A run of points in one cell, as sorted points make, shares its coefficients across the vector
//! lanes. Any other point finds its own cell. Both do the same operations, so a value does not
//! depend on its neighbours.

use pulp::{Arch, Simd, WithSimd};

use super::outside::Side;
use super::point::multiply_add;
use crate::cells::cache::list::Cells;
use crate::cells::cache::shape::Shape;

/// Points for one call of the kernel, so that each pass over their values finds them in the cache.
pub const BLOCK: usize = 1024;

/// Vectors in flight at once, which hides the latency of a multiply-add. With their arguments and
/// a coefficient, they just fit in sixteen registers.
const VECTORS: usize = 7;
/// Points that find their own cells together, so that their cache misses overlap.
const SCATTERED: usize = 8 * VECTORS;

/// With fewer points than this in one cell, it is quicker for each to find its own. Empirical.
const LEAST_SHARED: usize = 4;

/// One call of the kernel.
pub struct Kernel<'a> {
    pub cells: &'a Cells,
    pub points: &'a [f64],
    /// A row of the functions for each point.
    pub values: &'a mut [f64],
    /// The interval of each point; or empty, if that is not wanted.
    pub intervals: &'a mut [usize],
    pub side: Side,
    /// Points beyond these bounds get arbitrary values.
    pub bounds: (f64, f64),
}

impl Kernel<'_> {
    /// Gives whether every point was within the bounds.
    pub fn run(self, instructions: Arch) -> bool {
        instructions.dispatch(self)
    }
}

impl WithSimd for Kernel<'_> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> bool {
        let Self { cells, points, values, intervals, side, bounds } = self;
        let (block, width, starts) =
            (VECTORS * S::F64_LANES, cells.shape.width, cells.locator.starts());
        let (mut cell, mut done, mut all_within) = (0, 0, true);
        while done < points.len() {
            let rest = &points[done..];
            if !(starts[cell] < rest[0] && rest[0] < starts[cell + 1]) {
                cell = cells.locator.find(rest[0]);
            }
            let inside = (starts[cell], starts[cell + 1].min(bounds.1));
            if rest.len() >= block
                && rest[..LEAST_SHARED].iter().all(|&x| inside.0 < x && x < inside.1)
            {
                let (shared, values) = ((cells, cell, inside), &mut values[done * width..]);
                let run = match width {
                    1 => shared_cell::<S, 1>(simd, shared, rest, values, 1),
                    2 => shared_cell::<S, 2>(simd, shared, rest, values, 2),
                    3 => shared_cell::<S, 3>(simd, shared, rest, values, 3),
                    4 => shared_cell::<S, 4>(simd, shared, rest, values, 4),
                    _ => shared_cell::<S, 1>(simd, shared, rest, values, width),
                };
                intervals
                    .get_mut(done..done + run)
                    .unwrap_or_default()
                    .fill(cells.owners[cell] as usize);
                done += run;
                continue;
            }
            let range = done..points.len().min(done + SCATTERED);
            let (points, values) =
                (&points[range.clone()], &mut values[range.start * width..range.end * width]);
            let intervals = intervals.get_mut(range).unwrap_or_default();
            done += SCATTERED;
            all_within &=
                points.iter().fold(true, |all, &x| all & (bounds.0 <= x) & (x <= bounds.1));
            let found = own_cells::<S>(cells, points, side, values);
            for ((interval, &cell), &x) in intervals.iter_mut().zip(&found).zip(points) {
                *interval = cells.owner(cell, x, side);
            }
        }
        all_within
    }
}

/// How many points, from the first on, lie strictly between two bounds.
#[inline(always)]
pub fn leading_between<S: Simd>(simd: S, points: &[f64], (low, high): (f64, f64)) -> usize {
    let (lows, highs, mut count) = (simd.splat_f64s(low), simd.splat_f64s(high), 0);
    for vectors in S::as_simd_f64s(points).0.as_chunks::<4>().0 {
        let mut all = simd.less_than_f64s(lows, highs);
        for &x in vectors {
            all = simd.and_m64s(
                all,
                simd.and_m64s(simd.less_than_f64s(lows, x), simd.less_than_f64s(x, highs)),
            );
        }
        if simd.first_true_m64s(simd.not_m64s(all)) < S::F64_LANES {
            break;
        }
        count += 4 * S::F64_LANES;
    }
    count + points[count..].iter().take_while(|&&x| low < x && x < high).count()
}

/// Evaluates the points, of which there is at least a block, for as long as they lie strictly
/// `inside` one cell, and gives how many do. The rest of the last block gets arbitrary values.
///
/// `GROUP` functions at a time are interleaved into rows of `width`, which is vectorised when the
/// two are equal.
#[inline(always)]
fn shared_cell<S: Simd, const GROUP: usize>(
    simd: S,
    (cells, cell, inside): (&Cells, usize, (f64, f64)),
    points: &[f64],
    values: &mut [f64],
    width: usize,
) -> usize {
    let (block, degree, numbers) =
        (VECTORS * S::F64_LANES, usize::from(cells.degrees[cell]), cells.numbers_of(cell));
    let (centre, zoom) = (simd.splat_f64s(numbers[0]), simd.splat_f64s(numbers[1]));
    let (low, high) = (simd.splat_f64s(inside.0), simd.splat_f64s(inside.1));
    let mut next = 0;
    while next < points.len() {
        let start = next.min(points.len() - block);
        let (mut s, mut are_inside) = ([centre; VECTORS], simd.less_than_f64s(low, high));
        for (s, &x) in s.iter_mut().zip(S::as_simd_f64s(&points[start..][..block]).0) {
            *s = simd.mul_f64s(simd.sub_f64s(x, centre), zoom);
            let is_inside =
                simd.and_m64s(simd.less_than_f64s(low, x), simd.less_than_f64s(x, high));
            are_inside = simd.and_m64s(are_inside, is_inside);
        }
        let has_left = simd.first_true_m64s(simd.not_m64s(are_inside)) < S::F64_LANES;
        let rows = &mut values[start * width..][..block * width];
        prefetch(&points[start..][..block], BLOCK);
        prefetch(rows, BLOCK * width);
        for first in 0..width / GROUP {
            let mut columns = [s; GROUP];
            for (function, column) in (first..).zip(&mut columns) {
                let coefficients = &numbers[cells.shape.coefficients(function)..][..=degree];
                let mut sums = [simd.splat_f64s(coefficients[degree]); VECTORS];
                for &coefficient in coefficients[..degree].iter().rev() {
                    let coefficient = simd.splat_f64s(coefficient);
                    for k in 0..VECTORS {
                        sums[k] = simd.mul_add_e_f64s(sums[k], s[k], coefficient);
                    }
                }
                *column = sums;
            }
            let columns: &[f64] = bytemuck::cast_slice(columns.as_flattened());
            for point in 0..block {
                for function in 0..GROUP {
                    rows[point * width + first + function] = columns[function * block + point];
                }
            }
        }
        if has_left {
            return start + leading_between(simd, &points[start..][..block], inside);
        }
        next += block;
    }
    points.len()
}

/// Asks for the memory that lies `ahead` numbers on from these, where the next call's points or
/// values usually are. It then arrives during this call's arithmetic. A wrong guess is harmless.
#[inline(always)]
pub fn prefetch(numbers: &[f64], ahead: usize) {
    #[cfg(target_arch = "x86_64")]
    if let Some(sse) = pulp::core_arch::x86::Sse::try_new() {
        /// The doubles in a cache line.
        const LINE: usize = 8;
        for line in 0..numbers.len().div_ceil(LINE) {
            let address = numbers.as_ptr().wrapping_add(ahead + line * LINE);
            sse._mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
        }
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (numbers, ahead);
}

/// Up to [`SCATTERED`] points, each in its own cell. Gives those cells.
#[inline(always)]
fn own_cells<S: Simd>(
    cells: &Cells,
    points: &[f64],
    side: Side,
    values: &mut [f64],
) -> [usize; SCATTERED] {
    let (shape, terms, starts) = (cells.shape, cells.degree + 1, cells.locator.starts());
    let found = cells.locator.find_all::<SCATTERED>(points);
    let (mut offsets, mut s, mut any_at_start) = ([0; SCATTERED], [0.0; SCATTERED], false);
    for (k, &x) in points.iter().enumerate().take(SCATTERED) {
        offsets[k] = found[k] * shape.len();
        let head = &cells.numbers[offsets[k]..offsets[k] + Shape::HEAD];
        s[k] = (x - head[0]) * head[1];
        any_at_start |= x == starts[found[k]];
    }
    for function in 0..shape.width {
        let numbers = &cells.numbers[shape.coefficients(function)..];
        let last = numbers.len().checked_sub(terms).expect("there is a cell");
        let mut column = [[0.0; VECTORS]; SCATTERED / VECTORS];
        let groups = offsets.as_chunks::<VECTORS>().0.iter().zip(s.as_chunks::<VECTORS>().0);
        for ((offsets, s), slots) in groups.zip(&mut column).take(points.len().div_ceil(VECTORS)) {
            let (mut coefficients, mut sums) = ([numbers; VECTORS], [0.0; VECTORS]);
            for (list, &offset) in coefficients.iter_mut().zip(offsets) {
                *list = &numbers[offset.min(last)..][..terms];
            }
            for power in (0..terms).rev() {
                for k in 0..VECTORS {
                    sums[k] = multiply_add::<S>(sums[k], s[k], coefficients[k][power]);
                }
            }
            *slots = sums;
        }
        for (row, &value) in values.chunks_exact_mut(shape.width).zip(column.as_flattened()) {
            row[function] = value;
        }
    }
    if any_at_start {
        let rows = values.chunks_mut(shape.width).zip(found).zip(points);
        for ((row, cell), _) in rows.filter(|&((_, cell), &x)| x == starts[cell]) {
            cells.at_start(cell, side, row);
        }
    }
    found
}
