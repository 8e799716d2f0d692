//! A NumPy array as CSV, with a line for each of its rows. Numbers are written so that they read
//! back exactly.

use std::io::Cursor;

use npyz::{DType, Endianness, NpyHeader, Order, TimeUnits, TypeChar, TypeStr};

use super::Input;
use crate::error::{Error, Result};
use crate::limits;
use crate::real::decimal::Shortest;
use crate::time::{Clock, Moment, TimeUnit};

/// Where a column has its first entry, how far apart its entries are, and their type.
struct Column {
    start: usize,
    stride: usize,
    entry: TypeStr,
}

/// The size of an entry in bytes, if it is of a type that can be read.
fn size_of(entry: &TypeStr) -> Option<usize> {
    match (entry.type_char(), entry.num_bytes()?) {
        (TypeChar::Float, size @ (4 | 8))
        | (TypeChar::Int | TypeChar::Uint | TypeChar::DateTime, size @ (1 | 2 | 4 | 8)) => {
            Some(size)
        }
        _ => None,
    }
}

/// The date that is `count` units after the start of 1970, or nothing for "not a time".
fn date_text(count: i64, unit: TimeUnits) -> Option<String> {
    let second = TimeUnit::Second.nanoseconds();
    let nanoseconds = match unit {
        _ if count == i64::MIN => return None,
        TimeUnits::Year => return Some(format!("{:04}-01", count.checked_add(1970)?)),
        TimeUnits::Month => {
            return Some(format!(
                "{:04}-{:02}",
                1970 + count.div_euclid(12),
                1 + count.rem_euclid(12)
            ));
        }
        TimeUnits::Week => 7 * TimeUnit::Day.nanoseconds(),
        TimeUnits::Day => TimeUnit::Day.nanoseconds(),
        TimeUnits::Hour => TimeUnit::Hour.nanoseconds(),
        TimeUnits::Minute => TimeUnit::Minute.nanoseconds(),
        TimeUnits::Second => second,
        TimeUnits::Millisecond => second / 1000,
        TimeUnits::Microsecond => second / 1_000_000,
        TimeUnits::Nanosecond => 1,
        _ => return None,
    };
    let date_time = Moment::new(nanoseconds * i128::from(count), Clock::Civil).date_time()?;
    Some(if nanoseconds >= TimeUnit::Day.nanoseconds() {
        date_time.date().to_string()
    } else {
        date_time.to_string()
    })
}

impl Column {
    fn text(&self, data: &[u8], row: usize) -> String {
        let size = self.entry.num_bytes().unwrap_or(0);
        let bytes = data[self.start + row * self.stride..][..size].iter();
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = if self.entry.endianness() == Endianness::Big {
            bytes.fold(0, append)
        } else {
            bytes.rfold(0, append)
        };
        let signed = (bits << (64 - 8 * size)) as i64 >> (64 - 8 * size);
        match (self.entry.type_char(), self.entry.time_units()) {
            (TypeChar::Float, _) if size == 4 => {
                Shortest(f32::from_bits(bits as u32).into()).to_string()
            }
            (TypeChar::Float, _) => Shortest(f64::from_bits(bits)).to_string(),
            (TypeChar::Uint, _) => bits.to_string(),
            (_, Some(unit)) => date_text(signed, unit).unwrap_or_else(|| "nan".into()),
            _ => signed.to_string(),
        }
    }
}

/// The columns of an array of so many `rows` and `width`, their names if it is structured, and
/// the bytes of a row. `None` if it has a type that cannot be read.
fn columns(
    header: &NpyHeader,
    rows: usize,
    width: usize,
) -> Option<(Vec<Column>, Vec<String>, usize)> {
    match header.dtype() {
        DType::Plain(entry) => {
            let size = size_of(&entry)?;
            let (step, stride) = if header.order() == Order::Fortran {
                (rows * size, size)
            } else {
                (size, width * size)
            };
            let column =
                |index: usize| Column { start: index * step, stride, entry: entry.clone() };
            Some(((0..width).map(column).collect(), Vec::new(), width * size))
        }
        DType::Record(fields) if width == 1 && !fields.is_empty() => {
            let (mut columns, mut start) = (Vec::new(), 0);
            for field in &fields {
                let DType::Plain(entry) = &field.dtype else { return None };
                columns.push(Column { start, stride: 0, entry: entry.clone() });
                start += size_of(entry)?;
            }
            columns.iter_mut().for_each(|column| column.stride = start);
            Some((columns, fields.into_iter().map(|field| field.name).collect(), start))
        }
        _ => None,
    }
}

