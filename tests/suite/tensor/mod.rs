//! Splines of several variables.

mod commands;
mod evaluation;
mod grids;
mod pictures;
mod smoothing;
mod specs;

use chebspline::{Space, Spec, TensorSpace, TensorSpline};

use crate::support::*;

const SADDLE: &str = "specs/nets/saddle.toml";

/// The space of one of the cases that the reference has tables for.
fn case(name: &str) -> Space {
    Spec::load(path(&format!("tests/data/good/{name}.toml"))).unwrap().space().clone()
}

/// A net within ±1 on these cases.
fn random_net(names: &[&str], width: usize, random: &mut Random) -> TensorSpline {
    let space = TensorSpace::new(names.iter().map(|name| case(name)).collect()).unwrap();
    let net = (0..space.dimension() * width).map(|_| random.between(-1.0, 1.0)).collect();
    TensorSpline::new(space, net, width).unwrap()
}

/// The last column of a table.
#[track_caller]
fn last_column(arguments: &str, stdin: impl AsRef<[u8]>) -> Vec<f64> {
    table(arguments, stdin).iter().map(|row| row[row.len() - 1]).collect()
}
