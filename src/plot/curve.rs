//! Curves in the plane, with their data, control polygons, joins and curvature combs.

use super::axis::Axis;
use super::canvas::{Canvas, Frame, colour};
use super::comb::Comb;
use super::layer::Layer;
use super::layout::{Layout, NamedAxis};
use super::legend::{Key, Symbol};
use super::names::coordinate_names;
use super::trace::{Pass, Strokes, out_of_range, passes, trace};
use super::{Options, Picture, Point, View};
use crate::error::{Error, Notice, Result};
use crate::real::{extent, largest, length};
use crate::spec::{Form, Labels};
use crate::spline::Spline;

/// The most height of a page, and the width of a line that nothing crowds, in pixels.
const USUAL_HEIGHT: usize = 560;
const LINE_WIDTH: f64 = 2.4;
/// The room around what is drawn, as a share of its longer side.
const SPARE: f64 = 0.04;
/// Joins or control points hide the curve if there are more than this many, or if most of them are
/// closer together than so many pixels, which is twice the width of their dots.
const MOST_DOTS: usize = 60;
const DOT_SPACING: f64 = 16.0;

/// All that is drawn of one curve.
struct Shape {
    line: Strokes,
    polygon: Vec<Point>,
    joins: Vec<Point>,
    comb: Comb,
}

fn extents(points: impl Iterator<Item = Point> + Clone) -> [(f64, f64); 2] {
    [0, 1].map(|axis| extent(points.clone().map(|point| point[axis])))
}

/// Whether dots at these points leave the curve to be seen, where a pixel is `pixel` long.
fn has_room(points: &[Point], pixel: f64) -> bool {
    let is_near =
        |[p, q]: &&[Point; 2]| p != q && (q[0] - p[0]).hypot(q[1] - p[1]) < DOT_SPACING * pixel;
    points.len() <= MOST_DOTS && 2 * points.array_windows().filter(is_near).count() <= points.len()
}

/// The control points of a plane curve that bear on the passes, in order. Those of a whole closed
/// curve end with the first again.
fn polygon(plane: &Spline, passes: &[Pass]) -> Vec<Point> {
    let space = plane.space();
    let (Some(first), Some(last)) = (passes.first(), passes.last()) else { return Vec::new() };
    let last_interval = last.intervals.end - 1;
    let start = space.first_on(first.intervals.start);
    let end = (passes.len() - 1) * space.dimension()
        + space.first_on(last_interval)
        + space.sections()[last_interval].order();
    let most = space.dimension() + usize::from(space.is_periodic());
    let point = |index: usize| [0, 1].map(|axis| plane.point(index % space.dimension())[axis]);
    let is_whole = space.is_periodic() && first.bounds == space.domain();
    (start..if is_whole { start + most } else { end }).take(most).map(point).collect()
}

impl Shape {
    fn new(layer: &Layer, view: View, is_alone: bool, options: &Options) -> Result<Self> {
        let (space, plane) = (layer.spline.space(), view.project(layer.spline)?);
        let passes = passes(space, layer.own_range(options.range))?;
        let (mut line, mut samples) = (Strokes::default(), Vec::new());
        trace(space, plane.evaluator(), &passes, |sample, row| {
            line.push(space, 0, sample.interval, [row[0], row[1]]);
            samples.push(sample);
        })?;
        let points: Vec<Point> = line.points().collect();
        let sides = extents(points.iter().copied()).map(|(low, high)| high - low);
        let comb = if options.comb {
            Comb::new(layer.spline, view, &samples, &points, length(sides))?
        } else {
            Comb::default()
        };

        let is_join = |&k: &usize| match k {
            0 => space.is_periodic() && passes[0].bounds.0 == space.domain().0,
            _ => samples[k].interval != samples[k - 1].interval,
        };
        let joins = (0..points.len()).filter(is_join).map(|k| points[k]).collect();
        let page = options.size(USUAL_HEIGHT);
        let pixel = (sides[0] / page[0]).max(sides[1] / page[1]);
        let if_shown = |points: Vec<Point>, wish: Option<bool>| {
            if wish.unwrap_or(is_alone && has_room(&points, pixel)) { points } else { Vec::new() }
        };
        // Control points may lie far outside a part of the curve, and would undo the zoom.
        let polygon_wish = options.polygon.or(options.range.map(|_| false));
        let polygon = if_shown(polygon(&plane, &passes), polygon_wish);
        Ok(Self { line, polygon, joins: if_shown(joins, options.joins), comb })
    }

    fn points(&self) -> impl Iterator<Item = Point> + Clone {
        let comb = self.comb.teeth.iter().flatten().chain(self.comb.envelope.iter().flatten());
        let beside = self.polygon.iter().chain(comb);
        self.line.points().chain(beside.copied())
    }

