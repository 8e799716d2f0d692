//! The grid that some data lie on, whether or not they fill it.

use super::data::{Places, TensorData};
use crate::error::{Error, Result};
use crate::fit::differ_by_rounding;
use crate::real::decimal::decimal_digits;
use crate::tensor::array::{size, strides};

/// Rows that lie on fewer than one in so many nodes are scattered.
const SPARSEST: usize = 4;

pub struct Lattice {
    /// The distinct values of each variable, increasing.
    pub lines: Vec<Vec<f64>>,
    /// For each of those, the least value that was taken for it.
    starts: Vec<Vec<f64>>,
}

/// The values that stand for `values`, and the least that each stands for. Of those that differ by
/// rounding alone, the one with the fewest digits is kept.
fn distinct(mut values: Vec<f64>) -> (Vec<f64>, Vec<f64>) {
    values.dedup();
    values.iter_mut().for_each(|x| *x += 0.0);
    values.sort_unstable_by(f64::total_cmp);
    values.dedup();
    let digits = |x: f64| decimal_digits(x).map_or(0, |(digits, _)| digits.unsigned_abs());
    let mut starts = values.clone();
    // A pass merges at least the outer values of each cluster, which have a whole step beside them.
    loop {
        let last = values.len() - 1;
        let mean_step = (values[last] - values[0]) / values.len() as f64;
        let step_to = |index: usize| match index {
            1.. if index <= last => values[index] - values[index - 1],
            _ => 0.0,
        };
        let is_repeat = |index: usize| {
            let beside = [values[index], step_to(index - 1), step_to(index + 1)];
            differ_by_rounding(step_to(index), beside, mean_step)
        };
        if !(1..=last).any(is_repeat) {
            return (values, starts);
        }
        let (mut kept, mut kept_starts) = (vec![values[0]], vec![starts[0]]);
        for index in 1..=last {
            match kept.last_mut().filter(|_| is_repeat(index)) {
                Some(line) if digits(values[index]) < digits(*line) => *line = values[index],
                Some(_) => {}
                None => {
                    kept.push(values[index]);
                    kept_starts.push(starts[index]);
                }
            }
        }
        (values, starts) = (kept, kept_starts);
    }
}

impl Lattice {
    /// Fails if a variable has only one value.
    pub fn of(data: &TensorData) -> Result<Self> {
        let given = |axis: usize| match &data.places {
            Places::Grid(lines) => lines[axis].clone(),
            Places::Rows(_) => data.variable(axis, 0..data.count()),
        };
        let (lines, starts): (Vec<_>, _) = (0..data.axes()).map(given).map(distinct).unzip();
        if let Some(axis) = lines.iter().position(|line| line.len() < 2) {
            let (name, x) = (data.labels().name(axis), data.text(axis, lines[axis][0]));
            return Err(Error::invalid(format!("too few points: every row has {name} = {x}"))
                .with_help("give data over a range of it, or leave that variable out"));
        }
        Ok(Self { lines, starts })
    }

    pub fn shape(&self) -> Vec<usize> {
        self.lines.iter().map(Vec::len).collect()
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        size(self.shape())
    }

    /// Whether so many `rows` are too few for the nodes to count as a grid.
    pub fn is_scattered(&self, rows: usize) -> bool {
        self.size() / SPARSEST > rows
    }

    /// Whether the rows of `data` are the nodes, in order.
    pub fn is_order_of(&self, data: &TensorData) -> bool {
        matches!(&data.places, Places::Grid(lines) if *lines == self.lines)
    }

    /// The node of each row, unless the rows [are scattered](Self::is_scattered).
    pub fn nodes(&self, data: &TensorData) -> Vec<usize> {
        let mut nodes = vec![0; data.count()];
        for (axis, stride) in strides(&self.shape(), 1).into_iter().enumerate() {
            let offset =
                |x: f64| (self.starts[axis].partition_point(|&start| start <= x) - 1) * stride;
            match &data.places {
                Places::Rows(points) => {
                    let variable = points[axis..].iter().step_by(data.axes());
                    nodes.iter_mut().zip(variable).for_each(|(node, &x)| *node += offset(x));
                }
                Places::Grid(lines) => {
                    let offsets: Vec<usize> = lines[axis].iter().map(|&x| offset(x)).collect();
                    let runs = nodes.chunks_mut(size(lines[axis + 1..].iter().map(Vec::len)));
                    for (run, offset) in runs.zip(offsets.iter().cycle()) {
                        run.iter_mut().for_each(|node| *node += offset);
                    }
                }
            }
        }
        nodes
    }

    /// The variables at a node.
    pub fn point(&self, node: usize) -> Vec<f64> {
        let lines = self.lines.iter().zip(strides(&self.shape(), 1));
        lines.map(|(line, stride)| line[node / stride % line.len()]).collect()
    }
}
