//! Parsers for the values of flags.

use clap::builder::{PossibleValuesParser, TypedValueParser};

pub(super) use crate::parse_number as number;
use crate::tables::Block;
use crate::{Error, Result, limits};

pub fn non_negative(text: &str) -> Result<f64> {
    Some(number(text)?)
        .filter(|&value| value >= 0.0)
        .ok_or_else(|| Error::invalid("it may not be negative"))
}

/// A whole number within bounds, which may be written like `1e6` or `2^10`.
pub fn count(least: usize, most: usize) -> impl Fn(&str) -> Result<usize> + Clone {
    move |text| match number(text) {
        Ok(value) if value.fract() == 0.0 && (least as f64..=most as f64).contains(&value) => {
            Ok(value as usize)
        }
        _ => Err(Error::invalid(format!("give a whole number from {least} to {most}"))),
    }
}

/// An order of derivative, or one for each variable, such as `1:0`.
#[derive(Clone)]
pub struct Orders(Vec<usize>);

impl Orders {
    pub fn parse(text: &str) -> Result<Self> {
        text.split(':').map(count(0, limits::DERIVATIVE)).collect::<Result<_>>().map(Self)
    }

    /// The order on each of so many `axes`. A plain 0 holds for all.
    pub fn for_axes(&self, axes: usize) -> Result<Vec<usize>> {
        match &self.0[..] {
            [0] => Ok(vec![0; axes]),
            orders if orders.len() == axes => Ok(orders.to_vec()),
            orders => Err(Error::invalid(format!(
                "a derivative needs an order for each variable: {axes}, not {}",
                orders.len()
            ))
            .with_help(format!("write it like `1{}`", ":0".repeat(axes - 1)))),
        }
    }

    /// Each of a `list`, for a spline of one variable.
    pub fn single(list: &[Self]) -> Result<Vec<usize>> {
        list.iter().map(|orders| Ok(orders.for_axes(1)?[0])).collect()
    }
}

/// One of some words, each of which stands for a value.
pub fn choice<T: Clone + Send + Sync + 'static>(
    words: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    let find = |word: String| {
        words
            .iter()
            .find(|entry| entry.0 == word)
            .map(|entry| entry.1.clone())
            .ok_or("unknown word")
    };
    PossibleValuesParser::new(words.iter().map(|entry| entry.0)).try_map(find)
}

pub fn stretch(text: &str) -> Result<Block> {
    if text == "all" {
        Ok(Block::All)
    } else {
        count(1, u32::MAX as usize)(text).map(Block::Number)
    }
}

pub fn delimiter(text: &str) -> Result<char> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        "comma" => Ok(','),
        "semicolon" => Ok(';'),
        _ => text
            .parse()
            .ok()
            .filter(|&c: &char| !c.is_alphanumeric() && !"\"#.+-".contains(c))
            .ok_or_else(|| {
                Error::invalid(
                    "give comma, semicolon, tab, space, or one character that no number holds",
                )
            }),
    }
}
