//! The steps of the straight-line program that an expression compiles to.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Sin,
    Cos,
    Tan,
    Sinh,
    Cosh,
    Tanh,
    Exp,
    Log,
    Sqrt,
    Atan,
}

/// One operation, on the results of earlier steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    Number(f64),
    Pi,
    X,
    T,
    Negate(usize),
    Add(usize, usize),
    Multiply(usize, usize),
    Reciprocal(usize),
    /// A whole power, which any base may take.
    Power(usize, usize),
    Call(Function, usize),
}
