//! What the library has to say about work that succeeded.

use std::fmt;

use super::wording::{self, Spelling};

/// A remark on a result: a choice that was made, or a reason to doubt it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    is_warning: bool,
    text: String,
}

impl Notice {
    /// Tells of a choice that was made for the caller.
    pub fn note(text: impl Into<String>) -> Self {
        Self { is_warning: false, text: text.into() }
    }

    /// Tells of a reason to doubt the result.
    pub fn warning(text: impl Into<String>) -> Self {
        Self { is_warning: true, text: text.into() }
    }

    /// Puts `context` in front of the text.
    #[must_use]
    pub fn within(self, context: impl fmt::Display) -> Self {
        Self { text: format!("{context}: {}", self.text), ..self }
    }

    /// Whether the result may not be what was wanted.
    pub fn is_warning(&self) -> bool {
        self.is_warning
    }

    /// The text, with the options that it names in the caller's own terms.
    pub fn spelled(&self, spelling: Spelling) -> String {
        wording::spelled(&self.text, spelling)
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(wording::as_identifier))
    }
}
