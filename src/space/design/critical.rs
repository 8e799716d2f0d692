//! The critical length for design of a section of exponential type.
//!
//! A section that is good on some length can be tested on up to twice that length, as two pieces.
//! So the search doubles from the safe length π / max |Im λ|, and never leaps to a later stretch
//! of lengths on which a basis exists again.

use std::f64::consts::PI;
use std::sync::Mutex;

use super::positivity::Positivity;
use crate::error::ErrorKind;
use crate::real::decimal::rounded;
use crate::section::Section;
use crate::space::Layout;
use crate::space::sweep::{Fault, sweep};

/// The significant digits of a length in a report.
pub const DIGITS: usize = 7;

/// The search starts from this share of π / max |Im λ|, at which a system may be singular.
const SAFE_SHARE: f64 = 0.99;

/// The relative width at which bisection stops: the eight digits that are promised.
const RESOLUTION: f64 = 1e-8;

#[derive(Clone)]
struct Search {
    section: Section,
    /// A length on which the section is known to be good, and one on which it is known not to be.
    good: f64,
    bad: f64,
    /// Precisions up to this one have not been enough.
    above: i64,
}

impl Search {
    fn new(section: &Section) -> Self {
        let good = SAFE_SHARE * PI / section.frequency().unwrap_or(0.0);
        Self { section: section.clone(), good, bad: f64::INFINITY, above: 0 }
    }

    /// Tests a length of at most twice `good`, as two halves that are joined with multiplicity zero,
    /// and moves `good` or `bad` to it. Fails if the precision runs out, or the work is cancelled.
    fn try_length(&mut self, length: f64) -> Result<bool, Fault> {
        let halves = Layout::new(vec![0.0, length / 2.0, length], self.section.clone());
        let space = halves.multiplicities(vec![0]).assemble().map_err(Fault::Final)?;
        match sweep(&Positivity(&space), &[0, 1], self.above, |_, ()| ())
            .map_err(|failure| failure.fault)
        {
            Ok(bits) => (self.good, self.above) = (length, bits - 1),
            Err(Fault::Final(error)) if error.kind() == ErrorKind::Refused => self.bad = length,
            Err(Fault::Final(error)) if error.kind() == ErrorKind::Cancelled => {
                return Err(Fault::Final(error));
            }
            // A system is singular only at lengths such as π, which no double is.
            Err(_) => return Err(Fault::Imprecise),
        }
        Ok(self.good == length)
    }

    /// Doubles and then bisects, until the two lengths are close enough, or are neighbouring doubles.
    fn narrow(&mut self, is_close: impl Fn(f64, f64) -> bool) -> Result<(), Fault> {
        while !is_close(self.good, self.bad) && self.good.next_up() < self.bad {
            self.try_length(self.good.midpoint(self.bad).min(2.0 * self.good))?;
        }
        Ok(())
    }
}

/// Whether `length` is below the critical length, if that can be told.
pub fn is_below(section: &Section, length: f64) -> Result<bool, Fault> {
    let mut search = Search::new(section);
    while search.good < length {
        if !search.try_length(length.min(2.0 * search.good))? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The critical length as it is printed.
pub fn printed(length: f64) -> f64 {
    rounded(length, DIGITS)
}

/// The search for a section whose roots have been [normalised](Section::normalised), bisected to
/// the [`RESOLUTION`]. Most spaces have few such sections, so the latest are kept.
fn bracketed(section: Section) -> Option<Search> {
    static KNOWN: Mutex<Vec<(Section, Option<Search>)>> = Mutex::new(Vec::new());
    const KEPT: usize = 64;

    if let Some((_, known)) = KNOWN.lock().ok()?.iter().find(|entry| entry.0.matches(&section)) {
        return known.clone();
    }
    let mut search = Search::new(&section);
    let found = match search.narrow(|good, bad| bad - good <= RESOLUTION * good) {
        Ok(()) => Some(search),
        // A search that was cancelled has found nothing that is worth keeping.
        Err(Fault::Final(_)) => return None,
        Err(_) => None,
    };
    let mut known = KNOWN.lock().ok()?;
    known.truncate(KEPT);
    known.insert(0, (section, found.clone()));
    found
}

impl Section {
    /// The length below which the section is good for design, to eight digits. It is infinite if
    /// all the roots are real, and `None` for rational and custom sections, or if the limit of precision
    /// hides it.
    pub fn critical_length(&self) -> Option<f64> {
        if self.frequency()? == 0.0 {
            return Some(f64::INFINITY);
        }
        let (normalised, unit) = self.normalised();
        let mut search = bracketed(normalised)?;
        // A length that is near a tie needs more digits, to be rounded the right way.
        search.narrow(|good, bad| printed(good / unit) == printed(bad / unit)).ok()?;
        Some(search.good.midpoint(search.bad) / unit)
    }
}
