//! Reads the plain part of TOML, in which large specs are written, without the `toml` crate, which
//! keeps some 200 bytes for each number and a kilobyte for each table.
//!
//! Each function gives `None` for anything else, faults included, and leaves that to the crate.

use super::tree::{DEPTH, Entry, Node, Numbers, Span, Tree, Value};

/// A place in a text.
pub struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn span_from(&self, start: usize) -> Span {
        (start..self.at).into()
    }

    /// Moves past `word`, if it comes next.
    #[inline]
    fn take(&mut self, word: &str) -> bool {
        let is_next = self.rest().starts_with(word.as_bytes());
        self.at += if is_next { word.len() } else { 0 };
        is_next
    }

    #[inline]
    fn take_while(&mut self, belongs: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.rest().iter().take_while(|&&byte| belongs(byte)).count();
        &self.text[start..self.at]
    }

    /// Moves past spaces and line ends.
    #[inline]
    fn skip_space(&mut self) {
        while let [b' ' | b'\t' | b'\n', ..] | [b'\r', b'\n', ..] = self.rest() {
            self.at += 1;
        }
    }

    /// A decimal number. TOML wants a digit on each side of a point, and no leading zero.
    #[inline]
    fn number(&mut self) -> Option<(f64, Span)> {
        let (start, rest) = (self.at, self.rest());
        let (value, length): (f64, _) = fast_float2::parse_partial(rest).ok()?;
        let digits = rest[..length].strip_prefix(b"-").unwrap_or(&rest[..length]);
        let whole = digits.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let has_bare_point = matches!(digits[whole..], [b'.'] | [b'.', b'e' | b'E', ..]);
        self.at += length;
        let is_toml = (whole == 1 || (whole > 1 && digits[0] != b'0')) && !has_bare_point;
        (is_toml && value.is_finite()).then(|| (value, self.span_from(start)))
    }

    /// The elements of a list that is not empty, each read by `element`.
    #[inline]
    fn elements(&mut self, mut element: impl FnMut(&mut Self) -> Option<()>) -> Option<()> {
        self.take("[").then_some(())?;
        self.skip_space();
        loop {
            element(self)?;
            self.skip_space();
            let has_comma = self.take(",");
            self.skip_space();
            if self.take("]") {
                return Some(());
            }
            has_comma.then_some(())?;
        }
    }

    /// A list of numbers, or of rows of equally many numbers, or lists of those as deep as a net's.
    pub fn numbers(&mut self) -> Option<Node> {
        let opening = self.rest().iter().take_while(|byte| b"[ \t\r\n".contains(byte));
        match opening.filter(|&&byte| byte == b'[').take(DEPTH).count() {
            DEPTH => None,
            depth => self.lists(depth),
        }
    }

    fn lists(&mut self, depth: usize) -> Option<Node> {
        if depth <= 2 {
            return self.rows();
        }
        let (start, mut items) = (self.at, Vec::new());
        self.elements(|cursor| cursor.lists(depth - 1).map(|item| items.push(item)))?;
        Some(Node { span: self.span_from(start), value: Value::List(items) })
    }

    fn rows(&mut self) -> Option<Node> {
        let (start, mut values, mut spans, mut width) = (self.at, Vec::new(), Vec::new(), None);
        let has_rows = self.text.get(start + 1..)?.trim_start().starts_with('[');
        self.elements(|cursor| {
            let before = values.len();
            let mut number = |cursor: &mut Self| {
                let (value, span) = cursor.number()?;
                values.push(value);
                spans.push(span);
                Some(())
            };
            if !has_rows {
                return number(cursor);
            }
            cursor.elements(number)?;
            (*width.get_or_insert(values.len() - before) == values.len() - before).then_some(())
        })?;
        Some(Node { span: self.span_from(start), value: Numbers::value(values, width, spans) })
    }

    /// A string with no escapes.
    fn string(&mut self) -> Option<Node> {
        let start = self.at;
        self.take("\"").then_some(())?;
        let text =
            self.take_while(|byte| !byte.is_ascii_control() && byte != b'"' && byte != b'\\');
        self.take("\"")
            .then(|| Node { span: self.span_from(start), value: Value::Text(text.into()) })
    }

    fn value(&mut self) -> Option<Node> {
        let start = self.at;
        let value = match self.rest() {
            [b'"', ..] => return self.string(),
            [b'[', b'"', ..] => {
                let mut items = Vec::new();
                self.elements(|cursor| cursor.string().map(|item| items.push(item)))?;
                Value::List(items)
            }
            [b'[', ..] => return self.numbers(),
            _ if self.take("true") => Value::Bool(true),
            _ => Value::Number(self.number()?.0),
        };
        Some(Node { span: self.span_from(start), value })
    }

    fn key(&mut self) -> Option<(Box<str>, Span)> {
        let start = self.at;
        let key = self.take_while(|byte| byte.is_ascii_lowercase() || byte == b'_');
        (!key.is_empty()).then(|| (key.into(), self.span_from(start)))
    }

    fn end_line(&mut self) -> Option<()> {
        (self.take("\n") || self.take("\r\n") || self.rest().is_empty()).then(|| self.skip_space())
    }

    /// Lines of `key = value`, up to the head of a table or the end.
    fn entries(&mut self) -> Option<Vec<Entry>> {
        /// More keys than any table of a spec has. It bounds the search for repeats.
        const MOST: usize = 16;
        let mut entries: Vec<Entry> = Vec::new();
        while !matches!(self.rest(), [] | [b'[', ..]) {
            let (key, key_span) = self.key()?;
            (entries.len() < MOST
                && entries.iter().all(|entry| entry.key != key)
                && self.take(" = "))
            .then_some(())?;
            entries.push(Entry { key, key_span, node: self.value()? });
            self.end_line()?;
        }
        Some(entries)
    }
}

/// A whole spec, if it is laid out as this crate writes one and has no comments.
pub fn parse(text: &str) -> Option<Tree> {
    /// More kinds of table than a spec has.
    const MOST: usize = 32;
    let mut cursor = Cursor::new(text, 0);
    let mut root = cursor.entries()?;
    let key_count = root.len();
    while !cursor.rest().is_empty() && root.len() < MOST {
        let start = cursor.at;
        let is_repeated = cursor.take("[[") || !cursor.take("[");
        let (key, key_span) = cursor.key()?;
        cursor.take(if is_repeated { "]]" } else { "]" }).then_some(())?;
        let span = cursor.span_from(start);
        cursor.end_line()?;
        let table = Node { span, value: Value::Table(cursor.entries()?.into()) };
        match root.iter().position(|entry| entry.key == key) {
            None if is_repeated => root.push(Entry {
                key,
                key_span,
                node: Node { span, value: Value::List(vec![table]) },
            }),
            None => root.push(Entry { key, key_span, node: table }),
            Some(index) => match &mut root[index].node.value {
                Value::List(tables) if is_repeated && index >= key_count => tables.push(table),
                _ => return None,
            },
        }
    }
    let root = Node { span: Span(0, 0), value: Value::Table(root.into()) };
    cursor.rest().is_empty().then(|| Tree { root, comments: Vec::new() })
}
