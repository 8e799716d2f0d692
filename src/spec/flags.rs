//! A section whose keys come from a command line.

use super::document::{list, node, text};
use super::field::Field;
use super::kinds::FORMS;
use super::tree::Source;
use crate::error::{Error, Result};
use crate::limits;
use crate::section::Section;

/// The section of the kind `name`. `given` has the words for the parameter of every kind, under
/// its key; in a list, `a:b` is a pair. With no `order`, it takes the first from 4 on that suits.
pub fn section_from_flags(
    name: &str,
    order: Option<usize>,
    given: &[(&'static str, &[String])],
) -> Result<Section> {
    let form = FORMS
        .iter()
        .find(|form| form.name == name)
        .ok_or_else(|| Error::invalid(format!("unknown kind `{name}`")))?;
    if let Some((key, _)) =
        given.iter().find(|(key, words)| words.is_empty() == (Some(*key) == form.parameter))
    {
        let kinds: Vec<&str> =
            FORMS.iter().filter(|form| form.parameter == Some(key)).map(|form| form.name).collect();
        return Err(match form.parameter == Some(key) {
            true => Error::invalid(format!("a section of the kind {name} needs <<{key}>>"))
                .with_help("add that flag"),
            false => Error::invalid(format!("a section of the kind {name} takes no <<{key}>>"))
                .with_help(format!("set <<kind>> to {}", kinds.join(" or "))),
        });
    }
    let (key, words) =
        given.iter().copied().find(|(_, words)| !words.is_empty()).unwrap_or_default();
    let item = |word: &String| {
        if word.contains(':') { list(word.split(':').map(text)) } else { text(word) }
    };
    let value = if form.example.starts_with('[') || words.is_empty() {
        list(words.iter().map(item))
    } else {
        item(&words[0])
    };
    let source = Source { name: format!("--{key}"), text: words.join(",") };
    let kind = (form.read)(Field { source: &source, node: &node(value), key })?;
    let suits = |order: &usize| Section::new(kind.clone(), *order).is_ok();
    let order = order.or(kind.fixed_order()).or_else(|| (4..=limits::ORDER).find(suits));
    Section::new(kind, order.unwrap_or(limits::ORDER))
}
