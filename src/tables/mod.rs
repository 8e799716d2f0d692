//! Reading and writing tables of numbers, with source positions. Knows nothing of numerics.

mod dialect;
mod fields;
mod reader;
pub mod text;
mod writer;

pub use dialect::{Decimal, Hints, Purpose};
pub use reader::{Reader, Rows};
pub use writer::{Encoder, Format};
