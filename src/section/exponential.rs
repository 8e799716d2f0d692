//! Generators for the null space of a differential operator with constant coefficients.
//!
//! In the local variable u, which runs from -1 to 1, a root λ becomes z = λh/2. The small roots,
//! zeros included, share one function S: the solution whose derivatives at 0 are 0, ..., 0, 1.
//! The zeros give powers of u, and the q others give the first q derivatives of S. Those tend to
//! the next powers of u, so nothing cancels as roots meet. A large root gives u^k e^(zu), anchored
//! at the end where it is largest, so nothing overflows.

use smallvec::{SmallVec, smallvec};

use crate::real::{Real, elementary};

/// A root that is not zero: `multiple × (real ± i imaginary)`. With an imaginary part it is a pair.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Root {
    pub real: f64,
    pub imaginary: f64,
    /// Kept apart, since 3ω need not be a double.
    pub multiple: f64,
}

impl Root {
    pub fn new(real: f64, imaginary: f64) -> Self {
        Self { real, imaginary: imaginary.abs(), multiple: 1.0 }
    }

    /// The dimensions that it brings.
    pub fn count(&self) -> usize {
        if self.imaginary == 0.0 { 1 } else { 2 }
    }

    /// The larger of its two parts.
    pub fn size(&self) -> f64 {
        self.multiple * self.real.abs().max(self.imaginary)
    }

    /// Its two parts, rounded to doubles.
    pub fn parts(&self) -> (f64, f64) {
        (self.multiple * self.real, self.multiple * self.imaginary)
    }
}

/// The largest |z| that counts as small. Below it an exponential is close to the polynomials of this
/// order, and would cancel against them. Empirical.
#[inline]
pub fn series_limit(order: usize) -> f64 {
    (order as f64 / 2.0).max(4.0)
}

/// Whether a root gives an exponential of its own on an interval of half-length `radius`.
#[inline]
pub fn is_large(root: &Root, order: usize, radius: f64) -> bool {
    root.size() * radius > series_limit(order)
}

/// Points through each boundary layer, at halving distances from its end. Modes can add up to a
/// bump there that shows neither at the end nor further in.
pub fn landmarks(roots: &[Root], order: usize, (left, right): (f64, f64)) -> Vec<f64> {
    // In units of 1 / |λ|. By then u^k e^(zu) has died away for every k below the order.
    let depth = 64.0 + 4.0 * order as f64;
    // A mode that falls by less than e^THIN over the interval shows at its middle, and one that falls
    // by less than e^FLAT over a stretch has no bump there.
    const THIN: f64 = 32.0;
    const FLAT: f64 = 2.0;
    let mut points = Vec::new();
    for rate in
        roots.iter().map(|root| root.parts().0).filter(|rate| rate.abs() * (right - left) > THIN)
    {
        let distances =
            std::iter::successors(Some((right - left) / 2.0), |distance| Some(distance / 2.0));
        let within = distances
            .skip_while(|distance| distance * rate.abs() > depth)
            .take_while(|distance| distance * rate.abs() > FLAT);
        points.extend(
            within.map(|distance| if rate < 0.0 { left + distance } else { right - distance }),
        );
    }
    points.sort_by(f64::total_cmp);
    points.dedup();
    points
}

/// The generator u^power e^(zu), or its real and imaginary parts.
#[derive(Clone)]
struct Mode<T> {
    z: (T, T),
    power: usize,
}

/// The generators on one interval, in the precision `T`.
#[derive(Clone)]
pub struct Exponentials<T> {
    order: usize,
    /// The number of small roots, zeros included.
    small: usize,
    /// The small roots that are not zero solve z^q = Σ feedback[i] z^(q-1-i).
    feedback: SmallVec<[T; 4]>,
    /// 2 if the small roots come in pairs ±z, so that S has only every other term; or else 1.
    stride: usize,
    modes: Vec<Mode<T>>,
}

