//! A surface as the faces of a STEP file, with the edges and vertices that they share.
//!
//! Creases cut each axis into *bands*, and a face is a pair of bands. A seam is an edge that one
//! face has twice, and a pole is a vertex with no edge.

use std::collections::HashMap;

use super::net::{Net, transposed_points};
use crate::error::{Error, Notice, Result};
use crate::export::piecewise::Piecewise;
use crate::export::step::{Instances, knot_lists, list};
use crate::export::{Units, cad};
use crate::limits;
use crate::real::largest;
use crate::surface::{Stretch, Surface};

/// A line of the surface at which a band starts or ends. Bands that are joined there share it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Line {
    number: usize,
    is_pole: bool,
}

struct Band {
    bounds: (f64, f64),
    lines: [Line; 2],
}

/// The bands of an axis. With `split_all`, every stretch is one, though it goes on smoothly.
fn bands(surface: &Surface, axis: usize, split_all: bool) -> Vec<Band> {
    let stretches = &surface.axes[axis].stretches;
    let (count, mut bands) = (stretches.len(), Vec::<Band>::new());
    for (k, &Stretch { bounds, poles, is_joined, .. }) in
        stretches.iter().enumerate().filter(|(_, own)| !own.is_collapsed)
    {
        let numbers = [k, if is_joined { (k + 1) % count } else { count + k }];
        let lines = [0, 1].map(|end| Line { number: numbers[end], is_pole: poles[end] });
        match bands.last_mut() {
            Some(last)
                if !split_all
                    && last.lines[1] == lines[0]
                    && !poles[0]
                    && !surface.is_creased(axis, k - 1) =>
            {
                (last.bounds.1, last.lines[1]) = (bounds.1, lines[1]);
            }
            _ => bands.push(Band { bounds, lines }),
        }
    }
    bands
}

struct Writer {
    data: Instances,
    vertices: HashMap<[Option<usize>; 2], String>,
    /// By the axis that an edge runs along, its band there, and its line on the other axis.
    edges: HashMap<(usize, usize, Line), String>,
    /// Whether both axes have poles, which are then all one point.
    poles_meet: bool,
    is_reversed: bool,
}

/// The control points of a face, by name, and the lists of its knots on each axis.
struct Face {
    points: Vec<Vec<String>>,
    axes: [Piecewise; 2],
}

impl Face {
    /// The control points along an axis, at the start (0) or the `end` (1) of the other.
    fn side(&self, along: usize, end: usize) -> Vec<&String> {
        let last = end * (self.axes[1 - along].count() - 1);
        if along == 0 {
            self.points.iter().map(|row| &row[last]).collect()
        } else {
            self.points[last].iter().collect()
        }
    }
}

impl Writer {
    fn vertex(&mut self, lines: [Line; 2], point: &str) -> String {
        let key = match lines.map(|line| line.is_pole) {
            [false, false] => lines.map(|line| Some(line.number)),
            _ => lines.map(|line| (line.is_pole && !self.poles_meet).then_some(line.number)),
        };
        self.vertices
            .entry(key)
            .or_insert_with(|| self.data.add(format!("VERTEX_POINT('',{point})")))
            .clone()
    }

    /// The edge of a face that runs `along` an axis, at one `end` of the other, unless it is a pole.
    fn edge(
        &mut self,
        face: &Face,
        bands: [(usize, &Band); 2],
        along: usize,
        end: usize,
    ) -> Option<String> {
        let ((number, band), line) = (bands[along], bands[1 - along].1.lines[end]);
        if line.is_pole || self.edges.contains_key(&(along, number, line)) {
            return self.edges.get(&(along, number, line)).cloned();
        }
        let points = face.side(along, end);
        let [from, to] = [0, 1].map(|k| {
            let lines = if along == 0 { [band.lines[k], line] } else { [line, band.lines[k]] };
            self.vertex(lines, points[k * (points.len() - 1)])
        });
        let curve = self.data.curve_on(&face.axes[along], &list(points), None, from == to);
        let edge = self.data.add(format!("EDGE_CURVE('',{from},{to},{curve},.T.)"));
        self.edges.insert((along, number, line), edge.clone());
        Some(edge)
    }

