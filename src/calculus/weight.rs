//! The weight function of a Galerkin matrix.

use crate::error::{Error, Result};
use crate::real::decimal::bracket;
use crate::real::{Real, ZERO_EXPONENT, ladder};
use crate::section::{Generators, Kind, Section};

use super::segment::Cuts;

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

    /// The points between which it hides no spike.
    pub fn landmarks(&self, bounds: (f64, f64)) -> Result<Vec<f64>> {
        self.section.landmarks(bounds).map_err(|_| {
            let message = format!(
                "the weight `{}` is singular, undefined or varies too quickly on {}",
                self.text,
                bracket(bounds)
            );
            Error::invalid(message)
                .with_help("a weight must be smooth on the whole domain, ends included")
        })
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
