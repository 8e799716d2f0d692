//! How the user wrote a spec: comments, expressions and choice of keys, to be kept when it is rewritten.

use std::collections::HashMap;
use std::ops::Range;

use super::field::Field;
use super::read;
use super::tree::{Node, Source, Span, Tree, Value};
use crate::section::constant;

/// The comments that belong to one key, or to the head of one table.
#[derive(Default)]
pub struct Remarks {
    pub above: Vec<String>,
    pub beside: Option<String>,
    /// Those inside a list, each with the numbers of the element that it is about.
    pub inside: Vec<(Vec<u64>, String)>,
}

/// The name of a table, its number among those of that name, and a key; "" for the table's head.
type Anchor = (String, usize, String);

#[derive(Default)]
pub struct Style {
    pub opening: Vec<String>,
    pub closing: Vec<String>,
    remarks: HashMap<Anchor, Remarks>,
    /// By the group of a key and the bits of a number.
    expressions: HashMap<String, HashMap<u64, String>>,
    /// The keys of the tables that stand alone.
    keys: Vec<(String, String)>,
    /// For each section table, where it ends, and whether it gives a degree.
    sections: Vec<(f64, bool)>,
    /// The number of the connection at each position.
    connections: HashMap<u64, usize>,
    /// The two names of the seam, in a periodic space.
    seam: Option<(f64, f64)>,
}

/// The keys whose text is never an expression.
const WORDS: [&str; 8] = ["name", "kind", "generators", "file", "columns", "x", "values", "origin"];

/// Keys that stand for each other share their comments.
fn family(key: &str) -> &str {
    match key {
        "knots" => "breakpoints",
        "file" | "coefficients" => "control_points",
        "omega" => "roots",
        _ => key,
    }
}

/// Keys whose numbers mean the same kind of thing share their expressions.
fn group(key: &str) -> &str {
    if matches!(key, "domain" | "frame" | "at") { "breakpoints" } else { family(key) }
}

/// The numbers in a value, by which an element of a list is known again.
pub fn fingerprint(value: &Value) -> Vec<u64> {
    match value {
        Value::Number(number) => vec![(number + 0.0).to_bits()],
        Value::Text(text) => constant(text).map_or_else(
            |_| text.bytes().map(u64::from).collect(),
            |number| vec![number.to_bits()],
        ),
        Value::Numbers(numbers) => {
            numbers.values.iter().map(|number| (number + 0.0).to_bits()).collect()
        }
        Value::List(items) => items.iter().flat_map(|item| fingerprint(&item.value)).collect(),
        Value::Table(entries) => entries
            .iter()
            .filter(|entry| &*entry.key == "at")
            .flat_map(|entry| fingerprint(&entry.node.value))
            .collect(),
        Value::Bool(_) | Value::Other => Vec::new(),
    }
}

impl Style {
    /// The style of a spec that has been read without error.
    pub fn of(source: &Source) -> Option<Self> {
        let Tree { root, comments } = source.parse().ok()?;
        Self::of_space(source, &root, &comments)
    }

    /// That of a table which describes a space, with these `comments`.
    pub fn of_space(source: &Source, root: &Node, comments: &[Span]) -> Option<Self> {
        let mut style = Self::of_table(source, root, comments);
        style.note_tables(Field { source, node: root, key: "" })?;
        Some(style)
    }

    /// That of any table, without its axes.
    pub fn of_table(source: &Source, root: &Node, comments: &[Span]) -> Self {
        let mut style = Self::default();
        let mut items: Vec<(Span, Anchor, &Node)> = Vec::new();
        let named = ["section", "connection", "curve", "net", "data", "errors", "expect"];
        let tables = named
            .iter()
            .flat_map(|&name| root.tables(name).iter().enumerate().map(move |table| (name, table)));
        for (name, (index, table)) in [("", (0, root))].into_iter().chain(tables) {
            let anchor = |key: &str| (name.to_owned(), index, family(key).to_owned());
            if !name.is_empty() && !comments.is_empty() {
                let head = source.text[table.span.range()]
                    .find(['\n', '{'])
                    .unwrap_or(table.span.range().len());
                items.push((Span(table.span.0, table.span.0 + head as u32), anchor(""), table));
            }
            for entry in table
                .entries()
                .iter()
                .filter(|entry| &*entry.key != "axis")
                .filter(|entry| !name.is_empty() || !named.contains(&&*entry.key))
            {
                if !comments.is_empty() {
                    items.push((
                        Span(entry.key_span.0, entry.node.span.1),
                        anchor(&entry.key),
                        &entry.node,
                    ));
                }
                if index == 0 {
                    style.keys.push((name.to_owned(), entry.key.to_string()));
                }
                style.note_expressions(&entry.key, &entry.node);
            }
        }
        items.sort_by_key(|item| item.0.0);
        style.attach(source, comments, &items);
        style
    }

