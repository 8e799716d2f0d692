//! The library's one error type, and the notices that come with a result.

mod notice;
mod place;
mod wording;

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

pub use notice::Notice;
pub use place::Place;
pub(crate) use place::Subject;
pub(crate) use wording::{At, listed};
pub use wording::{Setting, Spelling, suggest};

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
    /// The caller's [`Monitor`](crate::Monitor) stopped the work.
    Cancelled,
}

/// What went wrong, where, and what would mend it.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

type Cause = dyn std::error::Error + Send + Sync;

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    message: Text,
    help: Option<Text>,
    subject: Option<Subject>,
    place: Option<Place>,
    /// It is never changed, so a panic cannot leave it broken.
    source: Option<Arc<AssertUnwindSafe<Box<Cause>>>>,
}

/// A sentence as it was written, with its options marked, and as a Rust program reads it.
#[derive(Clone, Debug)]
struct Text {
    marked: String,
    plain: String,
}

impl From<String> for Text {
    fn from(marked: String) -> Self {
        Self { plain: wording::spelled(&marked, wording::as_identifier), marked }
    }
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: String) -> Self {
        let message = message.into();
        Self(Box::new(Details {
            kind,
            message,
            help: None,
            subject: None,
            place: None,
            source: None,
        }))
    }

    /// An error of the kind [`ErrorKind::Invalid`].
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message.into())
    }

    /// An error of the kind [`ErrorKind::Refused`].
    pub fn refused(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Refused, message.into())
    }

    pub(crate) fn unreadable(file: &str, cause: std::io::Error) -> Self {
        Self::invalid(format!("cannot read {file}: {cause}")).caused_by(cause)
    }

    /// Adds a way to mend it, after any that it has.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        let help = match self.0.help.take() {
            Some(earlier) => format!("{}\n{}", earlier.marked, help.into()),
            None => help.into(),
        };
        let Text { marked, plain } = help.into();
        self.0.help = Some(Text { marked, plain: plain.replace('\n', "; ") });
        self
    }

    /// Puts `context` in front of the message.
    #[must_use]
    pub fn within(self, context: impl fmt::Display) -> Self {
        self.led_by(format_args!("{context}: "))
    }

    /// Puts the `start` of a sentence in front of the message.
    pub(crate) fn led_by(mut self, start: impl fmt::Display) -> Self {
        self.0.message = format!("{start}{}", self.0.message.marked).into();
        self
    }

    /// Writes each x in the message and the help as `name` does.
    pub(crate) fn with_x_named(mut self, name: impl Fn(f64) -> String) -> Self {
        self.0.message = wording::with_x_named(&self.0.message.marked, &name).into();
        match self.0.help.take() {
            Some(help) => self.with_help(wording::with_x_named(&help.marked, &name)),
            None => self,
        }
    }

    pub(crate) fn caused_by(mut self, cause: impl Into<Box<Cause>>) -> Self {
        self.0.source = Some(Arc::new(AssertUnwindSafe(cause.into())));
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

    pub(crate) fn subject(&self) -> Option<Subject> {
        self.0.subject
    }

    /// The exit status for it: 1 if the answer is no, and otherwise 2.
    pub fn status(&self) -> u8 {
        if self.kind() == ErrorKind::Refused { 1 } else { 2 }
    }

    /// Whether the input was invalid, or valid and refused.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong.
    pub fn message(&self) -> &str {
        &self.0.message.plain
    }

    /// What would mend it.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_ref().map(|help| &*help.plain)
    }

    /// The message and each way to mend it, with the options that they name in the caller's terms.
    pub fn spelled(&self, spelling: Spelling) -> (String, Vec<String>) {
        let spell = |text: &str| wording::spelled(text, spelling);
        let cures = self.0.help.iter().flat_map(|help| help.marked.lines());
        (spell(&self.0.message.marked), cures.map(spell).collect())
    }

    /// The offending part of the file that was read.
    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// The offending line of the file that was read, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.place().map(|place| place.line)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Place { file, line, column, .. }) = self.place() {
            write!(f, "{file}:{line}:{column}: ")?;
        }
        f.write_str(self.message())?;
        self.help().iter().try_for_each(|help| write!(f, "; {help}"))
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_ref().map(|cause| &*cause.0 as _)
    }
}
