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

/// Points through each boundary layer, at halving distances from its end. Modes can add up to a
/// bump there that shows neither at the end nor further in.
pub fn landmarks(roots: &[Root], order: usize, (left, right): (f64, f64)) -> Vec<f64> {
    // In units of 1 / |λ|. By then u^k e^(zu) has died away for every k below the order.
    let depth = 64.0 + 4.0 * order as f64;
    let mut points = Vec::new();
    for rate in
        roots.iter().map(|root| root.parts().0).filter(|rate| rate.abs() * (right - left) > 32.0)
    {
        let distances =
            std::iter::successors(Some((right - left) / 2.0), |distance| Some(distance / 2.0));
        let within = distances
            .skip_while(|distance| distance * rate.abs() > depth)
            .take_while(|distance| distance * rate.abs() > 2.0);
        points.extend(
            within.map(|distance| if rate < 0.0 { left + distance } else { right - distance }),
        );
    }
    points.sort_by(f64::total_cmp);
    points.dedup();
    points
}

/// The generator u^power e^(zu), or its real and imaginary parts.
struct Mode<T> {
    z: (T, T),
    power: usize,
}

/// The generators on one interval, in the precision `T`.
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
        // Below this size an exponential is close to the polynomials of this order. Empirical.
        let threshold = (order as f64 / 2.0).max(4.0);
        let (mut small, mut modes) = (order, Vec::new());
        let mut polynomial: SmallVec<[T; 5]> = smallvec![T::ONE];
        for (index, root) in roots.iter().enumerate() {
            let scale = T::from(root.multiple) * radius;
            let z = (T::from(root.real) * scale, T::from(root.imaginary) * scale);
            if root.size() * radius.to_f64() > threshold {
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
        let (order, small) = (self.order, self.small);
        let count = rows.len() / order;
        let (u, zeros) = ((from_left + from_right).scaled(-1), small - self.feedback.len());
        let mut powers: SmallVec<[T; 8]> = smallvec![T::ONE];
        for k in 1..small {
            powers.push(powers[k - 1] * u);
        }
        for (k, (&power, &weight)) in
            powers[..zeros].iter().zip(&T::constants().inverse_factorials).enumerate()
        {
            let value = power * weight;
            for derivative in 0..count.min(zeros - k) {
                rows[derivative * (order + 1) + k] = value;
            }
        }
        if zeros < small {
            let mut impulse: SmallVec<[T; 40]> = SmallVec::new();
            self.impulse_response(&powers, small - zeros + count - 1, &mut impulse);
            for (row, derivatives) in
                rows.chunks_exact_mut(order).zip(impulse.windows(small - zeros))
            {
                for (entry, &value) in row[zeros..].iter_mut().zip(derivatives.iter().rev()) {
                    *entry = value;
                }
            }
        }
        let mut column = small;
        for mode in &self.modes {
            let offset = if mode.z.0.is_negative() { from_left } else { from_right };
            mode.derivatives(offset, rows.chunks_exact_mut(order).map(|row| &mut row[column..]));
            column += if mode.z.1.is_zero() { 1 } else { 2 };
        }
    }

    /// Σ feedback[i] × (the entry i + 1 places before the end of `history`).
    #[inline(always)]
    fn recur(feedback: &[T], history: &[T], start: T) -> T {
        let mut sum = start;
        for (&weight, &value) in feedback.iter().zip(history.iter().rev()) {
            if !weight.is_zero() && !value.is_zero() {
                sum = if sum.is_zero() { weight * value } else { sum.plus_product(weight, value) };
            }
        }
        sum
    }

    /// S and its derivatives, given the `powers` of u. The first q come from their Taylor series;
    /// the rest follow, since the operator of the q roots that are not zero takes S to a power of u.
    #[inline(always)]
    fn impulse_response(&self, powers: &[T], count: usize, values: &mut SmallVec<[T; 40]>) {
        let inverse_factorials = &T::constants().inverse_factorials[..];
        let (p, q, stride) = (self.small, self.feedback.len(), self.stride);
        let mut feedback: SmallVec<[T; 4]> = SmallVec::new();
        for k in (stride..=q).step_by(stride) {
            feedback.push(self.feedback[k - 1] * powers[k]);
        }
        let mut terms: SmallVec<[T; 32]> = smallvec![T::ONE];
        for degree in (p - q..p).rev() {
            values.push(inverse_factorials[degree]);
        }
        let negligible = inverse_factorials[p - q].exponent() - T::BITS;
        let (mut quiet, mut n) = (0, stride);
        while quiet < feedback.len() {
            let Some(weights) = inverse_factorials.get(n + p - q..n + p) else {
                values[0] = T::from(f64::NAN);
                break;
            };
            let term = Self::recur(&feedback, &terms, T::ZERO);
            for (sum, &weight) in values.iter_mut().zip(weights.iter().rev()) {
                *sum = sum.plus_product(term, weight);
            }
            quiet =
                if term.exponent() + weights[0].exponent() < negligible { quiet + 1 } else { 0 };
            terms.push(term);
            n += stride;
        }
        for (sum, &power) in values.iter_mut().zip(powers.iter().rev()) {
            *sum *= power;
        }
        for j in q..count {
            let forcing =
                if j < p { powers[p - 1 - j] * inverse_factorials[p - 1 - j] } else { T::ZERO };
            values.push(Self::recur(&self.feedback, values, forcing));
        }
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
