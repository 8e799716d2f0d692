//! The values in a spec, with their positions, whichever syntax they came in.

use std::cell::OnceCell;
use std::ops::Range;

use crate::error::{Error, Place};
use crate::limits;

/// The text of a spec, and the name of its file.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
}

/// Byte offsets. A spec is small enough for 32 bits, and there is one of these for every number.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Span(pub u32, pub u32);

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self(range.start as u32, range.end as u32)
    }
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.0 as usize..self.1 as usize
    }
}

#[derive(Clone, Debug)]
pub struct Node {
    pub span: Span,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub enum Value {
    Number(f64),
    Text(Box<str>),
    Bool(bool),
    List(Vec<Node>),
    Numbers(Box<Numbers>),
    Table(Box<[Entry]>),
    /// A date, a null, or a list that is nested deeper than any key allows.
    Other,
}

/// A list of numbers, or of rows of them. There may be millions, so they become nodes only when
/// one of them is asked for.
#[derive(Clone, Debug)]
pub struct Numbers {
    pub values: Vec<f64>,
    /// The length of a row, if it is a list of rows.
    pub width: Option<usize>,
    /// That of each value, if they were read from a text.
    spans: Vec<Span>,
    nodes: OnceCell<Vec<Node>>,
}

impl Numbers {
    pub fn value(values: Vec<f64>, width: Option<usize>, spans: Vec<Span>) -> Value {
        Value::Numbers(Box::new(Self { values, width, spans, nodes: OnceCell::new() }))
    }

    fn nodes(&self) -> &[Node] {
        let number = |index: usize| Node {
            span: self.spans.get(index).copied().unwrap_or_default(),
            value: Value::Number(self.values[index]),
        };
        let row = |places: Range<usize>| Node {
            span: Span(number(places.start).span.0, number(places.end - 1).span.1),
            value: Value::List(places.map(number).collect()),
        };
        self.nodes.get_or_init(|| match self.width {
            Some(width) => (0..self.values.len())
                .step_by(width)
                .map(|first| row(first..first + width))
                .collect(),
            None => (0..self.values.len()).map(number).collect(),
        })
    }
}

impl Value {
    /// The elements, if it is a list.
    pub fn elements(&self) -> Option<&[Node]> {
        match self {
            Self::List(items) => Some(items),
            Self::Numbers(numbers) => Some(numbers.nodes()),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub key: Box<str>,
    pub key_span: Span,
    pub node: Node,
}

/// No value of a valid spec lies deeper than this: a coordinate in a net of the most axes.
pub const DEPTH: usize = limits::AXES + 3;

/// A parsed spec.
pub struct Tree {
    pub root: Node,
    pub comments: Vec<Span>,
}

impl Node {
    pub fn entries(&self) -> &[Entry] {
        if let Value::Table(entries) = &self.value { entries } else { &[] }
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries().iter().find(|entry| &*entry.key == key).map(|entry| &entry.node)
    }

    /// The elements of a list. Anything else is its own only element.
    pub fn items(&self) -> &[Node] {
        self.value.elements().unwrap_or(std::slice::from_ref(self))
    }

    /// The tables under a key that may hold one or several.
    pub fn tables(&self, key: &str) -> &[Node] {
        self.get(key).map_or(&[], Node::items)
    }
}

impl Source {
    pub fn too_large(&self) -> Error {
        let message = format!(
            "{} is beyond the limit of {} MiB and {} values for a spec",
            self.name,
            limits::SPEC_BYTES >> 20,
            limits::SPEC_VALUES
        );
        Error::invalid(message).with_help("put the control points in a file of their own")
    }

    pub fn locate(&self, error: Error, span: Span) -> Error {
        error.at(Place::new(&self.name, &self.text, 1, span.range()))
    }
}
