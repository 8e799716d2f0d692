//! The types of the entries of a NumPy array, and each entry as text that reads back exactly.

use crate::real::decimal::Shortest;
use crate::time::numpy::Tick;
use crate::time::{Clock, Moment};

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Float,
    Signed,
    /// A boolean is one of these: 0 or 1.
    Unsigned,
    Date(Tick),
    Duration(i128),
    /// Text with so many bytes for each character: 1 in Latin-1, or 4.
    Label(usize),
    /// Raw bytes, such as those that align the fields of a structured array.
    Padding,
}

#[derive(Clone, Copy)]
pub struct EntryType {
    class: Class,
    is_big_endian: bool,
    /// In bytes.
    pub size: usize,
}

/// The value of a float of 16 bits: a sign, 5 of exponent with a bias of 15, and 10 of fraction.
fn half_float(bits: u64) -> f64 {
    let (exponent, fraction) = (bits >> 10 & 0x1f, (bits & 0x3ff) as f64 / 1024.0);
    let size = match exponent {
        0 => fraction * 2f64.powi(-14),
        0x1f if fraction == 0.0 => f64::INFINITY,
        0x1f => f64::NAN,
        _ => (1.0 + fraction) * 2f64.powi(exponent as i32 - 15),
    };
    if bits >> 15 == 1 { -size } else { size }
}

impl EntryType {
    /// Reads a type such as `<f8`, `|b1` or `<M8[15m]`: the byte order, the class and the size.
    pub fn parse(text: &str) -> Option<Self> {
        let is_big_endian = match text.chars().next()? {
            '>' => true,
            '<' => false,
            _ => cfg!(target_endian = "big"),
        };
        let (letter, rest) = text.trim_start_matches(['<', '>', '|', '=']).split_at_checked(1)?;
        let (size, unit) = rest.trim_end_matches(']').split_once('[').unwrap_or((rest, ""));
        let size: u16 = size.parse().ok()?;
        let class = match (letter, size) {
            ("f", 2 | 4 | 8) => Class::Float,
            ("i", 1 | 2 | 4 | 8) => Class::Signed,
            ("u", 1 | 2 | 4 | 8) | ("b", 1) => Class::Unsigned,
            ("M", 8) => Class::Date(Tick::parse(unit)?),
            ("m", 8) => Class::Duration(Tick::parse(unit)?.nanoseconds()?),
            ("S", 1..) => Class::Label(1),
            ("U", 1..) => Class::Label(4),
            ("V", _) => Class::Padding,
            _ => return None,
        };
        let unit = if let Class::Label(bytes) = class { bytes } else { 1 };
        Some(Self { class, is_big_endian, size: unit * usize::from(size) })
    }

    pub fn is_padding(self) -> bool {
        self.class == Class::Padding
    }

    fn bits(self, bytes: &[u8]) -> u64 {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        if self.is_big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rfold(0, append)
        }
    }

    pub fn is_number(self) -> bool {
        matches!(self.class, Class::Float | Class::Signed | Class::Unsigned)
    }

    /// The entry at the start of `bytes`, for a type that [is a number](Self::is_number).
    #[inline]
    pub fn number(self, bytes: &[u8]) -> f64 {
        let (bits, unused) = (self.bits(&bytes[..self.size]), 64 - 8 * self.size);
        match (self.class, self.size) {
            (Class::Float, 2) => half_float(bits),
            (Class::Float, 4) => f32::from_bits(bits as u32).into(),
            (Class::Float, _) => f64::from_bits(bits),
            (Class::Unsigned, _) => bits as f64,
            _ => ((bits << unused) as i64 >> unused) as f64,
        }
    }

    /// The entry at the start of `bytes`, as a field of CSV.
    pub fn text(self, bytes: &[u8]) -> String {
        let bytes = &bytes[..self.size];
        if let Class::Label(width) = self.class {
            let codes = bytes.chunks(width).map(|code| self.bits(code) as u32);
            let letters = codes.take_while(|&code| code != 0).map(char::from_u32);
            return super::quoted(&letters.map(|c| c.unwrap_or('\u{fffd}')).collect::<String>());
        }
        let (bits, unused) = (self.bits(bytes), 64 - 8 * self.size);
        let signed = (bits << unused) as i64 >> unused;
        match (self.class, self.size) {
            (Class::Float, _) => Shortest(self.number(bytes)).to_string(),
            (Class::Unsigned, _) => bits.to_string(),
            (Class::Date(_) | Class::Duration(_), _) if signed == Tick::NOT_A_TIME => "NaT".into(),
            (Class::Date(tick), _) => tick
                .moment(signed)
                .and_then(|moment| moment.text(tick.detail()))
                .unwrap_or_else(|| "beyond the calendar".into()),
            (Class::Duration(step), _) => {
                let time = Moment::new(step.saturating_mul(signed.into()), Clock::TimeOfDay);
                time.text(time.detail()).unwrap_or_else(|| "beyond the calendar".into())
            }
            _ => signed.to_string(),
        }
    }
}
