//! SPLINE entities, in the least of a drawing that the R2000 version of DXF asks for.
//!
//! Numbers are written to read back exactly, and the same curve always gives the same bytes.

use std::fmt::{Display, Write};

use super::flat::Flat;
use crate::error::{Error, Result};
use crate::real::decimal::Shortest;
use crate::spline::Spline;

/// Each table: its name, the class of its records, their names, and their other groups.
type Table = (&'static str, &'static str, &'static [&'static str], &'static [(u16, &'static str)]);

const SPACES: [&str; 2] = ["*Model_Space", "*Paper_Space"];
const TABLES: [Table; 9] = [
    ("VPORT", "", &[], &[]),
    (
        "LTYPE",
        "AcDbLinetypeTableRecord",
        &["ByBlock", "ByLayer", "Continuous"],
        &[(3, ""), (72, "65"), (73, "0"), (40, "0")],
    ),
    ("LAYER", "AcDbLayerTableRecord", &["0"], &[(62, "7"), (6, "Continuous"), (390, "0")]),
    (
        "STYLE",
        "AcDbTextStyleTableRecord",
        &["Standard"],
        &[(40, "0"), (41, "1"), (50, "0"), (71, "0"), (42, "1"), (3, "txt"), (4, "")],
    ),
    ("VIEW", "", &[], &[]),
    ("UCS", "", &[], &[]),
    ("APPID", "AcDbRegAppTableRecord", &["ACAD"], &[]),
    ("DIMSTYLE", "AcDbDimStyleTableRecord", &["Standard"], &[]),
    ("BLOCK_RECORD", "AcDbBlockTableRecord", &SPACES, &[]),
];

#[derive(Default)]
struct Drawing {
    text: String,
    /// The last handle that was given out.
    handle: usize,
}

impl Drawing {
    fn group(&mut self, code: u16, value: impl Display) {
        let _ = writeln!(self.text, "{code:3}\n{value}");
    }

    fn groups(&mut self, groups: &[(u16, &str)]) {
        groups.iter().for_each(|&(code, value)| self.group(code, value));
    }

    /// Gives the object that has just been opened a handle and an owner.
    fn identify(&mut self, code: u16, owner: usize) -> usize {
        self.handle += 1;
        self.group(code, format!("{:X}", self.handle));
        self.group(330, format!("{owner:X}"));
        self.handle
    }

    fn entity(&mut self, kind: &str, class: &str, owner: usize) {
        self.group(0, kind);
        self.identify(5, owner);
        self.groups(&[(100, "AcDbEntity"), (8, "0"), (100, class)]);
    }

    fn section<R>(&mut self, name: &str, fill: impl FnOnce(&mut Self) -> R) -> R {
        self.groups(&[(0, "SECTION"), (2, name)]);
        let result = fill(self);
        self.group(0, "ENDSEC");
        result
    }

    /// Gives the handles of model space and paper space, which are the last two records.
    fn tables(&mut self) -> [usize; 2] {
        for (name, class, records, groups) in TABLES {
            self.groups(&[(0, "TABLE"), (2, name)]);
            let table = self.identify(5, 0);
            self.groups(&[(100, "AcDbSymbolTable"), (70, &records.len().to_string())]);
            self.groups(if name == "DIMSTYLE" { &[(100, "AcDbDimStyleTable")] } else { &[] });
            for record in records {
                self.group(0, name);
                self.identify(if name == "DIMSTYLE" { 105 } else { 5 }, table);
                self.groups(&[
                    (100, "AcDbSymbolTableRecord"),
                    (100, class),
                    (2, record),
                    (70, "0"),
                ]);
                self.groups(groups);
            }
            self.group(0, "ENDTAB");
        }
        [self.handle - 1, self.handle]
    }

    fn blocks(&mut self, owners: [usize; 2]) {
        for (name, owner) in SPACES.into_iter().zip(owners) {
            self.entity("BLOCK", "AcDbBlockBegin", owner);
            self.groups(&[
                (2, name),
                (70, "0"),
                (10, "0"),
                (20, "0"),
                (30, "0"),
                (3, name),
                (1, ""),
            ]);
            self.entity("ENDBLK", "AcDbBlockEnd", owner);
        }
    }

    /// A clamped spline. It carries no flag for closed or periodic, which readers take in different ways.
    fn spline(&mut self, Flat { knots, points }: &Flat, order: usize, width: usize, owner: usize) {
        self.entity("SPLINE", "AcDbSpline", owner);
        self.groups(if width == 2 {
            &[(210, "0"), (220, "0"), (230, "1"), (70, "8")]
        } else {
            &[(70, "0")]
        });
        [(71, order - 1), (72, knots.len()), (73, points.len() / width), (74, 0)]
            .into_iter()
            .for_each(|(code, count)| self.group(code, count));
        // Some readers round the knots to the first of these tolerances.
        self.groups(&[(42, "1e-30"), (43, "1e-30")]);
        knots.iter().for_each(|&knot| self.group(40, Shortest(knot)));
        for point in points.chunks(width) {
            [10, 20, 30]
                .into_iter()
                .zip(point.iter().chain([&0.0]))
                .for_each(|(code, &part)| self.group(code, Shortest(part)));
        }
    }

    fn dictionaries(&mut self) {
        self.group(0, "DICTIONARY");
        let root = self.identify(5, 0);
        self.groups(&[
            (100, "AcDbDictionary"),
            (281, "1"),
            (3, "ACAD_GROUP"),
            (350, &format!("{:X}", root + 1)),
            (0, "DICTIONARY"),
        ]);
        self.identify(5, root);
        self.groups(&[(100, "AcDbDictionary"), (281, "1")]);
    }
}

impl Spline {
    /// A drawing of a clamped polynomial spline, with one entity for each stretch between jumps.
    pub(crate) fn to_dxf(&self) -> Result<String> {
        if self.width() > 3 {
            return Err(Error::invalid(format!(
                "DXF holds three coordinates at most, not {}",
                self.width()
            ))
            .with_help("export it as a B-spline")
            .with_help("<<to bspline>> takes any number of coordinates"));
        }
        let mut body = Drawing::default();
        body.section("CLASSES", |_| ());
        let spaces = body.section("TABLES", Drawing::tables);
        body.section("BLOCKS", |body| body.blocks(spaces));
        body.section("ENTITIES", |body| {
            self.strokes().iter().for_each(|stroke| {
                body.spline(stroke, self.space().max_order(), self.width().max(2), spaces[0])
            })
        });
        body.section("OBJECTS", Drawing::dictionaries);
        body.group(0, "EOF");
        let (mut head, next) = (Drawing::default(), format!("{:X}", body.handle + 1));
        head.section("HEADER", |head| {
            head.groups(&[
                (9, "$ACADVER"),
                (1, "AC1015"),
                (9, "$HANDSEED"),
                (5, &next),
                (9, "$INSUNITS"),
                (70, "0"),
            ])
        });
        Ok(head.text + &body.text)
    }
}
