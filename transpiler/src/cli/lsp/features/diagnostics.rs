//! Errors and warnings, which the server sends without being asked.

use crate::lsp::program::Program;
use crate::lsp::workspace::{FileKey, Workspace};
use esoforge::Severity;
use esoforge_compiler::editor::Finding;
use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, PublishDiagnosticsParams, Range,
    Uri,
};
use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

const SOURCE: &str = "esoforge";

/// What the editor has been told.
#[derive(Default)]
pub struct Publisher {
    /// By URI. A file that has none may be missing.
    shown: BTreeMap<String, PublishDiagnosticsParams>,
    is_out_of_date: bool,
    /// These are answered also if nothing has changed, so that the editor knows that it is so.
    edited: BTreeSet<FileKey>,
}

impl Publisher {
    pub fn note_change(&mut self, edited: Option<FileKey>) {
        self.is_out_of_date = true;
        self.edited.extend(edited);
    }

    /// What the editor has to be told now.
    pub fn due(&mut self, workspace: &mut Workspace) -> Vec<PublishDiagnosticsParams> {
        if !take(&mut self.is_out_of_date) {
            return Vec::new();
        }
        let current = current(workspace);
        let edited = take(&mut self.edited);
        let is_edited = |uri: &Uri| {
            edited
                .iter()
                .filter_map(|key| workspace.documents.get(key))
                .any(|open| open.uri == *uri)
        };
        let mut due = Vec::new();
        for (name, file) in &current {
            let earlier =
                self.shown.remove(name).map(|shown| shown.diagnostics).unwrap_or_default();
            if earlier != file.diagnostics || is_edited(&file.uri) {
                due.push(file.clone());
            }
        }
        for gone in take(&mut self.shown).into_values() {
            due.push(PublishDiagnosticsParams::new(gone.uri, Vec::new(), None));
        }
        self.shown = current;
        due
    }
}

/// Those of the open files, and of all that these include.
fn current(workspace: &mut Workspace) -> BTreeMap<String, PublishDiagnosticsParams> {
    let programs = workspace.programs();
    let mut files = BTreeMap::new();
    for (key, open) in &workspace.documents {
        let bug = workspace.bug(key).map(|bug| Diagnostic {
            source: Some(SOURCE.into()),
            ..Diagnostic::new_simple(Range::default(), bug.into())
        });
        let file = PublishDiagnosticsParams::new(
            open.uri.clone(),
            Vec::from_iter(bug),
            Some(open.version),
        );
        files.insert(open.uri.as_str().to_owned(), file);
    }
    for (main, program) in programs {
        for finding in &program.analysis.findings {
            let span = program.reachable(finding.span);
            let is_open = |key: &FileKey| workspace.documents.contains_key(key);
            let Some(location) = program.location(span) else { continue };
            if !is_open(&main) && !program.key(span).is_some_and(is_open) {
                continue;
            }
            let name = location.uri.as_str().to_owned();
            let file = files
                .entry(name)
                .or_insert_with(|| PublishDiagnosticsParams::new(location.uri, Vec::new(), None));
            // Two programs may include the file.
            let diagnostic = diagnostic(finding, &program);
            if !file.diagnostics.contains(&diagnostic) {
                file.diagnostics.push(diagnostic);
            }
        }
    }
    files
}

pub(super) fn diagnostic(finding: &Finding, program: &Program) -> Diagnostic {
    let mut message = finding.message.clone();
    for note in &finding.notes {
        message += &format!("\nnote: {note}");
    }
    if let Some(hint) = &finding.hint {
        message += &format!("\nhint: {hint}");
    }
    let mut labels = Vec::new();
    for (span, label) in &finding.labels {
        let location = program.location(program.reachable(*span));
        labels.extend(
            location
                .map(|location| DiagnosticRelatedInformation { location, message: label.clone() }),
        );
    }
    let is_error = finding.severity == Severity::Error;
    Diagnostic {
        range: program.range(program.reachable(finding.span)),
        severity: Some(if is_error {
            DiagnosticSeverity::ERROR
        } else {
            DiagnosticSeverity::WARNING
        }),
        source: Some(SOURCE.into()),
        message,
        related_information: (!labels.is_empty()).then_some(labels),
        ..Diagnostic::default()
    }
}
