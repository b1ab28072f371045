//! Finding the Rust of each part of a program in its printed module.

use serde_json::{Value, json};
use std::collections::HashMap;

/// That of the items in the module `compiled_program`.
const INDENTATION: &str = "    ";

/// A module, cut before each comment of an item. So a section has the code of one function or rule of
/// the source, with its helpers.
pub(super) struct Sections<'a> {
    lines: Vec<Vec<&'a str>>,
    /// For each path in the code, where it stands in the first section that has it.
    places: HashMap<&'a str, Place>,
    /// The sections that have been asked for, each with its position among those.
    used: HashMap<usize, usize>,
}

#[derive(Clone, Copy)]
struct Place {
    section: usize,
    first_line: usize,
    last_line: usize,
}

impl<'a> Sections<'a> {
    pub(super) fn new(module: &'a str) -> Self {
        let mut sections =
            Sections { lines: vec![Vec::new()], places: HashMap::new(), used: HashMap::new() };
        let mut is_in_comment = false;
        for line in module.lines().map(|line| line.strip_prefix(INDENTATION).unwrap_or(line)) {
            let is_comment = line.starts_with("///");
            if is_comment && !is_in_comment {
                sections.lines.push(Vec::new());
            }
            is_in_comment = is_comment;
            sections.add(line);
        }
        sections
    }

    fn add(&mut self, text: &'a str) {
        let section = self.lines.len() - 1;
        let line = self.lines[section].len();
        self.lines[section].push(text);
        for path in paths(text) {
            let first = Place { section, first_line: line, last_line: line };
            let place = self.places.entry(path).or_insert(first);
            if place.section == section {
                place.last_line = line;
            }
        }
    }

    /// `None` for a part that has no code, since nothing can reach it.
    pub(super) fn find(&mut self, path: &str) -> Option<Value> {
        let Place { section, first_line, last_line } = *self.places.get(path)?;
        let next = self.used.len();
        let section = *self.used.entry(section).or_insert(next);
        Some(json!({ "section": section, "firstLine": first_line, "lastLine": last_line }))
    }

    /// The texts of the sections, by the numbers that [`Self::find`] has given.
    pub(super) fn used(&self) -> Vec<String> {
        let mut texts = vec![String::new(); self.used.len()];
        for (&section, &number) in &self.used {
            texts[number] = self.lines[section].join("\n").trim_end().to_owned();
        }
        texts
    }
}

/// Those of a line, but for any in a comment or a string, where a program's own text can stand.
fn paths(line: &str) -> Vec<&str> {
    let is_in_path = |character: char| character.is_alphanumeric() || "_:".contains(character);
    let mut paths = Vec::new();
    let mut rest = line;
    while !rest.is_empty() && !rest.starts_with("//") {
        let length = match rest.find(|character| !is_in_path(character)).unwrap_or(rest.len()) {
            0 => length_of_other(rest),
            length => {
                paths.push(&rest[..length]);
                length
            }
        };
        rest = &rest[length..];
    }
    paths
}

/// The length of the string or the sign with which `code` starts.
fn length_of_other(code: &str) -> usize {
    if let Some(quote) = [r#"'"'"#, r#"'\"'"#].iter().find(|quote| code.starts_with(**quote)) {
        return quote.len();
    }
    let Some(string) = code.strip_prefix('"') else {
        return code.chars().next().map_or(0, char::len_utf8);
    };
    let mut is_escaped = false;
    let end = string.find(|character| {
        let is_end = character == '"' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        is_end
    });
    end.map_or(code.len(), |end| end + 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_programs_own_text_is_not_taken_for_code() {
        let module = r#"
    /// spots::A_0
    fn one() { f("\"spots::A_0\\", b'"', spots::B_1) }
    /// Two.
    fn two() { f(spots::A_0);
        g(spots::A_0) }"#;
        let mut sections = Sections::new(module);
        let place = |section, first, last| {
            Some(json!({ "section": section, "firstLine": first, "lastLine": last }))
        };
        assert_eq!(sections.find("spots::A_0"), place(0, 1, 2));
        assert_eq!(sections.find("spots::B_1"), place(1, 1, 1));
        assert_eq!(sections.find("spots::C_2"), None);
        assert!(sections.used()[0].starts_with("/// Two.\nfn two"));
    }
}
