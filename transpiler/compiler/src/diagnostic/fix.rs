//! Edits that carry out a hint.

use crate::source::Span;

/// One way to mend a finding. Most have one edit, and none has two that overlap.
pub type Fix = Vec<Edit>;

/// A text to put in the place of a span.
#[derive(Clone, Debug)]
pub struct Edit {
    /// It is empty for an insertion.
    pub span: Span,
    /// Its line ends are LF.
    pub text: String,
}

impl Edit {
    pub(crate) fn new(span: Span, text: &str) -> Self {
        Edit { span, text: text.to_owned() }
    }

    /// The edits that put `span` in parentheses.
    pub(crate) fn parentheses(span: Span) -> Fix {
        vec![Edit::new(span.before(), "("), Edit::new(span.after(), ")")]
    }
}
