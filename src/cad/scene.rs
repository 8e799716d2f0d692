//! What the three formats share: groups of entities that are placed inside each other.
//!
//! A block of DXF, an element of SVG and a part of STEP are each read once, as a group. Its size
//! once unfolded is then known, so a file that multiplies is refused before anything is copied.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use super::edge::Edge;
use crate::error::{Error, Notice, Place, Result};
use crate::limits;
use crate::linear::{Affine, Vector};

/// The bytes of the file that something comes from.
pub type Span = Range<usize>;
/// The name of a layer, or `None` for that of whatever places the group.
pub type Layer = Option<Arc<str>>;

/// The text of a file.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

impl Source<'_> {
    pub fn place(&self, span: &Span) -> Place {
        Place::new(self.name, self.text, 1, span.clone())
    }

    /// The `error`, as damage to the file at `span`.
    pub fn damage(&self, span: &Span, error: Error) -> Error {
        let cure = "mend it there, or save the file again from the program that made it";
        error.with_help(cure).at(self.place(span))
    }

    pub fn fault(&self, span: &Span, message: impl Into<String>) -> Error {
        self.damage(span, Error::invalid(message))
    }
}

/// Edges that follow each other.
pub struct Path {
    pub edges: Vec<Edge>,
    pub layer: Arc<str>,
}

/// Copies in columns and rows: how many there are of each, and the step from one to the next.
pub type Array = [(usize, Vector); 2];
pub const ONCE: Array = [(1, Vector::ZERO); 2];

enum Item {
    Path(Vec<Edge>, Layer, Span),
    Placed(Rc<Group>, Box<(Affine, Array)>, Layer),
}

#[derive(Default)]
pub struct Group {
    items: Vec<Item>,
    /// How many there are of each kind of thing in it that is not a curve.
    passed: BTreeMap<String, f64>,
    /// Its control points and placements, once unfolded.
    size: f64,
    /// The levels of groups inside it.
    depth: usize,
}

impl Group {
    pub fn add(&mut self, edges: Vec<Edge>, layer: &Layer, span: &Span) {
        self.size += edges.iter().map(|edge| edge.points.len() as f64).sum::<f64>().max(1.0);
        self.items.push(Item::Path(edges, layer.clone(), span.clone()));
    }

    /// Counts something that is not read.
    pub fn pass(&mut self, kind: &str) {
        *self.passed.entry(kind.to_owned()).or_default() += 1.0;
    }
}

/// The groups of a file, each under a number of the reader's choosing.
pub struct Scene<'a> {
    pub source: Source<'a>,
    /// `None` while it is being read.
    groups: HashMap<usize, Option<Rc<Group>>>,
    open: usize,
    /// Each doubt, with where it first arose, and how often.
    doubts: BTreeMap<&'static str, (Span, usize)>,
}

/// All that a reader finds.
pub struct Contents {
    pub paths: Vec<Path>,
    pub passed: BTreeMap<String, f64>,
    pub unit: Option<String>,
    pub notices: Vec<Notice>,
}

impl<'a> Scene<'a> {
    pub fn new(source: Source<'a>) -> Self {
        Self { source, groups: HashMap::new(), open: 0, doubts: BTreeMap::new() }
    }

    pub fn doubt(&mut self, span: &Span, text: &'static str) {
        self.doubts.entry(text).or_insert((span.clone(), 0)).1 += 1;
    }

    fn too_deep(&self, span: &Span) -> Error {
        let limit = limits::DRAWING_DEPTH;
        Error::invalid(format!("this is nested deeper than the limit of {limit} levels"))
            .with_help("ungroup or explode it in the program that made the file")
            .at(self.source.place(span))
    }

