//! The title, and a scale along three edges of the box around a surface.

use super::camera::Camera;
use crate::plot::axis::Axis;
use crate::plot::canvas::{Canvas, FONT, INK, text_width};
use crate::plot::{Options, Point};
use crate::spec::TensorSpec;
use crate::surface::{Surface, Vector};

/// The length of a tick, the least distance between two, and the least length of a scale, in pixels.
const TICK: f64 = 5.0;
const TICK_SPACING: f64 = 55.0;
const SHORTEST: f64 = 12.0;

fn flat(point: Vector) -> Point {
    [point.0[0], point.0[1]]
}

/// The names of the three coordinates.
fn names(spec: &TensorSpec, is_graph: bool, options: &Options) -> Vec<String> {
    let labels = spec.labels();
    let mut names = if is_graph { labels.names() } else { Vec::new() };
    names.extend(labels.values.iter().cloned());
    let usual = if is_graph { ["x0", "x1", "s"] } else { ["x", "y", "z"] };
    names.extend(usual[names.len().min(3)..].iter().map(|&name| name.to_owned()));
    for (name, own) in names.iter_mut().zip([&options.x_label, &options.y_label]) {
        own.iter().for_each(|own| name.clone_from(own));
    }
    names
}

pub fn draw(
    canvas: &mut Canvas,
    camera: &Camera,
    surface: &Surface,
    spec: &TensorSpec,
    options: &Options,
) {
    if let Some(title) = &options.title {
        canvas.write([camera.page[0] / 2.0, 24.0], "middle", "black", " font-size=\"15\"", title);
    }
    let is_graph = spec.spline().is_some_and(|spline| spline.width() == 1);
    let (ends, placement) = ([camera.bounds.low, camera.bounds.high], &surface.placement);
    let centre = camera.project(camera.bounds.centre());
    for (k, name) in names(spec, is_graph, options).iter().enumerate().take(3) {
        // Of the four edges along this coordinate, the one that is furthest out below, or on the left.
        let edge = |corner: usize| {
            [0, 1].map(|end| {
                let mut point = ends[end];
                (1..3).for_each(|j| {
                    point.0[(k + j) % 3] = ends[corner >> (j - 1) & 1].0[(k + j) % 3]
                });
                Vector::padded(&flat(camera.project(point)))
            })
        };
        let along = edge(0)[1] - edge(0)[0];
        if along.norm() < SHORTEST {
            continue;
        }
        let normal = Vector([-along.0[1], along.0[0], 0.0]).unit();
        let outwards = normal * (normal.0[1] - 1e-3 * normal.0[0]).signum();
        let reach = |edge: &[Vector; 2]| (edge[0] - centre).dot(outwards);
        let [start, end] = (1..4)
            .map(edge)
            .fold(edge(0), |best, own| if reach(&own) > reach(&best) { own } else { best });

        let [low, high] = ends.map(|corner| placement.restored(corner).0[k]);
        let axis = Axis {
            low,
            high,
            time: (is_graph && k < 2).then(|| spec.labels().time(k).copied()).flatten(),
        };
        // How far out the middle of a text must be, to keep clear of a line across `outwards`.
        let depth = |text: &str| {
            (outwards.0[0].abs() * text_width(text) + outwards.0[1].abs() * FONT) / 2.0
        };
        let baseline = Vector([0.0, FONT / 3.0, 0.0]);
        let (mut marks, mut deepest) = (vec![vec![flat(start), flat(end)]], 0f64);
        // One tick shows no scale, and five steps always have two.
        let ticks = axis.ticks((along.norm() / TICK_SPACING).clamp(2.0, 8.0));
        for tick in
            if ticks.len() > 1 || along.norm() < TICK_SPACING { ticks } else { axis.ticks(5.0) }
        {
            let foot = start + along * axis.share(tick.value);
            marks.push(vec![flat(foot), flat(foot + outwards * TICK)]);
            let label =
                tick.below.map_or(tick.label.clone(), |below| format!("{below} {}", tick.label));
            canvas.write(
                flat(foot + outwards * (TICK + 3.0 + depth(&label)) + baseline),
                "middle",
                INK,
                "",
                &label,
            );
            deepest = deepest.max(depth(&label));
        }
        canvas.shape("axes", &marks, &format!("fill=\"none\" stroke=\"{INK}\""));

        // A name lies along its scale, and reads from the left or from below.
        let [x, y] = flat(start + along * 0.5 + outwards * (TICK + 2.0 * deepest + FONT));
        let angle =
            ((along.0[1] / along.0[0]).atan().to_degrees() + 90.0).rem_euclid(179.999) - 90.0;
        let caption = axis.caption(name);
        let angle = if caption.chars().count() > 2 { angle } else { 0.0 };
        let style = format!(" transform=\"rotate({angle:.0} {x:.1} {y:.1})\"");
        canvas.write([x, y + FONT / 3.0], "middle", INK, &style, &caption);
    }
}
