//! From the columns that a front end has gathered to data, by one set of rules.

use std::ops::Range;

use super::Data;
use crate::error::{Error, Notice, Result};
use crate::tables::Missing;
use crate::time::TimeAxis;

/// The rows of a fit, column by column.
#[derive(Clone, Debug, Default)]
pub struct Columns<'a> {
    /// Nothing for the points of a curve, x for a graph, and the starts and the ends for means.
    pub places: Vec<&'a [f64]>,
    /// Row after row.
    pub values: &'a [f64],
    /// The number of values in a row.
    pub width: usize,
    /// As in [`Data::with_slopes`].
    pub slopes: Option<&'a [f64]>,
    /// As in [`Data::weighted`].
    pub weights: Option<&'a [f64]>,
    /// As in [`Data::with_sigma`].
    pub sigma: Option<&'a [f64]>,
    /// What messages call the rows. Those beyond the list count on from its last.
    pub row_numbers: Vec<usize>,
    /// Set if x is a date or a time.
    pub time: Option<TimeAxis>,
}

impl Columns<'_> {
    /// The data. Rows that have NaN or one of the `marks` are refused, unless `skip_missing` or any
    /// mark is given: then they are left out, with a note.
    pub fn data(self, marks: &[f64], skip_missing: bool) -> Result<Data> {
        if self.weights.is_some() && self.sigma.is_some() {
            return Err(Error::invalid("<<weights>> cannot be used with <<sigma>>")
                .with_help("leave one of them out"));
        }
        let (missing, count) = (Missing::new(marks.iter().copied(), skip_missing), self.rows());
        let mut is_lacking = vec![false; count];
        // A date is no number, so no mark stands for one.
        let places = self.places.iter().map(|&x| (x, 1, self.time.is_none()));
        let per_row = self.weights.or(self.sigma).map(|column| (column, 1, true));
        let slopes = self.slopes.filter(|slopes| slopes.len() == self.values.len());
        let values = [self.values].into_iter().chain(slopes).map(|it| (it, self.width, true));
        let columns: Vec<_> = places.chain(values).chain(per_row).collect();
        for &(column, width, may_be_marked) in &columns {
            let lacks = |value: f64| value.is_nan() || (may_be_marked && missing.is_mark(value));
            for (index, _) in column.iter().enumerate().filter(|entry| lacks(*entry.1)) {
                is_lacking[index / width] = true;
            }
        }
        let number = |row: usize| super::row_number(&self.row_numbers, row);
        for &(column, width, _) in &columns {
            let mut values = column.iter().enumerate();
            if let Some((at, _)) =
                values.find(|(at, it)| it.is_infinite() && !is_lacking[at / width])
            {
                return Err(Error::invalid(format!(
                    "row {} has an infinite value",
                    number(at / width)
                ))
                .with_help("mend it; or if it stands for no value, name it with <<missing>>"));
            }
        }
        let Some(first) = is_lacking.iter().position(|&lacks| lacks) else { return self.whole() };
        if !missing.is_skipped {
            return Err(Error::invalid(format!("row {} lacks a value", number(first)))
                .with_help("fill it in, or leave such rows out with <<skip-missing>>"));
        }
        let kept: Vec<usize> = (0..count).filter(|&row| !is_lacking[row]).collect();
        if kept.is_empty() {
            return Err(Error::invalid("every row lacks a value"));
        }
        let mut data = self.with_part(&kept, 0..self.width, |part| part.whole())?;
        let skipped = count - kept.len();
        data.notices.push(Notice::note(format!("rows skipped for a missing value: {skipped}")));
        let has_value = |row: &&[f64]| row.iter().any(|&it| !it.is_nan() && !missing.is_mark(it));
        let lacks_one = |row: &[f64]| row.iter().any(|&it| it.is_nan() || missing.is_mark(it));
        let lost = self.values.chunks(self.width).position(|row| has_value(&row) && lacks_one(row));
        data.notices.extend(lost.filter(|_| !self.places.is_empty()).map(|row| {
            Notice::warning(format!(
                "row {} lacks a value, so its other readings were dropped too; <<separately>> fits each column to all its own readings",
                number(row)
            ))
        }));
        Ok(data)
    }

    fn rows(&self) -> usize {
        self.values.len() / self.width.max(1)
    }

    /// The same for one series: these `rows` of just one of the values, or of all of them. One value
    /// by itself has the rows at which it is not missing.
    pub fn series(
        &self,
        rows: &[usize],
        value: Option<usize>,
        marks: &[f64],
        skip_missing: bool,
    ) -> Result<Data> {
        let values = value.map_or(0..self.width, |value| value..value + 1);
        self.with_part(rows, values, |part| part.data(marks, skip_missing || value.is_some()))
    }

    /// What `work` makes of some `rows`, with only some of their `values`.
    fn with_part(
        &self,
        rows: &[usize],
        values: Range<usize>,
        work: impl FnOnce(Columns) -> Result<Data>,
    ) -> Result<Data> {
        let of = |column: &[f64]| -> Vec<f64> { rows.iter().map(|&row| column[row]).collect() };
        let of_values = |all: &[f64]| -> Vec<f64> {
            let row = |row: &usize| all.get(row * self.width..(row + 1) * self.width);
            rows.iter().filter_map(row).flat_map(|row| &row[values.clone()]).copied().collect()
        };
        let slopes = self.slopes.map(of_values);
        let places: Vec<_> = self.places.iter().map(|x| of(x)).collect();
        let [weights, sigma] = [self.weights, self.sigma].map(|column| column.map(of));
        let columns = Columns {
            places: places.iter().map(Vec::as_slice).collect(),
            values: &of_values(self.values),
            width: values.len(),
            slopes: slopes.as_deref(),
            weights: weights.as_deref(),
            sigma: sigma.as_deref(),
            row_numbers: rows
                .iter()
                .map(|&row| super::row_number(&self.row_numbers, row))
                .collect(),
            ..*self
        };
        work(columns)
    }

    fn whole(self) -> Result<Data> {
        let data = match self.places[..] {
            [] => Data::points(self.values, self.width),
            [x] => Data::graph(x, self.values, self.width),
            [starts, ends, ..] => Data::means(starts, ends, self.values, self.width),
        }?;
        let data = Data { row_numbers: self.row_numbers, time: self.time, ..data };
        let data = self.slopes.into_iter().try_fold(data, Data::with_slopes)?;
        match (self.weights, self.sigma) {
            (Some(weights), _) => data.weighted(weights),
            (_, Some(sigma)) => data.with_sigma(sigma),
            _ => Ok(data),
        }
    }
}
