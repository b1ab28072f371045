//! The life of the server: from `initialize`, through notifications and requests, to `exit`.

use super::client::Client;
use super::features::{self, diagnostics::Publisher};
use super::transport::Incoming;
use super::workspace::Workspace;
use super::{Answer, refusal};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidChangeWatchedFiles, DidCloseTextDocument, DidOpenTextDocument,
    DidSaveTextDocument, Exit, Notification as Kind, PublishDiagnostics, ShowMessage,
};
use lsp_types::request::{Initialize, Request as _, Shutdown};
use lsp_types::{DidChangeTextDocumentParams, MessageType, ShowMessageParams};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::Receiver;

pub enum Ending {
    ShutDown,
    Abandoned,
}

#[derive(Clone, Copy)]
enum Phase {
    Starting,
    Running(Client),
    ShutDown,
}

pub struct Server<'a> {
    output: &'a mut dyn Write,
    phase: Phase,
    workspace: Workspace,
    publisher: Publisher,
}

impl<'a> Server<'a> {
    pub fn new(output: &'a mut dyn Write) -> Self {
        Server {
            output,
            phase: Phase::Starting,
            workspace: Workspace::default(),
            publisher: Publisher::default(),
        }
    }

    pub fn run(&mut self, messages: &Receiver<Incoming>) -> io::Result<Ending> {
        let mut next = messages.recv().ok();
        while let Some(message) = next {
            if is_notification::<Exit>(&message) {
                break;
            }
            let was_change = is_notification::<DidChangeTextDocument>(&message);
            self.take(message)?;
            next = messages.try_recv().ok();
            // Whoever types faster than a large program is checked needs only the last result.
            if !was_change || !next.as_ref().is_some_and(is_notification::<DidChangeTextDocument>) {
                for diagnostics in self.publisher.due(&mut self.workspace) {
                    self.notify::<PublishDiagnostics>(diagnostics)?;
                }
            }
            next = next.or_else(|| messages.recv().ok());
        }
        Ok(if matches!(self.phase, Phase::ShutDown) { Ending::ShutDown } else { Ending::Abandoned })
    }

    fn take(&mut self, message: Incoming) -> io::Result<()> {
        match message {
            Err(malformed) => malformed.answer(self.output),
            Ok(Message::Request(Request { id, method, params })) => {
                let response_result = self.answer(&method, params);
                Message::from(Response { id, response_result }).write(&mut self.output)
            }
            Ok(Message::Notification(Notification { method, params })) => {
                match self.obey(&method, params) {
                    Ok(()) => Ok(()),
                    // A notification has no response that could carry it.
                    Err(error) => self.notify::<ShowMessage>(ShowMessageParams {
                        typ: MessageType::ERROR,
                        message: format!("esoforge has ignored `{method}`: {}", error.message),
                    }),
                }
            }
            // The server asks nothing.
            Ok(Message::Response(_)) => Ok(()),
        }
    }

    fn answer(&mut self, method: &str, parameters: Value) -> Answer<Value> {
        match (self.phase, method) {
            (Phase::Starting, Initialize::METHOD) => {
                let client = Client::initializing(&parameters);
                self.workspace.encoding = client.encoding;
                self.phase = Phase::Running(client);
                Ok(json!(client.greeting()))
            }
            (Phase::Starting, _) => {
                Err(refusal(ErrorCode::ServerNotInitialized, "`initialize` has to come first"))
            }
            (Phase::Running(_), Initialize::METHOD) => {
                Err(refusal(ErrorCode::InvalidRequest, "`initialize` has come before"))
            }
            (Phase::Running(_), Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running(client), _) => {
                // A bug in one answer need not end the server, since no request changes a file.
                let answer = || features::answer(method, parameters, client, &mut self.workspace);
                let bug =
                    || refusal(ErrorCode::InternalError, "esoforge has a bug, which this sets off");
                panic::catch_unwind(AssertUnwindSafe(answer)).unwrap_or_else(|_| Err(bug()))
            }
            (Phase::ShutDown, _) => {
                Err(refusal(ErrorCode::InvalidRequest, "the server has been shut down"))
            }
        }
    }

    fn obey(&mut self, method: &str, parameters: Value) -> Answer<()> {
        if !matches!(self.phase, Phase::Running(_)) {
            return Ok(());
        }
        let edited = match method {
            DidOpenTextDocument::METHOD => {
                Some(self.workspace.open(read::<DidOpenTextDocument>(parameters)?.text_document))
            }
            DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document, mut content_changes } =
                    read::<DidChangeTextDocument>(parameters)?;
                let whole = content_changes.pop().filter(|change| change.range.is_none());
                let whole = whole.ok_or_else(|| {
                    refusal(ErrorCode::InvalidParams, "a change has to give the whole text")
                })?;
                Some(self.workspace.change(
                    &text_document.uri,
                    text_document.version,
                    whole.text,
                )?)
            }
            DidCloseTextDocument::METHOD => {
                self.workspace.close(&read::<DidCloseTextDocument>(parameters)?.text_document.uri);
                None
            }
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => {
                self.workspace.forget_disk();
                None
            }
            _ => return Ok(()),
        };
        self.publisher.note_change(edited);
        Ok(())
    }

    fn notify<N: Kind>(&mut self, parameters: N::Params) -> io::Result<()> {
        Message::from(Notification::new(N::METHOD.into(), parameters)).write(&mut self.output)
    }
}

fn is_notification<N: Kind>(message: &Incoming) -> bool {
    matches!(message, Ok(Message::Notification(notification)) if notification.method == N::METHOD)
}

fn read<N: Kind>(parameters: Value) -> Answer<N::Params> {
    serde_json::from_value(parameters).map_err(features::wrong_parameters)
}
