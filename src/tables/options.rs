//! What a caller says about a table. The rest is found from its content.

use crate::time::{TimeAxis, TimeUnit};

/// The mark between the whole and the fractional part of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decimal {
    /// As in 1.5.
    Point,
    /// As in 1,5.
    Comma,
}

/// What to read of a table that blank lines or `>` lines divide into stretches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Block {
    /// All of them, as one.
    All,
    /// This one, counted from 1.
    Number(usize),
}

/// How to read a table. The default finds everything out from the content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The columns to read: names in any letter case, or numbers from 1.
    pub columns: Vec<String>,
    /// For several variables, their columns. In data they are read before the values, and for
    /// [`Purpose::Variables`] they are the names to look for.
    pub inputs: Vec<String>,
    /// A column to read after the others, whether or not it is among them; of weights, for example.
    pub last_column: Option<String>,
    /// More such columns, which come before the last; of slopes, for example.
    pub later_columns: Vec<String>,
    /// A column of any text, which says what [series](super::Table::series) each row belongs to.
    pub label_column: Option<String>,
    /// Whether a value that is missing is read as NaN, so that the others in its row are kept.
    pub keep_missing: bool,
    /// What separates fields. A space stands for any run of white space.
    pub delimiter: Option<char>,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// Whether the first row names the columns.
    pub input_header: Option<bool>,
    /// Lines to pass over at the start.
    pub skip_lines: usize,
    /// Whether to leave out rows that lack a value.
    pub skip_missing: bool,
    /// More cells that stand for no value; a number matches by value. Any implies `skip_missing`.
    pub missing: Vec<String>,
    /// The stretch to read. Without it all are read, with a warning if they seem unrelated.
    pub block: Option<Block>,
    /// The sheet of a workbook: its name, or its number from 1.
    pub sheet: Option<String>,
    /// How dates are written, in the notation of strftime.
    pub date_format: Option<String>,
    /// The axis on which dates are placed. Without it, data get one that starts at their first date.
    pub time_axis: Option<TimeAxis>,
    /// The unit of such a new axis.
    pub time_unit: Option<TimeUnit>,
}

/// What a table is for. That settles which columns are x, and whether `1,5` is one number or two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// One column of x, answered as it arrives.
    Points,
    /// Any number of coordinates.
    ControlPoints,
    /// The same, answered as they arrive.
    Queries,
    /// The same where the first is x, and so may be a date.
    Graph,
    /// x, and one column of values or more.
    Data,
    /// Points along a curve, of two coordinates or more.
    Outline,
    /// The start and the end of a stretch of x, and one column of values or more.
    Means,
    /// A column for each of several variables, answered as they arrive.
    Variables,
    /// One column of numbers that are not x.
    Values,
}

impl Purpose {
    /// How many of the columns that are read, from the first on, hold x.
    pub(super) fn columns_of_x(self) -> usize {
        match self {
            Self::ControlPoints | Self::Queries | Self::Outline | Self::Values => 0,
            Self::Points | Self::Graph | Self::Data | Self::Variables => 1,
            Self::Means => 2,
        }
    }

    pub(super) fn least_columns(self) -> usize {
        match self {
            Self::Points
            | Self::ControlPoints
            | Self::Queries
            | Self::Graph
            | Self::Variables
            | Self::Values => 1,
            Self::Data | Self::Outline => 2,
            Self::Means => 3,
        }
    }

    pub(super) fn has_one_column(self) -> bool {
        matches!(self, Self::Points | Self::Values)
    }

    /// Whether rows are measurements, some of which may be left out.
    pub(super) fn is_data(self) -> bool {
        self.least_columns() > 1
    }

    /// Whether the writer of the table may be waiting for an answer before it writes more.
    pub(super) fn is_live(self) -> bool {
        matches!(self, Self::Points | Self::Queries | Self::Graph | Self::Variables)
    }
}
