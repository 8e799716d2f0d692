//! JSON text to a tree. Raw values are slices of the text, which gives their positions.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::plain::Cursor;
use super::tree::{DEPTH, Entry, Node, Source, Span, Tree, Value};
use crate::error::{Error, Result};

/// The members of an object, in order and with any repeats.
struct Members<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> std::result::Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

pub fn parse(source: &Source) -> Result<Tree> {
    let root = node(source, decode(source, &source.text)?, 0)?;
    Ok(Tree { root, comments: Vec::new() })
}

fn span(source: &Source, part: &str) -> Span {
    let start = part.as_ptr() as usize - source.text.as_ptr() as usize;
    (start..start + part.len()).into()
}

fn decode<'a, T: Deserialize<'a>>(source: &Source, part: &'a str) -> Result<T> {
    serde_json::from_str(part).map_err(|error| {
        let line_start: usize =
            part.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let at = span(source, part).range().start + (line_start + error.column()).saturating_sub(1);
        let text = error.to_string();
        let cause = text.split(" at line ").next().unwrap_or(&text);
        let mut invalid = Error::invalid(format!("this is not valid JSON: {cause}"));
        if source.text.as_bytes().get(at).is_some_and(|byte| b"/#".contains(byte)) {
            invalid =
                invalid.with_help("JSON has no comments; remove it, or write the spec in TOML");
        }
        source.locate(invalid.caused_by(error), (at..at + 1).into())
    })
}

fn node(source: &Source, raw: &RawValue, depth: usize) -> Result<Node> {
    let text = raw.get();
    let child = |raw| node(source, raw, depth + 1);
    let entry = |(key, value): (&RawValue, _)| {
        Ok(Entry {
            key: decode(source, key.get())?,
            key_span: span(source, key.get()),
            node: child(value)?,
        })
    };
    let value = match text.as_bytes().first() {
        _ if depth > DEPTH => Value::Other,
        Some(b'{') => Value::Table(
            decode::<Members>(source, text)?.0.into_iter().map(entry).collect::<Result<_>>()?,
        ),
        // Long lists are of numbers, which JSON writes as plain TOML does.
        Some(b'[') => match Cursor::new(&source.text, span(source, text).range().start).numbers() {
            Some(numbers) => numbers.value,
            None => Value::List(
                decode::<Vec<_>>(source, text)?.into_iter().map(child).collect::<Result<_>>()?,
            ),
        },
        Some(b'"') => Value::Text(decode(source, text)?),
        Some(b't' | b'f') => Value::Bool(text == "true"),
        _ => text.parse().map_or(Value::Other, Value::Number),
    };
    Ok(Node { span: span(source, text), value })
}
