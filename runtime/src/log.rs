//! Traces, dumps and notes, which go to standard error.

use std::fmt::{Arguments, Write as _};
use std::io::Write as _;

/// How many characters of a text a message shows.
const EXCERPT_LENGTH: usize = 40;
/// In bytes of UTF-8.
const LONGEST_CHARACTER: usize = char::MAX.len_utf8();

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
    measured_excerpt(text.as_bytes())
}

/// [`excerpt`] of the UTF-8 `text`.
pub(crate) fn measured_excerpt(text: &[u8]) -> String {
    let mut shown = brief_excerpt(text);
    if shown.ends_with("...") {
        let _ = write!(shown, " ({} bytes)", text.len());
    }
    shown
}

/// [`excerpt`] of the UTF-8 `text`, without its length. It takes constant time, since a trace shows
/// the rest of the input at every call.
pub(crate) fn brief_excerpt(text: &[u8]) -> String {
    let whole = start_of(text, EXCERPT_LENGTH * LONGEST_CHARACTER);
    let end = whole.char_indices().nth(EXCERPT_LENGTH).map_or(whole.len(), |(end, _)| end);
    let mut shown = format!("{:?}", &whole[..end]);
    if end < text.len() {
        shown += "...";
    }
    shown
}

/// The whole characters among the first `most` bytes of the UTF-8 `text`.
pub(crate) fn start_of(text: &[u8], most: usize) -> &str {
    text[..text.len().min(most)].utf8_chunks().next().map_or("", |chunk| chunk.valid())
}

/// `character`, or its escape if a reader would not see it. Quotes and backslashes stay as they are.
pub(crate) fn visible(character: char) -> String {
    match character {
        '"' | '\'' | '\\' => character.into(),
        _ => character.escape_debug().collect(),
    }
}

/// The indentation of a trace line at `depth`. It wraps, so that deep recursion stays readable.
pub fn indentation(depth: usize) -> String {
    const DEEPEST: usize = 32;
    let spaces = "  ".repeat(depth % DEEPEST);
    if depth < DEEPEST { spaces } else { format!("[{depth}] {spaces}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_excerpt_is_cut_after_forty_characters_of_any_width() {
        for character in ["a", "é", "東", "😀"] {
            let whole = character.repeat(40);
            assert_eq!(excerpt(&whole), format!("\"{whole}\""));
            let longer = character.repeat(100);
            assert_eq!(brief_excerpt(longer.as_bytes()), format!("\"{whole}\"..."));
            assert_eq!(excerpt(&longer), format!("\"{whole}\"... ({} bytes)", longer.len()));
        }
        assert_eq!(excerpt("\n..."), r#""\n...""#);
    }
}
