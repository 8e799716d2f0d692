//! Horner's rule on cells, with vector instructions chosen at run time.
//!
//! Points are taken a block at a time. A block that lies inside one cell, as most do when points
//! are sorted, shares its coefficients across the vector lanes. In any other block each point
//! finds its own cell. Both do the same operations, so a value does not depend on its neighbours.

use pulp::{Arch, Simd, WithSimd};

use super::{Side, Table};

/// Vectors in flight at once, which hides the latency of a multiply-add.
const VECTORS: usize = 8;
/// The most lanes in a vector of any instruction set.
const MOST_LANES: usize = 8;

/// With fewer points than this in one cell, it is quicker for each to find its own. Empirical.
const LEAST_SHARED: usize = 3;

/// One call of the kernel.
pub struct Kernel<'a> {
    pub table: &'a Table,
    pub points: &'a [f64],
    /// A row of the table's functions for each point.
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
        let Self { table, points, values, intervals, side, bounds } = self;
        let (block, width, starts) =
            (VECTORS * S::F64_LANES, table.shape.width, table.locator.starts());
        let (mut cell, mut done, mut all_within) = (0, 0, true);
        while done < points.len() {
            let range = done..points.len().min(done + block);
            let (points, values) =
                (&points[range.clone()], &mut values[range.start * width..range.end * width]);
            let intervals = intervals.get_mut(range).unwrap_or_default();
            if !(starts[cell] < points[0] && points[0] < starts[cell + 1]) {
                cell = table.locator.find(points[0]);
            }
            let inside = (starts[cell], starts[cell + 1].min(bounds.1));
            let shared = match points.get(..block) {
                None => 0,
                Some(points) if all_between(points, inside) => block,
                Some(points) => {
                    points.iter().take_while(|&&x| inside.0 < x && x < inside.1).count()
                }
            };
            // Points beyond the shared ones get wrong values here, which the next block overwrites.
            if shared >= LEAST_SHARED {
                shared_cell(simd, table, cell, points, values);
                intervals.fill(table.owners[cell] as usize);
                done += shared;
                continue;
            }
            done += block;
            all_within &=
                points.iter().fold(true, |all, &x| all & (bounds.0 <= x) & (x <= bounds.1));
            let mut cells = [0; VECTORS * MOST_LANES];
            for (cell, &x) in cells.iter_mut().zip(points) {
                *cell = table.locator.find(x);
            }
            for ((points, cells), values) in points
                .chunks(VECTORS)
                .zip(cells.chunks(VECTORS))
                .zip(values.chunks_mut(VECTORS * width))
            {
                own_cells::<S>(table, cells, points, values);
            }
            for ((interval, &cell), &x) in intervals.iter_mut().zip(&cells).zip(points) {
                *interval = table.owner(cell, x, side);
            }
        }
        all_within
    }
}

/// Whether every point lies strictly between two bounds. It has no branch, so it is vectorised.
#[inline(always)]
pub fn all_between(points: &[f64], (low, high): (f64, f64)) -> bool {
    points.iter().fold(0u64, |strays, &x| strays | u64::from(!((low < x) & (x < high)))) == 0
}

#[inline(always)]
fn shared_cell<S: Simd>(simd: S, table: &Table, cell: usize, points: &[f64], values: &mut [f64]) {
    let (shape, degree, numbers) =
        (table.shape, usize::from(table.degrees[cell]), table.cell(cell));
    let (centre, scale) = (simd.splat_f64s(numbers[0]), simd.splat_f64s(numbers[1]));
    let points = &S::as_simd_f64s(points).0[..VECTORS];
    let mut s = [centre; VECTORS];
    for (s, &x) in s.iter_mut().zip(points) {
        *s = simd.mul_f64s(simd.sub_f64s(x, centre), scale);
    }
    for function in 0..shape.width {
        let coefficients = &numbers[shape.function(function) + 1..][..=degree];
        let mut sums = [simd.splat_f64s(coefficients[degree]); VECTORS];
        for &coefficient in coefficients[..degree].iter().rev() {
            let coefficient = simd.splat_f64s(coefficient);
            for (sum, &s) in sums.iter_mut().zip(&s) {
                *sum = simd.mul_add_e_f64s(*sum, s, coefficient);
            }
        }
        if shape.width == 1 {
            S::as_mut_simd_f64s(values).0[..VECTORS].copy_from_slice(&sums);
        } else {
            let sums: &[f64] = bytemuck::cast_slice(&sums);
            for (row, &sum) in values.chunks_exact_mut(shape.width).zip(sums) {
                row[function] = sum;
            }
        }
    }
}

/// Up to [`VECTORS`] points, each in its own cell.
#[inline(always)]
fn own_cells<S: Simd>(table: &Table, cells: &[usize], points: &[f64], values: &mut [f64]) {
    // Every vector instruction set has a fused multiply-add; the portable one may not.
    let multiply_add =
        |a: f64, b: f64, c: f64| if S::F64_LANES > 1 { a.mul_add(b, c) } else { a * b + c };
    let (shape, degree) = (table.shape, table.degree);
    let mut numbers = [table.cell(0); VECTORS];
    let mut s = [0.0; VECTORS];
    for (k, &x) in points.iter().enumerate().take(VECTORS) {
        numbers[k] = table.cell(cells[k]);
        s[k] = (x - numbers[k][0]) * numbers[k][1];
    }
    for function in 0..shape.width {
        let at = shape.function(function);
        let mut coefficients = numbers;
        for list in &mut coefficients {
            *list = &list[at + 1..][..degree + 1];
        }
        let mut sums = [0.0; VECTORS];
        for power in (0..degree + 1).rev() {
            for k in 0..VECTORS {
                sums[k] = multiply_add(sums[k], s[k], coefficients[k][power]);
            }
        }
        for (k, &x) in points.iter().enumerate().take(VECTORS) {
            let at_start = x == table.locator.starts()[cells[k]];
            values[k * shape.width + function] = if at_start { numbers[k][at] } else { sums[k] };
        }
    }
}

impl Table {
    /// The functions at x + `rest`, a point that is not a double, and the interval that holds it.
    pub fn between_doubles(&self, x: f64, rest: f64, side: Side, values: &mut [f64]) -> usize {
        let cell = self.locator.find(if rest < 0.0 { x.next_down() } else { x });
        let numbers = self.cell(cell);
        let s = (x - numbers[0] + rest) * numbers[1];
        let at_start = rest == 0.0 && x == self.locator.starts()[cell];
        for (function, value) in values.iter_mut().enumerate() {
            let at = self.shape.function(function);
            let horner = || {
                numbers[at + 1..][..=self.degree]
                    .iter()
                    .rev()
                    .fold(0.0, |sum, &c| f64::mul_add(sum, s, c))
            };
            *value = if at_start { numbers[at] } else { horner() };
        }
        self.owner(cell, x, if at_start { side } else { Side::Right })
    }
}
