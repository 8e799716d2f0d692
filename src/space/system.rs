//! The linear system of one transition function: Algorithm 1 of the paper.
//!
//! The unknowns are the function's coefficients in the generators, interval after interval. Each
//! equation involves one interval or two neighbours, so the matrix is block bidiagonal:
//!
//! - at the start, D^r f = 0 for each r below the number of its zeros there;
//! - at each C^k join, D^r f from the right = (connection × D f from the left)_r for r up to k;
//! - at the end, f = 1, and D^r f = 0 for each further r below the number of zeros of 1 - f.

use std::rc::Rc;

use nalgebra::DMatrix;

use super::Space;
use super::piece::Local;
use crate::linear::Staircase;
use crate::real::{Real, fused};

/// The intervals on which a transition function varies, and its end conditions.
#[derive(Clone, Copy, PartialEq)]
pub struct Support {
    pub start: isize,
    pub last: isize,
    /// How many times the function vanishes at the start, and 1 minus it at the end.
    pub zeros: (usize, usize),
}

pub struct Solution<T> {
    /// In the generators, interval after interval.
    pub coefficients: Vec<T>,
    pub log_determinant: f64,
}

/// Solves for the function with this support, given the generators on each of its intervals.
/// `None` if the system is singular in `T`, or its solution out of range.
pub fn solve<T: Real>(
    space: &Space,
    support: Support,
    locals: &[Rc<Local<T>>],
    system: &mut Staircase<T>,
) -> Option<Solution<T>> {
    fused::<T, _>(
        #[inline(always)]
        || {
            assemble(space, support, locals, system);
            system.eliminate()?;
            // The right-hand side stands in the matrix as one more unknown, which is -1.
            let coefficients = system.solve(&[-T::ONE]);
            let is_in_range = Real::top_exponent(&coefficients) <= T::RANGE;
            is_in_range
                .then(|| Solution { coefficients, log_determinant: system.log_determinant() })
        },
    )
}

/// One block for each interval, with the equations at its right end. The first also has those at
/// the start.
#[inline(always)]
fn assemble<T: Real>(
    space: &Space,
    support: Support,
    locals: &[Rc<Local<T>>],
    system: &mut Staircase<T>,
) {
    system.clear();
    for (k, local) in locals.iter().enumerate() {
        let (next, right_end) =
            (locals.get(k + 1), space.wrapped(support.start + k as isize + 1).0);
        let at_left = if k == 0 { support.zeros.0 } else { 0 };
        let (at_right, next_unknowns) = match next {
            Some(next) => ((space.0.continuity[right_end] + 1) as usize, next.order()),
            None => (support.zeros.1, 1),
        };
        let mut equations = system.block(local.order(), next_unknowns, at_left + at_right);

        for (derivative, (unknown, _)) in (0..at_left).zip(&mut equations) {
            unknown.copy_from_slice(local.at_left(derivative));
        }
        if let Some(next) = next {
            join(equations, space.connections().get(&right_end), local, next);
            continue;
        }
        for (derivative, (unknown, known)) in equations.enumerate() {
            unknown.copy_from_slice(local.at_right(derivative));
            known[0] = if derivative == 0 { T::ONE } else { T::ZERO };
        }
    }
}

/// Fills the equations of a join, in the local variable of the right interval. With the half-lengths
/// a on the left and b on the right, and the connection M, equation r is
///
///   D^r f_right - (b/a)^r × Σ M[r][l] × a^(r-l) × D^l f_left = 0,   summed over l up to r.
#[inline(always)]
fn join<'a, T: Real>(
    equations: impl Iterator<Item = (&'a mut [T], &'a mut [T])>,
    connection: Option<&DMatrix<f64>>,
    left: &Local<T>,
    right: &Local<T>,
) {
    let ratio = right.generators.radius * left.generators.inverse_radius;
    let mut power = -T::ONE;
    for (derivative, (before, after)) in equations.enumerate() {
        after.copy_from_slice(right.at_left(derivative));
        // An underflow here would drop the same terms in two precisions.
        let mut weight = if power.in_range() { power } else { T::from(f64::NAN) };
        power *= ratio;
        let Some(matrix) = connection else {
            for (entry, &value) in before.iter_mut().zip(left.at_right(derivative)) {
                *entry = weight * value;
            }
            continue;
        };
        for lower in (0..=derivative).rev() {
            let factor = weight * T::from(matrix[(derivative, lower)]);
            for (entry, &value) in before.iter_mut().zip(left.at_right(lower)) {
                *entry = entry.plus_product(factor, value);
            }
            weight *= left.generators.radius;
        }
    }
}
