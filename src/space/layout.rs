//! Describing a space, and checking the description.

use std::collections::BTreeMap;
use std::sync::Arc;

use nalgebra::DMatrix;
use rayon::prelude::*;

use super::design::theory;
use super::{Parts, Space, nearest, position};
use crate::error::{Error, Result, Subject};
use crate::limits;
use crate::real::decimal::{Shortest, bracket};
use crate::section::Section;
use crate::work::threads::workers;

/// What happens at the two ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ends {
    Clamped,
    Periodic,
    /// The breakpoints reach beyond this domain.
    Domain(f64, f64),
    /// A flat knot vector, whose first and last knots have these multiplicities.
    Knots(usize, usize),
    /// More than one of the others was asked for. No space has this.
    Conflicting,
}

/// The two ways to say how smooth a join is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    Continuity,
    Multiplicity,
}

/// The smoothness of the joins.
#[derive(Clone, Debug)]
pub struct Joins {
    measure: Measure,
    /// One for each join, or none if `all` is set.
    pub values: Vec<i32>,
    all: Option<i32>,
}

impl Joins {
    pub fn each(measure: Measure, values: Vec<i32>) -> Self {
        Self { measure, values, all: None }
    }

    pub fn all(measure: Measure, value: i32) -> Self {
        Self { measure, values: Vec::new(), all: Some(value) }
    }
}

/// A description of a space that has not been checked yet.
///
/// ```
/// use chebspline::{Kind, Layout, Section};
///
/// let arc = Section::new(Kind::Trigonometric { omega: 1.0 }, 3)?;
/// let space = Layout::new(vec![0.0, 1.0, 2.5, 3.0], arc).periodic().build()?;
/// assert_eq!(space.dimension(), 3);
/// # Ok::<(), chebspline::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Layout {
    pub(crate) breakpoints: Vec<f64>,
    pub(crate) sections: Vec<Section>,
    pub(crate) joins: Joins,
    pub(crate) connections: Vec<(f64, DMatrix<f64>)>,
    pub(crate) ends: Ends,
}

/// The highest continuity that the join after interval `join` can have.
pub fn smoothest(sections: &[Section], join: usize) -> i32 {
    let next = sections.get(join + 1).unwrap_or(&sections[0]);
    sections[join].order().min(next.order()) as i32 - 1
}

/// Whether one section stands on every interval, so that it need be looked at only once.
fn are_clones(sections: &[Section]) -> bool {
    sections.iter().all(|section| section.is_clone_of(&sections[0]))
}

impl Layout {
    /// One section on every interval, with clamped ends and multiplicity 1 at every join.
    pub fn new(breakpoints: Vec<f64>, section: Section) -> Self {
        let sections = vec![section; breakpoints.len().saturating_sub(1)];
        Self::piecewise(breakpoints, sections)
    }

    /// The same with a section for each interval.
    pub fn piecewise(breakpoints: Vec<f64>, sections: Vec<Section>) -> Self {
        let joins = Joins::all(Measure::Multiplicity, 1);
        Self { breakpoints, sections, joins, connections: Vec::new(), ends: Ends::Clamped }
    }

    /// Sets the multiplicity of each join. A seam comes last.
    pub fn multiplicities(self, values: Vec<i32>) -> Self {
        Self { joins: Joins::each(Measure::Multiplicity, values), ..self }
    }

    /// Sets the k of C^k at each join; -1 is a jump. A seam comes last.
    pub fn continuity(self, values: Vec<i32>) -> Self {
        Self { joins: Joins::each(Measure::Continuity, values), ..self }
    }

    /// Makes the join at `x` geometric: right derivatives = `matrix` × left derivatives.
    pub fn connection(mut self, x: f64, matrix: DMatrix<f64>) -> Self {
        self.connections.push((x, matrix));
        self
    }

