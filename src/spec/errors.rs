//! The `[errors]` table: what a fit keeps for its standard errors.

use super::field::Field;
use super::tree::Numbers;
use super::values::{Pairs, number, numbers};
use crate::error::Result;
use crate::spline::{Covariance, Spline};

pub fn read(table: Field, spline: Spline) -> Result<Spline> {
    let table = table.table(&["sigma", "penalty", "factors"])?;
    let covariance = Covariance {
        sigma: table.require("sigma", "[0.1]")?.numbers()?,
        factors: table.require("factors", "[[1, 0, 1]]")?.rows()?.0,
        penalty: table.get("penalty").map(|order| order.count(1)).transpose()?,
    };
    spline.with_covariance(covariance).map_err(|error| table.locate(error))
}

pub fn write(spline: &Spline) -> Pairs {
    let Some(Covariance { sigma, factors, penalty }) = spline.covariance() else {
        return Pairs::new();
    };
    let width = factors.len() / spline.space().window().len();
    let mut pairs = vec![("sigma", numbers(sigma))];
    pairs.extend(penalty.map(|order| ("penalty", number(order as f64))));
    pairs.push(("factors", Numbers::value(factors.clone(), Some(width), Vec::new())));
    pairs
}
