//! The kinds of section, and the generators that each stands for.

use std::cmp::Ordering;

use super::Family;
use super::exponential::Root;
use super::expression::Expression;
use crate::error::{Error, Result, Subject};
use crate::limits;
use crate::real::decimal::Shortest;

/// A family of section spaces, one for each order m. `omega` is per unit of x, and 0 gives the
/// polynomial limit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// 1, x, ..., x^(m-1).
    Polynomial,
    /// 1, ..., x^(m-3), cos ωx and sin ωx.
    Trigonometric {
        /// The frequency ω.
        omega: f64,
    },
    /// 1, ..., x^(m-3), cosh ωx and sinh ωx.
    Hyperbolic {
        /// The tension ω.
        omega: f64,
    },
    /// 1, cos kωx and sin kωx for k up to (m-1)/2; m is odd.
    Harmonic {
        /// The lowest frequency ω.
        omega: f64,
    },
    /// 1, cosh kωx and sinh kωx for k up to (m-1)/2; m is odd.
    HyperbolicHarmonic {
        /// The lowest tension ω.
        omega: f64,
    },
    /// The null space of the operator with these roots. Zero roots, at least one, fill up to m.
    Exponential {
        /// Real and imaginary parts. A root with an imaginary part stands for a conjugate pair.
        roots: Vec<(f64, f64)>,
    },
    /// 1, t, (1-t)³/d and t³/d with d = 1 + (ν-3)(1-t)t; m is 4.
    Rational {
        /// The tension ν, at least 3.
        nu: f64,
    },
    /// The span of m expressions in `x` and `t`.
    Custom {
        /// The expressions, which must span the constants.
        generators: Vec<String>,
    },
}

fn fault(key: &'static str, message: String) -> Error {
    Error::invalid(message).about(Subject::Key(key, None))
}

impl Kind {
    /// The word for it in a spec.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Polynomial => "polynomial",
            Self::Trigonometric { .. } => "trigonometric",
            Self::Hyperbolic { .. } => "hyperbolic",
            Self::Harmonic { .. } => "harmonic",
            Self::HyperbolicHarmonic { .. } => "hyperbolic-harmonic",
            Self::Exponential { .. } => "exponential",
            Self::Rational { .. } => "rational",
            Self::Custom { .. } => "custom",
        }
    }

    /// The only order that the kind allows, if there is just one.
    pub(crate) fn fixed_order(&self) -> Option<usize> {
        match self {
            Self::Rational { .. } => Some(4),
            Self::Custom { generators } => Some(generators.len()),
            _ => None,
        }
    }

    pub(super) fn family(&self, order: usize) -> Result<Family> {
        let wrong_order = |rule: String| {
            fault("order", format!("this {} section needs {rule}, not {order}", self.name()))
        };
        if let Some(fixed) = self.fixed_order().filter(|&fixed| fixed != order) {
            return Err(wrong_order(format!("order {fixed}")).with_help("leave the order out"));
        }
        let circular = |omega: f64| vec![Root::new(0.0, omega)];
        let hyperbolic =
            |omega: f64| vec![Root::new(omega.abs(), 0.0), Root::new(-omega.abs(), 0.0)];
        let multiples = |base: Vec<Root>| {
            if order.is_multiple_of(2) {
                return Err(wrong_order("an odd order".into()));
            }
            let multiple = |k| base.iter().map(move |&root| Root { multiple: k as f64, ..root });
            Ok((1..=order / 2).flat_map(multiple).collect())
        };
        let mut roots = match *self {
            Self::Trigonometric { .. } | Self::Hyperbolic { .. } if order < 3 => {
                return Err(wrong_order("order 3 or more".into()));
            }
            Self::Polynomial => vec![],
            Self::Trigonometric { omega } => circular(omega),
            Self::Hyperbolic { omega } => hyperbolic(omega),
            Self::Harmonic { omega } => multiples(circular(omega))?,
            Self::HyperbolicHarmonic { omega } => multiples(hyperbolic(omega))?,
            Self::Exponential { ref roots } => {
                roots.iter().map(|&(re, im)| Root::new(re, im)).collect()
            }
            Self::Rational { nu } => return rational(nu),
            Self::Custom { ref generators } => return formulas(generators),
        };
        if !roots.iter().all(|root| (root.real + root.imaginary).is_finite()) {
            return Err(Error::invalid("omega and the roots must be finite"));
        }
        let listed: usize = roots.iter().map(Root::count).sum();
        roots.retain(|root| root.size() > 0.0);
        // In one order, the same roots make the same section however they were listed.
        let key = |root: &Root| [root.size(), root.real.abs(), root.imaginary, -root.real];
        roots.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal));
        let least = listed.max(roots.iter().map(Root::count).sum::<usize>() + 1);
        if order < least {
            let help = "a pair [re, im] counts twice, and one zero root gives the constants";
            return Err(wrong_order(format!("order {least} or more for its roots")).with_help(help));
        }
        Ok(Family::Roots(roots))
    }
}

fn rational(nu: f64) -> Result<Family> {
    if !(3.0..=limits::ROOT_TIMES_LENGTH).contains(&nu) {
        let message =
            format!("`nu` must be from 3 to {:e}, not {}", limits::ROOT_TIMES_LENGTH, Shortest(nu));
        return Err(
            fault("nu", message).with_help("3 gives cubics, and more pulls the curve tight")
        );
    }
    let below = format!("(1+({}-3)*(1-t)*t)", Shortest(nu));
    formulas(&["1".into(), "t".into(), format!("(1-t)^3/{below}"), format!("t^3/{below}")])
}

fn formulas(generators: &[String]) -> Result<Family> {
    let parse = |(index, text): (usize, &String)| {
        Expression::parse(text)
            .map_err(|error| error.about(Subject::Key("generators", Some(index))))
    };
    Ok(Family::Formulas(generators.iter().enumerate().map(parse).collect::<Result<_>>()?))
}
