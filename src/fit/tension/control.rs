//! From values, slopes and tensions to a [`Spline`].
//!
//! Each control point is a vertex of the Bézier polygons beside one knot, or the point where two
//! of their legs meet. So no system has to be solved, and a flat stretch is flat to the last bit.

use super::column::Column;
use super::mesh::Mesh;
use crate::error::Result;
use crate::section::{Kind, Section};
use crate::space::Layout;
use crate::spline::Spline;

/// The spline with knots at `x`. The free slopes of the columns have been solved for.
pub fn spline(x: Vec<f64>, mesh: &Mesh, columns: &[Column]) -> Result<Spline> {
    let continuity: Vec<i32> =
        (0..mesh.knot_count()).map(|knot| continuity(mesh, columns, knot)).collect();

    let mut points = Vec::new();
    for (knot, &continuity) in continuity.iter().enumerate() {
        if continuity == 2 {
            points.extend(columns.iter().map(|column| de_boor_point(mesh, column, knot)));
            continue;
        }
        // The inner Bézier point on each side and, unless the join is C1, the row between them.
        let [left, right] = mesh.sides(knot);
        let inner = |side: usize, interval: usize| {
            let step = [-1.0, 1.0][side] * leg_width(mesh, interval);
            columns.iter().map(move |column| column.values[knot] + step * column.slopes[knot][side])
        };
        points.extend(left.into_iter().flat_map(|interval| inner(0, interval)));
        points.extend(columns.iter().filter(|_| continuity < 1).map(|column| column.values[knot]));
        points.extend(right.into_iter().flat_map(|interval| inner(1, interval)));
    }
    // The first interval begins with the control point before the last one of knot 0.
    match continuity[0] {
        2 => points.rotate_right(columns.len()),
        0 => points.rotate_left(columns.len()),
        _ => {}
    }

    let mut joins = continuity[1..mesh.interval_count()].to_vec();
    joins.extend(mesh.is_periodic.then_some(continuity[0]));
    let layout = Layout::piecewise(x, sections(mesh)?).continuity(joins);
    let space = if mesh.is_periodic { layout.periodic() } else { layout }.build()?;
    Spline::from_rows(space, points, columns.len())
}

/// The k of C^k that every column has at a knot, or -1 at an end.
fn continuity(mesh: &Mesh, columns: &[Column], knot: usize) -> i32 {
    let of_column = |column: &Column| match column.slopes[knot] {
        _ if !column.is_pinned[knot] => 2,
        [left, right] => i32::from(left == right),
    };
    mesh.both_sides(knot).and(columns.iter().map(of_column).min()).unwrap_or(-1)
}

fn sections(mesh: &Mesh) -> Result<Vec<Section>> {
    let with = |omega: f64| Section::new(Kind::Hyperbolic { omega }, 4);
    let cubic = with(0.0)?;
    let pieces = mesh.tensions.iter().zip(&mesh.lengths);
    pieces
        .map(|(tension, length)| match tension.sigma {
            0.0 => Ok(cubic.clone()),
            sigma => with(sigma / length),
        })
        .collect()
}

/// λh.
fn leg_width(mesh: &Mesh, interval: usize) -> f64 {
    mesh.tensions[interval].leg * mesh.lengths[interval]
}

/// The control point of a C2 knot, where the middle legs of the two sides meet.
///
/// With p = λh and q = μh for each side, the legs pass through (-p0, y - p0 d) and (p1, y + p1 d)
/// with the slopes d - q0 s'' and d + q1 s''. They meet at t = (p1 q1 - p0 q0) / (q0 + q1), at
/// the height y + t d - s'' (p0 + p1) q0 q1 / (q0 + q1).
fn de_boor_point(mesh: &Mesh, column: &Column, knot: usize) -> f64 {
    let sides = mesh.sides(knot).map(Option::unwrap_or_default);
    let [p0, p1] = sides.map(|side| leg_width(mesh, side));
    let [q0, q1] = sides.map(|side| mesh.tensions[side].flexibility * mesh.lengths[side]);
    let shift = p1 * (q1 / (q0 + q1)) - p0 * (q0 / (q0 + q1));

    // s'' is (w1 - w0) / (h0/a0 + h1/a1), from the natural slopes of both sides. From one side
    // alone it would cancel if that side were short.
    let [w0, w1] = [0, 1].map(|side| column.natural_slope(mesh, sides[side], 1 - side));
    let compliance = 1.0 / mesh.stiffness(sides[0]) + 1.0 / mesh.stiffness(sides[1]);
    let lever = (p0 + p1) * (q0 / compliance) * (q1 / (q0 + q1));
    column.values[knot] + (shift * column.slopes[knot][0] - lever * (w1 - w0))
}
