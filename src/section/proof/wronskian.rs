//! The Wronskians of a section's generators: their signs at a point, and enclosures near it.

use super::ball::Ball;
use super::bound::Bound;
use super::jet::{Jet, Outcome, best_pivot, clear, is_firm, test_minors};
use crate::real::Real;
use crate::real::ladder::{self, Attempt};
use crate::section::expression::Expression;
use crate::section::taylor::{Point, Scalar};

/// The generators of a section, on an interval.
#[derive(Clone, Copy)]
pub struct Functions<'a> {
    pub expressions: &'a [Expression],
    pub interval: (f64, f64),
    /// Where t is 0 and 1.
    pub frame: (f64, f64),
}

/// How the Wronskian of the m generators behaves at an end of the interval.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    /// It is not zero.
    Regular,
    /// It is zero, and only one function of the section vanishes m - 1 times there, as t^q does in
    /// 1, t, (1 - t)^p, t^q. That one has so many `zeros`, if they could be counted. Unless
    /// `is_exact`, the derivatives that vanish are known to do so only to the limit of precision.
    Flat { zeros: Option<usize>, is_exact: bool },
    /// Two independent functions vanish m - 1 times there, as in 1, x², x⁴ at 0.
    Singular,
}

/// What is known of some Wronskians at a point.
pub struct Factored<T> {
    /// Functions with the same Wronskians but for constant factors, of which number k vanishes k times.
    jets: Vec<Jet<T>>,
    /// Whether the Wronskian of all the generators is negative, or any one of a Markov basis.
    pub is_negative: bool,
    /// The bits that cancellation has cost.
    pub lost_bits: f64,
}

impl Functions<'_> {
    pub fn order(&self) -> usize {
        self.expressions.len()
    }

    /// The first `terms` Taylor coefficients of each generator in u, at the points `x` + `scale` × u.
    fn series<T: Real>(&self, x: Ball<T>, scale: f64, terms: usize) -> Vec<Vec<Ball<T>>> {
        let (start, end, scale) =
            (Ball::from(self.frame.0), Ball::from(self.frame.1), scale.into());
        let inverse_length = (end + -start).inverse();
        let is_at_end = (x + -end).is_zero();
        let t = if is_at_end { Ball::from(1.0) } else { (x + -start) * inverse_length };
        let point = Point { x: [x, scale], t: [t, scale * inverse_length], terms, perturb: false };
        let expand = |expression: &Expression| {
            let mut series = point.expand(&expression.steps, 0);
            series.resize(terms, Ball::ZERO);
            series
        };
        self.expressions.iter().map(expand).collect()
    }

    /// The generators about `centre`, with no bound on their remainders.
    pub fn polynomials<T: Real>(&self, centre: f64, scale: f64, terms: usize) -> Vec<Jet<T>> {
        let series = self.series(Ball::from(centre), scale, terms).into_iter();
        series.map(|terms| Jet { terms, remainder: Bound::INFINITY }).collect()
    }

    /// The generators on `[left, right]`, about its point `centre`.
    pub fn jets<T: Real>(
        &self,
        (left, right): (f64, f64),
        centre: f64,
        terms: usize,
    ) -> Vec<Jet<T>> {
        let reach = |from: f64| (from - left).max(right - from).next_up();
        let middle = left.midpoint(right);
        let everywhere = Ball::<T>::from(middle).widened(Bound::of(reach(middle)));
        let mut jets = self.polynomials(centre, reach(centre), terms);
        for (jet, series) in jets.iter_mut().zip(self.series(everywhere, reach(centre), terms + 1))
        {
            jet.remainder = series[terms].most();
        }
        jets
    }

    fn length(&self) -> f64 {
        self.interval.1 - self.interval.0
    }

    /// What kind of end `x` is, and the bits that it took to tell.
    pub fn end(&self, x: f64) -> (End, i64) {
        let found = ladder::climb(&mut EndTest { functions: self, x }, super::NARROW_BITS);
        found.unwrap_or((End::Singular, ladder::TOP_BITS))
    }

    /// The coefficients, in the generators, of the m - 2 functions U_i = Σ_j C(j, i) f_(j+1), where
    /// f_j is the transition function that vanishes j times at the left end, and 1 - f_j the other
    /// m - j times at the right. `None` if that cannot be solved in this precision.
    ///
    /// In a section that is good for design, every Wronskian of some of the f_j', in order, is
    /// positive inside the interval. So are the minors in the first rows of Pascal's matrix. By the
    /// formula of Cauchy and Binet, the U_i' then have positive Wronskians, at the ends too.
    pub fn markov_basis<T: Real>(&self) -> Option<Vec<Jet<T>>> {
        let order = self.order();
        let [left, right] = [self.interval.0, self.interval.1]
            .map(|x| self.polynomials::<T>(x, self.length(), order));
        let mut basis = vec![Jet::zero(order); order.saturating_sub(2)];
        let mut binomials = vec![1.0];
        for zeros in 1..order {
            // Each generator as its m conditions, with the value at the right end last.
            let conditions = |k: usize| {
                let (at_left, at_right) = (&left[k].terms, &right[k].terms);
                let terms = [&at_left[..zeros], &at_right[1..order - zeros], &at_right[..1]];
                Jet { terms: terms.concat(), remainder: Bound::ZERO }
            };
            let transition = solve((0..order).map(conditions).collect())?;
            for (function, &binomial) in basis.iter_mut().zip(&binomials) {
                function.add_multiple(Ball::from(binomial), &transition);
            }
            binomials.push(0.0);
            (1..binomials.len()).rev().for_each(|i| binomials[i] += binomials[i - 1]);
        }
        Some(basis)
    }
}

