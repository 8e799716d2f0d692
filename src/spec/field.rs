//! Typed values out of a tree, with errors that point at the line.

use super::tree::{Node, Source, Value};
use crate::error::{Error, Result, suggest};
use crate::limits;
use crate::section::constant;

/// The keys that describe a space: at the top of a spec, or in an `[[axis]]`.
pub const SPACE_KEYS: &[&str] = &[
    "breakpoints",
    "knots",
    "multiplicities",
    "continuity",
    "periodic",
    "domain",
    "weights",
    "section",
    "connection",
];

/// The keys at the top of a spec of one variable.
pub fn top_keys() -> Vec<&'static str> {
    [&["$schema", "version"], SPACE_KEYS, &["curve", "errors", "data", "expect"]].concat()
}

/// A value, and the key that it stands under.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub source: &'a Source,
    pub node: &'a Node,
    pub key: &'a str,
}

impl<'a> Field<'a> {
    pub fn locate(self, error: Error) -> Error {
        self.source.locate(error, self.node.span)
    }

    pub fn fault(self, message: impl Into<String>, help: impl Into<String>) -> Error {
        self.locate(Error::invalid(message).with_help(help))
    }

    fn needs(self, what: &str, example: &str) -> Error {
        self.fault(format!("`{}` needs {what} here", self.key), format!("for example, {example}"))
    }

    pub fn get(self, key: &'a str) -> Option<Self> {
        self.node.get(key).map(|node| Self { node, key, ..self })
    }

    pub fn require(self, key: &'a str, example: &str) -> Result<Self> {
        self.get(key).ok_or_else(|| {
            self.fault(
                format!("`{key}` is missing"),
                format!("add a line such as `{key} = {example}`"),
            )
        })
    }

    /// Whichever of some keys that exclude each other is there.
    pub fn one_of(self, keys: &[&'a str]) -> Result<Option<Self>> {
        let mut present = keys.iter().filter_map(|key| self.get(key));
        match (present.next(), present.next()) {
            (Some(first), Some(second)) => Err(second.fault(
                format!("`{}` cannot go with `{}`", second.key, first.key),
                "keep one of them",
            )),
            (first, _) => Ok(first),
        }
    }

    /// Checks that this is a table with no other keys than `known`, and none twice.
    pub fn table(self, known: &[&str]) -> Result<Self> {
        let Value::Table(entries) = &self.node.value else {
            return Err(
                self.needs("a table", &format!("a line `[{}]` with its keys below", self.key))
            );
        };
        for (index, entry) in entries.iter().enumerate() {
            let key: String = entry.key.chars().take(64).collect();
            let error = if !known.contains(&&*entry.key) {
                let misplaced = top_keys().contains(&&*key);
                let has_axes = self.source.text.contains("[[axis]]");
                let help = if has_axes && SPACE_KEYS.contains(&&*key) {
                    "move it to just below its `[[axis]]`".into()
                } else if misplaced {
                    "move it to the top, above the first table".into()
                } else {
                    suggest(&key, known)
                };
                Error::invalid(format!("unknown key `{key}` in the {}", self.key)).with_help(help)
            } else if entries[..index].iter().any(|earlier| earlier.key == entry.key) {
                Error::invalid(format!("`{key}` is given twice")).with_help("keep one")
            } else {
                continue;
            };
            return Err(self.source.locate(error, entry.key_span));
        }
        Ok(self)
    }

    /// The elements of a list, or else the value itself.
    pub fn items(self) -> impl ExactSizeIterator<Item = Self> + Clone {
        self.node.items().iter().map(move |node| Self { node, ..self })
    }

    /// An element of a list, or else the value itself.
    pub fn item(self, index: usize) -> Self {
        self.node.items().get(index).map_or(self, |node| Self { node, ..self })
    }

    pub fn is_list(self) -> bool {
        matches!(self.node.value, Value::List(_) | Value::Numbers(_))
    }

    pub fn list(self) -> Result<impl ExactSizeIterator<Item = Self> + Clone> {
        if self.is_list() { Ok(self.items()) } else { Err(self.needs("a list", "[0, 1]")) }
    }

    pub fn number(self) -> Result<f64> {
        let value = match &self.node.value {
            Value::Number(value) => *value,
            Value::Text(text) => constant(text).map_err(|error| self.locate(error))?,
            _ => return Err(self.needs("a number", "1.5 or \"pi/2\"")),
        };
        if value.abs() <= limits::MAGNITUDE {
            Ok(value)
        } else {
            Err(self.needs(&format!("a finite number within ±{:e}", limits::MAGNITUDE), "1.5"))
        }
    }

    /// The values and the length of their rows, if this is a list of plain numbers within the limit.
    pub fn plain_numbers(self) -> Option<(&'a [f64], Option<usize>)> {
        let Value::Numbers(numbers) = &self.node.value else { return None };
        let is_sound = numbers.values.iter().all(|value| value.abs() <= limits::MAGNITUDE);
        is_sound.then_some((&numbers.values, numbers.width))
    }

    pub fn numbers(self) -> Result<Vec<f64>> {
        if let Some((values, None)) = self.plain_numbers() {
            return Ok(values.to_vec());
        }
        self.list()?.map(Self::number).collect()
    }

    pub fn pair(self) -> Result<(f64, f64)> {
        match self.numbers()?[..] {
            [first, second] => Ok((first, second)),
            _ => Err(self.needs("two numbers", "[0, 1]")),
        }
    }

    /// Rows of equal length, one after another, and that length.
    pub fn rows(self) -> Result<(Vec<f64>, usize)> {
        if let Some((values, Some(width))) = self.plain_numbers() {
            return Ok((values.to_vec(), width));
        }
        let (mut values, width) =
            (Vec::new(), self.list()?.next().map_or(1, |row| row.items().len()));
        for row in self.list()? {
            if !row.is_list() || width == 0 {
                return Err(row.needs(
                    "a row of numbers",
                    "[[0, 0], [1, 2]]; a scalar spline has `coefficients`",
                ));
            }
            if row.items().len() != width {
                let message = format!(
                    "this row has {} numbers, but the first has {width}",
                    row.items().len()
                );
                return Err(row.fault(message, "make every row the same length"));
            }
            for item in row.items() {
                values.push(item.number()?);
            }
        }
        Ok((values, width))
    }

    pub fn integer(self) -> Result<i32> {
        match self.node.value {
            Value::Number(value) if f64::from(value as i32) == value => Ok(value as i32),
            _ => Err(self.needs("a whole number, below two billion,", "2")),
        }
    }

    pub fn count(self, least: usize) -> Result<usize> {
        let count = usize::try_from(self.integer()?).ok().filter(|&count| count >= least);
        count.ok_or_else(|| self.needs(&format!("a whole number, {least} or more,"), "2"))
    }

    pub fn text(self) -> Result<&'a str> {
        if let Value::Text(text) = &self.node.value {
            Ok(text)
        } else {
            Err(self.needs("text in quotes", "\"x\""))
        }
    }

    pub fn truth(self) -> Result<bool> {
        if let Value::Bool(truth) = self.node.value {
            Ok(truth)
        } else {
            Err(self.needs("true or false", "true"))
        }
    }
}
