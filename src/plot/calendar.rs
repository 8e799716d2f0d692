//! Ticks at round dates and times.

use jiff::civil::{Date, DateTime};

use super::axis::{Axis, Tick, round_step};
use crate::time::{Clock, Moment, TimeAxis, TimeUnit};

/// The round steps from a second to a week, in seconds.
const CLOCK_STEPS: [i128; 20] = {
    let (minute, hour, day) = (60, 3600, 86_400);
    #[rustfmt::skip]
    let steps = [
        1, 2, 5, 10, 15, 30,
        minute, 2 * minute, 5 * minute, 10 * minute, 15 * minute, 30 * minute,
        hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour,
        day, 2 * day, 7 * day,
    ];
    steps
};
/// The round steps that are shorter than a year, in months.
const MONTH_STEPS: [i32; 4] = [1, 2, 3, 6];

#[derive(Clone, Copy)]
enum Step {
    Nanoseconds(i128),
    /// The 1st and the 15th of each month.
    HalfMonths,
    Months(i32),
}

impl Step {
    /// The shortest round step of `least` nanoseconds or more.
    fn at_least(least: f64, clock: Clock) -> Self {
        let [second, day, year] =
            [TimeUnit::Second, TimeUnit::Day, TimeUnit::Year].map(TimeUnit::nanoseconds);
        let months = 12.0 * least / year as f64;
        let clock_step = CLOCK_STEPS.iter().map(|step| step * second).find(|&s| s as f64 >= least);
        match clock_step {
            _ if least < second as f64 => {
                Self::Nanoseconds(round_step(least.max(1.0)).round() as i128)
            }
            Some(step) => Self::Nanoseconds(step),
            None if clock == Clock::TimeOfDay => {
                Self::Nanoseconds(round_step(least / day as f64).round() as i128 * day)
            }
            None if months <= 0.5 => Self::HalfMonths,
            None => match MONTH_STEPS.into_iter().find(|&step| f64::from(step) >= months) {
                Some(step) => Self::Months(step),
                None => Self::Months(12 * round_step(months / 12.0).round() as i32),
            },
        }
    }

    /// Its multiples from one at or before `low` to `high`, as nanoseconds since 1970.
    fn multiples(self, low: Moment, high: Moment) -> Option<Vec<i128>> {
        let (months, days): (i32, &[i8]) = match self {
            Self::Nanoseconds(step) => {
                // Weeks start on Monday, and 1970 started on a Thursday.
                let day = TimeUnit::Day.nanoseconds();
                let phase =
                    if step == 7 * day && low.clock != Clock::TimeOfDay { 4 * day } else { 0 };
                let [first, last] =
                    [low, high].map(|end| (end.nanoseconds - phase).div_euclid(step));
                return Some((first..=last).map(|k| phase + k * step).collect());
            }
            Self::HalfMonths => (1, &[1, 15]),
            Self::Months(months) => (months, &[1]),
        };
        let steps_to = |end: DateTime| {
            (12 * i32::from(end.year()) + i32::from(end.month()) - 1).div_euclid(months)
        };
        let date = |month: i32, day: i8| {
            let date = Date::new(month.div_euclid(12) as i16, month.rem_euclid(12) as i8 + 1, day);
            Some(Moment::civil(date.ok()?.into()).nanoseconds)
        };
        let steps = steps_to(low.date_time()?)..=steps_to(high.date_time()?);
        Some(
            steps.flat_map(|k| days.iter().filter_map(move |&day| date(k * months, day))).collect(),
        )
    }

    /// The label of a tick, in ISO 8601 with no more than the step needs, and its date if the label
    /// has only a time.
    fn label(self, moment: Moment) -> Option<(String, Option<String>)> {
        let [second, minute, hour, day] =
            [TimeUnit::Second, TimeUnit::Minute, TimeUnit::Hour, TimeUnit::Day]
                .map(TimeUnit::nanoseconds);
        let (date, has_date) = (moment.date_time()?.date(), moment.clock != Clock::TimeOfDay);
        let step = match self {
            Self::Months(12..) => return Some((date.year().to_string(), None)),
            Self::Months(_) => return Some((date.strftime("%Y-%m").to_string(), None)),
            Self::Nanoseconds(step) if step < day || !has_date => step,
            Self::HalfMonths | Self::Nanoseconds(_) => return Some((date.to_string(), None)),
        };
        // With no date, the hours go on past 24, and have a sign before midnight.
        let time = if has_date { moment.nanoseconds.rem_euclid(day) } else { moment.nanoseconds };
        let (sign, time) = (if time < 0 { "\u{2212}" } else { "" }, time.abs());
        let mut label = format!("{sign}{:02}:{:02}", time / hour, time % hour / minute);
        if step < minute {
            label += &format!(":{:02}", time % minute / second);
        }
        if step < second {
            label += &format!(".{:09}", time % second)[..(10 - step.ilog10()) as usize];
        }
        let zone = if moment.clock == Clock::Utc { " UTC" } else { "" };
        Some((label, has_date.then(|| format!("{date}{zone}"))))
    }
}

impl Axis {
    /// Ticks that cut it into `most` steps at most: at round dates, or else at round numbers.
    pub fn ticks(self, most: f64) -> Vec<Tick> {
        let most = most.max(2.0);
        date_ticks(self, most).unwrap_or_else(|| self.number_ticks(most))
    }
}

/// `None` unless the axis is within the calendar.
fn date_ticks(axis: Axis, most: f64) -> Option<Vec<Tick>> {
    let time: TimeAxis = axis.time?;
    let (low, high) = (time.moment_at(axis.low)?.0, time.moment_at(axis.high)?.0);
    let step = Step::at_least((high.nanoseconds - low.nanoseconds) as f64 / most, low.clock);
    let (mut ticks, mut last_date) = (Vec::new(), None);
    for nanoseconds in step.multiples(low, high)? {
        let moment = Moment::new(nanoseconds, low.clock);
        let value = time.x_of(moment).ok()?;
        if axis.holds(value) {
            // A date is written under its first tick only.
            let (label, date) = step.label(moment)?;
            let below = date.clone().filter(|_| date != last_date);
            ticks.push(Tick { value, label, below });
            last_date = date;
        }
    }
    Some(ticks)
}
