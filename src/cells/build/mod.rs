//! Makes the cells of some functions, interval by interval.
//!
//! `batch` tries many intervals at once, each as one cell. `bisection` cuts up the others. Both
//! hold a series to the `rule`.

mod batch;
mod bisection;
mod economize;
mod rule;

use self::batch::single_cells;
use self::bisection::Cutter;
use self::rule::{BASIS_VARIATION, CURVE_VARIATION, LARGEST, TERMS};
use super::cache::list::{Builder, Cells};
use super::cache::shape::{Shape, Strip};
use super::functions::{Functions, INTEGRAL};
use crate::error::{Error, Result};
use crate::limits;
use crate::real::decimal::bracket;
use crate::real::{DoubleDouble, Real, fused};
use crate::space::sweep::{Engine, Fault, Task, sweep};
use crate::space::{Batch, Space};

/// No cell follows an oscillation through more radians than this. Empirical.
const RADIANS: f64 = 4.0;

/// The cells of a derivative, or of the [`INTEGRAL`], on `intervals`, which increase. For the
/// integral they must be the first of the domain.
pub fn make_cells(
    space: &Space,
    functions: &Functions,
    derivative: i32,
    intervals: &[usize],
) -> Result<Cells> {
    let terms = if space.is_polynomial() { space.max_order().min(TERMS) } else { TERMS };
    let shape =
        Shape { width: functions.width(space), terms: terms + usize::from(derivative == INTEGRAL) };
    let request = Request { space, functions, derivative: derivative.max(0) as usize, shape };
    let mut builder = Builder::new(space, shape, intervals.len());
    let mut areas = vec![DoubleDouble::ZERO; shape.width];
    let mut overflow = None;
    let bits = sweep(&request, intervals, 0, |interval, mut strip: Strip| {
        if derivative == INTEGRAL {
            strip.integrate(shape, space.clipped(interval).1, &mut areas);
            if !strip.numbers.iter().all(|number| number.abs() < LARGEST) {
                overflow.get_or_insert(interval);
            }
        }
        builder.push(interval, &strip.edges, &strip.numbers);
    })?;
    if let Some(interval) = overflow {
        let bounds = bracket(space.clipped(interval));
        return Err(Error::refused(format!("the integral on {bounds} is too large for a double"))
            .with_help("rescale x or the curve"));
    }
    Ok(builder.finish(bits))
}

/// One derivative of some functions, and how their cells are to be laid out.
#[derive(Clone, Copy)]
struct Request<'a> {
    space: &'a Space,
    functions: &'a Functions,
    derivative: usize,
    shape: Shape,
}

impl Request<'_> {
    /// How much a function may vary on a cell, relative to its scale.
    #[inline(always)]
    fn variation_limit(&self) -> f64 {
        if self.functions.is_curve() { CURVE_VARIATION } else { BASIS_VARIATION }
    }

    /// Checks that so many cells, on the interval with these bounds, stay within the limit.
    fn check_room(&self, cells: f64, bounds: (f64, f64)) -> std::result::Result<(), Fault> {
        let bytes = cells * (self.shape.len() * size_of::<f64>()) as f64;
        if bytes <= limits::INTERVAL_CELL_BYTES as f64 {
            return Ok(());
        }
        let message = format!(
            "the functions on {} swing too often to fit in {} MiB of polynomial cells",
            bracket(bounds),
            limits::INTERVAL_CELL_BYTES >> 20
        );
        Err(Fault::Final(Error::refused(message).with_help("lower omega, or shorten the interval")))
    }
}

impl Task for Request<'_> {
    type Output = Strip;

    fn space(&self) -> &Space {
        self.space
    }

    const RUNS_SIDE_BY_SIDE: bool = true;

    fn run_side_by_side(&self, batch: &Batch, take: &mut dyn FnMut(usize, Strip)) {
        single_cells(self, batch, take);
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> std::result::Result<Strip, Fault> {
        let (section, bounds) = (&self.space.sections()[interval], self.space.clipped(interval));
        let least_cells = section.radians(bounds.1 - bounds.0) / RADIANS;
        self.check_room(least_cells, bounds)?;
        let piece = engine.piece(interval)?;
        let landmarks = section.landmarks(self.space.interval(interval)).map_err(Fault::Final)?;
        let cutter = Cutter::new(self, interval, &piece)?;
        fused::<T, _>(
            #[inline(always)]
            || cutter.cut(bounds, &landmarks),
        )
    }
}
