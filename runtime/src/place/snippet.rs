//! A line with a marker under it, in the form that the compiler's errors have.

use std::fmt;
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// How many characters of a long line are shown to either side of the marker's start, to fit a
/// terminal.
pub(crate) const CONTEXT: usize = 40;

pub(crate) struct Snippet<'a> {
    pub(crate) file: &'a str,
    pub(crate) line: usize,
    pub(crate) column: usize,
    /// The line, or at least the part that is shown.
    pub(crate) text: &'a str,
    /// In bytes of `text`.
    pub(crate) marked: Range<usize>,
}

impl Snippet<'_> {
    /// As wide as the line's number.
    pub(crate) fn margin(&self) -> String {
        " ".repeat(self.line.to_string().len())
    }
}

impl fmt::Display for Snippet<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Snippet { file, line, column, text, marked } = self;
        let before = up_to_line_break(&mut text[..marked.start].chars().rev());
        let mut shown: String = before.chars().rev().collect();
        let indentation = shown.width();
        shown += &up_to_line_break(&mut text[marked.start..].chars());
        let width = up_to_line_break(&mut text[marked.clone()].chars()).width().max(1);
        let margin = self.margin();
        write!(
            formatter,
            "{margin}--> {file}:{line}:{column}\n\
             {margin} |\n\
             {line} | {}\n\
             {margin} | {:indentation$}{:^<width$}",
            shown.trim_end(),
            "",
            "",
        )
    }
}

/// The first few of `characters`, without any that would move the cursor of a terminal.
fn up_to_line_break(characters: &mut dyn Iterator<Item = char>) -> String {
    let mut shown = String::new();
    for (count, character) in characters.enumerate() {
        match character {
            '\n' => break,
            _ if count == CONTEXT => return shown + "...",
            '\t' | '\r' => shown.push(' '),
            _ if character.is_control() => shown.push(char::REPLACEMENT_CHARACTER),
            _ => shown.push(character),
        }
    }
    shown
}
