//! Flat knot vectors, as in SciPy: another way to write breakpoints and multiplicities.

use super::{Ends, Layout, Space};
use crate::error::{Error, Result, Subject};
use crate::real::decimal::Shortest;
use crate::section::Section;

impl Layout {
    /// The space of a flat knot vector, as in SciPy. For order m it has `knots.len() - m`
    /// B-splines, and its domain runs from the m-th knot to the m-th from the end.
    pub fn from_knots(knots: &[f64], section: Section) -> Self {
        let runs = || knots.chunk_by(|a, b| a == b);
        let counts: Vec<usize> = runs().map(<[f64]>::len).collect();
        let ends =
            Ends::Knots(counts.first().copied().unwrap_or(0), counts.last().copied().unwrap_or(0));
        let inner = counts.iter().skip(1).take(counts.len().saturating_sub(2));
        let layout = Self::new(runs().map(|run| run[0]).collect(), section);
        Self {
            ends,
            ..layout.multiplicities(inner.map(|&count| count.min(1 << 20) as i32).collect())
        }
    }
}

impl Space {
    /// The flat knot vector, if the space was given by one.
    pub fn knots(&self) -> Option<Vec<f64>> {
        let Ends::Knots(leading, trailing) = self.ends() else { return None };
        Some(self.flat_knots(leading, trailing))
    }

    /// Each breakpoint as often as its multiplicity, and the two ends so many times.
    pub(crate) fn flat_knots(&self, leading: usize, trailing: usize) -> Vec<f64> {
        let inner = self.multiplicities().map(|m| m as usize);
        let runs =
            self.breakpoints().iter().zip([leading].into_iter().chain(inner).chain([trailing]));
        runs.flat_map(|(&x, count)| std::iter::repeat_n(x, count)).collect()
    }
}

/// The domain of a knot vector. `first[j]` knots lie strictly inside, up to and including
/// breakpoint j.
pub fn domain(
    breakpoints: &[f64],
    first: &[usize],
    order: usize,
    (leading, trailing): (usize, usize),
) -> Result<(f64, f64)> {
    let last = breakpoints.len() - 1;
    for (index, count) in [(0, leading), (last, trailing)] {
        if count > order {
            let message =
                format!("the knot {} is listed {count} times", Shortest(breakpoints[index]));
            let help = format!("for order {order} a knot may be listed {order} times at most");
            return Err(Error::invalid(message).with_help(help).about(Subject::Breakpoint(index)));
        }
    }
    let length = leading + first[last - 1] + trailing;
    let knot = |index: usize| {
        breakpoints[first[..last].partition_point(|&inner| leading + inner <= index)]
    };
    if length >= 2 * order && knot(order - 1) < knot(length - order) {
        return Ok((knot(order - 1), knot(length - order)));
    }
    let help = format!(
        "order {order} needs {} knots at least, and knot {order} from the start must be less than knot {order} from the end",
        2 * order
    );
    Err(Error::invalid(format!("these {length} knots leave an empty domain"))
        .with_help(help)
        .about(Subject::Breakpoints))
}
