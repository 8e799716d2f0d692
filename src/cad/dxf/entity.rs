//! The edges of each kind of DXF entity.

use std::f64::consts::TAU;

use nalgebra::DMatrix;

use super::record::Record;
use crate::cad::edge::{Edge, ROUNDING, sweep_between};
use crate::cad::nurbs::{Nurbs, clamped_uniform, order_of};
use crate::cad::scene::Scene;
use crate::error::Result;
use crate::fit::{Data, End, Parameter};
use crate::linear::{Affine, Vector};
use crate::section::{Kind, Section};

/// Bits of group 70: of a polyline or a spline; of a spline; and of a polyline.
const CLOSED: u32 = 1;
const PERIODIC: u32 = 2;
const IN_SPACE: u32 = 8;
const MESH: u32 = 16 | 64;
/// The bit of a vertex that steers a smoothed polyline, and is not on it.
const FRAME_VERTEX: u32 = 16;

/// A circle or an arc. Its angles are in degrees, and equal ones leave nothing of it.
fn circular(record: &Record) -> Result<Vec<Edge>> {
    let (centre, radius) = (record.point(10)?, record.required(40)?.abs());
    let [start, end] = match record.kind() {
        "ARC" => [record.required(50)? / 360.0, record.required(51)? / 360.0],
        _ => [0.0, 1.0],
    };
    let axes = [Vector::X * radius, Vector::Y * radius];
    let arc = Edge::arc(centre, axes, start, sweep_between(start, end)).placed(&record.frame()?);
    Ok(if start == end { Vec::new() } else { vec![arc] })
}

/// Its centre and major axis are in world coordinates, and its parameters in radians.
fn ellipse(record: &Record) -> Result<Edge> {
    let (major, normal) = (record.point(11)?, record.frame()?.axes[2]);
    let across = normal.cross(major).heading().unwrap_or(Vector::ZERO);
    let minor = across * (major.norm() * record.required(40)?);
    let (start, end) = (record.number(41, 0.0)? / TAU, record.number(42, TAU)? / TAU);
    Ok(Edge::arc(record.point(10)?, [major, minor], start, sweep_between(start, end)))
}

/// Each vertex has the bulge of the edge that leaves it.
fn through(vertices: &[(Vector, f64)], is_closed: bool, frame: &Affine) -> Vec<Edge> {
    let next = vertices.iter().skip(1).chain(vertices.first().filter(|_| is_closed));
    let edge = |(&(start, bulge), &(end, _)): (&(Vector, f64), &(Vector, f64))| {
        Edge::bulging(start, end, bulge, (end - start).cross(Vector::Z) / 2.0).placed(frame)
    };
    vertices.iter().zip(next).map(edge).collect()
}

fn light_polyline(record: &Record) -> Result<Vec<Edge>> {
    let elevation = record.number(38, 0.0)?;
    let vertex = |(Vector([x, y, _]), part): (Vector, Record)| {
        Ok((Vector([x, y, elevation]), part.number(42, 0.0)?))
    };
    let vertices = record.points(10)?.into_iter().zip(record.parts(10)).map(vertex);
    Ok(through(&vertices.collect::<Result<Vec<_>>>()?, record.has_flag(CLOSED)?, &record.frame()?))
}

fn polyline(record: &Record, followers: &[Record]) -> Result<Vec<Edge>> {
    let (is_in_space, elevation) = (record.has_flag(IN_SPACE)?, record.number(30, 0.0)?);
    let mut vertices = Vec::new();
    for vertex in followers.iter().filter(|follower| follower.kind() == "VERTEX") {
        let point @ Vector([x, y, z]) = vertex.point(10)?;
        // Some programs give the elevation in the vertices instead.
        let level = Vector([x, y, if elevation == 0.0 { z } else { elevation }]);
        if !vertex.has_flag(FRAME_VERTEX)? {
            vertices.push(if is_in_space {
                (point, 0.0)
            } else {
                (level, vertex.number(42, 0.0)?)
            });
        }
    }
    let frame = if is_in_space { Affine::IDENTITY } else { record.frame()? };
    Ok(through(&vertices, record.has_flag(CLOSED)?, &frame))
}

