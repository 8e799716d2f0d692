//! Arc length along a whole curve, and the points at given lengths.

pub(super) mod speed;

use rayon::prelude::*;

use self::speed::MeasuredSegment;
use super::curve::{CurveSegment, Following, Quantity};
use crate::cells::Outside;
use crate::error::{Error, Result};
use crate::real::decimal::{Shortest, bracket};
use crate::real::{DoubleDouble, Real};
use crate::space::sweep::sweep;
use crate::spline::Spline;
use crate::work::Job;

/// The most bytes of segments that are kept. Later intervals are measured again when needed.
const KEPT_BYTES: usize = 256 << 20;

/// The promised error of a length, as a share of the whole.
const PROMISE: f64 = 1e-14;

/// Points between two reports of progress, and the fewest that are worth a thread.
const BATCH: usize = 1 << 16;
const LEAST_SHARE: usize = 256;

/// The task of measuring the segments of each interval, and their length in all.
fn measuring(spline: &Spline) -> Following<'_, (Vec<MeasuredSegment>, DoubleDouble)> {
    let finish = |parts: Vec<CurveSegment>| {
        let mut length = DoubleDouble::ZERO;
        let measure = |part| {
            let part = MeasuredSegment::new(part, length.to_f64());
            length += part.length().into();
            part
        };
        (parts.into_iter().map(measure).collect(), length)
    };
    Following { spline, quantity: Quantity::Velocity, finish }
}

/// The arc length of a curve from the left end of its domain, and its inverse. For a scalar spline
/// it is that of the graph. A jump adds nothing to it.
///
/// The error of a length is at most 1e-14 of the whole.
///
/// ```
/// use chebspline::{Kind, Section, Space, Spline};
///
/// // The catenary cosh x on [-1, 1], whose length from its lowest point is sinh x.
/// let space = Space::new(vec![-1.0, 1.0], Section::new(Kind::Hyperbolic { omega: 1.0 }, 3)?)?;
/// let end = 1f64.cosh();
/// let length = Spline::scalar(space, vec![end, 1.0 / end, end])?.arc_length()?;
/// assert!((length.total() - 2.0 * 1f64.sinh()).abs() < 1e-14);
/// assert!(length.points(&[length.total() / 2.0])?[0].abs() < 1e-14);
/// # Ok::<(), chebspline::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ArcLength {
    spline: Spline,
    outside: Outside,
    /// The length up to each interval of the domain, and then the whole.
    before: Vec<DoubleDouble>,
    /// The segments of the first intervals.
    kept: Vec<Vec<MeasuredSegment>>,
    /// At the left end and at the right.
    end_speeds: [f64; 2],
}

/// A question about a point or a length, reduced to one about the domain.
struct Query {
    /// Counted from the first interval of the domain.
    interval: usize,
    /// The point, or the length from the start of the interval.
    at: f64,
    /// What to add to the answer, for whole periods or for the way beyond an end.
    extra: DoubleDouble,
}

impl Spline {
    /// Measures the whole curve, in time that is linear in the number of intervals.
    pub fn arc_length(&self) -> Result<ArcLength> {
        let intervals: Vec<usize> = self.space().intervals().collect();
        let (mut before, mut kept) = (vec![DoubleDouble::ZERO], Vec::new());
        let (mut total, mut bytes, mut end_speeds) = (DoubleDouble::ZERO, 0, [0.0; 2]);
        sweep(&measuring(self), &intervals, 0, |interval, (parts, length)| {
            if interval == intervals[0] {
                end_speeds[0] = parts[0].speed_at_end(-1.0);
            }
            end_speeds[1] = parts[parts.len() - 1].speed_at_end(1.0);
            total += length;
            before.push(total);
            bytes += parts.iter().map(MeasuredSegment::bytes).sum::<usize>();
            kept.extend((bytes <= KEPT_BYTES).then_some(parts));
        })?;
        if !total.is_finite() {
            return Err(Error::refused("the length is too large for a double")
                .with_help("rescale the curve"));
        }
        let (spline, outside) = (self.clone(), Outside::default());
        Ok(ArcLength { spline, outside, before, kept, end_speeds })
    }
}

impl ArcLength {
    /// Sets how the curve goes on beyond its ends, as for an [`Evaluator`](crate::Evaluator). A
    /// periodic curve goes round again instead.
    #[must_use]
    pub fn outside(self, outside: Outside) -> Self {
        Self { outside, ..self }
    }

    /// The length of the whole curve.
    pub fn total(&self) -> f64 {
        self.whole().to_f64()
    }

    /// The length up to each of `points`.
    pub fn lengths(&self, points: &[f64]) -> Result<Vec<f64>> {
        self.answer(points, Self::locate_point, |this, parts, query| {
            if query.at == this.spline.space().domain().1 {
                return this.whole();
            }
            let is_before =
                |part: &MeasuredSegment| (part.curve.segment.end - query.at.into()).is_negative();
            let part = &parts[parts.partition_point(is_before).min(parts.len() - 1)];
            this.before[query.interval] + part.before.into() + part.length_to(query.at).into()
        })
    }