    /// The same with the matrix as a list of its rows.
    pub fn connection_rows<const N: usize>(self, x: f64, rows: [[f64; N]; N]) -> Self {
        self.connection(x, DMatrix::from_row_slice(N, N, rows.as_flattened()))
    }

    /// Joins the last breakpoint to the first.
    pub fn periodic(self) -> Self {
        let ends = if matches!(self.ends, Ends::Clamped | Ends::Periodic) {
            Ends::Periodic
        } else {
            Ends::Conflicting
        };
        Self { ends, ..self }
    }

    /// Keeps only the B-splines that do not vanish on `[start, end]`.
    pub fn domain(self, start: f64, end: f64) -> Self {
        let is_free = matches!(self.ends, Ends::Clamped | Ends::Domain(..));
        Self { ends: if is_free { Ends::Domain(start, end) } else { Ends::Conflicting }, ..self }
    }

    /// Checks the description. Whether a basis exists shows only when one is asked for.
    pub fn build(self) -> Result<Space> {
        check_breakpoints(&self.breakpoints)?;
        let (given, intervals) = (self.sections.len(), self.breakpoints.len() - 1);
        if given != intervals {
            return Err(Error::invalid(format!(
                "{given} sections are given for {intervals} intervals"
            )));
        }
        let space = self.assemble()?;
        // One section of exponential type is valid on every interval if it is on their union.
        let (first, whole) =
            (&space.sections()[0], (space.breakpoints()[0], space.breakpoints()[intervals]));
        if first.roots().is_some() && are_clones(space.sections()) && first.validate(whole).is_ok()
        {
            return Ok(space);
        }
        let check = |j: usize| {
            let section = &space.sections()[j];
            // A formula in t alone is the same function of t on every interval.
            let seen = j > 0
                && section.roots().is_none()
                && section.is_movable()
                && section.matches(&space.sections()[j - 1]);
            let fault = if seen { None } else { section.validate(space.interval(j)).err() };
            fault.map(|error| error.about(Subject::Section(j)))
        };
        let is_quick = space.sections().iter().all(|section| section.roots().is_some());
        let fault = match is_quick || workers() == 1 {
            true => (0..intervals).find_map(check),
            false => (0..intervals).into_par_iter().find_map_first(check),
        };
        fault.map_or(Ok(space), Err)
    }

    /// Builds the space, given that the breakpoints and sections are sound.
    pub(super) fn assemble(self) -> Result<Space> {
        let continuity = self.resolved_continuity()?;
        let connections = self.checked_connections(&continuity)?;
        let Self { breakpoints, sections, ends, .. } = self;
        // At a C^k join, k + 1 of an interval's B-splines go on into the next.
        let (mut first, mut ended) = (Vec::with_capacity(breakpoints.len()), 0);
        first.push(0);
        first.extend(sections.iter().zip(&continuity[1..]).map(|(section, k)| {
            ended += section.order() - (k + 1) as usize;
            ended
        }));
        let (count, order) = (sections.len(), sections[0].order());
        let domain = match ends {
            Ends::Clamped | Ends::Periodic => (breakpoints[0], breakpoints[count]),
            Ends::Conflicting => {
                return Err(Error::invalid(
                    "a space may be periodic, have a domain, or come from a knot vector, but only one of these",
                ));
            }
            Ends::Domain(start, end) => checked_domain((start, end), &breakpoints)?,
            Ends::Knots(leading, trailing) => {
                super::knots::domain(&breakpoints, &first, order, (leading, trailing))?
            }
        };
        let window = breakpoints.partition_point(|&x| x <= domain.0) - 1
            ..breakpoints.partition_point(|&x| x < domain.1);
        let (offset, end) = match ends {
            Ends::Periodic => (0, first[count]),
            Ends::Knots(leading, trailing) => (order - leading, first[count] - (order - trailing)),
            _ => (first[window.start], first[window.end - 1] + sections[window.end - 1].order()),
        };
        if end == offset {
            let error =
                Error::invalid("this periodic space has no B-splines: every multiplicity is zero");
            return Err(error
                .with_help("lower the continuity at one join at least")
                .about(Subject::Joins));
        }
        let distinct = if are_clones(&sections) { &sections[..1] } else { &sections[..] };
        let largest_order = distinct.iter().map(Section::order).max().unwrap_or(order);
        let (dimension, polynomial) = (end - offset, distinct.iter().all(Section::is_polynomial));
        let has_pairs = distinct.iter().any(|section| section.pair(0.0).is_some());
        let is_plain_polynomial = polynomial
            && connections.is_empty()
            && distinct.iter().all(|section| section.order() == order)
            && continuity.iter().max() < Some(&(order as i32 - 1));
        let mut parts = Parts {
            breakpoints,
            sections,
            continuity,
            connections,
            ends,
            first,
            domain,
            window,
            offset,
            dimension,
            largest_order,
            polynomial,
            has_pairs,
            is_plain_polynomial,
            guaranteed: false,
        };
        parts.guaranteed = theory::guarantees(&parts);
        Ok(Space(Arc::new(parts), None))
    }

