//! Taking whole periods off a point.

use super::Space;
use crate::error::{Error, Result};
use crate::limits;
use crate::real::decimal::Shortest;
use crate::real::{Real, Wide};

/// Holds the product of two doubles, with room to spare.
type Exact = Wide<4>;

/// The point of the domain that stands for another.
#[derive(Clone, Copy)]
pub struct Proxy {
    /// It is `x + rest`, where `x` is the nearest double.
    pub x: f64,
    pub rest: f64,
    /// How many periods were taken off.
    pub periods: f64,
}

impl Space {
    /// How far `x` is past the start of period number `period`. The sign is always right, since
    /// the largest terms are added first, and they cancel exactly if they cancel at all.
    fn past_seam(&self, x: f64, period: f64) -> Exact {
        let (start, end) = self.domain();
        let mut terms = [
            Exact::from(x),
            Exact::from(start) * (period - 1.0).into(),
            Exact::from(-end) * period.into(),
        ];
        terms.sort_by_key(|term| -term.exponent());
        terms[0] + terms[1] + terms[2]
    }

    /// The point of a periodic space's domain that stands for `x`. A seam goes to the right end if
    /// it is approached `from_left`, and otherwise to the left end.
    pub(crate) fn reduce(&self, x: f64, from_left: bool) -> Result<Proxy> {
        let (start, end) = self.domain();
        let mut periods = ((x - start) / (end - start)).floor();
        if !(0.0..=limits::PERIODS).contains(&periods.abs()) {
            let message = format!(
                "the point {} is not within {:e} periods of the domain",
                Shortest(x),
                limits::PERIODS
            );
            return Err(Error::invalid(message)
                .with_help("further out, a double cannot tell one period from the next"));
        }
        let has_reached = |period: f64| {
            let past = self.past_seam(x, period);
            !(past.is_negative() || (past.is_zero() && from_left))
        };
        while !has_reached(periods) {
            periods -= 1.0;
        }
        while has_reached(periods + 1.0) {
            periods += 1.0;
        }
        // Measured from the nearer seam, even the smallest distance to it survives.
        let [after, before] = [periods, periods + 1.0].map(|period| self.past_seam(x, period));
        let (seam, offset) =
            if (after + before).is_negative() { (start, after) } else { (end, before) };
        let x = (Exact::from(seam) + offset).to_f64();
        Ok(Proxy { x, rest: (Exact::from(seam) - x.into() + offset).to_f64(), periods })
    }

    /// The double in the domain that is nearest to standing for `x`, or `None` if there is none.
    pub(crate) fn in_domain(&self, x: f64) -> Result<Option<f64>> {
        let (start, end) = self.domain();
        match x {
            _ if (start..=end).contains(&x) => Ok(Some(x)),
            _ if self.is_periodic() => Ok(Some(self.reduce(x, false)?.x)),
            _ => Ok(self.is_at_an_end(x).then(|| x.clamp(start, end))),
        }
    }

    /// Whether `x` is an end of the domain to rounding, as 0.1 + 0.2 is that of [0, 0.3].
    pub(crate) fn is_at_an_end(&self, x: f64) -> bool {
        let (start, end) = self.domain();
        let rounding = 2.0 * f64::EPSILON * start.abs().max(end.abs());
        (x - start).abs() <= rounding || (x - end).abs() <= rounding
    }
}
