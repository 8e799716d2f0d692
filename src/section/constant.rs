//! The value of an expression that has no variable.

use super::expression::Expression;
use super::step::Step;
use super::taylor::Point;
use crate::error::{Error, Result};
use crate::real::ladder::{self, Attempt};
use crate::real::{Real, Wide};

/// The double nearest to a constant expression such as `2*pi/3`.
pub fn constant(text: &str) -> Result<f64> {
    struct Rounding<'a>(&'a [Step]);
    impl Attempt for Rounding<'_> {
        type Output = f64;
        fn run<T: Real, W: Real>(&mut self) -> Option<f64> {
            let value = Point::<T>::nowhere().expand(self.0, 0)[0].to_f64();
            let witness = Point::<W>::nowhere().expand(self.0, 0)[0].to_f64();
            // A zero may be a term that both precisions lost, so only the widest is believed.
            let settled = value == witness && value != 0.0;
            (settled || T::BITS == ladder::TOP_BITS).then_some(value)
        }
    }

    let expression = Expression::parse(text)?;
    if !expression.is_constant() {
        let message = format!("`{text}` is not a constant");
        return Err(Error::invalid(message).with_help("only generators may use `x` and `t`"));
    }
    let value = match expression.steps[..] {
        [Step::Number(value)] => Some(value),
        [Step::Number(value), Step::Negate(_)] => Some(-value),
        ref steps => ladder::climb(&mut Rounding(steps), Wide::<4>::BITS),
    };
    let finite = value.filter(|value| value.is_finite());
    finite.ok_or_else(|| Error::invalid(format!("`{text}` has no finite real value")))
}