    /// Draws what stands behind the curve.
    fn draw_aids(&self, canvas: &mut Canvas, frame: &Frame, colour: &str) {
        let style = format!("stroke=\"{colour}\" stroke-width=\"0.7\" stroke-opacity=\"0.7\"");
        canvas.stroke(frame, "comb", &frame.lines(&self.comb.teeth), &style);
        let style = format!("stroke=\"{colour}\" stroke-width=\"1.1\"");
        canvas.stroke(frame, "envelope", &frame.lines(&self.comb.envelope), &style);
        let style = "stroke=\"#808080\" stroke-dasharray=\"5 4\"";
        canvas.stroke(frame, "polygon", &frame.lines([&self.polygon]), style);
    }

    /// Draws the control points and the joins, which are smaller where they were forced to crowd.
    fn draw_dots(&self, canvas: &mut Canvas, frame: &Frame, join_colour: &str) {
        let scale =
            |points: &[Point]| (MOST_DOTS as f64 / points.len() as f64).sqrt().clamp(0.35, 1.0);
        let ring = "style=\"fill:white\" stroke=\"#555555\" stroke-width=\"1.3\"";
        canvas.dots(
            frame,
            "control-points",
            &self.polygon,
            4.0 * scale(&self.polygon),
            "#555555",
            ring,
        );
        canvas.dots(frame, "joins", &self.joins, 3.2 * scale(&self.joins), join_colour, "");
    }
}

/// The data as the view shows them. Those of a graph have x in front of the coordinates.
fn data_points(width: usize, view: View, labels: &Labels, options: &Options) -> Result<Vec<Point>> {
    let Some(data) = &options.data else { return Ok(Vec::new()) };
    let has_x = labels.form == Some(Form::Graph) && data.width == width + 1;
    if data.width != width && !has_x {
        return Err(Error::invalid(format!(
            "the data have {} columns, and the curve {width} coordinates",
            data.width
        ))
        .with_help("choose among them with <<columns>>, or draw against x with <<derivative 0>>"));
    }
    Ok(data.rows().map(|row| view.apply(&row[usize::from(has_x)..])).collect())
}

pub fn draw(layers: &[Layer], labels: &Labels, options: &Options) -> Result<Picture> {
    if options.band.is_some() {
        return Err(Error::invalid("a band goes with a graph, not with a curve")
            .with_help("draw the coordinates against x with <<derivative 0>>"));
    }
    let (width, is_alone) = (layers[0].spline.width(), layers.len() == 1);
    let view = options.view.unwrap_or(View::usual(width));
    let shapes: Vec<Shape> = layers
        .iter()
        .map(|layer| Shape::new(layer, view, is_alone, options))
        .collect::<Result<_>>()?;
    if shapes.iter().all(|shape| shape.line.lines.is_empty()) {
        return Err(out_of_range(layers[0].spline.space(), labels.time));
    }
    let mut data = data_points(width, view, labels, options)?;

    // The axes hold everything, but a zoom shows only the data that fall in its frame.
    let held_data = if options.range.is_some() { &[] } else { &data[..] };
    let extents = extents(shapes.iter().flat_map(Shape::points).chain(held_data.iter().copied()));
    let pad = SPARE * largest(extents.map(|(low, high)| high - low));
    let names = coordinate_names(width, labels, options);
    let [across, up] = [0, 1].map(|k| NamedAxis {
        axis: Axis::around((extents[k].0 - pad, extents[k].1 + pad), 0.0),
        name: view.names(&names)[k].to_owned(),
    });
    let mut keys = Vec::new();
    if !is_alone {
        keys.extend(options.data.as_ref().map(|_| Key::data()));
        keys.extend(layers.iter().map(|layer| Key::new(Symbol::Line, layer.colour, layer.name)));
    }
    let layout =
        Layout { across, up: vec![up], keys, equal_aspect: true, usual_height: USUAL_HEIGHT };

    let (mut canvas, frames) = layout.draw(options);
    let frame = &frames[0];
    // By itself a curve has an orange comb and red joins. Among others they have its own colour.
    let own_or = |layer: &Layer, index: usize| if is_alone { colour(index) } else { layer.colour };
    for (shape, layer) in shapes.iter().zip(layers) {
        shape.draw_aids(&mut canvas, frame, own_or(layer, 4));
    }
    data.retain(|point| frame.axes[0].holds(point[0]) && frame.axes[1].holds(point[1]));
    let line_width = canvas.data(frame, &data, "black").line_width(LINE_WIDTH);
    for (shape, layer) in shapes.iter().zip(layers) {
        // Dots that have room go on top of the curve, and a crowd of them behind it.
        let is_crowd = shape.joins.len().max(shape.polygon.len()) > MOST_DOTS;
        if is_crowd {
            shape.draw_dots(&mut canvas, frame, own_or(layer, 1));
        }
        canvas.spline(frame, "curve", &shape.line.lines, layer.colour, line_width);
        if !is_crowd {
            shape.draw_dots(&mut canvas, frame, own_or(layer, 1));
        }
    }
    let notice = shapes.iter().any(|shape| shape.comb.is_ragged).then(|| {
        Notice::note(
            "the curvature varies faster than a comb can show; <<range>> draws a part of the curve",
        )
    });
    Ok(Picture { svg: canvas.finish(), notices: notice.into_iter().collect() })
}
