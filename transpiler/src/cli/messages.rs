//! What the command prints. `anstream` drops the colours for a pipe, and under `NO_COLOR`.

use crate::failure::Failure;
use clap::builder::styling::AnsiColor;
use esoforge::{Diagnostic, Severity};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::Path;

/// Writes to standard output. A closed pipe is no failure: the reader has what it wanted.
pub fn output(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Message(format!("cannot write the output: {cause}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn line(text: &str) {
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub fn error(message: &str) {
    let style = AnsiColor::BrightRed.on_default().bold();
    line(&format!("{style}error{style:#}: {message}"));
}

/// A line in the style of cargo's own progress.
pub fn status(verb: &str, message: &str) {
    let style = AnsiColor::BrightGreen.on_default().bold();
    line(&format!("{style}{verb:>12}{style:#} {message}"));
}

pub fn diagnostic_json(diagnostic: &Diagnostic) -> Value {
    let (end_line, end_column) = diagnostic.end();
    json!({
        "severity": if diagnostic.severity() == Severity::Error { "error" } else { "warning" },
        "message": diagnostic.message(),
        "file": diagnostic.file(),
        "line": diagnostic.line(),
        "column": diagnostic.column(),
        "end_line": end_line,
        "end_column": end_column,
        "notes": diagnostic.notes(),
        "hint": diagnostic.hint(),
        "rendered": diagnostic.to_string(),
    })
}

/// An error about a whole file, which has no line.
pub fn file_error_json(file: &Path, message: &str) -> Value {
    json!({
        "severity": "error",
        "message": message,
        "file": file.to_string_lossy(),
        "rendered": format!("error: {message}"),
    })
}