    fn note_expressions(&mut self, key: &str, node: &Node) {
        match &node.value {
            Value::Text(text) if !WORDS.contains(&key) => {
                if let Ok(value) = constant(text) {
                    self.expressions
                        .entry(group(key).to_owned())
                        .or_default()
                        .entry(value.to_bits())
                        .or_insert_with(|| text.to_string());
                }
            }
            Value::List(items) => items.iter().for_each(|item| self.note_expressions(key, item)),
            Value::Table(entries) => {
                entries.iter().for_each(|entry| self.note_expressions(&entry.key, &entry.node))
            }
            _ => {}
        }
    }

    fn note_tables(&mut self, root: Field) -> Option<()> {
        let mut breakpoints = root.get("breakpoints").or(root.get("knots"))?.numbers().ok()?;
        breakpoints.dedup();
        let tables = root.get("section")?;
        let ends = read::covered(tables, breakpoints.len() - 1).ok()?;
        self.sections = ends
            .iter()
            .zip(tables.items())
            .map(|(&end, table)| (breakpoints[end], table.get("degree").is_some()))
            .collect();
        for (index, table) in root.get("connection").into_iter().flat_map(Field::items).enumerate()
        {
            self.connections.insert((table.get("at")?.number().ok()? + 0.0).to_bits(), index);
        }
        self.seam =
            root.get("periodic").map(|_| (breakpoints[0], breakpoints[breakpoints.len() - 1]));
        Some(())
    }

    /// Gives each comment to the item that it is in or beside, or else to the one below it.
    fn attach(&mut self, source: &Source, comments: &[Span], items: &[(Span, Anchor, &Node)]) {
        let same_line = |from: u32, to: u32| {
            source.text.get(Span(from, to).range()).is_some_and(|gap| !gap.contains('\n'))
        };
        for comment in comments {
            let text = source.text[comment.range()].trim_end().to_owned();
            let next = items.partition_point(|item| item.0.0 < comment.0);
            let Some((span, anchor, node)) = next.checked_sub(1).map(|before| &items[before])
            else {
                self.opening.push(text);
                continue;
            };
            if comment.0 < span.1 {
                let elements = node.items();
                let after = elements.partition_point(|element| element.span.1 <= comment.0);
                let beside = after
                    .checked_sub(1)
                    .filter(|&before| same_line(elements[before].span.1, comment.0));
                let element = elements
                    .get(beside.unwrap_or(after))
                    .map_or(Vec::new(), |element| fingerprint(&element.value));
                self.remarks.entry(anchor.clone()).or_default().inside.push((element, text));
            } else if same_line(span.1, comment.0) {
                self.remarks.entry(anchor.clone()).or_default().beside = Some(text);
            } else if let Some((_, anchor, _)) = items.get(next) {
                self.remarks.entry(anchor.clone()).or_default().above.push(text);
            } else {
                self.closing.push(text);
            }
        }
    }

    /// Takes the comments on one key of some tables that have become one.
    pub fn take_remarks(&mut self, table: &str, origins: Range<usize>, key: &str) -> Remarks {
        let mut all = Remarks::default();
        for index in origins.take(if self.remarks.is_empty() { 0 } else { usize::MAX }) {
            let Some(remarks) =
                self.remarks.remove(&(table.to_owned(), index, family(key).to_owned()))
            else {
                continue;
            };
            all.above.extend(
                all.beside.take_if(|_| remarks.beside.is_some()).into_iter().chain(remarks.above),
            );
            all.beside = remarks.beside.or(all.beside);
            all.inside.extend(remarks.inside);
        }
        all
    }

    /// The expressions that the user wrote for numbers under `key`, by the bits of their values.
    pub fn expressions(&self, key: &str) -> Option<&HashMap<u64, String>> {
        if self.expressions.is_empty() { None } else { self.expressions.get(group(key)) }
    }

    pub fn has(&self, table: &str, key: &str) -> bool {
        self.keys.iter().any(|known| known.0 == table && known.1 == key)
    }

    /// Whether a key at the top has comments.
    pub fn has_remarks(&self, key: &str) -> bool {
        self.remarks.contains_key(&(String::new(), 0, key.to_owned()))
    }

    pub fn has_degree(&self, section: usize) -> bool {
        self.sections.get(section).is_some_and(|section| section.1)
    }

    /// The section tables that meet the open interval from `start` to `end`.
    pub fn sections_over(&self, start: f64, end: f64) -> Range<usize> {
        self.sections.partition_point(|section| section.0 <= start)
            ..self.sections.partition_point(|section| section.0 < end) + 1
    }

    /// The position by which the connection at `x` was named, and its table.
    pub fn connection_at(&self, x: f64) -> (f64, Range<usize>) {
        let names = [Some(x), self.seam.filter(|seam| seam.0 == x).map(|seam| seam.1)];
        let found = names
            .into_iter()
            .flatten()
            .find_map(|at| Some((at, *self.connections.get(&(at + 0.0).to_bits())?)));
        found.map_or((x, 0..0), |(at, index)| (at, index..index + 1))
    }
}
