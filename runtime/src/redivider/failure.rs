//! The message for a failure.

use crate::place::{CONTEXT, Snippet};
use crate::{Error, ErrorKind, Position, log};
use std::fmt;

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
        let snippet = Snippet { file: "<input>", line, column, text, marked: at..at };
        write!(
            formatter,
            "{strength} failure at line {line}, column {column}: expected {}, found {found}\n\
             {snippet}\n\
             {} = in {}",
            list(&self.expected),
            snippet.margin(),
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
