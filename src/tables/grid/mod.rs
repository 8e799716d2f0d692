//! Reads values on a grid: a wide table, an ESRI ASCII grid, or a bare matrix or array.

mod cells;
mod esri;
mod headings;
mod wide;

use std::path::Path;

use super::fields::Vocabulary;
use super::lines::Lines;
use super::{Array, Input, ReadOptions, Table, reader};
use crate::error::{Error, Notice, Result};
use crate::time::TimeAxis;

/// Values at the nodes of a grid, as a file has them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Grid {
    /// The values of each variable, in the order of the file.
    pub lines: Vec<Vec<f64>>,
    /// One for each node, with the last variable fastest. NaN stands for none.
    pub values: Vec<f64>,
    /// The names of as many variables as the file names, from the first on.
    pub names: Vec<String>,
    /// The variable that is dates, if one is, and its axis.
    pub time: Option<(usize, TimeAxis)>,
    /// The choices that were made in reading it, and any doubts about it.
    pub notices: Vec<Notice>,
}

/// 0, 1, 2, ...
fn counting(count: usize) -> Vec<f64> {
    (0..count).map(|index| index as f64).collect()
}

impl Grid {
    /// Reads a table with the first variable down its first column and the second along its first
    /// row, or an ESRI ASCII grid. `-` is standard input.
    pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        Self::from_input(Input::open(path.as_ref())?, options, false)
    }

    /// Reads a matrix of values alone, or an npy array of any dimension. The variables count from 0.
    pub fn read_bare(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        Self::from_input(Input::open(path.as_ref())?, options, true)
    }

    /// Whether a regular file starts as an ESRI ASCII grid does.
    pub fn is_raster(path: impl AsRef<Path>) -> bool {
        let first_line = |path| Input::open(path).ok()?.next_line().ok()?;
        let path = path.as_ref();
        path.is_file() && first_line(path).is_some_and(|line| esri::starts_header(&line))
    }

    fn from_input(mut input: Input, options: &ReadOptions, is_bare: bool) -> Result<Self> {
        let (name, mut notices) = (input.name.clone(), Vec::new());
        let mut grid = if Array::is_in(&mut input)? {
            Self::of_array(Array::read(&mut input)?, is_bare)
                .map_err(|error| error.within(&name))?
        } else {
            let (mut input, options) = reader::as_text(input, options, &mut notices)?;
            while input.line < options.skip_lines && input.next_line()?.is_some() {}
            let mut lines = Lines::new(input);
            match esri::is_next(&mut lines)? {
                true => esri::read(lines, &options)?,
                false => wide::read(lines, &options, is_bare)?,
            }
        };
        let vocabulary = Vocabulary::new(options);
        let marks = grid.values.iter_mut().filter(|value| vocabulary.is_missing_number(**value));
        marks.for_each(|value| *value = f64::NAN);
        grid.notices.splice(..0, notices);
        grid.notices.extend(grid.doubt_mark(&name));
        Ok(grid)
    }

    fn of_array(Array { shape, values }: Array, is_bare: bool) -> Result<Self> {
        match shape[..] {
            _ if is_bare => Ok(Self {
                lines: shape.into_iter().map(counting).collect(),
                values,
                ..Self::default()
            }),
            [height, width] if height.min(width) > 1 => {
                let (top, rows) = (&values[1..width], values[width..].chunks(width));
                let lines = vec![rows.clone().map(|row| row[0]).collect(), top.to_vec()];
                let notices = Vec::from_iter(wide::doubt_corner(values[0], &lines));
                let values = rows.flat_map(|row| &row[1..]).copied().collect();
                Ok(Self { lines, values, notices, ..Self::default() })
            }
            _ => Err(Error::invalid("the array has no first row and column to hold its variables")
                .with_help("<<bare>> takes an array of values alone")),
        }
    }

    /// A warning if the least or the greatest value looks like a mark for "no value".
    fn doubt_mark(&self, name: &str) -> Option<Notice> {
        /// Values that are looked at: a mark that matters is among them.
        const MOST: usize = 1 << 20;
        let across = self.values.len() / self.lines.first()?.len().max(1);
        let all = self.values.iter().enumerate().step_by(self.values.len().div_ceil(MOST) | 1);
        let (lines, values) = all
            .filter(|node| !node.1.is_nan())
            .map(|(node, &value)| (node / across + 1, value))
            .unzip();
        Table::of_column(values, lines).doubt_mark(0, &format!("the grid in {name}"))
    }
}