/// The cubic through fit points, by chord length, with any unit `tangents` at its ends, and
/// otherwise natural ones.
fn fitted(points: &[Vector], tangents: [Vector; 2], is_closed: bool) -> Result<Nurbs> {
    let rows = DMatrix::from_fn(points.len(), 3, |row, axis| points[row].0[axis]);
    let data = if is_closed { Data::around } else { Data::along }(&rows, Parameter::Chord)?;
    let ends = tangents.map(|t| t.heading().map_or(End::Natural, |unit| End::Slope(unit.0.into())));
    let spline = data.interpolate(&Section::new(Kind::Polynomial, 4)?, ends)?;
    let (space, points) = (spline.space(), spline.points().map(Vector::padded).collect::<Vec<_>>());
    match is_closed {
        true => Nurbs::periodic(4, space.breakpoints(), &points, &[]),
        false => {
            let (start, end) = space.domain();
            Nurbs::new(
                4,
                [&[start; 3], space.breakpoints(), &[end; 3]].concat(),
                points,
                Vec::new(),
            )
        }
    }
}

/// A spline with control points. Programs differ in the knots that they give for them.
fn controlled(
    order: usize,
    mut knots: Vec<f64>,
    points: Vec<Vector>,
    weights: Vec<f64>,
    is_closed: bool,
) -> Result<Nurbs> {
    let count = points.len();
    let is_closed = is_closed && (weights.is_empty() || weights.len() == count);
    match knots.len() {
        0 if is_closed && points[0] != points[count - 1] => {
            knots.extend((0..=count).map(|knot| knot as f64));
            return Nurbs::periodic(order, &knots, &points, &weights);
        }
        0 => knots = clamped_uniform(order, count),
        // The control points of one period, with its knots, or with those of the wrapped points.
        given if is_closed && given == count + 1 => {
            return Nurbs::periodic(order, &knots, &points, &weights);
        }
        given if is_closed && given == count + 2 * order - 1 => {
            return Nurbs::periodic(order, &knots[order - 1..count + order], &points, &weights);
        }
        // The outermost two knots, which have no effect, are left out.
        given if given + 2 == count + order => {
            knots = [&knots[..1], &knots, &knots[given - 1..]].concat();
        }
        _ => {}
    }
    Nurbs::new(order, knots, points, weights)
}

fn spline(record: &Record, scene: &mut Scene) -> Result<Vec<Edge>> {
    let (points, is_closed) = (record.points(10)?, record.has_flag(CLOSED | PERIODIC)?);
    let nurbs = if points.is_empty() {
        let mut points = record.points(11)?;
        points.dedup_by(|a, b| (*a - *b).norm() <= ROUNDING * a.reach());
        if points.len() < 2 {
            return Ok(Vec::new());
        }
        fitted(&points, [record.vector(12)?, record.vector(13)?], is_closed)
    } else {
        let (knots, weights) = (record.numbers(40)?, record.numbers(41)?);
        order_of(record.number(71, 3.0)?)
            .and_then(|order| controlled(order, knots, points, weights, is_closed))
    };
    let edges = nurbs.map_err(|error| scene.source.damage(&record.span(), error))?.edges();
    /// Ends further apart than this share of the curve are so by more than the digits of a file.
    const APART: f64 = 1e-4;
    let (first, last) = (&edges[0], &edges[edges.len() - 1]);
    if is_closed && (first.ends()[0] - last.ends()[1]).norm() > APART * first.polygon() {
        let doubt = "a spline is marked as closed, but its knots leave it open, and it is read so";
        scene.doubt(&record.span(), doubt);
    }
    Ok(edges)
}

/// The edges of an entity, or `None` if it is not a curve. `followers` has any vertices.
pub fn edges(
    record: &Record,
    followers: &[Record],
    scene: &mut Scene,
) -> Result<Option<Vec<Edge>>> {
    Ok(Some(match record.kind() {
        "LINE" => vec![Edge::line(record.point(10)?, record.point(11)?)],
        "CIRCLE" | "ARC" => circular(record)?,
        "ELLIPSE" => vec![ellipse(record)?],
        "LWPOLYLINE" => light_polyline(record)?,
        "POLYLINE" if !record.has_flag(MESH)? => polyline(record, followers)?,
        "SPLINE" | "HELIX" => spline(record, scene)?,
        _ => return Ok(None),
    }))
}
