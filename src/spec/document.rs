//! A spec as tables of keys, ready to be written: the simplest that describes a space and curve.

use std::ops::Range;

use super::style::Style;
use super::tree::{Numbers, Value};
use super::values::{Pairs, list, number, numbers};
use super::{Spec, kinds};
use crate::space::{Ends, Space};

/// One table. That at the top has no name.
pub struct Block {
    pub name: &'static str,
    /// The tables of this name in the original spec whose comments it takes.
    pub origins: Range<usize>,
    pub pairs: Pairs,
}

impl Block {
    /// Whether it is one of a list of tables.
    pub fn is_repeated(&self) -> bool {
        matches!(self.name, "section" | "connection")
    }
}

pub fn blocks(spec: &Spec, style: &Style) -> Vec<Block> {
    let space = spec.space();
    let mut pairs = partition(space, style);
    pairs.extend(space.weights().map(|weights| ("weights", numbers(weights))));
    let mut blocks = vec![Block { name: "", origins: 0..1, pairs }];
    let (mut start, mut taken) = (0, 0);
    for run in space.sections().chunk_by(|a, b| a == b) {
        let end = start + run.len();
        let origins = style.sections_over(space.breakpoints()[start], space.breakpoints()[end]);
        let mut pairs = kinds::write(&run[0], style.has_degree(origins.start));
        if run.len() > 1 && run.len() < space.sections().len() {
            pairs.push(("intervals", number(run.len() as f64)));
        }
        blocks.push(Block {
            name: "section",
            origins: origins.start.max(taken)..origins.end,
            pairs,
        });
        (start, taken) = (end, origins.end);
    }
    for (&index, matrix) in space.connections() {
        let (at, origins) = style.connection_at(space.breakpoints()[index]);
        let rows = list(matrix.row_iter().map(|row| list(row.iter().copied().map(number))));
        blocks.push(Block {
            name: "connection",
            origins,
            pairs: vec![("at", number(at)), ("matrix", rows)],
        });
    }
    blocks.push(Block { name: "data", origins: 0..1, pairs: spec.labels.write() });
    if let Some(spline) = spec.spline() {
        let pair = match spline.width() {
            1 if !style.has("curve", "control_points") => {
                ("coefficients", numbers(spline.coefficients()))
            }
            width => (
                "control_points",
                Numbers::value(spline.coefficients().to_vec(), Some(width), Vec::new()),
            ),
        };
        let bounds = ["min", "max"].into_iter().zip(spline.bounds());
        let bounds = bounds.filter_map(|(key, bound)| Some((key, number(bound?))));
        blocks.push(Block { name: "curve", origins: 0..1, pairs: bounds.chain([pair]).collect() });
        blocks.push(Block { name: "errors", origins: 0..1, pairs: super::errors::write(spline) });
    }
    blocks.push(Block { name: "expect", origins: 0..1, pairs: spec.expect.write() });
    blocks.retain(|block| !block.pairs.is_empty());
    blocks
}

fn partition(space: &Space, style: &Style) -> Pairs {
    let mut pairs = Pairs::new();
    if style.has("", "version") {
        pairs.push(("version", number(super::read::VERSION.into())));
    }
    if let Some(knots) = space.knots() {
        pairs.push(("knots", numbers(&knots)));
        return pairs;
    }
    pairs.push(("breakpoints", numbers(space.breakpoints())));
    let (key, joins): (_, Vec<i32>) = match style.has("", "continuity") {
        true => ("continuity", space.continuity().to_vec()),
        false => ("multiplicities", space.multiplicities().collect()),
    };
    match joins.first() {
        Some(first) if joins.iter().any(|join| join != first) => pairs.push((
            key,
            Numbers::value(joins.into_iter().map(f64::from).collect(), None, Vec::new()),
        )),
        Some(&all) if all != 1 || key == "continuity" || style.has_remarks(key) => {
            pairs.push((key, number(all.into())))
        }
        _ => {}
    }
    match space.ends() {
        Ends::Periodic => pairs.push(("periodic", Value::Bool(true))),
        Ends::Domain(start, end) => pairs.push(("domain", numbers(&[start, end]))),
        Ends::Clamped | Ends::Conflicting | Ends::Knots(..) => {}
    }
    pairs
}
