//! Piecewise Chebyshevian splines: fit them to data, design curves with them, and study their spaces.
//!
//! The pieces of such a spline may be polynomial, trigonometric, hyperbolic, exponential, rational
//! or of your own making, of mixed orders, with geometric joins. A [`Section`] is the functions that
//! one piece may combine, a [`Space`] joins sections, and a [`Spline`] gives it coefficients.
//!
//! # Fit data
//!
//! ```
//! use chebspline::Data;
//! use chebspline::calculus::Search;
//! use chebspline::fit::{Options, Tension};
//!
//! // A tank stands empty, fills, and levels off. Automatic tension never overshoots.
//! let data = Data::scalar(&[0.0, 2.0, 4.0, 6.0, 8.0], &[0.0, 0.0, 1.0, 9.0, 10.0])?;
//! let level = data.fit(&Options::new().tension(Tension::Auto))?.spline;
//! assert_eq!(level.value(1.0)?, 0.0);
//!
//! let half_full = level.roots(5.0, Search::new())?[0].x;
//! assert!(4.0 < half_full && half_full < 6.0 && level.derivative_at(half_full, 1)? > 0.0);
//! # Ok::<(), chebspline::Error>(())
//! ```
//!
//! # Design a curve
//!
//! ```
//! use std::f64::consts::TAU;
//!
//! use chebspline::{Kind, Layout, Sampling, Section, Spec, Spline, export};
//!
//! // Four trigonometric arcs, with a square for their control polygon, are an exact circle.
//! let arc = Section::new(Kind::Trigonometric { omega: 1.0 }, 3)?;
//! let space = Layout::new(Sampling::even((0.0, TAU), 5).to_vec(), arc).periodic().build()?;
//! let circle = Spline::from_points(space, &[[1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]])?;
//! assert!((circle.arc_length()?.total() - TAU).abs() < 1e-14);
//!
//! let step = export::step(&Spec::from(circle), &export::Options::default())?;
//! assert!(step.content.starts_with("ISO-10303-21"));
//! # Ok::<(), chebspline::Error>(())
//! ```
//!
//! # Study a space
//!
//! ```
//! use chebspline::{Kind, Section, Space, Verdict};
//!
//! // 1, cos x and sin x have B-splines only on intervals shorter than π.
//! let arc = Section::new(Kind::Trigonometric { omega: 1.0 }, 3)?;
//! assert!(Space::new(vec![0.0, 4.0], arc.clone())?.verdict().flaw().is_some());
//!
//! let space = Space::new(vec![0.0, 2.0, 4.0], arc)?;
//! assert_eq!((space.verdict(), space.dimension()), (Verdict::Good, 4));
//! let b_splines = space.evaluator().values(&[1.5])?;
//! assert!((b_splines.iter().sum::<f64>() - 1.0).abs() < 1e-15);
//! # Ok::<(), chebspline::Error>(())
//! ```
//!
//! # Where things are
//!
//! | To | Use |
//! |---|---|
//! | Evaluate, from any number of threads | [`Spline::value`], [`Spline::values`], or an [`Evaluator`] for more choices |
//! | Read and write files | [`Spec`], [`tables`], and [`time`] for dates |
//! | Interpolate and smooth | [`fit`] |
//! | Insert knots, or raise the order | [`Space::insert`], [`Space::elevate`], [`Refinement`] |
//! | Cut, join, move or differentiate curves | [`Spline::trim`], [`Spline::join`], [`Spline::transform`], [`Spline::derivative`] |
//! | Find roots, lengths and Galerkin matrices | [`calculus`] |
//! | Work in several variables | [`tensor`], [`TensorSpec`] |
//! | Revolve, loft, measure and mesh surfaces | [`surface`] |
//! | Test a space | [`Space::verdict`], [`Report`] |
//! | Read DXF, SVG and STEP | [`cad`] |
//! | Draw, or hand to CAD | [`plot`], [`export`] |
//! | Show progress, or cancel | [`monitored`] |
//!
//! The B-splines come from the transition functions of Beccari, Casciola and Romani
//! (arXiv:1611.02068), solved in as much precision as each interval needs.
//!
//! # Accuracy
//!
//! In a space that is good for design, a B-spline is within 1e-15 of its exact value, and a curve
//! within 2e-15 times its largest coefficient. In any other the bounds grow with the B-splines.
//! These errors are absolute, so a value far below them may have no correct digit. Where they cannot
//! be kept, the result is an [`Error`] of the kind [`ErrorKind::Refused`].
//!
//! # Features
//!
//! `cli`, on by default, builds the command-line tool. The library does not need it.
//! `python` builds the Python module, with the command line in it.

pub mod cad;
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
#[cfg(feature = "python")]
mod python;
mod real;
mod refine;
mod sampling;
mod section;
mod space;
mod spec;
mod spline;
pub mod surface;
pub mod tables;
pub mod tensor;
pub mod time;
mod work;

pub use cells::{Evaluator, Outside, Side, curvature};
pub use check::Report;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_command_line;
pub use error::{Error, ErrorKind, Notice, Place, Result};
pub use fit::{Data, End, Parameter, Residuals};
/// The crate whose matrices this one takes and gives.
pub use nalgebra;
pub use refine::{Derivation, Refinement, Transform};
pub use sampling::Sampling;
pub use section::{Addition, Kind, Section};
pub use space::design::{Flaw, Verdict};
pub use space::extraction::Extraction;
pub use space::{Layout, Space};
pub use spec::{AnySpec, Form, Labels, Spec, TensorLabels, TensorSpec, Variable};
pub use spline::{Approximation, Spline, StandardErrors};
pub use tensor::{TensorSpace, TensorSpline};
pub use work::{Monitor, Progress, limits, monitored};

// What only a front end needs: to spell messages, read and write numbers, and report its own progress.
#[doc(hidden)]
pub use {
    error::{Setting, Spelling, suggest},
    real::decimal::Shortest,
    spec::parse_number,
    work::Job,
    work::threads::{use_threads, workers},
};
