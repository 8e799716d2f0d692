//! The Greville abscissae: the coefficients of the function x in the B-splines.

use super::polynomial::List;
use crate::error::{Error, Result};
use crate::real::decimal::{Shortest, bracket};
use crate::real::ladder::{self, TOP_BITS};
use crate::real::{DoubleDouble, Real, dot};
use crate::section::Root;
use crate::space::extraction::hermite;
use crate::space::sweep::{Engine, Fault, Task, sweep};
use crate::space::{ACCURATE, Piece, Space};

/// The task of finding, on each interval, the abscissa of each B-spline there.
struct Abscissae<'a>(&'a Space);

/// The coefficients of the local variable u in the B-splines of a piece, by Hermite interpolation
/// at both ends; and by how much that interpolant misses u at a point that is nothing special.
fn interpolate<T: Real>(piece: &Piece<T>) -> Option<(Vec<T>, T)> {
    let (generators, (left, right)) = (piece.generators(), piece.generators().interval);
    let (coefficients, _) = hermite(piece, (left, right), 1, &|end, derivative, known| {
        known[0] = T::from([[-1.0, 1.0][end], 1.0].get(derivative).copied().unwrap_or(0.0));
        Some(())
    })?;
    let x = left + (right - left) * 0.430_159_709;
    let u = (T::from(x) - T::from(left)) * generators.inverse_radius - T::ONE;
    let miss = dot(&coefficients, &piece.basis_at(x, 0)) - u;
    Some((coefficients, miss))
}

fn not_in_space(reason: String) -> Error {
    Error::refused(format!("there are no Greville points, since x is not in the space: {reason}"))
}

impl Task for Abscissae<'_> {
    /// Each with the exponent of its error, relative to the length of the interval.
    type Output = List<(DoubleDouble, i64)>;

    fn space(&self) -> &Space {
        self.0
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> std::result::Result<Self::Output, Fault> {
        /// Formulas hold x if they miss it by less than 2^this. On a short interval any come close.
        const EXACT: i64 = -200;
        let (section, bounds) = (&self.0.sections()[interval], self.0.interval(interval));
        let lacks_x = || {
            let error = not_in_space(format!("the section on {} lacks it", bracket(bounds)));
            Fault::Final(error.with_help("raise the order, as `elevate` does"))
        };
        // With roots, x is there if zero is a double root.
        let other_roots = section.roots().map(|roots| roots.iter().map(Root::count).sum::<usize>());
        if other_roots.is_some_and(|count| count + 2 > section.order()) {
            return Err(lacks_x());
        }
        let (piece, witness) = engine.pair(interval)?;
        let ((coefficients, miss), (witnessed, witness_miss)) =
            interpolate(&piece).zip(interpolate(&witness)).ok_or(Fault::Imprecise)?;
        if section.roots().is_none() && (T::IS_NARROW || miss.exponent() > EXACT) {
            let is_firm = ladder::is_firm(miss, witness_miss);
            return Err(if is_firm { lacks_x() } else { Fault::Imprecise });
        }

        let radius = piece.generators().radius;
        let abscissa = |(&u, witness): (&T, W)| {
            let disagreement = ladder::disagreement(u, witness).max(-W::BITS);
            let is_believed = disagreement <= ladder::WITNESS_ERROR + u.exponent().max(0);
            let error = if is_believed { ladder::working_error::<T, W>(disagreement) } else { 0 };
            let x = T::from(bounds.0) + (u + T::ONE) * radius;
            // What cannot be told from an end, or from zero, is that.
            let is_near = |to: &f64| (x - T::from(*to)).exponent() < error + radius.exponent();
            let exact = [bounds.0, bounds.1, 0.0].into_iter().find(is_near);
            (exact.map_or(x.convert(), DoubleDouble::from), error - u.exponent().max(0))
        };
        let all: Self::Output = coefficients.iter().zip(witnessed).map(abscissa).collect();
        let is_accurate = all.iter().all(|abscissa| abscissa.1 <= ACCURATE - 8);
        // A B-spline that is too small to see here may be large on another interval.
        if is_accurate || T::BITS == TOP_BITS { Ok(all) } else { Err(Fault::Imprecise) }
    }
}

impl Space {
    /// The Greville abscissae: the ξ_i, one for each B-spline, with Σ ξ_i N_i(x) = x. The B-splines
    /// at these points make a collocation matrix. It is refused if x is not in the space.
    ///
    /// In a periodic space they are brought into the domain. In an unclamped one the outer few lie
    /// beyond it, and B-splines that are zero on the whole domain have none. Weights are left out
    /// of account, as is usual for NURBS.
    ///
    /// ```
    /// use chebspline::{Kind, Section, Space};
    ///
    /// let space = Space::new(vec![0.0, 3.0, 6.0], Section::new(Kind::Polynomial, 4)?)?;
    /// assert_eq!(space.greville()?, [0.0, 1.0, 3.0, 5.0, 6.0]);
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn greville(&self) -> Result<Vec<f64>> {
        self.check_connections_keep_x()?;
        let (start, end) = self.domain();
        let period = DoubleDouble::from(end) - start.into();
        let mut best = vec![(f64::NAN, i64::MAX); self.dimension()];
        let intervals: Vec<usize> = self.intervals().collect();
        sweep(&Abscissae(&self.unweighted()), &intervals, 0, |interval, abscissae| {
            for (index, (mut x, error)) in self.active(interval).zip(abscissae) {
                if self.is_periodic() {
                    x -= period * ((x - start.into()) / period).to_f64().floor().into();
                    let is_seam = (x - start.into()).exponent() < period.exponent() + ACCURATE;
                    x = if is_seam || x.to_f64() >= end { start.into() } else { x };
                }
                if error < best[index].1 {
                    best[index] = (x.to_f64(), error);
                }
            }
        })?;
        match self.live().find(|&index| best[index].1 > ACCURATE) {
            Some(index) => Err(Error::refused(format!(
                "B-spline {index} is too small for its Greville point to be found"
            ))
            .with_help("use less extreme lengths and parameters")),
            None => Ok(best[self.live()].iter().map(|abscissa| abscissa.0).collect()),
        }
    }

    /// A connection matrix keeps x if it takes the derivatives (x, 1, 0, ...) to themselves.
    fn check_connections_keep_x(&self) -> Result<()> {
        for breakpoint in self.intervals().skip(usize::from(!self.is_periodic())) {
            let Some(matrix) = self.join(breakpoint).1.filter(|matrix| matrix.ncols() > 1) else {
                continue;
            };
            if (0..matrix.nrows()).any(|row| matrix[(row, 1)] != f64::from(row == 1)) {
                let at = Shortest(self.breakpoints()[breakpoint]);
                return Err(not_in_space(format!("the connection at {at} bends it")));
            }
        }
        Ok(())
    }
}
