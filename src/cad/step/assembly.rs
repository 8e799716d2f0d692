//! Which representations of a STEP file make one part, and where parts are placed in each other.

use std::collections::{BTreeMap, HashMap};

use super::syntax::{File, Instance, unescaped};
use crate::cad::scene::Layer;
use crate::error::Result;

const RELATION: &str = "REPRESENTATION_RELATIONSHIP";
const TRANSFORMED: &str = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";

/// A part inside another.
pub struct Occurrence<'a> {
    /// The representation of the inner part, and that of the outer.
    pub sides: [Instance<'a>; 2],
    /// What has an axis placement in each of them.
    pub transformation: Instance<'a>,
    /// Whether the file gives the outer part first.
    pub is_reversed: bool,
}

#[derive(Default)]
pub struct Part<'a> {
    /// That of its product, if it is the shape of one.
    pub name: Layer,
    pub representations: Vec<Instance<'a>>,
    pub occurrences: Vec<Occurrence<'a>>,
}

pub struct Assembly<'a> {
    /// Each under the key of one of its representations.
    pub parts: BTreeMap<usize, Part<'a>>,
    /// For a representation, another of the same part, which is nearer to the key.
    parents: HashMap<usize, usize>,
}

/// The two representations that a relationship relates.
fn sides<'a>(file: &File<'a>, relation: &Instance) -> Result<[Instance<'a>; 2]> {
    Ok([file.get(relation.of(RELATION, 2, 2))?, file.get(relation.of(RELATION, 3, 3))?])
}

/// The name of the product that a definition is of.
fn product_name(file: &File, definition: &Instance) -> Option<String> {
    let product = file.get(file.get(definition.at(2)).ok()?.at(2)).ok()?;
    [1, 0]
        .map(|index| product.at(index).text().trim())
        .into_iter()
        .find(|name| !name.is_empty())
        .map(unescaped)
}

impl<'a> Assembly<'a> {
    /// The key of the part that a representation belongs to.
    pub fn key_of(&self, representation: &Instance) -> usize {
        let first = representation.key();
        std::iter::successors(Some(first), |key| self.parents.get(key).copied())
            .last()
            .unwrap_or(first)
    }

    fn part(&mut self, representation: &Instance) -> &mut Part<'a> {
        self.parts.entry(self.key_of(representation)).or_default()
    }

    pub fn of(file: &File<'a>) -> Result<Self> {
        let mut assembly = Self { parts: BTreeMap::new(), parents: HashMap::new() };
        // Representations that are related with no transformation are of one part. The smaller
        // set goes under the larger, which keeps the way to the key short.
        let mut sizes = HashMap::new();
        for relation in file.all("SHAPE_REPRESENTATION_RELATIONSHIP") {
            let relation = relation?;
            let mut keys = sides(file, &relation)?.map(|side| assembly.key_of(&side));
            keys.sort_by_key(|key| sizes.get(key).copied().unwrap_or(0));
            if keys[0] != keys[1] && !relation.is(TRANSFORMED) {
                *sizes.entry(keys[1]).or_insert(0) += 1 + sizes.get(&keys[0]).copied().unwrap_or(0);
                assembly.parents.insert(keys[0], keys[1]);
            }
        }
        let mut shapes: Vec<u64> = (file.kinds.iter())
            .filter(|(_, kind)| {
                kind.ends_with("SHAPE_REPRESENTATION") && !kind.starts_with("CONTEXT")
            })
            .map(|entry| entry.0)
            .collect();
        shapes.dedup();
        for number in shapes {
            let representation = file.numbered(number)?;
            assembly.part(&representation).representations.push(representation);
        }

        // The part of each product definition, and its name.
        let (mut defined, mut aspects) = (HashMap::new(), Vec::new());
        for link in file.all("SHAPE_DEFINITION_REPRESENTATION") {
            let link = link?;
            let (property, representation) = (file.get(link.at(0))?, file.get(link.at(1))?);
            let Ok(owner) = file.get(property.at(2)) else { continue };
            if owner.kind() == "SHAPE_ASPECT" {
                let definition = file.get(file.get(owner.at(2))?.at(2))?;
                aspects.push((representation, definition.key()));
            } else if property.is("PRODUCT_DEFINITION_SHAPE")
                && owner.kind().starts_with("PRODUCT_DEFINITION")
            {
                defined.insert(owner.key(), assembly.key_of(&representation));
                assembly.part(&representation).name =
                    Some(product_name(file, &owner).unwrap_or_default().into());
            }
        }
        // An aspect, such as a face with a tolerance, is in the coordinates of its product.
        for (representation, definition) in aspects {
            let key = assembly.key_of(&representation);
            if let Some(&whole) = defined.get(&definition)
                && assembly.part(&representation).name.is_none()
            {
                let own = assembly.parts.remove(&key).unwrap_or_default().representations;
                assembly.parts.entry(whole).or_default().representations.extend(own);
                assembly.parents.insert(key, whole);
            }
        }
        // The inner part should come first in a relationship. The usage tells if it does not.
        let mut inner_parts = HashMap::new();
        for link in file.all("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION") {
            let link = link?;
            let usage = file.get(file.get(link.at(1))?.at(2))?;
            let inner = file.get(usage.at(4)).ok().and_then(|inner| defined.get(&inner.key()));
            inner_parts.insert(file.get(link.at(0))?.key(), inner.copied());
        }
        for relation in file.all(TRANSFORMED) {
            let relation = relation?;
            let mut sides = sides(file, &relation)?;
            let is_reversed =
                inner_parts.get(&relation.key()) == Some(&Some(assembly.key_of(&sides[1])));
            if is_reversed {
                sides.reverse();
            }
            let transformation = file.get(relation.of(TRANSFORMED, 0, 4))?;
            assembly.part(&sides[0]);
            assembly.part(&sides[1]).occurrences.push(Occurrence {
                sides,
                transformation,
                is_reversed,
            });
        }
        Ok(assembly)
    }
}
