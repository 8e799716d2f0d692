//! Larger sections that contain a given one.

use super::expression::Expression;
use super::step::Step;
use super::{Family, Kind, Section};
use crate::error::{Error, Result};
use crate::limits;
use crate::real::decimal::Shortest;

/// Functions to add to a section. One that is there already is added times a power of x.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Addition {
    /// The lowest power of x that the section lacks.
    Power,
    /// cos ωx and sin ωx for this ω.
    Trigonometric(f64),
    /// cosh ωx and sinh ωx for this ω.
    Hyperbolic(f64),
    /// e^(λx) for this λ.
    Exponential(f64),
}

impl Addition {
    /// The roots that it brings, and the same functions by name.
    fn parts(self) -> (Vec<(f64, f64)>, &'static [&'static str], f64) {
        match self {
            Self::Power => (vec![], &["exp"], 0.0),
            Self::Trigonometric(omega) => (vec![(0.0, omega)], &["cos", "sin"], omega),
            Self::Hyperbolic(omega) => {
                (vec![(omega, 0.0), (-omega, 0.0)], &["cosh", "sinh"], omega)
            }
            Self::Exponential(rate) => (vec![(rate, 0.0)], &["exp"], rate),
        }
    }
}

impl Section {
    /// The section with more functions, of the same kind where that can hold them.
    pub(crate) fn enlarged(&self, addition: Addition, interval: (f64, f64)) -> Result<Self> {
        let (added, names, rate) = addition.parts();
        let order = self.order() + names.len();
        if order > limits::ORDER {
            let message = format!("elevation would pass the limit of order {}", limits::ORDER);
            return Err(Error::invalid(message).with_help("add fewer functions"));
        }
        let roots = match self.family() {
            Family::Roots(roots) => roots,
            Family::Formulas(expressions) => {
                let texts =
                    expressions.iter().map(|Expression { text, .. }| text.clone()).collect();
                return self.with_formulas(texts, names, rate, interval);
            }
        };
        let listed =
            roots.iter().map(|root| root.parts()).chain(added).filter(|&root| root != (0.0, 0.0));
        let exponential = Kind::Exponential { roots: listed.collect() };
        let wanted = Self::new(exponential, order)?;
        let mut names = vec![self.kind().clone(), Kind::Polynomial];
        if let Some(root) = wanted.roots().and_then(<[_]>::first) {
            let omega = root.size();
            names.extend([Kind::Trigonometric { omega }, Kind::Hyperbolic { omega }]);
            names.extend([Kind::Harmonic { omega }, Kind::HyperbolicHarmonic { omega }]);
        }
        let parts = |section: &Self| {
            section.roots().map(|list| list.iter().map(|r| r.parts()).collect::<Vec<_>>())
        };
        let mut simpler = names.into_iter().filter_map(|kind| Self::new(kind, order).ok());
        Ok(simpler.find(|section| parts(section) == parts(&wanted)).unwrap_or(wanted))
    }

    /// Appends each of `names`, applied to `rate × x`, times the lowest power that makes it new.
    fn with_formulas(
        &self,
        mut generators: Vec<String>,
        names: &[&str],
        rate: f64,
        interval: (f64, f64),
    ) -> Result<Self> {
        let variable = if self.uses(Step::T) { "t" } else { "x" };
        let mut section = self.clone();
        for name in names {
            let candidate = |power: usize| {
                let call = format!("{name}({}*x)", Shortest(rate));
                let text = match (power, rate == 0.0) {
                    (0, false) => call,
                    (_, false) => format!("{variable}^{power}*{call}"),
                    (_, true) => format!("{variable}^{power}"),
                };
                let generators = [&generators[..], std::slice::from_ref(&text)].concat();
                let larger = Self::new(Kind::Custom { generators }, section.order() + 1)?
                    .framed(self.frame());
                larger.validate(interval).map(|()| (text, larger))
            };
            // The section holds at most `order` of these powers, so one of them is new.
            let first_new = (0..section.order()).find_map(|power| candidate(power).ok());
            let (text, larger) = first_new.map_or_else(|| candidate(section.order()), Ok)?;
            generators.push(text);
            section = larger;
        }
        Ok(section)
    }

    /// A harmonic section as a custom one, in which each multiple of ω stays exact; any other as it is.
    pub(crate) fn with_exact_multiples(&self) -> Self {
        let (omega, names) = match *self.kind() {
            Kind::Harmonic { omega } if omega != 0.0 => (Shortest(omega), ["cos(", "sin("]),
            Kind::HyperbolicHarmonic { omega } if omega != 0.0 => {
                (Shortest(omega), ["exp(", "exp(-"])
            }
            _ => return self.clone(),
        };
        let multiples =
            (1..=self.order() / 2).flat_map(|k| names.map(|name| format!("{name}{k}*{omega}*x)")));
        let generators = std::iter::once("1".into()).chain(multiples).collect();
        Self::new(Kind::Custom { generators }, self.order()).unwrap_or_else(|_| self.clone())
    }

    /// Whether `larger`, made from this section by [`Self::enlarged`], contains it exactly. It may
    /// not, if a multiple of ω had to be rounded to be listed as a root.
    pub(crate) fn is_exactly_within(&self, larger: &Self) -> bool {
        let is_rounded = |section: &Self| {
            section.roots().unwrap_or_default().iter().any(|root| {
                let base = root.real.abs().max(root.imaginary);
                root.multiple.mul_add(base, -root.size()) != 0.0
            })
        };
        self.kind() == larger.kind() || !(is_rounded(self) || is_rounded(larger))
    }
}
