//! The message for a failure.

use crate::{Error, ErrorKind, Position};
use unicode_width::UnicodeWidthStr;

/// How many characters of a long line are shown to either side of the marker.
const CONTEXT: usize = 40;
const MOST_EXPECTED: usize = 12;

/// A part of the program that can be the cause of a failure.
pub struct Site {
    /// What it can start with, one description a line.
    pub expected: &'static str,
    /// Its parser and its source line.
    pub place: &'static str,
}

pub(super) struct Failure {
    pub(super) site: u32,
    pub(super) at: usize,
    /// Inside the `p` of a `p[q]`, what `p` had before it.
    pub(super) redirected: Option<String>,
}

pub(super) struct Explanation<'a> {
    pub(super) kind: ErrorKind,
    pub(super) input: &'a str,
    pub(super) at: usize,
    pub(super) expected: Vec<&'static str>,
    pub(super) place: &'static str,
    pub(super) redirected: Option<String>,
}

impl Explanation<'_> {
    pub(super) fn into_error(self) -> Error {
        let position = Position::of(self.input, self.at);
        let Position { line, column, .. } = position;
        let strength = if self.kind == ErrorKind::SoftFailure { "soft" } else { "hard" };
        let found = match (&self.redirected, self.input[self.at..].chars().next()) {
            (Some(rest), _) => format!("{rest} in the text that `[...]` made from here"),
            (None, Some(character)) => format!("`{}`", printable(character)),
            (None, None) => "the end of the input".into(),
        };
        let (shown, marker) = excerpt(self.input, self.at);
        let margin = " ".repeat(line.to_string().len());
        let message = format!(
            "{strength} failure at line {line}, column {column}: expected {}, found {found}\n\
             {margin}--> <input>:{line}:{column}\n\
             {margin} |\n\
             {line} | {shown}\n\
             {margin} | {:marker$}^\n\
             {margin} = in {}",
            list(&self.expected),
            "",
            self.place,
        );
        Error::new(self.kind, message).at(position)
    }
}

fn list(groups: &[&str]) -> String {
    let mut items: Vec<&str> = Vec::new();
    for item in groups.iter().flat_map(|group| group.lines()) {
        if !items.contains(&item) {
            items.push(item);
        }
    }
    if items.len() > MOST_EXPECTED {
        items.splice(MOST_EXPECTED.., ["others"]);
    }
    match items.split_last() {
        None => "something else".into(),
        Some((only, [])) => (*only).into(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    }
}

/// The line around `at`, and how many cells of a terminal the part before `at` takes.
fn excerpt(input: &str, at: usize) -> (String, usize) {
    let side = |characters: &mut dyn Iterator<Item = char>| {
        let mut line = characters.take_while(|&character| character != '\n');
        let mut shown: Vec<char> = line.by_ref().take(CONTEXT).map(visible).collect();
        shown.extend(line.next().map_or("", |_| "...").chars());
        shown
    };
    let mut line: String = side(&mut input[..at].chars().rev()).iter().rev().collect();
    let marker = line.width();
    line.extend(side(&mut input[at..].chars()));
    (line.trim_end().to_owned(), marker)
}

fn visible(character: char) -> char {
    match character {
        '\t' | '\r' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

fn printable(character: char) -> String {
    match character {
        '"' | '\'' | '\\' => character.into(),
        _ => character.escape_debug().collect(),
    }
}
