//! A NumPy array of numbers with any number of dimensions, read and written whole.

use std::path::Path;

use super::literal::Literal::Truth;
use super::{DAMAGED, Reasoned, entry_type, read_header, sides};
use crate::error::{Error, Result};
use crate::limits;
use crate::tables::Input;
use crate::tables::input::ARRAY;

/// An array of numbers, whose last axis runs fastest.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Array {
    /// The length of each axis.
    pub shape: Vec<usize>,
    /// The entries.
    pub values: Vec<f64>,
}

impl Array {
    /// Reads an npy file, or standard input for `-`.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(&mut Input::open(path.as_ref())?)
    }

    /// Whether `input` is an npy file.
    pub(crate) fn is_in(input: &mut Input) -> Result<bool> {
        Ok(input.first_bytes()?.starts_with(ARRAY))
    }

    pub(crate) fn read(input: &mut Input) -> Result<Self> {
        let bytes = input.read_bytes(8 * limits::TABLE_NUMBERS + limits::LINE_BYTES, "an array")?;
        Self::decode(&bytes).map_err(|why| {
            Error::invalid(format!("{} cannot be read as an array: {why}", input.name))
                .with_help("save an array of real numbers with numpy.save")
        })
    }

    fn decode(bytes: &[u8]) -> Reasoned<Self> {
        let (header, start) = read_header(bytes)?;
        let (Some(description), Some(&Truth(is_fortran))) =
            (header.get("descr"), header.get("fortran_order"))
        else {
            return Err(DAMAGED.into());
        };
        let (entry, shape) = (entry_type(description)?, sides(header.get("shape"))?);
        if !entry.is_number() {
            return Err("its entries are not numbers".into());
        }
        let count: usize = shape.iter().product();
        let entries = bytes[start..].get(..count * entry.size).ok_or("it is cut short")?;
        // In the order of Fortran the first axis runs fastest, so the digits of a place are reversed.
        let stored = |place: usize| {
            let digit = |(rest, stored), side: &usize| (rest / side, stored * side + rest % side);
            if is_fortran { shape.iter().rev().fold((place, 0), digit).1 } else { place }
        };
        let values = (0..count).map(|place| entry.number(&entries[stored(place) * entry.size..]));
        Ok(Self { values: values.collect(), shape })
    }

    /// The start of an npy file of doubles with this `shape`, which their bytes follow.
    pub fn header(shape: &[usize]) -> Vec<u8> {
        /// NumPy aligns the data to this, and 10 bytes come before the fields.
        const ALIGNMENT: usize = 64;
        let order = if cfg!(target_endian = "little") { '<' } else { '>' };
        let sides: Vec<String> = shape.iter().map(usize::to_string).collect();
        let sides = sides.join(", ") + if shape.len() == 1 { "," } else { "" };
        let fields =
            format!("{{'descr': '{order}f8', 'fortran_order': False, 'shape': ({sides}), }}");
        let length = (10 + fields.len() + 1).next_multiple_of(ALIGNMENT) - 10;
        let fields = format!("{fields:0$}\n", length - 1);
        [&b"\x93NUMPY\x01\x00"[..], &(length as u16).to_le_bytes(), fields.as_bytes()].concat()
    }
}
