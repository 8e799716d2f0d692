//! Rows that share an x, or repeat a point of a curve.

use super::{Data, Sample};
use crate::error::{Error, Notice, Result};
use crate::real::{DoubleDouble, Real, largest};

/// What to make of rows that share an x, or of a curve's repeated point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repeats {
    /// One row with their mean. With weights it is the weighted mean, and has their joint weight.
    Mean,
    /// The one that was given first.
    First,
    /// The one that was given last.
    Last,
}

impl Repeats {
    /// Each, with its name.
    pub const NAMED: &'static [(&'static str, Self)] =
        &[("mean", Self::Mean), ("first", Self::First), ("last", Self::Last)];
}

/// Two x that agree to this share of their size, or of the steps beside them, differ by rounding
/// alone, as 0.1 + 0.2 and 0.3 do. It allows for some thousands of roundings in a running sum.
const ROUNDING: f64 = 1e-12;

/// They must also be closer than this share of the mean step, for Unix times a millisecond apart
/// agree to twelve digits too.
const NO_STEP: f64 = 1e-4;

/// Whether a `gap` between two x is rounding alone, given what is `beside` it: x itself, and the steps
/// before and after.
pub fn differ_by_rounding(gap: f64, beside: [f64; 3], mean_step: f64) -> bool {
    gap <= NO_STEP * mean_step && gap <= ROUNDING * largest(beside)
}

impl Data {
    /// The step from the sample before `index` to that one, or 0 beyond the ends.
    pub(in crate::fit) fn step_to(&self, index: usize) -> f64 {
        let pair = index.checked_sub(1).and_then(|before| self.samples.get(before..=index));
        pair.map_or(0.0, |pair| pair[1].x - pair[0].x)
    }

    /// Whether the sample at `index` has the x of the one before it, to rounding.
    pub(in crate::fit) fn repeats_x(&self, index: usize) -> bool {
        let ((start, end), count) = (self.range(), self.samples.len() as f64);
        let beside = [self.samples[index].x, self.step_to(index - 1), self.step_to(index + 1)];
        differ_by_rounding(self.step_to(index), beside, (end - start) / count)
    }

    /// Makes one sample of each run in which `is_repeat` holds for all but the first.
    pub(in crate::fit) fn merged(
        mut self,
        rule: Repeats,
        is_repeat: fn(&Self, usize) -> bool,
    ) -> Self {
        let count = self.samples.len();
        let is_start = |&index: &usize| self.samples[index].is_copy || !is_repeat(&self, index);
        let starts: Vec<usize> =
            [0].into_iter().chain((1..count).filter(is_start)).chain([count]).collect();
        let samples = std::mem::take(&mut self.samples);
        self.samples = starts
            .array_windows()
            .map(|&[start, end]| self.one_for(&samples[start..end], rule))
            .collect();

        let first = self.samples[0];
        if let Some(copy) = self.samples.last_mut().filter(|last| last.is_copy) {
            *copy = first.copied_to(copy.x);
        }
        if let Some(&[start, _]) = starts.array_windows().find(|[start, end]| end - start > 1) {
            let kept = Repeats::NAMED[rule as usize].0;
            self.notices.push(Notice::note(format!(
                "rows merged as repeats: {} (row {} repeats row {}); each set gives its {kept}",
                count - self.samples.len(),
                self.row_number(&samples[start + 1]),
                self.row_number(&samples[start]),
            )));
        }
        self
    }

    /// The sample that stands for a `run` of repeats. A mean is written over the values of its row.
    fn one_for(&mut self, run: &[Sample], rule: Repeats) -> Sample {
        let by_row = |sample: &&Sample| sample.row;
        let kept = match rule {
            Repeats::Last => run.iter().max_by_key(by_row),
            _ => run.iter().min_by_key(by_row),
        };
        let mut kept = *kept.unwrap_or(&run[0]);
        let total: f64 = run.iter().map(|sample| sample.weight.powi(2)).sum();
        if rule != Repeats::Mean || run.len() == 1 || total == 0.0 {
            return kept;
        }
        let width = self.width;
        for numbers in [&mut self.values, &mut self.slopes].into_iter().filter(|it| !it.is_empty())
        {
            for column in 0..width {
                let sum = run.iter().fold(DoubleDouble::ZERO, |sum, sample| {
                    let number = numbers[sample.row * width + column];
                    sum.plus_product(sample.weight.powi(2).into(), number.into())
                });
                numbers[kept.row * width + column] = (sum / total.into()).to_f64();
            }
        }
        if self.top_weight.is_some() {
            kept.weight = total.sqrt();
        }
        kept
    }

    /// Checks that a curve can pass through the data, and that there are at least `least` of them.
    pub(in crate::fit) fn check_distinct(&self, least: usize) -> Result<()> {
        self.check_points()?;
        if let Some([a, b]) = self.samples.array_windows().find(|[a, b]| a.x == b.x) {
            let message = format!(
                "row {} and row {} have the same x, {}",
                self.row_number(a),
                self.row_number(b),
                self.text(a.x)
            );
            return Err(Error::invalid(message)
                .with_help("<<repeats mean>> merges such rows, and <<smooth auto>> or <<intervals>> fits near them all")
                .with_help("for points along an outline give <<parameter chord>>")
                .with_help("if x is another column, give <<columns>>; for a table of several variables, <<inputs>>"));
        }
        if self.samples.len() < least {
            let message = format!(
                "too few points: this fit needs {least}, and there are {}, from row {} to row {}",
                self.samples.len(),
                self.row_number(&self.samples[0]),
                self.row_number(&self.samples[self.samples.len() - 1])
            );
            return Err(Error::invalid(message).with_help("add points"));
        }
        self.check_seam()
    }
}
