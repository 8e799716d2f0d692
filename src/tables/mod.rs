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
//     the first records → the `delimiter`, the `preamble`, the `layout`, and the `columns` to read
//     each record → a row of `numbers` and `dates` (`reader`) → a `table`, and any doubts about it

mod array;
mod columns;
mod dates;
mod delimiter;
mod fields;
mod input;
mod layout;
mod lines;
mod missing;
mod numbers;
mod options;
mod preamble;
mod reader;
mod record;
mod stretches;
mod table;
mod variables;
mod workbook;
mod writer;

pub use array::dense::Array;
pub(crate) use input::Input;
pub(crate) use missing::Missing;
pub use options::{Block, Decimal, Purpose, ReadOptions};
pub use reader::Reader;
pub use table::Table;
pub use writer::{DateColumns, Encoder, Format};
