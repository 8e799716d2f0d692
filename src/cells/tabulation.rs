//! The task of tabulating some functions, interval by interval.

use smallvec::SmallVec;

use super::cutter::Cutter;
use super::{INTEGRAL, Shape};
use crate::error::Error;
use crate::limits;
use crate::real::decimal::bracket;
use crate::real::{Real, fused};
use crate::space::Space;
use crate::space::sweep::{Engine, Fault, Task};
use crate::spline::Spline;

/// The most coefficients in a cell. Empirical: an interval with ωh up to 3 is then usually one cell.
pub const TERMS: usize = 18;

/// No cell follows an oscillation through more than this. Empirical.
const RADIANS: f64 = 4.0;

/// The functions to tabulate.
#[derive(Clone, Debug)]
pub enum Functions {
    /// The B-splines that are not zero on an interval.
    Basis,
    /// The transition functions with the same numbers; the first is 1.
    Transitions,
    /// The coordinates of a spline.
    Curve(Spline),
}

impl Functions {
    /// The number of values for each point.
    pub fn width(&self, space: &Space) -> usize {
        if let Self::Curve(spline) = self { spline.width() } else { space.max_order() }
    }
}

/// The cells of one interval, and one more for the values at its right end.
pub struct Strip {
    /// The start and degree of each.
    pub edges: SmallVec<[(f64, u8); 3]>,
    pub cells: Vec<f64>,
}

pub struct Tabulation<'a> {
    pub space: &'a Space,
    pub functions: &'a Functions,
    pub derivative: usize,
    pub shape: Shape,
}

impl<'a> Tabulation<'a> {
    pub fn new(space: &'a Space, functions: &'a Functions, derivative: i32) -> Self {
        let width = functions.width(space);
        let terms = if space.is_polynomial() { space.max_order().min(TERMS) } else { TERMS };
        let shape = Shape { width, terms: terms + usize::from(derivative == INTEGRAL) };
        Self { space, functions, derivative: derivative.max(0) as usize, shape }
    }

    /// The weight of each B-spline on the interval in one of the functions.
    pub fn weights(&self, interval: usize, function: usize) -> SmallVec<[f64; 8]> {
        let active = self.space.active(interval).enumerate();
        active
            .map(|(k, index)| match self.functions {
                Functions::Basis => f64::from(k == function),
                Functions::Transitions => f64::from(k >= function),
                Functions::Curve(spline) => spline.point(index)[function],
            })
            .collect()
    }
}

impl Task for Tabulation<'_> {
    type Output = Strip;

    fn space(&self) -> &Space {
        self.space
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> Result<Strip, Fault> {
        let (section, bounds) = (&self.space.sections()[interval], self.space.clipped(interval));
        check_room(
            section.radians(bounds.1 - bounds.0) / RADIANS * self.shape.len() as f64,
            bounds,
        )?;
        let piece = engine.piece(interval)?;
        let landmarks = section.landmarks(self.space.interval(interval)).map_err(Fault::Final)?;
        fused::<T, _>(
            #[inline(always)]
            || Cutter::new(self, interval, &piece)?.cut(bounds, &landmarks),
        )
    }
}

/// Checks that the cells on one interval, with so many numbers, stay within the limit.
pub fn check_room(numbers: f64, bounds: (f64, f64)) -> Result<(), Fault> {
    if 8.0 * numbers <= limits::INTERVAL_TABLE_BYTES as f64 {
        return Ok(());
    }
    let message = format!(
        "the functions on {} swing too often to fit in {} MiB of tables",
        bracket(bounds),
        limits::INTERVAL_TABLE_BYTES >> 20
    );
    Err(Fault::Final(Error::refused(message).with_help("lower omega, or shorten the interval")))
}
