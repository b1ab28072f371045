//! The requests about a file, each answered from its analysis.

pub mod colours;
mod completion;
pub mod diagnostics;
mod fixes;
mod hover;
mod navigation;
mod outline;
mod rename;

use super::client::Client;
use super::program::View;
use super::workspace::Workspace;
use super::{Answer, refusal};
use lsp_server::{ErrorCode, ResponseError};
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentHighlightRequest, DocumentSymbolRequest, GotoDefinition,
    HoverRequest, InlayHintRequest, PrepareRenameRequest, References, Rename, Request,
    SemanticTokensFullRequest, SemanticTokensRangeRequest,
};
use lsp_types::{TextDocumentIdentifier, TextEdit, Uri, WorkspaceEdit};
use serde_json::{Value, json};

/// What a request is about.
struct Question<'a> {
    view: View,
    client: Client,
    workspace: &'a mut Workspace,
}

pub fn answer(
    method: &str,
    parameters: Value,
    client: Client,
    workspace: &mut Workspace,
) -> Answer<Value> {
    let call = Call { parameters, client, workspace };
    match method {
        HoverRequest::METHOD => call.to::<HoverRequest>(hover::hover),
        InlayHintRequest::METHOD => call.to::<InlayHintRequest>(hover::inlay_hints),
        GotoDefinition::METHOD => call.to::<GotoDefinition>(navigation::definition),
        References::METHOD => call.to::<References>(navigation::references),
        DocumentHighlightRequest::METHOD => {
            call.to::<DocumentHighlightRequest>(navigation::highlights)
        }
        DocumentSymbolRequest::METHOD => call.to::<DocumentSymbolRequest>(outline::outline),
        Completion::METHOD => call.to::<Completion>(completion::complete),
        PrepareRenameRequest::METHOD => call.to::<PrepareRenameRequest>(rename::prepare),
        Rename::METHOD => call.to::<Rename>(rename::rename),
        CodeActionRequest::METHOD => call.to::<CodeActionRequest>(fixes::quick_fixes),
        SemanticTokensFullRequest::METHOD => call.to::<SemanticTokensFullRequest>(colours::of_file),
        SemanticTokensRangeRequest::METHOD => {
            call.to::<SemanticTokensRangeRequest>(colours::of_range)
        }
        _ => {
            Err(refusal(ErrorCode::MethodNotFound, format!("esoforge does not answer `{method}`")))
        }
    }
}

/// A request whose parameters have not been read.
struct Call<'a> {
    parameters: Value,
    client: Client,
    workspace: &'a mut Workspace,
}

impl Call<'_> {
    fn to<R: Request>(
        self,
        handler: fn(Question<'_>, R::Params) -> Answer<R::Result>,
    ) -> Answer<Value> {
        let Call { parameters, client, workspace } = self;
        let file = parameters.get("textDocument").cloned().unwrap_or_default();
        let parameters = serde_json::from_value(parameters).map_err(wrong_parameters)?;
        let TextDocumentIdentifier { uri } =
            serde_json::from_value(file).map_err(wrong_parameters)?;
        let Some(view) = workspace.view(&uri)? else { return Ok(Value::Null) };
        Ok(json!(handler(Question { view, client, workspace }, parameters)?))
    }
}

pub fn wrong_parameters(error: serde_json::Error) -> ResponseError {
    refusal(ErrorCode::InvalidParams, format!("the parameters are wrong: {error}"))
}

fn workspace_edit(edits: impl IntoIterator<Item = (Uri, TextEdit)>) -> WorkspaceEdit {
    let mut whole = WorkspaceEdit::default();
    for (uri, edit) in edits {
        whole.changes.get_or_insert_default().entry(uri).or_default().push(edit);
    }
    whole
}
