//! Questions about a spline: roots, extrema, lengths, nearest points and Galerkin matrices.
