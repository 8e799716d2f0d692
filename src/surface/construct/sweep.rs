//! Revolution and extrusion. Each control point of the curve follows a path that is a spline too.

use std::f64::consts::{FRAC_PI_2, TAU};

use crate::error::{Error, Result};
use crate::fit::{Data, End};
use crate::limits;
use crate::real::grid::Grid;
use crate::section::{Addition, Kind, Section};
use crate::space::{Layout, Space};
use crate::spline::Spline;
use crate::surface::Vector;
use crate::tensor::{TensorSpace, TensorSpline, check_net_size};

/// Angles are the same to this share, as 360 degrees and 2π are.
const SAME_ANGLE: f64 = 8.0 * f64::EPSILON;

/// The curve (cos θ, sin θ) from 0 to `angle`, in quarter turns at most; for a `helix`, with θ too.
fn turning(angle: f64, helix: bool) -> Result<Spline> {
    let is_whole = !helix && angle.abs() >= TAU * (1.0 - SAME_ANGLE);
    let angle = if is_whole { TAU.copysign(angle) } else { angle };
    let count = (angle.abs() / FRAC_PI_2 * (1.0 - SAME_ANGLE)).ceil() as usize;
    let (start, end) = (angle.min(0.0), angle.max(0.0));
    let breakpoints: Vec<f64> = Grid::new((start, end), count).points().collect();
    let section = Section::new(Kind::Trigonometric { omega: 1.0 }, 3 + usize::from(helix))?;
    if helix {
        // The helix is in the space, and so it is its own interpolant.
        let points: Vec<f64> = breakpoints.iter().flat_map(|&x| [x.cos(), x.sin(), x]).collect();
        let slopes = [start, end].map(|x| End::Slope(vec![-x.sin(), x.cos(), 1.0]));
        return Data::graph(&breakpoints, points, 3)?.interpolate(&section, slopes);
    }
    if is_whole {
        let space = Layout::new(breakpoints, section).periodic().build()?;
        return Spline::from_points(space, &[[1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]]);
    }
    // The control points are the two ends, and where the tangents at neighbouring breakpoints meet.
    let corner = |[a, b]: [f64; 2]| {
        [a.midpoint(b).cos(), a.midpoint(b).sin()].map(|c| c / ((b - a) / 2.0).cos())
    };
    let pairs =
        [[start; 2]].into_iter().chain(breakpoints.array_windows().copied()).chain([[end; 2]]);
    let points: Vec<[f64; 2]> = pairs.map(corner).collect();
    Spline::from_points(Space::new(breakpoints, section)?, &points)
}

impl Spline {
    /// A curve as it is, and a scalar spline as its graph, in a space that has x.
    fn as_curve(&self) -> Result<Self> {
        if self.width() > 1 {
            return Ok(self.clone());
        }
        if self.space().weights().is_some() {
            return Err(Error::refused(
                "the graph of a scalar spline with weights is not a curve in its space",
            )
            .with_help("`export --to bspline` gives a spline whose graph is"));
        }
        let (start, end) = self.space().domain();
        let mut spline = self.space().trim(start, end)?.apply(self)?;
        if spline.space().greville().is_err() {
            spline = spline.space().elevate(&[Addition::Power])?.apply(&spline)?;
        }
        let rows = spline.space().greville()?.into_iter().zip(spline.coefficients());
        Self::from_rows(spline.space().clone(), rows.flat_map(|(x, &y)| [x, y]).collect(), 2)
    }

    /// The plane curve (r, z) turned about the z axis through `angle`, and raised by `pitch` in each
    /// turn: (r cos θ, r sin θ, z + pitch θ / 2π), exactly. The first axis is that of the curve,
    /// and the second is θ. A scalar spline stands for its graph.
    pub fn revolve(&self, angle: f64, pitch: f64) -> Result<TensorSpline> {
        let profile = self.as_curve()?;
        if profile.width() != 2 {
            let message =
                format!("a profile has the two coordinates r and z, not {}", profile.width());
            return Err(Error::invalid(message)
                .with_help("`transform --matrix '1,0,0;0,0,1'` keeps x and z"));
        }
        if !(limits::SHORTEST_INTERVAL..=limits::TURNS * TAU).contains(&angle.abs())
            || !pitch.is_finite()
        {
            let message = format!(
                "<<angle>> must be within {} turns and not zero, and <<pitch>> finite",
                limits::TURNS
            );
            return Err(Error::invalid(message).with_help("an angle is in radians"));
        }
        if pitch == 0.0 && angle.abs() > TAU * (1.0 + SAME_ANGLE) {
            return Err(Error::invalid("more than a whole turn would cover the surface twice")
                .with_help("an angle is in radians, so a whole turn is 2*pi, or 360deg in a flag; with <<pitch>> it may be more"));
        }
        let path = turning(angle, pitch != 0.0)?;
        profile.swept(&path, 3, |point, turn| {
            let rise = turn.0[2] / TAU * pitch;
            Vector([point.0[0] * turn.0[0], point.0[0] * turn.0[1], point.0[1] + rise])
        })
    }

    /// The curve moved along the vector `by`, as the second axis runs from 0 to 1. A plane curve
    /// lies in z = 0, and stays a plane patch if `by` has two numbers.
    pub fn extrude(&self, by: &[f64]) -> Result<TensorSpline> {
        let curve = self.as_curve()?;
        if curve.width() > 3 || !(2..=3).contains(&by.len()) {
            let message =
                format!("the curve has {} coordinates and <<by>> has {}", curve.width(), by.len());
            return Err(Error::invalid(message).with_help("give each two or three"));
        }
        if by.iter().all(|&part| part == 0.0) {
            return Err(Error::invalid("<<by>> is zero").with_help("give the vector to move along"));
        }
        let line = Space::new(vec![0.0, 1.0], Section::new(Kind::Polynomial, 2)?)?;
        let path = Self::from_points(line, &[[0.0; 3], Vector::padded(by).0])?;
        curve.swept(&path, curve.width().max(by.len()), |point, step| point + step)
    }

    /// The surface whose control points `combine` one of this curve with one of a `path`.
    fn swept(
        &self,
        path: &Self,
        width: usize,
        combine: impl Fn(Vector, Vector) -> Vector,
    ) -> Result<TensorSpline> {
        let space = TensorSpace::new(vec![self.space().clone(), path.space().clone()])?;
        check_net_size(&space.shape(), width)?;
        let mut net = Vec::new();
        for point in self.points().map(Vector::padded) {
            path.points()
                .for_each(|step| net.extend(&combine(point, Vector::padded(step)).0[..width]));
        }
        TensorSpline::new(space, net, width)
    }
}
