//! The sections that hold the derivatives, and the integrals, of a section's functions.

use super::expression::FUNCTIONS;
use super::step::{Function, Step};
use super::{Family, Kind, Root, Section};
use crate::error::Result;
use crate::real::decimal::Shortest;

impl Section {
    /// The smallest section that holds the constants, and the derivatives of this one on `interval`.
    pub(crate) fn differentiated(&self, interval: (f64, f64)) -> Result<Self> {
        let expressions = match self.family() {
            Family::Formulas(expressions) => expressions,
            // A derivative takes away a zero root, but the last is needed for the constants.
            Family::Roots(roots)
                if roots.iter().map(Root::count).sum::<usize>() + 1 == self.order() =>
            {
                return Ok(self.clone());
            }
            Family::Roots(_) => return self.with_order(self.order() - 1),
        };
        // Where x does not occur, dt/dx is a common factor, which leaves the span as it is.
        let (start, end) = self.frame().unwrap_or(interval);
        let slope_of_t = match self.uses(Step::X) {
            true => format!("(1/({}-{}))", Shortest(end), Shortest(start)),
            false => "1".to_owned(),
        };
        let mut section = Self::new(Kind::Polynomial, 1)?;
        let mut generators = vec!["1".to_owned()];
        for expression in expressions.iter() {
            let Some(slope) = slope(&expression.steps, &slope_of_t) else { continue };
            generators.push(slope);
            let kind = Kind::Custom { generators: generators.clone() };
            let larger = Self::new(kind, generators.len())?.framed(self.frame());
            // The derivatives are as smooth as the generators, so only a dependent one fails.
            larger.landmarks(interval)?;
            match larger.validate(interval) {
                Ok(()) => section = larger,
                Err(_) => generators.truncate(section.order()),
            }
        }
        Ok(section)
    }

    /// A section of exponential type with the same roots other than zero, and another order.
    pub(crate) fn with_order(&self, order: usize) -> Result<Self> {
        let same_kind = Self::new(self.kind().clone(), order).ok();
        let roots = self.roots().unwrap_or_default();
        match same_kind.filter(|section| section.roots() == self.roots()) {
            Some(section) => Ok(section),
            None if roots.is_empty() => Self::new(Kind::Polynomial, order),
            None => Self::new(
                Kind::Exponential { roots: roots.iter().map(Root::parts).collect() },
                order,
            ),
        }
    }
}

/// The derivative in x of an expression, as text; `None` if it is a constant.
fn slope(steps: &[Step], slope_of_t: &str) -> Option<String> {
    let times = |a: &str, b: &str| match (a, b) {
        ("1", other) | (other, "1") => other.to_owned(),
        _ => format!("({a}*{b})"),
    };
    let plus = |a: Option<String>, b: Option<String>| match (a, b) {
        (Some(a), Some(b)) => Some(format!("({a}+{b})")),
        (a, b) => a.or(b),
    };
    // The text of each step and of its slope, in brackets unless it is one word or a call.
    let mut known: Vec<(String, Option<String>)> = Vec::new();
    for &step in steps {
        let text = |index: usize| &known[index].0;
        let chain = |index: usize, outer: &str| Some(times(outer, known[index].1.as_ref()?));
        let pair = match step {
            Step::Number(value) => (Shortest(value).to_string(), None),
            Step::Pi => ("pi".to_owned(), None),
            Step::X => ("x".to_owned(), Some("1".to_owned())),
            Step::T => ("t".to_owned(), Some(slope_of_t.to_owned())),
            Step::Negate(a) => (format!("(-{})", text(a)), chain(a, "(-1)")),
            Step::Add(a, b) => {
                (format!("({}+{})", text(a), text(b)), plus(chain(a, "1"), chain(b, "1")))
            }
            Step::Multiply(a, b) => {
                (times(text(a), text(b)), plus(chain(a, text(b)), chain(b, text(a))))
            }
            Step::Reciprocal(a) => {
                (format!("(1/{})", text(a)), chain(a, &format!("(-1/{}^2)", text(a))))
            }
            Step::Power(_, 0) => ("1".to_owned(), None),
            Step::Power(a, 1) => known[a].clone(),
            Step::Power(a, power) => {
                let outer = format!("({power}*{}^{})", text(a), power - 1);
                (format!("({}^{power})", text(a)), chain(a, &outer))
            }
            Step::Call(function, a) => {
                let name = FUNCTIONS.iter().find(|entry| entry.1 == function)?.0;
                let outer = slope_of(function).replace('#', text(a));
                (format!("{name}({})", text(a)), chain(a, &outer))
            }
        };
        known.push(pair);
    }
    known.pop()?.1
}

/// The derivative of a function at `#`.
fn slope_of(function: Function) -> &'static str {
    match function {
        Function::Sin => "cos(#)",
        Function::Cos => "(-sin(#))",
        Function::Tan => "(1/cos(#)^2)",
        Function::Sinh => "cosh(#)",
        Function::Cosh => "sinh(#)",
        Function::Tanh => "(1/cosh(#)^2)",
        Function::Exp => "exp(#)",
        Function::Log => "(1/#)",
        Function::Sqrt => "(0.5/sqrt(#))",
        Function::Atan => "(1/(1+#^2))",
    }
}
