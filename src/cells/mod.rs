//! Polynomial cells in doubles, and the kernel that evaluates them. Knows nothing of section kinds.

mod cutter;
mod demand;
mod economize;
mod evaluator;
mod kernel;
mod local;
mod locate;
mod outside;
mod rule;
mod survey;
mod tabulation;

pub use evaluator::{Evaluator, Side};
pub(crate) use local::LocalRow;
pub use outside::Outside;
pub(crate) use survey::with_peaks;
pub(crate) use tabulation::Functions;

use self::locate::Locator;
use self::tabulation::{Strip, Tabulation};
use crate::error::{Error, Result};
use crate::real::decimal::bracket;
use crate::real::{DoubleDouble, Real};
use crate::space::Space;
use crate::space::sweep::sweep;

/// The order of derivative that stands for the integral from the left end.
const INTEGRAL: i32 = -1;

/// How the numbers of one cell are laid out: its centre and zoom, which give the variable
/// s = (x - centre) × zoom, and then for each function its value where the cell starts and its
/// coefficients in powers of s.
///
/// The value at the start is kept apart so that at a breakpoint it is rounded just once.
#[derive(Clone, Copy)]
struct Shape {
    /// The number of functions.
    width: usize,
    /// Room for the coefficients of one function.
    terms: usize,
}

impl Shape {
    const HEAD: usize = 2;

    #[inline(always)]
    fn len(self) -> usize {
        Self::HEAD + self.width * (1 + self.terms)
    }

    /// Where the start value of a function lies; its coefficients follow.
    #[inline(always)]
    fn function(self, index: usize) -> usize {
        Self::HEAD + index * (1 + self.terms)
    }
}

/// Some functions on some intervals, as a sorted list of cells. Each run of neighbouring intervals
/// ends in a cell that holds only the values at its right end.
struct Table {
    shape: Shape,
    locator: Locator,
    cells: Vec<f64>,
    degrees: Vec<u8>,
    /// The largest of the degrees.
    degree: usize,
    /// The interval of each cell.
    owners: Vec<u32>,
    /// The intervals that it covers.
    intervals: Vec<usize>,
    /// The precision that it took.
    bits: i64,
}

impl Table {
    /// Tabulates a derivative, or the [`INTEGRAL`], on `intervals`, which increase. For the
    /// integral they must be the first of the domain.
    fn new(
        space: &Space,
        functions: &Functions,
        derivative: i32,
        side: Side,
        intervals: Vec<usize>,
    ) -> Result<Self> {
        let task = Tabulation::new(space, functions, derivative);
        let shape = task.shape;
        let (mut starts, mut cells, mut degrees, mut owners) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut area = vec![DoubleDouble::ZERO; shape.width];
        let bits = sweep(&task, &intervals, 0, |interval, mut strip: Strip| {
            if derivative == INTEGRAL {
                strip.integrate(shape, &mut area);
            }
            if starts.last() == Some(&strip.edges[0].0) {
                let closing = cells.len() - shape.len();
                if side == Side::Left {
                    for at in (0..shape.width).map(|function| shape.function(function)) {
                        strip.cells[at] = cells[closing + at];
                    }
                }
                cells.truncate(closing);
                starts.pop();
                degrees.pop();
                owners.pop();
            }
            cells.extend_from_slice(&strip.cells);
            for (start, degree) in strip.edges {
                starts.push(start);
                degrees.push(degree);
                owners.push(interval as u32);
            }
        })?;
        let is_too_large = |value: &f64| !(0.0..f64::MAX / 64.0).contains(&value.abs());
        if derivative == INTEGRAL
            && let Some(at) = cells.iter().position(is_too_large)
        {
            let bounds = bracket(space.clipped(owners[at / shape.len()] as usize));
            return Err(Error::refused(format!(
                "the integral on {bounds} is too large for a double"
            ))
            .with_help("rescale x or the curve"));
        }
        let degree = degrees.iter().copied().max().map_or(0, usize::from);
        Ok(Self {
            shape,
            locator: Locator::new(starts),
            cells,
            degrees,
            degree,
            owners,
            intervals,
            bits,
        })
    }

    #[inline(always)]
    fn cell(&self, index: usize) -> &[f64] {
        &self.cells[index * self.shape.len()..][..self.shape.len()]
    }

    /// The interval whose values a point of this cell gets.
    #[inline(always)]
    fn owner(&self, cell: usize, x: f64, side: Side) -> usize {
        let from_left = side == Side::Left && cell > 0 && x == self.locator.starts()[cell];
        self.owners[cell - usize::from(from_left)] as usize
    }
}

impl Strip {
    /// Replaces each function by its integral, which starts from `area` and adds to it. Unlike
    /// differentiating rounded coefficients, this loses nothing.
    fn integrate(&mut self, shape: Shape, area: &mut [DoubleDouble]) {
        for (index, cell) in self.cells.chunks_exact_mut(shape.len()).enumerate() {
            let (centre, zoom) = (DoubleDouble::from(cell[0]), DoubleDouble::from(cell[1]));
            let (start, degree) = self.edges[index];
            let end = self.edges.get(index + 1).map_or(start, |edge| edge.0);
            for (values, area) in
                cell[Shape::HEAD..].chunks_exact_mut(1 + shape.terms).zip(&mut *area)
            {
                let terms: Vec<DoubleDouble> = (0..=usize::from(degree))
                    .map(|k| {
                        DoubleDouble::from(values[1 + k])
                            / DoubleDouble::from(k as f64 + 1.0)
                            / zoom
                    })
                    .collect();
                let primitive = |x: f64| {
                    let s = (DoubleDouble::from(x) - centre) * zoom;
                    terms.iter().rev().fold(DoubleDouble::ZERO, |sum, &term| (sum + term) * s)
                };
                let constant = *area - primitive(start);
                for (slot, value) in values.iter_mut().zip([*area, constant].iter().chain(&terms)) {
                    *slot = value.to_f64();
                }
                *area = constant + primitive(end);
            }
            self.edges[index].1 += 1;
        }
    }
}
