//! Reading messages. `lsp-server` has a reader of its own, but that ends at the first malformed
//! message, and allocates whatever length a header claims.

use super::refusal;
use lsp_server::{ErrorCode, Message, ResponseError};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};

/// In bytes. A file that is too large to compile should still arrive, so that it gets that error.
const LONGEST_MESSAGE: u64 = 64 << 20;
/// How much of the end of a line is kept. Each header that matters is shorter.
const LONGEST_HEADER: usize = 256;

pub type Incoming = Result<Message, Malformed>;

/// What is no message of the protocol.
pub struct Malformed {
    /// That of the request, or null.
    id: Value,
    error: ResponseError,
}

impl Malformed {
    fn new(message: impl Into<String>) -> Self {
        Malformed { id: Value::Null, error: refusal(ErrorCode::ParseError, message) }
    }

    /// A `Response` of `lsp-server` cannot have null for its id.
    pub fn answer(&self, output: &mut dyn Write) -> io::Result<()> {
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": self.error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}

/// Reads up to the end of the next message, and has `deliver` take that and any fault on the way. It
/// fails at the end of the input.
pub fn read(input: &mut dyn BufRead, deliver: &mut dyn FnMut(Incoming)) -> io::Result<()> {
    let length = read_headers(input, deliver)?;
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    deliver(parse(&body));
    Ok(())
}

/// The length of the body that follows. After a fault it passes over all up to the next length,
/// which may stand at the end of a line: no line break ends a body.
fn read_headers(input: &mut dyn BufRead, deliver: &mut dyn FnMut(Incoming)) -> io::Result<u64> {
    const NAME: &str = "content-length:";
    let mut length = None;
    let mut has_headers = false;
    let mut has_fault = false;
    loop {
        let line = read_end_of_line(input)?.to_ascii_lowercase();
        let mut fault = None;
        if let Some((before, value)) = line.rsplit_once(NAME) {
            length = value.trim().parse().ok().filter(|&length| length <= LONGEST_MESSAGE);
            if length.is_none() {
                fault = Some("`Content-Length` has to be a number of bytes, at most 64 MiB");
            } else if !before.is_empty() {
                fault = Some("there is text between two messages");
            }
        } else if line.is_empty() {
            match length {
                Some(length) => return Ok(length),
                None if has_headers => fault = Some("a message has no `Content-Length`"),
                None => {}
            }
        } else if !line.contains(':') {
            fault = Some("a header has to be written `Name: value`");
        }
        has_headers |= !line.is_empty();
        if let Some(fault) = fault.filter(|_| !has_fault) {
            has_fault = true;
            deliver(Err(Malformed::new(fault)));
        }
    }
}

/// The end of the next line, without its line break.
fn read_end_of_line(input: &mut dyn BufRead) -> io::Result<String> {
    let mut line = Vec::new();
    while !line.ends_with(b"\n") {
        line.drain(..line.len().saturating_sub(LONGEST_HEADER));
        if input.take(LONGEST_HEADER as u64).read_until(b'\n', &mut line)? == 0 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
    }
    Ok(String::from_utf8_lossy(&line).trim_end().to_owned())
}

fn parse(body: &[u8]) -> Incoming {
    let value: Value = serde_json::from_slice(body)
        .map_err(|error| Malformed::new(format!("a message is not JSON: {error}")))?;
    let id = value.get("id").filter(|id| id.is_number() || id.is_string()).cloned();
    match serde_json::from_value(value) {
        // Its id is of a kind that `lsp-server` does not take, and its sender would wait for ever.
        Ok(Message::Notification(_)) if id.is_some() => {}
        Ok(message) => return Ok(message),
        Err(_) => {}
    }
    let error = refusal(ErrorCode::InvalidRequest, "this is no request, response or notification");
    Err(Malformed { id: id.unwrap_or_default(), error })
}