impl<T: Real> Exponentials<T> {
    #[inline(always)]
    pub fn new(roots: &[Root], order: usize, radius: T) -> Self {
        let (mut small, mut modes) = (order, Vec::new());
        let mut polynomial: SmallVec<[T; 5]> = smallvec![T::ONE];
        for (index, root) in roots.iter().enumerate() {
            let scale = T::from(root.multiple) * radius;
            let z = (T::from(root.real) * scale, T::from(root.imaginary) * scale);
            if is_large(root, order, radius.to_f64()) {
                let power = roots[..index].iter().filter(|&other| other == root).count();
                modes.push(Mode { z, power });
                small -= root.count();
            } else if root.count() == 1 {
                multiply(&mut polynomial, &[-z.0]);
            } else {
                multiply(&mut polynomial, &[-z.0.scaled(1), z.0 * z.0 + z.1 * z.1]);
            }
        }
        let stride =
            1 + usize::from(polynomial[1..].iter().step_by(2).all(|weight| weight.is_zero()));
        Self {
            order,
            small,
            stride,
            feedback: polynomial[1..].iter().map(|&c| -c).collect(),
            modes,
        }
    }

    /// How many more generators are boundary layers at the left end than at the right.
    pub fn lean(&self) -> isize {
        // From |z| = 4 on, a mode is under a thousandth at the far end.
        let layers = self.modes.iter().filter(|mode| mode.z.0.exponent() >= 2);
        layers
            .map(|mode| {
                (2 - isize::from(mode.z.1.is_zero())) * if mode.z.0.is_negative() { 1 } else { -1 }
            })
            .sum()
    }

    /// Whether generator k is an even or odd function of u, as k is.
    pub fn has_parity(&self) -> bool {
        self.modes.is_empty() && self.stride == 2
    }

    /// Fills `rows`, which is zero, with the derivatives at a point, one row per order. The point
    /// is given as u + 1 and u - 1, so that it is exact near either end.
    #[inline(always)]
    pub fn derivatives(&self, from_left: T, from_right: T, rows: &mut [T]) {
        let (u, order) = ((from_left + from_right).scaled(-1), self.order);
        // The commonest section gets a copy of the code, in which the loops have known bounds.
        match (order, self.small, &self.feedback[..], self.stride) {
            (4, 4, feedback @ [_, _], 2) if T::IS_NARROW => {
                small_generators(u, (4, 4), feedback, 2, rows)
            }
            (_, small, feedback, stride) => {
                small_generators(u, (order, small), feedback, stride, rows)
            }
        }
        let mut column = self.small;
        for mode in &self.modes {
            let offset = if mode.z.0.is_negative() { from_left } else { from_right };
            mode.derivatives(offset, rows.chunks_exact_mut(order).map(|row| &mut row[column..]));
            column += if mode.z.1.is_zero() { 1 } else { 2 };
        }
    }
}

/// Fills the first `small` columns of `rows`, each `order` long, for the small roots.
#[inline(always)]
fn small_generators<T: Real>(
    u: T,
    (order, small): (usize, usize),
    feedback: &[T],
    stride: usize,
    rows: &mut [T],
) {
    let inverse_factorials = &T::constants().inverse_factorials[..];
    let (count, q) = (rows.len() / order, feedback.len());
    let mut powers: SmallVec<[T; 8]> = smallvec![T::ONE; small];
    let (powers, zeros) = (&mut powers[..small], small - q);
    for k in 1..small {
        powers[k] = powers[k - 1] * u;
    }
    for k in 0..zeros {
        let value = powers[k] * inverse_factorials[k];
        for derivative in 0..count.min(zeros - k) {
            rows[derivative * (order + 1) + k] = value;
        }
    }
    let Some(first) = rows.get_mut(zeros..small).filter(|_| q > 0) else { return };
    impulse_response(powers, feedback, stride, first);
    // Each row is the one above it, shifted. The new derivative follows from those, since the
    // operator of the q roots that are not zero takes S to a power of u.
    for derivative in 1..count {
        let (above, row) = rows[(derivative - 1) * order..][..2 * order].split_at_mut(order);
        let (above, row) = (&above[zeros..small], &mut row[zeros..small]);
        let forcing =
            zeros.checked_sub(derivative).map_or(T::ZERO, |k| powers[k] * inverse_factorials[k]);
        row[0] = recur(feedback, above, stride, forcing);
        row[1..].copy_from_slice(&above[..q - 1]);
    }
}

