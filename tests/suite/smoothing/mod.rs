//! Smoothing, and fits under constraints.