    /// The group with this `key`, which `span` refers to. If it has not been read, the caller reads
    /// it, and hands it to [`Self::leave`].
    pub fn enter(&mut self, key: usize, span: &Span) -> Result<Option<Rc<Group>>> {
        match self.groups.get(&key) {
            Some(Some(group)) => Ok(Some(group.clone())),
            Some(None) => Err(self.source.fault(span, "this contains itself, without end")),
            None if self.open > limits::DRAWING_DEPTH => Err(self.too_deep(span)),
            None => {
                self.open += 1;
                Ok(self.groups.insert(key, None).flatten())
            }
        }
    }

    pub fn leave(&mut self, key: usize, group: Group) -> Rc<Group> {
        let group = Rc::new(group);
        self.open -= 1;
        self.groups.insert(key, Some(group.clone()));
        group
    }

    /// Puts copies of `inner` in `outer`.
    pub fn place(
        &self,
        outer: &mut Group,
        inner: Rc<Group>,
        (map, array): (Affine, Array),
        layer: &Layer,
        span: &Span,
    ) -> Result<()> {
        let copies = array[0].0 as f64 * array[1].0 as f64;
        outer.size += copies * (inner.size + 1.0);
        outer.depth = outer.depth.max(inner.depth + 1);
        if outer.depth > limits::DRAWING_DEPTH {
            return Err(self.too_deep(span));
        }
        self.check_size(outer).map_err(|error| error.at(self.source.place(span)))?;
        for (kind, count) in &inner.passed {
            if outer.passed.len() < limits::DRAWING_KINDS || outer.passed.contains_key(kind) {
                *outer.passed.entry(kind.clone()).or_default() += copies * count;
            } else {
                *outer.passed.entry("others".to_owned()).or_default() += copies * count;
            }
        }
        outer.items.push(Item::Placed(inner, Box::new((map, array)), layer.clone()));
        Ok(())
    }

    pub fn check_size(&self, group: &Group) -> Result<()> {
        if group.size <= limits::DRAWING_POINTS as f64 {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "the drawing has more than the limit of {} control points and copies",
            limits::DRAWING_POINTS
        ))
        .with_help("save the part of it that is needed as a file of its own"))
    }

    fn unfold(
        &self,
        group: &Group,
        map: &Affine,
        on: &Arc<str>,
        all: &mut Vec<Path>,
    ) -> Result<()> {
        for item in &group.items {
            match item {
                Item::Path(edges, layer, span) => {
                    let edges: Vec<_> = edges.iter().map(|edge| edge.clone().placed(map)).collect();
                    let mut coordinates = edges.iter().flat_map(|e| &e.points).flat_map(|p| p.0);
                    if !coordinates.all(|value| value.abs() <= limits::DRAWING_REACH) {
                        let limit = limits::DRAWING_REACH;
                        let message = format!("this curve does not lie within ±{limit:e}");
                        return Err(self.source.fault(span, message));
                    }
                    all.push(Path { edges, layer: layer.as_ref().unwrap_or(on).clone() });
                }
                Item::Placed(inner, placement, layer) => {
                    let (first, [(columns, across), (rows, up)]) = **placement;
                    for k in 0..columns * rows {
                        let step = across * (k % columns) as f64 + up * (k / columns) as f64;
                        let own = Affine { origin: first.origin + step, ..first };
                        self.unfold(inner, &(*map * own), layer.as_ref().unwrap_or(on), all)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Unfolds the `root` under a `map`. What has no layer goes on the `usual` one.
    pub fn finish(
        self,
        root: Group,
        map: &Affine,
        usual: &str,
        unit: Option<String>,
    ) -> Result<Contents> {
        self.check_size(&root)?;
        let mut paths = Vec::new();
        self.unfold(&root, map, &usual.into(), &mut paths)?;
        let warning = |(text, (span, count)): (&&str, &(Span, usize))| {
            let others =
                if *count > 1 { format!(" and {} more", count - 1) } else { String::new() };
            Notice::warning(format!("line {}{others}: {text}", self.source.place(span).line))
        };
        let notices = self.doubts.iter().map(warning).collect();
        Ok(Contents { paths, passed: root.passed, unit, notices })
    }
}
