//! Reading and writing tables of numbers, with source positions. Knows nothing of numerics.

mod dialect;
mod fields;
mod reader;
pub(crate) mod text;
mod writer;

pub use dialect::{Decimal, Hints, Purpose};
pub use reader::{Reader, Rows, Table};
pub use writer::{DateColumns, Encoder, Format};
