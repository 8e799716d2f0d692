//! Reading and writing tables of data: text, workbooks and NumPy arrays. Knows nothing of splines.
//!
//! ```
//! use chebspline::tables::{Purpose, ReadOptions, Reader};
//!
//! let text = "Logger 7\n\nTime;Level\n0,5;1\n2,25;4\n";
//! let table = Reader::new("log", text.as_bytes(), &ReadOptions::default(), Purpose::Data)?.read_table()?;
//! assert_eq!((table.names, table.values), (vec!["Time".into(), "Level".into()], vec![0.5, 1.0, 2.25, 4.0]));
//! # Ok::<(), chebspline::Error>(())
//! ```

// A table is read in these steps:
//
//     bytes → text (`input`; `workbook` and `array` write theirs as CSV) → `lines` → a `record` of fields
//     the first records → a plan: the delimiter, the header, and the columns to read (`detect`)
//     each record → a row of `numbers` and `dates` (`reader`) → a `table`, and any doubts about it
//     after an error, the first records again → options that would read them (`cures`)

mod array;
mod cures;
mod dates;
mod detect;
mod fields;
mod foreign;
mod grid;
mod input;
mod lines;
mod missing;
mod numbers;
mod options;
mod reader;
mod record;
mod stretches;
mod table;
mod workbook;
mod writer;

pub use array::dense::Array;
#[cfg(feature = "python")]
pub(crate) use dates::read_all as read_dates;
pub(crate) use foreign::check_not_a_drawing;
pub use grid::Grid;
pub(crate) use input::Input;
pub(crate) use missing::Missing;
pub use options::{Block, Decimal, Purpose, ReadOptions};
pub use reader::Reader;
pub use table::Table;
pub use writer::{DateColumns, Encoder, Format};
