//! What the variables and the values of a spline of several variables stand for.

use crate::error::{Error, Result, Subject, suggest};
use crate::spec::Labels;
use crate::time::TimeAxis;

/// What one variable stands for.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Variable {
    /// Its name.
    pub name: Option<String>,
    /// Set if it is a date or a time, which one variable at most may be.
    pub time: Option<TimeAxis>,
}

impl Variable {
    /// A variable with this `name` and `time` axis, or with none.
    pub fn new(name: Option<String>, time: Option<TimeAxis>) -> Self {
        Self { name, time }
    }
}

/// What the variables and the values stand for. No number that is computed depends on it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TensorLabels {
    /// One for each axis.
    pub variables: Vec<Variable>,
    /// The name of each coordinate, or none at all.
    pub values: Vec<String>,
}

impl TensorLabels {
    /// Labels for these `variables` and `values`.
    pub fn new(variables: Vec<Variable>, values: Vec<String>) -> Self {
        Self { variables, values }
    }

    /// Labels that say nothing, for so many `axes`.
    pub fn blank(axes: usize) -> Self {
        Self::new(vec![Variable::default(); axes], Vec::new())
    }

    /// The name of the variable of an axis, or else `x0`, `x1` and so on.
    pub fn name(&self, axis: usize) -> String {
        let name = self.variables.get(axis).and_then(|variable| variable.name.clone());
        name.unwrap_or_else(|| format!("x{axis}"))
    }

    /// The name of every variable.
    pub fn names(&self) -> Vec<String> {
        (0..self.variables.len()).map(|axis| self.name(axis)).collect()
    }

    /// The time axis of a variable, if it is a date.
    pub fn time(&self, axis: usize) -> Option<&TimeAxis> {
        self.variables.get(axis)?.time.as_ref()
    }

    /// The axis whose variable is a date, if there is one, and its time axis.
    pub fn dated_axis(&self) -> Option<(usize, TimeAxis)> {
        (0..self.variables.len()).find_map(|axis| Some((axis, *self.time(axis)?)))
    }

    /// The axis, counted from 0, that `word` stands for: a name in any letter case, a heading such
    /// as `x0`, or a number from 1.
    pub fn axis(&self, word: &str) -> Result<usize> {
        let (word, names) = (word.trim(), self.names());
        let matches: [&dyn Fn(usize) -> bool; 4] = [
            &|axis| names[axis] == word,
            &|axis| names[axis].to_lowercase() == word.to_lowercase(),
            &|axis| format!("x{axis}") == word,
            &|axis| word.parse() == Ok(axis + 1),
        ];
        matches.iter().find_map(|is_it| (0..names.len()).find(|&axis| is_it(axis))).ok_or_else(
            || {
                Error::invalid(format!("there is no axis `{word}`"))
                    .with_help(suggest(word, &names))
                    .with_help(format!("a number from 1 to {} also names an axis", names.len()))
            },
        )
    }

    /// The labels of one axis and the values, as those of a spline of one variable.
    pub fn along(&self, axis: usize) -> Labels {
        let Variable { name, time } = self.variables.get(axis).cloned().unwrap_or_default();
        Labels { x: name, time, values: self.values.clone(), ..Labels::default() }
    }

    /// Names the variable that an error is about, if it is about one, and writes its dates as such.
    #[must_use]
    pub fn explain(&self, error: Error) -> Error {
        match error.subject() {
            Some(Subject::Axis(axis)) => {
                error.dated(self.time(axis).copied()).within(self.name(axis)).about(Subject::Domain)
            }
            _ => error,
        }
    }
}
