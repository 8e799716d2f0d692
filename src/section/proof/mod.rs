//! Whether a rational or custom section of order m is good for design by itself.
//!
//! It is, when its derivatives form an extended Chebyshev space. By Pólya's criterion that is so just
//! when they have a *Markov basis*: one whose first k functions have a Wronskian with no zero, for
//! each k. The last of those Wronskians is that of the generators. It may touch zero without
//! changing its sign, which gives Mazure's quasi-Chebyshev spaces, such as those of variable degree.
//!
//! [`Functions::markov_basis`] is a Markov basis if any is. So one sign that is wrong disproves the
//! section, and enclosures that exclude zero on every part of the interval prove it.

mod ball;
mod bound;
mod jet;
mod wronskian;

use std::collections::VecDeque;

use jet::{Jet, Outcome};
pub use wronskian::End;
use wronskian::{Factored, Functions};

use super::step::Step;
use super::{Family, Section};
use crate::real::ladder::{self, Attempt};
use crate::real::{DoubleDouble, Real};

/// Balls need more bits than this, since the precisions made of doubles can underflow.
const NARROW_BITS: i64 = DoubleDouble::BITS;

/// The terms of each entry of a Wronski matrix, unless cancellation calls for more. Empirical.
const TERMS: usize = 6;

/// Cancellation calls for a term for so many of the bits that it costs, since the terms of a part
/// that passes fall by about as many.
const BITS_PER_TERM: f64 = 3.0;

/// Products of balls that one search may spend on enclosures, counted as at 256 bits: about a second.
const BUDGET: f64 = 2e7;

/// Where enclosures fail, signs are sampled in parts no longer than this share of the interval.
const SAMPLED: f64 = 1.0 / 128.0;

/// No part is split below this share of the interval, which is less than that of the narrowest
/// feature that a generator may have.
const NARROWEST: f64 = 1e-33;

/// Where a part is split. Zeros that symmetry puts at a half or a third are not met exactly.
const SPLIT: f64 = 0.503_7;

/// What a pass rests on, from the strongest to the weakest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// A proof that no Wronskian has a zero.
    Proof,
    /// A proof that the only zeros are at a [flat](End::Flat) end.
    ProofWithFlatEnd,
    /// No wrong sign was found, but some part has no enclosure.
    Samples,
}

/// Why a section did not pass. The first two disprove it.
#[derive(Clone, Copy)]
pub enum Obstacle {
    /// The Wronskian of the generators has opposite signs at these two points.
    SignChange(f64, f64),
    /// A Wronskian of the Markov basis is negative.
    TooLong,
    /// The end here is [singular](End::Singular).
    SingularEnd(f64),
    /// A system for the Bernstein basis is singular to the limit of precision.
    NoBasis,
    /// A Wronskian of the Markov basis cannot be told from zero near here.
    Vanishes(f64),
}

impl Section {
    /// The generators on `interval`, unless the section is of exponential type.
    fn functions(&self, interval: (f64, f64)) -> Option<Functions<'_>> {
        let Family::Formulas(expressions) = self.family() else { return None };
        Some(Functions { expressions, interval, frame: self.frame().unwrap_or(interval) })
    }

    /// What kind of end of `interval` the point `x` is, and the bits that it took to tell.
    pub(crate) fn end(&self, interval: (f64, f64), x: f64) -> (End, i64) {
        self.functions(interval).map_or((End::Regular, 0), |functions| functions.end(x))
    }

    /// Tests a rational or custom section on `interval`. `None` for any other kind.
    pub(crate) fn prove(&self, interval: (f64, f64)) -> Option<Result<Evidence, Obstacle>> {
        // Formulas in t alone are tested on [0, 1], which has more doubles than most intervals.
        let tested = if self.is_movable() { (0.0, 1.0) } else { interval };
        let placed = |x: f64| match x {
            _ if tested == interval => x,
            t => (1.0 - t) * interval.0 + t * interval.1,
        };
        Some(prove(self.functions(tested)?).map_err(|obstacle| match obstacle {
            Obstacle::SignChange(a, b) => Obstacle::SignChange(placed(a), placed(b)),
            Obstacle::SingularEnd(x) => Obstacle::SingularEnd(placed(x)),
            Obstacle::Vanishes(x) => Obstacle::Vanishes(placed(x)),
            Obstacle::TooLong | Obstacle::NoBasis => obstacle,
        }))
    }
}

