//! Tables of keys to TOML or JSON text.

use std::collections::HashMap;

use super::document::Block;
use super::style::{Remarks, Style, fingerprint};
use super::tree::{Node, Value};
use crate::real::decimal::Shortest;

/// The length at which a list is broken into lines.
const LINE: usize = 100;
/// The length of the longest number, with a comma and a space.
const NUMBER: usize = 26;

/// A JSON string is also a TOML string, except for one control character.
pub fn quoted(text: &mut String, value: &str) {
    text.push_str(&serde_json::Value::from(value).to_string().replace('\u{7f}', "\\u007f"));
}

struct Printer<'a> {
    text: String,
    json: bool,
    style: &'a mut Style,
}

impl Printer<'_> {
    fn key(&mut self, key: &str) {
        self.text.extend(if self.json { ["\"", key, "\": "] } else { [key, " = ", ""] });
    }

    /// Writes a value on one line.
    fn inline(&mut self, key: &str, value: &Value) {
        match value {
            Value::Number(number) => match self
                .style
                .expressions(key)
                .and_then(|known| known.get(&number.to_bits()))
                .filter(|_| !self.json)
            {
                Some(expression) => quoted(&mut self.text, expression),
                None => self.text.push_str(Shortest(*number).text(&mut zmij::Buffer::new())),
            },
            Value::Text(text) => quoted(&mut self.text, text),
            Value::Bool(truth) => self.text.push_str(if *truth { "true" } else { "false" }),
            Value::Numbers(numbers) if self.json || self.style.expressions(key).is_none() => {
                self.text.push('[');
                let mut digits = zmij::Buffer::new();
                for (index, element) in
                    numbers.values.chunks(numbers.width.unwrap_or(1)).enumerate()
                {
                    self.text.push_str(if index > 0 { ", " } else { "" });
                    self.element(element, numbers.width.is_some(), &mut digits);
                }
                self.text.push(']');
            }
            Value::List(_) | Value::Numbers(_) => {
                self.text.push('[');
                for (index, item) in value.elements().into_iter().flatten().enumerate() {
                    self.text.push_str(if index > 0 { ", " } else { "" });
                    self.inline(key, &item.value);
                }
                self.text.push(']');
            }
            Value::Table(entries) => {
                self.inline_table(entries.iter().map(|entry| (&*entry.key, &entry.node.value)))
            }
            Value::Other => {}
        }
    }

    /// Writes one number of a list, or one row.
    #[inline]
    fn element(&mut self, numbers: &[f64], is_row: bool, digits: &mut zmij::Buffer) {
        if !is_row {
            return self.text.push_str(Shortest(numbers[0]).text(digits));
        }
        for (index, &number) in numbers.iter().enumerate() {
            self.text.push_str(if index > 0 { ", " } else { "[" });
            self.text.push_str(Shortest(number).text(digits));
        }
        self.text.push(']');
    }

    fn inline_table<'v>(&mut self, pairs: impl Iterator<Item = (&'v str, &'v Value)>) {
        for (index, (key, value)) in pairs.enumerate() {
            self.text.push_str(if index > 0 { ", " } else { "{ " });
            self.key(key);
            self.inline(key, value);
        }
        self.text.push_str(" }");
    }

    fn comments(&mut self, lines: &[String]) {
        self.text.extend(lines.iter().flat_map(|line| [line, "\n"]));
    }

    fn end_line(&mut self, comment: Option<String>) {
        self.text.extend(comment.iter().flat_map(|comment| ["  ", comment]).chain(["\n"]));
    }

    /// Writes `key = value` with its comments. One on an element that is gone moves above the key.
    fn toml_pair(&mut self, key: &str, value: &Value, remarks: Remarks) {
        if let Value::Numbers(numbers) = value
            && numbers.values.len() >= LINE
            && remarks.inside.is_empty()
            && self.style.expressions(key).is_none()
        {
            self.comments(&remarks.above);
            self.key(key);
            let (width, mut digits) = (numbers.width.unwrap_or(1), zmij::Buffer::new());
            self.text.reserve(numbers.values.len() * NUMBER);
            self.toml_lines(
                numbers.values.len() / width,
                numbers.width.is_none(),
                |printer, index| {
                    printer.element(
                        &numbers.values[index * width..][..width],
                        numbers.width.is_some(),
                        &mut digits,
                    );
                    None
                },
            );
            return self.end_line(remarks.beside);
        }
        let items: &[Node] = value.elements().unwrap_or_default();
        let mut positions: HashMap<Vec<u64>, Vec<usize>> = HashMap::new();
        for (index, item) in items.iter().enumerate().rev().filter(|_| !remarks.inside.is_empty()) {
            positions.entry(fingerprint(&item.value)).or_default().push(index);
        }
        let (mut above, mut beside) = (remarks.above, HashMap::new());
        for (element, comment) in remarks.inside {
            match positions.get_mut(&element).and_then(Vec::pop) {
                Some(index) => drop(beside.insert(index, comment)),
                None => above.push(comment),
            }
        }
        self.comments(&above);
        let line_start = self.text.len();
        self.key(key);
        let value_start = self.text.len();
        if items.len() < LINE {
            self.inline(key, value);
        }
        if items.len() >= LINE
            || !beside.is_empty()
            || (self.text.len() - line_start > LINE && !items.is_empty())
        {
            self.text.truncate(value_start);
            let is_packed = beside.is_empty() && matches!(items[0].value, Value::Number(_));
            self.toml_lines(items.len(), is_packed, |printer, index| {
                printer.inline(key, &items[index].value);
                beside.remove(&index)
            });
        }
        self.end_line(remarks.beside);
    }

    /// Writes a list of `count` elements over several lines: as many as fit if it `is_packed`, and
    /// otherwise one by one. `element` writes one, and gives any comment on it.
    fn toml_lines(
        &mut self,
        count: usize,
        is_packed: bool,
        mut element: impl FnMut(&mut Self, usize) -> Option<String>,
    ) {
        self.text.push_str("[\n");
        let mut line_start = self.text.len();
        for index in 0..count {
            if self.text.len() == line_start {
                self.text.push_str("   ");
            }
            self.text.push(' ');
            let comment = element(self, index);
            self.text.push(',');
            if !is_packed || self.text.len() - line_start > LINE - NUMBER || index + 1 == count {
                self.end_line(comment);
                line_start = self.text.len();
            }
        }
        self.text.push(']');
    }
}

