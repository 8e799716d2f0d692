//! The shapes of an SVG file, in the units of its `viewBox`, with y negated.

mod element;
mod path;

use std::collections::HashMap;

use roxmltree::{Document, Node, ParsingOptions};

use self::element::Element;
use super::scene::{Contents, Group, Layer, ONCE, Scene, Source};
use crate::error::{Error, Result};
use crate::limits;
use crate::linear::Affine;

const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";
const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
/// Elements that draw nothing where they stand.
const SILENT: [&str; 15] = [
    "defs",
    "symbol",
    "title",
    "desc",
    "metadata",
    "style",
    "script",
    "view",
    "clipPath",
    "mask",
    "marker",
    "pattern",
    "filter",
    "linearGradient",
    "radialGradient",
];
/// The viewport that CSS gives a picture with no size.
const USUAL_SIDES: [f64; 2] = [300.0, 150.0];

struct Reader<'a> {
    scene: Scene<'a>,
    ids: HashMap<&'a str, Node<'a, 'a>>,
    /// A number for each element that has been read, and each viewport that it was read in.
    keys: HashMap<(u32, [u64; 2]), usize>,
    /// The items that have been read, which a new viewport for each `use` could multiply.
    work: usize,
    has_inkscape_layers: bool,
}

fn is_layer(node: Node) -> bool {
    node.attribute((INKSCAPE, "groupmode")) == Some("layer")
}

impl<'a> Reader<'a> {
    fn layer(&self, Element { node, .. }: Element) -> Layer {
        let is_outermost = || node.parent_element() == Some(node.document().root_element());
        let is_named = match self.has_inkscape_layers {
            true => is_layer(node),
            false => node.tag_name().name() == "g" && is_outermost(),
        };
        let name = node.attribute((INKSCAPE, "label")).or_else(|| node.attribute("id"));
        name.filter(|_| is_named).map(Into::into)
    }

    /// Its own transform, with a doubt for whatever else would change its shape.
    fn transform(&mut self, element: Element) -> Result<Affine> {
        let has = |name| element.property(name).is_some_and(|value| value != "none");
        if has("clip-path") || has("mask") {
            self.scene.doubt(&element.span(), "clipping and masks are not applied");
        }
        if ["marker", "marker-start", "marker-mid", "marker-end"].into_iter().any(has) {
            self.scene.doubt(&element.span(), "markers, such as arrowheads, are not drawn");
        }
        let in_style = element.style("transform").map(element::transform);
        if has("transform-origin") || matches!(in_style, Some(Err(_))) {
            self.scene.doubt(&element.span(), "a transform in CSS is not applied");
        }
        let own = || element::transform(element.node.attribute("transform").unwrap_or(""));
        let map = in_style.and_then(|map| map.ok()).map_or_else(own, Ok);
        map.map_err(|cause| element.fault("transform", &cause))
    }

    /// Adds an element to a `group`, under its transform. `user` is any `use` that calls for it.
    fn add(
        &mut self,
        element: Element<'a>,
        user: Option<Element>,
        group: &mut Group,
    ) -> Result<()> {
        if element.property("display") == Some("none") {
            group.pass("hidden");
            return Ok(());
        }
        let (mut map, mut inside) = (self.transform(element)?, element);
        if matches!(element.name(), "svg" | "symbol") {
            let sides = element.sides(element.viewport)?;
            let (view, viewport) =
                element.view(user.map_or(Ok(sides), |user| user.sides(sides))?)?;
            map = map * Affine::translation(element.point("x", "y")?) * view;
            inside.viewport = viewport;
        } else if element.name() == "use" {
            map = map * Affine::translation(element.point("x", "y")?);
        }
        let (span, known) = (user.map_or(element.span(), |user| user.span()), self.keys.len());
        let identity = (element.node.id().get(), inside.viewport.map(f64::to_bits));
        let key = *self.keys.entry(identity).or_insert(known);
        let inner = match self.scene.enter(key, &span)? {
            Some(inner) => inner,
            None => {
                let inner = self.inside(inside)?;
                self.scene.leave(key, inner)
            }
        };
        self.scene.place(group, inner, (map, ONCE), &self.layer(element), &span)
    }

