//! Automatic tension.