pub fn toml(blocks: &[Block], style: &mut Style) -> String {
    toml_within("", blocks, style)
}

/// The same with a `prefix` before the name of each table.
pub fn toml_within(prefix: &str, blocks: &[Block], style: &mut Style) -> String {
    let (opening, closing) =
        (std::mem::take(&mut style.opening), std::mem::take(&mut style.closing));
    let mut printer = Printer { text: String::new(), json: false, style };
    printer.comments(&opening);
    for block in blocks {
        if !block.name.is_empty() {
            let remarks = printer.style.take_remarks(block.name, block.origins.clone(), "");
            printer.text.push('\n');
            printer.comments(&remarks.above);
            printer.text.extend(if block.is_repeated() {
                ["[[", prefix, block.name, "]]"]
            } else {
                ["[", prefix, block.name, "]"]
            });
            printer.end_line(remarks.beside);
        }
        for (key, value) in &block.pairs {
            let remarks = printer.style.take_remarks(block.name, block.origins.clone(), key);
            printer.toml_pair(key, value, remarks);
        }
    }
    printer.comments(&closing);
    printer.text
}

pub fn json(blocks: &[Block], style: &mut Style) -> String {
    let mut printer = Printer { text: String::from("{"), json: true, style };
    for (index, (key, value)) in blocks[0].pairs.iter().enumerate() {
        printer.text.push_str(if index > 0 { ",\n  " } else { "\n  " });
        printer.key(key);
        printer.inline(key, value);
    }
    for group in blocks[1..].chunk_by(|a, b| a.name == b.name) {
        let (open, between, close) =
            if group[0].is_repeated() { ("[\n    ", ",\n    ", "\n  ]") } else { ("", "", "") };
        printer.text.push_str(",\n  ");
        printer.key(group[0].name);
        for (index, block) in group.iter().enumerate() {
            printer.text.push_str(if index > 0 { between } else { open });
            printer.inline_table(block.pairs.iter().map(|(key, value)| (*key, value)));
        }
        printer.text.push_str(close);
    }
    printer.text + "\n}\n"
}
