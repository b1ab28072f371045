//! What the editor can do, and what it is told that the server can.

use super::features::colours;
use super::lines::Encoding;
use lsp_types::{
    CodeActionKind, CodeActionOptions, CompletionOptions, InitializeResult, MarkupContent,
    MarkupKind, OneOf, RenameOptions, SemanticTokensFullOptions, SemanticTokensOptions,
    ServerCapabilities, ServerInfo, TextDocumentSyncKind, TextDocumentSyncOptions,
    WorkDoneProgressOptions,
};
use serde_json::Value;

/// The signs with which a use of a name, or the spelling of a rare character, can start.
const COMPLETION_TRIGGERS: [&str; 3] = ["$", "_", "\\"];

#[derive(Clone, Copy, Default)]
pub struct Client {
    pub encoding: Encoding,
    pub nests_outline: bool,
    shows_markdown: bool,
}

impl Client {
    /// It looks only at what it needs, so that nothing else in `parameters` can be in the way.
    pub fn initializing(parameters: &Value) -> Self {
        let capability = |path: &str| parameters["capabilities"].pointer(path);
        let list = |path| {
            capability(path)
                .and_then(Value::as_array)
                .into_iter()
                .flatten()
                .filter_map(Value::as_str)
        };
        let nests = capability("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport");
        Client {
            encoding: list("/general/positionEncodings")
                .find_map(Encoding::named)
                .unwrap_or_default(),
            nests_outline: nests.and_then(Value::as_bool).unwrap_or(false),
            shows_markdown: list("/textDocument/hover/contentFormat")
                .any(|format| format == "markdown"),
        }
    }

    /// Our Markdown reads well enough as plain text.
    pub fn markup(self, markdown: String) -> MarkupContent {
        let kind = if self.shows_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
        MarkupContent { kind, value: markdown }
    }

    pub fn greeting(self) -> InitializeResult {
        let synchronization = TextDocumentSyncOptions {
            open_close: Some(true),
            // A source is small, and so a change that is lost does no lasting harm.
            change: Some(TextDocumentSyncKind::FULL),
            save: Some(true.into()),
            ..TextDocumentSyncOptions::default()
        };
        let colours = SemanticTokensOptions {
            legend: colours::legend(),
            range: Some(true),
            full: Some(SemanticTokensFullOptions::Bool(true)),
            ..SemanticTokensOptions::default()
        };
        let fixes = CodeActionOptions {
            code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]),
            ..CodeActionOptions::default()
        };
        let capabilities = ServerCapabilities {
            position_encoding: Some(self.encoding.kind()),
            text_document_sync: Some(synchronization.into()),
            semantic_tokens_provider: Some(colours.into()),
            code_action_provider: Some(fixes.into()),
            hover_provider: Some(true.into()),
            definition_provider: Some(OneOf::Left(true)),
            references_provider: Some(OneOf::Left(true)),
            document_highlight_provider: Some(OneOf::Left(true)),
            document_symbol_provider: Some(OneOf::Left(true)),
            inlay_hint_provider: Some(OneOf::Left(true)),
            completion_provider: Some(CompletionOptions {
                trigger_characters: Some(COMPLETION_TRIGGERS.map(String::from).into()),
                ..CompletionOptions::default()
            }),
            rename_provider: Some(OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: WorkDoneProgressOptions::default(),
            })),
            ..ServerCapabilities::default()
        };
        let server =
            ServerInfo { name: "esoforge".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
        InitializeResult { capabilities, server_info: Some(server) }
    }
}
