//! The spline through every node of a grid: interpolation in one variable, along each axis in turn.

use std::borrow::Cow;

use super::choices::Choices;
use super::lattice::Lattice;
use super::{TensorData, TensorFit, doubts};
use crate::error::{Error, Notice, Result};
use crate::fit::{Data, End, Ends, Repeats};
use crate::real::decimal::Shortest;
use crate::real::largest;
use crate::tensor::array::{shape_text, strides};
use crate::tensor::evaluator::on_axis;
use crate::tensor::lines::map_lines;
use crate::tensor::{TensorSpace, TensorSpline, check_net_size};

/// The values at the nodes, in order. Fails unless each node has one.
fn at_nodes<'a>(
    data: &'a TensorData,
    lattice: &Lattice,
    repeats: Option<Repeats>,
    notices: &mut Vec<Notice>,
) -> Result<Cow<'a, [f64]>> {
    let shape = shape_text(&lattice.shape());
    if lattice.is_scattered(data.count()) {
        let message = format!(
            "the {} rows are scattered: their variables have {shape} values, and only a full grid can be interpolated",
            data.count()
        );
        return Err(Error::invalid(message)
            .with_help("<<smooth auto>> or <<intervals N>> fits near scattered rows"));
    }
    if lattice.is_order_of(data) && !data.values.iter().any(|value| value.is_nan()) {
        return Ok(Cow::Borrowed(&data.values));
    }

    let (nodes, width) = (lattice.nodes(data), data.width);
    let (mut values, mut counts) = (vec![0.0; lattice.size() * width], vec![0u32; lattice.size()]);
    let rows = || nodes.iter().enumerate().filter(|&(row, _)| data.has_value(row));
    for (row, &node) in rows() {
        counts[node] += 1;
        let (kept, given) = (&mut values[node * width..][..width], data.value(row));
        match repeats.filter(|_| counts[node] > 1) {
            None if counts[node] > 1 => {
                let first = rows().find(|other| *other.1 == node).map_or(row, |other| other.0);
                let [first, row] = [first, row].map(|row| data.row_name(row));
                let message = match first == row {
                    true => format!("{row} is given twice"),
                    false => {
                        format!(
                            "{first} and {row} are both at {}",
                            data.point_name(&lattice.point(node))
                        )
                    }
                };
                return Err(Error::invalid(message)
                    .with_help(
                        "<<repeats mean>> merges such rows, and <<smooth auto>> fits near them all",
                    )
                    .with_help("if another column tells them apart, add it to the variables"));
            }
            Some(Repeats::First) => {}
            Some(Repeats::Mean) => {
                let share = f64::from(counts[node]).recip();
                kept.iter_mut()
                    .zip(given)
                    .for_each(|(mean, value)| *mean += share * (value - *mean));
            }
            None | Some(Repeats::Last) => kept.copy_from_slice(given),
        }
    }

    let missing = counts.iter().filter(|&&count| count == 0).count();
    if let Some(node) = counts.iter().position(|&count| count == 0) {
        let others =
            if missing > 1 { format!(", nor at {} more", missing - 1) } else { String::new() };
        let node = data.point_name(&lattice.point(node));
        return Err(Error::invalid(format!("the grid of {shape} has no value at {node}{others}"))
            .with_help(
                "add what is missing; or <<smooth auto>> fills holes, and takes scattered rows",
            ));
    }
    if let merged @ 1.. = rows().count() - counts.len() {
        notices.push(Notice::note(format!("rows merged as repeats: {merged}")));
    }
    Ok(Cow::Owned(values))
}

