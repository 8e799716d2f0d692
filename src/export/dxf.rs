//! Entities, in the least of a drawing that the R2000 version of DXF asks for.
//!
//! Numbers are written to read back exactly, and the same curve always gives the same bytes.

use std::f64::consts::TAU;
use std::fmt::{Display, Write};

use super::Units;
use super::piecewise::Piecewise;
use super::shapes::biarcs::Contour;
use super::shapes::{Arc, Ellipse, Entity, tidy};
use crate::linear::{Affine, Bounds, Vector};
use crate::real::decimal::Shortest;
use crate::real::largest;

/// Group 72, the number of knots, is a signed integer of 16 bits.
pub const MOST_KNOTS: usize = i16::MAX as usize;
/// LibreCAD leaves out a spline of higher order.
pub const LIBRECAD_ORDER: usize = 4;
/// Group 43, the tolerance of control points, as `ezdxf` has it by default.
const POINT_TOLERANCE: &str = "0.0000000001";

/// The sides of a sheet of paper, in millimetres.
const A4: [f64; 2] = [210.0, 297.0];

/// A symbol table: its name, the class of its records, their names, and their other groups.
type SymbolTable =
    (&'static str, &'static str, &'static [&'static str], &'static [(u16, &'static str)]);

const SPACES: [&str; 2] = ["*Model_Space", "*Paper_Space"];
const TABLES: [SymbolTable; 9] = [
    (
        "VPORT",
        "AcDbViewportTableRecord",
        &["*Active"],
        &[(10, "0"), (20, "0"), (11, "1"), (21, "1")],
    ),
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

    /// Writes coordinates under `code`, `code + 10` and so on.
    fn point(&mut self, code: u16, point: &[f64]) {
        for (code, &part) in (code..).step_by(10).zip(point) {
            self.group(code, Shortest(part));
        }
    }

    /// The view that the drawing opens with: all of the curve, from above.
    fn view(&mut self, bounds: &Bounds) {
        /// The height of the view, over the size of the curve.
        const ROOM: f64 = 1.1;
        self.point(12, &bounds.centre().0[..2]);
        self.point(16, &[0.0, 0.0, 1.0]);
        self.point(17, &[0.0; 3]);
        self.group(40, Shortest(ROOM * bounds.size()));
        self.groups(&[(41, "1"), (42, "50")]);
    }

    fn header(&mut self, next_handle: usize, bounds: &Bounds, units: Option<Units>) {
        self.groups(&[(9, "$ACADVER"), (1, "AC1015")]);
        self.groups(&[(9, "$HANDSEED"), (5, &format!("{next_handle:X}"))]);
        for (name, corner) in [("$EXTMIN", bounds.low), ("$EXTMAX", bounds.high)] {
            self.group(9, name);
            self.point(10, &corner.0);
        }
        let code = match units {
            None => "0",
            Some(Units::Inch) => "1",
            Some(Units::Millimetre) => "4",
            Some(Units::Centimetre) => "5",
            Some(Units::Metre) => "6",
        };
        self.groups(&[(9, "$INSUNITS"), (70, code)]);
        if let Some(units) = units {
            let is_metric = units != Units::Inch;
            self.group(9, "$MEASUREMENT");
            self.group(70, u8::from(is_metric));
            // Without these, LibreCAD prints on a sheet of 210 by 297 units, even of metres.
            self.group(9, "$PLIMMIN");
            self.point(10, &[0.0, 0.0]);
            self.group(9, "$PLIMMAX");
            self.point(10, &A4.map(|side| side / units.millimetres()));
        }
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
    fn tables(&mut self, bounds: &Bounds) -> [usize; 2] {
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
                if name == "VPORT" {
                    self.view(bounds);
                }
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

    /// A CIRCLE, an ARC or an ELLIPSE. Each runs anticlockwise about its normal, so a clockwise arc
    /// is turned round: many programs would misread a normal that points down.
    fn arc(&mut self, arc: &Arc, owner: usize) {
        let arc = if arc.is_clockwise() { &arc.reversed() } else { arc };
        let Ellipse { centre, radii: [major, minor], axis, normal, start } = arc.ellipse();
        if !arc.is_circular {
            self.entity("ELLIPSE", "AcDbEllipse", owner);
            for (code, point) in [(10, centre), (11, axis * major), (210, normal)] {
                self.point(code, &point.0);
            }
            let ends = if arc.is_whole() { [0.0, TAU] } else { [start, (start + arc.sweep) % TAU] };
            for (code, value) in (40..).zip([minor / major, ends[0], ends[1]]) {
                self.group(code, Shortest(value));
            }
            return;
        }
        // A circle is given in the object coordinate system of its normal.
        let inward = Affine::object_frame(normal).rigid_inverse();
        self.entity(if arc.is_whole() { "CIRCLE" } else { "ARC" }, "AcDbCircle", owner);
        self.point(10, &inward.point(centre).0);
        self.group(40, Shortest(major));
        if normal != Vector::Z {
            self.point(210, &normal.0);
        }
        if !arc.is_whole() {
            self.group(100, "AcDbArc");
            for (code, end) in (50..).zip(arc.ends) {
                let Vector([x, y, _]) = inward.direction(end - centre);
                self.group(code, Shortest(tidy(y.atan2(x).to_degrees(), 180.0).rem_euclid(360.0)));
            }
        }
    }

    /// Each vertex has the bulge of the move that leaves it.
    fn polyline(&mut self, contour: &Contour, owner: usize) {
        let end = contour[contour.len() - 1].to;
        let is_closed = contour.len() > 1 && end == contour[0].from;
        self.entity("LWPOLYLINE", "AcDbPolyline", owner);
        self.group(90, contour.len() + usize::from(!is_closed));
        self.group(70, u8::from(is_closed));
        for step in contour {
            self.point(10, &step.from.0[..2]);
            if step.bulge != 0.0 {
                self.group(42, Shortest(step.bulge));
            }
        }
        if !is_closed {
            self.point(10, &end.0[..2]);
        }
    }

    /// A clamped spline. It carries no flag for closed or periodic, which readers take in different ways.
    fn spline(&mut self, part: &Piecewise, weights: Option<&[f64]>, owner: usize) {
        /// The bits of group 70.
        const RATIONAL: u8 = 4;
        const PLANAR: u8 = 8;
        self.entity("SPLINE", "AcDbSpline", owner);
        if part.width == 2 {
            self.point(210, &Vector::Z.0);
        }
        self.group(70, PLANAR * u8::from(part.width == 2) + RATIONAL * u8::from(weights.is_some()));
        // The degree, and the numbers of knots, control points and fit points.
        for (code, count) in (71..).zip([part.order - 1, part.knots.len(), part.count(), 0]) {
            self.group(code, count);
        }
        self.groups(&[(42, &knot_tolerance(&part.knots)), (43, POINT_TOLERANCE)]);
        part.knots.iter().for_each(|&knot| self.group(40, Shortest(knot)));
        for index in 0..part.count() {
            self.point(10, &part.point_in_space(index));
            weights.iter().for_each(|weights| self.group(41, Shortest(weights[index])));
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

/// Group 42. `ezdxf` and LibreCAD round each knot to a multiple of it, which moves the curve unless
/// it is finer than the doubles are. LibreCAD counts the multiples in 64 bits, so it is no finer
/// than that allows.
fn knot_tolerance(knots: &[f64]) -> String {
    /// 10^18 is the largest power of ten below 2^63.
    const DIGITS: f64 = 18.0;
    format!("1e{}", largest(knots.iter().copied()).log10().ceil() - DIGITS)
}

pub fn drawing(entities: &[Entity], units: Option<Units>) -> String {
    file(Bounds::around(entities.iter().flat_map(Entity::hull)), units, &|body, owner| {
        for entity in entities {
            match entity {
                Entity::Line([start, end]) => {
                    body.entity("LINE", "AcDbLine", owner);
                    body.point(10, &start.0);
                    body.point(11, &end.0);
                }
                Entity::Arc(arc) => body.arc(arc, owner),
                Entity::Spline(part, weights) => body.spline(part, weights.as_deref(), owner),
            }
        }
    })
}

/// A drawing with a polyline for each contour.
pub fn polylines(contours: &[Contour], units: Option<Units>) -> String {
    // An arc of half a turn at most lies between its chord and a copy of it, a sagitta away.
    let corners = contours.iter().flatten().flat_map(|step| {
        let out = (step.to - step.from).cross(Vector::Z) * (step.bulge / 2.0);
        [step.from, step.to, step.from + out, step.to + out]
    });
    file(Bounds::around(corners), units, &|body, owner| {
        contours.iter().for_each(|contour| body.polyline(contour, owner))
    })
}

/// `entities` is given the handle of their owner.
fn file(bounds: Bounds, units: Option<Units>, entities: &dyn Fn(&mut Drawing, usize)) -> String {
    let mut body = Drawing::default();
    body.section("CLASSES", |_| ());
    let spaces = body.section("TABLES", |body| body.tables(&bounds));
    body.section("BLOCKS", |body| body.blocks(spaces));
    body.section("ENTITIES", |body| entities(body, spaces[0]));
    body.section("OBJECTS", Drawing::dictionaries);
    body.group(0, "EOF");
    // The header comes first in the file, but needs the number of handles.
    let mut head = Drawing::default();
    head.section("HEADER", |head| head.header(body.handle + 1, &bounds, units));
    head.text + &body.text
}
