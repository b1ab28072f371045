//! The message for a failure.

use crate::{Error, ErrorKind, Position, log};
use std::fmt;
use unicode_width::UnicodeWidthStr;

/// How many characters of a long line are shown to either side of the marker, to fit a terminal.
const CONTEXT: usize = 40;
/// How many things a message says were expected. Nobody reads more.
const MOST_EXPECTED: usize = 12;

/// A part of the program that can be the cause of a failure.
pub struct Site {
    /// What it can start with, one description a line.
    pub expected: &'static str,
    /// Its parser and its source line.
    pub place: &'static str,
}

impl Site {
    /// Fails to compile, in a constant, unless a message lists `count` expected things. The compiler
    /// gives each site just enough for that.
    pub const fn require_most_expected(count: usize) {
        assert!(count == MOST_EXPECTED, "this module is for another runtime; transpile it again");
    }
}

/// The index of a [`Site`] in its program.
#[derive(Clone, Copy, PartialEq)]
pub struct SiteId(pub u32);

pub(super) struct Failure {
    pub(super) site: SiteId,
    pub(super) at: usize,
    /// Inside the `p` of a `p[q]`, what `p` had before it.
    pub(super) redirected: Option<String>,
}

/// All that a message needs. A host that parses millions of lines shows few of their failures, and
/// to word one takes twenty times as long as to parse a line.
pub(super) struct Explanation {
    pub(super) kind: ErrorKind,
    pub(super) position: Position,
    pub(super) surroundings: Surroundings,
    /// What the optional parts that were absent can start with, and then what the site can.
    pub(super) expected: Vec<&'static str>,
    pub(super) place: &'static str,
    pub(super) redirected: Option<String>,
}

/// As much of the input around a position as a message can show.
pub(super) struct Surroundings {
    text: String,
    at: usize,
}

impl Surroundings {
    pub(super) fn of(input: &str, at: usize) -> Self {
        // One character more than is shown tells that there are others.
        let reach = (CONTEXT + 1) * size_of::<char>();
        let mut start = at.saturating_sub(reach);
        let mut end = input.len().min(at + reach);
        while !input.is_char_boundary(start) {
            start -= 1;
        }
        while !input.is_char_boundary(end) {
            end += 1;
        }
        Surroundings { text: input[start..end].to_owned(), at: at - start }
    }
}

impl Explanation {
    pub(super) fn into_error(self) -> Error {
        let Explanation { kind, position, .. } = self;
        Error::showing(kind, Box::new(self)).at(position)
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Position { line, column, .. } = self.position;
        let Surroundings { ref text, at } = self.surroundings;
        let strength = if self.kind == ErrorKind::SoftFailure { "soft" } else { "hard" };
        let found = match (&self.redirected, text[at..].chars().next()) {
            (Some(rest), _) => format!("{rest} in the text that `[...]` made from here"),
            (None, Some(character)) => format!("`{}`", log::visible(character)),
            (None, None) => "the end of the input".into(),
        };
        let MarkedLine { shown, marker } = MarkedLine::around(text, at);
        let margin = " ".repeat(line.to_string().len());
        write!(
            formatter,
            "{strength} failure at line {line}, column {column}: expected {}, found {found}\n\
             {margin}--> <input>:{line}:{column}\n\
             {margin} |\n\
             {line} | {shown}\n\
             {margin} | {:marker$}^\n\
             {margin} = in {}",
            list(&self.expected),
            "",
            self.place,
        )
    }
}

/// As in "`a`, `b` or `c`". Each group has one item a line.
fn list(groups: &[&str]) -> String {
    let mut items: Vec<&str> = Vec::new();
    for item in groups.iter().flat_map(|group| group.lines()) {
        if !items.contains(&item) {
            items.push(item);
        }
    }
    if items.len() > MOST_EXPECTED {
        items.truncate(MOST_EXPECTED);
        items.push("others");
    }
    match items.split_last() {
        None => "something else".into(),
        Some((only, [])) => (*only).into(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    }
}

/// The line of the input on which a failure is marked.
struct MarkedLine {
    shown: String,
    /// How many cells of a terminal stand before the marker.
    marker: usize,
}

impl MarkedLine {
    fn around(input: &str, at: usize) -> Self {
        let before = up_to_line_break(&mut input[..at].chars().rev());
        let after = up_to_line_break(&mut input[at..].chars());
        let mut line: String = before.chars().rev().collect();
        let marker = line.width();
        line += &after;
        MarkedLine { shown: line.trim_end().to_owned(), marker }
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
