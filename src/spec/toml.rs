//! TOML text to a tree.
//!
//! What `plain` can read is kept from the `toml` crate: a whole spec, or else its lists of numbers,
//! which are blanked out before the crate sees the text. It judges everything else.

use std::collections::HashMap;

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml_parser::lexer::TokenKind;

use super::plain::{self, Cursor};
use super::tree::{DEPTH, Entry, Node, Source, Span, Tree, Value};
use crate::error::{Error, Result};
use crate::limits;

pub fn parse(source: &Source) -> Result<Tree> {
    let text = &source.text[..];
    if let Some(tree) = plain::parse(text) {
        return Ok(tree);
    }
    let (mut lists, mut comments) = (HashMap::new(), Vec::new());
    let (mut thinned, mut resume, mut tokens) = (String::with_capacity(text.len()), Some(0), 0);
    while let Some(offset) = resume.take() {
        let mut after_equals = false;
        for token in toml_parser::Source::new(&text[offset..]).lex() {
            let (start, end) = (offset + token.span().start(), offset + token.span().end());
            tokens += 1;
            match token.kind() {
                _ if tokens > 2 * limits::SPEC_VALUES => return Err(source.too_large()),
                TokenKind::Whitespace => continue,
                TokenKind::Comment => comments.push(Span::from(start..end)),
                TokenKind::LeftSquareBracket if after_equals => {
                    if let Some(list) = Cursor::new(text, start).numbers() {
                        let close = list.span.range().end - 1;
                        thinned.push_str(&text[thinned.len()..end]);
                        thinned.push_str(&" ".repeat(close - end));
                        lists.insert(start, list);
                        resume = Some(close);
                        break;
                    }
                }
                _ => {}
            }
            after_equals = token.kind() == TokenKind::Equals;
        }
    }
    thinned.push_str(&text[thinned.len()..]);
    let root = DeTable::parse(&thinned).map_err(|error| {
        let invalid = Error::invalid(format!("this is not valid TOML: {}", error.message()));
        let help =
            "a spec is lines of `key = value`; words and expressions go in quotes, as in \"pi/2\"";
        source.locate(invalid.with_help(help), error.span().unwrap_or(0..0).into())
    })?;
    let root = Node { span: Span(0, 0), value: table(root.into_inner(), &mut lists, 0) };
    Ok(Tree { root, comments })
}

fn table(table: DeTable, lists: &mut HashMap<usize, Node>, depth: usize) -> Value {
    let entry = |(key, value): (Spanned<toml::de::DeString>, _)| Entry {
        key_span: key.span().into(),
        key: key.into_inner().into(),
        node: node(value, lists, depth + 1),
    };
    let mut entries: Vec<Entry> = table.into_iter().map(entry).collect();
    entries.sort_by_key(|entry| entry.key_span.0);
    Value::Table(entries.into())
}

fn node(spanned: Spanned<DeValue>, lists: &mut HashMap<usize, Node>, depth: usize) -> Node {
    let span = spanned.span();
    let number = |parsed: Option<f64>| parsed.map_or(Value::Other, Value::Number);
    let value = match spanned.into_inner() {
        _ if depth > DEPTH => Value::Other,
        DeValue::String(text) => Value::Text(text.into()),
        DeValue::Integer(whole) if whole.radix() != 10 => {
            number(i64::from_str_radix(whole.as_str(), whole.radix()).ok().map(|n| n as f64))
        }
        DeValue::Integer(whole) => number(whole.as_str().parse().ok()),
        DeValue::Float(real) => number(real.as_str().parse().ok()),
        DeValue::Boolean(truth) => Value::Bool(truth),
        DeValue::Datetime(_) => Value::Other,
        DeValue::Table(inner) => table(inner, lists, depth),
        DeValue::Array(items) => match lists.remove(&span.start) {
            Some(list) => list.value,
            None => {
                Value::List(items.into_iter().map(|item| node(item, lists, depth + 1)).collect())
            }
        },
    };
    Node { span: span.into(), value }
}