    /// What an element holds, in its own coordinates.
    fn inside(&mut self, element: Element<'a>) -> Result<Group> {
        let (node, mut group) = (element.node, Group::default());
        self.work += node.attributes().map(|attribute| attribute.value().len() + 1).sum::<usize>();
        self.work += node.children().count();
        if self.work > limits::DRAWING_BYTES {
            return Err(too_large().at(element.source.place(&element.span())));
        }
        match element.name() {
            "svg" | "symbol" | "g" | "a" | "switch" => {
                let is_drawn = |child: &Node| {
                    let name = child.tag_name();
                    child.is_element()
                        && name.namespace().is_none_or(|space| space == SVG)
                        && !SILENT.contains(&name.name())
                };
                let mut is_chosen = false;
                for node in node.children().filter(is_drawn) {
                    // A switch draws the first child that asks for no extension.
                    if is_chosen || node.has_attribute("requiredExtensions") {
                        group.pass("hidden");
                        continue;
                    }
                    self.add(Element { node, ..element }, None, &mut group)?;
                    is_chosen = element.name() == "switch";
                }
            }
            "use" => {
                let link = node.attribute("href").or_else(|| node.attribute((XLINK, "href")));
                match link.unwrap_or("#").trim().strip_prefix('#').map(|id| self.ids.get(id)) {
                    Some(Some(&node)) => {
                        self.add(Element { node, ..element }, Some(element), &mut group)?
                    }
                    Some(None) => {
                        self.scene
                            .doubt(&element.span(), "a <use> names an id that the file lacks");
                        group.pass("<use>");
                    }
                    None => group.pass("in another file"),
                }
            }
            name => match element.shape()? {
                Some(_) if is_invisible(element) => group.pass("hidden"),
                Some(paths) if paths.is_empty() => group.add(Vec::new(), &None, &element.span()),
                Some(paths) => {
                    paths.into_iter().for_each(|edges| group.add(edges, &None, &element.span()))
                }
                None => group.pass(&format!("<{name}>")),
            },
        }
        Ok(group)
    }
}

/// Whether the nearest `visibility` around an element hides it.
fn is_invisible(element: Element) -> bool {
    let ancestors = element.node.ancestors().take(limits::DRAWING_DEPTH);
    let mut values =
        ancestors.filter_map(|node| Element { node, ..element }.property("visibility"));
    matches!(values.find(|&value| value != "inherit"), Some("hidden" | "collapse"))
}

fn too_large() -> Error {
    let limit = limits::DRAWING_BYTES >> 20;
    Error::invalid(format!("written out, the drawing could pass the limit of {limit} MiB"))
        .with_help("save it as plain SVG, without entities or symbols")
}

/// Fails if the entities of the XML could make it too large. The parser lets each reference stand
/// for 255 others at most, and opens no external entity.
fn check_entities(source: &Source) -> Result<()> {
    let Some(first) = source.text.find("<!ENTITY") else { return Ok(()) };
    let values = source.text.split("<!ENTITY").skip(1).filter_map(|declaration| {
        let (start, quote) = declaration.match_indices(['"', '\'']).next()?;
        declaration[start + 1..].split(quote).next()
    });
    let (longest, is_nested) = values.fold((0, false), |(most, nested), value| {
        (value.len().max(most), nested || value.contains('&'))
    });
    let references = source.text.matches('&').count() * if is_nested { 256 } else { 1 };
    if references.saturating_mul(longest) > limits::DRAWING_BYTES {
        return Err(too_large().at(source.place(&(first..first + "<!ENTITY".len()))));
    }
    Ok(())
}

fn malformed(source: &Source, cause: &roxmltree::Error) -> Error {
    use roxmltree::Error::{NoRootNode, UnclosedRootNode, UnexpectedEndOfStream};
    let (text, position) = (source.text, cause.pos());
    let offset = if matches!(cause, NoRootNode | UnclosedRootNode | UnexpectedEndOfStream) {
        text.trim_end().len()
    } else {
        let lines = text.split_inclusive('\n').take(position.row as usize - 1);
        let start: usize = lines.map(str::len).sum();
        start
            + text[start..]
                .chars()
                .take(position.col as usize - 1)
                .map(char::len_utf8)
                .sum::<usize>()
    };
    let cause = cause.to_string().replace(&format!(" at {position}"), "");
    source.fault(&(offset..offset + 1), format!("the XML is damaged: {cause}"))
}

pub fn read(source: Source) -> Result<Contents> {
    check_entities(&source)?;
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(source.text, options)
        .map_err(|cause| malformed(&source, &cause))?;
    let mut root = Element { node: document.root_element(), source, viewport: USUAL_SIDES };
    if root.name() != "svg" {
        return Err(source.fault(&root.span(), "this XML is not an SVG picture"));
    }
    let mut reader = Reader {
        scene: Scene::new(source),
        ids: HashMap::new(),
        keys: HashMap::new(),
        work: 0,
        has_inkscape_layers: document.descendants().any(is_layer),
    };
    for node in document.descendants() {
        if let Some(id) = node.attribute("id") {
            reader.ids.entry(id).or_insert(node);
        }
        let sheet = node.text().filter(|_| node.tag_name().name() == "style").unwrap_or("");
        if ["display", "visibility", "transform"].iter().any(|property| sheet.contains(property)) {
            let doubt = "a style sheet may hide or move shapes, and it is not applied";
            reader.scene.doubt(&node.range(), doubt);
        }
    }
    let unit = root.unit()?;
    root.viewport = root.view(root.sides(USUAL_SIDES)?)?.1;
    let map = Affine::scaling([1.0, -1.0, 1.0]) * reader.transform(root)?;
    let group = reader.inside(root)?;
    reader.scene.finish(group, &map, "", Some(unit))
}
