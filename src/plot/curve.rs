//! A curve in the plane, with its control polygon, joins and curvature comb.

use super::axis::Axis;
use super::canvas::Canvas;
use super::trace::{Strokes, trace};
use super::{COLOURS, MOST_MARKS, Page, Point, View};
use crate::error::Result;
use crate::real::{extent, length};
use crate::spline::Spline;
use crate::spline::curvature::bend;

/// What is drawn beside the curve.
pub struct Extras<'a> {
    pub polygon: bool,
    pub comb: bool,
    /// Points with as many coordinates as the curve, one after another.
    pub data: &'a [f64],
}

const TEETH: usize = 240;
/// The length of a long tooth, as a share of the size of the curve.
const TOOTH: f64 = 0.18;

/// Values of x that are evenly spaced along a curve whose samples are `x` and `points`.
fn evenly_along(x: &[f64], points: &[Point], is_gap: impl Fn(usize) -> bool) -> Vec<f64> {
    let step = |k: usize| {
        if is_gap(k) {
            0.0
        } else {
            length([0, 1].map(|axis| points[k + 1][axis] - points[k][axis]))
        }
    };
    let spacing = (0..x.len() - 1).map(step).sum::<f64>() / TEETH as f64;
    let (mut places, mut travelled) = (Vec::new(), 0.0);
    for k in 0..x.len() - 1 {
        while places.len() < TEETH && (places.len() as f64 + 0.5) * spacing < travelled + step(k) {
            let share = ((places.len() as f64 + 0.5) * spacing - travelled) / step(k);
            places.push((x[k] + (x[k + 1] - x[k]) * share).min(x[k + 1]));
        }
        travelled += step(k);
    }
    places
}

/// The foot and tip of each tooth. A tooth points away from the centre of curvature, in space, and
/// is then projected. The few longest are cut, so that a cusp does not flatten all the others.
fn comb(spline: &Spline, view: View, places: &[f64], size: f64) -> Result<Vec<[Point; 2]>> {
    let [points, velocities, accelerations] =
        [0, 1, 2].map(|order| spline.evaluator().derivative(order).values(places));
    let (width, points) = (spline.width(), points?);
    let bends: Vec<Vec<f64>> = velocities?
        .chunks(width)
        .zip(accelerations?.chunks(width))
        .map(|(v, a)| bend(v, a).collect())
        .collect();
    let mut sizes: Vec<f64> = bends
        .iter()
        .map(|bend| length(bend.iter().copied()))
        .filter(|size| size.is_finite())
        .collect();
    sizes.sort_by(f64::total_cmp);
    // A curve that is straight to rounding gets no teeth.
    let long = sizes.get(sizes.len() * 97 / 100).map_or(0.0, |&long| long).max(1e-6 / size);
    let tooth = |(point, bend): (&[f64], &Vec<f64>)| {
        let scale = TOOTH * size / long.max(length(bend.iter().copied()) / 2.0);
        let tip: Vec<f64> = point.iter().zip(bend).map(|(p, b)| p - scale * b).collect();
        tip.iter().all(|part| part.is_finite()).then(|| [view.apply(point), view.apply(&tip)])
    };
    Ok(points.chunks(width).zip(&bends).filter_map(tooth).collect())
}

pub fn curve(spline: &Spline, view: View, extras: &Extras, page: &Page) -> Result<String> {
    let (space, flat) = (spline.space(), view.project(spline)?);
    let (mut strokes, mut x, mut owners) = (Strokes::default(), Vec::new(), Vec::new());
    trace(space, flat.evaluator(), |interval, at, row| {
        strokes.push(space, 0, interval, [row[0], row[1]]);
        x.push(at);
        owners.push(interval);
    })?;
    let points: Vec<Point> = strokes.points().collect();
    let size = length(
        [0, 1]
            .map(|axis| extent(points.iter().map(|point| point[axis])))
            .map(|(low, high)| high - low),
    );
    let teeth = if extras.comb {
        comb(spline, view, &evenly_along(&x, &points, |k| owners[k] != owners[k + 1]), size)?
    } else {
        Vec::new()
    };
    let corners = space.live().chain(space.is_periodic().then_some(0)).filter(|_| extras.polygon);
    let polygon: Vec<Point> =
        corners.map(|index| [0, 1].map(|axis| flat.point(index)[axis])).collect();
    let data: Vec<Point> =
        extras.data.chunks(spline.width()).map(|point| view.apply(point)).collect();

    let all = || points.iter().chain(&polygon).chain(teeth.iter().flatten()).chain(&data);
    let extents = [0, 1].map(|axis| extent(all().map(|point| point[axis])));
    let pad = 0.05 * extents.iter().fold(0.0, |widest, (low, high)| f64::max(widest, high - low));
    let mut canvas = Canvas::new(
        page,
        extents.map(|(low, high)| Axis::around((low - pad, high + pad), 0.0)),
        view.names(),
        true,
    );
    canvas.lines(
        "comb",
        &teeth,
        &format!("stroke=\"{}\" stroke-width=\"0.7\" stroke-opacity=\"0.75\"", COLOURS[4]),
    );
    canvas.lines("polygon", [&polygon], "stroke=\"#808080\" stroke-dasharray=\"5 4\"");
    canvas.lines(
        "curve",
        &strokes.lines,
        &format!("stroke=\"{}\" stroke-width=\"2.4\"", COLOURS[0]),
    );
    if space.dimension().max(space.window().len()) <= MOST_MARKS {
        canvas.dots(
            "control-points",
            polygon.iter().copied(),
            4.0,
            "fill=\"white\" stroke=\"#555555\" stroke-width=\"1.3\"",
        );
        let joins = (0..points.len())
            .filter(|&k| if k == 0 { space.is_periodic() } else { owners[k] != owners[k - 1] });
        canvas.dots("joins", joins.map(|k| points[k]), 3.2, &format!("fill=\"{}\"", COLOURS[1]));
    }
    canvas.dots("data", data, 2.5, "fill=\"black\"");
    Ok(canvas.finish())
}