/// The factors of the combination of `columns` whose last term is 1, and whose others are 0.
fn solve<T: Real>(mut columns: Vec<Jet<T>>) -> Option<Jet<T>> {
    let count = columns.len();
    let mut factors = vec![Jet::zero(count); count];
    (0..count).for_each(|k| factors[k].terms[k] = Ball::from(1.0));
    for row in 0..count {
        let pivot = best_pivot(&columns, row, row)?;
        columns.swap(row, pivot);
        factors.swap(row, pivot);

        let (done, rest) = factors.split_at_mut(row + 1);
        done[row].scale(columns[row].terms[row].inverse());
        for (factor, column) in rest.iter_mut().zip(&columns[row + 1..]) {
            factor.add_multiple(-column.terms[row], &done[row]);
        }
        clear(&mut columns, row, row, row + 1..count);
    }
    factors.pop()
}

impl<T: Real> Factored<T> {
    fn new(jets: Vec<Jet<T>>) -> Self {
        Self { jets, is_negative: false, lost_bits: 0.0 }
    }

    /// Notes what a pivot has lost, and gives whether it is negative.
    fn note(&mut self, row: usize) -> bool {
        let pivot = self.jets[row].terms[row];
        self.lost_bits = self.lost_bits.max(T::BITS as f64 + pivot.relative_error().log2());
        pivot.is_negative()
    }

    /// Recombines the generators so that their first `rows` terms are those of the identity matrix.
    /// Given all the rows, that takes away any trace of how the generators were chosen.
    pub fn of_generators(jets: Vec<Jet<T>>, rows: usize) -> Option<Self> {
        let (count, mut factored) = (jets.len(), Self::new(jets));
        for row in 0..rows {
            let pivot = best_pivot(&factored.jets, row, row)?;
            factored.jets.swap(row, pivot);
            factored.is_negative ^= factored.note(row) ^ (pivot != row);
            clear(&mut factored.jets, row, row, 0..count);
        }
        Some(factored)
    }

    /// For the derivatives of a Markov `basis`. Each is combined only with those before it.
    pub fn of_basis(jets: &[Jet<T>], basis: &[Jet<T>]) -> Option<Self> {
        let derivative = |coefficients: &Jet<T>| {
            let mut sum = Jet::zero(jets[0].terms.len());
            jets.iter().zip(&coefficients.terms).for_each(|(jet, &by)| sum.add_multiple(by, jet));
            sum.derivative()
        };
        let mut factored = Self::new(basis.iter().map(derivative).collect());
        for row in 0..basis.len() {
            if !is_firm(factored.jets[row].terms[row]) {
                return None;
            }
            if factored.note(row) {
                return Some(Self { is_negative: true, ..factored });
            }
            clear(&mut factored.jets, row, row, row + 1..basis.len());
        }
        Some(factored)
    }

    /// Tests that the Wronskians have no zero, with so many `terms` in each entry of the matrix.
    ///
    /// At a flat end, the last function has `excess` more zeros than its number. Its column is then
    /// divided by u^`excess`, and so is the Wronskian.
    pub fn test(mut self, terms: usize, excess: usize) -> Option<Outcome> {
        let last = self.jets.len() - 1;
        self.jets[last].terms[..last + excess].fill(Ball::ZERO);
        if !is_firm(self.jets[last].terms[last + excess]) {
            return None;
        }
        let mut rows = Vec::new();
        for _ in 0..=last {
            let zeros = |k: usize| if k == last { excess } else { 0 };
            rows.push((0..=last).map(|k| self.jets[k].shortened(zeros(k), terms)).collect());
            self.jets = self.jets.iter().map(Jet::derivative).collect();
        }
        Some(test_minors(rows))
    }
}

struct EndTest<'a> {
    functions: &'a Functions<'a>,
    x: f64,
}

impl Attempt for EndTest<'_> {
    type Output = (End, i64);

    fn run<T: Real, W: Real>(&mut self) -> Option<Self::Output> {
        /// Further terms in which the first that is not zero is looked for. Time grows as the square.
        const FURTHER: [usize; 4] = [0, 16, 128, 512];
        let (functions, order) = (self.functions, self.functions.order());
        let mut is_exact = true;
        for further in FURTHER {
            let jets = functions.polynomials::<T>(self.x, functions.length(), order + further);
            let flattest = Factored::of_generators(jets, order - 1)?.jets.pop()?;
            for (zeros, &term) in flattest.terms.iter().enumerate() {
                if is_firm(term) {
                    let flat = End::Flat { zeros: Some(zeros), is_exact };
                    return Some((if zeros < order { End::Regular } else { flat }, T::BITS));
                }
                is_exact &= term.is_zero();
                if !is_exact && T::BITS < ladder::TOP_BITS {
                    return None;
                }
            }
        }
        Some((End::Flat { zeros: None, is_exact }, T::BITS))
    }
}
