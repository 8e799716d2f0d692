//! A shaded view of a surface, with its knot lines.
//!
//! A mesh is drawn into a depth buffer. What that shows is traced as regions of equal shade, and
//! lines are cut where it hides them, so the file is all vectors, and its size is bounded by the page.

mod buffer;
mod camera;
mod facets;
mod regions;
mod scales;

use self::buffer::Buffer;
use self::camera::Camera;
use super::canvas::{Canvas, INK};
use super::thinning::thinned;
use super::{Options, Picture, Point};
use crate::cells::Side;
use crate::error::{Error, Notice, Result};
use crate::spec::TensorSpec;
use crate::surface::{Facet, Surface, Vector};

/// The most height of a page, in pixels.
const USUAL_HEIGHT: usize = 560;
/// How far the mesh may be from the surface, in pixels.
const TOLERANCE: f64 = 0.15;
/// More knot lines than this on one axis would hide the surface.
const MOST_LINES: usize = 100;
/// The most steps of a silhouette that is drawn.
const MOST_OUTLINE_STEPS: usize = 20_000;
/// The colours where no light falls, and where it falls straight.
const DARK: [f64; 3] = [18.0, 74.0, 122.0];
const LIGHT: [f64; 3] = [206.0, 230.0, 247.0];
/// Steps between them, each of four units of a colour at most, which the eye hardly sees.
const SHADES: usize = 48;

/// Draws a spline of two variables as a surface. A scalar one is its graph, stretched to fill a box.
pub fn shaded(spec: &TensorSpec, options: &Options) -> Result<Picture> {
    options.check()?;
    let Options { subject, derivative, range, comb, polygon, data, band, .. } = options;
    let unused = [
        ("basis", subject.is_some_and(|subject| subject != super::Subject::Spline)),
        ("derivative", derivative.is_some()),
        ("range", range.is_some()),
        ("comb", *comb),
        ("polygon", *polygon == Some(true)),
        ("data", data.is_some()),
        ("band", band.is_some()),
    ];
    if let Some((name, _)) = unused.iter().find(|option| option.1) {
        return Err(Error::invalid(format!("the view of a surface takes no <<{name}>>"))
            .with_help("leave it out"));
    }
    let surface = Surface::for_picture(spec.net()?)?;
    let page = options.size(USUAL_HEIGHT);
    // A rough mesh shows how far the surface reaches, and with that how large a pixel is.
    let (rough, _) = facets::facets(&surface, 2e-3)?;
    let camera = Camera::new(&rough, spec.net()?.width(), page, options)?;
    let (vertices, facets) = facets::facets(&surface, TOLERANCE / camera.zoom)?;
    let (mut buffer, outlines) = paint(&surface, &camera, &vertices, &facets)?;
    let shades = buffer.simplify(SHADES);

    let mut canvas = Canvas::new(camera.page, options.title.as_deref());
    scales::draw(&mut canvas, &camera, &surface, spec, options);
    for (level, region) in buffer.regions(shades).iter().enumerate() {
        let share = (level as f64 + 0.5) / shades as f64;
        let [r, g, b] = [0, 1, 2].map(|k| (DARK[k] + share * (LIGHT[k] - DARK[k])) as u8);
        canvas.shape(
            "shade",
            region,
            &format!("fill=\"#{r:02x}{g:02x}{b:02x}\" fill-rule=\"evenodd\""),
        );
    }
    let shown = |lines: Vec<Vec<Vector>>| -> Vec<Vec<Point>> {
        lines.iter().flat_map(|line| buffer.visible(line)).map(|run| thinned(&run)).collect()
    };
    // On a rough surface every bump has a silhouette, which would only blacken it.
    let outlines = if outlines.len() <= MOST_OUTLINE_STEPS { outlines } else { Vec::new() };
    let (mut edges, mut notices) = (outlines, Vec::new());
    for axis in 0..2 {
        let [knots, creases] = knot_lines(&surface, axis);
        let has_room = knots.len() + creases.len() <= MOST_LINES;
        let trace = |&(stretch, x): &(usize, f64)| line(&surface, &camera, axis, stretch, x);
        if options.breakpoints.unwrap_or(has_room) {
            let style =
                "fill=\"none\" stroke=\"#0b2a45\" stroke-opacity=\"0.6\" stroke-width=\"0.8\"";
            canvas.shape("knots", &shown(knots.iter().flat_map(trace).collect()), style);
        } else if options.breakpoints.is_none() {
            let name = spec.labels().name(axis);
            notices.push(Notice::note(format!(
                "{name} has too many knot lines to show; <<breakpoints>> draws them"
            )));
        }
        let step = if creases.len() <= MOST_LINES || options.breakpoints == Some(true) {
            1
        } else {
            creases.len() - 1
        };
        edges.extend(creases.iter().step_by(step).flat_map(trace));
    }
    canvas.shape(
        "edges",
        &shown(edges),
        &format!("fill=\"none\" stroke=\"{INK}\" stroke-width=\"1.2\""),
    );
    Ok(Picture { svg: canvas.finish(), notices })
}