/// `start` + Σ `feedback[i]` × `history[i]`, over every `stride`-th entry.
#[inline(always)]
fn recur<T: Real>(feedback: &[T], history: &[T], stride: usize, start: T) -> T {
    let mut sum = start;
    for k in 1..feedback.len() / stride + 1 {
        let (weight, value) = (feedback[k * stride - 1], history[k * stride - 1]);
        sum = if sum.is_zero() { weight * value } else { sum.plus_product(weight, value) };
    }
    sum
}

/// The first q derivatives of S, the highest first, from their Taylor series in the `powers` of u.
#[inline(always)]
fn impulse_response<T: Real>(powers: &[T], feedback: &[T], stride: usize, sums: &mut [T]) {
    let (zeros, q, memory) =
        (powers.len() - feedback.len(), feedback.len(), feedback.len() / stride);
    let inverse_factorials = &T::constants().inverse_factorials[zeros..];
    // The recurrence of the terms, and the last few of them, the newest first.
    let mut room: SmallVec<[T; 8]> = smallvec![T::ZERO; 2 * memory];
    let (weights, terms) = room[..2 * memory].split_at_mut(memory);
    for k in 0..memory {
        weights[k] = feedback[(k + 1) * stride - 1] * powers[(k + 1) * stride];
    }
    terms[0] = T::ONE;
    sums.copy_from_slice(&inverse_factorials[..q]);
    let negligible = inverse_factorials[0].exponent() - T::BITS;
    let (mut quiet, mut n) = (0, stride);
    while quiet < memory {
        let Some(factors) = inverse_factorials.get(n..n + q) else {
            sums[q - 1] = T::from(f64::NAN);
            break;
        };
        let term = recur(weights, terms, 1, T::ZERO);
        for k in 0..q {
            sums[k] = sums[k].plus_product(term, factors[k]);
        }
        quiet = if term.exponent() + factors[0].exponent() < negligible { quiet + 1 } else { 0 };
        terms.copy_within(..memory - 1, 1);
        terms[0] = term;
        n += stride;
    }
    for k in 0..q {
        sums[k] *= powers[zeros + k];
    }
}

/// Multiplies by a monic polynomial. Coefficients run from the highest power down.
#[inline(always)]
fn multiply<T: Real>(polynomial: &mut SmallVec<[T; 5]>, factor: &[T]) {
    polynomial.resize(polynomial.len() + factor.len(), T::ZERO);
    for k in (1..polynomial.len()).rev() {
        for (back, &weight) in (1..=k).zip(factor) {
            let term = weight * polynomial[k - back];
            polynomial[k] += term;
        }
    }
}

impl<T: Real> Mode<T> {
    /// Writes successive derivatives at `offset` from the anchor to the front of each row.
    fn derivatives<'a>(&self, offset: T, rows: impl Iterator<Item = &'a mut [T]>) {
        let (a, b) = self.z;
        let size = elementary::exp(a * offset);
        let (sin, cos) =
            if b.is_zero() { (T::ZERO, T::ONE) } else { elementary::sin_cos(b * offset) };
        // Entry k is the current derivative of u^k e^(zu) / k!.
        let inverse_factorials = &T::constants().inverse_factorials;
        let mut values: SmallVec<[(T, T); 2]> = (0..=self.power)
            .map(|k| size * offset.powi(k) * inverse_factorials[k])
            .map(|size| (size * cos, size * sin))
            .collect();
        for row in rows {
            row[0] = values[self.power].0;
            if !b.is_zero() {
                row[1] = values[self.power].1;
            }
            for k in (0..=self.power).rev() {
                let (real, imaginary) = values[k];
                let lower = if k > 0 { values[k - 1] } else { (T::ZERO, T::ZERO) };
                values[k].0 = lower.0.plus_product(a, real);
                if !b.is_zero() {
                    values[k].0 = values[k].0.plus_product(-b, imaginary);
                    values[k].1 = lower.1.plus_product(a, imaginary).plus_product(b, real);
                }
            }
        }
    }
}