    /// The continuity at every breakpoint.
    fn resolved_continuity(&self) -> Result<Vec<i32>> {
        let periodic = self.ends == Ends::Periodic;
        let joins = self.sections.len() - usize::from(!periodic);
        let Joins { measure, values, all } = &self.joins;
        let direct = *measure == Measure::Continuity;
        if all.is_none() && values.len() != joins {
            let message = format!("{} values are given for {joins} joins", values.len());
            let which = if periodic { "and then the seam" } else { "but not the two ends" };
            let help = format!("give one number for all, or one for each inner breakpoint {which}");
            return Err(Error::invalid(message).with_help(help).about(Subject::Joins));
        }
        // Checks a value for the join after an interval, and turns it into a continuity.
        let resolve = |value: i32, join: usize| {
            let top = smoothest(&self.sections, join);
            let (name, range) =
                if direct { ("continuity", -1..=top) } else { ("multiplicity", 0..=top + 1) };
            if range.contains(&value) {
                return Ok(if direct { value } else { top - value });
            }
            let (place, subject) = match joins {
                0 => (String::new(), Subject::Joins),
                _ => (
                    format!(" at x = {}", Shortest(self.breakpoints[join + 1])),
                    Subject::Join(join),
                ),
            };
            let help = format!(
                "next to a section of order {} it must be from {} to {}",
                top + 1,
                range.start(),
                range.end()
            );
            Err(Error::invalid(format!("{name} {value} is not possible{place}"))
                .with_help(help)
                .about(subject))
        };
        if let (0, Some(value)) = (joins, *all) {
            // No join takes the value, but one that no join could take is still a mistake.
            resolve(value, 0)?;
        }
        let mut continuity = vec![-1; self.breakpoints.len()];
        match *all {
            Some(value) if are_clones(&self.sections) => {
                continuity[1..=joins].fill(resolve(value, 0)?)
            }
            _ => {
                for (join, &value) in (0..joins).zip(values.iter().chain(all.iter().cycle())) {
                    continuity[join + 1] = resolve(value, join)?;
                }
            }
        }
        continuity[0] = continuity[self.sections.len()];
        Ok(continuity)
    }

