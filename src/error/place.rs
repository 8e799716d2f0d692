//! Where in its input an error lies.

use std::ops::Range;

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
    /// The variable of this axis of a tensor product.
    Axis(usize),
}

/// An excerpt of the offending line of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Place {
    /// The name of the file.
    pub file: String,
    /// The line, counted from 1.
    pub line: usize,
    /// The column, in characters from 1.
    pub column: usize,
    /// The line, or the part of a long line that is near the fault.
    pub excerpt: String,
    /// The offending bytes of `excerpt`.
    pub mark: Range<usize>,
}

impl Place {
    /// Locates `span` in `text`, whose first line has the number `first_line`.
    pub(crate) fn new(file: &str, text: &str, first_line: usize, span: Range<usize>) -> Self {
        /// Bytes shown on each side of the fault, and of the fault itself: a line of a terminal in all.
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
