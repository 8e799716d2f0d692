//! Evaluation through the library.
