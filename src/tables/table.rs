//! A whole table of numbers, and the doubts that only the whole can raise.

use crate::error::Notice;
use crate::real::decimal::{Shortest, decimal_digits};
use crate::real::extent;
use crate::time::{Clock, TimeAxis, TimeUnit};

/// The columns that were read from a table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// The number of columns.
    pub width: usize,
    /// The numbers, row after row. Dates have become x on the `time` axis.
    pub values: Vec<f64>,
    /// The line of the file on which each row starts, counted from 1.
    pub lines: Vec<usize>,
    /// The name of each column, or none if one of them has no name.
    pub names: Vec<String>,
    /// With a column of labels: each label in the order that they first come, with its rows.
    pub series: Vec<(String, Vec<usize>)>,
    /// The axis of x, if x was written as dates or an axis was given.
    pub time: Option<TimeAxis>,
    /// The choices that were made in reading it, and any doubts about it.
    pub notices: Vec<Notice>,
}

impl Table {
    /// One column of `values`, from these `lines`.
    pub(super) fn of_column(values: Vec<f64>, lines: Vec<usize>) -> Self {
        let (names, series, notices) = Default::default();
        Self { width: 1, values, lines, names, series, time: None, notices }
    }

    /// One row, counted from 0.
    pub fn row(&self, index: usize) -> &[f64] {
        &self.values[index * self.width..][..self.width]
    }

    /// One column, counted from 0.
    pub fn column(&self, index: usize) -> impl Iterator<Item = f64> + Clone {
        self.values.chunks_exact(self.width).map(move |row| row[index])
    }

    /// A warning if the least or the greatest value of a column looks like a mark for "no value".
    pub(super) fn doubt_mark(&self, column: usize, name: &str) -> Option<Notice> {
        /// A value is far off when the gap to the others is this many times their range. The gap
        /// below -99.99 in the Mauna Loa record of carbon dioxide is 3.5 times.
        const FAR: f64 = 2.0;
        /// The same in a table of fewer rows than this, where any steep function has such gaps.
        const FAR_AMONG_FEW: (f64, usize) = (20.0, 10);
        let far = if self.lines.len() < FAR_AMONG_FEW.1 { FAR_AMONG_FEW.0 } else { FAR };
        let (least, greatest) = extent(self.column(column));
        [least, greatest].into_iter().find_map(|mark| {
            let (low, high) = extent(self.column(column).filter(|&value| value != mark));
            let (gap, range) = ((low - mark).max(mark - high), high - low);
            // A weight of 0 is how a row is left out, and how a robust fit lists its outliers.
            if !(range > 0.0 && gap > range) || (mark == 0.0 && name.contains("weight")) {
                return None;
            }
            let mut rows = self.column(column).zip(&self.lines).filter(|(value, _)| *value == mark);
            let (first, count) = (rows.next()?.1, 1 + rows.count());
            // Marks are often all nines, and those are suspect even once.
            let digits = decimal_digits(mark)?.0.abs().to_string();
            let is_nines = digits.len() > 1 && digits.bytes().all(|digit| digit == b'9') && mark.abs() >= 99.0;
            let recurs = count > 1 && 2 * count < self.lines.len() && gap > far * range;
            (is_nines || recurs).then(|| {
                let (mark, times) = (Shortest(mark), if count == 1 { "once".into() } else { format!("in {count} rows") });
                Notice::warning(format!(
                    "{name} has the value {mark} {times}, first in row {first}, far from its other values; if that stands for no value, use <<missing {mark}>>"
                ))
            })
        })
    }

    /// A warning if dates jump by half a century, as years of two digits do between 68 and 69.
    pub(super) fn doubt_century(&self) -> Option<Notice> {
        let jump = self.time?.length_of(50 * TimeUnit::Year.nanoseconds());
        let row = (1..self.lines.len())
            .find(|&row| (self.row(row)[0] - self.row(row - 1)[0]).abs() > jump)?;
        Some(Notice::warning(format!(
            "the date jumps by over fifty years in row {}; if it is in the wrong century, write the years with four digits",
            self.lines[row]
        )))
    }

    /// A warning if times with no date run past midnight, so that sorting would put the end first.
    pub(super) fn doubt_midnight(&self) -> Option<Notice> {
        let axis = self.time.filter(|axis| axis.origin().clock == Clock::TimeOfDay)?;
        let half_day = axis.length_of(TimeUnit::Day.nanoseconds() / 2);
        let row = (1..self.lines.len())
            .find(|&row| self.row(row)[0] < self.row(row - 1)[0] - half_day)?;
        Some(Notice::warning(format!(
            "the time falls back in row {}, and all times were taken to be on one day; if that is past midnight, put the dates in front",
            self.lines[row]
        )))
    }
}
