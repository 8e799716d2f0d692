//! The curves and edges of the parts in a STEP file, each where its assembly places it.

mod assembly;
mod geometry;
mod syntax;
mod units;

use std::cell::Cell;
use std::collections::HashSet;
use std::mem::swap;
use std::rc::Rc;

use self::assembly::Assembly;
use self::geometry::Geometry;
use self::syntax::{File, Instance, Value};
use self::units::Units;
use super::scene::{Contents, Group, ONCE, Scene, Source, Span};
use crate::error::Result;
use crate::linear::Affine;

/// The endings of the names of entities that only hold others: curves, edges, or their holders.
const HOLDERS: [&str; 14] = [
    "_SET",
    "_BREP",
    "_VOIDS",
    "SHELL",
    "_MODEL",
    "_FACE",
    "FACE_SURFACE",
    "_BOUND",
    "EDGE_LOOP",
    "ORIENTED_EDGE",
    "ORIENTED_CLOSED_SHELL",
    "ORIENTED_OPEN_SHELL",
    "PATH",
    "SUBFACE",
];

struct Reader<'a> {
    scene: Scene<'a>,
    file: &'a File<'a>,
    assembly: &'a Assembly<'a>,
    work: &'a Cell<usize>,
    /// The parts that have been placed in others.
    placed: HashSet<usize>,
    /// The items that some part has.
    taken: HashSet<usize>,
}

fn is_holder(instance: &Instance) -> bool {
    HOLDERS.iter().any(|ending| instance.kind().ends_with(ending))
        && !instance.kind().contains("TESSELLATED")
        && !instance.kind().contains("TRIANGULATED")
}

impl<'a> Reader<'a> {
    fn units(&self, representation: &Instance) -> Result<Units> {
        Units::of(self.file, &self.file.get(representation.of("REPRESENTATION", 2, 2))?)
    }

    /// The units that the group of a part is in.
    fn units_of_part(&self, key: usize) -> Result<Units> {
        let first = self.assembly.parts.get(&key).and_then(|part| part.representations.first());
        first.map_or(Ok(Units::NONE), |first| self.units(first))
    }

    fn geometry(&self, units: &Units) -> Geometry<'a> {
        Geometry { file: self.file, turn: units.turn, work: self.work }
    }

    /// Places the part of the representation `inner`, so that its frame `from` goes to the frame
    /// `to` of a `group` with these `units`.
    fn place(
        &mut self,
        inner: &Instance,
        [from, to]: [Affine; 2],
        (group, units): (&mut Group, &Units),
        span: &Span,
    ) -> Result<()> {
        let (key, own) = (self.assembly.key_of(inner), self.units(inner)?);
        let map = to
            * Affine::scaling([own.scale_to(units); 3])
            * from.rigid_inverse()
            * Affine::scaling([self.units_of_part(key)?.scale_to(&own); 3]);
        self.placed.insert(key);
        let name = self.assembly.parts.get(&key).and_then(|part| part.name.clone());
        let inner = self.part(key, span)?;
        self.scene.place(group, inner, (map, ONCE), &name, span)
    }

    /// The curves in some `items`, and in all that they hold. Each is taken once, though an edge
    /// bounds two faces.
    fn items(
        &mut self,
        mut items: Vec<Instance<'a>>,
        units: &Units,
        seen: &mut HashSet<usize>,
    ) -> Result<Group> {
        let (mut group, file, geometry) = (Group::default(), self.file, self.geometry(units));
        items.reverse();
        while let Some(item) = items.pop() {
            if !seen.insert(item.key()) || item.kind().starts_with("AXIS") {
                continue;
            }
            if item.kind() == "MAPPED_ITEM" {
                let map = file.get(item.at(1))?;
                let frames = [geometry.placement(map.at(0))?, geometry.placement(item.at(2))?];
                self.place(&file.get(map.at(1))?, frames, (&mut group, units), &item.span)?;
            } else if is_holder(&item) {
                // The surface of a face is no curve, and is passed over as part of it.
                let is_face = item.kind() == "ADVANCED_FACE" || item.kind() == "FACE_SURFACE";
                let start = items.len();
                for index in 0..if is_face { 2 } else { item.parts[0].1.len() } {
                    let attribute = item.at(index);
                    for held in attribute.list().into_iter().flatten().chain([attribute]) {
                        if matches!(held.1, Value::Reference(_)) {
                            items.push(geometry.get(held)?);
                        }
                    }
                }
                items[start..].reverse();
                if is_face {
                    group.pass("surfaces");
                }
            } else if let Some(edges) = geometry.edges(&item)? {
                group.add(edges, &None, &item.span);
            } else {
                group.pass(item.kind());
            }
        }
        Ok(group)
    }

    fn part(&mut self, key: usize, span: &Span) -> Result<Rc<Group>> {
        if let Some(group) = self.scene.enter(key, span)? {
            return Ok(group);
        }
        let (mut group, mut seen, file) = (Group::default(), HashSet::new(), self.file);
        let (part, units) = (self.assembly.parts.get(&key), self.units_of_part(key)?);
        // A representation that is no product's shape mostly lists the items of one again.
        let is_product = part.is_some_and(|part| part.name.is_some());
        if !is_product {
            swap(&mut seen, &mut self.taken);
        }
        for representation in part.iter().flat_map(|part| &part.representations) {
            let items =
                representation.of("REPRESENTATION", 1, 1).list()?.map(|item| file.get(item));
            let own = self.units(representation)?;
            let inner = Rc::new(self.items(items.collect::<Result<_>>()?, &own, &mut seen)?);
            let map = Affine::scaling([own.scale_to(&units); 3]);
            self.scene.place(&mut group, inner, (map, ONCE), &None, &representation.span)?;
        }
        if !is_product {
            swap(&mut seen, &mut self.taken);
        }
        self.taken.extend(seen);
        for occurrence in part.iter().flat_map(|part| &part.occurrences) {
            let ([inner, outer], transformation) = (&occurrence.sides, &occurrence.transformation);
            let geometry = self.geometry(&units);
            let [from, to] = if occurrence.is_reversed { [3, 2] } else { [2, 3] }
                .map(|index| geometry.placement(transformation.at(index)));
            let mut to = to?;
            to.origin = to.origin * self.units(outer)?.scale_to(&units);
            self.place(inner, [from?, to], (&mut group, &units), &transformation.span)?;
        }
        Ok(self.scene.leave(key, group))
    }
}

