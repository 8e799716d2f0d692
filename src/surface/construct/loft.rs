//! The surface through several curves: once they share a space, each control point is interpolated.

use super::common::{aligned, in_one_space};
use crate::error::{Error, ErrorKind, Notice, Result};
use crate::fit::{Data, Ends, Options, Tension};
use crate::limits;
use crate::real::decimal::bracket;
use crate::section::Section;
use crate::space::Space;
use crate::spline::Spline;
use crate::tensor::{TensorSpace, TensorSpline, check_net_size};

/// The order of the polynomial splines that stand in for curves which share no space.
const STAND_IN_ORDER: usize = 6;

/// How to loft. Start from the default, and set what should differ.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LoftOptions {
    /// The section across the curves. The default is cubic.
    pub section: Option<Section>,
    /// In its place, a hyperbolic section of order 4.
    pub tension: Option<Tension>,
    /// The conditions at the first and the last curve.
    pub ends: Option<Ends>,
    /// Whether the surface returns from the last curve to the first.
    pub closed: bool,
    /// How far the surface may be from each curve, if no space holds them all.
    pub tolerance: Option<f64>,
}

/// The result of [`loft`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loft {
    /// The surface. Its first axis runs along the curves.
    pub spline: TensorSpline,
    /// What there is to say of it.
    pub notices: Vec<Notice>,
}

/// The surface that is these curves at 0, 1, ... of its second axis. Each is first stretched to the
/// domain of the first. Beside a curve in space, a plane one lies in z = 0.
pub fn loft(curves: &[Spline], options: &LoftOptions) -> Result<Loft> {
    if curves.len() < 2 {
        return Err(Error::invalid(format!(
            "a loft needs two curves or more, not {}",
            curves.len()
        )));
    }
    let width = curves.iter().map(Spline::width).fold(1, usize::max);
    let suits = |curve: &Spline| curve.width() == width || (curve.width(), width) == (2, 3);
    if let Some(k) = curves.iter().position(|curve| !suits(curve)) {
        let message = format!(
            "curve {} has {} coordinates, and another has {width}",
            k + 1,
            curves[k].width()
        );
        return Err(Error::invalid(message).with_help("`transform --matrix` gives it others"));
    }
    let (domain, mut notices) = (curves[0].space().domain(), Vec::new());
    if curves.iter().any(|curve| curve.space().domain() != domain) {
        notices.push(Notice::note(format!(
            "each curve's x is stretched to that of the first, {}",
            bracket(domain)
        )));
    }
    let curves = shared(&aligned(curves)?, options.tolerance, &mut notices)?;

    // A row for each curve, with all its control points.
    let along = curves[0].space().clone();
    check_net_size(&[along.dimension(), curves.len()], width)?;
    let padded = |point: &[f64]| point.iter().copied().chain([0.0]).take(width).collect::<Vec<_>>();
    let rows: Vec<Vec<f64>> =
        curves.iter().map(|curve| curve.points().flat_map(padded).collect()).collect();
    let (across, net) = interpolated(&rows, width, options, &mut notices)?;
    Ok(Loft {
        spline: TensorSpline::new(TensorSpace::new(vec![along, across])?, net, width)?,
        notices,
    })
}

/// The curves in one space: exactly if one is found, and otherwise within the `tolerance`.
fn shared(
    curves: &[Spline],
    tolerance: Option<f64>,
    notices: &mut Vec<Notice>,
) -> Result<Vec<Spline>> {
    let tolerance = match (in_one_space(curves), tolerance) {
        (Err(error), Some(tolerance)) if error.kind() != ErrorKind::Cancelled => tolerance,
        (Err(error), None) if error.kind() != ErrorKind::Cancelled => {
            return Err(Error::refused(format!(
                "no space was found that holds all the curves: {}",
                error.message()
            ))
            .with_help("<<tolerance T>> lofts polynomial splines that are within T of them"));
        }
        (outcome, _) => return outcome,
    };
    let (mut stand_ins, mut error) = (Vec::new(), 0f64);
    for curve in curves {
        let approximation = curve.to_polynomial(STAND_IN_ORDER, tolerance)?;
        error = error.max(approximation.error);
        stand_ins.push(approximation.spline);
    }
    notices.push(Notice::note(format!(
        "no space holds all the curves; the surface is within {error:.3e} of each"
    )));
    in_one_space(&aligned(&stand_ins)?)
}

/// The space across the curves, and the net. A spline has only so many coordinates, so the control
/// points are interpolated in lots.
fn interpolated(
    rows: &[Vec<f64>],
    width: usize,
    options: &LoftOptions,
    notices: &mut Vec<Notice>,
) -> Result<(Space, Vec<f64>)> {
    let (x, lot): (Vec<f64>, _) =
        ((0..rows.len()).map(|k| k as f64).collect(), limits::COORDINATES / width * width);
    if options.tension == Some(Tension::Auto) && rows[0].len() > lot {
        return Err(Error::invalid(format!(
            "<<tension auto>> takes curves of {} control points at most",
            lot / width
        ))
        .with_help("give <<tension>> a number"));
    }
    let LoftOptions { section, tension, ends, closed, .. } = options.clone();
    let fit = Options {
        section,
        tension,
        ends,
        period: closed.then_some(x.len() as f64),
        ..Options::new()
    };
    let across = |start: usize| {
        let columns = start..rows[0].len().min(start + lot);
        let values: Vec<f64> = rows.iter().flat_map(|row| &row[columns.clone()]).copied().collect();
        Data::graph(&x, values, columns.len())?.fit(&fit).map(|fit| fit.spline)
    };
    let lots = (0..rows[0].len()).step_by(lot).map(across).collect::<Result<Vec<Spline>>>();
    let lots = lots.map_err(|error| error.within("across the curves"))?;
    let mut net = Vec::new();
    for spline in &lots {
        for start in (0..spline.width()).step_by(width) {
            spline.points().for_each(|row| net.extend(&row[start..][..width]));
        }
    }
    notices.extend(lots[0].space().verdict().warning());
    Ok((lots[0].space().clone(), net))
}
