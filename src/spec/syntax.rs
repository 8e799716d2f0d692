//! Tells whether a text is TOML, JSON, or no spec at all.

use std::path::Path;

use super::tree::{Source, Tree};
use crate::error::{Error, Result};
use crate::limits;
use crate::tables::Input;

/// The error for a table of data that is given where a spec belongs.
fn is_a_table(name: &str) -> Error {
    Error::invalid(format!("{name} is a table of data, and not a spec"))
        .with_help("`chebspline fit` makes a spec from a table")
}

impl Source {
    pub fn of_text(text: &str) -> Self {
        Self { name: "<spec>".into(), text: text.trim_start_matches('\u{feff}').to_owned() }
    }

    /// Reads a file, or standard input for `-`.
    pub fn load(path: &Path) -> Result<Self> {
        let mut input = Input::open(path)?;
        if input.is_workbook_or_array()? {
            return Err(is_a_table(&input.name));
        }
        Ok(Self { text: input.read_all()?, name: input.name })
    }

    /// JSON starts with a brace, and TOML cannot.
    pub fn parse(&self) -> Result<Tree> {
        self.check_size()?;
        self.parse_at_any_size()
    }

    fn check_size(&self) -> Result<()> {
        let count = |mark: &u8| memchr::memchr_iter(*mark, self.text.as_bytes()).count();
        let marks: usize = b",[{=".iter().map(count).sum();
        if self.text.len() > limits::SPEC_BYTES || marks > limits::SPEC_VALUES {
            return Err(self.too_large());
        }
        Ok(())
    }

    /// For text that this crate has written, and that was in memory before.
    pub fn parse_at_any_size(&self) -> Result<Tree> {
        if self.text.trim().is_empty() {
            let help = if self.name == "<stdin>" {
                "if it comes from another command, see that command's message"
            } else {
                "a spec has `breakpoints` and a `[section]` at least"
            };
            return Err(Error::invalid(format!("{} is empty", self.name)).with_help(help));
        }
        crate::tables::check_not_a_drawing(self.text.lines(), &self.name, "a spec")?;
        // JSON has no comments, but people write them.
        if ["{", "//", "/*"].iter().any(|start| self.text.trim_start().starts_with(start)) {
            return super::json::parse(self);
        }
        super::toml::parse(self)
            .map_err(|error| if self.is_like_table() { is_a_table(&self.name) } else { error })
    }

    /// Whether it has none of the words of a spec, and its last line with a digit is no key or list.
    fn is_like_table(&self) -> bool {
        let last = self.text.lines().rev().find(|line| line.contains(|c: char| c.is_ascii_digit()));
        last.is_some_and(|line| !line.contains(['=', '[', ']']))
            && !self.text.contains("breakpoints")
            && !self.text.contains("[section]")
    }
}
