//! Values of flags that hold for every axis, or for the one that they name, as in `speed=3`.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, Command};

use crate::time::TimeAxis;
use crate::{Error, Result, TensorLabels};

#[derive(Clone)]
pub struct OnAxis<T> {
    pub axis: Option<String>,
    pub value: T,
}

#[derive(Clone)]
pub struct PerAxis<P>(P);

/// A parser for `VALUE` or `NAME=VALUE`, from one for the value.
pub fn per_axis<P: TypedValueParser>(parser: P) -> PerAxis<P> {
    PerAxis(parser)
}

impl<P: TypedValueParser> TypedValueParser for PerAxis<P> {
    type Value = OnAxis<P::Value>;

    fn parse_ref(
        &self,
        command: &Command,
        flag: Option<&Arg>,
        text: &OsStr,
    ) -> std::result::Result<Self::Value, clap::Error> {
        let (axis, text) = match text.to_str().and_then(|text| text.rsplit_once('=')) {
            Some((axis, value)) => (Some(axis.to_owned()), OsStr::new(value)),
            None => (None, text),
        };
        Ok(OnAxis { axis, value: self.0.parse_ref(command, flag, text)? })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        self.0.possible_values()
    }
}

/// The variable that flags are read for.
#[derive(Clone, Copy, Default)]
pub struct Scope<'a> {
    pub time: Option<&'a TimeAxis>,
    /// With several variables, their labels and the axis of this one.
    among: Option<(&'a TensorLabels, usize)>,
}

impl<'a> Scope<'a> {
    /// The only variable, with this `time` axis or with none.
    pub fn single(time: Option<&'a TimeAxis>) -> Self {
        Self { time, among: None }
    }

    pub fn axis(labels: &'a TensorLabels, axis: usize) -> Self {
        Self { time: labels.time(axis), among: Some((labels, axis)) }
    }

    fn is_named_by(&self, name: &str) -> Result<bool> {
        let (labels, axis) = self.among.ok_or_else(|| {
            Error::invalid(format!("`{name}=` names an axis, but there is one variable"))
                .with_help("leave it out; <<inputs>> or <<grid>> fits in several")
        })?;
        Ok(labels.axis(name)? == axis)
    }

    /// The list for this variable, or else that for all. A name holds until the next.
    pub fn list<T: Clone>(&self, given: &[OnAxis<T>]) -> Result<Vec<T>> {
        let (mut own, mut common, mut is_own) = (Vec::new(), Vec::new(), None);
        for OnAxis { axis, value } in given {
            is_own = axis.as_deref().map(|name| self.is_named_by(name)).transpose()?.or(is_own);
            match is_own {
                Some(true) => own.push(value.clone()),
                Some(false) => {}
                None => common.push(value.clone()),
            }
        }
        Ok(if own.is_empty() { common } else { own })
    }

    /// The one value of a `flag` for this variable. As many values as axes are one for each.
    pub fn one<T: Clone>(&self, flag: &str, given: &[OnAxis<T>]) -> Result<Option<T>> {
        let (named, common): (Vec<_>, Vec<_>) =
            given.iter().cloned().partition(|it| it.axis.is_some());
        match (&self.list(&named)?[..], &common[..], self.among) {
            ([own], [] | [_], _) => Ok(Some(own.clone())),
            ([], [] | [_], _) => Ok(common.first().map(|all| all.value.clone())),
            ([], each, Some((labels, axis))) if each.len() == labels.variables.len() => {
                Ok(Some(each[axis].value.clone()))
            }
            _ => Err(Error::invalid(format!("<<{flag}>> is given more than once for a variable"))
                .with_help("give one value for all, or one for each")),
        }
    }
}
