//! From a surface to the page: two pixel coordinates, and a height towards the viewer.

use crate::error::{Error, Result};
use crate::plot::{Options, Point, View};
use crate::surface::{Bounds, Vector};

/// The room for ticks and names around the box, and for a title, in pixels.
const MARGIN: Point = [76.0, 50.0];
const TITLE: f64 = 22.0;

pub struct Camera {
    /// The directions across the page, up it, and out of it.
    frame: [Vector; 3],
    /// Pixels in a unit, and where the origin falls.
    pub zoom: f64,
    origin: Vector,
    /// The box around the surface, and the size of the page that shows it.
    pub bounds: Bounds,
    pub page: Point,
}

impl Camera {
    /// The camera that fits the box around some points, of a spline of this `width`, on a page.
    pub fn new(points: &[Vector], width: usize, page: Point, options: &Options) -> Result<Self> {
        let view = options.view.unwrap_or(if width == 2 {
            View::Plane(0, 1)
        } else {
            View::Angles(-60.0, 30.0)
        });
        if points.is_empty() || matches!(view, View::Plane(across, up) if across.max(up) > 2) {
            return Err(Error::refused("the surface has no area in this view"));
        }
        let images =
            [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|unit| view.apply(&unit));
        let [across, up] = [0, 1].map(|k| Vector(images.map(|image| image[k])));
        let (frame, bounds) =
            ([across, up, across.cross(up)], Bounds::around(points.iter().copied()));

        // The box is as wide on the page as the sum of what its three sides come to.
        let sides = [across, up].map(|direction| {
            direction.zip(bounds.sides(), |a, b| (a * b).abs()).0.iter().sum::<f64>()
        });
        let top = if options.title.is_some() { TITLE } else { 0.0 };
        let room = [page[0] - 2.0 * MARGIN[0], page[1] - 2.0 * MARGIN[1] - top]
            .map(|side| side.max(MARGIN[1]));
        let zoom =
            (room[0] / sides[0]).min(room[1] / sides[1]).min(4.0 * room[0] / bounds.sides().norm());
        let page = [page[0], (zoom * sides[1] + 2.0 * MARGIN[1] + top).ceil()];
        let mut camera = Self { frame, zoom, origin: Vector::default(), bounds, page };
        camera.origin = Vector([page[0] / 2.0, (page[1] + top) / 2.0 - MARGIN[1] / 4.0, 0.0])
            - camera.project(bounds.centre());
        Ok(camera)
    }

    /// A direction, as the viewer sees it.
    pub fn turned(&self, direction: Vector) -> Vector {
        Vector(self.frame.map(|axis| axis.dot(direction)))
    }

    pub fn project(&self, point: Vector) -> Vector {
        let Vector([across, up, out]) = self.turned(point);
        self.origin + Vector([across, -up, out]) * self.zoom
    }
}
