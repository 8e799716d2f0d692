//! Makes the values of a spec that is to be written.

use super::tree::{Entry, Node, Numbers, Span, Value};

/// The keys of a table, with their values.
pub type Pairs = Vec<(&'static str, Value)>;

pub fn node(value: Value) -> Node {
    Node { span: Span::default(), value }
}

pub fn number(value: f64) -> Value {
    Value::Number(value)
}

pub fn text(value: &str) -> Value {
    Value::Text(value.into())
}

pub fn list(items: impl IntoIterator<Item = Value>) -> Value {
    Value::List(items.into_iter().map(node).collect())
}

pub fn numbers(values: &[f64]) -> Value {
    Numbers::value(values.to_vec(), None, Vec::new())
}

pub fn table(pairs: impl IntoIterator<Item = (&'static str, Value)>) -> Value {
    let entry = |(key, value): (&str, Value)| Entry {
        key: key.into(),
        key_span: Span::default(),
        node: node(value),
    };
    Value::Table(pairs.into_iter().map(entry).collect())
}
