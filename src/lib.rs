//! Piecewise Chebyshevian splines, to the last digit.
//!
//! The pieces of such a spline may be polynomial, trigonometric, hyperbolic, exponential, rational
//! or of your own making, of mixed orders, with geometric joins. The B-splines come from the
//! transition functions of Beccari, Casciola and Romani (arXiv:1611.02068), solved in as much
//! precision as each interval needs and then evaluated from polynomial tables.
//!
//! A [`Section`] is the space on one interval, a [`Space`] joins sections, and a [`Spline`] gives
//! it control points. An [`Evaluator`] computes values, and a [`Spec`] reads and writes files.
//!
//! ```
//! use chebspline::{Kind, Section, Space, Spline, Verdict};
//!
//! // The catenary cosh x on [-1, 1], exactly, from three coefficients.
//! let space = Space::new(vec![-1.0, 1.0], Section::new(Kind::Hyperbolic { omega: 1.0 }, 3)?)?;
//! assert_eq!(space.verdict(), Verdict::Good);
//! let end = 1f64.cosh();
//! let chain = Spline::scalar(space, vec![end, 1.0 / end, end])?;
//! assert!((chain.evaluator().values(&[0.3])?[0] - 0.3f64.cosh()).abs() < 2e-15);
//!
//! // Inserting a knot leaves the curve where it was.
//! let finer = chain.space().insert(&[0.5])?.apply(&chain)?;
//! assert!((finer.evaluator().values(&[0.3])?[0] - 0.3f64.cosh()).abs() < 2e-15);
//! # Ok::<(), chebspline::Error>(())
//! ```
//!
//! # Accuracy
//!
//! In a space that is good for design, a B-spline is within 1e-15 of its exact value, and a curve
//! within 2e-15 times its largest coefficient. In any other the bounds grow with the B-splines.
//! Where they cannot be kept, the result is an [`Error`] of the kind [`ErrorKind::Refused`].
//!
//! # Features
//!
//! `cli`, on by default, builds the command-line tool. The library does not need it.

// Reports, pictures and file formats serve only the command line.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

pub mod calculus;
mod cells;
mod check;
#[cfg(feature = "cli")]
mod cli;
mod error;
pub mod export;
pub mod fit;
mod linear;
pub mod plot;
mod real;
mod refine;
mod sampling;
mod section;
mod space;
mod spec;
mod spline;
pub mod tables;
pub mod time;
mod work;

pub use cells::*;
pub use check::Report;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_command_line;
pub use error::{Error, ErrorKind, Notice, Place, Result, Setting, Spelling, suggest};
pub use fit::{Data, End, Parameter, Residuals};
/// The crate whose matrices this one takes and gives.
pub use nalgebra;
pub use real::decimal::Shortest;
pub use refine::Refinement;
pub use sampling::Sampling;
pub use section::{Addition, Kind, Section};
pub use space::design::{Flaw, Verdict};
pub use space::extraction::Extraction;
pub use space::*;
pub use spec::{Form, Labels, Spec, parse_number};
pub use spline::*;
pub use work::{Job, Monitor, Progress, limits, monitored};