fn prove(functions: Functions) -> Result<Evidence, Obstacle> {
    let ends = [functions.interval.0, functions.interval.1].map(|x| (x, functions.end(x).0));
    let of_basis = match ends.iter().find(|(_, end)| *end == End::Singular) {
        Some(&(x, _)) => Err(Obstacle::SingularEnd(x)),
        None if functions.order() <= 2 => Ok(Evidence::Proof),
        None => Search::new(functions, Claim::Basis, ends).finish(),
    };
    if let Err(Obstacle::TooLong) = of_basis {
        return of_basis;
    }
    // A change of sign disproves the section, where the other obstacles only leave it in doubt.
    let of_generators = Search::new(functions, Claim::Generators, ends).finish()?;
    let of_ends = ends.map(|(_, end)| match end {
        End::Regular => Evidence::Proof,
        End::Flat { is_exact: true, .. } => Evidence::ProofWithFlatEnd,
        _ => Evidence::Samples,
    });
    Ok(of_ends.into_iter().fold(of_basis?.max(of_generators), Evidence::max))
}

#[derive(Clone, Copy, PartialEq)]
enum Claim {
    /// The Wronskian of the generators keeps its sign.
    Generators,
    /// The m - 2 smaller Wronskians of the Markov basis are positive.
    Basis,
}

/// A part of the interval on which a claim is still open, or else an end of it.
#[derive(Clone, Copy)]
struct Part {
    left: f64,
    right: f64,
    terms: usize,
}

impl Part {
    fn centre(&self) -> f64 {
        self.left + SPLIT * (self.right - self.left)
    }
}

/// Bisects the interval, the longest parts first, until the claim is proved on every part.
struct Search<'a> {
    functions: Functions<'a>,
    claim: Claim,
    ends: [(f64, End); 2],
    open: VecDeque<Part>,
    /// The points at which the Wronskian of the generators has been found positive, or negative.
    signs: Vec<(f64, bool)>,
    budget: f64,
    /// The result, unless a wrong sign turns up.
    standing: Result<Evidence, Obstacle>,
}

impl<'a> Search<'a> {
    fn new(functions: Functions<'a>, claim: Claim, ends: [(f64, End); 2]) -> Self {
        let signed = ends.iter().filter(|(_, end)| claim == Claim::Basis || *end == End::Regular);
        let parts = [functions.interval].into_iter().chain(signed.map(|&(x, _)| (x, x)));
        let open = parts.map(|(left, right)| Part { left, right, terms: TERMS }).collect();
        let standing = Ok(Evidence::Proof);
        Self { functions, claim, ends, open, signs: Vec::new(), budget: BUDGET, standing }
    }

    fn finish(mut self) -> Result<Evidence, Obstacle> {
        ladder::climb(&mut self, NARROW_BITS).unwrap_or(Err(Obstacle::NoBasis))
    }

    fn share(&self, part: Part) -> f64 {
        (part.right - part.left) / (self.functions.interval.1 - self.functions.interval.0)
    }

    /// Opens the two halves of a part, if it has any.
    fn split(&mut self, part: Part) -> bool {
        let centre = part.centre();
        let can_split = part.left < centre && centre < part.right && self.share(part) > NARROWEST;
        if can_split {
            self.open.extend([Part { right: centre, ..part }, Part { left: centre, ..part }]);
        }
        can_split
    }

    /// Goes on with samples of a part that can have no enclosure.
    fn give_up(&mut self, part: Part) {
        self.standing = self.standing.map(|_| Evidence::Samples);
        if self.share(part) > SAMPLED {
            self.split(part);
        }
    }

    /// Notes that a Wronskian cannot be told from zero. Only that of the generators may touch it.
    fn touch(&mut self, part: Part) {
        if self.claim == Claim::Basis {
            self.standing = Err(Obstacle::Vanishes(part.centre()));
        }
        self.give_up(part);
    }

