//! Arithmetic expressions in `x` and `t`: their grammar, and their compilation to steps.

use super::step::{Function, Step};
use super::taylor;
use crate::error::{Error, Result, suggest};
use crate::limits;

pub const FUNCTIONS: [(&str, Function); 10] = [
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
    ("sinh", Function::Sinh),
    ("cosh", Function::Cosh),
    ("tanh", Function::Tanh),
    ("exp", Function::Exp),
    ("log", Function::Log),
    ("sqrt", Function::Sqrt),
    ("atan", Function::Atan),
];

/// An expression as written, and as a straight-line program whose last step is its value.
#[derive(Clone, Debug)]
pub struct Expression {
    pub text: String,
    pub steps: Vec<Step>,
}

impl PartialEq for Expression {
    fn eq(&self, other: &Self) -> bool {
        self.steps == other.steps
    }
}

impl Expression {
    /// `^` groups to the right and binds tighter than a sign, so `-2^2` is -4.
    pub fn parse(text: &str) -> Result<Self> {
        Ok(Self::parse_in(text, &[])?.0)
    }

    /// The same with other `names` in place of `x` and `t`, if there are any. Each is a [`Step::X`],
    /// and the list has the number that goes with each of those.
    pub fn parse_in(text: &str, names: &[(&str, usize)]) -> Result<(Self, Vec<usize>)> {
        if text.len() > limits::EXPRESSION_BYTES {
            let message =
                format!("an expression may have {} bytes at most", limits::EXPRESSION_BYTES);
            return Err(Error::invalid(message).with_help("shorten it"));
        }
        let mut parser =
            Parser { rest: text, steps: Vec::new(), depth: 0, names, used: Vec::new() };
        parser.sum()?;
        if !parser.rest.trim().is_empty() {
            return Err(parser
                .expected("an operator")
                .with_help("write products with `*`, as in `2*pi`"));
        }
        Ok((Self { text: text.to_owned(), steps: parser.steps }, parser.used))
    }

    pub fn uses(&self, variable: Step) -> bool {
        self.steps.contains(&variable)
    }

    pub fn is_constant(&self) -> bool {
        is_constant(&self.steps)
    }
}

fn is_constant(steps: &[Step]) -> bool {
    !steps.iter().any(|step| matches!(step, Step::X | Step::T))
}

/// A recursive-descent parser. Each rule gives the index of the step that holds its value, which
/// is always the last one pushed.
struct Parser<'a> {
    rest: &'a str,
    steps: Vec<Step>,
    depth: usize,
    names: &'a [(&'a str, usize)],
    used: Vec<usize>,
}