    /// The x at each of `lengths`; where the curve stands still, the first. The whole length gives
    /// the right end.
    pub fn points(&self, lengths: &[f64]) -> Result<Vec<f64>> {
        self.answer(lengths, Self::locate_length, |_, parts, query| {
            let part =
                &parts[parts.partition_point(|part| part.before < query.at).saturating_sub(1)];
            part.x_at(query.at - part.before).into()
        })
    }

    fn whole(&self) -> DoubleDouble {
        self.before[self.before.len() - 1]
    }

    /// The speed beyond the left end (0) or the right (1); `None` if there is no curve there.
    fn speed_beyond(&self, end: usize) -> Option<f64> {
        match self.outside {
            Outside::Linear => Some(self.end_speeds[end]),
            Outside::Constant if self.spline.width() == 1 => Some(1.0),
            Outside::Constant | Outside::Clamp => Some(0.0),
            _ => None,
        }
    }

    /// The answer for a `value` that is beyond `bounds` and has no curve: none, or an error.
    fn beyond(&self, what: &str, value: f64, bounds: (f64, f64)) -> Result<Option<Query>> {
        if self.outside == Outside::Nan && value.is_finite() {
            return Ok(None);
        }
        let message = format!("the {what} {} is outside {}", Shortest(value), bracket(bounds));
        Err(Error::invalid(message)
            .with_help("stay within it, or set <<outside>> to nan, clamp, constant or linear"))
    }

    fn locate_point(&self, x: f64) -> Result<Option<Query>> {
        let space = self.spline.space();
        let (start, end) = space.domain();
        let (at, extra) = if (start..=end).contains(&x) {
            (x, DoubleDouble::ZERO)
        } else if space.is_periodic() {
            let proxy = space.reduce(x, false)?;
            (proxy.x, self.whole() * proxy.periods.into())
        } else if let Some(speed) =
            self.speed_beyond(usize::from(x > end)).filter(|_| x.is_finite())
        {
            (x.clamp(start, end), ((x - x.clamp(start, end)) * speed).into())
        } else {
            let Some(end) = space.in_domain(x)? else {
                return self.beyond("point", x, (start, end));
            };
            (end, DoubleDouble::ZERO)
        };
        Ok(Some(Query { interval: space.interval_at(at) - space.intervals().start, at, extra }))
    }

    fn locate_length(&self, length: f64) -> Result<Option<Query>> {
        let (space, total) = (self.spline.space(), self.total());
        let (mut within, mut extra) =
            (DoubleDouble::from(length.clamp(0.0, total)), DoubleDouble::ZERO);
        let excess = length - within.to_f64();
        if excess.abs() <= PROMISE * total {
            // The total, as someone else has rounded it.
        } else if space.is_periodic() && (length / total).abs() <= crate::limits::PERIODS {
            let periods = DoubleDouble::from((length / total).floor());
            within = DoubleDouble::from(length) - periods * self.whole();
            extra = periods * (DoubleDouble::from(space.domain().1) - space.domain().0.into());
        } else if let Some(speed) = self
            .speed_beyond(usize::from(excess > 0.0))
            .filter(|_| length.is_finite() && !space.is_periodic())
        {
            extra = if speed > 0.0 { (excess / speed).into() } else { DoubleDouble::ZERO };
        } else {
            return self.beyond("length", length, (0.0, total));
        }
        let count = self.before.len() - 1;
        if within.to_f64() >= total && total > 0.0 {
            return Ok(Some(Query { interval: count - 1, at: f64::INFINITY, extra }));
        }
        let interval =
            self.before[1..count].partition_point(|before| before.to_f64() < within.to_f64());
        let is_end = self.before[interval + 1].to_f64() == within.to_f64() && !within.is_zero();
        let at = if is_end { self.before[interval + 1] } else { within } - self.before[interval];
        Ok(Some(Query { interval, at: at.to_f64(), extra }))
    }

    /// Locates each of `inputs`, gets the segments of its interval, and solves it there.
    fn answer(
        &self,
        inputs: &[f64],
        locate: fn(&Self, f64) -> Result<Option<Query>>,
        solve: fn(&Self, &[MeasuredSegment], &Query) -> DoubleDouble,
    ) -> Result<Vec<f64>> {
        let (job, first) =
            (Job::new("measuring", inputs.len()), self.spline.space().intervals().start);
        let mut answers = Vec::with_capacity(inputs.len());
        for batch in inputs.chunks(BATCH) {
            let queries: Vec<Option<Query>> =
                batch.iter().map(|&input| locate(self, input)).collect::<Result<_>>()?;
            let not_kept =
                queries.iter().flatten().filter(|query| query.interval >= self.kept.len());
            let mut missing: Vec<usize> = not_kept.map(|query| first + query.interval).collect();
            missing.sort_unstable();
            missing.dedup();
            let mut again = Vec::new();
            sweep(&measuring(&self.spline), &missing, 0, |_, (parts, _)| again.push(parts))?;

            answers.par_extend(queries.par_iter().with_min_len(LEAST_SHARE).map(|query| {
                let Some(query) = query else { return f64::NAN };
                let position =
                    || missing.partition_point(|&interval| interval < first + query.interval);
                let parts = self.kept.get(query.interval).unwrap_or_else(|| &again[position()]);
                (solve(self, parts, query) + query.extra).to_f64()
            }));
            job.report(answers.len())?;
        }
        Ok(answers)
    }
}
