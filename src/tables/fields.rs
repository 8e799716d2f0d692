//! What one field holds: a number, a date, no value, or words.

use super::{Missing, ReadOptions};
use crate::time::{format, spelling};

/// What spreadsheets write for "not available", in several languages.
const NOT_AVAILABLE: [&str; 6] = ["N/A", "NV", "N/D", "N/B", "I/T", "Н/Д"];

/// Words for a value that is missing. So is a run of asterisks, which Fortran writes.
const MISSING: [&str; 11] =
    ["", "na", "n/a", "<na>", "nan", "-nan", "nat", "null", "none", "-", "."];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    /// A number, a date or a time.
    Value,
    Missing,
    /// Anything else: a name, a label, or a damaged value.
    Text,
}

/// Tells what fields hold, with the marks and the date format that the caller has given.
pub struct Vocabulary {
    missing_words: Vec<String>,
    missing: Missing,
    pub date_format: Option<String>,
}

impl Vocabulary {
    pub fn new(options: &ReadOptions) -> Self {
        let marks = options.missing.iter().map(|mark| mark.trim());
        Self {
            missing_words: marks.clone().map(str::to_owned).collect(),
            missing: Missing::new(marks.filter_map(number), options.skip_missing),
            date_format: options.date_format.clone(),
        }
    }

    pub fn is_missing_number(&self, value: f64) -> bool {
        self.missing.is_mark(value)
    }

    pub fn is_missing_word(&self, field: &str) -> bool {
        let own = self.missing_words.iter().map(String::as_str);
        MISSING.into_iter().chain(own).any(|word| field.eq_ignore_ascii_case(word))
            || field.bytes().all(|byte| byte == b'*')
            || is_cell_error(field)
    }

    /// Whether there is a date format that leaves out the century.
    pub fn has_short_years(&self) -> bool {
        self.date_format.as_ref().is_some_and(|format| {
            (format.contains("%y") || format.contains("%D")) && !format.contains("%C")
        })
    }

    pub fn is_date(&self, field: &str) -> bool {
        let has_format = |format: &String| format::read(format, field).is_ok();
        self.date_format.as_ref().is_some_and(has_format)
            || (number(field).is_none() && spelling::read(field).is_some())
    }

    pub fn content(&self, field: &str) -> Content {
        if number(field).is_some() || self.is_date(field) {
            Content::Value
        } else if self.is_missing_word(field) {
            Content::Missing
        } else {
            Content::Text
        }
    }
}

/// Whether `text` starts with what a spreadsheet writes in a cell that failed, such as `#N/A`,
/// `#DIV/0!` or `#WERT!`. These start like a comment, and are data.
pub fn is_cell_error(text: &str) -> bool {
    let ends_cell = |c: char| c.is_whitespace() || ",;|\"".contains(c);
    let Some(word) = text.strip_prefix('#').and_then(|rest| rest.split(ends_cell).next()) else {
        return false;
    };
    let is_capitals = word.contains(char::is_uppercase) && !word.contains(char::is_lowercase);
    NOT_AVAILABLE.contains(&word) || (is_capitals && word.ends_with(['!', '?']))
}

/// The number in a field. It may have a decimal comma, a typographic minus or an exponent in the
/// style of Fortran, and it may be infinite.
pub fn number(field: &str) -> Option<f64> {
    let parsed = field.parse().ok().or_else(|| {
        let mut text = field.replace(',', ".").replace('\u{2212}', "-").replace(['D', 'd'], "e");
        // Fortran drops the letter to make room for an exponent of three digits: 1.5-120.
        if let [.., b'0'..=b'9', b'+' | b'-', _, _, _] = text.as_bytes()
            && text.contains('.')
        {
            text.insert(text.len() - 4, 'e');
        }
        text.parse().ok()
    });
    parsed.filter(|value: &f64| !value.is_nan())
}

/// Whether text is plainly a word, and not a damaged number such as `$5`, `2x` or `O.5`.
pub fn is_word(text: &str) -> bool {
    let starts_with_digit =
        text.trim_start_matches(|c: char| !c.is_alphanumeric()).starts_with(char::is_numeric);
    let is_mistyped = text.contains(char::is_numeric) && !has_true_letter(text);
    !starts_with_digit && !is_mistyped
}

/// Whether text has a letter that is neither part of a number nor often typed for a digit.
pub fn has_true_letter(text: &str) -> bool {
    let leads = text.starts_with(|c: char| c.is_alphabetic() && !"OolI".contains(c));
    leads || text.contains(|c: char| c.is_alphabetic() && !"eEdDOolI".contains(c))
}

/// Whether a field has a digit that is not part of a name such as `x1` or `t_0`.
pub fn hides_number(field: &str) -> bool {
    field
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .any(|word| word.starts_with(char::is_numeric))
}

/// Whether the comma in a number such as `1,234` could mark thousands.
pub fn could_mark_thousands(field: &str) -> bool {
    let parts = field.trim_start_matches(['+', '-']).split_once(',');
    parts.is_some_and(|(high, low)| {
        (1..=3).contains(&high.len()) && !high.starts_with('0') && low.len() == 3
    })
}
