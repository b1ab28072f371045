//! How the source is nested.
//!
//! Passes merge neighbours that the source has at different depths. In `x+ (y _a)`, one automaton
//! takes `x+` and `y`, and their spans together are `x+ (y`. A comment has to show `x+ (y _a)`.

use crate::source::Span;

pub(crate) struct Construct {
    pub(crate) span: Span,
    /// Whether any run of its parts is a construct too, as in a sequence or a choice.
    pub(crate) is_list: bool,
    /// In the order of the source.
    pub(crate) parts: Vec<Construct>,
}

impl Construct {
    /// The smallest whole construct that covers `span`, which lies in this one.
    pub(crate) fn around(&self, span: Span) -> Span {
        let range = span.range();
        let first = self.parts.partition_point(|part| part.span.range().end <= range.start);
        let later = &self.parts[first..];
        let touched = &later[..later.partition_point(|part| part.span.range().start < range.end)];
        match touched {
            [only] if only.span.to(span) == only.span => only.around(span),
            [first, .., last] if self.is_list => span.to(first.span).to(last.span),
            [only] if self.is_list => span.to(only.span),
            _ => self.span,
        }
    }
}
