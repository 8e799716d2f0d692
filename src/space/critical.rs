//! The critical length for design of a section of exponential type.
//!
//! A section that is good on some length can be tested on up to twice that length, as two pieces.
//! So the search doubles from the safe length π / max |Im λ|, and never leaps to a later stretch
//! of lengths on which a basis exists again.

use std::f64::consts::PI;
use std::sync::Mutex;

use super::positivity::test_cut_section;
use super::sweep::Fault;
use crate::error::ErrorKind;
use crate::section::{Kind, Section};

/// The search starts from this share of π / max |Im λ|, at which a system may be singular.
const SAFE_SHARE: f64 = 0.99;

/// The relative width at which bisection stops: the eight digits that are promised.
const RESOLUTION: f64 = 1e-8;

struct Search<'a> {
    section: &'a Section,
    /// A length on which the section is known to be good.
    good: f64,
    /// Precisions up to this one have not been enough.
    above: i64,
}

impl<'a> Search<'a> {
    fn new(section: &'a Section) -> Self {
        Self { section, good: SAFE_SHARE * PI / section.frequency().unwrap_or(0.0), above: 0 }
    }

    /// Tests a length of at most twice `good`, and moves `good` up to it if it passes. Fails if the
    /// precision runs out, or the work is cancelled.
    fn try_length(&mut self, length: f64) -> Result<bool, Fault> {
        match test_cut_section(self.section, vec![0.0, length / 2.0, length], self.above) {
            Ok(bits) => {
                (self.good, self.above) = (length, bits - 1);
                Ok(true)
            }
            Err(Fault::Final(error)) if error.kind() == ErrorKind::Refused => Ok(false),
            Err(Fault::Final(error)) if error.kind() == ErrorKind::Cancelled => {
                Err(Fault::Final(error))
            }
            // A system is singular only at lengths such as π, which no double is.
            Err(_) => Err(Fault::Imprecise),
        }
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

fn bisect(section: &Section) -> Result<f64, Fault> {
    let mut search = Search::new(section);
    while search.try_length(2.0 * search.good)? {}
    let mut bad = 2.0 * search.good;
    while bad - search.good > RESOLUTION * bad {
        let middle = search.good.midpoint(bad);
        if !search.try_length(middle)? {
            bad = middle;
        }
    }
    Ok(search.good.midpoint(bad))
}

impl Section {
    /// The length below which the section is good for design, to eight digits. It is infinite if
    /// all the roots are real, and `None` for rational and custom sections, or if the limit of precision
    /// hides it.
    pub fn critical_length(&self) -> Option<f64> {
        /// The latest answers, for sections scaled to frequency 1.
        static KNOWN: Mutex<Vec<(Section, Option<f64>)>> = Mutex::new(Vec::new());
        const KEPT: usize = 64;

        let frequency = self.frequency()?;
        if frequency == 0.0 {
            return Some(f64::INFINITY);
        }
        let scale = |(real, imaginary): (f64, f64)| (real / frequency, imaginary / frequency);
        let roots = self.roots()?.iter().map(|root| scale(root.parts())).collect();
        let unit = Self::new(Kind::Exponential { roots }, self.order()).ok()?;
        let known = KNOWN.lock().ok()?.iter().find(|entry| entry.0 == unit).map(|entry| entry.1);
        let length = match known.ok_or(()).or_else(|()| bisect(&unit).map(Some)) {
            Ok(length) => length,
            // A search that was cancelled has found nothing that is worth keeping.
            Err(Fault::Final(_)) => return None,
            Err(_) => None,
        };
        if known.is_none() {
            let mut all = KNOWN.lock().ok()?;
            all.truncate(KEPT);
            all.insert(0, (unit, length));
        }
        Some(length? / frequency)
    }
}
