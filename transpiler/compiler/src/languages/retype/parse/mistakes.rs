//! The parser's errors, but for those of arity.

use super::Parser;
use super::lexer::Token;
use crate::diagnostic::Rejected;
use crate::languages::retype::ast::cite;
use crate::languages::retype::types::show_name;
use crate::source::Span;

/// An error in the making.
pub(super) struct Mistake {
    span: Span,
    message: String,
    labels: Vec<(Span, String)>,
    notes: Vec<String>,
}

impl Mistake {
    pub(super) fn new(span: Span, message: impl Into<String>) -> Self {
        Mistake { span, message: message.into(), labels: Vec::new(), notes: Vec::new() }
    }

    pub(super) fn label(&mut self, span: Span, label: impl Into<String>) {
        self.labels.push((span, label.into()));
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }
}

impl Parser<'_> {
    /// `what` completes "expected ...".
    pub(super) fn unexpected(&mut self, what: &str) -> Rejected {
        let mistake = Mistake::new(self.here(), format!("expected {what}, found {}", self.found()));
        let hint = match self.peek() {
            Token::Special(special) => format!("write `\\{special}` for the character itself"),
            _ => "a name is one literal character, and a lambda is `type name body`".into(),
        };
        self.reject(mistake, hint)
    }

    pub(super) fn unclosed(&mut self, open: Span, close: char) -> Rejected {
        let mut mistake = Mistake::new(open, format!("this has no closing `{close}`"));
        mistake.label(self.here(), format!("found {} first", self.found()));
        let hint =
            format!("add the `{close}`, or put `\\` before a character that is meant literally");
        self.reject(mistake, hint)
    }

    pub(super) fn unknown(&mut self, name: char, span: Span) -> Rejected {
        let mistake = Mistake::new(span, format!("`${}` is not in scope", show_name(name)));
        let hint = "a name is one character, and a let does not see its own: loop with `:` in place of recursion";
        self.reject(mistake, hint)
    }

    pub(super) fn type_operator_on_value(&mut self) -> Rejected {
        let mistake = Mistake::new(self.here(), format!("{} applies only to types", self.found()));
        let hint = r"an expression takes `{n}` and `:`; put `\` before a literal character";
        self.reject(mistake, hint)
    }

    pub(super) fn inferred_previous(&mut self, span: Span) -> Rejected {
        let mistake = Mistake::new(span, "the type of a loop's previous value cannot be inferred");
        self.reject(mistake, "give the step a first parameter with a type, such as `.* a`")
    }

    /// The type at `ty` is not followed by a name or a colon.
    pub(super) fn stray_type(&mut self, ty: Span) -> Rejected {
        let message = format!("expected a name after the type, found {}", self.found());
        let mut mistake = Mistake::new(self.here(), message);
        mistake.label(ty, "this is a type, so it starts a lambda, a let or a type colon");
        self.reject(mistake, r#"if it is meant as text, put it in quotes, as in `"a.b"'"#)
    }

    pub(super) fn found(&self) -> String {
        if self.peek() == Token::End {
            "the end of the program".into()
        } else {
            cite(self.here(), self.sources)
        }
    }

    pub(super) fn reject(&mut self, mistake: Mistake, hint: impl Into<String>) -> Rejected {
        let error = self.report.error(mistake.span, mistake.message).hint(hint);
        for (span, label) in mistake.labels {
            error.label(span, label);
        }
        for note in mistake.notes {
            error.note(note);
        }
        error.rejected()
    }
}
