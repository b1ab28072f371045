//! Words where a name belongs. A name is one character, so `(word ~ a+)` is no definition, and
//! `_word` is `_w` and three letters.

use super::Parser;
use super::lexer::{TokenId, Tokens};
use crate::diagnostic::{Edit, Fix};
use crate::excerpt::shortened;
use crate::source::{File, Span};
use std::collections::HashSet;

/// How many characters of a word a message shows. It only keeps the message on one line.
const LONGEST_SHOWN: usize = 30;

/// The word after the bracket at `open`, if a single letter in its place would make a head.
pub(super) fn in_head(tokens: &Tokens, open: TokenId) -> Option<Span> {
    let signs_after_name = match tokens.sign(open)? {
        '(' | '[' => "~",
        '{' => "~-.",
        _ => return None,
    };
    let first = tokens.skip_spaces(open + 1);
    let mut end = first;
    while tokens.sign(end).is_some_and(is_in_word) {
        end += 1;
    }
    let is_word = end > first + 1 && tokens.sign(first)?.is_ascii_alphabetic();
    let next = tokens.sign(tokens.skip_spaces(end))?;
    (is_word && signs_after_name.contains(next))
        .then(|| tokens.span(first).to(tokens.span(end - 1)))
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

impl Parser<'_> {
    /// Reports each such word once.
    pub(super) fn report_long_names(&mut self, file: &File) {
        let mut reported = HashSet::new();
        for open in self.tokens.ids() {
            let Some(span) = in_head(&self.tokens, open) else { continue };
            // Parentheses with such a word are legal, and any other bracket is an error.
            let is_legal = self.tokens.sign(open) == Some('(');
            if self.report.is_full_of_errors() || is_legal && self.report.is_full() {
                continue;
            }
            if reported.insert((&file.text[span.range()], is_legal)) {
                self.report_long_name(span, is_legal, file);
            }
        }
    }

    fn report_long_name(&mut self, span: Span, is_legal: bool, file: &File) {
        let word = &file.text[span.range()];
        let letter = char::from(word.as_bytes()[0]);
        let shown = shortened(word, LONGEST_SHOWN);
        let places = whole_words(word, file);
        let is_group = self.declarations.group_letters.contains(&letter);
        let is_taken = is_group || self.declarations.functions.contains_key(&letter);
        let is_use = |place: &&Span| is_after_sign(file, place.range().start);
        let failed_use = places.iter().find(is_use).filter(|_| !is_group);

        let message =
            format!("a name is one character, and `{shown}` has {}", word.chars().count());
        let finding = if is_legal && failed_use.is_none() {
            self.report.warning(span, message)
        } else {
            // The uses of that letter would only repeat this error.
            self.declarations.group_letters.insert(letter);
            self.report.error(span, message)
        };
        if is_legal {
            finding.note(format!("so this defines no group, and matches the text `{shown}~`"));
        }
        if let Some(&place) = failed_use {
            let rest = &shown[1..];
            finding.label(place, format!("this is a group `{letter}`, and then the text `{rest}`"));
        }
        if is_taken {
            finding.hint("give it a letter that nothing else has");
        } else {
            finding
                .hint(format!("call it `{letter}`"))
                .fix_by(cut_to_first_letter(&places, &word[..1]));
        }
    }
}

/// Whether an unescaped `_` or `/` ends at `offset`.
fn is_after_sign(file: &File, offset: usize) -> bool {
    let Some(before) = file.text[..offset].strip_suffix(['_', '/']) else { return false };
    let backslashes = before.len() - before.trim_end_matches('\\').len();
    backslashes.is_multiple_of(2)
}

fn whole_words(word: &str, file: &File) -> Vec<Span> {
    let mut places = Vec::new();
    for (start, _) in file.text.match_indices(word) {
        let end = start + word.len();
        let is_whole = !file.text[..start].ends_with(char::is_alphanumeric)
            && !file.text[end..].starts_with(char::is_alphanumeric);
        if is_whole {
            places.push(file.span(start..end));
        }
    }
    places
}

fn cut_to_first_letter(places: &[Span], letter: &str) -> Fix {
    places.iter().map(|&place| Edit::new(place, letter)).collect()
}
