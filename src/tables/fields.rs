//! The fields of one line, and the number in each.

use std::ops::Range;

/// As a delimiter, this stands for any run of white space.
pub const SPACES: char = ' ';

/// What spreadsheets write for "not available", in several languages.
const NOT_AVAILABLE: [&str; 6] = ["N/A", "NV", "N/D", "N/B", "I/T", "Н/Д"];

/// Words for a value that is missing.
const MISSING: [&str; 8] = ["", "na", "n/a", "nan", "-nan", "null", "none", "-"];

/// Whether `text` starts with what a spreadsheet writes in a cell that failed, such as `#N/A`,
/// `#DIV/0!` or `#WERT!`. These start like a comment, and are data.
fn is_cell_error(text: &str) -> bool {
    let ends_cell = |c: char| c.is_whitespace() || ",;|\"".contains(c);
    let Some(word) = text.strip_prefix('#').and_then(|rest| rest.split(ends_cell).next()) else {
        return false;
    };
    let is_shouted = word.contains(char::is_uppercase) && !word.contains(char::is_lowercase);
    NOT_AVAILABLE.contains(&word) || (is_shouted && word.ends_with(['!', '?']))
}

/// Whether `text` starts a comment.
fn is_comment(text: &str) -> bool {
    text.starts_with('#') && !is_cell_error(text)
}

/// Whether the line has no field with anything in it, whatever the delimiter.
pub fn is_blank(line: &str) -> bool {
    let rest = line.trim_start_matches(|c: char| c.is_whitespace() || ",;\"\u{1a}".contains(c));
    rest.is_empty() || (is_comment(rest) && is_comment(line.trim_start().trim_start_matches('"')))
}

/// Whether the line ends inside a quoted field, which then goes on in the next.
pub fn ends_in_quotes(line: &str) -> bool {
    let opens =
        |at: usize| line[..at].chars().next_back().is_none_or(|before| ",;\t".contains(before));
    line.contains('"')
        && line.matches('"').count() % 2 == 1
        && line.rfind('"').is_some_and(opens)
        && !is_comment(line.trim_start())
}

/// Puts the place of each field in `fields`, without the space and quotes around it. Stops at a comment.
pub fn split(line: &str, delimiter: char, fields: &mut Vec<Range<usize>>) {
    let is_delimiter = |c: char| c == delimiter || (delimiter == SPACES && c.is_whitespace());
    let is_padding = |c: char| c.is_whitespace() && (c != delimiter || delimiter == SPACES);
    fields.clear();
    // Most lines are bare numbers with one delimiter between each two.
    let is_bare = |field: &str| {
        !field.is_empty()
            && field.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'"' && byte != b'#')
    };
    let mut start = 0;
    for field in line.split(delimiter).take_while(|field| is_bare(field)) {
        fields.push(start..start + field.len());
        start += field.len() + delimiter.len_utf8();
    }
    let Some(mut rest) = line.get(start..) else { return };
    loop {
        rest = rest.trim_start_matches(is_padding);
        if delimiter == SPACES && rest.is_empty() {
            return;
        }
        let start = line.len() - rest.len();
        let (mut quoted, mut spaced) = (false, line[..start].ends_with(char::is_whitespace));
        let stop = rest.char_indices().find(|&(at, c)| {
            quoted ^= c == '"' && rest.starts_with('"');
            let after_space = std::mem::replace(&mut spaced, c.is_whitespace());
            !quoted && (is_delimiter(c) || (after_space && is_comment(&rest[at..])))
        });
        let text = rest[..stop.map_or(rest.len(), |stop| stop.0)].trim_end();
        let inner = text.strip_prefix('"').and_then(|text| text.strip_suffix('"'));
        fields.push(
            inner.map_or(start..start + text.len(), |inner| start + 1..start + 1 + inner.len()),
        );
        match stop {
            Some((at, c)) if is_delimiter(c) => rest = &rest[at + c.len_utf8()..],
            _ => return,
        }
    }
}

/// The number in a field, which may have a decimal comma. It may be infinite.
pub fn number(field: &str) -> Option<f64> {
    let parsed =
        field.parse().or_else(|_| field.trim().replace(',', ".").replace('\u{2212}', "-").parse());
    parsed.ok().filter(|value: &f64| !value.is_nan())
}

pub fn is_missing(field: &str) -> bool {
    let field = field.trim();
    MISSING.iter().any(|word| field.eq_ignore_ascii_case(word)) || is_cell_error(field)
}

/// Whether a field is plainly a word, and not a damaged or missing number.
pub fn is_word(field: &str) -> bool {
    !is_missing(field)
        && number(field).is_none()
        && !field.trim_start_matches(|c: char| !c.is_alphanumeric()).starts_with(char::is_numeric)
}

/// Whether a field has a digit that is not part of a name such as `x1` or `t_0`.
pub fn hides_number(field: &str) -> bool {
    field
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .any(|word| word.starts_with(|c: char| c.is_ascii_digit()))
}

/// Whether the comma in a number such as `1,234` could mark thousands.
pub fn could_mark_thousands(field: &str) -> bool {
    let parts = field.trim().trim_start_matches(['+', '-']).split_once(',');
    parts.is_some_and(|(high, low)| {
        (1..=3).contains(&high.len()) && !high.starts_with('0') && low.len() == 3
    })
}
