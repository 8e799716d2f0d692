//! A NumPy array as CSV, with a line for each of its rows.
//!
//! An npy file is `\x93NUMPY`, two bytes of version, the length of the header, the header, and the
//! entries with nothing between them. The header is a Python dictionary of `descr`, which is the
//! type of an entry, `fortran_order` and `shape`. NumPy describes this in `numpy.lib.format`.

pub(super) mod dense;
mod entry;
mod literal;

use self::entry::EntryType;
use self::literal::Literal::{self, Count, Items, Text, Truth};
use super::Input;
use super::record::quoted;
use crate::error::{Error, Result};
use crate::limits;

/// A value, or why the array cannot be read.
type Reasoned<T> = std::result::Result<T, String>;

const DAMAGED: &str = "its header is damaged";

/// So many numbers of 25 characters fill a line.
const WIDEST: usize = limits::LINE_BYTES / 25;

/// Where the entries of an array lie among the bytes after its header.
struct Storage {
    rows: usize,
    /// The type of each column, and where its first entry starts.
    columns: Vec<(EntryType, usize)>,
    /// From one entry of a column to the next.
    stride: usize,
    /// The bytes of one row, with any padding.
    row_size: usize,
    /// Those of the columns of a structured array.
    names: Vec<String>,
}

/// The header at the start of `bytes`, and where the entries start.
fn read_header(bytes: &[u8]) -> Reasoned<(Literal, usize)> {
    let (version, start, length) = match *bytes.strip_prefix(b"\x93NUMPY").ok_or(DAMAGED)? {
        [1, _, a, b, ..] => (1, 10, usize::from(u16::from_le_bytes([a, b]))),
        [version @ (2 | 3), _, a, b, c, d, ..] => {
            (version, 12, u32::from_le_bytes([a, b, c, d]) as usize)
        }
        [version @ (4..), ..] => return Err(format!("version {version} of npy is not known")),
        _ => return Err(DAMAGED.into()),
    };
    let header = bytes[start..].get(..length).filter(|_| length <= limits::LINE_BYTES);
    let header = header.ok_or("its header is cut short, or too long")?;
    // Version 3 is in UTF-8, and the earlier ones in Latin-1.
    let text: String = match version {
        3 => String::from_utf8_lossy(header).into(),
        _ => header.iter().copied().map(char::from).collect(),
    };
    Ok((Literal::parse(&text).ok_or(DAMAGED)?, start + length))
}

/// Fails if an array with these sides has more entries than a table may.
fn check_size(sides: &[usize]) -> Reasoned<()> {
    match sides.iter().fold(1, |count: usize, &side| count.saturating_mul(side.max(1))) {
        ..=limits::TABLE_NUMBERS => Ok(()),
        _ => Err(format!("it has more than the limit of {} numbers", limits::TABLE_NUMBERS)),
    }
}

fn sides(shape: Option<&Literal>) -> Reasoned<Vec<usize>> {
    let Some(Items(sides)) = shape else { return Err(DAMAGED.into()) };
    let side = |side: &Literal| match *side {
        Count(side) => Some(usize::try_from(side).unwrap_or(usize::MAX)),
        _ => None,
    };
    let sides: Vec<usize> = sides.iter().map(side).collect::<Option<_>>().ok_or(DAMAGED)?;
    check_size(&sides).map(|()| sides)
}

fn entry_type(description: &Literal) -> Reasoned<EntryType> {
    let Text(text) = description else { return Err("its type is nested".into()) };
    EntryType::parse(text).ok_or_else(|| format!("its type is {text}"))
}

impl Storage {
    fn of(header: &Literal) -> Reasoned<Self> {
        let (Some(description), Some(&Truth(is_fortran))) =
            (header.get("descr"), header.get("fortran_order"))
        else {
            return Err(DAMAGED.into());
        };
        match (description, &sides(header.get("shape"))?[..]) {
            (Items(fields), &[rows] | &[rows, 1]) => Self::structured(fields, rows),
            (Items(_), &[_, _]) => Err("it has fields, and also two dimensions".into()),
            (_, &[rows]) => Self::plain(entry_type(description)?, rows, 1, false),
            (_, &[rows, width]) => Self::plain(entry_type(description)?, rows, width, is_fortran),
            (_, shape) => Err(format!("it has {} dimensions", shape.len())),
        }
    }

    /// Entries of one type: row after row, or in the order of Fortran column after column.
    fn plain(entry: EntryType, rows: usize, width: usize, is_fortran: bool) -> Reasoned<Self> {
        if width > WIDEST {
            return Err(format!("it has {rows} rows of {width} numbers, and may need transposing"));
        }
        if entry.is_padding() {
            return Err("its type is raw bytes".into());
        }
        let row_size = width * entry.size;
        let (step, stride) = match is_fortran {
            true => (rows.saturating_mul(entry.size), entry.size),
            false => (entry.size, row_size),
        };
        let columns = (0..width).map(|column| (entry, step.saturating_mul(column))).collect();
        Ok(Self { rows, columns, stride, row_size, names: Vec::new() })
    }

    /// A field is a name, a type and perhaps a shape. One with a shape gives several columns.
    fn structured(fields: &[Literal], rows: usize) -> Reasoned<Self> {
        let (mut columns, mut names, mut row_size) = (Vec::new(), Vec::new(), 0usize);
        for field in fields {
            let Items(parts) = field else { return Err(DAMAGED.into()) };
            let [name, description, shape @ ..] = &parts[..] else { return Err(DAMAGED.into()) };
            // A name may come after a title.
            let Some(Text(name)) = (if let Items(pair) = name { pair.last() } else { Some(name) })
            else {
                return Err(DAMAGED.into());
            };
            let entry = entry_type(description)?;
            let count = if shape.is_empty() { 1 } else { sides(shape.first())?.iter().product() };
            if columns.len() + count > WIDEST {
                return Err(format!("it has more than the limit of {WIDEST} columns"));
            }
            for index in (0..count).filter(|_| !entry.is_padding()) {
                columns.push((entry, row_size.saturating_add(index * entry.size)));
                names.push(if count == 1 { name.clone() } else { format!("{name}_{index}") });
            }
            row_size = row_size.saturating_add(count * entry.size);
        }
        check_size(&[rows, columns.len()])?;
        Ok(Self { rows, columns, stride: row_size, row_size, names })
    }
}

/// The array as text, and whether that starts with a header: the names of a structured array.
pub fn as_text(mut input: Input) -> Result<(Input, bool)> {
    let bytes = input.read_bytes(8 * limits::TABLE_NUMBERS + limits::LINE_BYTES, "an array")?;
    let fault = |why: String| {
        Error::invalid(format!("{} cannot be read as a table: {why}", input.name)).with_help(
            "save an array of one or two dimensions with numpy.save; it may hold real numbers, dates or times",
        )
    };
    let (header, start) = read_header(&bytes).map_err(fault)?;
    let Storage { rows, columns, stride, row_size, names } = Storage::of(&header).map_err(fault)?;
    if bytes.len() - start < rows.saturating_mul(row_size) {
        return Err(fault("it is cut short".into()));
    }
    let has_names = !names.is_empty();
    let header =
        has_names.then(|| names.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(","));
    let line = move |row: usize| {
        let field = |&(entry, first): &(EntryType, usize)| {
            entry.text(&bytes[start + first + row * stride..])
        };
        columns.iter().map(field).collect::<Vec<_>>().join(",")
    };
    Ok((Input::from_lines(input.name, header.into_iter().chain((0..rows).map(line))), has_names))
}