    fn face(&mut self, face: &Face, bands: [(usize, &Band); 2]) -> String {
        let flag = |is_true: bool| if is_true { ".T." } else { ".F." };
        let [down, across] = face.axes.each_ref().map(knot_lists);
        let closed = bands.map(|(_, band)| flag(band.lines[0] == band.lines[1]));
        let surface = self.data.add(format!(
            "B_SPLINE_SURFACE_WITH_KNOTS('',{},{},\n  ({}),\n  .UNSPECIFIED.,{},{},.U.,\n  {},\n  {},\n  {},\n  {},.UNSPECIFIED.)",
            face.axes[0].order - 1,
            face.axes[1].order - 1,
            face.points.iter().map(list).collect::<Vec<_>>().join(",\n  "),
            closed[0], closed[1], down[0], across[0], down[1], across[1]
        ));
        // Anticlockwise in the plane of the two variables.
        let mut sides = Vec::new();
        for (along, end, is_forward) in [(0, 0, true), (1, 1, true), (0, 1, false), (1, 0, false)] {
            let edge = self.edge(face, bands, along, end);
            sides.extend(edge.map(|edge| {
                self.data.add(format!("ORIENTED_EDGE('',*,*,{edge},{})", flag(is_forward)))
            }));
        }
        let (outline, sense) =
            (self.data.add(format!("EDGE_LOOP('',{})", list(sides))), flag(!self.is_reversed));
        let bound = self.data.add(format!("FACE_OUTER_BOUND('',{outline},{sense})"));
        self.data.add(format!("ADVANCED_FACE('',({bound}),{surface},{sense})"))
    }
}

/// The text of the file, the number of its faces, and a note if knots had to be moved.
pub fn file(
    surface: &Surface,
    net: &Net,
    units: Units,
    split_corners: bool,
) -> Result<(String, usize, Option<Notice>)> {
    // Readers integrate over a face as if it were smooth, so that of a solid has no multiple knot.
    let is_closed = surface.is_closed();
    let [down, across] = [0, 1].map(|axis| bands(surface, axis, split_corners || is_closed));
    let count = down.len() * across.len();
    if count == 0 {
        return Err(Error::refused("the surface has no area")
            .with_help("its control points lie on one curve"));
    }
    if count > limits::STEP_FACES {
        let message =
            format!("the creases make {count} faces; the limit is {}", limits::STEP_FACES);
        return Err(Error::refused(message).with_help("export a mesh"));
    }
    let has_pole =
        |bands: &[Band]| bands.iter().flat_map(|band| band.lines).any(|line| line.is_pole);
    let mut writer = Writer {
        data: Instances::default(),
        vertices: HashMap::new(),
        edges: HashMap::new(),
        poles_meet: has_pole(&down) && has_pole(&across),
        is_reversed: surface.faces_inwards(),
    };
    let (shape, context) =
        writer.data.begin("surface", units, largest(surface.placement.bounds.sides().0));

    let (mut faces, mut notice) = (Vec::new(), None);
    for first in down.iter().enumerate() {
        let rows = net.rows.between(first.1.bounds.0, first.1.bounds.1);
        let points = transposed_points(&rows.points, rows.width, 3);
        let columns = Piecewise { width: 3 * rows.count(), points, ..net.across.clone() };
        for second in across.iter().enumerate() {
            let part = columns.between(second.1.bounds.0, second.1.bounds.1);
            let mut row = |i: usize| {
                (0..part.count()).map(|j| writer.data.point(&part.point(j)[3 * i..][..3])).collect()
            };
            let points = (0..rows.count()).map(&mut row).collect();
            let mut axes = [&rows, &part].map(|own| Piecewise {
                points: Vec::new(),
                knots: own.knots.clone(),
                ..*own
            });
            notice = cad::condition_knots(&mut axes).or(notice);
            faces.push(writer.face(&Face { points, axes }, [first, second]));
        }
    }

    let mut data = writer.data;
    let (item, kind) = if is_closed {
        let shell = data.add(format!("CLOSED_SHELL('',{})", list(faces)));
        (format!("MANIFOLD_SOLID_BREP('',{shell})"), "ADVANCED_BREP")
    } else {
        // A shell is in one piece, so a gap on either axis starts another.
        let pieces = [&down, &across].map(|bands| {
            let runs =
                bands.chunk_by(|before, after| before.lines[1] == after.lines[0]).enumerate();
            runs.flat_map(|(piece, run)| std::iter::repeat_n(piece, run.len())).collect::<Vec<_>>()
        });
        let mut shells = std::collections::BTreeMap::<_, Vec<String>>::new();
        for (k, face) in faces.into_iter().enumerate() {
            shells
                .entry((pieces[0][k / across.len()], pieces[1][k % across.len()]))
                .or_default()
                .push(face);
        }
        let shells = list(
            shells.into_values().map(|faces| data.add(format!("OPEN_SHELL('',{})", list(faces)))),
        );
        (format!("SHELL_BASED_SURFACE_MODEL('',{shells})"), "MANIFOLD_SURFACE")
    };
    let item = data.add(item);
    let model = data.add(format!("{kind}_SHAPE_REPRESENTATION('surface',({item}),{context})"));
    Ok((data.finish("surface", &shape, &model), count, notice))
}
