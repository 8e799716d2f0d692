//! Dates that are a whole number of years apart, when the period is a year.
//!
//! That period is 365.25 days, which no year of the calendar has. So the same date in two years
//! falls at phases that are up to a day apart, although it stands for the same one.

use std::collections::HashMap;

use jiff::civil::Time;

use super::Data;
use crate::time::{TimeAxis, TimeUnit};

/// The month, the day and the time.
type DateInYear = (i8, i8, Time);

fn date_in_year(axis: TimeAxis, x: f64) -> Option<DateInYear> {
    let date = axis.moment_at(x)?.0.date_time()?;
    Some((date.month(), date.day(), date.time()))
}

impl Data {
    /// The time axis, if the `period` is a year on it.
    fn yearly_axis(&self, period: f64) -> Option<TimeAxis> {
        self.time.filter(|axis| axis.length_of(TimeUnit::Year.nanoseconds()) == period)
    }

    /// Whether the `period` is a year, and the last row is on the date of the first in the next.
    pub(in crate::fit) fn ends_on_anniversary(&self, period: f64) -> bool {
        let (first, last) = self.range();
        self.yearly_axis(period).is_some_and(|axis| {
            let [start, end] = [first, last].map(|x| date_in_year(axis, x));
            ((last - first) / period).round() == 1.0 && start.is_some() && start == end
        })
    }

    /// If the `period` is a year, moves each of `places` to the first that has its date in the year.
    pub(in crate::fit) fn align_anniversaries(&self, places: &mut [f64], period: f64) {
        let Some(axis) = self.yearly_axis(period) else { return };
        let dates: Vec<_> = places.iter().map(|&x| date_in_year(axis, x)).collect();
        let mut earliest = HashMap::new();
        for (date, &x) in dates.iter().zip(&*places) {
            earliest.entry(date).and_modify(|first: &mut f64| *first = first.min(x)).or_insert(x);
        }
        for (date, x) in dates.iter().zip(places).filter(|pair| pair.0.is_some()) {
            *x = earliest[date];
        }
    }
}
