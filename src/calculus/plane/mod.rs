//! Plane geometry: where curves cross, and their offsets.
//!
//! Both cut a curve into [`flat`] segments, in doubles. Two of those are graphs over one line, so
//! that their [`contact`]s are the zeros of a function of one variable.

mod contact;
mod crossing;
mod flat;
mod offset;

use nalgebra::Vector2;

pub use crossing::Crossing;

type Point = Vector2<f64>;

/// The error of a point of a curve whose coordinates are below 1, from the rounding of the control
/// points, of the series and of Horner's rule.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// The vector turned anticlockwise by a right angle.
fn left_of(vector: Point) -> Point {
    Point::new(-vector.y, vector.x)
}

/// The angle from one direction to another, within ±π.
fn angle(from: Point, to: Point) -> f64 {
    from.perp(&to).atan2(from.dot(&to))
}

/// A place where a function changes sign between two points, each given with its value. It is the
/// method of false position, with the Illinois rule: the value at an end that stays is halved.
fn false_position(mut old: (f64, f64), mut new: (f64, f64), function: &dyn Fn(f64) -> f64) -> f64 {
    /// A simple zero takes about eight, and a multiple one gains a bit with each.
    const STEPS: usize = 64;
    for _ in 0..STEPS {
        let s = new.0 + (old.0 - new.0) * (new.1 / (new.1 - old.1));
        let is_between = (s - old.0) * (s - new.0) < 0.0;
        if !is_between {
            return if (s - old.0).abs() < (s - new.0).abs() { old.0 } else { new.0 };
        }
        let value = function(s);
        old = if (value < 0.0) == (new.1 < 0.0) { (old.0, old.1 / 2.0) } else { new };
        new = (s, value);
    }
    new.0
}
