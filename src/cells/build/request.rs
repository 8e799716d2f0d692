//! The cells that are wanted.

use super::rule::{BASIS_VARIATION, CURVE_VARIATION};
use crate::cells::cache::shape::Shape;
use crate::cells::functions::Functions;
use crate::error::Error;
use crate::limits;
use crate::real::decimal::bracket;
use crate::space::Space;
use crate::space::sweep::Fault;

/// One derivative of some functions, and how their cells are to be laid out.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub space: &'a Space,
    pub functions: &'a Functions,
    pub derivative: usize,
    pub shape: Shape,
}

impl Request<'_> {
    /// How much a function may vary on a cell, relative to its scale.
    #[inline(always)]
    pub fn variation_limit(&self) -> f64 {
        if self.functions.is_curve() { CURVE_VARIATION } else { BASIS_VARIATION }
    }

    /// Checks that so many cells, on the interval with these bounds, stay within the limit.
    pub fn check_room(&self, cells: f64, bounds: (f64, f64)) -> Result<(), Fault> {
        if cells * (self.shape.len() * size_of::<f64>()) as f64
            <= limits::INTERVAL_CELL_BYTES as f64
        {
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
