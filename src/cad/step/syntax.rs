//! The numbered instances of a STEP file (ISO 10303-21).
//!
//! One pass checks the syntax and finds where each instance starts. Those that are needed are then
//! parsed again, so that the many that are not take no memory.

use std::collections::{HashMap, HashSet};

use crate::cad::scene::{Source, Span};
use crate::error::{Error, Result};

/// The deepest nesting of lists. The schemas need four levels.
const DEPTH: usize = 32;

pub enum Value<'a> {
    Number(f64),
    /// Without its quotes.
    Text(&'a str),
    /// An enumeration such as `.T.`, without its points.
    Word(&'a str),
    Reference(u64),
    List(Vec<Value<'a>>),
    Absent,
}

/// An instance is one entity with its attributes, or, if it is complex, several.
pub struct Instance<'a> {
    source: Source<'a>,
    pub span: Span,
    pub parts: Vec<(&'a str, Vec<Value<'a>>)>,
}

/// One attribute of an instance, or an element of one.
#[derive(Clone, Copy)]
pub struct Attribute<'a>(&'a Instance<'a>, pub &'a Value<'a>);

struct Parser<'a> {
    source: Source<'a>,
    at: usize,
    references: Vec<u64>,
}

impl<'a> Parser<'a> {
    fn fault(&self, expected: &str) -> Error {
        let end = self.source.text.trim_end().len();
        match self.at >= end {
            true => self.source.fault(&(end..end), "the file is cut short here"),
            false => {
                self.source.fault(&(self.at..self.at + 1), format!("{expected} should be here"))
            }
        }
    }

    /// The next byte after any spaces and comments.
    fn peek(&mut self) -> Option<u8> {
        loop {
            match self.source.text.as_bytes()[self.at..] {
                [b'/', b'*', ..] => {
                    let rest = &self.source.text[self.at + 2..];
                    self.at += 2 + rest.find("*/").map_or(rest.len(), |end| end + 2);
                }
                [byte, ..] if byte <= b' ' => self.at += 1,
                ref rest => return rest.first().copied(),
            }
        }
    }

    fn accept(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.at += usize::from(is_next);
        is_next
    }

    fn expect(&mut self, byte: u8) -> Result<()> {
        if self.accept(byte) { Ok(()) } else { Err(self.fault(&format!("`{}`", byte as char))) }
    }

    /// A run of letters, digits and any of `others`.
    fn run(&mut self, others: &[u8]) -> &'a str {
        self.peek();
        let rest = &self.source.text[self.at..];
        let length =
            rest.bytes().take_while(|b| b.is_ascii_alphanumeric() || others.contains(b)).count();
        self.at += length;
        &rest[..length]
    }

    fn keyword(&mut self) -> Result<&'a str> {
        Some(self.run(b"_-!")).filter(|word| !word.is_empty()).ok_or_else(|| self.fault("a name"))
    }

    /// A number whose text may have any of `others`.
    fn number<T: std::str::FromStr>(&mut self, others: &[u8]) -> Result<T> {
        let text = self.run(others);
        text.parse().map_err(|_| {
            self.at -= text.len();
            self.fault("a number")
        })
    }

    /// The text up to the closing `quote`. A doubled quote is part of it.
    fn quoted(&mut self, quote: u8) -> Result<&'a str> {
        let (bytes, start) = (self.source.text.as_bytes(), self.at + 1);
        while bytes.get(self.at) == Some(&quote) {
            let length = memchr::memchr(quote, &bytes[self.at + 1..]);
            let unclosed = || self.source.fault(&(start - 1..start), "this text has no end");
            self.at += length.ok_or_else(unclosed)? + 2;
        }
        Ok(&self.source.text[start..self.at - 1])
    }

    fn value(&mut self, depth: usize) -> Result<Value<'a>> {
        Ok(match self.peek() {
            Some(b'(') => Value::List(self.list(depth + 1)?),
            Some(quote @ (b'\'' | b'"')) => Value::Text(self.quoted(quote)?),
            Some(b'$' | b'*') => {
                self.at += 1;
                Value::Absent
            }
            Some(b'#') => {
                self.at += 1;
                let number = self.number(b"")?;
                self.references.push(number);
                Value::Reference(number)
            }
            Some(b'.') => Value::Word(self.run(b"._").trim_matches('.')),
            Some(b'0'..=b'9' | b'+' | b'-') => Value::Number(self.number(b".+-")?),
            // A value with its type, as in `LENGTH_MEASURE(25.4)`.
            Some(b'A'..=b'Z') => {
                self.keyword()?;
                self.list(depth + 1)?.pop().unwrap_or(Value::Absent)
            }
            _ => return Err(self.fault("a value")),
        })
    }

    fn list(&mut self, depth: usize) -> Result<Vec<Value<'a>>> {
        if depth > DEPTH {
            return Err(self.fault("a value, and not one more list,"));
        }
        self.expect(b'(')?;
        let mut values = Vec::new();
        while !self.accept(b')') {
            if !values.is_empty() && !self.accept(b',') {
                return Err(self.fault("`,` or `)`"));
            }
            values.push(self.value(depth)?);
        }
        Ok(values)
    }

    /// An instance from its `#` on, with its number.
    fn instance(&mut self) -> Result<(u64, Instance<'a>)> {
        let start = self.at;
        self.expect(b'#')?;
        let (number, span) = (self.number(b"")?, start..self.at);
        self.expect(b'=')?;
        let (is_complex, mut parts) = (self.accept(b'('), Vec::new());
        while parts.is_empty() || (is_complex && !self.accept(b')')) {
            parts.push((self.keyword()?, self.list(0)?));
        }
        self.expect(b';')?;
        Ok((number, Instance { source: self.source, span, parts }))
    }
}

