//! The library's one error type, and the words that its messages share.

use std::fmt;
use std::ops::Range;

/// The result of anything in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Whether the input was at fault, or was sound and has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is unreadable, invalid or beyond a limit.
    Invalid,
    /// The input is well formed and the answer is no: there is no basis, a knot is not removable,
    /// or the accuracy promise cannot be kept.
    Refused,
}

/// What went wrong, where, and what would mend it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    setting: Option<Setting>,
    subject: Option<Subject>,
    place: Option<Place>,
}

/// A choice of the caller's that the help speaks of. The command line names its flag.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Setting {
    Outside,
    Curve,
    LeastSquares,
    Order,
    Period,
    Parameter,
    View,
    Target,
}

/// The part of a space's description that an error is about. The spec reader finds its line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Subject {
    Breakpoints,
    Breakpoint(usize),
    /// The section on this interval.
    Section(usize),
    /// A key of a section, or an element of the list under it.
    Key(&'static str, Option<usize>),
    Joins,
    /// The smoothness at this join, counted from 0.
    Join(usize),
    /// The position of the connection at this x.
    ConnectionAt(f64),
    /// The matrix of the connection at this x.
    ConnectionMatrix(f64),
    Domain,
}

/// An excerpt of the offending line of a file.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub file: String,
    pub line: usize,
    pub column: usize,
    pub excerpt: String,
    /// The offending bytes of `excerpt`.
    pub mark: Range<usize>,
}

impl Place {
    /// Locates `span` in `text`, whose first line has the number `first_line`.
    pub fn new(file: &str, text: &str, first_line: usize, span: Range<usize>) -> Self {
        const CONTEXT: usize = 60;
        let start = text.floor_char_boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find(['\r', '\n']).map_or(text.len(), |at| start + at);
        let end = text.floor_char_boundary(span.end.clamp(start, line_end.min(start + CONTEXT)));
        let from = text.floor_char_boundary(start.saturating_sub(CONTEXT).max(line_start));
        let to = text.floor_char_boundary(line_end.min(end + CONTEXT));
        let dots = |cut: bool| if cut { "..." } else { "" };
        let lead = dots(from > line_start);
        Self {
            file: file.to_owned(),
            line: first_line + text[..start].matches('\n').count(),
            column: text[line_start..start].chars().count() + 1,
            excerpt: format!("{lead}{}{}", &text[from..to], dots(to < line_end)),
            mark: start - from + lead.len()..end - from + lead.len(),
        }
    }
}

impl Error {
    fn new(kind: ErrorKind, message: String) -> Self {
        Self(Box::new(Details {
            kind,
            message,
            help: None,
            setting: None,
            subject: None,
            place: None,
        }))
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message.into())
    }

    pub(crate) fn refused(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Refused, message.into())
    }

    pub(crate) fn unreadable(file: &str, cause: &std::io::Error) -> Self {
        Self::invalid(format!("cannot read {file}: {cause}"))
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    pub(crate) fn needing(mut self, setting: Setting) -> Self {
        self.0.setting = Some(setting);
        self
    }

    pub(crate) fn about(mut self, subject: Subject) -> Self {
        self.0.subject = Some(subject);
        self
    }

    pub(crate) fn at(mut self, place: Place) -> Self {
        self.0.place = Some(place);
        self
    }

    /// Puts `context` in front of the message.
    pub(crate) fn within(mut self, context: impl fmt::Display) -> Self {
        self.0.message = format!("{context}: {}", self.0.message);
        self
    }

    pub(crate) fn setting(&self) -> Option<Setting> {
        self.0.setting
    }

    /// 1 if the answer is no, and 2 if the input is at fault.
    pub(crate) fn status(&self) -> u8 {
        if self.kind() == ErrorKind::Refused { 1 } else { 2 }
    }

    pub(crate) fn subject(&self) -> Option<Subject> {
        self.0.subject
    }

    pub(crate) fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// Whether the input was invalid, or valid and refused.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What would mend it.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The offending line of the file that was read, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.place().map(|place| place.line)
    }
}

impl fmt::Display for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Place { file, line, column, .. }) = &self.place {
            write!(f, "{file}:{line}:{column}: ")?;
        }
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "; {help}"))
    }
}

/// Help for an unknown word: the nearest known one if there is one, or else all of them.
pub(crate) fn suggest<S: AsRef<str>>(word: &str, known: impl IntoIterator<Item = S>) -> String {
    let known: Vec<String> = known.into_iter().map(|name| name.as_ref().to_owned()).collect();
    let word: String = word.to_lowercase().chars().take(64).collect();
    let likeness = |name: &&String| strsim::jaro_winkler(&word, &name.to_lowercase());
    match known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        Some(name) if likeness(&name) > 0.8 => format!("did you mean `{name}`?"),
        _ => format!("the choices are `{}`", known.join("`, `")),
    }
}
