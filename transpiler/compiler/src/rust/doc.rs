//! Doc comments that show a program's text, which must stay text: no doctest, no link, no lint.

use crate::excerpt::{fence, shortened, visible};
use crate::source::{Sources, Span};
use proc_macro2::TokenStream;
use quote::quote;

// These only keep a comment from burying its code.
const MOST_LINES: usize = 16;
const MOST_COLUMNS: usize = 120;

/// A doc comment of our own words. Program text goes through [`source_doc`].
pub(crate) fn doc(text: &str) -> TokenStream {
    let lines =
        text.lines().map(|line| if line.is_empty() { String::new() } else { format!(" {line}") });
    quote!(#(#[doc = #lines])*)
}

/// A doc comment with the place and the text of `span`, shortened if it is long.
pub(crate) fn source_doc(sources: &Sources, span: Span) -> TokenStream {
    let mut lines: Vec<String> = Vec::new();
    for line in sources.text(span).trim().lines() {
        if lines.len() == MOST_LINES {
            lines.push("...".into());
            break;
        }
        lines.push(comment_line(line));
    }
    let excerpt = lines.join("\n");
    let fence = fence(&excerpt, 3);
    doc(&format!("`{}`\n{fence}text\n{excerpt}\n{fence}", sources.place(span)))
}

/// One line without what rustc or clippy object to in a comment, or a reader would not see.
fn comment_line(line: &str) -> String {
    let line = shortened(line, MOST_COLUMNS);
    visible(&line.replace('\t', "    ").replace('\u{a0}', " "))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;

    #[test]
    fn program_text_cannot_leave_its_fence() {
        let text = "a\n```\n\u{202e}\0\t*/";
        let sources = Context::for_text(text).sources;
        let comment = source_doc(&sources, sources.main().span(0..text.len()));
        let expected = doc("`test:1`\n````text\na\n```\n\\u{202e}\\0    */\n````");
        assert_eq!(comment.to_string(), expected.to_string());
    }
}
