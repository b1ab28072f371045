//! The part of a program's source that a failure is blamed on.

use super::snippet::Snippet;
use crate::{Error, ErrorKind};
use std::fmt::Arguments;
use std::ops::Range;

/// How many characters of the marked text a message quotes. It only keeps the message on one line.
const LONGEST_QUOTED: usize = 40;

/// A line of a program.
pub struct Line {
    /// The name of its file.
    pub file: &'static str,
    /// It counts from 1.
    pub number: usize,
    /// Without its line break.
    pub text: &'static str,
}

/// Some bytes of a line. They may go on past its end.
pub struct Mark(pub &'static Line, pub Range<usize>);

impl Mark {
    /// For code whose failures are blamed on something else.
    pub const NOWHERE: &'static Mark = &Mark(&Line { file: "", number: 0, text: "" }, 0..0);

    /// An error that starts with the place, and has the marked line.
    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn error(&self, kind: ErrorKind, problem: Arguments<'_>) -> Error {
        let Line { file, number, text } = *self.0;
        let marked = self.within_line();
        let column = 1 + text[..marked.start].chars().count();
        let snippet = Snippet { file, line: number, column, text, marked };
        Error::new(kind, format!("{file}:{number}: {problem}")).marking(snippet)
    }

    /// The start of the marked text.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn quoted(&self) -> String {
        let marked = self.0.text[self.within_line()].trim_start_matches('`');
        let start: String = marked.chars().take(LONGEST_QUOTED).collect();
        let is_cut = start.len() < marked.len() || self.within_line() != self.1;
        format!("`{start}{}`", if is_cut { "..." } else { "" })
    }

    #[cfg_attr(debug_assertions, inline)]
    fn within_line(&self) -> Range<usize> {
        let Mark(line, bytes) = self;
        bytes.start..bytes.end.min(line.text.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn message(text: &'static str, bytes: Range<usize>) -> String {
        let mark = Mark(Box::leak(Box::new(Line { file: "a.csr", number: 12, text })), bytes);
        format!("{:#}", mark.error(ErrorKind::Failed, format_args!("{}", mark.quoted())))
    }

    #[test]
    fn the_marker_stands_under_the_text_whatever_comes_before_it() {
        assert_eq!(
            message("\t\"日本\" ** 2", 10..12),
            "a.csr:12: `**`\n  --> a.csr:12:7\n   |\n12 |  \"日本\" ** 2\n   |         ^^"
        );
    }

    #[test]
    fn a_mark_that_goes_on_in_the_next_line_is_cut() {
        let message = message("1 + (f", 4..20);
        assert!(message.starts_with("a.csr:12: `(f...`\n"), "{message}");
        assert!(message.ends_with("12 | 1 + (f\n   |     ^^"), "{message}");
    }

    #[test]
    fn a_long_line_is_shown_around_the_mark() {
        let message = message("x".repeat(1000).leak(), 500..900);
        let part = "x".repeat(40);
        assert!(message.contains(&format!("12 | ...{part}{part}...\n")), "{message}");
    }
}
