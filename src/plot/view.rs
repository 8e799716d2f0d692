//! Orthogonal projections onto the page.

use super::Point;
use crate::error::{Error, Result};
use crate::parse_number;
use crate::spec::{Form, Labels};
use crate::spline::Spline;

/// How a curve is projected onto a plane.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum View {
    /// Two of the coordinates, counted from 0: the one across, and the one up.
    Plane(usize, usize),
    /// From this azimuth and elevation, in degrees, with the third coordinate up.
    Angles(f64, f64),
}

impl View {
    /// Reads a plane such as `xz`, or `AZIMUTH,ELEVATION` in degrees.
    pub fn parse(text: &str) -> Result<Self> {
        let axes: Option<Vec<usize>> = text.chars().map(|letter| "xyz".find(letter)).collect();
        match (axes.as_deref(), text.split_once(',')) {
            (Some(&[across, up]), _) if across != up => Ok(Self::Plane(across, up)),
            (_, Some((azimuth, elevation))) => {
                Ok(Self::Angles(parse_number(azimuth)?, parse_number(elevation)?))
            }
            _ => Err(Error::invalid("give a plane (xy, xz, yz), or AZIMUTH,ELEVATION in degrees")),
        }
    }

    /// The view that suits a curve with so many coordinates.
    pub(super) fn usual(width: usize) -> Self {
        if width > 2 { Self::Angles(-60.0, 20.0) } else { Self::Plane(0, 1) }
    }

    pub(super) fn apply(self, point: &[f64]) -> Point {
        match self {
            Self::Plane(across, up) => [point[across], point[up]],
            Self::Angles(azimuth, elevation) => {
                let ((sin, cos), (rise, level)) =
                    (azimuth.to_radians().sin_cos(), elevation.to_radians().sin_cos());
                [
                    cos * point[1] - sin * point[0],
                    level * point[2] - rise * (cos * point[0] + sin * point[1]),
                ]
            }
        }
    }

    /// The names of the two axes, given those of the coordinates.
    pub(super) fn names(self, coordinates: &[String]) -> [&str; 2] {
        match self {
            Self::Plane(across, up) => [across, up].map(|axis| &*coordinates[axis]),
            Self::Angles(..) => ["across the view", "up the view"],
        }
    }

    /// The labels of the projected curve.
    pub(crate) fn labels(self, labels: &Labels) -> Labels {
        let name = |axis: usize| labels.values.get(axis).cloned();
        let values = match self {
            Self::Plane(across, up) => [across, up].into_iter().map(name).collect(),
            Self::Angles(..) => None,
        };
        Labels { form: Some(Form::Curve), values: values.unwrap_or_default(), ..labels.clone() }
    }

    /// The curve in the plane that this view shows.
    pub(crate) fn project(self, spline: &Spline) -> Result<Spline> {
        let needed =
            if let Self::Plane(across, up) = self { across.max(up).saturating_add(1) } else { 3 };
        if spline.width() < needed {
            let message = format!(
                "this picture needs a curve with {needed} coordinates, not {}",
                spline.width()
            );
            return Err(Error::invalid(message)
                .with_help("a scalar spline is drawn as a graph, with no comb or view")
                .with_help("<<view>> chooses the projection"));
        }
        Spline::from_rows(
            spline.space().clone(),
            spline
                .coefficients()
                .chunks(spline.width())
                .flat_map(|point| self.apply(point))
                .collect(),
            2,
        )
    }
}
