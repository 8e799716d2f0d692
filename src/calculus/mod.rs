//! Questions about a spline: where it has a value, where it peaks, how long it is and which point of
//! it is nearest; and the integrals and abscissae of a space that Galerkin and collocation methods need.
//!
//! | Question | Method |
//! |---|---|
//! | Crossings of a value | [`Spline::roots`] |
//! | Maxima and minima | [`Spline::extrema`] |
//! | Arc length, and points at equal lengths | [`Spline::arc_length`] |
//! | Nearest points | [`Spline::projector`] |
//! | Area, centroid and bounding box | [`Spline::measure`] |
//! | Where plane curves meet, and their offsets | [`Spline::crossings`], [`Spline::offset`] |
//! | Mass, stiffness and advection matrices; load vectors | [`Space::galerkin`](crate::Space::galerkin) |
//! | A quadrature rule | [`Space::quadrature`](crate::Space::quadrature) |
//! | Collocation points | [`Space::greville`](crate::Space::greville) |
//! | The Bernstein form, interval by interval | [`Space::extractions`](crate::Space::extractions), [`Spline::bernstein_pieces`] |
//! | Values to hundreds of digits | [`Spline::digits`], [`Space::digits`](crate::Space::digits) |

mod curve;
mod digits;
mod extraction;
mod galerkin;
pub(crate) mod gauss;
mod greville;
mod length;
mod measures;
mod nearest;
mod plane;
mod polynomial;
mod roots;
pub(crate) mod segment;
mod series;
mod stream;

pub use digits::Digits;
pub use extraction::BernsteinPiece;
pub use galerkin::{Entries, Entry, Integrand};
pub use length::ArcLength;
pub use measures::Measures;
pub use nearest::{Nearest, Projector};
pub use plane::Crossing;
pub use roots::{Extremum, Root, Search};

use crate::error::{Error, Result};
use crate::limits;
use crate::spline::Spline;

fn check_derivative(order: usize) -> Result<()> {
    if order <= limits::DERIVATIVE {
        return Ok(());
    }
    Err(Error::invalid(format!("the highest derivative is {}, not {order}", limits::DERIVATIVE)))
}

impl Spline {
    /// One coordinate of the control points whose B-splines are not zero on an interval.
    fn weights(&self, interval: usize, coordinate: usize) -> polynomial::List<f64> {
        self.space().active(interval).map(|index| self.point(index)[coordinate]).collect()
    }
}
