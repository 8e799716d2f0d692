//! The edges of SVG path data.

use svgtypes::{PathParser, PathSegment};

use crate::cad::edge::Edge;
use crate::cad::nurbs::bezier;
use crate::limits;
use crate::linear::{Affine, Vector};

/// An arc by its ends and semi-axes, as in appendix B.2 of SVG 2. Of the four that fit, it is a
/// `large` one or not, and turns from the x axis to the y axis if it is `positive`.
pub fn arc(
    [start, end]: [Vector; 2],
    [rx, ry]: [f64; 2],
    degrees: f64,
    [large, positive]: [bool; 2],
) -> Edge {
    // Half the chord, where the ellipse is the unit circle. Its length is the sine of half the angle.
    let [u, v, _] = Affine::rotation(degrees).axes;
    let half = (end - start) / 2.0;
    let (x, y) = (half.dot(u) / rx, half.dot(v) / ry);
    let sine = x.hypot(y);
    if !sine.is_normal() {
        return Edge::line(start, end);
    }
    // Radii that are too small are scaled up, and give half a turn. So do radii that only rounding
    // makes too large, since the angle there follows the square root of their excess.
    let noise = 4.0 * f64::EPSILON * (1.0 + start.reach().max(end.reach()) / rx.min(ry));
    let cosine_squared = (1.0 - sine) * (1.0 + sine);
    let bulge =
        if cosine_squared <= noise.min(1e-6) { 1.0 } else { sine / (1.0 + cosine_squared.sqrt()) };
    let bulge = if large { bulge.recip() } else { bulge };
    Edge::bulging(start, end, if positive { bulge } else { -bulge }, u * (rx * y) - v * (ry * x))
}

/// The edges of each subpath.
pub fn subpaths(data: &str) -> Result<Vec<Vec<Edge>>, svgtypes::Error> {
    use PathSegment::*;
    let mut subpaths: Vec<Vec<Edge>> = Vec::new();
    let (mut start, mut at, mut is_closed) = (Vector::ZERO, Vector::ZERO, true);
    // The last inner control point, if the last command was a Bézier curve, and its order.
    let mut handle = None;
    let mut room = limits::DRAWING_POINTS as isize;
    for segment in PathParser::from(data) {
        let segment = segment?;
        let origin = if segment.is_abs() { Vector::ZERO } else { at };
        let point = |x, y| origin + Vector::plane(x, y);
        let mirrored = |order: usize| match handle {
            Some((point, last)) if last == order => at + (at - point),
            _ => at,
        };
        let curve = |points: &[Vector]| bezier(points, &[1.0; 4][..points.len()]);
        let edge = match segment {
            MoveTo { x, y, .. } => {
                (start, at, is_closed, handle) = (point(x, y), point(x, y), false, None);
                subpaths.pop_if(|edges| edges.is_empty());
                subpaths.push(Vec::new());
                continue;
            }
            ClosePath { .. } if is_closed => continue,
            ClosePath { .. } => Edge::line(at, start),
            LineTo { x, y, .. } => Edge::line(at, point(x, y)),
            HorizontalLineTo { x, .. } => Edge::line(at, Vector::plane(origin.0[0] + x, at.0[1])),
            VerticalLineTo { y, .. } => Edge::line(at, Vector::plane(at.0[0], origin.0[1] + y)),
            CurveTo { x1, y1, x2, y2, x, y, .. } => {
                curve(&[at, point(x1, y1), point(x2, y2), point(x, y)])
            }
            SmoothCurveTo { x2, y2, x, y, .. } => {
                curve(&[at, mirrored(4), point(x2, y2), point(x, y)])
            }
            Quadratic { x1, y1, x, y, .. } => curve(&[at, point(x1, y1), point(x, y)]),
            SmoothQuadratic { x, y, .. } => curve(&[at, mirrored(3), point(x, y)]),
            EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. } => {
                arc([at, point(x, y)], [rx.abs(), ry.abs()], x_axis_rotation, [large_arc, sweep])
            }
        };
        let order = edge.points.len();
        let is_bezier = order > 2 && !matches!(segment, EllipticalArc { .. });
        (at, handle) = (edge.ends()[1], is_bezier.then(|| (edge.points[order - 2], order)));
        // What follows a close starts a new subpath at the same point.
        if std::mem::replace(&mut is_closed, matches!(segment, ClosePath { .. })) {
            subpaths.push(Vec::new());
        }
        let last = subpaths.len() - 1;
        subpaths[last].push(edge);
        // The scene refuses this much, so the rest need take no memory.
        room -= order as isize;
        if room < 0 {
            break;
        }
    }
    // A move alone draws nothing.
    subpaths.retain(|edges| !edges.is_empty());
    Ok(subpaths)
}
