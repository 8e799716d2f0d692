//! Surfaces from curves.

mod common;
mod loft;
mod sweep;
mod transform;

pub use loft::{Loft, LoftOptions, loft};
