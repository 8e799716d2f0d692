//! A section whose keys are given as words, as on a command line.

use super::field::Field;
use super::kinds::FORMS;
use super::tree::Source;
use super::values::{list, node, text};
use crate::error::{Error, Result};
use crate::limits;
use crate::section::{Kind, Section, constant};

impl Kind {
    /// The name of every kind, as a spec writes it.
    pub fn names() -> impl Iterator<Item = &'static str> {
        FORMS.iter().map(|form| form.name)
    }
}

impl Section {
    /// The section of the kind `name`. `given` has words under the keys of a `[[section]]` table, such
    /// as `omega` or `roots`: each is an expression, and in a list `a:b` is a pair. A key with no words
    /// counts as absent. With no `order`, it takes the first from 4 on that suits.
    ///
    /// ```
    /// let section = chebspline::Section::from_words("trigonometric", None, &[("omega", &["pi/2".into()])])?;
    /// assert_eq!(section.order(), 4);
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn from_words(
        name: &str,
        order: Option<usize>,
        given: &[(&str, &[String])],
    ) -> Result<Self> {
        let form = FORMS.iter().find(|form| form.name == name).ok_or_else(|| {
            Error::invalid(format!("unknown kind `{name}`"))
                .with_help(crate::suggest(name, Kind::names()))
        })?;
        let absent = form.parameter.filter(|key| given.iter().all(|entry| entry.0 != *key));
        let given: Vec<_> = given.iter().copied().chain(absent.map(|key| (key, &[][..]))).collect();
        if let Some((key, _)) =
            given.iter().find(|(key, words)| words.is_empty() == (Some(*key) == form.parameter))
        {
            let kinds: Vec<&str> = FORMS
                .iter()
                .filter(|form| form.parameter == Some(key))
                .map(|form| form.name)
                .collect();
            return Err(match form.parameter == Some(key) {
                true => Error::invalid(format!("a section of the kind {name} needs <<{key}>>"))
                    .with_help("give it, or choose another <<kind>>"),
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
        let source = Source { name: key.into(), text: words.join(",") };
        let kind = (form.read)(Field { source: &source, node: &node(value), key })?;
        let suits = |order: &usize| Section::new(kind.clone(), *order).is_ok();
        let order = order.or(kind.fixed_order()).or_else(|| (4..=limits::ORDER).find(suits));
        Section::new(kind, order.unwrap_or(limits::ORDER))
    }

    /// The same, where the kind is polynomial unless it is named, and `None` if nothing is given.
    #[doc(hidden)]
    pub fn from_any_words(
        name: Option<&str>,
        order: Option<usize>,
        given: &[(&str, &[String])],
    ) -> Result<Option<Self>> {
        let is_given = name.is_some() || order.is_some() || given.iter().any(|it| !it.1.is_empty());
        is_given.then(|| Self::from_words(name.unwrap_or("polynomial"), order, given)).transpose()
    }
}

/// The value of a number or of a constant expression such as `pi/2`, as a spec reads it.
pub fn parse_number(text: &str) -> Result<f64> {
    let value = text
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
        .map_or_else(|| constant(text), Ok)?;
    if value.abs() <= limits::MAGNITUDE {
        Ok(value)
    } else {
        Err(Error::invalid(format!("it is not within ±{:e}", limits::MAGNITUDE)))
    }
}
