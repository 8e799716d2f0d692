//! The paper's Symmetry Check: in a symmetric space each B-spline is the mirror image of another.

use nalgebra::DMatrix;
use serde::Serialize;

use crate::cells::Side;
use crate::error::Result;
use crate::real::{DoubleDouble, Real, largest};
use crate::space::{Ends, Space};

#[derive(Clone, Debug, Serialize)]
pub struct Symmetry {
    /// The largest difference between a B-spline and the mirror image of its partner.
    pub error: f64,
    /// Whether the numbers of the spec mirror each other exactly. If only to rounding, `error`
    /// includes the effect of that.
    pub exact: bool,
}

/// How far the space is from its mirror image, in units of the rounding of its numbers.
fn asymmetry(space: &Space) -> Option<f64> {
    let (breakpoints, sections, count) =
        (space.breakpoints(), space.sections(), space.sections().len());
    let twice_centre = DoubleDouble::from(breakpoints[0]) + breakpoints[count].into();
    let unit = f64::EPSILON * largest([breakpoints[0], breakpoints[count]]);
    let gap = |a: f64, b: f64| (twice_centre - a.into() - b.into()).to_f64().abs() / unit;
    let mut worst = gap(space.domain().0, space.domain().1);
    if matches!(space.ends(), Ends::Knots(leading, trailing) if leading != trailing)
        || !sections.iter().zip(sections.iter().rev()).all(|(a, b)| a.mirrors(b))
    {
        return None;
    }
    for interval in space.window().filter(|_| space.weights().is_some()) {
        let [own, other] = [interval, count - 1 - interval].map(|j| space.weights_on(j));
        if own != other.map(|weights| weights.into_iter().rev().collect()) {
            return None;
        }
    }
    for index in 0..=count / 2 {
        worst = worst.max(gap(breakpoints[index], breakpoints[count - index]));
        match (space.join(index), space.join(count - index)) {
            ((left, None), (right, None)) if left == right => {}
            ((left, Some(matrix)), (right, Some(other))) if left == right => {
                // Reflection turns the sign of odd derivatives, and swaps left and right.
                let turned =
                    other.map_with_location(
                        |row, column, entry| if (row + column) % 2 == 0 { entry } else { -entry },
                    );
                let miss = &turned * matrix - DMatrix::identity(matrix.nrows(), matrix.ncols());
                worst =
                    worst.max(miss.amax() / (turned.abs() * matrix.abs()).amax() / f64::EPSILON);
            }
            _ => return None,
        }
    }
    Some(worst)
}

/// `None` if the space is not symmetric.
pub fn measure(space: &Space) -> Result<Option<Symmetry>> {
    let Some(asymmetry) = asymmetry(space).filter(|&units| units <= 4.0) else { return Ok(None) };
    let (evaluator, mut points, _) = super::probe(space)?;
    points.retain(|&x| x < space.domain().1);
    // The mirror image of a point is seldom a double, so the slope carries the values the rest of the way.
    let mirror = |&x: &f64| {
        let interval = space.interval_at(x);
        let partner = space.sections().len() - 1 - interval;
        let [(start, end), (left, right)] = [interval, partner]
            .map(|j| space.interval(j))
            .map(|(a, b)| (DoubleDouble::from(a), DoubleDouble::from(b)));
        let image = right - (DoubleDouble::from(x) - start) * (right - left) / (end - start);
        let nearest =
            image.to_f64().max(left.to_f64().max(space.domain().0).next_up()).min(space.domain().1);
        (nearest, (image - nearest.into()).to_f64())
    };
    let (images, rests): (Vec<f64>, Vec<f64>) = points.iter().map(mirror).unzip();
    let values = evaluator.values(&points)?;
    let mirrored = evaluator.side(Side::Left).values(&images)?;
    let slopes = space.evaluator().derivative(1).side(Side::Left).values(&images)?;
    let mut error = 0f64;
    for (index, (&x, rest)) in points.iter().zip(rests).enumerate() {
        let row = index * space.max_order()
            ..index * space.max_order() + space.sections()[space.interval_at(x)].order();
        // Beyond this step a slope would not be enough.
        if largest(slopes[row.clone()].iter().map(|slope| slope * rest)) < 1e-9 {
            let gaps = row
                .clone()
                .zip(row.rev())
                .map(|(here, there)| values[here] - mirrored[there] - slopes[there] * rest);
            error = error.max(largest(gaps));
        }
    }
    Ok(Some(Symmetry { error, exact: asymmetry == 0.0 }))
}