    fn checked_connections(&self, continuity: &[i32]) -> Result<BTreeMap<usize, DMatrix<f64>>> {
        let (count, mut connections) = (self.sections.len(), BTreeMap::new());
        for &(x, ref matrix) in &self.connections {
            let misplaced = |fault: &str, help: String| {
                let message = format!("the connection at x = {} {fault}", Shortest(x));
                Err(Error::invalid(message).with_help(help).about(Subject::ConnectionAt(x)))
            };
            let Some(index) = position(&self.breakpoints, x) else {
                return misplaced(
                    "is not at a breakpoint",
                    format!("the nearest is {}", Shortest(nearest(&self.breakpoints, x))),
                );
            };
            if continuity[index] < 0 {
                return misplaced(
                    "is at an end or a jump",
                    "a connection needs a join that is at least C0".into(),
                );
            }
            check_matrix(matrix, continuity[index] as usize).map_err(|error| {
                error
                    .within(format_args!("the connection at x = {}", Shortest(x)))
                    .about(Subject::ConnectionMatrix(x))
            })?;
            if connections.insert(index % count, matrix.clone()).is_some() {
                return misplaced("is given twice", "keep one matrix for each join".into());
            }
        }
        Ok(connections)
    }
}

fn check_breakpoints(breakpoints: &[f64]) -> Result<()> {
    if !(2..=limits::INTERVALS + 1).contains(&breakpoints.len()) {
        let message = format!(
            "a space needs from 2 to {} distinct breakpoints, not {}",
            limits::INTERVALS + 1,
            breakpoints.len()
        );
        return Err(Error::invalid(message)
            .with_help("they include both ends")
            .about(Subject::Breakpoints));
    }
    let mut before = f64::NEG_INFINITY;
    for (index, &x) in breakpoints.iter().enumerate() {
        let (fault, help) = if !(0.0..=limits::MAGNITUDE).contains(&x.abs()) {
            (format!("is not a number within ±{:e}", limits::MAGNITUDE), "rescale x")
        } else if x == before {
            ("is repeated".into(), "list it once, and say how often it counts in `multiplicities`")
        } else if x < before {
            (format!("comes after {}", Shortest(before)), "put them in increasing order")
        } else if x - before < limits::SHORTEST_INTERVAL {
            (format!("is within {:e} of the one before", limits::SHORTEST_INTERVAL), "rescale x")
        } else {
            before = x;
            continue;
        };
        let message = format!("the breakpoint {} {fault}", Shortest(x));
        return Err(Error::invalid(message).with_help(help).about(Subject::Breakpoint(index)));
    }
    Ok(())
}

fn checked_domain(domain: (f64, f64), breakpoints: &[f64]) -> Result<(f64, f64)> {
    let whole = (breakpoints[0], breakpoints[breakpoints.len() - 1]);
    if whole.0 <= domain.0
        && domain.1 - domain.0 >= limits::SHORTEST_INTERVAL
        && domain.1 <= whole.1
    {
        return Ok(domain);
    }
    let message =
        format!("the domain {} is not an interval within the breakpoints", bracket(domain));
    let help = format!("write [a, b] with a < b, inside {}", bracket(whole));
    Err(Error::invalid(message).with_help(help).about(Subject::Domain))
}

fn check_matrix(matrix: &DMatrix<f64>, continuity: usize) -> Result<()> {
    let size = continuity + 1;
    if matrix.shape() != (size, size) {
        let message = format!(
            "the matrix is {} by {}, but a C{continuity} join needs {size} by {size}",
            matrix.nrows(),
            matrix.ncols()
        );
        return Err(Error::invalid(message)
            .with_help("it has a row for the value and one for each continuous derivative"));
    }
    for (row, column) in (0..size).flat_map(|row| (0..size).map(move |column| (row, column))) {
        let entry = matrix[(row, column)];
        let rule = match (row, column) {
            _ if !entry.is_finite() => "every entry must be finite",
            _ if column == 0 && entry != f64::from(row == 0) => {
                "the first column must be 1, 0, ..., 0"
            }
            _ if column > row && entry != 0.0 => "the matrix must be lower triangular",
            _ if column == row && entry <= 0.0 => "the diagonal must be positive",
            _ => continue,
        };
        let message =
            format!("row {}, column {} of the matrix is {}", row + 1, column + 1, Shortest(entry));
        return Err(Error::invalid(message).with_help(rule));
    }
    Ok(())
}
