//! `esoforge lsp`: a language server on standard input and output.
//!
//! It knows no language. The compiler describes a program as plain data, which `workspace` keeps for
//! the open files, and each of the `features` answers a request from that. Nothing is built or run.

mod client;
mod features;
mod includers;
mod lines;
mod program;
mod server;
mod transport;
mod uri;
mod workspace;

use crate::failure::Failure;
use lsp_server::{ErrorCode, ResponseError};
use server::{Ending, Server};
use std::sync::mpsc;
use std::{io, thread};

/// What the protocol asks for if the client leaves without `shutdown`.
const NOT_SHUT_DOWN: u8 = 1;

/// The result of a request.
type Answer<T> = Result<T, ResponseError>;

fn refusal(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

pub fn serve() -> Result<(), Failure> {
    // With a thread that reads ahead, the server can tell that a further change is waiting.
    let (sender, messages) = mpsc::channel();
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        while transport::read(&mut input, &mut |message| _ = sender.send(message)).is_ok() {}
    });
    match Server::new(&mut io::stdout().lock()).run(&messages) {
        Ok(Ending::ShutDown) => Ok(()),
        Ok(Ending::Abandoned) => Err(Failure::Exit(NOT_SHUT_DOWN)),
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => {
            Err(Failure::Exit(NOT_SHUT_DOWN))
        }
        Err(cause) => Err(Failure::Message(format!("cannot write to the editor: {cause}"))),
    }
}
