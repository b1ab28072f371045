//! Renaming a symbol, in each program that has it.

mod verify;

use super::navigation::in_each_program;
use super::{Question, workspace_edit};
use crate::lsp::{Answer, refusal};
use esoforge_compiler::editor::{Edit, Symbol};
use lsp_server::ErrorCode;
use lsp_types::{PrepareRenameResponse, RenameParams, TextDocumentPositionParams, WorkspaceEdit};
use verify::{Renamed, rule};

pub(super) fn prepare(
    Question { view, .. }: Question<'_>,
    parameters: TextDocumentPositionParams,
) -> Answer<Option<PrepareRenameResponse>> {
    let Some(mention) = view.mention_at(parameters.position) else { return Ok(None) };
    let symbol = &view.analysis().symbols[mention.symbol];
    rule(symbol).map_err(|objection| refuse(symbol, &objection))?;
    Ok(Some(PrepareRenameResponse::Range(view.program.range(mention.span))))
}

pub(super) fn rename(
    Question { view, workspace, .. }: Question<'_>,
    parameters: RenameParams,
) -> Answer<Option<WorkspaceEdit>> {
    let mention = view.mention_at(parameters.text_document_position.position);
    let mention =
        mention.ok_or_else(|| refusal(ErrorCode::RequestFailed, "there is no name here"))?;
    let new_name = &parameters.new_name;
    let mut edits = Vec::new();
    for (program, id) in in_each_program(&view, mention.symbol, workspace) {
        let symbol = &program.analysis.symbols[id];
        let renamed = Renamed { program: &program, id, symbol, new_name };
        renamed.verify(workspace.unsaved()).map_err(|objection| refuse(symbol, &objection))?;
        let spans = program.mentions_of(id).map(|mention| mention.span);
        edits.extend(spans.filter_map(|span| program.edit(&Edit { span, text: new_name.clone() })));
    }
    edits.sort_by(|a, b| (&a.0, a.1.range.start).cmp(&(&b.0, b.1.range.start)));
    edits.dedup();
    Ok(Some(workspace_edit(edits)))
}

fn refuse(symbol: &Symbol, objection: &str) -> lsp_server::ResponseError {
    refusal(ErrorCode::RequestFailed, format!("cannot rename `{}`: {objection}", symbol.name))
}
