//! Values to any number of digits, straight from the wide floats.

mod basis;
mod climb;
mod decimal;

use rayon::prelude::*;

use self::basis::Position;
use self::climb::Query;
use crate::cells::{Functions, Outside, Side, proxy};
use crate::error::{Error, Result};
use crate::space::Space;
use crate::spline::Spline;
use crate::work::Job;

/// Points that share their solves, and so many such chunks between two reports of progress.
const CHUNK: usize = 64;
const CHUNKS: usize = 16;

/// Evaluates a spline, or the B-splines of a space, as decimal text of many significant digits.
///
/// Every value is correctly rounded, however small it is. The points, and the numbers that define
/// the spline, are the doubles that they are given as: 0.1 is 0.1000000000000000055...
///
/// ```
/// use chebspline::{Kind, Section, Space};
///
/// let space = Space::new(vec![0.0, 3.0], Section::new(Kind::Polynomial, 2)?)?;
/// let values = space.digits(20)?.values(&[1.0])?;
/// assert_eq!(values, ["0.66666666666666666667", "0.33333333333333333333"]);
/// # Ok::<(), chebspline::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Digits {
    space: Space,
    functions: Functions,
    count: usize,
    derivative: usize,
    side: Side,
    outside: Outside,
}

impl Spline {
    /// Evaluates the spline's coordinates to `count` significant digits.
    pub fn digits(&self, count: usize) -> Result<Digits> {
        Digits::new(self.space(), self.functions(), count)
    }
}

impl Space {
    /// Evaluates the B-splines to `count` significant digits.
    pub fn digits(&self, count: usize) -> Result<Digits> {
        Digits::new(self, Functions::Basis, count)
    }

    /// The same for the transition functions. Number i is the sum of the B-splines from i on.
    pub fn transition_digits(&self, count: usize) -> Result<Digits> {
        Digits::new(self, Functions::Transitions, count)
    }
}

impl Digits {
    /// The most significant digits.
    pub const MOST: usize = 500;

    fn new(space: &Space, functions: Functions, count: usize) -> Result<Self> {
        if !(1..=Self::MOST).contains(&count) {
            let message = format!("<<digits>> must be from 1 to {}, not {count}", Self::MOST);
            return Err(Error::invalid(message));
        }
        let (side, outside) = Default::default();
        Ok(Self { space: space.clone(), functions, count, derivative: 0, side, outside })
    }

    /// Evaluates this derivative of what it did so far.
    pub fn derivative(self, order: usize) -> Self {
        Self { derivative: self.derivative.saturating_add(order), ..self }
    }

    /// Sets the piece that is used at a breakpoint.
    pub fn side(self, side: Side) -> Self {
        Self { side, ..self }
    }

    /// Sets what a point outside the domain gets.
    pub fn outside(self, outside: Outside) -> Self {
        Self { outside, ..self }
    }

    /// A row for each point, with every coordinate, or every function of the space. A zero is `0`,
    /// and no value is `nan`.
    pub fn values(&self, points: &[f64]) -> Result<Vec<String>> {
        let width = match self.functions {
            Functions::Curve { width, .. } => width,
            _ => self.space.dimension(),
        };
        let mut values = Vec::with_capacity(points.len() * width);
        for mut entries in self.entries(points)? {
            entries.sort_by_key(|entry| entry.0);
            // A transition function that does not vary here equals the next that does.
            let is_sum = matches!(self.functions, Functions::Transitions);
            let elsewhere = if entries[0].1 == "nan" { "nan" } else { "0" };
            values.extend((0..width).map(|index| {
                let next = entries.get(entries.partition_point(|entry| entry.0 < index));
                next.filter(|entry| is_sum || entry.0 == index)
                    .map_or(elsewhere, |entry| &entry.1)
                    .to_owned()
            }));
        }
        Ok(values)
    }

    /// For each point, the number and value of each function that is active on its interval.
    pub fn entries(&self, points: &[f64]) -> Result<Vec<Vec<(usize, String)>>> {
        super::check_derivative(self.derivative)?;
        let mut located = Vec::with_capacity(points.len());
        for (number, &x) in points.iter().enumerate() {
            if self.outside == Outside::Extend && self.space.in_domain(x)?.is_none() {
                return Err(Error::invalid("<<digits>> does not extend the end pieces")
                    .with_help("stay in the domain, or use <<outside linear>>"));
            }
            located.extend(self.locate(x)?.map(|query| (number, query)));
        }
        located.sort_by_key(|(_, query)| query.interval);
        let (numbers, queries): (Vec<usize>, Vec<Query>) = located.into_iter().unzip();

        let (job, mut rows) =
            (Job::new("solving", queries.len()), Vec::with_capacity(queries.len()));
        crate::work::threads::workers();
        for batch in queries.chunks(CHUNK * CHUNKS) {
            let chunks = batch.par_chunks(CHUNK).map(|chunk| climb::solve(self, chunk));
            for chunk in chunks.collect::<Vec<_>>() {
                rows.extend(chunk?);
            }
            job.report(rows.len())?;
        }

        let indices = self.indices(self.space.intervals().start);
        let no_value = indices.into_iter().map(|index| (index, "nan".into()));
        let mut entries = vec![no_value.collect(); points.len()];
        for ((number, query), row) in numbers.into_iter().zip(&queries).zip(rows) {
            entries[number] = self.indices(query.interval).into_iter().zip(row).collect();
        }
        Ok(entries)
    }

    /// The point of the domain that stands for `x`; `None` if `x` gets no value.
    fn locate(&self, x: f64) -> Result<Option<Query>> {
        let Some(proxy) = proxy(&self.space, x, self.side, self.outside)? else { return Ok(None) };
        let position = Position {
            x: if self.space.is_periodic() { x } else { proxy.x },
            periods: proxy.periods,
            plain: if proxy.rest == 0.0 { proxy.x } else { f64::NAN },
        };
        Ok(Some(Query { x, interval: proxy.interval(&self.space, self.side), position }))
    }
}
