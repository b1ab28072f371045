//! Traces, dumps and notes, which go to standard error.

use std::fmt::{Arguments, Write as _};
use std::io::Write as _;

/// How many characters of a text a message shows.
const EXCERPT_LENGTH: usize = 40;

/// Writes one line. A closed or full standard error is no reason to end the run.
pub fn line(text: Arguments<'_>) {
    // One write a line keeps the lines of several threads apart.
    bytes(format!("{text}\n").as_bytes());
}

/// Writes `bytes` as they are.
pub fn bytes(bytes: &[u8]) {
    let _ = std::io::stderr().write_all(bytes);
}

/// The start of `text`, quoted and escaped, for a message.
pub fn excerpt(text: &str) -> String {
    let end = text.char_indices().nth(EXCERPT_LENGTH).map_or(text.len(), |(end, _)| end);
    let mut shown = format!("{:?}", &text[..end]);
    if end < text.len() {
        let _ = write!(shown, "... ({} bytes)", text.len());
    }
    shown
}

/// The indentation of a trace line at `depth`. It wraps, so that deep recursion stays readable.
pub fn indentation(depth: usize) -> String {
    const DEEPEST: usize = 32;
    let spaces = "  ".repeat(depth % DEEPEST);
    if depth < DEEPEST { spaces } else { format!("[{depth}] {spaces}") }
}
