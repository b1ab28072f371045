use super::{Diagnostic, Place, Severity, lookalike};
use crate::sort::sort_by;
use crate::source::{MAX_NESTING, Sources, Span};

/// How many errors, and how many warnings, are shown. Nobody reads more.
const MOST_SHOWN: usize = 50;

/// Proof that an error has been reported, for a stage that cannot go on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rejected(());

/// The errors and warnings so far. Stages add to it and carry on where they can.
#[derive(Default)]
pub(crate) struct Report {
    findings: Vec<Finding>,
    errors: usize,
}

pub(crate) struct Finding {
    severity: Severity,
    span: Span,
    message: String,
    labels: Vec<(Span, String)>,
    notes: Vec<String>,
    hint: Option<String>,
}

impl Report {
    pub(crate) fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Finding {
        self.errors += 1;
        self.add(Severity::Error, span, message.into())
    }

    pub(crate) fn warning(&mut self, span: Span, message: impl Into<String>) -> &mut Finding {
        self.add(Severity::Warning, span, message.into())
    }

    /// Reports that the construct at `span` is nested past the limit.
    pub(crate) fn too_deep(&mut self, span: Span) -> Rejected {
        self.error(span, format!("this is nested deeper than the limit of {MAX_NESTING}"))
            .hint("move a part of it into a definition of its own")
            .rejected()
    }

    fn add(&mut self, severity: Severity, span: Span, message: String) -> &mut Finding {
        let index = self.findings.len();
        let labels = Vec::new();
        let notes = Vec::new();
        self.findings.push(Finding { severity, span, message, labels, notes, hint: None });
        &mut self.findings[index]
    }

    /// Fails if there is an error.
    pub(crate) fn check(&self) -> Result<(), Rejected> {
        if self.errors == 0 { Ok(()) } else { Err(Rejected(())) }
    }

    /// Whether later findings would not be shown, so that costly hints can be left out.
    pub(crate) fn is_full(&self) -> bool {
        self.findings.len() >= 2 * MOST_SHOWN
    }

    /// The errors and then the warnings, each in source order.
    pub(crate) fn into_diagnostics(mut self, sources: &Sources) -> Vec<Diagnostic> {
        let place = |finding: &Finding| (finding.span, finding.severity != Severity::Error);
        sort_by(&mut self.findings, |a, b| place(a).cmp(&place(b)));
        self.findings.dedup_by(|a, b| a.span == b.span && a.message == b.message);
        let (errors, warnings): (Vec<_>, Vec<_>) =
            self.findings.into_iter().partition(|finding| finding.severity == Severity::Error);
        let shown = [errors, warnings].into_iter().flat_map(|mut findings| {
            let hidden = findings.len().saturating_sub(MOST_SHOWN);
            findings.truncate(MOST_SHOWN);
            if let Some(last) = findings.last_mut().filter(|_| hidden > 0) {
                last.note(format!("{hidden} more after this one are not shown"));
            }
            findings
        });
        shown.map(|finding| finding.resolve(sources)).collect()
    }
}

impl Finding {
    /// Says what to do about it.
    pub(crate) fn hint(&mut self, hint: impl Into<String>) -> &mut Self {
        self.hint = Some(hint.into());
        self
    }

    /// Adds a fact that has no place of its own.
    pub(crate) fn note(&mut self, note: impl Into<String>) -> &mut Self {
        self.notes.push(note.into());
        self
    }

    /// Marks another place, such as the first of two definitions.
    pub(crate) fn label(&mut self, span: Span, label: impl Into<String>) -> &mut Self {
        self.labels.push((span, label.into()));
        self
    }

    /// Ends the stage. Only for an error.
    pub(crate) fn rejected(&self) -> Rejected {
        debug_assert_eq!(self.severity, Severity::Error);
        Rejected(())
    }

    fn resolve(self, sources: &Sources) -> Diagnostic {
        let place = |span: Span| Place { file: sources.file(span).clone(), range: span.range() };
        let Finding { severity, span, message, labels, mut notes, hint } = self;
        if severity == Severity::Error {
            notes.extend(lookalike::note(sources.file(span), span.range()));
        }
        let labels = labels.into_iter().map(|(span, label)| (place(span), label)).collect();
        Diagnostic { severity, message, place: place(span), labels, notes, hint }
    }
}