/// Draws the facets into a buffer. Also gives the silhouette, where the normal is across the view.
fn paint(
    surface: &Surface,
    camera: &Camera,
    vertices: &[Vector],
    facets: &[Facet],
) -> Result<(Buffer, Vec<Vec<Vector>>)> {
    /// A normal is taken this far towards the middle of its facet, so as to be on its side of a crease.
    const INSET: f64 = 1e-6;
    /// The silhouette is put where the cosine to the view is this, so that in a symmetric view it
    /// does not fall between facets. It is lifted by some pixels, since there the depth is unsure.
    const GRAZING: f64 = 1e-3;
    const LIFT: Vector = Vector([0.0, 0.0, 4.0]);
    /// Facets at a time, which bounds the memory for their normals.
    const LOT: usize = 1 << 14;
    let (mut buffer, mut silhouette) = (Buffer::new(camera.page), Vec::new());
    for facets in facets.chunks(LOT) {
        let inset = |Facet { x, .. }: &Facet| {
            x.map(|own| {
                [0, 1]
                    .map(|k| own[k] + INSET * x.iter().map(|other| other[k] - own[k]).sum::<f64>())
            })
        };
        let normals =
            surface.curvatures(&facets.iter().flat_map(inset).collect::<Vec<_>>(), Side::Inward)?;
        for (facet, normals) in facets.iter().zip(normals.as_chunks::<3>().0) {
            let corners = facet.vertices.map(|k| camera.project(vertices[k as usize]));
            let normals = normals.map(|own| camera.turned(Vector(own.normal)));
            buffer.fill(corners, normals);
            let crossing = |k: usize| {
                let (here, next) = (normals[k].0[2] - GRAZING, normals[(k + 1) % 3].0[2] - GRAZING);
                let point =
                    corners[k] + (corners[(k + 1) % 3] - corners[k]) * (here / (here - next));
                (here * next < 0.0).then_some(point + LIFT)
            };
            silhouette.extend(
                Some((0..3).filter_map(crossing).collect::<Vec<_>>())
                    .filter(|ends| ends.len() == 2),
            );
        }
    }
    Ok((buffer, silhouette))
}

/// The stretch and the x of each knot line of an axis where the surface is smooth, and of each that
/// is a crease or a border.
fn knot_lines(surface: &Surface, axis: usize) -> [Vec<(usize, f64)>; 2] {
    let (own, mut knots, mut creases) = (&surface.axes[axis], Vec::new(), Vec::new());
    let (count, breakpoints) = (own.stretches.len(), own.space.breakpoints());
    for (k, stretch) in
        own.stretches.iter().enumerate().filter(|(_, stretch)| !stretch.is_collapsed)
    {
        let (start, end) = stretch.bounds;
        let inner = breakpoints[breakpoints.partition_point(|&x| x <= start)..]
            .iter()
            .take_while(|&&x| x < end);
        knots.extend(inner.map(|&x| (k, x)));
        if !own.stretches[(k + count - 1) % count].is_joined {
            creases.push((k, start));
        }
        let is_smooth = stretch.is_joined && !surface.is_creased(axis, k);
        if is_smooth { &mut knots } else { &mut creases }.push((k, end));
    }
    [knots, creases]
}

/// The line at an `x` of a stretch of one axis, on the page, in a part for each stretch of the other.
fn line(
    surface: &Surface,
    camera: &Camera,
    axis: usize,
    stretch: usize,
    x: f64,
) -> Vec<Vec<Vector>> {
    /// The length of a step, in pixels.
    const STEP: f64 = 2.0;
    let (fixed, other) = (surface.axes[axis].sample(stretch, x), &surface.axes[1 - axis]);
    let part = |k: usize| {
        let at = |x: f64| {
            let moving = other.sample(k, x);
            camera.project(if axis == 0 {
                surface.point(&fixed, &moving)
            } else {
                surface.point(&moving, &fixed)
            })
        };
        let mut points = Vec::new();
        for panel in &other.panels[other.stretches[k].panels.clone()] {
            let [start, middle, end] = [-1.0, 0.0, 1.0].map(|s| at(panel.x(s)));
            let steps = (((middle - start).norm() + (end - middle).norm()) / STEP).ceil().max(1.0);
            points.extend(
                (0..=steps as usize).map(|step| at(panel.x(2.0 * step as f64 / steps - 1.0))),
            );
        }
        points
    };
    (0..other.stretches.len()).filter(|&k| !other.stretches[k].is_collapsed).map(part).collect()
}
