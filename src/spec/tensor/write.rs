//! A spec of several variables as text. Each axis is written as a spec of one variable would be.

use super::TensorSpec;
use crate::real::decimal::Shortest;
use crate::spec::document::{self, Block};
use crate::spec::style::Style;
use crate::spec::tree::{Node, Source, Span};
use crate::spec::values::{Pairs, list, text};
use crate::spec::{Labels, Spec, render};

/// Where the text of a node and all that it holds ends.
fn end_of(node: &Node) -> u32 {
    let tables =
        node.entries().iter().filter(|entry| matches!(&*entry.key, "section" | "connection"));
    let inner = tables.flat_map(|entry| entry.node.items()).map(end_of);
    let own = node.entries().iter().map(|entry| entry.node.span.1);
    inner.chain(own).fold(node.span.1, u32::max)
}

/// The style of each axis, with the comments from the end of the one before to its own end; and then
/// that of the other tables.
fn styles(source: &Source) -> Option<(Vec<Style>, Style)> {
    let tree = source.parse().ok()?;
    let (mut comments, mut axes) = (&tree.comments[..], Vec::new());
    for table in tree.root.tables("axis") {
        let end = end_of(table) as usize;
        let line_end = end + source.text[end..].find('\n').unwrap_or(source.text.len() - end);
        let own: &[Span];
        (own, comments) =
            comments.split_at(comments.partition_point(|comment| comment.0 as usize <= line_end));
        axes.push(Style::of_space(source, table, own)?);
    }
    Some((axes, Style::of_table(source, &tree.root, comments)))
}

/// Some tables, and the style to write them in.
type Part = (Vec<Block>, Style);

/// The tables of each axis, and those that follow.
fn parts(spec: &TensorSpec) -> (Vec<Part>, Part) {
    let (mut styles, rest) = spec.source.as_deref().and_then(styles).unwrap_or_default();
    if styles.len() != spec.space.axes().len() {
        styles = spec.space.axes().iter().map(|_| Style::default()).collect();
    }
    let axis = |((space, variable), style): ((&crate::Space, &super::Variable), Style)| {
        let mut blocks = document::blocks(&Spec::from(space.clone()), &style);
        let name = variable.name.as_deref().map(|name| ("name", text(name)));
        let time = Labels { time: variable.time, ..Labels::default() }.write();
        blocks[0].pairs.splice(..0, name.into_iter().chain(time));
        (blocks, style)
    };
    let axes = spec.space.axes().iter().zip(&spec.labels.variables).zip(styles).map(axis).collect();
    let mut data = Pairs::new();
    if !spec.labels.values.is_empty() {
        data.push(("values", list(spec.labels.values.iter().map(|name| text(name)))));
    }
    let data = (!data.is_empty()).then_some(Block { name: "data", origins: 0..1, pairs: data });
    (axes, (data.into_iter().collect(), rest))
}

/// Writes an array of this `shape` as nested lists, each innermost one on a line of its own.
fn nested(values: &[f64], shape: &[usize], indent: usize, text: &mut String) {
    let mut digits = zmij::Buffer::new();
    text.push('[');
    for (index, part) in values.chunks(values.len() / shape[0]).enumerate() {
        text.push_str(if index > 0 { "," } else { "" });
        if shape.len() == 1 {
            text.push_str(if index > 0 { " " } else { "" });
            text.push_str(Shortest(part[0]).text(&mut digits));
        } else {
            text.extend(["\n", &" ".repeat(indent + 2)]);
            nested(part, &shape[1..], indent + 2, text);
        }
    }
    if shape.len() > 1 {
        text.extend(["\n", &" ".repeat(indent)]);
    }
    text.push(']');
}

/// The one key of the `[net]` table, if there is a net.
fn net_key(spec: &TensorSpec, file: Option<&str>) -> Option<&'static str> {
    let key = if spec.spline()?.width() == 1 { "coefficients" } else { "control_points" };
    Some(file.map_or(key, |_| "file"))
}

fn net_value(spec: &TensorSpec, file: Option<&str>, indent: usize, text: &mut String) {
    match (file, spec.spline()) {
        (Some(file), _) => render::quoted(text, file),
        (None, Some(spline)) => nested(spline.coefficients(), &spline.shape(), indent, text),
        (None, None) => {}
    }
}

pub fn toml(spec: &TensorSpec, file: Option<&str>) -> String {
    let (axes, (tables, mut style)) = parts(spec);
    let mut text = String::new();
    let comments = |lines: Vec<String>, text: &mut String| {
        text.extend(lines.iter().flat_map(|line| [line, "\n"]));
    };
    for (blocks, mut style) in axes {
        text.push_str(if text.is_empty() { "" } else { "\n" });
        comments(std::mem::take(&mut style.opening), &mut text);
        text.extend(["[[axis]]\n", &render::toml_within("axis.", &blocks, &mut style)]);
    }
    let (mut above, closing) =
        (std::mem::take(&mut style.opening), std::mem::take(&mut style.closing));
    text.push_str(&render::toml(&tables, &mut style));
    if let Some(key) = net_key(spec, file) {
        for remarks in ["", key].map(|key| style.take_remarks("net", 0..1, key)) {
            above.extend(remarks.above.into_iter().chain(remarks.beside));
            above.extend(remarks.inside.into_iter().map(|remark| remark.1));
        }
        text.push('\n');
        comments(std::mem::take(&mut above), &mut text);
        text.extend(["[net]\n", key, " = "]);
        net_value(spec, file, 0, &mut text);
        text.push('\n');
    }
    comments([above, closing].concat(), &mut text);
    text
}

pub fn json(spec: &TensorSpec, file: Option<&str>) -> String {
    let (axes, _) = parts(spec);
    let axis = |(blocks, mut style): Part| {
        render::json(&blocks, &mut style).trim_end().replace('\n', "\n    ")
    };
    let axes: Vec<String> = axes.into_iter().map(axis).collect();
    let mut text = format!("{{\n  \"axis\": [\n    {}\n  ]", axes.join(",\n    "));
    if !spec.labels.values.is_empty() {
        let names = serde_json::Value::from(spec.labels.values.clone());
        text.push_str(&format!(",\n  \"data\": {{ \"values\": {names} }}"));
    }
    if let Some(key) = net_key(spec, file) {
        text.extend([",\n  \"net\": { \"", key, "\": "]);
        net_value(spec, file, 2, &mut text);
        text.push_str(" }");
    }
    text + "\n}\n"
}