    fn note_sign(&mut self, x: f64, is_negative: bool) -> Result<(), Obstacle> {
        if self.claim == Claim::Basis {
            return if is_negative { Err(Obstacle::TooLong) } else { Ok(()) };
        }
        if self.signs.first().is_none_or(|first| first.1 == is_negative) {
            self.signs.push((x, is_negative));
            return Ok(());
        }
        let others = self.signs.iter().map(|sign| sign.0);
        let nearest = others.min_by(|a, b| (a - x).abs().total_cmp(&(b - x).abs())).unwrap_or(x);
        Err(Obstacle::SignChange(nearest.min(x), nearest.max(x)))
    }

    /// The generators on a part, with `count` terms, of which the matrix will keep those of the part.
    fn jets<T: Real>(&mut self, part: Part, centre: f64, count: usize) -> Vec<Jet<T>> {
        let steps = self.functions.expressions.iter().flat_map(|expression| &expression.steps);
        let products = |step: &Step| match *step {
            Step::Power(_, power) => (power as f64).log2().max(1.0).min(power as f64 / 8.0),
            Step::Multiply(..) | Step::Reciprocal(_) | Step::Call(..) => 0.5,
            _ => 0.0,
        };
        // Two sets of series; the elimination of the generators; and that of the matrix.
        let [order, length, kept] = [self.functions.order(), count, part.terms].map(|n| n as f64);
        let work = steps.map(products).sum::<f64>() * length * length
            + 2.0 * order * order * length
            + order.powi(3) * kept / 2.0;
        self.budget -= work * (T::BITS as f64 / 256.0).powf(1.5);
        self.functions.jets((part.left, part.right), centre, count)
    }

    /// The flat end that a part reaches, if the claim vanishes there, and the excess of its zeros.
    fn flat_end(&self, part: Part) -> Option<(f64, usize)> {
        self.ends.iter().find_map(|&(x, end)| match end {
            End::Flat { zeros, .. }
                if self.claim == Claim::Generators && [part.left, part.right].contains(&x) =>
            {
                Some((x, zeros? + 1 - self.functions.order()))
            }
            _ => None,
        })
    }

    /// Settles a part, or opens others in its place. `None` asks for more precision.
    fn examine<T: Real>(&mut self, part: Part, basis: &[Jet<T>]) -> Option<Result<(), Obstacle>> {
        let (order, centre) = (self.functions.order(), part.centre());
        let is_sample = part.left == part.right || self.budget <= 0.0;
        let jets = if is_sample {
            let (left, right) = self.functions.interval;
            self.functions.polynomials(centre, right - left, order)
        } else {
            self.jets(part, centre, order + part.terms)
        };
        let factored = match self.claim {
            Claim::Generators => Factored::of_generators(jets, order)?,
            Claim::Basis => Factored::of_basis(&jets, basis)?,
        };
        if let Err(obstacle) = self.note_sign(centre, factored.is_negative) {
            return Some(Err(obstacle));
        }
        if is_sample {
            if part.left < part.right {
                self.give_up(part);
            }
            return Some(Ok(()));
        }

        let most_terms = TERMS + (factored.lost_bits / BITS_PER_TERM) as usize;
        let outcome = match self.flat_end(part) {
            Some((end, excess)) => {
                // The remainder must be small beside u^excess, and not only beside 1.
                let jets = self.jets::<T>(part, end, order + 2 * excess + part.terms);
                Factored::of_generators(jets, order - 1)?.test(part.terms, excess)?
            }
            None => factored.test(part.terms, 0)?,
        };
        if outcome == Outcome::NeedsTerms && 2 * part.terms <= most_terms {
            self.open.push_back(Part { terms: 2 * part.terms, ..part });
        } else if outcome != Outcome::Proved && !self.split(part) {
            self.touch(part);
        }
        Some(Ok(()))
    }
}

impl Attempt for Search<'_> {
    type Output = Result<Evidence, Obstacle>;

    fn run<T: Real, W: Real>(&mut self) -> Option<Self::Output> {
        let basis = match self.claim {
            Claim::Generators => Vec::new(),
            Claim::Basis => self.functions.markov_basis::<T>()?,
        };
        let mut imprecise = VecDeque::new();
        while let Some(part) = self.open.pop_front() {
            match self.examine(part, &basis) {
                Some(Ok(())) => {}
                Some(Err(obstacle)) => return Some(Err(obstacle)),
                None if T::BITS == ladder::TOP_BITS => self.touch(part),
                None => imprecise.push_back(part),
            }
        }
        self.open = imprecise;
        self.open.is_empty().then_some(self.standing)
    }
}
