//! Roots, lengths, nearest points, Galerkin matrices and long digits.
