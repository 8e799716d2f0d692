//! Fits of real files at real sizes: seams, repeats and warnings, smoothing, and constraints.

mod real_files;
mod real_sizes;