pub struct File<'a> {
    source: Source<'a>,
    starts: HashMap<u64, usize>,
    /// The number of each instance, with each of its entities, in the order of the file.
    pub kinds: Vec<(u64, &'a str)>,
    /// The instances that others refer to.
    pub referred: HashSet<u64>,
}

impl<'a> File<'a> {
    pub fn parse(source: Source<'a>) -> Result<Self> {
        let mut parser = Parser { source, at: 0, references: Vec::new() };
        let (mut starts, mut kinds) = (HashMap::new(), Vec::new());
        loop {
            if parser.peek() == Some(b'#') {
                let (number, instance) = parser.instance()?;
                if starts.insert(number, instance.span.start).is_some() {
                    return Err(instance.fault("an earlier instance has the same number"));
                }
                kinds.extend(instance.parts.iter().map(|part| (number, part.0)));
                continue;
            }
            // The header, and the words that start and end sections.
            if parser.keyword()? == "END-ISO-10303-21" {
                let referred = parser.references.into_iter().collect();
                return Ok(Self { source, starts, kinds, referred });
            }
            if parser.peek() == Some(b'(') {
                parser.list(0)?;
            }
            parser.expect(b';')?;
        }
    }

    /// The instance with a number from [`Self::kinds`].
    pub fn numbered(&self, number: u64) -> Result<Instance<'a>> {
        let (source, at) = (self.source, self.starts[&number]);
        Ok(Parser { source, at, references: Vec::new() }.instance()?.1)
    }

    /// Every instance of an entity.
    pub fn all(&self, kind: &str) -> impl Iterator<Item = Result<Instance<'a>>> {
        self.kinds.iter().filter(move |entry| entry.1 == kind).map(|entry| self.numbered(entry.0))
    }

    /// The instance that an attribute refers to.
    pub fn get(&self, Attribute(owner, value): Attribute) -> Result<Instance<'a>> {
        match *value {
            Value::Reference(number) if self.starts.contains_key(&number) => self.numbered(number),
            Value::Reference(number) => {
                Err(owner.fault(format!("this refers to #{number}, which the file lacks")))
            }
            _ => Err(owner.lacks("a reference")),
        }
    }
}

impl<'a> Instance<'a> {
    /// What tells it from every other instance.
    pub fn key(&self) -> usize {
        self.span.start
    }

    /// Its entity, or the first of them.
    pub fn kind(&self) -> &'a str {
        self.parts[0].0
    }

    pub fn is(&self, kind: &str) -> bool {
        self.parts.iter().any(|part| part.0 == kind)
    }

    pub fn fault(&self, message: impl Into<String>) -> Error {
        self.source.fault(&self.span, message)
    }

    pub fn damage(&self, error: Error) -> Error {
        self.source.damage(&self.span, error)
    }

    fn lacks(&self, what: &str) -> Error {
        self.fault(format!("this {} lacks {what} among its attributes", self.kind()))
    }

    /// An attribute of a simple instance, counted from 0.
    pub fn at(&self, index: usize) -> Attribute<'_> {
        self.of("", 0, index)
    }

    /// Attribute `own` of the part `kind` of a complex instance, or else number `index` of a simple one.
    pub fn of(&self, kind: &str, own: usize, index: usize) -> Attribute<'_> {
        let value = match &self.parts[..] {
            [(_, values)] => values.get(index),
            parts => parts.iter().find(|part| part.0 == kind).and_then(|part| part.1.get(own)),
        };
        Attribute(self, value.unwrap_or(&Value::Absent))
    }
}

impl<'a> Attribute<'a> {
    pub fn is_absent(self) -> bool {
        matches!(self.1, Value::Absent)
    }

    pub fn number(self) -> Result<f64> {
        match *self.1 {
            Value::Number(number) if number.is_finite() => Ok(number),
            _ => Err(self.0.lacks("a number")),
        }
    }

    /// A text or an enumeration, or else nothing.
    pub fn text(self) -> &'a str {
        if let Value::Text(text) | Value::Word(text) = self.1 { text } else { "" }
    }

    pub fn list(self) -> Result<impl Iterator<Item = Self>> {
        let Value::List(values) = self.1 else { return Err(self.0.lacks("a list")) };
        Ok(values.iter().map(move |value| Self(self.0, value)))
    }

    pub fn numbers(self) -> Result<Vec<f64>> {
        self.list()?.map(Self::number).collect()
    }
}

/// A text without its escapes: a doubled quote, `\X\E9`, and UTF-16 between `\X2\` and `\X0\`.
pub fn unescaped(text: &str) -> String {
    let (mut rest, mut result) =
        (&*text.replace("''", "'").replace(['\r', '\n'], ""), String::new());
    let unit = |digits: &[u8]| u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok();
    while let Some((before, after)) = rest.split_once("\\X") {
        let escape = match after.strip_prefix("2\\") {
            Some(wide) => wide.split_once("\\X0\\").or(Some((wide, ""))),
            None => after.strip_prefix('\\').and_then(|narrow| narrow.split_at_checked(2)),
        };
        result.push_str(before);
        let (digits, after) = escape.unwrap_or(("005C0058", after));
        result += &String::from_utf16_lossy(
            &digits.as_bytes().chunks(4).filter_map(unit).collect::<Vec<_>>(),
        );
        rest = after;
    }
    result + rest
}
