//! Weights, and the edits and questions that a designer has for a curve.

mod weights;