impl Parser<'_> {
    fn push(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn expected(&self, what: &str) -> Error {
        Error::invalid(match self.rest.trim().chars().take(12).collect::<String>() {
            found if found.is_empty() => format!("the expression ends where {what} should follow"),
            found => format!("the expression needs {what} before `{found}`"),
        })
    }

    fn sum(&mut self) -> Result<usize> {
        let mut left = self.product()?;
        while let Some(sign) = ["+", "-"].into_iter().find(|sign| self.eat(sign)) {
            let term = self.product()?;
            let right = if sign == "-" { self.push(Step::Negate(term)) } else { term };
            left = self.push(Step::Add(left, right));
        }
        Ok(left)
    }

    fn product(&mut self) -> Result<usize> {
        let mut left = self.signed()?;
        while let Some(sign) = ["*", "/"].into_iter().find(|sign| self.eat(sign)) {
            let factor = self.signed()?;
            let right = if sign == "/" { self.push(Step::Reciprocal(factor)) } else { factor };
            left = self.push(Step::Multiply(left, right));
        }
        Ok(left)
    }

    /// Every recursion passes through here, so here the depth is counted.
    fn signed(&mut self) -> Result<usize> {
        if self.depth > limits::EXPRESSION_DEPTH {
            let message =
                format!("an expression may nest {} deep at most", limits::EXPRESSION_DEPTH);
            return Err(Error::invalid(message).with_help("remove some brackets"));
        }
        self.depth += 1;
        let value = if self.eat("-") {
            let operand = self.signed()?;
            self.push(Step::Negate(operand))
        } else if self.eat("+") {
            self.signed()?
        } else {
            self.power()?
        };
        self.depth -= 1;
        Ok(value)
    }

    fn power(&mut self) -> Result<usize> {
        let base = self.atom()?;
        if !(self.eat("^") || self.eat("**")) {
            return Ok(base);
        }
        let exponent = self.signed()?;
        if let Some(whole) = self.whole_number(base + 1) {
            self.steps.truncate(base + 1);
            let power = self.push(Step::Power(base, whole.abs() as usize));
            return Ok(if whole < 0.0 { self.push(Step::Reciprocal(power)) } else { power });
        }
        let log = self.push(Step::Call(Function::Log, base));
        let product = self.push(Step::Multiply(exponent, log));
        Ok(self.push(Step::Call(Function::Exp, product)))
    }

    /// The value of the steps from `start` on, if it is a constant whole number.
    fn whole_number(&self, start: usize) -> Option<f64> {
        let value = match self.steps[start..] {
            [Step::Number(value)] => value,
            ref steps if is_constant(steps) => taylor::whole_number(steps, start)?,
            _ => return None,
        };
        (value.fract() == 0.0 && value.abs() <= 1e9).then_some(value)
    }

    fn atom(&mut self) -> Result<usize> {
        if self.eat("(") {
            return self.bracketed();
        }
        match self.rest.chars().next() {
            Some('0'..='9' | '.') => self.number(),
            Some(letter) if letter.is_alphabetic() => self.name(),
            _ => Err(self.expected("a number, a name or `(`")),
        }
    }

    fn bracketed(&mut self) -> Result<usize> {
        let inner = self.sum()?;
        if self.eat(")") { Ok(inner) } else { Err(self.expected("`)`")) }
    }

    fn number(&mut self) -> Result<usize> {
        let is_digit = |c: char| c.is_ascii_digit();
        let mut after = self.rest.trim_start_matches(|c| is_digit(c) || c == '.');
        if let Some(exponent) = after.strip_prefix(['e', 'E']) {
            let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            if digits.starts_with(is_digit) {
                after = digits.trim_start_matches(is_digit);
            }
        }
        let text = &self.rest[..self.rest.len() - after.len()];
        self.rest = after;
        match text.parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(self.push(Step::Number(value))),
            _ => Err(Error::invalid(format!("`{text}` is not a finite number"))),
        }
    }

    fn name(&mut self) -> Result<usize> {
        let end = self.rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(self.rest.len());
        let (name, rest) = self.rest.split_at(end);
        self.rest = rest;
        if let Some(&(_, number)) = self.names.iter().find(|entry| entry.0 == name) {
            self.used.push(number);
            return Ok(self.push(Step::X));
        }
        let usual: &[&str] = if self.names.is_empty() { &["x", "t"] } else { &[] };
        let step = match name {
            "x" if usual.contains(&name) => Step::X,
            "t" if usual.contains(&name) => Step::T,
            "pi" => Step::Pi,
            "e" => Step::Call(Function::Exp, self.push(Step::Number(1.0))),
            _ => {
                let Some(&(_, function)) = FUNCTIONS.iter().find(|entry| entry.0 == name) else {
                    let variables = usual.iter().copied().chain(self.names.iter().map(|own| own.0));
                    let known = variables.chain(["pi", "e"]).chain(FUNCTIONS.map(|f| f.0));
                    let message = format!("unknown name `{name}` in an expression");
                    return Err(Error::invalid(message).with_help(suggest(name, known)));
                };
                if !self.eat("(") {
                    return Err(self.expected("`(`"));
                }
                Step::Call(function, self.bracketed()?)
            }
        };
        Ok(self.push(step))
    }
}
