//! A surface of revolution as a spec.

use super::{TensorLabels, TensorSpec, Variable};
use crate::calculus::Search;
use crate::error::{Notice, Result};
use crate::real::extent;
use crate::spec::Spec;

impl Spec {
    /// See [`Spline::revolve`](crate::Spline::revolve). The second variable is named `angle`, and the
    /// [notices](TensorSpec::notices) warn of a profile that crosses the axis.
    pub fn revolve(&self, angle: f64, pitch: f64) -> Result<TensorSpec> {
        let profile = self.curve()?;
        let variables = vec![Variable::default(), Variable::new(Some("angle".into()), None)];
        let mut spec = TensorSpec::from(profile.revolve(angle, pitch)?)
            .with_labels(TensorLabels::new(variables, Vec::new()));

        // Within half a turn, or with a pitch, the two sides of the axis sweep different points.
        let near = 1e-11 * profile.diameter() + profile.rounding_error();
        let is_across = |(low, high): (f64, f64)| low < -near && high > near;
        let crosses = || match profile.width() {
            1 => Ok(is_across(profile.space().domain())),
            _ if !is_across(extent(profile.points().map(|point| point[0]))) => Ok(false),
            _ => profile
                .extrema(Search::new().coordinate(0))
                .map(|all| is_across(extent(all.iter().map(|at| at.value)))),
        };
        if pitch == 0.0 && angle.abs() > std::f64::consts::PI && crosses()? {
            spec.notices.push(Notice::warning(
                "the profile crosses the axis r = 0, so the surface passes through itself; `trim` it there, or move it with `transform`",
            ));
        }
        Ok(spec)
    }
}
