//! The parser's errors, but for those of arity.

use super::Parser;
use super::lexer::{Token, as_literal};
use super::long_names::word_at;
use crate::diagnostic::{Edit, Rejected};
use crate::languages::retype::ast::cite;
use crate::languages::retype::types::show_name;
use crate::source::Span;

/// An error in the making.
pub(super) struct Mistake {
    span: Span,
    message: String,
    labels: Vec<(Span, String)>,
    notes: Vec<String>,
    fix: Option<Edit>,
}

impl Mistake {
    pub(super) fn new(span: Span, message: impl Into<String>) -> Self {
        Mistake { span, message: message.into(), labels: Vec::new(), notes: Vec::new(), fix: None }
    }

    pub(super) fn label(&mut self, span: Span, label: impl Into<String>) {
        self.labels.push((span, label.into()));
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    pub(super) fn fix(&mut self, edit: Edit) {
        self.fix = Some(edit);
    }
}

impl Parser<'_> {
    /// `what` completes "expected ...".
    pub(super) fn unexpected(&mut self, what: &str) -> Rejected {
        let mut mistake =
            Mistake::new(self.here(), format!("expected {what}, found {}", self.found()));
        let hint = match self.peek() {
            Token::Special(special) => {
                mistake.fix(as_literal(self.here(), &self.sources.main()));
                format!("write `\\{special}` for the character itself")
            }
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

    /// The `name` at `position` follows a `$`.
    pub(super) fn unknown(&mut self, name: char, position: usize) -> Rejected {
        let span = self.lexed.lexemes[position - 1].span.to(self.lexed.lexemes[position].span);
        let shown = show_name(name);
        let hint = if self.open_lets.contains(&name) {
            "a let does not see its own name: loop with `:` in place of recursion".into()
        } else if let Some(word) = word_at(position, self.lexed, self.sources) {
            let word = cite(span.to(word.span), self.sources);
            format!("a name is one character, so {word} is `${shown}` and then some text")
        } else if self.scope.contains_key(&name) {
            "a name is known only up to the end of the expression that defines it".into()
        } else {
            format!("define it first, as in `.* {shown}: value`")
        };
        self.report.error(span, format!("`${shown}` is not in scope")).hint(hint).rejected()
    }

    pub(super) fn type_operator_on_value(&mut self) -> Rejected {
        let mut mistake =
            Mistake::new(self.here(), format!("{} applies only to types", self.found()));
        mistake.fix(as_literal(self.here(), &self.sources.main()));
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
        if let Some(word) = self.long_name() {
            return self.report_long_name(word, &mistake.message);
        }
        let error = self.report.error(mistake.span, mistake.message).hint(hint);
        error.fixes.extend(mistake.fix.map(|edit| vec![edit]));
        for (span, label) in mistake.labels {
            error.label(span, label);
        }
        for note in mistake.notes {
            error.note(note);
        }
        error.rejected()
    }
}
