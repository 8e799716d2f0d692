//! Evenly spaced points: so many of them, or so far apart.

use crate::error::{Error, Result};
use crate::limits;
use crate::real::decimal::{Shortest, bracket, decimal_digits};
use crate::real::grid::Grid;
use crate::real::{DoubleDouble, Real, Wide};
use crate::time::TimeAxis;

/// Evenly spaced points over a range. They are worked out when asked for, so any number of them
/// take no memory.
///
/// ```
/// let tenths = chebspline::Sampling::stepped((0.0, 0.35), 0.1)?;
/// assert_eq!(tenths.to_vec(), [0.0, 0.1, 0.2, 0.3]);
/// # Ok::<(), chebspline::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Sampling {
    count: usize,
    spacing: Spacing,
}

#[derive(Clone, Copy)]
enum Spacing {
    Divided(Grid),
    /// Point k is `start` + k × `step`, rounded once; but the last one is `last`.
    Stepped {
        start: DoubleDouble,
        step: DoubleDouble,
        last: f64,
    },
    /// Point k is k × `months` after the moment at x = `first`.
    Monthly {
        first: f64,
        months: usize,
        axis: TimeAxis,
    },
}

/// The number that a person means by `value`: its shortest decimal, such as one tenth for 0.1.
fn as_written(value: f64) -> DoubleDouble {
    type Exact = Wide<4>;
    let Some((digits, power)) = decimal_digits(value) else { return value.into() };
    let high = digits as f64;
    let digits = Exact::from(high) + Exact::from((digits - high as i64) as f64);
    let scale = Exact::from(10.0).powi(power.unsigned_abs() as usize);
    if power < 0 { digits / scale } else { digits * scale }.convert()
}

fn step_from(start: DoubleDouble, step: DoubleDouble, index: usize) -> f64 {
    /// Below this share of the start, a sum is the rounding error of a zero, as in -0.3 + 3 × 0.1.
    const CANCELLED: f64 = 1e-29;
    let x = (start + step * (index as f64).into()).to_f64();
    if x.abs() < CANCELLED * start.to_f64().abs() { 0.0 } else { x }
}

impl Sampling {
    /// `count` points, of which the first and the last are the ends of `range`.
    pub fn even(range: (f64, f64), count: usize) -> Self {
        Self { count, spacing: Spacing::Divided(Grid::new(range, count.saturating_sub(1))) }
    }

    /// Points `step` apart from the start of `range`, as far as its end. Steps are added as the
    /// decimals that they are written as, so the third of 0.1 is 0.3.
    pub fn stepped(range: (f64, f64), step: f64) -> Result<Self> {
        Self::by_steps(range, as_written(range.0), as_written(step))
    }

    /// The same on a time axis, for a step of so many `nanoseconds`.
    pub fn timed(range: (f64, f64), nanoseconds: i128, axis: &TimeAxis) -> Result<Self> {
        let since_origin = |(moment, _): (crate::time::Moment, _)| {
            axis.exact_length(moment.nanoseconds - axis.origin().nanoseconds)
        };
        // The moment is only the start if it rounds to it. Any other would lie outside the range.
        let start =
            axis.moment_at(range.0).map(since_origin).filter(|start| start.to_f64() == range.0);
        Self::by_steps(range, start.unwrap_or(range.0.into()), axis.exact_length(nanoseconds))
    }

    /// Points so many `months` of the calendar apart, on the same day of the month as the start of
    /// `range`, or on the last day of a shorter month.
    pub fn monthly(range: (f64, f64), months: usize, axis: &TimeAxis) -> Result<Self> {
        let after = |steps: usize| axis.months_after(range.0, steps.checked_mul(months)?);
        if months == 0 || after(0).is_none() {
            return Err(Error::invalid("a step of months needs dates, and one month at least")
                .with_help("give a length such as 1mo, for a spec whose x is a date"));
        }
        let count =
            (1..).take_while(|&steps| after(steps).is_some_and(|x| x <= range.1)).count() + 1;
        Ok(Self { count, spacing: Spacing::Monthly { first: range.0, months, axis: *axis } })
    }

    fn by_steps(range: (f64, f64), start: DoubleDouble, step: DoubleDouble) -> Result<Self> {
        // The ends and the step may each be a rounded expression, such as 2π and π/2. A point that
        // misses the end by no more than their rounding is the end.
        let rounding = 2.0 * f64::EPSILON * range.0.abs().max(range.1.abs());
        let (length, size) = ((DoubleDouble::from(range.1) - start).to_f64(), step.to_f64());
        let steps = ((length + rounding) / size).floor();
        if !(size > 2.0 * rounding && (0.0..limits::SAMPLES as f64).contains(&steps)) {
            let message =
                format!("the step {} is too short for {}", Shortest(size), bracket(range));
            return Err(Error::invalid(message).with_help(format!(
                "give a step that doubles can resolve there, and that makes {:e} points at most",
                limits::SAMPLES as f64
            )));
        }
        let last = step_from(start, step, steps as usize);
        let last = if steps > 0.0 && last >= range.1 - rounding { range.1 } else { last };
        Ok(Self { count: steps as usize + 1, spacing: Spacing::Stepped { start, step, last } })
    }

    /// The number of points.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Fills `points` from the point numbered `first` on, counted from 0.
    pub fn fill(&self, first: usize, points: &mut [f64]) {
        match self.spacing {
            Spacing::Divided(grid) => grid.fill(first, points),
            Spacing::Monthly { first: start, months, axis } => {
                for (index, x) in (first..).zip(points) {
                    *x =
                        axis.months_after(start, index * months).map_or(f64::NAN, |x| x.max(start));
                }
            }
            Spacing::Stepped { start, step, last } => {
                for (index, x) in (first..).zip(points) {
                    *x = if index + 1 < self.count { step_from(start, step, index) } else { last };
                }
            }
        }
    }

    /// All the points.
    pub fn to_vec(&self) -> Vec<f64> {
        let mut points = vec![0.0; self.count];
        self.fill(0, &mut points);
        points
    }
}