/// The lines of a periodic axis with the end of the period, and whether the data have that line.
fn closed(lines: &[f64], period: f64) -> Result<(Vec<f64>, bool)> {
    /// A gap below this share of the last step is no step, as for lines in single precision.
    const NO_STEP: f64 = 1e-4;
    let (first, last) = (lines[0], lines[lines.len() - 1]);
    let end = if last - first == period { last } else { first + period };
    let is_given = (end - last).abs() <= NO_STEP * (last - lines[lines.len() - 2]);
    if !is_given && last > end {
        let [span, period] = [last - first, period].map(Shortest);
        return Err(Error::invalid(format!(
            "the data span {span}, which is more than the period, {period}"
        ))
        .with_help("give one period of data; <<intervals>> and <<smooth>> take several"));
    }
    Ok(([&lines[..lines.len() - usize::from(is_given)], &[end]].concat(), is_given))
}

/// Fails unless the last line on an axis repeats the values on the first.
fn check_seam(data: &TensorData, lattice: &Lattice, values: &[f64], axis: usize) -> Result<()> {
    /// Values that differ by this share of the largest are equal, even in single precision.
    const ROUNDING: f64 = 2e-7;
    let stride = strides(&lattice.shape(), data.width)[axis];
    let across = (lattice.lines[axis].len() - 1) * stride;
    let rounding = ROUNDING * largest(values.iter().copied());
    let mut firsts =
        (0..values.len()).step_by(across + stride).flat_map(|start| start..start + stride);
    let Some(at) = firsts.find(|&at| (values[at] - values[at + across]).abs() > rounding) else {
        return Ok(());
    };
    let [first, last] = [at, at + across].map(|at| {
        format!("{} at {}", Shortest(values[at]), data.point_name(&lattice.point(at / data.width)))
    });
    Err(Error::invalid(format!("the ends of the period differ: there is {first}, but {last}"))
        .with_help("make them equal, or give the true length with <<period>>; <<smooth auto>> averages them"))
}

pub fn fit(data: &TensorData, choices: &Choices) -> Result<TensorFit> {
    let (lattice, mut notices) = (Lattice::of(data)?, Vec::new());
    let mut shape = [lattice.shape(), vec![data.width]].concat();
    if !lattice.is_scattered(data.count()) {
        check_net_size(&lattice.shape(), data.width)?;
    }
    let mut net = at_nodes(data, &lattice, choices.repeats, &mut notices)?;

    let mut sites = Vec::new();
    for (axis, lines) in lattice.lines.iter().enumerate() {
        let period = choices.period(axis, lines).map(|period| closed(lines, period));
        let period = period.transpose().map_err(on_axis(axis))?;
        if let Some((_, true)) = period {
            check_seam(data, &lattice, &net, axis)?;
        }
        sites.push(period.map(|period| period.0));
    }

    let mut axes = Vec::new();
    for (axis, (options, periodic)) in choices.axes.iter().zip(sites).enumerate() {
        let section = options.section_or_cubic().map_err(on_axis(axis))?;
        let end = if options.ends == Some(Ends::Natural) { End::Natural } else { End::NotAKnot };
        let x = periodic.as_deref().unwrap_or(&lattice.lines[axis]);
        let interpolate = |mut lines: Vec<f64>, count: usize| {
            if periodic.is_some() {
                lines.truncate((x.len() - 1) * count);
                lines.extend_from_within(..count);
            }
            let rows = Data::graph(x, lines, count)?;
            let rows = if periodic.is_some() { rows.periodic() } else { rows };
            rows.interpolate(&section, [end.clone(), end.clone()])
        };
        let (space, mapped) = map_lines(&net, &shape, axis, interpolate).map_err(on_axis(axis))?;
        (shape[axis], net) = (space.dimension(), Cow::Owned(mapped));
        axes.push(space);
        notices.extend(doubts::crowding(data, axis, x).filter(|_| section.order() > 2));
    }
    let spline = TensorSpline::new(TensorSpace::new(axes)?, net.into_owned(), data.width)?;
    let cure =
        "<<order 2>> never overshoots, <<tension W>> curbs it, and <<smooth auto>> evens out noise";
    notices.extend(doubts::swing(data, &spline, cure)?);
    Ok(TensorFit { spline, notices, report: None, residuals: None })
}
