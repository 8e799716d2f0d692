//! The words that messages share, and how they name an option.
//!
//! The library does not know whether its caller has flags, keywords or methods. So a message writes
//! an option as `<<skip-missing>>`, or with a value as `<<repeats mean>>`, and a [`Spelling`] puts
//! it in the caller's own terms. Nor does a space know whether its x is a date, so a message writes an
//! x as [`At`] does, for a caller that knows to spell.

use std::fmt;

use crate::real::decimal::Shortest;

/// An x in a message.
#[derive(Clone, Copy)]
pub struct At(pub f64);

impl At {
    /// `[left, right]`
    pub fn both((left, right): (f64, f64)) -> String {
        format!("[{}, {}]", Self(left), Self(right))
    }
}

impl fmt::Display for At {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<<@{}>>", Shortest(self.0))
    }
}

/// `text`, with each x in it as `name` writes it.
pub(super) fn with_x_named(text: &str, name: impl Fn(f64) -> String) -> String {
    let mut parts = text.split("<<@");
    let mut result = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.split_once(">>").and_then(|(x, after)| Some((x.parse().ok()?, after))) {
            Some((x, after)) => result.extend([&name(x), after]),
            // These brackets are in text that the message quotes.
            None => result.extend(["<<@", part]),
        }
    }
    result
}

/// An option of the caller's that a message speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setting<'a> {
    /// Its name, in lower-case words joined by hyphens.
    pub name: &'a str,
    /// The value that the message proposes for it, if any.
    pub value: Option<&'a str>,
}

/// How a front end writes an option in a message.
pub type Spelling = fn(Setting) -> String;

/// The spelling for a Rust program, whose methods and fields have the names of the options.
pub(super) fn as_identifier(Setting { name, value }: Setting) -> String {
    let name = name.replace('-', "_");
    value.map_or_else(|| format!("`{name}`"), |value| format!("`{name} = {value}`"))
}

/// `text`, with each option in it spelled out, and each x as a number.
pub(super) fn spelled(text: &str, spelling: Spelling) -> String {
    let text = with_x_named(text, |x| Shortest(x).to_string());
    let (mut text, mut result) = (&text[..], String::new());
    while let Some((before, rest)) = text.split_once("<<")
        && let Some((words, after)) = rest.split_once(">>")
    {
        let (name, value) = match words.split_once(' ') {
            Some((name, value)) => (name, Some(value)),
            None => (words, None),
        };
        result.push_str(before);
        if !name.is_empty() && name.chars().all(|c| c.is_ascii_lowercase() || c == '-') {
            // Options that are written side by side share their quotes.
            let option = spelling(Setting { name, value });
            match option.strip_prefix('`').filter(|_| before.is_empty() && result.ends_with('`')) {
                Some(rest) => result.replace_range(result.len() - 1.., &format!(" {rest}")),
                None => result.push_str(&option),
            }
            text = after;
        } else {
            // These brackets are in text that the message quotes.
            result.push_str("<<");
            text = rest;
        }
    }
    result + text
}

/// Help for an unknown word: the nearest known one if there is one, or else all of them.
pub fn suggest<S: AsRef<str>>(word: &str, known: impl IntoIterator<Item = S>) -> String {
    /// The Jaro-Winkler likeness above which a word is taken for a slip of the fingers.
    const ALIKE: f64 = 0.8;
    let known: Vec<String> = known.into_iter().map(|name| name.as_ref().to_owned()).collect();
    let word: String = word.to_lowercase().chars().take(64).collect();
    let likeness = |name: &&String| strsim::jaro_winkler(&word, &name.to_lowercase());
    match known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        Some(name) if likeness(&name) > ALIKE => format!("did you mean `{name}`?"),
        _ => format!("the choices are `{}`", known.join("`, `")),
    }
}

/// The number of some rows, and the first of them: `2 (row 5, 9)`.
pub fn listed(rows: &[usize]) -> String {
    /// More would hide the rest of the message.
    const SHOWN: usize = 10;
    let shown: Vec<_> = rows.iter().take(SHOWN).map(usize::to_string).collect();
    match rows.len() {
        0 => "0".into(),
        count => format!(
            "{count} (row {}{})",
            shown.join(", "),
            if count > SHOWN { ", ..." } else { "" }
        ),
    }
}
