//! A polynomial surface within a tolerance of another, one axis at a time.
//!
//! Along an axis, a surface is a curve whose control points are whole rows of the net. If that
//! curve moves by the vector e, the surface moves by Σ e_j N_j, which is at most |e| √(Σ N_j²).

use nalgebra::DMatrix;

use crate::error::{Error, Result};
use crate::export::exact;
use crate::export::piecewise::Piecewise;
use crate::limits;
use crate::real::{DoubleDouble, Real, largest};
use crate::space::Space;
use crate::spline::Spline;
use crate::surface::{Axis, Surface};
use crate::tensor::TensorSpline;

/// A polynomial surface with clamped knots and three coordinates.
pub struct Net {
    /// The curve along the first axis whose control points are the rows.
    pub rows: Piecewise,
    /// The order and the knots of the second axis, with no points.
    pub across: Piecewise,
}

/// The rows of `points`, of this `width` in all, as columns. An entry has `size` coordinates.
pub fn transposed_points(points: &[f64], width: usize, size: usize) -> Vec<f64> {
    let column = |start| points.chunks(width).flat_map(move |row| &row[start..][..size]);
    (0..width).step_by(size).flat_map(column).copied().collect()
}

/// The largest √(Σ N_j²) on an axis, or 1 if it is less, as in any space that is good for design.
fn growth(axis: &Axis) -> f64 {
    let rows = axis
        .panels
        .iter()
        .flat_map(|panel| [-1.0, -0.5, 0.0, 0.5, 1.0].map(|s| panel.basis.row_at(s)));
    largest(rows.map(crate::real::length)).max(1.0)
}

/// The curve with these wide control points, as a polynomial one, and the error of that.
fn converted(
    space: &Space,
    points: &[f64],
    order: usize,
    tolerance: f64,
) -> Result<(Piecewise, f64)> {
    let (count, width) = (space.dimension(), points.len() / space.dimension());
    if let Some(refinement) = exact::refinement(space, order)? {
        let knots = refinement.space().knots().unwrap_or_default();
        let points = refinement.on_rows(points, width);
        let rounding = f64::EPSILON * largest(points.iter().copied());
        return Ok((Piecewise { order, width, knots, points }, rounding));
    }
    if count.min(width) > limits::COORDINATES {
        return Err(Error::refused(format!(
            "a net of {count} × {} points is too large to approximate",
            width / 3
        ))
        .with_help("loosen the tolerance, raise <<order>>, or export a mesh"));
    }
    // The rows span no more dimensions than there are rows. With Aᵀ = Q R, the columns of R are the
    // same points in those, at the same distances from each other. Taking off the first row keeps
    // rounding relative to the size of the surface.
    let base = &points[..width];
    let offsets = DMatrix::from_fn(width, count, |k, row| points[row * width + k] - base[k]);
    let unit = 1f64.scaled(offsets.amax().max(limits::SMALLEST_SCALE).exponent());
    let (q, r) = (offsets / unit).qr().unpack();
    let curve = Spline::from_rows(space.clone(), (&r * unit).data.into(), r.nrows())?;
    let approximation = curve.to_polynomial(order, tolerance)?;
    check_size(approximation.spline.space().dimension() * width / 3)?;
    let mut points = Vec::new();
    for point in approximation.spline.points() {
        let offset = |k: usize| {
            q.row(k)
                .iter()
                .zip(point)
                .fold(DoubleDouble::from(base[k]), |sum, (q, c)| sum + (q * c).into())
        };
        points.extend((0..width).map(|k| offset(k).to_f64()));
    }
    Ok((Piecewise { width, points, ..Piecewise::of(&approximation.spline) }, approximation.error))
}

fn check_size(points: usize) -> Result<()> {
    if points <= limits::STEP_POINTS {
        return Ok(());
    }
    Err(Error::refused(format!(
        "the file would have {points} control points; the limit is {}",
        limits::STEP_POINTS
    ))
    .with_help("loosen the tolerance, raise <<order>>, or export a mesh"))
}

impl Net {
    /// The net of these `orders` for a spline and its surface, and a bound on its error.
    pub fn approximating(
        spline: &TensorSpline,
        surface: &Surface,
        orders: [usize; 2],
        tolerance: f64,
    ) -> Result<(Self, f64)> {
        let ([down, across], size) = (&surface.axes, spline.width());
        check_size(spline.space().dimension())?;
        let finest = 64.0 * f64::EPSILON * largest(spline.coefficients().iter().copied());
        if !(finest..).contains(&tolerance) {
            return Err(Error::refused(format!(
                "the tolerance {tolerance:e} cannot be met in doubles"
            ))
            .with_help(format!("ask for {:.0e} or more", 100.0 * finest)));
        }
        // The second axis gets what the first has left of the tolerance.
        let is_exact = across.space.is_polynomial() && across.space.max_order() <= orders[1];
        let (growth, share) = (growth(across), if is_exact { 1.0 } else { 0.5 });
        let (first, error) = converted(
            &down.space,
            spline.coefficients(),
            orders[0],
            share * (tolerance - finest) / growth,
        )?;
        let columns = transposed_points(&first.points, first.width, size);
        let (second, more) = converted(
            &across.space,
            &columns,
            orders[1],
            tolerance - finest / 2.0 - growth * error,
        )?;
        check_size(first.count() * second.count())?;

        // In a graph, x and y are the Greville abscissae.
        let values = transposed_points(&second.points, second.width, size);
        let (mut values, mut points) = (values.chunks(size), Vec::new());
        let all_y: Vec<f64> = second.abscissae().collect();
        for x in first.abscissae() {
            for (&y, value) in all_y.iter().zip(&mut values) {
                points.extend(if size == 1 {
                    [x, y, value[0]]
                } else {
                    crate::surface::Vector::padded(value).0
                });
            }
        }
        let rows = Piecewise { width: 3 * second.count(), points, ..first };
        Ok((
            Self { rows, across: Piecewise { points: Vec::new(), ..second } },
            growth * error + more,
        ))
    }
}