/// Reads the header at the start of `bytes`, and gives where the data start.
fn read_header(bytes: &[u8]) -> std::result::Result<(NpyHeader, usize), String> {
    /// NumPy itself refuses a longer header.
    const LONGEST: usize = 10_000;
    /// The brackets around the fields of a structured array, and a few to spare. The parser's time
    /// grows steeply with their depth.
    const DEEPEST: i32 = 5;
    let (start, length) = match *bytes {
        [_, _, _, _, _, _, 1, _, a, b, ..] => (10, usize::from(u16::from_le_bytes([a, b]))),
        [_, _, _, _, _, _, _, _, a, b, c, d, ..] => (12, u32::from_le_bytes([a, b, c, d]) as usize),
        _ => (0, usize::MAX),
    };
    let text = bytes[start..]
        .get(..length)
        .filter(|_| length <= LONGEST)
        .ok_or("its header is cut short, or too long")?;
    let mut depths = text.iter().scan(0, |depth, byte| {
        *depth += i32::from(b"([{".contains(byte)) - i32::from(b")]}".contains(byte));
        Some(*depth)
    });
    if depths.any(|depth| depth > DEEPEST) {
        return Err("its type is nested".into());
    }
    // The parser multiplies the shape out, with no check for overflow.
    let text = String::from_utf8_lossy(text);
    for shape in text.split("shape").skip(1).filter_map(|rest| rest.split([')', ']']).next()) {
        let sides =
            shape.split(|c: char| !c.is_ascii_digit()).filter_map(|side| side.parse::<f64>().ok());
        if sides.map(|side| side.max(1.0)).product::<f64>() > limits::TABLE_NUMBERS as f64 {
            return Err(format!("it has more than the limit of {} numbers", limits::TABLE_NUMBERS));
        }
    }
    Ok((
        NpyHeader::from_reader(Cursor::new(bytes)).map_err(|cause| cause.to_string())?,
        start + length,
    ))
}

/// The array as text. The names of a structured array are its header.
pub fn as_text(mut input: Input) -> Result<Input> {
    let bytes = input.read_bytes(8 * limits::TABLE_NUMBERS + limits::LINE_BYTES, "an array")?;
    let fault = |why: String| {
        Error::invalid(format!("{} cannot be read as a table: {why}", input.name))
            .with_help("save an array of one or two dimensions with numpy.save; its type may be float32, float64, an integer or datetime64")
    };
    let (header, start) = read_header(&bytes).map_err(fault)?;
    let (rows, width) = match *header.shape() {
        [rows] => (rows as usize, 1),
        [rows, width] => (rows as usize, width as usize),
        ref shape => return Err(fault(format!("it has {} dimensions", shape.len()))),
    };
    if rows.max(1).saturating_mul(width.max(1)) > limits::TABLE_NUMBERS {
        return Err(fault(format!(
            "it has more than the limit of {} numbers",
            limits::TABLE_NUMBERS
        )));
    }
    if width > 2 * limits::COORDINATES {
        return Err(fault(format!(
            "it has {rows} rows of {width} numbers, and may need transposing"
        )));
    }
    let (columns, names, row_bytes) = columns(&header, rows, width)
        .ok_or_else(|| fault(format!("its type is {}", header.dtype().descr())))?;
    if bytes.len() - start < rows * row_bytes {
        return Err(fault("it is cut short".into()));
    }
    let quoted =
        |name: &String| format!("\"{}\"", name.replace('"', "\"\"").replace(char::is_control, " "));
    let header =
        (!names.is_empty()).then(|| names.iter().map(quoted).collect::<Vec<_>>().join(","));
    let line = move |row: usize| {
        columns.iter().map(|column| column.text(&bytes[start..], row)).collect::<Vec<_>>().join(",")
    };
    Ok(Input::from_lines(input.name, header.into_iter().chain((0..rows).map(line))))
}
