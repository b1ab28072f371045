use super::{Diagnostic, Edit, Fix, Place, Severity, lookalike};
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

/// An error or a warning, in terms of spans.
pub struct Finding {
    /// Whether it rejects the program.
    pub severity: Severity,
    /// What is marked.
    pub span: Span,
    /// What is wrong, in one line.
    pub message: String,
    /// Other places that explain it, each with what to see there.
    pub labels: Vec<(Span, String)>,
    /// Further facts.
    pub notes: Vec<String>,
    /// What to do about it.
    pub hint: Option<String>,
    /// The ways to do that, the likeliest first.
    pub fixes: Vec<Fix>,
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
        self.findings.push(Finding {
            severity,
            span,
            message,
            labels: Vec::new(),
            notes: Vec::new(),
            hint: None,
            fixes: Vec::new(),
        });
        &mut self.findings[index]
    }

    /// Fails if there is an error.
    pub(crate) fn check(&self) -> Result<(), Rejected> {
        if self.errors == 0 { Ok(()) } else { Err(Rejected(())) }
    }

    /// Whether the program is rejected, and a search for further errors would show nothing new.
    pub(crate) fn is_full_of_errors(&self) -> bool {
        self.errors > 0 && self.is_full()
    }

    /// Whether later findings would not be shown, so that costly hints can be left out.
    pub(crate) fn is_full(&self) -> bool {
        self.findings.len() >= 2 * MOST_SHOWN
    }

    pub(crate) fn into_diagnostics(self, sources: &Sources) -> Vec<Diagnostic> {
        let mut diagnostics = Vec::new();
        for finding in self.into_shown(sources) {
            diagnostics.push(finding.resolve(sources));
        }
        diagnostics
    }

    /// The errors and then the warnings, each in source order.
    pub(crate) fn into_shown(mut self, sources: &Sources) -> Vec<Finding> {
        let order = |finding: &Finding| (finding.severity != Severity::Error, finding.span);
        sort_by(&mut self.findings, |a, b| order(a).cmp(&order(b)));
        let mut errors = Vec::new();
        let mut warnings = Vec::new();
        for finding in self.findings {
            let list =
                if finding.severity == Severity::Error { &mut errors } else { &mut warnings };
            let repeats =
                |last: &Finding| last.span == finding.span && last.message == finding.message;
            if !list.last().is_some_and(repeats) {
                list.push(finding);
            }
        }
        keep_the_first(&mut errors);
        keep_the_first(&mut warnings);
        for error in &mut errors {
            if let Some(found) = lookalike::near(sources.file(error.span), error.span.range()) {
                error.note(found.note).fixes.insert(0, vec![found.edit]);
            }
        }
        errors.append(&mut warnings);
        errors
    }
}

fn keep_the_first(findings: &mut Vec<Finding>) {
    if findings.len() > MOST_SHOWN {
        let hidden = findings.len() - MOST_SHOWN;
        findings.truncate(MOST_SHOWN);
        findings[MOST_SHOWN - 1].note(format!("{hidden} more after this one are not shown"));
    }
}

impl Finding {
    /// Says what to do about it.
    pub(crate) fn hint(&mut self, hint: impl Into<String>) -> &mut Self {
        self.hint = Some(hint.into());
        self
    }

    /// Lets an editor carry out the hint, by putting `text` in the place of `span`. A hint that
    /// leaves a choice has a fix for each way, the likeliest first.
    pub(crate) fn fix(&mut self, span: Span, text: &str) -> &mut Self {
        self.fix_by(vec![Edit::new(span, text)])
    }

    /// The same, for edits in several places.
    pub(crate) fn fix_by(&mut self, edits: Fix) -> &mut Self {
        self.fixes.push(edits);
        self
    }

    /// For a name at `span` that is probably a misspelling.
    pub(crate) fn suggest(&mut self, span: Span, name: &str) -> &mut Self {
        self.hint(format!("did you mean `{name}`?")).fix(span, name)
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
        let Finding { severity, span, message, labels, notes, hint, .. } = self;
        let labels = labels.into_iter().map(|(span, label)| (place(span), label)).collect();
        Diagnostic { severity, message, place: place(span), labels, notes, hint }
    }
}
