//! A program's own text, as messages and comments show it.

/// `text` with an escape for each character that a reader would not see, such as a line break.
/// Quotes and backslashes stay as they were written.
pub(crate) fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            ' '..='~' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown
}

/// The first `longest` characters of `text`, with `...` if it has more.
pub(crate) fn shortened(text: &str, longest: usize) -> String {
    match text.char_indices().nth(longest) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

/// The start of `text`, on one line.
pub(crate) fn excerpt(text: &str, longest: usize) -> String {
    visible(&shortened(text, longest))
}

/// For code in Markdown: more backticks than `text` has in a row, and at `least` so many.
pub(crate) fn fence(text: &str, least: usize) -> String {
    let mut fence = "`".repeat(least);
    while text.contains(&fence) {
        fence.push('`');
    }
    fence
}

#[cfg(test)]
mod tests {
    use super::excerpt;

    #[test]
    fn an_excerpt_counts_characters_and_hides_none() {
        assert_eq!(excerpt("é\n\"\\\u{202e}", 5), r#"é\n"\\u{202e}"#);
        assert_eq!(excerpt("ééé", 2), "éé...");
    }
}
