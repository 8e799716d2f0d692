//! The weight function of a Galerkin matrix.

use crate::calculus::segment::Cuts;
use crate::calculus::series::ACCURATE_BITS;
use crate::error::{Error, Result};
use crate::real::decimal::bracket;
use crate::real::{Real, Wide, ZERO_EXPONENT, ladder};
use crate::section::{Generators, Kind, Section};

/// An expression in x. It is held as the only generator of a custom section, which knows how to
/// differentiate it and where it varies quickly.
#[derive(Clone, Debug)]
pub struct Weight {
    text: String,
    section: Section,
}

impl Weight {
    pub fn parse(text: &str) -> Result<Self> {
        let section = Section::new(Kind::Custom { generators: vec![text.into()] }, 1)
            .map_err(|error| error.within(format_args!("the weight `{text}`")))?;
        // Only a section that uses t takes a frame.
        if section.with_frame(0.0, 1.0)?.frame().is_some() {
            return Err(Error::invalid(format!("the weight `{text}` uses `t`"))
                .with_help("write it in `x`"));
        }
        Ok(Self { text: text.into(), section })
    }

    /// The ends of `bounds`, and points between which it hides no spike. An end where it is
    /// singular is moved inwards, by a sliver that adds nothing to an integral.
    pub fn cuts(&self, (left, right): (f64, f64)) -> Result<Vec<f64>> {
        /// The exponent of a sliver's share of the length, if doubles are close enough there.
        const SLIVER: i64 = -80;
        let sliver = (right - left).scaled(SLIVER);
        let (start, end) =
            ((left + sliver).max(left.next_up()), (right - sliver).min(right.next_down()));
        let attempt = |(start, end): (f64, f64)| {
            let inner = (start < end).then(|| self.section.landmarks((start, end)).ok())??;
            let cuts = [&[start][..], &inner, &[end]].concat();
            let slivers = [(start, start - left), (end, right - end)];
            slivers
                .iter()
                .all(|&(x, width)| width == 0.0 || self.is_negligible(x, width, &cuts))
                .then_some(cuts)
        };
        let choices = [(left, right), (start, right), (left, end), (start, end)];
        choices.into_iter().find_map(attempt).ok_or_else(|| {
            let (text, bounds) = (&self.text, bracket((left, right)));
            let message = format!(
                "the weight `{text}` is singular, undefined or varies too quickly on {bounds}"
            );
            Error::invalid(message).with_help(
                "a weight must be smooth between breakpoints and bounded at them; \
                 only at x = 0 may it grow as log(x) does",
            )
        })
    }

    /// Whether its integral over a sliver of this `width` at `x` is lost beside that over the rest.
    fn is_negligible(&self, x: f64, width: f64, cuts: &[f64]) -> bool {
        let bounds = (cuts[0], cuts[cuts.len() - 1]);
        let generators = Generators::<Wide<4>>::new(&self.section, bounds);
        let size = |x: f64| {
            let mut value = Vec::new();
            generators.derivatives(x, 1, &mut value);
            value[0].exponent()
        };
        let parts = cuts
            .windows(2)
            .map(|ends| size(ends[0].midpoint(ends[1])) + (ends[1] - ends[0]).exponent());
        size(x) + width.exponent() < parts.fold(ZERO_EXPONENT, i64::max) - ACCURATE_BITS
    }

    /// The weight between the cuts, and the error of its values, estimated from the witness `W`.
    pub fn place<T: Real, W: Real>(&self, cuts: &Cuts) -> (Generators<T>, i64) {
        let working = Generators::<T>::new(&self.section, cuts.bounds());
        let witness = Generators::<W>::new(&self.section, cuts.bounds());
        let (mut values, mut witnessed) = (Vec::new(), Vec::new());
        for x in cuts.probes() {
            working.derivatives(x, 1, &mut values);
            witness.derivatives(x, 1, &mut witnessed);
        }
        let gaps = values
            .into_iter()
            .zip(witnessed)
            .map(|(value, witness)| ladder::disagreement(value, witness));
        (working, ladder::working_error::<T, W>(gaps.fold(ZERO_EXPONENT, i64::max)))
    }
}
