//! Quick fixes: the edits that carry out a hint.

use super::diagnostics::diagnostic;
use super::{Question, workspace_edit};
use crate::lsp::Answer;
use crate::lsp::program::Program;
use esoforge_compiler::editor::Edit;
use lsp_types::{CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse};

/// How many characters of a text a title shows. It only keeps the menu narrow.
const LONGEST_SHOWN: usize = 40;

pub(super) fn quick_fixes(
    Question { view, .. }: Question<'_>,
    parameters: CodeActionParams,
) -> Answer<Option<CodeActionResponse>> {
    if parameters.context.only.is_some_and(|kinds| !kinds.contains(&CodeActionKind::QUICKFIX)) {
        return Ok(None);
    }
    let program = &view.program;
    let from = view.offset(parameters.range.start);
    let to = view.offset(parameters.range.end);
    let mut actions = Vec::new();
    for finding in &view.analysis().findings {
        let diagnostic = diagnostic(finding, program);
        // Some editors ask for the caret, and name the diagnostics of its line.
        let is_named =
            parameters.context.diagnostics.iter().any(|named| named.range == diagnostic.range);
        if !(view.touches(finding.span, from, to) || view.has(finding.span) && is_named) {
            continue;
        }
        for fix in &finding.fixes {
            let Some(edits) = fix.iter().map(|edit| program.edit(edit)).collect::<Option<Vec<_>>>()
            else {
                continue;
            };
            let action = CodeAction {
                title: title(fix, program),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![diagnostic.clone()]),
                edit: Some(workspace_edit(edits)),
                is_preferred: Some(finding.fixes.len() == 1),
                ..CodeAction::default()
            };
            actions.push(action.into());
        }
    }
    Ok(Some(actions))
}

fn title(fix: &[Edit], program: &Program) -> String {
    let [first, _, ..] = fix else {
        return fix.iter().map(|edit| title_of_edit(edit, program)).collect();
    };
    let is_like_first = |edit: &Edit| {
        edit.text == first.text && program.text(edit.span) == program.text(first.span)
    };
    if fix.iter().all(is_like_first) {
        return format!("{} in {} places", title_of_edit(first, program), fix.len());
    }
    let source = &program.analysis.files[first.span.file_index()].text;
    let mut at = first.span.range().start;
    let mut result = String::new();
    for edit in fix {
        result += source.get(at..edit.span.range().start).unwrap_or_default();
        result += &edit.text;
        at = edit.span.range().end;
    }
    format!("Change to {}", quoted(&result))
}

fn title_of_edit(Edit { span, text }: &Edit, program: &Program) -> String {
    match (program.text(*span), text.as_str()) {
        ("", new) => format!("Insert {}", quoted(new.trim_end_matches([' ', '\n']))),
        (old, "") => format!("Remove {}", quoted(old.trim_end_matches(' '))),
        (old, new) => format!("Replace {} with {}", quoted(old), quoted(new)),
    }
}

/// The start of `text`, on one line.
fn quoted(text: &str) -> String {
    let start: String = text.chars().take(LONGEST_SHOWN).collect();
    let ellipsis = if start.len() < text.len() { "..." } else { "" };
    format!("`{}{ellipsis}`", start.replace('\n', "⏎").replace('\t', "⇥"))
}
