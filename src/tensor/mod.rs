//! Splines of several variables: tensor products of spaces of one variable.
//!
//! A [`TensorSpace`] has a [`Space`](crate::Space) for each axis, and its B-splines are the products
//! of theirs. A [`TensorSpline`] gives it a *net* of coefficients. In every array here the first
//! axis is outermost and the last runs fastest, followed by the coordinates of a value.
//!
//! ```
//! use chebspline::tensor::{TensorSpace, TensorSpline};
//! use chebspline::{Kind, Section, Space};
//!
//! // The saddle s(x, y) = xy on the unit square.
//! let axis = Space::new(vec![0.0, 1.0], Section::new(Kind::Polynomial, 2)?)?;
//! let space = TensorSpace::new(vec![axis.clone(), axis])?;
//! let saddle = TensorSpline::new(space, vec![0.0, 0.0, 0.0, 1.0], 1)?;
//! assert_eq!(saddle.value(&[0.5, 0.25])?, 0.125);
//! assert_eq!(saddle.evaluator().derivative(&[1, 0]).values(&[0.5, 0.25])?, [0.25]);
//! assert_eq!(saddle.grid(&[&[0.5, 1.0], &[0.0, 1.0]])?, [0.0, 0.5, 0.0, 1.0]);
//! # Ok::<(), chebspline::Error>(())
//! ```

mod array;
mod contraction;
mod edit;
mod evaluator;
mod fit;
mod integral;
mod lines;
mod products;
mod space;
mod spline;

pub use array::grid_points;
pub(crate) use array::{shape_text, transposed};
pub use evaluator::TensorEvaluator;
pub use fit::{TensorData, TensorFit, TensorReport, TensorRowFits};
pub use products::TensorMatrix;
pub use space::TensorSpace;
pub(crate) use space::{check_axis_count, check_net_size};
pub use spline::TensorSpline;