pub fn read(source: Source) -> Result<Contents> {
    let file = &File::parse(source)?;
    let (assembly, work) = (&Assembly::of(file)?, &Cell::new(0));
    let mut reader = Reader {
        scene: Scene::new(source),
        file,
        assembly,
        work,
        placed: HashSet::new(),
        taken: HashSet::new(),
    };
    let mut parts = Vec::new();
    let (products, others): (Vec<_>, Vec<_>) =
        assembly.parts.iter().partition(|part| part.1.name.is_some());
    for (&key, part) in products.into_iter().chain(others) {
        parts.push((key, part, reader.part(key, &(key..key + 1))?));
    }
    // The whole is in the unit of the first outermost part.
    parts.retain(|(key, ..)| !reader.placed.contains(key));
    let units = parts.first().map_or(Ok(Units::NONE), |part| reader.units_of_part(part.0))?;

    // Curves and shells that belong to no part, as in a file that has geometry alone.
    let is_curve = |kind: &str| {
        ["CIRCLE", "ELLIPSE", "POLYLINE", "TRIMMED_CURVE", "COMPOSITE_CURVE", "EDGE_CURVE"]
            .contains(&kind)
            || ["B_SPLINE_CURVE", "GEOMETRIC_CURVE_SET", "MANIFOLD_SOLID_BREP"]
                .iter()
                .any(|start| kind.starts_with(start))
    };
    let loose = file.kinds.iter().filter(|(n, kind)| is_curve(kind) && !file.referred.contains(n));
    let mut loose: Vec<u64> = loose.map(|entry| entry.0).collect();
    loose.dedup();
    let mut root = Group::default();
    if parts.is_empty() {
        let items = loose.iter().map(|&number| file.numbered(number)).collect::<Result<_>>()?;
        root = reader.items(items, &units, &mut HashSet::new())?;
    } else {
        loose.iter().for_each(|_| root.pass("in no part"));
    }
    for (key, part, group) in parts {
        let map = Affine::scaling([reader.units_of_part(key)?.scale_to(&units); 3]);
        reader.scene.place(&mut root, group, (map, ONCE), &part.name, &(key..key + 1))?;
    }
    for (_, kind) in &file.kinds {
        match *kind {
            "DOCUMENT_FILE" => root.pass("in another file"),
            "DRAUGHTING_CALLOUT" | "ANNOTATION_OCCURRENCE" => root.pass("annotations"),
            _ => {}
        }
    }
    reader.scene.finish(root, &Affine::IDENTITY, "", units.length.map(|length| length.0))
}
