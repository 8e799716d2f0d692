//! The `[data]` table: what a fitted spec remembers of the table that it came from.

use super::field::Field;
use super::values::{Pairs, list, text};
use crate::error::{Error, Result, suggest};
use crate::time::{Moment, TimeAxis, TimeUnit};

/// What the coordinates of a spline mean together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Each is a quantity that depends on x.
    Graph,
    /// They are a point, and x only says how far along the curve it is.
    Curve,
}

impl Form {
    pub(super) const NAMED: &'static [(&'static str, Self)] =
        &[("graph", Self::Graph), ("curve", Self::Curve)];
}

/// What x and the values of a spline stand for. No number that is computed depends on it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Labels {
    /// Whether it is a graph over x, or a curve through points.
    pub form: Option<Form>,
    /// The name of x.
    pub x: Option<String>,
    /// The name of each coordinate, or none at all.
    pub values: Vec<String>,
    /// Set if x is a date or a time.
    pub time: Option<TimeAxis>,
}

/// The value that the word in `field` names.
fn named<T: Copy>(field: Field, known: &[(&str, T)]) -> Result<T> {
    let word = field.text()?;
    known.iter().find(|entry| entry.0 == word).map(|entry| entry.1).ok_or_else(|| {
        let help = suggest(word, known.iter().map(|entry| entry.0));
        field.fault(format!("unknown {} `{word}`", field.key), help)
    })
}

impl Labels {
    /// The names of the coordinates, if there is one for each of `width`.
    pub fn names_for(&self, width: usize) -> Option<&[String]> {
        (self.values.len() == width).then_some(&self.values)
    }

    /// Fails if both count time, and the same x would stand for different moments.
    pub fn check_same_time(&self, other: &Self) -> Result<()> {
        let Some((own, other)) = self.time.zip(other.time).filter(|(own, other)| own != other)
        else {
            return Ok(());
        };
        let [own, other] =
            [own, other].map(|axis| format!("{}s from {}", axis.unit().name(), axis.text(0.0)));
        Err(Error::refused(format!("one spec counts {own}, and the other {other}"))
            .with_help("give both the same `origin` and `unit`"))
    }

    /// The name of x, or else one that no coordinate has.
    pub fn name_of_x(&self) -> &str {
        let is_free =
            |name: &&str| !self.values.iter().any(|value| value.eq_ignore_ascii_case(name));
        self.x.as_deref().or_else(|| ["x", "t"].into_iter().find(is_free)).unwrap_or("parameter")
    }

    /// Reads the table, for a spec whose curve has this `width`, if it has one.
    pub(super) fn read(table: Field, width: Option<usize>) -> Result<Self> {
        let table = table.table(&["form", "x", "values", "origin", "unit"])?;
        let name = |field: Field| field.text().map(str::to_owned);
        let values: Vec<String> = table
            .get("values")
            .into_iter()
            .flat_map(Field::items)
            .map(name)
            .collect::<Result<_>>()?;
        if let (Some(given), Some(width)) = (table.get("values"), width)
            && values.len() != width
        {
            let message = format!("{} names are given for {width} coordinates", values.len());
            return Err(given.fault(message, "give a name for each, or remove the key"));
        }
        Ok(Self {
            form: table.get("form").map(|form| named(form, Form::NAMED)).transpose()?,
            x: table.get("x").map(name).transpose()?,
            values,
            time: Self::read_time(table)?,
        })
    }

    pub(super) fn read_time(table: Field) -> Result<Option<TimeAxis>> {
        let unit = table.get("unit").map(|unit| named(unit, TimeUnit::NAMED)).transpose()?;
        if unit.is_none() && table.get("origin").is_none() {
            return Ok(None);
        }
        let origin = table.require("origin", "\"2024-01-01\"")?;
        let moment = Moment::parse(origin.text()?).ok_or_else(|| {
            origin.fault("this is not a date or a time", "write it like \"2024-01-01T12:00:00\"")
        })?;
        Ok(Some(TimeAxis::new(moment, unit.unwrap_or_default())))
    }

    pub(super) fn write(&self) -> Pairs {
        let mut pairs = Pairs::new();
        pairs.extend(self.form.map(|form| ("form", text(Form::NAMED[form as usize].0))));
        pairs.extend(self.x.as_deref().map(|name| ("x", text(name))));
        if !self.values.is_empty() {
            pairs.push(("values", list(self.values.iter().map(|name| text(name)))));
        }
        if let Some(axis) = self.time {
            pairs.push(("origin", text(&axis.text(0.0))));
            pairs.push(("unit", text(axis.unit().name())));
        }
        pairs
    }
}
