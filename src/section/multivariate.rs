//! An expression in several named variables, evaluated in doubles.

use super::expression::Expression;
use super::step::{Function, Step};
use crate::error::Result;

#[derive(Clone, Debug)]
pub struct Formula {
    /// Each variable is a [`Step::X`].
    steps: Vec<Step>,
    /// The number of the variable that each of those stands for, in order.
    variables: Vec<usize>,
}

impl Formula {
    /// `names` has each name, with the number of its variable.
    pub fn parse(text: &str, names: &[(&str, usize)]) -> Result<Self> {
        let (Expression { steps, .. }, variables) = Expression::parse_in(text, names)?;
        Ok(Self { steps, variables })
    }

    /// The value for these values of the variables. `results` is room to work in.
    pub fn value(&self, values: &[f64], results: &mut Vec<f64>) -> f64 {
        let mut variables = self.variables.iter().map(|&number| values[number]);
        results.clear();
        for &step in &self.steps {
            results.push(match step {
                Step::Number(value) => value,
                Step::Pi => std::f64::consts::PI,
                Step::X | Step::T => variables.next().unwrap_or(f64::NAN),
                Step::Negate(a) => -results[a],
                Step::Add(a, b) => results[a] + results[b],
                Step::Multiply(a, b) => results[a] * results[b],
                Step::Reciprocal(a) => results[a].recip(),
                Step::Power(a, power) => results[a].powi(power as i32),
                Step::Call(function, a) => match function {
                    Function::Sin => results[a].sin(),
                    Function::Cos => results[a].cos(),
                    Function::Tan => results[a].tan(),
                    Function::Sinh => results[a].sinh(),
                    Function::Cosh => results[a].cosh(),
                    Function::Tanh => results[a].tanh(),
                    Function::Exp => results[a].exp(),
                    Function::Log => results[a].ln(),
                    Function::Sqrt => results[a].sqrt(),
                    Function::Atan => results[a].atan(),
                },
            });
        }
        results[results.len() - 1]
    }
}
