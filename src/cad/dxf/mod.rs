//! The model space of a DXF file, from R12 on, with its blocks.

mod encoding;
mod entity;
mod record;

use std::collections::HashMap;
use std::rc::Rc;

pub use self::encoding::decoded;
use self::record::Record;
use super::scene::{Contents, Group, Layer, Scene, Source};
use crate::error::Result;
use crate::linear::{Affine, Vector};

/// The units that `$INSUNITS` counts, from 1.
const UNITS: &str = "inch,foot,mile,mm,cm,m,km,microinch,mil,yard,angstrom,nm,micrometre,dm,dam,\
    hm,Gm,astronomical unit,light year,parsec,US survey foot,US survey inch,US survey yard,\
    US survey mile";
/// The bits of a block that stands for another file.
const EXTERNAL: u32 = 4 | 8;

struct Reader<'a> {
    scene: Scene<'a>,
    /// The records of each block, from its BLOCK on, by its name in capitals.
    blocks: HashMap<String, &'a [Record<'a>]>,
    /// By name in capitals, each as it is first spelled.
    layers: HashMap<String, Layer>,
}

fn unit(header: &Record) -> Option<String> {
    let variable = header.parts(9).find(|variable| variable.kind() == "$INSUNITS")?;
    let number: usize = variable.text(70)?.parse().ok()?;
    UNITS.split(',').nth(number.checked_sub(1)?).map(str::to_owned)
}

impl Reader<'_> {
    /// What lies on layer 0 of a block takes the layer of the INSERT.
    fn layer(&mut self, record: &Record) -> Layer {
        let name = record.text(8).filter(|&name| name != "0")?;
        let new = || Some(encoding::unescaped(name).into());
        self.layers.entry(name.to_uppercase()).or_insert_with(new).clone()
    }

    fn block(&mut self, records: &[Record], insert: &Record) -> Result<Rc<Group>> {
        let key = records[0].span().start;
        if let Some(group) = self.scene.enter(key, &insert.span())? {
            return Ok(group);
        }
        let group = self.entities(&records[1..], false)?;
        Ok(self.scene.leave(key, group))
    }

    fn insert(&mut self, record: &Record, layer: &Layer, group: &mut Group) -> Result<()> {
        let name = record.text(2).unwrap_or_default();
        let Some(&records) = self.blocks.get(&name.to_uppercase()) else {
            self.scene.doubt(&record.span(), "an INSERT names a block that the file lacks");
            group.pass("INSERT");
            return Ok(());
        };
        if records[0].has_flag(EXTERNAL)? {
            group.pass("in another file");
            return Ok(());
        }
        // The block's base point goes to the insertion point, in the insert's own coordinates.
        let turned = record.frame()?
            * Affine::translation(record.vector(10)?)
            * Affine::rotation(record.number(50, 0.0)?);
        let [x, y, z] = [41, 42, 43].map(|code| record.number(code, 1.0));
        let map =
            turned * Affine::scaling([x?, y?, z?]) * Affine::translation(-records[0].vector(10)?);
        // Columns and rows are turned with the block, but not scaled.
        let repeats = |count: i16, spacing: i16, axis: Vector| -> Result<_> {
            let (count, spacing) = (record.number(count, 1.0)?, record.number(spacing, 0.0)?);
            Ok((if spacing == 0.0 { 1 } else { (count as usize).max(1) }, axis * spacing))
        };
        let array = [repeats(70, 44, turned.axes[0])?, repeats(71, 45, turned.axes[1])?];
        let inner = self.block(records, record)?;
        self.scene.place(group, inner, (map, array), layer, &record.span())
    }

    fn entities(&mut self, records: &[Record], is_top: bool) -> Result<Group> {
        let mut group = Group::default();
        for run in records.chunk_by(|_, next| matches!(next.kind(), "VERTEX" | "SEQEND")) {
            let (record, layer) = (&run[0], self.layer(&run[0]));
            if is_top && record.number(67, 0.0)? == 1.0 {
                group.pass("in paper space");
            } else if record.number(60, 0.0)? == 1.0 {
                group.pass("hidden");
            } else if record.kind() == "INSERT" {
                self.insert(record, &layer, &mut group)?;
            } else if let Some(edges) = entity::edges(record, &run[1..], &mut self.scene)? {
                group.add(edges, &layer, &record.span());
            } else {
                group.pass(if record.kind() == "POLYLINE" { "MESH" } else { record.kind() });
            }
        }
        Ok(group)
    }
}

pub fn read(source: Source) -> Result<Contents> {
    let tags = record::tags(&source)?;
    let records = record::records(&source, &tags);
    let (scene, layers) = (Scene::new(source), HashMap::new());
    let mut reader = Reader { scene, blocks: HashMap::new(), layers };
    let (mut unit_name, mut entities) = (None, Vec::new());
    for section in records.split_inclusive(|record| record.kind() == "ENDSEC") {
        let [head, body @ .., _] = section else { continue };
        if head.kind() != "SECTION" {
            return Err(head.fault("a SECTION should start here"));
        }
        let mut starts = body.iter().filter(|record| record.kind() == "SECTION");
        if let Some(record) = starts.next().or(section.last().filter(|r| r.kind() != "ENDSEC")) {
            return Err(record.fault("the section before this has no ENDSEC"));
        }
        match head.text(2) {
            Some("HEADER") => unit_name = unit(head),
            Some("ENTITIES") => entities.extend(body),
            Some("OBJECTS") => {
                for boundary in body.iter().filter(|record| record.kind() == "SPATIAL_FILTER") {
                    reader
                        .scene
                        .doubt(&boundary.span(), "the clipping of an INSERT is not applied");
                }
            }
            Some("BLOCKS") => {
                for block in body.chunk_by(|_, next| next.kind() != "BLOCK") {
                    let end = block.iter().skip(1).position(|record| record.kind() == "ENDBLK");
                    let end = end.ok_or_else(|| block[0].fault("this block has no ENDBLK"))?;
                    let name = block[0].text(2).unwrap_or_default().to_uppercase();
                    reader.blocks.insert(name, &block[..=end]);
                }
            }
            _ => {}
        }
    }
    let mut root = reader.entities(&entities, true)?;
    // The sheets after the first are blocks.
    let sheets = reader.blocks.iter().filter(|block| block.0.starts_with("*PAPER_SPACE"));
    sheets.flat_map(|sheet| &sheet.1[1..]).for_each(|_| root.pass("in paper space"));
    reader.scene.finish(root, &Affine::IDENTITY, "0", unit_name)
}
